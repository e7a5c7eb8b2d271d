/* Counts categories 1 and 3 (第1号・第3号被保険者), and the people in no category (insured.md, sections 5 and 6). */
#include <string.h>

#include "head_counts.h"

/* Gives the number of people who are not insured as employees. */
static double not_employees(const struct cell *cell) {
    return cell->population - cell->insured_employees - cell->part_time;
}

/* Gives the share of all women who are in the married or the unmarried group. */
static double share_of_women(const struct cell cells[GROUPS], int group) {
    return ratio(cells[group].population, cells[WOMEN].population);
}

/* Copies women's category 3 counts to married women, since all category 3 women are married. */
static void give_category3_to_married(struct cell cells[GROUPS]) {
    cells[MARRIED].category3 = cells[WOMEN].category3;
    memcpy(cells[MARRIED].category3_by_scheme, cells[WOMEN].category3_by_scheme,
           sizeof cells[WOMEN].category3_by_scheme);
}

/* Copies the recorded members of categories 1 and 3 into the cell of one sex and age. */
static void record_sex(const struct records *records, int year, int sex, int age, struct cell *cell) {
    cell->compulsory = records->compulsory[year][sex][age];
    cell->voluntary = records->voluntary[year][sex][age];
    for (int scheme = 0; scheme < SCHEMES; scheme++) {
        cell->category3_by_scheme[scheme] = records->category3[scheme][year][sex][age];
        cell->category3 += cell->category3_by_scheme[scheme];
    }
}

void record_categories(const struct insured_input *input, struct year_end *now) {
    for (int age = 0; age < AGES; age++) {
        struct cell *cells = now->at[age];
        for (int sex = 0; sex < SEXES; sex++)
            record_sex(&input->records, now->year, sex, age, &cells[sex]);
        give_category3_to_married(cells);
        for (int group = MARRIED; group <= UNMARRIED; group++) {
            const double married = input->category1_married_share[age];
            const double share = group == MARRIED ? married : 1.0 - married;
            cells[group].compulsory = cells[WOMEN].compulsory * share;
            cells[group].voluntary = cells[WOMEN].voluntary * share;
        }
        for (struct cell *cell = cells; cell < cells + GROUPS; cell++) {
            cell->uninsured = cell->population - (cell->compulsory + cell->voluntary) -
                              cell->insured_employees - cell->category3 - cell->part_time;
            cell->uninsured_share = ratio(cell->uninsured, cell->population);
        }
    }
}

/* Projects voluntary members (任意加入) at their base-year share of the population, or of non-employees at
 * older ages. */
static void project_voluntary(const struct insured_input *input, int age, const struct cell base[GROUPS],
                              struct cell cells[GROUPS]) {
    for (int sex = 0; sex < SEXES; sex++)
        cells[sex].voluntary =
            age < input->ages.ordinary_national_end
                ? cells[sex].population * ratio(base[sex].voluntary, base[sex].population)
                : not_employees(&cells[sex]) * ratio(base[sex].voluntary, not_employees(&base[sex]));
    const double married = cells[WOMEN].voluntary * input->category1_married_share[age];
    cells[MARRIED].voluntary = ratio(married * share_of_women(cells, MARRIED), share_of_women(base, MARRIED));
    cells[UNMARRIED].voluntary = cells[WOMEN].voluntary - cells[MARRIED].voluntary;
}

/* Projects the people in no category. They are the records' residual, which fades along each cohort. */
static void project_uninsured(const struct insured_input *input, const struct history *history, int age,
                              struct year_end *now) {
    const int base_age = age - (now->year - BASE_YEAR);
    if (base_age + 1 < input->ages.uninsured_start)
        return;
    struct cell *cells = now->at[age];
    for (int sex = 0; sex < SEXES; sex++) {
        cells[sex].uninsured_share =
            history->previous.at[age - 1][sex].uninsured_share * input->uninsured_retention[now->year];
        cells[sex].uninsured = cells[sex].population * cells[sex].uninsured_share;
    }
    const struct cell *base = history->base.at[base_age];
    const double unmarried = cells[WOMEN].uninsured * ratio(base[UNMARRIED].uninsured, base[WOMEN].uninsured);
    cells[UNMARRIED].uninsured =
        ratio(unmarried * share_of_women(cells, UNMARRIED), share_of_women(base, UNMARRIED));
    cells[MARRIED].uninsured = cells[WOMEN].uninsured - cells[UNMARRIED].uninsured;
}

/* Projects category 3 men in proportion to the married women in each scheme. */
static void project_category3_men(double uplift, const struct cell base[GROUPS], struct cell cells[GROUPS]) {
    for (int scheme = 0; scheme < SCHEMES; scheme++) {
        const double wives = scheme_members(&cells[MARRIED], scheme);
        const double base_wives = scheme_members(&base[MARRIED], scheme);
        const double husbands =
            positive_ratio(base[MEN].category3_by_scheme[scheme] * wives, base_wives) * uplift;
        cells[MEN].category3_by_scheme[scheme] = husbands;
        cells[MEN].category3 += husbands;
    }
}

/* Gives the members of all employee schemes, part-timers included. */
static double all_members(const struct cell *cell) { return cell->insured_employees + cell->part_time; }

/* Projects category 3 women in proportion to married women who are not insured employees, and to the
 * share of men who are. */
static void project_category3_women(double uplift, const struct cell base[GROUPS],
                                    struct cell cells[GROUPS]) {
    const double eligible = not_employees(&cells[MARRIED]), base_eligible = not_employees(&base[MARRIED]);
    if (!(eligible > 0.0 && base_eligible > 0.0))
        return;
    const double insured_men = ratio(all_members(&cells[MEN]), cells[MEN].population);
    const double base_insured_men = ratio(all_members(&base[MEN]), base[MEN].population);
    const double wives =
        ratio(base[WOMEN].category3 * eligible / base_eligible * insured_men, base_insured_men);
    cells[WOMEN].category3 = wives * uplift;
    for (int scheme = 0; scheme < SCHEMES; scheme++)
        cells[WOMEN].category3_by_scheme[scheme] =
            ratio(wives * scheme_members(&cells[MEN], scheme), all_members(&cells[MEN])) * uplift;
    give_category3_to_married(cells);
}

/* Counts as compulsory category 1 everyone who is in no other group. */
static void project_compulsory(struct cell cells[GROUPS]) {
    for (int position = 0; position < LABOUR_GROUPS; position++) {
        struct cell *cell = &cells[labour_group(position)];
        const double rest = cell->population - cell->uninsured - cell->insured_employees - cell->part_time -
                            cell->category3 - cell->voluntary;
        cell->compulsory = rest < 0.0 ? 0.0 : rest;
    }
    cells[WOMEN].compulsory = cells[MARRIED].compulsory + cells[UNMARRIED].compulsory;
}

void project_categories(const struct insured_input *input, const struct history *history,
                        struct year_end *now) {
    for (int age = input->ages.national_start; age < input->ages.voluntary_end; age++) {
        const struct cell *base = history->base.at[age];
        project_voluntary(input, age, base, now->at[age]);
        project_uninsured(input, history, age, now);
        if (age >= input->ages.national_end[now->year])
            continue;
        project_category3_men(input->category3_uplift[now->year][age], base, now->at[age]);
        project_category3_women(input->category3_uplift[now->year][age], base, now->at[age]);
        project_compulsory(now->at[age]);
    }
}
