"""Read the stage's input files, as docs/reference/formats/insured.md lays them out."""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.assumptions.rules.contribution_period import extension_years
from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.variants import Variants
from nenkin.axes import SEX, Axis, Floats, years
from nenkin.files.folder import InputFolder
from nenkin.files.sheet import Sheet
from nenkin.model.stages.insured.coverage_steps import other_options
from nenkin.model.stages.insured.inputs import (
    AGE_BAND,
    CATEGORY1_AGE,
    CENSUS_AGE,
    COVERAGE_STEP,
    JOB_RECORD_YEAR,
    LABOUR_YEAR,
    MARRIAGE_YEAR,
    MEMBER_RECORD_YEAR,
    MID_YEAR,
    MID_YEAR_AGE,
    MUTUAL_AID_YEAR,
    ORIGIN,
    RECORD_AGE,
    SLIDE_RECORD_YEAR,
    InsuredInputs,
    Labour,
    Members,
    Population,
)
from nenkin.model.stages.insured.output import INSURED_AGE, WEEKLY_HOURS

_FOLDER = "wakuc/data"
_LEVELS = {"medium": 1, "high": 2, "low": 3}
_MIGRATION = {"medium": 0, "low": 1, "high": 2}
_LABOUR = {"progress": 1, "gradual": 2, "current": 3}
_SEX_CODES = (1, 2)
_GROUP_CODES = (1, 3, 4)
_MUTUAL_AID_FILES = {1: "kok", 2: "ren", 3: "sig"}
_LONG_RUN_YEAR = years(2020, 2150)
_OLDEST_LISTED_AGE = 120


def read_inputs(folder: InputFolder, variants: Variants, rules: Rules) -> InsuredInputs:
    """Read the population, labour and member files that the variants and rules choose."""
    population = _population_code(variants)
    recorded = [_member_table(folder, f"{year}map") for year in MEMBER_RECORD_YEAR.labels]
    members = extended = _members(recorded)
    if extension_years(rules):
        extended = _members([*recorded[:-1], _member_table(folder, f"{MEMBER_RECORD_YEAR.last}map-45")])
    return InsuredInputs(
        population=_population(folder, variants),
        labour=_labour(folder, variants),
        members=members,
        extended_members=extended,
        mutual_aid_projection=np.stack([_mutual_aid(folder, code, population) for code in _MUTUAL_AID_FILES]),
        category1_married_share=_keyed_table(folder, "prev/ichiyuhaigr2022", CATEGORY1_AGE, 1, maximum=1)[
            :, 0
        ],
        newly_covered=_newly_covered(folder, rules.integer("coverage.extent")),
        other_options=other_options(rules, lambda option: _newly_covered(folder, option)),
        recorded_slide_factor=_keyed_table(folder, "map/cut_jisseki", SLIDE_RECORD_YEAR, 1, 0.5, 1.5)[:, 0],
    )


def persons_files(variants: Variants) -> list[str]:
    """Return the names of an official population's files, by SEX."""
    return [f"{_FOLDER}/sinj/pop{sex}-{_population_code(variants)}.csv" for sex in _SEX_CODES]


def read_persons(folder: InputFolder, variants: Variants) -> Floats:
    """Read an official population, by MID_YEAR, SEX and CENSUS_AGE."""
    return _totals_and_persons(folder, variants)[..., 1:]


def read_work_rate(folder: InputFolder, variants: Variants) -> Floats:
    """Read the people in work per head, which depend on both labour and migration."""
    return _rates(folder, f"syugyor2024-{_labour_code(variants)}", LABOUR_YEAR)


def _sheet(folder: InputFolder, name: str) -> Sheet:
    """Open one of the stage's files by its short name."""
    return folder.sheet(f"{_FOLDER}/{name}.csv")


def _columns(first: int, axis: Axis) -> range:
    """Return the positions of one column for each label of an axis, beginning at `first`."""
    return range(first, first + len(axis))


def _keyed_table(
    folder: InputFolder, name: str, key: Axis, width: int, minimum: float = 0.0, maximum: float = np.inf
) -> Floats:
    """Read a file that has one row for each label of `key`, with `width` numbers after the label."""
    sheet = _sheet(folder, name)
    table = sheet.take(len(key), range(1, 1 + width), keys={0: key.values}, minimum=minimum, maximum=maximum)
    sheet.finish()
    return table


def _population_code(variants: Variants) -> str:
    """Return the three digits that name an official population's files."""
    return f"{_LEVELS[variants.fertility]}{_LEVELS[variants.mortality]}{_MIGRATION[variants.migration]}"


def _labour_code(variants: Variants) -> int:
    """Return the digit that names a labour projection's files."""
    return _LABOUR[variants.labour] + len(_LABOUR) * _MIGRATION[variants.migration]


def _population(folder: InputFolder, variants: Variants) -> Population:
    """Read the population of both sexes, the married share of women, and the spread of birthdays."""
    totals, persons = np.split(_totals_and_persons(folder, variants), [1], axis=-1)
    sheet = _sheet(folder, "sinj/yuhaigr_suikei-2020")
    keys: dict[int, ArrayLike] = {0: MARRIAGE_YEAR.values, 1: _SEX_CODES[SEX.at("women")]}
    married = sheet.take(len(MARRIAGE_YEAR), _columns(3, MID_YEAR_AGE), keys=keys, maximum=1)
    sheet.finish()
    return Population(
        persons=persons[..., CENSUS_AGE.part(MID_YEAR_AGE)],
        total=totals.sum(axis=(1, 2)),
        married_share=married,
        staying_share=_keyed_table(folder, "sinj/wari-2020", CENSUS_AGE, len(SEX), maximum=1).T,
    )


