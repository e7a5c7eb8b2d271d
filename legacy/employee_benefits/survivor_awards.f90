! Awards survivors' pensions (遺族厚生年金) from the year's deaths of members, deferred members and pensioners (awards.md,
! "Survivors").
module survivor_awards
   use axes
   use age_ranges
   use arithmetic
   use member_cohorts, only: first_projected_born
   use new_awards
   use pensions_in_force, only: stock, gather
   use tables, only: projected_group, economy_factors, ordinary_claim_age
   implicit none
   private
   public :: deaths_by_age, award_survivors, oldest_workers_death_rate

   ! Holds the persons who died and the pensions that they had earned, by their age, whether or not they leave a
   ! survivor.
   type :: deaths_by_age
      real(wp) :: members(widow_heads, 0:oldest)
      real(wp), dimension(0:oldest, widow_heads) :: old_age, disabled
   end type

   ! Each sum up to `old_service` comes from this item and basis of a stock.
   integer, parameter :: item_of(old_service) = &
      [pensioners, service_since_1961, spread(earnings_related, 1, bases), service_before_1961]
   integer, parameter :: basis_of(old_service) = [current, current, current, former, guarantee_basis, current]

contains

   ! Computes the year's new survivors' pensions, by the age of the survivor. `deaths` comes with those of members and
   ! deferred members. `in_force` are last year's pensions.
   pure subroutine award_survivors(group, economy, year, in_force, deaths, new)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: year
      type(stock), intent(in) :: in_force(rows)
      type(deaths_by_age), intent(inout) :: deaths
      type(award_sums), intent(inout) :: new
      real(wp) :: by_survivor(widow_heads + bases, 0:oldest + 1), left(widow_heads + bases), older, mean_age, share
      integer :: route, age, younger

      call old_age_deaths(group, economy, year, in_force, deaths%old_age)
      call disabled_deaths(group, year, in_force, deaths%disabled)
      by_survivor = 0
      do route = 1, routes
         do age = first_cell_age, oldest
            associate (of_others => group%families%survivor_share(age, year, route), &
                       of_disabled => group%families%disabled_survivor_share(age, route))
               if (is_zero(of_others) .and. is_zero(of_disabled)) cycle
               left(:widow_heads) = of_others*deaths%old_age(age, :) + of_disabled*deaths%disabled(age, :)
               ! Pensioners' earnings are kept apart, since they have yet to come to the survivor's level.
               left(widow_heads + 1:) = left(first_earnings:last_earnings) &
                                        *economy%earnings_revision(age, :, year)*economy%level(age, :, year)
               left(first_earnings:last_earnings) = 0
               left(:widow_heads) = left(:widow_heads) + of_others*deaths%members(:, age)
            end associate
            mean_age = min(max(group%families%survivor_age(age, route), 0.0_wp), real(oldest, wp))
            younger = int(mean_age)
            older = mean_age - younger
            by_survivor(:, younger) = by_survivor(:, younger) + (1 - older)*left
            by_survivor(:, younger + 1) = by_survivor(:, younger + 1) + older*left
         end do
      end do

      new%ages = reported_ages
      associate (terms => group%terms)
         do age = reported_ages%first, reported_ages%last
            ! The survivor gets three-quarters (4分の3, `survivor_fraction`) of the deceased's earnings-related pension.
            share = terms%survivor_fraction*merge(terms%survivor_uplift, 1.0_wp, age >= ordinary_claim_age(group, year - age))
            new%sums(age, :widow_heads) = by_survivor(:widow_heads, age)
            new%sums(age, first_earnings:last_earnings) = share*(by_survivor(first_earnings:last_earnings, age) &
                                                                 + by_survivor(widow_heads + 1:, age)/economy%level(age, :, year))
         end do
         ! Only the adult survivors of men get a widow's addition (中高齢寡婦加算).
         new%sums(:merge(oldest, terms%adult_survivor_age - 1, logical(terms%is_women)), widow_heads) = 0
      end associate
   end subroutine

   ! Sums the old-age pensioners who die this year, with their service and earnings-related amounts.
   pure subroutine old_age_deaths(group, economy, year, in_force, dead)
      type(projected_group), intent(in) :: group
      type(economy_factors), intent(in) :: economy
      integer, intent(in) :: year
      type(stock), intent(in) :: in_force(rows)
      real(wp), intent(out) :: dead(0:oldest, widow_heads)
      real(wp) :: living(0:oldest, basic_heads), rate(0:oldest), supplement
      integer :: class, age

      living = 0
      call gather_kind(in_force, long_retired, living)
      call gather_kind(in_force, old_long_retired, living)
      call gather_kind(in_force, long_service_pool, living)
      living(:, basic_heads) = living(:, heads)
      call gather_kind(in_force, short_retired, living)
      call gather_kind(in_force, old_short_retired, living)
      supplement = group%statute%spouse_amount*economy%flat_index(year - 1)
      do class = normal, last_class
         call gather(in_force(row_of(short_retired, class)), spouse_supplement, current, 1/supplement, living(:, basic_heads))
      end do
      dead = 0
      call add_deaths(group%terms%pensioner_survivor_age, group%lapses%old_age_lapse(:, year), living, dead)

      associate (first => year - first_projected_born(group) + 1)
         if (group%terms%is_private .and. first <= oldest) then
            living = 0
            call gather_kind(in_force, long_working, living)
            living(:, basic_heads) = living(:, heads)
            call gather_kind(in_force, short_working, living)
            do age = first, oldest
               rate(age) = oldest_workers_death_rate(group, year, age)
            end do
            call add_deaths(first, rate, living, dead)
         end if
      end associate
      dead(:, widow_heads) = dead(:, basic_heads)
   end subroutine

   ! Sums the disability pensioners of grades 1 and 2 who die this year, with their service and earnings-related
   ! amounts.
   pure subroutine disabled_deaths(group, year, in_force, dead)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(stock), intent(in) :: in_force(rows)
      real(wp), intent(out) :: dead(0:oldest, widow_heads)
      real(wp) :: living(0:oldest, basic_heads), old_formula

      living = 0
      associate (families => group%families, statute => group%statute, terms => group%terms)
         old_formula = statute%accrual_before_2003/statute%old_law_accrual &
                       *(terms%least_service_years/terms%old_law_least_service_years)
         call gather_severe(in_force(row_of(disability, normal)), families%grade_share, statute%grade_multiple, 1.0_wp, living)
         call gather_severe(in_force(row_of(old_disability, normal)), families%old_grade_share, statute%old_grade_multiple, &
                            old_formula, living)
      end associate
      dead = 0
      call add_deaths(first_cell_age, group%lapses%disability_lapse(:, year), living, dead)
      dead(:, widow_heads) = dead(:, heads)
   end subroutine

   ! Adds the pensioners of grades 1 and 2 to `living`, with their amounts as they would be without the grade's
   ! multiple.
   pure subroutine gather_severe(these, shares, multiples, formula, living)
      type(stock), intent(in) :: these
      real(wp), intent(in) :: shares(grades), multiples(grades), formula
      real(wp), intent(inout) :: living(0:oldest, basic_heads)
      real(wp) :: severe, per_yen
      integer :: summed

      severe = sum(shares(:2))
      per_yen = formula*quotient(severe, sum(shares(:2)*multiples(:2)))
      do summed = heads, old_service
         call gather(these, item_of(summed), basis_of(summed), merge(per_yen, severe, item_of(summed) == earnings_related), &
                     living(:, summed))
      end do
   end subroutine

   ! Adds the persons, service and earnings-related amounts of all claim classes of one kind to `living`.
   pure subroutine gather_kind(in_force, kind, living)
      type(stock), intent(in) :: in_force(rows)
      integer, intent(in) :: kind
      real(wp), intent(inout) :: living(0:oldest, basic_heads)
      integer :: row, summed

      do row = row_of(kind, normal), row_of(kind, last_class_of(kind))
         if (.not. in_force(row)%is_live) cycle
         do summed = heads, old_service
            call gather(in_force(row), item_of(summed), basis_of(summed), 1.0_wp, living(:, summed))
         end do
      end do
   end subroutine

   ! Adds this year's deaths from `first_age` on: the death rate times last year's pensioners, a year younger.
   pure subroutine add_deaths(first_age, rate, living, dead)
      integer, intent(in) :: first_age
      real(wp), intent(in) :: rate(0:oldest), living(0:oldest, basic_heads)
      real(wp), intent(inout) :: dead(0:oldest, widow_heads)
      integer :: summed

      do summed = heads, basic_heads
         dead(first_age:, summed) = dead(first_age:, summed) + rate(first_age:)*living(first_age - 1:oldest - 1, summed)
      end do
   end subroutine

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
