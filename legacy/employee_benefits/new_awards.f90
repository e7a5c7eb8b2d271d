! Collects a year's new pensions (新規裁定) as sums over persons, and turns the sums into counts, service and yearly
! amounts (awards.md).
module new_awards
   use axes
   use age_ranges
   use tables, only: projected_group, economy_factors, spouse_born
   implicit none
   private
   public :: award_sums, clear_awards, award, new_amounts, awarded_items
   public :: heads, service, first_earnings, last_earnings, old_age_sums
   public :: flat_amount, basic_amount, excess_amount, family_heads, old_service, basic_heads, widow_heads

   ! Every kind sums the persons, their service since 1961, and the earnings-related amount on each basis.
   integer, parameter :: heads = 1, service = 2, first_earnings = 3, last_earnings = first_earnings + bases - 1
   ! Old-age awards also sum the flat-rate part, the basic pension and the transitional addition, at the base year's
   ! level, and the persons who can get dependants' supplements and the transfer addition.
   integer, parameter :: flat_amount = 6, basic_amount = 7, excess_amount = 8, family_heads = 9, old_age_sums = 9
   ! Survivors' awards also sum service before 1961, and the deaths that give a basic pension or a widow's addition.
   integer, parameter :: old_service = 6, basic_heads = 7, widow_heads = 8

   ! Holds the new pensions of one kind and claim class, by age. The sums are undefined outside `ages`.
   type :: award_sums
      type(age_range) :: ages
      real(wp) :: sums(0:oldest, old_age_sums)
   end type

contains

   ! Empties the new pensions of every kind and claim class, at the start of a year.
   pure subroutine clear_awards(new)
      type(award_sums), intent(inout) :: new(rows)

      new%ages = no_ages
   end subroutine

   ! Adds a share of the given sums to the new pensions at one age.
   pure subroutine award(new, age, share, sums)
      type(award_sums), intent(inout) :: new
      integer, intent(in) :: age
      real(wp), intent(in) :: share, sums(old_age_sums)
      integer :: between

      if (holds(new%ages, age)) then
         new%sums(age, :) = new%sums(age, :) + share*sums
         return
      end if
      new%sums(age, :) = share*sums
      if (.not. is_empty(new%ages)) then
         do between = min(age, new%ages%last) + 1, max(age, new%ages%first) - 1
            new%sums(between, :) = 0
         end do
      end if
      new%ages = enclosing(new%ages, age_range(age, age))
   end subroutine

   ! Lists the items that a new pension of this kind can have.
   pure subroutine awarded_items(kind, list, length)
      integer, intent(in) :: kind
      integer, intent(out) :: list(items), length
      integer, parameter :: of_all(*) = [pensioners, service_since_1961, earnings_related, basic]
      integer, parameter :: of_old_age(*) = [of_all, flat_rate, transitional_addition, spouse_supplement, &
                                             special_supplement, child_supplement, transfer_addition]
      integer, parameter :: of_disability(*) = [of_all, earnings_related_minor, minimum_guarantee, spouse_supplement, &
                                                basic_child_addition, transfer_addition]
      integer, parameter :: of_survivors(*) = [of_all, service_before_1961, basic_child_addition, middle_aged_widow, &
                                               transitional_widow]

      select case (kind)
      case (disability)
         length = size(of_disability)
         list(:length) = of_disability
      case (survivor)
         length = size(of_survivors)
         list(:length) = of_survivors
      case default
         length = size(of_old_age)
         list(:length) = of_old_age
      end select
   end subroutine

   ! Computes one item of the new pensions by age, on each basis on which it is kept. `ages` loses any zeros at its
   ! ends.
   pure subroutine new_amounts(group, economy, year, kind, item, new, ages, values)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: year, kind, item
      type(award_sums), intent(in) :: new
      type(age_range), intent(inout) :: ages
      real(wp), intent(inout) :: values(0:oldest, bases)
      real(wp) :: multiple
      integer :: summed, age

      call source_of(group, kind, item, summed, multiple)
      if (revised(item) == as_earnings) then
         values(ages%first:ages%last, :) = multiple*new%sums(ages%first:ages%last, first_earnings:last_earnings)
         return
      end if
      if (revised(item) /= as_count) multiple = multiple*economy%flat_index(year)
      associate (statute => group%statute)
         do age = ages%first, ages%last
            values(age, current) = multiple*new%sums(age, summed)
         end do
         select case (item)
         case (special_supplement)
            do age = ages%first, ages%last
               values(age, current) = values(age, current)*statute%special_amount(year - age)
            end do
         case (transfer_addition)
            do age = ages%first, ages%last
               values(age, current) = values(age, current)*statute%transfer_amount(spouse_born(group, year, age))
            end do
         case (middle_aged_widow)
            values(ages%first:ages%last, current) = values(ages%first:ages%last, current)*statute%widow_factor(year)
         case (transitional_widow)
            do age = ages%first, ages%last
               values(age, current) = values(age, current)*statute%transitional_widow_amount(year - age)
            end do
         end select
      end associate
      ages = occupied(ages, values(:, current))
      if (revised(item) /= as_flat) return
      do age = ages%first, ages%last
         values(age, guarantee_basis) = group%terms%cohort_guarantee*values(age, current)
         values(age, current) = economy%lag(age, year)*values(age, current)
      end do
   end subroutine

   ! Tells which sum an item comes from, and the statutory amount or factor that multiplies it. Four items have a
   ! further factor by birth year or by year, which `new_amounts` applies.
   pure subroutine source_of(group, kind, item, summed, multiple)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: kind, item
      integer, intent(out) :: summed
      real(wp), intent(out) :: multiple

      associate (statute => group%statute)
         select case (item)
         case (spouse_supplement)
            multiple = statute%spouse_amount
         case (child_supplement, basic_child_addition)
            multiple = statute%child_amount
         ! Each widow gets the same amount of 中高齢寡婦加算. `weigh` later limits it to the ages at which it is paid.
         case (middle_aged_widow)
            multiple = statute%widow_amount
         case (minimum_guarantee)
            multiple = statute%disability_minimum*statute%minimum_loading
         case (basic)
            multiple = merge(statute%full_basic, 1.0_wp, kind == disability .or. kind == survivor)
         case default
            multiple = 1
         end select
      end associate
      if (kind == disability) multiple = multiple*grade_factor(group, item)

      select case (item)
      case (pensioners)
         summed = heads
      case (service_since_1961)
         summed = service
      case (service_before_1961)
         summed = old_service
      case (flat_rate)
         summed = flat_amount
      case (transitional_addition)
         summed = excess_amount
      case (middle_aged_widow, transitional_widow)
         summed = widow_heads
      case default
         summed = merge(basic_amount, family_heads, item == basic)
         if (kind == disability) summed = heads
         if (kind == survivor) summed = basic_heads
      end select
   end subroutine

   ! Gives the mean multiple of an item over the disability grades (障害等級): the share of each grade that gets the item,
   ! times the grade's multiple where one applies.
   pure real(wp) function grade_factor(group, item)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: item

      associate (share => group%families%grade_share, multiple => group%statute%grade_multiple)
         select case (item)
         case (earnings_related, basic)
            grade_factor = sum(share(:2)*multiple(:2))
         case (earnings_related_minor, minimum_guarantee)
            grade_factor = share(3)*multiple(3)
         case (spouse_supplement, basic_child_addition, transfer_addition)
            grade_factor = sum(share(:2))
         case default
            grade_factor = 1
         end select
      end associate
   end function

end module
