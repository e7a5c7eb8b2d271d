"""The caveats of a higher pension age, of a reform of category 3, and of pay as you go."""

from collections.abc import Iterator, Mapping
from typing import Any

from nenkin.pipeline.results.verdict import PARTS
from nenkin.text.words import Words, phrase

_NO_RESPONSE = phrase(
    "A higher pension age is nenkin's extension, and the ministry has published no estimate. The rate is "
    "that at the new age, so it is paid for fewer years. Work does not respond: nobody works longer."
)
_CATEGORY3 = phrase(
    "The reform of category 3 is nenkin's extension, and the ministry has published no estimate. Every "
    "dependent spouse pays, with no exemption, and work does not respond. The rate leaves out their premium."
)
_PAY_AS_YOU_GO = phrase(
    "The formula for pay as you go is ours: all pensions of the account, also those in payment, fall to what "
    "the year's income allows. The ministry gives no formula, but about 37% to 33% for zero-growth."
)
AT_65 = phrase("If claimed at 65")


def pay_as_you_go_words(year: int | str) -> Words:
    """In place of the year in which a slide ends, as pensions go on falling after it."""
    return phrase("pay as you go from {year}", year=year)


def structural_caveats(facts: Mapping[str, Any]) -> Iterator[Words]:
    """A result's summary says what acted. A study lists the reforms that any of its runs has."""
    listed = facts.get("structural_reforms", ())
    if age := facts.get("pension_age"):
        yield phrase(
            "The final rate of {rate} is that at age {age}. A couple who claim at 65 get {early}.",
            rate=f"{facts['replacement_total']:.1%}",
            age=age,
            early=f"{facts['replacement_at_65']:.1%}",
        )
    if age or "pension_age" in listed:
        yield _NO_RESPONSE
    if facts.get("category3_pays_from") or "category3" in listed:
        yield _CATEGORY3
    if "pay_as_you_go" in listed or any(facts.get(f"ending_{part}") == "pay_as_you_go" for part in PARTS):
        yield _PAY_AS_YOU_GO
