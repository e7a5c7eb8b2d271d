/* Computes pay and contributions (docs/method/employee-accounts.md, "Contributions"). */
#include "contributions.h"

/* Gives a year's pay of both sexes, under any higher cap and for the months that are collected. */
static double counted_pay(const struct payroll *payroll, const yearly pay[SEXES], int32_t year)
{
    double total = 0.0;
    for (int32_t sex = 0; sex < SEXES; ++sex) {
        total += payroll->cap_factor[sex][year] * pay[sex][year];
    }
    return total * payroll->months / MONTHS;
}

/* Gives the year's mean contribution rate, since a new rate applies for only part of its first year. */
static double mean_rate(const struct payroll *payroll, const yearly rate, int32_t year)
{
    const double months_at_old_rate = payroll->months - payroll->months_at_new_rate;
    return (months_at_old_rate * rate[year - 1] + payroll->months_at_new_rate * rate[year]) / payroll->months;
}

void add_contributions(const struct scheme *scheme, const struct payroll *payroll, yearly contributions)
{
    for (int32_t year = 1; year < YEARS; ++year) {
        const double due =
            counted_pay(payroll, payroll->pay, year) * mean_rate(payroll, scheme->contribution_rate, year);
        contributions[year] += scheme->collection_rate * due;
    }
}

void add_remuneration(const struct payroll *payroll, yearly remuneration)
{
    for (int32_t year = 1; year < YEARS; ++year) {
        remuneration[year] +=
            counted_pay(payroll, payroll->pay, year) + counted_pay(payroll, payroll->leave_pay, year);
    }
}
