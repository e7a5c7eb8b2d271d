! Declares the tables that Python hands to the kernel. Each type has the fields of the Python record of the same name,
! in the same order, with the axes reversed. The records describe each field in full.
module tables
   use, intrinsic :: iso_c_binding, only: c_bool, c_int32_t
   use axes
   implicit none
   private
   public :: projected_group, shared_past, economy_factors, flat_pension_age, earnings_pension_age, spouse_born
   public :: ordinary_claim_age, claim_delay

   ! Holds the population, and the regular and part-time members to reach.
   type, bind(c) :: targets
      real(wp), dimension(0:oldest, 0:last_year) :: population, regular_target, part_time_target
   end type

   ! Holds those whom a widening of coverage (適用拡大) brings in during its year, and their pay. `with_pension` is the
   ! share of all part-time members who had their pensions before any widening brought them in.
   type, bind(c) :: newcomers
      real(wp), dimension(0:oldest, 0:last_year) :: persons, pay
      real(wp) :: with_pension(0:oldest, 0:last_year, pension_schedules)
   end type

   ! Holds the yearly probability that a pension ends (失権率).
   type, bind(c) :: lapses
      real(wp), dimension(0:oldest, 0:last_year) :: old_age_lapse, disability_lapse, survivor_lapse
   end type

   ! Holds the rate of all exits from membership (脱退率), its parts due to disability and death, and the least share of
   ! entrants who are former members.
   type, bind(c) :: exits
      real(wp), dimension(0:oldest, 0:last_year) :: exit_rate, disability_rate, member_death_rate, reentry_share
   end type

   ! Holds the index of pay by age, the yearly pay of entrants at the base year's wages, and the effects of child-care
   ! leave.
   type, bind(c) :: pay
      real(wp), dimension(0:oldest, 0:last_year) :: pay_scale, entry_pay, part_time_entry_pay
      real(wp), dimension(0:oldest) :: leave_share, child_care_credit
   end type

   ! Describes survivors, disability grades and dependants.
   type, bind(c) :: families
      ! This share of deaths leaves a survivor (有遺族率).
      real(wp) :: survivor_share(0:oldest, 0:last_year, routes)
      ! These are the same share for disability pensioners, and the survivor's mean age.
      real(wp), dimension(0:oldest, routes) :: disabled_survivor_share, survivor_age
      ! These are the age of a pensioner's spouse, and the share of survivors who have a child.
      real(wp) :: spouse_age(0:oldest), with_child_share(0:oldest, 0:last_year)
      ! These are the shares of disability pensions by grade, under the new and the old law.
      real(wp), dimension(grades) :: grade_share, old_grade_share
      ! These are the dependants per pension who bring a supplement or a transfer addition.
      real(wp), dimension(0:oldest, kinds) :: spouse_share, child_share, transfer_share
      ! This is the part of `child_share` that is due to third and later children.
      real(wp) :: third_child_share(0:oldest, kinds)
      ! These scale the dependants of short records, and the children of widowers.
      real(wp), dimension(0:oldest, 0:last_year) :: short_record_dependants, child_build_up
   end type

   ! Holds the share who claim early at each age, and the factors by pension age, claim age and reduction rule. Ages
   ! count from the earliest claim age.
   type, bind(c) :: early_claims
      real(wp) :: early_claim_rate(0:last_early_class - 1)
      real(wp) :: early_earnings_factor(0:last_early_class, 0:last_early_class, reduction_rules)
      real(wp) :: early_flat_factor(0:last_early_class, 0:last_early_class, reduction_rules)
      real(wp) :: early_basic_factor(0:last_early_class, 0:last_early_class, reduction_rules)
   end type

   ! Holds the shares that are not suspended under current law: of amounts, of pensions, and of basic pensions.
   type, bind(c) :: paid_shares
      real(wp), dimension(0:oldest, kinds, 0:last_year) :: paid_share, paid_count_share
      real(wp) :: basic_paid_share(0:oldest, basic_columns, 0:last_year)
   end type

   ! Holds the statutory ages, rates and amounts. Amounts are yen a year at the base year's level.
   type, bind(c) :: statute
      real(wp), dimension(first_born:last_year) :: flat_pension_age, earnings_pension_age, miner_pension_age
      real(wp) :: accrual_before_2003, accrual_since_2003, old_law_accrual
      real(wp) :: full_basic, flat_unit, disability_minimum, spouse_amount, child_amount, third_child_amount
      ! This is the middle-aged widow's addition (中高齢寡婦加算).
      real(wp) :: widow_amount
      ! Reforms act through these: on the widow's addition by year of award, on all children's additions in payment,
      ! and further on those of third children.
      real(wp), dimension(0:last_year) :: widow_factor, child_factor, third_child_gain
      ! These go by the birth year of the pensioner, of the spouse and of the widow.
      real(wp), dimension(first_born:last_year) :: special_amount, transfer_amount, transitional_widow_amount
      ! These years of contributions earn a full basic pension: in the end, and as phased in by each year.
      real(wp) :: full_basic_years(first_born:last_year), basic_years_in_force(first_born:last_year, 0:last_year)
      real(wp), dimension(grades) :: grade_multiple, old_grade_multiple
      ! These are the loading of the disability minimum, and the state's share of benefits earned before 1961.
      real(wp) :: minimum_loading, subsidy_share
   end type

   ! Holds the persons and their service in the base year. Members' service is per head, and pensioners' is a total.
   type, bind(c) :: starting_counts
      real(wp), dimension(0:last_stock_duration, first_cell_age:last_stock_age) :: members, part_time_members, deferred
      real(wp) :: service(0:last_stock_duration, first_cell_age:last_stock_age, stock_records)
      real(wp) :: deferred_service(0:last_stock_duration, first_cell_age:last_stock_age, stock_records)
      real(wp), dimension(0:oldest, stock_rows) :: pensioners, service_before_1961, service_since_1961
   end type

   ! Holds the pay and career pay per head, and the total pensions, in the base year.
   type, bind(c) :: starting_money
      real(wp), dimension(0:last_stock_duration, first_cell_age:last_stock_age) :: pay, part_time_pay
      real(wp) :: earnings(0:last_stock_duration, first_cell_age:last_stock_age, periods, bases)
      real(wp) :: deferred_earnings(0:last_stock_duration, first_cell_age:last_stock_age, periods, bases)
      real(wp) :: amounts(0:oldest, stock_rows, components)
      ! These are the two earnings-related components on the bases other than the current one.
      real(wp) :: guaranteed_amounts(0:oldest, stock_rows, 2, former:guarantee_basis)
   end type

   ! Holds a group's switches, ages, years and factors, which come from the rules.
   type, bind(c) :: terms
      logical(c_bool) :: is_private, is_miners, is_women, has_part_timers
      ! These choose the official programs' behaviour in two known slips.
      logical(c_bool) :: keeps_old_law_supplement_age, keeps_short_retired_excess
      integer(c_int32_t) :: last_member_age, last_insured_age, basic_first_age, earliest_claim_age
      integer(c_int32_t) :: standard_pension_age, working_pension_first_age, old_law_working_end_age
      integer(c_int32_t) :: overdue_claims_last_age, pensioner_survivor_age, adult_survivor_age
      integer(c_int32_t) :: middle_aged_widow_age, own_pension_first_age
      integer(c_int32_t) :: deferred_survivor_last_year, last_earning_year
      integer(c_int32_t) :: new_law_born, reduction_rule_born, mature_record_last_born, overdue_claims_last_born
      integer(c_int32_t) :: transfer_last_born, own_pension_first_born, own_pension_last_born
      real(wp) :: newcomer_return_age, newcomer_return_span, ordinary_basic_years, long_service_years
      real(wp) :: least_service_years, old_law_least_service_years, deferred_survivor_years
      ! These are the increase for a year of late claiming, the cohort guarantee (80%), the survivors' three-quarters,
      ! and the uplift of survivors' awards from the standard pension age.
      real(wp) :: late_claim_increase, cohort_guarantee, survivor_fraction, survivor_uplift
      real(wp) :: top_up_subsidy_share, subsidy_base_factor
      real(wp), dimension(bases) :: formula_share, survivor_step
      real(wp), dimension(measures) :: transfer_to_working, transfer_shift_long, transfer_shift_short
      ! A record is long with these years of service, in total or from middle age. They go by birth year.
      real(wp), dimension(first_born:last_year) :: long_record_years, mature_record_years
      ! Reforms act through these: on the credit for a year's pay, and on the earnings test.
      real(wp), dimension(0:last_year) :: credit_factor, lifted_share
      real(wp), dimension(kinds, 0:last_year) :: loading, supplement_loading
   end type

   ! Holds a rise in the pension age (支給開始年齢の引上げ), by birth year (docs/method/pension-age.md).
   type, bind(c) :: age_rise
      ! This is the largest of `years`. It is 0 under current law.
      integer(c_int32_t) :: largest
      ! The pension age rises by `years`, and every claim moves later by `delay`.
      real(wp), dimension(first_born:last_year) :: years, delay
      ! This multiplies the claim factors of each class, where claims do not move with the pension age.
      real(wp) :: reduction(normal:last_class, first_born:last_year)
   end type

   ! Holds all the inputs of one group: the men, the women or the miners of a scheme.
   type, bind(c) :: projected_group
      type(terms) :: terms
      type(statute) :: statute
      type(targets) :: targets
      type(lapses) :: lapses
      type(exits) :: exits
      type(pay) :: pay
      type(newcomers) :: newcomers
      type(families) :: families
      type(early_claims) :: early_claims
      type(paid_shares) :: paid_shares
      ! This share of short records stays short once service in other schemes is counted.
      real(wp) :: record_retention(measures, short_working)
      type(starting_counts) :: counts
      type(starting_money) :: money
      type(age_rise) :: age_rise
   end type

   ! Holds what the economies of one pass have in common (speed.md).
   type, bind(c) :: shared_past
      ! The level of new flat amounts is rounded in the enacted years. This is the rounded level over the unrounded one.
      real(wp) :: flat_rounding(0:last_year)
      ! This is `flat_index` in the base year, in which the flat amounts of older cohorts already lag behind.
      real(wp) :: opening_flat_index(0:oldest)
   end type

   ! Holds the factors of one economy in one year (factors.md). An index turns an amount at the base year's level into
   ! the yen of this year.
   type, bind(c) :: economy_factors
      ! These are the index of pay, and the rounded level of wages over it. Entrants' pay follows the rounded level.
      real(wp) :: pay_index, wage_rounding
      ! These are the index of earnings-related amounts, what a yen of pay adds to career pay, and the level of a
      ! cohort's pensions, by which a deceased's amount becomes a survivor's.
      real(wp), dimension(0:oldest, bases) :: earnings_index, credit, level
      ! This is the index of flat amounts. Supplements and the cohort guarantee follow that of age 0.
      real(wp) :: flat_index(0:oldest)
   end type

contains

   ! Gives the age from which a cohort gets the flat-rate part.
   pure integer function flat_pension_age(group, born)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: born

      flat_pension_age = int(group%statute%flat_pension_age(born))
   end function

   ! Gives the age from which a cohort gets the earnings-related part.
   pure integer function earnings_pension_age(group, born)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: born

      earnings_pension_age = int(group%statute%earnings_pension_age(born))
   end function

   ! Gives the years by which a rise in the pension age moves every claim of a cohort later.
   pure integer function claim_delay(group, born)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: born

      claim_delay = int(group%age_rise%delay(born))
   end function

   ! Gives the age at which most of a cohort start to draw their own basic pension. It is 65 under current law.
   pure integer function ordinary_claim_age(group, born)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: born

      ordinary_claim_age = group%terms%standard_pension_age + claim_delay(group, born)
   end function

   ! Gives the birth year of the spouse of a pensioner of this age.
   pure integer function spouse_born(group, year, age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age

      spouse_born = year - min(max(int(group%families%spouse_age(age)), 0), oldest)
   end function

end module
