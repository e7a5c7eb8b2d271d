! Computes how early claiming (繰上げ) reduces an old-age pension and late claiming (繰下げ) raises it, and whether the
! pension has started (factors.md, "Claim age").
module early_and_late_claims
   use axes
   use arithmetic, only: indicator
   use tables, only: projected_group, flat_pension_age, earnings_pension_age, claim_delay
   implicit none
   private
   public :: claim_factors, start_claims, update_claims, factor_column, has_started, apply_age_rise

   ! One column for each item with a claim factor; then one for all other amounts, and one for the count.
   integer, parameter :: column_items(*) = [earnings_related, flat_rate, transitional_addition, basic, spouse_supplement, &
                                            pensioners]
   integer, parameter :: other_amounts = 5

   ! Holds this year's factors, with 0 where a pension has not started. Cohorts go by their age in the base year, so
   ! `of_cohort(-year:, column, class)` is by age. A cohort's factors change only in the years around its claims.
   type :: claim_factors
      real(wp) :: of_cohort(-last_year:oldest, size(column_items), normal:last_class)
   end type

contains

   ! Gives the column of the claim factors that applies to an item.
   pure integer function factor_column(item)
      integer, intent(in) :: item
      integer :: each
      integer, parameter :: found(items) = [(findloc(column_items, each, dim=1), each=1, items)]

      factor_column = merge(found(item), other_amounts, found(item) > 0)
   end function

   ! Sets the claim factors of every cohort and class for the base year.
   pure subroutine start_claims(group, factors)
      type(projected_group), intent(in) :: group
      type(claim_factors), intent(out) :: factors
      integer :: class, born

      do class = normal, last_class
         do born = -oldest, last_year
            call set_factors(group, class, born, -born, factors)
         end do
      end do
   end subroutine

   ! Renews the factors of the cohorts that are at a claiming age this year.
   pure subroutine update_claims(group, year, factors)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(claim_factors), intent(inout) :: factors
      integer :: class, age

      associate (earliest => group%terms%earliest_claim_age)
         do class = normal, last_early_class
            do age = earliest, group%terms%standard_pension_age + group%age_rise%largest
               call set_factors(group, class, year - age, age, factors)
            end do
         end do
         do class = last_early_class + 1, last_class
            do age = earliest + class, earliest + class + group%age_rise%largest
               call set_factors(group, class, year - age, age, factors)
            end do
         end do
      end associate
   end subroutine

   ! Sets the factors of one cohort and claim class, as they are at the given age.
   pure subroutine set_factors(group, class, born, age, factors)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: class, born, age
      type(claim_factors), intent(inout) :: factors
      integer :: column

      do column = 1, size(column_items)
         factors%of_cohort(-born, column, class) = indicator(has_started(group, column_items(column), class, born, age))
         if (column < other_amounts) factors%of_cohort(-born, column, class) = &
            factors%of_cohort(-born, column, class)*claim_factor(group, column_items(column), class, born, age) &
            *group%age_rise%reduction(class, born)
      end do
   end subroutine

   ! Tells whether the pension of a claim class has started at this age.
   pure logical function has_started(group, item, class, born, age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: item, class, born, age

      associate (earliest => group%terms%earliest_claim_age, pension_age => earnings_pension_age(group, born))
         if (class > last_early_class) then
            has_started = age >= earliest + class + claim_delay(group, born)
         else
            has_started = pension_age <= earliest .or. (age < earliest .and. item /= pensioners) &
                          .or. age >= min(group%terms%standard_pension_age - class, pension_age) + claim_delay(group, born)
         end if
      end associate
   end function

   ! Applies a rise in the pension age to amounts of the normal class that take no claim factor.
   pure subroutine apply_age_rise(group, year, item, first_age, last_age, values)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, item, first_age, last_age
      real(wp), intent(inout) :: values(0:oldest)
      integer :: age

      if (group%age_rise%largest == 0) return
      associate (standard => group%terms%standard_pension_age, rise => group%age_rise)
         do age = max(first_age, standard), last_age
            if (factor_column(item) == other_amounts) then
               values(age) = values(age)*indicator(age >= standard + rise%years(year - age))
            else
               values(age) = values(age)*indicator(age >= standard + rise%delay(year - age))
               if (item /= pensioners) values(age) = values(age)*rise%reduction(normal, year - age)
            end if
         end do
      end associate
   end subroutine

   ! Gives the factor by which the age of claiming multiplies one component of the pension.
   pure real(wp) function claim_factor(group, item, class, born, age) result(factor)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: item, class, born, age
      real(wp) :: of_flat_rate, of_basic
      integer :: rule, claim_age, flat_age, earnings_age

      factor = 1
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
