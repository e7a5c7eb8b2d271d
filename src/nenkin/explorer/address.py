"""The page's address, and the scenarios that it stands for.

An address holds only the texts of the controls. It can name no file, engine or other setting.
"""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self
from urllib.parse import parse_qsl

from nenkin.assumptions.long_run import USUAL_RANGES, YEAR_SETTINGS
from nenkin.assumptions.scenario import RULE_SETTINGS, SETTINGS, Scenario, rules_of, stored_files
from nenkin.errors import InputError
from nenkin.explorer.control import Control
from nenkin.explorer.panel import scenario_controls
from nenkin.reports.identifiers import identified
from nenkin.studies.inputs_in_memory import digest_of
from nenkin.studies.sweep_settings import FROM_YEAR, merged, scenario_of, takes_year
from nenkin.text.messages import translate_message
from nenkin.text.words import SPACE, Language, Text, Words, joined, phrase, say

# The text of each control, by its key.
Texts = Mapping[str, str]

FILE = "file"
# The key of a fault that belongs to no one control.
GENERAL = ""
_DIGEST_DIGITS = 8
# Putting one of these back can hide the fault of another control.
_NEVER_AT_FAULT = (FROM_YEAR, *USUAL_RANGES)
# With any value, which is in a file's unit and not in the control's.
_NAME_IN_A_FILE = re.compile(r"([a-z][a-z0-9]*(?:[._-][a-z0-9]+)+)( = [a-z0-9-]+(?:\.\d+)?)?")
_SPACE_BESIDE_JAPANESE = re.compile(r"(?<=[^\x00-\x7f]) (?=[^\x00-\x7f])")
_PLACE = re.compile(r"^(change \d+|the scenario's changes|the setting \w+): ")


class UnusableError(Exception):
    """The settings cannot be run. `faults` says why, by the key of the control beside which to say it."""

    def __init__(self, faults: Mapping[str, Text]) -> None:
        self.faults = faults


@dataclass(frozen=True)
class Start:
    """The scenario file of the command line: what the controls can show of it, and the rest."""

    texts: Texts = field(default_factory=dict)
    name: str = ""
    rest: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, file: Path | None) -> Self:
        if file is None:
            return cls()
        scenario = Scenario.from_file(file.resolve())
        rules_of(scenario)
        usual = Scenario()
        rest = {key: value for key in SETTINGS if (value := getattr(scenario, key)) != getattr(usual, key)}
        texts: dict[str, str] = {}
        for control in scenario_controls().values():
            _move(control, rest, texts)
        rest = {key: value for key, value in rest.items() if value != ()}
        if rest:
            # So a link from another file is not taken for this one's.
            texts[FILE] = digest_of(stored_files(scenario))[:_DIGEST_DIGITS]
        return cls(texts, file.name, rest)


def texts_in(query: str) -> dict[str, str]:
    return dict(parse_qsl(query.removeprefix("?")))


def scenario_in(texts: Texts, start: Start) -> Scenario:
    """Keys that belong to no control of a scenario are passed over."""
    changed = changed_texts(texts)
    controls = scenario_controls()
    faults = {key: fault for key, text in changed.items() if (fault := controls[key].fault_in(text))}
    if texts.get(FILE) not in (None, start.texts.get(FILE)):
        faults[GENERAL] = phrase(
            "This address needs a scenario file that the explorer was not started with. Start it with that "
            "file, or choose a starting point."
        )
    if faults:
        raise UnusableError(faults)
    rest = start.rest if FILE in texts else {}
    scenario = _attempt(changed, rest)
    if isinstance(scenario, Scenario):
        return scenario
    raise UnusableError(_faults_of_mix(changed, rest, scenario))


def changed_texts(texts: Texts) -> dict[str, str]:
    """Those of a scenario's controls that are not at their default, in the order of the page."""
    controls = scenario_controls().items()
    return {
        key: texts[key] for key, control in controls if texts.get(key, control.default) != control.default
    }


