"""Head counts and the slide rate."""

from collections.abc import Iterator

import numpy as np

from nenkin.axes import SCHEME, YEAR, Floats
from nenkin.model.stages.insured.output import INSURED_AGE, INSURED_CLASS, SLIDE_YEAR, WEEKLY_HOURS, Insured
from nenkin.pipeline.official.insured import CLASSES
from nenkin.pipeline.official.writing.case import Case
from nenkin.pipeline.official.writing.text import write_lines


def write_insured(case: Case, insured: Insured) -> None:
    """With a longer contribution period, also the classes that are read from the run without it."""
    counts = _by_class(insured)
    _write_run(case, case.insured_run, counts, insured, with_totals=True)
    unextended = {"category1": insured.category1_unextended, "category3": insured.category3_unextended}
    if any((counts[name] != unextended[name]).any() for name in unextended):
        _write_run(case, case.unextended_run, counts | unextended, insured, with_totals=False)


def _by_class(insured: Insured) -> dict[str, Floats]:
    counts = {name: getattr(insured, name) for name in CLASSES if hasattr(insured, name)}
    counts |= zip(map(str, WEEKLY_HOURS.labels), insured.newly_covered_by_option, strict=True)
    for scheme, members, spouses in zip(
        SCHEME.labels, insured.members, insured.category3_by_scheme, strict=True
    ):
        counts |= {str(scheme): members, f"category3_{scheme}": spouses}
    return counts | {"total": insured.members.sum(axis=0) + insured.category1 + insured.category3}


def _write_run(
    case: Case, run: str, counts: dict[str, Floats], insured: Insured, *, with_totals: bool
) -> None:
    for name, by_sex in counts.items():
        table = np.concatenate([by_sex.sum(axis=1, keepdims=True), by_sex], axis=1)
        all_ages = table.sum(axis=-1)
        # These totals were rounded on their own.
        if with_totals and name in INSURED_CLASS.labels:
            all_ages[:, 0] = insured.totals[:, INSURED_CLASS.at(name)]
        if with_totals and name == "category1":
            all_ages[:, 1:] = insured.category1_all_ages
        path = case.root / case.insured_file(run, f"{CLASSES[name]:02}")
        write_lines(path, _lines(run, CLASSES[name], all_ages, table))
    rates = zip(SLIDE_YEAR.labels, insured.slide_rate, strict=True)
    write_lines(case.root / case.insured_file(run, "m"), (f"{year},{rate:f}" for year, rate in rates))


def _lines(run: str, code: int, all_ages: Floats, table: Floats) -> Iterator[str]:
    yield f"試算番号, BANGO=, {run}"
    yield ",".join(["分類,性,年度,計", *map(str, INSURED_AGE.labels)])
    for sex in range(table.shape[1]):
        for year, total, by_age in zip(YEAR.labels, all_ages[:, sex], table[:, sex].tolist(), strict=True):
            yield f"{code:4},{sex},{year}," + ",".join(f"{count:f}" for count in [total, *by_age])
