"""Identities of the national stage that need none of the valuation's files."""

from itertools import count

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nenkin.assumptions.rules.in_force import current_law
from nenkin.axes import ACCOUNT_YEAR
from nenkin.model.kernels import call
from nenkin.model.stages.national.axes import CLAIMING_AGE, MEMBER_AGE, RECORD_LENGTH, RECORD_PART
from nenkin.model.stages.national.period import contribution_period

CELLS = (len(ACCOUNT_YEAR), len(MEMBER_AGE))
LUMP_SUM_STEPS = 7


def period_of(years, start):
    changes = {"contribution_period.years": years, "contribution_period.start_year": start}
    return contribution_period(current_law().changed(changes))


@given(st.integers(40, 45), st.integers(2025, 2100), st.integers(0, 40), st.integers(55, 66))
def test_the_period_follows_its_definition(years, start, elapsed, age):
    def steps(year):
        return sum(year >= start + 3 * step for step in range(years - 40))

    year = min(start - 3 + elapsed, ACCOUNT_YEAR.last)
    added = next(added for added in count() if added >= steps(year - age + 60 + added))
    period, cell = period_of(years, start), (ACCOUNT_YEAR.at(year), MEMBER_AGE.at(age))
    assert period.full_record_at(MEMBER_AGE)[cell] == 40 + min(added, steps(year))
    assert period.extended[cell] == (60 <= age < 60 + added)
    assert period.closing[cell] == (added > 0 and age == 60 + added)


def random_members(seed, years, start):
    """No opening stock; everyone has left by 65 and claimed by 70. A death's credit is its paid years."""
    random, period = np.random.default_rng(seed), period_of(years, start)
    insured = (MEMBER_AGE.values < 60) | period.extended
    stock = (len(MEMBER_AGE), len(RECORD_LENGTH))
    nobody = {"persons": np.zeros(stock), "record": np.zeros((*stock, len(RECORD_PART)))}
    return {
        "insured": nobody,
        "deferred": nobody,
        "headcount": random.uniform(500, 1000, CELLS) * insured,
        "exit_rate": np.where(insured, random.uniform(0.02, 0.3, CELLS), 1),
        "death_rate": random.uniform(0, 0.02, CELLS),
        "deferred_death_rate": random.uniform(0, 0.02, CELLS) * (MEMBER_AGE.values < 60),
        "addition": random.uniform(0, 1, (*CELLS, len(RECORD_PART))),
        "extended": period.extended,
        "closing": period.closing,
        "claim_rate": np.append(random.uniform(0, 0.05, len(CLAIMING_AGE) - 1), 1),
        "pension_age": 65,
        "on_death": {
            "widow_qualifying_years": 0,
            "credit": np.eye(len(RECORD_PART))[RECORD_PART.at("premiums")],
            "lump_sum_years": np.zeros(LUMP_SUM_STEPS),
            "lump_sum": np.zeros((len(ACCOUNT_YEAR), LUMP_SUM_STEPS)),
            "additional_lump_sum_years": 0,
        },
    }


@settings(max_examples=20)
@given(seed=st.integers(0, 2**32), years=st.integers(40, 45), start=st.integers(2025, 2100), data=st.data())
def test_every_year_paid_is_claimed_or_ends_in_a_death(seed, years, start, data):
    members = random_members(seed, years, start)
    exits = call("national", "national_project_members", members)

    first_year = data.draw(st.integers(0, len(ACCOUNT_YEAR) - len(MEMBER_AGE)))
    age = np.arange(len(MEMBER_AGE))
    cohort = first_year + age, age
    claiming = cohort[0][MEMBER_AGE.part(CLAIMING_AGE)], np.arange(len(CLAIMING_AGE))
    premiums = RECORD_PART.at("premiums")
    headcount = members["headcount"][cohort]
    paid = (headcount + np.append(0, headcount[:-1])) / 2 @ members["addition"][..., premiums][cohort]
    used = exits["claimed_record"][..., premiums][claiming].sum() + exits["widow_credit"][cohort].sum()
    assert used == pytest.approx(paid, rel=1e-12)
