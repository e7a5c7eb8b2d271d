! Moves the pensions in force on by one year: some end, and new awards are added (pensioners.md, "One year on").
! The yearly revision (改定率) is left to the indices.
module pension_roll_forward
   use axes
   use age_ranges
   use arithmetic
   use member_cohorts, only: first_projected_born
   use new_awards
   use pensions_in_force
   use survivor_awards, only: oldest_workers_death_rate
   use tables, only: projected_group, shared_past, ordinary_claim_age
   implicit none
   private
   public :: age_pensions

contains

   ! Turns last year's pensions in force of one group into this year's, for every kind and claim class.
   pure subroutine age_pensions(group, past, year, still_working, new, in_force)
      type(projected_group), intent(in) :: group
      type(shared_past), intent(in) :: past
      integer, intent(in) :: year
      real(wp), intent(in) :: still_working(0:oldest)
      type(award_sums), intent(in) :: new(rows)
      type(stock), intent(inout) :: in_force(rows)
      real(wp) :: continuing(0:oldest)
      integer :: kind, row

      call release_pool(group, in_force(row_of(long_service_pool, normal)), in_force(row_of(long_retired, normal)))
      call step_survivors(group, year, in_force(row_of(survivor, normal)))
      do kind = 1, long_service_pool
         associate (first_row => row_of(kind, normal), last_row => row_of(kind, last_class_of(kind)))
            if (any(in_force(first_row:last_row)%is_live)) call share_continuing(group, year, kind, still_working, continuing)
            do row = first_row, last_row
               if (in_force(row)%is_live) call move_on(group, kind, continuing, in_force(row))
               if (.not. is_empty(new(row)%ages)) call add_awards(group, past, year, kind, new(row), in_force(row))
            end do
         end associate
         ! The working kind comes next, and so still holds last year's pensions.
         if (group%terms%is_private .and. (kind == long_retired .or. kind == short_retired)) then
            call retire_oldest_workers(group, year, kind, still_working, in_force)
         end if
      end do
      call raise_old_survivors(group, year, in_force(row_of(old_survivor, normal)))
   end subroutine

   ! Finds, by age, the share of last year's pensions of one kind that are still in force (p in pensioners.md).
   pure subroutine share_continuing(group, year, kind, still_working, continuing)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      real(wp), intent(in) :: still_working(0:oldest)
      real(wp), intent(out) :: continuing(0:oldest)
      integer :: age

      associate (terms => group%terms, lapses => group%lapses)
         select case (kind)
         case (long_working, short_working, old_long_working, old_short_working)
            associate (first => terms%working_pension_first_age, last => terms%earliest_claim_age)
               continuing = 0
               ! A vector exponential would round differently from one processor to another.
               !GCC$ novector
               do age = first, last
                  continuing(age) = exp(-group%exits%exit_rate(age, year))
               end do
               continuing(last + 1:terms%last_member_age - 1) = still_working(last + 1:terms%last_member_age - 1)
            end associate
            if (kind <= short_working) then
               continuing(terms%standard_pension_age:terms%last_insured_age) = 0
            else
               associate (first => year + terms%last_insured_age + 1)
                  continuing(first:) = 1 - lapses%old_age_lapse(first:, year)
               end associate
            end if
         case (disability, old_disability)
            continuing = 1 - lapses%disability_lapse(:, year)
         case (survivor:old_short_survivor)
            continuing = 1 - lapses%survivor_lapse(:, year)
         case default
            continuing = 1 - lapses%old_age_lapse(:, year)
         end select
      end associate
   end subroutine

   ! Makes every item of one stock a year older, and keeps the share that continues.
   pure subroutine move_on(group, kind, continuing, these)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: kind
      real(wp), intent(in) :: continuing(0:oldest)
      type(stock), intent(inout) :: these
      type(age_range) :: ages
      integer :: item, basis, e

      these%is_live = .false.
      do item = 1, items
         if (is_empty(these%ages(item))) cycle
         ages = occupied(overlap(a_year_older(these%ages(item)), ages_that_count(group, kind, item)), continuing)
         do e = 1, versions(these, item)
            do basis = current, guarantee_basis, basis_step(item)
               call grow_older(ages, continuing, these%values(:, basis, slot(these, item, e)))
            end do
         end do
         these%ages(item) = ages
         if (.not. is_empty(ages)) these%is_live = .true.
      end do
   end subroutine

   ! Gives the ages at which an item is kept. The middle-aged widow's addition and the new law's flat-rate part are
   ! not paid from the pension age.
   pure type(age_range) function ages_that_count(group, kind, item) result(ages)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: kind, item

      ages = reported_ages
      if (item == middle_aged_widow) ages%last = group%terms%standard_pension_age - 1 + group%age_rise%largest
      if (item == flat_rate .and. kind <= short_working) ages%last = group%terms%standard_pension_age - 1
   end function

   ! Adds the year's new pensions of one kind and claim class to those in force.
   pure subroutine add_awards(group, past, year, kind, new, these)
      type(projected_group), intent(in) :: group
      type(shared_past), intent(in) :: past
      integer, intent(in) :: year, kind
      type(award_sums), intent(in) :: new
      type(stock), intent(inout) :: these
      real(wp) :: values(0:oldest, bases)
      type(age_range) :: ages
      integer :: list(items), length, place

      call awarded_items(kind, list, length)
      do place = 1, length
         associate (item => list(place))
            ages = overlap(new%ages, ages_that_count(group, kind, item))
            if (is_empty(ages)) cycle
            if (revised(item) == as_earnings) then
               call add_earnings(these, item, ages, earnings_multiple(group, kind, item), new%earnings)
            else
               call new_amounts(group, past, year, kind, item, new, ages, values)
               if (kind == long_service_pool .and. revised(item) == as_flat) values(:, guarantee_basis) = 0
               call add_to_stock(these, item, 1, ages, values)
            end if
         end associate
      end do
   end subroutine

   ! Moves long-service pensioners who reach the standard pension age to the ordinary retired pensioners.
   pure subroutine release_pool(group, pool, retired)
      type(projected_group), intent(in) :: group
      type(stock), intent(inout) :: pool, retired
      integer :: item, e

      if (.not. pool%is_live) return
      associate (age => group%terms%standard_pension_age - 1)
         do item = 1, items
            do e = 1, merge(versions(pool, item), 0, holds(pool%ages(item), age))
               call add_to_stock(retired, item, e, age_range(age, age), pool%values(:, :, slot(pool, item, e)))
            end do
            pool%ages(item) = overlap(pool%ages(item), age_range(0, age - 1))
         end do
      end associate
   end subroutine

   ! Raises the earnings-related amounts of survivors who start to draw their own pension, by the valuation's assumed
   ! step. `these` are still last year's.
   pure subroutine step_survivors(group, year, these)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(stock), intent(inout) :: these
      integer :: item, age, e

      do age = group%terms%standard_pension_age - 1, group%terms%standard_pension_age - 1 + group%age_rise%largest
         if (age + 1 /= ordinary_claim_age(group, year - 1 - age)) cycle
         do item = 1, components
            if (revised(item) /= as_earnings .or. .not. holds(these%ages(item), age)) cycle
            do e = 1, these%economies
               these%values(age, :, slot(these, item, e)) = group%terms%survivor_step*these%values(age, :, slot(these, item, e))
            end do
         end do
      end do
   end subroutine

   ! Moves working pensioners who retire to the retired kind, for the private cohorts that are too old to be projected
   ! as members.
   pure subroutine retire_oldest_workers(group, year, kind, still_working, in_force)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      real(wp), intent(in) :: still_working(0:oldest)
      type(stock), intent(inout) :: in_force(rows)
      real(wp) :: retiring(0:oldest), values(0:oldest, bases)
      type(age_range) :: unprojected, ages
      integer :: class, item, basis, age, e

      unprojected = overlap(age_range(year - first_projected_born(group) + 1, oldest), reported_ages)
      do age = unprojected%first, unprojected%last
         retiring(age) = max(0.0_wp, 1 - still_working(age) - oldest_workers_death_rate(group, year, age)) &
                         *indicator(group%targets%regular_target(age - 1, year - 1) > negligible)
      end do
      unprojected = occupied(unprojected, retiring)
      if (is_empty(unprojected)) return
      do class = normal, last_class
         do item = 1, items
            associate (working => in_force(row_of(kind + 1, class)))
               ages = overlap(a_year_older(working%ages(item)), unprojected)
               if (is_empty(ages)) cycle
               do e = 1, versions(working, item)
                  do basis = current, guarantee_basis, basis_step(item)
                     values(ages%first:ages%last, basis) = &
                        retiring(ages%first:ages%last)*working%values(ages%first - 1:ages%last - 1, basis, slot(working, item, e))
                  end do
                  call add_to_stock(in_force(row_of(kind, class)), item, e, ages, values)
               end do
            end associate
         end do
      end do
   end subroutine

   ! Raises the flat-rate part of old-law survivors' pensions, so that it is no smaller than their deemed basic
   ! pension.
   pure subroutine raise_old_survivors(group, year, these)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(stock), intent(inout) :: these
      real(wp), dimension(0:oldest) :: least, with_child, without_child
      type(age_range) :: ages

      if (.not. these%is_live) return
      with_child = 0
      without_child = 0
      call gather(these, deemed_other, 1.0_wp, with_child)
      call gather(these, deemed_transfer, 1.0_wp, without_child)
      associate (share => group%families%with_child_share(:, year))
         least = share*with_child + (1 - share)*without_child
      end associate
      call gather(these, deemed_old_age, 1.0_wp, least)
      call gather(these, deemed_top_up, 1 - group%terms%top_up_subsidy_share, least)
      call gather(these, flat_rate, -1.0_wp, least)
      call gather(these, transitional_addition, -1.0_wp, least)
      ages = enclosing(occupied(reported_ages, least), these%ages(flat_rate_minor))
      ages = overlap(ages, age_range(group%terms%adult_survivor_age, oldest))
      call cover(these, flat_rate_minor, ages)
      associate (flat => these%values(ages%first:ages%last, current, flat_rate_minor))
         flat = max(flat, least(ages%first:ages%last))
      end associate
   end subroutine

end module
