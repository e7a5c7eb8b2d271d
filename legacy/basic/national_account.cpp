// Keeps the National Pension's account (docs/method/basic.md, "The National Pension's accounts").
#include "national_account.hpp"

#include <array>

#include "../common/slide.h"
#include "cost_sharing.hpp"

namespace basic {
namespace {

// Gives a year's receipts from a monthly amount that is due. Premiums arrive a month late.
template <typename MonthlyAmount> double collected(int32_t year, MonthlyAmount due)
{
    return due(year - 1) + (MONTHS - 1) * due(year);
}

// Gives the ordinary and additional premiums that are collected in a year.
double premiums(const national_terms &terms, int32_t payment_year)
{
    return collected(payment_year, [&](int32_t year) {
        return terms.premium[year] * terms.premium_payers[year] +
               terms.additional_premium[year] * terms.additional_payers[year];
    });
}

// Gives the income that replaces the premiums of those who are exempt for child care.
double childcare_transfer(const national_terms &terms, int32_t payment_year)
{
    return collected(payment_year,
                     [&](int32_t year) { return terms.premium[year] * terms.childcare_exempt[year]; });
}

// Enters in the account the lines that the slide does not change.
void book_own_lines(const own_lines &own, account &books)
{
    for (int32_t year = 1; year < YEARS; ++year) {
        books.contributions[year] = own.premiums[year];
        books.state_subsidy[year] = own.subsidy[year];
        books.other_income[year] = own.other_income[year] + own.childcare_transfer[year];
        books.benefits[year] = own.benefits[year];
        books.other_outgo[year] = own.administration[year];
    }
}

// Lists the payments that the slide reduces. The special subsidy is both income and outgo. It does not
// change the reserve, but the reserve must cover it at the horizon.
std::array<entry, 10> sliding_entries(const basic_input &input, const shared_cost &cost)
{
    const double *share = cost.share[NATIONAL_PAYER];
    const auto pooled = [&](int32_t part, const double *portion) {
        return revised(input, cost.pooled[part], part, portion);
    };
    const auto special = [&](int32_t part) { return revised(input, input.special_subsidy[part], part); };
    return {{
        {BASIC_CONTRIBUTION, pooled(MAIN_PART, nullptr), share},
        {BASIC_CONTRIBUTION, pooled(SUPPLEMENT_PART, nullptr), share},
        {STATE_SUBSIDY, pooled(MAIN_PART, input.state_share), share},
        {STATE_SUBSIDY, pooled(SUPPLEMENT_PART, input.state_share), share},
        {BASIC_CONTRIBUTION, special(MAIN_PART), nullptr},
        {BASIC_CONTRIBUTION, special(SUPPLEMENT_PART), nullptr},
        {STATE_SUBSIDY, special(MAIN_PART), nullptr},
        {STATE_SUBSIDY, special(SUPPLEMENT_PART), nullptr},
        {BENEFITS, {input.national.widow_pension, input.revision, NEW_PENSIONER, nullptr}, nullptr},
        {STATE_SUBSIDY, {input.national.widow_subsidy, input.revision, NEW_PENSIONER, nullptr}, nullptr},
    }};
}

} // namespace

void project_own_lines(const basic_input &input, const shared_cost &cost, own_lines &own)
{
    const national_terms &terms = input.national;
    for (int32_t year = 1; year < YEARS; ++year) {
        const double additional = flat_payment(terms.additional_benefits, year);
        own.premiums[year] = premiums(terms, year);
        own.childcare_transfer[year] = childcare_transfer(terms, year);
        own.subsidy[year] = terms.additional_state_share * additional;
        own.other_income[year] = terms.loan_repayments[year] + cost.spouse_fund[NATIONAL_PAYER][year];
        own.benefits[year] = flat_payment(terms.ordinary_lump_sum, year) + additional;
    }
    project_administration(terms.recorded_administration, terms.last_recorded_year, terms.category1_insured,
                           terms.inflation, own.administration);
}

ending balance_national_account(const basic_input &input, const shared_cost &cost, const own_lines &own,
                                factor_table level, account &books)
{
    books.reserve[0] = input.national.opening_reserve;
    book_own_lines(own, books);

    const auto entries = sliding_entries(input, cost);
    const finances national{&books, entries.data(), static_cast<int32_t>(entries.size()),
                            input.national.yield};
    const ending found = find_level(&input.slide, input.revision, &national, level);

    book_entries(national.entries, national.entry_count, level, &books);
    roll_reserve_forward(national.yield, &books);
    return found;
}

} // namespace basic
