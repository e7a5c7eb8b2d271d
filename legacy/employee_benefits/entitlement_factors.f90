! Finds the conditions of age, dependants and children that turn a stored amount into an entitlement (factors.md,
! "Weight of each component"). The age of claiming is in `early_and_late_claims`.
module entitlement_factors
   use axes
   use age_ranges
   use arithmetic, only: indicator
   use tables, only: projected_group, flat_pension_age, ordinary_claim_age, spouse_born
   implicit none
   private
   public :: weigh, dependants

contains

   ! Multiplies a weight by a factor by age.
   pure subroutine multiply(weight, factors)
      type(series), intent(inout) :: weight
      real(wp), intent(in) :: factors(0:oldest)

      associate (first => weight%ages%first, last => weight%ages%last)
         weight%values(first:last) = weight%values(first:last)*factors(first:last)
      end associate
   end subroutine

   ! Makes a weight zero outside the given ages.
   pure subroutine keep_only(weight, ages)
      type(series), intent(inout) :: weight
      type(age_range), intent(in) :: ages

      weight%ages = overlap(weight%ages, ages)
   end subroutine

   ! Finds the weight of one component over the given ages, from every condition that it has.
   pure subroutine weigh(group, year, kind, item, ages, weight)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind, item
      type(age_range), intent(in) :: ages
      type(series), intent(inout) :: weight
      real(wp) :: factors(0:oldest)

      weight%ages = ages
      weight%values(ages%first:ages%last) = 1
      associate (terms => group%terms)
         select case (item)
         ! The widow's addition (中高齢寡婦加算) is paid from age 40 until her own basic pension starts.
         case (middle_aged_widow)
            call keep_only(weight, age_range(terms%middle_aged_widow_age, terms%standard_pension_age - 1 + group%age_rise%largest))
         case (transitional_widow, deemed_old_age, deemed_top_up)
            call keep_only(weight, age_range(terms%standard_pension_age, oldest))
         end select
      end associate
      if (item == middle_aged_widow .or. item == transitional_widow) call follow_widows_claim(group, year, item, weight)
      if (goes_by_dependants(kind, item)) then
         call dependants(group, year, kind, item, weight%ages, factors)
         if (kind <= old_short_working) call wait_for_flat_pension_age(group, year, kind, weight%ages, factors)
         call multiply(weight, factors)
      end if
      if (kind >= survivor) call weigh_adult_survivors(group, year, kind, item, weight)
      if (item == transfer_addition .or. item == deemed_transfer) call weigh_by_spouse(group, year, item, weight)
      if (kind == disability .or. kind == survivor) call lengthen_period(group, year, item, weight)
   end subroutine

   ! Moves the change from the first widow's addition to the second to the age at which she claims her own pension.
   pure subroutine follow_widows_claim(group, year, item, weight)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, item
      type(series), intent(inout) :: weight
      real(wp) :: factors(0:oldest)
      integer :: age

      if (group%age_rise%largest == 0) return
      do age = weight%ages%first, weight%ages%last
         factors(age) = indicator((age < ordinary_claim_age(group, year - age)) .eqv. (item == middle_aged_widow))
      end do
      call multiply(weight, factors)
   end subroutine

   ! Tells whether a component is paid for each dependant, and not for each pensioner.
   pure logical function goes_by_dependants(kind, item)
      integer, intent(in) :: kind, item

      select case (item)
      case (spouse_supplement, deemed_spouse, transfer_addition)
         goes_by_dependants = kind <= old_disability
      case (special_supplement)
         goes_by_dependants = kind <= old_short_working
      case (deemed_child, basic_child_addition)
         goes_by_dependants = kind >= disability
      case default
         goes_by_dependants = item == child_supplement
      end select
   end function

   ! Gives, by age, the dependants per pension who bring this component: spouses or children.
   pure subroutine dependants(group, year, kind, item, ages, factors)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind, item
      type(age_range), intent(in) :: ages
      real(wp), intent(inout) :: factors(0:oldest)

      associate (first => ages%first, last => ages%last, families => group%families)
         select case (item)
         case (child_supplement, deemed_child, basic_child_addition)
            factors(first:last) = group%statute%child_factor(year)*families%child_share(first:last, kind) &
                                  + group%statute%third_child_gain(year)*families%third_child_share(first:last, kind)
         case (transfer_addition)
            factors(first:last) = families%transfer_share(first:last, kind)
         case default
            factors(first:last) = families%spouse_share(first:last, kind)
         end select
         select case (kind)
         case (short_retired, short_working)
            factors(first:last) = factors(first:last)*families%short_record_dependants(first:last, year)
         case (survivor:)
            factors(first:last) = factors(first:last)*families%child_build_up(first:last, year)
         end select
      end associate
   end subroutine

   ! Sets a supplement's factor to zero below the pension age of the flat-rate part, with any rise.
   pure subroutine wait_for_flat_pension_age(group, year, kind, ages, factors)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      type(age_range), intent(in) :: ages
      real(wp), intent(inout) :: factors(0:oldest)
      integer :: age, born

      do age = ages%first, min(ages%last, group%terms%standard_pension_age - 1 + group%age_rise%largest)
         born = year - age
         if (kind > short_working .and. group%terms%keeps_old_law_supplement_age) born = year - reported_ages%last
         if (age < flat_pension_age(group, born) + group%age_rise%years(born)) factors(age) = 0
      end do
   end subroutine

   ! Splits adult survivors by whether they have a child. Those with a child get the survivors' basic pension
   ! (遺族基礎年金), and widows without one get the widow's addition.
   pure subroutine weigh_adult_survivors(group, year, kind, item, weight)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind, item
      type(series), intent(inout) :: weight
      real(wp) :: factors(0:oldest)

      associate (with_child => group%families%with_child_share(:, year), adult => group%terms%adult_survivor_age)
         if (group%terms%is_women .and. item /= basic) then
            if (item == deemed_other .or. (kind /= old_short_survivor .and. (item == deemed_transfer .or. item == deemed_child))) &
               call keep_only(weight, age_range(0, adult - 1))
            return
         end if
         if (kind == old_short_survivor) return
         select case (item)
         case (basic, deemed_other)
            factors = with_child
         case (middle_aged_widow, transitional_widow, deemed_transfer)
            factors = 1 - with_child
         case default
            return
         end select
         factors(:adult - 1) = 1
      end associate
      call multiply(weight, factors)
   end subroutine

   ! Keeps the transfer addition where the spouse is under the new law and has reached the standard pension age, and
   ! its deemed form where the spouse is under the old law.
   pure subroutine weigh_by_spouse(group, year, item, weight)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, item
      type(series), intent(inout) :: weight
      real(wp) :: factors(0:oldest)
      integer :: age, born

      factors(:first_cell_age - 1) = 1
      do age = max(weight%ages%first, first_cell_age), weight%ages%last
         born = spouse_born(group, year, age)
         if (item == transfer_addition) then
            factors(age) = indicator(born >= group%terms%new_law_born .and. year - born >= group%terms%standard_pension_age)
         else
            factors(age) = indicator(born < group%terms%new_law_born)
         end if
      end do
      call multiply(weight, factors)
   end subroutine

   ! Raises the flat amounts of disability and survivors' pensions in proportion to a longer contribution period (step
   ! 9 of the entitlements). The minimum is raised by the square.
   pure subroutine lengthen_period(group, year, item, weight)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, item
      type(series), intent(inout) :: weight
      real(wp) :: factors(0:oldest)

      if (all(item /= [flat_rate, middle_aged_widow, flat_rate_minor, basic, minimum_guarantee])) return
      associate (years => group%statute%basic_years_in_force(year:year - oldest:-1, year), &
                 ordinary => group%terms%ordinary_basic_years)
         if (all(years <= ordinary)) return
         factors = years/ordinary
      end associate
      call multiply(weight, factors)
      if (item == minimum_guarantee) call multiply(weight, factors)
   end subroutine

end module
