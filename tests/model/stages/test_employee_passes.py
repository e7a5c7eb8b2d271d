"""Economies that share a pass of the kernel get the bits that each gets alone."""

from dataclasses import replace

import numpy as np
import pytest

from employee_cases import LAW, SAMPLE, prepared_with, random_stocks
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.model.indexation import index_economy
from nenkin.model.stages.employee_benefits import kernel, passes, project, project_together


def drawn(seed, prices_from=2025, wages_from=2025):
    """Wages outgrow prices by enough to bring in the cohort guarantee."""
    random, economy = np.random.default_rng(seed), SAMPLE.economy

    def shaken(rates, first):
        return rates + random.normal(0.01, 0.02, rates.shape) * (first <= ECONOMY_YEAR.values)

    prices, wages = shaken(economy.inflation, prices_from), shaken(economy.real_wage_growth, wages_from)
    return index_economy(replace(economy, inflation=prices, real_wage_growth=wages), LAW)


def bits(projection):
    return {name: array.tobytes() for name, _, array in projection.for_basic.arrays()}


@pytest.fixture(scope="module")
def prepared():
    return prepared_with(inputs=random_stocks(2))


@pytest.fixture(scope="module")
def alone(prepared):
    """The third rounds the level of wages otherwise, and the fourth has other enacted revisions."""
    indexations = drawn(1), drawn(2), drawn(3, wages_from=2024), drawn(4, prices_from=2023)
    return [(indexation, bits(project(prepared, indexation, LAW))) for indexation in indexations]


@pytest.mark.parametrize(
    ("order", "most", "sizes"),
    [((1, 0), 32, [2]), ((0, 3, 2, 1), 32, [3, 1]), ((1, 1, 0), 2, [2, 1])],
    ids=["one past", "three pasts", "more than a pass takes"],
)
def test_company_and_position_change_no_bit(prepared, alone, monkeypatch, order, most, sizes):
    seen = []

    def counting(past, economies):
        seen.append(len(economies))
        return kernel.pack_economies(past, economies)

    monkeypatch.setattr(passes, "pack_economies", counting)
    monkeypatch.setattr(passes, "MOST_ECONOMIES", most)
    indexations, expected = zip(*(alone[at] for at in order), strict=True)
    assert tuple(map(bits, project_together(prepared, indexations, LAW))) == expected
    assert seen == sizes


def test_the_economies_differ(alone):
    assert len({outputs["pensions"] for _, outputs in alone}) == len(alone)
