"""From an address to the page's answer, or to the reasons why it has none."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple
from xml.etree.ElementTree import Element

from nenkin.analyses.household.people import Household, household_of
from nenkin.assumptions.economy_headings import LIMITS
from nenkin.assumptions.scenario import Scenario
from nenkin.errors import NenkinError
from nenkin.explorer.address import (
    GENERAL,
    Start,
    Texts,
    UnusableError,
    error_words,
    in_words,
    scenario_in,
    texts_in,
)
from nenkin.explorer.kept_runs import KeptRuns
from nenkin.explorer.panel import TEN_THOUSAND_YEN, household_controls, resting_values, scenario_controls
from nenkin.explorer.views import BASELINE, SCENARIO, VIEWS, Shown
from nenkin.files.spelling import parse_number
from nenkin.reports.answer import percent, sentence
from nenkin.reports.markup import add, as_html
from nenkin.reports.page import add_answers, add_blocks
from nenkin.text.words import SPACE, Language, Text, joined, phrase, say

BASE, VIEW = "base", "view"
_NO_ANSWER = phrase("These settings cannot be run.")
_NO_BASELINE = phrase("The baseline cannot be run. Pin another, or choose a starting point.")


class Reply(NamedTuple):
    """Two pieces of HTML. The first holds the address that both answer, and what to show beside controls."""

    headline: str
    detail: str
    # None if the settings cannot be run.
    scenario: Scenario | None = None


class OvertakenError(Exception):
    """A newer question has come, so this one is dropped."""


@dataclass(frozen=True, eq=False)
class Explorer:
    runs: KeptRuns
    start: Start

    def scenarios(self, address: str) -> tuple[Scenario, Scenario]:
        """Return the scenario and its baseline."""
        texts = texts_in(address)
        scenario = scenario_in(texts, self.start)
        try:
            return scenario, scenario_in(texts_in(texts.get(BASE, "")), self.start)
        except UnusableError:
            raise UnusableError({GENERAL: _NO_BASELINE}) from None

    def reply(self, address: str, language: Language, is_overtaken: Callable[[], bool] = bool) -> Reply:
        try:
            return self._answer(address, language, is_overtaken)
        except UnusableError as error:
            return refusal(address, error.faults, language)
        except NenkinError as error:
            return refusal(address, {GENERAL: error_words(str(error))}, language)

    def _answer(self, address: str, language: Language, is_overtaken: Callable[[], bool]) -> Reply:
        texts = texts_in(address)
        view = texts[VIEW] if texts.get(VIEW) in VIEWS else next(iter(VIEWS))
        household, birth_year = _household_in(texts if view == "mine" else {})
        scenario, base = self.scenarios(address)
        run = self.runs.run(scenario)
        if is_overtaken():
            raise OvertakenError
        try:
            shown = Shown(run, None if base == scenario else self.runs.run(base))
        except NenkinError:
            raise UnusableError({GENERAL: _NO_BASELINE}) from None
        rates = dict(zip(LIMITS, self.runs.long_run_percent(scenario.economy), strict=True))
        headline = _headline(address, _in_brief(shown), language, rates=rates, rests=resting_values(scenario))
        add(headline, "p", say(sentence(shown.runs[-1]), language), class_="answer")
        add_blocks(headline, [shown.table], language)
        cases = add(headline, "dl")
        for name, own in ((SCENARIO, texts), (BASELINE, texts_in(texts.get(BASE, "")))):
            add(cases, "dt", say(name, language))
            add(cases, "dd", say(in_words(own, self.start), language))

        detail = Element("div", {"data-address": address, "class": view})
        if answers := shown.answers(view):
            add_answers(detail, answers, language)
        add_blocks(detail, [*shown.blocks(view, household, birth_year), *shown.caveats], language)
        return Reply(as_html(headline), as_html(detail), scenario)


def refusal(address: str, faults: Mapping[str, Text], language: Language) -> Reply:
    """No figure stays on the page, as it would belong to other settings."""
    said = {key: say(fault, language) for key, fault in faults.items()}
    headline = _headline(address, _NO_ANSWER, language, faults=said)
    add(headline, "p", say(_NO_ANSWER, language), class_="answer")
    controls = scenario_controls() | {control.key: control for control in household_controls()}
    for key, fault in faults.items():
        line = add(headline, "p", "" if key else said[key], class_="warning")
        if key:
            add(
                line, "a", say(controls[key].label, language), href=f"#{key}"
            ).tail = f" — {say(fault, language)}"
    return Reply(as_html(headline), as_html(Element("div", {"data-address": address})))


def _headline(address: str, brief: Text, language: Language, **beside: Mapping[str, object]) -> Element:
    held = {f"data-{name}": json.dumps(values, ensure_ascii=False) for name, values in beside.items()}
    return Element("div", {"data-address": address, "data-brief": say(brief, language), **held})


def _in_brief(shown: Shown) -> Text:
    """One line, for a screen reader and for the foot of a narrow screen."""
    rates = [
        percent(run.rate()) if run.financed else phrase("{rate}, not financed", rate=percent(run.rate()))
        for run in shown.runs
    ]
    own = phrase("Final replacement rate {rate}", rate=rates[-1])
    against = phrase("(baseline {rate})", rate=rates[0]) if shown.baseline else ""
    return joined([own, against], SPACE)


def _household_in(texts: Texts) -> tuple[Household, int]:
    kind, *numbers = controls = household_controls()
    given = {control.key: control for control in controls if control.key in texts}
    if faults := {key: fault for key, control in given.items() if (fault := control.fault_in(texts[key]))}:
        raise UnusableError(faults)
    born, pay, claim_age = (
        parse_number(texts.get(control.key, "")) or (control.scale and control.scale.rest) or 0
        for control in numbers
    )
    return household_of(texts.get(kind.key, kind.default), pay * TEN_THOUSAND_YEN, int(claim_age)), int(born)
