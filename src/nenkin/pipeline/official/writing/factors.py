"""The economy, the revisions that follow from it, and the levels that a slide leaves."""

from pathlib import Path

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.axes import PENSION_AGE, Floats
from nenkin.model.indexation.output import REVISION_AGE, REVISION_YEAR, Indexation
from nenkin.model.stages.balancing.output import Slide
from nenkin.pipeline.official.writing.case import Case
from nenkin.pipeline.official.writing.text import reaching_back, write_lines, yearly_rows


def economy_file(case: Case) -> Path:
    return case.root / f"emp/data/u-rev/econ/econ-{case.economy}.csv"


def write_economy(case: Case, economy: Economy) -> None:
    unused = np.zeros((2, len(ECONOMY_YEAR)))
    returns = [economy.real_return_employees, economy.real_return_national]
    table = np.column_stack([*returns, *unused, economy.real_wage_growth, economy.inflation])
    write_lines(economy_file(case), yearly_rows(ECONOMY_YEAR, 100 * table))


def revision_files(case: Case, indexation: Indexation) -> dict[Path, Floats]:
    """Officially the two benefit stages write these."""
    employees, name = indexation.employees, f"{case.run}-{case.economy}"
    return {
        case.root / f"nat/data/KOKUKAITE-{name}E.csv": indexation.basic.revision,
        # For past service, `basic` reads this one and `employee_accounts` the ordinary run's.
        case.root / f"nat/data/KOKUKAITE-{case.national_run}-{case.economy}E.csv": indexation.basic.revision,
        case.root / f"emp/rslt/u-rev/kaite/kaiteb-{name}e": employees.paid_earnings_revision,
        case.root / f"emp/rslt/u-rev/kaite/kaitea-{name}e": employees.paid_flat_revision,
    }


def write_revisions(case: Case, indexation: Indexation) -> None:
    for path, revision in revision_files(case, indexation).items():
        _write_factors(path, revision)


def write_given_levels(case: Case, basic: Slide, earnings: Slide) -> None:
    """Where a stage that solves nothing looks for them."""
    for name, slide in (("cuta", basic), ("cutb", earnings)):
        _write_level(case.root / f"emp/rslt/ez_arev/cutr/{name}-{case.levels}.csv", slide)
    if case.past_service:
        write_basic_level(case, basic)


def write_basic_level(case: Case, slide: Slide) -> None:
    _write_level(case.root / f"bas/rslt/cuta-{case.levels}.csv", slide)


def _write_level(path: Path, slide: Slide) -> None:
    all_ages = np.pad(slide.level, ((0, 0), (len(PENSION_AGE) - len(REVISION_AGE), 0)), "edge")
    _write_factors(path, reaching_back(REVISION_YEAR, all_ages, earlier=1.0))


def _write_factors(path: Path, table: Floats) -> None:
    write_lines(path, (f"{line}," for line in yearly_rows(REVISION_YEAR, table)))
