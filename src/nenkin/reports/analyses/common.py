"""Names and units that several analyses show."""

from collections.abc import Iterable, Iterator, Mapping

import pandas as pd

from nenkin.analyses.applied.findings import OWN_TABLE, Findings
from nenkin.axes import SCHEME
from nenkin.reports.caveats import ONE_SCHEME
from nenkin.reports.charts import PLAIN, TRILLION_YEN, Line, Note, Unit
from nenkin.reports.number_text import number
from nenkin.text.words import SPACE, Text, Words, joined, phrase

RATE = Unit("%", 100, 2)
YEARS = Unit(phrase("years"), decimals=1)
_SCHEMES = {
    "all": phrase("Employee schemes"),
    "employees": phrase("Employee schemes"),
    "private": phrase("Private employees"),
    "national_civil": phrase("short|National civil servants"),
    "local_civil": phrase("short|Local civil servants"),
    "private_school": phrase("Private schools"),
    "national": phrase("National Pension"),
    "unified": phrase("Joint account"),
}


def sentences(parts: Iterable[Text]) -> Words:
    return joined(parts, SPACE)


def titled(title: Text, name: Text) -> Words:
    return phrase("{title}: {name}", title=title, name=name)


def by_scheme(table: pd.DataFrame) -> Iterator[tuple[Text, pd.DataFrame]]:
    if "scheme" not in table:
        yield phrase("The scheme"), table
        return
    for scheme, rows in table.groupby("scheme", sort=False):
        yield _SCHEMES.get(str(scheme), str(scheme)), rows


def is_whole_account(rows: pd.DataFrame) -> bool:
    return "scheme" in rows and rows["scheme"].iloc[0] in ("all", "national", "unified")


def notes_on_schemes(findings: Findings) -> list[Note]:
    """For an analysis of a result that gives the reserve of single employee schemes."""
    table = findings.table
    is_given = (
        findings.inputs != OWN_TABLE and "scheme" in table and table["scheme"].isin(SCHEME.labels).any()
    )
    return [Note(ONE_SCHEME)] if is_given else []


def money(findings: Findings) -> Unit:
    """A user's own table may be in any unit."""
    return PLAIN if findings.inputs == OWN_TABLE else TRILLION_YEN


def amount(value: float, unit: Unit, *, signed: bool = False) -> Words:
    digits = Words(*(number(value, unit.spoken(language), signed=signed) for language in ("en", "ja")))
    return joined([digits, unit.label], "" if unit.label == "%" else SPACE)


def lines_of(table: pd.DataFrame, labels: Mapping[str, Text], x: str = "year") -> list[Line]:
    """A line for each of these columns that holds anything."""
    held = {name: label for name, label in labels.items() if name in table and table[name].notna().any()}
    return [Line(label, table[x].to_numpy(), table[name].to_numpy()) for name, label in held.items()]
