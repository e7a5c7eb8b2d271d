! Members who become disabled or die, and deferred members who die (awards.md).
module casualties
   use axes
   use arithmetic
   use awards
   use careers
   use cells
   use earnings, only: years_pay
   use head_counts, only: flows
   use tables, only: projected_group
   implicit none
   private
   public :: award_casualties

contains

   ! `deaths` are the sums of a survivor's award, before the shares that leave a survivor.
   pure subroutine award_casualties(group, year, age, these, flow, pay, found, disabled, deaths)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(cohort), intent(in) :: these
      type(flows), intent(in) :: flow
      type(years_pay), intent(in) :: pay
      type(careers_by_cell), intent(inout) :: found
      type(award_sums), intent(inout) :: disabled
      real(wp), intent(out) :: deaths(widow_heads)
      real(wp) :: sums(old_age_sums)

      sums = 0
      call members_casualties(group, these, flow, pay, sums(:last_earnings), deaths(:last_earnings))
      if (.not. is_zero(sums(heads))) call award(disabled, age, 1.0_wp, sums)
      deaths(old_service) = 0
      deaths(basic_heads) = deaths(heads)
      call add_deferred_deaths(group, year, age, these, flow, found, deaths(:last_earnings))
      deaths(widow_heads) = deaths(heads)
   end subroutine

   pure subroutine members_casualties(group, these, flow, pay, disabled, dead)
      type(projected_group), intent(in) :: group
      type(cohort), intent(in) :: these
      type(flows), intent(in) :: flow
      type(years_pay), intent(in) :: pay
      real(wp), intent(out) :: disabled(last_earnings), dead(last_earnings)
      real(wp), dimension(0:longest_duration) :: years, multiple
      real(wp), dimension(0:longest_duration, bases) :: amount, raised
      real(wp) :: per_yen(bases)
      integer :: t, basis

      per_yen = value_of(group, late)
      associate (least => group%terms%least_service_years)
         do t = 0, last_cell(these)
            years(t) = max(0.0_wp, these%service(t, member, total_service) - 0.5_wp)
            multiple(t) = quotient(least, min(years(t), least))
            amount(t, :) = per_yen*max(0.0_wp, these%earnings(t, member, :, late) - pay%credit*pay%half_year(t))
         end do
      end associate
      if (these%holds_earnings(early)) then
         per_yen = value_of(group, early)
         do t = 0, last_cell(these)
            amount(t, :) = amount(t, :) + per_yen*these%earnings(t, member, :, early)
         end do
      end if
      do t = 0, last_cell(these)
         raised(t, :) = multiple(t)*amount(t, :)
         amount(t, :) = max(amount(t, :), raised(t, :))
      end do
      disabled(heads) = total(these%blocks, flow%disabled)
      disabled(service) = dot(these%blocks, flow%disabled, years)
      dead(heads) = total(these%blocks, flow%dead)
      dead(service) = dot(these%blocks, flow%dead, years)
      do basis = 1, bases
         disabled(first_earnings + basis - 1) = dot(these%blocks, flow%disabled, raised(:, basis))
         dead(first_earnings + basis - 1) = dot(these%blocks, flow%dead, amount(:, basis))
      end do
   end subroutine

   pure subroutine add_deferred_deaths(group, year, age, these, flow, found, dead)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(cohort), intent(in) :: these
      type(flows), intent(in) :: flow
      type(careers_by_cell), intent(inout) :: found
      real(wp), intent(inout) :: dead(last_earnings)
      real(wp) :: persons(0:longest_duration), in_time(short_record:miners_record), per_yen(bases), qualifies
      integer :: record_type, flat_age, earnings_age, t, period, basis

      do record_type = short_record, miners_record
         call pension_ages(group, year - age, record_type, flat_age, earnings_age)
         in_time(record_type) = indicator(age <= max(group%terms%earliest_claim_age, earnings_age) .or. &
            (year <= group%terms%deferred_survivor_last_year .and. year - age >= first_projected_born(group)))
      end do
      if (all(is_zero(in_time))) return

      call find_types(group, year - age, these, deferred_member, found)
      do t = 0, last_cell(these)
         qualifies = indicator(reaches(these%service(t, deferred_member, total_service), group%terms%deferred_survivor_years))
         persons(t) = flow%dead_deferred(t)*(in_time(short_record)*found%is_type(t, short_record)*qualifies &
                                             + in_time(long_record)*found%is_type(t, long_record) &
                                             + in_time(miners_record)*found%is_type(t, miners_record))
      end do
      dead(heads) = dead(heads) + total(these%blocks, persons)
      dead(service) = dead(service) + dot(these%blocks, persons, these%service(0:, deferred_member, total_service))
      do period = early, late
         if (.not. these%holds_earnings(period)) cycle
         per_yen = value_of(group, period)
         do basis = 1, bases
            dead(first_earnings + basis - 1) = dead(first_earnings + basis - 1) &
               + per_yen(basis)*dot(these%blocks, persons, these%earnings(0:, deferred_member, basis, period))
         end do
      end do
   end subroutine

end module
