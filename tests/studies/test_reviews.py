"""Reviews know only the past. All is on the built-in sample."""

from dataclasses import replace
from itertools import repeat

import numpy as np
import pytest

import nenkin
from nenkin import InputError, Process, Scenario
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.scenario import rules_of
from nenkin.axes import ACCOUNT_YEAR
from nenkin.model.finance.slide import SlideRule
from nenkin.model.indexation.output import REVISION_YEAR
from nenkin.pipeline import economy_of, inputs_of, prepare
from nenkin.pipeline.benefits import project_benefits
from nenkin.pipeline.chain import balance_benefits
from nenkin.pipeline.workers import ONE_THREAD
from nenkin.reports import write_report
from nenkin.reports.terminal.study import paths_words
from nenkin.studies import runner
from nenkin.studies.figures import figures_of, reserve_ratios
from nenkin.studies.reviews.decision import Decision
from nenkin.studies.reviews.holding import hold_reviews, solved_slides
from nenkin.studies.reviews.schedule import economy_as_seen, review_years
from nenkin.studies.stochastic import plan_paths
from toy_study import in_this_process

YEARS = range(2029, 2075, 5)


def projected(scenario):
    inputs = inputs_of(scenario, None)
    prepared = prepare(inputs, rules_of(scenario), ONE_THREAD)
    return prepared, project_benefits(prepared, [economy_of(scenario, inputs)])[0]


@pytest.fixture(scope="module")
def plain():
    return projected(Scenario())


def with_returns(benefits, rate, first, last=ECONOMY_YEAR.last):
    """No benefit depends on the return, so nothing is projected again."""
    nominal = benefits.indexation.nominal
    returns = nominal.employees_yield.copy()
    returns[ECONOMY_YEAR.span(first, last)] = rate
    nominal = replace(nominal, employees_yield=returns, national_yield=returns)
    return replace(benefits, indexation=replace(benefits.indexation, nominal=nominal))


def reviewed(prepared, assumed, years, seen):
    decision = Decision.of(solved_slides(prepared, assumed, prepared.rules))
    return hold_reviews(decision, years, zip(repeat(prepared), seen))


def assert_equals_the_plain_run(prepared, benefits, years):
    expected = balance_benefits(prepared, benefits)
    path, figures = reviewed(prepared, benefits, years, repeat(benefits))
    for name, wanted in figures_of(expected).items():
        assert figures[name] == (pytest.approx(wanted, rel=1e-9) if isinstance(wanted, float) else wanted), (
            name
        )
    for slide in ("basic_slide", "earnings_slide"):
        found, level = (getattr(run.employee_accounts, slide).level for run in (path, expected))
        np.testing.assert_allclose(found, level, rtol=1e-9)
    for name, ratio in reserve_ratios(expected).items():
        np.testing.assert_allclose(reserve_ratios(path)[name], ratio, rtol=1e-9, atol=1e-9)
    assert figures["restarts_basic"] == figures["restarts_earnings"] == 0
    return figures


@pytest.mark.parametrize(
    ("changes", "low_return", "ending"),
    [
        ({}, False, "solved"),
        ({"balance.aligned": True}, False, "solved"),
        ({"balance.end_year_basic": 2040}, False, "fixed"),
        ({"balance.stop_at_floor": True, "balance.replacement_floor": 0.56}, False, "floor"),
        ({}, True, "no_balance"),
        ({"balance.pay_as_you_go": True}, True, "pay_as_you_go"),
    ],
)
def test_with_no_shocks_the_path_is_the_plain_run(plain, changes, low_return, ending):
    prepared, benefits = plain
    if low_return:
        # A slide this weak cannot make up for such a return.
        changes, benefits = changes | {"slide.share_basic": {2005: 0.1}}, with_returns(benefits, 0.0, 2025)
    prepared = replace(prepared, rules=prepared.rules.changed(changes))
    figures = assert_equals_the_plain_run(prepared, benefits, YEARS[::3] if changes else YEARS)
    assert figures["ending_basic"] == ending


def test_so_it_is_under_the_law_of_2025_with_actuals_and_a_cycle():
    scenario = Scenario(economy="past-30-years-cycle", law=2025, actuals=True)
    figures = assert_equals_the_plain_run(*projected(scenario), [2025, 2029, 2030, 2034, 2074])
    assert figures["end_year_earnings"] >= 2030


