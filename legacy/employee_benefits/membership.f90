! Moves a group's members and deferred members through one year, and makes the awards that they give rise to.
module membership
   use axes
   use accrued_pensions, only: careers_by_cell
   use arithmetic, only: negligible, is_zero, quotient, total
   use career_pay, only: years_pay, start_pay, move_pay, pass_on_earnings, carry_early_earnings, carry_earnings
   use deferred_member_awards, only: award_deferred, award_oldest_deferred
   use disability_and_death_awards, only: disabled_and_dead, count_disabled_and_dead, value_disabled_and_dead
   use head_counts, only: flows, move_heads, carry_service
   use member_cohorts
   use member_turnover, only: turnover_shares, find_turnover
   use new_awards, only: award_sums, award, heads
   use pensions_in_force, only: stock
   use tables, only: projected_group, economy_factors
   use reporting, only: scheme_counts, scheme_amounts, report_pay
   use working_member_awards, only: early_claimers, last_years_workers, working_pensioners, award_members
   implicit none
   private
   public :: member_state, member_workspace, start_members, project_members

   ! Holds all that a group's members carry from one year to the next.
   type :: member_state
      ! The cohorts are by age. They are allocated apart, because GCC 14 builds a new state on the stack, and Windows
      ! has too small a stack for all of them.
      type(cohort), allocatable :: aged(:)
      type(early_claimers) :: claimers
      ! This is the share of last year's working pensioners who are still members, by age.
      real(wp) :: still_working(0:oldest)
   end type

   ! Holds working arrays, which serve one age at a time.
   type :: member_workspace
      type(flows) :: flow
      type(years_pay) :: pay
      type(careers_by_cell) :: found
      type(disabled_and_dead) :: gone
   end type

contains

   ! Sets up every cohort from the starting stocks, and reports the members and pay of the base year.
   pure subroutine start_members(group, pay_versions, state, counts, amounts, failure)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: pay_versions
      type(member_state), intent(inout) :: state
      type(scheme_counts), intent(inout) :: counts
      type(scheme_amounts), intent(inout) :: amounts(:)
      integer, intent(out) :: failure
      integer :: age, e

      allocate (state%aged(first_cell_age - 1:last_cell_age), stat=failure)
      if (failure /= 0) return
      do age = first_cell_age - 1, min(group%terms%last_member_age, last_cell_age)
         call start_cohort(group, age, state%aged(age))
         call start_pay(group, age, pay_versions, size(amounts), state%aged(age), failure)
         if (failure /= 0) return
      end do
      state%claimers%persons = 0
      do age = first_cell_age, min(last_stock_age, group%terms%last_insured_age - 1)
         associate (members => group%counts%members(:, age))
            counts%members(0) = counts%members(0) + sum(members)
            do e = 1, size(amounts)
               call report_pay(group, 0, age, sum(members*group%money%pay(:, age)), amounts(e))
            end do
         end associate
      end do
   end subroutine

   ! Projects head counts, service, pay and awards at every age for one year. `in_force` are last year's pensions.
   pure subroutine project_members(group, economies, year, in_force, state, work, new, deaths, counts, amounts, status)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in), contiguous :: economies(:)
      integer, intent(in) :: year
      type(stock), intent(in) :: in_force(rows)
      type(member_state), intent(inout) :: state
      type(member_workspace), intent(inout) :: work
      type(award_sums), intent(inout) :: new(rows), deaths
      type(scheme_counts), intent(inout) :: counts
      type(scheme_amounts), intent(inout) :: amounts(:)
      integer, intent(out) :: status
      type(turnover_shares) :: shares
      type(last_years_workers) :: workers
      integer :: age, e, failure

      status = done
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
            if (any(shares%entrants < -negligible)) status = inconsistent_targets
            state%still_working(age) = shares%still_working

            call follow(before, these)
            call move_heads(shares, before, these, work%flow)
            call carry_service(group, year, age, work%flow, before, these)
            call move_pay(group, economies, year, age, shares, work%flow, before, these, work%pay)
            if (age < group%terms%last_insured_age) then
               counts%members(year) = counts%members(year) + sum(shares%members)
               call report_payrolls(group, economies, year, age, these%blocks, work%pay, amounts)
            end if

            call pass_on_earnings(size(economies), work%pay, before, these, failure)
            if (failure /= 0) status = out_of_memory
            if (status /= done) return
            call carry_early_earnings(work%flow, work%pay, before, these)
            call count_disabled_and_dead(group, year, age, these, work%flow, work%found, work%gone)
            do e = 1, size(economies)
               call carry_earnings(e, work%flow, work%pay, these)
               call value_disabled_and_dead(e, these, work%flow, work%pay, work%gone)
            end do
            if (year <= group%terms%last_earning_year) then
               if (.not. is_zero(work%gone%disabled%sums(heads))) then
                  call award(new(row_of(disability, normal)), age, 1.0_wp, work%gone%disabled)
               end if
               call award(deaths, age, 1.0_wp, work%gone%dead)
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

   ! Reports the pay of the insured members of one age, in the yen of each economy.
   pure subroutine report_payrolls(group, economies, year, age, blocks, pay, amounts)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in), contiguous :: economies(:)
      integer, intent(in) :: year, age, blocks
      type(years_pay), intent(in) :: pay
      type(scheme_amounts), intent(inout) :: amounts(:)
      real(wp) :: payroll
      integer :: e

      payroll = 0
      do e = 1, size(economies)
         if (e <= pay%versions) payroll = total(blocks, pay%version(e)%payroll)
         call report_pay(group, year, age, economies(e)%pay_index*payroll, amounts(e))
      end do
   end subroutine

end module
