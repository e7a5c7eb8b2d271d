// Sets the order of work in the stage `basic`.
#include "basic.h"

#include "../common/slide.h"
#include "national_account.hpp"
#include "cost_sharing.hpp"

int32_t project_basic(const basic_input *input, basic_output *output)
{
    for (int32_t year = 0; year < YEARS; ++year) {
        if (basic::employee_contributors(*input, year) <= 0.0) {
            return BASIC_NO_CONTRIBUTORS_IN_SOME_YEAR;
        }
    }
    basic::share_cost(*input, output->shared_cost);
    const shared_cost &cost = output->shared_cost;

    fill_unadjusted_level(output->level);
    basic::pay_basic_pensions(*input, cost, output->level, output->unadjusted);

    basic::project_own_lines(*input, cost, output->own);
    output->ending = basic::balance_national_account(*input, cost, output->own, output->level, output->account);

    basic::pay_basic_pensions(*input, cost, output->level, output->adjusted);
    basic::pay_by_age(*input, output->level, output->benefits_by_age);
    return BASIC_OK;
}
