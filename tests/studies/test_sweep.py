import io
import json
import pickle
import shutil
import subprocess
from collections import Counter
from itertools import product
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nenkin
from nenkin import InputError, Scenario
from nenkin.assumptions.rules import Rules, current_law
from nenkin.pipeline import inputs_of, prepare, project
from nenkin.pipeline.workers import Workers
from nenkin.reports import write_report
from nenkin.reports.studies import sections
from nenkin.reports.terminal.study import runs_words
from nenkin.studies import inputs_in_memory as carried
from nenkin.studies import shared_work as sharing
from nenkin.studies.sweep import plan_sweep
from nenkin.studies.sweep_file import read_sweep
from nenkin.studies.sweep_settings import scenario_of
from nenkin.text.words import say

EXAMPLES = Path(__file__).parents[2] / "examples" / "sweeps"


@pytest.fixture
def saved(tmp_path):
    def save(text, name="sweep.toml"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return save


@pytest.fixture
def calls(monkeypatch):
    counts = Counter()

    def count(module, name):
        function = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *given: counts.update([name]) or function(*given))

    count(carried, "sample_inputs")
    count(sharing, "prepare")
    count(sharing, "project")
    return counts


def charts_of(study, kind):
    return [block for block in sections.of_folder(study.folder)[0].blocks if type(block).__name__ == kind]


def test_a_grid_shares_its_work_and_gives_what_single_runs_give(saved, tmp_path, no_processes, calls):
    text = """
    [base]
    labour = "progress"
    from_year = 2030
    [grid]
    balance.horizon_year = [2100, 2120]
    economy = ["high-growth", "growth-transition"]
    "employee_accounts.contribution_rate" = ["17%", 0.19]
    """
    study = nenkin.sweep(saved(text), out=tmp_path / "out", workers=1)
    # The inputs are read once more beforehand, to check them.
    # A contribution rate moves the revision of pensions, and so the benefits. A horizon does not.
    assert calls == {"sample_inputs": 2, "prepare": 1, "project": 4}
    runs = study.runs
    assert runs.run.tolist() == list(range(1, 9)) and runs.replacement_total.nunique() > 4
    for number, horizon, economy, rate in [
        (3, 2100, "growth-transition", 0.17),
        (6, 2120, "high-growth", 0.19),
    ]:
        changes = [
            {"rule": "balance.horizon_year", "value": horizon},
            {"rule": "employee_accounts.contribution_rate", "value": rate, "from_year": 2030},
        ]
        alone = nenkin.run(Scenario(economy=economy, labour="progress", changes=changes)).summary
        row = runs.iloc[number - 1]
        assert (row.economy, row["balance.horizon_year"]) == (economy, horizon)
        assert (row.replacement_total, row.end_year_basic) == (
            alone["replacement_total"],
            alone["end_year_basic"],
        )

    maps = charts_of(study, "HeatMap")
    assert len(maps) == 2 and maps[1].values[1][0] == runs.replacement_total[5]
    write_report([study.folder], tmp_path / "report.html")


def test_kept_results_are_those_of_nenkin_run_and_nothing_is_shared_wrongly(saved, tmp_path, no_processes):
    saved('[[change]]\nrule = "pension.accrual_rate"\nvalue = 0.005\nfrom_year = 2030', "accrual.toml")
    text = """
    [vary]
    options = ["aligned-adjustment", "coverage-4"]
    rules = ["accrual.toml"]
    indexation.follows_wages_down = [{ value = false, from_year = 2025 }]
    real_wage_growth_pct = ["-0.05%"]
    """
    study = nenkin.sweep(saved(text), out=tmp_path / "out", keep_results=True, workers=1)
    assert study.runs.varied.tolist()[1:3] == ["options", "options"]
    for place in study.runs.result[1:]:
        kept, again = study.folder / place, tmp_path / place
        nenkin.run(Scenario.from_file(kept / "scenario.toml")).save(again)
        assert sorted(path.name for path in kept.iterdir()) == sorted(path.name for path in again.iterdir())
        for path in again.iterdir():
            assert path.read_bytes() == (kept / path.name).read_bytes(), path

    (tornado,) = charts_of(study, "Tornado")
    assert tornado.base == study.runs.replacement_total[0] and len(tornado.swings) == 4
    (options,) = (swing for swing in tornado.swings if say(swing.label, "en") == "options")
    assert options.high == study.runs.replacement_total[:3].max()


