! Values by age that are kept only at the ages where they can differ from zero.
module age_ranges
   use axes, only: wp, oldest
   use arithmetic, only: is_zero, lanes
   implicit none
   private
   public :: span, series, no_ages, reported_ages, ones
   public :: is_empty, holds, overlap, hull, occupied, widen, grow_older, add, add_product, value_at

   type :: span
      integer :: first, last
   end type

   ! Outside its ages the values are undefined, and stand for zero.
   type :: series
      type(span) :: ages
      real(wp) :: values(0:oldest)
   end type

   type(span), parameter :: no_ages = span(oldest + 1, -1)
   ! Every pension has ended by the oldest age.
   type(span), parameter :: reported_ages = span(0, oldest - 1)
   real(wp), parameter :: ones(0:oldest) = 1

contains

   elemental logical function is_empty(ages)
      type(span), intent(in) :: ages

      is_empty = ages%first > ages%last
   end function

   pure logical function holds(ages, age)
      type(span), intent(in) :: ages
      integer, intent(in) :: age

      holds = ages%first <= age .and. age <= ages%last
   end function

   pure type(span) function overlap(one, other)
      type(span), intent(in) :: one, other

      overlap = span(max(one%first, other%first), min(one%last, other%last))
      if (is_empty(overlap)) overlap = no_ages
   end function

   ! An empty span must be `no_ages`.
   pure type(span) function hull(one, other)
      type(span), intent(in) :: one, other

      hull = span(min(one%first, other%first), max(one%last, other%last))
   end function

   ! The ages without the zeros at either end.
   pure type(span) function occupied(ages, values)
      type(span), intent(in) :: ages
      real(wp), intent(in) :: values(0:oldest)
      integer :: first, last

      do first = ages%first, ages%last
         if (.not. is_zero(values(first))) exit
      end do
      do last = ages%last, first, -1
         if (.not. is_zero(values(last))) exit
      end do
      occupied = overlap(ages, span(first, last))
   end function

   ! Defines the values over the hull of their own ages and the wanted ones.
   pure subroutine widen(values, ages, wanted)
      real(wp), intent(inout) :: values(0:oldest)
      type(span), intent(in) :: ages, wanted

      if (is_empty(ages)) then
         values(wanted%first:wanted%last) = 0
      else
         values(wanted%first:ages%first - 1) = 0
         values(ages%last + 1:wanted%last) = 0
      end if
   end subroutine

   ! values(age) = factors(age) × values(age - 1), in place: a block at a time from the oldest down.
   pure subroutine grow_older(ages, factors, values)
      type(span), intent(in) :: ages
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

   pure subroutine add(running, ages, factor, values)
      type(series), intent(inout) :: running
      type(span), intent(in) :: ages
      real(wp), intent(in) :: factor, values(0:oldest)

      if (is_empty(ages) .or. is_zero(factor)) return
      associate (first => ages%first, last => ages%last)
         if (is_empty(running%ages)) then
            running%values(first:last) = factor*values(first:last)
         else
            call widen(running%values, running%ages, ages)
            running%values(first:last) = running%values(first:last) + factor*values(first:last)
         end if
      end associate
      running%ages = hull(running%ages, ages)
   end subroutine

   pure subroutine add_product(running, ages, factors, values)
      type(series), intent(inout) :: running
      type(span), intent(in) :: ages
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
      running%ages = hull(running%ages, ages)
   end subroutine

   pure real(wp) function value_at(given, age)
      type(series), intent(in) :: given
      integer, intent(in) :: age

      value_at = 0
      if (holds(given%ages, age)) value_at = given%values(age)
   end function

end module
