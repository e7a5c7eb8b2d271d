! Moves retired pensioners to the working kinds when a widening of coverage (適用拡大) makes them members again
! (pensioners.md).
module coverage_expansion
   use axes
   use age_ranges
   use arithmetic, only: is_zero, quotient
   use pensions_in_force
   use tables, only: projected_group, earnings_pension_age
   implicit none
   private
   public :: bring_in_pensioners

contains

   ! Carries on the pensions that earlier widenings moved, and adds this year's. `moved` holds their earnings-related
   ! amounts, by age, retired kind and economy.
   pure subroutine bring_in_pensioners(group, year, still_working, in_force, moved)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      real(wp), intent(in) :: still_working(0:oldest)
      type(stock), intent(inout) :: in_force(rows)
      real(wp), intent(inout), contiguous :: moved(0:, long_retired:, :)
      integer :: age

      do age = group%terms%last_insured_age, group%terms%earliest_claim_age + 1, -1
         moved(age, :, :) = still_working(age)*moved(age - 1, :, :)
         if (group%newcomers%persons(age, year) > 0) call bring_in(group, year, age, in_force, moved)
      end do
   end subroutine

   ! Takes the newcomers of one age who already have a pension out of the retired kinds, and adds their amounts to
   ! `moved`.
   pure subroutine bring_in(group, year, age, in_force, moved)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(stock), intent(inout) :: in_force(rows)
      real(wp), intent(inout), contiguous :: moved(0:, long_retired:, :)
      real(wp) :: retired, share, persons(0:oldest, bases)
      integer :: pension_age, kind, class, row, e

      pension_age = earnings_pension_age(group, year - age)
      if (age <= pension_age) return
      retired = 0
      do kind = long_retired, short_retired, short_retired - long_retired
         do class = normal, last_class
            retired = retired + held(in_force(row_of(kind, class)), age)
         end do
      end do
      share = quotient(min(group%newcomers%persons(age, year)*group%exits%reentry_share(pension_age, year), retired), retired)

      do kind = long_retired, short_retired, short_retired - long_retired
         do class = normal, last_class
            row = row_of(kind, class)
            if (holds(in_force(row)%ages(earnings_related), age)) then
               do e = 1, size(moved, 3)
                  moved(age, kind, e) = moved(age, kind, e) &
                                        + share*in_force(row)%values(age, current, slot(in_force(row), earnings_related, e))
               end do
            end if
            persons(age, current) = share*held(in_force(row), age)
            if (is_zero(persons(age, current))) cycle
            in_force(row)%values(age, current, pensioners) = held(in_force(row), age) - persons(age, current)
            if (age < group%terms%standard_pension_age) then
               call add_to_stock(in_force(row_of(kind + 1, class)), pensioners, 1, age_range(age, age), persons)
            end if
         end do
      end do
   end subroutine

end module
