"""All that no economy changes."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from nenkin.errors import StageError
from nenkin.indexation import Indexation
from nenkin.rules.book import Rules
from nenkin.stages.employee_benefits.inputs import EmployeeInputs
from nenkin.stages.insured.output import Insured

# Like the built-in `map`. A caller may give one that runs its tasks on threads.
MapTasks = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]


@dataclass(frozen=True, eq=False)
class Prepared:
    """Keep this to project many economies."""


def prepare(
    inputs: EmployeeInputs,
    insured: Insured,
    indexation: Indexation,
    rules: Rules,
    *,
    past_service_only: bool = False,
    map_tasks: MapTasks = map,
) -> Prepared:
    """Only the years up to 2023 are taken from the indexation, and all official economies agree on those."""
    raise StageError("Stage employee_benefits is not built yet.")
