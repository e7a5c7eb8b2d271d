/* Stage `basic`. See docs/method/basic.md. */
#pragma once

#include "../common/tables.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The payers are the National Pension and then the employee schemes. */
enum { NATIONAL_PAYER = 0, PAYERS = 5, BASIC_KINDS = 3 };

enum basic_status { BASIC_OK, BASIC_NO_CONTRIBUTORS_IN_SOME_YEAR };

/* The National Pension's own business. Head counts are yearly means. */
struct national_terms {
    double opening_reserve;
    yearly yield;
    yearly inflation;

    yearly premium;
    yearly additional_premium;
    yearly maternity_exempt;
    yearly childcare_exempt;
    yearly additional_payers;
    yearly loan_repayments;

    yearly ordinary_lump_sum;
    /* The additional pension, and the lump sum for additional premiums. */
    yearly additional_benefits;
    double additional_state_share;
    pension_table widow_pension;
    pension_table widow_subsidy;

    yearly recorded_administration;
    int32_t last_recorded_year;
    yearly category1_insured;
};

struct basic_input {
    pension_table pensions[PAYERS][BASIC_KINDS][BASIC_PARTS];
    pension_table special_subsidy[BASIC_PARTS];
    factor_table revision;
    yearly contributors[PAYERS];
    yearly state_share;
    yearly spouse_fund_release;
    struct national_terms national;
    struct slide_terms slide;
};

struct shared_cost {
    pension_table pooled[BASIC_PARTS];
    yearly share[PAYERS];
    yearly spouse_fund[PAYERS];
};

struct basic_payments {
    yearly benefits[PAYERS][BASIC_KINDS];
    yearly contribution[PAYERS];
    yearly state_subsidy[PAYERS];
    yearly contribution_per_head;
    yearly special_subsidy;
};

/* The parts of the National Pension's account that no slide touches. */
struct own_lines {
    yearly premiums;
    yearly childcare_transfer;
    yearly subsidy;
    yearly other_income;
    yearly benefits;
    yearly administration;
};

struct basic_output {
    struct shared_cost shared_cost;
    struct own_lines own;
    factor_table level;
    struct account account;
    struct basic_payments adjusted;
    struct basic_payments unadjusted;
    payment_table benefits_by_age[BASIC_KINDS];
};

int32_t project_basic(const struct basic_input *input, struct basic_output *output);

#ifdef __cplusplus
}
#endif
