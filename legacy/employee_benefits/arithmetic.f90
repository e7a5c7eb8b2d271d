! Provides division that is safe for empty cells, and sums over durations that give the same bits on every processor.
module arithmetic
   use axes, only: wp
   implicit none
   private
   public :: negligible, lanes, quotient, indicator, reaches, is_zero, total, weighted_sum, weighted_sums, across

   ! A head count or a length of service below this size counts as nothing (ε in factors.md).
   real(wp), parameter :: negligible = 1e-6_wp

   ! A sum is taken as this many running sums side by side, so its order is the same on every processor.
   integer, parameter :: lanes = 4

contains

   ! Divides, but gives 0 where the divisor is negligible or negative (⊘ in factors.md).
   elemental real(wp) function quotient(dividend, divisor)
      real(wp), intent(in) :: dividend, divisor

      quotient = merge(dividend, 0.0_wp, divisor > negligible)/max(divisor, negligible)
   end function

   ! Gives 1 if the test holds, and 0 otherwise.
   elemental real(wp) function indicator(test)
      logical, intent(in) :: test

      indicator = merge(1.0_wp, 0.0_wp, test)
   end function

   ! Tells whether a length of service reaches a threshold, allowing for rounding errors.
   elemental logical function reaches(years, threshold)
      real(wp), intent(in) :: years, threshold

      reaches = years >= threshold - negligible
   end function

   ! Tells whether a number is exactly zero. A NaN is not, so that it reaches the output and is reported.
   elemental logical function is_zero(number)
      real(wp), intent(in) :: number

      is_zero = abs(number) <= 0
   end function

   ! Sums values over durations. Here and below, the directive makes the compiler keep the lanes together as one
   ! vector.
   pure real(wp) function total(blocks, values)
      integer, intent(in) :: blocks
      real(wp), intent(in) :: values(lanes, blocks)
      real(wp) :: running(lanes)
      integer :: block, lane

      running = 0
      do block = 1, blocks
         !GCC$ unroll 1
         do lane = 1, lanes
            running(lane) = running(lane) + values(lane, block)
         end do
      end do
      total = across(running)
   end function

   ! Sums a quantity that is given per head over the persons.
   pure real(wp) function weighted_sum(blocks, persons, per_head)
      integer, intent(in) :: blocks
      real(wp), dimension(lanes, blocks), intent(in) :: persons, per_head
      real(wp) :: running(lanes)
      integer :: block, lane

      running = 0
      do block = 1, blocks
         !GCC$ unroll 1
         do lane = 1, lanes
            running(lane) = running(lane) + persons(lane, block)*per_head(lane, block)
         end do
      end do
      weighted_sum = across(running)
   end function

   ! Sums three such quantities at once, such as an amount on each basis.
   pure subroutine weighted_sums(blocks, persons, first, second, third, sums)
      integer, intent(in) :: blocks
      real(wp), dimension(lanes, blocks), intent(in) :: persons, first, second, third
      real(wp), intent(out) :: sums(3)
      real(wp), dimension(lanes) :: of_first, of_second, of_third
      integer :: block, lane

      of_first = 0
      of_second = 0
      of_third = 0
      do block = 1, blocks
         !GCC$ unroll 1
         do lane = 1, lanes
            of_first(lane) = of_first(lane) + persons(lane, block)*first(lane, block)
            of_second(lane) = of_second(lane) + persons(lane, block)*second(lane, block)
            of_third(lane) = of_third(lane) + persons(lane, block)*third(lane, block)
         end do
      end do
      sums = [across(of_first), across(of_second), across(of_third)]
   end subroutine

   ! Adds up the running sums of the lanes, in a fixed order.
   pure real(wp) function across(running)
      real(wp), intent(in) :: running(lanes)

      across = (running(1) + running(3)) + (running(2) + running(4))
   end function

end module
