"""The process against the published study. docs/reference/stochastic.md lists these checks."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin import InputError, Process, fit_process
from nenkin.assumptions.economy import read_economy
from nenkin.studies.economies import fractions_from
from nenkin.studies.fitting import filtered_trend, regress
from nenkin.studies.process import draw_rates, index_growth
from nenkin.studies.sweep_file import read_sweep
from published_tables import published

STEPS = 96
PRICES = Process().price_reversion, Process().price_sd
WAGES = Process().wage_reversion, Process().wage_sd
FLAT = np.tile([0.02, 0.016, 0.03], (STEPS, 1))
# Case I is not printed. Its first decade averages 1.6% for prices and 2.5% for nominal wages.
CASE_I = np.where(np.arange(2020, 2116)[:, np.newaxis] <= 2028, [0.016, 0.009, 0.03], FLAT)
SHIFTS = np.array([1, -1, 2])
PRINTED = [1.97, 1.95, 1.99], [1.73, 1.28, 1.93]


def annualised(mean, sd):
    return 100 * ((mean + SHIFTS * sd) ** (1 / STEPS) - 1)


def exact_moments(growth, reversion, sd):
    mean, variance = 1.0, 0.0
    for rate in growth:
        variance = ((1 - reversion) * (1 + rate)) ** 2 * variance + sd**2 * (variance + mean**2)
        mean *= 1 + rate
    return mean, np.sqrt(variance)


def exact(assumed, column, parameters):
    return annualised(*exact_moments(assumed[:, column], *parameters))


@pytest.fixture(scope="module")
def final_levels():
    return np.array([(1 + draw_rates(Process(), CASE_I, 1, path)).prod(axis=0) for path in range(1, 5001)])


@given(st.floats(-0.05, 1), st.integers(0, 2**32))
def test_growth_follows_the_printed_equation(reversion, seed):
    trend, shocks = np.random.default_rng(seed).normal(0.01, 0.01, (2, 30))
    index, assumed, levels = 1.0, 1.0, []
    for rate, shock in zip(trend, shocks, strict=True):
        assumed *= 1 + rate
        index = reversion * assumed + (1 - reversion) * index * (1 + rate) + shock * index
        levels.append(index)
    assert np.cumprod(1 + index_growth(trend, shocks, reversion)) == pytest.approx(levels, rel=1e-12)


def test_exact_moments_give_the_printed_rates_but_for_one():
    assert exact(CASE_I, 0, PRICES) == pytest.approx([1.975, 1.950, 1.987], abs=0.0006)
    assert exact(CASE_I, 1, WAGES) == pytest.approx([1.737, 1.284, 1.907], abs=0.0006)
    assert exact(CASE_I, 0, PRICES) == pytest.approx(PRINTED[0], abs=0.01)
    assert exact(CASE_I, 1, WAGES)[:2] == pytest.approx(PRINTED[1][:2], abs=0.01)


def test_the_printed_1_93_does_not_follow_from_the_printed_1_73_and_1_28():
    high, low = (1 + np.array(PRINTED[1][:2]) / 100) ** STEPS
    assert annualised((high + low) / 2, (high - low) / 2)[2] == pytest.approx(1.90, abs=0.005)
    assert abs(exact(CASE_I, 1, WAGES)[2] - PRINTED[1][2]) > 0.02


def test_a_flat_case_i_misses_the_printed_rates():
    assert exact(FLAT, 0, PRICES) == pytest.approx([2.013, 1.987, 2.025], abs=0.0006)
    assert exact(FLAT, 1, WAGES) == pytest.approx([1.803, 1.350, 1.973], abs=0.0006)


@pytest.mark.parametrize(
    ("column", "parameters", "span"), [(0, PRICES, (1.958, 1.962)), (1, WAGES, (1.525, 1.532))]
)
def test_the_printed_rates_fix_the_average_of_the_base(column, parameters, span):
    def fits(average):
        rates = exact(np.full((STEPS, 2), average / 100), column, parameters)
        return rates[:2].round(2).tolist() == PRINTED[column][:2]

    assert fits(np.mean(span)) and not fits(span[0] - 0.002) and not fits(span[1] + 0.002)


def test_the_negative_sign_of_the_wages_reversion_is_real():
    assert exact(CASE_I, 1, (-WAGES[0], WAGES[1]))[:2] == pytest.approx([1.61, 1.45], abs=0.005)


@pytest.mark.parametrize(("column", "parameters"), [(0, PRICES), (1, WAGES)])
def test_5000_drawn_paths_have_the_exact_moments(final_levels, column, parameters):
    levels = final_levels[:, column]
    mean, sd = exact_moments(CASE_I[:, column], *parameters)
    assert levels.mean() == pytest.approx(mean, abs=3 * sd / np.sqrt(len(levels)))
    assert levels.std() == pytest.approx(sd, rel=0.04)
    drawn = annualised(levels.mean(), levels.std())
    assert drawn == pytest.approx(annualised(mean, sd), abs=0.02)
    assert drawn[:2] == pytest.approx(PRINTED[column][:2], abs=0.02)


def test_by_default_the_indices_are_independent_and_the_return_is_fixed(final_levels):
    assert abs(np.corrcoef(final_levels[:, :2].T)[0, 1]) < 0.04
    assert np.ptp(final_levels[:, 2]) == 0


def test_only_the_consistent_regression_recovers_the_reversion():
    years, trend = 100_000, 0.02
    shocks = np.random.default_rng(1).normal(0, PRICES[1], years)
    growth = index_growth(np.full(years, trend), shocks, PRICES[0])
    log_index = np.concatenate(([0], np.log1p(growth).cumsum()))
    log_trend = np.arange(years + 1) * np.log1p(trend)
    reversion, residuals = regress(log_index, log_trend)
    assert reversion == pytest.approx(PRICES[0], abs=0.01)
    assert residuals.std() == pytest.approx(PRICES[1], rel=0.01)

    printed, excess = np.expm1(log_trend - log_index)[1:] - trend, growth - trend
    assert printed @ excess / (printed @ printed) == pytest.approx(-0.08, abs=0.01)
    assert np.polyfit(printed, excess, 1)[0] == pytest.approx(-0.31, abs=0.02)


def test_the_example_has_the_rates_that_drove_table_16_and_they_were_added():
    runs = read_sweep(Path(__file__).parents[2] / "examples/sweeps/seven-scenarios.toml").runs
    rates = np.array([[run.settings["inflation_pct"], run.settings["real_wage_growth_pct"]] for run in runs])
    scenarios = published("staff_sensitivity_scenarios")
    assert [run.name.split(":")[0] for run in runs] == scenarios.scenario.tolist()
    assert rates.tolist() == scenarios[["cpi_growth_pct", "real_wage_growth_pct"]].to_numpy().tolist()

    table = published("staff_sensitivity_results")
    levels = 1 + table.pivot(index="scenario", columns="fiscal_year", values="epi_contributions") / 100
    drift = 100 * ((levels[2100] / levels[2050])[scenarios.scenario].to_numpy() ** (1 / 50) - 1)
    assert drift == pytest.approx(100 * ((1 + rates.sum(axis=1) / 100) / 1.036 - 1), abs=0.0002)
    compounded = 100 * ((1 + rates / 100).prod(axis=1) / (1.02 * 1.016) - 1)
    assert np.abs(drift - compounded).max() == pytest.approx(0.006, abs=0.0005)


def test_the_cycle_moves_inflation_and_nominal_wages_by_the_published_points():
    waved, plain = draw_rates(Process(cycle=True), FLAT, 1, 1), draw_rates(Process(), FLAT, 1, 1)

    def nominal(rates):
        return np.column_stack((rates[:, 0], (1 + rates[:, 1:]) * (1 + rates[:, :1])))

    wave = np.array([0, 0, 0, *[-1, -1, -1, -1, 0, 1, 1, 1, 1, 0] * 10])[:STEPS]
    assert nominal(waved) - nominal(plain) == pytest.approx(np.outer(wave, [0.011, 0.029, 0]), abs=1e-14)


def test_the_cycle_has_the_valuations_shape_and_phase(input_folder):
    """Its files have one decimal, and their cycle ends in 2057."""
    plain, waved = (
        fractions_from(read_economy(input_folder, name), 2025)
        for name in ("past-30-years", "past-30-years-cycle")
    )
    ours = draw_rates(Process(price_sd=0, wage_sd=0, cycle=True), plain, 1, 1)
    assert ours[:33] == pytest.approx(waved[:33], abs=0.0005)


def test_shocks_have_the_deviations_and_correlations_asked_for():
    correlations = {
        "price_wage_correlation": -0.5,
        "price_return_correlation": 0.3,
        "wage_return_correlation": 0.2,
    }
    process = Process(price_reversion=0, wage_reversion=0, return_sd=0.1, **correlations)
    shocks = np.concatenate([draw_rates(process, FLAT, 2, path) - FLAT for path in range(200)])
    assert shocks.std(axis=0) == pytest.approx([0.0086, 0.0117, 0.1], rel=0.02)
    assert np.corrcoef(shocks.T)[np.triu_indices(3, 1)] == pytest.approx([-0.5, 0.3, 0.2], abs=0.02)


def test_a_path_depends_on_its_seed_and_number_and_not_on_the_return():
    first = draw_rates(Process(), FLAT, 1, 2)
    assert (first[:, :2] == draw_rates(Process(return_sd=0.1), FLAT, 1, 2)[:, :2]).all()
    for seed, path in ((2, 1), (1, 3), (2, 2)):
        assert (first != draw_rates(Process(), FLAT, seed, path))[:, :2].all()


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"wage_sd": 1.17}, "It is a fraction"),
        ({"price_sd": float("nan")}, "price_sd must be"),
        ({"first_year": 2020}, "first_year must be"),
        ({"price_return_correlation": 0.1}, "cannot take effect"),
        ({"return_sd": 0.1, "price_wage_correlation": 0.9, "price_return_correlation": -0.9}, "contradict"),
        ({"return_sd": 0.1, "price_wage_correlation": 1, "wage_return_correlation": 0.5}, "contradict"),
    ],
)
def test_an_impossible_process_is_refused(settings, message):
    with pytest.raises(InputError, match=message):
        Process(**settings)


def history_of(process, years):
    rates = 100 * draw_rates(process, np.tile(FLAT[0], (years, 1)), 3, 1)
    table = pd.DataFrame(rates, columns=["inflation_pct", "real_wage_growth_pct", "real_return_pct"])
    return table.assign(year=np.arange(years) + 1900)


def test_a_fit_recovers_the_process_from_a_file_or_a_frame(tmp_path):
    truth = Process(
        wage_reversion=0, return_sd=0.08, price_wage_correlation=-0.4, wage_return_correlation=0.3
    )
    history = history_of(truth, 600)
    history.to_csv(tmp_path / "history.csv", index=False)
    fitted = fit_process(history, smoothing=1e8)
    assert fitted == fit_process(tmp_path / "history.csv", smoothing=1e8)
    for name in ("price_sd", "wage_sd", "return_sd"):
        assert getattr(fitted, name) == pytest.approx(getattr(truth, name), rel=0.08)
    for name in ("price_reversion", "price_wage_correlation", "wage_return_correlation"):
        assert getattr(fitted, name) == pytest.approx(getattr(truth, name), abs=0.08)
    assert fitted.wage_reversion == pytest.approx(0, abs=0.03)
    assert fit_process(history.drop(columns="real_return_pct")).return_sd == 0


def test_a_known_trend_recovers_the_published_reversions():
    fitted = fit_process(history_of(Process(return_sd=0.1), 150), trend=(0.02, 0.016))
    assert fitted.price_reversion == pytest.approx(PRICES[0], abs=0.1)
    assert fitted.wage_reversion == pytest.approx(WAGES[0], abs=0.005)


def test_the_filtered_trend_is_the_least_of_its_objective():
    generator = np.random.default_rng(1)
    series = generator.normal(size=32).cumsum()

    def objective(trend):
        return ((series - trend) ** 2).sum() + 100 * (np.diff(trend, 2) ** 2).sum()

    trend = filtered_trend(series, 100)
    assert all(objective(trend + step) > objective(trend) for step in generator.normal(0, 1e-6, (50, 32)))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda table: table[:9], "takes 10 years"),
        (lambda table: table.drop(index=5), "1905 is missing"),
        (lambda table: table.assign(inflation_pct=2.0), "never varies"),
        (lambda table: table.assign(inflation_pct=table.inflation_pct / 100), "looks like a fraction"),
        (lambda table: table.drop(columns="year"), "with the columns year"),
    ],
)
def test_a_history_that_cannot_be_fitted_is_refused(spoil, message):
    with pytest.raises(InputError, match=message):
        fit_process(spoil(history_of(Process(return_sd=0.1), 30)))
