! Turns entitlements into paid amounts, and sorts them into benefit lines and outputs for the basic pension (totals.md).
module totals
   use axes
   use age_ranges
   use benefit_lines
   use class_sums, only: entitlement, multiply
   use entitlements, only: pension_state, conditions_of_kind, find_conditions, entitle
   use reporting
   use survivors_own_pensions, only: own_pension_claims, note_claims, note_suspended, hold_lines
   use suspensions
   use tables, only: projected_group, economy_factors
   implicit none
   private
   public :: payment_workspace, pay_pensions

   ! Holds working arrays, which serve one kind at a time.
   type :: payment_workspace
      ! These are the same in every economy. The last is the factor from each entitled component to its paid amount.
      type(paid_shares_of_kind) :: paid
      type(conditions_of_kind) :: conditions
      type(series) :: paid_factor(components)
      ! These serve one economy at a time.
      type(entitlement) :: entitled(pensioners), lines(top_up_line)
   end type

contains

   ! Reports a group's pensioners, and its pensions in every economy. The base year has a count alone. The lines to which
   ! `share_out` may still add are left in `claims`.
   pure subroutine pay_pensions(group, economies, year, state, work, claims, counts, amounts, by_age)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in), contiguous :: economies(:)
      integer, intent(in) :: year
      type(pension_state), intent(in) :: state
      type(payment_workspace), intent(inout) :: work
      type(own_pension_claims), intent(inout) :: claims(:)
      type(scheme_counts), intent(inout) :: counts
      type(scheme_amounts), intent(inout) :: amounts(:)
      type(totals_by_age), intent(inout) :: by_age(:)
      integer :: kind, at, e

      do kind = 1, kinds
         if (kind > short_working .and. kind /= survivor .and. .not. state%in_force(row_of(kind, normal))%is_live) cycle
         call find_paid_shares(group, year, kind, work%paid)
         call find_conditions(group, year, kind, state, work%paid%counts, work%conditions)
         associate (persons => work%entitled(pensioners))
            call entitle(group, economies(1), 1, year, kind, pensioners, state, work%conditions, persons)
            call multiply(persons, series(all_ages, work%paid%counts))
            call report_pensioners(group, year, kind, persons%whole, counts, by_age)
         end associate
         if (year == 0) cycle

         do at = 1, work%conditions%count
            associate (item => work%conditions%list(at))
               work%paid_factor(item)%ages = work%conditions%ages(item)
               call share_paid(group, year, kind, item, work%paid, work%conditions%ages(item), work%paid_factor(item)%values)
            end associate
         end do
         work%entitled%whole%ages = no_ages
         do e = 1, size(economies)
            call pay_kind(group, economies(e), e, year, kind, state, work, claims(e), amounts(e), by_age)
         end do
      end do
   end subroutine

   ! Pays the pensions of one kind in one economy.
   pure subroutine pay_kind(group, economy, e, year, kind, state, work, claims, scheme, by_age)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: e, year, kind
      type(pension_state), intent(in) :: state
      type(payment_workspace), intent(inout) :: work
      type(own_pension_claims), intent(inout) :: claims
      type(scheme_amounts), intent(inout) :: scheme
      type(totals_by_age), intent(inout) :: by_age(:)
      integer :: at, item, line

      do at = 1, work%conditions%count
         item = work%conditions%list(at)
         call entitle(group, economy, e, year, kind, item, state, work%conditions, work%entitled(item))
      end do
      if (kind <= short_working) call note_claims(group, year, kind, work%entitled, claims)
      if (kind == survivor) call note_suspended(group, year, state%in_force(row_of(kind, normal)), work%entitled, claims)

      work%lines%whole%ages = no_ages
      work%lines%before_1961%ages = no_ages
      do at = 1, work%conditions%count
         item = work%conditions%list(at)
         if (is_empty(work%entitled(item)%whole%ages)) cycle
         call pay_item(group, year, kind, item, work%paid, work%paid_factor(item), work%entitled(item), work%lines, scheme, by_age)
      end do
      if (kind <= short_working) call hold_lines(group, year, kind, work%lines, claims)
      do line = 1, top_up_line
         if (is_empty(work%lines(line)%whole%ages) .and. is_empty(work%lines(line)%before_1961%ages)) cycle
         call report_line(group, year, kind, line, work%lines(line), scheme, by_age)
      end do
   end subroutine

   ! Turns one entitled component into the amount that is paid, and adds it to its benefit line or basic-pension
   ! output.
   pure subroutine pay_item(group, year, kind, item, paid, paid_factor, amount, lines, scheme, by_age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind, item
      type(paid_shares_of_kind), intent(in) :: paid
      type(series), intent(in) :: paid_factor
      type(entitlement), intent(inout) :: amount, lines(top_up_line)
      type(scheme_amounts), intent(inout) :: scheme
      type(totals_by_age), intent(inout) :: by_age(:)
      type(series) :: tested
      type(posting) :: post

      post = basic_posting_of(group, kind, item)
      if (post%line == old_law_old_age .or. post%line == old_law_old_age_supplement) then
         tested%ages = no_ages
         call add_product(tested, amount%whole%ages, paid%amounts_under_current_law, amount%whole%values)
         call report_basic(group, year, kind, under_current_law(post%line), post%amount, tested, scheme, by_age)
      end if
      call multiply(amount, paid_factor)
      if (post%line > 0) call report_basic(group, year, kind, post%line, post%amount, amount%whole, scheme, by_age)

      post = posting_of(group, kind, item)
      if (post%line == 0) return
      call add(lines(post%line)%whole, amount%whole%ages, post%amount, amount%whole%values)
      call add(lines(post%line)%before_1961, amount%before_1961%ages, post%base, amount%before_1961%values)
      if (item == deemed_top_up) then
         call add(lines(top_up_line)%whole, amount%whole%ages, group%terms%top_up_subsidy_share, amount%whole%values)
      end if
   end subroutine

end module
