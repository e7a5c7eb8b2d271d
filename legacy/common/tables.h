/* The tables and terms that the two balancing stages share. See docs/method/slide.md.
 *
 * A year is a position. Year 0 is the opening year, which has stocks and no flows. */
#pragma once

#include <stdint.h>

/* The three age axes end at the same age, and the first age of each holds everyone younger too. */
enum { YEARS = 104, PENSION_AGES = 53, PAYMENT_AGES = 52, REVISION_AGES = 49 };
enum { MONTHS = 12 };
enum { EMPLOYEE_SCHEMES = 4 };
enum { MAIN_PART, SUPPLEMENT_PART, BASIC_PARTS };

typedef double yearly[YEARS];
/* Yearly amounts of the pensions in force at the end of the year, before the slide. */
typedef double pension_table[YEARS][PENSION_AGES];
/* What is paid during the year, by age at its end. */
typedef double payment_table[YEARS][PAYMENT_AGES];
/* Revisions, divisors and levels. */
typedef double factor_table[YEARS][REVISION_AGES];

struct account {
    yearly income;
    yearly contributions;
    yearly state_subsidy;
    yearly investment_income;
    yearly other_income;
    yearly outgo;
    yearly benefits;
    yearly basic_contribution;
    yearly other_outgo;
    yearly reserve;
    yearly reserve_ratio;
};

struct slide_terms {
    yearly rate;
    /* The factors that stand as facts, up to the last enacted year. */
    yearly enacted;
    int32_t last_enacted_year;
    int32_t has_floor[YEARS];
    int32_t carries_over[YEARS];

    int32_t horizon;
    double target_reserve_ratio;
    /* 0 has the end year solved. */
    int32_t fixed_end_year;
    int32_t unbalanced_end_year;

    /* A given level stands in place of all the above. */
    int32_t level_is_given;
    factor_table given_level;
};
