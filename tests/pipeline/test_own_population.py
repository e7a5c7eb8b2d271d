"""A population of the user's own, from the command line to the report, on the sample."""

from pathlib import Path

import pandas as pd
import pytest
from typer.testing import CliRunner

import nenkin
from nenkin.assumptions.rules import current_law
from nenkin.cli.app import app
from nenkin.pipeline.engines.program.conditions import conditions_of
from nenkin.reports.caveats import OWN_POPULATION, caveats_of
from nenkin.reports.charts import Pyramid
from nenkin.reports.outline import report_on
from nenkin.reports.studies.premises import premises_of
from nenkin.studies.sweep import plan_sweep

OWN = {"total_fertility": {2025: 1.14, 2040: 1.3}, "mortality": "low", "net_migration": 342_000}


def command(*arguments):
    CliRunner().invoke(app, arguments, catch_exceptions=False)


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    root = tmp_path_factory.mktemp("populations")
    nenkin.run(nenkin.Scenario()).save(root / "medium")
    flags = ["--total-fertility", "2025=1.14,2040=1.3", "--mortality", "low", "--net-migration", "342,000"]
    command("run", *flags, "--out", str(root / "own"))
    return root / "medium", root / "own"


def test_a_result_holds_its_population_and_its_assumptions(folders):
    result = nenkin.load(folders[1])
    assert result.scenario == nenkin.Scenario(**OWN, labour="gradual")
    yearly, persons = result.demography.set_index("year"), result.population_by_sex
    assert yearly.total_fertility[[2025, 2040, 2120]].tolist() == [1.14, 1.3, 1.3]
    assert set(yearly.net_migration.loc[:2040]) == {342_000}
    assert persons.groupby("year").population.sum().equals(yearly.population)
    adults = persons.query("15 <= age < 100").groupby(["year", "age"]).population.sum()
    assert adults.to_numpy() == pytest.approx(
        result.population.query("age < 100").population.to_numpy(), abs=1
    )


def test_only_an_own_population_is_called_an_extension(folders):
    medium, own = (caveats_of(nenkin.load(folder).summary) for folder in folders)
    assert OWN_POPULATION in own
    assert OWN_POPULATION not in medium
    assert [words.en.split()[0] for words in own if "extrapolation" in words.en] == ["net_migration"]


def test_a_report_draws_each_pyramid_and_names_the_numbers(folders, tmp_path):
    (section,) = (each for each in report_on(folders).sections if isinstance(each.blocks[0], Pyramid))
    assert [outline.label.en for outline in section.blocks[0].outlines] == ["medium, 2070", "own, 2070"]
    persons = nenkin.load(folders[1]).population_by_sex.query("year == 2070 and sex == 'women'")
    assert section.blocks[0].outlines[1].women == persons.population.tolist()
    command("report", *map(str, folders), "--language", "ja", "--out", str(tmp_path / "page.html"))
    page = (tmp_path / "page.html").read_text("utf-8")
    assert all(words in page for words in ("人口ピラミッド", "342,000", OWN_POPULATION.ja))


def test_reconcile_changes_one_part_at_a_time(folders, tmp_path):
    medium, own = map(str, folders)
    command("analyse", "reconcile", own, "--against", medium, "--out", str(tmp_path / "steps"))
    assert pd.read_csv(tmp_path / "steps" / "reconcile.csv").step.unique().tolist()[1:4] == [
        "fertility: medium to total_fertility 2025: 1.14; 2040: 1.3",
        "mortality: medium to low",
        "migration: medium to net_migration 342,000",
    ]


def test_a_sweep_gives_what_a_run_gives_and_says_that_it_extends(folders, tmp_path, no_processes):
    file = tmp_path / "sweep.toml"
    base = "[base]\nmortality = 'low'\nnet_migration = 342000\n"
    file.write_text(base + "[grid]\ntotal_fertility = [1.0, { 2025 = 1.14, 2040 = 1.3 }]", "utf-8")
    nenkin.sweep(file, out=tmp_path / "out", workers=1)
    runs = pd.read_csv(tmp_path / "out" / "runs.csv")
    assert runs.total_fertility.tolist() == ["1.0", "2025: 1.14; 2040: 1.3"]
    assert runs.replacement_total[0] < runs.replacement_total[1]
    assert runs.replacement_total[1] == pytest.approx(
        nenkin.load(folders[1]).summary["replacement_total"], rel=1e-14
    )
    assert OWN_POPULATION in premises_of(tmp_path / "out")


def test_the_example_sweep_has_a_population_for_each_run():
    plan = plan_sweep(Path(__file__).parents[2] / "examples/sweeps/fertility-by-migration.toml", False, None)
    assert len(plan.settings["populations"]) == plan.count > 1


@pytest.mark.parametrize(
    ("settings", "refused"),
    [
        ({"fertility": "low", "migration": "high"}, ["insured"]),
        ({"net_migration": 0}, ["insured"]),
        ({"total_fertility": 1.2}, ["insured", "national"]),
        ({"extra_life_years": 1}, ["insured", "national", "employee_benefits"]),
    ],
)
def test_a_program_is_refused_a_table_that_its_files_do_not_hold(settings, refused):
    scenario = nenkin.Scenario(**settings)
    for stage in ("insured", "national", "employee_benefits", "basic", "employee_accounts"):
        if stage in refused:
            with pytest.raises(nenkin.InputError, match="seven official"):
                conditions_of(stage, scenario, current_law())
        else:
            conditions_of(stage, scenario, current_law())
