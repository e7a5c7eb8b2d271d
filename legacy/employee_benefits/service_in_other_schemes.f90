! Moves pensions from the short-record kinds to the long-record kinds, where service in other schemes makes the record
! long (pensioners.md, "Short records that prove long").
module service_in_other_schemes
   use axes
   use age_ranges
   use early_and_late_claims, only: has_started, apply_age_rise
   use member_cohorts, only: first_projected_born
   use new_awards, only: award_sums, new_amounts
   use pensions_in_force, only: stock, add_largest_basis
   use tables, only: projected_group, shared_past, economy_factors, earnings_pension_age
   implicit none
   private
   public :: record_corrections, corrected_items, start_corrections, correct_records

   integer, parameter :: corrected_items(*) = [pensioners, earnings_related, transitional_addition, spouse_supplement, &
                                               child_supplement, transfer_addition, basic, special_supplement]

   ! Holds the corrections of one group in one economy, by kind and corrected item. They are in each year's yen,
   ! since the official method does not revise a transfer.
   type :: record_corrections
      ! This is what each kind gains by age, or loses if negative (T in pensioners.md).
      real(wp) :: transfers(0:oldest, long_working:short_working, size(corrected_items))
      ! Step 3 of the entitlements adds `added` to the normal claim class, and step 8 takes `excess` off it.
      type(series) :: added(long_retired:short_working, size(corrected_items))
      type(series) :: excess(long_retired:long_working, size(corrected_items))
   end type

