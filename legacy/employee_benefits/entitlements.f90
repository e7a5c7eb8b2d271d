! Computes the number and the amounts of one kind of pension to which people are entitled, before any suspension. The
! numbered steps are those of pensioners.md, "Entitlements".
module entitlements
   use axes
   use age_ranges
   use arithmetic, only: is_zero
   use class_sums
   use early_and_late_claims, only: claim_factors, factor_column, apply_age_rise
   use entitlement_factors, only: weigh, dependants
   use minimum_pension, only: counted_for_minimum, last_counted
   use pensions_in_force
   use service_in_other_schemes, only: record_corrections, corrected_items
   use tables, only: projected_group, economy_factors
   implicit none
   private
   public :: pension_state, conditions_of_kind, find_conditions, entitle

   ! Holds all that a group's pensions carry from one year to the next.
   type :: pension_state
      type(stock) :: in_force(rows)
      type(claim_factors) :: claims
      ! These are by economy.
      type(record_corrections), allocatable :: corrections(:)
      ! These earnings-related amounts belong to retired pensioners whom wider coverage has made members again. They are
      ! by age, retired kind and economy.
      real(wp), allocatable :: moved(:, :, :)
   end type

   ! Holds all that decides one kind's entitlements in a year, and is the same in every economy.
   type :: conditions_of_kind
      type(live_classes) :: classes
      ! These are the components that anyone may be entitled to, and the ages at which they may.
      integer :: count, list(components)
      type(age_range) :: ages(components)
      ! This is the weight of each, which is left out if it is 1 at all those ages.
      type(series) :: weight(components)
      logical :: is_weighed(pensioners)
      ! A supplement has one index at all ages, so it is summed over the classes only once, at the base year's level.
      type(entitlement) :: supplement(components)
   end type

   type(economy_factors), parameter :: base_level = economy_factors(1, 1, 1, 1, 1, 1)
   integer, parameter :: paid_to_pool(*) = [pensioners, earnings_related, flat_rate, spouse_supplement, special_supplement, &
                                            child_supplement]

