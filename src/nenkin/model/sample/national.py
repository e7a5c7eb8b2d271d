"""Make the sample's inputs for stage `national`."""

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, SEX
from nenkin.model.sample import national_rates
from nenkin.model.sample.curves import at_ages, filled
from nenkin.model.sample.employees import claiming_factors
from nenkin.model.sample.national_stocks import stocks
from nenkin.model.sample.population import People
from nenkin.model.sample.variants import life_tables
from nenkin.model.sample.work import Coverage
from nenkin.model.stages.insured.inputs import MID_YEAR
from nenkin.model.stages.national.axes import (
    CLAIMING_AGE,
    LATE_CLAIMING_AGE,
    MEMBER_AGE,
    PHASE_IN_YEAR,
)
from nenkin.model.stages.national.inputs import MARRIAGE_YEAR, MOTHER_AGE, NationalInputs


def national_inputs(people: People, coverage: Coverage, rules: Rules) -> NationalInputs:
    """Return the National Pension's starting stocks and rates."""
    married = at_ages(people.married_share[MID_YEAR.part(MARRIAGE_YEAR)], MEMBER_AGE)
    return NationalInputs(
        stocks=stocks(people, coverage),
        member_rates=national_rates.member_rates(people),
        pension_rates=national_rates.pension_rates(people),
        payable=national_rates.payable_shares(),
        payment=national_rates.payment(),
        life_table=life_tables(people).national,
        married_share=filled(married, SEX, MARRIAGE_YEAR, MEMBER_AGE),
        birth_rate=at_ages(people.birth_rate[MID_YEAR.part(ACCOUNT_YEAR)], MOTHER_AGE),
        claiming_factor=claiming_factors(CLAIMING_AGE.values, rules),
        # Nobody in the starting stocks is still putting off a claim.
        phase_in=filled(1, SEX, LATE_CLAIMING_AGE, PHASE_IN_YEAR),
    )
