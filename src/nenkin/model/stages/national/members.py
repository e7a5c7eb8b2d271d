"""Run the kernel that follows insured and deferred people: docs/method/national/members.md."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, SEX, YEAR, Floats, Record
from nenkin.model.kernels import call
from nenkin.model.stages.national.arrays import by_label, stacked
from nenkin.model.stages.national.axes import (
    AGE,
    CATEGORY,
    CLAIMING_AGE,
    MEMBER_AGE,
    PARTIAL_EXEMPTION,
    RECORD_PART,
)
from nenkin.model.stages.national.decrements import Decrements
from nenkin.model.stages.national.inputs import NationalInputs
from nenkin.model.stages.national.people import People
from nenkin.model.stages.national.period import Period
from nenkin.model.stages.national.statuses import MONTHS
from nenkin.model.stages.national.stocks import EXEMPT_BEFORE, EXEMPT_SINCE, MEMBER_ITEM


class Exits(Record):
    """Totals over those who claim or die in the year, before the incidence of each benefit."""

    # The total record of those who claim an old-age pension (R).
    claimed_record: Annotated[Floats, CATEGORY, SEX, ACCOUNT_YEAR, CLAIMING_AGE, RECORD_PART]
    # The credited years of the deceased who qualify for a widows' pension.
    widow_credit: Annotated[Floats, CATEGORY, SEX, ACCOUNT_YEAR, MEMBER_AGE]
    lump_sum: Annotated[Floats, CATEGORY, SEX, ACCOUNT_YEAR, MEMBER_AGE]
    # This is a number of lump sums, not an amount.
    additional_lump_sums: Annotated[Floats, CATEGORY, SEX, ACCOUNT_YEAR, MEMBER_AGE]


def project_members(
    inputs: NationalInputs,
    people: People,
    decrements: Decrements,
    addition: Floats,
    period: Period,
    rules: Rules,
) -> Exits:
    """Follow the members of each category and sex, and sum the records of those who claim or die."""
    common = {
        "extended": period.extended,
        "closing": period.closing,
        "pension_age": rules.integer("national.pension_age"),
        "on_death": _death_rules(period, rules),
    }

    def project_group(category: int, sex: int) -> dict[str, Floats]:
        group = {
            "insured": _opening_people(inputs.stocks.insured[category, sex], rules),
            "deferred": _opening_people(inputs.stocks.deferred[category, sex], rules),
            "headcount": people.insured[category, sex, YEAR.part(ACCOUNT_YEAR)],
            "exit_rate": decrements.exit[category, sex],
            "death_rate": decrements.death[category, sex],
            "deferred_death_rate": decrements.old_age_lapse[sex, :, AGE.part(MEMBER_AGE)],
            "addition": addition[category, sex],
            "claim_rate": inputs.member_rates.claim[sex],
        }
        return call("national", "national_project_members", common | group)

    groups = [[project_group(category, sex) for sex in range(len(SEX))] for category in range(len(CATEGORY))]
    return Exits(
        **{name: np.array([[group[name] for group in row] for row in groups]) for name in Exits.axes()}
    )


def pension_credit(rules: Rules) -> Floats:
    """Return the basic pension that a year of each RECORD_PART earns, as a fraction of a paid year."""
    before, since = (
        rules.number("national.exempt_credit_before"),
        rules.number("national.exempt_credit_since"),
    )
    credit = {
        "premiums": 1.0,
        "fully_exempt_before": before,
        "partly_exempt_before": before,
        "fully_exempt_since": since,
        "partly_exempt_since": since,
    }
    return stacked(credit, RECORD_PART)


def _opening_people(stock: Floats, rules: Rules) -> dict[str, Floats]:
    """Turn a starting stock's months by status into the mean records that the kernel keeps."""
    years = by_label(stock / MONTHS, MEMBER_ITEM)
    before, since = (np.array([years[name] for name in names]) for names in (EXEMPT_BEFORE, EXEMPT_SINCE))
    due_share = rules.labelled("national.premium_share", PARTIAL_EXEMPTION).reshape(-1, 1, 1)
    record = {
        "premiums": years["paid"] + (due_share * (before[1:] + since[1:])).sum(axis=0),
        "fully_exempt_before": before[0],
        "fully_exempt_since": since[0],
        "partly_exempt_before": ((1 - due_share) * before[1:]).sum(axis=0),
        "partly_exempt_since": ((1 - due_share) * since[1:]).sum(axis=0),
        "qualifying": years["paid"] + (before + since).sum(axis=0) + years["student"] + years["low_earner"],
        "additional": years["additional"],
    }
    return {"persons": stock[MEMBER_ITEM.at("persons")], "record": stacked(record, RECORD_PART)}


def _death_rules(period: Period, rules: Rules) -> dict[str, object]:
    """Gather the rules of the widows' pension (寡婦年金) and the death lump sum (死亡一時金)."""
    scale = rules.entries("national.lump_sum")
    ordinary = list(scale.values())
    longer = np.array([*ordinary, rules.number("national.extended_lump_sum")])
    return {
        "widow_qualifying_years": rules.number("national.widow_qualifying_years"),
        "credit": pension_credit(rules),
        "lump_sum_years": [*map(float, scale), rules.number("national.full_record_years")],
        "lump_sum": np.where(period.steps[:, np.newaxis] > 0, longer, [*ordinary, ordinary[-1]]),
        "additional_lump_sum_years": rules.number("national.additional_lump_sum_years"),
    }
