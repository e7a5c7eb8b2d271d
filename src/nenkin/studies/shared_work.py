"""Do work once for all the runs that would get the same from it.

The rules note which of them a step reads. A step is a pure function, so other rules that agree on those
would take it the same way to the same answer. No list of harmless rules has to be kept.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Generic, TypeVar

import numpy as np

from nenkin.assumptions.actuals import with_actuals
from nenkin.assumptions.economy import Economy
from nenkin.assumptions.rules.in_force import Rule, Rules
from nenkin.model.indexation.nominal import nominal_series
from nenkin.model.stages.all_inputs import Inputs
from nenkin.pipeline.balance import balance, revises_benefits
from nenkin.pipeline.chain import Prepared, Projection, at_actual_reserves, balancing_stages, prepare, project
from nenkin.pipeline.workers import ONE_THREAD, Workers

Answer = TypeVar("Answer")


class Watched(Mapping[str, Rule]):
    def __init__(self, rules: Rules) -> None:
        self._by_name = rules.by_name
        self.read: dict[str, Rule] = {}
        self.is_watching = True

    def __getitem__(self, name: str) -> Rule:
        if self.is_watching:
            self.read[name] = self._by_name[name]
        return self._by_name[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_name)

    def __len__(self) -> int:
        return len(self._by_name)


class LastAnswer(Generic[Answer]):
    """Only the last is kept, as each is large. A sweep puts the runs that can share one side by side."""

    def __init__(self) -> None:
        # What the answer depends on: all besides the rules, and the rules that were read.
        self.grounds: tuple[object, dict[str, Rule]] = None, {}
        self._answer: Answer | None = None

    def get(self, key: object, rules: Rules, step: Callable[[Watched], Answer]) -> Answer:
        known, read = self.grounds
        if self._answer is None or key != known or any(rules.by_name[name] != read[name] for name in read):
            self._answer = None
            watched = Watched(rules)
            answer = step(watched)
            watched.is_watching = False
            self._answer, self.grounds = answer, (key, watched.read)
        return self._answer


class SharedChain:
    """`prepare` and `project`, with the same bits as ever."""

    def __init__(self, workers: Workers = ONE_THREAD) -> None:
        self._workers = workers
        self._prepared: LastAnswer[Prepared] = LastAnswer()
        self._projected: LastAnswer[Projection] = LastAnswer()

    def prepare(self, inputs: Inputs, inputs_key: object, rules: Rules) -> Prepared:
        """`inputs_key` is equal only where the stages' inputs are."""

        def prepare_anew(watched: Watched) -> Prepared:
            # The last projection would keep the last preparation in memory.
            self._projected = LastAnswer()
            return prepare(inputs, Rules(watched), self._workers)

        return replace(self._prepared.get(inputs_key, rules, prepare_anew), rules=rules)

    def project(self, inputs: Inputs, inputs_key: object, rules: Rules, economy: Economy) -> Projection:
        def project_anew(watched: Watched) -> Projection:
            awaited = {"employee_benefits", "national"}

            def ended(stage: str) -> None:
                awaited.discard(stage)
                watched.is_watching = bool(awaited)

            return project(replace(prepared, rules=Rules(watched)), economy, self._workers, ended)

        prepared = self.prepare(inputs, inputs_key, rules)
        if revises_benefits(rules):
            return project(prepared, economy, self._workers)
        # Benefits before the slide do not depend on the return.
        rates = economy.inflation.tobytes(), economy.real_wage_growth.tobytes()
        known = self._projected.grounds
        projection = self._projected.get(rates, rules, project_anew)
        return (
            _balanced_anew(projection, prepared, economy) if self._projected.grounds is known else projection
        )


@np.errstate(all="ignore")
def _balanced_anew(projection: Projection, prepared: Prepared, economy: Economy) -> Projection:
    """The same benefits, under other returns, or other rules for the two balancing stages."""
    benefits, rules = (projection.national, projection.employee_benefits), prepared.rules
    # The returns that meet any actual reserves depend on these rules too.
    economy = with_actuals(economy, rules)
    assumed = replace(projection.indexation, nominal=nominal_series(economy, rules))
    indexation = at_actual_reserves(prepared, *benefits, assumed, rules)
    balanced = balance(balancing_stages(prepared, *benefits, indexation), rules)
    return replace(projection, prepared=prepared, economy=economy, indexation=indexation, balanced=balanced)