def test_a_run_that_balances_early_and_then_runs_out_is_starred(saved, tmp_path, no_processes):
    study = nenkin.sweep(saved("[vary]\nbalance.horizon_year = [2045]"), out=tmp_path / "out")
    early = study.runs.iloc[1]
    assert early.balanced and early.exhaustion_year_basic > 2045
    assert say(charts_of(study, "Grid")[0].rows[1][0], "en").endswith("2045*")
    assert "2045 *" in runs_words(study.folder)


def test_no_shared_record_holds_rules_of_its_own():
    """Or it could read them after the step whose reading was watched."""

    class Search(pickle.Pickler):
        def persistent_id(self, held):
            assert not isinstance(held, Rules)
            return 0 if hasattr(held, "dtype") else None

    inputs = inputs_of(Scenario(), None)
    prepared = prepare(inputs, current_law(), Workers(1))
    projection = project(prepared, inputs.economy, Workers(1))
    parts = [part for name, part in vars(prepared).items() if name != "rules"]
    Search(io.BytesIO()).dump(
        [parts, inputs, projection.national, projection.employee_benefits, projection.indexation]
    )


def test_a_failed_run_stops_no_other_and_shows_in_the_exit_status(saved, tmp_path, python):
    file = saved('[[run]]\nname = "too much"\nhold_replacement_rate = "99%"\n[[run]]\nname = "法律どおり"')
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    process = python("-m", "nenkin", "sweep", file, "--out", tmp_path / "out", "--workers", 1, **pipes)
    assert "1 of the runs failed" in process.communicate()[1]
    assert process.returncode == 3
    first, second = (tmp_path / "out/runs.csv").read_text(encoding="utf-8").splitlines()[1:]
    assert "cannot be held" in first and second.startswith("2,法律どおり,") and ",solved," in second
    assert "Failed and left out: 1" in sections.of_folder(tmp_path / "out")[0].lead.en


def test_the_real_inputs_are_carried_and_other_ones_are_refused(saved, tmp_path, valuation, no_processes):
    data = shutil.copytree(valuation / "inputs", tmp_path / "inputs", copy_function=shutil.copyfile)
    file = saved('[[run]]\nfertility = "low"')
    study = nenkin.sweep(file, out=tmp_path / "out", data=data)
    alone = nenkin.run(Scenario(fertility="low"), data).summary
    assert study.runs.replacement_total[0] == alone["replacement_total"]
    economy = data / "emp/data/u-rev/econ/econ-3003.csv"
    economy.write_bytes(economy.read_bytes().replace(b"2.2", b"2.3"))
    with pytest.raises(InputError, match=r"other settings.*inputs"):
        nenkin.sweep(file, out=tmp_path / "out", data=data)


@pytest.mark.parametrize(
    ("name", "count"), [("official-grid", 28), ("seven-scenarios", 7), ("sensitivity", 20)]
)
def test_the_examples_are_sound_and_each_run_is_another(name, count):
    plan = plan_sweep(EXAMPLES / f"{name}.toml", False, None)
    assert len({run["digest"] for run in plan.settings["runs"].values()}) == plan.count == count
    batches = list(plan.batches({1}, threads=2))
    assert sorted(task.number for batch in batches for task in batch) == list(range(2, count + 1))
    assert len(batches) > 2


def test_long_run_years_count_only_in_runs_that_set_a_rate(saved):
    text = "[base]\nlong_run_from = 令和10\n[vary]\ninflation_pct = [1, '0.05%']"
    found = [run.scenario for run in plan_sweep(saved(text), False, None).runs]
    assert found == [Scenario(), *(Scenario(inflation_pct=x, long_run_from=2028) for x in (1, "0.05%"))]


def test_lists_add_to_the_base_and_other_settings_replace_it(saved):
    text = """
    [base]
    options = ["coverage-1"]
    fertility = "low"
    [grid]
    options = [[], "no-carry-over"]
    population = [{ name = "many", fertility = "high", options = "pay-cap-750" }]
    """
    plain, reformed = (scenario_of(run.settings) for run in read_sweep(saved(text)).runs)
    assert plain == Scenario(fertility="high", options=["coverage-1", "pay-cap-750"])
    assert reformed.options == ("coverage-1", "no-carry-over", "pay-cap-750")


