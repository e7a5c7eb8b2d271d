/* Declares the input and output of the stage `employee_accounts` (厚生年金の収支計算). See
 * docs/method/employee-accounts.md. */
#pragma once

#include "../common/tables.h"

enum { PRIVATE_SCHEME = 0, SEXES = 2 };
enum { EARNINGS, FLAT, SUPPLEMENT, SUBSIDY_EARNINGS, SUBSIDY_FLAT, PENSION_PARTS };
/* The first three parts are benefits. The other two are the state's subsidies on them. */
enum { BENEFIT_PARTS = 3 };

enum employee_accounts_status { EMPLOYEE_ACCOUNTS_OK, EMPLOYEE_ACCOUNTS_A_SCHEME_HAS_NO_MEMBERS };

/* Holds the yearly pay of some members. */
struct payroll {
    yearly pay[SEXES];
    /* This is the pay of those on child-care leave, who pay no contributions. */
    yearly leave_pay[SEXES];
    /* A higher cap on pensionable pay (標準報酬月額の上限) multiplies pay by this factor. */
    yearly cap_factor[SEXES];
    /* Contributions are collected for `months` of the year, and the last of them bear the new rate. */
    double months;
    double months_at_new_rate;
};

/* Holds the reserve, pay, pensions and costs of one employee scheme. */
struct scheme {
    double opening_reserve;
    struct payroll payroll;
    yearly contribution_rate;
    /* This share of the contributions that are due is collected. */
    double collection_rate;
    yearly other_income;
    pension_table pensions[PENSION_PARTS];
    /* The scheme bears this share of the basic pension's pooled cost. */
    yearly basic_share;
    /* After the last recorded year, the cost of administration follows this head count. */
    yearly members;
    yearly recorded_administration;
    int32_t last_recorded_year;
};

/* Holds what aligned adjustment (調整期間の一致) adds to the private scheme's account. */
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

/* Holds all that the stage reads. */
struct employee_accounts_input {
    struct scheme schemes[EMPLOYEE_SCHEMES];
    /* This is the pay of those whom wider coverage brings into the private scheme, in their first year. */
    struct payroll newcomers;
    /* These are the basic pension's pooled cost, and the state's share of it. */
    pension_table pooled[BASIC_PARTS];
    yearly state_share;
    factor_table earnings_revision;
    factor_table basic_revision;
    /* This is the level that the stage `basic` found. */
    factor_table basic_level;
    yearly yield;
    yearly inflation;
    struct slide_terms slide;
    /* Aligned adjustment solves for the basic level too, with these terms. */
    struct slide_terms basic_slide;
    /* `national` is read only under aligned adjustment. */
    int32_t is_aligned;
    struct national_pension national;
};

/* Holds the solved level, and the accounts of each scheme and of all together. */
struct employee_accounts_output {
    factor_table earnings_level;
    factor_table basic_level;
    /* This ends the earnings-related slide, or the joint one. */
    struct ending ending;
    struct account all;
    struct account schemes[EMPLOYEE_SCHEMES];
    /* These accounts have no slide, and their reserves are not rolled forward. */
    struct account unadjusted[EMPLOYEE_SCHEMES];
    yearly total_remuneration[EMPLOYEE_SCHEMES];
    payment_table benefits_by_age[EMPLOYEE_SCHEMES][BENEFIT_PARTS];
};

/* Runs the stage. `output` must come filled with zeros. Gives an `employee_accounts_status`. */
int32_t project_employee_accounts(const struct employee_accounts_input *input,
                                  struct employee_accounts_output *output);
