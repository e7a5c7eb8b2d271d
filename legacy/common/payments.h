/* Turns the amounts in force at two year-ends into what is paid between them. */
#pragma once

#include "tables.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Supplements and widows' pensions are revised and slide as a new pensioner's, whatever the age. */
enum revised_as { OWN_COHORT, NEW_PENSIONER };

/* Describes some pensions: their year-end amounts, and the yearly revision (改定率) that they follow. */
struct pensions {
    const double (*amount)[PENSION_AGES];
    const double (*revision)[REVISION_AGES];
    enum revised_as revised_as;
    /* The fraction that counts of each year-end's amount, or NULL for all of it. */
    const double *portion;
};

/* Tells whose revision a part of the basic pension follows. */
enum revised_as basic_part_revised_as(int32_t part);

/* Adds each year's payments, at the given level, to `paid`. */
void add_payments(const struct pensions *pensions, const factor_table level, yearly paid);
/* Adds the same payments by the pensioner's age at the end of the year. */
void add_payments_by_age(const struct pensions *pensions, const factor_table level, payment_table paid);

/* Adds what one unit of each level costs, if a yen paid in a year costs `value`. */
void add_weights(const struct pensions *pensions, const yearly value, factor_table weight);

/* Gives a year's payments of a benefit that is neither revised nor reduced by the slide. */
double flat_payment(const yearly amount, int32_t year);

#ifdef __cplusplus
}
#endif
