"""A folder of the official programs' output, as the tables of a result."""

from pathlib import Path
from typing import Any

from nenkin.pipeline.official.basic import read_basic
from nenkin.pipeline.official.employee_accounts import read_employee_accounts
from nenkin.pipeline.official.insured import read_insured
from nenkin.pipeline.results.table import Table
from nenkin.pipeline.results.tabulate import headline, valuation_tables

_OUTPUT_FOLDERS = ("wakuc/rslt", "bas/rslt", "emp/rslt")


def is_official_output(folder: Path) -> bool:
    return any((folder / name).is_dir() for name in _OUTPUT_FOLDERS)


def read_official_tables(folder: Path) -> tuple[dict[str, Table], dict[str, Any]]:
    """The tables and the headline figures of the ordinary run. Past-service files are passed over."""
    basic = read_basic(folder)
    # The National Pension's lines are handed on under aligned adjustment alone.
    aligned = basic.national_lines is not None
    if aligned:
        basic = read_basic(folder, second_pass=True)
    accounts = read_employee_accounts(folder)
    return valuation_tables(read_insured(folder), basic, accounts, aligned=aligned), headline(accounts)
