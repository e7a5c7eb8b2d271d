"""A user's table of households, with one row for each person."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from nenkin.analyses.household.people import YEAR_COUNTS, Household, Person, built_in_households
from nenkin.errors import InputError
from nenkin.files.headed_table import Row, read_headed

_NUMBERS = ("pay", *YEAR_COUNTS, "work_until", "claim_age")
_ALIASES = {
    "name": "household",
    "世帯": "household",
    "年収": "pay",
    "厚生年金期間": "employee_years",
    "category2_years": "employee_years",
    "第2号期間": "employee_years",
    "第1号期間": "category1_years",
    "第3号期間": "category3_years",
    "免除期間": "exempt_years",
    "退職年齢": "work_until",
    "claiming_age": "claim_age",
    "受給開始年齢": "claim_age",
}
# No employee is insured on less, so a smaller figure is a month's pay, or is in units of 10,000 yen.
_LEAST_YEARLY_PAY = 660_000
_MOST_PERSONS = 2
# The unit after a count of years or an age, and a dash that stands for a blank.
_NO_FIGURE = re.compile(r"(?<=\d)\s*(年間?|歳)$|^[-‐–—―−－ー]$")


def read_households(path: Path) -> list[Household]:
    """Rows with the same name make one household. A blank is zero, or for an age the usual one."""
    persons: dict[str, list[Person]] = {}
    taken = {household.name for household in built_in_households()}
    for row in read_headed(path, ("household",), _NUMBERS, aliases=_ALIASES, kinds={"pay": "yen"}).rows:
        if not (name := row.text("household")):
            row.refuse("household", "the household has no name.")
        if name in taken:
            row.refuse("household", f"{name} is the name of a built-in household. Choose another.")
        persons.setdefault(name, []).append(_person(row))
        if len(persons[name]) > _MOST_PERSONS:
            row.refuse("household", f"{name} has a third row, and a household is one person or a couple.")
    return [Household(name, tuple(members)) for name, members in persons.items()]


def _person(row: Row) -> Person:
    row = replace(row, cells=[_NO_FIGURE.sub("", cell) for cell in row.cells])
    given: dict[str, Any] = {name: row.number(name) for name in _NUMBERS if row.text(name)}
    if not any(name in given for name in YEAR_COUNTS):
        row.refuse("household", f"the row gives no years. Fill in one of {', '.join(YEAR_COUNTS)}.")
    if 0 < given.get("pay", 0) < _LEAST_YEARLY_PAY:
        row.refuse(
            "pay", f"pay is in yen a year, such as 4000000, and {given['pay']:,.0f} is too small for that."
        )
    try:
        return Person(**given)
    except InputError as error:
        raise InputError(f"{row.file}, line {row.line}: {error}") from None
