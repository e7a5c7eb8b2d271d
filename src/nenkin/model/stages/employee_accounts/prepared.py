"""Prepare the parts of the stage's input that are the same for every economy."""

from typing import Annotated

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, Floats, Record
from nenkin.model.stages.balancing.terms import in_account_years
from nenkin.model.stages.employee_accounts.inputs import AccountInputs
from nenkin.model.stages.insured.output import SLIDE_YEAR, Insured


class PreparedAccounts(Record):
    """This holds the inputs and the slide rate, which no economy changes."""

    inputs: AccountInputs
    slide_rate: Annotated[Floats, ACCOUNT_YEAR]


def prepare(inputs: AccountInputs, insured: Insured, rules: Rules) -> PreparedAccounts:
    """Pair the stage's inputs with the slide rate of the accounts' years."""
    return PreparedAccounts(inputs, in_account_years(insured.slide_rate, SLIDE_YEAR))
