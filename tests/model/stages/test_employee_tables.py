from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nenkin.assumptions.economy import read_economy
from nenkin.assumptions.rules.in_force import current_law
from nenkin.assumptions.variants import Variants
from nenkin.axes import YEAR
from nenkin.errors import InputError
from nenkin.files.cells import parse_cells
from nenkin.files.sheet import Sheet
from nenkin.model.indexation import REVISION_YEAR, index_economy
from nenkin.model.stages.employee_benefits.inputs import GROUPS, Group, read_inputs
from nenkin.model.stages.employee_benefits.inputs.axes import (
    AGE,
    BIRTH_YEAR,
    CLASS_OF,
    COMPONENT,
    KIND,
    KIND_AND_CLASS,
    LIFE_YEAR,
    MEMBER_AGE,
    SERVICE_RECORD,
)
from nenkin.model.stages.employee_benefits.inputs.rate_files import read_rates, read_survivor_shares
from nenkin.model.stages.employee_benefits.inputs.records import EARNINGS_ITEM, SERVICE_ITEM, Careers
from nenkin.model.stages.employee_benefits.inputs.stock_files import read_member_stock, read_pensioner_stock
from nenkin.model.stages.employee_benefits.tables import History, economy_tables, history_of, prepare_tables
from nenkin.model.stages.employee_benefits.tables.member_stocks import starting_service
from nenkin.model.stages.employee_benefits.tables.pensioner_stocks import starting_pensioners
from nenkin.model.stages.employee_benefits.tables.statute import statutes
from nenkin.pipeline.official.insured import read_insured

LAW = current_law()
MEN, WOMEN, MINERS = GROUPS[:3]
OFFICIAL_LEVEL = History(opening_flat_level=0.971, wage_index_2022=1.014, revision_gaps=())
SEEDS = st.integers(0, 2**32 - 1)


@pytest.fixture(scope="module")
def inputs(input_folder):
    return read_inputs(input_folder, Variants(), LAW)


@pytest.fixture(scope="module")
def indexation(input_folder):
    return index_economy(read_economy(input_folder, "past-30-years"), LAW)


@pytest.fixture(scope="module")
def insured(stage_files):
    return read_insured(stage_files)


@pytest.fixture(scope="module")
def prepare(inputs, insured, indexation):
    def by_group(changes=None, inputs=inputs, insured=insured):
        tables = prepare_tables(inputs, insured, history_of(indexation), LAW.changed(changes or {}))
        return {group: tables(group) for group in GROUPS}

    return by_group


@pytest.fixture(scope="module")
def tables(prepare):
    return prepare()


def sheet_of(lines):
    text = "\n".join(lines)
    return Sheet("stock.csv", parse_cells(text.encode()), lambda: text)


def stock_lines(blocks, first_age, spell=str):
    lines = []
    for block in blocks.tolist():
        lines.append("age,0,1,2")
        lines += [",".join([str(first_age + at), *map(spell, row)]) for at, row in enumerate(block)]
    return lines


@pytest.fixture(scope="module")
def member_lines():
    return stock_lines(np.ones((77, 76, 52), dtype=int), 14)


def test_amounts_are_those_enacted_for_2021():
    statute = statutes(OFFICIAL_LEVEL, LAW)[MEN]
    assert (statute.full_basic, statute.disability_minimum, statute.flat_unit) == (780_900, 585_700, 19_524)
    assert (statute.spouse_amount, statute.third_child_amount) == (224_700, 74_900)
    assert statute.special_amount[BIRTH_YEAR.at(1943)] == 165_700


def test_only_private_women_and_miners_have_later_schedules():
    born = BIRTH_YEAR.at(1961)
    ages = {group: law.earnings_pension_age[born] for group, law in statutes(OFFICIAL_LEVEL, LAW).items()}
    assert ages == dict.fromkeys(GROUPS, 65) | {WOMEN: 62, MINERS: 62}


@given(years=st.integers(40, 45), start=st.integers(2025, 2100))
def test_a_longer_contribution_period_comes_in_by_steps(years, start):
    rules = LAW.changed({"contribution_period.years": years, "contribution_period.start_year": start})
    statute = statutes(OFFICIAL_LEVEL, rules)[MEN]
    in_force = statute.basic_years_in_force
    assert (in_force[: YEAR.at(start)] == 40).all()
    assert (in_force[:, : BIRTH_YEAR.at(start - 60)] == 40).all()
    assert set(np.diff(in_force[:, BIRTH_YEAR.at(2021)])) <= {0, 1}
    assert in_force[YEAR.at(start), BIRTH_YEAR.at(start - 60)] == min(years, 41)
    assert statute.full_basic_years[-1] == years


