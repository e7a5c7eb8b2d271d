/* Declares the head counts of one year, and the steps that fill them. */
#pragma once

#include "insured.h"

enum group { MEN, WOMEN, MARRIED, UNMARRIED, GROUPS };
enum { PRIVATE_SCHEME = 0, BASE_YEAR = MEMBER_RECORD_YEARS - 1 };

/* Gives the group at a position in the labour inputs. */
static inline int labour_group(int position) { return position == 0 ? MEN : position + 1; }

/* Divides, but gives 0 for an empty group. */
static inline double ratio(double part, double whole) { return whole != 0.0 ? part / whole : 0.0; }

/* Divides, but gives 0 unless the whole is positive. */
static inline double positive_ratio(double part, double whole) { return whole > 0.0 ? part / whole : 0.0; }

/* Gives the smaller of two numbers. */
static inline double lesser(double first, double second) { return second < first ? second : first; }

/* Holds the population and its employees at the middle of a year. */
struct mid_year {
    double population[GROUPS][MID_YEAR_AGES];
    double employees[JOBS][GROUPS][MID_YEAR_AGES];
    double short_hours_share[LABOUR_GROUPS][MID_YEAR_AGES];
};

/* Holds one group at one age at the end of a year. The letters are those of the method page. */
struct cell {
    double population;                     /* Everyone (Y). */
    double employees[JOBS];                /* Employees by kind of job, insured or not (J). */
    double mutual_aid[MUTUAL_AID_SCHEMES]; /* Members of each mutual-aid scheme (M). */
    double part_time;                      /* Part-time members of the private scheme (Q). */
    double coverage_fit;                   /* Recorded members over those that the coverage rates imply (κ). */
    double full_members;                   /* The private scheme's other members (R). */
    double miners_share;                   /* The share of those who are miners or seamen (z). */
    double insured_employees;              /* Insured members of all four schemes, without part-timers (N). */
    double voluntary;                      /* Voluntary members of category 1 (V). */
    double uninsured_share;                /* The share of everyone that is in no category (u). */
    double uninsured;                      /* The number in no category (U). */
    double category3_by_scheme[SCHEMES];   /* Category 3, by the spouse's scheme (D_k). */
    double category3;                      /* All of category 3 (D). */
    double compulsory;                     /* Compulsory members of category 1 (C). */
};

/* Holds the cells of all ages and groups at the end of one year. */
struct year_end {
    int year;
    struct cell at[AGES][GROUPS];
};

/* Holds those whom one step of wider coverage moves into the private scheme at one age: by hours, and by
 * the category that they leave. */
struct entrants {
    double by_hours[HOURS];
    double compulsory;
    double voluntary;
    double category3_by_scheme[SCHEMES];
};

/* Holds the entrants of one step at every age. */
struct coverage_step {
    struct entrants at[AGES][SEXES];
};

/* Holds the earlier counts that a year's projection needs. */
struct history {
    struct year_end base;
    struct year_end previous;
    double miners_share_sum[AGES];
};

/* Gives the members of the three mutual-aid schemes together. */
static inline double mutual_aid_members(const struct cell *cell) {
    return cell->mutual_aid[0] + cell->mutual_aid[1] + cell->mutual_aid[2];
}

/* Gives the members of one employee scheme, part-timers included. */
static inline double scheme_members(const struct cell *cell, int scheme) {
    return scheme == PRIVATE_SCHEME ? cell->full_members + cell->part_time : cell->mutual_aid[scheme - 1];
}

/* Gives the employees in one class of weekly hours. */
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

/* Counts the population and its employees at mid-year. `before` is not read in years whose jobs are
 * recorded. */
void count_mid_year(const struct insured_input *input, int year, const struct mid_year *before,
                    struct mid_year *now);
/* Estimates the same counts at the year's end, from this mid-year and the next. */
void count_year_end(const struct insured_input *input, const struct mid_year *start,
                    const struct mid_year *next, struct year_end *now);

/* Counts the members of the mutual-aid schemes. Those past the age of insurance are put at its last age. */
void count_mutual_aid(const struct insured_input *input, struct year_end *now);
/* Counts the private scheme's part-timers, its other members, and the miners among them. */
void count_private_scheme(const struct insured_input *input, const struct history *history,
                          struct year_end *now);

/* Fills categories 1 and 3 from the records, and leaves the rest of the population in no category. */
void record_categories(const struct insured_input *input, struct year_end *now);
/* Projects categories 1 and 3, and the people in no category, for a year after the records. */
void project_categories(const struct insured_input *input, const struct history *history,
                        struct year_end *now);

/* Finds the people whom one step of wider coverage brings in, and the categories that they leave. */
void find_entrants(const struct insured_input *input, int step, const struct year_end *base,
                   const struct year_end *now, struct coverage_step *found);
/* Moves a step's entrants from their categories to the private scheme's part-timers. */
void move_entrants(const struct coverage_step *step, struct year_end *now);

/* Finds one group's entrants at an age that a longer contribution period adds. */
void find_entrants_of_extended_age(const struct slips *slips, const struct cell *cell,
                                   const double voluntary[HOURS], const double uninsured[HOURS],
                                   struct entrants *found);

/* Writes one year's head counts and totals to the output. */
void report_members(const struct insured_input *input, const struct year_end *now,
                    struct insured_output *output);
/* Writes the entrants of the enacted step, and the further ones of a coverage option. */
void report_entrants(int year, const struct coverage_step *first, const struct coverage_step *option,
                     struct head_counts *counts);