contains

   ! Sets all corrections to zero for the base year.
   elemental subroutine start_corrections(corrections)
      type(record_corrections), intent(out) :: corrections

      corrections%transfers = 0
      corrections%added%ages = no_ages
      corrections%excess%ages = no_ages
   end subroutine

   ! Computes this year's corrections of every item.
   pure subroutine correct_records(group, past, economy, e, year, still_working, new, in_force, corrections)
      type(projected_group), intent(in) :: group
      type(shared_past), intent(in) :: past
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: e, year
      real(wp), intent(in) :: still_working(0:oldest)
      type(award_sums), intent(in) :: new(rows)
      type(stock), intent(in) :: in_force(rows)
      type(record_corrections), intent(inout) :: corrections
      integer :: place

      do place = 1, size(corrected_items)
         associate (item => corrected_items(place))
            call carry_transfers(group, past, economy, e, year, item, still_working, new, corrections%transfers(:, :, place))
            call limit_transfers(group, economy, e, year, item, in_force, corrections%transfers(:, :, place), &
                                 corrections%added(:, place), corrections%excess(:, place))
         end associate
      end do
   end subroutine

   ! Gives the measure of `record_retention` that applies to an item.
   pure integer function measure_of(item)
      integer, intent(in) :: item

      measure_of = merge(earnings_measure, merge(basic_measure, count_measure, item == basic), item == earnings_related)
   end function

   ! Moves last year's transfers of one item on by a year, and starts new ones from this year's awards.
   pure subroutine carry_transfers(group, past, economy, e, year, item, still_working, new, transfers)
      type(projected_group), intent(in) :: group
      type(shared_past), intent(in) :: past
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: e, year, item
      real(wp), intent(in) :: still_working(0:oldest)
      type(award_sums), intent(in) :: new(rows)
      real(wp), intent(inout) :: transfers(0:oldest, long_working:short_working)
      real(wp) :: lost(long_working:short_working), shift(long_working:short_working)
      integer :: age, kind, measure

      measure = measure_of(item)
      lost = group%record_retention(measure, long_working:) - 1
      associate (terms => group%terms)
         do age = terms%last_member_age, terms%earliest_claim_age, -1
            transfers(age, long_working) = transfers(age - 1, long_working)*still_working(age)
            transfers(age, short_retired) = transfers(age - 1, short_retired)*(1 - group%lapses%old_age_lapse(age, year))
            transfers(age, short_working) = transfers(age - 1, short_working)*still_working(age)
         end do
         shift = 0
         if (year == 1) shift = [terms%transfer_shift_long(measure), 0.0_wp, terms%transfer_shift_short(measure)]
         do age = terms%earliest_claim_age, terms%last_insured_age
            if (age == earnings_pension_age(group, year - age)) then
               do kind = short_retired, short_working
                  transfers(age, kind) = awarded(kind, age)*lost(kind)
               end do
               transfers(age, long_working) = -sum(transfers(age, short_retired:))*terms%transfer_to_working(measure)
            else if ((year == 1 .and. age >= terms%standard_pension_age) &
                     .or. (age == terms%standard_pension_age .and. year - age <= terms%transfer_last_born)) then
               do kind = long_working, short_working, short_working - long_working
                  transfers(age, kind) = awarded(kind, age)*(lost(kind) + shift(kind))
               end do
            end if
         end do
      end associate
   contains
      ! Gives this year's new awards of the item, in the normal claim class and on the current basis.
      pure real(wp) function awarded(kind, age)
         integer, intent(in) :: kind, age
         real(wp) :: values(0:oldest, bases)
         type(age_range) :: ages

         awarded = 0
         associate (these => new(row_of(kind, normal)))
            if (.not. holds(these%ages, age)) return
            if (item == earnings_related) then
               awarded = economy%earnings_index(age, current)*these%earnings(current, e, age)
               return
            end if
            ages = age_range(age, age)
            call new_amounts(group, past, year, kind, item, these, ages, values)
         end associate
         awarded = values(age, current)
         if (item /= pensioners) awarded = awarded*economy%flat_index(merge(age, 0, revised(item) == as_flat))
      end function
   end subroutine

   ! Limits the transfers so that short records keep at least their retained share, and notes the excess (step 3 of
   ! the entitlements).
   pure subroutine limit_transfers(group, economy, e, year, item, in_force, transfers, added, excess)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: e, year, item
      type(stock), intent(in) :: in_force(rows)
      real(wp), intent(in) :: transfers(0:oldest, long_working:short_working)
      type(series), intent(inout) :: added(long_retired:short_working), excess(long_retired:long_working)
      type(series) :: short(short_retired:short_working)
      real(wp) :: lost(short_retired:short_working), retired_excess
      type(age_range) :: ages, first_cohorts
      integer :: age, kind

      lost = group%record_retention(measure_of(item), short_retired:) - 1
      ages = age_range(group%terms%earliest_claim_age, group%terms%last_member_age)
      do kind = short_retired, short_working
         short(kind)%ages = no_ages
         associate (these => in_force(row_of(kind, normal)))
            call add_largest_basis(short(kind), these, item, economy, e, group%terms%cohort_guarantee, these%ages(item), ones)
         end associate
         ages = enclosing(ages, short(kind)%ages)
      end do
      do kind = short_retired, short_working
         call widen(short(kind)%values, short(kind)%ages, ages)
      end do
      retired_excess = merge(0.0_wp, 1.0_wp, logical(group%terms%keeps_short_retired_excess))
      do age = ages%first, ages%last
         added(long_retired)%values(age) = -sum(transfers(age, :))
         added(long_working)%values(age) = transfers(age, long_working)
         do kind = short_retired, short_working
            added(kind)%values(age) = max(transfers(age, kind), lost(kind)*short(kind)%values(age))
         end do
         excess(long_retired)%values(age) = added(short_working)%values(age) - transfers(age, short_working) &
                                            + retired_excess*(added(short_retired)%values(age) - transfers(age, short_retired))
         excess(long_working)%values(age) = 0
      end do

      first_cohorts = overlap(ages, age_range(year - group%terms%transfer_last_born, year - first_projected_born(group)))
      do age = first_cohorts%first, first_cohorts%last
         added(long_retired)%values(age) = 0
         added(short_retired)%values(age) = 0
         excess(long_retired)%values(age) = 0
         excess(long_working)%values(age) = added(short_working)%values(age) - transfers(age, short_working)
      end do
      ! What is added goes through step 2 with the claim factors. The excess does not.
      do age = ages%first, group%terms%standard_pension_age - 1
         if (.not. has_started(group, item, normal, year - age, age)) excess%values(age) = 0
      end do
      do kind = long_retired, short_working
         added(kind)%ages = occupied(ages, added(kind)%values)
      end do
      do kind = long_retired, long_working
         call apply_age_rise(group, year, item, ages%first, ages%last, excess(kind)%values)
         excess(kind)%ages = occupied(ages, excess(kind)%values)
      end do
   end subroutine

end module
