from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from nenkin.assumptions.economy import ECONOMY_FILES, ECONOMY_YEAR, Economy, read_economy
from nenkin.assumptions.rules.in_force import current_law
from nenkin.axes import YEAR
from nenkin.errors import InputError
from nenkin.files.folder import InputFolder
from nenkin.model.indexation import AMOUNT_AGE, AMOUNT_YEAR, REVISION_YEAR, index_economy, indexed_amount
from nenkin.model.indexation.rounding import round_decimal, round_scaled
from nenkin.pipeline.official.files import find_file, read_table

LAW = current_law()
NEW, OLDEST = AMOUNT_AGE.at(67), AMOUNT_AGE.at(115)


def economy_from(year, inflation, real_wage_growth):
    """Nothing moves before the year."""
    later = ECONOMY_YEAR.values >= year
    return Economy(later * inflation, later * real_wage_growth, later * 0.02, later * 0.01)


def wild_economy(seed):
    inflation, wages = np.random.default_rng(seed).normal(0.005, 0.03, (2, len(ECONOMY_YEAR)))
    return economy_from(2023, inflation, wages)


@pytest.fixture(scope="module")
def official(input_folder):
    return index_economy(read_economy(input_folder, "past-30-years"), LAW)


def test_revisions_match_the_official_files(official, stage_files):
    for pattern, ours in {
        "nat/data/KOKUKAITE-*": official.basic.revision,
        "emp/rslt/u-rev/kaite/kaitea-*": official.employees.paid_flat_revision,
        "emp/rslt/u-rev/kaite/kaiteb-*": official.employees.paid_earnings_revision,
    }.items():
        assert_allclose(ours, read_table(find_file(stage_files, pattern, past_service=False))[:, 1:], 1e-13)


def test_enacted_figures(official):
    assert official.basic.full_pension[AMOUNT_YEAR.at(2020), NEW] == 781_700
    assert official.premium_index[ECONOMY_YEAR.span(2024, 2025)].tolist() == [0.999, 1.03]
    employees = official.employees
    assert_allclose(employees.new_revision[ECONOMY_YEAR.span(2021, 2024)], [0.999, 0.996, 1.028, 1.031])
    assert_allclose(employees.older_revision[ECONOMY_YEAR.span(2021, 2024)], [0.999, 0.996, 1.025, 1.031])
    assert employees.wage_index[:3].tolist() == [1, 1.014, 1.034]
    assert employees.flat_index[:4].tolist() == [1, 0.996, 1.024, 1.056]
    assert employees.former_revaluation[REVISION_YEAR.span(2021, 2024)].tolist() == [0.9, 0.904, 0.879, 0.853]
    assert employees.disposable_index[-1] == 0.953
    assert employees.opening_flat_level == 0.971


@pytest.mark.parametrize("name", ECONOMY_FILES)
def test_an_economy_repeats_its_last_year(input_folder, name):
    for _, _, series in read_economy(input_folder, name).arrays():
        assert (series[ECONOMY_YEAR.span(2120)] == series[-1]).all()


def test_new_pensions_follow_wages_and_older_ones_prices():
    indexation = index_economy(economy_from(2025, 0.02, 0.01), LAW)
    year = REVISION_YEAR.at(2035)
    assert_allclose(indexation.basic.revision[year, :2], [1.02 * 1.01, 1.02])
    assert_allclose(indexation.employees.paid_earnings_revision[year, :2], [1.02 * 1.01, 1.02])
    assert_allclose(indexation.nominal.national_yield[-1], 1.02 * 1.01 - 1)
    assert_allclose(indexation.premium_index[-1] / indexation.premium_index[-2], 1.02 * 1.01)


def test_all_pensions_follow_wages_that_lag_prices():
    indexation = index_economy(economy_from(2025, 0.02, -0.01), LAW)
    assert_allclose(indexation.basic.revision[-1], 1.02 * 0.99)
    assert_allclose(indexation.employees.flat_revision[-1], 1.02 * 0.99)


