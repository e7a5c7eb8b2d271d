"""Named axes, and records of arrays laid out along them."""

from collections.abc import Iterator
from dataclasses import Field, FrozenInstanceError, dataclass, fields
from functools import cache
from typing import Any, ClassVar, dataclass_transform

import numpy as np
from numpy.typing import NDArray

from nenkin.errors import InputError

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Label = int | str


@dataclass(frozen=True)
class Axis:
    """One dimension of an array: its name, and the label of each position."""

    name: str
    labels: range | tuple[Label, ...]

    def __len__(self) -> int:
        return len(self.labels)

    @property
    def first(self) -> int:
        return int(self.labels[0])

    @property
    def last(self) -> int:
        return int(self.labels[-1])

    @property
    def values(self) -> Integers:
        if isinstance(self.labels, range):
            return np.arange(self.labels.start, self.labels.stop, self.labels.step, dtype=np.int64)
        return np.array(self.labels, dtype=np.int64)

    def at(self, label: Any) -> int:
        """The position of a label."""
        return self.labels.index(int(label) if isinstance(label, np.integer) else label)

    def span(self, first: Label | None = None, last: Label | None = None) -> slice:
        """The positions from one label to another, both included."""
        return slice(None if first is None else self.at(first), None if last is None else self.at(last) + 1)

    def part(self, other: "Axis") -> slice:
        """The positions that a shorter axis covers."""
        return self.span(other.labels[0], other.labels[-1])


def years(first: int, last: int) -> Axis:
    return Axis("year", range(first, last + 1))


def ages(first: int, last: int) -> Axis:
    return Axis("age", range(first, last + 1))


YEAR = years(2021, 2125)
RESULT_YEAR = years(2024, 2120)
# The accounts open with the stocks at the end of the first year, and have flows from the second.
ACCOUNT_YEAR = years(2022, 2125)
# Of pensions in force, at the end of the year. The first age holds everyone younger too.
PENSION_AGE = ages(63, 115)
SEX = Axis("sex", ("men", "women"))
SCHEME = Axis("scheme", ("private", "national_civil", "local_civil", "private_school"))


@dataclass_transform(frozen_default=True, eq_default=False)
class Record:
    """Arrays with named axes, declared as `count: Annotated[Floats, YEAR, SEX]`.

    A record holds finite arrays of the declared shapes, or it does not exist. Records may nest.
    Each is a frozen dataclass, but all share the methods below: compiling their own would slow every start.
    """

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    def __init_subclass__(cls) -> None:
        # Without a docstring, `dataclass` works out a signature to serve as one.
        cls.__doc__ = cls.__doc__ or cls.__name__
        dataclass(cls, init=False, repr=False, eq=False)

    def __init__(self, *in_order: Any, **by_name: Any) -> None:
        names = self.__dataclass_fields__.keys()
        given = dict(zip(names, in_order, strict=False)) | by_name
        missing = [name for name in names - given.keys() if not hasattr(self, name)]
        if missing or given.keys() - names or len(given) < len(in_order) + len(by_name):
            raise TypeError(f"{type(self).__name__} takes each of these once: {', '.join(names)}")
        vars(self).update({name: given[name] if name in given else getattr(self, name) for name in names})
        self._check()

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to field {name!r}")

    def _check(self) -> None:
        for name, shape in self._shapes().items():
            array = np.asarray(getattr(self, name))
            if array.shape != shape:
                raise ValueError(f"{type(self).__name__}.{name} has shape {array.shape}, not {shape}")
            if not all_finite(array):
                where = describe_cell(self.axes()[name], np.argwhere(~np.isfinite(array))[0])
                raise InputError(
                    f"{type(self).__name__}.{name} is not a finite number at {where}. "
                    "An input, the economy or a rule is far outside its usual range."
                )

    @classmethod
    @cache
    def axes(cls) -> dict[str, tuple[Axis, ...]]:
        hints: dict[str, Any] = {field.name: field.type for field in fields(cls)}
        return {name: hint.__metadata__ for name, hint in hints.items() if hasattr(hint, "__metadata__")}

    @classmethod
    @cache
    def _shapes(cls) -> dict[str, tuple[int, ...]]:
        return {name: tuple(map(len, axes)) for name, axes in cls.axes().items()}

    def arrays(self) -> Iterator[tuple[str, tuple[Axis, ...], Floats]]:
        """Every array, with its dotted name and its axes."""
        declared = self.axes()
        for field in fields(self):
            value = getattr(self, field.name)
            if field.name in declared:
                yield field.name, declared[field.name], value
            elif isinstance(value, Record):
                for name, axes, array in value.arrays():
                    yield f"{field.name}.{name}", axes, array

    def is_close(self, other: "Record") -> bool:
        """Say whether every array equals the other record's, but for rounding error."""
        pairs = zip(self.arrays(), other.arrays(), strict=True)
        return all(np.allclose(ours, theirs, rtol=1e-12, atol=0) for (*_, ours), (*_, theirs) in pairs)


def all_finite(array: NDArray[Any]) -> bool:
    """Counting is quicker than `all`, and every path of a study checks hundreds of arrays."""
    return bool(np.count_nonzero(np.isfinite(array)) == array.size)


def describe_cell(axes: tuple[Axis, ...], position: Any) -> str:
    """Words such as 'year 2030, sex men, age 64'."""
    return ", ".join(f"{axis.name} {axis.labels[at]}" for axis, at in zip(axes, position, strict=True))
