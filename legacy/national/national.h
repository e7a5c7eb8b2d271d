/* Declares the input and output of the stage `national` (国民年金): members and their records, then pensions
 * in payment. See docs/method/national, whose pages the comments in this folder name. Tables by year
 * start with the first projected year, and opening stocks are those of the year before. */
#pragma once

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { YEARS = 104, SEXES = 2, GRADES = 2, DISABILITY_KINDS = 2, RECIPIENTS = 3, WIDOW_PENSIONS = 3 };
enum { RECORD_LENGTHS = 51, LUMP_SUM_STEPS = 7 };

/* These are the axes of age. AGES starts at birth. */
enum { AGES = 116 };
enum { FIRST_MEMBER_AGE = 20, MEMBER_AGES = 51 };
enum { FIRST_CLAIMING_AGE = 60, CLAIMING_AGES = 11 };

/* A contribution record has these parts, in years. Exempt years (免除期間) are kept apart before and since
 * April 2009, when the state's share rose from a third to a half. */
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

/* An old-age pension has these parts, in yen. */
enum {
    PAID_CATEGORY1,
    PAID_CATEGORY3,
    FULLY_EXEMPT,
    PARTLY_EXEMPT,
    WELFARE_FLOOR, /* This raises a small pension to the old-age welfare pension (老齢福祉年金). */
    ADDITIONAL,
    OLD_AGE_PARTS
};

/* The output can be limited to some of these groups of recipients. */
enum { MEN, WOMEN, CHILDREN, RECIPIENT_GROUPS };

enum national_status { NATIONAL_OK, NATIONAL_AGE_OUT_OF_RANGE };

/* Holds people by age and length of record, and their mean record. */
struct national_people {
    double persons[MEMBER_AGES][RECORD_LENGTHS];
    double record[MEMBER_AGES][RECORD_LENGTHS][RECORD_PARTS];
};

/* Holds the rules of the widows' pension (寡婦年金) and the death lump sum (死亡一時金). */
struct national_death_rules {
    double widow_qualifying_years;
    /* A year of each part earns this fraction of what a paid year earns. */
    double credit[RECORD_PARTS];
    /* These years of premiums, in ascending order, give each step of `lump_sum`. */
    double lump_sum_years[LUMP_SUM_STEPS];
    double lump_sum[YEARS][LUMP_SUM_STEPS];
    double additional_lump_sum_years;
};

/* Holds the members of one category and sex, and their rates. */
struct national_members_input {
    struct national_people insured;
    struct national_people deferred;
    /* This is the number of insured to reach at the end of each year. */
    double headcount[YEARS][MEMBER_AGES];
    /* The exits include deaths. */
    double exit_rate[YEARS][MEMBER_AGES];
    double death_rate[YEARS][MEMBER_AGES];
    double deferred_death_rate[YEARS][MEMBER_AGES];
    /* A year of insurance adds this to each part of a record. */
    double addition[YEARS][MEMBER_AGES][RECORD_PARTS];
    /* These mark the ages that a longer contribution period adds, and the age at which it then ends. */
    int32_t extended[YEARS][MEMBER_AGES];
    int32_t closing[YEARS][MEMBER_AGES];
    /* This share of those who have not yet claimed does so at each age. */
    double claim_rate[CLAIMING_AGES];
    int32_t pension_age;
    struct national_death_rules on_death;
};

/* Holds totals over those who claim or die, before the share of deaths that gives each benefit. */
struct national_members_output {
    double claimed_record[YEARS][CLAIMING_AGES][RECORD_PARTS];
    /* These are the credited years of the dead whose record qualifies for a widows' pension. */
    double widow_credit[YEARS][MEMBER_AGES];
    double lump_sum[YEARS][MEMBER_AGES];
    /* This is a number of lump sums, not an amount. */
    double additional_lump_sums[YEARS][MEMBER_AGES];
};

/* Holds all that depends on the economy: the yearly revisions, and the amounts of new pensions in yen a
 * year. */
struct national_amounts {
    double revision[YEARS][AGES];
    double supplement_revision[YEARS][AGES];
    double widow_revision[YEARS];
    /* This is the full basic pension (満額). */
    double full_pension[YEARS][AGES];
    /* These are the additions for a first or second child, and for a later one (子の加算). */
    double child_supplement[YEARS];
    double later_child_supplement[YEARS];
};

/* Holds the tables of the old-age basic pension (老齢基礎年金). */
struct national_old_age {
    /* This share of pensions ends in the year (失権率). */
    double lapse[SEXES][YEARS][AGES];
    double opening[SEXES][AGES][OLD_AGE_PARTS];
    /* This joins a partial early pension at the pension age. */
    double opening_uplift[SEXES][AGES][OLD_AGE_PARTS];
    /* This belongs to the cohorts whose late claims are phased in. */
    double opening_phased[SEXES][AGES][OLD_AGE_PARTS];
    /* These are in full pensions, but ADDITIONAL is in yen. */
    double awards[SEXES][YEARS][CLAIMING_AGES][OLD_AGE_PARTS];
    /* This share of the late claims is paid, by the cohort's age in the first year. */
    double phase_in[SEXES][YEARS][CLAIMING_AGES];
    /* This share is not suspended. */
    double payable[SEXES][AGES][OLD_AGE_PARTS];
    /* A rise in the pension age moves every claim of the cohort later by these years. */
    int32_t claim_delay[YEARS][CLAIMING_AGES];
    int32_t pension_age;
};

