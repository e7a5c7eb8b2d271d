! Computes the old-age pension that the members or deferred members of one age have earned, for each duration
! (awards.md, "Old-age pension of one person").
module accrued_pensions
   use axes
   use arithmetic
   use member_cohorts
   use new_awards
   use tables, only: projected_group, flat_pension_age, earnings_pension_age
   implicit none
   private
   public :: careers_by_cell, short_record, long_record, miners_record
   public :: find_types, last_type, value_careers, sum_over_cells, early_career_pay, pension_ages, value_of

   integer, parameter :: short_record = 1, long_record = 2, miners_record = 3

   ! Holds the type of record and the pension earned, for each duration at one age.
   type :: careers_by_cell
      ! 1 for the type of the cell's record, and 0 for the others.
      real(wp) :: is_type(0:longest_duration, short_record:miners_record)
      ! The old-age pension of one person, but for the earnings-related part.
      real(wp) :: per_head(0:longest_duration, service:excess_amount)
      ! Whether these are members or deferred members.
      integer :: holder
   end type

contains

   ! Gives the last type of record that a cohort can have. Only a cohort with service as miners has miners' records.
   pure integer function last_type(these)
      type(cohort), intent(in) :: these

      last_type = long_record
      if (these%holds_service(miner_service) .or. these%holds_service(miner_mature_service)) last_type = miners_record
   end function

   ! Classes each cell's record as short, long or a miner's. `holder` chooses members or deferred members.
   pure subroutine find_types(group, born, these, holder, found)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: born, holder
      type(cohort), intent(in) :: these
      type(careers_by_cell), intent(inout) :: found
      real(wp) :: long, miners
      integer :: t

      call test_length(group, born, these, holder, whole_record(these), mature_service, found%is_type(:, long_record))
      call test_length(group, born, these, holder, miner_service, miner_mature_service, found%is_type(:, miners_record))
      do t = 0, last_cell(these)
         miners = found%is_type(t, miners_record)
         long = found%is_type(t, long_record)*(1 - miners)
         found%is_type(t, long_record) = long
         found%is_type(t, short_record) = 1 - long - miners
      end do
   end subroutine

   ! Sets `passes` to 1 where either the whole record or the record from middle age is long enough, and to 0
   ! elsewhere.
   pure subroutine test_length(group, born, these, holder, whole, mature, passes)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: born, holder, whole, mature
      type(cohort), intent(in) :: these
      real(wp), intent(inout) :: passes(0:longest_duration)

      associate (last => last_cell(these), terms => group%terms)
         if (these%holds_service(whole)) then
            passes(:last) = indicator(reaches(these%service(0:last, holder, whole), terms%long_record_years(born)))
         else
            passes(:last) = 0
         end if
         if (these%holds_service(mature)) then
            where (reaches(these%service(0:last, holder, mature), terms%mature_record_years(born))) passes(:last) = 1
         end if
      end associate
   end subroutine

   ! Gives the record that holds all service, also that after the last year that earns a pension.
   pure integer function whole_record(these)
      type(cohort), intent(in) :: these

      whole_record = merge(full_service, total_service, these%holds_service(full_service))
   end function

   ! Gives the pension ages (支給開始年齢) of the flat-rate and earnings-related parts, for a birth year and type of record.
   pure subroutine pension_ages(group, born, record_type, flat_age, earnings_age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: born, record_type
      integer, intent(out) :: flat_age, earnings_age

      if (record_type == miners_record .and. group%terms%is_private) then
         flat_age = int(group%statute%miner_pension_age(born))
         earnings_age = flat_age
      else
         flat_age = flat_pension_age(group, born)
         earnings_age = earnings_pension_age(group, born)
      end if
   end subroutine

   ! Gives the yearly pension for one yen of career pay in a period, on each basis: the accrual rate (給付乗率).
   pure function value_of(group, period)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: period
      real(wp) :: value_of(bases)

      value_of = group%terms%formula_share &
                 *merge(group%statute%accrual_before_2003, group%statute%accrual_since_2003, period == early)
   end function

   ! Computes each cell's flat amounts per head: the flat-rate part, the basic pension, and the transitional addition,
   ! which is the excess of the flat-rate part over the basic pension.
   pure subroutine value_careers(group, year, age, these, holder, found)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age, holder
      type(cohort), intent(in) :: these
      type(careers_by_cell), intent(inout) :: found
      real(wp) :: most_years, basic_unit
      integer :: t, whole

      call find_types(group, year - age, these, holder, found)
      most_years = group%statute%full_basic_years(year - age)
      basic_unit = group%statute%full_basic/group%terms%ordinary_basic_years
      whole = whole_record(these)
      found%holder = holder
      do t = 0, last_cell(these)
         found%per_head(t, service) = these%service(t, holder, total_service)
         found%per_head(t, flat_amount) = group%statute%flat_unit*min(these%service(t, holder, whole), most_years)
         found%per_head(t, basic_amount) = basic_unit*min(these%service(t, holder, basic_service), most_years)
      end do
      if (year > group%terms%last_earning_year) then
         do t = 0, last_cell(these)
            found%per_head(t, flat_amount) = found%per_head(t, flat_amount) &
               *min(1.0_wp, quotient(these%service(t, holder, total_service), these%service(t, holder, full_service)))
         end do
      end if
      do t = 0, last_cell(these)
         found%per_head(t, excess_amount) = max(0.0_wp, found%per_head(t, flat_amount) - found%per_head(t, basic_amount))
      end do
   end subroutine

   ! Sums the old-age pensions of the given number of persons from each cell.
   pure subroutine sum_over_cells(group, year, these, persons, found, summed)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(cohort), intent(in) :: these
      real(wp), intent(in) :: persons(0:longest_duration)
      type(careers_by_cell), intent(in) :: found
      type(pension_sums), intent(inout) :: summed
      real(wp) :: with_early_service(0:longest_duration), of_early(bases), of_late(bases), per_yen(bases)
      integer :: e, guarantee

      associate (sums => summed%sums, each => found%per_head, holder => found%holder, last => last_cell(these))
         sums(heads) = total(these%blocks, persons)
         sums(service) = weighted_sum(these%blocks, persons, each(:, service))
         call weighted_sums(these%blocks, persons, each(:, flat_amount), each(:, basic_amount), each(:, excess_amount), &
                            sums(flat_amount:excess_amount))
         sums(family_heads) = indicator(year <= group%terms%last_earning_year)*sums(heads)

         of_early = 0
         if (these%holds_early_earnings .and. these%holds_service(early_service)) then
            with_early_service(:last) = persons(:last)*indicator(these%service(0:last, holder, early_service) > negligible)
            of_early = value_of(group, early)*early_career_pay(these, holder, with_early_service)
         end if
         per_yen = value_of(group, late)
         guarantee = kept_basis(these, guarantee_basis)
         do e = 1, size(these%earnings, 4)
            call weighted_sums(these%blocks, persons, these%earnings(0:, holder, current, e), &
                               these%earnings(0:, holder, former, e), these%earnings(0:, holder, guarantee, e), of_late)
            summed%earnings(:, e) = per_yen*of_late + of_early
         end do
      end associate
   end subroutine

   ! Sums the given persons' career pay of the early period, on each basis.
   pure function early_career_pay(these, holder, persons) result(sums)
      type(cohort), intent(in) :: these
      integer, intent(in) :: holder
      real(wp), intent(in) :: persons(0:longest_duration)
      real(wp) :: sums(bases)

      call weighted_sums(these%blocks, persons, these%early_earnings(0:, holder, current), &
                         these%early_earnings(0:, holder, former), these%early_earnings(0:, holder, guarantee_basis), sums)
   end function

end module
