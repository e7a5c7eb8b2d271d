"""The kernel's tables for old-age pensions: docs/method/national/pensions.md."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.rules.pension_age import claim_delay
from nenkin.axes import ACCOUNT_YEAR, YEAR, Floats
from nenkin.model.stages.national.arrays import by_label, stacked, widened
from nenkin.model.stages.national.axes import (
    CATEGORY,
    CLAIMING_AGE,
    EARLY_CLAIMING_AGE,
    LATE_CLAIMING_AGE,
    OLD_AGE,
    OLD_AGE_PART,
    PARTIAL_BIRTH_YEAR,
    PHASE_IN_YEAR,
)
from nenkin.model.stages.national.decrements import by_projected_year
from nenkin.model.stages.national.inputs import NationalInputs
from nenkin.model.stages.national.rates import UPLIFT_ITEM
from nenkin.model.stages.national.stocks import EXEMPT_BEFORE, EXEMPT_SINCE, OLD_AGE_ITEM, OLD_LAW_ITEM

_WELFARE_FLOOR = OLD_AGE_PART.at("welfare_floor")


def old_age_tables(inputs: NationalInputs, lapse: Floats, awards: Floats, rules: Rules) -> dict[str, object]:
    """Gather the opening stocks, awards and rates of the old-age basic pension."""
    stock = inputs.stocks.whole_old_age + inputs.stocks.partial_old_age
    claims_next_year = OLD_AGE.values[:, np.newaxis] + 1 == CLAIMING_AGE.values
    deferring = claims_next_year & (CLAIMING_AGE.values >= LATE_CLAIMING_AGE.first)
    # A cohort keeps the payable share of its welfare floor, so that share goes into the opening stock.
    payable = inputs.payable.old_age.swapaxes(1, 2).copy()
    welfare_share = payable[..., _WELFARE_FLOOR].copy()
    payable[..., _WELFARE_FLOOR] = 1
    phase_in = by_projected_year(inputs.phase_in.swapaxes(1, 2), PHASE_IN_YEAR)
    return {
        "lapse": lapse,
        "opening": _by_part(stock * ~deferring, welfare_share),
        "opening_uplift": _by_part(_uplift(inputs), welfare_share),
        "opening_phased": _by_part(stock * deferring, welfare_share),
        "awards": awards,
        "phase_in": widened(phase_in, LATE_CLAIMING_AGE, CLAIMING_AGE),
        "payable": widened(payable, OLD_AGE, axis=1),
        "claim_delay": claim_delay(rules, ACCOUNT_YEAR.values[:, np.newaxis] - CLAIMING_AGE.values),
        "pension_age": rules.integer("national.pension_age"),
    }


def old_law_old_age_tables(inputs: NationalInputs) -> dict[str, object]:
    """Return the opening amounts of old-law old-age pensions, after their payable shares."""
    payable = (inputs.stocks.old_law_old_age * inputs.payable.old_law_old_age).sum(axis=0)
    amounts = by_label(widened(payable, OLD_AGE), OLD_LAW_ITEM, axis=1)
    return {
        "paid": amounts["paid"],
        "exempt": amounts["exempt"] + amounts["raise_on_exempt"] + amounts["welfare_floor"],
        "top_up": amounts["raise_on_paid"],
        "five_year": widened(inputs.stocks.five_year_pension * inputs.payable.five_year_pension, OLD_AGE),
        "additional": amounts["additional"],
    }


def _uplift(inputs: NationalInputs) -> Floats:
    """Return what partial early pensions will gain at the pension age, laid out as their stock."""
    gain = np.zeros_like(inputs.stocks.partial_old_age)
    for item, uplift in by_label(inputs.pension_rates.uplift, UPLIFT_ITEM, axis=2).items():
        opening_age = YEAR.first - PARTIAL_BIRTH_YEAR.values - OLD_AGE.first
        gain[:, :, OLD_AGE_ITEM.at(item)][:, :, opening_age, CLAIMING_AGE.part(EARLY_CLAIMING_AGE)] = (
            uplift - 1
        )
    return gain * inputs.stocks.partial_old_age


def _by_part(stock: Floats, welfare_share: Floats) -> Floats:
    """Sum a stock over claiming ages, and regroup it by SEX, AGE and OLD_AGE_PART."""
    by_age = stock.sum(axis=-1)
    category1, category3 = (by_label(by_age[CATEGORY.at(number)], OLD_AGE_ITEM, axis=1) for number in (1, 3))
    exempt = [
        category1[before] + category1[since]
        for before, since in zip(EXEMPT_BEFORE, EXEMPT_SINCE, strict=True)
    ]
    parts = {
        "paid_category1": category1["paid"],
        "paid_category3": category3["paid"],
        "fully_exempt": exempt[0],
        "partly_exempt": np.sum(exempt[1:], axis=0),
        "welfare_floor": category1["welfare_floor"] * welfare_share,
        "additional": category1["additional"],
    }
    return widened(stacked(parts, OLD_AGE_PART), OLD_AGE, axis=1)
