/* The National Pension: members and their records, then pensions in payment. See docs/method/national.
 * Tables by year start with the first projected year; opening stocks are those of the year before. */
#pragma once

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { YEARS = 104, SEXES = 2, GRADES = 2, DISABILITY_KINDS = 2, RECIPIENTS = 3, WIDOW_PENSIONS = 3 };
enum { RECORD_LENGTHS = 51, LUMP_SUM_STEPS = 7 };

/* The axes of age. AGES starts at birth. */
enum { AGES = 116 };
enum { FIRST_MEMBER_AGE = 20, MEMBER_AGES = 51 };
enum { FIRST_CLAIMING_AGE = 60, CLAIMING_AGES = 11 };
enum { FIRST_OUTPUT_AGE = 63, OUTPUT_AGES = 53 };

/* The parts of a contribution record, in years. */
enum {
    PREMIUMS,
    FULLY_EXEMPT_BEFORE,
    FULLY_EXEMPT_SINCE,
    PARTLY_EXEMPT_BEFORE,
    PARTLY_EXEMPT_SINCE,
    QUALIFYING,
    ADDITIONAL_PREMIUMS,
    RECORD_PARTS
};

/* The parts of an old-age pension, in yen. */
enum {
    PAID_CATEGORY1,
    PAID_CATEGORY3,
    FULLY_EXEMPT,
    PARTLY_EXEMPT,
    WELFARE_FLOOR,
    ADDITIONAL,
    OLD_AGE_PARTS
};

enum national_status { NATIONAL_OK, NATIONAL_AGE_OUT_OF_RANGE };

/* People by age and length of record, and their mean record. */
struct national_people {
    double persons[MEMBER_AGES][RECORD_LENGTHS];
    double record[MEMBER_AGES][RECORD_LENGTHS][RECORD_PARTS];
};

struct national_death_rules {
    double widow_qualifying_years;
    double credit[RECORD_PARTS];           /* pension earned by a year of each part, against a paid year */
    double lump_sum_years[LUMP_SUM_STEPS]; /* ascending */
    double lump_sum[YEARS][LUMP_SUM_STEPS];
    double additional_lump_sum_years;
};

/* One category and sex. */
struct national_members_input {
    struct national_people insured;
    struct national_people deferred;
    double headcount[YEARS][MEMBER_AGES];
    double exit_rate[YEARS][MEMBER_AGES]; /* with death */
    double death_rate[YEARS][MEMBER_AGES];
    double deferred_death_rate[YEARS][MEMBER_AGES];
    double addition[YEARS][MEMBER_AGES][RECORD_PARTS];
    int32_t extended[YEARS][MEMBER_AGES];
    int32_t closing[YEARS][MEMBER_AGES];
    double claim_rate[CLAIMING_AGES];
    int32_t pension_age;
    struct national_death_rules on_death;
};

/* Totals over those who claim or die, before the incidence of each benefit. */
struct national_members_output {
    double claimed_record[YEARS][CLAIMING_AGES][RECORD_PARTS];
    double widow_credit[YEARS][MEMBER_AGES];
    double lump_sum[YEARS][MEMBER_AGES];
    double additional_lump_sums[YEARS][MEMBER_AGES]; /* their number */
};

/* All that the economy decides. */
struct national_amounts {
    double revision[YEARS][AGES];
    double supplement_revision[YEARS][AGES];
    double widow_revision[YEARS];
    double full_pension[YEARS][AGES];
    double child_supplement[YEARS];
    double later_child_supplement[YEARS];
};

struct national_old_age {
    double lapse[SEXES][YEARS][AGES];
    double opening[SEXES][AGES][OLD_AGE_PARTS];
    double opening_uplift[SEXES][AGES][OLD_AGE_PARTS];         /* joins the pension at the pension age */
    double opening_phased[SEXES][AGES][OLD_AGE_PARTS];         /* of the deferring cohorts */
    double awards[SEXES][YEARS][CLAIMING_AGES][OLD_AGE_PARTS]; /* in full pensions; ADDITIONAL in yen */
    double phase_in[SEXES][YEARS][CLAIMING_AGES];              /* by the cohort's age in the first year */
    double payable[SEXES][AGES][OLD_AGE_PARTS];
    int32_t pension_age;
};

