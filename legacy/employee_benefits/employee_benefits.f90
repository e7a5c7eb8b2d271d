! Projects the members and pensions of one employee scheme (厚生年金). This is the kernel's entry point, and it sets the
! order of work in a year (docs/method/employee-benefits).
module employee_benefits
   use, intrinsic :: iso_c_binding, only: c_int32_t, c_int64_t, c_sizeof
   use age_ranges, only: no_ages
   use axes
   use career_pay, only: pay_versions
   use coverage_expansion, only: bring_in_pensioners
   use early_and_late_claims, only: start_claims, update_claims
   use entitlements, only: pension_state
   use membership, only: member_state, member_workspace, start_members, project_members
   use new_awards, only: award_sums, start_awards
   use pension_roll_forward, only: age_pensions
   use pensions_in_force, only: start_stocks
   use reporting, only: scheme_counts, scheme_amounts, totals_by_age
   use service_in_other_schemes, only: start_corrections, correct_records
   use survivor_awards, only: dead_pensioners, award_survivors
   use survivors_own_pensions, only: own_pension_claims, last_year_concerned, share_out
   use tables, only: projected_group, shared_past, economy_factors
   use totals, only: payment_workspace, pay_pensions
   implicit none
   private
   public :: project_scheme

   ! Holds all that one group carries from one year to the next.
   type :: group_state
      type(member_state) :: members
      type(pension_state) :: pensions
   end type

   ! Holds working arrays, which serve one group and year at a time.
   type :: workspace
      type(member_workspace) :: cells
      ! These are the year's new pensions, by row. Like the cohorts, they are allocated apart to spare the stack.
      type(award_sums), allocatable :: new(:)
      ! These are the pensions that dead members and deferred members had earned.
      type(award_sums) :: deaths
      type(dead_pensioners) :: dead
      type(payment_workspace) :: payment
   end type