def test_economy_tables_hold_the_enacted_revisions(indexation):
    economy = economy_tables(indexation)
    enacted = REVISION_YEAR.span(2021, 2024)
    assert economy.wage_revision[enacted] == pytest.approx([0.999, 0.996, 1.028, 1.031], rel=1e-12)
    assert economy.price_revision[enacted] == pytest.approx([0.999, 0.996, 1.025, 1.031], rel=1e-12)
    assert economy.flat_index[:4] == pytest.approx([1, 0.996, 1.024, 1.056], rel=1e-12)
    assert economy.former_pay_factor[:4] == pytest.approx([0.9, 0.904, 0.879, 0.853], rel=1e-12)


def test_official_economies_share_one_history(input_folder, indexation):
    other = index_economy(read_economy(input_folder, "high-growth-cycle"), LAW)
    assert len({history_of(other), history_of(indexation)}) == 1


def test_targets_under_70_add_up_to_the_insured(tables, insured):
    total = sum(table.targets.regular_target + table.targets.part_time_target for table in tables.values())
    # Each class is rounded on its own.
    assert np.abs(total[:, AGE.span(15, 69)] - insured.members.sum(axis=(0, 2))[:, :55]).max() <= 4


def test_lapses_are_probabilities_and_nobody_outlives_the_last_age(tables):
    for table in tables.values():
        for _, _, lapse in table.lapses.arrays():
            assert lapse.min() >= 0
            assert lapse.max() <= 1
            assert (lapse[:, -1] == 1).all()


def test_the_pay_gap_narrows_and_leaves_the_mean_alone(tables):
    ages = AGE.span(20, 69)
    men, women = (tables[group].pay.entry_pay[:, ages] for group in (MEN, WOMEN))
    weights = [tables[group].targets.regular_target[1:, ages] for group in (MEN, WOMEN)]
    np.testing.assert_allclose(
        np.diff(men, axis=0) * weights[0], -np.diff(women, axis=0) * weights[1], rtol=1e-9
    )
    np.testing.assert_allclose((men - women)[-1], (men - women)[0] * 0.987**19, rtol=1e-9)


@pytest.mark.parametrize("start", [2025, 2027, 2100])
def test_a_coverage_option_sets_part_time_pay_from_its_year(prepare, insured, start):
    newcomers = np.zeros_like(insured.newly_covered_by_option)
    newcomers[0, YEAR.span(start)] = insured.private_part_time[YEAR.span(start)] / 2
    changes = {"coverage.extent": 5, "coverage.start_year": start}
    pay = prepare(changes, insured=replace(insured, newly_covered_by_option=newcomers))[MEN].pay
    monthly = pay.part_time_entry_pay[YEAR.span(start - 1, start + 1), AGE.at(40)] * 1.014 / 12
    assert monthly == pytest.approx([169_000, 88_000, (169_000 + 88_000) / 2], rel=1e-12)


def test_old_law_cohorts_keep_their_paid_share(tables):
    for table in tables.values():
        share = table.paid_shares.paid_share[1:, KIND.at("old_long_retired"), AGE.span(45)]
        np.testing.assert_array_equal(share[1:, 1:], share[:-1, :-1])
        assert np.ptp(share) > 0


@pytest.mark.parametrize(
    ("slip", "group"),
    [
        ("private_mortality_single_year_base", MEN),
        ("mutual_aid_mortality_scaled_twice", Group("local_civil", "men")),
    ],
)
def test_corrected_mortality_is_scaled_like_every_other_rate(prepare, tables, inputs, slip, group):
    life_table = inputs.life_table[0, :, AGE.at(50)]
    improvement = life_table[LIFE_YEAR.at(2040)] / life_table[LIFE_YEAR.span(2019, 2021)].mean()
    expected = pytest.approx(inputs.groups[group].rates.death[AGE.at(50)] * improvement, rel=1e-12)
    cell = YEAR.at(2040), AGE.at(50)
    assert prepare({f"slips.{slip}": False})[group].exits.member_death_rate[cell] == expected
    assert tables[group].exits.member_death_rate[cell] != expected


@pytest.mark.parametrize(("kept", "factor"), [(True, 0.7173), (False, 0.7173 * 0.99)])
def test_womens_own_timing_counts_only_once_corrected(prepare, inputs, kept, factor):
    remainder = inputs.early_claim_remainder * np.array([1, 0.99]).reshape(2, 1, 1)
    changes = {"slips.early_claims_use_mens_timing": kept}
    claims = prepare(changes, inputs=replace(inputs, early_claim_remainder=remainder))[WOMEN].early_claims
    assert claims.early_earnings_factor[0, 0, -1] == pytest.approx(factor, rel=1e-12)


def test_corrected_deferred_guarantees_are_never_negative(prepare, tables):
    group = Group("local_civil", "men")
    assert tables[group].money.deferred_earnings.min() < 0
    assert (
        prepare({"slips.deferred_guarantee_loses_late_pay": False})[group].money.deferred_earnings.min() == 0
    )


