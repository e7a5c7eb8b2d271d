"""The national stage on the valuation's files: the official hand-over, reforms and bad input."""

import shutil
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from closeness import assert_same_record
from nenkin.assumptions.economy import read_economy
from nenkin.assumptions.rules.in_force import current_law
from nenkin.assumptions.variants import Variants
from nenkin.axes import ACCOUNT_YEAR
from nenkin.errors import InputError
from nenkin.files.folder import InputFolder
from nenkin.model.indexation import index_economy
from nenkin.model.stages import insured, national
from nenkin.model.stages.national.axes import STATUS
from nenkin.model.stages.national.output import BASIC_ITEM
from nenkin.pipeline.official.insured import read_insured
from nenkin.pipeline.official.national import read_national

LAW = current_law()


@pytest.fixture(scope="session")
def inputs(input_folder):
    return national.read_inputs(input_folder, Variants(), LAW)


@pytest.fixture(scope="session")
def run(inputs, input_folder, stage_files):
    official_insured = read_insured(stage_files)
    economy = read_economy(input_folder, "past-30-years")

    def run(rules=LAW, inputs=inputs, people=official_insured, past_service_only=False):
        prepared = national.prepare(inputs, people, rules, past_service_only)
        return national.project(prepared, index_economy(economy, rules), rules)

    return run


@pytest.fixture(scope="session")
def baseline(run):
    return run()


@pytest.fixture(scope="session")
def insured_inputs(input_folder):
    return insured.read_inputs(input_folder, Variants(), LAW)


def yearly(result, item):
    return result.basic_pension[BASIC_ITEM.at(item)].sum(axis=-1)


def test_matches_the_official_hand_over(baseline, stage_files):
    assert_same_record(baseline, read_national(stage_files))


def test_a_prepared_stage_serves_many_economies(inputs, input_folder, stage_files, baseline):
    prepared = national.prepare(inputs, read_insured(stage_files), LAW)
    other, same = (
        national.project(prepared, index_economy(read_economy(input_folder, name), LAW), LAW)
        for name in ("high-growth", "past-30-years")
    )
    assert yearly(other, "old_age_paid")[-1] > yearly(same, "old_age_paid")[-1]
    assert_same_record(same, baseline, rtol=0)


def test_past_service_stops_awards_and_records_but_not_payers(run, baseline):
    past = run(past_service_only=True)
    served, later = ACCOUNT_YEAR.span(last=2024), ACCOUNT_YEAR.span(2025)
    assert np.array_equal(past.basic_pension[:, served], baseline.basic_pension[:, served])
    assert np.array_equal(past.category1_payers, baseline.category1_payers)
    assert not past.death_lump_sum[:, later].any()
    assert (yearly(past, "disability")[later] < yearly(baseline, "disability")[later]).all()
    assert not past.basic_pension[:, -1].any()


def test_correcting_the_swapped_mortality_raises_survivors_pensions_alone(run, baseline):
    corrected = run(LAW.changed({"slips.survivor_mortality_swapped": False}))
    changed = (corrected.basic_pension != baseline.basic_pension).any(axis=(1, 2))
    assert [BASIC_ITEM.labels[at] for at in np.flatnonzero(changed)] == ["survivor", "survivor_supplement"]
    assert (yearly(corrected, "survivor") > yearly(baseline, "survivor")).all()


@settings(max_examples=10)
@given(factor=st.floats(0.5, 2), year=st.integers(2026, 2100))
def test_a_new_full_pension_moves_running_and_new_pensions_alike(run, baseline, factor, year):
    amounts = LAW.entries("pension.full_basic_amount")
    reformed = run(LAW.changed({"pension.full_basic_amount": amounts | {year: factor * amounts[2004]}}))
    scale = np.where(ACCOUNT_YEAR.values >= year, factor, 1)
    for item in BASIC_ITEM.labels:
        expected = yearly(baseline, item) * (1 if "supplement" in item else scale)
        assert yearly(reformed, item) == pytest.approx(expected, rel=1e-12)
    assert reformed.widow_pension == pytest.approx(baseline.widow_pension * scale, rel=1e-12)
    assert np.array_equal(reformed.additional_pension, baseline.additional_pension)


@settings(max_examples=10)
@given(years=st.integers(41, 45), start=st.integers(2025, 2100))
def test_a_longer_period_adds_payers_and_pensions_from_its_start(run, insured_inputs, years, start):
    rules = LAW.changed({"contribution_period.years": years, "contribution_period.start_year": start})
    ordinary, longer = (run(law, people=insured.project(insured_inputs, law)) for law in (LAW, rules))
    before, after = ACCOUNT_YEAR.span(last=start - 1), ACCOUNT_YEAR.span(start + 1)
    assert np.allclose(longer.basic_pension[:, before], ordinary.basic_pension[:, before], rtol=1e-9, atol=0)
    assert (longer.category1_payers[after] > ordinary.category1_payers[after]).all()
    assert yearly(longer, "old_age_paid")[-1] > yearly(ordinary, "old_age_paid")[-1]
    assert (longer.basic_pension >= 0).all()


def test_the_liable_share_of_the_first_year_alone_comes_from_its_file(run, inputs, baseline):
    shares = inputs.payment.status_share.copy()
    shares[STATUS.at("liable")] *= 0.9
    changed = run(inputs=replace(inputs, payment=replace(inputs.payment, status_share=shares)))
    assert changed.category1_payers[0] < baseline.category1_payers[0]
    assert np.array_equal(changed.category1_payers[1:], baseline.category1_payers[1:])


def test_refuses_exemptions_for_more_than_everyone(run, inputs):
    shares = inputs.payment.status_share.copy()
    shares[STATUS.at("on_application"), 1, 10] = 1
    with pytest.raises(InputError, match=r"noufu_menjo2022\.csv.* sex women, year 2023, age 30"):
        run(inputs=replace(inputs, payment=replace(inputs.payment, status_share=shares)))


@pytest.mark.parametrize(
    ("name", "line", "replacement", "message"),
    [
        ("kisoritu/101_3f_dattairyoku.csv", 3, [b"1,21,1.5"], "line 3, column 3: 1.5 is above the maximum"),
        ("kisoritu/109_1m_nenreisokan.csv", 2, [b"21,20,900"], "line 2, column 3: 900 is above the maximum"),
        ("kisosu/07_1f_Gonen.csv", 2, [b"7,60,0,-1"], "line 2, column 4: -1 is below the minimum"),
        ("kisosu/01_1m_Hihokensha.csv", 5, [], "line 5, column 3: expected 23, found '24'"),
        ("kisosu/06_1m_Tsuro_Kyu.csv", 4, [b"6,1,62,0,0"], "line 4, column 6: a number is missing"),
    ],
)
def test_names_the_place_of_bad_input(input_folder, tmp_path, name, line, replacement, message):
    shutil.copytree(input_folder.root / "nat", tmp_path / "nat", copy_function=shutil.copyfile)
    path = tmp_path / "nat" / "base_data" / name
    lines = path.read_bytes().split(b"\n")
    lines[line - 1 : line] = replacement
    path.write_bytes(b"\n".join(lines))
    with pytest.raises(InputError, match=f"{path.name}, {message}"):
        national.read_inputs(InputFolder(tmp_path), Variants(), LAW)
