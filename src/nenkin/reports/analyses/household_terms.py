"""How households and their amounts of yen are named."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from nenkin.analyses.household.people import KINDS, MODEL_COUPLE, PAY_LEVELS, average_pay
from nenkin.reports.charts import Unit
from nenkin.text.words import Text, Words, joined, phrase

MONTHLY_YEN = Unit(phrase("yen a month, 2024 prices"), decimals=0)
LIFETIME_YEN = Unit(phrase("million yen, 2024 prices"), 1e-6, 2, japanese=(1e-4, 0))
MILLION_YEN = Unit(phrase("million yen"), 1e-6, 1, japanese=(1e-4, 0))
BIRTH_YEAR = Unit(phrase("year of birth"), decimals=0, grouped=False)
# The model couple, but for the years that a longer contribution period adds.
TYPICAL_COUPLE = "one_earner_couple_100"
KIND_WORDS = {
    "one_earner_couple": phrase("One-earner couple"),
    "single_employee": phrase("Single employee"),
    "two_earners": phrase("Two earners"),
    "self_employed": phrase("Self-employed person"),
}
_AT_LEVELS = {f"{kind}_{level}": (kind, level) for kind in KINDS for level in PAY_LEVELS}
# Pay changes none of their amounts, so one of them stands for all.
_REPEATS = [name for name, (kind, level) in _AT_LEVELS.items() if kind == "self_employed" and level != 100]


def household_words(name: str) -> Text:
    if name == MODEL_COUPLE:
        return phrase("Model couple")
    if name not in _AT_LEVELS:
        return name
    kind, level = _AT_LEVELS[name]
    if kind == "self_employed":
        return KIND_WORDS[kind]
    pay = average_pay() * level / 100
    return phrase(
        "{kind}, {pay}{each}",
        kind=KIND_WORDS[kind],
        pay=phrase("{amount}m yen", amount=_millions(pay)),
        each=phrase(" each") if kind == "two_earners" else "",
    )


def by_birth_year(table: pd.DataFrame, column: str, birth_years: Sequence[int]) -> dict[Text, list[float]]:
    """For each household that is worth showing, the first figure of each of these years of birth."""
    rows = np.flatnonzero(np.isin(table["birth_year"].to_numpy(), birth_years))
    first: dict[str, dict[int, float]] = {}
    for name, born, value in zip(
        *(table[key].iloc[rows].tolist() for key in ("household", "birth_year", column)), strict=True
    ):
        first.setdefault(name, {}).setdefault(born, value)
    names = [name for name in first if name not in (MODEL_COUPLE, *_REPEATS)] or list(first)
    return {
        household_words(name): [first[name].get(born, math.nan) for born in birth_years] for name in names
    }


def rows_of(table: pd.DataFrame, name: str) -> pd.DataFrame:
    return table[np.asarray(table["household"].array, dtype=object) == name]


def yen(value: float) -> Words:
    """To three or four digits, which is as much as a projection can say."""
    size = abs(value)
    if size >= 1e6:
        return phrase("{amount} million yen", amount=_millions(size))
    rounded = round(size, -min(max(int(math.log10(size or 1)) - 2, 0), 2))
    if rounded < 1e5:
        return phrase("{amount:,.0f} yen", amount=rounded)
    return phrase("ten thousands|{amount} yen", amount=Words(f"{rounded:,.0f}", f"{rounded / 1e4:.1f}"))


def _millions(amount: float) -> Words:
    """Japanese counts in ten thousands (万)."""
    return Words(f"{amount / 1e6:,.1f}", f"{amount / 1e4:,.0f}")


def signed_yen(value: float) -> Words:
    return joined(["−" if round(value) < 0 else "+" if round(value) else "", yen(value)], "")


def spans(years: Iterable[int]) -> Words:
    """Years, as runs of consecutive years."""
    runs: list[list[int]] = []
    for year in years:
        if runs and runs[-1][1] == year - 1:
            runs[-1][1] = year
        else:
            runs.append([year, year])

    return joined(
        phrase("years|{first} to {last}", first=first, last=last)
        if first < last
        else phrase("year|{year}", year=last)
        for first, last in runs
    )
