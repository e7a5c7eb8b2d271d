"""Indicators and the reserve gap against the Actuarial Subcommittee's report on fiscal 2009."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from nenkin import InputError
from nenkin.analyses import gap, indicators, wage_response
from published_tables import published

PRINTED = published("subcommittee_indicators", dtype={"actual": str, "projected": str}).fillna(
    {"valuation": ""}
)
STEPS = published("subcommittee_reserve_gap_steps", dtype={"step": str})
# Each printed ratio: our name for it, and the printed items behind it under our names.
RATIOS = {
    "support_ratio": ("support_ratio", {"insured": "insured", "old_age_long": "old_age_beneficiaries"}),
    "total_cost_rate": ("total_cost_rate", {"total_cost": "total_cost", "total_remuneration": "payroll"}),
    "own_benefit_cost_rate": (
        "own_benefit_cost_rate",
        {"total_cost": "total_cost", "basic_cost": "basic_pension_cost", "total_remuneration": "payroll"},
    ),
    "basic_pension_cost_rate": (
        "basic_cost_rate",
        {"basic_cost": "basic_pension_cost", "total_remuneration": "payroll"},
    ),
    "contribution_ratio": (
        "contribution_ratio",
        {"contributions": "contributions", "total_cost": "total_cost"},
    ),
    "reserve_ratio": ("reserve_ratio", {"opening_reserve": "opening_reserve", "total_cost": "total_cost"}),
}
CELLS = {
    (row.scheme, row.fiscal_year, row.item, row.valuation, side): getattr(row, side)
    for row in PRINTED.itertuples()
    for side in ("actual", "projected")
    if isinstance(getattr(row, side), str)
}


def rounding_interval(text):
    half = 0.5 * 10.0 ** -len(text.partition(".")[2])
    return float(text) - half, float(text) + half


def printed_ratios():
    """Each ratio whose inputs are printed, with those inputs."""
    for (scheme, year, item, valuation, side), text in CELLS.items():
        if item in RATIOS:
            ours, items = RATIOS[item]
            inputs = {
                name: CELLS.get((scheme, year, source, valuation * (source == "opening_reserve"), side))
                for name, source in items.items()
            }
            if None not in inputs.values():
                yield scheme, ours, text, inputs


def scale_of(name):
    return 1 if name in ("support_ratio", "reserve_ratio") else 100


def test_every_printed_ratio_agrees_within_rounding():
    ratios = list(printed_ratios())
    assert len(ratios) == 322
    for scheme, name, text, inputs in ratios:
        corners = pd.DataFrame(product(*map(rounding_interval, inputs.values())), columns=list(inputs))
        ours = indicators(corners.assign(year=corners.index))[name] * scale_of(name)
        low, high = rounding_interval(text)
        assert ours.min() <= high and low <= ours.max(), (scheme, name, text, inputs)


def test_mutual_aid_ratios_agree_to_the_printed_digit():
    ratios = [ratio for ratio in printed_ratios() if ratio[0].endswith("maa")]
    assert len(ratios) == 236
    for _, name, text, inputs in ratios:
        ours = indicators(pd.DataFrame([inputs]).astype(float).assign(year=0))[name].item()
        assert ours * scale_of(name) == approx(float(text), abs=0.05)


def test_total_cost_follows_from_the_account_lines():
    lines = {"benefits": 90, "basic_contribution": 40, "state_subsidy": 25, "basic_subsidy": 20}
    transfers = {"transfers_paid": 3, "transfers_received": 6, "legacy_reimbursement": 2}
    others = {
        "year": 2030,
        "total_remuneration": 500,
        "contributions": 95,
        "reserve": 420,
        "income": 150,
        "outgo": 130,
    }
    found = indicators(pd.DataFrame([lines | transfers | others])).iloc[0]
    assert found.iloc[2:].tolist() == approx([0.2, 0.16, 0.04, 0.95, 4])
    assert np.isnan(found.support_ratio)


def test_the_printed_causes_add_up_to_the_employees_gap():
    steps = STEPS.query("scheme == 'epi'")
    effects = (-steps.reserve_end_fy2009.diff()).groupby(steps.factor_switched_inferred, sort=False).sum()
    assert effects.tolist()[1:-1] == approx([4.1, 13.7, -22.8, 0.9, -3.2, 0.9])
    assert effects.sum() == approx(-6.4)


def account_of(scheme, valuation, side, last_reserve):
    def item(name, basis=""):
        return [float(CELLS[scheme, year, name, basis, side]) for year in range(2005, 2010)]

    opening = item("opening_reserve", valuation)
    return pd.DataFrame(
        {
            "year": range(2005, 2010),
            "opening_reserve": opening,
            "reserve": [*opening[1:], last_reserve],
            "contributions": item("contributions"),
            "outgo": item("total_cost"),
            # Not printed. The steps that are checked do not depend on it.
            "wage_growth": 0.02 * (side == "projected"),
        }
    )


@pytest.mark.parametrize(
    ("scheme", "valuation", "tolerance"),
    [
        ("national_maa", "book", 0.0003),
        ("local_maa", "book", 0.0003),
        ("local_maa", "market", 0.0003),
        ("national_and_local_maa", "book", 0.0003),
        ("epi", "market", 0.0034),
    ],
)
def test_ten_printed_steps_are_recovered(scheme, valuation, tolerance):
    printed = (
        STEPS.query("scheme == @scheme and valuation == @valuation").set_index("step").reserve_end_fy2009
    )
    projected = account_of(scheme, valuation, "projected", printed["27"])
    ours = gap(projected, account_of(scheme, valuation, "actual", printed["1"])).reserve
    assert len(ours) == 27
    for step in (2, 4, 7, 9, 12, 14, 17, 19, 22, 24):
        limit = 0.0028 if (step, valuation) == (24, "book") else tolerance
        # The stated limits have two decimals of a per cent.
        assert round(abs(ours[step - 1] / printed[str(step)] - 1), 4) <= limit, step


def random_account(random, first, last):
    count = last - first + 1
    rates = {
        name: random.uniform(-0.03, 0.05, count) for name in ("wage_growth", "scheme_wage_growth", "revision")
    }
    amounts = {name: random.uniform(20, 40, count) for name in ("contributions", "outgo")}
    reserve = {"opening_reserve": random.uniform(150, 200), "reserve": random.uniform(150, 200, count)}
    return pd.DataFrame({"year": range(first, last + 1), **rates, **amounts, **reserve})


@given(st.integers(0, 10_000), st.integers(2024, 2027))
def test_the_causes_add_up_exactly(seed, first):
    random = np.random.default_rng(seed)
    projected, actual = random_account(random, 2024, 2040), random_account(random, first, 2030)
    actual["impairment"] = -random.uniform(0, 2, len(actual))
    difference = actual.reserve.iloc[-1] - projected.set_index("year").reserve[2030]
    assert gap(projected, actual).effect.sum() == approx(difference, abs=1e-9)


@pytest.mark.parametrize(
    ("change", "causes"),
    [
        ({"opening_reserve": 110}, {"opening_reserve"}),
        ({"return_rate": 0.05}, {"return_over_wages"}),
        ({"contributions": 21}, {"demographic"}),
        ({"impairment": -1}, {"impairment"}),
        ({"revision": 0.02}, {"other_economic", "demographic"}),
    ],
)
def test_one_difference_falls_under_its_own_cause(change, causes):
    lines = {"opening_reserve": 100, "return_rate": 0.03, "contributions": 20, "outgo": 25}
    projected = pd.DataFrame({"year": [2024, 2025], "wage_growth": 0.02, "revision": 0.01, **lines})
    steps = gap(projected, projected.assign(**change))
    assert set(steps.cause[steps.effect.abs() > 1e-12]) == causes


def test_later_subsidy_restates_the_projection():
    lines = {
        "opening_reserve": 100,
        "return_rate": 0.03,
        "contributions": 20,
        "outgo": 25,
        "wage_growth": 0.02,
    }
    projected = pd.DataFrame({"year": [2024, 2025], **lines})
    plain, restated = (gap(projected, projected.assign(extra_subsidy=[extra, 0])).reserve for extra in (0, 2))
    assert restated.iloc[-1] - plain.iloc[-1] == approx(2 * 1.015 * 1.03)


def test_actual_years_must_be_projected():
    random = np.random.default_rng(0)
    with pytest.raises(InputError, match="year 2023: the projection covers only 2024 to 2030"):
        gap(random_account(random, 2024, 2030), random_account(random, 2023, 2025))


def test_a_mistyped_scheme_does_not_split_the_years():
    account = random_account(np.random.default_rng(0), 2024, 2025)
    with pytest.raises(InputError, match="year 2025: this is a second scheme"):
        gap(account, account.assign(scheme=["all", "all."]))


def stationary_benefits(wage_growth, inflation):
    """Twenty cohorts in payment: each began at its year's wages, and has followed prices since."""
    year, years_retired = np.arange(2005, 2101), np.arange(20)[:, np.newaxis]
    awarded = year - years_retired - 2005
    pensions = np.where(awarded > 0, 1 + wage_growth, 1.021) ** awarded * (1 + inflation) ** years_retired
    return pd.DataFrame({"year": year, "benefits": pensions.sum(axis=0)})


@pytest.mark.parametrize("case", ["variant_1", "variant_2"])
def test_benefits_response_to_wage_growth(case):
    printed = published("subcommittee_wage_elasticity").set_index("case")
    base, variant = (
        stationary_benefits(row.nominal_wage_growth_pct / 100, row.cpi_growth_pct / 100)
        for row in (printed.loc["base"], printed.loc[case])
    )
    response = 100 * wage_response(base, variant).set_index("year").response
    assert response.loc[2040:].to_numpy() == approx(printed.benefit_growth_gap_after_2040_pt[case], abs=0.02)
    assert abs(response[2008]) < abs(response[2040]) / 2
