"""A user's function as an engine, and the shadow run, on the sample."""

import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import nenkin
from nenkin import InputError, Scenario, StageError
from nenkin.assumptions.rules import current_law
from nenkin.comparison.shadow import shadow
from nenkin.model.stages import STAGES, insured
from nenkin.pipeline import inputs_of
from nenkin.pipeline.engines.answer import declared_arrays
from nenkin.pipeline.engines.choice import choices_of, choose_engines
from nenkin.pipeline.engines.task import OUTPUTS
from nenkin.reports.terminal.shadow import shadow_report

MINE = """
def dearer(task):
    answer = task.compiled()
    _, (_, years), (_, ages) = task.labels("basic_pension")
    answer["basic_pension"][0, years.index(2040):, ages.index(70):] *= 1.1
    return answer

def broken(task):
    return 1 / 0
"""


def command(folder, *arguments):
    """-P leaves the current folder off the path, as the installed command does."""
    words = [sys.executable, "-P", "-m", "nenkin", *arguments]
    return subprocess.run(words, cwd=folder, capture_output=True, encoding="utf-8")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "mine.py").write_text(MINE, "utf-8")
    return tmp_path


@pytest.fixture(scope="module")
def first_stage():
    inputs = inputs_of(Scenario(), None)

    def run(function):
        engines = choose_engines({"insured": function}, Scenario(), None)
        engines = engines.knowing(inputs=inputs, rules=current_law())
        return engines.run("insured", lambda: insured.project(inputs.insured, current_law()))

    return run


def test_engines_that_pass_the_compiled_answer_on_change_no_figure():
    seen = []

    def same(task):
        seen.append((task.stage, task.past_service, task.given is not None))
        return task.compiled()

    scenario = Scenario(options=["aligned-adjustment", "no-earnings-test"], past_service=True)
    plain, passed_on = nenkin.run(scenario), nenkin.run(scenario, engines=dict.fromkeys(STAGES, same))
    assert nenkin.compare(plain, passed_on, rtol=0).matches
    assert {("basic", False, True), ("national", True, False), ("employee_accounts", True, True)} < set(seen)
    assert set(plain.summary["engines"].values()) == {"compiled"}
    assert all(name.endswith(".same") for name in passed_on.summary["engines"].values())


def test_the_command_line_records_its_engines(folder):
    done = command(
        folder, "run", "--engine", "national=mine:dearer", "--engine", "basic=python", "--out", "run"
    )
    assert done.returncode == 0, done.stderr
    recorded = json.loads((folder / "run" / "summary.json").read_text("utf-8"))["engines"]
    assert recorded == dict.fromkeys(STAGES, "compiled") | {"national": "mine:dearer", "basic": "python"}


def test_a_failing_engine_is_status_3_and_leaves_no_result(folder):
    done = command(folder, "run", "--engine", "insured=mine.py:broken", "--out", "run")
    assert done.returncode == 3
    assert re.search(
        r"insured failed in engine mine.py:broken: ZeroDivisionError.*mine.py, line 9", done.stderr
    )
    assert "Traceback" not in done.stderr
    assert not (folder / "run").exists()


def test_a_shadow_run_names_the_first_cell_and_the_effect(folder):
    done = command(folder, "shadow", "--engine", "national=mine:dearer")
    assert done.returncode == 1, done.stderr
    assert "They first differ at basic_pension, item old_age_paid, year 2040, age 70" in done.stdout
    assert re.search(r"Replacement rate, basic .* -\d\.\d+ points", done.stdout)


def test_a_shadow_run_compares_each_call():
    def late(task):
        answer = task.compiled()
        answer["adjusted.special_subsidy"][-1] *= 1.001 if task.given else 1
        return answer

    scenario = Scenario(options=["aligned-adjustment"])
    outcome = shadow(scenario, "basic", ("python", late), None, None, 1e-9)
    assert [bool(call.differing) for call in outcome.verdicts[0].calls] == [False, True]
    assert "in call 2 of 2 at adjusted.special_subsidy, year 2125" in shadow_report(outcome)


def test_a_shadow_run_passes_over_the_basic_pension_that_a_lifted_earnings_test_would_pay():
    def like_the_official_program(task):
        answer = task.compiled()
        answer["basic_pension"] *= 1.001 if task.rules.by_name["earnings_test.lifted_share"].latest else 1
        return answer

    scenario, engines = Scenario(options=["no-earnings-test"]), ("compiled", like_the_official_program)
    assert not shadow(scenario, "employee_benefits", engines, None, None, 1e-9).differs


