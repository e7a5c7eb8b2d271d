! Finds the shares of pensions that are paid, and not suspended (支給停止). The earnings test (在職老齢年金) is in the shares of
! the working kinds (factors.md, "Share that is paid").
module suspensions
   use axes
   use age_ranges, only: age_range
   use tables, only: projected_group
   implicit none
   private
   public :: paid_shares_of_kind, find_paid_shares, share_paid

   ! Holds the shares that are paid of one kind, by age.
   type :: paid_shares_of_kind
      ! These are the shares of the amounts, of the number of pensions, and of the basic pension's amounts.
      real(wp), dimension(0:oldest) :: amounts, counts, basic_amounts
      ! This is the share of the amounts if the earnings test is not lifted.
      real(wp) :: amounts_under_current_law(0:oldest)
   end type

contains

   ! Finds this year's paid shares of one kind, with any lifting of the earnings test.
   pure subroutine find_paid_shares(group, year, kind, paid)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      type(paid_shares_of_kind), intent(out) :: paid
      integer, parameter :: column(kinds) = [long_column, long_column, short_column, short_column, 0, 0, 0, 0, &
                                             disability_column, disability_column, spread(survivor_column, 1, 3)]

      associate (given => group%paid_shares, terms => group%terms)
         paid%amounts = given%paid_share(:, kind, year)
         paid%counts = given%paid_count_share(:, kind, year)
         if (kind == old_long_working .or. kind == old_short_working) then
            call move_toward_retired(group, year, kind, terms%old_law_working_end_age, 1.0_wp, paid)
         end if
         if (column(kind) == 0) then
            paid%basic_amounts = paid%counts
         else
            paid%basic_amounts = given%basic_paid_share(:, column(kind), year)
         end if
         paid%amounts_under_current_law = paid%amounts
         if (is_working(kind) .and. terms%lifted_share(year) > 0) then
            call move_toward_retired(group, year, kind, terms%standard_pension_age, terms%lifted_share(year), paid)
         end if
      end associate
   end subroutine

   ! Moves the paid shares of a working kind part of the way to those of its retired kind, from `first_age` on.
   pure subroutine move_toward_retired(group, year, kind, first_age, share, paid)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind, first_age
      real(wp), intent(in) :: share
      type(paid_shares_of_kind), intent(inout) :: paid

      associate (given => group%paid_shares)
         paid%amounts(first_age:) = (1 - share)*paid%amounts(first_age:) + share*given%paid_share(first_age:, kind - 1, year)
         paid%counts(first_age:) = (1 - share)*paid%counts(first_age:) + share*given%paid_count_share(first_age:, kind - 1, year)
      end associate
   end subroutine

   ! Gives the factor by age that turns one entitled component into a paid amount: its paid share, times any loading.
   pure subroutine share_paid(group, year, kind, item, paid, ages, factors)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind, item
      type(paid_shares_of_kind), intent(in) :: paid
      type(age_range), intent(in) :: ages
      real(wp), intent(inout) :: factors(0:oldest)

      associate (first => ages%first, last => ages%last, terms => group%terms)
         select case (item)
         case (basic, transfer_addition, basic_child_addition)
            factors(first:last) = paid%basic_amounts(first:last)
         case (spouse_supplement, child_supplement, special_supplement)
            factors(first:last) = paid%amounts(first:last)*terms%supplement_loading(kind, year)
         case (deemed_old_age:deemed_child)
            if (kind == old_disability .and. any(item == [deemed_other, deemed_spouse, deemed_child])) then
               factors(first:last) = group%paid_shares%basic_paid_share(first:last, old_disability_column, year)
            else
               factors(first:last) = paid%amounts(first:last)
            end if
         case default
            factors(first:last) = paid%amounts(first:last)*terms%loading(kind, year)
         end select
      end associate
   end subroutine

end module