/* Holds the opening amounts of old-law old-age pensions, after their payable shares. */
struct national_old_law_old_age {
    double paid[SEXES][AGES];
    double exempt[SEXES][AGES];
    double top_up[SEXES][AGES];
    double five_year[SEXES][AGES];
    double additional[SEXES][AGES];
};

/* Holds the tables of the disability basic pension (障害基礎年金). Its two kinds are the general one, and that
 * with onset before age 20. */
struct national_disability {
    double lapse[DISABILITY_KINDS][SEXES][YEARS][AGES];
    double opening_persons[DISABILITY_KINDS][SEXES][GRADES][AGES];
    double opening_basic[DISABILITY_KINDS][SEXES][GRADES][AGES];
    double awards[DISABILITY_KINDS][SEXES][YEARS][MEMBER_AGES];
    double grade_share[DISABILITY_KINDS][SEXES][GRADES];
    /* Each grade gets this multiple of the full pension. */
    double grade_factor[GRADES];
    /* These are numbers per pensioner: of first and second children, and of later ones. */
    double children[DISABILITY_KINDS][SEXES][AGES];
    double later_children[DISABILITY_KINDS][SEXES][AGES];
    double payable[DISABILITY_KINDS][SEXES][GRADES][YEARS][AGES];
};

/* Holds the opening stocks of old-law disability pensions. Lapse rates and children are those of the
 * general kind. */
struct national_old_law_disability {
    double persons[SEXES][GRADES][AGES];
    double basic[SEXES][GRADES][AGES];
    double exempt_basic[SEXES][GRADES][AGES];
    double supplement[SEXES][GRADES][AGES];
    double exempt_supplement[SEXES][GRADES][AGES];
    double payable[SEXES][GRADES][YEARS][AGES];
};

/* Holds the tables of the survivors' basic pension (遺族基礎年金), for wives, children and husbands. AGES are
 * the recipient's, and MEMBER_AGES the deceased's. */
struct national_survivors {
    int32_t first_age[RECIPIENTS];
    int32_t last_age[RECIPIENTS];
    /* This is MEN, WOMEN or CHILDREN. */
    int32_t group[RECIPIENTS];
    double lapse[RECIPIENTS][YEARS][AGES];
    double opening_persons[RECIPIENTS][AGES];
    double opening_basic[RECIPIENTS][AGES];
    double awards[RECIPIENTS][YEARS][MEMBER_AGES];
    /* This is the recipient's mean age, by the age of the deceased. */
    double mean_age[RECIPIENTS][MEMBER_AGES];
    double children[RECIPIENTS][AGES];
    double later_children[RECIPIENTS][AGES];
    double payable[RECIPIENTS];
};

/* Holds the tables of the widows' pension. */
struct national_widows {
    int32_t first_age;
    int32_t last_age;
    double lapse[AGES];
    /* The first of these is under the new law, and the others are under the old. */
    double opening[WIDOW_PENSIONS][AGES];
    /* These are in full pensions, by the husband's age. */
    double awards[YEARS][MEMBER_AGES];
    double mean_age[MEMBER_AGES];
    double payable[YEARS][AGES];
};

/* Holds all the tables of pensions that do not depend on the economy. */
struct national_pension_tables {
    /* This is the cohort's full contribution period, over last year's. */
    double record_rise[YEARS][AGES];
    struct national_old_age old_age;
    struct national_old_law_old_age old_law_old_age;
    struct national_disability disability;
    struct national_old_law_disability old_law_disability;
    struct national_survivors survivors;
    struct national_widows widows;
};

/* Holds all that the projection of pensions reads. */
struct national_pensions_input {
    struct national_amounts amounts;
    /* These are kept in place for any number of economies. */
    const struct national_pension_tables *tables;
    /* These mark the groups whose pensions are wanted. */
    int32_t is_wanted[RECIPIENT_GROUPS];
    /* In the output, this age holds everyone younger too. */
    int32_t first_output_age;
};

/* Holds the yearly amounts payable at the end of the year. `paid` and `exempt` are the parts earned by
 * paid and by exempt periods. */
struct national_pensions_output {
    double old_age_paid[YEARS][AGES];
    double old_age_exempt[YEARS][AGES];
    double disability[DISABILITY_KINDS][YEARS][AGES];
    double disability_supplement[DISABILITY_KINDS][YEARS][AGES];
    double survivor[YEARS][AGES];
    double survivor_supplement[YEARS][AGES];
    double old_law_old_age_paid[YEARS][AGES];
    double old_law_old_age_exempt[YEARS][AGES];
    double old_law_top_up[YEARS][AGES];
    double old_law_five_year[YEARS][AGES];
    double old_law_disability_paid[YEARS][AGES];
    double old_law_disability_exempt[YEARS][AGES];
    double old_law_disability_supplement_paid[YEARS][AGES];
    double old_law_disability_supplement_exempt[YEARS][AGES];
    double additional_pension[YEARS];
    double widow_pension[WIDOW_PENSIONS][YEARS];
};

/* Projects the records of one category and sex, and sums those of people who claim or die. */
int32_t national_project_members(const struct national_members_input *, struct national_members_output *);
/* Projects every pension in payment. Both functions need an output filled with zeros, and give a
 * `national_status`. */
int32_t national_project_pensions(const struct national_pensions_input *, struct national_pensions_output *);

#ifdef __cplusplus
}
#endif
