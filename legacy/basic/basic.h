/* Declares the input and output of the stage `basic`, for the basic pension (基礎年金). See
 * docs/method/basic.md. */
#pragma once

#include "../common/tables.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The payers are the National Pension and then the employee schemes. */
enum { NATIONAL_PAYER = 0, PAYERS = 5, BASIC_KINDS = 3 };

enum basic_status { BASIC_OK, BASIC_NO_CONTRIBUTORS_IN_SOME_YEAR };

/* Holds the National Pension's (国民年金) own premiums, benefits and costs. Head counts are yearly means. */
struct national_terms {
    double opening_reserve;
    yearly yield;
    yearly inflation;

    /* These are the monthly premium and the monthly additional premium (付加保険料), in nominal yen. */
    yearly premium;
    yearly additional_premium;
    /* These are persons: payers, weighted by the share of the premium that they pay; those exempt for
     * child care; and payers of the additional premium. */
    yearly premium_payers;
    yearly childcare_exempt;
    yearly additional_payers;
    /* These are the repayments of old housing loans. */
    yearly loan_repayments;

    /* This is the death lump sum (死亡一時金). */
    yearly ordinary_lump_sum;
    /* These are the additional pension (付加年金) and the lump sum for additional premiums. */
    yearly additional_benefits;
    double additional_state_share;
    /* These are the widows' pension (寡婦年金), and the part of it that the state pays. */
    pension_table widow_pension;
    pension_table widow_subsidy;

    yearly recorded_administration;
    int32_t last_recorded_year;
    /* The cost of administration follows this head count. */
    yearly category1_insured;
};

/* Holds all that the stage reads. */
struct basic_input {
    /* These are the basic pensions earned in each scheme: old-age, disability and survivors'. */
    pension_table pensions[PAYERS][BASIC_KINDS][BASIC_PARTS];
    /* The state pays this part of them directly (特別国庫負担). */
    pension_table special_subsidy[BASIC_PARTS];
    factor_table revision;
    /* The rest is shared in proportion to these head counts (拠出金算定対象者). */
    yearly contributors[PAYERS];
    /* The state pays this share of each scheme's basic contribution. */
    yearly state_share;
    /* This much of the spouses' fund (妻積み) is paid out to the schemes. */
    yearly spouse_fund_release;
    struct national_terms national;
    struct slide_terms slide;
};

/* Holds the cost that the schemes pool, each scheme's share of it, and what each gets from the spouses'
 * fund. */
struct shared_cost {
    pension_table pooled[BASIC_PARTS];
    yearly share[PAYERS];
    yearly spouse_fund[PAYERS];
};

/* Holds each year's payments at one level. */
struct basic_payments {
    yearly benefits[PAYERS][BASIC_KINDS];
    /* This is each scheme's basic contribution (基礎年金拠出金), with the state's part. */
    yearly contribution[PAYERS];
    yearly state_subsidy[PAYERS];
    /* This is a monthly amount (拠出金単価). */
    yearly contribution_per_head;
    yearly special_subsidy;
};

/* Holds the lines of the National Pension's account that the slide does not change. */
struct own_lines {
    yearly premiums;
    yearly childcare_transfer;
    yearly subsidy;
    yearly other_income;
    yearly benefits;
    yearly administration;
};

/* Holds the results. `adjusted` is after the slide, and `unadjusted` is without it. */
struct basic_output {
    struct shared_cost shared_cost;
    struct own_lines own;
    factor_table level;
    struct ending ending;
    struct account account;
    struct basic_payments adjusted;
    struct basic_payments unadjusted;
    payment_table benefits_by_age[BASIC_KINDS];
};

/* Shares the basic pension's cost, balances the National Pension, and computes the payments. `output`
 * must come filled with zeros. Gives a `basic_status`. */
int32_t project_basic(const struct basic_input *input, struct basic_output *output);

#ifdef __cplusplus
}
#endif
