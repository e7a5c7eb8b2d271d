"""The file of actuals: what is read from it, and what is refused."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin import InputError, Scenario
from nenkin.assumptions.actuals import ACTUALS_FILE, actual, last_actual_year, with_actuals
from nenkin.assumptions.actuals_file import FIGURES, read_actuals
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.rules.slides import enacted_factors
from nenkin.assumptions.scenario import rules_of
from nenkin.model.indexation import REVISION_YEAR, index_economy
from nenkin.model.sample import sample_economy

BUILT_IN = ACTUALS_FILE.read_text(encoding="utf-8")
NEXT_YEAR = [
    "inflation_pct,2026,2.0,provisional",
    "slide_basic_pct,2027,0.3",
    "slide_earnings_pct,2027,0.1",
    "revision_basic_pct,2027,2.2",
    "revision_earnings_pct,2027,2.4",
    "premium_yen,2028,18650",
]


def extended(folder, rows, encoding="utf-8"):
    (folder / "mine.csv").write_text(BUILT_IN + "\n".join(rows), encoding=encoding)
    return folder / "mine.csv"


def test_every_built_in_figure_has_a_status_a_date_and_a_source():
    rows = [fact.row for facts in read_actuals(ACTUALS_FILE).by_figure.values() for fact in facts.values()]
    assert len(rows) == len(BUILT_IN.splitlines()) - 1
    assert all(len(row.cells) == 6 and all(row.cells) for row in rows)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932"])
def test_a_copy_takes_a_later_year(tmp_path, encoding):
    rules = rules_of(
        Scenario(actuals_file=extended(tmp_path, [*NEXT_YEAR, "nominal_return_pct,令和8,▲3%,速報"], encoding))
    )
    assert enacted_factors(rules, "basic")[-3:] == pytest.approx((0.996, 0.998, 0.997))
    assert enacted_factors(rules, "earnings")[-3:] == pytest.approx((0.996, 0.999, 0.999))
    assert (last_actual_year(rules), actual(rules, "nominal_return")[2026]) == (2026, -0.03)

    indexation = index_economy(with_actuals(sample_economy("high-growth"), rules), rules)
    # Wages outgrow prices here, so older pensioners follow prices.
    assert indexation.basic.revision[REVISION_YEAR.at(2027), :2] == pytest.approx([1.025, 1.02])
    premiums = 17_000 * indexation.premium_index[ECONOMY_YEAR.span(2025, 2028)]
    assert premiums.round(-1).tolist() == [17_510, 17_920, 18_290, 18_650]


def test_a_file_turns_actuals_on_unless_they_are_turned_off(tmp_path):
    file = extended(tmp_path, [])
    assert rules_of(Scenario(actuals_file=file)) == rules_of(Scenario(actuals=True))
    assert rules_of(Scenario(actuals_file=file, actuals=False)) == rules_of(Scenario())


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["inflation,2026,2"], "unknown figure 'inflation'. Did you mean 'inflation_pct'"),
        (["inflation_pct,2025,2"], "given twice, first on line 4"),
        (["inflation_pct,2022,2"], "for 2023 to 2099"),
        (["inflation_pct,2027,2"], "but not for 2026"),
        (["inflation_pct,2026,0.02"], "looks like a fraction"),
        (["inflation_pct,2026,"], "value is missing"),
        (["inflation_pct,2026,2,guessed"], "unknown status"),
        (["slide_basic_pct,2027,-0.3"], "outside 0 to 10"),
        (["reserve_total_trillion,2025,3600000"], "outside 50 to 5000"),
        (NEXT_YEAR[:4], "also needs revision_earnings_pct of 2027"),
        (NEXT_YEAR[1:], "also needs inflation_pct of 2026"),
        ([*NEXT_YEAR[:4], "revision_earnings_pct,2027,1.4"], "do not fit its slides"),
        (["reserve_total_trillion,2027,400"], "needs the slides and revisions"),
        (["reserve_national_trillion,2023,12.5"], "the total or its parts"),
    ],
)
def test_a_wrong_row_is_refused_with_its_place(tmp_path, rows, words):
    with pytest.raises(InputError, match=rf"mine.csv, line \d+, column \d: .*{words}"):
        read_actuals(extended(tmp_path, rows))


@given(st.lists(st.tuples(st.sampled_from(list(FIGURES)), st.integers(2020, 2030), st.floats()), max_size=4))
def test_any_rows_give_rules_or_are_refused_in_words(tmp_path_factory, rows):
    file = extended(tmp_path_factory.getbasetemp(), [",".join(map(str, row)) for row in rows])
    with suppress(InputError):
        assert last_actual_year(rules_of(Scenario(actuals_file=file))) >= 2025