def test_the_first_cell_is_the_youngest_of_any_array_even_if_a_later_stage_fails():
    def wrong(task):
        answer = task.compiled()
        answer["population"][-1, :, 60] *= 2
        answer["category3_unextended"][-1, :, 10] += 100
        answer["slide_rate"][-1] = 1
        return answer

    def no_payers(task):
        return {name: 0 * array for name, array in task.compiled().items()}

    report = shadow_report(shadow(Scenario(), "insured", ("compiled", wrong), None, None, 1e-9))
    assert re.search("They first differ at category3_unextended, year 2125, .*age 25", report)
    report = shadow_report(shadow(Scenario(), "insured", ("compiled", no_payers), None, None, 1e-9))
    assert "They first differ at" in report and "does not finish. Stage basic failed" in report


def overwrite_an_input(task):
    next(task.inputs.arrays())[2][...] = 0


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda task: None, "returned NoneType, not a dictionary"),
        (lambda task: {}, "did not return population"),
        (lambda task: task.compiled() | {"slide_rates": 0}, "Did you mean 'slide_rate'"),
        (lambda task: task.compiled() | {"slide_rate": [0.1]}, "has shape (1,), but its axes are (year 121)"),
        (lambda task: task.compiled() | {"slide_rate": ["0.1"] * 121}, "not an array of real numbers"),
        (lambda task: task.compiled() | {"slide_rate": [0, np.nan] * 60 + [0]}, "finite number at year 2006"),
        (lambda task: task.labels("populaton"), "Did you mean 'population'"),
        (lambda task: sys.exit(0), "SystemExit"),
        (overwrite_an_input, "read-only"),
    ],
)
def test_a_wrong_answer_is_the_stages_failure(first_stage, function, words):
    with pytest.raises(StageError, match=re.escape(words)):
        first_stage(function)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["basic"], "STAGE=ENGINE"),
        (["basics=python"], "Did you mean 'basic'"),
        (["basic=pyhton"], "Did you mean 'python'"),
        (["national=python"], "has no python engine"),
        (["basic=python", "basic=compiled"], "two engines"),
        (["basic=no_such_module:project"], "no module 'no_such_module'"),
        (["basic=json.no_such_module:project"], "no module"),
        (["basic=json:lods"], "Did you mean 'loads'"),
        (["basic=absent.py:project"], "no such file"),
        (["basic=absent.toml"], "absent.toml"),
    ],
)
def test_a_wrong_choice_is_bad_input(flags, words, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    with pytest.raises(InputError, match=words):
        choose_engines(choices_of(flags), Scenario(), None)


def test_a_default_run_imports_no_engine():
    code = "import sys, nenkin.cli.app, nenkin.pipeline; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], encoding="utf-8").split()
    assert "nenkin.pipeline.chain" in modules
    assert not [
        name
        for name in modules
        if name.startswith(("nenkin.pipeline.engines", "nenkin.pipeline.official", "nenkin.port"))
    ]


def test_the_reference_lists_every_array_of_an_answer():
    """They are public: an engine that returns them today must work in every later release."""
    page = (Path(__file__).parents[3] / "docs" / "reference" / "engines.md").read_text("utf-8")
    for stage, kind in OUTPUTS.items():
        section = page.split(f"### `{stage}`")[1].split("\n#")[0]
        rows = re.findall(r"^\| (?:`(\w+\.)`[^|]*)? ?\| (`.*`) \| (.*) \|$", section, re.MULTILINE)
        listed = {group + name: axes for group, names, axes in rows for name in re.findall(r"`(\w+)`", names)}
        declared = {name: [axis.name for axis in axes] for name, axes in declared_arrays(kind).items()}
        assert {
            name: [axis.split()[0] for axis in axes.split(", ")] for name, axes in listed.items()
        } == declared


@pytest.mark.parametrize("line", ["from nenkin.engines.task import Task", "from nenkin.axes import GONE"])
def test_a_copy_of_an_older_python_engine_is_told_where_the_new_one_is(tmp_path, line):
    (tmp_path / "my_basic.py").write_text(line, "utf-8")
    with pytest.raises(StageError, match="internal part of nenkin") as refusal:
        choose_engines({"basic": f"{tmp_path / 'my_basic.py'}:project"}, Scenario(), None)
    assert Path(re.search(r"new copy from (.*), and", str(refusal.value))[1], "basic.py").is_file()
