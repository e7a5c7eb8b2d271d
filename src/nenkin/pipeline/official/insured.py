"""The official hand-over files of stage `insured`."""

from pathlib import Path

import numpy as np

from nenkin.axes import SEX, YEAR, Floats
from nenkin.errors import InputError
from nenkin.model.stages.insured.output import INSURED_AGE, INSURED_CLASS, SLIDE_YEAR, WEEKLY_HOURS, Insured
from nenkin.pipeline.official.files import find_file, open_sheet

_RUNS = "wakuc/rslt/*/rslt*/waku[0-9]*-m.csv"
CLASSES = {
    "total": 0,
    "private": 3,
    "private_general": 5,
    "private_miners_seamen": 6,
    "private_part_time": 7,
    "national_civil": 8,
    "local_civil": 9,
    "private_school": 10,
    "category1": 11,
    "category3": 14,
    "category3_private": 15,
    "category3_national_civil": 16,
    "category3_local_civil": 17,
    "category3_private_school": 18,
    "population": 20,
    "newly_covered_2024": 22,
    "over_30": 30,
    "20_to_30": 31,
    "under_20": 32,
}
SCHEMES = ("private", "national_civil", "local_civil", "private_school")
_BOTH_SEXES = _ALL_AGES = 0


def read_insured(folder: Path) -> Insured:
    """From one run, or from the two of a longer contribution period."""
    run, unextended = _runs(folder)
    tables = {name: _read_class(run, name) for name in CLASSES}
    counts = {name: _by_sex_and_age(table) for name, table in tables.items()}
    return Insured(
        population=counts["population"],
        members=np.stack([counts[scheme] for scheme in SCHEMES]),
        private_general=counts["private_general"],
        private_miners_seamen=counts["private_miners_seamen"],
        private_part_time=counts["private_part_time"],
        newly_covered_2024=counts["newly_covered_2024"],
        newly_covered_by_option=np.stack([counts[str(hours)] for hours in WEEKLY_HOURS.labels]),
        category1=counts["category1"],
        category1_all_ages=tables["category1"][:, 1:, _ALL_AGES].copy(),
        category3=counts["category3"],
        category3_by_scheme=np.stack([counts[f"category3_{scheme}"] for scheme in SCHEMES]),
        category1_unextended=_by_sex_and_age(_read_class(unextended, "category1")),
        category3_unextended=_by_sex_and_age(_read_class(unextended, "category3")),
        totals=np.stack([tables[str(name)][:, _BOTH_SEXES, _ALL_AGES] for name in INSURED_CLASS.labels], 1),
        slide_rate=_read_slide_rate(unextended),
    )


def _runs(folder: Path) -> tuple[Path, Path]:
    """The run in force and the run with no extension. No file says which is which, but its counts do."""
    runs = sorted(path.parent for path in folder.glob(_RUNS))
    if len(runs) != 2:
        run = find_file(folder, _RUNS).parent
        return run, run
    unextended, extended = sorted(runs, key=_category3_from_60)
    if _category3_from_60(unextended) or not _category3_from_60(extended):
        raise InputError(
            f"{folder}: {runs[0].name} and {runs[1].name} are not one run with a longer contribution "
            "period and one without. Keep the files of one scenario only."
        )
    return extended, unextended


def _category3_from_60(run: Path) -> float:
    return np.abs(_by_sex_and_age(_read_class(run, "category3"))[-1, :, INSURED_AGE.span(60)]).sum()


def _read_class(run: Path, name: str) -> Floats:
    """By year, sex and age, with the total first along the last two."""
    code = CLASSES[name]
    sheet = open_sheet(find_file(run, f"waku[0-9]*-{code:02}.csv"))
    columns = range(3, 4 + len(INSURED_AGE))
    blocks = [
        sheet.take(len(YEAR), columns, keys={0: code, 1: sex, 2: YEAR.values}, minimum=-np.inf)
        for sex in range(1 + len(SEX))
    ]
    return np.stack(blocks, axis=1)


def _by_sex_and_age(table: Floats) -> Floats:
    return table[:, 1:, 1:].copy()


def _read_slide_rate(run: Path) -> Floats:
    sheet = open_sheet(find_file(run, "waku[0-9]*-m.csv"))
    rate = sheet.take(len(SLIDE_YEAR), 1, keys={0: SLIDE_YEAR.values})
    sheet.finish()
    return rate
