// The National Pension's account, on which the basic pension's slide is ended.
#pragma once

#include "basic.h"

namespace basic {

void project_own_lines(const basic_input &input, const shared_cost &cost, own_lines &own);

void balance_national_account(const basic_input &input, const shared_cost &cost, const own_lines &own,
                              factor_table level, account &books);

} // namespace basic
