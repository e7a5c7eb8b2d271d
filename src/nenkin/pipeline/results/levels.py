"""The level at which the slides leave each cohort: the table levels of docs/reference/formats/detail.md."""

from collections.abc import Mapping

import numpy as np

from nenkin.assumptions.rules import Rules
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, Floats
from nenkin.model.finance.slide import Ending, SlideRule
from nenkin.model.indexation.output import REVISION_AGE
from nenkin.pipeline.results.table import Table, tidy

_SHOWN = ACCOUNT_YEAR.part(RESULT_YEAR)
_LEAST_STEP = 1e-13


def levels_table(basic: Floats, earnings: Floats) -> Table:
    """Both levels are by the accounts' years and by age."""
    columns = {"level_basic": basic, "level_earnings": earnings}
    return tidy(
        (RESULT_YEAR, REVISION_AGE), {name: level[_SHOWN].round(12) for name, level in columns.items()}
    )


def levels_of_first_release(tables: Mapping[str, Table], rules: Rules) -> Table:
    """Release 0.1.0 stored only the levels at age 67. How each slide ended there gives the rest."""
    enacted_years = range(ACCOUNT_YEAR.first + 1, max(rules.entries("slide.enacted")) + 1)

    def level(part: str) -> Floats:
        # A joint slide takes its nominal floor from the earnings-related pension.
        revised = "earnings" if "unified" in tables else part
        revision = tables["entitlements"][f"revision_{revised}"].reshape(len(ACCOUNT_YEAR), -1)
        slide = SlideRule(
            rate=np.maximum(tables["basis"]["slide_rate"], 0),
            revision=1 + revision[:, -len(REVISION_AGE) :],
            nominal_floor=rules.series("slide.nominal_floor", ACCOUNT_YEAR) != 0,
            carry_over=rules.series("slide.carry_over", ACCOUNT_YEAR) != 0,
            enacted=tuple(rules.series("slide.enacted", enacted_years)),
        )
        steps = -np.diff(tables["replacement"][f"level_{part}"])
        falls = np.flatnonzero(steps > _LEAST_STEP)
        if not len(falls):
            return slide.level(Ending(_SHOWN.start))
        row = _SHOWN.start + 1 + int(falls[-1])
        whole_step = slide.endless_level[row - 1, 0] - slide.endless_level[row, 0]
        return slide.level(Ending(row, steps[falls[-1]] / whole_step))

    return levels_table(level("basic"), level("earnings"))
