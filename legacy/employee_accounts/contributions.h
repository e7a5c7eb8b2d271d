/* Pay, and the contributions collected on it. */
#pragma once

#include "employee_accounts.h"

void add_contributions(const struct scheme *scheme, const struct payroll *payroll, yearly contributions);
void add_remuneration(const struct payroll *payroll, yearly remuneration);
