! Computes the number and the amounts of one kind of pension to which people are entitled, before any suspension. The
! numbered steps are those of pensioners.md, "Entitlements".
module entitlements
   use axes
   use age_ranges
   use arithmetic, only: negligible, indicator, quotient
   use early_and_late_claims, only: claim_factors, factor_column, apply_age_rise
   use entitlement_factors
   use minimum_pension, only: counted_for_minimum, last_counted, missing_from_minimum
   use pensions_in_force
   use service_in_other_schemes, only: record_corrections, corrected_items
   use tables, only: projected_group
   implicit none
   private
   public :: pension_state, entitle, subsidy_share

   ! Holds all that a group's pensions carry from one year to the next.
   type :: pension_state
      type(stock) :: in_force(rows)
      type(claim_factors) :: claims
      type(record_corrections) :: corrections
      ! These earnings-related amounts belong to retired pensioners whom wider coverage has made members again.
      real(wp) :: moved(0:oldest, long_retired:short_retired)
   end type

contains

   ! Computes every entitled item of one kind by age, summed over claim classes. `paid_counts` is the share of
   ! pensions that are not suspended.
   pure subroutine entitle(group, year, kind, state, paid_counts, entitled)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      type(pension_state), intent(in) :: state
      real(wp), intent(in) :: paid_counts(0:oldest)
      type(entitlement), intent(inout) :: entitled(pensioners)
      type(series) :: share, other_share
      integer :: class, item

      entitled%whole%ages = no_ages
      entitled%before_1961%ages = no_ages
      call subsidy_share(group, state%in_force(row_of(kind, normal)), paid_counts, share)
      call add_class(group, year, kind, normal, state, share, entitled)
      do class = normal + 1, last_class_of(kind)
         if (.not. state%in_force(row_of(kind, class))%is_live) cycle
         call subsidy_share(group, state%in_force(row_of(kind, class)), paid_counts, other_share)
         call add_class(group, year, kind, class, state, other_share, entitled)
      end do
      if (kind <= short_working) call add_corrections(year, kind, state, share, entitled)

      do item = 1, components
         if (.not. is_empty(entitled(item)%whole%ages)) call weigh(group, year, kind, item, entitled(item))
      end do
      if (kind == long_retired) call add_pool(group, year, state%in_force(row_of(long_service_pool, normal)), entitled)
      if (kind <= short_working) call add_widenings(group, year, kind, state, entitled(earnings_related))
      if (kind <= long_working) call take_off_excess(kind, state%corrections, share, entitled)
      if (kind == disability .or. kind == survivor) call lengthen_period(group, year, entitled)
   end subroutine

   ! Finds the share of a pension that was earned before April 1961, on which the state pays a subsidy (η in
   ! totals.md).
   pure subroutine subsidy_share(group, these, paid_counts, share)
      type(projected_group), intent(in) :: group
      type(stock), intent(in) :: these
      real(wp), intent(in) :: paid_counts(0:oldest)
      type(series), intent(inout) :: share
      real(wp) :: since(0:oldest), before
      integer :: age

      share%ages = these%ages(service_before_1961)
      if (is_empty(share%ages)) return
      since = 0
      call gather(these, service_since_1961, current, 1.0_wp, since)
      do age = share%ages%first, share%ages%last
         before = paid_counts(age)*these%values(age, current, service_before_1961)
         share%values(age) = group%terms%subsidy_base_factor*indicator(before >= negligible) &
                             *quotient(before, before + paid_counts(age)*since(age))
      end do
      share%ages = occupied(share%ages, share%values)
   end subroutine

   ! Adds every item of one claim class to the entitlements, with its factors for the age of claiming (steps 1, 2 and
   ! 6).
   pure subroutine add_class(group, year, kind, class, state, share, entitled)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind, class
      type(pension_state), intent(in) :: state
      type(series), intent(in) :: share
      type(entitlement), intent(inout) :: entitled(pensioners)
      integer :: item

      associate (these => state%in_force(row_of(kind, class)))
         do item = 1, pensioners
            if (item == minimum_guarantee) then
               if (all(is_empty(these%ages(counted_for_minimum(:last_counted(kind)))))) cycle
            else
               if (is_empty(these%ages(item))) cycle
            end if
            if (kind <= short_working) then
               call add_item(group, year, kind, item, these, state%claims%of_cohort(-year:, factor_column(item), class), share, &
                             entitled(item))
            else
               call add_item(group, year, kind, item, these, ones, share, entitled(item))
            end if
         end do
      end associate
   end subroutine

   ! Adds one item of a stock to its entitlement, on the largest of its bases.
   pure subroutine add_item(group, year, kind, item, these, factors, share, entitled)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind, item
      type(stock), intent(in) :: these
      real(wp), intent(in) :: factors(0:oldest)
      type(series), intent(in) :: share
      type(entitlement), intent(inout) :: entitled
      real(wp) :: subsidised(0:oldest)
      type(series) :: missing
      type(age_range) :: ages

      if (item == minimum_guarantee) then
         call missing_from_minimum(group, year, kind, these, missing)
         call accumulate(entitled, factors, missing, share)
         return
      end if
      call add_largest_basis(entitled%whole, these, item, group%terms%cohort_guarantee, these%ages(item), factors)
      ages = overlap(these%ages(item), share%ages)
      subsidised(ages%first:ages%last) = factors(ages%first:ages%last)*share%values(ages%first:ages%last)
      call add_largest_basis(entitled%before_1961, these, item, group%terms%cohort_guarantee, ages, subsidised)
   end subroutine

   ! Adds an amount times a factor by age to an entitlement, and its subsidised share to the part before 1961.
   pure subroutine accumulate(entitled, factors, amount, share)
      type(entitlement), intent(inout) :: entitled
      real(wp), intent(in) :: factors(0:oldest)
      type(series), intent(in) :: amount, share
      real(wp) :: subsidised(0:oldest)
      type(age_range) :: ages

      call add_product(entitled%whole, amount%ages, factors, amount%values)
      ages = overlap(amount%ages, share%ages)
      subsidised(ages%first:ages%last) = factors(ages%first:ages%last)*share%values(ages%first:ages%last)
      call add_product(entitled%before_1961, ages, subsidised, amount%values)
   end subroutine

   ! Adds the corrections for short records that are long once service in other schemes is counted (step 3).
   pure subroutine add_corrections(year, kind, state, share, entitled)
      integer, intent(in) :: year, kind
      type(pension_state), intent(in) :: state
      type(series), intent(in) :: share
      type(entitlement), intent(inout) :: entitled(pensioners)
      integer :: place

      do place = 1, size(corrected_items)
         associate (item => corrected_items(place))
            call accumulate(entitled(item), state%claims%of_cohort(-year:, factor_column(item), normal), &
                            state%corrections%added(kind, place), share)
         end associate
      end do
   end subroutine

   ! Adds the long-service pensioners to the retired with long records (step 5). Neither this step nor step 7 reaches
   ! anyone old enough to have served before 1961.
   pure subroutine add_pool(group, year, pool, entitled)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(stock), intent(in) :: pool
      type(entitlement), intent(inout) :: entitled(pensioners)
      integer, parameter :: paid(*) = [pensioners, earnings_related, flat_rate, spouse_supplement, special_supplement, &
                                       child_supplement]
      real(wp) :: factors(0:oldest)
      integer :: place

      if (.not. pool%is_live) return
      do place = 1, size(paid)
         associate (item => paid(place))
            factors = 1
            if (revised(item) == as_supplement) call dependants(group, year, long_retired, item, pool%ages(item), factors)
            call add_largest_basis(entitled(item)%whole, pool, item, group%terms%cohort_guarantee, pool%ages(item), factors)
         end associate
      end do
   end subroutine

   ! Moves the earnings-related amounts of pensioners brought in by wider coverage from the retired kind to the
   ! working kind (step 7).
   pure subroutine add_widenings(group, year, kind, state, entitled)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      type(pension_state), intent(in) :: state
      type(entitlement), intent(inout) :: entitled
      type(age_range) :: ages
      real(wp) :: moved(0:oldest)
      integer :: retired

      retired = merge(kind - 1, kind, is_working(kind))
      ages = occupied(age_range(group%terms%earliest_claim_age, group%terms%last_insured_age), state%moved(:, retired))
      moved(ages%first:ages%last) = state%moved(ages%first:ages%last, retired)
      call apply_age_rise(group, year, earnings_related, ages%first, ages%last, moved)
      call add(entitled%whole, ages, merge(1.0_wp, -1.0_wp, is_working(kind)), moved)
   end subroutine

   ! Takes off the long records what the correction could not take off the short ones (step 8).
   pure subroutine take_off_excess(kind, corrections, share, entitled)
      integer, intent(in) :: kind
      type(record_corrections), intent(in) :: corrections
      type(series), intent(in) :: share
      type(entitlement), intent(inout) :: entitled(pensioners)
      real(wp), parameter :: minus(0:oldest) = -ones
      integer :: place

      do place = 1, size(corrected_items)
         call accumulate(entitled(corrected_items(place)), minus, corrections%excess(kind, place), share)
      end do
   end subroutine

   ! Raises the flat amounts of disability and survivors' pensions in proportion to a longer contribution period (step
   ! 9). The minimum is listed twice, since it is raised by the square.
   pure subroutine lengthen_period(group, year, entitled)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(entitlement), intent(inout) :: entitled(pensioners)
      integer, parameter :: lengthened(*) = [flat_rate, middle_aged_widow, flat_rate_minor, basic, &
                                             minimum_guarantee, minimum_guarantee]
      real(wp) :: factors(0:oldest)
      integer :: place

      associate (years => group%statute%basic_years_in_force(year:year - oldest:-1, year), &
                 ordinary => group%terms%ordinary_basic_years)
         if (all(years <= ordinary)) return
         factors = years/ordinary
      end associate
      do place = 1, size(lengthened)
         call multiply(entitled(lengthened(place)), factors)
      end do
   end subroutine

end module
