"""A shadow run: two engines of a stage on the same input, and what each does to the whole projection."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from nenkin.assumptions.scenario import Scenario, rules_of
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, Record
from nenkin.comparison.differences import Agreement, agreement_of
from nenkin.errors import InputError, NenkinError
from nenkin.model.stages import STAGES
from nenkin.model.stages.dispatch import COMPILED, Dispatch, Output
from nenkin.model.stages.employee_accounts.output import ACCOUNT_SCHEME
from nenkin.pipeline import economy_of, headline_of, inputs_of, prepare, project, project_past_service
from nenkin.pipeline.chain import Projection
from nenkin.pipeline.engines.choice import Choice, Engine, Engines, choose_engines, open_engine
from nenkin.pipeline.engines.official_programs import Programs, open_programs, programs_by_stage
from nenkin.pipeline.engines.task import Task
from nenkin.pipeline.input_sources import Data, find_data
from nenkin.pipeline.workers import Workers


@dataclass
class StageVerdict:
    """How two engines of one stage compare."""

    stage: str
    # The reference, and then the candidate.
    names: tuple[str, str]
    # Some scenarios call a stage several times.
    calls: list[Agreement] = field(default_factory=list)
    # Why the engine in the shadow gave no answer.
    failure: str = ""

    @property
    def differs(self) -> bool:
        return bool(self.failure) or any(call.differing for call in self.calls)


@dataclass(frozen=True)
class Shadow:
    # Only of the stages that were compared.
    verdicts: list[StageVerdict]
    rtol: float
    # Of a whole projection by the references, and of one by the candidates. None if it did not finish.
    headlines: tuple[dict[str, Any] | None, dict[str, Any] | None]
    inputs_kind: str
    # Why one of the two projections did not finish.
    failure: str = ""

    @property
    def differs(self) -> bool:
        return any(verdict.differs for verdict in self.verdicts)


def shadow(
    scenario: Scenario,
    stage: str,
    choices: tuple[Choice, Choice],
    data: Data,
    threads: int | None,
    rtol: float,
) -> Shadow:
    """The reference leads one projection, with the candidate in its shadow. The candidate leads another."""
    _check_tolerance(rtol)
    reference, candidate = (open_engine(stage, choice, scenario, find_data(data)) for choice in choices)
    remembering = _Remembering(candidate)
    leading, following, alone = (
        Engines(scenario, {stage: engine})
        for engine in (
            reference,
            *(Engine(candidate.name, run) for run in (remembering.run, remembering.replay)),
        )
    )
    verdicts = {stage: StageVerdict(stage, (reference.name, candidate.name))}
    return _shadow(scenario, _SideBySide(leading, following, verdicts, rtol), alone, data, threads)


def shadow_programs(
    scenario: Scenario, programs: Programs, choices: Mapping[str, Choice], data: Data, rtol: float
) -> Shadow:
    """The programs lead, so that each gets the others' own files. Each has our stage in its shadow.

    A chosen engine takes the place of our stage. In a stage with no program it leads, and ours follows.
    Choosing the compiled engine leaves a stage's program out.
    """
    _check_tolerance(rtol)
    chosen = choose_engines(choices, scenario, find_data(data))
    left_out = choices.keys() - chosen.by_stage.keys()
    names = {stage: name for stage, name in programs_by_stage(programs).items() if stage not in left_out}
    if not names:
        raise InputError("every program of the build is left out, so there is nothing to compare.")
    with open_programs(programs, names, scenario, find_data(data)) as engines:
        leading = replace(chosen, by_stage={**chosen.by_stage, **engines})
        following = replace(chosen, by_stage={s: each for s, each in chosen.by_stage.items() if s in names})
        verdicts = {
            stage: StageVerdict(stage, (following.names[stage], leading.names[stage]))
            for stage in STAGES
            if leading.names[stage] != COMPILED
        }
        both = _SideBySide(leading, following, verdicts, rtol, candidate_leads=True)
        return _shadow(scenario, both, chosen, data, threads=1)


@dataclass(frozen=True)
class _SideBySide(Dispatch):
    """Gives each call to both sets of engines, and hands on the answer of the leading one."""

    leading: Engines
    following: Engines
    verdicts: dict[str, StageVerdict]
    rtol: float
    candidate_leads: bool = False

    def knowing(self, **known: Any) -> Self:
        return replace(self, leading=self.leading.knowing(**known), following=self.following.knowing(**known))

    def run(self, stage: str, compiled: Callable[[], Output], /, **given: Any) -> Output:
        answer = self.leading.run(stage, compiled, **given)
        if verdict := self.verdicts.get(stage):
            try:
                shadowed = self.following.run(stage, compiled, **given)
            except NenkinError as error:
                # A changed program may hand on what our stage refuses. The other stages still get a verdict.
                if not self.candidate_leads:
                    raise
                verdict.failure = str(error)
            else:
                pair: Any = (shadowed, answer) if self.candidate_leads else (answer, shadowed)
                verdict.calls.append(agreement_of(pair[0], pair[1], self.rtol))
        return answer


@dataclass
class _Remembering:
    """Nothing before a stage's first call depends on its engine, so a slow program need not repeat it."""

    engine: Engine
    first_answer: Record | None = None

    def run(self, task: Task) -> Record:
        answer = self.engine.run(task)
        self.first_answer = self.first_answer or answer
        return answer

    def replay(self, task: Task) -> Record:
        answer, self.first_answer = self.first_answer, None
        return answer or self.engine.run(task)


def _shadow(
    scenario: Scenario, both: _SideBySide, others: Engines, data: Data, threads: int | None
) -> Shadow:
    """One projection by both sets of engines, and then one by those that did not lead it."""
    rules = rules_of(scenario)
    inputs = inputs_of(scenario, data, rules)
    economy = economy_of(scenario, inputs)
    verdicts, second, failure = list(both.verdicts.values()), None, ""
    with Workers(threads) as workers:
        first = project(prepare(inputs, rules, workers, engines=both), economy, workers)
        if scenario.past_service:
            project_past_service(inputs, economy, first, workers)
        try:
            second = _headline(project(prepare(inputs, rules, workers, engines=others), economy, workers))
        except NenkinError as error:
            # An answer so wrong that a later stage fails is just when the first cell is needed.
            if not any(verdict.differs for verdict in verdicts):
                raise
            failure = str(error)
    headlines = (second, _headline(first)) if both.candidate_leads else (_headline(first), second)
    return Shadow(verdicts, both.rtol, headlines, inputs.provenance.kind, failure)


def _check_tolerance(rtol: float) -> None:
    if not 0 <= rtol < math.inf:
        raise InputError(f"rtol must be a finite number, zero or more, not {rtol}.")


def _headline(projection: Projection) -> dict[str, Any]:
    final = ACCOUNT_YEAR.at(RESULT_YEAR.last)
    employees = projection.employee_accounts.accounts.reserve[ACCOUNT_SCHEME.at("all"), final]
    if projection.rules.switch("balance.aligned"):
        return headline_of(projection) | {"reserve_unified": employees}
    national = projection.basic.account.reserve[final]
    return headline_of(projection) | {"reserve_national": national, "reserve_employees": employees}
