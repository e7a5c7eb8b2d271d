! What the age of claiming does to an old-age pension: claim(j, n, y, x) of factors.md, and step 2 of the entitlements.
module claims
   use axes
   use arithmetic, only: indicator
   use spans
   use tables, only: projected_group, flat_pension_age, earnings_pension_age
   implicit none
   private
   public :: settled_claims, settle_claims, apply_claims, has_started

   integer, parameter :: settled_items(*) = [earnings_related, flat_rate, transitional_addition, basic]

   ! From the standard pension age, a factor depends only on the cohort. Cohorts go by their age in the base year.
   type :: settled_claims
      real(wp) :: factor(-last_year:oldest, size(settled_items), normal:last_class)
   end type

contains

   pure subroutine settle_claims(group, settled)
      type(projected_group), intent(in) :: group
      type(settled_claims), intent(out) :: settled
      integer :: class, place, born

      do class = normal, last_class
         do place = 1, size(settled_items)
            do born = -oldest, last_year
               settled%factor(-born, place, class) = &
                  claim_factor(group, settled_items(place), class, born, group%terms%standard_pension_age)
            end do
         end do
      end do
   end subroutine

   pure subroutine apply_claims(group, settled, year, item, class, amount)
      type(projected_group), intent(in) :: group
      type(settled_claims), intent(in) :: settled
      integer, intent(in) :: year, item, class
      type(series), intent(inout) :: amount
      integer :: age, place

      if (class > last_early_class) amount%ages = overlap(amount%ages, span(group%terms%earliest_claim_age + class, oldest))
      associate (first => amount%ages%first, last => amount%ages%last, standard => group%terms%standard_pension_age)
         do age = first, min(last, standard - 1)
            amount%values(age) = amount%values(age)*indicator(has_started(group, item, class, year - age, age)) &
                                 *claim_factor(group, item, class, year - age, age)
         end do
         do place = 1, size(settled_items)
            if (settled_items(place) /= item) cycle
            do age = max(first, standard), last
               amount%values(age) = amount%values(age)*settled%factor(age - year, place, class)
            end do
         end do
      end associate
   end subroutine

   ! For the normal and early classes.
   pure logical function has_started(group, item, class, born, age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: item, class, born, age

      associate (earliest => group%terms%earliest_claim_age, pension_age => earnings_pension_age(group, born))
         has_started = pension_age <= earliest .or. age >= min(group%terms%standard_pension_age - class, pension_age) &
                       .or. (age < earliest .and. revised(item) /= as_count)
      end associate
   end function

   pure real(wp) function claim_factor(group, item, class, born, age) result(factor)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: item, class, born, age
      real(wp) :: of_flat_rate, of_basic
      integer :: rule, claim_age, flat_age, earnings_age

      factor = 1
      if (all(settled_items /= item)) return
      if (class > last_early_class) then
         factor = indicator(item /= flat_rate)*(1 + group%terms%late_claim_increase*(class - last_early_class))
         return
      end if
      associate (earliest => group%terms%earliest_claim_age, standard => group%terms%standard_pension_age, &
                 table => group%early_claims)
         rule = merge(2, 1, born >= group%terms%reduction_rule_born)
         claim_age = standard - class
         flat_age = flat_pension_age(group, born)
         earnings_age = earnings_pension_age(group, born)
         of_flat_rate = table%early_flat_factor(flat_age - earliest, claim_age - earliest, rule)
         of_basic = table%early_basic_factor(flat_age - earliest, claim_age - earliest, rule)
         select case (item)
         case (earnings_related)
            if (claim_age < earnings_age .and. age >= earliest) then
               factor = table%early_earnings_factor(earnings_age - earliest, claim_age - earliest, rule)
            end if
         case (flat_rate)
            factor = indicator(age >= flat_age .or. flat_age <= earliest)
            if (age >= claim_age) factor = indicator(age < standard)*of_flat_rate
         case (transitional_addition)
            factor = merge(indicator(age >= claim_age)*of_basic, indicator(age >= standard), claim_age < earnings_age)
         case (basic)
            factor = indicator(age >= claim_age)*of_basic + indicator(age >= standard)*of_flat_rate
         end select
      end associate
   end function

end module
