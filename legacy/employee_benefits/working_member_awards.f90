! Awards old-age pensions to those who are still members (awards.md, "Members aged 60 to 64" and "Members aged 65 to
! 70").
module working_member_awards
   use axes
   use accrued_pensions
   use arithmetic
   use head_counts, only: flows
   use member_cohorts
   use new_awards
   use pensions_in_force, only: stock, held
   use tables, only: projected_group
   implicit none
   private
   public :: early_claimers, last_years_workers, working_pensioners, award_members

   ! Holds the members who had claimed early by the base year, by duration and years past the earliest claim age.
   type :: early_claimers
      real(wp) :: persons(-1:longest_duration, -1:last_early_class - 1)
   end type

   ! Holds last year's working pensioners of one cohort.
   type :: last_years_workers
      ! These are persons, by claim class.
      real(wp) :: by_class(normal:last_stock_class)
      ! These are the persons under the new law, in the normal and early classes.
      real(wp) :: claimed
      ! This share of them are still members.
      real(wp) :: still_working
   end type

contains

   ! Counts last year's working pensioners of the cohort that is now of this age.
   pure type(last_years_workers) function working_pensioners(in_force, age, still_working) result(workers)
      type(stock), intent(in) :: in_force(rows)
      integer, intent(in) :: age
      real(wp), intent(in) :: still_working
      integer :: class

      do class = normal, last_stock_class
         workers%by_class(class) = count_of(long_working, class) + count_of(short_working, class)
      end do
      workers%claimed = sum(workers%by_class(:last_early_class))
      workers%by_class(normal) = workers%by_class(normal) &
                                 + count_of(old_long_working, normal) + count_of(old_short_working, normal)
      workers%still_working = still_working
   contains
      ! Gives last year's number of pensioners of one kind and claim class.
      pure real(wp) function count_of(kind, class)
         integer, intent(in) :: kind, class

         count_of = held(in_force(row_of(kind, class)), age - 1)
      end function
   end function

   ! Awards the pensions of the members of one age. Ages must be taken from the oldest down, so that the next younger
   ! age still holds last year's early claimers.
   pure subroutine award_members(group, year, age, these, flow, workers, claimers, found, new)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(cohort), intent(in) :: these
      type(flows), intent(in) :: flow
      type(last_years_workers), intent(in) :: workers
      type(early_claimers), intent(inout) :: claimers
      type(careers_by_cell), intent(inout) :: found
      type(award_sums), intent(inout) :: new(rows)
      integer :: record_type, flat_age, earnings_age(short_record:miners_record)

      if (age > group%terms%last_insured_age) return
      do record_type = short_record, miners_record
         call pension_ages(group, year - age, record_type, flat_age, earnings_age(record_type))
      end do
      if (age < group%terms%standard_pension_age .and. all(earnings_age >= group%terms%standard_pension_age)) return

      call value_careers(group, year, age, these, member, found)
      do record_type = short_record, last_type(these)
         if (age >= group%terms%standard_pension_age) then
            call recompute(group, year, age, record_type, these, flow, &
                           class_shares(group, year, age, workers), found, new)
         else
            call award_before_65(group, year, age, earnings_age(record_type), record_type, these, flow, &
                                 workers, claimers, found, new)
         end if
      end do
   end subroutine

   ! Awards the pension paid before age 65 (特別支給の老齢厚生年金) to members who reach the pension age, or who are past it and
   ! complete their first year of service.
   pure subroutine award_before_65(group, year, age, earnings_age, record_type, these, flow, workers, claimers, found, new)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age, earnings_age, record_type
      type(cohort), intent(in) :: these
      type(flows), intent(in) :: flow
      type(last_years_workers), intent(in) :: workers
      type(early_claimers), intent(inout) :: claimers
      type(careers_by_cell), intent(in) :: found
      type(award_sums), intent(inout) :: new(rows)
      real(wp) :: persons(0:longest_duration), opening_share, already
      type(pension_sums) :: summed
      integer :: t, step, kind

      step = age - group%terms%earliest_claim_age
      opening_share = indicator(age < earnings_age)*quotient(workers%claimed, group%targets%regular_target(age, year))
      persons = 0
      do t = 0, last_cell(these)
         if (is_zero(found%is_type(t, record_type)) .or. .not. reaches(found%per_head(t, service), 1.0_wp)) cycle
         if (age > earnings_age .and. reaches(found%per_head(t, service), 2.0_wp)) cycle
         already = 0
         if (step > 0 .and. age <= earnings_age .and. t >= 1) then
            already = workers%still_working*merge(opening_share*flow%members(t), claimers%persons(t - 1, step - 1), year == 1)
         end if
         claimers%persons(t, step) = already
         persons(t) = flow%members(t) - already
      end do
      if (age < earnings_age) return
      call sum_over_cells(group, year, these, persons, found, summed)
      summed%sums(excess_amount) = 0
      kind = merge(short_working, long_working, record_type == short_record .or. age > earnings_age)
      call award(new(row_of(kind, normal)), age, 1.0_wp, summed)
   end subroutine

   ! Divides the members of one age among the claim classes, following last year's working pensioners.
   pure function class_shares(group, year, age, workers) result(shares)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age
      type(last_years_workers), intent(in) :: workers
      real(wp) :: shares(normal:last_stock_class), members

      members = group%targets%regular_target(age, year) + group%targets%part_time_target(age, year)
      shares = workers%by_class*quotient(workers%still_working, max(members, workers%still_working*sum(workers%by_class)))
      shares(normal) = 1 - sum(shares(normal + 1:))
   end function

   ! Awards all members of one age and type of record a new pension, since working pensions from age 65 are recomputed
   ! every year (在職定時改定).
   pure subroutine recompute(group, year, age, record_type, these, flow, shares, found, new)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age, record_type
      type(cohort), intent(in) :: these
      type(flows), intent(in) :: flow
      real(wp), intent(in) :: shares(normal:last_stock_class)
      type(careers_by_cell), intent(in) :: found
      type(award_sums), intent(inout) :: new(rows)
      real(wp) :: persons(0:longest_duration), pensioned
      type(pension_sums) :: summed
      integer :: class, kind

      associate (last => last_cell(these))
         persons(:last) = found%is_type(:last, record_type)*flow%members(:last)
      end associate
      call sum_over_cells(group, year, these, persons, found, summed)
      if (all(is_zero(summed%sums))) return
      pensioned = group%newcomers%with_pension(age, year, merge(2, 1, record_type == miners_record))
      if (pensioned > 0 .and. year <= group%terms%last_earning_year) then
         associate (last => last_cell(these))
            persons(:last) = found%is_type(:last, record_type)*these%members(0:last, part_time)
         end associate
         summed%sums(family_heads) = summed%sums(family_heads) - pensioned*total(these%blocks, persons)
      end if
      kind = merge(short_working, long_working, record_type == short_record)
      do class = normal, last_stock_class
         if (.not. is_zero(shares(class))) call award(new(row_of(kind, class)), age, shares(class), summed)
      end do
   end subroutine

end module
