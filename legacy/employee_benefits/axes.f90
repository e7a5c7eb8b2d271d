! The axes of docs/method/employee-benefits/README.md. Years and birth years count from the base year.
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

   ! Kinds. The long-service pool is kept like one, and reported with the first.
   integer, parameter :: long_retired = 1, long_working = 2, short_retired = 3, short_working = 4
   integer, parameter :: old_long_retired = 5, old_long_working = 6, old_short_retired = 7, old_short_working = 8
   integer, parameter :: disability = 9, old_disability = 10
   integer, parameter :: survivor = 11, old_survivor = 12, old_short_survivor = 13
   integer, parameter :: kinds = 13, long_service_pool = 14

   ! Claim classes. A row is a kind and a class.
   integer, parameter :: normal = 0, last_early_class = 5, last_stock_class = 10, last_class = 15
   integer, parameter :: rows = short_working*last_class + long_service_pool
   integer, parameter :: stock_rows = short_working*last_stock_class + kinds

   ! Items: the components of an amount, and then the counts that move with them.
   integer, parameter :: earnings_related = 1, flat_rate = 2, transitional_addition = 3, spouse_supplement = 4
   integer, parameter :: child_supplement = 5, transfer_addition = 6, middle_aged_widow = 7, transitional_widow = 8
   integer, parameter :: old_widow_addition = 9, earnings_related_minor = 10, flat_rate_minor = 11
   integer, parameter :: minimum_guarantee = 12, basic = 14, deemed_old_age = 15, deemed_top_up = 16
   integer, parameter :: deemed_other = 17, deemed_transfer = 18, deemed_spouse = 19, deemed_child = 20
   integer, parameter :: basic_child_addition = 21, special_supplement = 23, components = 23
   integer, parameter :: pensioners = 24, service_before_1961 = 25, service_since_1961 = 26, items = 26

   ! How an item is revised.
   integer, parameter :: unused = 0, as_earnings = 1, as_flat = 2, as_supplement = 3, as_count = 4
   integer, parameter :: revised(items) = [ &
      as_earnings, as_flat, as_flat, as_supplement, as_supplement, as_flat, as_flat, as_flat, as_supplement, &
      as_earnings, as_flat, as_flat, unused, as_flat, as_flat, as_flat, as_flat, as_flat, as_supplement, &
      as_supplement, as_supplement, unused, as_supplement, as_count, as_count, as_count]

   ! Bases. `do basis = current, floor_basis, basis_step(item)` visits those on which an item is kept.
   integer, parameter :: current = 1, former = 2, floor_basis = 3, bases = 3
   integer, parameter :: steps(unused:as_count) = [3, 1, 2, 3, 3], basis_step(items) = steps(revised)

   integer, parameter :: early = 1, late = 2, periods = 2

   ! Records of service. The last is the total that goes on growing when only past service counts.
   integer, parameter :: total_service = 1, early_service = 2, basic_service = 3, mature_service = 4
   integer, parameter :: miner_service = 5, miner_mature_service = 6, stock_records = 6, full_service = 7, records = 7

   integer, parameter :: long_column = 1, short_column = 2, disability_column = 3, survivor_column = 4
   integer, parameter :: old_disability_column = 5, basic_columns = 5
   integer, parameter :: count_measure = 1, earnings_measure = 2, basic_measure = 3, measures = 3
   integer, parameter :: grades = 3, routes = 2, widenings = 2, reduction_rules = 2

contains

   elemental integer function last_class_of(kind)
      integer, intent(in) :: kind

      last_class_of = merge(last_class, normal, kind <= short_working)
   end function

   elemental integer function row_of(kind, class)
      integer, intent(in) :: kind, class

      row_of = kind + min(kind - 1, short_working)*last_class + class
   end function

   elemental logical function is_working(kind)
      integer, intent(in) :: kind

      is_working = kind <= old_short_working .and. mod(kind, 2) == 0
   end function

end module
