"""Port old C, C++ and Fortran programs: `init` a folder, `build` it, and `run` the build.

The names in `__all__` are public (docs/reference/porting.md). The modules below are internal.
"""

from nenkin.port.building import build
from nenkin.port.findings import PortWarning
from nenkin.port.initial_manifest import init
from nenkin.port.running import Output, programs, run

__all__ = ["Output", "PortWarning", "build", "init", "programs", "run"]
