/* An account's lines, and its reserve. */
#pragma once

#include "payments.h"

#ifdef __cplusplus
extern "C" {
#endif

enum account_line { BENEFITS, BASIC_CONTRIBUTION, STATE_SUBSIDY };

/* Pensions whose payments enter an account. */
struct entry {
    enum account_line line;
    struct pensions pensions;
    /* The account's share of each year's payments, or NULL for all of them. */
    const double *share;
};

void book_entries(const struct entry *entries, int32_t count, const factor_table level,
                  struct account *account);

/* Adds the opening reserve and every line that does not follow from the others. */
void merge_account(const struct account *part, struct account *whole);

/* From the opening reserve and those lines, all the others. */
void roll_reserve_forward(const yearly yield, struct account *account);

/* As recorded up to a year, and then in step with a head count and with prices. */
void project_administration(const yearly recorded, int32_t last_recorded_year, const yearly persons,
                            const yearly inflation, yearly cost);

#ifdef __cplusplus
}
#endif
