/* Declares the search for the level that the macroeconomic slide leaves. */
#pragma once

#include "account.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Describes an account that the slide must balance over a finite horizon (有限均衡方式). */
struct finances {
    /* This holds the opening reserve, and all that the slide does not change. */
    const struct account *settled;
    /* These payments take the level that is being sought. */
    const struct entry *entries;
    int32_t entry_count;
    /* This is the nominal return on the reserve, by year. */
    const double *yield;
};

/* Sets every level to 1, which means no slide. */
void fill_unadjusted_level(factor_table level);

/* Computes the level by year and age: as given, with a fixed end year, or with the end year that balances
 * the account. `revision` sets the nominal floor. Gives the ending. */
struct ending find_level(const struct slide_terms *terms, const factor_table revision,
                         const struct finances *finances, factor_table level);

/* Computes the levels of two slides that end together and balance one account. Each has its own rate and its
 * own part of the account. The first terms say when they end. Gives that ending. */
struct ending find_joint_levels(const struct slide_terms *terms[2], const factor_table revision,
                                const struct finances parts[2], double (*levels[2])[REVISION_AGES]);

#ifdef __cplusplus
}
#endif
