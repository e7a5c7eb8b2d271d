// Declares the projections of pensions in payment (pensions.md). Each adds its pensions to the output.
#pragma once

#include "cohort.hpp"

namespace national {

using Input = national_pensions_input;
using Output = national_pensions_output;

// Adds an amount to an output table. The first output age takes all younger ones.
inline void add(const Input &input, double (&table)[YEARS][AGES], Cell cell, double amount) {
    table[cell.year][std::max<int>(cell.age, input.first_output_age)] += amount;
}

// Gives the additions for children, for one pensioner with these mean numbers of children.
inline double supplement_per_person(const national_amounts &amounts, int year, double children,
                                    double later_children) {
    return amounts.child_supplement[year] * children + amounts.later_child_supplement[year] * later_children;
}

// Holds disability or survivors' pensions, whose amount rises with a longer contribution period.
struct FlatPension {
    double persons = 0;
    double basic = 0;

    // Moves the pensions on by a year: some end, and the rest are revised.
    void roll(const Input &input, Cell cell, double lapse) {
        const double rise = input.tables->record_rise[cell.year][cell.age];
        persons *= 1 - lapse;
        basic *= rise * (1 - lapse) * input.amounts.revision[cell.year][cell.age];
    }

    // Adds new pensions.
    void award(double new_persons, double new_basic) {
        persons += new_persons;
        basic += new_basic;
    }
};

// Projects the old-age basic pensions and additional pensions of one sex.
void project_old_age(const Input &input, Output &output, int sex);
// Projects the old-law old-age pensions of one sex, which have no new awards.
void project_old_law_old_age(const Input &input, Output &output, int sex);
// Projects the disability basic pensions of one kind, sex and grade.
void project_disability(const Input &input, Output &output, int kind, int sex, int grade);
// Projects the old-law disability pensions of one sex and grade, which have no new awards.
void project_old_law_disability(const Input &input, Output &output, int sex, int grade);
// Projects the survivors' basic pensions of wives, of children or of husbands.
void project_survivors(const Input &input, Output &output, int recipient);
// Projects one of the three widows' pensions. Only that of the new law has new awards.
void project_widows(const Input &input, Output &output, int pension);

}  // namespace national
