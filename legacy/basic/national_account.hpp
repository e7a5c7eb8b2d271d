// Declares the National Pension's account, whose balance ends the basic pension's slide.
#pragma once

#include "basic.h"

namespace basic {

// Computes the premiums, the scheme's own benefits and the other lines that the slide does not change.
void project_own_lines(const basic_input &input, const shared_cost &cost, own_lines &own);

// Finds the basic pension's level, and computes the whole account at that level. Gives the slide's ending.
ending balance_national_account(const basic_input &input, const shared_cost &cost, const own_lines &own,
                                factor_table level, account &books);

} // namespace basic