contains

   ! Projects the groups of one scheme under some economies. `economies` are by economy and then by year, and `amounts`
   ! are by economy. The sizes are in bytes, and the outputs must come filled with zeros. `by_age` has no element if it
   ! is not wanted, and can have one only for a single economy.
   subroutine project_scheme(groups, groups_size, past, past_size, economies, economies_size, counts, counts_size, &
                             amounts, amounts_size, by_age, by_age_size, status) bind(c)
      type(projected_group), intent(in) :: groups(*)
      type(shared_past), intent(in) :: past
      type(economy_factors), intent(in) :: economies(*)
      type(scheme_counts), intent(inout) :: counts
      type(scheme_amounts), intent(inout) :: amounts(*)
      type(totals_by_age), intent(inout) :: by_age(*)
      integer(c_int64_t), intent(in) :: groups_size, past_size, economies_size, counts_size, amounts_size, by_age_size
      integer(c_int32_t), intent(out) :: status
      integer(c_int64_t) :: number

      status = wrong_layout
      number = amounts_size/c_sizeof(amounts(1))
      if (number < 1 .or. number > most_economies .or. amounts_size /= number*c_sizeof(amounts(1))) return
      if (groups_size < 1 .or. mod(groups_size, int(c_sizeof(groups(1)), c_int64_t)) /= 0) return
      if (economies_size /= number*(last_year + 1)*c_sizeof(economies(1))) return
      if (past_size /= c_sizeof(past) .or. counts_size /= c_sizeof(counts)) return
      if (by_age_size /= 0 .and. (by_age_size /= c_sizeof(by_age(1)) .or. number > 1)) return
      call project_groups(groups(:groups_size/c_sizeof(groups(1))), past, economies, counts, amounts(:number), &
                          by_age(:min(by_age_size, 1_c_int64_t)), status)
   end subroutine

   ! Runs the groups of the scheme, and sums what they pay. They meet only in `share_out`, on which no later year
   ! depends. So each runs through all years on its own, while its state is in the processor's cache.
   pure subroutine project_groups(groups, past, economies, counts, amounts, by_age, status)
      type(projected_group), intent(in) :: groups(:)
      type(shared_past), intent(in) :: past
      type(scheme_counts), intent(inout) :: counts
      type(scheme_amounts), intent(inout) :: amounts(:)
      type(economy_factors), intent(in) :: economies(size(amounts), 0:last_year)
      type(totals_by_age), intent(inout) :: by_age(:)
      integer(c_int32_t), intent(out) :: status
      type(own_pension_claims), allocatable :: claims(:, :, :)
      type(workspace), allocatable :: work
      integer :: year, at, e, failure

      status = out_of_memory
      allocate (claims(size(groups), size(amounts), last_year_concerned(groups(1))), work, stat=failure)
      if (failure == 0) allocate (work%new(rows), stat=failure)
      if (failure /= 0) return
      do at = 1, rows
         call start_awards(size(amounts), work%new(at), failure)
      end do
      call start_awards(size(amounts), work%deaths, failure)
      if (failure /= 0) return

      do at = 1, size(groups)
         call project_group(groups(at), past, economies, work, claims(at, :, :), counts, amounts, by_age, status)
         if (status /= done) return
      end do
      do year = 1, size(claims, 3)
         do e = 1, size(amounts)
            call share_out(groups, year, claims(:, e, year), amounts(e), by_age)
         end do
      end do
   end subroutine

   ! Runs one group through every year. `claims` are by economy and year, and years after their last have none.
   pure subroutine project_group(group, past, economies, work, claims, counts, amounts, by_age, status)
      type(projected_group), intent(in) :: group
      type(shared_past), intent(in) :: past
      type(workspace), intent(inout) :: work
      type(own_pension_claims), intent(inout) :: claims(:, :)
      type(scheme_counts), intent(inout) :: counts
      type(scheme_amounts), intent(inout) :: amounts(:)
      type(economy_factors), intent(in) :: economies(size(amounts), 0:last_year)
      type(totals_by_age), intent(inout) :: by_age(:)
      integer(c_int32_t), intent(out) :: status
      type(group_state), allocatable :: state
      integer :: year, failure

      status = out_of_memory
      allocate (state, stat=failure)
      if (failure == 0) call start_group(group, past, pay_versions(economies), state, counts, amounts, failure)
      if (failure /= 0) return

      do year = 0, last_year
         if (year > 0) then
            call project_year(group, past, economies(:, year), year, state, work, counts, amounts, status)
            if (status /= done) return
         end if
         call pay_pensions(group, economies(:, year), year, state%pensions, work%payment, &
                           claims(:, min(max(year, 1), size(claims, 2))), counts, amounts, by_age)
      end do
   end subroutine

   ! Sets up a group's members and pensions from its starting stocks.
   pure subroutine start_group(group, past, versions_of_pay, state, counts, amounts, failure)
      type(projected_group), intent(in) :: group
      type(shared_past), intent(in) :: past
      integer, intent(in) :: versions_of_pay
      type(group_state), intent(inout) :: state
      type(scheme_counts), intent(inout) :: counts
      type(scheme_amounts), intent(inout) :: amounts(:)
      integer, intent(out) :: failure

      associate (pensions => state%pensions, economies => size(amounts))
         allocate (pensions%corrections(economies), pensions%moved(0:oldest, long_retired:short_retired, economies), stat=failure)
         if (failure == 0) call start_members(group, versions_of_pay, state%members, counts, amounts, failure)
         if (failure == 0) call start_stocks(group, past, economies, pensions%in_force, failure)
         if (failure /= 0) return
         call start_claims(group, pensions%claims)
         call start_corrections(pensions%corrections)
         pensions%moved = 0
      end associate
   end subroutine

   ! Moves one group on by a year: first its members and their awards, then survivors' awards, then pensions in force.
   pure subroutine project_year(group, past, economies, year, state, work, counts, amounts, status)
      type(projected_group), intent(in) :: group
      type(shared_past), intent(in) :: past
      type(economy_factors), intent(in), contiguous :: economies(:)
      integer, intent(in) :: year
      type(group_state), intent(inout) :: state
      type(workspace), intent(inout) :: work
      type(scheme_counts), intent(inout) :: counts
      type(scheme_amounts), intent(inout) :: amounts(:)
      integer, intent(out) :: status
      integer :: e

      associate (in_force => state%pensions%in_force, still_working => state%members%still_working, new => work%new)
         new%ages = no_ages
         work%deaths%ages = no_ages
         call project_members(group, economies, year, in_force, state%members, work%cells, new, work%deaths, counts, amounts, &
                              status)
         if (status /= done) return
         if (year <= group%terms%last_earning_year) then
            call award_survivors(group, past, economies, year, in_force, work%deaths, work%dead, new(row_of(survivor, normal)))
         end if
         call age_pensions(group, past, year, still_working, new, in_force)
         call update_claims(group, year, state%pensions%claims)
         if (.not. group%terms%has_part_timers) return
         call bring_in_pensioners(group, year, still_working, in_force, state%pensions%moved)
         do e = 1, size(economies)
            call correct_records(group, past, economies(e), e, year, still_working, new, in_force, state%pensions%corrections(e))
         end do
      end associate
   end subroutine

end module