def in_words(texts: Texts, start: Start) -> Text:
    """How the scenario differs from the valuation's."""
    controls = scenario_controls()
    changed = changed_texts(texts)
    # A year counts only with what begins in it.
    year = changed.pop(FROM_YEAR, controls[FROM_YEAR].default)
    if any(map(takes_year, (controls[key].name for key in changed))):
        changed[FROM_YEAR] = year
    if changed.keys().isdisjoint(USUAL_RANGES):
        changed = {key: text for key, text in changed.items() if key not in YEAR_SETTINGS}
    changes = [controls[key].in_words(text) for key, text in changed.items()]
    if FILE in texts:
        changes.append(file_label(start))
    if not changes:
        return phrase("The 2024 valuation, with the past 30 years projected")
    return joined([phrase("The 2024 valuation"), *changes], phrase(" + "))


def file_label(start: Start) -> Words:
    return phrase("The other settings of {name}", name=start.name)


def error_words(message: str) -> Words:
    """An error of the model's, with the labels of the controls in place of the names that files use."""
    labels: dict[str, Text] = {}
    for control in scenario_controls().values():
        options = control.choices if control.sets == "option" and control.choices else {}
        labels |= dict.fromkeys([control.name, RULE_SETTINGS.get(control.name, ""), *options], control.label)

    def in_language(language: Language) -> str:
        def labelled(found: re.Match[str]) -> str:
            return say(_quoted(labels[found[1]]), language) if found[1] in labels else found[0]

        return _NAME_IN_A_FILE.sub(labelled, translate_message(message, language))

    english = in_language("en")
    return Words(
        english[:1].upper() + english[1:],
        lambda: _SPACE_BESIDE_JAPANESE.sub("", identified(in_language("ja")).ja),
    )


def _quoted(label: Text) -> Words:
    return phrase("“{label}”", label=label)


def _attempt(changed: Texts, rest: Mapping[str, Any]) -> Scenario | str:
    """Return the scenario, or else why there is none."""
    controls = scenario_controls()
    usual = {FROM_YEAR: controls[FROM_YEAR].default, "actuals": False}
    try:
        own = (controls[key].settings_at(text) for key, text in changed.items())
        scenario = scenario_of(merged([usual, dict(rest), *own]))
        rules_of(scenario)
    except InputError as error:
        return _PLACE.sub("", str(error))
    return scenario


def _faults_of_mix(changed: Texts, rest: Mapping[str, Any], message: str) -> dict[str, Text]:
    """A control has a part in the fault if the fault goes when that control is put back."""
    controls = scenario_controls()
    parties = [
        key
        for key in changed
        if key not in _NEVER_AT_FAULT
        and _attempt({k: text for k, text in changed.items() if k != key}, rest) != message
    ]

    def beside(key: str) -> Text:
        others = [_quoted(controls[k].label) for k in parties if k != key]
        mix = phrase("This does not go with {others}.", others=joined(others))
        return joined([mix if others else "", error_words(message)], SPACE)

    return {key: beside(key) for key in parties} or {GENERAL: error_words(message)}


def _move(control: Control, rest: dict[str, Any], texts: dict[str, str]) -> None:
    """Move from `rest` to `texts` what the control can show."""
    if control.sets == "option":
        for option in rest.get("options", ()):
            if option in (control.choices or (control.name,)) and control.key not in texts:
                texts[control.key] = option if control.choices else control.text_of(True)
                rest["options"] = tuple(other for other in rest["options"] if other != option)
    elif control.sets == "rule":
        changes = rest.get("changes", ())
        if Counter(change.rule for change in changes)[control.name] != 1:
            return
        (change,) = (change for change in changes if change.rule == control.name)
        year = {FROM_YEAR: str(change.from_year)} if change.from_year else {}
        wanted = {control.key: control.text_of(change.value), **year}
        if all(
            texts.get(key, text) == text and not scenario_controls()[key].fault_in(text)
            for key, text in wanted.items()
        ):
            texts |= wanted
            rest["changes"] = tuple(other for other in changes if other is not change)
    elif control.name in rest and not control.fault_in(text := control.text_of(rest[control.name])):
        texts[control.key] = text
        del rest[control.name]
