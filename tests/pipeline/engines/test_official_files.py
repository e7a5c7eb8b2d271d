"""The files that we write for an official stage, against those that the official stages write."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

import nenkin
from balancing_cases import made_up_case
from closeness import assert_same_record
from nenkin.assumptions.economy import read_economy
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.scenario import rules_of
from nenkin.files.folder import InputFolder
from nenkin.model.indexation import index_economy
from nenkin.model.stages import insured
from nenkin.pipeline import inputs_of
from nenkin.pipeline.engines.program.given_levels import with_reserve
from nenkin.pipeline.official.basic import read_basic
from nenkin.pipeline.official.employee_benefits import read_employee_benefits
from nenkin.pipeline.official.insured import read_insured
from nenkin.pipeline.official.levels import read_slide
from nenkin.pipeline.official.national import read_national
from nenkin.pipeline.official.writing import employee_benefits, factors
from nenkin.pipeline.official.writing.basic import write_basic
from nenkin.pipeline.official.writing.case import Case
from nenkin.pipeline.official.writing.insured import write_insured
from nenkin.pipeline.official.writing.national import write_national

# The files hold 15 digits.
RTOL = 1e-13


def rows_from(path, first_year):
    lines = [line.rstrip(b", ") for line in path.read_bytes().splitlines() if line.lstrip()[:1].isdigit()]
    rows = np.loadtxt(lines, delimiter=",")
    return rows[rows[:, 0] % 2000 >= first_year % 2000]


def line_widths(path):
    return [line.count(b",") for line in path.read_bytes().partition(b"#99")[2].splitlines()]


def test_the_official_files_survive_a_round_trip(stage_files, input_folder, tmp_path):
    case = Case(tmp_path, "3003")
    indexation = index_economy(read_economy(input_folder, "past-30-years"), current_law())
    persons, national = read_insured(stage_files), read_national(stage_files)
    employees = read_employee_benefits(stage_files)
    write_insured(case, persons)
    write_national(case, national)
    employee_benefits.write_basic_pensions(case, employees)
    employee_benefits.write_pay_and_pensions(case, employees, indexation.nominal)
    write_basic(case, read_basic(stage_files), aligned=False)
    for stage in ("national", "employee_benefits"):
        factors.write_revisions(case, indexation, stage)

    assert_same_record(read_insured(tmp_path), persons, 0)
    assert_same_record(read_national(tmp_path), national, RTOL)
    assert_same_record(read_employee_benefits(tmp_path), employees, RTOL)
    names = [path.relative_to(tmp_path) for path in tmp_path.rglob("*") if path.is_file()]
    assert all((stage_files / name).is_file() for name in names)
    for name in names:
        ours, theirs = tmp_path / name, stage_files / name
        if name.name.startswith(("KYOSHUTUKIN", "cuta", "kaite", "KOKUKAITE")):
            np.testing.assert_allclose(rows_from(ours, 2023), rows_from(theirs, 2023), rtol=1e-12, atol=1e-3)
        elif name.name.startswith("TUMATUMI"):
            np.testing.assert_allclose(rows_from(ours, 2022)[:, :-1], rows_from(theirs, 2022)[:, :-1], RTOL)
        elif name.name.startswith(("kiso", "DOKUZI")):
            assert line_widths(ours) == line_widths(theirs)
        elif name.name.startswith(("shus", "KISONENKIN")):
            assert len(line_widths(ours)) == len(line_widths(theirs))


def test_a_longer_contribution_period_is_written_as_two_runs(tmp_path):
    scenario = nenkin.Scenario(options=["contribution-45-years", "coverage-4"])
    persons = insured.project(inputs_of(scenario, None).insured, rules_of(scenario))
    write_insured(Case(tmp_path, "3003"), persons)
    assert (persons.category3 != persons.category3_unextended).any()
    assert_same_record(read_insured(tmp_path), persons, 0)


def test_past_service_and_given_levels_have_their_own_files(tmp_path):
    made_up, case = made_up_case(), Case(tmp_path, "3003", past_service=True)
    write_national(case, made_up.national)
    assert_same_record(read_national(tmp_path, past_service=True), made_up.national, RTOL)
    shared, accounts = made_up.run()
    factors.write_given_levels(case, shared.slide, accounts.earnings_slide)
    for path, slide in zip(
        sorted(tmp_path.rglob("cutr/*")), (shared.slide, accounts.earnings_slide), strict=True
    ):
        assert_same_record(read_slide(path), slide, RTOL)


def test_a_reserve_that_a_program_left_unrolled_is_rolled_forward():
    made_up = made_up_case()
    shared, _ = made_up.run()
    account = shared.account
    unrolled = replace(
        account, reserve=np.full_like(account.reserve, account.reserve[0]), income=0 * account.income
    )
    rolled = with_reserve(replace(shared, account=unrolled), SimpleNamespace(indexation=made_up.indexation))
    assert_same_record(rolled.account, account)


def test_the_economy_is_written_as_its_file(tmp_path):
    economy = inputs_of(nenkin.Scenario(economy="high-growth-cycle"), None).economy
    factors.write_economy(Case(tmp_path, "3201"), economy)
    assert_same_record(read_economy(InputFolder(tmp_path), "high-growth-cycle"), economy, RTOL)


@pytest.mark.parametrize("official_first", [True, False])
def test_official_output_is_compared_on_either_side(valuation, stage_files, official_first):
    def compare(scenario):
        sides = (stage_files, valuation / "expected" / scenario)
        return nenkin.compare(*(sides if official_first else sides[::-1]), rtol=1e-6)

    assert compare("past-30-years").matches
    assert not compare("high-growth").matches
