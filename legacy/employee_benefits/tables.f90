! What Python hands over. Each type has the fields of the Python record of the same name, in the same order,
! with the axes reversed. The records say what the fields mean.
module tables
   use, intrinsic :: iso_c_binding, only: c_bool, c_int32_t
   use axes
   implicit none
   private
   public :: projected_group, economy_factors, flat_pension_age, earnings_pension_age, spouse_born

   type, bind(c) :: targets
      real(wp), dimension(0:oldest, 0:last_year) :: population, regular_target, part_time_target
      real(wp) :: widening_target(0:oldest, 0:last_year, widenings)
   end type

   type, bind(c) :: lapses
      real(wp), dimension(0:oldest, 0:last_year) :: old_age_lapse, disability_lapse, survivor_lapse
   end type

   type, bind(c) :: exits
      real(wp), dimension(0:oldest, 0:last_year) :: exit_rate, disability_rate, member_death_rate, reentry_share
   end type

   type, bind(c) :: pay
      real(wp), dimension(0:oldest, 0:last_year) :: pay_scale, entry_pay, part_time_entry_pay, widening_pay
      real(wp), dimension(0:oldest) :: leave_share, child_care_credit
   end type

   type, bind(c) :: families
      real(wp) :: survivor_share(0:oldest, 0:last_year, routes)
      real(wp), dimension(0:oldest, routes) :: disabled_survivor_share, survivor_age
      real(wp) :: spouse_age(0:oldest), with_child_share(0:oldest, 0:last_year)
      real(wp), dimension(grades) :: grade_share, old_grade_share
      real(wp), dimension(0:oldest, kinds) :: spouse_share, child_share, transfer_share
      real(wp), dimension(0:oldest, 0:last_year) :: short_record_dependants, child_build_up
   end type

   ! Ages count from the earliest claim age.
   type, bind(c) :: early_claims
      real(wp) :: early_claim_rate(0:last_early_class - 1)
      real(wp) :: early_earnings_factor(0:last_early_class, 0:last_early_class, reduction_rules)
      real(wp) :: early_flat_factor(0:last_early_class, 0:last_early_class, reduction_rules)
      real(wp) :: early_basic_factor(0:last_early_class, 0:last_early_class, reduction_rules)
   end type

   type, bind(c) :: paid_shares
      real(wp), dimension(0:oldest, kinds, 0:last_year) :: paid_share, paid_count_share
      real(wp) :: basic_paid_share(0:oldest, basic_columns, 0:last_year)
   end type

   type, bind(c) :: statute
      real(wp), dimension(first_born:last_year) :: flat_pension_age, earnings_pension_age, miner_pension_age
      real(wp) :: accrual_before_2003, accrual_since_2003, old_law_accrual
      real(wp) :: full_basic, flat_unit, disability_minimum, spouse_amount, child_amount, third_child_amount
      real(wp) :: widow_amount
      real(wp), dimension(first_born:last_year) :: special_amount, transfer_amount, transitional_widow_amount
      real(wp) :: full_basic_years(first_born:last_year), basic_years_in_force(first_born:last_year, 0:last_year)
      real(wp), dimension(grades) :: grade_multiple, old_grade_multiple
      real(wp) :: minimum_loading, subsidy_share
   end type

   type, bind(c) :: starting_counts
      real(wp), dimension(0:last_stock_duration, first_cell_age:last_stock_age) :: members, part_time_members, deferred
      real(wp) :: service(0:last_stock_duration, first_cell_age:last_stock_age, stock_records)
      real(wp) :: deferred_service(0:last_stock_duration, first_cell_age:last_stock_age, stock_records)
      real(wp), dimension(0:oldest, stock_rows) :: pensioners, service_before_1961, service_since_1961
   end type

   type, bind(c) :: starting_money
      real(wp), dimension(0:last_stock_duration, first_cell_age:last_stock_age) :: pay, part_time_pay
      real(wp) :: earnings(0:last_stock_duration, first_cell_age:last_stock_age, periods, bases)
      real(wp) :: deferred_earnings(0:last_stock_duration, first_cell_age:last_stock_age, periods, bases)
      real(wp) :: amounts(0:oldest, stock_rows, components)
      real(wp) :: guaranteed_amounts(0:oldest, stock_rows, 2, former:floor_basis)
   end type

   type, bind(c) :: terms
      logical(c_bool) :: is_private, is_miners, is_women, has_part_timers
      logical(c_bool) :: keeps_old_law_supplement_age, keeps_short_retired_excess
      integer(c_int32_t) :: last_member_age, last_insured_age, basic_first_age, earliest_claim_age
      integer(c_int32_t) :: standard_pension_age, working_pension_first_age, old_law_working_end_age
      integer(c_int32_t) :: overdue_claims_last_age, pensioner_survivor_age, adult_survivor_age
      integer(c_int32_t) :: middle_aged_widow_age, own_pension_first_age
      integer(c_int32_t) :: enacted_widening_year, option_widening_year, deferred_survivor_last_year, last_earning_year
      integer(c_int32_t) :: new_law_born, reduction_rule_born, mature_record_last_born, overdue_claims_last_born
      integer(c_int32_t) :: transfer_last_born, own_pension_first_born, own_pension_last_born
      real(wp) :: newcomer_return_age, newcomer_return_span, ordinary_basic_years, long_service_years
      real(wp) :: least_service_years, old_law_least_service_years, deferred_survivor_years
      real(wp) :: late_claim_increase, cohort_floor, survivor_fraction, survivor_uplift
      real(wp) :: top_up_subsidy_share, subsidy_base_factor
      real(wp), dimension(bases) :: formula_share, survivor_step
      real(wp), dimension(measures) :: transfer_to_working, transfer_shift_long, transfer_shift_short
      real(wp), dimension(first_born:last_year) :: long_record_years, mature_record_years
      real(wp), dimension(0:last_year) :: credit_factor, lifted_share, basic_amount_factor
      real(wp), dimension(kinds, 0:last_year) :: loading, supplement_loading
   end type

   type, bind(c) :: projected_group
      type(terms) :: terms
      type(statute) :: statute
      type(targets) :: targets
      type(lapses) :: lapses
      type(exits) :: exits
      type(pay) :: pay
      type(families) :: families
      type(early_claims) :: early_claims
      type(paid_shares) :: paid_shares
      real(wp) :: record_retention(measures, short_working)
      type(starting_counts) :: counts
      type(starting_money) :: money
   end type

   type, bind(c) :: economy_factors
      real(wp), dimension(0:last_year) :: wage_growth, wage_index, flat_index
      real(wp), dimension(0:oldest, bases, 0:last_year) :: earnings_revision, credit, level
      real(wp), dimension(0:oldest, 0:last_year) :: flat_revision, lag
   end type

contains

   pure integer function flat_pension_age(group, born)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: born

      flat_pension_age = int(group%statute%flat_pension_age(born))
   end function

   pure integer function earnings_pension_age(group, born)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: born

      earnings_pension_age = int(group%statute%earnings_pension_age(born))
   end function

   pure integer function spouse_born(group, year, age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age

      spouse_born = year - min(max(int(group%families%spouse_age(age)), 0), oldest)
   end function

end module
