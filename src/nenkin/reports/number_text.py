"""Numbers and units as text."""

import math

from nenkin.reports.charts import Cell, Figure, Unit
from nenkin.text.words import Language, Text, joined, phrase, say

UNKNOWN = "–"


def number(value: float, unit: Unit, *, signed: bool = False, decimals: int | None = None) -> str:
    if not math.isfinite(value):
        return UNKNOWN
    shown = value * unit.factor
    digits = f"{abs(shown):{',' if unit.grouped else ''}.{unit.decimals if decimals is None else decimals}f}"
    if not digits.strip("0.,"):
        return digits
    return ("−" if shown < 0 else "+" if signed else "") + digits


def cell_text(cell: Cell, language: Language) -> str:
    if isinstance(cell, Figure):
        return number(cell.value, cell.unit.spoken(language), signed=cell.signed)
    return say(cell, language)


def with_unit(label: Text, unit: Unit) -> Text:
    if not say(unit.label, "en") or not say(label, "en"):
        return joined([label, unit.label])
    return phrase("{label} ({unit})", label=label, unit=unit.label)
