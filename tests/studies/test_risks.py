"""The population's risks, each risk's share, and pensions in payment. All is on the built-in sample."""

import runpy
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

import nenkin
from nenkin import InputError, Process, Scenario
from nenkin.analyses import households
from nenkin.cli.app import app
from nenkin.model.stages.demography import life_expectancy
from nenkin.model.stages.insured.inputs import MID_YEAR
from nenkin.reports import write_report
from nenkin.studies import runner
from nenkin.studies.path_sources import DrawnPaths, OnePath
from nenkin.studies.population_risk import Departure, draw_departure
from nenkin.studies.process import RISKS, risks_of
from nenkin.studies.stochastic import plan_paths
from nenkin.studies.stored import Study
from toy_study import in_this_process

ROOT = Path(__file__).parents[2]
EVERY_RISK = runpy.run_path(str(ROOT / "examples/all-risks.py"))["EVERY_RISK"]
DEPARTURE = Departure(-0.2, 2.0, 100_000.0)


def job_of(scenario, every=None):
    return plan_paths(scenario, 1, 1, EVERY_RISK, None, None, every).job


def test_the_example_draws_every_risk():
    assert risks_of(asdict(EVERY_RISK)) == list(RISKS)


def test_drawing_the_population_leaves_a_seeds_economies_as_they_are():
    processes = EVERY_RISK, Process(return_sd=EVERY_RISK.return_sd)
    drawn, plain = (DrawnPaths(process, 7, np.full((96, 3), 0.01)).path(3) for process in processes)
    assert drawn.rates.percent.tolist() == plain.rates.percent.tolist()
    assert drawn.departure and not plain.departure


def test_departures_have_their_standard_deviations_and_are_independent():
    drawn = np.array([draw_departure(EVERY_RISK, 1, path) for path in range(1, 2001)])
    assert drawn.std(axis=0) == pytest.approx([0.25, 1.35, 90_000], rel=0.05)
    assert np.corrcoef(drawn.T) == pytest.approx(np.eye(3), abs=0.06)
    assert draw_departure(Process(), 1, 1) is None


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"fertility": "low", "mortality": "low"},
        {"total_fertility": 1.1, "extra_life_years": 1, "net_migration": 3e5},
    ],
)
def test_a_departure_builds_up_over_twenty_years_on_the_scenarios_own_population(settings):
    populations = job_of(Scenario(**settings)).populations
    own = populations.demography

    def departures(*known_until):
        new = populations.model.inputs_for(populations.variants_of(DEPARTURE, *known_until)).demography
        assert new.persons[: MID_YEAR.at(2025)] == pytest.approx(own.persons[: MID_YEAR.at(2025)], rel=1e-9)
        children = (new.birth_rate - own.birth_rate).sum(axis=1)
        years = (life_expectancy(new.death_rate[-1]) - life_expectancy(own.death_rate[-1])).mean()
        return children, years, (new.net_migration - own.net_migration)[MID_YEAR.at(2039)]

    children, years, persons = departures()
    at = [MID_YEAR.at(year) for year in (2024, 2025, 2034, 2044, 2120)]
    assert children[at] == pytest.approx([0, -0.01, -0.1, -0.2, -0.2], abs=1e-12)
    assert (years, persons) == pytest.approx((2, 75_000), rel=1e-3)
    # The review of 2035 has seen half of it, and assumes that so much stays.
    children, years, persons = departures(2034)
    assert children[at] == pytest.approx([0, -0.01, -0.1, -0.1, -0.1], abs=1e-12)
    assert (years, persons) == pytest.approx((1, 50_000), rel=1e-3)


def test_reviews_learn_of_a_departure_as_it_builds_up():
    job = job_of(Scenario(), every=5)
    figures = (
        replace(job, review_years=range(2030, 2051, 20)).begin()(OnePath(None, Departure(-0.1, 0, 0))).figures
    )
    early, late = (review["replacement_total"] for review in figures["reviews"])
    assert early > late == pytest.approx(figures["replacement_total"], rel=1e-9)
    assert figures["reserve_ratio_national"] == pytest.approx(1, abs=1e-9)


@pytest.fixture(scope="module")
def commanded(tmp_path_factory):
    out = tmp_path_factory.mktemp("risks") / "out"
    flags = [
        "--paths",
        "2",
        "--price-sd",
        "0",
        "--wage-sd",
        "0",
        "--return-sd",
        "5%",
        "--migration-sd",
        "9万人",
    ]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runner, "run_locally", in_this_process)
        done = CliRunner().invoke(app, ["stochastic", *flags, "--by-risk", "--out", str(out)])
    assert done.exit_code == 0, done.output
    return Study(out), " ".join(done.stdout.split())


def test_the_headline_says_which_risks_were_drawn(commanded, tmp_path):
    study, printed = commanded
    assert study.summary["risks"] == ["returns", "migration"]
    sentence = (
        "Risks drawn: investment returns, migration. Not drawn: prices, real wages, fertility, longevity."
    )
    assert printed.startswith(sentence) and "share of the spread" in printed
    write_report([study.folder], tmp_path / "page.html", "en")
    assert sentence in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_each_risk_alone_is_the_run_that_draws_no_other(commanded, tmp_path, no_processes):
    study = commanded[0]
    process = Process(price_sd=0, wage_sd=0, return_sd=0.05)
    alone = nenkin.stochastic(Scenario(), paths=1, process=process, out=tmp_path).paths
    assert study.paths.replacement_total_returns_alone[0] == alone.replacement_total[0]
    assert study.paths.replacement_total[0] != alone.replacement_total[0]
    variances = study.paths.filter(like="_alone").var()
    shares = [study.summary["by_risk"][risk]["share"] for risk in ("returns", "migration")]
    assert shares == pytest.approx((variances / variances.sum()).tolist())


def test_a_pension_in_payment_is_that_of_the_households_analysis(commanded):
    couple = households(nenkin.run(Scenario())).query("household == 'model_couple'")
    table = pd.merge(commanded[0].in_payment, couple, on=["birth_year", "age"]).set_index(["measure", "age"])
    yen, share = table.loc["monthly_2024_prices"], table.loc["share_of_award"]
    assert len(yen) == 16 * 3
    assert yen.scenario.tolist() == pytest.approx(yen.total_2024_prices.tolist(), rel=1e-9)
    assert share.scenario[85].tolist() == pytest.approx(
        (yen.scenario[85].array / yen.scenario[65].array).tolist()
    )


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"fertility_sd": -0.1}, "children per woman"),
        ({"mortality_sd": 9}, "years of life"),
        ({"migration_sd": 90}, "looks like thousands"),
    ],
)
def test_a_wrong_deviation_is_refused_with_its_unit(settings, message):
    with pytest.raises(InputError, match=message):
        Process(**settings)


@pytest.mark.parametrize(
    ("settings", "message"),
    [({"paths_file": "x.csv"}, "paths_file"), ({"process": Process(price_sd=0, wage_sd=0)}, "is 0")],
)
def test_shares_need_risks_that_are_drawn(tmp_path, settings, message):
    with pytest.raises(InputError, match=f"by_risk.*{message}"):
        nenkin.stochastic(Scenario(), by_risk=True, out=tmp_path / "out", **settings)