def test_a_cohort_on_the_floor_follows_wages():
    indexation = index_economy(economy_from(2025, 0.0, 0.02), LAW)
    assert_allclose(indexation.basic.index[-1, OLDEST], 0.8 * indexation.basic.index[-1, NEW])
    assert_allclose(indexation.basic.revision[-1, -1], 1.02)
    assert_allclose(indexation.employees.paid_earnings_revision[-1, -1], 1.02)
    assert_allclose(indexation.employees.paid_flat_revision[-1, -1], 1.02)
    assert indexation.employees.flat_revision[-1, -1] == 1


def test_an_amount_rounded_up_holds_until_the_index_moves():
    basic = index_economy(economy_from(2029, 0.0001, 0.0), LAW).basic
    stated = 1060 / basic.index[REVISION_YEAR.at(2024), NEW]
    amount = indexed_amount(stated, basic, LAW)[AMOUNT_YEAR.span(2024, 2030), NEW]
    assert_allclose(amount, [1100] * 6 + [1060 * 1.0001])


def test_the_full_pension_follows_its_rule_year_by_year():
    economy = economy_from(2025, 0.02, 0.01)
    reform = LAW.changed({"pension.full_basic_amount": {2004: 780_900, 2040: 2 * 780_900}})
    ratio = index_economy(economy, reform).basic.full_pension / index_economy(economy, LAW).basic.full_pension
    assert_allclose(ratio[:, NEW], np.where(AMOUNT_YEAR.values >= 2040, 2, 1))


@given(st.integers(0, 2**32))
def test_indices_compound_their_revisions_and_keep_the_floor(seed):
    indexation = index_economy(wild_economy(seed), LAW)
    basic, employees = indexation.basic, indexation.employees
    later = REVISION_YEAR.at(2025)
    assert_allclose(
        basic.index[later:, 1:], basic.index[later - 1 : -1, :-1] * basic.revision_all_ages[later:, 1:]
    )
    assert (basic.index[:, NEW:] >= 0.8 * basic.index[:, [NEW]]).all()
    assert (employees.older_revision <= employees.new_revision)[ECONOMY_YEAR.span(2021)].all()
    growth = employees.earnings_index[YEAR.span(2025)] / employees.earnings_index[YEAR.span(2024, 2124)]
    assert_allclose(growth, basic.revision[later:, 0])


@given(st.integers(0, 2**32), st.integers(2025, 2124))
def test_a_revision_looks_only_at_earlier_years(seed, year):
    economy = wild_economy(seed)
    changed = replace(economy, inflation=economy.inflation + 0.01 * (ECONOMY_YEAR.values >= year))
    before, after = (index_economy(each, LAW).basic.revision for each in (economy, changed))
    assert_array_equal(before[REVISION_YEAR.span(last=year)], after[REVISION_YEAR.span(last=year)])
    assert after[REVISION_YEAR.at(year + 1), 0] > before[REVISION_YEAR.at(year + 1), 0]


@given(st.lists(st.integers(-4000, 4000), min_size=1))
def test_the_two_roundings_at_and_between_ties(halves):
    values = np.array(halves) / 2000
    assert round_decimal(values).tolist() == [round(value, 3) for value in values.tolist()]
    away = [float(Decimal(value * 1000).quantize(1, ROUND_HALF_UP)) / 1000 for value in values.tolist()]
    assert round_scaled(values).tolist() == away


def test_an_absurd_economy_is_bad_input():
    with pytest.raises(InputError, match="not a finite number at year"):
        index_economy(economy_from(2025, 1e9, 0.0), LAW)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda rows: rows[:100], "line 101.*ends 20 or more rows early"),
        (lambda rows: rows[:30] + rows[31:], "line 31, column 1: expected 31"),
        (lambda rows: [*rows[:4], "5,1,1,0,0,0,-100", *rows[5:]], "line 5, column 7: -100 is below"),
    ],
)
def test_a_damaged_economy_file_is_refused(tmp_path, edit, message):
    path = tmp_path / "emp/data/u-rev/econ/econ-3003.csv"
    path.parent.mkdir(parents=True)
    path.write_text("\n".join(edit([f"{year},1,1,0,0,0,2" for year in range(1, 121)])), encoding="ascii")
    with pytest.raises(InputError, match=message):
        read_economy(InputFolder(tmp_path), "past-30-years")


def test_an_unknown_economy_is_refused(tmp_path):
    with pytest.raises(InputError, match="Did you mean 'high-growth'"):
        read_economy(InputFolder(tmp_path), "hi-growth")
