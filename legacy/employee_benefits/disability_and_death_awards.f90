! Computes the pensions that arise when members become disabled or die, and when deferred members die (awards.md,
! "Members who become disabled or die").
module disability_and_death_awards
   use axes
   use accrued_pensions
   use arithmetic
   use career_pay, only: years_pay
   use head_counts, only: flows
   use member_cohorts
   use new_awards
   use tables, only: projected_group
   implicit none
   private
   public :: award_disabled_and_dead

contains

   ! Awards the disability pensions at one age, and sums in `deaths` the pensions that the dead had earned.
   ! `award_survivors` later applies the share who leave a survivor, and the survivors' three-quarters.
   pure subroutine award_disabled_and_dead(group, year, age, these, flow, pay, found, disabled, deaths)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(cohort), intent(in) :: these
      type(flows), intent(in) :: flow
      type(years_pay), intent(in) :: pay
      type(careers_by_cell), intent(inout) :: found
      type(award_sums), intent(inout) :: disabled
      real(wp), intent(out) :: deaths(widow_heads)
      real(wp) :: sums(old_age_sums)

      sums = 0
      call sum_disabled_and_dead(group, these, flow, pay, sums(:last_earnings), deaths(:last_earnings))
      if (.not. is_zero(sums(heads))) call award(disabled, age, 1.0_wp, sums)
      deaths(old_service) = 0
      deaths(basic_heads) = deaths(heads)
      call add_deferred_deaths(group, year, age, these, flow, found, deaths(:last_earnings))
      deaths(widow_heads) = deaths(heads)
   end subroutine

   ! Sums the persons, service and earnings-related amounts of members who become disabled, and of those who die. They
   ! leave at mid-year. A record shorter than `least_service_years` counts as that long (300月みなし).
   pure subroutine sum_disabled_and_dead(group, these, flow, pay, disabled, dead)
      type(projected_group), intent(in) :: group
      type(cohort), intent(in) :: these
      type(flows), intent(in) :: flow
      type(years_pay), intent(in) :: pay
      real(wp), intent(out) :: disabled(last_earnings), dead(last_earnings)
      real(wp), dimension(0:longest_duration, bases) :: of_disabled, of_dead
      real(wp) :: years(0:longest_duration), per_yen(bases), amount(bases)
      integer :: t

      per_yen = value_of(group, late)
      do t = 0, last_cell(these)
         of_dead(t, :) = per_yen*max(0.0_wp, these%earnings(t, member, :, late) - pay%credit*pay%half_year(t))
      end do
      if (these%holds_earnings(early)) then
         per_yen = value_of(group, early)
         do t = 0, last_cell(these)
            of_dead(t, :) = of_dead(t, :) + per_yen*these%earnings(t, member, :, early)
         end do
      end if
      associate (least => group%terms%least_service_years)
         do t = 0, last_cell(these)
            years(t) = max(0.0_wp, these%service(t, member, total_service) - 0.5_wp)
            amount = of_dead(t, :)
            of_disabled(t, :) = quotient(least, min(years(t), least))*amount
            of_dead(t, :) = max(amount, of_disabled(t, :))
         end do
      end associate
      call weighted_sums(these%blocks, flow%disabled, years, of_disabled(:, current), of_disabled(:, former), &
                         of_disabled(:, guarantee_basis), disabled)
      call weighted_sums(these%blocks, flow%dead, years, of_dead(:, current), of_dead(:, former), &
                         of_dead(:, guarantee_basis), dead)
   end subroutine

   ! Adds the persons, service and earnings-related amounts of deferred members whose deaths qualify.
   pure subroutine add_deferred_deaths(group, year, age, these, flow, found, dead)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(cohort), intent(in) :: these
      type(flows), intent(in) :: flow
      type(careers_by_cell), intent(inout) :: found
      real(wp), intent(inout) :: dead(last_earnings)
      real(wp) :: persons(0:longest_duration), sums(last_earnings)
      integer :: period

      if (.not. (dies_in_time(group, year, age, long_record) .or. dies_in_time(group, year, age, miners_record))) return
      call qualifying_deaths(group, year, age, these, flow, found, persons)
      do period = early, late
         if (.not. these%holds_earnings(period)) cycle
         call weighted_sums(these%blocks, persons, these%service(0:, deferred_member, total_service), &
                            these%earnings(0:, deferred_member, current, period), &
                            these%earnings(0:, deferred_member, former, period), &
                            these%earnings(0:, deferred_member, guarantee_basis, period), sums)
         dead(first_earnings:) = dead(first_earnings:) + value_of(group, period)*sums(first_earnings:)
      end do
      dead(:service) = dead(:service) + sums(:service)
   end subroutine

   ! Counts, by duration, the deaths of deferred members whose record is long enough to leave a survivor's pension.
   pure subroutine qualifying_deaths(group, year, age, these, flow, found, persons)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(cohort), intent(in) :: these
      type(flows), intent(in) :: flow
      type(careers_by_cell), intent(inout) :: found
      real(wp), intent(inout) :: persons(0:longest_duration)
      real(wp) :: ordinary, miners, least_years

      ordinary = indicator(dies_in_time(group, year, age, long_record))
      miners = indicator(dies_in_time(group, year, age, miners_record))
      least_years = min(group%terms%deferred_survivor_years, group%terms%long_record_years(year - age))
      associate (last => last_cell(these))
         persons(:last) = ordinary*flow%dead_deferred(:last) &
                          *indicator(reaches(these%service(0:last, deferred_member, total_service), least_years))
         if (.not. any(these%holds_service(mature_service:miner_mature_service))) return
         call find_types(group, year - age, these, deferred_member, found)
         persons(:last) = found%is_type(:last, short_record)*persons(:last) + flow%dead_deferred(:last) &
                          *(ordinary*found%is_type(:last, long_record) + miners*found%is_type(:last, miners_record))
      end associate
   end subroutine

   ! Tells whether a deferred member's death at this age counts for survivors' pensions. It does up to the pension
   ! age, and in the first years also for those who have not yet claimed.
   pure logical function dies_in_time(group, year, age, record_type)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age, record_type
      integer :: flat_age, earnings_age

      call pension_ages(group, year - age, record_type, flat_age, earnings_age)
      dies_in_time = age <= max(group%terms%earliest_claim_age, earnings_age) &
                     .or. (year <= group%terms%deferred_survivor_last_year .and. year - age >= first_projected_born(group))
   end function

end module
