/* Declares which pensions enter a scheme's account, in which line, and at which level. */
#pragma once

#include "../common/account.h"
#include "employee_accounts.h"

/* A scheme lists its own parts and four entries of the pooled cost. The National Pension has ten more. */
enum { MOST_ENTRIES = EMPLOYEE_SCHEMES * (PENSION_PARTS + 4) + 10 };

/* Holds the entries that take one level. */
struct entry_list {
    struct entry entries[MOST_ENTRIES];
    int32_t count;
};

/* Pairs one part of a scheme's own pensions with the revision that it follows. */
struct pensions own_pensions(const struct employee_accounts_input *input, int32_t scheme, int32_t part);

/* Tells whether a part is the earnings-related pension or the subsidy on it. All else takes the basic level. */
int32_t is_earnings_related(int32_t part);

/* Appends each of a scheme's entries to the list of the level that it takes. */
void list_entries(const struct employee_accounts_input *input, int32_t scheme,
                  struct entry_list *at_earnings_level, struct entry_list *at_basic_level);
