! The method's ε and ⊘, and sums over durations.
module arithmetic
   use axes, only: wp
   implicit none
   private
   public :: negligible, lanes, quotient, indicator, reaches, is_zero, total, dot

   real(wp), parameter :: negligible = 1e-6_wp

   ! A sum is taken as this many running sums side by side, so its order is the same on every processor.
   integer, parameter :: lanes = 4

contains

   elemental real(wp) function quotient(dividend, divisor)
      real(wp), intent(in) :: dividend, divisor

      quotient = merge(dividend, 0.0_wp, divisor > negligible)/max(divisor, negligible)
   end function

   elemental real(wp) function indicator(test)
      logical, intent(in) :: test

      indicator = merge(1.0_wp, 0.0_wp, test)
   end function

   elemental logical function reaches(years, threshold)
      real(wp), intent(in) :: years, threshold

      reaches = years >= threshold - negligible
   end function

   ! False for a NaN, which must reach the output to be reported.
   elemental logical function is_zero(number)
      real(wp), intent(in) :: number

      is_zero = abs(number) <= 0
   end function

   pure real(wp) function total(blocks, values)
      integer, intent(in) :: blocks
      real(wp), intent(in) :: values(lanes, blocks)
      real(wp) :: running(lanes)
      integer :: block

      running = 0
      do block = 1, blocks
         running = running + values(:, block)
      end do
      total = (running(1) + running(3)) + (running(2) + running(4))
   end function

   pure real(wp) function dot(blocks, weights, values)
      integer, intent(in) :: blocks
      real(wp), intent(in) :: weights(lanes, blocks), values(lanes, blocks)
      real(wp) :: running(lanes)
      integer :: block

      running = 0
      do block = 1, blocks
         running = running + weights(:, block)*values(:, block)
      end do
      dot = (running(1) + running(3)) + (running(2) + running(4))
   end function

end module
