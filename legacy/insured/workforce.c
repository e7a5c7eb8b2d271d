/* Counts the population and its employees, at mid-year and at year-end (insured.md, sections 1 and 2). */
#include <string.h>

#include "head_counts.h"

enum { LAST_JOB_RECORD = JOB_RECORD_YEARS - 1 };

/* Divides the mid-year population into men, married women and unmarried women. */
static void split_population(const struct population *population, int year, struct mid_year *now) {
    for (int age = 0; age < MID_YEAR_AGES; age++) {
        const double women = population->persons[year][WOMEN][age];
        const double married = women * population->married_share[year][age];
        now->population[MEN][age] = population->persons[year][MEN][age];
        now->population[WOMEN][age] = women;
        now->population[MARRIED][age] = married;
        now->population[UNMARRIED][age] = women - married;
    }
}

/* Gives the employees of one group and age, in all kinds of job. */
static double all_employees(const struct labour *labour, int year, const struct mid_year *now, int position,
                            int age) {
    return now->population[labour_group(position)][age] * labour->work_rate[year][position][age] *
           labour->employee_share[year][position][age];
}

/* Tells whether the short-hours share of a group and age can rise: for married women, and for older
 * people. */
static int has_flexible_hours(const struct age_limits *ages, int position, int age) {
    return labour_group(position) == MARRIED || age >= ages->flexible_hours_start;
}

/* Gives the factor on the short-hours shares that can rise, which brings the whole workforce's share to
 * its target. */
static double short_hours_rise(const struct insured_input *input, int year, const struct mid_year *now) {
    const struct labour *labour = &input->labour;
    const double target = labour->short_hours_target[year];
    double wanted = 0.0, present = 0.0, flexible = 0.0;
    for (int position = 0; position < LABOUR_GROUPS; position++)
        for (int age = 0; age < MID_YEAR_AGES; age++) {
            const double employees = all_employees(labour, year, now, position, age);
            const double short_hours = employees * labour->short_hours_share[LAST_JOB_RECORD][position][age];
            wanted += employees * target;
            present += short_hours;
            if (has_flexible_hours(&input->ages, position, age))
                flexible += short_hours;
        }
    const int rises = target > labour->short_hours_target[LAST_JOB_RECORD] && wanted > present;
    return rises ? 1.0 + ratio(wanted - present, flexible) : 1.0;
}

/* Computes each group's short-hours share by age. It cannot displace regular employees. */
static void project_short_hours_share(const struct insured_input *input, int year, struct mid_year *now) {
    const double rise = short_hours_rise(input, year, now);
    for (int position = 0; position < LABOUR_GROUPS; position++)
        for (int age = 0; age < MID_YEAR_AGES; age++) {
            const double regular = input->labour.regular_share[LAST_JOB_RECORD][position][age];
            double share = input->labour.short_hours_share[LAST_JOB_RECORD][position][age];
            if (has_flexible_hours(&input->ages, position, age))
                share *= rise;
            now->short_hours_share[position][age] = share + regular > 1.0 ? 1.0 - regular : share;
        }
}

/* Divides the employees of each group and age among the kinds of job. */
static void divide_among_jobs(const struct labour *labour, int year, struct mid_year *now) {
    const int recorded = year <= LAST_JOB_RECORD;
    for (int position = 0; position < LABOUR_GROUPS; position++)
        for (int age = 0; age < MID_YEAR_AGES; age++) {
            const int group = labour_group(position);
            const double employees = all_employees(labour, year, now, position, age);
            const double regular = labour->regular_share[recorded ? year : LAST_JOB_RECORD][position][age];
            const double short_hours = now->short_hours_share[position][age];
            const double full_time =
                recorded ? labour->full_time_share[year][position][age] : 1.0 - short_hours - regular;
            now->employees[REGULAR][group][age] = employees * regular;
            now->employees[FULL_TIME][group][age] = employees * full_time;
            for (int job = HOURS_UNDER_20; job < JOBS; job++)
                now->employees[job][group][age] = employees * short_hours * labour->hours_share[year][job];
        }
    for (int job = 0; job < JOBS; job++)
        for (int age = 0; age < MID_YEAR_AGES; age++)
            now->employees[job][WOMEN][age] =
                now->employees[job][MARRIED][age] + now->employees[job][UNMARRIED][age];
}

void count_mid_year(const struct insured_input *input, int year, const struct mid_year *before,
                    struct mid_year *now) {
    split_population(&input->population, year, now);
    if (year <= LAST_JOB_RECORD)
        memcpy(now->short_hours_share, input->labour.short_hours_share[year], sizeof now->short_hours_share);
    else if (year <= input->labour.last_target_year)
        project_short_hours_share(input, year, now);
    else
        memcpy(now->short_hours_share, before->short_hours_share, sizeof now->short_hours_share);
    divide_among_jobs(&input->labour, year, now);
}

/* Gives a year-end count as the mean of two estimates: half a year on from this mid-year, and half a year
 * back from the next. */
static double at_year_end(const double *start, const double *next, int age, double younger_staying,
                          double staying) {
    const double arriving = age > 0 ? start[age - 1] * (1.0 - younger_staying) : start[age] * (1.0 - staying);
    return (arriving + start[age] * staying + next[age] * (1.0 - younger_staying) + next[age + 1] * staying) /
           2.0;
}

void count_year_end(const struct insured_input *input, const struct mid_year *start,
                    const struct mid_year *next, struct year_end *now) {
    for (int age = 0; age < AGES; age++) {
        struct cell *cells = now->at[age];
        for (int group = MEN; group <= MARRIED; group++) {
            const int sex = group == MEN ? MEN : WOMEN;
            const double younger = input->population.younger_staying[now->year][sex][age];
            const double staying = input->population.staying[now->year][sex][age];
            cells[group].population =
                at_year_end(start->population[group], next->population[group], age, younger, staying);
            for (int job = 0; job < JOBS; job++)
                cells[group].employees[job] = at_year_end(start->employees[job][group],
                                                          next->employees[job][group], age, younger, staying);
        }
        cells[UNMARRIED].population = cells[WOMEN].population - cells[MARRIED].population;
        for (int job = 0; job < JOBS; job++)
            cells[UNMARRIED].employees[job] = cells[WOMEN].employees[job] - cells[MARRIED].employees[job];
    }
}
