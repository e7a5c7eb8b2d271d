"""Histories, paths and the warnings of a study's workers."""

import warnings
from dataclasses import asdict

import numpy as np
import pytest

import nenkin
from nenkin import InputError, InputWarning
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.errors import warn
from nenkin.model.sample import sample_economy
from nenkin.studies.job import Outcome, Task, answer
from nenkin.studies.paths_file import read_paths

PRICES, WAGES = np.random.default_rng(1).normal(1.5, 0.7, (2, 20))


def table(path, *lines):
    path.write_text("\n".join(",".join(map(str, line)) for line in lines), encoding="cp932")
    return path


def test_a_history_with_nominal_wages_and_years_across_gives_the_same_fit(tmp_path):
    years, nominal = range(2001, 2021), (100 + PRICES) * (100 + WAGES) / 100 - 100
    header = ("year", "inflation_pct", "real_wage_growth_pct")
    clean = nenkin.fit_process(table(tmp_path / "a.csv", header, *zip(years, PRICES, WAGES, strict=True)))
    across = table(
        tmp_path / "b.csv", ("年度", *years), ("物価上昇率", *PRICES), ("名目賃金上昇率", *nominal)
    )
    assert asdict(nenkin.fit_process(across)) == pytest.approx(asdict(clean))


def test_a_history_of_index_levels_is_refused(tmp_path):
    rows = zip(range(2001, 2021), 90 + PRICES, WAGES, strict=True)
    with pytest.raises(InputError, match=r"column 2: .*level of an index"):
        nenkin.fit_process(
            table(tmp_path / "a.csv", ("year", "inflation_pct", "real_wage_growth_pct"), *rows)
        )


def test_paths_may_give_one_rate_and_share_one_warning(tmp_path):
    economy = sample_economy("past-30-years")
    file = table(tmp_path / "p.csv", ("パス", "年度", "物価上昇率"), ("a", 2030, 60), ("b", 2030, 70))
    with pytest.warns(InputWarning, match="line 2, column 3") as given:
        paths = read_paths(file, economy)
    assert len(given) == 1
    wages = 100 * economy.real_wage_growth[ECONOMY_YEAR.at(2030)]
    assert paths["b"].percent[0, :2] == pytest.approx([70, wages])


def test_a_worker_hands_its_warnings_back():
    with warnings.catch_warnings(action="error"):
        ((_, outcome),) = answer(lambda given: warn(given) or Outcome(), [Task(1, "a doubt")])
    assert (outcome.error, outcome.warnings) == (None, ["a doubt"])


def test_a_sweep_warns_of_the_users_file_and_not_of_its_copies(tmp_path, no_processes):
    table(tmp_path / "mine.csv", ("year", "inflation_pct"), (2030, "(1.7)"))
    (tmp_path / "s.toml").write_text('[[run]]\neconomy_file = "mine.csv"', encoding="utf-8")
    with pytest.warns(InputWarning) as given:
        nenkin.sweep(tmp_path / "s.toml", out=tmp_path / "out")
    assert all("mine.csv, line 2" in str(warning.message) for warning in given)
