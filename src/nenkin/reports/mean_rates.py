"""The mean rates of a user's own economy, in which a slip of unit shows."""

from collections.abc import Iterator, Mapping
from typing import Any

from nenkin.reports.terms import LONG_RUN_RATES
from nenkin.text.words import Text, Words, joined, phrase


def mean_rates_caveats(facts: Mapping[str, Any]) -> Iterator[Words]:
    if means := facts.get("economy_file_means"):
        yield mean_rates_words(phrase("your economy file"), means)
    for name, means in facts.get("means_by_economy_file", {}).items():
        yield mean_rates_words(name, means)
    if means := facts.get("paths_file_means"):
        yield mean_rates_words(phrase("your paths"), means)


def mean_rates_words(source: Text, means: Mapping[str, float]) -> Words:
    *rates, last = (
        phrase("{what} {rate}%", what=words, rate=f"{means[key]:.2f}")
        for key, words in LONG_RUN_RATES.items()
        if key in means
    )
    return phrase(
        "With {source}, the mean rates of {first} to {last} are: {rates} a year.",
        source=source,
        first=means["first_year"],
        last=means["last_year"],
        rates=joined([joined(rates), last], phrase("names| and ")),
    )
