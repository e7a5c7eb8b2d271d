"""The section on insured persons and pensioners."""

from collections.abc import Sequence

import numpy as np

from nenkin.axes import Floats
from nenkin.reports.charts import MILLION_PERSONS, Areas, Block, Line, Lines, Part, Section
from nenkin.reports.runs import Run
from nenkin.reports.terms import TERMS
from nenkin.text.words import phrase

_MEANING = phrase(
    "Category 1 holds the self-employed and students, and category 3 employees' dependent spouses. "
    "A pensioner counts once for each pension drawn from an employee scheme."
)
_EMPLOYEES = ("private", "national_civil", "local_civil", "private_school")
_PENSIONS = ("old_age_long", "old_age_short", "disability", "survivor")


def people_section(runs: Sequence[Run]) -> Section | None:
    charts: list[Block] = []
    for table, parts_of in (("insured", _insured), ("beneficiaries", _pensioners)):
        if not any(run.has(table) for run in runs):
            continue
        if len(runs) == 1:
            charts.append(Areas(TERMS[table], MILLION_PERSONS, runs[0].years, parts_of(runs[0])))
        else:
            totals = [Line(run.name, run.years, _total(parts_of(run))) for run in runs]
            charts.append(Lines(TERMS[table], MILLION_PERSONS, totals, from_zero=True))
    return Section(phrase("Insured persons and pensioners"), _MEANING, charts) if charts else None


def _total(parts: list[Part]) -> Floats:
    return np.array([part.values for part in parts]).sum(axis=0)


def _insured(run: Run) -> list[Part]:
    employees = np.sum([run.series("insured", scheme) for scheme in _EMPLOYEES], axis=0)
    others = (Part(TERMS[name], run.series("insured", name)) for name in ("category1", "category3"))
    return [Part(phrase("Employees"), employees), *others]


def _pensioners(run: Run) -> list[Part]:
    return [Part(TERMS[kind], run.series("beneficiaries", kind)) for kind in _PENSIONS]
