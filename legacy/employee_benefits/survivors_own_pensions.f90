! Pays survivors their own old-age pension where more survivors' pensions are suspended than in the base year
! (totals.md, "Survivors who draw their own pension"). Only here do the groups of a scheme affect each other.
module survivors_own_pensions
   use axes
   use age_ranges
   use arithmetic, only: negligible
   use benefit_lines
   use class_sums, only: entitlement, subsidy_share
   use pensions_in_force, only: stock
   use reporting, only: scheme_amounts, totals_by_age, report_line
   use tables, only: projected_group
   implicit none
   private
   public :: own_pension_claims, last_year_concerned, note_claims, note_suspended, hold_lines, share_out

   ! Holds what one group gives and how it receives in one economy, at the ages concerned.
   type :: own_pension_claims
      ! Its survivors give these amounts and subsidy bases, to the earnings line and to the transitional line.
      real(wp), dimension(0:oldest, 2) :: given, given_base
      ! Its old-age kinds receive in proportion to these weights.
      real(wp) :: weight(0:oldest, long_retired:short_working)
      ! These are their two paid lines, which are reported once they have received.
      type(entitlement) :: lines(2, long_retired:short_working)
   end type

   integer, parameter :: from_line(2) = [earnings_line, widows_line], to_line(2) = [earnings_line, transitional_line]

