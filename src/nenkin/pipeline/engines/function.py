"""A user's own Python function as an engine."""

import sys
import traceback
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

from nenkin._version import __version__
from nenkin.errors import InputError, StageError, unknown_name
from nenkin.pipeline.engines.task import Task

_PACKAGE = Path(__file__).parents[2]

Function = Callable[[Task], object]


def load_function(name: str) -> Function:
    """From `module:function` or `file.py:function`."""
    place, _, attribute = name.rpartition(":")
    if not attribute.isidentifier():
        raise InputError(f"engine {name}: write module:function, or file.py:function.")
    path = _file_of(place)
    try:
        module = import_module(place) if path is None else _import_file(path)
    except (Exception, SystemExit) as error:
        raise StageError(f"Engine {name} could not be imported: {describe(error)}") from error
    functions: dict[str, Function] = {key: value for key, value in vars(module).items() if callable(value)}
    if attribute not in functions:
        own = [key for key in functions if not key.startswith("_")]
        # A module of Python's own may have the name of the user's.
        found = getattr(module, "__file__", None) or place
        raise InputError(f"engine {name}, in {found}: {unknown_name('function', attribute, own)}")
    return functions[attribute]


def describe(error: BaseException) -> str:
    """With the last place in the user's own code: not in nenkin, nor in a library that it called."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not _is_library(Path(frame.filename))]
    place = f" ({own[-1].filename}, line {own[-1].lineno})" if own else ""
    return f"{type(error).__name__}: {error}{place}{_advice_on_internals(error)}"


def _advice_on_internals(error: BaseException) -> str:
    """A copy of a `python` engine imports internal modules, which move from one release to the next."""
    if not isinstance(error, ImportError) or (error.name or "").partition(".")[0] != "nenkin":
        return ""
    return (
        f"\nThe engine imports an internal part of nenkin, which has moved in release {__version__}. "
        f"If it is a copy of a `python` engine, take a new copy from {Path(__file__).with_name('python')}, "
        "and make your changes again there. Or install the release that it came from."
    )


def _is_library(path: Path) -> bool:
    homes = (_PACKAGE, Path(sys.prefix, "lib"), Path(traceback.__file__).parent)
    return path.name.startswith("<") or any(map(path.is_relative_to, homes))


def _file_of(place: str) -> Path | None:
    """None for a module on Python's path. The current folder joins that path, as under `python -m`."""
    if place.lower().endswith(".py"):
        if not Path(place).is_file():
            raise InputError(f"{place}: there is no such file.")
        return Path(place).resolve()
    package = place.partition(".")[0]
    if not all(map(str.isidentifier, place.split("."))):
        raise InputError(f"'{place}' is neither a module's name nor a .py file.")
    if package not in sys.modules and find_spec(package) is None:
        _search(Path.cwd())
    try:
        found = place in sys.modules or find_spec(place) is not None
    except ModuleNotFoundError as error:
        found = not f"{place}.".startswith(f"{error.name}.")
    except Exception:  # A package that fails to import is reported as such, next.
        found = True
    if not found:
        raise InputError(f"there is no module '{place}', in the current folder or on Python's path.")
    return None


def _search(folder: Path) -> None:
    if str(folder) not in sys.path:
        sys.path.append(str(folder))


def _import_file(path: Path) -> ModuleType:
    """The file may import its neighbours."""
    _search(path.parent)
    spec: Any = spec_from_file_location(f"_nenkin_engine_{path.stem}", path)
    module = sys.modules[spec.name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