@pytest.fixture(scope="module")
def crash(plain):
    """Much of the reserves is lost in 2070, when both slides have ended."""
    prepared, benefits = plain
    crashed = with_returns(benefits, -0.3, 2070, 2070)
    return reviewed(prepared, benefits, [2069, 2074], [benefits, crashed, crashed]), crashed


def test_an_ended_slide_starts_again_and_earlier_cuts_stay(plain, crash):
    (path, figures), _ = crash
    before = balance_benefits(*plain).employee_accounts
    assert [review["restart_basic"] for review in figures["reviews"]] == [False, True]
    assert figures["restarts_basic"] == 1 and before.basic_slide.end_year < 2069
    level, at = path.employee_accounts.basic_slide.level, ACCOUNT_YEAR.at(2074)
    np.testing.assert_allclose(level[: at + 1], before.basic_slide.level[: at + 1], rtol=1e-12)
    assert level[at + 1, 0] < level[at, 0]
    # No shock follows the last review, so its decision meets the target exactly.
    assert figures["reserve_ratio_national"] == pytest.approx(1, abs=1e-9)


def test_a_late_answer_costs_more_than_foresight(plain, crash):
    (_, figures), crashed = crash
    foresight = figures_of(balance_benefits(plain[0], crashed))["replacement_total"]
    assert figures["replacement_total"] < figures["foresight_replacement_total"] == foresight


def test_a_shock_after_the_last_review_shows_in_the_reserves_alone(plain, crash):
    prepared, benefits = plain
    _, figures = reviewed(prepared, benefits, [2069], [benefits, crash[1]])
    assert figures["replacement_total"] == pytest.approx(
        figures["reviews"][0]["replacement_total"], rel=1e-12
    )
    assert figures["balanced_at_last_review"] and figures["ending_basic"] == "solved"
    assert not figures["balanced"] and figures["reserve_ratio_national"] < 1


def test_the_trigger_looks_five_years_ahead(plain):
    prepared, benefits = plain
    prepared = replace(prepared, rules=prepared.rules.changed({"balance.replacement_floor": 0.56}))
    crossing = balance_benefits(prepared, benefits).balanced.crossing_year
    _, figures = reviewed(prepared, benefits, [crossing - 6, crossing - 5], repeat(benefits))
    assert [review["trigger"] for review in figures["reviews"]] == [False, True]
    assert figures["first_trigger_year"] == crossing - 5


def test_a_slide_that_starts_again_carries_nothing_over(plain):
    prepared, benefits = plain
    rules, restart = prepared.rules, ACCOUNT_YEAR.at(2061)
    steps = np.ones((2, len(ACCOUNT_YEAR)))
    steps[:, restart - 1] = 0.5
    path = balance_benefits(replace(prepared, rules=Decision(steps).for_good(rules)), benefits)
    rate = np.maximum(prepared.basic.slide_rate, 0)
    revision = benefits.indexation.basic.revision[REVISION_YEAR.part(ACCOUNT_YEAR)]
    unbroken, anew = SlideRule(rate, revision), SlideRule(rate[restart - 1 :], revision[restart - 1 :])
    assert unbroken.wanted[restart].max() > anew.wanted[1].max(), "the case must have a carry-over to lose"
    level = path.basic.slide.level
    np.testing.assert_allclose(level[restart - 1, :-1] / level[restart, 1:], anew.divisor[1, 1:], rtol=1e-12)


def test_a_review_sees_the_path_up_to_the_year_before(plain):
    assumed = plain[1].economy
    path = replace(assumed, **{name: rates + 0.01 for name, _, rates in assumed.arrays()})
    for name, _, rates in economy_as_seen(2034, path, assumed).arrays():
        assert ECONOMY_YEAR.values[rates != getattr(assumed, name)].max() == 2033