def _totals_and_persons(folder: InputFolder, variants: Variants) -> Floats:
    """Read both sexes' files. By year and sex, the stated total comes before the ages."""
    files = zip(persons_files(variants), _SEX_CODES, strict=True)
    return np.stack([_persons(folder.sheet(name), sex) for name, sex in files], axis=1)


def _persons(sheet: Sheet, sex: int) -> Floats:
    """Read one sex's population by year: the stated total, and then each age.

    A file may list ages beyond the last, and they are added to the last.
    """
    rows, end, width = len(_LONG_RUN_YEAR), 3 + len(CENSUS_AGE), 4 + _OLDEST_LISTED_AGE
    listed = 2 * np.isfinite(sheet.peek(range(end, width), rows)).sum(axis=0) > rows
    table = sheet.take(rows, range(2, end + listed.sum()), keys={0: _LONG_RUN_YEAR.values, 1: sex})
    sheet.finish()
    table, older = np.split(table[_LONG_RUN_YEAR.part(MID_YEAR)], [end - 2], axis=1)
    table[:, -1] += older.sum(axis=1)
    return table


def _labour(folder: InputFolder, variants: Variants) -> Labour:
    """Read the work rates, kinds of job and coverage rates of one labour projection."""

    def job_share(name: str) -> Floats:
        """Read one kind of job's share of employees in the recorded years."""
        return _rates(folder, name, LABOUR_YEAR)[LABOUR_YEAR.part(JOB_RECORD_YEAR)]

    code = _labour_code(variants)
    sheet = _sheet(folder, f"roud2024/syosettei2022-{code}")
    settings = sheet.take(
        len(LABOUR_YEAR), (2, *range(12, 23)), keys={0: LABOUR_YEAR.values, 1: code}, maximum=1
    )
    sheet.finish()
    target, under_15, hours, coverage = np.split(settings, [1, 2, 6], axis=1)
    hours[:, :1] += under_15
    return Labour(
        work_rate=read_work_rate(folder, variants),
        employee_share=_rates(folder, "koyour2022", _LONG_RUN_YEAR)[_LONG_RUN_YEAR.part(MID_YEAR)],
        regular_share=job_share("seikir2022"),
        full_time_share=job_share("hiseikifurur2022"),
        short_hours_share=job_share("hiseikitanr2022"),
        short_hours_target=target[:, 0],
        hours_share=hours,
        coverage_rate=coverage,
    )


def _rates(folder: InputFolder, name: str, year: Axis) -> Floats:
    """Read a file of rates by year, labour group and age."""
    sheet = _sheet(folder, f"roud2024/{name}")
    blocks = [
        sheet.take(len(year), _columns(3, MID_YEAR_AGE), keys={0: year.values, 1: group}, maximum=1)
        for group in _GROUP_CODES
    ]
    sheet.finish()
    return np.stack(blocks, axis=1)


def _member_table(folder: InputFolder, name: str) -> Floats:
    """Read one year's recorded members, by kind of member, sex and age."""
    sheet = _sheet(folder, f"map/{name}")
    blocks = [sheet.take(len(RECORD_AGE), range(1, 13), keys={0: RECORD_AGE.values}).T for _ in SEX.labels]
    sheet.finish()
    return np.stack(blocks, axis=1)


def _members(tables: list[Floats]) -> Members:
    """Stack the years' tables of recorded members, and name each kind of member."""
    kinds = np.stack(tables, axis=1)
    return Members(
        general=kinds[0],
        miners=kinds[1],
        mutual_aid=kinds[2:5],
        part_time=kinds[5],
        category3=kinds[6:10],
        compulsory=kinds[10],
        voluntary=kinds[11],
    )


def _mutual_aid(folder: InputFolder, scheme: int, population: str) -> Floats:
    """Read one mutual-aid scheme's projected members, by year, sex and age."""
    sheet = _sheet(folder, f"kyos/{_MUTUAL_AID_FILES[scheme]}2022-{population}")
    listed = years(MEMBER_RECORD_YEAR.first, MUTUAL_AID_YEAR.last)
    blocks = [
        sheet.take(len(listed), _columns(4, INSURED_AGE), keys={0: scheme, 1: sex, 2: listed.values})
        for sex in _SEX_CODES
    ]
    sheet.finish()
    return np.stack(blocks, axis=1)[listed.part(MUTUAL_AID_YEAR)]


def _newly_covered(folder: InputFolder, extent: int) -> Floats:
    """Read the persons whom each step of wider coverage brings in. With no option, there is one step."""
    names = ["2024", f"2027-{extent}", f"2029-{extent}"] if extent else ["2024"]
    band = Axis("band", range(1, 1 + len(AGE_BAND)))
    persons = np.zeros([len(axis) for axis in (COVERAGE_STEP, AGE_BAND, WEEKLY_HOURS, SEX, ORIGIN)])
    for step, name in zip(persons, names, strict=False):
        step[:] = _keyed_table(folder, f"part/partnin2020-{name}", band, step[0].size).reshape(step.shape)
    return persons
