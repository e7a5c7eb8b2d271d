! One age's head counts and service, a year on (members.md). Nothing here depends on the economy.
module head_counts
   use axes
   use arithmetic, only: indicator, quotient
   use member_cohorts
   use member_turnover, only: turnover_shares
   use tables, only: projected_group
   implicit none
   private
   public :: flows, move_heads, carry_service

   ! How each cell of one age was filled in the year.
   type :: flows
      ! Persons: M, Q, Qd, Qm and DM.
      real(wp), dimension(0:longest_duration) :: members, leavers, disabled, dead, dead_deferred
      ! 1 ⊘ M and 1 ⊘ D
      real(wp), dimension(0:longest_duration) :: per_member, per_deferred
      ! Of the members: K, J, and J with the entrants. Of the deferred members: DK and Q.
      real(wp), dimension(0:longest_duration) :: stayed, returned, joined, stayed_deferred, left
   end type

contains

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

   pure real(wp) function both(classes)
      real(wp), intent(in) :: classes(regular:part_time)

      both = classes(regular) + classes(part_time)
   end function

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

   ! gK, gJ and gQ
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
