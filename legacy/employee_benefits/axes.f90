! Defines the axes of the stage, as in docs/method/employee-benefits/README.md. Comments in this folder name pages of
! that method by their file alone. Years and birth years count from the base year.
module axes
   use, intrinsic :: iso_c_binding, only: c_double
   implicit none
   private :: c_double
   public

   integer, parameter :: wp = c_double

   integer, parameter :: last_year = 104, first_born = -121
   integer, parameter :: oldest = 115, first_reported_age = 63
   integer, parameter :: first_cell_age = 15, last_stock_age = 89, last_cell_age = last_stock_age + 1
   integer, parameter :: last_stock_duration = 50

   ! One pass projects up to this many economies, and `e` is the position of one of them. All money is kept at the base
   ! year's level, where only career pay and earnings-related amounts differ between economies (speed.md).
   integer, parameter :: most_economies = 32

   ! These are the statuses that the kernel returns. Python has the same list. Targets are inconsistent if they would
   ! need fewer than no entrants.
   integer, parameter :: done = 0, wrong_layout = 1, out_of_memory = 2, inconsistent_targets = 3

   ! These are the kinds of pension. An old-age pension (老齢厚生年金) has a long record (老齢相当) or a short one (通老相当), and
   ! its holder is retired (退職) or still working (在職).
   integer, parameter :: long_retired = 1, long_working = 2, short_retired = 3, short_working = 4
   ! A name that starts with `old_` is under the old law (旧法), from before the 1985 reform.
   integer, parameter :: old_long_retired = 5, old_long_working = 6, old_short_retired = 7, old_short_working = 8
   ! These are disability pensions (障害厚生年金).
   integer, parameter :: disability = 9, old_disability = 10
   ! These are survivors' pensions (遺族厚生年金). They are kept in the group of the deceased.
   integer, parameter :: survivor = 11, old_survivor = 12, old_short_survivor = 13
   ! Those with very long service get the flat-rate part early (長期加入者の特例). They are kept like a further kind, and
   ! reported with `long_retired`.
   integer, parameter :: kinds = 13, long_service_pool = 14

   ! The claim class tells the age of claiming: classes 1 to 5 are early by that many years, and classes 6 to 15 are
   ! late by 1 to 10 years. A row is one pair of kind and class.
   integer, parameter :: normal = 0, last_early_class = 5, last_stock_class = 10, last_class = 15
   integer, parameter :: rows = short_working*last_class + long_service_pool
   integer, parameter :: stock_rows = short_working*last_stock_class + kinds

   ! An item is a component of the yearly amount, or a count that moves with the amounts. The components have the
   ! numbers that they have in the stock files.
   integer, parameter :: earnings_related = 1         ! The earnings-related part (報酬比例部分).
   integer, parameter :: flat_rate = 2                ! The flat-rate part (定額部分).
   integer, parameter :: transitional_addition = 3    ! The flat-rate part above the basic pension (経過的加算).
   integer, parameter :: spouse_supplement = 4        ! The dependants' supplement (加給年金) for a spouse.
   integer, parameter :: child_supplement = 5         ! The same for children.
   integer, parameter :: transfer_addition = 6        ! What replaces the supplement when the spouse is 65 (振替加算).
   integer, parameter :: middle_aged_widow = 7        ! The widow's addition before age 65 (中高齢寡婦加算).
   integer, parameter :: transitional_widow = 8       ! The widow's addition from age 65 (経過的寡婦加算).
   integer, parameter :: old_widow_addition = 9       ! The widow's addition of the old law (寡婦加算).
   ! These two belong to pensions with a minimum: grade 3 disability, and some old-law pensions.
   integer, parameter :: earnings_related_minor = 10, flat_rate_minor = 11
   integer, parameter :: minimum_guarantee = 12       ! That minimum (最低保障額).
   integer, parameter :: basic = 14                   ! The basic pension (基礎年金) earned as an employee.
   ! These parts of old-law pensions count as basic pension (みなし基礎年金).
   integer, parameter :: deemed_old_age = 15, deemed_top_up = 16
   integer, parameter :: deemed_other = 17, deemed_transfer = 18, deemed_spouse = 19, deemed_child = 20
   integer, parameter :: basic_child_addition = 21    ! The basic pension's addition for children (子の加算).
   integer, parameter :: special_supplement = 23      ! The extra on a spouse's supplement (特別加算).
   integer, parameter :: components = 23
   integer, parameter :: pensioners = 24, service_before_1961 = 25, service_since_1961 = 26, items = 26

   ! `revised` tells which yearly revision each item follows.
   integer, parameter :: unused = 0, as_earnings = 1, as_flat = 2, as_supplement = 3, as_count = 4
   integer, parameter :: revised(items) = [ &
      as_earnings, as_flat, as_flat, as_supplement, as_supplement, as_flat, as_flat, as_flat, as_supplement, &
      as_earnings, as_flat, as_flat, unused, as_flat, as_flat, as_flat, as_flat, as_flat, as_supplement, &
      as_supplement, as_supplement, unused, as_supplement, as_count, as_count, as_count]

   ! A pension is the largest of up to three bases: the current formula (本来水準), the formula from before 2000 (従前額保障),
   ! and the cohort guarantee, which holds a pension in payment at 80% of a new one (8割ルール). `do basis = current,
   ! guarantee_basis, basis_step(item)` visits the bases on which an item is kept.
   integer, parameter :: current = 1, former = 2, guarantee_basis = 3, bases = 3
   integer, parameter :: steps(unused:as_count) = [3, 1, 2, 3, 3], basis_step(items) = steps(revised)

   ! Career pay has two periods, before and from April 2003, when bonuses began to count (総報酬制).
   integer, parameter :: early = 1, late = 2, periods = 2

   ! Service is recorded in total, before April 2003, at the ages that earn a basic pension, from age 40 or 35
   ! (中高齢の特例), and as a miner or seaman. `full_service` goes on growing when only past service counts.
   integer, parameter :: total_service = 1, early_service = 2, basic_service = 3, mature_service = 4
   integer, parameter :: miner_service = 5, miner_mature_service = 6, stock_records = 6, full_service = 7, records = 7

   ! These are the columns of `basic_paid_share`.
   integer, parameter :: long_column = 1, short_column = 2, disability_column = 3, survivor_column = 4
   integer, parameter :: old_disability_column = 5, basic_columns = 5
   ! These are the measures of `record_retention`.
   integer, parameter :: count_measure = 1, earnings_measure = 2, basic_measure = 3, measures = 3
   ! A route is the survivor's relation to the deceased: spouse or child. The reduction rules are the two monthly
   ! rates for early claims. The pension ages are the ordinary one and that of miners.
   integer, parameter :: grades = 3, routes = 2, reduction_rules = 2, pension_schedules = 2

contains

   ! Gives the last claim class of a kind. Only new-law old-age pensions can be claimed early or late.
   elemental integer function last_class_of(kind)
      integer, intent(in) :: kind

      last_class_of = merge(last_class, normal, kind <= short_working)
   end function

   ! Gives the row that holds a kind and claim class.
   elemental integer function row_of(kind, class)
      integer, intent(in) :: kind, class

      row_of = kind + min(kind - 1, short_working)*last_class + class
   end function

   ! Tells whether a kind is an old-age pension of someone who is still a member.
   elemental logical function is_working(kind)
      integer, intent(in) :: kind

      is_working = kind <= old_short_working .and. mod(kind, 2) == 0
   end function

end module
