"""Compare a result with a reference, cell by cell."""

from nenkin.comparison.measure import DEFAULT_RTOL, compare_figures
from nenkin.comparison.outcome import Comparison
from nenkin.comparison.sources import Source, read_sides

__all__ = ["Comparison", "compare"]


def compare(result: Source, reference: Source, rtol: float = DEFAULT_RTOL) -> Comparison:
    """Measure every figure of the reference against the result's.

    Each side is a Result, a result folder, one of its files, or a folder of the official programs' output.
    The reference may also be published figures: outlook workbooks, loose or zipped, or two CSV files.
    """
    return compare_figures(*read_sides(result, reference), rtol)
