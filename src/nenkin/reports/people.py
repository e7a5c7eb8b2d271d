"""The section on insured persons and pensioners."""

from collections.abc import Sequence

import numpy as np

from nenkin.axes import Floats
from nenkin.reports.charts import MILLION_PERSONS, Areas, Block, Line, Lines, Part, Section
from nenkin.reports.runs import Run
from nenkin.reports.terms import TERMS
from nenkin.text.words import Words

_MEANING = Words(
    "Category 1 holds the self-employed and students, and category 3 employees' dependent spouses. "
    "A pensioner counts once for each pension drawn from an employee scheme.",
    "第1号被保険者は自営業者や学生など、第3号被保険者は被用者の被扶養配偶者である。"
    "受給者数は、厚生年金の各制度から受ける年金ごとに数えた延べ人数である。",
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
    return (
        Section(Words("Insured persons and pensioners", "被保険者と受給者"), _MEANING, charts)
        if charts
        else None
    )


def _total(parts: list[Part]) -> Floats:
    return np.array([part.values for part in parts]).sum(axis=0)


def _insured(run: Run) -> list[Part]:
    employees = np.sum([run.series("insured", scheme) for scheme in _EMPLOYEES], axis=0)
    others = (Part(TERMS[name], run.series("insured", name)) for name in ("category1", "category3"))
    return [Part(Words("Employees", "厚生年金被保険者"), employees), *others]


def _pensioners(run: Run) -> list[Part]:
    return [Part(TERMS[kind], run.series("beneficiaries", kind)) for kind in _PENSIONS]
