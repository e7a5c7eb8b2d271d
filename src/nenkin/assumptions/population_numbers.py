"""Fertility, longevity and migration as a user types them: one number, or numbers by year."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from nenkin.assumptions.variants import NET_MIGRATION, NUMBER_SETTINGS, Assumed, ByYear
from nenkin.axes import RESULT_YEAR, YEAR
from nenkin.errors import InputError
from nenkin.files.spelling import narrowed, parse_number, parse_year


class Limits(NamedTuple):
    """The values that a setting may take, and those that the official variants span."""

    allowed: tuple[float, float]
    # The long-run values of the two official variants, rounded to so many decimals.
    official: tuple[float, float]
    decimals: int


LIMITS = {
    "total_fertility": Limits((0.5, 3.0), (1.13, 1.64), 2),
    "extra_life_years": Limits((-8.0, 8.0), (-1.3, 1.3), 1),
    "net_migration": Limits((-100_000, 1_000_000), (NET_MIGRATION["low"], NET_MIGRATION["high"]), -3),
}
# Any allowed inflow that is written in thousands comes to no more than this.
_MOST_THOUSANDS = 1000
_CHILDREN_OR_YEARS = re.compile(r"(人|年|歳|years?)\s*$")
# A comma parts two years only if another year follows it, since 342,000 has one too.
_BETWEEN_YEARS = re.compile(r"(?:\s*[,;、]\s*|\s+)(?=[^\s,;、=:]+\s*[=:])")


def read_assumed(name: str, given: Any) -> Assumed:
    """A table by year may be a mapping, pairs, or text such as `2025=1.14,2040=1.3`."""
    pairs = _pairs(given)
    if pairs is None or name == "extra_life_years":
        return _number(name, given)
    by_year: dict[int, float] = {}
    for spelt, value in pairs:
        year = parse_year(str(spelt))
        if year is None or not YEAR.first <= year <= RESULT_YEAR.last:
            raise InputError(f"{name} takes years from {YEAR.first} to {RESULT_YEAR.last}, not {spelt!r}.")
        if year in by_year:
            raise InputError(f"{name} is given twice for {year}.")
        by_year[year] = _number(name, value)
    if not by_year:
        raise InputError(f"{name} lists no year. Give a number, or at least one year with its value.")
    return tuple(sorted(by_year.items()))


def stored_form(assumed: Assumed | None) -> float | dict[str, float] | None:
    """Return the setting as a scenario file and a summary hold it."""
    return {str(year): value for year, value in assumed} if isinstance(assumed, tuple) else assumed


def is_own_population(settings: Mapping[str, Any]) -> bool:
    """Say whether a scenario's stored settings ask for a population that is not official."""
    varied = sum(settings.get(part, "medium") != "medium" for part in NUMBER_SETTINGS)
    return varied > 1 or any(settings.get(name) is not None for name in NUMBER_SETTINGS.values())


def extrapolated_settings(settings: Mapping[str, Any]) -> list[str]:
    """Return the names of the stored settings that have a value beyond the official variants."""
    return [name for name in LIMITS if settings.get(name) is not None and _is_beyond(name, settings[name])]


def in_words(stored: float | Mapping[str, float] | ByYear) -> str:
    """Spell a setting, as `342,000` or `2025: 1.14; 2040: 1.3`. Many years are cut to the first and last."""
    if isinstance(stored, int | float):
        return f"{stored:,.10g}"
    years = [f"{year}: {in_words(value)}" for year, value in dict(stored).items()]
    return "; ".join(years if len(years) <= 4 else [years[0], "…", years[-1]])


def _is_beyond(name: str, stored: float | Mapping[str, float]) -> bool:
    limits = LIMITS[name]
    low, high = limits.official
    values = stored.values() if isinstance(stored, Mapping) else [stored]
    return any(not low <= round(value, limits.decimals) <= high for value in values)


def figure_of(name: str, spelt: str) -> float | None:
    """Return the number that text spells in this setting's unit, or None."""
    return _persons(spelt) if name == "net_migration" else _plain(spelt)


def _pairs(given: Any) -> list[tuple[Any, Any]] | None:
    """Return each year with its value, or None for what is no table by year."""
    if isinstance(given, str):
        entries = _BETWEEN_YEARS.split(narrowed(given).strip().removeprefix("{").removesuffix("}").strip())
        given = [re.split(r"\s*[=:]\s*", entry) for entry in entries]
    elif hasattr(given, "items"):
        given = list(given.items())
    if isinstance(given, list | tuple) and all(isinstance(pair, list | tuple) for pair in given):
        return [tuple(pair) for pair in given] if all(len(pair) == 2 for pair in given) else None
    return None


def _number(name: str, given: Any) -> float:
    """Read one value, and hold it to the setting's limits."""
    number = figure_of(name, str(given))
    if number is None:
        raise InputError(_not_a_number(name, given))
    if name == "net_migration" and 0 < abs(number) <= _MOST_THOUSANDS:
        raise InputError(
            f"net_migration is in persons a year, and {number:g} looks like thousands or per cent. "
            "Write it in full, such as 342000."
        )
    low, high = LIMITS[name].allowed
    if not low <= number <= high:
        raise InputError(f"{name} must lie between {low:,.10g} and {high:,.10g}, not {number:,.10g}.")
    return number + 0.0


def _persons(spelt: str) -> float | None:
    """Return the persons that `342,000`, `34.2万人` or `342 thousand` spells, or None."""
    from nenkin.files.units import parse_figure

    number, unit = parse_figure(spelt) or (None, None)
    if number is None or unit is None:
        return number
    return round(number * 10**unit.power, 6) if unit.kind in ("persons", "") else None


def _plain(spelt: str) -> float | None:
    """Return a number of children or years, which may have its unit after it, or None."""
    return parse_number(_CHILDREN_OR_YEARS.sub("", spelt))


def _not_a_number(name: str, given: Any) -> str:
    if name == "total_fertility":
        return (
            "total_fertility must be children per woman, such as 1.15, or by year, such as "
            f"{{ 2025 = 1.14, 2040 = 1.3 }}, not {given!r}."
        )
    if name == "net_migration":
        return (
            "net_migration must be persons a year, such as 342000, or by year, such as "
            f"{{ 2025 = 342000, 2040 = 164000 }}, not {given!r}."
        )
    return f"extra_life_years must be one number of years, such as 1.0, not {given!r}."
