"""The official variants, predicted without their own persons or members."""

from dataclasses import replace
from functools import cache

import pytest

from nenkin import InputError
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.variants import NET_MIGRATION, Variants
from nenkin.axes import YEAR
from nenkin.files.cache import user_cache
from nenkin.files.folder import InputFolder
from nenkin.model.stages.demography import life_expectancy
from nenkin.model.stages.insured.inputs import MID_YEAR
from nenkin.pipeline import headline_of, prepare, project
from nenkin.pipeline.input_sources import read_inputs, read_population_model
from nenkin.pipeline.workers import ONE_THREAD

LAW = current_law()
ECONOMY = "past-30-years"
VARIANT_CODES = ("210", "310", "120", "130", "111", "112")


class FolderWithout(InputFolder):
    """The inputs without the persons and members of some populations."""

    def __init__(self, root, codes=()):
        super().__init__(root, user_cache())
        self.endings = tuple(f"-{code}.csv" for code in codes)

    def has(self, name):
        return not name.endswith(self.endings) and super().has(name)

    def read(self, name):
        assert self.has(name), name
        return super().read(name)


@pytest.fixture(scope="module")
def read(valuation):
    def inputs(without=(), **given):
        return read_inputs(FolderWithout(valuation / "inputs", without), ECONOMY, Variants(**given), LAW)

    return inputs


@pytest.fixture(scope="module")
def model(valuation):
    return read_population_model(FolderWithout(valuation / "inputs"), ECONOMY, Variants(), LAW)


@cache
def final_rate(inputs):
    projection = project(prepare(inputs, LAW, ONE_THREAD), inputs.economy, ONE_THREAD)
    return 100 * headline_of(projection)["replacement_total"]


def assert_predicts(predicted, official, points):
    ours, theirs = (each.demography.persons[MID_YEAR.at(2120)].sum() for each in (predicted, official))
    assert ours != theirs
    assert ours == pytest.approx(theirs, rel=0.01)
    assert final_rate(predicted) == pytest.approx(final_rate(official), abs=points)


@pytest.mark.parametrize("level", ["low", "high"])
def test_a_fertility_variant_is_predicted_from_its_total_fertility(read, level):
    official = read(fertility=level)
    totals = official.demography.birth_rate[MID_YEAR.part(YEAR)].sum(axis=1)
    predicted = read(VARIANT_CODES, total_fertility=tuple(zip(YEAR.labels, totals, strict=True)))
    assert_predicts(predicted, official, 0.15)


@pytest.mark.parametrize("level", ["low", "high"])
def test_a_mortality_variant_is_predicted_from_its_gain_in_life_expectancy(read, model, level):
    official = read(mortality=level)
    theirs, medium = (
        life_expectancy(each.demography.death_rate[-1]) for each in (official, model.base_inputs)
    )
    predicted = read(VARIANT_CODES, extra_life_years=(theirs - medium).mean())
    assert predicted.national.life_table == pytest.approx(official.national.life_table)
    assert_predicts(predicted, official, 0.15)


@pytest.mark.parametrize(("level", "code"), [("low", "111"), ("high", "112")])
def test_a_migration_variant_is_predicted_from_the_other_and_its_own_work_rates(read, model, level, code):
    """Without them, low migration is missed: see docs/verification.md."""
    official, blind = read(migration=level), read([code], net_migration=NET_MIGRATION[level])
    assert_predicts(
        replace(blind, insured=replace(blind.insured, labour=official.insured.labour)), official, 0.2
    )
    with_both = model.inputs_for(Variants(net_migration=NET_MIGRATION[level]))
    assert with_both.insured.labour.work_rate == pytest.approx(official.insured.labour.work_rate)
    assert_predicts(with_both, official, 0.2)


def test_net_migration_needs_one_migration_variant(read):
    with pytest.raises(InputError, match=r"neither .*pop1-111.csv nor .*pop1-112.csv exists"):
        read(VARIANT_CODES, net_migration=300_000.0)


def test_a_small_change_has_a_small_effect(model):
    nudged = model.inputs_for(Variants(extra_life_years=0.001, net_migration=164_100.0))
    assert 0 < abs(final_rate(nudged) - final_rate(model.base_inputs)) < 0.01


def test_the_medium_has_the_published_figures_of_2070(model):
    """They are those of 日本の将来推計人口（令和5年推計）."""
    medium, at = model.base_inputs.demography, MID_YEAR.at(2070)
    assert life_expectancy(medium.death_rate[at]) == pytest.approx([85.89, 91.94], abs=0.05)
    assert medium.birth_rate[at].sum() == pytest.approx(1.36, abs=0.005)
    assert medium.persons[at].sum() == pytest.approx(87.0e6, abs=0.005e6)
