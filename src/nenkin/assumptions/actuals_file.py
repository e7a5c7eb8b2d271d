"""Read a file of actuals, which has one figure of one year in each row (docs/reference/actuals.md)."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from nenkin.assumptions.actuals import ACTUALS_FILE
from nenkin.assumptions.economy import LEAST_PERCENT
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.rules.slides import PARTS, last_enacted_year
from nenkin.errors import unknown_name
from nenkin.files.headed_table import Row, read_headed
from nenkin.files.spelling import has_percent_sign, match_name


class _Figure(NamedTuple):
    """A figure's first year that the valuation does not hold as a fact, and the range of its values."""

    first_year: int
    lowest: float
    highest: float


FIGURES = {
    "inflation_pct": _Figure(2023, -50, 100),
    "real_wage_growth_pct": _Figure(2023, -50, 100),
    "nominal_return_pct": _Figure(2023, -90, 100),
    "reserve_total_trillion": _Figure(2023, 50, 5_000),
    "reserve_employees_trillion": _Figure(2023, 50, 5_000),
    "reserve_national_trillion": _Figure(2023, 1, 100),
    **{f"slide_{part}_pct": _Figure(2025, 0, 10) for part in PARTS},
    **{f"revision_{part}_pct": _Figure(2025, -50, 100) for part in PARTS},
    "premium_yen": _Figure(2025, 5_000, 100_000),
}
STATUSES = ("final", "provisional", "derived")
_LAST_YEAR = 2099
_ENACTED = [name for name in FIGURES if name.startswith(("slide_", "revision_"))]
_RESERVES = [name for name in FIGURES if name.startswith("reserve_")]
_COLUMN_ALIASES = {"項目": "figure", "値": "value", "区分": "status", "時点": "as_of"}
_STATUS_ALIASES = {"確定": "final", "速報": "provisional", "暫定": "provisional", "推計": "derived"}
_TRILLION = 1e12
# A revision is enacted to three decimals, so each may be off by half of this.
_ROUNDING = 0.00101


class Fact(NamedTuple):
    """One figure of one year, in the file's unit."""

    value: float
    status: str
    row: Row


@dataclass(frozen=True)
class Actuals:
    """A checked file of actuals."""

    by_figure: dict[str, dict[int, Fact]]

    def steps(self) -> dict[str, dict[str, Any]]:
        """Return the new content of rules, in the steps in which a reconciliation takes the actuals."""
        steps = {
            "prices, wages and premiums": {
                "actuals.inflation": self._scaled("inflation_pct", 0.01),
                "actuals.real_wage_growth": self._scaled("real_wage_growth_pct", 0.01),
                **self._premiums(),
            },
            "revisions and slides": self._revisions(),
            "returns": {"actuals.nominal_return": self._scaled("nominal_return_pct", 0.01)},
            "reserves": {
                f"actuals.{name.removesuffix('_trillion')}": self._scaled(name, _TRILLION)
                for name in _RESERVES
            },
        }
        return {label: contents for label, contents in steps.items() if any(contents.values())}

    def summary(self) -> dict[str, Any]:
        """Return the last year of each figure, and the figures that are not final."""
        return {
            "last_years": {name: max(facts) for name, facts in self.by_figure.items() if facts},
            "not_final": [
                {"figure": name, "year": year, "status": fact.status}
                for name, facts in self.by_figure.items()
                for year, fact in facts.items()
                if fact.status != "final"
            ],
        }

    def before_slide(self, part: str, year: int) -> float:
        """Return the factor by which new pensions would have been revised without the slide."""
        revision, slide = (self.by_figure[f"{name}_{part}_pct"][year].value for name in ("revision", "slide"))
        return (100 + revision) / (100 - slide)

    def _scaled(self, name: str, scale: float) -> dict[str, float]:
        return {str(year): round(fact.value * scale, 12) for year, fact in self.by_figure[name].items()}

    def _revisions(self) -> dict[str, Any]:
        basic, earnings = (self._scaled(f"slide_{part}_pct", 0.01) for part in PARTS)
        if not basic:
            return {}
        enacted = {int(year): 1 - cut for year, cut in basic.items()}
        return {
            "slide.enacted": current_law().entries("slide.enacted") | enacted,
            "slide.enacted_earnings": {year: 1 - cut for year, cut in earnings.items() if cut != basic[year]},
            "actuals.wage_revision": {
                str(year): round(self.before_slide("basic", year), 3) for year in enacted
            },
            "indexation.last_rounded_year": max(enacted),
        }

    def _premiums(self) -> dict[str, Any]:
        """The index is enacted to three decimals. A premium that no such index gives is taken as it is."""
        law, indices = current_law(), {}
        stated, unit = law.number("actuals.statutory_premium"), law.number("basic.premium_rounding")
        for year, premium in self._scaled("premium_yen", 1).items():
            rounded = round(premium / stated, 3)
            indices[year] = rounded if abs(rounded * stated - premium) < unit / 2 else premium / stated
        if not indices:
            return {}
        last = max(self.by_figure["premium_yen"])
        return {
            "actuals.premium_index": indices,
            "indexation.premium_last_rounded_year": last,
            "balance.contribution_start_year": last + 1,
        }


