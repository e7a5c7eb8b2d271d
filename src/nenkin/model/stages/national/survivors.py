"""The kernel's tables for survivors' and widows' pensions: docs/method/national/pensions.md."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.pension_age import is_waiting, largest_rise
from nenkin.axes import ACCOUNT_YEAR, Floats
from nenkin.model.stages.national.arrays import by_label, widened
from nenkin.model.stages.national.axes import (
    AGE,
    GROUP_OF_RECIPIENT,
    MEMBER_AGE,
    RECIPIENT_AGES,
    RECIPIENT_GROUP,
    WIDOW_AGE,
    WIDOW_PAYMENT_AGE,
)
from nenkin.model.stages.national.inputs import NationalInputs
from nenkin.model.stages.national.period import Period
from nenkin.model.stages.national.stocks import FLAT_ITEM


def survivor_tables(inputs: NationalInputs, lapse: Floats, awards: Floats) -> dict[str, object]:
    """Gather the opening stocks, awards and rates of the survivors' basic pension."""
    opening = by_label(inputs.stocks.survivors, FLAT_ITEM, axis=1)
    children, later_children = inputs.pension_rates.survivor_children
    return {
        "first_age": [age.first for age in RECIPIENT_AGES],
        "last_age": [age.last for age in RECIPIENT_AGES],
        "group": [RECIPIENT_GROUP.at(group) for group in GROUP_OF_RECIPIENT],
        "lapse": lapse,
        "opening_persons": opening["persons"],
        "opening_basic": opening["basic"],
        "awards": awards,
        "mean_age": inputs.member_rates.survivor_age,
        "children": children,
        "later_children": later_children,
        "payable": inputs.payable.survivors,
    }


def widow_tables(inputs: NationalInputs, awards: Floats, period: Period, rules: Rules) -> dict[str, object]:
    """Gather the same for the widows' pension, which is not paid while the widow still contributes.

    Under a rise in the pension age it goes on, with the rates of its last age, until she claims her own.
    """
    lapse = widened(inputs.pension_rates.widow_lapse, WIDOW_AGE)
    lapse[AGE.span(WIDOW_AGE.last)] = lapse[AGE.at(WIDOW_AGE.last)]
    waiting = is_waiting(rules, ACCOUNT_YEAR.values[:, np.newaxis], AGE.values)
    still_contributing = period.extended[:, MEMBER_AGE.part(WIDOW_PAYMENT_AGE)]
    return {
        "first_age": WIDOW_AGE.first,
        "last_age": WIDOW_AGE.last + largest_rise(rules),
        "lapse": lapse,
        "opening": widened(inputs.stocks.widows, WIDOW_AGE),
        "awards": awards,
        "mean_age": inputs.member_rates.widow_age,
        "payable": widened(inputs.payable.widows * ~still_contributing, WIDOW_PAYMENT_AGE)
        + waiting * inputs.payable.widows[-1],
    }
