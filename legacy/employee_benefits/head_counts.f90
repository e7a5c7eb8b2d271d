! Moves the head counts and the years of service of one age on by a year (members.md). Nothing here depends on the
! economy.
module head_counts
   use axes
   use arithmetic, only: indicator, quotient
   use member_cohorts
   use member_turnover, only: turnover_shares
   use tables, only: projected_group
   implicit none
   private
   public :: flows, move_heads, carry_service

   ! Records how each cell of one age was filled in the year.
   type :: flows
      ! These are persons: members at the year's end, members who left, became disabled or died, and deferred members
      ! who died.
      real(wp), dimension(0:longest_duration) :: members, leavers, disabled, dead, dead_deferred
      ! These are 1 over the number of members and of deferred members, or 0 in an empty cell.
      real(wp), dimension(0:longest_duration) :: per_member, per_deferred
      ! The first three are the shares of members who stayed, who returned, and who returned or entered for the first
      ! time. The last two are the shares of deferred members who stayed deferred, and who left membership this year.
      real(wp), dimension(0:longest_duration) :: stayed, returned, joined, stayed_deferred, left
   end type

contains

   ! Computes this year's members and deferred members in each cell, and records the flows that filled it.
   pure subroutine move_heads(shares, before, these, flow)
      type(turnover_shares), intent(in) :: shares
      type(cohort), intent(in) :: before
      type(cohort), intent(inout) :: these
      type(flows), intent(inout) :: flow
      real(wp), dimension(regular:part_time) :: stayers, returners, joiners, exposed
      real(wp) :: staying_deferred
      integer :: t

      do t = 0, last_cell(these)
         stayers = shares%staying*before%members(t - 1, :)
         returners = shares%returning*before%deferred(t)
         joiners = returners + shares%entrants*at_entry(t)
         ! A stock can hold more part-time members than members. The excess has no exits.
         exposed = max(before%members(t - 1, :), 0.0_wp)
         staying_deferred = shares%staying_deferred*before%deferred(t)

         flow%leavers(t) = both(shares%leaving*exposed)
         flow%disabled(t) = both(shares%disabled*exposed)
         flow%dead(t) = both(shares%dying*exposed)
         flow%dead_deferred(t) = shares%dying_deferred*before%deferred(t)
         these%members(t, :) = stayers + joiners
         these%deferred(t) = staying_deferred + flow%leavers(t)
         flow%members(t) = both(stayers + joiners)

         flow%per_member(t) = quotient(1.0_wp, flow%members(t))
         flow%per_deferred(t) = quotient(1.0_wp, these%deferred(t))
         flow%stayed(t) = both(stayers)*flow%per_member(t)
         flow%returned(t) = both(returners)*flow%per_member(t)
         flow%joined(t) = both(joiners)*flow%per_member(t)
         flow%stayed_deferred(t) = staying_deferred*flow%per_deferred(t)
         flow%left(t) = flow%leavers(t)*flow%per_deferred(t)
      end do
      these%all_members = shares%members
   end subroutine

   ! Adds the values of regular and part-time members.
   pure real(wp) function both(classes)
      real(wp), intent(in) :: classes(regular:part_time)

      both = classes(regular) + classes(part_time)
   end function

   ! Computes each cell's mean years of service (被保険者期間), from those who arrive in it and what they earn in the year.
   pure subroutine carry_service(group, year, age, flow, before, these)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(flows), intent(in) :: flow
      type(cohort), intent(in) :: before
      type(cohort), intent(inout) :: these
      real(wp) :: by_stayers, by_joiners, by_leavers
      integer :: record, t

      do record = 1, records
         if (.not. these%holds_service(record)) cycle
         call service_earned(group, year, age, record, by_stayers, by_joiners, by_leavers)
         do t = 0, last_cell(these)
            associate (own => before%service(t - 1, member, record), deferred => before%service(t, deferred_member, record))
               these%service(t, member, record) = &
                  flow%stayed(t)*(own + by_stayers) + flow%returned(t)*deferred + flow%joined(t)*by_joiners
               these%service(t, deferred_member, record) = flow%stayed_deferred(t)*deferred + flow%left(t)*(own + by_leavers)
            end associate
         end do
      end do
   end subroutine

   ! Gives the years that this year adds to a record of service, for those who stay, join and leave. Joining and
   ! leaving happen at mid-year.
   pure subroutine service_earned(group, year, age, record, by_stayers, by_joiners, by_leavers)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age, record
      real(wp), intent(out) :: by_stayers, by_joiners, by_leavers
      integer :: first_age, last_age
      logical :: earns

      first_age = 0
      last_age = group%terms%last_insured_age
      select case (record)
      case (total_service)
         earns = year <= group%terms%last_earning_year
      case (basic_service)
         earns = year <= group%terms%last_earning_year
         first_age = group%terms%basic_first_age
         last_age = first_age + int(group%statute%full_basic_years(year - age))
      case (miner_service)
         earns = group%terms%is_miners
      case default
         earns = record == full_service
      end select
      by_joiners = indicator(earns .and. first_age <= age .and. age <= last_age)/2
      by_stayers = merge(by_joiners, 2*by_joiners, age == first_age .or. age == last_age)
      by_leavers = merge(0.0_wp, by_joiners, age == first_age)
   end subroutine

end module
