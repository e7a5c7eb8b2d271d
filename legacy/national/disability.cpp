// Projects disability pensions under the new law and the old (pensions.md, "Disability").
#include "pensions.hpp"

namespace national {
namespace {

constexpr int general_kind = 0;

// Gives the additions for the children of so many disability pensioners.
double supplement_of(const Input &input, int kind, int sex, Cell cell, double persons) {
    const national_disability &tables = input.tables->disability;
    return persons * supplement_per_person(input.amounts, cell.year, tables.children[kind][sex][cell.age],
                                           tables.later_children[kind][sex][cell.age]);
}

}  // namespace

void project_disability(const Input &input, Output &output, int kind, int sex, int grade) {
    const national_disability &tables = input.tables->disability;
    for_each_cohort(FIRST_MEMBER_AGE, AGES, [&](const Cohort &cohort) {
        FlatPension pension{cohort.opening(tables.opening_persons[kind][sex][grade]),
                            cohort.opening(tables.opening_basic[kind][sex][grade])};
        for (Cell cell = cohort.start; cell.within(AGES); cell.advance()) {
            const auto [year, age] = cell;
            pension.roll(input, cell, tables.lapse[kind][sex][year][age]);
            if (const int member_age = age - FIRST_MEMBER_AGE; member_age < MEMBER_AGES) {
                const double awards =
                    tables.awards[kind][sex][year][member_age] * tables.grade_share[kind][sex][grade];
                pension.award(awards,
                              awards * tables.grade_factor[grade] * input.amounts.full_pension[year][age]);
            }
            const double payable = tables.payable[kind][sex][grade][year][age];
            const double supplement = supplement_of(input, kind, sex, cell, pension.persons);
            add(input, output.disability[kind], cell, payable * pension.basic);
            add(input, output.disability_supplement[kind], cell, payable * supplement);
        }
    });
}

void project_old_law_disability(const Input &input, Output &output, int sex, int grade) {
    const national_old_law_disability &stock = input.tables->old_law_disability;
    for_each_opening_cohort(FIRST_MEMBER_AGE, [&](const Cohort &cohort) {
        double persons = cohort.opening(stock.persons[sex][grade]);
        double basic = cohort.opening(stock.basic[sex][grade]);
        double exempt_basic = cohort.opening(stock.exempt_basic[sex][grade]);
        double supplement = cohort.opening(stock.supplement[sex][grade]);
        const double exempt_share =
            ratio_or_zero(cohort.opening(stock.exempt_supplement[sex][grade]), supplement);
        for (Cell cell = cohort.start; cell.within(AGES); cell.advance()) {
            const auto [year, age] = cell;
            const double survival = 1 - input.tables->disability.lapse[general_kind][sex][year][age];
            persons *= survival;
            basic *= survival * input.amounts.revision[year][age];
            exempt_basic *= survival * input.amounts.revision[year][age];
            supplement = std::min(supplement * survival * input.amounts.supplement_revision[year][age],
                                  supplement_of(input, general_kind, sex, cell, persons));

            const double payable = stock.payable[sex][grade][year][age];
            add(input, output.old_law_disability_paid, cell, payable * (basic - exempt_basic));
            add(input, output.old_law_disability_exempt, cell, payable * exempt_basic);
            add(input, output.old_law_disability_supplement_paid, cell,
                payable * supplement * (1 - exempt_share));
            add(input, output.old_law_disability_supplement_exempt, cell,
                payable * supplement * exempt_share);
        }
    });
}

}  // namespace national
