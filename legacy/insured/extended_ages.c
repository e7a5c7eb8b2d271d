/* Finds the entrants of wider coverage at the ages that a longer contribution period adds. There the "not
 * insured" of the inputs are in category 1 or 3 (insured.md, section 7). */
#include "head_counts.h"

/* Holds the entrants who come from each category, by weekly hours. */
struct origins {
    double category1[HOURS];
    double category3[HOURS];
};

/* Sums persons over the classes of weekly hours. */
static double all_hours(const double persons[HOURS]) {
    return persons[MID_HOURS] + persons[LONG_HOURS] + persons[SHORT_HOURS];
}

/* Divides the "not insured" entrants between categories 1 and 3, in proportion to their sizes. */
static struct origins share_out(const struct cell *cell, const double uninsured[HOURS]) {
    const double available = cell->compulsory + cell->category3;
    const double granted = all_hours(uninsured) > available ? ratio(available, all_hours(uninsured)) : 1.0;
    struct origins origins;
    for (int hours = 0; hours < HOURS; hours++) {
        const double persons = uninsured[hours] * granted;
        origins.category1[hours] =
            hours == LONG_HOURS ? persons : cell->compulsory * ratio(persons, available);
        origins.category3[hours] = hours == LONG_HOURS ? 0.0 : cell->category3 * ratio(persons, available);
    }
    return origins;
}

/* Takes from category 3 the entrants that category 1 cannot supply. Nobody in category 3 works long
 * hours. */
static void move_excess(int in_sequence, double available, struct origins *origins) {
    double *category1 = origins->category1;
    const double excess = all_hours(category1) - available;
    if (!(excess > 0.0))
        return;
    double movable = category1[MID_HOURS] + category1[SHORT_HOURS];
    for (int hours = 0; hours < HOURS; hours++) {
        if (hours == LONG_HOURS)
            continue;
        const double moved = excess * positive_ratio(category1[hours], movable);
        category1[hours] -= moved;
        origins->category3[hours] += moved;
        if (in_sequence)
            movable = category1[MID_HOURS] + category1[SHORT_HOURS];
    }
}

/* Adds one group's entrants to `found`. The caller takes the voluntary ones from their category. */
void find_entrants_of_extended_age(const struct slips *slips, const struct cell *cell,
                                   const double voluntary[HOURS], const double uninsured[HOURS],
                                   struct entrants *found) {
    struct origins origins = share_out(cell, uninsured);
    double *counted_in = slips->voluntary_entrants_removed_twice ? origins.category1 : found->by_hours;
    for (int hours = 0; hours < HOURS; hours++)
        counted_in[hours] += voluntary[hours];
    move_excess(slips->excess_moved_in_sequence, cell->compulsory, &origins);

    for (int hours = 0; hours < HOURS; hours++)
        found->by_hours[hours] += origins.category1[hours] + origins.category3[hours];
    found->compulsory += all_hours(origins.category1);
    for (int scheme = 0; scheme < SCHEMES; scheme++)
        found->category3_by_scheme[scheme] +=
            ratio(all_hours(origins.category3) * cell->category3_by_scheme[scheme], cell->category3);
}
