"""Whole runs against what the official programs compute, and the identities that every result keeps."""

import pytest

import nenkin
from identities import assert_identities
from nenkin.pipeline.results.result import tables_of

SCENARIOS = [
    "past-30-years",
    "high-growth",
    "growth-transition",
    "zero-growth",
    "high-growth-cycle",
    "past-30-years-cycle",
    "low-fertility",
    "low-mortality",
    "high-migration",
    "own-economy",
    "coverage-1",
    "coverage-4",
    "contribution-45-years",
    "aligned-adjustment",
    "no-earnings-test",
    "pay-cap-750",
    "no-nominal-floor",
    "no-carry-over",
]


@pytest.mark.parametrize("name", SCENARIOS)
def test_a_run_matches_the_official_programs(valuation, name):
    expected = valuation / "expected" / name
    result = nenkin.run(nenkin.Scenario.from_file(expected / "scenario.toml"), data=valuation / "inputs")
    comparison = nenkin.compare(result, expected, rtol=1e-6)
    assert comparison.matches, comparison
    assert_identities(tables_of(result), result.summary)


def test_no_expected_scenario_is_left_out(valuation):
    assert sorted(SCENARIOS) == sorted(path.name for path in (valuation / "expected").iterdir())
