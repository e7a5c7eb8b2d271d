/* Computes the macroeconomic slide (マクロ経済スライド), and the year in which it ends. A level is the fraction of
 * a pension that the slide leaves. See docs/method/slide.md. */
#include "slide.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

/* Gives a cohort's position a year earlier. New pensioners follow on from last year's new pensioners. */
static int32_t age_last_year(int32_t age)
{
    return age > 0 ? age - 1 : 0;
}

void fill_unadjusted_level(factor_table level)
{
    for (int32_t year = 0; year < YEARS; ++year) {
        for (int32_t age = 0; age < REVISION_AGES; ++age) {
            level[year][age] = 1.0;
        }
    }
}

/* Computes the level that a slide with no end would leave, by year and age. What earlier reviews have decided
 * stands (docs/method/reviews.md). */
static void slide_for_ever(const struct slide_terms *terms, const factor_table revision, factor_table level)
{
    double carried[REVISION_AGES];
    for (int32_t age = 0; age < REVISION_AGES; ++age) {
        carried[age] = level[0][age] = 1.0;
    }
    for (int32_t year = 1; year < YEARS; ++year) {
        const double taken = terms->decided[year];
        /* The oldest come first, so that each cohort still finds its own carry-over one age down. */
        for (int32_t age = REVISION_AGES - 1; age >= 0; --age) {
            double divisor = 1.0 / terms->enacted[year];
            if (year > terms->last_enacted_year) {
                const double wanted = (1.0 + terms->rate[year]) / carried[age_last_year(age)];
                const int32_t has_nominal_floor = terms->has_nominal_floor[year];
                /* Under the nominal floor (名目下限), the slide may cancel a rise but cuts no nominal amount. */
                divisor = fmax(1.0, has_nominal_floor ? fmin(wanted, revision[year][age]) : wanted);
                /* What the floor held back is carried over (キャリーオーバー), unless the slide has ended. */
                const int32_t carries = has_nominal_floor && terms->carries_over[year] && taken == 1.0;
                carried[age] = carries ? divisor / wanted : 1.0;
            }
            const double before = level[year - 1][age_last_year(age)];
            level[year][age] = (1.0 - taken) * before + taken * (before / divisor);
        }
    }
}

/* Turns the level of a slide with no end into that of one which ends. */
static void end_slide(struct ending ending, factor_table level)
{
    for (int32_t year = ending.year; year < YEARS; ++year) {
        const double fraction = year == ending.year ? ending.fraction : 0.0;
        for (int32_t age = 0; age < REVISION_AGES; ++age) {
            level[year][age] =
                (1.0 - fraction) * level[year - 1][age_last_year(age)] + fraction * level[year][age];
        }
    }
}

/* Gives the reserve at the horizon less its target, if there were no slide. `scratch` is overwritten. */
static double unadjusted_surplus(const struct slide_terms *terms, const struct finances *finances,
                                 factor_table scratch)
{
    struct account account = *finances->settled;
    fill_unadjusted_level(scratch);
    book_entries(finances->entries, finances->entry_count, scratch, &account);
    roll_reserve_forward(finances->yield, &account);
    return account.reserve[terms->horizon - 1] - terms->target_reserve_ratio * account.outgo[terms->horizon];
}

/* Computes what one yen of an entry's payments in each year takes from the surplus at the horizon. */
static void cost_at_horizon(const struct slide_terms *terms, const double *yield, const struct entry *entry,
                            yearly cost)
{
    const int32_t is_income = entry->line == STATE_SUBSIDY;
    double growth = is_income ? -1.0 : 1.0;
    memset(cost, 0, sizeof(yearly));
    cost[terms->horizon] = is_income ? 0.0 : terms->target_reserve_ratio;
    for (int32_t year = terms->horizon - 1; year > 0; --year) {
        cost[year] = growth * sqrt(1.0 + yield[year]);
        growth *= 1.0 + yield[year];
    }
    for (int32_t year = 1; entry->share != NULL && year < YEARS; ++year) {
        cost[year] *= entry->share[year];
    }
}

/* Computes what one unit of each level takes from the surplus, if it is kept in all later years by its
 * cohort and, at the first age, by later new pensioners. */
static void lasting_weights(const struct slide_terms *terms, const struct finances *finances,
                            factor_table weight)
{
    memset(weight, 0, sizeof(factor_table));
    for (int32_t index = 0; index < finances->entry_count; ++index) {
        yearly cost;
        cost_at_horizon(terms, finances->yield, &finances->entries[index], cost);
        add_weights(&finances->entries[index].pensions, cost, weight);
    }
    for (int32_t year = YEARS - 1; year > 0; --year) {
        for (int32_t age = 0; age < REVISION_AGES; ++age) {
            weight[year - 1][age_last_year(age)] += weight[year][age];
        }
    }
}

/* Adds what each further year of the slide gains for the surplus at the horizon, and gives the surplus without
 * any slide. The surplus is linear in the levels, so a year gains its step times the weights. */
static double add_yearly_gains(const struct slide_terms *terms, const struct finances *finances,
                               const factor_table endless, yearly gains)
{
    factor_table weight;
    const double surplus = unadjusted_surplus(terms, finances, weight);
    lasting_weights(terms, finances, weight);
    for (int32_t year = 1; year <= terms->horizon; ++year) {
        for (int32_t age = 0; age < REVISION_AGES; ++age) {
            gains[year] += weight[year][age] * (endless[year - 1][age_last_year(age)] - endless[year][age]);
        }
    }
    return surplus;
}

/* Finds the first end year (調整終了年度) that balances the account, and the fraction of the slide that it
 * needs. */
static struct ending first_sufficient_ending(const struct slide_terms *terms, double surplus,
                                             const yearly gains)
{
    for (int32_t year = 1; year <= terms->horizon; ++year) {
        if (year >= terms->earliest_end_year && surplus + gains[year] >= 0.0) {
            return (struct ending){year, year == terms->earliest_end_year ? 1.0 : -surplus / gains[year], 0};
        }
        surplus += gains[year];
    }
    return (struct ending){terms->unbalanced_end_year, 1.0, 1};
}

/* Computes the levels of `count` slides with one ending. */
static struct ending find_levels(int32_t count, const struct slide_terms *terms[], const factor_table revision,
                                 const struct finances parts[], double (*levels[])[REVISION_AGES])
{
    const int32_t fixed_end_year = terms[0]->fixed_end_year;
    double surplus = 0.0;
    yearly gains = {0};
    for (int32_t part = 0; part < count; ++part) {
        slide_for_ever(terms[part], revision, levels[part]);
        if (fixed_end_year == 0) {
            surplus += add_yearly_gains(terms[0], &parts[part], levels[part], gains);
        }
    }
    const struct ending ending = fixed_end_year > 0 ? (struct ending){fixed_end_year, 1.0, 0}
                                                    : first_sufficient_ending(terms[0], surplus, gains);
    for (int32_t part = 0; part < count; ++part) {
        end_slide(ending, levels[part]);
    }
    return ending;
}

struct ending find_level(const struct slide_terms *terms, const factor_table revision,
                         const struct finances *finances, factor_table level)
{
    if (terms->level_is_given) {
        memcpy(level, terms->given_level, sizeof(factor_table));
        return (struct ending){0, 0.0, 0};
    }
    return find_levels(1, &terms, revision, finances, &level);
}

struct ending find_joint_levels(const struct slide_terms *terms[2], const factor_table revision,
                                const struct finances parts[2], double (*levels[2])[REVISION_AGES])
{
    return find_levels(2, terms, revision, parts, levels);
}
