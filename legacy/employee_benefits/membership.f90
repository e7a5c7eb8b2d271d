! Moves a group's members and deferred members through one year, and makes the awards that they give rise to.
module membership
   use axes
   use accrued_pensions, only: careers_by_cell
   use arithmetic, only: negligible, quotient, total
   use career_pay, only: years_pay, move_pay, carry_earnings
   use deferred_member_awards, only: award_deferred, award_oldest_deferred
   use disability_and_death_awards, only: award_disabled_and_dead
   use head_counts, only: flows, move_heads, carry_service
   use member_cohorts
   use member_turnover, only: turnover_shares, find_turnover
   use new_awards, only: award_sums, widow_heads
   use pensions_in_force, only: stock
   use tables, only: projected_group, economy_factors
   use totals, only: scheme_totals
   use working_member_awards, only: early_claimers, last_years_workers, working_pensioners, award_members
   implicit none
   private
   public :: member_state, member_workspace, start_members, project_members

   ! Holds all that a group's members carry from one year to the next.
   type :: member_state
      type(cohort) :: aged(first_cell_age - 1:last_cell_age)
      type(early_claimers) :: claimers
      ! This is the share of last year's working pensioners who are still members, by age.
      real(wp) :: still_working(0:oldest)
   end type

   ! Holds working arrays, which serve one age at a time.
   type :: member_workspace
      type(flows) :: flow
      type(years_pay) :: pay
      type(careers_by_cell) :: found
   end type

contains

   ! Sets up every cohort from the starting stocks, and reports the members and pay of the base year.
   pure subroutine start_members(group, state, scheme)
      type(projected_group), intent(in) :: group
      type(member_state), intent(inout) :: state
      type(scheme_totals), intent(inout) :: scheme
      integer :: age

      do age = first_cell_age - 1, min(group%terms%last_member_age, last_cell_age)
         call start_cohort(group, age, state%aged(age))
      end do
      state%claimers%persons = 0
      do age = first_cell_age, last_stock_age
         associate (members => group%counts%members(:, age))
            call report_members(group, 0, age, sum(members), sum(members*group%money%pay(:, age)), scheme)
         end associate
      end do
   end subroutine

   ! Projects head counts, service, pay and awards at every age for one year. `in_force` are last year's pensions.
   ! `is_consistent` is false if a target would need fewer than no entrants.
   pure subroutine project_members(group, economy, year, in_force, state, work, new, deaths, scheme, is_consistent)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: year
      type(stock), intent(in) :: in_force(rows)
      type(member_state), intent(inout) :: state
      type(member_workspace), intent(inout) :: work
      type(award_sums), intent(inout) :: new(rows)
      real(wp), intent(out) :: deaths(widow_heads, 0:oldest)
      type(scheme_totals), intent(inout) :: scheme
      logical, intent(out) :: is_consistent
      type(turnover_shares) :: shares
      type(last_years_workers) :: workers
      integer :: age

      deaths = 0
      is_consistent = .true.
      state%still_working = 1
      do age = oldest_projected_age(group, year) + 1, group%terms%last_member_age
         state%still_working(age) = &
            min(1.0_wp, quotient(group%targets%regular_target(age, year), group%targets%regular_target(age - 1, year - 1)))
      end do
      if (year == 1 .and. group%terms%is_private) call award_oldest_deferred(group, new)

      ! Ages are taken from the oldest down, so that the next younger age is still last year's.
      do age = oldest_projected_age(group, year), first_cell_age, -1
         associate (before => state%aged(age - 1), these => state%aged(age))
            call find_turnover(group, year, age, before, shares)
            if (any(shares%entrants < -negligible)) is_consistent = .false.
            state%still_working(age) = shares%still_working

            call follow(before, these)
            call move_heads(shares, before, these, work%flow)
            call carry_service(group, year, age, work%flow, before, these)
            call move_pay(group, economy, year, age, shares, work%flow, before, these, work%pay)
            call carry_earnings(economy, year, age, work%flow, work%pay, before, these)
            call report_members(group, year, age, sum(shares%members), total(these%blocks, work%pay%payroll), scheme)

            if (year <= group%terms%last_earning_year) then
               call award_disabled_and_dead(group, year, age, these, work%flow, work%pay, work%found, &
                                     new(row_of(disability, normal)), deaths(:, age))
            end if
            if (age >= group%terms%earliest_claim_age) then
               workers = working_pensioners(in_force, age, shares%still_working)
               call award_members(group, year, age, these, work%flow, workers, state%claimers, work%found, new)
               call award_deferred(group, year, age, work%flow, workers, these, work%found, new)
            end if
            call close_cohort(these)
         end associate
      end do
   end subroutine

   ! Adds the insured members of one age and their pay to the scheme's totals. Pay during child-care leave is kept
   ! apart.
   pure subroutine report_members(group, year, age, members, payroll, scheme)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      real(wp), intent(in) :: members, payroll
      type(scheme_totals), intent(inout) :: scheme

      if (age >= group%terms%last_insured_age) return
      associate (sex => merge(2, 1, logical(group%terms%is_women)), on_leave => group%pay%leave_share(age))
         scheme%members(year) = scheme%members(year) + members
         scheme%pay(age, year, sex) = scheme%pay(age, year, sex) + payroll*(1 - on_leave)
         scheme%leave_pay(year, sex) = scheme%leave_pay(year, sex) + payroll*on_leave
      end associate
   end subroutine

end module
