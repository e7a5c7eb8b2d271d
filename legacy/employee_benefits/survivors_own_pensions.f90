! Pays survivors their own old-age pension where more survivors' pensions are suspended than in the base year
! (totals.md, "Survivors who draw their own pension"). Only here do the groups of a scheme affect each other.
module survivors_own_pensions
   use axes
   use age_ranges
   use arithmetic, only: negligible
   use benefit_lines
   use entitlement_factors, only: entitlement
   use entitlements, only: subsidy_share
   use pensions_in_force, only: stock
   use tables, only: projected_group
   implicit none
   private
   public :: own_pension_claims, note_claims, note_suspended, share_out

   ! Holds what one group gives and how it receives, at the ages concerned.
   type :: own_pension_claims
      ! Its survivors give these amounts and subsidy bases, to the earnings line and to the transitional line.
      real(wp), dimension(0:oldest, 2) :: given, given_base
      ! Its old-age kinds receive in proportion to these weights.
      real(wp) :: weight(0:oldest, long_retired:short_working)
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

   ! Records the suspended amount of one old-age kind, which is its weight in receiving.
   pure subroutine note_claims(group, year, kind, entitled, claims)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year, kind
      type(entitlement), intent(in) :: entitled(pensioners)
      type(own_pension_claims), intent(inout) :: claims
      type(age_range) :: concerned, ages
      type(posting) :: post
      integer :: item

      concerned = ages_concerned(group, year)
      if (is_empty(concerned)) return
      claims%weight(:, kind) = 0
      do item = 1, components
         ages = overlap(concerned, entitled(item)%whole%ages)
         post = posting_of(group, kind, item)
         if (post%line < earnings_line .or. post%line > supplements_line) cycle
         claims%weight(ages%first:ages%last, kind) = claims%weight(ages%first:ages%last, kind) &
                                                     + post%amount*entitled(item)%whole%values(ages%first:ages%last)
      end do
      claims%weight(:, kind) = claims%weight(:, kind)*(1 - group%paid_shares%paid_share(:, kind, year))
   end subroutine

   ! Records the amount of survivors' pensions that is suspended beyond the base year's share.
   pure subroutine note_suspended(group, year, these, entitled, claims)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: year
      type(stock), intent(in) :: these
      type(entitlement), intent(in) :: entitled(pensioners)
      type(own_pension_claims), intent(inout) :: claims
      real(wp) :: amounts(2), amount, fall
      type(series) :: share
      type(age_range) :: ages
      type(posting) :: post
      integer :: age, item

      ages = ages_concerned(group, year)
      if (is_empty(ages)) return
      call subsidy_share(group, these, ones, share)
      associate (with_child => group%families%with_child_share, paid => group%paid_shares%paid_share)
         do age = ages%first, ages%last
            amounts = 0
            do item = 1, components
               if (.not. holds(entitled(item)%whole%ages, age)) cycle
               post = posting_of(group, survivor, item)
               amount = post%amount*entitled(item)%whole%values(age)
               if ((item == middle_aged_widow .or. item == transitional_widow) .and. .not. group%terms%is_women &
                   .and. 1 - with_child(age, year) >= negligible) amount = amount/(1 - with_child(age, 0))
               where (from_line == post%line) amounts = amounts + amount
            end do
            fall = max(0.0_wp, paid(age, survivor, 0) - paid(age, survivor, year))
            amounts = amounts*[fall, fall*(1 - with_child(age, year))]
            claims%given(age, :) = max(0.0_wp, amounts)
            claims%given_base(age, :) = max(0.0_wp, amounts*value_at(share, age))
         end do
      end associate
   end subroutine

   ! Adds to the paid lines of each group what the survivors of the other sex give.
   pure subroutine share_out(groups, year, claims, paid)
      type(projected_group), intent(in) :: groups(:)
      integer, intent(in) :: year
      type(own_pension_claims), intent(in) :: claims(:)
      type(entitlement), intent(inout) :: paid(:, :, :)                      ! by line, kind and group
      real(wp) :: shares(0:oldest, long_retired:short_working)
      type(age_range) :: ages
      integer :: receiver, giver, kind, line, age

      ages = ages_concerned(groups(1), year)
      if (is_empty(ages)) return
      do receiver = 1, size(groups)
         do age = ages%first, ages%last
            shares(age, :) = shares_of(groups, claims, receiver, age)
         end do
         do giver = 1, size(groups)
            if (groups(giver)%terms%is_women .eqv. groups(receiver)%terms%is_women) cycle
            do kind = long_retired, short_working
               do line = 1, size(to_line)
                  associate (gets => paid(to_line(line), kind, receiver))
                     call add_product(gets%whole, ages, shares(:, kind), claims(giver)%given(:, line))
                     call add_product(gets%before_1961, ages, shares(:, kind), claims(giver)%given_base(:, line))
                  end associate
               end do
            end do
         end do
      end do
   end subroutine

   ! Gives the share that each old-age kind of one group receives, among all groups of its sex.
   pure function shares_of(groups, claims, receiver, age) result(shares)
      type(projected_group), intent(in) :: groups(:)
      type(own_pension_claims), intent(in) :: claims(:)
      integer, intent(in) :: receiver, age
      real(wp) :: shares(long_retired:short_working), of_miners, of_others
      integer :: at

      of_miners = 0
      of_others = 0
      do at = 1, size(groups)
         if (groups(at)%terms%is_women .neqv. groups(receiver)%terms%is_women) cycle
         if (groups(at)%terms%is_miners) then
            of_miners = sum(claims(at)%weight(age, :))
         else
            of_others = sum(claims(at)%weight(age, :))
         end if
      end do
      shares = claims(receiver)%weight(age, :)
      if (of_others + of_miners <= 0) then
         of_others = 1
         if (.not. groups(receiver)%terms%is_miners) shares(long_retired) = 1
      end if
      shares = shares/(of_others + of_miners)
   end function

end module
