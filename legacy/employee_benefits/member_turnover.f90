! Finds who stays, returns, enters and leaves at one age, so that members reach their target (members.md, "Head
! counts"). No share here depends on duration.
module member_turnover
   use axes
   use arithmetic, only: negligible, quotient
   use member_cohorts, only: cohort, regular, part_time
   use tables, only: projected_group, earnings_pension_age
   implicit none
   private
   public :: turnover_shares, find_turnover, last_target

   ! Holds the movements at one age in one year, for regular and for part-time members.
   type :: turnover_shares
      ! These shares of last year's members stay, leave, become disabled and die.
      real(wp), dimension(regular:part_time) :: staying, leaving, disabled, dying
      ! These shares of last year's deferred members return, stay deferred and die.
      real(wp) :: returning(regular:part_time), staying_deferred, dying_deferred
      ! These are persons: first-time entrants, and all members at the year's end.
      real(wp), dimension(regular:part_time) :: entrants, members
      ! This share of last year's working pensioners are still members.
      real(wp) :: still_working
   end type

contains

   ! Computes the movements at one age. Stayers fill the target first, then returners, then first-time entrants.
   pure subroutine find_turnover(group, year, age, before, shares)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(cohort), intent(in) :: before
      type(turnover_shares), intent(out) :: shares
      real(wp), dimension(regular:part_time) :: wanted, room, stayers, returners
      real(wp) :: living

      wanted = [group%targets%regular_target(age, year), group%targets%part_time_target(age, year)]
      room = wanted - [0.0_wp, group%newcomers%persons(age, year)]
      if (group%terms%is_private) then
         shares%staying = 1 - group%exits%exit_rate(age, year)
      else
         shares%staying = exp(-group%exits%exit_rate(age, year))
      end if
      stayers = shares%staying*before%all_members
      where (stayers > room) shares%staying = shares%staying*quotient(room, stayers)
      stayers = min(stayers, room)

      shares%dying_deferred = group%lapses%old_age_lapse(age, year)
      living = (1 - shares%dying_deferred)*before%all_deferred
      shares%returning = 0
      if (age <= earnings_pension_age(group, year - age) .and. living > negligible) then
         returners = returners_wanted(group, year, age, wanted, stayers, living)
         shares%returning = (1 - shares%dying_deferred)*returners/max(living, sum(returners))
      end if
      shares%staying_deferred = max(0.0_wp, 1 - shares%dying_deferred - sum(shares%returning))

      stayers = shares%staying*before%all_members
      shares%members = stayers + shares%returning*before%all_deferred
      shares%entrants = wanted - shares%members
      where (abs(shares%entrants) <= negligible) shares%entrants = 0
      shares%members = shares%members + shares%entrants

      call split_exits(group, year, age, shares)
      shares%still_working = 1
      if (age > group%terms%earliest_claim_age) then
         shares%still_working = min(1.0_wp, max(0.0_wp, quotient(sum(stayers), last_target(group, year, age))))
      end if
   end subroutine

   ! Gives the number of places that former members would fill (再加入), as regular and as part-time members.
   pure function returners_wanted(group, year, age, wanted, stayers, living) result(returners)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      real(wp), intent(in) :: wanted(regular:part_time), stayers(regular:part_time), living
      real(wp) :: returners(regular:part_time)
      real(wp) :: former_members, brought_in, maturity

      associate (least => group%exits%reentry_share(age, year), population => group%targets%population(age, year))
         returners = max(0.0_wp, wanted - stayers)
         if (group%terms%is_miners) then
            returners = least*returners
         else if (living + sum(stayers) < population) then
            former_members = min(1.0_wp, max(least, living/(population - sum(stayers))))
            brought_in = group%newcomers%persons(age, year)
            maturity = min(1.0_wp, max(0.0_wp, (age - group%terms%newcomer_return_age)/group%terms%newcomer_return_span))
            returners(regular) = former_members*(wanted(regular) - stayers(regular))
            returners(part_time) = former_members*(wanted(part_time) - brought_in - stayers(part_time)) &
                                   + least*maturity*brought_in
         end if
      end associate
   end function

   ! Divides the members who do not stay into the disabled, the dead and those who become deferred members.
   pure subroutine split_exits(group, year, age, shares)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(turnover_shares), intent(inout) :: shares
      real(wp) :: exposure, going, disabled_or_dead
      integer :: class

      do class = regular, part_time
         going = 1 - shares%staying(class)
         exposure = merge(1.0_wp, (1 + shares%staying(class))/2, logical(group%terms%is_private))
         disabled_or_dead = (group%exits%disability_rate(age, year) + group%exits%member_death_rate(age, year))*exposure
         if (disabled_or_dead > max(going, 0.0_wp)) exposure = exposure*going/disabled_or_dead
         shares%disabled(class) = group%exits%disability_rate(age, year)*exposure
         shares%dying(class) = group%exits%member_death_rate(age, year)*exposure
         shares%leaving(class) = max(0.0_wp, going - disabled_or_dead)
      end do
   end subroutine

   ! Gives last year's target for all members of this cohort, regular and part-time.
   pure real(wp) function last_target(group, year, age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age

      last_target = group%targets%regular_target(age - 1, year - 1) + group%targets%part_time_target(age - 1, year - 1)
   end function

end module
