/* The macroeconomic slide, and the year in which it ends. */
#pragma once

#include "account.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An account to be balanced. */
struct finances {
    /* The opening reserve, and all that the slide leaves alone. */
    const struct account *settled;
    /* All that takes the level being sought. */
    const struct entry *entries;
    int32_t entry_count;
    const double *yield;
};

void fill_unadjusted_level(factor_table level);

/* `revision` is the one that sets the nominal floor. Gives 0 if an end year was sought and none is enough. */
int32_t find_level(const struct slide_terms *terms, const factor_table revision,
                   const struct finances *finances, factor_table level);

#ifdef __cplusplus
}
#endif
