"""The Fortran kernel. Records cross to it as structures whose fields it declares in the same order."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, SEX, YEAR, Axis, Floats, Record
from nenkin.errors import InputError, StageError
from nenkin.model.stages.employee_benefits.factors import EconomyFactors, SharedPast
from nenkin.model.stages.employee_benefits.inputs.axes import AGE
from nenkin.model.stages.employee_benefits.output import (
    BASIC_KIND,
    BASIC_PART,
    BENEFIT_PART,
    LAW,
    PENSION_PART,
    PENSIONER_KIND,
    TRANSFER_KIND,
)
from nenkin.model.stages.employee_benefits.tables import GroupTables
from nenkin.model.stages.employee_benefits.terms import Terms

Structures = NDArray[np.void]

PORTABLE, AVX2 = "nenkin.model.kernels._employee_benefits", "nenkin.model.kernels._employee_benefits_avx2"
# The kernel takes no more economies than this in one pass.
MOST_ECONOMIES = 32

_PRIMITIVES = {bool: np.bool_, int: np.int32, float: np.float64}
# By law, kind and part; the transfer additions; and old-law old age under today's earnings test, by part.
_BASIC_OUTPUT = Axis(
    "output", range(len(LAW) * len(BASIC_KIND) * len(BASIC_PART) + len(TRANSFER_KIND) + len(BASIC_PART))
)
# By status.
_FAILURES = {
    1: (
        StageError,
        "Stage employee_benefits failed: its kernel was built from other sources. Reinstall nenkin.",
    ),
    2: (StageError, "Stage employee_benefits failed: out of memory."),
    3: (InputError, "The members who stay in or return to an employee scheme exceed its insured persons."),
}


class Economies(NamedTuple):
    """The economies of one pass, as the kernel takes them."""

    past: Structures
    # By year and economy.
    factors: Structures


class SchemeCounts(Record):
    """The persons of a scheme at the end of each year, who are the same in every economy."""

    members: Annotated[Floats, YEAR]
    pensioners: Annotated[Floats, PENSIONER_KIND, YEAR]


class SchemeAmounts(Record):
    """The pay and pensions of a scheme at the end of each year, in one economy."""

    pay: Annotated[Floats, SEX, YEAR, AGE]
    leave_pay: Annotated[Floats, SEX, YEAR]
    pensions: Annotated[Floats, PENSION_PART, ACCOUNT_YEAR, PENSION_AGE]
    basic_amounts: Annotated[Floats, _BASIC_OUTPUT, ACCOUNT_YEAR, PENSION_AGE]


class TotalsByAge(Record):
    """The same pensioners and amounts at every age, by the sex of the recipient."""

    pensioners_by_age: Annotated[Floats, PENSIONER_KIND, SEX, YEAR, AGE]
    pensions_by_age: Annotated[Floats, BENEFIT_PART, PENSIONER_KIND, SEX, ACCOUNT_YEAR, AGE]
    basic_amounts_by_age: Annotated[Floats, _BASIC_OUTPUT, SEX, ACCOUNT_YEAR, AGE]


@cache
def layout(record: type[Record]) -> np.dtype[np.void]:
    """Describe a record's numbers, arrays and inner records as one structure."""
    parts: list[Any] = []
    kinds: dict[str, Any] = {field.name: field.type for field in fields(record)}
    for name, kind in kinds.items():
        if name in record.axes():
            parts.append((name, np.float64, tuple(map(len, record.axes()[name]))))
        elif kind in _PRIMITIVES:
            parts.append((name, _PRIMITIVES[kind]))
        elif issubclass(kind, Record):
            parts.append((name, layout(kind)))
    return np.dtype(parts, align=True)


@cache
def group_layout() -> np.dtype[np.void]:
    """Describe the structure that the kernel calls `projected_group`."""
    return np.dtype([("terms", layout(Terms)), ("tables", layout(GroupTables))], align=True)


def pack_group(terms: Terms, tables: GroupTables, place: Structures) -> None:
    """Copy a group's terms and tables into `place`, one element of an array of `group_layout`."""
    _fill(place["terms"], terms)
    _fill(place["tables"], tables)


@cache
def year_layout() -> np.dtype[np.void]:
    """Describe the structure that the kernel calls `economy_factors`, which holds one year."""
    axes = EconomyFactors.axes()
    return np.dtype([(name, np.float64, tuple(map(len, axes[name][1:]))) for name in axes])


def pack_economies(past: SharedPast, economies: Sequence[EconomyFactors]) -> Economies:
    """Copy the factors of economies that share their past into the structures that the kernel takes."""
    packed = Economies(np.empty(1, layout(SharedPast)), np.empty((len(YEAR), len(economies)), year_layout()))
    _fill(packed.past[0, ...], past)
    for at, factors in enumerate(economies):
        _fill(packed.factors[:, at], factors)
    return packed


def _fill(target: Any, record: Record) -> None:
    """Copy a record's fields, and those of its inner records, into a structure."""
    for name in target.dtype.names:
        if target[name].dtype.names is None:
            target[name] = getattr(record, name)
        else:
            _fill(target[name], getattr(record, name))


@cache
def fastest_build() -> ModuleType:
    """Return the AVX2 build if the processor can run it, or the portable one. Both give the same bits."""
    portable = import_module(PORTABLE)
    return import_module(AVX2) if portable.processor_has_avx2() and find_spec(AVX2) else portable


def project_scheme(groups: Structures, economies: Economies, *, by_age: bool = False) -> Mapping[str, Floats]:
    """Run the kernel on one scheme. Return the fields of SchemeCounts and SchemeAmounts, each by economy.

    With `by_age`, return those of TotalsByAge for a single economy. They are not yet checked to be finite.
    """
    number = economies.factors.shape[-1]
    counts, amounts = np.zeros(1, layout(SchemeCounts)), np.zeros(number, layout(SchemeAmounts))
    ages = np.zeros(int(by_age), layout(TotalsByAge))
    arguments = (array.reshape(-1).view(np.int8) for array in (groups, *economies, counts, amounts, ages))
    status = fastest_build().project_scheme(*arguments)
    if status != 0:
        error, message = _FAILURES[status]
        raise error(message)
    answers = [ages] if by_age else [counts.repeat(number), amounts]
    return {name: answer[name] for answer in answers for name in answer.dtype.names or ()}
