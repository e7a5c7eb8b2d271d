! Turns entitlements into paid amounts, and sums them into the totals that a scheme hands on (totals.md).
module totals
   use axes
   use age_ranges
   use arithmetic, only: negligible
   use benefit_lines
   use entitlement_factors, only: entitlement, multiply
   use entitlements, only: pension_state, entitle
   use survivors_own_pensions, only: own_pension_claims, note_claims, note_suspended
   use suspensions
   use tables, only: projected_group
   implicit none
   private
   public :: scheme_totals, totals_by_age, pay_pensions, report_lines

   ! These are the parts of `pensions`. `part_of` gives the part to which each benefit line belongs.
   integer, parameter :: earnings_part = 1, flat_part = 2, supplement_part = 3, earnings_subsidy = 4, flat_subsidy = 5
   integer, parameter :: part_of(top_up_line) = &
      [earnings_part, flat_part, flat_part, supplement_part, flat_part, flat_part, flat_subsidy]

   ! Pensioners are reported as old age with a long record, old age with a short record, disability or survivor.
   integer, parameter :: reported_kind(kinds) = [1, 1, 2, 2, 1, 1, 2, 2, 3, 3, 4, 4, 4], reported_kinds = maxval(reported_kind)

   ! Holds a scheme's results at the end of each year. It has the fields of the Python record of the same name.
   type, bind(c) :: scheme_totals
      real(wp) :: members(0:last_year)
      ! These are total pay by sex: that which bears contributions, and that which is exempt during child-care leave.
      real(wp) :: pay(0:oldest, 0:last_year, 2), leave_pay(0:last_year, 2)
      real(wp) :: pensioners(0:last_year, reported_kinds)
      ! These are the yearly amounts that the scheme bears, and those that the basic pension bears.
      real(wp) :: pensions(first_reported_age:oldest, last_year, flat_subsidy)
      real(wp) :: basic_amounts(first_reported_age:oldest, last_year, basic_outputs)
   end type

   ! Holds the same pensioners and amounts at every age, by the sex of the recipient. It is filled only on request.
   type, bind(c) :: totals_by_age
      real(wp) :: pensioners_by_age(0:oldest, 0:last_year, 2, reported_kinds)
      real(wp) :: pensions_by_age(0:oldest, last_year, 2, reported_kinds, supplement_part)
      real(wp) :: basic_amounts_by_age(0:oldest, last_year, 2, basic_outputs)
   end type

