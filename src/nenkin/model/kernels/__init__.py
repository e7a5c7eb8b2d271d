"""This package holds the compiled kernels, and calls the C and C++ ones with checked arguments.

A kernel is `int32_t name(const struct input *, struct output *)`. Structures hold their arrays by
value, so the header fixes every shape, and no call can pass a wrong one. An input may point to a structure
that `pack` has made.
"""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nenkin.axes import all_finite
from nenkin.errors import InputError, StageError

_PRIMITIVES = {"double": np.float64, "int32_t": np.int32}


def call(stage: str, function: str, arguments: object) -> dict[str, Any]:
    """Run a kernel on a mapping or an object that has each field of its input structure.

    The answer is the output structure, as nested dictionaries of arrays and numbers.
    """
    module = import_module(f"nenkin.model.kernels._{stage}")
    kernel = getattr(module.lib, function)
    input_pointer, output_pointer = module.ffi.typeof(kernel).args
    given = np.zeros((), _layout(module.ffi, input_pointer.item))
    answer = np.zeros((), _layout(module.ffi, output_pointer.item))
    _fill(given, arguments, stage)
    status = kernel(
        module.ffi.cast(input_pointer, given.ctypes.data), module.ffi.cast(output_pointer, answer.ctypes.data)
    )
    if status != 0:
        names = module.ffi.typeof(f"enum {stage}_status").elements
        cause = names.get(status, str(status)).removeprefix(f"{stage.upper()}_")
        raise StageError(f"Stage {stage} failed: {cause.lower().replace('_', ' ')}.")
    return _unpack(answer)


def pack(stage: str, structure: str, fields: object) -> NDArray[np.void]:
    """Check and lay out a structure once, for any number of calls whose input points to it."""
    ffi = import_module(f"nenkin.model.kernels._{stage}").ffi
    packed = np.zeros((), _layout(ffi, ffi.typeof(f"struct {structure}")))
    _fill(packed, fields, stage)
    packed.flags.writeable = False
    return packed


@cache
def _layout(ffi: Any, kind: Any) -> np.dtype[Any]:
    """Return the NumPy type that has the same memory layout as a C type."""
    if kind.kind == "primitive":
        return np.dtype(_PRIMITIVES[kind.cname])
    if kind.kind == "pointer":
        return np.dtype(np.uintp, metadata={"points_to": _layout(ffi, kind.item)})
    if kind.kind == "array":
        item = _layout(ffi, kind.item)
        return np.dtype((item.base, (kind.length, *item.shape)))
    return np.dtype(
        {
            "names": [name for name, _ in kind.fields],
            "formats": [_layout(ffi, field.type) for _, field in kind.fields],
            "offsets": [field.offset for _, field in kind.fields],
            "itemsize": ffi.sizeof(kind),
        }
    )


def _fill(target: Any, source: Any, path: str) -> None:
    """Copy the arguments into a kernel's input structure, and refuse a wrong shape or a number not finite."""
    if target.dtype.metadata:
        if source.dtype != target.dtype.metadata["points_to"]:
            raise ValueError(f"{path} is not the structure that the kernel takes")
        target[...] = source.ctypes.data
    elif target.dtype.names is None:
        source = np.asarray(source)
        if source.shape != target.shape:
            raise ValueError(f"{path} has shape {source.shape}, not {target.shape}")
        np.copyto(target, source, casting="same_kind")
        if not all_finite(source):
            raise InputError(f"{path} is not a finite number. An input or a rule is far outside its range.")
    elif target.ndim:
        for position, item in zip(range(len(target)), source, strict=True):
            _fill(target[position, ...], item, f"{path}[{position}]")
    else:
        for name in target.dtype.names:
            value = source[name] if isinstance(source, Mapping) else getattr(source, name)
            _fill(target[name], value, f"{path}.{name}")


def _unpack(structure: Any) -> Any:
    """Turn a kernel's output into dictionaries of arrays.

    An array of structures becomes a structure of arrays, with the outer axis first.
    """
    if structure.dtype.names is None:
        return structure if structure.ndim else structure.item()
    return {name: _unpack(structure[name]) for name in structure.dtype.names}
