"""How households and their amounts of yen are named."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from nenkin.analyses.household.people import KINDS, MODEL_COUPLE, PAY_LEVELS, average_pay
from nenkin.reports.charts import Unit
from nenkin.text.words import Text, Words, joined, phrase

MONTHLY_YEN = Unit(Words("yen a month, 2024 prices", "円／月、2024年度価格"), decimals=0)
LIFETIME_YEN = Unit(Words("million yen, 2024 prices", "万円、2024年度価格"), 1e-6, 2, japanese=(1e-4, 0))
MILLION_YEN = Unit(Words("million yen", "万円"), 1e-6, 1, japanese=(1e-4, 0))
BIRTH_YEAR = Unit(Words("year of birth", "生年度"), decimals=0, grouped=False)
# The model couple, but for the years that a longer contribution period adds.
TYPICAL_COUPLE = "one_earner_couple_100"
KIND_WORDS = {
    "one_earner_couple": Words("One-earner couple", "片働き夫婦"),
    "single_employee": Words("Single employee", "単身の被用者"),
    "two_earners": Words("Two earners", "共働き夫婦"),
    "self_employed": Words("Self-employed person", "単身の自営業者"),
}
_AT_LEVELS = {f"{kind}_{level}": (kind, level) for kind in KINDS for level in PAY_LEVELS}
# Pay changes none of their amounts, so one of them stands for all.
_REPEATS = [name for name, (kind, level) in _AT_LEVELS.items() if kind == "self_employed" and level != 100]


def household_words(name: str) -> Text:
    if name == MODEL_COUPLE:
        return Words("Model couple", "モデル世帯")
    if name not in _AT_LEVELS:
        return name
    kind, level = _AT_LEVELS[name]
    if kind == "self_employed":
        return KIND_WORDS[kind]
    pay = average_pay() * level / 100
    return phrase(
        "{kind}, {pay}{each}",
        "{kind}（{each}年収{pay}）",
        kind=KIND_WORDS[kind],
        pay=Words(f"{pay / 1e6:.1f}m yen", f"{pay / 1e4:,.0f}万円"),
        each=Words(" each", "各") if kind == "two_earners" else "",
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
        return Words(f"{size / 1e6:,.1f} million yen", f"{size / 1e4:,.0f}万円")
    rounded = round(size, -min(max(int(math.log10(size or 1)) - 2, 0), 2))
    in_ten_thousands = f"{rounded / 1e4:.1f}万円"
    return Words(f"{rounded:,.0f} yen", in_ten_thousands if rounded >= 1e5 else f"{rounded:,.0f}円")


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
        Words(f"{first} to {last}", f"{first}～{last}年度")
        if first < last
        else Words(f"{last}", f"{last}年度")
        for first, last in runs
    )
