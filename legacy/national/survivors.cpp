// Projects survivors' and widows' pensions (pensions.md). An award passes from one cohort to another, so
// these are projected year by year.
#include <array>

#include "pensions.hpp"

namespace national {
namespace {

constexpr int new_law = 0;

// A range of ages includes both its ends.
struct AgeRange {
    int first;
    int last;
};

// Moves each stock up by one age. The oldest drops out, and the youngest age starts empty.
template <class Stock>
void grow_older(std::array<Stock, AGES> &by_age, AgeRange ages) {
    for (int age = ages.last; age > ages.first; --age) by_age[age] = by_age[age - 1];
    by_age[ages.first] = {};
}

// Shares an award between the two whole ages around a mean age. What falls outside the range is dropped.
template <class Receive>
void spread(double mean_age, AgeRange ages, Receive receive) {
    const double below = std::floor(mean_age);
    const auto offer = [&](double age, double share) {
        if (age >= ages.first && age <= ages.last) receive(static_cast<int>(age), share);
    };
    offer(below, 1 - (mean_age - below));
    offer(below + 1, mean_age - below);
}

}  // namespace

void project_survivors(const Input &input, Output &output, int recipient) {
    const national_survivors &tables = input.tables->survivors;
    const AgeRange ages{tables.first_age[recipient], tables.last_age[recipient]};
    std::array<FlatPension, AGES> pensions;
    for (int age = 0; age < AGES; ++age) {
        pensions[age] = {tables.opening_persons[recipient][age], tables.opening_basic[recipient][age]};
    }

    for (int year = 0; year < YEARS; ++year) {
        grow_older(pensions, ages);
        for (int age = ages.first; age <= ages.last; ++age) {
            pensions[age].roll(input, {year, age}, tables.lapse[recipient][year][age]);
        }
        for (int deceased = 0; deceased < MEMBER_AGES; ++deceased) {
            const double awards = tables.awards[recipient][year][deceased];
            const double amount = awards * input.amounts.full_pension[year][FIRST_MEMBER_AGE + deceased];
            spread(tables.mean_age[recipient][deceased], ages,
                   [&](int age, double share) { pensions[age].award(share * awards, share * amount); });
        }
        for (int age = ages.first; age <= ages.last; ++age) {
            const double supplement = supplement_per_person(
                input.amounts, year, tables.children[recipient][age], tables.later_children[recipient][age]);
            add(input, output.survivor, {year, age}, tables.payable[recipient] * pensions[age].basic);
            add(input, output.survivor_supplement, {year, age},
                tables.payable[recipient] * pensions[age].persons * supplement);
        }
    }
}

void project_widows(const Input &input, Output &output, int pension) {
    const national_widows &tables = input.tables->widows;
    const AgeRange ages{tables.first_age, tables.last_age};
    std::array<double, AGES> amounts;
    std::copy_n(tables.opening[pension], AGES, amounts.begin());

    for (int year = 0; year < YEARS; ++year) {
        grow_older(amounts, ages);
        for (int age = ages.first; age <= ages.last; ++age) {
            amounts[age] *= (1 - tables.lapse[age]) * input.amounts.widow_revision[year];
        }
        for (int husband = 0; pension == new_law && husband < MEMBER_AGES; ++husband) {
            const double amount =
                tables.awards[year][husband] * input.amounts.full_pension[year][FIRST_MEMBER_AGE + husband];
            spread(tables.mean_age[husband], ages,
                   [&](int age, double share) { amounts[age] += share * amount; });
        }
        for (int age = ages.first; age <= ages.last; ++age) {
            output.widow_pension[pension][year] += tables.payable[year][age] * amounts[age];
        }
    }
}

}  // namespace national
