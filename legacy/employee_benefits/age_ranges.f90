! Keeps values by age only over the range of ages where they can differ from zero, which saves most of the work.
module age_ranges
   use axes, only: wp, oldest
   use arithmetic, only: is_zero, lanes, total
   implicit none
   private
   public :: age_range, series, no_ages, all_ages, reported_ages, ones
   public :: is_empty, holds, overlap, enclosing, a_year_older, occupied, widen, grow_older
   public :: add_multiple, add, add_product, sum_over

   ! A range of ages includes both its ends.
   type :: age_range
      integer :: first, last
   end type

   ! Holds values by age. Outside `ages` the values are undefined, and stand for zero.
   type :: series
      type(age_range) :: ages
      real(wp) :: values(0:oldest)
   end type

   type(age_range), parameter :: no_ages = age_range(oldest + 1, -1), all_ages = age_range(0, oldest)
   ! Every pension has ended by the oldest age.
   type(age_range), parameter :: reported_ages = age_range(0, oldest - 1)
   real(wp), parameter :: ones(0:oldest) = 1

contains

   ! Tells whether a range has no ages.
   elemental logical function is_empty(ages)
      type(age_range), intent(in) :: ages

      is_empty = ages%first > ages%last
   end function

   ! Tells whether an age lies in a range.
   pure logical function holds(ages, age)
      type(age_range), intent(in) :: ages
      integer, intent(in) :: age

      holds = ages%first <= age .and. age <= ages%last
   end function

   ! Gives the ages that lie in both ranges.
   pure type(age_range) function overlap(one, other)
      type(age_range), intent(in) :: one, other

      overlap = age_range(max(one%first, other%first), min(one%last, other%last))
      if (is_empty(overlap)) overlap = no_ages
   end function

   ! Gives the smallest range that contains both. An empty range must be given as `no_ages`.
   pure type(age_range) function enclosing(one, other)
      type(age_range), intent(in) :: one, other

      enclosing = age_range(min(one%first, other%first), max(one%last, other%last))
   end function

   ! Gives the ages that the same cohorts have a year later.
   pure type(age_range) function a_year_older(ages)
      type(age_range), intent(in) :: ages

      a_year_older = age_range(ages%first + 1, ages%last + 1)
   end function

   ! Gives the range without the ages at either end whose values are zero.
   pure type(age_range) function occupied(ages, values)
      type(age_range), intent(in) :: ages
      real(wp), intent(in) :: values(0:oldest)
      integer :: first, last

      do first = ages%first, ages%last
         if (.not. is_zero(values(first))) exit
      end do
      do last = ages%last, first, -1
         if (.not. is_zero(values(last))) exit
      end do
      occupied = overlap(ages, age_range(first, last))
   end function

   ! Sets the values to zero at the ages that must be added to `ages` to reach over `wanted`.
   pure subroutine widen(values, ages, wanted)
      real(wp), intent(inout) :: values(0:oldest)
      type(age_range), intent(in) :: ages, wanted

      if (is_empty(ages)) then
         values(wanted%first:wanted%last) = 0
      else
         values(wanted%first:ages%first - 1) = 0
         values(ages%last + 1:wanted%last) = 0
      end if
   end subroutine

   ! Moves each value up by one age and multiplies it by that age's factor, in place and from the oldest age down.
   pure subroutine grow_older(ages, factors, values)
      type(age_range), intent(in) :: ages
      real(wp), intent(in) :: factors(0:oldest)
      real(wp), intent(inout) :: values(0:oldest)
      real(wp) :: moved(lanes)
      integer :: top, age

      !GCC$ novector
      do top = ages%last, ages%first + lanes - 1, -lanes
         moved = factors(top - lanes + 1:top)*values(top - lanes:top - 1)
         values(top - lanes + 1:top) = moved
      end do
      !GCC$ novector
      do age = top, ages%first, -1
         values(age) = factors(age)*values(age - 1)
      end do
   end subroutine

   ! Adds the values times one factor to a sum that is defined at those ages.
   pure subroutine add_multiple(ages, factor, values, running)
      type(age_range), intent(in) :: ages
      real(wp), intent(in) :: factor, values(0:oldest)
      real(wp), intent(inout) :: running(0:oldest)

      running(ages%first:ages%last) = running(ages%first:ages%last) + factor*values(ages%first:ages%last)
   end subroutine

   ! Adds the values times one factor to a running sum, whose range grows as needed.
   pure subroutine add(running, ages, factor, values)
      type(series), intent(inout) :: running
      type(age_range), intent(in) :: ages
      real(wp), intent(in) :: factor, values(0:oldest)

      if (is_empty(ages) .or. is_zero(factor)) return
      associate (first => ages%first, last => ages%last)
         if (is_empty(running%ages)) then
            running%values(first:last) = factor*values(first:last)
         else
            call widen(running%values, running%ages, ages)
            call add_multiple(ages, factor, values, running%values)
         end if
      end associate
      running%ages = enclosing(running%ages, ages)
   end subroutine

   ! Adds the values times a factor by age to a running sum, whose range grows as needed.
   pure subroutine add_product(running, ages, factors, values)
      type(series), intent(inout) :: running
      type(age_range), intent(in) :: ages
      real(wp), intent(in) :: factors(0:oldest), values(0:oldest)

      if (is_empty(ages)) return
      associate (first => ages%first, last => ages%last)
         if (is_empty(running%ages)) then
            running%values(first:last) = factors(first:last)*values(first:last)
         else
            call widen(running%values, running%ages, ages)
            running%values(first:last) = running%values(first:last) + factors(first:last)*values(first:last)
         end if
      end associate
      running%ages = enclosing(running%ages, ages)
   end subroutine

   ! Sums the values over a range of ages.
   pure real(wp) function sum_over(ages, values)
      type(age_range), intent(in) :: ages
      real(wp), intent(in) :: values(0:oldest)
      integer :: blocks

      sum_over = 0
      if (is_empty(ages)) return
      blocks = (ages%last + 1 - ages%first)/lanes
      sum_over = total(blocks, values(ages%first:)) + sum(values(ages%first + lanes*blocks:ages%last))
   end function

end module
