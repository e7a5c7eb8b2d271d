// Shares the basic pension's cost among the schemes (docs/method/basic.md, "Sharing the cost").
#include "cost_sharing.hpp"

namespace basic {
namespace {

// Gives the number of contributors in all five schemes.
double all_contributors(const basic_input &input, int32_t year)
{
    return input.contributors[NATIONAL_PAYER][year] + employee_contributors(input, year);
}

// Sums one part of the basic pensions over schemes and kinds, less the special subsidy.
void pool(const basic_input &input, int32_t part, pension_table pooled)
{
    for (int32_t year = 0; year < YEARS; ++year) {
        for (int32_t age = 0; age < PENSION_AGES; ++age) {
            double total = 0.0;
            for (const auto &scheme : input.pensions) {
                for (const auto &kind : scheme) {
                    total += kind[part][year][age];
                }
            }
            pooled[year][age] = total - input.special_subsidy[part][year][age];
        }
    }
}

// Gives a scheme's part of the year's release from the spouses' fund. Half goes to all schemes by head
// count, and half to the employee schemes alone.
double spouse_fund(const basic_input &input, int32_t payer, int32_t year)
{
    const double persons = input.contributors[payer][year];
    const double among_employees =
        payer == NATIONAL_PAYER ? 0.0 : persons / employee_contributors(input, year);
    return input.spouse_fund_release[year] / 2.0 *
           (persons / all_contributors(input, year) + among_employees);
}

// Adds the yearly payments of the main part and of the supplements to `paid`.
void pay_both_parts(const basic_input &input, const pension_table (&amounts)[BASIC_PARTS],
                    const factor_table level, yearly paid, const double *portion = nullptr)
{
    for (int32_t part = 0; part < BASIC_PARTS; ++part) {
        const pensions in_force = revised(input, amounts[part], part, portion);
        add_payments(&in_force, level, paid);
    }
}

} // namespace

pensions revised(const basic_input &input, const pension_table amount, int32_t part, const double *portion)
{
    return {amount, input.revision, basic_part_revised_as(part), portion};
}

double employee_contributors(const basic_input &input, int32_t year)
{
    double total = 0.0;
    for (int32_t payer = NATIONAL_PAYER + 1; payer < PAYERS; ++payer) {
        total += input.contributors[payer][year];
    }
    return total;
}

void share_cost(const basic_input &input, shared_cost &cost)
{
    for (int32_t part = 0; part < BASIC_PARTS; ++part) {
        pool(input, part, cost.pooled[part]);
    }
    for (int32_t payer = 0; payer < PAYERS; ++payer) {
        for (int32_t year = 0; year < YEARS; ++year) {
            cost.share[payer][year] = input.contributors[payer][year] / all_contributors(input, year);
            cost.spouse_fund[payer][year] = spouse_fund(input, payer, year);
        }
    }
}

void pay_basic_pensions(const basic_input &input, const shared_cost &cost, const factor_table level,
                        basic_payments &payments)
{
    yearly pooled = {};
    yearly subsidised = {};
    pay_both_parts(input, cost.pooled, level, pooled);
    pay_both_parts(input, cost.pooled, level, subsidised, input.state_share);
    pay_both_parts(input, input.special_subsidy, level, payments.special_subsidy);

    for (int32_t payer = 0; payer < PAYERS; ++payer) {
        for (int32_t kind = 0; kind < BASIC_KINDS; ++kind) {
            pay_both_parts(input, input.pensions[payer][kind], level, payments.benefits[payer][kind]);
        }
        for (int32_t year = 1; year < YEARS; ++year) {
            payments.contribution[payer][year] = cost.share[payer][year] * pooled[year];
            payments.state_subsidy[payer][year] = cost.share[payer][year] * subsidised[year];
        }
    }
    for (int32_t year = 1; year < YEARS; ++year) {
        payments.contribution_per_head[year] = pooled[year] / all_contributors(input, year) / MONTHS;
    }
}

void pay_by_age(const basic_input &input, const factor_table level, payment_table (&benefits)[BASIC_KINDS])
{
    for (const auto &scheme : input.pensions) {
        for (int32_t kind = 0; kind < BASIC_KINDS; ++kind) {
            for (int32_t part = 0; part < BASIC_PARTS; ++part) {
                const pensions in_force = revised(input, scheme[kind][part], part);
                add_payments_by_age(&in_force, level, benefits[kind]);
            }
        }
    }
}

} // namespace basic
