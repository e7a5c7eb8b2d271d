! Projects the members and pensions of one employee scheme (厚生年金). This is the kernel's entry point, and it sets the
! order of work in a year (docs/method/employee-benefits).
module employee_benefits
   use, intrinsic :: iso_c_binding, only: c_int32_t, c_int64_t, c_sizeof
   use axes
   use benefit_lines, only: top_up_line
   use coverage_expansion, only: bring_in_pensioners
   use early_and_late_claims, only: start_claims, update_claims
   use entitlement_factors, only: entitlement
   use entitlements, only: pension_state
   use membership, only: member_state, member_workspace, start_members, project_members
   use new_awards, only: award_sums, clear_awards
   use pension_roll_forward, only: age_pensions
   use pensions_in_force, only: start_stocks
   use service_in_other_schemes, only: start_corrections, correct_records
   use survivor_awards, only: deaths_by_age, award_survivors
   use survivors_own_pensions, only: own_pension_claims, share_out
   use tables, only: projected_group, economy_factors
   use totals, only: scheme_totals, totals_by_age, pay_pensions, report_lines
   implicit none
   private
   public :: project_scheme

   ! These are the statuses that the kernel returns. Python has the same list.
   integer(c_int32_t), parameter :: done = 0, wrong_layout = 1, out_of_memory = 2, inconsistent_targets = 3

   ! Holds all that one group carries from one year to the next.
   type :: group_state
      type(member_state) :: members
      type(pension_state) :: pensions
   end type

   ! Holds working arrays, which serve one group and year at a time.
   type :: workspace
      type(member_workspace) :: cells
      type(award_sums) :: new(rows)
      type(deaths_by_age) :: deaths
      type(entitlement) :: entitled(pensioners)
   end type

contains

   ! Projects the groups of one scheme. The sizes are in bytes, and the outputs must come filled with zeros.
   ! `by_age` has one element, or none if it is not wanted.
   subroutine project_scheme(groups, groups_size, economy, economy_size, scheme, scheme_size, by_age, by_age_size, status) &
      bind(c)
      type(projected_group), intent(in) :: groups(*)
      type(economy_factors), intent(in) :: economy
      type(scheme_totals), intent(inout) :: scheme
      type(totals_by_age), intent(inout) :: by_age(*)
      integer(c_int64_t), intent(in) :: groups_size, economy_size, scheme_size, by_age_size
      integer(c_int32_t), intent(out) :: status

      status = wrong_layout
      if (groups_size < 1 .or. mod(groups_size, int(c_sizeof(groups(1)), c_int64_t)) /= 0) return
      if (economy_size /= c_sizeof(economy) .or. scheme_size /= c_sizeof(scheme)) return
      if (by_age_size /= 0 .and. by_age_size /= c_sizeof(by_age(1))) return
      call project_groups(groups(:groups_size/c_sizeof(groups(1))), economy, scheme, by_age(:min(by_age_size, 1_c_int64_t)), status)
   end subroutine

   ! Runs all groups of the scheme through every year, and sums what they pay.
   pure subroutine project_groups(groups, economy, scheme, by_age, status)
      type(projected_group), intent(in) :: groups(:)
      type(economy_factors), intent(in) :: economy
      type(scheme_totals), intent(inout) :: scheme
      type(totals_by_age), intent(inout) :: by_age(:)
      integer(c_int32_t), intent(out) :: status
      type(group_state), allocatable :: states(:)
      type(own_pension_claims), allocatable :: claims(:)
      type(entitlement), allocatable :: paid_lines(:, :, :)
      type(workspace), allocatable :: work
      integer :: year, at, failure
      logical :: is_consistent

      status = out_of_memory
      allocate (states(size(groups)), claims(size(groups)), paid_lines(top_up_line, kinds, size(groups)), work, stat=failure)
      if (failure /= 0) return

      status = inconsistent_targets
      do at = 1, size(groups)
         call start_group(groups(at), states(at), scheme)
         call pay_pensions(groups(at), 0, states(at)%pensions, work%entitled, claims(at), paid_lines(:, :, at), scheme, by_age)
      end do
      do year = 1, last_year
         do at = 1, size(groups)
            call project_year(groups(at), economy, year, states(at), work, scheme, is_consistent)
            if (.not. is_consistent) return
            call pay_pensions(groups(at), year, states(at)%pensions, work%entitled, claims(at), paid_lines(:, :, at), scheme, &
                              by_age)
         end do
         call share_out(groups, year, claims, paid_lines)
         do at = 1, size(groups)
            call report_lines(groups(at), year, paid_lines(:, :, at), scheme, by_age)
         end do
      end do
      status = done
   end subroutine

   ! Sets up a group's members and pensions from its starting stocks.
   pure subroutine start_group(group, state, scheme)
      type(projected_group), intent(in) :: group
      type(group_state), intent(inout) :: state
      type(scheme_totals), intent(inout) :: scheme

      call start_members(group, state%members, scheme)
      call start_stocks(group, state%pensions%in_force)
      call start_claims(group, state%pensions%claims)
      call start_corrections(state%pensions%corrections)
      state%pensions%moved = 0
   end subroutine

   ! Moves one group on by a year: first its members and their awards, then survivors' awards, then pensions in force.
   pure subroutine project_year(group, economy, year, state, work, scheme, is_consistent)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: year
      type(group_state), intent(inout) :: state
      type(workspace), intent(inout) :: work
      type(scheme_totals), intent(inout) :: scheme
      logical, intent(out) :: is_consistent

      associate (in_force => state%pensions%in_force, still_working => state%members%still_working, new => work%new)
         call clear_awards(new)
         call project_members(group, economy, year, in_force, state%members, work%cells, new, work%deaths%members, scheme, &
                              is_consistent)
         if (year <= group%terms%last_earning_year) then
            call award_survivors(group, economy, year, in_force, work%deaths, new(row_of(survivor, normal)))
         end if
         call age_pensions(group, economy, year, still_working, new, in_force)
         call update_claims(group, year, state%pensions%claims)
         if (group%terms%has_part_timers) then
            call bring_in_pensioners(group, economy, year, still_working, in_force, state%pensions%moved)
            call correct_records(group, economy, year, still_working, new, in_force, state%pensions%corrections)
         end if
      end associate
   end subroutine

end module
