"""The slide of 2004 on invented tables, and the revision rules as printed."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from nenkin import InputError
from nenkin.analyses import slide
from nenkin.analyses.frames import Rows
from nenkin.analyses.slide_on_benefits import _base_revisions
from published_tables import published

YEARS, AGES = np.arange(2005, 2061), np.arange(65, 96)


def invented(seed, generosity=1.0):
    random = np.random.default_rng(seed)
    older = random.uniform(-0.005, 0.025, len(YEARS))
    year, age = (grid.ravel() for grid in np.meshgrid(YEARS, AGES, indexing="ij"))
    amount = generosity * random.uniform(0.9, 1.1, len(year)) * 1.02 ** (year - 2005)
    yearly = {
        "year": YEARS,
        "opening_reserve": 60.0,
        "contributions": 21 * 1.02 ** (YEARS - 2005),
        "return_rate": random.uniform(0.02, 0.04, len(YEARS)),
        "slide_factor": random.uniform(0.984, 0.994, len(YEARS)),
        "revision_older": older,
        "revision_new": older + random.uniform(0, 0.015, len(YEARS)),
    }
    return pd.DataFrame({"year": year, "age": age, "benefits": amount, "subsidy": amount / 6}), pd.DataFrame(
        yearly
    )


def revised_directly(yearly, birth_year, end_year):
    """One cohort's pension with the slide over its pension without, year by year."""
    adjusted = unadjusted = 1.0
    for row in yearly.itertuples():
        base = 1 + (row.revision_new if row.year - birth_year <= 67 else row.revision_older)
        unadjusted *= base
        adjusted *= base if base <= 1 or row.year > end_year else max(base * row.slide_factor, 1)
        yield adjusted / unadjusted


@settings(max_examples=10)
@given(st.integers(0, 10_000), st.integers(2005, 2060))
def test_the_recursion_is_each_cohorts_own_revision(seed, end_year):
    benefits, yearly = invented(seed)
    level = slide(benefits, yearly, end_year=end_year).set_index(["year", "age"]).level
    for birth_year in (1925, 1938, 1950, 1975, 1993):
        for year, expected in zip(YEARS, revised_directly(yearly, birth_year, end_year), strict=True):
            if year - birth_year <= AGES[-1]:
                assert level[year, max(year - birth_year, 67)] == approx(expected, abs=1e-9)


def funding_ratio(benefits, yearly, levels):
    level = levels.set_index(["year", "age"]).level[zip(benefits.year, benefits.age.clip(67), strict=True)]
    paid = benefits[["benefits", "subsidy"]].mul(level.to_numpy(), axis=0).groupby(benefits.year).sum()
    fund = yearly.opening_reserve[0]
    for row in yearly[:-1].itertuples():
        flow = row.contributions + paid.subsidy[row.year] - paid.benefits[row.year]
        fund = fund * (1 + row.return_rate) + flow * np.sqrt(1 + row.return_rate)
    return fund / paid.benefits.iloc[-1]


@settings(max_examples=8)
@given(st.integers(0, 10_000), st.sampled_from(["rate", "level"]))
def test_the_last_step_balances_exactly(seed, last_step):
    benefits, yearly = invented(seed)
    levels = slide(benefits, yearly, last_step=last_step)
    assert funding_ratio(benefits, yearly, levels) == approx(1, abs=1e-9)
    assert 0 < levels.last_step[0] <= 1
    sooner = slide(benefits, yearly, end_year=levels.end_year[0] - 1)
    assert funding_ratio(benefits, yearly, sooner) < 1


def test_rounding_error_takes_no_further_year():
    benefits, yearly = invented(0)
    yearly = yearly.assign(revision_new=0.03, revision_older=0.02)
    last = slide(benefits, yearly, end_year=2015).groupby("year").first().iloc[-2:]
    ratio = last.reserve.iloc[0] / last.outgo.iloc[1]
    found = slide(benefits, yearly, target_ratio=ratio + 1e-12).iloc[0]
    assert (found.end_year, found.last_step) == (2015, 1)


def test_no_need_and_no_balance():
    assert (slide(*invented(0, generosity=0.5)).level == 1).all()
    assert slide(*invented(0, generosity=3)).end_year.isna().all()


def test_carry_over():
    base = np.array([1.02, 1.004, 0.995, 1.03])
    benefits, yearly = invented(0)
    yearly = yearly[:4].assign(revision_new=base - 1, revision_older=base - 1, slide_factor=0.99)
    levels = slide(benefits, yearly, carry_over=True, end_year=2008).query("age == 67")
    assert levels.factor.to_numpy() * base == approx([1.0098, 1, 0.995, 1.003406], abs=5e-7)


@pytest.mark.parametrize(
    "rule", list(published("jp_revision_rules").itertuples()), ids=lambda rule: rule.rule
)
@pytest.mark.parametrize(("year", "era"), [(2006, "before_fy2021"), (2030, "from_fy2021")])
def test_base_revisions_follow_the_printed_rules(rule, year, era):
    price = float(f"{rule.price_sign}0.02")
    wage = price + (0.01 if rule.larger == "wage" else -0.01)
    wage = wage if rule.wage_sign == rule.price_sign else -price
    economy = pd.DataFrame(
        {"year": [year], "inflation": price, "real_wage_growth": (1 + wage) / (1 + price) - 1}
    )
    factors = {"price": 1 + price, "wage": 1 + wage, "zero": 1}
    expected = [factors[getattr(rule, f"{whose}_{era}")] for whose in ("new", "in_payment")]
    assert np.concatenate(_base_revisions(Rows(economy))) == approx(expected)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda yearly: yearly.drop(index=3), "year 2008 is missing"),
        (lambda yearly: yearly.assign(return_rate=3.2), "year 2005: return_rate must be a fraction"),
        (
            lambda yearly: yearly.assign(contributions=yearly.contributions.mask(YEARS == 2010)),
            "2010: contributions is blank",
        ),
        (lambda yearly: yearly.drop(columns="slide_factor").assign(slide_rate=0.9), "such as 0.009"),
        (lambda yearly: yearly.drop(columns="opening_reserve"), "needs opening_reserve"),
        (lambda yearly: pd.concat([yearly, yearly[:1]]), "year 2005: the row is given twice"),
    ],
)
def test_a_bad_table_is_refused(spoil, words):
    benefits, yearly = invented(0)
    with pytest.raises(InputError, match=words):
        slide(benefits, spoil(yearly))
