! Holds the stock of pensions in force (受給権) of one kind and claim class, by age (pensioners.md).
module pensions_in_force
   use axes
   use age_ranges
   use tables, only: projected_group
   implicit none
   private
   public :: stock, start_stocks, held, cover, gather, add_to_stock, add_largest_basis

   ! Holds every item by age. An item is undefined outside its ages, and on the bases on which it is not kept.
   type :: stock
      ! This is false only if no item has any ages.
      logical :: is_live
      type(age_range) :: ages(items)
      ! These are totals over all pensioners of an age: yen a year, persons, or years of service.
      real(wp) :: values(0:oldest, bases, items)
   end type

contains

   ! Sets up the pensions in force of every kind and claim class in the base year.
   pure subroutine start_stocks(group, in_force)
      type(projected_group), intent(in) :: group
      type(stock), intent(inout) :: in_force(rows)
      integer :: row, kind, class

      do row = 1, rows
         in_force(row)%is_live = .false.
         in_force(row)%ages = no_ages
      end do
      row = 0
      do kind = 1, kinds
         do class = normal, min(last_class_of(kind), last_stock_class)
            row = row + 1
            call start_stock(group, row, in_force(row_of(kind, class)))
         end do
      end do
   end subroutine

   ! Fills one stock from a row of the starting stocks, on every basis.
   pure subroutine start_stock(group, row, these)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: row
      type(stock), intent(inout) :: these
      real(wp) :: values(0:oldest, bases)
      type(age_range) :: ages
      integer :: item, basis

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
         if (revised(item) == as_flat) values(:, guarantee_basis) = group%terms%cohort_guarantee*values(:, current)
         if (revised(item) == as_earnings) then
            do basis = former, guarantee_basis
               values(:, basis) = group%money%guaranteed_amounts(:, row, merge(1, 2, item == earnings_related), basis)
               ages = enclosing(ages, occupied(reported_ages, values(:, basis)))
            end do
         end if
         call add_to_stock(these, item, ages, values)
      end do
   end subroutine

   ! Gives the value of an item at one age, which is 0 outside its range.
   pure real(wp) function held(these, item, basis, age)
      type(stock), intent(in) :: these
      integer, intent(in) :: item, basis, age

      held = 0
      if (holds(these%ages(item), age)) held = these%values(age, basis, item)
   end function

   ! Extends an item's range to the given ages, with zeros at the new ones.
   pure subroutine cover(these, item, ages)
      type(stock), intent(inout) :: these
      integer, intent(in) :: item
      type(age_range), intent(in) :: ages
      integer :: basis

      if (ages%first >= these%ages(item)%first .and. ages%last <= these%ages(item)%last) return
      do basis = current, guarantee_basis, basis_step(item)
         call widen(these%values(:, basis, item), these%ages(item), ages)
      end do
      these%ages(item) = enclosing(these%ages(item), ages)
      these%is_live = .true.
   end subroutine

   ! Adds values by age and basis to one item of a stock.
   pure subroutine add_to_stock(these, item, ages, values)
      type(stock), intent(inout) :: these
      integer, intent(in) :: item
      type(age_range), intent(in) :: ages
      real(wp), intent(in) :: values(0:oldest, bases)
      integer :: basis

      call cover(these, item, ages)
      associate (first => ages%first, last => ages%last)
         do basis = current, guarantee_basis, basis_step(item)
            these%values(first:last, basis, item) = these%values(first:last, basis, item) + values(first:last, basis)
         end do
      end associate
   end subroutine

   ! Adds a multiple of an item to a sum that is defined at every age.
   pure subroutine gather(these, item, basis, factor, running)
      type(stock), intent(in) :: these
      integer, intent(in) :: item, basis
      real(wp), intent(in) :: factor
      real(wp), intent(inout) :: running(0:oldest)

      associate (first => these%ages(item)%first, last => these%ages(item)%last)
         running(first:last) = running(first:last) + factor*these%values(first:last, basis, item)
      end associate
   end subroutine

   ! Adds the largest of an item's bases, times a factor by age, to a sum (step 1 of the entitlements). This is where
   ! the former formula and the cohort guarantee take effect.
   pure subroutine add_largest_basis(running, these, item, cohort_guarantee, ages, factors)
      type(series), intent(inout) :: running
      type(stock), intent(in) :: these
      integer, intent(in) :: item
      real(wp), intent(in) :: cohort_guarantee, factors(0:oldest)
      type(age_range), intent(in) :: ages
      integer :: age

      if (is_empty(ages)) return
      call widen(running%values, running%ages, ages)
      running%ages = enclosing(running%ages, ages)
      select case (revised(item))
      case (as_earnings)
         do age = ages%first, ages%last
            running%values(age) = running%values(age) + factors(age)* &
               max(these%values(age, current, item), these%values(age, former, item), these%values(age, guarantee_basis, item))
         end do
      case (as_flat)
         do age = ages%first, ages%last
            running%values(age) = running%values(age) + factors(age)* &
               max(these%values(age, current, item), these%values(age, guarantee_basis, item))
         end do
      case default
         associate (guaranteed => merge(cohort_guarantee, 1.0_wp, revised(item) == as_supplement))
            do age = ages%first, ages%last
               running%values(age) = running%values(age) + factors(age)* &
                  max(these%values(age, current, item), guaranteed*these%values(age, current, item))
            end do
         end associate
      end select
   end subroutine

end module
