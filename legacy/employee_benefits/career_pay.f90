! Moves the yearly pay and the career pay of one age on by a year (members.md, "Pay" and "Earnings").
module career_pay
   use axes
   use arithmetic, only: lanes, indicator, quotient, is_zero
   use head_counts, only: flows
   use member_cohorts
   use member_turnover, only: turnover_shares
   use tables, only: projected_group, economy_factors
   implicit none
   private
   public :: years_pay, pay_versions, start_pay, move_pay, pass_on_earnings, carry_early_earnings, carry_earnings

   ! Holds one version of the pay of one age in one year, by duration.
   type :: pay_by_cell
      ! This is the number of members times their yearly pay.
      real(wp) :: payroll(0:longest_duration)
      ! These are per head, and include the credit for child care: the year's pay of members, the pay of the year's
      ! leavers spread over all deferred members, and half of a member's yearly pay.
      real(wp), dimension(0:longest_duration) :: earned, earned_by_leavers, half_year
   end type

   ! Holds the pay of one age in one year, at the base year's level. Economy `e` has version `min(e, versions)`.
   type :: years_pay
      integer :: versions
      type(pay_by_cell) :: version(most_economies)
      ! One yen of this year's pay adds this much to career pay in each economy, before the credit for child care.
      real(wp) :: credit(bases, most_economies)
   end type

