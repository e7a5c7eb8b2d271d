"""Reproduce Japan's public-pension projection (財政検証).

The names in `__all__` are the public interface. All else is internal, and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from nenkin._version import __version__
from nenkin.errors import InputError, InputWarning, NenkinError, StageError

if TYPE_CHECKING:
    from nenkin import analyses, port
    from nenkin.analyses.claiming_age import claiming
    from nenkin.assumptions.scenario import Scenario
    from nenkin.comparison import compare
    from nenkin.pipeline import run
    from nenkin.pipeline.engines.official_programs import Programs
    from nenkin.pipeline.results import Result, load
    from nenkin.studies.fitting import fit_process
    from nenkin.studies.process import Process
    from nenkin.studies.solve import solve
    from nenkin.studies.stochastic import stochastic
    from nenkin.studies.sweep import sweep

__all__ = [
    "InputError",
    "InputWarning",
    "NenkinError",
    "Process",
    "Programs",
    "Result",
    "Scenario",
    "StageError",
    "__version__",
    "analyses",
    "claiming",
    "compare",
    "fit_process",
    "load",
    "port",
    "run",
    "solve",
    "stochastic",
    "sweep",
]

_HOMES = {
    "Process": "nenkin.studies.process",
    "Programs": "nenkin.pipeline.engines.official_programs",
    "Result": "nenkin.pipeline.results",
    "Scenario": "nenkin.assumptions.scenario",
    "claiming": "nenkin.analyses.claiming_age",
    "compare": "nenkin.comparison",
    "fit_process": "nenkin.studies.fitting",
    "load": "nenkin.pipeline.results",
    "run": "nenkin.pipeline",
    "solve": "nenkin.studies.solve",
    "stochastic": "nenkin.studies.stochastic",
    "sweep": "nenkin.studies.sweep",
}


def __getattr__(name: str) -> Any:
    if name in ("analyses", "port"):
        return import_module(f"nenkin.{name}")
    if name not in _HOMES:
        raise AttributeError(f"module 'nenkin' has no attribute '{name}'")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return list(__all__)
