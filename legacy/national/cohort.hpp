// Follows each cohort on its own through the tables by year and age, since cohorts share nothing.
#pragma once

#include <algorithm>
#include <cmath>

#include "national.h"

namespace national {

// Divides, but gives 0 where the denominator is negligible (÷ in the method pages).
inline double ratio_or_zero(double numerator, double denominator) {
    constexpr double negligible = 1e-14;
    return std::abs(denominator) < negligible ? 0.0 : numerator / denominator;
}

// Holds a year, and a position on an axis of age.
struct Cell {
    int year;
    int age;

    bool within(int ages) const { return year < YEARS && age < ages; }
    void advance() { ++year, ++age; }
};

// Tells where a cohort enters the tables.
struct Cohort {
    Cell start;

    // This is true if the cohort was already in the table before the first year.
    bool has_opening_stock;
    int opening_age() const { return start.age - 1; }
    double opening(const double *by_age) const { return has_opening_stock ? by_age[opening_age()] : 0.0; }
};

// Visits every cohort that is ever from `first_age` to below `ages`.
template <class Visit>
void for_each_cohort(int first_age, int ages, Visit visit) {
    for (int age = ages - 1; age > first_age; --age) visit(Cohort{{0, age}, true});
    for (int year = 0; year < YEARS; ++year) visit(Cohort{{year, first_age}, false});
}

// Visits the cohorts of a pension that has no new awards.
template <class Visit>
void for_each_opening_cohort(int first_age, Visit visit) {
    for (int age = AGES - 1; age > first_age; --age) visit(Cohort{{0, age}, true});
}

}  // namespace national
