"""The files in which both balancing stages hand on the level that a slide leaves."""

from pathlib import Path

from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, Floats
from nenkin.model.indexation.output import REVISION_AGE
from nenkin.model.stages.balancing.output import Slide
from nenkin.pipeline.official.blocks import CENTURY, BlockFile


def read_slide(path: Path) -> Slide:
    rows = BlockFile(path).yearly(ACCOUNT_YEAR.values - CENTURY, 1 + len(PENSION_AGE))
    return Slide(rows[:, 1:][:, PENSION_AGE.part(REVISION_AGE)])


def as_flows(lines: Floats) -> Floats:
    """With the opening year cleared: the official files fill it with figures that no account uses."""
    flows = lines.copy()
    flows[..., 0] = 0
    return flows
