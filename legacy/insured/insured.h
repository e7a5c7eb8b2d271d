/* Declares the input and output of the stage `insured`: insured persons (被保険者) by category, sex and age.
 * Comments in this folder refer to docs/method/insured.md. Years and ages are positions along the axes
 * below, which all start together. */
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
    /* The labour groups are men, married women and unmarried women. */
    LABOUR_GROUPS = 3,
    MUTUAL_AID_SCHEMES = 3,
    /* The private scheme comes first, and then the mutual-aid ones (共済). */
    SCHEMES = 4,
    COVERAGE_STEPS = 3
};

enum job { REGULAR, FULL_TIME, HOURS_UNDER_20, HOURS_20_TO_24, HOURS_25_TO_29, HOURS_30_TO_34, JOBS };
/* The classes of weekly hours are 20 to 30, 30 or more, and under 20. */
enum hours { MID_HOURS, LONG_HOURS, SHORT_HOURS, HOURS };
enum origin { FROM_CATEGORY1, FROM_CATEGORY3, FROM_UNINSURED, ORIGINS };

enum insured_status { INSURED_OK, INSURED_AGE_OR_YEAR_OUT_OF_RANGE, INSURED_OUT_OF_MEMORY };

/* Holds the ages that bound each group. An "end" is the first age that is no longer in it. */
struct age_limits {
    /* Categories 1 and 3 start at this age. They end at the ordinary age, or later under a longer
     * contribution period. */
    int32_t national_start;
    int32_t ordinary_national_end;
    int32_t national_end[YEARS];
    int32_t voluntary_end;
    int32_t employees_end;
    /* From this age, the short-hours share can rise in every group. */
    int32_t flexible_hours_start;
    int32_t miners_entry_end;
    int32_t miners_end;
    int32_t uninsured_start;
};

/* Holds the population at mid-year. */
struct population {
    double persons[MID_YEARS][SEXES][MID_YEAR_AGES];
    double total[MID_YEARS];
    double married_share[MID_YEARS][MID_YEAR_AGES];
    /* These shares have no birthday between mid-year and year-end: of this age, and of the one below. */
    double staying[YEARS][SEXES][AGES];
    double younger_staying[YEARS][SEXES][AGES];
};

/* Holds the assumptions on work. */
struct labour {
    /* These are people in work per head (就業率), and employees per person in work. */
    double work_rate[MID_YEARS][LABOUR_GROUPS][MID_YEAR_AGES];
    double employee_share[MID_YEARS][LABOUR_GROUPS][MID_YEAR_AGES];
    /* These shares of employees are regular, full-time non-regular, and on short hours. */
    double regular_share[JOB_RECORD_YEARS][LABOUR_GROUPS][MID_YEAR_AGES];
    double full_time_share[JOB_RECORD_YEARS][LABOUR_GROUPS][MID_YEAR_AGES];
    double short_hours_share[JOB_RECORD_YEARS][LABOUR_GROUPS][MID_YEAR_AGES];
    /* The short-hours share of all employees is raised to this, up to the last target year. */
    double short_hours_target[MID_YEARS];
    int32_t last_target_year;
    /* Short-hours employees divide among their kinds of job in these shares. */
    double hours_share[MID_YEARS][JOBS];
    /* This share of the employees in each kind of job is insured. */
    double coverage_rate[MID_YEARS][JOBS];
};

/* Holds the recorded members: of the private scheme in three classes, of category 3, and of category 1 in
 * two. */
struct records {
    double general[MEMBER_RECORD_YEARS][SEXES][AGES];
    double miners[MEMBER_RECORD_YEARS][SEXES][AGES];
    double part_time[MEMBER_RECORD_YEARS][SEXES][AGES];
    double category3[SCHEMES][MEMBER_RECORD_YEARS][SEXES][AGES];
    double compulsory[MEMBER_RECORD_YEARS][SEXES][AGES];
    double voluntary[MEMBER_RECORD_YEARS][SEXES][AGES];
};

/* Holds the steps of wider coverage, and the persons that each would bring in from the base year's
 * workforce. */
struct coverage {
    /* A step that never comes starts after the last year. */
    int32_t start_year[COVERAGE_STEPS];
    /* A step's persons can grow from year to year, where coverage widens gradually. */
    double persons[YEARS][COVERAGE_STEPS][BANDS][HOURS][SEXES][ORIGINS];
};

/* Says which of the official programs' known slips are kept (insured.md, section 12). */
struct slips {
    int32_t mutual_aid_split_regular_only;
    int32_t voluntary_entrants_removed_twice;
    int32_t excess_moved_in_sequence;
};

/* Holds all that the stage reads. */
struct insured_input {
    struct age_limits ages;
    struct population population;
    struct labour labour;
    struct records records;
    struct coverage coverage;
    struct slips slips;
    /* These members are recorded, and then projected by the schemes themselves up to the last year given. */
    double mutual_aid[MUTUAL_AID_SCHEMES][YEARS][SEXES][AGES];
    int32_t last_mutual_aid_year;
    double category1_married_share[AGES];
    /* A longer contribution period multiplies category 3 by this factor. */
    double category3_uplift[YEARS][AGES];
    /* This share of a cohort's uninsured is left from the year before. */
    double uninsured_retention[YEARS];
    /* Past the age of insurance, at most this share of a cohort stays in covered work. */
    double elderly_retention_limit;
    /* This is 1 if the run has a longer contribution period. */
    int32_t extended;
};

/* Holds whole persons by year, sex and age. */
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

/* Holds whole persons of all ages and both sexes. */
struct totals {
    double total[OUTPUT_YEARS];
    double category1[OUTPUT_YEARS];
    double category3[OUTPUT_YEARS];
    double private_part_time[OUTPUT_YEARS];
    double members[SCHEMES][OUTPUT_YEARS];
};

/* Holds the results of the stage. */
struct insured_output {
    struct head_counts counts;
    struct totals totals;
    /* The slide rate follows this number of insured persons, which is not rounded. */
    double insured_for_slide[OUTPUT_YEARS];
};

/* Runs the stage. `output` must come filled with zeros. Gives an `insured_status`. */
int32_t project_insured(const struct insured_input *input, struct insured_output *output);
