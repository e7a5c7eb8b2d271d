// Projects old-age pensions under the new law and the old (pensions.md, "Old age").
#include <array>

#include "pensions.hpp"

namespace national {
namespace {

using Parts = std::array<double, OLD_AGE_PARTS>;

// Gives the factor for every part but the additional pension, which is fixed in yen and never phased in.
Parts on_basic_parts(double factor) {
    Parts factors;
    factors.fill(factor);
    factors[ADDITIONAL] = 1;
    return factors;
}

// Gives a cohort's amounts in an opening stock, or zeros if it has none.
Parts opening_parts(const double (&stock)[AGES][OLD_AGE_PARTS], const Cohort &cohort) {
    Parts parts{};
    if (cohort.has_opening_stock) std::copy_n(stock[cohort.opening_age()], OLD_AGE_PARTS, parts.begin());
    return parts;
}

// Moves amounts on by a year: some pensions end, and the rest are revised.
void roll(Parts &amounts, double lapse, double revision) {
    const Parts revisions = on_basic_parts(revision);
    for (int part = 0; part < OLD_AGE_PARTS; ++part) amounts[part] *= (1 - lapse) * revisions[part];
}

// Adds more amounts, with all but the additional pension multiplied by `weight`.
void add_weighted(Parts &amounts, const double *more, double weight) {
    const Parts weights = on_basic_parts(weight);
    for (int part = 0; part < OLD_AGE_PARTS; ++part) amounts[part] += more[part] * weights[part];
}

// Adds the payable share of a cohort's amounts to the output.
void pay(const Input &input, Output &output, Cell cell, Parts amounts, const double *payable) {
    for (int part = 0; part < OLD_AGE_PARTS; ++part) amounts[part] *= payable[part];
    add(input, output.old_age_paid, cell, amounts[PAID_CATEGORY1] + amounts[PAID_CATEGORY3]);
    add(input, output.old_age_exempt, cell,
        amounts[FULLY_EXEMPT] + amounts[PARTLY_EXEMPT] + amounts[WELFARE_FLOOR]);
    output.additional_pension[cell.year] += amounts[ADDITIONAL];
}

// Holds the awards that a rise in the pension age delays. They lapse and are revised like running pensions.
class DelayedAwards {
public:
    // Gives the place for the awards at a claiming age, which are to start so many years later.
    Parts &starting_after(int claiming, int delay) {
        first_paid_age_[claiming] = FIRST_CLAIMING_AGE + claiming + delay;
        last_start_ = std::max(last_start_, first_paid_age_[claiming]);
        return amounts_[claiming];
    }

    // Moves the awards on to a new age, and adds those that start then to the running pensions.
    void reach(int age, double lapse, double revision, Parts &running) {
        for (int claiming = 0; claiming < CLAIMING_AGES && age <= last_start_; ++claiming) {
            roll(amounts_[claiming], lapse, revision);
            if (first_paid_age_[claiming] == age) add_weighted(running, amounts_[claiming].data(), 1.0);
        }
    }

private:
    std::array<Parts, CLAIMING_AGES> amounts_{};
    std::array<int, CLAIMING_AGES> first_paid_age_{};
    int last_start_ = 0;
};

// Projects one cohort's old-age pensions: its opening stock, and its awards at each claiming age.
void follow_cohort(const Input &input, Output &output, int sex, const Cohort &cohort) {
    const national_old_age &tables = input.tables->old_age;
    const int first_claiming = cohort.start.age - FIRST_CLAIMING_AGE;
    const bool defers = cohort.start.age > tables.pension_age && first_claiming < CLAIMING_AGES;
    Parts running = opening_parts(tables.opening[sex], cohort);
    Parts uplift = opening_parts(tables.opening_uplift[sex], cohort);
    Parts phased = opening_parts(tables.opening_phased[sex], cohort);
    DelayedAwards delayed;

    for (Cell cell = cohort.start; cell.within(AGES); cell.advance()) {
        const auto [year, age] = cell;
        for (Parts *layer : {&running, &uplift, &phased}) {
            roll(*layer, tables.lapse[sex][year][age], input.amounts.revision[year][age]);
        }
        delayed.reach(age, tables.lapse[sex][year][age], input.amounts.revision[year][age], running);
        if (age == tables.pension_age) add_weighted(running, uplift.data(), 1.0);
        if (const int claiming = age - FIRST_CLAIMING_AGE; claiming < CLAIMING_AGES) {
            const int delay = tables.claim_delay[year][claiming];
            Parts &undelayed = defers && year == 0 ? phased : running;
            Parts &layer = delay > 0 ? delayed.starting_after(claiming, delay) : undelayed;
            add_weighted(layer, tables.awards[sex][year][claiming], input.amounts.full_pension[year][age]);
        }
        Parts in_force = running;
        if (defers) add_weighted(in_force, phased.data(), tables.phase_in[sex][year][first_claiming]);
        pay(input, output, cell, in_force, tables.payable[sex][age]);
    }
}

}  // namespace

void project_old_age(const Input &input, Output &output, int sex) {
    for_each_cohort(FIRST_CLAIMING_AGE, AGES,
                    [&](const Cohort &cohort) { follow_cohort(input, output, sex, cohort); });
}

void project_old_law_old_age(const Input &input, Output &output, int sex) {
    const national_old_law_old_age &stock = input.tables->old_law_old_age;
    for_each_opening_cohort(FIRST_CLAIMING_AGE, [&](const Cohort &cohort) {
        double surviving = 1;
        double revised = 1;
        for (Cell cell = cohort.start; cell.within(AGES); cell.advance()) {
            surviving *= 1 - input.tables->old_age.lapse[sex][cell.year][cell.age];
            revised *= input.amounts.revision[cell.year][cell.age];
            const double growth = surviving * revised;
            add(input, output.old_law_old_age_paid, cell, growth * cohort.opening(stock.paid[sex]));
            add(input, output.old_law_old_age_exempt, cell, growth * cohort.opening(stock.exempt[sex]));
            add(input, output.old_law_top_up, cell, growth * cohort.opening(stock.top_up[sex]));
            add(input, output.old_law_five_year, cell, growth * cohort.opening(stock.five_year[sex]));
            output.additional_pension[cell.year] += surviving * cohort.opening(stock.additional[sex]);
        }
    });
}

}  // namespace national
