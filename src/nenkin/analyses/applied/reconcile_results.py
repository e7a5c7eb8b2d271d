"""From one result's scenario to another's, running the model after each change."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd

from nenkin.analyses import reconcile
from nenkin.analyses.applied.analysed_result import Subject
from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.applied.request import Request
from nenkin.assumptions.actuals_file import read_actuals
from nenkin.assumptions.economy_file import apply_economy_file
from nenkin.assumptions.long_run import with_long_run
from nenkin.assumptions.population_numbers import in_words
from nenkin.assumptions.rules import current_law
from nenkin.assumptions.rules.change import Change, members_of
from nenkin.assumptions.rules.laws import acts_of
from nenkin.assumptions.rules.reform import parts_of, with_changes
from nenkin.assumptions.scenario import Scenario, actuals_file_of, long_run_of, reforms_of, variants_of
from nenkin.assumptions.variants import NUMBER_SETTINGS, Variants
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR
from nenkin.errors import InputError
from nenkin.files.text import read_bytes
from nenkin.model.stages.employee_accounts.output import ACCOUNT_SCHEME
from nenkin.pipeline import Projection, headline_of, prepare, project
from nenkin.pipeline.results.tabulate import RATES
from nenkin.pipeline.results.verdict import is_financed
from nenkin.pipeline.workers import Workers
from nenkin.text.words import Words, joined, phrase

_RESERVE_YEARS = (2050, RESULT_YEAR.last)
_FORTY_YEARS = phrase("Replacement rates are on the 40-year basis throughout.")
_Amendments = Mapping[str, tuple[Change, ...]]


@dataclass(frozen=True)
class _State:
    # The provisions of the acts, and the steps of the actuals, each by its label.
    provisions: _Amendments
    actuals: Mapping[str, Mapping[str, Any]]
    # Each option, and each of a user's provisions or changes, by its label.
    amendments: _Amendments
    correct_slips: bool
    variants: Variants
    economy: str
    economy_file: Path | None
    long_run: Mapping[str, Any]

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        acts, file = acts_of(scenario.law).items(), actuals_file_of(scenario)
        actuals = read_actuals(file).steps() if file else {}
        return cls(
            {f"{year} act: {name}": part for year, act in acts for name, part in act.parts().items()},
            {f"actuals: {name}": contents for name, contents in actuals.items()},
            parts_of(reforms_of(scenario)),
            scenario.correct_slips,
            variants_of(scenario),
            scenario.economy,
            scenario.economy_file,
            long_run_of(scenario),
        )

    def run(self, subject: Subject) -> Projection:
        law = current_law().without_slips() if self.correct_slips else current_law()
        for provision in self.provisions.values():
            law = with_changes(law, provision)
        for contents in self.actuals.values():
            law = law.changed(contents)
        rules = with_changes(law, [change for changes in self.amendments.values() for change in changes])
        inputs = subject.inputs_for(self.economy, self.variants, rules)
        economy = (
            apply_economy_file(inputs.economy, self.economy_file) if self.economy_file else inputs.economy
        )
        with Workers() as workers:
            return project(prepare(inputs, rules, workers), with_long_run(economy, self.long_run), workers)


def reconcile_results(subject: Subject, request: Request) -> Findings:
    if (base := subject.base) is None:
        raise InputError("reconcile needs the result to start from: give --against RESULT.")
    subject.require_like_inputs(base)
    first, last = base.projection, subject.projection
    outcomes = [{"step": "start", **_measures(first)}]
    steps = list(_steps(_State.of(base.scenario), _State.of(subject.scenario)))
    pending: list[str] = []
    unfinanced = []
    for number, (label, state) in enumerate(steps, start=1):
        pending.append(label)
        try:
            projection = last if number == len(steps) else state.run(subject)
        except InputError:
            # No run has these settings, so the change counts together with the next.
            continue
        outcomes.append({"step": "; ".join(pending), **_measures(projection)})
        if number < len(steps) and not is_financed(headline_of(projection)):
            unfinanced.append(str(len(outcomes) - 1))
        pending = []
    table = reconcile(pd.DataFrame(outcomes).dropna(axis=1, how="all"))
    notes = [_not_financed_after(unfinanced)] if unfinanced else []
    if any(each.summary.get("extended_basis_years") for each in (base, subject)):
        notes.append(_FORTY_YEARS)
    return Findings(request.name, {request.name: table}, notes)


def _not_financed_after(steps: list[str]) -> Words:
    return phrase(
        "The system is not financed after step {steps}, so the rate there only shows the rules carried on. "
        "The effects on the way into and out of that state can be large and offset each other. Read their "
        "sum, and not each one.",
        steps=joined(steps),
    )


def _steps(state: _State, target: _State) -> Iterator[tuple[str, _State]]:
    """The law, amendments, methods, actuals, and last the assumptions: population, labour and economy."""
    for label, provisions in _layer_steps(state.provisions, target.provisions):
        state = replace(state, provisions=provisions)
        yield label, state
    for label, amendments in _amendment_steps(state.amendments, target.amendments):
        state = replace(state, amendments=amendments)
        yield label, state
    if state.correct_slips != target.correct_slips:
        state = replace(state, correct_slips=target.correct_slips)
        yield f"slips {'corrected' if target.correct_slips else 'kept'}", state
    for label, actuals in _layer_steps(state.actuals, target.actuals):
        state = replace(state, actuals=actuals)
        yield label, state
    for part in (*NUMBER_SETTINGS, "labour"):
        names = (part, NUMBER_SETTINGS.get(part, part))
        variants = replace(state.variants, **{name: getattr(target.variants, name) for name in names})
        if variants != state.variants:
            label = f"{part}: {_assumed(state.variants, part)} to {_assumed(variants, part)}"
            state = replace(state, variants=variants)
            yield label, state
    if state.economy != target.economy:
        label, state = f"economy: {state.economy} to {target.economy}", replace(state, economy=target.economy)
        yield label, state
    old_file, new_file = (path and read_bytes(path) for path in (state.economy_file, target.economy_file))
    if old_file != new_file:
        yield (
            f"economy file {'changed' if old_file and new_file else 'added' if new_file else 'removed'}",
            replace(state, economy_file=target.economy_file),
        )
    if state.long_run != target.long_run:
        settings = ", ".join(f"{key} {value:g}" for key, value in target.long_run.items())
        yield settings or "without the long-run rates", target


def _assumed(variants: Variants, part: str) -> str:
    """Spell one part's assumption, as `low` or `total_fertility 1.15`."""
    number = getattr(variants, NUMBER_SETTINGS[part]) if part in NUMBER_SETTINGS else None
    return getattr(variants, part) if number is None else f"{NUMBER_SETTINGS[part]} {in_words(number)}"


