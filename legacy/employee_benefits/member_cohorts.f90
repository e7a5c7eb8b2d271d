! Holds the members (被保険者) and deferred members (受給待期者) of one age. A cell is one age and one duration, in whole years
! of membership (members.md).
module member_cohorts
   use axes
   use arithmetic, only: lanes, is_zero, total
   use tables, only: projected_group
   implicit none
   private
   public :: cohort, longest_duration, member, deferred_member, regular, part_time, at_entry
   public :: first_projected_born, oldest_projected_age, has_stock, start_cohort, follow, close_cohort, last_cell, kept_basis

   integer, parameter :: member = 1, deferred_member = 2
   integer, parameter :: regular = 1, part_time = 2

   ! Room for the stocks' longest duration to grow from the youngest age to the oldest. The length is also an odd
   ! number of cache lines, so that the arrays of a cohort do not evict each other.
   integer, parameter :: longest_duration = 135
   ! This is 1 at duration 0, where first-time entrants arrive, and 0 elsewhere.
   real(wp), parameter :: at_entry(0:longest_duration) = [1.0_wp, spread(0.0_wp, 1, longest_duration)]

   ! Holds the cells of one age. Durations are kept in `blocks` of `lanes`. Values beyond those are left over from
   ! older cohorts, and belong to nobody. Duration -1 is empty: stayers move into duration 0 from there.
   type :: cohort
      ! These are the longest duration that has anyone, and the number of blocks in use.
      integer :: longest, blocks
      ! A record, or career pay of the early period, that is not held is zero at every duration, and undefined here.
      logical :: holds_service(records), holds_early_earnings
      ! These are the head counts summed over durations.
      real(wp) :: all_members(regular:part_time), all_deferred
      real(wp) :: members(-1:longest_duration, regular:part_time)  ! Persons.
      real(wp) :: deferred(0:longest_duration)  ! Persons.
      real(wp) :: service(-1:longest_duration, member:deferred_member, records)  ! Years per head.
      ! The rest are per head, at the base year's level. Yearly pay is by duration, class and version (`career_pay`).
      real(wp), allocatable :: pay(:, :, :)
      ! Career pay of the late period is by duration, holder, `kept_basis` and economy.
      real(wp) :: early_earnings(-1:longest_duration, member:deferred_member, bases)
      real(wp), allocatable :: earnings(:, :, :, :)
   end type

contains

   ! Gives the birth year of the oldest cohort that is under the last insured age in the base year.
   pure integer function first_projected_born(group)
      type(projected_group), intent(in) :: group

      first_projected_born = 1 - group%terms%last_insured_age
   end function

   ! Gives the oldest age at which members are projected in a year.
   pure integer function oldest_projected_age(group, year)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year

      oldest_projected_age = min(group%terms%last_member_age, last_cell_age)
      if (group%terms%is_private) oldest_projected_age = min(oldest_projected_age, year - first_projected_born(group))
   end function

   ! Gives the last duration in the blocks that are in use.
   pure integer function last_cell(these)
      type(cohort), intent(in) :: these

      last_cell = lanes*these%blocks - 1
   end function

   ! Gives the basis under which career pay of the late period is kept. That of the guarantee is left out for as long as
   ! it equals the current one, which it usually does up to age 64.
   pure integer function kept_basis(these, basis)
      type(cohort), intent(in) :: these
      integer, intent(in) :: basis

      kept_basis = merge(basis, current, basis <= size(these%earnings, 3))
   end function

   ! Tells whether members of this age are taken from the starting stocks.
   pure logical function has_stock(group, age)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: age

      has_stock = age >= first_cell_age .and. age <= min(last_stock_age, oldest_projected_age(group, 0))
   end function

   ! Sets up the cohort of one age in the base year. An age without a starting stock is empty.
   pure subroutine start_cohort(group, age, these)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: age
      type(cohort), intent(out) :: these

      these%holds_service = .false.
      these%holds_early_earnings = .false.
      these%longest = 0
      these%members = 0
      these%deferred = 0
      these%service = 0
      these%early_earnings = 0
      if (has_stock(group, age)) call take_stock(group, age, these)
      these%holds_service([total_service, basic_service]) = .true.
      these%holds_service(full_service) = group%terms%last_earning_year < last_year
      if (group%terms%is_miners) these%holds_service(miner_service) = .true.
      if (-age > group%terms%mature_record_last_born) these%holds_service([mature_service, miner_mature_service]) = .false.
      these%all_members = sum(these%members, dim=1)
      call close_cohort(these)
   end subroutine

   ! Copies the starting stock of one age into its cohort, and separates regular from part-time members.
   pure subroutine take_stock(group, age, these)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: age
      type(cohort), intent(inout) :: these
      integer, parameter :: last = last_stock_duration
      integer :: record

      these%longest = last
      associate (counts => group%counts, money => group%money)
         these%members(0:last, regular) = counts%members(:, age)
         these%deferred(0:last) = counts%deferred(:, age)
         if (group%terms%has_part_timers) then
            these%members(0:last, part_time) = counts%part_time_members(:, age)
            these%members(0:last, regular) = counts%members(:, age) - counts%part_time_members(:, age)
         end if
         do record = 1, stock_records
            these%service(0:last, member, record) = counts%service(:, age, record)
            these%service(0:last, deferred_member, record) = counts%deferred_service(:, age, record)
            these%holds_service(record) = .not. all(is_zero(these%service(0:last, :, record)))
         end do
         these%service(:, :, full_service) = these%service(:, :, total_service)
         these%early_earnings(0:last, member, :) = money%earnings(:, age, early, :)
         these%early_earnings(0:last, deferred_member, :) = money%deferred_earnings(:, age, early, :)
         these%holds_early_earnings = .not. all(is_zero(these%early_earnings(0:last, :, :)))
      end associate
   end subroutine

   ! Gives this year's cells the shape of last year's, with room for one more year of membership.
   pure subroutine follow(before, these)
      type(cohort), intent(inout) :: before, these
      integer :: first

      these%longest = before%longest + 1
      these%blocks = these%longest/lanes + 1
      these%holds_service = before%holds_service
      these%holds_early_earnings = before%holds_early_earnings
      if (these%blocks == before%blocks) return
      first = last_cell(before) + 1
      before%members(first:first + lanes - 1, :) = 0
      before%deferred(first:first + lanes - 1) = 0
   end subroutine

   ! Drops the longest durations where nobody is left, and sums the deferred members.
   pure subroutine close_cohort(these)
      type(cohort), intent(inout) :: these

      do while (these%longest > 0)
         if (.not. (all(is_zero(these%members(these%longest, :))) .and. is_zero(these%deferred(these%longest)))) exit
         these%longest = these%longest - 1
      end do
      these%blocks = these%longest/lanes + 1
      these%all_deferred = total(these%blocks, these%deferred)
   end subroutine

end module