contains

   ! Gives how many versions of pay the economies need: one if they round the level of wages alike, or else one each.
   pure integer function pay_versions(economies)
      type(economy_factors), intent(in) :: economies(:, :)
      integer :: e

      pay_versions = 1
      do e = 2, size(economies, 1)
         if (.not. all(is_zero(economies(e, :)%wage_rounding - economies(1, :)%wage_rounding))) pay_versions = size(economies, 1)
      end do
   end function

   ! Gives a cohort the base year's pay, and its career pay of the late period.
   pure subroutine start_pay(group, age, versions, economies, these, failure)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: age, versions, economies
      type(cohort), intent(inout) :: these
      integer, intent(out) :: failure
      logical :: is_apart
      integer :: e

      allocate (these%pay(-1:longest_duration, regular:part_time, versions), source=0.0_wp, stat=failure)
      is_apart = .false.
      if (has_stock(group, age)) then
         is_apart = differs(group%money%earnings(:, age, late, :)) .or. differs(group%money%deferred_earnings(:, age, late, :))
      end if
      if (failure == 0) call make_room(economies, is_apart, these, failure)
      if (failure /= 0 .or. .not. has_stock(group, age)) return
      associate (last => these%longest, money => group%money, counts => group%counts)
         do e = 1, versions
            these%pay(0:last, regular, e) = money%pay(:last, age)
            if (.not. group%terms%has_part_timers) cycle
            these%pay(0:last, part_time, e) = money%part_time_pay(:last, age)
            these%pay(0:last, regular, e) = quotient(money%pay(:last, age)*counts%members(:last, age) &
                                                     - money%part_time_pay(:last, age)*counts%part_time_members(:last, age), &
                                                     these%members(0:last, regular))
         end do
         do e = 1, economies
            these%earnings(0:last, member, :, e) = money%earnings(:last, age, late, :size(these%earnings, 3))
            these%earnings(0:last, deferred_member, :, e) = money%deferred_earnings(:last, age, late, :size(these%earnings, 3))
         end do
      end associate
   end subroutine

   ! Tells whether any of some amounts by basis differs between the guarantee and the current basis.
   pure logical function differs(amounts)
      real(wp), intent(in) :: amounts(:, :)

      differs = .not. all(is_zero(amounts(:, guarantee_basis) - amounts(:, current)))
   end function

   ! Hands a cohort's career pay of the late period to its next age, where it is updated in place.
   pure subroutine pass_on_earnings(economies, pay, before, these, failure)
      integer, intent(in) :: economies
      type(years_pay), intent(in) :: pay
      type(cohort), intent(inout) :: before, these
      integer, intent(out) :: failure

      call move_alloc(before%earnings, these%earnings)
      call make_room(economies, differs(transpose(pay%credit(:, :economies))), these, failure)
   end subroutine

   ! Lets that career pay reach the cohort's last cell, and keeps the guarantee too once it `is_apart`. There is little
   ! room to spare, so that all economies lie close together.
   pure subroutine make_room(economies, is_apart, these, failure)
      integer, intent(in) :: economies
      logical, intent(in) :: is_apart
      type(cohort), intent(inout) :: these
      integer, intent(out) :: failure
      real(wp), allocatable :: larger(:, :, :, :)
      integer :: room, last_basis, basis, e

      failure = 0
      room = -2
      last_basis = merge(guarantee_basis, former, is_apart)
      if (allocated(these%earnings)) then
         room = ubound(these%earnings, 1)
         if (room >= last_cell(these) .and. size(these%earnings, 3) >= last_basis) return
         last_basis = max(last_basis, size(these%earnings, 3))
      end if
      allocate (larger(-1:max(room, last_cell(these) + lanes), member:deferred_member, last_basis, economies), stat=failure)
      if (failure /= 0) return
      do e = 1, economies
         do basis = current, last_basis
            if (allocated(these%earnings)) larger(:room, :, basis, e) = these%earnings(:, :, kept_basis(these, basis), e)
            larger(room + 1:, :, basis, e) = 0
         end do
      end do
      call move_alloc(larger, these%earnings)
   end subroutine

   ! Computes this year's pay in each cell, and what a yen of it adds to career pay.
   pure subroutine move_pay(group, economies, year, age, shares, flow, before, these, pay)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in), contiguous :: economies(:)
      integer, intent(in) :: year, age
      type(turnover_shares), intent(in) :: shares
      type(flows), intent(in) :: flow
      type(cohort), intent(in) :: before
      type(cohort), intent(inout) :: these
      type(years_pay), intent(inout) :: pay
      real(wp) :: counted
      integer :: e

      pay%versions = size(these%pay, 3)
      do e = 1, pay%versions
         call move_version(group, economies(e)%wage_rounding, year, age, shares, flow, before, these%blocks, these%members, &
                           before%pay(:, :, e), these%pay(:, :, e), pay%version(e))
      end do
      counted = group%terms%credit_factor(year)*indicator(year <= group%terms%last_earning_year)
      do e = 1, size(economies)
         pay%credit(:, e) = counted*economies(e)%credit(age, :)
      end do
   end subroutine

   ! Averages the pay of stayers and the entry pay of those who join.
   pure subroutine move_version(group, wage_rounding, year, age, shares, flow, before, blocks, members, last_pay, per_head, pay)
      type(projected_group), intent(in) :: group
      real(wp), intent(in) :: wage_rounding, members(-1:longest_duration, regular:part_time)
      integer, intent(in) :: year, age, blocks
      type(turnover_shares), intent(in) :: shares
      type(flows), intent(in) :: flow
      type(cohort), intent(in) :: before
      real(wp), intent(in) :: last_pay(-1:longest_duration, regular:part_time)
      real(wp), intent(inout) :: per_head(-1:longest_duration, regular:part_time)
      type(pay_by_cell), intent(inout) :: pay
      real(wp), dimension(regular:part_time) :: entry_pay, promotion, joiners, stayers, leavers, mean_pay, payroll
      real(wp) :: insured, child_care, credited
      integer :: t

      entry_pay = wage_rounding*[group%pay%entry_pay(age, year), group%pay%part_time_entry_pay(age, year)]
      promotion = [scale_step(group, year, age), 1.0_wp]
      insured = indicator(.not. group%terms%is_private .or. age < group%terms%last_insured_age)
      child_care = indicator(logical(group%terms%is_women))*group%pay%child_care_credit(age)

      do t = 0, lanes*blocks - 1
         ! Each of these three is a head count times a year's pay.
         joiners = entry_pay*(shares%returning*before%deferred(t) + shares%entrants*at_entry(t))
         stayers = last_pay(t - 1, :)*(shares%staying*before%members(t - 1, :))
         leavers = last_pay(t - 1, :)*(shares%leaving*max(before%members(t - 1, :), 0.0_wp))

         mean_pay = quotient(insured*(joiners + promotion*stayers), members(t, :))
         per_head(t, :) = mean_pay
         payroll = mean_pay*members(t, :)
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

   ! Carries the career pay of the early period, which gains nothing and so is the same in every economy.
   pure subroutine carry_early_earnings(flow, pay, before, these)
      type(flows), intent(in) :: flow
      type(years_pay), intent(in) :: pay
      type(cohort), intent(in) :: before
      type(cohort), intent(inout) :: these
      real(wp), parameter :: no_credit(bases) = 0

      if (.not. these%holds_early_earnings) return
      these%early_earnings(0:last_cell(these), :, :) = before%early_earnings(0:last_cell(these), :, :)
      call carry_period(these%blocks, flow, pay%version(1), no_credit, these%early_earnings)
   end subroutine

   ! Carries the career pay of the late period in one economy. Its yearly revaluation (再評価) is left to the index.
   pure subroutine carry_earnings(e, flow, pay, these)
      integer, intent(in) :: e
      type(flows), intent(in) :: flow
      type(years_pay), intent(in) :: pay
      type(cohort), intent(inout) :: these

      call carry_period(these%blocks, flow, pay%version(min(e, pay%versions)), pay%credit(:, e), these%earnings(:, :, :, e))
   end subroutine

   ! Adds this year's pay to last year's career pay, and averages over those who arrive in each cell.
   pure subroutine carry_period(blocks, flow, pay, credit, earnings)
      integer, intent(in) :: blocks
      type(flows), intent(in) :: flow
      type(pay_by_cell), intent(in) :: pay
      real(wp), intent(in) :: credit(bases)
      real(wp), intent(inout), contiguous :: earnings(-1:, :, :)
      real(wp) :: own(0:longest_duration), deferred
      integer :: t, basis

      do basis = current, size(earnings, 3)
         own(:lanes*blocks - 1) = earnings(:lanes*blocks - 2, member, basis)
         !GCC$ ivdep
         do t = 0, lanes*blocks - 1
            deferred = earnings(t, deferred_member, basis)
            earnings(t, member, basis) = flow%stayed(t)*own(t) + flow%returned(t)*deferred + credit(basis)*pay%earned(t)
            earnings(t, deferred_member, basis) = &
               flow%stayed_deferred(t)*deferred + flow%left(t)*own(t) + credit(basis)*pay%earned_by_leavers(t)
         end do
      end do
   end subroutine

end module
