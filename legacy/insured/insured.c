/* Projects the insured persons, year by year. */
#include <stdlib.h>
#include <string.h>

#include "head_counts.h"

/* Holds the head counts of the year in hand, and what it needs from earlier years. */
struct workspace {
    struct mid_year mid_years[2];
    struct history history;
    struct year_end now;
    struct coverage_step steps[COVERAGE_STEPS];
};

/* Tells whether a value lies between two bounds, both included. */
static int within(int32_t value, int lowest, int highest) { return lowest <= value && value <= highest; }

/* Tells whether every age and year in the input lies within the tables. */
static int positions_are_sound(const struct insured_input *input) {
    const struct age_limits *ages = &input->ages;
    int sound = within(ages->voluntary_end, 1, AGES) &&
                within(ages->national_start, 0, ages->voluntary_end) &&
                within(ages->ordinary_national_end, ages->national_start, ages->voluntary_end) &&
                within(ages->employees_end, 1, AGES) && within(ages->miners_entry_end, 1, AGES) &&
                within(ages->uninsured_start, 1, AGES) && within(input->last_mutual_aid_year, 1, YEARS - 1);
    for (int year = 0; year < YEARS; year++)
        sound = sound && within(ages->national_end[year], ages->ordinary_national_end, ages->voluntary_end);
    return sound;
}

/* Counts one year's population, employees and categories, before any step of wider coverage. */
static void count_before_wider_coverage(const struct insured_input *input, int year, struct workspace *work) {
    struct mid_year *start = &work->mid_years[year % 2], *next = &work->mid_years[(year + 1) % 2];
    struct year_end *now = &work->now;
    memset(now, 0, sizeof *now);
    now->year = year;
    count_mid_year(input, year + 1, start, next);
    count_year_end(input, start, next, now);
    count_mutual_aid(input, now);
    count_private_scheme(input, &work->history, now);
    if (year <= BASE_YEAR)
        record_categories(input, now);
    else
        project_categories(input, &work->history, now);
}

/* Keeps the counts that later years look back on. */
static void remember(const struct year_end *now, struct history *history) {
    history->previous = *now;
    if (now->year == BASE_YEAR)
        history->base = *now;
    if (now->year <= BASE_YEAR)
        for (int age = 0; age < AGES; age++)
            history->miners_share_sum[age] += now->at[age][MEN].miners_share;
}

/* Applies wider coverage. Steps are cumulative, so only the latest is applied. The earlier ones are
 * computed to tell its entrants apart. */
static void widen_coverage(const struct insured_input *input, struct workspace *work,
                           struct head_counts *counts) {
    const int year = work->now.year;
    int begun = 0;
    for (; begun < COVERAGE_STEPS && input->coverage.start_year[begun] <= year; begun++)
        find_entrants(input, begun, &work->history.base, &work->now, &work->steps[begun]);
    if (begun == 0)
        return;
    move_entrants(&work->steps[begun - 1], &work->now);
    report_entrants(year, &work->steps[0], &work->steps[begun > 1 ? 1 : 0], counts);
}

int32_t project_insured(const struct insured_input *input, struct insured_output *output) {
    if (!positions_are_sound(input))
        return INSURED_AGE_OR_YEAR_OUT_OF_RANGE;
    struct workspace *work = calloc(1, sizeof *work);
    if (work == NULL)
        return INSURED_OUT_OF_MEMORY;

    count_mid_year(input, 0, &work->mid_years[1], &work->mid_years[0]);
    for (int year = 0; year < YEARS; year++) {
        count_before_wider_coverage(input, year, work);
        remember(&work->now, &work->history);
        if (year > BASE_YEAR)
            widen_coverage(input, work, &output->counts);
        if (year >= YEARS - OUTPUT_YEARS)
            report_members(input, &work->now, output);
    }
    free(work);
    return INSURED_OK;
}
