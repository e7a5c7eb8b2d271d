"""All of the stage that does not depend on the economy."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, YEAR, Floats
from nenkin.model.indexation import AMOUNT_YEAR
from nenkin.model.kernels import pack
from nenkin.model.stages.insured.output import Insured
from nenkin.model.stages.national.arrays import ratio_or_zero, year_earlier
from nenkin.model.stages.national.awards import new_awards
from nenkin.model.stages.national.decrements import project_decrements
from nenkin.model.stages.national.disability import disability_tables, old_law_disability_tables
from nenkin.model.stages.national.inputs import NationalInputs
from nenkin.model.stages.national.members import project_members
from nenkin.model.stages.national.old_age import old_age_tables, old_law_old_age_tables
from nenkin.model.stages.national.payment import Payers, project_payment
from nenkin.model.stages.national.people import count_people
from nenkin.model.stages.national.period import contribution_period
from nenkin.model.stages.national.survivors import survivor_tables, widow_tables


@dataclass(frozen=True, eq=False)
class Prepared:
    """To be kept for any number of economies; `project` does not change it."""

    # The kernel's `national_pension_tables`.
    tables: NDArray[np.void]
    # The years that earn a full pension, by AMOUNT_YEAR and AMOUNT_AGE.
    full_record: Floats
    payers: Payers
    lump_sum: Floats
    life_table: Floats


def prepare(
    inputs: NationalInputs, insured: Insured, rules: Rules, past_service_only: bool = False
) -> Prepared:
    """Project payment, members and awards, and gather the tables of pensions for the kernel."""
    period = contribution_period(rules)
    people = count_people(insured, inputs.stocks)
    decrements = project_decrements(inputs, period, rules)
    payment = project_payment(inputs, people, period, rules)

    last_covered = rules.integer("past_service.last_year") if past_service_only else ACCOUNT_YEAR.last
    covered = (ACCOUNT_YEAR.values <= last_covered).astype(float)
    addition = payment.addition * covered[:, np.newaxis, np.newaxis]
    exits = project_members(inputs, people, decrements, addition, period, rules)
    awards = new_awards(inputs, people, decrements, exits, period, rules, covered)
    tables = {
        "record_rise": _record_rise(period.full_record),
        "old_age": old_age_tables(inputs, decrements.old_age_lapse, awards.old_age, rules),
        "old_law_old_age": old_law_old_age_tables(inputs),
        "disability": disability_tables(inputs, decrements.disability_lapse, awards.disability, rules),
        "old_law_disability": old_law_disability_tables(inputs, rules),
        "survivors": survivor_tables(inputs, decrements.survivor_lapse, awards.survivors),
        "widows": widow_tables(inputs, awards.widows, period, rules),
    }
    packed = pack("national", "national_pension_tables", tables)
    return Prepared(packed, period.full_record, payment.payers, awards.lump_sum, decrements.life_table)


def _record_rise(full_record: Floats) -> Floats:
    """Return each cohort's full contribution period over that of a year earlier."""
    by_year = full_record[AMOUNT_YEAR.part(YEAR)]
    return ratio_or_zero(by_year[1:], year_earlier(by_year))
