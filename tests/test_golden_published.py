"""Whole runs against the figures that the ministry published."""

import shutil
import tarfile

import pytest

from nenkin import Scenario
from nenkin.comparison.published import read_published
from nenkin.comparison.reproduction import reproduce
from nenkin.files.locate import find_data
from nenkin.pipeline import inputs_of

# These are looked for on import, before the tests hide the user's own settings and downloads.
USERS_DATA, USERS_CASES = find_data(None), read_published(None).cases


def test_the_ministrys_own_files_give_every_published_case_to_a_thousandth():
    if USERS_DATA is None or inputs_of(Scenario(), USERS_DATA).provenance.kind != "official":
        pytest.skip("the ministry's own files are absent: set NENKIN_DATA, or run nenkin data download")
    comparisons = {case.name: reproduce(case, USERS_DATA).comparison for case in USERS_CASES}
    assert {name: found for name, found in comparisons.items() if not found.matches} == {}


def test_the_closer_estimate_of_the_stocks_comes_near_every_published_case(valuation, tmp_path):
    """Its factors were fitted to high-growth alone, so the other cases are predictions."""
    data = shutil.copytree(valuation / "inputs", tmp_path / "inputs", copy_function=shutil.copyfile)
    with tarfile.open(valuation / "closer-stocks.tar.xz") as archive:
        for member in archive:
            (data / member.name).write_bytes(archive.extractfile(member).read())
    verdicts = [reproduce(case, data) for case in read_published(None).cases]
    misses = [miss for verdict in verdicts for miss in verdict.comparison.misses]
    yearly = [miss for miss in misses if miss.table != "summary"]
    end_years = [miss for miss in misses if miss.column.startswith("end_year")]
    assert {verdict.inputs for verdict in verdicts} == {"estimated"}
    assert sum(verdict.comparison.matches for verdict in verdicts) >= 8
    assert not [miss for miss in misses if (miss.table, miss.column) == ("summary", "replacement_total")]
    assert len(yearly) <= 1014 - 949
    assert max(miss.size for miss in yearly) < 0.0023
    assert [abs(miss.ours - miss.reference) for miss in end_years] in ([], [1], [1, 1])
