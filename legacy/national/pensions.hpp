// Pensions in payment: pensions.md. Each function adds its pensions to the output.
#pragma once

#include "cohort.hpp"

namespace national {

using Input = national_pensions_input;
using Output = national_pensions_output;

inline void add(double (&table)[YEARS][OUTPUT_AGES], Cell cell, double amount) {
    table[cell.year][std::max(cell.age - FIRST_OUTPUT_AGE, 0)] += amount;
}

inline double supplement_per_person(const national_amounts &amounts, int year, double children,
                                    double later_children) {
    return amounts.child_supplement[year] * children + amounts.later_child_supplement[year] * later_children;
}

// A disability or survivors' pension, whose basic amount rises with the full record.
struct FlatPension {
    double persons = 0;
    double basic = 0;

    void roll(const Input &input, Cell cell, double lapse) {
        const double rise = input.tables.record_rise[cell.year][cell.age];
        persons *= 1 - lapse;
        basic *= rise * (1 - lapse) * input.amounts.revision[cell.year][cell.age];
    }

    void award(double new_persons, double new_basic) {
        persons += new_persons;
        basic += new_basic;
    }
};

void project_old_age(const Input &input, Output &output, int sex);
void project_old_law_old_age(const Input &input, Output &output, int sex);
void project_disability(const Input &input, Output &output, int kind, int sex, int grade);
void project_old_law_disability(const Input &input, Output &output, int sex, int grade);
void project_survivors(const Input &input, Output &output, int recipient);
void project_widows(const Input &input, Output &output, int pension);

}  // namespace national
