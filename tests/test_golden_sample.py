"""Runs on the sample against the tables in fixtures/golden. `python scripts/renew_golden.py` renews them."""

from pathlib import Path

import pytest

import nenkin

GOLDEN = Path(__file__).parents[1] / "fixtures" / "golden"


@pytest.mark.parametrize(
    "name", ["default", "coverage-and-45-years", "aligned-with-cycle", "pay-cap-and-earnings-test"]
)
def test_the_sample_gives_its_golden_tables(name):
    result = nenkin.run(nenkin.Scenario.from_file(GOLDEN / name / "scenario.toml"))
    comparison = nenkin.compare(result, GOLDEN / name, rtol=1e-9)
    assert comparison.matches, comparison
    assert {path.stem for path in (GOLDEN / name).glob("*.csv")} == set(result.tables)
