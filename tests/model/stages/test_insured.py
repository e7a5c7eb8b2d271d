"""The stage on the valuation's files."""

import shutil
import tomllib

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from closeness import assert_same_record
from nenkin.assumptions.rules.in_force import current_law
from nenkin.assumptions.rules.reform import rules_for
from nenkin.assumptions.variants import Variants
from nenkin.axes import RESULT_YEAR, YEAR
from nenkin.errors import InputError
from nenkin.files.folder import InputFolder
from nenkin.model.stages import insured
from nenkin.model.stages.insured.output import INSURED_CLASS
from nenkin.pipeline.official.insured import read_insured

LAW = current_law()
LABOUR_OF_ECONOMY = {
    "high-growth": "progress",
    "growth-transition": "progress",
    "past-30-years": "gradual",
    "zero-growth": "current",
}


def run(folder, variants, rules):
    return insured.project(insured.read_inputs(folder, variants, rules), rules)


@pytest.fixture
def copied_inputs(input_folder, tmp_path):
    shutil.copytree(input_folder.root / "wakuc", tmp_path / "wakuc", copy_function=shutil.copyfile)
    return InputFolder(tmp_path)


def edit_lines(folder, name, edit):
    path = folder.root / "wakuc/data" / name
    path.write_bytes(b"\n".join(edit(path.read_bytes().splitlines())))


def test_every_count_equals_the_official_one(input_folder, stage_files):
    assert_same_record(run(input_folder, Variants(), LAW), read_insured(stage_files), rtol=0)


@pytest.mark.parametrize(
    "case",
    [
        "contribution-45-years",
        "coverage-1",
        "coverage-4",
        "high-growth",
        "high-migration",
        "low-fertility",
        "low-mortality",
        "zero-growth",
    ],
)
def test_totals_equal_the_expected_results(valuation, input_folder, case):
    folder = valuation / "expected" / case
    scenario = tomllib.loads((folder / "scenario.toml").read_text(encoding="utf-8"))
    scenario.setdefault("labour", LABOUR_OF_ECONOMY[scenario.get("economy", "past-30-years")])
    variants = Variants(**{name: scenario[name] for name in vars(Variants()) if name in scenario})
    totals = run(input_folder, variants, rules_for(scenario.get("options", ()))).totals
    expected = np.genfromtxt(folder / "insured.csv", delimiter=",", names=True)
    for name in INSURED_CLASS.labels:
        assert_array_equal(totals[YEAR.part(RESULT_YEAR), INSURED_CLASS.at(name)], expected[name], name)


def test_ages_listed_beyond_the_last_join_it(copied_inputs):
    before = insured.read_inputs(copied_inputs, Variants(), LAW).population.persons
    edit_lines(
        copied_inputs, "sinj/pop1-110.csv", lambda lines: [line.rstrip(b",") + b",7,0,3" for line in lines]
    )
    after = insured.read_inputs(copied_inputs, Variants(), LAW).population.persons
    assert (after - before)[:, 0, -1].tolist() == [10] * len(after)


@pytest.mark.parametrize(
    ("name", "edit", "message"),
    [
        ("sinj/pop2-110.csv", lambda lines: lines[:50], "ends 82 or more rows early"),
        ("map/2023map.csv", lambda lines: lines[:9] + lines[10:], "line 10, column 1: expected 21"),
        ("prev/ichiyuhaigr2022.csv", lambda lines: [lines[0], b"20,1.5", *lines[2:]], "above the maximum"),
        ("part/partnin2020-2024.csv", lambda lines: [lines[0], b"1,5,5", *lines[2:]], "column 4.*missing"),
        ("map/cut_jisseki.csv", lambda lines: [*lines, b"2025,0.996"], "should have ended"),
    ],
)
def test_a_damaged_file_is_refused_by_name(copied_inputs, name, edit, message):
    edit_lines(copied_inputs, name, edit)
    with pytest.raises(InputError, match=f"{name.split('/')[1]}.*{message}"):
        insured.read_inputs(copied_inputs, Variants(), LAW)


def test_two_official_runs_of_one_period_are_refused(stage_files, tmp_path):
    (source,) = stage_files.glob("wakuc/rslt/*/rslt*")
    for number in (1, 2):
        target = tmp_path / f"wakuc/rslt/version/rslt{number}"
        target.mkdir(parents=True)
        for path in [*source.glob("*-14.csv"), *source.glob("*-m.csv")]:
            shutil.copyfile(path, target / path.name)
    with pytest.raises(InputError, match="one scenario only"):
        read_insured(tmp_path)
