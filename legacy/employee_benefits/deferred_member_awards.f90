! Awards old-age pensions to deferred members, and takes them out of their cells. The three cases are those of
! awards.md, "Deferred members".
module deferred_member_awards
   use axes
   use accrued_pensions
   use arithmetic
   use head_counts, only: flows
   use member_cohorts
   use member_turnover, only: last_target
   use new_awards
   use tables, only: projected_group
   use working_member_awards, only: last_years_workers
   implicit none
   private
   public :: award_deferred, award_oldest_deferred

   ! A smaller share is a rounding error, and must not open a class that would then be carried for fifty years.
   real(wp), parameter :: rounding = 1e-13_wp

contains

   ! Awards the pensions of the deferred members of one age who claim this year, by type of record and claim class.
   pure subroutine award_deferred(group, year, age, flow, workers, these, found, new)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(flows), intent(in) :: flow
      type(last_years_workers), intent(in) :: workers
      type(cohort), intent(inout) :: these
      type(careers_by_cell), intent(inout) :: found
      type(award_sums), intent(inout) :: new(rows)
      real(wp), dimension(0:longest_duration) :: chosen, leavers, others
      real(wp), dimension(normal:last_class) :: of_leavers, of_others
      integer :: record_type, flat_age, earnings_age, kind

      if (is_zero(total(these%blocks, these%deferred(0:)))) return
      call value_careers(group, year, age, these, deferred_member, found)
      do record_type = short_record, last_type(these)
         call pension_ages(group, year - age, record_type, flat_age, earnings_age)
         associate (last => last_cell(these))
            chosen(:last) = found%is_type(:last, record_type)
            if (age < group%terms%standard_pension_age) then
               chosen(:last) = chosen(:last)*indicator(reaches(found%per_head(:last, service), 1.0_wp))
            end if
         end associate
         if (record_type == long_record .and. earnings_age <= age .and. age < flat_age) then
            call pool_long_service(group, year, age, found, chosen, these, new(row_of(long_service_pool, normal)))
         end if
         of_leavers = leavers_shares(group, year, age, earnings_age, workers)
         of_others = others_shares(group, year, age, flat_age, earnings_age)
         call take_out(chosen, flow, sum(of_leavers), sum(of_others), these, leavers, others)
         kind = merge(short_retired, long_retired, record_type == short_record)
         call award_by_class(group, year, age, kind, these, leavers, of_leavers, found, new)
         call award_by_class(group, year, age, kind, these, others, of_others, found, new)
      end do
   end subroutine

   ! Awards pensions with the flat-rate part to those with very long service (case 1). Their cells are then no longer
   ! chosen.
   pure subroutine pool_long_service(group, year, age, found, chosen, these, pool)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(careers_by_cell), intent(in) :: found
      real(wp), intent(inout) :: chosen(0:longest_duration)
      type(cohort), intent(inout) :: these
      type(award_sums), intent(inout) :: pool
      real(wp) :: persons(0:longest_duration), pooled
      type(pension_sums) :: summed
      integer :: t

      do t = 0, last_cell(these)
         pooled = chosen(t)*indicator(reaches(found%per_head(t, service), group%terms%long_service_years))
         persons(t) = pooled*these%deferred(t)
         these%deferred(t) = these%deferred(t) - persons(t)
         chosen(t) = chosen(t) - pooled
      end do
      call sum_over_cells(group, year, these, persons, found, summed)
      call award(pool, age, 1.0_wp, summed)
   end subroutine

   ! Splits the chosen cells into this year's leavers (case 2) and the others (case 3), and removes those who are
   ! awarded.
   pure subroutine take_out(chosen, flow, leavers_awarded, others_awarded, these, leavers, others)
      real(wp), intent(in) :: chosen(0:longest_duration), leavers_awarded, others_awarded
      type(flows), intent(in) :: flow
      type(cohort), intent(inout) :: these
      real(wp), dimension(0:longest_duration), intent(inout) :: leavers, others
      real(wp) :: remaining
      integer :: t

      do t = 0, last_cell(these)
         leavers(t) = chosen(t)*flow%leavers(t)*indicator(flow%leavers(t) > negligible)
         remaining = chosen(t)*these%deferred(t) - leavers_awarded*leavers(t)
         others(t) = remaining*(1 - indicator(leavers(t) > 0)*indicator(remaining < negligible))
         remaining = others(t) - others_awarded*others(t)
         these%deferred(t) = (1 - chosen(t))*these%deferred(t) + remaining*indicator(abs(remaining) >= negligible)
      end do
   end subroutine

   ! Sums the pensions of the given persons, and divides them among the claim classes.
   pure subroutine award_by_class(group, year, age, kind, these, persons, shares, found, new)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age, kind
      type(cohort), intent(in) :: these
      real(wp), intent(in) :: persons(0:longest_duration), shares(normal:last_class)
      type(careers_by_cell), intent(in) :: found
      type(award_sums), intent(inout) :: new(rows)
      type(pension_sums) :: summed
      integer :: class

      if (all(is_zero(shares))) return
      if (is_zero(total(these%blocks, persons))) return
      call sum_over_cells(group, year, these, persons, found, summed)
      do class = normal, last_class
         if (.not. is_zero(shares(class))) call award(new(row_of(kind, class)), age, shares(class), summed)
      end do
   end subroutine

   ! Gives the share of this year's leavers that is awarded in each claim class (case 2).
   pure function leavers_shares(group, year, age, earnings_age, workers) result(shares)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age, earnings_age
      type(last_years_workers), intent(in) :: workers
      real(wp) :: shares(normal:last_class), members, working
      integer :: rest, first_class

      shares = 0
      members = last_target(group, year, age)
      associate (earliest => group%terms%earliest_claim_age, standard => group%terms%standard_pension_age)
         if (members <= negligible .or. earnings_age < earliest) then
            shares(normal) = 1
         else if (age > earnings_age) then
            working = sum(workers%by_class)
            members = max(working, members)
            shares(:last_stock_class) = workers%by_class*(1/members)
            rest = merge(min(last_stock_class, age - earliest), normal, age > standard)
            if (members - working > rounding*members) shares(rest) = shares(rest) + (members - working)/members
         else if (earnings_age > earliest) then
            first_class = standard - age + 1
            shares(first_class:last_early_class) = workers%by_class(first_class:last_early_class)/members
         end if
      end associate
   end function

   ! Gives the share of the other deferred members that is awarded this year in each claim class (case 3).
   pure function others_shares(group, year, age, flat_age, earnings_age) result(shares)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age, flat_age, earnings_age
      real(wp) :: shares(normal:last_class)
      logical :: was_insurable

      shares = 0
      associate (born => year - age, earliest => group%terms%earliest_claim_age, standard => group%terms%standard_pension_age)
         was_insurable = born >= first_projected_born(group)
         if (was_insurable .and. -born >= earliest .and. age > standard) then
            shares(min(last_class, age - earliest)) = 1
         else if (earnings_age >= earliest .and. (age <= earnings_age .or. (year == 1 .and. age <= flat_age))) then
            shares(:last_early_class) = early_claim_shares(group, age, flat_age)
         else
            shares(normal) = 1
         end if
         if (age < earnings_age) then
            shares(:standard - age - 1) = 0
            shares(standard - age + 1:) = 0
         end if
         if (was_insurable .and. born <= group%terms%overdue_claims_last_born) then
            shares = shares/max(1, group%terms%overdue_claims_last_age + 1 - age)
         end if
      end associate
   end function

   ! Gives the shares of the normal and early claim classes, among those who have not claimed before this age.
   pure function early_claim_shares(group, age, flat_age) result(shares)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: age, flat_age
      real(wp) :: shares(normal:last_early_class)
      integer :: class

      associate (standard => group%terms%standard_pension_age)
         do class = normal + 1, last_early_class
            shares(class) = group%early_claims%early_claim_rate(last_early_class - class)*indicator(standard - class < flat_age)
         end do
         shares(normal) = 1 - sum(shares(normal + 1:))
         shares(standard - age + 1:) = 0
      end associate
      if (sum(shares) > negligible) then
         shares = shares/sum(shares)
      else
         shares = 0
         shares(normal) = 1
      end if
   end function

   ! Awards supplements alone to deferred members who are too old to be projected, at their age in the base year.
   pure subroutine award_oldest_deferred(group, new)
      type(projected_group), intent(in) :: group
      type(award_sums), intent(inout) :: new(rows)
      type(pension_sums) :: summed
      integer :: age

      summed = pension_sums(0, 0)
      summed%sums([heads, family_heads]) = 1
      do age = group%terms%last_insured_age + 1, last_stock_age
         call award(new(row_of(short_retired, normal)), age, sum(group%counts%deferred(:, age)), summed)
      end do
   end subroutine

end module
