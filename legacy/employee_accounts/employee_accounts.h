/* Stage `employee_accounts`. See docs/method/employee-accounts.md. */
#pragma once

#include "../common/tables.h"

enum { PRIVATE_SCHEME = 0, SEXES = 2 };
enum { EARNINGS, FLAT, SUPPLEMENT, SUBSIDY_EARNINGS, SUBSIDY_FLAT, PENSION_PARTS };
/* The parts before the subsidies. */
enum { BENEFIT_PARTS = 3 };

enum employee_accounts_status { EMPLOYEE_ACCOUNTS_OK, EMPLOYEE_ACCOUNTS_A_SCHEME_HAS_NO_MEMBERS };

struct payroll {
    yearly pay[SEXES];
    /* Of those on child-care leave, who are exempt. */
    yearly leave_pay[SEXES];
    yearly cap_factor[SEXES];
    /* The months of the year for which the pay is collected, and the last of them that bear the new rate. */
    double months;
    double months_at_new_rate;
};

struct scheme {
    double opening_reserve;
    struct payroll payroll;
    yearly contribution_rate;
    double collection_rate;
    yearly other_income;
    pension_table pensions[PENSION_PARTS];
    yearly basic_share;
    yearly members;
    yearly recorded_administration;
    int32_t last_recorded_year;
};

/* What aligned adjustment adds to the private scheme. */
struct national_pension {
    double opening_reserve;
    yearly contributions;
    yearly own_subsidy;
    yearly other_income;
    yearly other_outgo;
    yearly basic_share;
    pension_table special_subsidy[BASIC_PARTS];
    pension_table widow_pension;
    pension_table widow_subsidy;
};

struct employee_accounts_input {
    struct scheme schemes[EMPLOYEE_SCHEMES];
    /* Those whom wider coverage brings into the private scheme. */
    struct payroll newcomers;
    pension_table pooled[BASIC_PARTS];
    yearly state_share;
    factor_table earnings_revision;
    factor_table basic_revision;
    factor_table basic_level;
    yearly yield;
    yearly inflation;
    struct slide_terms slide;
    int32_t is_aligned;
    struct national_pension national;
};

struct employee_accounts_output {
    factor_table earnings_level;
    int32_t search_failed;
    struct account all;
    struct account schemes[EMPLOYEE_SCHEMES];
    /* With no slide, and the reserve not rolled forward. */
    struct account unadjusted[EMPLOYEE_SCHEMES];
    yearly total_remuneration[EMPLOYEE_SCHEMES];
    payment_table benefits_by_age[EMPLOYEE_SCHEMES][BENEFIT_PARTS];
};

int32_t project_employee_accounts(const struct employee_accounts_input *input,
                                  struct employee_accounts_output *output);
