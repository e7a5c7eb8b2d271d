! Sums one item of one kind of pension over its claim classes, whole and for the part earned before 1961. These are
! steps 1, 2 and 6 of pensioners.md, "Entitlements".
module class_sums
   use axes
   use age_ranges
   use arithmetic, only: negligible, indicator, quotient
   use early_and_late_claims, only: claim_factors, factor_column
   use minimum_pension, only: missing_from_minimum
   use pensions_in_force
   use tables, only: projected_group, economy_factors
   implicit none
   private
   public :: entitlement, live_classes, find_classes, subsidy_share, sum_classes, accumulate, multiply

   ! Holds one item of one kind by age, summed over claim classes.
   type :: entitlement
      type(series) :: whole
      ! This is the part earned before April 1961, which the state subsidises. Its ages lie within those of the whole.
      type(series) :: before_1961
   end type

   ! Lists the claim classes of one kind that have any pensions, and always the normal one.
   type :: live_classes
      integer :: count, list(last_class + 1)
      ! This is the subsidised share of each.
      type(series) :: share(normal:last_class)
   end type

contains

   ! Finds the classes of one kind. `paid_counts` is the share of pensions that are not suspended.
   pure subroutine find_classes(group, kind, in_force, paid_counts, classes)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: kind
      type(stock), intent(in) :: in_force(rows)
      real(wp), intent(in) :: paid_counts(0:oldest)
      type(live_classes), intent(inout) :: classes
      integer :: class

      classes%count = 0
      do class = normal, last_class_of(kind)
         if (class /= normal .and. .not. in_force(row_of(kind, class))%is_live) cycle
         classes%count = classes%count + 1
         classes%list(classes%count) = class
         call subsidy_share(group, in_force(row_of(kind, class)), paid_counts, classes%share(class))
      end do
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
      call gather(these, service_since_1961, 1.0_wp, since)
      do age = share%ages%first, share%ages%last
         before = paid_counts(age)*these%values(age, current, service_before_1961)
         share%values(age) = group%terms%subsidy_base_factor*indicator(before >= negligible) &
                             *quotient(before, before + paid_counts(age)*since(age))
      end do
      share%ages = occupied(share%ages, share%values)
   end subroutine

   ! Sums an item over the classes, in the yen of one economy, with the factors for the age of claiming.
   pure subroutine sum_classes(group, economy, e, year, kind, item, in_force, claims, classes, summed)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: e, year, kind, item
      type(stock), intent(in) :: in_force(rows)
      type(claim_factors), intent(in) :: claims
      type(live_classes), intent(in) :: classes
      type(entitlement), intent(inout) :: summed
      integer :: at, class

      summed%whole%ages = no_ages
      summed%before_1961%ages = no_ages
      do at = 1, classes%count
         class = classes%list(at)
         associate (these => in_force(row_of(kind, class)), share => classes%share(class))
            if (item /= minimum_guarantee .and. is_empty(these%ages(item))) cycle
            if (kind <= short_working) then
               call add_item(group, economy, e, year, kind, item, these, claims%of_cohort(-year:, factor_column(item), class), &
                             share, summed)
            else
               call add_item(group, economy, e, year, kind, item, these, ones, share, summed)
            end if
         end associate
      end do
   end subroutine

   ! Adds one item of a stock to its entitlement, on the largest of its bases.
   pure subroutine add_item(group, economy, e, year, kind, item, these, factors, share, entitled)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: e, year, kind, item
      type(stock), intent(in) :: these
      real(wp), intent(in) :: factors(0:oldest)
      type(series), intent(in) :: share
      type(entitlement), intent(inout) :: entitled
      real(wp) :: subsidised(0:oldest)
      type(series) :: missing
      type(age_range) :: ages

      if (item == minimum_guarantee) then
         call missing_from_minimum(group, economy, e, year, kind, these, missing)
         call accumulate(entitled, factors, missing, share)
         return
      end if
      call add_largest_basis(entitled%whole, these, item, economy, e, group%terms%cohort_guarantee, these%ages(item), factors)
      ages = overlap(these%ages(item), share%ages)
      if (is_empty(ages)) return
      subsidised(ages%first:ages%last) = factors(ages%first:ages%last)*share%values(ages%first:ages%last)
      call add_largest_basis(entitled%before_1961, these, item, economy, e, group%terms%cohort_guarantee, ages, subsidised)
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
      if (is_empty(ages)) return
      subsidised(ages%first:ages%last) = factors(ages%first:ages%last)*share%values(ages%first:ages%last)
      call add_product(entitled%before_1961, ages, subsidised, amount%values)
   end subroutine

   ! Multiplies an entitlement and its subsidised part by a factor by age, which is zero outside its range.
   pure subroutine multiply(amount, factors)
      type(entitlement), intent(inout) :: amount
      type(series), intent(in) :: factors

      amount%whole%ages = overlap(amount%whole%ages, factors%ages)
      amount%before_1961%ages = overlap(amount%before_1961%ages, factors%ages)
      associate (first => amount%whole%ages%first, last => amount%whole%ages%last)
         amount%whole%values(first:last) = amount%whole%values(first:last)*factors%values(first:last)
      end associate
      associate (first => amount%before_1961%ages%first, last => amount%before_1961%ages%last)
         amount%before_1961%values(first:last) = amount%before_1961%values(first:last)*factors%values(first:last)
      end associate
   end subroutine

end module
