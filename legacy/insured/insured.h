/* Insured persons by category, sex and age. The method is in docs/method/insured.md.
 *
 * Years and ages are positions along the axes below, which all start together. */
#pragma once

#include <stdint.h>

enum {
    YEARS = 106,
    /* A year's end lies between its own middle and the next year's. */
    MID_YEARS = 107,
    /* The first year only starts the projection off. */
    OUTPUT_YEARS = 105,
    MEMBER_RECORD_YEARS = 4,
    JOB_RECORD_YEARS = 3,
    AGES = 86,
    MID_YEAR_AGES = 91,
    BANDS = 11,
    BAND_WIDTH = 5,
    SEXES = 2,
    /* Men, married women, unmarried women. */
    LABOUR_GROUPS = 3,
    MUTUAL_AID_SCHEMES = 3,
    /* The private scheme, then the mutual-aid ones. */
    SCHEMES = 4,
    COVERAGE_STEPS = 3
};

enum job { REGULAR, FULL_TIME, HOURS_UNDER_20, HOURS_20_TO_24, HOURS_25_TO_29, HOURS_30_TO_34, JOBS };
enum hours { MID_HOURS, LONG_HOURS, SHORT_HOURS, HOURS };
enum origin { FROM_CATEGORY1, FROM_CATEGORY3, FROM_UNINSURED, ORIGINS };

enum insured_status { INSURED_OK, INSURED_AGE_OR_YEAR_OUT_OF_RANGE, INSURED_OUT_OF_MEMORY };

/* Each "end" is the first age at which the thing no longer holds. */
struct age_limits {
    int32_t national_start;
    int32_t ordinary_national_end;
    int32_t national_end[YEARS];
    int32_t voluntary_end;
    int32_t employees_end;
    int32_t flexible_hours_start;
    int32_t miners_entry_end;
    int32_t miners_end;
    int32_t uninsured_start;
};

struct population {
    double persons[MID_YEARS][SEXES][MID_YEAR_AGES];
    double total[MID_YEARS];
    double married_share[MID_YEARS][MID_YEAR_AGES];
    /* The share who have no birthday between mid-year and year-end: of this age, and of the one below. */
    double staying[YEARS][SEXES][AGES];
    double younger_staying[YEARS][SEXES][AGES];
};

struct labour {
    double work_rate[MID_YEARS][LABOUR_GROUPS][MID_YEAR_AGES];
    double employee_share[MID_YEARS][LABOUR_GROUPS][MID_YEAR_AGES];
    double regular_share[JOB_RECORD_YEARS][LABOUR_GROUPS][MID_YEAR_AGES];
    double full_time_share[JOB_RECORD_YEARS][LABOUR_GROUPS][MID_YEAR_AGES];
    double short_hours_share[JOB_RECORD_YEARS][LABOUR_GROUPS][MID_YEAR_AGES];
    double short_hours_target[MID_YEARS];
    int32_t last_target_year;
    /* How short-hours employees divide among their kinds of job. */
    double hours_share[MID_YEARS][JOBS];
    double coverage_rate[MID_YEARS][JOBS];
};

struct records {
    double general[MEMBER_RECORD_YEARS][SEXES][AGES];
    double miners[MEMBER_RECORD_YEARS][SEXES][AGES];
    double part_time[MEMBER_RECORD_YEARS][SEXES][AGES];
    double category3[SCHEMES][MEMBER_RECORD_YEARS][SEXES][AGES];
    double compulsory[MEMBER_RECORD_YEARS][SEXES][AGES];
    double voluntary[MEMBER_RECORD_YEARS][SEXES][AGES];
};

struct coverage {
    /* A step that never comes starts after the last year. */
    int32_t start_year[COVERAGE_STEPS];
    double persons[COVERAGE_STEPS][BANDS][HOURS][SEXES][ORIGINS];
};

struct slips {
    int32_t mutual_aid_split_regular_only;
    int32_t voluntary_entrants_removed_twice;
    int32_t excess_moved_in_sequence;
};

struct insured_input {
    struct age_limits ages;
    struct population population;
    struct labour labour;
    struct records records;
    struct coverage coverage;
    struct slips slips;
    /* Recorded, then projected by the schemes themselves up to the last year given. */
    double mutual_aid[MUTUAL_AID_SCHEMES][YEARS][SEXES][AGES];
    int32_t last_mutual_aid_year;
    double category1_married_share[AGES];
    double category3_uplift[YEARS][AGES];
    /* The share of a cohort's uninsured that is left from the year before. */
    double uninsured_retention[YEARS];
    double elderly_retention_limit;
    /* Whether this run has a longer contribution period. */
    int32_t extended;
};

/* Whole persons. */
struct head_counts {
    double population[OUTPUT_YEARS][SEXES][AGES];
    double members[SCHEMES][OUTPUT_YEARS][SEXES][AGES];
    double private_general[OUTPUT_YEARS][SEXES][AGES];
    double private_miners_seamen[OUTPUT_YEARS][SEXES][AGES];
    double private_part_time[OUTPUT_YEARS][SEXES][AGES];
    double newly_covered_2024[OUTPUT_YEARS][SEXES][AGES];
    double newly_covered_by_option[HOURS][OUTPUT_YEARS][SEXES][AGES];
    double category1[OUTPUT_YEARS][SEXES][AGES];
    double category1_all_ages[OUTPUT_YEARS][SEXES];
    double category3[OUTPUT_YEARS][SEXES][AGES];
    double category3_by_scheme[SCHEMES][OUTPUT_YEARS][SEXES][AGES];
};

/* Whole persons of all ages and both sexes. */
struct totals {
    double total[OUTPUT_YEARS];
    double category1[OUTPUT_YEARS];
    double category3[OUTPUT_YEARS];
    double private_part_time[OUTPUT_YEARS];
    double members[SCHEMES][OUTPUT_YEARS];
};

struct insured_output {
    struct head_counts counts;
    struct totals totals;
    /* Unrounded: the number that the slide follows. */
    double insured_for_slide[OUTPUT_YEARS];
};

int32_t project_insured(const struct insured_input *input, struct insured_output *output);
