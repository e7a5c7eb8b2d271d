"""A shadow run: two engines of one stage on the same input, and what each does to the whole projection."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from nenkin.assumptions.scenario import Scenario, rules_of
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, Record
from nenkin.comparison.differences import Agreement, agreement_of
from nenkin.errors import InputError, NenkinError
from nenkin.model.stages.employee_accounts.output import ACCOUNT_SCHEME
from nenkin.pipeline import economy_of, headline_of, inputs_of, prepare, project, project_past_service
from nenkin.pipeline.chain import Projection
from nenkin.pipeline.engines.choice import Choice, Engine, Engines, open_engine
from nenkin.pipeline.engines.task import Task
from nenkin.pipeline.input_sources import Data, find_data
from nenkin.pipeline.workers import Workers


@dataclass(frozen=True)
class Shadow:
    stage: str
    # Here and in `headlines`, the reference and then the candidate.
    names: tuple[str, str]
    rtol: float
    # Some scenarios call a stage several times.
    calls: list[Agreement]
    headlines: list[dict[str, Any]]
    inputs_kind: str
    # Why the candidate's own projection has no headline.
    failure: str = ""

    @property
    def parts(self) -> bool:
        return any(call.partings for call in self.calls)


@dataclass
class _Pair:
    """The reference leads one projection, with the candidate in its shadow. The candidate leads another."""

    reference: Engine
    candidate: Engine
    rtol: float
    calls: list[Agreement] = field(default_factory=list)
    # Nothing before a stage's first call depends on its engine, so a slow program need not repeat that one.
    first_answer: Record | None = None

    def both(self, task: Task) -> Record:
        answer, shadowed = self.reference.run(task), self.candidate.run(task)
        if not self.calls:
            self.first_answer = shadowed
        self.calls.append(agreement_of(answer, shadowed, self.rtol))
        return answer

    def candidate_alone(self, task: Task) -> Record:
        answer, self.first_answer = self.first_answer, None
        return answer or self.candidate.run(task)


def shadow(
    scenario: Scenario,
    stage: str,
    choices: tuple[Choice, Choice],
    data: Data,
    threads: int | None,
    rtol: float,
) -> Shadow:
    if not 0 <= rtol < math.inf:
        raise InputError(f"rtol must be a finite number, zero or more, not {rtol}.")
    reference, candidate = (open_engine(stage, choice, scenario, find_data(data)) for choice in choices)
    pair, rules = _Pair(reference, candidate, rtol), rules_of(scenario)
    inputs = inputs_of(scenario, data, rules)
    economy = economy_of(scenario, inputs)

    def projection(engine: Engine) -> Projection:
        prepared = prepare(inputs, rules, workers, engines=Engines(scenario, {stage: engine}))
        return project(prepared, economy, workers)

    with Workers(threads) as workers:
        first = projection(Engine(reference.name, pair.both))
        if scenario.past_service:
            project_past_service(inputs, economy, first, workers)
        names = reference.name, candidate.name
        outcome = Shadow(stage, names, rtol, pair.calls, [_headline(first)], inputs.provenance.kind)
        try:
            second = projection(Engine(candidate.name, pair.candidate_alone))
        except NenkinError as error:
            # An answer so wrong that a later stage fails is just when the first cell is needed.
            if not outcome.parts:
                raise
            return replace(outcome, failure=str(error))
    return replace(outcome, headlines=[*outcome.headlines, _headline(second)])


def _headline(projection: Projection) -> dict[str, Any]:
    final = ACCOUNT_YEAR.at(RESULT_YEAR.last)
    employees = projection.employee_accounts.accounts.reserve[ACCOUNT_SCHEME.at("all"), final]
    if projection.rules.switch("balance.aligned"):
        return headline_of(projection) | {"reserve_unified": employees}
    national = projection.basic.account.reserve[final]
    return headline_of(projection) | {"reserve_national": national, "reserve_employees": employees}
