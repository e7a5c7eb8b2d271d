! Awards survivors' pensions (遺族厚生年金) from the year's deaths of members, deferred members and pensioners (awards.md,
! "Survivors").
module survivor_awards
   use axes
   use age_ranges
   use arithmetic
   use member_cohorts, only: first_projected_born
   use new_awards
   use pensions_in_force, only: stock, slot, versions
   use tables, only: projected_group, shared_past, economy_factors, ordinary_claim_age
   implicit none
   private
   public :: dead_pensioners, award_survivors, oldest_workers_death_rate

   ! Holds the shares of pensioners whose deaths in the year count, by their age at the end of it.
   type :: death_rates
      type(series) :: retired, working, disabled
   end type

   ! Holds one item of the old-age and of the disability pensioners who die in the year, by age, basis and version.
   type :: dead_pensioners
      real(wp), dimension(0:oldest, bases, most_economies) :: old_age, disabled
   end type

   integer, parameter :: long_retired_kinds(*) = [long_retired, old_long_retired, long_service_pool]
   integer, parameter :: retired_kinds(*) = [long_retired_kinds, short_retired, old_short_retired]
   integer, parameter :: working_kinds(*) = [long_working, short_working]
   ! So many sums pass from the dead to their survivors together: those of an award, or two amounts on each basis. They
   ! are padded to whole vectors.
   integer, parameter :: passed = lanes*ceiling(real(max(old_age_sums, 2*bases))/lanes)

