"""The money of one economy."""

from nenkin.errors import StageError
from nenkin.indexation import Indexation
from nenkin.rules.book import Rules
from nenkin.stages.employee_benefits.output import Projection
from nenkin.stages.employee_benefits.preparation import MapTasks, Prepared


def project(
    prepared: Prepared, indexation: Indexation, rules: Rules, *, map_tasks: MapTasks = map
) -> Projection:
    """An economy with another past than the prepared one is still right, but is prepared afresh each time."""
    raise StageError("Stage employee_benefits is not built yet.")
