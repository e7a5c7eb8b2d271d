/* Keeps the accounts of the four employee schemes, and ends the earnings-related slide when their total
 * balances. */
#include "employee_accounts.h"

#include <string.h>

#include "../common/slide.h"
#include "contributions.h"
#include "entries.h"

/* Adds the National Pension's reserve and own lines to an account, for aligned adjustment. */
static void join_national_pension(const struct national_pension *national, struct account *account)
{
    account->reserve[0] += national->opening_reserve;
    for (int32_t year = 1; year < YEARS; ++year) {
        account->contributions[year] += national->contributions[year];
        account->state_subsidy[year] += national->own_subsidy[year];
        account->other_income[year] += national->other_income[year];
        account->other_outgo[year] += national->other_outgo[year];
    }
}

/* Books a scheme's opening reserve, its contributions and the other lines that the slide does not change. */
static void open_account(const struct employee_accounts_input *input, int32_t index,
                         struct employee_accounts_output *output)
{
    const struct scheme *scheme = &input->schemes[index];
    struct account *account = &output->schemes[index];

    account->reserve[0] = scheme->opening_reserve;
    for (int32_t year = 1; year < YEARS; ++year) {
        account->other_income[year] = scheme->other_income[year];
    }
    project_administration(scheme->recorded_administration, scheme->last_recorded_year, scheme->members,
                           input->inflation, account->other_outgo);
    add_contributions(scheme, &scheme->payroll, account->contributions);
    add_remuneration(&scheme->payroll, output->total_remuneration[index]);

    if (index == PRIVATE_SCHEME) {
        add_contributions(scheme, &input->newcomers, account->contributions);
        add_remuneration(&input->newcomers, output->total_remuneration[index]);
        if (input->is_aligned) {
            join_national_pension(&input->national, account);
        }
    }
}

/* Computes each scheme's payments as they would be without any slide. */
static void book_unadjusted(const struct employee_accounts_input *input,
                            struct employee_accounts_output *output)
{
    factor_table level;
    fill_unadjusted_level(level);
    for (int32_t scheme = 0; scheme < EMPLOYEE_SCHEMES; ++scheme) {
        struct entry_list list = {0};
        list_entries(input, scheme, &list, &list);
        output->unadjusted[scheme] = output->schemes[scheme];
        book_entries(list.entries, list.count, level, &output->unadjusted[scheme]);
    }
}

/* Finds the two levels of aligned adjustment (調整期間の一致), whose slides end in the same year. */
static void find_aligned_levels(const struct employee_accounts_input *input,
                                struct employee_accounts_output *output)
{
    struct account settled = {0};
    const struct account nothing = {0};
    struct entry_list earnings = {0}, basic = {0};
    for (int32_t scheme = 0; scheme < EMPLOYEE_SCHEMES; ++scheme) {
        list_entries(input, scheme, &earnings, &basic);
        merge_account(&output->schemes[scheme], &settled);
    }
    const struct slide_terms *terms[] = {&input->slide, &input->basic_slide};
    const struct finances parts[] = {{&settled, earnings.entries, earnings.count, input->yield},
                                     {&nothing, basic.entries, basic.count, input->yield}};
    double(*levels[])[REVISION_AGES] = {output->earnings_level, output->basic_level};
    output->ending = find_joint_levels(terms, input->earnings_revision, parts, levels);
}

/* Books the payments that take the basic level. */
static void book_at_basic_level(const struct employee_accounts_input *input,
                                struct employee_accounts_output *output)
{
    for (int32_t scheme = 0; scheme < EMPLOYEE_SCHEMES; ++scheme) {
        struct entry_list booked_later = {0};
        struct entry_list at_basic_level = {0};
        list_entries(input, scheme, &booked_later, &at_basic_level);
        book_entries(at_basic_level.entries, at_basic_level.count, output->basic_level,
                     &output->schemes[scheme]);
    }
}

/* Finds the earnings-related level that balances the schemes together, once all else is booked. */
static void find_earnings_level(const struct employee_accounts_input *input,
                                struct employee_accounts_output *output)
{
    struct account settled = {0};
    struct entry_list sliding = {0};
    for (int32_t scheme = 0; scheme < EMPLOYEE_SCHEMES; ++scheme) {
        struct entry_list already_booked = {0};
        list_entries(input, scheme, &sliding, &already_booked);
        merge_account(&output->schemes[scheme], &settled);
    }
    const struct finances together = {&settled, sliding.entries, sliding.count, input->yield};
    output->ending = find_level(&input->slide, input->earnings_revision, &together, output->earnings_level);
}

/* Books the payments that take the earnings-related level, and rolls every reserve forward. */
static void close_accounts(const struct employee_accounts_input *input,
                           struct employee_accounts_output *output)
{
    for (int32_t scheme = 0; scheme < EMPLOYEE_SCHEMES; ++scheme) {
        struct entry_list sliding = {0};
        struct entry_list already_booked = {0};
        list_entries(input, scheme, &sliding, &already_booked);
        book_entries(sliding.entries, sliding.count, output->earnings_level, &output->schemes[scheme]);
        roll_reserve_forward(input->yield, &output->schemes[scheme]);
        merge_account(&output->schemes[scheme], &output->all);
    }
    roll_reserve_forward(input->yield, &output->all);
}

/* Computes each scheme's benefits by part and age, at the final levels. */
static void pay_by_age(const struct employee_accounts_input *input, struct employee_accounts_output *output)
{
    const struct employee_accounts_output *solved = output;
    for (int32_t scheme = 0; scheme < EMPLOYEE_SCHEMES; ++scheme) {
        for (int32_t part = 0; part < BENEFIT_PARTS; ++part) {
            const struct pensions pensions = own_pensions(input, scheme, part);
            add_payments_by_age(
                &pensions, is_earnings_related(part) ? solved->earnings_level : solved->basic_level,
                output->benefits_by_age[scheme][part]);
        }
    }
}

int32_t project_employee_accounts(const struct employee_accounts_input *input,
                                  struct employee_accounts_output *output)
{
    for (int32_t index = 0; index < EMPLOYEE_SCHEMES; ++index) {
        const struct scheme *scheme = &input->schemes[index];
        if (scheme->members[scheme->last_recorded_year] <= 0.0) {
            return EMPLOYEE_ACCOUNTS_A_SCHEME_HAS_NO_MEMBERS;
        }
        open_account(input, index, output);
    }
    book_unadjusted(input, output);
    if (input->is_aligned && !input->slide.level_is_given) {
        find_aligned_levels(input, output);
        book_at_basic_level(input, output);
    } else {
        memcpy(output->basic_level, input->basic_level, sizeof(factor_table));
        book_at_basic_level(input, output);
        find_earnings_level(input, output);
    }
    close_accounts(input, output);
    pay_by_age(input, output);
    return EMPLOYEE_ACCOUNTS_OK;
}
