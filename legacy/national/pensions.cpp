// Checks the ages in the tables, and projects every kind of pension in turn.
#include "pensions.hpp"

namespace {

// Tells whether two ages form a range that lies within the tables.
bool is_age_range(int first, int last) { return 0 <= first && first <= last && last < AGES; }

// Tells whether all the age ranges of survivors and widows lie within the tables.
bool has_sound_ages(const national_pension_tables &tables) {
    for (int recipient = 0; recipient < RECIPIENTS; ++recipient) {
        if (!is_age_range(tables.survivors.first_age[recipient], tables.survivors.last_age[recipient]))
            return false;
    }
    return is_age_range(tables.widows.first_age, tables.widows.last_age);
}

}  // namespace

int32_t national_project_pensions(const national_pensions_input *input, national_pensions_output *output) {
    using namespace national;
    if (!has_sound_ages(input->tables)) return NATIONAL_AGE_OUT_OF_RANGE;
    for (int sex = 0; sex < SEXES; ++sex) {
        project_old_age(*input, *output, sex);
        project_old_law_old_age(*input, *output, sex);
        for (int grade = 0; grade < GRADES; ++grade) {
            for (int kind = 0; kind < DISABILITY_KINDS; ++kind)
                project_disability(*input, *output, kind, sex, grade);
            project_old_law_disability(*input, *output, sex, grade);
        }
    }
    for (int recipient = 0; recipient < RECIPIENTS; ++recipient)
        project_survivors(*input, *output, recipient);
    for (int pension = 0; pension < WIDOW_PENSIONS; ++pension) project_widows(*input, *output, pension);
    return NATIONAL_OK;
}
