/* Declares how payments enter an account, and how its reserve (積立金) follows. */
#pragma once

#include "payments.h"

#ifdef __cplusplus
extern "C" {
#endif

enum account_line { BENEFITS, BASIC_CONTRIBUTION, STATE_SUBSIDY };

/* Describes pensions whose payments enter one line of an account. */
struct entry {
    enum account_line line;
    struct pensions pensions;
    /* The account's share of each year's payments, or NULL for all of them. */
    const double *share;
};

/* Adds each entry's yearly payments, at the given level, to its line of the account. */
void book_entries(const struct entry *entries, int32_t count, const factor_table level,
                  struct account *account);

/* Adds to `whole` the opening reserve of `part`, and every line that does not follow from the others. */
void merge_account(const struct account *part, struct account *whole);

/* Computes each year's investment income, total income and outgo, reserve and reserve ratio. The year's
 * net cash flow earns half a year's interest. */
void roll_reserve_forward(const yearly yield, struct account *account);

/* Computes the cost of administration (事務費). It is as recorded up to a year, and then follows a head
 * count and prices. */
void project_administration(const yearly recorded, int32_t last_recorded_year, const yearly persons,
                            const yearly inflation, yearly cost);

#ifdef __cplusplus
}
#endif
