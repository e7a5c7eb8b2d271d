"""`basic` and `employee_accounts`, each alone, on the official files."""

import shutil

import numpy as np
import pytest

from balancing_cases import rules_with
from closeness import assert_same_record
from nenkin.assumptions.economy import read_economy
from nenkin.assumptions.rules.in_force import current_law
from nenkin.assumptions.variants import Variants
from nenkin.axes import ACCOUNT_YEAR, YEAR
from nenkin.errors import InputError
from nenkin.files.folder import InputFolder
from nenkin.model.indexation import index_economy
from nenkin.model.stages import basic, employee_accounts
from nenkin.model.stages.insured.output import INSURED_AGE
from nenkin.pipeline.official.basic import read_basic
from nenkin.pipeline.official.blocks import BlockFile
from nenkin.pipeline.official.employee_accounts import read_employee_accounts
from nenkin.pipeline.official.employee_benefits import read_employee_benefits
from nenkin.pipeline.official.insured import read_insured
from nenkin.pipeline.official.national import read_national

RULES = current_law()


@pytest.fixture(scope="module")
def insured(stage_files):
    return read_insured(stage_files)


@pytest.fixture(scope="module")
def employees(stage_files):
    return read_employee_benefits(stage_files)


@pytest.fixture(scope="module")
def indexation(input_folder):
    return index_economy(read_economy(input_folder, "past-30-years"), RULES)


def prepared(stage, folder, insured, rules=RULES):
    return stage.prepare(stage.read_inputs(folder, Variants(), rules), insured, rules)


def test_basic_matches(input_folder, stage_files, insured, employees, indexation):
    national = read_national(stage_files)
    ours = basic.project(prepared(basic, input_folder, insured), national, employees, indexation, RULES)
    # The official record comes first, as it lacks the arrays that no file holds.
    assert_same_record(read_basic(stage_files), ours)
    assert (ours.slide.end_year, ours.outlook.balanced) == (2057, True)


def test_employee_accounts_match(input_folder, stage_files, insured, employees, indexation):
    ready = prepared(employee_accounts, input_folder, insured)
    ours = employee_accounts.project(ready, employees, read_basic(stage_files), indexation, RULES)
    assert_same_record(read_employee_accounts(stage_files), ours)
    assert (ours.earnings_slide.end_year, ours.outlook.balanced) == (2026, True)


def test_a_longer_contribution_period_adds_an_age_at_each_step(input_folder, insured):
    rules = rules_with(contribution_period__years=42, contribution_period__start_year=2040)
    counted = prepared(basic, input_folder, insured, rules).employee_contributors
    covered = insured.members + insured.category3_by_scheme
    last_age = {2038: 59, 2039: 59, 2040: 60, 2041: 60, 2042: 60, 2043: 61, 2044: 61, 2045: 61, 2046: 61}
    ends = [covered[:, YEAR.at(y), :, INSURED_AGE.span(20, x)].sum(axis=(1, 2)) for y, x in last_age.items()]
    means = np.add(ends[:-1], ends[1:]).T / 2
    np.testing.assert_array_equal(counted[:, ACCOUNT_YEAR.span(2039, 2046)], means)


@pytest.mark.parametrize(
    ("stage", "name"),
    [
        (basic, "bas/base_data/hoken17000.csv"),
        (basic, "bas/base_data/yuushi2024.csv"),
        (basic, "bas/base_data/zisseki_hosei.csv"),
        (employee_accounts, "emp/data/ez-arev/nof2024.csv"),
    ],
)
@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda lines: lines[:-1], "ends 1 or more rows early"),
        (lambda lines: lines[:3] + lines[4:], "missing, shifted or given twice"),
        (lambda lines: [*lines[:3], lines[3].replace(b",", b",-", 1), *lines[4:]], "line 4, column 2"),
    ],
)
def test_a_damaged_input_is_refused(input_folder, tmp_path, stage, name, damage, cause):
    path = tmp_path / name
    shutil.copytree((input_folder.root / name).parent, path.parent, copy_function=shutil.copyfile)
    path.write_bytes(b"\n".join(damage(path.read_bytes().strip().splitlines())))
    with pytest.raises(InputError, match=cause) as refusal:
        stage.read_inputs(InputFolder(tmp_path), Variants(), RULES)
    assert path.name in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("other\n22,1\n23,2\n", "no line starts with 'title'"),
        ("title\n22,1\nnext\n23,2\n", "one row for each year"),
        ("title\n22,1\n23\n", "not a table of 2 numbers"),
        ("title\n", "block of numbers is missing"),
    ],
)
def test_a_damaged_block_is_refused(tmp_path, text, cause):
    path = tmp_path / "blocks.csv"
    path.write_text(text, encoding="ascii")
    with pytest.raises(InputError, match=cause):
        file = BlockFile(path)
        file.seek("title")
        file.yearly(np.array([22, 23]), 2)
