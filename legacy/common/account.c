/* Books payments into an account, and rolls its reserve forward (docs/method/slide.md, "Balance"). */
#include "account.h"

#include <math.h>
#include <stddef.h>

/* Gives the yearly values of the line into which an entry is booked. */
static double *line_of(struct account *account, enum account_line line)
{
    switch (line) {
    case BENEFITS:
        return account->benefits;
    case BASIC_CONTRIBUTION:
        return account->basic_contribution;
    default:
        return account->state_subsidy;
    }
}

void book_entries(const struct entry *entries, int32_t count, const factor_table level,
                  struct account *account)
{
    for (const struct entry *entry = entries; entry < entries + count; ++entry) {
        yearly paid = {0};
        add_payments(&entry->pensions, level, paid);
        double *line = line_of(account, entry->line);
        for (int32_t year = 1; year < YEARS; ++year) {
            line[year] += (entry->share == NULL ? 1.0 : entry->share[year]) * paid[year];
        }
    }
}

void merge_account(const struct account *part, struct account *whole)
{
    whole->reserve[0] += part->reserve[0];
    for (int32_t year = 1; year < YEARS; ++year) {
        whole->contributions[year] += part->contributions[year];
        whole->state_subsidy[year] += part->state_subsidy[year];
        whole->other_income[year] += part->other_income[year];
        whole->benefits[year] += part->benefits[year];
        whole->basic_contribution[year] += part->basic_contribution[year];
        whole->other_outgo[year] += part->other_outgo[year];
    }
}

void roll_reserve_forward(const yearly yield, struct account *account)
{
    for (int32_t year = 1; year < YEARS; ++year) {
        const double opening = account->reserve[year - 1];
        const double receipts =
            account->contributions[year] + account->state_subsidy[year] + account->other_income[year];
        const double outgo =
            account->benefits[year] + account->basic_contribution[year] + account->other_outgo[year];
        const double interest = opening * yield[year] + (receipts - outgo) * (sqrt(1.0 + yield[year]) - 1.0);

        account->investment_income[year] = interest;
        account->income[year] = receipts + interest;
        account->outgo[year] = outgo;
        account->reserve[year] = opening + account->income[year] - outgo;
        account->reserve_ratio[year] = outgo > 0.0 ? opening / outgo : 0.0;
    }
}

void project_administration(const yearly recorded, int32_t last_recorded_year, const yearly persons,
                            const yearly inflation, yearly cost)
{
    double prices = 1.0;
    for (int32_t year = 1; year < YEARS; ++year) {
        if (year <= last_recorded_year) {
            cost[year] = recorded[year];
        } else {
            prices *= 1.0 + inflation[year];
            cost[year] = recorded[last_recorded_year] * persons[year] / persons[last_recorded_year] * prices;
        }
    }
}
