/* Rounds the head counts to whole persons, and sums the number that the slide follows (insured.md,
 * sections 8 and 9). */
#include <math.h>

#include "head_counts.h"

/* Holds unrounded sums over ages. */
struct sums {
    double total;
    double for_slide;
    double category1[SEXES];
    double category3;
    double part_time;
    double members[SCHEMES];
};

/* Rounds to whole persons, with halves away from zero. Adding 0.0 turns a negative zero into zero. */
static double whole(double persons) { return trunc(persons > 0.0 ? persons + 0.5 : persons - 0.5) + 0.0; }

/* Gives a year's position in the output tables. */
static int output_year(int year) { return year - (YEARS - OUTPUT_YEARS); }

/* Gives the mid-year population of one sex and age. The last age holds everyone older too. */
static double mid_year_population(const struct population *population, int year, int sex, int age) {
    const int end = age == AGES - 1 ? MID_YEAR_AGES : age + 1;
    double persons = 0.0;
    for (int held = age; held < end; held++)
        persons += population->persons[year][sex][held];
    return persons;
}

/* Writes the employee schemes' members of one sex and age, and adds them to the sums. */
static void report_employees(const struct insured_input *input, const struct year_end *now, int sex, int age,
                             struct head_counts *counts, struct sums *sums) {
    const int year = output_year(now->year);
    const struct cell *cell = &now->at[age][sex];
    const double miners = cell->full_members * cell->miners_share;
    counts->private_general[year][sex][age] = whole(cell->full_members - miners);
    counts->private_miners_seamen[year][sex][age] = whole(miners);
    counts->private_part_time[year][sex][age] = whole(cell->part_time);
    sums->part_time += cell->part_time;
    sums->total += cell->insured_employees + cell->part_time;
    if (age >= input->ages.employees_end)
        return;
    for (int scheme = 0; scheme < SCHEMES; scheme++) {
        const double members = scheme_members(cell, scheme);
        counts->members[scheme][year][sex][age] = whole(members);
        sums->members[scheme] += members;
        sums->for_slide += members;
    }
}

/* Writes categories 1 and 3 of one sex and age, and adds them to the sums. */
static void report_categories(const struct insured_input *input, const struct year_end *now, int sex, int age,
                              struct head_counts *counts, struct sums *sums) {
    const struct age_limits *ages = &input->ages;
    const int year = output_year(now->year);
    const struct cell *cell = &now->at[age][sex];
    const int too_old = age >= ages->national_end[now->year];
    const int notional = too_old && now->year == BASE_YEAR;
    const double category1 = cell->compulsory + cell->voluntary;
    const double category3 = notional ? 0.0 : cell->category3;
    counts->category1[year][sex][age] = whole(category1);
    counts->category3[year][sex][age] = whole(category3);
    for (int scheme = 0; scheme < SCHEMES && !notional; scheme++)
        counts->category3_by_scheme[scheme][year][sex][age] = whole(cell->category3_by_scheme[scheme]);
    sums->category1[sex] += category1;
    sums->category3 += category3;
    sums->total += too_old && input->extended ? cell->voluntary : category1 + category3;
    if (age >= ages->national_start && age < ages->voluntary_end)
        sums->for_slide += too_old ? cell->voluntary : category1 + category3;
}

void report_members(const struct insured_input *input, const struct year_end *now,
                    struct insured_output *output) {
    const int year = output_year(now->year);
    struct sums sums = {0};
    for (int sex = 0; sex < SEXES; sex++) {
        for (int age = 0; age < AGES; age++) {
            output->counts.population[year][sex][age] =
                whole(mid_year_population(&input->population, now->year, sex, age));
            report_employees(input, now, sex, age, &output->counts, &sums);
            report_categories(input, now, sex, age, &output->counts, &sums);
        }
        output->counts.category1_all_ages[year][sex] = whole(sums.category1[sex]);
    }
    output->totals.total[year] = whole(sums.total);
    output->totals.category1[year] = whole(sums.category1[MEN] + sums.category1[WOMEN]);
    output->totals.category3[year] = whole(sums.category3);
    output->totals.private_part_time[year] = whole(sums.part_time);
    for (int scheme = 0; scheme < SCHEMES; scheme++)
        output->totals.members[scheme][year] = whole(sums.members[scheme]);
    output->insured_for_slide[year] = sums.for_slide;
}

void report_entrants(int year, const struct coverage_step *first, const struct coverage_step *option,
                     struct head_counts *counts) {
    for (int sex = 0; sex < SEXES; sex++)
        for (int age = 0; age < AGES; age++) {
            double entrants = 0.0;
            for (int hours = 0; hours < HOURS; hours++) {
                const double earlier = first->at[age][sex].by_hours[hours];
                entrants += earlier;
                counts->newly_covered_by_option[hours][output_year(year)][sex][age] =
                    whole(option->at[age][sex].by_hours[hours] - earlier);
            }
            counts->newly_covered_2024[output_year(year)][sex][age] = whole(entrants);
        }
}