contains

   ! Gives the ages, in this year, of the cohorts to which the adjustment applies.
   pure type(age_range) function ages_concerned(group, year)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year

      associate (terms => group%terms)
         ages_concerned = overlap(age_range(terms%own_pension_first_age, reported_ages%last), &
                                  age_range(year - terms%own_pension_last_born, year - terms%own_pension_first_born))
      end associate
   end function

   ! Gives the year after which those cohorts have died out, or year 1 if that is later.
   pure integer function last_year_concerned(group)
      type(projected_group), intent(in) :: group

      last_year_concerned = min(max(group%terms%own_pension_last_born + reported_ages%last, 1), last_year)
   end function

   ! Records the suspended amount of one old-age kind, which is its weight in receiving.
   pure subroutine note_claims(group, year, kind, entitled, claims)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      type(entitlement), intent(in) :: entitled(pensioners)
      type(own_pension_claims), intent(inout) :: claims
      type(age_range) :: concerned
      type(posting) :: post
      integer :: item

      concerned = ages_concerned(group, year)
      if (is_empty(concerned)) return
      claims%weight(concerned%first:concerned%last, kind) = 0
      do item = 1, components
         if (is_empty(entitled(item)%whole%ages)) cycle
         post = posting_of(group, kind, item)
         if (post%line < earnings_line .or. post%line > supplements_line) cycle
         call add_multiple(overlap(concerned, entitled(item)%whole%ages), post%amount, entitled(item)%whole%values, &
                           claims%weight(:, kind))
      end do
      associate (first => concerned%first, last => concerned%last, paid => group%paid_shares%paid_share)
         claims%weight(first:last, kind) = claims%weight(first:last, kind)*(1 - paid(first:last, kind, year))
      end associate
   end subroutine

   ! Records the amount of survivors' pensions that is suspended beyond the base year's share.
   pure subroutine note_suspended(group, year, these, entitled, claims)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(stock), intent(in) :: these
      type(entitlement), intent(in) :: entitled(pensioners)
      type(own_pension_claims), intent(inout) :: claims
      real(wp) :: amounts(0:oldest, size(from_line)), fall
      type(series) :: share
      type(age_range) :: ages
      type(posting) :: post
      integer :: age, item, line

      ages = ages_concerned(group, year)
      if (is_empty(ages)) return
      amounts(ages%first:ages%last, :) = 0
      associate (with_child => group%families%with_child_share, paid => group%paid_shares%paid_share)
         do item = 1, components
            if (is_empty(entitled(item)%whole%ages)) cycle
            post = posting_of(group, survivor, item)
            if (all(from_line /= post%line)) cycle
            line = merge(1, 2, post%line == from_line(1))
            associate (amount => entitled(item)%whole, &
                       is_widows => (item == middle_aged_widow .or. item == transitional_widow) .and. .not. group%terms%is_women)
               do age = max(ages%first, amount%ages%first), min(ages%last, amount%ages%last)
                  amounts(age, line) = amounts(age, line) + post%amount*amount%values(age) &
                     /merge(1 - with_child(age, 0), 1.0_wp, is_widows .and. 1 - with_child(age, year) >= negligible)
               end do
            end associate
         end do
         call subsidy_share(group, these, ones, share)
         call widen(share%values, share%ages, ages)
         do age = ages%first, ages%last
            fall = max(0.0_wp, paid(age, survivor, 0) - paid(age, survivor, year))
            amounts(age, :) = amounts(age, :)*[fall, fall*(1 - with_child(age, year))]
            claims%given(age, :) = max(0.0_wp, amounts(age, :))
            claims%given_base(age, :) = max(0.0_wp, amounts(age, :)*share%values(age))
         end do
      end associate
   end subroutine

   ! Takes from an old-age kind's paid lines the two that may still receive.
   pure subroutine hold_lines(group, year, kind, lines, claims)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      type(entitlement), intent(inout) :: lines(top_up_line)
      type(own_pension_claims), intent(inout) :: claims
      integer :: line

      if (is_empty(ages_concerned(group, year))) return
      do line = 1, size(to_line)
         call move(lines(to_line(line))%whole, claims%lines(line, kind)%whole)
         call move(lines(to_line(line))%before_1961, claims%lines(line, kind)%before_1961)
      end do
   contains
      ! Moves a series to another place, and leaves it empty.
      pure subroutine move(from, to)
         type(series), intent(inout) :: from, to

         to%ages = from%ages
         to%values(to%ages%first:to%ages%last) = from%values(to%ages%first:to%ages%last)
         from%ages = no_ages
      end subroutine
   end subroutine

   ! Adds to the held lines of each group what the survivors of the other sex give, and reports those lines.
   pure subroutine share_out(groups, year, claims, scheme, by_age)
      type(projected_group), intent(in) :: groups(:)
      integer, intent(in) :: year
      type(own_pension_claims), intent(inout) :: claims(:)
      type(scheme_amounts), intent(inout) :: scheme
      type(totals_by_age), intent(inout) :: by_age(:)
      real(wp) :: shares(0:oldest, long_retired:short_working)
      type(age_range) :: ages
      integer :: receiver, giver, kind, line

      ages = ages_concerned(groups(1), year)
      if (is_empty(ages)) return
      do receiver = 1, size(groups)
         call find_shares(groups, claims, receiver, ages, shares)
         do kind = long_retired, short_working
            do line = 1, size(to_line)
               associate (gets => claims(receiver)%lines(line, kind))
                  do giver = 1, size(groups)
                     if (groups(giver)%terms%is_women .eqv. groups(receiver)%terms%is_women) cycle
                     call add_product(gets%whole, ages, shares(:, kind), claims(giver)%given(:, line))
                     call add_product(gets%before_1961, ages, shares(:, kind), claims(giver)%given_base(:, line))
                  end do
                  call report_line(groups(receiver), year, kind, to_line(line), gets, scheme, by_age)
               end associate
            end do
         end do
      end do
   end subroutine

   ! Finds the share that each old-age kind of one group receives, among all groups of its sex. Where none has any
   ! weight, all goes to the retired with long records who are not miners.
   pure subroutine find_shares(groups, claims, receiver, ages, shares)
      type(projected_group), intent(in) :: groups(:)
      type(own_pension_claims), intent(in) :: claims(:)
      integer, intent(in) :: receiver
      type(age_range), intent(in) :: ages
      real(wp), intent(inout) :: shares(0:oldest, long_retired:short_working)
      real(wp) :: of_miners(0:oldest), of_others(0:oldest), whole
      logical :: is_unclaimed
      integer :: at, age

      of_miners(ages%first:ages%last) = 0
      of_others(ages%first:ages%last) = 0
      do at = 1, size(groups)
         if (groups(at)%terms%is_women .neqv. groups(receiver)%terms%is_women) cycle
         do age = ages%first, ages%last
            if (groups(at)%terms%is_miners) then
               of_miners(age) = sum(claims(at)%weight(age, :))
            else
               of_others(age) = sum(claims(at)%weight(age, :))
            end if
         end do
      end do
      do age = ages%first, ages%last
         is_unclaimed = of_others(age) + of_miners(age) <= 0
         whole = merge(1.0_wp, of_others(age), is_unclaimed) + of_miners(age)
         shares(age, :) = claims(receiver)%weight(age, :)
         if (is_unclaimed .and. .not. groups(receiver)%terms%is_miners) shares(age, long_retired) = 1
         shares(age, :) = shares(age, :)/whole
      end do
   end subroutine

end module