def read_actuals(path: Path) -> Actuals:
    """Read and check a file of actuals. The built-in one is read only once."""
    return _built_in() if path == ACTUALS_FILE else _read(path)


@cache
def _built_in() -> Actuals:
    return _read(ACTUALS_FILE)


def _read(path: Path) -> Actuals:
    table = read_headed(path, ("figure", "year", "value"), ("status", "as_of"), aliases=_COLUMN_ALIASES)
    by_figure: dict[str, dict[int, Fact]] = {name: {} for name in FIGURES}
    for row in table.rows:
        name, year, fact = _fact(row)
        if (first := by_figure[name].setdefault(year, fact)) is not fact:
            row.refuse("year", f"{name} of {year} is given twice, first on line {first.row.line}.")
    actuals = Actuals({name: dict(sorted(facts.items())) for name, facts in by_figure.items()})
    _check_years(actuals)
    _check_revisions(actuals)
    _check_reserves(actuals)
    return actuals


def _fact(row: Row) -> tuple[str, int, Fact]:
    name = match_name(row.text("figure"), FIGURES)
    if name is None:
        row.refuse("figure", unknown_name("figure", row.text("figure"), FIGURES))
    year, (first_year, lowest, highest) = row.year(), FIGURES[name]
    if not first_year <= year <= _LAST_YEAR:
        row.refuse("year", f"{name} can be given for {first_year} to {_LAST_YEAR}, not for {year}.")
    value = row.percent("value") if name.endswith("_pct") else row.number("value")
    if not lowest <= value <= highest:
        row.refuse("value", f"{name} is {value:g}, outside {lowest:g} to {highest:g}.")
    if name.endswith("_pct") and 0 < abs(value) < LEAST_PERCENT and not has_percent_sign(row.text("value")):
        row.refuse(
            "value",
            f"{name} is in per cent, but {value:g} looks like a fraction. "
            f"Write {value * 100:g} for {value * 100:g} per cent, or {value:g}% if it is really so small.",
        )
    status = match_name(row.text("status") or "final", STATUSES, _STATUS_ALIASES)
    if status is None:
        row.refuse("status", unknown_name("status", row.text("status"), STATUSES))
    return name, year, Fact(value, status, row)


def _check_years(actuals: Actuals) -> None:
    """Refuse a gap in the years. What is enacted must also follow on from the valuation."""
    for name, facts in actuals.by_figure.items():
        before_first = [FIGURES[name].first_year - 1] if name in (*_ENACTED, "premium_yen") else []
        for before, year in pairwise([*before_first, *facts]):
            if year > before + 1 and name not in _RESERVES:
                facts[year].row.refuse("year", f"{name} is given for {year}, but not for {before + 1}.")


def _check_revisions(actuals: Actuals) -> None:
    """Refuse an enacted year that is incomplete, or whose two revisions do not fit its two slides."""
    rows = {year: fact.row for name in _ENACTED for year, fact in actuals.by_figure[name].items()}
    for year, row in sorted(rows.items()):
        for name, needed in [*((name, year) for name in _ENACTED), ("inflation_pct", year - 1)]:
            if needed not in actuals.by_figure[name]:
                row.refuse("year", f"the revision of {year} also needs {name} of {needed}.")
        basic, earnings = (actuals.before_slide(part, year) for part in PARTS)
        if abs(basic - earnings) > _ROUNDING:
            row.refuse(
                "value",
                f"the revisions of {year} do not fit its slides. Before the slide they must be equal, but "
                f"the basic one is {basic - 1:.1%} and the earnings-related one is {earnings - 1:.1%}.",
            )


def _check_reserves(actuals: Actuals) -> None:
    """Refuse a reserve of a year whose benefits still depend on the balance, or one given in two ways."""
    last = max(actuals.by_figure["slide_basic_pct"], default=last_enacted_year(current_law()))
    total, *_ = _RESERVES
    for name in _RESERVES:
        for year, fact in actuals.by_figure[name].items():
            if year > last:
                fact.row.refuse(
                    "year", f"a reserve of {year} needs the slides and revisions up to that year."
                )
            if name != total and year in actuals.by_figure[total]:
                fact.row.refuse("figure", f"{year} has {total} too. Give the total or its parts, not both.")
