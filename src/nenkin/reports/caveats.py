"""What a headline needs beside it to be read rightly, for the terminal, pages, notebooks and analyses.

To add a caveat, write a function of the facts, and list it in `_CAVEATS`. The facts of a result are its
summary with a little more: see `facts_of`. Those of a study are its settings: see `studies.recorded_facts`.
Both have `inputs`, and all but a sweep have `scenario`. Any other key may be absent, also because an earlier
release wrote the folder.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from nenkin.assumptions.population_numbers import LIMITS, extrapolated_settings, in_words, is_own_population
from nenkin.axes import RESULT_YEAR
from nenkin.pipeline.results.facts import FIRST_RELEASE
from nenkin.pipeline.results.verdict import is_financed
from nenkin.reports.identifiers import identified
from nenkin.reports.law_and_actuals import actuals_caveats, later_law_caveat
from nenkin.reports.mean_rates import mean_rates_caveats
from nenkin.reports.structural_reforms import structural_caveats
from nenkin.text.words import Text, Words, joined, phrase

Facts = Mapping[str, Any]

ACCOUNTS = {
    "national": phrase("the National Pension"),
    "employees": phrase("the Employees' Pension"),
    "unified": phrase("the joint account"),
}
RELATIVE_TO_WAGES = phrase(
    "The replacement rate is the model couple's pension at the pension age (now 65) over men's net wage. "
    "It shows the pension against wages, and not what it buys."
)
BY_CLAIM_AGE = phrase(
    "Each rate is the pension over men's net wage at the pension age, once the slide has ended."
)
ONE_SCHEME = phrase(
    "One employee scheme's own reserve is no projection of that scheme. The method leaves out the transfers "
    "between the four schemes, so only their sum has a meaning."
)
NOT_FINANCED = phrase("The later rates are not financed: they only show the rules carried on.")
OWN_POPULATION = phrase(
    "A population given by numbers, or by a mix of variants, is nenkin's extension: no official figure "
    "exists for it. Migrants are taken to work and pay as the inputs have it for their sex and age."
)
INPUTS = {
    "estimated": phrase(
        "Inputs: six files are estimates, so the figures differ a little from the published ones."
    ),
    "other": phrase(
        "Inputs: some files differ from the ministry's, so these are not the valuation's figures."
    ),
    "sample": phrase(
        "Inputs: the built-in SAMPLE, made from formulas. These figures are not a projection for Japan."
    ),
}


def caveats_of(facts: Facts) -> list[Words]:
    """Of one result or one study. Those about the inputs come last."""
    return [words for caveat in _CAVEATS for words in caveat(facts)]


def caveats_of_several(named: Sequence[tuple[Text, Facts]]) -> list[Words]:
    """Each caveat once. One that holds for only some of them begins with their names."""
    holders: dict[Words, list[Text]] = {}
    for name, facts in named:
        for words in caveats_of(facts):
            holders.setdefault(words, []).append(name)
    return [
        words if len(names) == len(named) else phrase("{names}: {words}", names=joined(names), words=words)
        for words, names in holders.items()
    ]


def _corrected_since(facts: Facts) -> Iterator[Words]:
    if facts.get("corrected_since"):
        yield phrase(
            "Release {release} wrote this result, and its replacement rate for such a reform has since been "
            "corrected. Run the scenario again for the right figures.",
            release=FIRST_RELEASE,
        )


def _not_financed(facts: Facts) -> Iterator[Words]:
    if not is_financed(facts):
        yield NOT_FINANCED


def _surpluses(facts: Facts) -> Iterator[Words]:
    for account, ratio in facts.get("surpluses", {}).items():
        yield phrase(
            "A surplus piles up in {account}: its reserve is {ratio} years of outgo in {year}, above its "
            "target. No rule returns it as higher pensions or lower contributions.",
            account=ACCOUNTS[account],
            ratio=f"{ratio:.1f}",
            year=RESULT_YEAR.last,
        )


def _idle_changes(facts: Facts) -> Iterator[Words]:
    for change in facts.get("idle_changes", ()):
        yield phrase(
            "{change} had no effect: this scenario gives the same figures without it.",
            change=identified(change),
        )


def _own_population(facts: Facts) -> Iterator[Words]:
    """A sweep lists in `populations` each population of its runs that is not official."""
    own = [
        each for each in facts.get("populations", [facts.get("scenario") or {}]) if is_own_population(each)
    ]
    if own:
        yield OWN_POPULATION
    for name in dict.fromkeys(name for each in own for name in extrapolated_settings(each)):
        low, high = map(in_words, LIMITS[name].official)
        yield phrase(
            "{name} goes beyond the official variants, which span {low} to {high}, so its effect is an "
            "extrapolation.",
            name=name,
            low=low,
            high=high,
        )


def _own_engines(facts: Facts) -> Iterator[Words]:
    engines = facts.get("engines", {}).items()
    if stages := [stage for stage, engine in engines if engine not in ("compiled", "python")]:
        yield phrase(
            "Other code than nenkin's own computed these stages: {stages}.",
            stages=joined(map(identified, stages)),
        )


def _inputs(facts: Facts) -> Iterator[Words]:
    inputs = facts.get("inputs")
    if isinstance(inputs, dict) and inputs.get("kind") in INPUTS:
        yield INPUTS[inputs["kind"]]


_CAVEATS: tuple[Callable[[Facts], Iterator[Words]], ...] = (
    _corrected_since,
    later_law_caveat,
    actuals_caveats,
    structural_caveats,
    _not_financed,
    _surpluses,
    _idle_changes,
    _own_population,
    mean_rates_caveats,
    _own_engines,
    _inputs,
)
