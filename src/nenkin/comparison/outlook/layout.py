"""The sheets and columns of an outlook workbook. The reader and the report's writer share them."""

from typing import NamedTuple

from nenkin.text.words import phrase

TRILLION = 1e12
NO_ADJUSTMENT = phrase("no adjustment")


class Account(NamedTuple):
    """A sheet of accounts. From the year, it runs: income and its parts, outgo and its parts, CLOSING."""

    sheet: str
    table: str
    income: tuple[str, ...]
    outgo: tuple[str, ...]
    # The lines that a result's table has too.
    compared: tuple[str, ...]


CLOSING = ("balance", "reserve", "reserve_2024", "reserve_ratio", "total_remuneration")
_INCOME = ("contributions", "state_subsidy", "investment_income", "other_income")
_OUTGO = ("benefits", "basic_contribution", "other_outgo")
_LINES = ("income", *_INCOME, "outgo", *_OUTGO, "reserve", "reserve_ratio")

EMPLOYEES = Account("厚生年金", "employees", _INCOME, _OUTGO, (*_LINES, "total_remuneration"))
NATIONAL = Account("国民年金", "national", _INCOME, _OUTGO, _LINES)
# The ministry spells this sheet's name so.
UNIFIED = Account(
    "国年年金及び厚年年金",
    "unified",
    ("contributions_national", "contributions_employees", *_INCOME[1:]),
    ("basic_pension", "earnings_pension", "other_outgo"),
    ("income", "investment_income", "outgo", "reserve", "reserve_ratio", "total_remuneration"),
)
ACCOUNTS = (EMPLOYEES, NATIONAL, UNIFIED)


class Listing(NamedTuple):
    """A sheet of our own design: after the year, these columns of one table, each over its divisor."""

    sheet: str
    table: str
    columns: dict[str, float]


_BASIC_YEN = ("benefits", "benefits_old_age", "benefits_disability", "benefits_survivor", "contribution")
_INSURED = ("total", "category1", "category3", "private", "national_civil", "local_civil", "private_school")
_PENSIONERS = ("old_age_long", "old_age_short", "disability", "survivor")
LISTINGS = (
    Listing(
        "基礎年金",
        "basic",
        dict.fromkeys((*_BASIC_YEN, "contribution_national", "special_subsidy"), TRILLION)
        | {"contribution_per_head": 1, "contributors": 1e6, "contributors_category1": 1e6},
    ),
    Listing("被保険者", "insured", dict.fromkeys(_INSURED, 1e6)),
    Listing("受給者", "beneficiaries", dict.fromkeys(_PENSIONERS, 1e6)),
)

# Our workbooks have a hidden sheet of this name. Its first row is the name and INDEX_VERSION. Each later row
# is a result: its name, the suffix of its sheets, its settings as JSON, and its rates over the tables' rates.
INDEX_SHEET = "nenkin"
INDEX_VERSION = 1
