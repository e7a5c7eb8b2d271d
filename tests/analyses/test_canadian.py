"""The Canadian analyses against the 25th actuarial report on the Canada Pension Plan."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from nenkin import InputError
from nenkin.analyses import balance_sheet, cohorts, reconcile, steady_state
from nenkin.analyses.account import Account
from nenkin.analyses.frames import Rows
from published_tables import published

OPENING_ASSETS = 126_836
# Fitted to the printed yields.
WEIGHTS = (0.56, 0.46)
LEGISLATED, MINIMUM = published("cpp_t11").set_index("year"), published("cpp_t15").set_index("year")


def log_spline(series, years):
    """The natural cubic spline through the logarithms."""
    knots = series.index.to_numpy(dtype=float)

    def basis(x):
        return np.column_stack([np.abs(x[:, None] - knots) ** 3, np.ones_like(x), x - knots[0]])

    system = np.vstack([basis(knots), np.pad(basis(knots)[:, -2:].T, ((0, 0), (0, 2)))])
    return np.exp(basis(years.astype(float)) @ np.linalg.solve(system, np.append(np.log(series), [0, 0])))


def log_linear(series, years):
    return np.exp(np.interp(years, series.index, np.log(series)))


def plan(last_year=2087, between=log_spline):
    """After 2087, earnings grow 4.1% a year and the pay-as-you-go rate stands still."""
    year = np.arange(2010, last_year + 1)
    both = LEGISLATED.combine_first(MINIMUM)
    growth = 1.041 ** np.maximum(year - 2087, 0)
    earnings, outgo = (
        between(both[name], np.minimum(year, 2087)) * growth
        for name in ("contributory_earnings", "expenditures")
    )
    return pd.DataFrame(
        {
            "year": year,
            "opening_reserve": np.where(year == 2010, OPENING_ASSETS, np.nan),
            "earnings": earnings,
            "contributions": 0.099 * earnings,
            "outgo": outgo,
            "return_rate": np.interp(year, LEGISLATED.index, LEGISLATED.return_pct / 100),
            "full_funding_rate": np.where(year <= 2022, 0.000166, 0.000136),
        }
    )


def account(table, weights=WEIGHTS):
    return Account.of(Rows(table), weights)


def at_minimum_rate(table):
    rate = np.select([table.year <= 2012, table.year <= 2022], [0.099, 0.0986], 0.0985)
    return table.assign(contributions=rate * table.earnings)


def per_cent(table, measure, **choices):
    found = steady_state(table, **{"weights": WEIGHTS} | choices)
    values = 100 * found[found.measure == measure].value.to_numpy()
    return values.item() if len(values) == 1 else values


def with_return_in_2012(table, rate):
    return table.assign(return_rate=table.return_rate.where(table.year != 2012, rate))


def test_each_printed_year_rolls_forward():
    checked = 0
    for table in (LEGISLATED, MINIMUM):
        for year, row in table.iterrows():
            opening = OPENING_ASSETS if year == 2010 else table.assets_end.get(year - 1)
            if opening is not None:
                one_year = {"year": [year], "contributions": row.contributions, "outgo": row.expenditures}
                closing = {
                    "reserve": row.assets_end,
                    "investment_income": row.investment_income,
                    "return_rate": 0,
                }
                assert account(pd.DataFrame(one_year | closing)).opening_reserve == approx(opening, abs=2)
                checked += 1
    assert checked == 49


def test_the_fitted_timing_rebuilds_the_assets():
    for printed, table in ((LEGISLATED, plan()), (MINIMUM, at_minimum_rate(plan()))):
        rebuilt = account(table).reserve()[printed.index - 2010]
        assert rebuilt == approx(printed.assets_end.to_numpy(), rel=0.002)


def test_pay_as_you_go_rates():
    rates = per_cent(plan(), "pay_as_you_go_rate")[LEGISLATED.index - 2010]
    assert rates == approx(LEGISLATED.paygo_rate_pct.to_numpy(), abs=0.005)


@pytest.mark.parametrize("between", [log_spline, log_linear])
def test_steady_state_rate(between):
    printed = published("cpp_t19").query("kind == 'end'").steady_state_pct.item()
    assert per_cent(plan(between=between), "steady_state_rate") == approx(printed, abs=0.005)


def test_minimum_rates_and_target_ratio():
    printed = published("cpp_t16").iloc[0]
    minimum = [printed.minimum_rate_before_2023_pct, printed.minimum_rate_from_2023_pct]
    assert per_cent(plan(), "minimum_rate") == approx(minimum, abs=1e-12)
    assert per_cent(plan(), "target_funding_ratio") / 100 == approx(printed.target_ratio, abs=0.01)


def test_plain_mid_year_timing_misses_the_printed_rate():
    assert per_cent(plan(), "steady_state_rate", weights=(0.5, 0.5)) == approx(9.90, abs=0.01)


@pytest.mark.parametrize("printed", list(published("cpp_t16").itertuples())[1:], ids=lambda row: row[1])
def test_later_valuations(printed):
    rate = per_cent(plan(), "steady_state_rate", valuation_year=printed.valuation_year)
    assert rate == approx(printed.steady_state_rate_pct, abs=0.015)


def test_present_value_of_earnings():
    table = plan()
    to_2022 = (table.earnings * (table.year <= 2022)).to_numpy()
    printed = published("cpp_t14").pv_earnings_2010_2022_bn.item()
    assert account(table, None).present_value(to_2022, 2009) / 1000 == approx(printed, abs=2)


def test_full_funding_rates():
    """The amendment's flows are not printed, so each part is paid at once, at its printed present value."""
    printed, table = published("cpp_t14").iloc[0], plan(2159).drop(columns="full_funding_rate")
    at_once = (table.year == 2010) * np.sqrt(1 + table.return_rate)
    table["amendment_past"] = printed.past_service_liability_m * at_once
    table["amendment_future"] = printed.future_service_liability_m * at_once
    rates = per_cent(table, "full_funding_rate", weights=None)
    assert rates == approx([printed.total_rate_pct, printed.permanent_rate_pct], abs=5e-5)


