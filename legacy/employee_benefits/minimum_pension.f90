! Tops up grade 3 disability pensions and some old-law pensions to their minimum (pensioners.md, "Entitlements").
module minimum_pension
   use axes
   use age_ranges
   use entitlement_factors, only: dependants
   use pensions_in_force, only: stock, add_largest_basis
   use tables, only: projected_group, economy_factors
   implicit none
   private
   public :: counted_for_minimum, last_counted, missing_from_minimum

   ! The first item is the minimum, and the others are set against it. The last two count for old-law survivors alone.
   integer, parameter :: counted_for_minimum(*) = [minimum_guarantee, earnings_related_minor, flat_rate_minor, &
                                                   old_widow_addition, child_supplement]

contains

   ! Gives how many items of `counted_for_minimum` apply to a kind.
   pure integer function last_counted(kind)
      integer, intent(in) :: kind

      last_counted = merge(size(counted_for_minimum), size(counted_for_minimum) - 2, kind == old_survivor)
   end function

   ! Computes by how much pensions fall short of their guaranteed minimum (step 6).
   pure subroutine missing_from_minimum(group, economy, e, year, kind, these, missing)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: e, year, kind
      type(stock), intent(in) :: these
      type(series), intent(inout) :: missing
      real(wp) :: factors(0:oldest)
      integer :: place

      missing%ages = no_ages
      do place = 1, last_counted(kind)
         associate (item => counted_for_minimum(place), ages => these%ages(counted_for_minimum(place)))
            factors(ages%first:ages%last) = 1
            if (item == child_supplement) call dependants(group, year, kind, item, ages, factors)
            if (item /= minimum_guarantee) factors(ages%first:ages%last) = -factors(ages%first:ages%last)
            call add_largest_basis(missing, these, item, economy, e, group%terms%cohort_guarantee, ages, factors)
         end associate
      end do
      associate (first => missing%ages%first, last => missing%ages%last)
         missing%values(first:last) = max(0.0_wp, missing%values(first:last))
      end associate
   end subroutine

end module
