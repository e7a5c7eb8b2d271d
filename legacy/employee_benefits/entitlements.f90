! The entitled count and amounts V of one kind, summed over classes. The steps are those of pensioners.md.
module entitlements
   use axes
   use arithmetic, only: negligible, indicator, quotient
   use claims, only: settled_claims, apply_claims
   use long_records, only: record_corrections, corrected_items
   use spans
   use stocks
   use tables, only: projected_group
   use weights
   implicit none
   private
   public :: pension_state, entitle, subsidy_share

   ! All that a group's pensions carry from one year to the next.
   type :: pension_state
      type(stock) :: in_force(rows)
      type(settled_claims) :: settled
      type(record_corrections) :: corrections
      real(wp) :: moved(0:oldest, long_retired:short_retired)        ! Z
   end type

contains

   ! `paid_counts` is pn′, on which η depends.
   pure subroutine entitle(group, year, kind, state, paid_counts, entitled)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      type(pension_state), intent(in) :: state
      real(wp), intent(in) :: paid_counts(0:oldest)
      type(entitlement), intent(inout) :: entitled(pensioners)
      type(series) :: share
      integer :: class, item

      entitled%whole%ages = no_ages
      entitled%before_1961%ages = no_ages
      do class = last_class_of(kind), normal + 1, -1
         if (.not. state%in_force(row_of(kind, class))%is_live) cycle
         call subsidy_share(group, state%in_force(row_of(kind, class)), paid_counts, share)
         call add_class(group, year, kind, class, state, share, entitled)
      end do
      call subsidy_share(group, state%in_force(row_of(kind, normal)), paid_counts, share)
      call add_class(group, year, kind, normal, state, share, entitled)
      if (kind <= short_working) call add_corrections(group, year, kind, state, share, entitled)

      do item = 1, components
         if (.not. is_empty(entitled(item)%whole%ages)) call weigh(group, year, kind, item, entitled(item))
      end do
      if (kind == long_retired) call add_pool(group, year, state%in_force(row_of(long_service_pool, normal)), entitled)
      if (kind <= short_working) call add_widenings(group, kind, state, entitled(earnings_related))
      if (kind <= long_working) call take_off_excess(kind, state%corrections, share, entitled)
      if (kind == disability .or. kind == survivor) call lengthen_period(group, year, entitled)
   end subroutine

   ! η
   pure subroutine subsidy_share(group, these, paid_counts, share)
      type(projected_group), intent(in) :: group
      type(stock), intent(in) :: these
      real(wp), intent(in) :: paid_counts(0:oldest)
      type(series), intent(inout) :: share
      real(wp) :: since(0:oldest), before
      integer :: age

      share%ages = these%ages(service_before_1961)
      if (is_empty(share%ages)) return
      since = 0
      call gather(these, service_since_1961, current, 1.0_wp, since)
      do age = share%ages%first, share%ages%last
         before = paid_counts(age)*these%values(age, current, service_before_1961)
         share%values(age) = group%terms%subsidy_base_factor*indicator(before >= negligible) &
                             *quotient(before, before + paid_counts(age)*since(age))
      end do
      share%ages = occupied(share%ages, share%values)
   end subroutine

   pure subroutine accumulate(entitled, sign, amount, share)
      type(entitlement), intent(inout) :: entitled
      real(wp), intent(in) :: sign
      type(series), intent(in) :: amount, share
      real(wp) :: signed(0:oldest)
      type(span) :: ages

      call add(entitled%whole, amount%ages, sign, amount%values)
      ages = overlap(amount%ages, share%ages)
      signed(ages%first:ages%last) = sign*share%values(ages%first:ages%last)
      call add_product(entitled%before_1961, ages, signed, amount%values)
   end subroutine

   ! Steps 1, 2 and 6, and the claim factors of step 4.
   pure subroutine add_class(group, year, kind, class, state, share, entitled)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind, class
      type(pension_state), intent(in) :: state
      type(series), intent(in) :: share
      type(entitlement), intent(inout) :: entitled(pensioners)
      type(series) :: amount
      integer :: item

      associate (these => state%in_force(row_of(kind, class)))
         do item = 1, pensioners
            if (item == minimum_guarantee) then
               call missing_from_minimum(group, year, kind, these, amount)
               if (is_empty(amount%ages)) cycle
            else
               if (is_empty(these%ages(item))) cycle
               call largest_basis(these, item, group%terms%cohort_floor, amount)
            end if
            if (kind <= short_working) call apply_claims(group, state%settled, year, item, class, amount)
            call accumulate(entitled(item), 1.0_wp, amount, share)
         end do
      end associate
   end subroutine

   pure subroutine missing_from_minimum(group, year, kind, these, missing)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      type(stock), intent(in) :: these
      type(series), intent(inout) :: missing
      integer, parameter :: counted(*) = [minimum_guarantee, earnings_related_minor, flat_rate_minor, &
                                          old_widow_addition, child_supplement]
      type(series) :: amount
      real(wp) :: children(0:oldest)
      integer :: place

      missing%ages = no_ages
      do place = 1, merge(5, 3, kind == old_survivor)
         if (is_empty(these%ages(counted(place)))) cycle
         call largest_basis(these, counted(place), group%terms%cohort_floor, amount)
         if (counted(place) == child_supplement) then
            call dependants(group, year, kind, child_supplement, amount%ages, children)
            associate (first => amount%ages%first, last => amount%ages%last)
               amount%values(first:last) = amount%values(first:last)*children(first:last)
            end associate
         end if
         call add(missing, amount%ages, merge(1.0_wp, -1.0_wp, place == 1), amount%values)
      end do
      associate (first => missing%ages%first, last => missing%ages%last)
         missing%values(first:last) = max(0.0_wp, missing%values(first:last))
      end associate
   end subroutine

   ! Step 3.
   pure subroutine add_corrections(group, year, kind, state, share, entitled)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      type(pension_state), intent(in) :: state
      type(series), intent(in) :: share
      type(entitlement), intent(inout) :: entitled(pensioners)
      type(series) :: amount
      integer :: place

      do place = 1, size(corrected_items)
         if (is_empty(state%corrections%added(kind, place)%ages)) cycle
         amount = state%corrections%added(kind, place)
         call apply_claims(group, state%settled, year, corrected_items(place), normal, amount)
         call accumulate(entitled(corrected_items(place)), 1.0_wp, amount, share)
      end do
   end subroutine

   ! Step 5. Neither this nor step 7 reaches anyone old enough to have served before 1961.
   pure subroutine add_pool(group, year, pool, entitled)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(stock), intent(in) :: pool
      type(entitlement), intent(inout) :: entitled(pensioners)
      integer, parameter :: paid(*) = [pensioners, earnings_related, flat_rate, spouse_supplement, special_supplement, &
                                       child_supplement]
      type(series) :: amount
      real(wp) :: factors(0:oldest)
      integer :: place

      if (.not. pool%is_live) return
      do place = 1, size(paid)
         call largest_basis(pool, paid(place), group%terms%cohort_floor, amount)
         factors = 1
         if (revised(paid(place)) == as_supplement) call dependants(group, year, long_retired, paid(place), amount%ages, factors)
         call add_product(entitled(paid(place))%whole, amount%ages, factors, amount%values)
      end do
   end subroutine

   ! Step 7.
   pure subroutine add_widenings(group, kind, state, entitled)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: kind
      type(pension_state), intent(in) :: state
      type(entitlement), intent(inout) :: entitled
      type(span) :: ages
      integer :: retired

      retired = merge(kind - 1, kind, is_working(kind))
      ages = occupied(span(group%terms%earliest_claim_age, group%terms%last_insured_age), state%moved(:, retired))
      call add(entitled%whole, ages, merge(1.0_wp, -1.0_wp, is_working(kind)), state%moved(:, retired))
   end subroutine

   ! Step 8.
   pure subroutine take_off_excess(kind, corrections, share, entitled)
      integer, intent(in) :: kind
      type(record_corrections), intent(in) :: corrections
      type(series), intent(in) :: share
      type(entitlement), intent(inout) :: entitled(pensioners)
      integer :: place

      do place = 1, size(corrected_items)
         call accumulate(entitled(corrected_items(place)), -1.0_wp, corrections%excess(kind, place), share)
      end do
   end subroutine

   ! Step 9.
   pure subroutine lengthen_period(group, year, entitled)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(entitlement), intent(inout) :: entitled(pensioners)
      integer, parameter :: lengthened(*) = [flat_rate, middle_aged_widow, flat_rate_minor, basic, &
                                             minimum_guarantee, minimum_guarantee]
      real(wp) :: factors(0:oldest)
      integer :: place

      associate (years => group%statute%basic_years_in_force(year:year - oldest:-1, year), &
                 ordinary => group%terms%ordinary_basic_years)
         if (all(years <= ordinary)) return
         factors = years/ordinary
      end associate
      do place = 1, size(lengthened)
         call multiply(entitled(lengthened(place)), factors)
      end do
   end subroutine

end module
