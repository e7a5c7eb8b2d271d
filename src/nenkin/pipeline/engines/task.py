"""What an engine is given. The names are public: docs/reference/engines.md."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar, cast

import numpy as np

from nenkin.assumptions.economy import Economy
from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.scenario import Scenario
from nenkin.axes import Floats, Label, Record
from nenkin.errors import unknown_name
from nenkin.model.indexation.output import Indexation
from nenkin.model.stages.balancing.output import Slide
from nenkin.model.stages.basic.output import Basic
from nenkin.model.stages.employee_accounts.output import EmployeeAccounts
from nenkin.model.stages.employee_benefits.output import EmployeeBenefits
from nenkin.model.stages.insured.output import Insured
from nenkin.model.stages.national.output import National
from nenkin.pipeline.engines.answer import declared_arrays

OUTPUTS: dict[str, type[Record]] = {
    "insured": Insured,
    "employee_benefits": EmployeeBenefits,
    "national": National,
    "basic": Basic,
    "employee_accounts": EmployeeAccounts,
}

Held = TypeVar("Held")


@dataclass(frozen=True, eq=False)
class Task:
    """One call of one stage. What that stage does not take is None."""

    stage: str
    scenario: Scenario
    rules: Rules
    # The stage's own input files.
    inputs: Any
    _compiled: Callable[[], Any] = field(repr=False)
    economy: Economy | None = None
    indexation: Indexation | None = None
    insured: Insured | None = None
    employee_benefits: EmployeeBenefits | None = None
    national: National | None = None
    basic: Basic | None = None
    # A slide to apply, in place of solving for one.
    given: Slide | None = None
    # Whether only the benefits earned up to the rule `past_service.last_year` are wanted.
    past_service: bool = False

    def compiled(self) -> dict[str, Floats]:
        """The compiled engine's answer to this task, to be changed at will."""
        return {name: np.array(array) for name, _, array in self._compiled().arrays()}

    def labels(self, name: str) -> list[tuple[str, tuple[Label, ...]]]:
        """Each axis's name and labels, for an array of the answer or one such as `national.basic_pension`."""
        known = declared_arrays(OUTPUTS[self.stage])
        for part in fields(self):
            if isinstance(record := getattr(self, part.name), Record):
                known |= {f"{part.name}.{array}": axes for array, axes, _ in record.arrays()}
        if name not in known:
            raise KeyError(unknown_name("array", name, known))
        return [(axis.name, tuple(axis.labels)) for axis in known[name]]


def needed(part: Held | None) -> Held:
    """A part of a task that its stage always has."""
    assert part is not None
    return part


def read_only(value: Held) -> Held:
    """A record that an engine cannot change under the stages that share it."""
    if isinstance(value, np.ndarray):
        view = value.view()
        view.flags.writeable = False
        return cast(Held, view)
    if isinstance(value, Record):
        return replace(value, **{part.name: read_only(getattr(value, part.name)) for part in fields(value)})
    return value
