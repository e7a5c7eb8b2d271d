"""Numbers as text, and text put together in both languages at once."""

import math
from collections.abc import Iterable

from nenkin.charts import Cell, Figure, Language, Text, Unit, Words, say

UNKNOWN = "–"
COMMA = Words(", ", "、")
SPACE = Words(" ", "")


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
        return number(cell.value, cell.unit, signed=cell.signed)
    return say(cell, language)


def phrase(en: str, ja: str, /, **parts: Text | int) -> Words:
    """Two templates of our own, filled with the same parts."""
    texts = {name: str(part) if isinstance(part, int) else part for name, part in parts.items()}
    return Words(
        en.format_map({name: say(text, "en") for name, text in texts.items()}),
        ja.format_map({name: say(text, "ja") for name, text in texts.items()}),
    )


def joined(texts: Iterable[Text], separator: Text = COMMA) -> Words:
    given = [text for text in texts if say(text, "en")]
    return Words(
        say(separator, "en").join(say(text, "en") for text in given),
        say(separator, "ja").join(say(text, "ja") for text in given),
    )


def with_unit(label: Text, unit: Unit) -> Text:
    if not say(unit.label, "en") or not say(label, "en"):
        return joined([label, unit.label])
    return phrase("{label} ({unit})", "{label}（{unit}）", label=label, unit=unit.label)