/* Opening amounts, after their payable shares. */
struct national_old_law_old_age {
    double paid[SEXES][AGES];
    double exempt[SEXES][AGES];
    double top_up[SEXES][AGES];
    double five_year[SEXES][AGES];
    double additional[SEXES][AGES];
};

struct national_disability {
    double lapse[DISABILITY_KINDS][SEXES][YEARS][AGES];
    double opening_persons[DISABILITY_KINDS][SEXES][GRADES][AGES];
    double opening_basic[DISABILITY_KINDS][SEXES][GRADES][AGES];
    double awards[DISABILITY_KINDS][SEXES][YEARS][MEMBER_AGES];
    double grade_share[DISABILITY_KINDS][SEXES][GRADES];
    double grade_factor[GRADES];
    double children[DISABILITY_KINDS][SEXES][AGES];
    double later_children[DISABILITY_KINDS][SEXES][AGES];
    double payable[DISABILITY_KINDS][SEXES][GRADES][YEARS][AGES];
};

/* Opening stocks. Lapse rates and children are those of the first kind of disability. */
struct national_old_law_disability {
    double persons[SEXES][GRADES][AGES];
    double basic[SEXES][GRADES][AGES];
    double exempt_basic[SEXES][GRADES][AGES];
    double supplement[SEXES][GRADES][AGES];
    double exempt_supplement[SEXES][GRADES][AGES];
    double payable[SEXES][GRADES][YEARS][AGES];
};

/* AGES are the recipient's, and MEMBER_AGES the deceased's. */
struct national_survivors {
    int32_t first_age[RECIPIENTS];
    int32_t last_age[RECIPIENTS];
    double lapse[RECIPIENTS][YEARS][AGES];
    double opening_persons[RECIPIENTS][AGES];
    double opening_basic[RECIPIENTS][AGES];
    double awards[RECIPIENTS][YEARS][MEMBER_AGES];
    double mean_age[RECIPIENTS][MEMBER_AGES];
    double children[RECIPIENTS][AGES];
    double later_children[RECIPIENTS][AGES];
    double payable[RECIPIENTS];
};

struct national_widows {
    int32_t first_age;
    int32_t last_age;
    double lapse[AGES];
    double opening[WIDOW_PENSIONS][AGES]; /* the first is the new law's */
    double awards[YEARS][MEMBER_AGES];    /* in full pensions */
    double mean_age[MEMBER_AGES];
    double payable[YEARS][AGES];
};

struct national_pension_tables {
    double record_rise[YEARS][AGES]; /* the cohort's full record, over last year's */
    struct national_old_age old_age;
    struct national_old_law_old_age old_law_old_age;
    struct national_disability disability;
    struct national_old_law_disability old_law_disability;
    struct national_survivors survivors;
    struct national_widows widows;
};

struct national_pensions_input {
    struct national_amounts amounts;
    struct national_pension_tables tables;
};

/* Payable at the end of the year, to both sexes. The first age holds everyone younger too. */
struct national_pensions_output {
    double old_age_paid[YEARS][OUTPUT_AGES];
    double old_age_exempt[YEARS][OUTPUT_AGES];
    double disability[DISABILITY_KINDS][YEARS][OUTPUT_AGES];
    double disability_supplement[DISABILITY_KINDS][YEARS][OUTPUT_AGES];
    double survivor[YEARS][OUTPUT_AGES];
    double survivor_supplement[YEARS][OUTPUT_AGES];
    double old_law_old_age_paid[YEARS][OUTPUT_AGES];
    double old_law_old_age_exempt[YEARS][OUTPUT_AGES];
    double old_law_top_up[YEARS][OUTPUT_AGES];
    double old_law_five_year[YEARS][OUTPUT_AGES];
    double old_law_disability_paid[YEARS][OUTPUT_AGES];
    double old_law_disability_exempt[YEARS][OUTPUT_AGES];
    double old_law_disability_supplement_paid[YEARS][OUTPUT_AGES];
    double old_law_disability_supplement_exempt[YEARS][OUTPUT_AGES];
    double additional_pension[YEARS];
    double widow_pension[WIDOW_PENSIONS][YEARS];
};

int32_t national_project_members(const struct national_members_input *, struct national_members_output *);
int32_t national_project_pensions(const struct national_pensions_input *, struct national_pensions_output *);

#ifdef __cplusplus
}
#endif
