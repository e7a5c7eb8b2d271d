/* Counts the members of the employee schemes (第2号被保険者; insured.md, sections 3 and 4). */
#include "head_counts.h"

/* Gives a mutual-aid scheme's members as a share of the whole population. */
static double share_of_population(const struct insured_input *input, int scheme, int year) {
    double members = 0.0;
    for (int sex = 0; sex < SEXES; sex++)
        for (int age = 0; age < AGES; age++)
            members += input->mutual_aid[scheme][year][sex][age];
    return positive_ratio(members, input->population.total[year]);
}

/* Gives a scheme's growth since the end of its own projection. Its share of the population keeps its last
 * rate of change. */
static double growth_since_projection(const struct insured_input *input, int scheme, int year) {
    const int last = input->last_mutual_aid_year;
    if (year <= last)
        return 1.0;
    const double last_share = share_of_population(input, scheme, last);
    const double change = positive_ratio(last_share, share_of_population(input, scheme, last - 1));
    double share = last_share;
    for (int later = last; later < year; later++)
        share *= change;
    return positive_ratio(share * input->population.total[year], last_share * input->population.total[last]);
}

/* Gives the regular and the full-time non-regular employees together. */
static double full_time_employees(const struct cell *cell) {
    return cell->employees[REGULAR] + cell->employees[FULL_TIME];
}

/* Divides the women of each mutual-aid scheme into married and unmarried, in proportion to employees. */
static void split_mutual_aid_women(const struct slips *slips, struct cell cells[GROUPS]) {
    const struct cell *women = &cells[WOMEN];
    if (!(full_time_employees(women) > 0.0))
        return;
    for (int group = MARRIED; group <= UNMARRIED; group++) {
        const double share = slips->mutual_aid_split_regular_only
                                 ? ratio(cells[group].employees[REGULAR], women->employees[REGULAR])
                                 : full_time_employees(&cells[group]) / full_time_employees(women);
        for (int scheme = 0; scheme < MUTUAL_AID_SCHEMES; scheme++)
            cells[group].mutual_aid[scheme] = women->mutual_aid[scheme] * share;
    }
}

void count_mutual_aid(const struct insured_input *input, struct year_end *now) {
    const int given_year = now->year < input->last_mutual_aid_year ? now->year : input->last_mutual_aid_year;
    const int oldest = input->ages.employees_end - 1;
    for (int scheme = 0; scheme < MUTUAL_AID_SCHEMES; scheme++) {
        const double growth = growth_since_projection(input, scheme, now->year);
        for (int sex = 0; sex < SEXES; sex++)
            for (int age = 0; age < AGES; age++)
                now->at[age < oldest ? age : oldest][sex].mutual_aid[scheme] +=
                    input->mutual_aid[scheme][given_year][sex][age] * growth;
    }
    for (int age = 0; age <= oldest; age++)
        split_mutual_aid_women(&input->slips, now->at[age]);
}

/* Counts insured part-timers (短時間労働者): as recorded, and then in step with those who work 20 to 29 hours. */
static void count_part_time(const struct records *records, const struct history *history, int age,
                            struct year_end *now) {
    struct cell *cells = now->at[age];
    for (int sex = 0; sex < SEXES; sex++) {
        const struct cell *base = &history->base.at[age][sex];
        cells[sex].part_time = now->year <= BASE_YEAR
                                   ? records->part_time[now->year][sex][age]
                                   : ratio(base->part_time * employees_working(&cells[sex], MID_HOURS),
                                           employees_working(base, MID_HOURS));
    }
    const double married = employees_working(&cells[MARRIED], MID_HOURS);
    const double share = positive_ratio(married, married + employees_working(&cells[UNMARRIED], MID_HOURS));
    cells[MARRIED].part_time = cells[WOMEN].part_time * share;
    cells[UNMARRIED].part_time = cells[WOMEN].part_time * (1.0 - share);
}

/* Gives the members that the coverage rates alone imply. */
static double covered_employees(const struct labour *labour, int year, const struct cell *cell) {
    double covered = 0.0;
    for (int job = 0; job < JOBS; job++)
        covered += cell->employees[job] *
                   ((labour->coverage_rate[year][job] + labour->coverage_rate[year + 1][job]) / 2.0);
    return covered;
}

/* Gives the factor that fits the implied members to the records. Later years keep the last such factor. */
static double coverage_fit(const struct insured_input *input, const struct history *history,
                           const struct year_end *now, int age, int sex) {
    if (now->year <= BASE_YEAR) {
        const struct cell *cell = &now->at[age][sex];
        const double recorded =
            input->records.general[now->year][sex][age] + input->records.miners[now->year][sex][age];
        return positive_ratio(recorded + cell->part_time + mutual_aid_members(cell),
                              covered_employees(&input->labour, now->year, cell));
    }
    const double last_fit = history->previous.at[age][sex].coverage_fit;
    if (age < input->ages.employees_end)
        return last_fit;
    return lesser(last_fit, history->previous.at[age - 1][sex].coverage_fit);
}

/* Counts the private scheme's members other than part-timers, and all insured employees. */
static void count_full_members(const struct insured_input *input, const struct history *history, int age,
                               struct year_end *now) {
    struct cell *cells = now->at[age];
    for (int group = 0; group < GROUPS; group++) {
        struct cell *cell = &cells[group];
        cell->coverage_fit =
            group <= WOMEN ? coverage_fit(input, history, now, age, group) : cells[WOMEN].coverage_fit;
        cell->full_members = covered_employees(&input->labour, now->year, cell) * cell->coverage_fit -
                             cell->part_time - mutual_aid_members(cell);
        if (age < input->ages.employees_end)
            cell->insured_employees = cell->full_members + mutual_aid_members(cell);
    }
}

/* Limits those in covered work past the age of insurance, so that each cohort shrinks. */
static void limit_elderly(double retention, const struct cell younger[GROUPS], struct cell cells[GROUPS]) {
    for (int position = 0; position < LABOUR_GROUPS; position++) {
        const int group = labour_group(position);
        cells[group].full_members =
            lesser(cells[group].full_members, retention * younger[group].full_members);
    }
    cells[WOMEN].full_members = cells[MARRIED].full_members + cells[UNMARRIED].full_members;
}

/* Gives the share of the private scheme's full members who are miners or seamen (坑内員・船員). */
static double miners_share(const struct insured_input *input, const struct history *history,
                           const struct year_end *now, int age, int sex) {
    if (now->year <= BASE_YEAR)
        return positive_ratio(input->records.miners[now->year][sex][age], now->at[age][sex].full_members);
    if (sex != MEN || age >= input->ages.miners_end)
        return 0.0;
    if (age < input->ages.miners_entry_end)
        return history->miners_share_sum[age] / MEMBER_RECORD_YEARS;
    return history->previous.at[age - 1][MEN].miners_share;
}

void count_private_scheme(const struct insured_input *input, const struct history *history,
                          struct year_end *now) {
    for (int age = 0; age < AGES; age++) {
        count_part_time(&input->records, history, age, now);
        count_full_members(input, history, age, now);
        if (now->year > BASE_YEAR && age >= input->ages.employees_end)
            limit_elderly(input->elderly_retention_limit, history->previous.at[age - 1], now->at[age]);
        for (int sex = 0; sex < SEXES; sex++)
            now->at[age][sex].miners_share = miners_share(input, history, now, age, sex);
    }
}
