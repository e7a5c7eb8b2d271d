! Collects a year's new pensions (新規裁定) as sums over persons, and turns the sums into counts, service and yearly
! amounts (awards.md).
module new_awards
   use axes
   use age_ranges
   use tables, only: projected_group, shared_past, spouse_born
   implicit none
   private
   public :: pension_sums, award_sums, start_awards, award, new_amounts, earnings_multiple, awarded_items
   public :: heads, service, old_age_sums
   public :: flat_amount, basic_amount, excess_amount, family_heads, old_service, basic_heads, widow_heads

   ! Every kind sums the persons and their service since 1961.
   integer, parameter :: heads = 1, service = 2
   ! Old-age awards also sum the flat-rate part, the basic pension and the transitional addition, and the persons who
   ! can get dependants' supplements and the transfer addition.
   integer, parameter :: flat_amount = 3, basic_amount = 4, excess_amount = 5, family_heads = 6, old_age_sums = 6
   ! Survivors' awards also sum service before 1961, and the deaths that give a basic pension or a widow's addition.
   integer, parameter :: old_service = 3, basic_heads = 4, widow_heads = 5

   ! Holds those sums over some persons of one age, and their earnings-related amounts in each economy.
   type :: pension_sums
      real(wp) :: sums(old_age_sums), earnings(bases, most_economies)
   end type

   ! Holds the same by age, for the new pensions of one kind and claim class. They are undefined outside `ages`.
   type :: award_sums
      type(age_range) :: ages
      real(wp) :: sums(0:oldest, old_age_sums)
      ! These are by basis, economy and age.
      real(wp), allocatable :: earnings(:, :, :)
   end type

contains

   ! Makes room for the awards of so many economies. It does nothing after an earlier failure.
   pure subroutine start_awards(economies, new, failure)
      integer, intent(in) :: economies
      type(award_sums), intent(inout) :: new
      integer, intent(inout) :: failure

      if (failure == 0) allocate (new%earnings(bases, economies, 0:oldest), stat=failure)
   end subroutine

   ! Adds a share of the given pensions to the new ones at one age.
   pure subroutine award(new, age, share, given)
      type(award_sums), intent(inout) :: new
      integer, intent(in) :: age
      real(wp), intent(in) :: share
      type(pension_sums), intent(in) :: given
      integer :: unset

      if (.not. holds(new%ages, age)) then
         do unset = merge(age, min(age, new%ages%last + 1), is_empty(new%ages)), &
                    merge(age, max(age, new%ages%first - 1), is_empty(new%ages))
            new%sums(unset, :) = 0
            call clear(size(new%earnings, 2)*bases, new%earnings(:, :, unset))
         end do
      end if
      new%sums(age, :) = new%sums(age, :) + share*given%sums
      call add_share(size(new%earnings, 2)*bases, given%earnings, new%earnings(:, :, age))
      new%ages = enclosing(new%ages, age_range(age, age))
   contains
      ! This routine and the next take all bases and economies as one run of numbers, which is quicker.
      pure subroutine clear(number, amounts)
         integer, intent(in) :: number
         real(wp), intent(out) :: amounts(number)

         amounts = 0
      end subroutine

      ! Adds the share of more amounts.
      pure subroutine add_share(number, more, amounts)
         integer, intent(in) :: number
         real(wp), intent(in) :: more(number)
         real(wp), intent(inout) :: amounts(number)

         amounts = amounts + share*more
      end subroutine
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

   ! Gives the multiple of the summed earnings-related amounts that goes to an earnings-related item.
   pure real(wp) function earnings_multiple(group, kind, item)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: kind, item

      earnings_multiple = 1
      if (kind == disability) earnings_multiple = grade_factor(group, item)
   end function

   ! Computes any other item of the new pensions by age, on each basis on which it is kept. `ages` loses any zeros at
   ! its ends.
   pure subroutine new_amounts(group, past, year, kind, item, new, ages, values)
      type(projected_group), intent(in) :: group
      type(shared_past), intent(in) :: past
      integer, intent(in) :: year, kind, item
      type(award_sums), intent(in) :: new
      type(age_range), intent(inout) :: ages
      real(wp), intent(inout) :: values(0:oldest, bases)
      real(wp) :: multiple
      integer :: summed, age

      call source_of(group, kind, item, summed, multiple)
      if (revised(item) /= as_count) multiple = multiple*past%flat_rounding(year)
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
      values(ages%first:ages%last, guarantee_basis) = group%terms%cohort_guarantee*values(ages%first:ages%last, current)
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
