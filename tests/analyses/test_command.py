"""`nenkin analyse` on users' own tables, and what it refuses."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

import nenkin
from nenkin import InputError
from nenkin.analyses.applied.request import FUNCTIONS
from nenkin.pipeline.results.detail import DETAIL_TABLES
from nenkin.reports.analyses.sections import of_folder, of_result

DOCS = Path(__file__).parents[2] / "docs" / "reference" / "analyses"


def written(path, header, rows, encoding="utf-8"):
    path.write_text("\n".join([header, *rows]) + "\n", encoding)
    return path


def edited(source, target, **changes):
    shutil.copytree(source, target)
    summary = json.loads((target / "summary.json").read_text("utf-8"))
    (target / "summary.json").write_text(json.dumps(summary | changes), "utf-8")
    return target


def test_the_command_prints_a_headline_on_any_console(tmp_path):
    table = written(
        tmp_path / "年金.csv", "年度;Insured;old_age_long", ["令和6;300;120", "R7;300;125"], "cp932"
    )
    arguments = [sys.executable, "-m", "nenkin", "analyse", "indicators", table, "--out", tmp_path / "out"]
    first, second = (subprocess.run(arguments, capture_output=True) for _ in range(2))
    assert first.returncode == 0 and b"Support ratio 2.50 in 2024 and 2.40 in 2025" in first.stdout
    assert second.returncode == 2 and b"never overwritten" in second.stderr


def test_own_tables_by_year(analyse, tmp_path):
    rows = [
        f"{year},{'50' * (year == 2020)},100,10,10,0%,{max(2030 - year, 0)}" for year in range(2020, 2100)
    ]
    header = "year,opening_reserve,earnings,contributions,outgo,return_rate,past_service_outgo"
    table = written(tmp_path / "plan.csv", header, rows)
    assert analyse("steady-state", table).groupby("measure").first().value.steady_state_rate == approx(0.1)
    sheets = analyse("balance-sheet", table, setting=["weights=0.5,0.5"])
    assert sheets[["assets", "liability"]].to_numpy().tolist() == [[850, 800], [50, 55]]
    steps = written(tmp_path / "steps.csv", "step,rate", ["2019 review,9.8", "mortality,9.9", "returns,9.85"])
    assert analyse("reconcile", steps).effect.tolist() == approx([0, 0.1, -0.05])
    assert len(of_folder(tmp_path / "out")) == 3


def test_own_tables_by_age(analyse, tmp_path):
    def table(header, row, ages):
        rows = [f"{year},{age},{row(age)}" for year in range(2030, 2080) for age in ages]
        return written(tmp_path / "table.csv", f"year,age,{header}", rows)

    flows = table("contributions,benefits", lambda age: "1,0" if age < 65 else "0,1.5", range(62, 67))
    settings = ["first_working_age=62", "last_working_age=64", "last_age=66"]
    assert analyse("cohorts", flows, setting=settings).query("complete").internal_return.abs().max() < 1e-9

    header = "population,death_rate,wage_growth,inflation,return_rate"
    toy = table(header, lambda age: f"1,{int(age == 84)},0,0,0", range(25, 85))
    assert analyse("swedish", toy).liability.to_numpy() == approx(240)

    header = "benefits,opening_reserve,contributions,return_rate,slide_factor,inflation,real_wage_growth"
    benefits = table(header, lambda age: "1,10,9,0,0.99,2%,1%" if age == 65 else "1,,,,,,", range(65, 75))
    levels = analyse("slide", benefits).query("age == 67").set_index("year")
    assert levels.level[2031] == approx(0.99**2)
    assert levels.reserve[2078] == approx(levels.outgo[2079])
    assert len(of_folder(tmp_path / "out")) == 3


@pytest.mark.parametrize(
    ("header", "row", "words"),
    [
        ("year,contribution,outgo,reserve", "2024,1,1,1", "column 2: unknown column 'contribution'"),
        ("year,contributions,outgo,reserve", "2024,1,#REF!,1", "line 2, column 3: outgo is '#REF!'"),
        ("year,contributions,outgo,reserve", "2024,1,1,1", "year 2024: the first year needs opening_reserve"),
        ("year,contributions,outgo,reserve", "2019,1,1,1", "the projection covers only 2024 to 2120"),
        ("year,contributions,wage_growth", "2024,1,2.1", "wage_growth must be a fraction"),
        ("scheme,year,contributions", "privat,2024,1", "Did you mean 'private'"),
        ("year,opening_reserve,contributions,outgo,reserve", "2024,290,41,52,295", "give both in one unit"),
    ],
)
def test_bad_actual_figures_are_refused(analysed_runs, analyse, tmp_path, header, row, words):
    with pytest.raises(InputError, match=f"actual.csv.*{words}"):
        analyse("gap", analysed_runs["base"], actual=written(tmp_path / "actual.csv", header, [row]))
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("name", "flags", "words"),
    [
        ("cohort return", {}, "Did you mean 'cohorts'"),
        ("gap", {}, "give --actual FILE"),
        ("reconcile", {}, "give --against RESULT"),
        ("slide", {"actual": Path("actual.csv")}, "slide takes no --actual"),
        ("slide", {"setting": ["horizon=soon"]}, "horizon must be a whole number"),
        ("slide", {"setting": ["horizon=2200"]}, "horizon must lie between"),
        ("steady-state", {"setting": ["valuation_year=2080"]}, "needs figures to 2144"),
        ("steady-state", {"setting": ["mean_return=5"]}, "mean_return must lie between"),
        ("balance-sheet", {"setting": ["weights=56,46"]}, "weights must be two fractions"),
        ("swedish", {"setting": ["accrual=0"]}, "accrual must lie between"),
        ("slide", {"setting": ["enacted=0.006,0.004"]}, "enacted factor must lie between"),
    ],
)
def test_bad_requests_are_refused(analysed_runs, analyse, name, flags, words):
    with pytest.raises(InputError, match=words):
        analyse(name, analysed_runs["base"], **flags)


def test_one_schemes_figures_are_not_taken_for_anothers(analysed_runs, analyse):
    with pytest.raises(InputError, match="name the scheme"):
        analyse("gap", analysed_runs["base"], actual=analysed_runs["base"] / "national.csv")
    with pytest.raises(InputError, match="like accounts"):
        analyse("gap", analysed_runs["base"], against=analysed_runs["aligned"])


def test_a_results_own_tables_can_be_given(analysed_runs, analyse):
    assert analyse("indicators", analysed_runs["base"] / "beneficiaries.csv").support_ratio.notna().all()


def test_a_sweep_is_no_result(analyse, tmp_path):
    (tmp_path / "summary.json").write_text('{"kind": "sweep"}', "utf-8")
    with pytest.raises(InputError, match="runs of nenkin sweep, and not one result"):
        analyse("indicators", tmp_path)


def test_an_earlier_folder_opens_and_says_what_it_lacks(analysed_runs, analyse, tmp_path):
    listed = nenkin.load(analysed_runs["base"]).summary["tables"]
    kept = {name: rows for name, rows in listed.items() if name not in DETAIL_TABLES}
    old = edited(analysed_runs["base"], tmp_path / "old", tables=kept)
    assert analyse("indicators", old).basic_cost_rate.notna().any()
    assert len(of_result(nenkin.load(old))) == 1
    for name in ("steady-state", "balance-sheet", "cohorts", "swedish", "slide"):
        with pytest.raises(InputError, match=r"lacks the table .* Run its scenario again"):
            analyse(name, old)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"inputs": {"kind": "sample", "digest": "0" * 64}}, "not the inputs of"),
        ({"inputs": {"kind": "official", "digest": "0" * 64}}, "Give --data PATH"),
        ({"replacement_total": 0.9}, "does not come out of its own scenario"),
        ({"engines": {"basic": "python", "national": "mine:project"}}, "was run with national=mine:project,"),
    ],
)
def test_a_rerun_must_be_the_results_own(analysed_runs, analyse, tmp_path, changes, words):
    with pytest.raises(InputError, match=words):
        analyse("balance-sheet", edited(analysed_runs["reformed"], tmp_path / "run", **changes))


@pytest.mark.parametrize(
    "changes", [{"inputs": {"kind": "sample", "digest": "0" * 64}}, {"engines": {"basic": "mine:project"}}]
)
def test_steady_state_does_without_a_second_run(analysed_runs, analyse, tmp_path, changes):
    other = edited(analysed_runs["reformed"], tmp_path / "run", **changes)
    measures = set(analyse("steady-state", other).measure)
    assert "minimum_rate" in measures and "scheme_full_funding_rate" not in measures


@pytest.mark.parametrize(
    ("name", "words"), [("reformed", "differ in their assumptions"), ("aligned", "like accounts")]
)
def test_what_is_no_amendment_is_refused(analysed_runs, analyse, name, words):
    with pytest.raises(InputError, match=words):
        analyse("steady-state", analysed_runs[name], against=analysed_runs["base"])


def test_a_failed_write_leaves_nothing(analysed_runs, analyse, tmp_path, monkeypatch):
    def link(source, target):
        if target.suffix == ".json":
            raise KeyboardInterrupt
        shutil.copyfile(source, target)

    monkeypatch.setattr("os.link", link)
    with pytest.raises(KeyboardInterrupt):
        analyse("indicators", analysed_runs["base"])
    assert list((tmp_path / "out").iterdir()) == []


def test_a_cut_off_analysis_is_not_reported(analysed_runs, analyse, tmp_path):
    analyse("indicators", analysed_runs["base"])[:5].to_csv(tmp_path / "out" / "indicators.csv")
    with pytest.raises(InputError, match="has 5 rows"):
        of_folder(tmp_path / "out")


def test_each_analysis_has_a_page_that_names_its_settings():
    for name, function in FUNCTIONS.items():
        page = (DOCS / f"{name}.md").read_text("utf-8")
        assert f"nenkin analyse {name}" in page
        assert [setting for setting in function.__kwdefaults__ or () if f"`{setting}`" not in page] == []
