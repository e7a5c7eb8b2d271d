"""Run the kernel for any economies, in as few passes as their pasts allow (speed.md)."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import SCHEME, Floats
from nenkin.model.indexation import Indexation
from nenkin.model.stages.employee_benefits.factors import (
    EconomyFactors,
    SharedPast,
    economy_factors,
    shared_past,
)
from nenkin.model.stages.employee_benefits.full_amount import full_amount_factors, project_with_full_amounts
from nenkin.model.stages.employee_benefits.kernel import MOST_ECONOMIES, Economies, pack_economies
from nenkin.model.stages.employee_benefits.preparation import Prepared, prepare
from nenkin.model.stages.employee_benefits.tables import economy_tables, history_of
from nenkin.model.stages.tasks import MapTasks


class Totals(NamedTuple):
    """The kernel's outputs for one economy, and the preparation that has that economy's history."""

    prepared: Prepared
    by_scheme: dict[str, Floats]


def run_kernel(
    prepared: Prepared,
    indexations: Sequence[Indexation],
    rules: Rules,
    map_tasks: MapTasks,
    *,
    by_age: bool = False,
) -> list[Totals]:
    """Return the totals of each economy, in their order."""
    totals: dict[int, Totals] = {}
    for places, economies in _passes(indexations, rules):
        with_history = _with_history(prepared, indexations[places[0]], rules)
        outputs = _run_pass(with_history, economies, full_amount_factors(rules), map_tasks, by_age)
        totals |= {place: Totals(with_history, each) for place, each in zip(places, outputs, strict=True)}
    return [totals[place] for place in range(len(indexations))]


def _passes(indexations: Sequence[Indexation], rules: Rules) -> list[tuple[list[int], Economies]]:
    """Sort the economies into passes. Return the places of each pass's economies, and their factors."""
    alike: dict[Hashable, tuple[SharedPast, dict[int, EconomyFactors]]] = {}
    for place, indexation in enumerate(indexations):
        tables = economy_tables(indexation)
        factors = economy_factors(tables, rules)
        past = shared_past(tables, factors)
        key = (
            place // MOST_ECONOMIES,
            history_of(indexation),
            *(array.tobytes() for *_, array in past.arrays()),
        )
        alike.setdefault(key, (past, {}))[1][place] = factors
    return [(list(each), pack_economies(past, list(each.values()))) for past, each in alike.values()]


def _with_history(prepared: Prepared, indexation: Indexation, rules: Rules) -> Prepared:
    """Return the preparation, made afresh if the economy has another past."""
    if history_of(indexation) == prepared.history:
        return prepared
    return prepare(
        prepared.inputs, prepared.insured, indexation, rules, past_service_only=prepared.past_service_only
    )


def _run_pass(
    prepared: Prepared, economies: Economies, full_amounts: Floats, map_tasks: MapTasks, by_age: bool
) -> list[dict[str, Floats]]:
    """Return the kernel's outputs for each economy, by scheme. No economy's arrays hold on to another's."""
    outputs: list[dict[str, Floats]] = [{} for _ in range(economies.factors.shape[-1])]

    def project_scheme(scheme: int) -> None:
        totals = project_with_full_amounts(prepared.schemes[scheme], economies, full_amounts, by_age=by_age)
        for name, by_economy in totals.items():
            for output, array in zip(outputs, by_economy, strict=True):
                output.setdefault(name, np.empty((len(SCHEME), *array.shape)))[scheme] = array

    # A scheme is one task, as its groups meet every year. The first is the largest.
    list(map_tasks(project_scheme, range(len(SCHEME))))
    return outputs
