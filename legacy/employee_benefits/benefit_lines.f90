! Assigns each component of a pension to a line of the schemes' benefits, or to an output for the basic pension
! (totals.md).
module benefit_lines
   use axes
   use tables, only: projected_group
   implicit none
   private
   public :: posting, posting_of, basic_posting_of
   public :: earnings_line, flat_rate_line, transitional_line, supplements_line, widows_line, minimum_line, top_up_line
   public :: old_law_old_age, old_law_old_age_supplement, under_current_law, basic_outputs

   ! These are the lines of the benefits that the schemes bear.
   integer, parameter :: earnings_line = 1, flat_rate_line = 2, transitional_line = 3, supplements_line = 4
   integer, parameter :: widows_line = 5, minimum_line = 6, top_up_line = 7

   ! The stage `basic` is handed these outputs: by law, kind and part, and then the two transfer additions.
   integer, parameter :: new_old_age = 1, new_disability = 3, new_disability_child = 4, new_survivor = 5, new_survivor_child = 6
   integer, parameter :: old_law_old_age = 7, old_law_old_age_supplement = 8, old_law_disability = 9
   integer, parameter :: old_law_disability_supplement = 10, old_law_survivor = 11, old_law_survivor_supplement = 12
   integer, parameter :: old_age_transfer = 13, disability_transfer = 14
   ! The earnings test reaches two outputs. They come once more, as they are under current law.
   integer, parameter :: under_current_law(old_law_old_age:old_law_old_age_supplement) = [15, 16], basic_outputs = 16

   ! Tells where an amount is reported. `line` is a line or an output, or 0 for none. `amount` and `base` are the
   ! multiples that go to the line and to its subsidy base.
   type :: posting
      integer :: line = 0
      real(wp) :: amount = 1, base = 1
   end type

contains

   ! Gives the line of the schemes' benefits for a component. Parts that count as basic pension are subtracted.
   ! `pay_item` reports the state's share of the top-up on a line of its own.
   pure type(posting) function posting_of(group, kind, item) result(post)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: kind, item

      select case (item)
      case (earnings_related, earnings_related_minor)
         post = posting(earnings_line)
      case (flat_rate, flat_rate_minor)
         post = posting(flat_rate_line)
      case (basic)
         post = posting(flat_rate_line, 0, merge(1, 0, kind <= short_working))
      case (deemed_old_age)
         post = posting(flat_rate_line, -1, 0)
      case (deemed_top_up)
         post = posting(flat_rate_line, group%terms%top_up_subsidy_share - 1, 0)
      case (deemed_other)
         post = posting(flat_rate_line, -1, -1)
      case (deemed_transfer)
         post = posting(merge(earnings_line, flat_rate_line, kind == survivor), -1, -1)
      case (transitional_addition)
         post = posting(transitional_line)
      case (spouse_supplement, child_supplement, special_supplement)
         post = posting(supplements_line)
      case (deemed_spouse, deemed_child)
         post = posting(supplements_line, -1, -1)
      case (middle_aged_widow, transitional_widow, old_widow_addition)
         post = posting(widows_line)
      case (minimum_guarantee)
         post = posting(minimum_line)
      case default
         post = posting()
      end select
   end function

   ! Gives the output for the basic pension to which a component belongs, if there is one.
   pure type(posting) function basic_posting_of(group, kind, item) result(post)
      type(projected_group), intent(in) :: group
      integer, intent(in) :: kind, item

      post = posting()
      select case (kind)
      case (long_retired:short_working)
         if (item == basic) post%line = new_old_age
         if (item == transfer_addition) post%line = old_age_transfer
         if (item == deemed_spouse) post%line = old_law_old_age_supplement
      case (old_long_retired:old_short_working)
         if (item == deemed_old_age) post%line = old_law_old_age
         if (item == deemed_top_up) post = posting(old_law_old_age, 1 - group%terms%top_up_subsidy_share)
         if (item == deemed_spouse) post%line = old_law_old_age_supplement
      case (disability)
         if (item == basic) post%line = new_disability
         if (item == basic_child_addition) post%line = new_disability_child
         if (item == transfer_addition) post%line = disability_transfer
         if (item == deemed_spouse) post%line = old_law_disability_supplement
      case (old_disability)
         if (item == deemed_other) post%line = old_law_disability
         if (item == deemed_spouse .or. item == deemed_child) post%line = old_law_disability_supplement
      case (survivor)
         if (item == basic) post%line = new_survivor
         if (item == basic_child_addition) post%line = new_survivor_child
         if (item == deemed_transfer) post%line = old_law_old_age_supplement
      case default
         if (item == deemed_other) post%line = old_law_survivor
         if (item == deemed_child) post%line = old_law_survivor_supplement
         if (item == deemed_transfer) post%line = old_law_old_age_supplement
      end select
   end function

end module