@pytest.fixture(scope="module")
def twins(tmp_path_factory):
    """Two paths of deflation that are equal up to 2043, with reviews in 2044 and 2064."""
    folder = tmp_path_factory.mktemp("reviews")
    rows = [
        f"{name},{year},{'-0.5,0.3,1' if year < 2044 else later}"
        for name, later in (("boom", "2,2,5"), ("slump", "1,-0.2,-1"))
        for year in range(2035, 2064)
    ]
    header = "path,year,inflation_pct,real_wage_growth_pct,real_return_pct"
    (folder / "paths.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runner, "run_locally", in_this_process)
        return nenkin.stochastic(
            Scenario(), paths_file=folder / "paths.csv", review_every=20, out=folder / "out"
        )


def test_paths_that_are_equal_up_to_a_year_decide_alike_up_to_it(twins):
    decisions = twins.decisions.set_index(["year", "path"])
    assert decisions.loc[2044, "boom"].equals(decisions.loc[2044, "slump"])
    assert decisions.end_year_basic[2044, "boom"] != twins.summary["scenario"]["end_year_basic"]
    assert decisions.replacement_total[2064, "boom"] > decisions.replacement_total[2064, "slump"]
    spread = twins.quantiles.query("series == 'replacement_total'").set_index("year").eval("p99 - p01")
    assert spread.loc[:2044].max() == 0 < spread[2064]


def test_a_review_finds_the_rate_that_the_path_really_has(twins):
    found = twins.decisions.groupby("year").replacement_now.mean()
    assert twins.reviews["mean"].tolist() == pytest.approx(found.tolist(), rel=1e-12)


def test_the_summary_counts_what_the_tables_list(twins):
    summary, paths = twins.summary["reviews"], twins.paths
    by_review = twins.decisions.groupby("year")[["trigger", "restart_basic", "restart_earnings"]].mean()
    assert twins.reviews.set_index("year")[list(by_review)].equals(by_review)
    assert summary["trigger"]["paths"] == paths.first_trigger_year.count() > 0
    assert summary["restart"]["paths"] == paths.eval("restarts_basic + restarts_earnings > 0").sum() > 0
    hidden = 1 - paths.foresight_replacement_total.std() / paths.replacement_total.std()
    assert summary["spread_hidden_by_foresight"] == pytest.approx(hidden)


def test_the_terminal_and_the_page_say_what_reviews_show(twins, tmp_path):
    words = " ".join(paths_words(twins.summary).split())
    for part in ("Risks drawn", "law's trigger", "starts again", "Foresight hides", "would roll", "at 85"):
        assert part in words
    assert "whole future" not in words + twins.summary["note"]
    write_report([twins.folder], tmp_path / "page.html", "ja")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert all(part in page for part in ("調整が再開", "延ばせない", "変動させたリスク", "85歳"))
    assert "その将来全体が分かっている" not in page


def test_a_folder_is_not_resumed_with_other_reviews(twins):
    same = {"paths_file": twins.folder.parent / "paths.csv", "out": twins.folder}
    for changed in ({}, {"review_every": 20, "last_review": 2044}):
        with pytest.raises(InputError, match=r"other settings.*review"):
            nenkin.stochastic(Scenario(), **same | changed)


def test_the_years_of_the_reviews():
    assert list(review_years(5, None, current_law())) == list(YEARS)
    assert list(review_years(10, 2100, current_law()))[-1] == 2094
    assert list(review_years(5, None, current_law().changed({"balance.horizon_year": 2044})))[-1] == 2039


@pytest.mark.parametrize(
    ("scenario", "settings", "message"),
    [
        ({}, {"review_every": 0}, "review_every must be"),
        ({}, {"review_every": 2.5}, "review_every must be"),
        ({}, {"review_every": 60}, "first review in 2084"),
        ({}, {"last_review": 2074}, "without review_every"),
        ({}, {"review_every": 5, "last_review": 2028}, "from 2029 to 2119"),
        ({}, {"review_every": 5, "last_review": 2120}, "from 2029 to 2119"),
        ({"hold_replacement_rate": 0.5}, {"review_every": 5}, "hold_replacement_rate"),
    ],
)
def test_what_cannot_be_combined_is_refused_by_name(tmp_path, scenario, settings, message):
    with pytest.raises(InputError, match=message):
        nenkin.stochastic(Scenario(**scenario), out=tmp_path / "out", **settings)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("process", "every", "flag"),
    [(None, 5, "--review-every"), (Process(fertility_sd=0.1), None, "--fertility-sd")],
)
def test_a_path_that_a_plain_run_cannot_repeat_is_not_saved(process, every, flag):
    with pytest.raises(InputError, match=f"--save-path cannot be combined with {flag}"):
        plan_paths(Scenario(), 1, 1, process, None, None, every).number_of("1")
