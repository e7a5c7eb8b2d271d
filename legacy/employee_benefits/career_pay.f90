! Moves the yearly pay and the revalued career pay of one age on by a year (members.md, "Pay" and "Earnings").
module career_pay
   use axes
   use arithmetic, only: indicator, quotient, is_zero
   use head_counts, only: flows
   use member_cohorts
   use member_turnover, only: turnover_shares
   use tables, only: projected_group, economy_factors
   implicit none
   private
   public :: years_pay, move_pay, carry_earnings

   ! Holds the pay of one age in one year, by duration.
   type :: years_pay
      ! One yen of this year's pay adds this much to revalued career pay, before the credit for child care.
      real(wp) :: credit(bases)
      ! This is the number of members times their yearly pay.
      real(wp) :: payroll(0:longest_duration)
      ! These are per head, and include the credit for child care: the year's pay of members, the pay of the year's
      ! leavers spread over all deferred members, and half of a member's yearly pay.
      real(wp), dimension(0:longest_duration) :: earned, earned_by_leavers, half_year
   end type

contains

   ! Computes this year's pay in each cell, from the grown pay of stayers and the entry pay of those who join.
   pure subroutine move_pay(group, economy, year, age, shares, flow, before, these, pay)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: year, age
      type(turnover_shares), intent(in) :: shares
      type(flows), intent(in) :: flow
      type(cohort), intent(in) :: before
      type(cohort), intent(inout) :: these
      type(years_pay), intent(inout) :: pay
      real(wp), dimension(regular:part_time) :: entry_pay, promotion, joiners, stayers, leavers, grown, payroll
      real(wp) :: insured, child_care, credited
      integer :: t

      entry_pay = economy%wage_index(year)*[group%pay%entry_pay(age, year), group%pay%part_time_entry_pay(age, year)]
      promotion = [scale_step(group, year, age), 1.0_wp]
      insured = indicator(.not. group%terms%is_private .or. age < group%terms%last_insured_age)
      child_care = indicator(logical(group%terms%is_women))*group%pay%child_care_credit(age)
      pay%credit = economy%credit(age, :, year)*group%terms%credit_factor(year)*indicator(year <= group%terms%last_earning_year)

      do t = 0, last_cell(these)
         ! Each of these three is a head count times a year's pay.
         grown = economy%wage_growth(year)*before%pay(t - 1, :)
         joiners = entry_pay*(shares%returning*before%deferred(t) + shares%entrants*at_entry(t))
         stayers = grown*(shares%staying*before%members(t - 1, :))
         leavers = grown*(shares%leaving*max(before%members(t - 1, :), 0.0_wp))

         these%pay(t, :) = quotient(insured*(joiners + promotion*stayers), these%members(t, :))
         payroll = these%pay(t, :)*these%members(t, :)
         pay%payroll(t) = payroll(regular) + payroll(part_time)

         credited = (1 + child_care*(1 - at_entry(t)))/2
         stayers = joiners + (1 + promotion)*stayers
         pay%earned(t) = credited*(stayers(regular) + stayers(part_time))*flow%per_member(t)
         pay%earned_by_leavers(t) = credited*(leavers(regular) + leavers(part_time))*flow%per_deferred(t)
         pay%half_year(t) = credited*pay%payroll(t)*flow%per_member(t)
      end do
   end subroutine

   ! Gives the factor by which pay rises with one more year of age (ρ in members.md).
   pure real(wp) function scale_step(group, year, age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age

      scale_step = 0
      associate (last => group%pay%pay_scale(age - 1, year - 1))
         if (.not. is_zero(last)) scale_step = group%pay%pay_scale(age, year)/last
      end associate
   end function

   ! Revalues (再評価) last year's career pay, adds this year's pay, and averages over those who arrive in each cell.
   pure subroutine carry_earnings(economy, year, age, flow, pay, before, these)
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: year, age
      type(flows), intent(in) :: flow
      type(years_pay), intent(in) :: pay
      type(cohort), intent(in) :: before
      type(cohort), intent(inout) :: these
      real(wp), dimension(bases) :: revision, credit, own, deferred
      integer :: period, t

      revision = economy%earnings_revision(age, :, year)
      do period = early, late
         if (.not. these%holds_earnings(period)) cycle
         credit = indicator(period == late)*pay%credit
         do t = 0, last_cell(these)
            own = before%earnings(t - 1, member, :, period)
            deferred = before%earnings(t, deferred_member, :, period)
            these%earnings(t, member, :, period) = &
               revision*(flow%stayed(t)*own + flow%returned(t)*deferred) + credit*pay%earned(t)
            these%earnings(t, deferred_member, :, period) = &
               revision*(flow%stayed_deferred(t)*deferred + flow%left(t)*own) + credit*pay%earned_by_leavers(t)
         end do
      end do
   end subroutine

end module
