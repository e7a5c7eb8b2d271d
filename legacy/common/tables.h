/* Declares the tables and terms that the two balancing stages share (docs/method/slide.md). A year is a
 * position. Year 0 is the opening year, which has stocks and no flows. */
#pragma once

#include <stdint.h>

/* The three age axes end at the same age, and the first age of each holds everyone younger too. */
enum { YEARS = 104, PENSION_AGES = 53, PAYMENT_AGES = 52, REVISION_AGES = 49 };
enum { MONTHS = 12 };
enum { EMPLOYEE_SCHEMES = 4 };
enum { MAIN_PART, SUPPLEMENT_PART, BASIC_PARTS };

typedef double yearly[YEARS];
/* This holds the yearly amounts of the pensions in force at the end of the year, before the slide. */
typedef double pension_table[YEARS][PENSION_AGES];
/* This holds what is paid during the year, by age at its end. */
typedef double payment_table[YEARS][PAYMENT_AGES];
/* This holds revisions or levels, by year and age. */
typedef double factor_table[YEARS][REVISION_AGES];

/* Holds an account in nominal yen. `income` and `outgo` are each the sum of the lines that follow them. */
struct account {
    yearly income;
    yearly contributions;
    /* This is what the state pays in (国庫負担). */
    yearly state_subsidy;
    yearly investment_income;
    yearly other_income;
    yearly outgo;
    yearly benefits;
    /* This is the scheme's share of the basic pension's cost (基礎年金拠出金). */
    yearly basic_contribution;
    yearly other_outgo;
    /* This is the reserve at the end of the year. */
    yearly reserve;
    /* This is the reserve at the start of the year over the year's outgo (積立度合). */
    yearly reserve_ratio;
};

/* The slide runs in full before `year`, and by `fraction` in it. `failed` says that no end year balances
 * the account. A level that is given has no ending, and all three are 0. */
struct ending {
    int32_t year;
    double fraction;
    int32_t failed;
};

/* Holds the rules of the slide, and the condition on which it ends. */
struct slide_terms {
    /* This is the slide rate (スライド調整率). */
    yearly rate;
    /* These factors have already been applied, up to the last enacted year. */
    yearly enacted;
    int32_t last_enacted_year;
    /* These say whether the nominal floor and the carry-over apply in each year. */
    int32_t has_nominal_floor[YEARS];
    int32_t carries_over[YEARS];
    /* This is the part of each year's step that is taken. It is 1, unless a review has decided on less. */
    yearly decided;

    /* The slide ends once the reserve ratio of the horizon year reaches the target. */
    int32_t horizon;
    double target_reserve_ratio;
    /* The slide acts in full up to this year, even if the account needs less. It is the last enacted year or
     * later. */
    int32_t earliest_end_year;
    /* If this is 0, the end year is solved for. */
    int32_t fixed_end_year;
    /* The slide ends in this year if no end year balances the account. */
    int32_t unbalanced_end_year;

    /* A given level replaces all the above. */
    int32_t level_is_given;
    factor_table given_level;
};