@given(seed=SEEDS)
def test_reconciled_service_covers_its_periods(seed):
    random = np.random.default_rng(seed)
    cells = len(MEMBER_AGE), 51
    stated = random.uniform(-5, 10, (2, len(SERVICE_ITEM), *cells)).clip(0)
    service = starting_service(Careers(np.ones(cells), stated, np.zeros((len(EARNINGS_ITEM), *cells))), LAW)
    under_75 = MEMBER_AGE.span(last=74)
    total, early = (service[SERVICE_RECORD.at(name), under_75] for name in ("total", "early"))
    assert (
        total >= stated[0, SERVICE_ITEM.span("to_1986", "since_2003"), under_75].sum(axis=0) - 1e-12
    ).all()
    assert (early <= total + 1e-12).all()


@settings(max_examples=6)
@given(
    seed=SEEDS,
    spell=st.sampled_from([str, "{:12.3f}".format, "{:.6E}".format, lambda value: str(value or "")]),
)
def test_pensioner_files_keep_their_totals_in_any_spelling(seed, spell):
    blocks = np.random.default_rng(seed).integers(-20, 400, (40, 116, 57)).clip(0) / 4
    stock = read_pensioner_stock(sheet_of([line.rstrip(",") for line in stock_lines(blocks, 0, spell)]))
    totals = blocks[:, :, :4].sum(axis=(1, 2)) + blocks[:, :, 48:].sum(axis=(1, 2))
    pensioners, before_1961, since_1961 = starting_pensioners(stock, LAW)
    assert pensioners.sum() == totals[0]
    assert (before_1961 + since_1961).sum() == totals[26:30].sum()
    np.testing.assert_array_equal(stock.amounts.sum(axis=(1, 2)), 1000 * totals[1 : 1 + len(COMPONENT)])
    claimed_at_60 = KIND_AND_CLASS.at("long_working/5")
    assert CLASS_OF[claimed_at_60] == 5
    np.testing.assert_array_equal(stock.pensioners[claimed_at_60], blocks[0, :, 5])


def test_member_blocks_are_found_by_their_place():
    blocks = np.broadcast_to(np.arange(1, 78).reshape(-1, 1, 1), (77, 76, 52))
    lines = stock_lines(blocks, 14)
    lines[-1] = "89" + ",n/a" * 52
    stock = read_member_stock(sheet_of(lines))
    assert stock.part_time_pay[0, 0] == 5
    assert stock.deferred.service[1, :, 0, 0].tolist() == [33, 35, 36, 37, 38, 39, 40]
    assert stock.deferred.earnings[:, 0, 0].tolist() == [60, 61, 62, 64, 66, 68, 70, 72, 73, 74]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda lines: lines[:-200], "the file ends"),
        (lambda lines: [*lines[:-1], lines[-1][:20]], "line 5929, column 53: a number is missing"),
        (lambda lines: lines[:9] + lines[10:], "line 10, column 1: expected 22, found '23'"),
        (lambda lines: [*lines[:9], lines[9] + ",1", *lines[10:]], "line 10, column 54: .* shifted"),
        (lambda lines: [*lines[:9], lines[9][:-2], *lines[10:]], "line 10, column 53: a number is missing"),
        (
            lambda lines: [*lines[:9], lines[9].replace(",", ",-", 1), *lines[10:]],
            "line 10, column 2: -1 is below",
        ),
        (
            lambda lines: [*lines[:9], lines[9].replace(",", ",x", 1), *lines[10:]],
            "'x1' is not a finite number",
        ),
        (lambda lines: lines + lines[:77], "should have ended"),
    ],
)
def test_a_damaged_stock_file_is_refused(member_lines, damage, message):
    with pytest.raises(InputError, match=rf"stock\.csv.*{message}"):
        read_member_stock(sheet_of(damage(member_lines)))


def rate_file_lines(input_folder, name):
    return (input_folder.root / "emp/data/u-rev/kisor" / name).read_text(encoding="latin-1").split("\n")


def test_a_survivor_beyond_the_last_age_is_refused(input_folder):
    lines = rate_file_lines(input_folder, "kisor_kou2024.csv")
    lines[356] = "115,115.5,100"
    with pytest.raises(InputError, match=r"line 357, column 2: 115\.5 is above"):
        read_rates(sheet_of(lines), MEN)


def test_a_header_is_not_taken_for_a_missing_row_of_shares(input_folder):
    lines = rate_file_lines(input_folder, "yuizor_kou2024.csv")
    lines[57] = lines[0]
    with pytest.raises(InputError, match="line 58"):
        read_survivor_shares(sheet_of(lines), MEN)