contains

   ! Computes the year's new survivors' pensions, by the age of the survivor. `members` are the deaths of members and
   ! deferred members. `in_force` are last year's pensions.
   pure subroutine award_survivors(group, past, economies, year, in_force, members, work, new)
      type(projected_group), intent(in) :: group
      type(shared_past), intent(in) :: past
      type(economy_factors), intent(in), contiguous :: economies(:)
      integer, intent(in) :: year
      type(stock), intent(in) :: in_force(rows)
      type(award_sums), intent(in) :: members
      type(dead_pensioners), intent(inout) :: work
      type(award_sums), intent(inout) :: new
      type(death_rates) :: rates
      real(wp) :: dead(passed, 0:oldest), disabled(passed, 0:oldest), left(passed, 0:oldest + 1), share(0:oldest)
      real(wp) :: amounts(0:oldest, bases)
      integer :: age, e

      rates = death_rates_of(group, year)
      call count_deaths(group, past, year, in_force, rates, members, work, dead, disabled)
      call pass_to_survivors(group, year, dead, disabled, left)
      new%ages = reported_ages
      new%sums = transpose(left(:old_age_sums, :oldest))
      associate (terms => group%terms)
         ! Only the adult survivors of men get a widow's addition (中高齢寡婦加算).
         new%sums(:merge(oldest, terms%adult_survivor_age - 1, logical(terms%is_women)), widow_heads) = 0
         ! The survivor gets three-quarters (4分の3, `survivor_fraction`) of the deceased's earnings-related pension.
         do age = 0, oldest
            share(age) = terms%survivor_fraction &
                         *merge(terms%survivor_uplift, 1.0_wp, age >= ordinary_claim_age(group, year - age))
         end do
      end associate

      ! Amounts pass from one cohort to another in the year's yen. Those of pensioners come first, and are kept apart
      ! from those of members, since they also change from the deceased's level to the survivor's.
      call find_dead_pensioners(group, in_force, rates, earnings_related, work)
      dead = 0
      disabled = 0
      do e = 1, size(economies)
         associate (in_yen => economies(e)%earnings_index, level => economies(e)%level)
            do age = first_cell_age, oldest
               dead(:bases, age) = work%old_age(age, :, e)*(in_yen(age, :)*level(age, :))
               disabled(:bases, age) = work%disabled(age, :, e)*(in_yen(age, :)*level(age, :))
            end do
            do age = members%ages%first, members%ages%last
               dead(bases + 1:2*bases, age) = members%earnings(1:bases, e, age)*in_yen(age, :)
            end do
            call pass_to_survivors(group, year, dead, disabled, left)
            do age = 0, oldest
               amounts(age, :) = share(age)*(left(:bases, age) + left(bases + 1:2*bases, age)*level(age, :))
            end do
            amounts = amounts/(level*in_yen)
            new%earnings(1:bases, e, 0:oldest) = transpose(amounts)
         end associate
      end do
   end subroutine

   ! Keeps the deaths that leave a survivor, and shares them between the two whole ages around the survivor's mean age.
   pure subroutine pass_to_survivors(group, year, dead, dead_disabled, by_survivor)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      real(wp), intent(in) :: dead(passed, 0:oldest), dead_disabled(passed, 0:oldest)
      real(wp), intent(out) :: by_survivor(passed, 0:oldest + 1)
      real(wp) :: left, older, mean_age
      integer :: route, age, younger, summed

      by_survivor = 0
      do route = 1, routes
         do age = first_cell_age, oldest
            associate (of_others => group%families%survivor_share(age, year, route), &
                       of_disabled => group%families%disabled_survivor_share(age, route))
               if (is_zero(of_others) .and. is_zero(of_disabled)) cycle
               mean_age = min(max(group%families%survivor_age(age, route), 0.0_wp), real(oldest, wp))
               younger = int(mean_age)
               older = mean_age - younger
               !GCC$ unroll 1
               do summed = 1, passed
                  left = of_others*dead(summed, age) + of_disabled*dead_disabled(summed, age)
                  by_survivor(summed, younger) = by_survivor(summed, younger) + (1 - older)*left
                  by_survivor(summed, younger + 1) = by_survivor(summed, younger + 1) + older*left
               end do
            end associate
         end do
      end do
   end subroutine

   ! Sums the persons who die this year and their service, by age. Disability pensioners are kept apart.
   pure subroutine count_deaths(group, past, year, in_force, rates, members, work, dead, disabled)
      type(projected_group), intent(in) :: group
      type(shared_past), intent(in) :: past
      integer, intent(in) :: year
      type(stock), intent(in) :: in_force(rows)
      type(death_rates), intent(in) :: rates
      type(award_sums), intent(in) :: members
      type(dead_pensioners), intent(inout) :: work
      real(wp), intent(out) :: dead(passed, 0:oldest), disabled(passed, 0:oldest)
      integer, parameter :: item_of(heads:old_service) = [pensioners, service_since_1961, service_before_1961]
      integer :: summed, age

      dead = 0
      disabled = 0
      do summed = heads, old_service
         call find_dead_pensioners(group, in_force, rates, item_of(summed), work)
         dead(summed, :) = work%old_age(:, current, 1)
         disabled(summed, :) = work%disabled(:, current, 1)
      end do
      ! A long record leaves a basic pension. Among short records, those with a spouse's supplement do.
      work%old_age(:, current, 1) = 0
      call add_deaths(in_force, long_retired_kinds, pensioners, rates%retired, 1.0_wp, work%old_age)
      call add_deaths(in_force, [long_working], pensioners, rates%working, 1.0_wp, work%old_age)
      call add_deaths(in_force, [short_retired], spouse_supplement, rates%retired, &
                      1/(group%statute%spouse_amount*past%flat_rounding(year - 1)), work%old_age)
      dead(basic_heads, :) = work%old_age(:, current, 1)
      dead(widow_heads, :) = work%old_age(:, current, 1)
      disabled(widow_heads, :) = disabled(heads, :)
      do age = members%ages%first, members%ages%last
         dead(:widow_heads, age) = dead(:widow_heads, age) + members%sums(age, :widow_heads)
      end do
   end subroutine

   ! Sums one item of the pensioners who die.
   pure subroutine find_dead_pensioners(group, in_force, rates, item, dead)
      type(projected_group), intent(in) :: group
      type(stock), intent(in) :: in_force(rows)
      type(death_rates), intent(in) :: rates
      integer, intent(in) :: item
      type(dead_pensioners), intent(inout) :: dead
      real(wp) :: old_formula

      dead%old_age(:, ::basis_step(item), :versions(in_force(1), item)) = 0
      dead%disabled(:, ::basis_step(item), :versions(in_force(1), item)) = 0
      call add_deaths(in_force, retired_kinds, item, rates%retired, 1.0_wp, dead%old_age)
      call add_deaths(in_force, working_kinds, item, rates%working, 1.0_wp, dead%old_age)
      associate (families => group%families, statute => group%statute, terms => group%terms)
         old_formula = statute%accrual_before_2003/statute%old_law_accrual &
                       *(terms%least_service_years/terms%old_law_least_service_years)
         call add_deaths(in_force, [disability], item, rates%disabled, &
                         severe_share(item, families%grade_share, statute%grade_multiple, 1.0_wp), dead%disabled)
         call add_deaths(in_force, [old_disability], item, rates%disabled, &
                         severe_share(item, families%old_grade_share, statute%old_grade_multiple, old_formula), dead%disabled)
      end associate
   end subroutine

   ! Gives the share of a disability item that counts: grades 1 and 2, with amounts as they would be without the grade's
   ! multiple.
   pure real(wp) function severe_share(item, shares, multiples, formula)
      integer, intent(in) :: item
      real(wp), intent(in) :: shares(grades), multiples(grades), formula

      severe_share = sum(shares(:2))
      if (item == earnings_related) severe_share = formula*quotient(severe_share, sum(shares(:2)*multiples(:2)))
   end function

   ! Adds a multiple of the deaths in every claim class of some kinds: the rate times last year's item, a year younger.
   pure subroutine add_deaths(in_force, of_kinds, item, rate, factor, dead)
      type(stock), intent(in) :: in_force(rows)
      integer, intent(in) :: of_kinds(:), item
      type(series), intent(in) :: rate
      real(wp), intent(in) :: factor
      real(wp), intent(inout) :: dead(0:oldest, bases, most_economies)
      type(age_range) :: ages
      integer :: at, row, basis, e

      if (is_empty(rate%ages)) return
      do at = 1, size(of_kinds)
         do row = row_of(of_kinds(at), normal), row_of(of_kinds(at), last_class_of(of_kinds(at)))
            ages = overlap(a_year_older(in_force(row)%ages(item)), rate%ages)
            if (is_empty(ages)) cycle
            associate (these => in_force(row), first => ages%first, last => ages%last)
               do e = 1, versions(these, item)
                  do basis = current, guarantee_basis, basis_step(item)
                     dead(first:last, basis, e) = dead(first:last, basis, e) &
                        + factor*rate%values(first:last)*these%values(first - 1:last - 1, basis, slot(these, item, e))
                  end do
               end do
            end associate
         end do
      end do
   end subroutine

   ! Gives this year's death rates. Working pensioners are counted as members, unless they are too old to be projected.
   pure type(death_rates) function death_rates_of(group, year) result(rates)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      integer :: age

      rates%retired = series(age_range(group%terms%pensioner_survivor_age, oldest), group%lapses%old_age_lapse(:, year))
      rates%disabled = series(age_range(first_cell_age, oldest), group%lapses%disability_lapse(:, year))
      rates%working%ages = no_ages
      if (group%terms%is_private) rates%working%ages = overlap(all_ages, age_range(year - first_projected_born(group) + 1, oldest))
      do age = rates%working%ages%first, rates%working%ages%last
         rates%working%values(age) = oldest_workers_death_rate(group, year, age)
      end do
   end function

   ! Gives the share of working pensioners who die in the year, for cohorts too old to be projected as members.
   pure real(wp) function oldest_workers_death_rate(group, year, age) result(rate)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, age

      rate = 0
      associate (members => group%targets%regular_target(age, year), before => group%targets%regular_target(age - 1, year - 1))
         if (before > negligible) rate = group%exits%member_death_rate(age, year)*(1 + members/before)/2
      end associate
   end function

end module
