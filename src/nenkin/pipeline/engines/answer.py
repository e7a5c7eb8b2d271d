"""From what an engine returns to the stage's record, or to an error that says what is wrong with it."""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import Any, get_args, get_type_hints

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import Axis, Floats, Record, describe_cell
from nenkin.errors import StageError, unknown_name
from nenkin.model.stages.balancing.output import outlook_of
from nenkin.model.stages.basic.output import Basic
from nenkin.model.stages.employee_accounts.output import ACCOUNT_SCHEME, EmployeeAccounts


def declared_arrays(kind: type[Record]) -> dict[str, tuple[Axis, ...]]:
    """Every array that such a record can hold, by its dotted name."""
    nested = {
        f"{name}.{array}": axes
        for name, part, _ in _parts(kind)
        for array, axes in declared_arrays(part).items()
    }
    return kind.axes() | nested


def record_of(answer: object, kind: type[Record], rules: Rules) -> Record:
    if isinstance(answer, kind):
        answer = {name: array for name, _, array in answer.arrays()}
    if not isinstance(answer, Mapping):
        raise StageError(f"it returned {type(answer).__name__}, not a dictionary of arrays by name.")
    declared = declared_arrays(kind)
    for name in answer:
        if name not in declared:
            raise StageError(f"it returned an {unknown_name('array', str(name), declared)}")
    return _assemble(kind, {name: _checked(name, answer[name], declared[name]) for name in answer}, "", rules)


def _checked(name: str, value: object, axes: tuple[Axis, ...]) -> Floats:
    try:
        array = np.asarray(value).astype(np.float64, order="C", casting="same_kind")
    except (TypeError, ValueError):
        raise StageError(f"{name} is not an array of real numbers.") from None
    if array.shape != tuple(map(len, axes)):
        wanted = ", ".join(f"{axis.name} {len(axis)}" for axis in axes)
        raise StageError(f"{name} has shape {array.shape}, but its axes are ({wanted}).")
    for position in np.argwhere(~np.isfinite(array))[:1]:
        raise StageError(f"{name} is not a finite number at {describe_cell(axes, position)}.")
    return array


def _assemble(kind: type[Record], arrays: Mapping[str, Floats], prefix: str, rules: Rules) -> Record:
    for name in kind.axes():
        if prefix + name not in arrays:
            raise StageError(f"it did not return {prefix}{name}.")
    held: dict[str, Any] = {name: arrays[prefix + name] for name in kind.axes()}
    for name, part, optional in _parts(kind):
        left_out = optional and not any(array.startswith(f"{prefix}{name}.") for array in arrays)
        held[name] = None if left_out else _assemble(part, arrays, f"{prefix}{name}.", rules)
    if kind is Basic:
        if held["national_lines"] is None and rules.switch("balance.aligned"):
            raise StageError("it did not return national_lines, which aligned adjustment needs.")
        held["outlook"] = outlook_of(held["account"].reserve, held["account"].outgo, rules)
    if kind is EmployeeAccounts:
        accounts, together = held["accounts"], ACCOUNT_SCHEME.at("all")
        held["outlook"] = outlook_of(accounts.reserve[together], accounts.outgo[together], rules)
    return kind(**held)


def _parts(kind: type[Record]) -> Iterator[tuple[str, type[Record], bool]]:
    """The records within one, and whether each may be None."""
    hints = get_type_hints(kind)
    for name in (field.name for field in fields(kind) if field.name not in kind.axes()):
        choices = get_args(hints[name]) or (hints[name],)
        if isinstance(choices[0], type) and issubclass(choices[0], Record):
            yield name, choices[0], len(choices) > 1
