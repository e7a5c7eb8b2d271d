/* Computes a year's payments from year-end amounts (docs/method/slide.md, "From year-end amounts to a
 * year's payments"). */
#include "payments.h"

#include <stddef.h>

/* Pensions are paid two months in arrears, and awards and deaths fall at mid-year on average. */
enum { MONTHS_IN_ARREARS = 2, MONTHS_REVISED = 6, MONTHS_CLOSING = 4 };

enum revised_as basic_part_revised_as(int32_t part)
{
    return part == SUPPLEMENT_PART ? NEW_PENSIONER : OWN_COHORT;
}

/* Gives the position, on the axis of revision ages, whose revision and level a pension takes. */
static int32_t revision_age(const struct pensions *pensions, int32_t pension_age)
{
    const int32_t age = pension_age - (PENSION_AGES - REVISION_AGES);
    return pensions->revised_as == OWN_COHORT && age > 0 ? age : 0;
}

/* Gives the factor that turns a year-end's yearly amount into the monthly amount that counts. */
static double monthly_portion(const struct pensions *pensions, int32_t year)
{
    return (pensions->portion == NULL ? 1.0 : pensions->portion[year]) / MONTHS;
}

/* Holds one cohort's payments in a year, for each unit of last year's level and of this year's. */
struct claim {
    int32_t last_age;
    int32_t age;
    double on_last_level;
    double on_level;
};

/* Splits a cohort's payments by the level that they take. Payment age `age` is pension age `age` at the
 * start of the year, and `age + 1` at its end. */
static inline struct claim claim_of(const struct pensions *pensions, int32_t year, int32_t age)
{
    const double opening = monthly_portion(pensions, year - 1) * pensions->amount[year - 1][age];
    const double younger = age == 0 ? pensions->amount[year][0] : 0.0;
    const double closing = monthly_portion(pensions, year) * (pensions->amount[year][age + 1] + younger);

    struct claim claim;
    claim.last_age = revision_age(pensions, age);
    claim.age = revision_age(pensions, age + 1);
    claim.on_last_level = MONTHS_IN_ARREARS * opening;
    claim.on_level =
        MONTHS_REVISED * opening * pensions->revision[year][claim.age] + MONTHS_CLOSING * closing;
    return claim;
}

/* Gives one cohort's payments in a year, after the slide. */
static inline double payment(const struct pensions *pensions, const factor_table level, int32_t year,
                             int32_t age)
{
    const struct claim claim = claim_of(pensions, year, age);
    return claim.on_last_level * level[year - 1][claim.last_age] + claim.on_level * level[year][claim.age];
}

/* Computes every cohort's payments in a year. The youngest come apart, so that the rest are vectorised. */
static inline void pay_year(const struct pensions *pensions, const factor_table level, int32_t year,
                            double paid[restrict PAYMENT_AGES])
{
    enum { YOUNGEST = PENSION_AGES - REVISION_AGES + 1 };
    for (int32_t age = 0; age < YOUNGEST; ++age) {
        paid[age] = payment(pensions, level, year, age);
    }
    for (int32_t age = YOUNGEST; age < PAYMENT_AGES; ++age) {
        paid[age] = payment(pensions, level, year, age);
    }
}

void add_payments(const struct pensions *pensions, const factor_table level, yearly paid)
{
    enum { RUNNING_SUMS = 4 };
    _Static_assert(PAYMENT_AGES % RUNNING_SUMS == 0, "The running sums must take every age.");
    for (int32_t year = 1; year < YEARS; ++year) {
        double by_age[PAYMENT_AGES], sums[RUNNING_SUMS] = {0};
        pay_year(pensions, level, year, by_age);
        for (int32_t age = 0; age < PAYMENT_AGES; age += RUNNING_SUMS) {
            for (int32_t sum = 0; sum < RUNNING_SUMS; ++sum) {
                sums[sum] += by_age[age + sum];
            }
        }
        paid[year] += (sums[0] + sums[2]) + (sums[1] + sums[3]);
    }
}

void add_payments_by_age(const struct pensions *pensions, const factor_table level, payment_table paid)
{
    for (int32_t year = 1; year < YEARS; ++year) {
        double by_age[PAYMENT_AGES];
        pay_year(pensions, level, year, by_age);
        for (int32_t age = 0; age < PAYMENT_AGES; ++age) {
            paid[year][age] += by_age[age];
        }
    }
}

void add_weights(const struct pensions *pensions, const yearly value, factor_table weight)
{
    for (int32_t year = 1; year < YEARS; ++year) {
        for (int32_t age = 0; age < PAYMENT_AGES; ++age) {
            const struct claim claim = claim_of(pensions, year, age);
            weight[year - 1][claim.last_age] += value[year] * claim.on_last_level;
            weight[year][claim.age] += value[year] * claim.on_level;
        }
    }
}

double flat_payment(const yearly amount, int32_t year)
{
    return ((MONTHS_IN_ARREARS + MONTHS_REVISED) * amount[year - 1] + MONTHS_CLOSING * amount[year]) / MONTHS;
}
