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
      ! A dead member's pension is the larger of the plain and the lengthened one.
      real(wp) :: lengthening(0:longest_duration)
      ! These are the disabled and the dead members, times the factor that a positive pension takes.
      real(wp), dimension(0:longest_duration) :: disabled_weight, dead_weight
      ! These are the deferred members whose deaths qualify.
      real(wp) :: dead_deferred(0:longest_duration)
      ! These are the pensions for a yen of career pay of each period, and the sums of the pensions from the early one.
      real(wp), dimension(bases) :: per_yen, per_early_yen, early_of_disabled, early_of_dead
      ! Only negative career pay in the early period can make a pension negative.
      logical :: may_be_negative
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
      real(wp) :: years(0:longest_duration)
      integer :: t

      call qualifying_deaths(group, year, age, these, flow, found, gone%dead_deferred)
      associate (least => group%terms%least_service_years)
         do t = 0, last_cell(these)
            years(t) = max(0.0_wp, these%service(t, member, total_service) - 0.5_wp)
            gone%lengthening(t) = quotient(least, min(years(t), least))
            gone%disabled_weight(t) = flow%disabled(t)*gone%lengthening(t)
            gone%dead_weight(t) = flow%dead(t)*max(1.0_wp, gone%lengthening(t))
         end do
      end associate
      gone%per_yen = value_of(group, late)
      gone%per_early_yen = value_of(group, early)
      gone%early_of_disabled = 0
      gone%early_of_dead = 0
      gone%may_be_negative = .false.
      if (these%holds_early_earnings) then
         gone%early_of_disabled = gone%per_early_yen*early_career_pay(these, member, gone%disabled_weight)
         gone%early_of_dead = gone%per_early_yen*(early_career_pay(these, member, gone%dead_weight) &
                                                  + early_career_pay(these, deferred_member, gone%dead_deferred))
         gone%may_be_negative = count(these%early_earnings(0:last_cell(these), member, :) < 0) > 0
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
      real(wp) :: of_disabled(bases), of_dead(bases), amount
      integer :: basis, t

      associate (half_year => pay%version(min(e, pay%versions))%half_year, credit => pay%credit(:, e))
         do basis = current, size(these%earnings, 3)
            call sum_career_pay(these%blocks, gone, credit(basis), half_year, these%earnings(0:, member, basis, e), &
                                these%earnings(0:, deferred_member, basis, e), of_disabled(basis), of_dead(basis))
         end do
         do basis = current, guarantee_basis
            associate (kept => kept_basis(these, basis), dead => gone%dead%earnings(basis, e))
               gone%disabled%earnings(basis, e) = gone%per_yen(basis)*of_disabled(kept) + gone%early_of_disabled(basis)
               dead = gone%per_yen(basis)*of_dead(kept) + gone%early_of_dead(basis)
               if (.not. gone%may_be_negative) cycle
               ! A negative pension is the larger with the other of the two factors.
               do t = 0, last_cell(these)
                  amount = gone%per_yen(basis)*max(0.0_wp, these%earnings(t, member, kept, e) - credit(basis)*half_year(t)) &
                           + gone%per_early_yen(basis)*these%early_earnings(t, member, basis)
                  dead = dead - flow%dead(t)*abs(gone%lengthening(t) - 1)*min(0.0_wp, amount)
               end do
            end associate
         end do
      end associate
   end subroutine

   ! Sums their career pay of the late period on one basis. A member's lacks the second half of this year's pay.
   pure subroutine sum_career_pay(blocks, gone, credit, half_year, of_members, of_deferred, disabled, dead)
      integer, intent(in) :: blocks
      type(disabled_and_dead), intent(in) :: gone
      real(wp), intent(in) :: credit
      real(wp), dimension(0:lanes*blocks - 1), intent(in) :: half_year, of_members, of_deferred
      real(wp), intent(out) :: disabled, dead
      real(wp) :: of_disabled(lanes), of_dead(lanes), earned
      integer :: first, lane, t

      of_disabled = 0
      of_dead = 0
      do first = 0, lanes*blocks - 1, lanes
         !GCC$ unroll 1
         do lane = 1, lanes
            t = first + lane - 1
            earned = max(0.0_wp, of_members(t) - credit*half_year(t))
            of_disabled(lane) = of_disabled(lane) + gone%disabled_weight(t)*earned
            of_dead(lane) = of_dead(lane) + (gone%dead_weight(t)*earned + gone%dead_deferred(t)*of_deferred(t))
         end do
      end do
      disabled = across(of_disabled)
      dead = across(of_dead)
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
