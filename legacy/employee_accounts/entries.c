/* Lists the payments of each scheme (docs/method/employee-accounts.md, "Payments in a year"). */
#include "entries.h"

#include <stddef.h>

int32_t is_earnings_related(int32_t part)
{
    return part == EARNINGS || part == SUBSIDY_EARNINGS;
}

struct pensions own_pensions(const struct employee_accounts_input *input, int32_t scheme, int32_t part)
{
    return (struct pensions){
        .amount = input->schemes[scheme].pensions[part],
        .revision = is_earnings_related(part) ? input->earnings_revision : input->basic_revision,
        .revised_as = part == SUPPLEMENT ? NEW_PENSIONER : OWN_COHORT,
    };
}

/* Adds one entry to the end of a list. */
static void append(struct entry_list *list, enum account_line line, struct pensions pensions,
                   const double *share)
{
    list->entries[list->count++] = (struct entry){line, pensions, share};
}

/* Lists a share of some basic pensions as a basic contribution, and the state's part as income. The state
 * pays `state_share` of the amounts, or all of them if that is NULL. */
static void list_basic_cost(const struct employee_accounts_input *input,
                            const pension_table amounts[BASIC_PARTS], const double *share,
                            const double *state_share, struct entry_list *list)
{
    for (int32_t part = 0; part < BASIC_PARTS; ++part) {
        struct pensions pensions = {amounts[part], input->basic_revision, basic_part_revised_as(part), NULL};
        append(list, BASIC_CONTRIBUTION, pensions, share);
        pensions.portion = state_share;
        append(list, STATE_SUBSIDY, pensions, share);
    }
}

/* Lists the National Pension's payments, which join the account under aligned adjustment. */
static void list_national_pension(const struct employee_accounts_input *input, struct entry_list *list)
{
    const struct national_pension *national = &input->national;
    list_basic_cost(input, input->pooled, national->basic_share, input->state_share, list);
    list_basic_cost(input, national->special_subsidy, NULL, NULL, list);

    struct pensions widows = {national->widow_pension, input->basic_revision, NEW_PENSIONER, NULL};
    append(list, BENEFITS, widows, NULL);
    widows.amount = national->widow_subsidy;
    append(list, STATE_SUBSIDY, widows, NULL);
}

void list_entries(const struct employee_accounts_input *input, int32_t scheme,
                  struct entry_list *at_earnings_level, struct entry_list *at_basic_level)
{
    for (int32_t part = 0; part < PENSION_PARTS; ++part) {
        append(is_earnings_related(part) ? at_earnings_level : at_basic_level,
               part < BENEFIT_PARTS ? BENEFITS : STATE_SUBSIDY, own_pensions(input, scheme, part), NULL);
    }
    list_basic_cost(input, input->pooled, input->schemes[scheme].basic_share, input->state_share, at_basic_level);
    if (input->is_aligned && scheme == PRIVATE_SCHEME) {
        list_national_pension(input, at_basic_level);
    }
}
