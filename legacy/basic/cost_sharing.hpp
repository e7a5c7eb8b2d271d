// Declares the basic pension's cost, and each scheme's share of it.
#pragma once

#include "../common/payments.h"
#include "basic.h"

namespace basic {

// Pairs one part of some basic pensions with the revision that it follows.
pensions revised(const basic_input &input, const pension_table amount, int32_t part,
                 const double *portion = nullptr);

// Gives the number of contributors in the four employee schemes.
double employee_contributors(const basic_input &input, int32_t year);

// Pools the basic pensions, and computes each scheme's share by its number of contributors.
void share_cost(const basic_input &input, shared_cost &cost);

// Computes the benefits, basic contributions and state subsidies of every year at the given level.
void pay_basic_pensions(const basic_input &input, const shared_cost &cost, const factor_table level,
                        basic_payments &payments);

// Computes the benefits of each kind by age at the given level.
void pay_by_age(const basic_input &input, const factor_table level, payment_table (&benefits)[BASIC_KINDS]);

} // namespace basic
