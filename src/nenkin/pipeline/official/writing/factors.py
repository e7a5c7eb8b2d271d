"""The economy, the revisions that follow from it, and the levels that a slide leaves."""

from pathlib import Path

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.axes import PENSION_AGE, Floats
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR, Indexation
from nenkin.model.stages.balancing.output import Slide
from nenkin.pipeline.official.files import is_written
from nenkin.pipeline.official.writing.case import Case
from nenkin.pipeline.official.writing.text import reaching_back, write_lines, yearly_rows


def write_economy(case: Case, economy: Economy) -> None:
    unused = np.zeros((2, len(ECONOMY_YEAR)))
    returns = [economy.real_return_employees, economy.real_return_national]
    table = np.column_stack([*returns, *unused, economy.real_wage_growth, economy.inflation])
    write_lines(case.root / case.economy_file, yearly_rows(ECONOMY_YEAR, 100 * table))


def revision_files(case: Case, indexation: Indexation, stage: str) -> dict[Path, Floats]:
    """The revisions that the official program of a stage writes. Only the two benefit stages write any."""
    employees, name = indexation.employees, f"{case.run}-{case.economy}"
    files = {
        # For past service, `basic` reads that run's own file and `employee_accounts` the ordinary run's.
        "national": {each.basic_revisions: indexation.basic.revision for each in (case.ordinary, case)},
        "employee_benefits": {
            f"emp/rslt/u-rev/kaite/kaiteb-{name}e": employees.paid_earnings_revision,
            f"emp/rslt/u-rev/kaite/kaitea-{name}e": employees.paid_flat_revision,
        },
    }
    return {case.root / place: revision for place, revision in files[stage].items()}


def write_revisions(case: Case, indexation: Indexation, stage: str) -> None:
    for path, revision in revision_files(case, indexation, stage).items():
        _write_factors(path, revision)


def write_given_levels(case: Case, basic: Slide, earnings: Slide | None) -> None:
    """Where a stage that solves nothing looks for them. A level that a program has written there stays."""
    levels = {
        case.accounts_level("cuta"): basic,
        case.accounts_level("cutb"): earnings,
        case.basic_level: basic if case.past_service else None,
    }
    for place, slide in levels.items():
        if slide and not is_written(case.root / place):
            _write_level(case.root / place, slide)


def write_basic_level(case: Case, slide: Slide) -> None:
    _write_level(case.root / case.basic_level, slide)


def _write_level(path: Path, slide: Slide) -> None:
    all_ages = np.pad(slide.level, ((0, 0), (len(PENSION_AGE) - len(REVISION_AGE), 0)), "edge")
    _write_factors(path, reaching_back(REVISION_YEAR, all_ages, earlier=1.0))


def _write_factors(path: Path, table: Floats) -> None:
    write_lines(path, (f"{line}," for line in yearly_rows(REVISION_YEAR, table)))
