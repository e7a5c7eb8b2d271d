// The basic pension's cost, and each scheme's share of it.
#pragma once

#include "../common/payments.h"
#include "basic.h"

namespace basic {

// One part of some basic pensions.
pensions revised(const basic_input &input, const pension_table amount, int32_t part,
                 const double *portion = nullptr);

double employee_contributors(const basic_input &input, int32_t year);

void share_cost(const basic_input &input, shared_cost &cost);

void pay_basic_pensions(const basic_input &input, const shared_cost &cost, const factor_table level,
                        basic_payments &payments);

void pay_by_age(const basic_input &input, const factor_table level, payment_table (&benefits)[BASIC_KINDS]);

} // namespace basic