@settings(max_examples=15)
@given(st.lists(st.lists(st.integers(1, 9), min_size=1, max_size=3, unique=True), min_size=2, max_size=2))
def test_a_grid_has_each_mix_once_with_the_last_axis_fastest(tmp_path_factory, axes):
    file = tmp_path_factory.mktemp("grid") / "sweep.toml"
    file.write_text(f"[Grid]\n'Inflation (%)' = {axes[0]}\nreal_return_pct = {axes[1]}", encoding="utf-8")
    found = [
        (run.settings["inflation_pct"], run.settings["real_return_pct"]) for run in read_sweep(file).runs
    ]
    assert found == [(first, second) for first in axes[0] for second in axes[1]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[base]", "exactly one of"),
        ("[grid]\nlabour = ['current']\n[[run]]", "this has grid and run"),
        ("[grid]", "is empty"),
        ("[grid]\nfertility = []", "has no values"),
        ("[grid]\nfertilty = ['low']", "Did you mean 'fertility'"),
        ("[grid]\nbalance.horizon = [2100]", "Did you mean 'balance.horizon_year'"),
        ("[grid]\nbasic.premium_rounding = [1]", "part of the method"),
        ("[grid]\nfertility = ['low', 'low']", "2 runs are called"),
        ("[grid]\nfertility = ['low']\ntotal_fertility = [1.2]", r"run 1 \(.*cannot be combined"),
        ("[grid]\nfertility = ['low']\nx = [{fertility = 'high'}]", "both set fertility"),
        ("[vary]\nslide.fixed_rate = [0.01]", "'from_year' is missing"),
        ("[vary]\nfrom_year = [2030]", "cannot take effect"),
        ("[vary]\nlong_run_from = [2030]", "cannot take effect"),
        ("[vary]\ninflation_pct = [0.02]", "looks like a fraction"),
        ("[[run]]\ninflation_pct = 2\ntransition_from = 2040", "must be before"),
        ("[[run]]\neconomy_file = 'absent.csv'", "absent.csv: cannot be read"),
        ("run = [1]", "must be a table"),
        ("format_version = 2\n[[run]]", "format_version is 2"),
    ],
)
def test_a_faulty_sweep_is_refused_before_any_run(saved, tmp_path, text, message):
    with pytest.raises(InputError, match=f"sweep.toml: .*{message}"):
        nenkin.sweep(saved(text), out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_name_like_a_formula_stays_text_and_is_read_back(saved, tmp_path, no_processes):
    study = nenkin.sweep(saved('[[run]]\nname = "=1+1"'), out=tmp_path / "out")
    assert "\n1,'=1+1," in (study.folder / "runs.csv").read_text(encoding="utf-8")
    assert study.runs.name.tolist() == ["=1+1"]
    assert " =1+1" in runs_words(study.folder)


def test_a_grid_of_200_by_200_has_a_page(saved, tmp_path, no_processes):
    grid = saved("[grid]\nreal_return_pct = [1.5]\nreal_wage_growth_pct = [0.5]")
    folder = nenkin.sweep(grid, out=tmp_path / "out").folder
    header, row = (folder / "runs.csv").read_text(encoding="utf-8").splitlines()
    places = list(product(range(200), repeat=2))
    rows = (f"{number},{row.partition(',')[2]}" for number in range(1, len(places) + 1))
    (folder / "runs.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
    runs = {number: {"labels": {"a": str(a), "b": str(b)}} for number, (a, b) in enumerate(places, start=1)}
    for name, more in (("study.json", {"runs": runs}), ("summary.json", {})):
        content = json.loads((folder / name).read_text(encoding="utf-8")) | more | {"count": len(runs)}
        (folder / name).write_text(json.dumps(content), encoding="utf-8")
    write_report([folder], tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "40,000" in page and ">199<" in page and "Only some runs are shown" in page


def test_a_sweep_gives_the_rate_at_65_and_the_start_of_pay_as_you_go(saved, tmp_path):
    text = """
    [[run]]
    options = ["pension-age-67"]
    [[run]]
    economy = "zero-growth"
    pay_as_you_go = true
    """
    runs = nenkin.sweep(saved(text), out=tmp_path / "out").runs
    later, paid = runs.iloc[-2], runs.iloc[-1]
    assert later.replacement_at_65 == pytest.approx(later.replacement_total * (1 - 24 * 0.004))
    assert paid.pay_as_you_go_from == paid.end_year_basic
    words = runs_words(tmp_path / "out")
    assert "If claimed at 65" in words and f"pay as you go from {paid.end_year_basic}" in words
    write_report([tmp_path / "out"], tmp_path / "page.html")
    assert "If claimed at 65" in (tmp_path / "page.html").read_text("utf-8")
