"""What stage `employee_benefits` hands to `basic` and to `employee_accounts`."""

from collections.abc import Iterator
from functools import cache
from itertools import product

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, SCHEME, Floats, years
from nenkin.model.indexation.output import Nominal
from nenkin.model.stages.employee_benefits.output import EmployeeBenefits
from nenkin.pipeline.official.basic_amounts import NEW
from nenkin.pipeline.official.blocks import CENTURY, SCHEME_SUFFIXES
from nenkin.pipeline.official.employee_benefits import BASIC_COLUMNS, GROUPS
from nenkin.pipeline.official.writing.basic_amounts import WIDTHS, basic_amount_lines
from nenkin.pipeline.official.writing.case import Case
from nenkin.pipeline.official.writing.text import PREAMBLE, columns_by_year, row, write_lines

_YEARS = years(2015, 2125)
_KINDS = range(14)
_PRIVATE = SCHEME.at("private")


def write_basic_pensions(case: Case, employees: EmployeeBenefits) -> None:
    """All transfer additions go in the private scheme's file."""
    for scheme, suffix in enumerate(SCHEME_SUFFIXES):
        amounts = {}
        for (law, kind), (*parts, transfer) in BASIC_COLUMNS.items():
            for columns, amount in zip(
                parts, employees.basic_pension[scheme, law - 1, kind - 1], strict=True
            ):
                if columns:
                    amounts[law, kind, columns[0]] = amount
            if transfer and law == NEW and scheme == _PRIVATE:
                amounts[law, kind, transfer[0]] = employees.transfer_addition[kind - 1]
        lines = basic_amount_lines(_YEARS, CENTURY, amounts, WIDTHS)
        write_lines(case.root / case.employee_basic_pensions(suffix), lines)


def write_pay_and_pensions(case: Case, employees: EmployeeBenefits, nominal: Nominal) -> None:
    for scheme, suffix in enumerate(SCHEME_SUFFIXES):
        write_lines(
            case.root / f"emp/rslt/u-rev/shus/shus.{case.employees}_{suffix}",
            [
                *PREAMBLE,
                "20,125",
                *_economy(nominal),
                *_members_and_pay(employees, scheme),
                *(_newcomers(employees) if scheme == _PRIVATE else ()),
                *_pensioners(employees.pensioners[scheme]),
                *_pensions(employees.pensions[scheme]),
            ],
        )


def _block(title: str, width: int, columns: dict[int, Floats] | None = None) -> str:
    rows = "\n".join(columns_by_year(_YEARS, width, columns)) if columns else _empty_rows(width)
    return f"{title}\nK\n{rows}"


@cache
def _empty_rows(width: int) -> str:
    return "\n".join(columns_by_year(_YEARS, width, {}))


def _economy(nominal: Nominal) -> Iterator[str]:
    yield "経済的要素\n年度,利回り,賃金"
    for year, rate, wages in zip(
        ECONOMY_YEAR.values, nominal.employees_yield, nominal.wage_growth, strict=True
    ):
        yield f"{year - CENTURY},{rate:.5f},{wages:.5f}" + ",0" * 5


def _with_total(by_sex: Floats) -> dict[int, Floats]:
    """Miners and seamen stay among the men."""
    return dict(enumerate([by_sex.sum(axis=0), *by_sex], start=1))


def _members_and_pay(employees: EmployeeBenefits, scheme: int) -> Iterator[str]:
    yield _block(",AP,,,,APDUM", 8, dict.fromkeys((1, 2), employees.members[scheme]))
    yield _block(",AP65,,,,AP70,,,,AP75", 13)
    yield _block(",A,,,,ADUM,,,A60,,,,A65,,,,A70,,,,A75", 24, _with_total(employees.pay[scheme]))
    yield _block("AIKU", 8, _with_total(employees.leave_pay[scheme]))
    yield _block("AAL", 5)


def _newcomers(employees: EmployeeBenefits) -> Iterator[str]:
    yield "PARTHOU\nK"
    table = np.zeros((24, len(ACCOUNT_YEAR)))
    table[0:3] = list(_with_total(employees.newcomer_pay).values())
    table[4:7] = list(_with_total(employees.newcomer_leave_pay).values())
    for at in np.flatnonzero(table.any(axis=0)):
        yield row([ACCOUNT_YEAR.values[at] - CENTURY], table[:, at])


def _pensioners(counts: Floats) -> Iterator[str]:
    """All of them go in the first block."""
    columns = dict(zip((1, 2, 4, 6, 7), [counts.sum(axis=0), *counts], strict=True))
    for at, (age, group) in enumerate(product(PENSION_AGE.labels, GROUPS)):
        yield _block(f"D3X(k;s;i;0),{age},{group}", 8, None if at else columns)


def _pensions(pensions: Floats) -> Iterator[str]:
    """Only the totals over groups and kinds are filled."""
    earnings, flat, supplement, subsidy_earnings, subsidy_flat = np.moveaxis(pensions, 1, -1)
    for (at, age), group, kind in product(enumerate(PENSION_AGE.labels), (0, *GROUPS), _KINDS):
        columns = {2: earnings[at], 3: flat[at], 5: supplement[at]}
        yield _block(f"D3X,{age},{group},{kind}", 11, None if group or kind else columns)
    for (at, age), kind in product(enumerate(PENSION_AGE.labels), _KINDS):
        yield _block(
            f"KFPRX,{age},{kind}", 9, None if kind else {1: subsidy_earnings[at], 2: subsidy_flat[at]}
        )
