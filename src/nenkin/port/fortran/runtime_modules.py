"""Units that call the run-time library must use its module."""

import re

from nenkin.port.fortran.units import all_units
from nenkin.port.source import Source


def use_runtime(sources: list[Source]) -> None:
    units = [
        unit
        for unit in all_units(sources)
        if any(re.search(r"NENKIN_\w+\(", each.statement.text) for each in unit.everything())
    ]
    reason = "the unit calls the run-time library"
    for source in sources:
        source.apply(
            unit.declare(unit.start, "USE NENKIN_PORT", reason) for unit in units if unit.source is source
        )