contains

   ! Finds the conditions of one kind. `paid_counts` is the share of pensions that are not suspended.
   pure subroutine find_conditions(group, year, kind, state, paid_counts, conditions)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      type(pension_state), intent(in) :: state
      real(wp), intent(in) :: paid_counts(0:oldest)
      type(conditions_of_kind), intent(inout) :: conditions
      integer :: item

      call find_classes(group, kind, state%in_force, paid_counts, conditions%classes)
      call find_ages(group, kind, state%in_force, conditions%classes, conditions%ages)
      conditions%count = 0
      conditions%is_weighed = .false.
      do item = 1, components
         associate (ages => conditions%ages(item), weight => conditions%weight(item))
            if (is_empty(ages)) cycle
            conditions%count = conditions%count + 1
            conditions%list(conditions%count) = item
            call weigh(group, year, kind, item, ages, weight)
            conditions%is_weighed(item) = weight%ages%first > ages%first .or. weight%ages%last < ages%last &
                                          .or. count(.not. is_zero(weight%values(weight%ages%first:weight%ages%last) - 1)) > 0
         end associate
         if (revised(item) == as_supplement) call sum_classes(group, base_level, 1, year, kind, item, state%in_force, &
                                                              state%claims, conditions%classes, conditions%supplement(item))
      end do
   end subroutine

   ! Finds, for each component, the ages outside which no step gives this kind anything.
   pure subroutine find_ages(group, kind, in_force, classes, ages)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: kind
      type(stock), intent(in) :: in_force(rows)
      type(live_classes), intent(in) :: classes
      type(age_range), intent(out) :: ages(components)
      integer :: at, item

      ages = no_ages
      do at = 1, classes%count
         do item = 1, components
            ages(item) = enclosing(ages(item), in_force(row_of(kind, classes%list(at)))%ages(item))
         end do
      end do
      do at = 1, last_counted(kind)
         ages(minimum_guarantee) = enclosing(ages(minimum_guarantee), ages(counted_for_minimum(at)))
      end do
      do item = 1, components
         if (kind == long_retired) ages(item) = enclosing(ages(item), in_force(row_of(long_service_pool, normal))%ages(item))
         if (correction_of(group, kind, item) > 0) ages(item) = all_ages
      end do
   end subroutine

   ! Gives the place of an item among the corrections, or 0 if this kind of this group has none for it.
   pure integer function correction_of(group, kind, item)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: kind, item
      integer :: each
      integer, parameter :: place(items) = [(findloc(corrected_items, each, dim=1), each=1, items)]

      correction_of = merge(place(item), 0, kind <= short_working .and. group%terms%has_part_timers)
   end function

   ! Computes one entitled item of one kind by age, in the yen of one economy.
   pure subroutine entitle(group, economy, e, year, kind, item, state, conditions, entitled)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: e, year, kind, item
      type(pension_state), intent(in) :: state
      type(conditions_of_kind), intent(in) :: conditions
      type(entitlement), intent(inout) :: entitled
      real(wp), parameter :: minus(0:oldest) = -ones
      integer :: place

      if (revised(item) == as_supplement) then
         entitled%whole%ages = no_ages
         entitled%before_1961%ages = no_ages
         associate (summed => conditions%supplement(item))
            call add(entitled%whole, summed%whole%ages, economy%flat_index(0), summed%whole%values)
            call add(entitled%before_1961, summed%before_1961%ages, economy%flat_index(0), summed%before_1961%values)
         end associate
      else
         call sum_classes(group, economy, e, year, kind, item, state%in_force, state%claims, conditions%classes, entitled)
      end if

      place = correction_of(group, kind, item)
      associate (corrections => state%corrections(e), share => conditions%classes%share(normal))
         ! Step 3 corrects the short records that are long once service in other schemes is counted.
         if (place > 0) call accumulate(entitled, state%claims%of_cohort(-year:, factor_column(item), normal), &
                                        corrections%added(kind, place), share)
         if (conditions%is_weighed(item)) call multiply(entitled, conditions%weight(item))
         if (kind == long_retired) call add_pool(group, economy, e, year, item, state%in_force(row_of(long_service_pool, normal)), &
                                                 entitled)
         if (place == 0) return
         if (item == earnings_related) call add_widenings(group, economy, year, kind, state%moved(:, :, e), entitled)
         ! Step 8 takes off the long records what the correction could not take off the short ones.
         if (kind <= long_working) call accumulate(entitled, minus, corrections%excess(kind, place), share)
      end associate
   end subroutine

   ! Adds the long-service pensioners to the retired with long records (step 5). Neither this step nor step 7 reaches
   ! anyone old enough to have served before 1961.
   pure subroutine add_pool(group, economy, e, year, item, pool, entitled)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: e, year, item
      type(stock), intent(in) :: pool
      type(entitlement), intent(inout) :: entitled
      real(wp) :: factors(0:oldest)

      if (is_empty(pool%ages(item)) .or. all(item /= paid_to_pool)) return
      factors = 1
      if (revised(item) == as_supplement) call dependants(group, year, long_retired, item, pool%ages(item), factors)
      call add_largest_basis(entitled%whole, pool, item, economy, e, group%terms%cohort_guarantee, pool%ages(item), factors)
   end subroutine

   ! Moves the earnings-related amounts of pensioners brought in by wider coverage from the retired kind to the
   ! working kind (step 7).
   pure subroutine add_widenings(group, economy, year, kind, moved, entitled)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: year, kind
      real(wp), intent(in) :: moved(0:oldest, long_retired:short_retired)
      type(entitlement), intent(inout) :: entitled
      type(age_range) :: ages
      real(wp) :: in_yen(0:oldest)
      integer :: retired

      retired = merge(kind - 1, kind, is_working(kind))
      ages = occupied(age_range(group%terms%earliest_claim_age, group%terms%last_insured_age), moved(:, retired))
      in_yen(ages%first:ages%last) = economy%earnings_index(ages%first:ages%last, current)*moved(ages%first:ages%last, retired)
      call apply_age_rise(group, year, earnings_related, ages%first, ages%last, in_yen)
      call add(entitled%whole, ages, merge(1.0_wp, -1.0_wp, is_working(kind)), in_yen)
   end subroutine

end module
