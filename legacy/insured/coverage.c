/* Counts the people whom wider coverage (適用拡大) brings into the private scheme (insured.md, section 7). */
#include <string.h>

#include "head_counts.h"

/* Holds the head counts of one sex in a band of five ages. */
struct band {
    int first_age;
    int sex;
    double employees[HOURS];
    double compulsory;
    double category3;
    double voluntary;
};

/* Sums the head counts over the five ages from `first_age`. */
static struct band sum_band(const struct year_end *counts, int first_age, int sex) {
    struct band band = {.first_age = first_age, .sex = sex};
    for (int age = first_age; age < first_age + BAND_WIDTH; age++) {
        const struct cell *cell = &counts->at[age][sex];
        for (int hours = 0; hours < HOURS; hours++)
            band.employees[hours] += employees_working(cell, hours);
        band.compulsory += cell->compulsory;
        band.category3 += cell->category3;
        band.voluntary += cell->voluntary;
    }
    return band;
}

/* Holds the persons that a step of coverage would bring in, by origin and weekly hours. */
struct demand {
    double from[ORIGINS][HOURS];
};

/* Gives a step's persons in one band, grown with the employees who work the same hours. */
static struct demand band_demand(const double persons[HOURS][SEXES][ORIGINS], const struct band *base,
                                 const struct band *band, int compulsory_ages) {
    struct demand demand;
    for (int hours = 0; hours < HOURS; hours++) {
        for (int origin = 0; origin < ORIGINS; origin++)
            demand.from[origin][hours] = positive_ratio(
                persons[hours][band->sex][origin] * band->employees[hours], base->employees[hours]);
        if (compulsory_ages)
            demand.from[FROM_CATEGORY1][hours] += demand.from[FROM_UNINSURED][hours];
    }
    demand.from[FROM_CATEGORY1][LONG_HOURS] += demand.from[FROM_CATEGORY3][LONG_HOURS];
    demand.from[FROM_CATEGORY3][LONG_HOURS] = 0.0;
    return demand;
}

/* Finds the share of a category that each class of hours takes. Together they cannot take more than there
 * is. */
static void shares_taken(const double wanted[HOURS], double available, double shares[HOURS]) {
    const double all_wanted = wanted[MID_HOURS] + wanted[LONG_HOURS] + wanted[SHORT_HOURS];
    const double granted = all_wanted > available ? ratio(available, all_wanted) : 1.0;
    for (int hours = 0; hours < HOURS; hours++)
        shares[hours] = positive_ratio(wanted[hours] * granted, available);
}

/* Draws a band's entrants from categories 1 and 3, at the ages of compulsory insurance. */
static void draw_from_compulsory_ages(const struct demand *demand, const struct band *band,
                                      const struct year_end *now, struct coverage_step *found) {
    double of_category1[HOURS], of_category3[HOURS];
    shares_taken(demand->from[FROM_CATEGORY1], band->compulsory, of_category1);
    shares_taken(demand->from[FROM_CATEGORY3], band->category3, of_category3);
    for (int age = band->first_age; age < band->first_age + BAND_WIDTH; age++) {
        const struct cell *cell = &now->at[age][band->sex];
        struct entrants *entrants = &found->at[age][band->sex];
        for (int hours = 0; hours < HOURS; hours++) {
            const double compulsory = cell->compulsory * of_category1[hours];
            entrants->by_hours[hours] = compulsory + cell->category3 * of_category3[hours];
            entrants->compulsory += compulsory;
            for (int scheme = 0; scheme < SCHEMES; scheme++)
                entrants->category3_by_scheme[scheme] +=
                    cell->category3_by_scheme[scheme] * of_category3[hours];
        }
    }
}

/* Draws the entrants at an age that a longer contribution period adds. Married and unmarried women differ
 * in how many are in category 3, so each group is drawn on its own. */
static void draw_from_extended_age(const struct slips *slips, const struct cell cells[GROUPS], int sex,
                                   const double of_voluntary[HOURS], const double uninsured[HOURS],
                                   struct entrants *found) {
    const int first = sex == MEN ? MEN : MARRIED, last = sex == MEN ? MEN : UNMARRIED;
    for (int group = first; group <= last; group++) {
        double own_voluntary[HOURS], own_uninsured[HOURS];
        for (int hours = 0; hours < HOURS; hours++) {
            own_voluntary[hours] = cells[group].voluntary * of_voluntary[hours];
            own_uninsured[hours] = uninsured[hours] * ratio(employees_working(&cells[group], hours),
                                                            employees_working(&cells[sex], hours));
        }
        find_entrants_of_extended_age(slips, &cells[group], own_voluntary, own_uninsured, found);
    }
}

/* Draws a band's entrants from voluntary members and the uninsured, outside the ordinary compulsory ages. */
static void draw_from_other_ages(const struct insured_input *input, const struct demand *demand,
                                 const struct band *band, const struct year_end *now,
                                 struct coverage_step *found) {
    double of_voluntary[HOURS];
    shares_taken(demand->from[FROM_CATEGORY1], band->voluntary, of_voluntary);
    for (int age = band->first_age; age < band->first_age + BAND_WIDTH; age++) {
        const struct cell *cell = &now->at[age][band->sex];
        struct entrants *entrants = &found->at[age][band->sex];
        const int extended =
            age >= input->ages.ordinary_national_end && age < input->ages.national_end[now->year];
        double uninsured[HOURS];
        for (int hours = 0; hours < HOURS; hours++) {
            const double voluntary = cell->voluntary * of_voluntary[hours];
            uninsured[hours] = ratio(demand->from[FROM_UNINSURED][hours] * employees_working(cell, hours),
                                     band->employees[hours]);
            entrants->voluntary += voluntary;
            if (!extended)
                entrants->by_hours[hours] = voluntary + uninsured[hours];
        }
        if (extended)
            draw_from_extended_age(&input->slips, now->at[age], band->sex, of_voluntary, uninsured, entrants);
    }
}

void find_entrants(const struct insured_input *input, int step, const struct year_end *base,
                   const struct year_end *now, struct coverage_step *found) {
    memset(found, 0, sizeof *found);
    for (int position = 0; position < BANDS; position++)
        for (int sex = 0; sex < SEXES; sex++) {
            const int age = position * BAND_WIDTH;
            const int compulsory_ages =
                age >= input->ages.national_start && age < input->ages.ordinary_national_end;
            const struct band base_band = sum_band(base, age, sex), band = sum_band(now, age, sex);
            const struct demand demand = band_demand(input->coverage.persons[now->year][step][position],
                                                     &base_band, &band, compulsory_ages);
            if (compulsory_ages)
                draw_from_compulsory_ages(&demand, &band, now, found);
            else
                draw_from_other_ages(input, &demand, &band, now, found);
        }
}

/* Only men and women are kept up to date: nothing after this looks at marriage. */
void move_entrants(const struct coverage_step *step, struct year_end *now) {
    for (int age = 0; age < AGES; age++)
        for (int sex = 0; sex < SEXES; sex++) {
            const struct entrants *entrants = &step->at[age][sex];
            struct cell *cell = &now->at[age][sex];
            for (int hours = 0; hours < HOURS; hours++)
                cell->part_time += entrants->by_hours[hours];
            cell->compulsory -= entrants->compulsory;
            cell->voluntary -= entrants->voluntary;
            cell->category3 = 0.0;
            for (int scheme = 0; scheme < SCHEMES; scheme++) {
                cell->category3_by_scheme[scheme] -= entrants->category3_by_scheme[scheme];
                cell->category3 += cell->category3_by_scheme[scheme];
            }
        }
}
