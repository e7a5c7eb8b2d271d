! Holds the stock of pensions in force (受給権) of one kind and claim class, by age (pensioners.md).
module pensions_in_force
   use axes
   use age_ranges
   use tables, only: projected_group, shared_past, economy_factors
   implicit none
   private
   public :: stock, start_stocks, versions, slot, held, cover, gather, add_to_stock, add_earnings, add_largest_basis

   ! Holds every item by age. An item is undefined outside its ages, and on the bases on which it is not kept.
   type :: stock
      ! This is false only if no item has any ages.
      logical :: is_live
      integer :: economies
      type(age_range) :: ages(items)
      ! These are totals over all pensioners of an age: yen a year at the base year's level, persons, or years of
      ! service. They are by age, basis and `slot`.
      real(wp), allocatable :: values(:, :, :)
   end type

contains

   ! Gives how many versions of an item are kept: one for each economy if it is earnings-related, and otherwise one.
   pure integer function versions(these, item)
      type(stock), intent(in) :: these
      integer, intent(in) :: item

      versions = merge(these%economies, 1, revised(item) == as_earnings)
   end function

   ! Gives the place of an item's values in one economy. It is the item's own number where all economies share them.
   pure integer function slot(these, item, e)
      type(stock), intent(in) :: these
      integer, intent(in) :: item, e

      slot = item
      if (revised(item) == as_earnings) slot = items + e + merge(0, these%economies, item == earnings_related)
   end function

   ! Sets up the pensions in force of every kind and claim class in the base year.
   pure subroutine start_stocks(group, past, economies, in_force, failure)
      type(projected_group), intent(in) :: group
      type(shared_past), intent(in) :: past
      integer, intent(in) :: economies
      type(stock), intent(inout) :: in_force(rows)
      integer, intent(out) :: failure
      integer :: row, kind, class

      do row = 1, rows
         in_force(row)%is_live = .false.
         in_force(row)%economies = economies
         in_force(row)%ages = no_ages
         allocate (in_force(row)%values(0:oldest, bases, items + 2*economies), stat=failure)
         if (failure /= 0) return
      end do
      row = 0
      do kind = 1, kinds
         do class = normal, min(last_class_of(kind), last_stock_class)
            row = row + 1
            call start_stock(group, past, row, in_force(row_of(kind, class)))
         end do
      end do
   end subroutine

   ! Fills one stock from a row of the starting stocks, on every basis.
   pure subroutine start_stock(group, past, row, these)
      type(projected_group), intent(in) :: group
      type(shared_past), intent(in) :: past
      integer, intent(in) :: row
      type(stock), intent(inout) :: these
      real(wp) :: values(0:oldest, bases)
      type(age_range) :: ages
      integer :: item, basis, e

      do item = 1, items
         if (revised(item) == unused) cycle
         select case (item)
         case (pensioners)
            values(:, current) = group%counts%pensioners(:, row)
         case (service_before_1961)
            values(:, current) = group%counts%service_before_1961(:, row)
         case (service_since_1961)
            values(:, current) = group%counts%service_since_1961(:, row)
         case default
            values(:, current) = group%money%amounts(:, row, item)
         end select
         ages = occupied(reported_ages, values(:, current))
         if (revised(item) == as_flat .and. .not. is_empty(ages)) then
            values(:, guarantee_basis) = group%terms%cohort_guarantee*values(:, current)
            values(:, current) = values(:, current)/past%opening_flat_index
         end if
         if (revised(item) == as_earnings) then
            do basis = former, guarantee_basis
               values(:, basis) = group%money%guaranteed_amounts(:, row, merge(1, 2, item == earnings_related), basis)
               ages = enclosing(ages, occupied(reported_ages, values(:, basis)))
            end do
         end if
         do e = 1, versions(these, item)
            call add_to_stock(these, item, e, ages, values)
         end do
      end do
   end subroutine

   ! Gives the number of pensioners of one age, which is 0 outside their range.
   pure real(wp) function held(these, age)
      type(stock), intent(in) :: these
      integer, intent(in) :: age

      held = 0
      if (holds(these%ages(pensioners), age)) held = these%values(age, current, pensioners)
   end function

   ! Extends an item's range to the given ages, with zeros at the new ones.
   pure subroutine cover(these, item, ages)
      type(stock), intent(inout) :: these
      integer, intent(in) :: item
      type(age_range), intent(in) :: ages
      integer :: basis, e

      if (ages%first >= these%ages(item)%first .and. ages%last <= these%ages(item)%last) return
      do e = 1, versions(these, item)
         do basis = current, guarantee_basis, basis_step(item)
            call widen(these%values(:, basis, slot(these, item, e)), these%ages(item), ages)
         end do
      end do
      these%ages(item) = enclosing(these%ages(item), ages)
      these%is_live = .true.
   end subroutine

   ! Adds values by age and basis to one version of an item.
   pure subroutine add_to_stock(these, item, e, ages, values)
      type(stock), intent(inout) :: these
      integer, intent(in) :: item, e
      type(age_range), intent(in) :: ages
      real(wp), intent(in) :: values(0:oldest, bases)
      integer :: basis

      call cover(these, item, ages)
      do basis = current, guarantee_basis, basis_step(item)
         call add_multiple(ages, 1.0_wp, values(:, basis), these%values(:, basis, slot(these, item, e)))
      end do
   end subroutine

   ! Adds a multiple of amounts by basis, economy and age to an earnings-related item.
   pure subroutine add_earnings(these, item, ages, factor, amounts)
      type(stock), intent(inout) :: these
      integer, intent(in) :: item
      type(age_range), intent(in) :: ages
      real(wp), intent(in) :: factor, amounts(bases, these%economies, 0:oldest)
      integer :: e, age

      call cover(these, item, ages)
      do e = 1, these%economies
         associate (at => slot(these, item, e))
            !GCC$ novector
            do age = ages%first, ages%last
               these%values(age, 1:bases, at) = these%values(age, 1:bases, at) + factor*amounts(:, e, age)
            end do
         end associate
      end do
   end subroutine

   ! Adds a multiple of an item that all economies share, on the current basis, to a sum that is defined at every age.
   pure subroutine gather(these, item, factor, running)
      type(stock), intent(in) :: these
      integer, intent(in) :: item
      real(wp), intent(in) :: factor
      real(wp), intent(inout) :: running(0:oldest)

      call add_multiple(these%ages(item), factor, these%values(:, current, item), running)
   end subroutine

   ! Adds the largest of an item's bases in the yen of one economy, times a factor by age, to a sum (step 1 of the
   ! entitlements). This is where the former formula and the cohort guarantee take effect.
   pure subroutine add_largest_basis(running, these, item, economy, e, cohort_guarantee, ages, factors)
      type(series), intent(inout) :: running
      type(stock), intent(in) :: these
      integer, intent(in) :: item, e
      type(economy_factors), intent(in) :: economy
      real(wp), intent(in) :: cohort_guarantee, factors(0:oldest)
      type(age_range), intent(in) :: ages

      if (is_empty(ages)) return
      call widen(running%values, running%ages, ages)
      running%ages = enclosing(running%ages, ages)
      call add_in_yen(revised(item), these%values(:, :, slot(these, item, e)), economy, cohort_guarantee, ages, factors, &
                      running%values)
   end subroutine

   ! Does so for values that are revised in the given way.
   pure subroutine add_in_yen(way, values, economy, cohort_guarantee, ages, factors, running)
      integer, intent(in) :: way
      real(wp), intent(in) :: values(0:oldest, bases), cohort_guarantee, factors(0:oldest)
      type(economy_factors), intent(in) :: economy
      type(age_range), intent(in) :: ages
      real(wp), intent(inout) :: running(0:oldest)
      integer :: age

      associate (of_earnings => economy%earnings_index, of_flat => economy%flat_index)
         select case (way)
         case (as_earnings)
            do age = ages%first, ages%last
               running(age) = running(age) + factors(age)*max(of_earnings(age, current)*values(age, current), &
                                                              of_earnings(age, former)*values(age, former), &
                                                              of_earnings(age, guarantee_basis)*values(age, guarantee_basis))
            end do
         case (as_flat)
            do age = ages%first, ages%last
               running(age) = running(age) &
                              + factors(age)*max(of_flat(age)*values(age, current), of_flat(0)*values(age, guarantee_basis))
            end do
         case (as_supplement)
            do age = ages%first, ages%last
               running(age) = running(age) &
                              + factors(age)*of_flat(0)*max(values(age, current), cohort_guarantee*values(age, current))
            end do
         case default
            do age = ages%first, ages%last
               running(age) = running(age) + factors(age)*values(age, current)
            end do
         end select
      end associate
   end subroutine

end module
