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
   public :: disabled_and_dead, count_disabled_and_dead, value_disabled_and_dead

   ! Holds the members of one age who become disabled, and the members and deferred members who die.
   type :: disabled_and_dead
      ! `award_survivors` later applies to the dead the share who leave a survivor, and the survivors' three-quarters.
      type(pension_sums) :: disabled, dead
      ! A record shorter than `least_service_years` counts as that long (300月みなし), which multiplies the pension by this.
      real(wp) :: lengthening(0:longest_duration)
      ! This is a member's pension from the early period.
      real(wp) :: early_amount(0:longest_duration, bases)
      ! These are the deferred members whose deaths qualify, and the sum of their pensions from the early period.
      real(wp) :: dead_deferred(0:longest_duration), early_of_deferred(bases)
      ! This is the pension for a yen of career pay of the late period.
      real(wp) :: per_yen(bases)
   end type

contains

   ! Finds all of `gone` that is the same in every economy. Members leave at mid-year.
   pure subroutine count_disabled_and_dead(group, year, age, these, flow, found, gone)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(cohort), intent(in) :: these
      type(flows), intent(in) :: flow
      type(careers_by_cell), intent(inout) :: found
      type(disabled_and_dead), intent(inout) :: gone
      real(wp) :: years(0:longest_duration), per_early_yen(bases)
      integer :: t

      call qualifying_deaths(group, year, age, these, flow, found, gone%dead_deferred)
      associate (least => group%terms%least_service_years)
         do t = 0, last_cell(these)
            years(t) = max(0.0_wp, these%service(t, member, total_service) - 0.5_wp)
            gone%lengthening(t) = quotient(least, min(years(t), least))
            gone%early_amount(t, :) = 0
         end do
      end associate
      gone%per_yen = value_of(group, late)
      gone%early_of_deferred = 0
      if (these%holds_early_earnings) then
         per_early_yen = value_of(group, early)
         do t = 0, last_cell(these)
            gone%early_amount(t, :) = per_early_yen*these%early_earnings(t, member, :)
         end do
         gone%early_of_deferred = per_early_yen*early_career_pay(these, deferred_member, gone%dead_deferred)
      end if

      associate (disabled => gone%disabled%sums, dead => gone%dead%sums)
         disabled = 0
         disabled(heads) = total(these%blocks, flow%disabled)
         disabled(service) = weighted_sum(these%blocks, flow%disabled, years)
         dead = 0
         dead(basic_heads) = total(these%blocks, flow%dead)
         dead(heads) = dead(basic_heads) + total(these%blocks, gone%dead_deferred)
         dead(widow_heads) = dead(heads)
         dead(service) = weighted_sum(these%blocks, flow%dead, years) &
                         + weighted_sum(these%blocks, gone%dead_deferred, these%service(0:, deferred_member, total_service))
      end associate
   end subroutine

   ! Sums their earnings-related amounts in one economy.
   pure subroutine value_disabled_and_dead(e, these, flow, pay, gone)
      integer, intent(in) :: e
      type(cohort), intent(in) :: these
      type(flows), intent(in) :: flow
      type(years_pay), intent(in) :: pay
      type(disabled_and_dead), intent(inout) :: gone
      real(wp) :: of_disabled(lanes), of_dead(lanes), amount, lengthened
      integer :: basis, first, lane, t

      do basis = current, guarantee_basis
         of_disabled = 0
         of_dead = 0
         associate (per_yen => gone%per_yen(basis), credit => pay%credit(basis, e), version => pay%version(min(e, pay%versions)))
            do first = 0, last_cell(these), lanes
               !GCC$ unroll 1
               do lane = 1, lanes
                  t = first + lane - 1
                  amount = per_yen*max(0.0_wp, these%earnings(t, member, basis, e) - credit*version%half_year(t)) &
                           + gone%early_amount(t, basis)
                  lengthened = gone%lengthening(t)*amount
                  of_disabled(lane) = of_disabled(lane) + flow%disabled(t)*lengthened
                  of_dead(lane) = of_dead(lane) + (flow%dead(t)*max(amount, lengthened) &
                                                   + gone%dead_deferred(t)*(per_yen*these%earnings(t, deferred_member, basis, e)))
               end do
            end do
         end associate
         gone%disabled%earnings(basis, e) = across(of_disabled)
         gone%dead%earnings(basis, e) = across(of_dead) + gone%early_of_deferred(basis)
      end do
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
         if (is_zero(ordinary + miners) .or. .not. any(these%holds_service(mature_service:miner_mature_service))) return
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
