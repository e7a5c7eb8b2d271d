"""What a comparison found."""

from dataclasses import dataclass

from nenkin.model.stages import STAGES

_STAGE_OF_TABLE = {
    "insured": "insured",
    "beneficiaries": "employee_benefits",
    "basic_unadjusted": "basic",
    "basic": "basic",
    "national": "basic",
}
# Columns that a table passes on from an earlier stage than its own.
_STAGE_OF_COLUMN = {
    ("replacement", "slide_rate"): "insured",
    ("basic_unadjusted", "benefits_private"): "employee_benefits",
    ("basic_unadjusted", "benefits_national_civil"): "employee_benefits",
    ("basic_unadjusted", "benefits_local_civil"): "employee_benefits",
    ("basic_unadjusted", "benefits_private_school"): "employee_benefits",
    ("employees_unadjusted", "benefits"): "employee_benefits",
    ("basic_unadjusted", "benefits_national"): "national",
    ("basic_unadjusted", "contributors_category1"): "national",
    ("replacement", "level_basic"): "basic",
    ("replacement", "replacement_basic"): "basic",
    ("summary", "replacement_basic"): "basic",
    ("summary", "end_year_basic"): "basic",
}


@dataclass(frozen=True)
class Difference:
    """One cell. Its size is the gap over the reference's scale, and infinite where either side is NaN."""

    table: str
    column: str
    labels: tuple[str, ...]
    year: int | None
    ours: float
    reference: float
    size: float

    @property
    def stage(self) -> str:
        """The earliest stage that this cell shows."""
        of_table = _STAGE_OF_TABLE.get(self.table, STAGES[-1])
        return _STAGE_OF_COLUMN.get((self.table, self.column), of_table)

    @property
    def place(self) -> str:
        return ", ".join(str(part) for part in (self.column, *self.labels, self.year) if part is not None)


@dataclass(frozen=True)
class TableComparison:
    name: str
    cells: int
    worst: Difference | None
    # The cells beyond the tolerance.
    misses: tuple[Difference, ...]
    # What is missing or is not a number, in words.
    problems: tuple[str, ...]

    @property
    def matches(self) -> bool:
        return not self.misses and not self.problems

    @property
    def first_miss(self) -> Difference | None:
        return min(self.misses, key=_by_year_then_stage, default=None)


@dataclass(frozen=True, repr=False)
class Comparison:
    """True if the result matches the reference. Printing it gives the report."""

    rtol: float
    tables: tuple[TableComparison, ...]
    notes: tuple[str, ...] = ()

    @property
    def matches(self) -> bool:
        return self.cells > 0 and all(table.matches for table in self.tables)

    @property
    def cells(self) -> int:
        return sum(table.cells for table in self.tables)

    @property
    def misses(self) -> list[Difference]:
        return [miss for table in self.tables for miss in table.misses]

    @property
    def worst(self) -> Difference | None:
        candidates = [table.worst for table in self.tables if table.worst]
        return max(candidates, key=lambda cell: cell.size, default=None)

    @property
    def first_divergence(self) -> Difference | None:
        """The first year's miss in the earliest stage that has one."""
        return min(self.misses, key=lambda miss: _by_year_then_stage(miss)[::-1], default=None)

    def __bool__(self) -> bool:
        return self.matches

    def __repr__(self) -> str:
        from nenkin.reports.terminal.comparison import describe

        return describe(self)


def _by_year_then_stage(miss: Difference) -> tuple[float, int]:
    return float("inf") if miss.year is None else miss.year, STAGES.index(miss.stage)