def test_an_amendment_is_left_out_of_the_steady_state_rate():
    table = plan().drop(columns="full_funding_rate")
    amended = table.assign(outgo=1.1 * table.outgo, amendment_future=0.1 * table.outgo)
    assert per_cent(amended, "steady_state_rate") == approx(per_cent(table, "steady_state_rate"), rel=1e-12)
    assert per_cent(amended, "minimum_rate")[1] > per_cent(table, "minimum_rate")[1] + 1


@pytest.mark.parametrize("year", [2009, 2019])
def test_open_group_over_150_years(year):
    printed = published("cpp_t30").query("group == 'open' and year_end == @year").iloc[0]
    sheet = balance_sheet(plan(year + 150), valuation_year=year).iloc[0]
    assert [sheet.liability, sheet.assets] == approx(
        [1000 * printed.liability_bn, 1000 * printed.assets_bn], rel=0.01
    )


def test_closed_liability_rolls_to_2019():
    liability = 1000 * published("cpp_t30").query("group == 'closed'").set_index("year_end").liability_bn
    table, cost = plan(2019), published("cpp_t32")
    service_cost = np.interp(table.year, cost.year, cost.service_cost_rate_pct / 100) * table.earnings
    table = table.assign(opening_reserve=liability[2009], contributions=service_cost)
    assert account(table, None).reserve()[-1] == approx(liability[2019], rel=0.01)


@pytest.mark.parametrize(("scenario", "shift"), [("low_cost", 0.008), ("high_cost", -0.008)])
def test_another_return_from_2011(scenario, shift):
    printed = published("cpp_t25").query("assumption == 'real_return' and scenario == @scenario")
    table = plan()
    table.loc[table.year >= 2011, "return_rate"] += shift
    unrounded = per_cent(table, "steady_state_rate") + per_cent(table, "full_funding_rate")[-1]
    assert unrounded == approx(printed.minimum_rate_pct.item(), abs=0.015)


@pytest.mark.parametrize("shock", list(published("cpp_t21").itertuples()), ids=lambda row: row[0])
def test_investment_shocks(shock):
    portfolios = published("cpp_t20").set_index("portfolio")
    portfolio, table = portfolios.loc[shock.portfolio], plan()
    shift = (portfolio.real_return_pct - portfolios.real_return_pct["best_estimate"]) / 100
    table.loc[table.year >= 2011, "return_rate"] += shift
    shocks = {
        "mean_return": (portfolio.real_return_pct + 2) / 100,
        "volatility": portfolio.one_year_sd_pct / 100,
    }
    name = f"{'low' if shock.tail == 'left' else 'high'}_1_in_{round(1 / shock.probability)}"
    assert per_cent(table, f"shock_return_{name}", **shocks) == approx(shock.nominal_return_2012_pct, abs=0.5)
    shocked = with_return_in_2012(table, shock.nominal_return_2012_pct / 100)
    effect = per_cent(shocked, "steady_state_rate") - per_cent(table, "steady_state_rate")
    assert effect == approx(shock.minimum_rate_change_pt, abs=0.01)