def _layer_steps(
    held: Mapping[str, Any], wanted: Mapping[str, Any]
) -> Iterator[tuple[str, Mapping[str, Any]]]:
    """Parts that build on each other go from the last to the first, and come in their own order."""
    for label in [label for label in reversed(list(held)) if label not in wanted]:
        held = {other: part for other, part in held.items() if other != label}
        yield f"without {label}", held
    for label, part in wanted.items():
        if held.get(label) != part:
            held = {**held, label: part}
            yield label, held


def _amendment_steps(held: _Amendments, wanted: _Amendments) -> Iterator[tuple[str, _Amendments]]:
    """An amendment that takes another's place is one step. Those that only go, go first."""
    leaving = {label: _targets(changes) for label, changes in held.items() if label not in wanted}
    steps: list[tuple[list[str], str | None]] = []
    # A provision may keep its name and change its content.
    for label in (label for label in wanted if _terms(held.get(label, ())) != _terms(wanted[label])):
        replaced = [old for old, rules in leaving.items() if rules & _targets(wanted[label])]
        leaving = {old: rules for old, rules in leaving.items() if old not in replaced}
        steps.append((replaced, label))
    for gone, new in [*(([label], None) for label in leaving), *steps]:
        held = {label: changes for label, changes in held.items() if label not in gone}
        if new is None:
            yield f"without {gone[0]}", held
        else:
            held = {**held, new: wanted[new]}
            yield f"{new} in place of {', '.join(gone)}" if gone else new, held


def _terms(changes: tuple[Change, ...]) -> set[str]:
    """The changes in words, without their reasons."""
    return set(map(str, changes))


def _targets(changes: tuple[Change, ...]) -> set[str]:
    return {name for change in changes for name in members_of(change.rule)}


def _measures(projection: Projection) -> dict[str, Any]:
    headline = headline_of(projection)
    measures = {name: headline[name] for name in RATES}
    for part in ("basic", "earnings"):
        ended = headline[f"ending_{part}"] != "no_balance"
        measures[f"end_year_{part}"] = headline[f"end_year_{part}"] if ended else np.nan
    schemes = projection.employee_accounts.accounts.reserve[ACCOUNT_SCHEME.at("all")]
    national, aligned = projection.basic.account.reserve, projection.rules.switch("balance.aligned")
    reserves = (
        {"total": schemes}
        if aligned
        else {"total": schemes + national, "employees": schemes, "national": national}
    )
    for name, reserve in reserves.items():
        measures |= {f"reserve_{name}_{year}": reserve[ACCOUNT_YEAR.at(year)] for year in _RESERVE_YEARS}
    return measures
