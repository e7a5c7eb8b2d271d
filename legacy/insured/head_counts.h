/* The head counts of one year, and the steps that fill them. */
#pragma once

#include "insured.h"

enum group { MEN, WOMEN, MARRIED, UNMARRIED, GROUPS };
enum { PRIVATE_SCHEME = 0, BASE_YEAR = MEMBER_RECORD_YEARS - 1 };

/* The groups that the labour inputs describe, in their order. */
static inline int labour_group(int position) { return position == 0 ? MEN : position + 1; }

/* An empty group has no share of anything. */
static inline double ratio(double part, double whole) { return whole != 0.0 ? part / whole : 0.0; }

static inline double positive_ratio(double part, double whole) { return whole > 0.0 ? part / whole : 0.0; }

static inline double lesser(double first, double second) { return second < first ? second : first; }

struct mid_year {
    double population[GROUPS][MID_YEAR_AGES];
    double employees[JOBS][GROUPS][MID_YEAR_AGES];
    double short_hours_share[LABOUR_GROUPS][MID_YEAR_AGES];
};

/* One group at one age at the end of a year, with the letters of the method page. */
struct cell {
    double population;                     /* Y */
    double employees[JOBS];                /* J */
    double mutual_aid[MUTUAL_AID_SCHEMES]; /* M */
    double part_time;                      /* Q */
    double coverage_fit;                   /* kappa */
    double full_members;                   /* R */
    double miners_share;                   /* z */
    double insured_employees;              /* N */
    double voluntary;                      /* V */
    double uninsured_share;                /* u */
    double uninsured;                      /* U */
    double category3_by_scheme[SCHEMES];   /* D_k */
    double category3;                      /* D */
    double compulsory;                     /* C */
};

struct year_end {
    int year;
    struct cell at[AGES][GROUPS];
};

/* Those whom one step of wider coverage moves into the private scheme, at one age. */
struct entrants {
    double by_hours[HOURS];
    double compulsory;
    double voluntary;
    double category3_by_scheme[SCHEMES];
};

struct coverage_step {
    struct entrants at[AGES][SEXES];
};

/* What a year's projection looks back on. */
struct history {
    struct year_end base;
    struct year_end previous;
    double miners_share_sum[AGES];
};

static inline double mutual_aid_members(const struct cell *cell) {
    return cell->mutual_aid[0] + cell->mutual_aid[1] + cell->mutual_aid[2];
}

static inline double scheme_members(const struct cell *cell, int scheme) {
    return scheme == PRIVATE_SCHEME ? cell->full_members + cell->part_time : cell->mutual_aid[scheme - 1];
}

static inline double employees_working(const struct cell *cell, int hours) {
    const double *jobs = cell->employees;
    switch (hours) {
    case MID_HOURS:
        return jobs[HOURS_20_TO_24] + jobs[HOURS_25_TO_29];
    case LONG_HOURS:
        return jobs[REGULAR] + jobs[FULL_TIME] + jobs[HOURS_30_TO_34];
    default:
        return jobs[HOURS_UNDER_20];
    }
}

/* workforce.c. `before` is not read in the years whose jobs are recorded. */
void count_mid_year(const struct insured_input *input, int year, const struct mid_year *before,
                    struct mid_year *now);
void count_year_end(const struct insured_input *input, const struct mid_year *start,
                    const struct mid_year *next, struct year_end *now);

/* employees.c */
void count_mutual_aid(const struct insured_input *input, struct year_end *now);
void count_private_scheme(const struct insured_input *input, const struct history *history,
                          struct year_end *now);

/* categories.c */
void record_categories(const struct insured_input *input, struct year_end *now);
void project_categories(const struct insured_input *input, const struct history *history,
                        struct year_end *now);

/* coverage.c */
void find_entrants(const struct insured_input *input, int step, const struct year_end *base,
                   const struct year_end *now, struct coverage_step *found);
void move_entrants(const struct coverage_step *step, struct year_end *now);

/* extended_ages.c */
void find_entrants_of_extended_age(const struct slips *slips, const struct cell *cell,
                                   const double voluntary[HOURS], const double uninsured[HOURS],
                                   struct entrants *found);

/* outputs.c */
void report_members(const struct insured_input *input, const struct year_end *now,
                    struct insured_output *output);
void report_entrants(int year, const struct coverage_step *first, const struct coverage_step *option,
                     struct head_counts *counts);