def test_a_loss_of_a_fifth():
    printed = published("cpp_t22").set_index("scenario").minimum_rate_pct
    effect = printed["recession_and_loss"] - printed["recession"]
    assert per_cent(plan(), "shock_effect_loss_20_percent") == approx(effect, abs=0.01)


@pytest.mark.parametrize(("name", "unit"), [("t19", 0.001), ("t33", 0.1), ("t37", 0.01), ("t38", 0.001)])
def test_reconciliations_add_up_within_rounding(name, unit):
    printed = published(f"cpp_{name}")
    chain = printed[printed.kind.isin(["start", "step"])]
    figures = chain.select_dtypes("number")
    steps = reconcile(figures.cumsum().assign(step=chain["item"]))
    for measure, rows in steps.groupby("measure"):
        assert rows.effect.to_numpy()[1:] == approx(figures[measure].to_numpy()[1:], abs=1e-9)
        end = printed[printed.kind == "end"][measure].item()
        assert rows.value.iloc[0] + rows.effect.sum() == approx(end, abs=(len(rows) + 1) * unit / 2)


def test_outgo_with_a_bookkeepers_minus_is_refused():
    with pytest.raises(InputError, match="year 2010: outgo is negative"):
        balance_sheet(plan().assign(outgo=-plan().outgo))


def test_too_short_a_table_is_refused():
    with pytest.raises(InputError, match="needs figures to 2073, not only to 2072"):
        steady_state(plan(2072))


@settings(max_examples=20)
@given(st.integers(0, 10_000), st.integers(2009, 2060), st.sampled_from([None, WEIGHTS]))
def test_the_open_surplus_is_the_last_reserve_discounted(seed, year, weights):
    random, table = np.random.default_rng(seed), plan(between=log_linear)
    table["return_rate"] = random.uniform(-0.1, 0.2, len(table))
    table["state_subsidy"] = table.outgo * random.uniform(0, 0.3, len(table))
    sheet = balance_sheet(table, valuation_year=year, weights=weights).iloc[0]
    discounted = account(table, weights).reserve()[-1] / np.prod(1 + table.return_rate[table.year > year])
    assert -sheet.unfunded == approx(discounted, abs=1e-9 * sheet.liability)


def pay_as_you_go(growth):
    """Everyone earns alike at 20 to 64, and what they pay is shared out at 65 to 84."""
    year, age = (grid.ravel() for grid in np.meshgrid(np.arange(2000, 2101), np.arange(20, 85)))
    total = (1 + growth) ** (year - 2000)
    return pd.DataFrame(
        {
            "year": year,
            "age": age,
            "contributions": total * (age < 65) / 45,
            "benefits": total * (age >= 65) / 20,
        }
    )


@settings(max_examples=10)
@given(st.floats(-0.03, 0.08))
def test_a_stationary_scheme_returns_its_growth(growth):
    yearly = pd.DataFrame({"year": range(2000, 2101), "discount_rate": growth, "inflation": 0.01})
    whole = cohorts(pay_as_you_go(growth), yearly, last_working_age=64, last_age=84).query("complete")
    assert whole.birth_year.tolist() == list(range(1980, 2017))
    assert whole.internal_return.to_numpy() == approx(growth, abs=1e-9)
    assert whole.real_internal_return.to_numpy() == approx((1 + growth) / 1.01 - 1, abs=1e-9)
    assert whole.benefit_ratio.to_numpy() == approx(1)


def test_cohorts_outside_the_table_are_marked():
    flows = pay_as_you_go(0.02)
    table = cohorts(flows, last_working_age=64, last_age=84).set_index("birth_year")
    assert [table.contributions.sum(), table.benefits.sum()] == approx([flows.contributions.sum()] * 2)
    marks = table[["working_years_complete", "retired_years_complete"]]
    assert marks.loc[[1979, 1980, 2017]].to_numpy().tolist() == [[False, True], [True, True], [True, False]]
    assert table.loc[:1979, ["benefit_ratio", "internal_return"]].isna().all(axis=None)


def test_a_cohort_that_draws_before_it_pays_has_a_return():
    flows = pd.DataFrame({"year": [2000, 2001, 2002], "age": [19, 20, 21], "contributions": [0, 100, 0]})
    flows["benefits"] = [40, 0, 100 * 1.03 - 40 * 1.03**2]
    (found,) = cohorts(flows, last_working_age=20, pension_age=21, last_age=21).internal_return
    assert found == approx(0.03, abs=1e-9)
