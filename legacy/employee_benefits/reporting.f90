! Declares the totals that a scheme hands on, and adds paid amounts to them (totals.md).
module reporting
   use axes
   use age_ranges
   use arithmetic, only: negligible
   use benefit_lines
   use class_sums, only: entitlement
   use tables, only: projected_group
   implicit none
   private
   public :: scheme_counts, scheme_amounts, totals_by_age, report_pay, report_pensioners, report_basic, report_line

   ! These are the parts of `pensions`. `part_of` gives the part to which each benefit line belongs.
   integer, parameter :: earnings_part = 1, flat_part = 2, supplement_part = 3, earnings_subsidy = 4, flat_subsidy = 5
   integer, parameter :: part_of(top_up_line) = &
      [earnings_part, flat_part, flat_part, supplement_part, flat_part, flat_part, flat_subsidy]

   ! Pensioners are reported as old age with a long record, old age with a short record, disability or survivor.
   integer, parameter :: reported_kind(kinds) = [1, 1, 2, 2, 1, 1, 2, 2, 3, 3, 4, 4, 4], reported_kinds = maxval(reported_kind)

   ! Holds a scheme's results at the end of each year that are the same in every economy. This type and the next two
   ! have the fields of the Python records of the same names.
   type, bind(c) :: scheme_counts
      real(wp) :: members(0:last_year)
      real(wp) :: pensioners(0:last_year, reported_kinds)
   end type

   ! Holds a scheme's results in the yen of one economy.
   type, bind(c) :: scheme_amounts
      ! These are total pay by sex: that which bears contributions, and that which is exempt during child-care leave.
      real(wp) :: pay(0:oldest, 0:last_year, 2), leave_pay(0:last_year, 2)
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

   ! Adds the pay of the members of one age to the scheme's. Pay during child-care leave is kept apart.
   pure subroutine report_pay(group, year, age, payroll, scheme)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      real(wp), intent(in) :: payroll
      type(scheme_amounts), intent(inout) :: scheme

      associate (sex => merge(2, 1, logical(group%terms%is_women)), on_leave => group%pay%leave_share(age))
         scheme%pay(age, year, sex) = scheme%pay(age, year, sex) + payroll*(1 - on_leave)
         scheme%leave_pay(year, sex) = scheme%leave_pay(year, sex) + payroll*on_leave
      end associate
   end subroutine

   ! Adds the pensioners of one kind to the scheme's.
   pure subroutine report_pensioners(group, year, kind, persons, counts, by_age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      type(series), intent(in) :: persons
      type(scheme_counts), intent(inout) :: counts
      type(totals_by_age), intent(inout) :: by_age(:)

      associate (reported => reported_kind(kind))
         counts%pensioners(year, reported) = counts%pensioners(year, reported) + sum_over(persons%ages, persons%values)
         if (size(by_age) > 0) call add_multiple(persons%ages, 1.0_wp, persons%values, &
                                                 by_age(1)%pensioners_by_age(:, year, sex_of(group, kind), reported))
      end associate
   end subroutine

   ! Adds a multiple of an amount to one of the outputs for the basic pension.
   pure subroutine report_basic(group, year, kind, output, factor, amount, scheme, by_age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind, output
      real(wp), intent(in) :: factor
      type(series), intent(in) :: amount
      type(scheme_amounts), intent(inout) :: scheme
      type(totals_by_age), intent(inout) :: by_age(:)

      call report(amount%ages, factor, amount%values, scheme%basic_amounts(:, year, output))
      if (size(by_age) > 0) call add_multiple(amount%ages, factor, amount%values, &
                                              by_age(1)%basic_amounts_by_age(:, year, sex_of(group, kind), output))
   end subroutine

   ! Adds one benefit line of one kind, and the state subsidy (国庫負担) on it, to the scheme's totals. A series whose total
   ! is negative or negligible is left out.
   pure subroutine report_line(group, year, kind, line, paid, scheme, by_age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind, line
      type(entitlement), intent(in) :: paid
      type(scheme_amounts), intent(inout) :: scheme
      type(totals_by_age), intent(inout) :: by_age(:)
      type(age_range) :: subsidised

      associate (amount => paid%whole, base => paid%before_1961)
         if (.not. sum_over(amount%ages, amount%values) < negligible) then
            call report(amount%ages, 1.0_wp, amount%values, scheme%pensions(:, year, part_of(line)))
            if (size(by_age) > 0 .and. line /= top_up_line) call add_multiple(amount%ages, 1.0_wp, amount%values, &
               by_age(1)%pensions_by_age(:, year, sex_of(group, kind), reported_kind(kind), part_of(line)))
         end if
         if (sum_over(base%ages, base%values) < negligible) return
         subsidised = base%ages
         if (is_working(kind)) subsidised = overlap(subsidised, age_range(group%terms%standard_pension_age, oldest))
         call report(subsidised, group%statute%subsidy_share, base%values, &
                     scheme%pensions(:, year, merge(earnings_subsidy, flat_subsidy, line == earnings_line)))
      end associate
   end subroutine

   ! Adds a multiple of an amount to an output by age. The first reported age takes all younger ones.
   pure subroutine report(ages, factor, values, reported)
      type(age_range), intent(in) :: ages
      real(wp), intent(in) :: factor, values(0:oldest)
      real(wp), intent(inout) :: reported(first_reported_age:oldest)

      associate (first => max(ages%first, first_reported_age + 1), last => ages%last)
         reported(first:last) = reported(first:last) + factor*values(first:last)
      end associate
      reported(first_reported_age) = reported(first_reported_age) &
                                     + factor*sum_over(overlap(ages, age_range(0, first_reported_age)), values)
   end subroutine

   ! Gives the sex of those who receive a kind of pension: 1 for men and 2 for women. Survivors are of the other sex.
   pure integer function sex_of(group, kind)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: kind

      sex_of = merge(2, 1, logical(group%terms%is_women) .neqv. kind >= survivor)
   end function

end module
