// Checks the ages in the tables, and projects every kind of pension in turn.
#include "pensions.hpp"

namespace {

// Tells whether two ages form a range that lies within the tables.
bool is_age_range(int first, int last) { return 0 <= first && first <= last && last < AGES; }

// Tells whether all the age ranges of survivors and widows, and the first output age, lie within the tables.
bool has_sound_ages(const national_pension_tables &tables, int first_output_age) {
    for (int recipient = 0; recipient < RECIPIENTS; ++recipient) {
        if (!is_age_range(tables.survivors.first_age[recipient], tables.survivors.last_age[recipient]))
            return false;
    }
    return is_age_range(tables.widows.first_age, tables.widows.last_age) && is_age_range(0, first_output_age);
}

// Tells whether the pensions of a group of recipients are wanted.
bool is_wanted(const national_pensions_input &input, int group) {
    return 0 <= group && group < RECIPIENT_GROUPS && input.is_wanted[group] != 0;
}

}  // namespace

int32_t national_project_pensions(const national_pensions_input *input, national_pensions_output *output) {
    using namespace national;
    if (!has_sound_ages(*input->tables, input->first_output_age)) return NATIONAL_AGE_OUT_OF_RANGE;
    for (int sex = 0; sex < SEXES; ++sex) {
        if (!is_wanted(*input, sex)) continue;
        project_old_age(*input, *output, sex);
        project_old_law_old_age(*input, *output, sex);
        for (int grade = 0; grade < GRADES; ++grade) {
            for (int kind = 0; kind < DISABILITY_KINDS; ++kind)
                project_disability(*input, *output, kind, sex, grade);
            project_old_law_disability(*input, *output, sex, grade);
        }
    }
    for (int recipient = 0; recipient < RECIPIENTS; ++recipient) {
        if (is_wanted(*input, input->tables->survivors.group[recipient]))
            project_survivors(*input, *output, recipient);
    }
    for (int pension = 0; pension < WIDOW_PENSIONS && is_wanted(*input, WOMEN); ++pension)
        project_widows(*input, *output, pension);
    return NATIONAL_OK;
}