contains

   ! Reports a group's pensioners and basic pensions, and leaves its other amounts in `paid_lines`.
   ! The base year has a count alone.
   pure subroutine pay_pensions(group, year, state, entitled, claims, paid_lines, scheme, by_age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(pension_state), intent(in) :: state
      type(entitlement), intent(inout) :: entitled(pensioners), paid_lines(top_up_line, kinds)
      type(own_pension_claims), intent(inout) :: claims
      type(scheme_totals), intent(inout) :: scheme
      type(totals_by_age), intent(inout) :: by_age(:)
      type(paid_shares_of_kind) :: paid
      integer :: kind, item

      paid_lines%whole%ages = no_ages
      paid_lines%before_1961%ages = no_ages
      do kind = 1, kinds
         if (kind > short_working .and. kind /= survivor .and. .not. state%in_force(row_of(kind, normal))%is_live) cycle
         call find_paid_shares(group, year, kind, paid)
         call entitle(group, year, kind, state, paid%counts, entitled)
         call multiply(entitled(pensioners), paid%counts)
         associate (count => scheme%pensioners(year, reported_kind(kind)))
            count = count + sum_over_ages(entitled(pensioners)%whole)
         end associate
         if (size(by_age) > 0) call report_by_age(entitled(pensioners)%whole, 1.0_wp, &
                                                  by_age(1)%pensioners_by_age(:, year, sex_of(group, kind), reported_kind(kind)))
         if (year == 0) cycle
         if (kind <= short_working) call note_claims(group, year, kind, entitled, claims)
         if (kind == survivor) call note_suspended(group, year, state%in_force(row_of(kind, normal)), entitled, claims)
         do item = 1, components
            if (is_empty(entitled(item)%whole%ages)) cycle
            call pay_item(group, year, kind, item, paid, entitled(item), paid_lines(:, kind), scheme, by_age)
         end do
      end do
   end subroutine

   ! Turns one entitled component into the amount that is paid, and adds it to its benefit line or basic-pension
   ! output.
   pure subroutine pay_item(group, year, kind, item, paid, amount, paid_lines, scheme, by_age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind, item
      type(paid_shares_of_kind), intent(in) :: paid
      type(entitlement), intent(inout) :: amount, paid_lines(top_up_line)
      type(scheme_totals), intent(inout) :: scheme
      type(totals_by_age), intent(inout) :: by_age(:)
      real(wp) :: factors(0:oldest)
      type(series) :: tested
      type(posting) :: post

      post = basic_posting_of(group, kind, item)
      if (post%line == old_law_old_age .or. post%line == old_law_old_age_supplement) then
         tested%ages = no_ages
         call add_product(tested, amount%whole%ages, paid%amounts_under_current_law, amount%whole%values)
         call report(tested, post%amount, scheme%basic_amounts(:, year, under_current_law(post%line)))
         if (size(by_age) > 0) call report_by_age(tested, post%amount, &
            by_age(1)%basic_amounts_by_age(:, year, sex_of(group, kind), under_current_law(post%line)))
      end if
      call share_paid(group, year, kind, item, paid, amount%whole%ages, factors)
      call multiply(amount, factors)
      if (post%line > 0) call report(amount%whole, post%amount, scheme%basic_amounts(:, year, post%line))
      if (post%line > 0 .and. size(by_age) > 0) &
         call report_by_age(amount%whole, post%amount, by_age(1)%basic_amounts_by_age(:, year, sex_of(group, kind), post%line))

      post = posting_of(group, kind, item)
      if (post%line == 0) return
      call add(paid_lines(post%line)%whole, amount%whole%ages, post%amount, amount%whole%values)
      call add(paid_lines(post%line)%before_1961, amount%before_1961%ages, post%base, amount%before_1961%values)
      if (item == deemed_top_up) then
         call add(paid_lines(top_up_line)%whole, amount%whole%ages, group%terms%top_up_subsidy_share, amount%whole%values)
      end if
   end subroutine

   ! Adds a group's benefit lines and the state subsidy (国庫負担) on them to the scheme's totals. A series whose total is
   ! negative or negligible is left out.
   pure subroutine report_lines(group, year, paid_lines, scheme, by_age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(entitlement), intent(inout) :: paid_lines(top_up_line, kinds)
      type(scheme_totals), intent(inout) :: scheme
      type(totals_by_age), intent(inout) :: by_age(:)
      integer :: kind, line

      do kind = 1, kinds
         do line = 1, top_up_line
            associate (amount => paid_lines(line, kind)%whole, base => paid_lines(line, kind)%before_1961)
               if (.not. sum_over_ages(amount) < negligible) then
                  call report(amount, 1.0_wp, scheme%pensions(:, year, part_of(line)))
                  if (size(by_age) > 0 .and. line /= top_up_line) call report_by_age(amount, 1.0_wp, &
                     by_age(1)%pensions_by_age(:, year, sex_of(group, kind), reported_kind(kind), part_of(line)))
               end if
               if (sum_over_ages(base) < negligible) cycle
               if (is_working(kind)) base%ages = overlap(base%ages, age_range(group%terms%standard_pension_age, oldest))
               call report(base, group%statute%subsidy_share, &
                           scheme%pensions(:, year, merge(earnings_subsidy, flat_subsidy, line == earnings_line)))
            end associate
         end do
      end do
   end subroutine

   ! Adds a multiple of an amount to an output by age. The first reported age takes all younger ones.
   pure subroutine report(amount, factor, reported)
      type(series), intent(in) :: amount
      real(wp), intent(in) :: factor
      real(wp), intent(inout) :: reported(first_reported_age:oldest)

      associate (first => max(amount%ages%first, first_reported_age), last => amount%ages%last)
         reported(first:last) = reported(first:last) + factor*amount%values(first:last)
         reported(first_reported_age) = reported(first_reported_age) &
                                        + factor*sum(amount%values(amount%ages%first:min(last, first_reported_age - 1)))
      end associate
   end subroutine

   ! Adds a multiple of an amount to an output that has every age.
   pure subroutine report_by_age(amount, factor, reported)
      type(series), intent(in) :: amount
      real(wp), intent(in) :: factor
      real(wp), intent(inout) :: reported(0:oldest)

      associate (first => amount%ages%first, last => amount%ages%last)
         reported(first:last) = reported(first:last) + factor*amount%values(first:last)
      end associate
   end subroutine

   ! Gives the sex of those who receive a kind of pension: 1 for men and 2 for women. Survivors are of the other sex.
   pure integer function sex_of(group, kind)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: kind

      sex_of = merge(2, 1, logical(group%terms%is_women) .neqv. kind >= survivor)
   end function

   ! Sums an amount over all its ages.
   pure real(wp) function sum_over_ages(amount)
      type(series), intent(in) :: amount

      sum_over_ages = sum(amount%values(amount%ages%first:amount%ages%last))
   end function

end module
