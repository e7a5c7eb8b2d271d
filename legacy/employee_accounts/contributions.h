/* Declares the sums of pay, and of the contributions collected on it. */
#pragma once

#include "employee_accounts.h"

/* Adds the contributions (保険料収入) that a scheme collects on a payroll in each year. */
void add_contributions(const struct scheme *scheme, const struct payroll *payroll, yearly contributions);
/* Adds a payroll's pay with bonuses (総報酬), including that of members on child-care leave. */
void add_remuneration(const struct payroll *payroll, yearly remuneration);
