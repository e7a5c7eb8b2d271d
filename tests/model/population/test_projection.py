"""Identities and limits of the population projection, on the sample."""

import pickle
from dataclasses import fields, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nenkin import InputError
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.variants import Variants
from nenkin.axes import RESULT_YEAR, YEAR, Record
from nenkin.model.sample import sample_inputs, sample_population_model
from nenkin.model.sample.population import NET_MIGRANTS
from nenkin.model.stages import insured
from nenkin.model.stages.demography import life_expectancy
from nenkin.model.stages.insured.inputs import MID_YEAR

LAW = current_law()
MODEL = sample_population_model("past-30-years", Variants(), LAW)
MEDIUM = MODEL.base_inputs


def projected(**given):
    return MODEL.inputs_for(Variants(**given))


def changed_arrays(inputs, other=MEDIUM):
    records = [field.name for field in fields(inputs) if isinstance(getattr(inputs, field.name), Record)]
    return {
        f"{record}.{name}"
        for record in records
        for (name, _, ours), (_, _, theirs) in zip(
            getattr(inputs, record).arrays(), getattr(other, record).arrays(), strict=True
        )
        if not np.array_equal(ours, theirs)
    }


def in_years(values, *years):
    return [values[MID_YEAR.at(year)] for year in years]


def test_the_medium_assumptions_give_the_medium_inputs_to_the_last_bit():
    totals = MEDIUM.demography.birth_rate.sum(axis=1)
    by_year = tuple(zip(MID_YEAR.labels, totals, strict=True))
    same = projected(total_fertility=by_year, extra_life_years=0.0, net_migration=NET_MIGRANTS["medium"])
    assert same is not MEDIUM
    assert changed_arrays(same) == set()


@pytest.mark.parametrize(
    ("given", "its_own"),
    [
        ({"total_fertility": 1.2}, {"national.birth_rate"}),
        ({"extra_life_years": 1.0}, {"national.life_table", "employee_benefits.life_table"}),
        ({"net_migration": 300_000.0}, set()),
    ],
)
def test_each_number_reaches_all_that_depends_on_it(given, its_own):
    changed = {name for name in changed_arrays(projected(**given)) if not name.startswith("demography")}
    persons = {"insured.population.persons", "insured.population.total", "insured.mutual_aid_projection"}
    assert changed == persons | its_own


def test_straight_lines_join_the_years_and_the_last_value_holds():
    totals = projected(total_fertility=((2030, 1.0), (2040, 1.5))).demography.birth_rate.sum(axis=1)
    before = MEDIUM.demography.birth_rate[MID_YEAR.at(2029)].sum()
    assert in_years(totals, 2029, 2030, 2036, 2040, 2120) == pytest.approx([before, 1.0, 1.3, 1.5, 1.5])


@pytest.mark.parametrize("years", [-8.0, -0.4, 1.0, 8.0])
def test_life_expectancy_in_2070_gains_what_was_asked(years):
    new, old = (
        each.demography.death_rate[MID_YEAR.at(2070)] for each in (projected(extra_life_years=years), MEDIUM)
    )
    assert (life_expectancy(new) - life_expectancy(old)).mean() == pytest.approx(years, abs=0.002)


def test_longevity_by_year_leaves_the_earlier_years_alone():
    later = projected(extra_life_years=((2040, 0.0), (2070, 2.0))).demography
    throughout = projected(extra_life_years=2.0).demography
    until = MID_YEAR.span(last=2040)
    assert np.array_equal(later.persons[until], MEDIUM.demography.persons[until])
    assert np.array_equal(later.death_rate[-1], throughout.death_rate[-1])


def test_migrants_are_persons_up_to_the_last_year_given_and_a_rate_after_it():
    one_number = projected(net_migration=300_000.0, total_fertility=1.0).demography.net_migration
    by_year = projected(
        net_migration=((2025, 300_000.0), (2100, 0.0)), total_fertility=1.0
    ).demography.net_migration
    assert in_years(one_number, 2024, 2040) == pytest.approx([300_000] * 2)
    assert one_number[MID_YEAR.at(2041)] == pytest.approx(300_000, rel=0.03)
    assert one_number[MID_YEAR.at(2120)] < 150_000
    assert in_years(by_year, 2025, 2075, 2100) == pytest.approx([300_000, 100_000, 0], abs=1e-3)


def test_the_years_on_record_keep_their_persons():
    persons = projected(total_fertility=((2021, 1.0),), net_migration=((2021, 0.0),)).demography.persons
    differs = (persons != MEDIUM.demography.persons).any(axis=(1, 2))
    assert MID_YEAR.labels[differs.argmax()] == RESULT_YEAR.first


def test_a_mix_takes_each_variants_own_tables_and_starts_from_the_migration_variant():
    mix = sample_inputs("past-30-years", Variants("low", "high", "high"), LAW)
    fertility, mortality, migration = (
        sample_inputs("past-30-years", one, LAW)
        for one in (Variants(fertility="low"), Variants(mortality="high"), Variants(migration="high"))
    )
    assert np.array_equal(mix.national.birth_rate, fertility.national.birth_rate)
    assert np.array_equal(mix.national.life_table, mortality.national.life_table)
    assert np.array_equal(mix.employee_benefits.life_table, mortality.employee_benefits.life_table)
    assert in_years(mix.demography.net_migration, 2030) == pytest.approx([NET_MIGRANTS["high"]])
    assert (
        fertility.demography.persons[-1].sum()
        < mix.demography.persons[-1].sum()
        < migration.demography.persons[-1].sum()
    )


def assumed(low, high):
    numbers = st.sampled_from([low, high]) | st.floats(low, high)
    tables = st.dictionaries(st.integers(YEAR.first, RESULT_YEAR.last), numbers, min_size=1, max_size=3)
    return numbers | tables.map(lambda table: tuple(sorted(table.items())))


@settings(max_examples=25)
@given(assumed(0.5, 3.0), assumed(-8.0, 8.0), assumed(-100_000.0, 1_000_000.0))
def test_no_head_count_goes_negative(fertility, years, inflow):
    inputs = projected(total_fertility=fertility, extra_life_years=years, net_migration=inflow)
    assert inputs.demography.persons.min() >= 0
    for name, axes, counts in insured.project(inputs.insured, LAW).arrays():
        shown = (
            counts.take(range(len(YEAR))[YEAR.part(RESULT_YEAR)], axes.index(YEAR))
            if YEAR in axes
            else counts
        )
        assert shown.min() >= 0, name


def test_the_model_is_pure_and_can_be_sent_to_a_worker():
    variants = Variants(total_fertility=1.1, extra_life_years=1.0, net_migration=0.0)
    sent = pickle.loads(pickle.dumps(MODEL))
    first = MODEL.inputs_for(variants)
    assert changed_arrays(MEDIUM, sent.base_inputs) == set()
    assert changed_arrays(first, sent.inputs_for(variants)) == set()
    with pytest.raises(ValueError, match="cannot be projected"):
        MODEL.inputs_for(Variants(migration="low"))


@pytest.mark.parametrize(
    ("part", "given", "message"),
    [
        ("mortality", {"extra_life_years": 1.0}, "too much alike"),
        ("migration", {"net_migration": 0.0}, "no more migrants"),
    ],
)
def test_variants_that_do_not_differ_are_refused(part, given, message):
    own = getattr(MODEL.tables, part)
    alike = dict.fromkeys(own, own["medium"])
    with pytest.raises(InputError, match=message):
        replace(MODEL, tables=replace(MODEL.tables, **{part: alike})).inputs_for(Variants(**given))
