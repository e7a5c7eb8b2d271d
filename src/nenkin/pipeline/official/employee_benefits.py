"""The official hand-over files of stage `employee_benefits`."""

from pathlib import Path

import numpy as np

from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, SEX, Floats
from nenkin.errors import InputError
from nenkin.model.stages.employee_benefits.output import BASIC_KIND, LAW, EmployeeBenefits
from nenkin.pipeline.official.basic_amounts import DISABILITY, NEW, OLD, OLD_AGE, SURVIVOR, BasicAmounts
from nenkin.pipeline.official.blocks import CENTURY, PREAMBLE_END, SCHEME_SUFFIXES, BlockFile
from nenkin.pipeline.official.files import find_file

# For each law and kind, the columns that add up to the main part, the supplement and the transfer addition.
BASIC_COLUMNS: dict[tuple[int, int], list[list[int]]] = {
    (NEW, OLD_AGE): [[6], [], [9]],
    (NEW, DISABILITY): [[6, 9], [7, 10], [8]],
    (NEW, SURVIVOR): [[6], [7], []],
    (OLD, OLD_AGE): [[6, 10, 13], [8], []],
    (OLD, DISABILITY): [[6], [8], []],
    (OLD, SURVIVOR): [[6], [8], []],
}
_MEN, _WOMEN, _MINERS = GROUPS = (1, 2, 3)


def read_employee_benefits(folder: Path, *, past_service: bool = False, run: str = "*") -> EmployeeBenefits:
    """`run` is the numbers in the files' names, where the folder holds several runs."""

    def paths(kind: str) -> list[Path]:
        patterns = (f"emp/rslt/u-rev/{kind}/{kind}.{run}_{suffix}" for suffix in SCHEME_SUFFIXES)
        return [find_file(folder, pattern, past_service=past_service) for pattern in patterns]

    private, *others = paths("shus")
    schemes = [_read_scheme(private, with_newcomers=True), *map(_read_scheme, others)]
    basic = np.array([_read_basic_pension(path) for path in paths("kiso")])
    return EmployeeBenefits(
        **{name: np.array([scheme[name] for scheme in schemes]) for name in schemes[-1]},
        newcomer_pay=schemes[0]["newcomer_pay"],
        newcomer_leave_pay=schemes[0]["newcomer_leave_pay"],
        basic_pension=basic[:, :, :, :2].copy(),
        transfer_addition=basic[:, LAW.at("new"), BASIC_KIND.span("old_age", "disability"), 2].sum(axis=0),
        by_age=None,
    )


def _read_basic_pension(path: Path) -> Floats:
    """By law, kind, the three sets of columns, year and age."""
    file = BasicAmounts(path, year_offset=CENTURY, count_rows=0)
    sums = []
    for (law, kind), sets in BASIC_COLUMNS.items():
        amounts = file.amounts(law, kind, width=1 + max(column for columns in sets for column in columns))
        sums.append([amounts[columns].sum(axis=0) for columns in sets])
    return np.reshape(sums, (len(LAW), len(BASIC_KIND), -1, len(ACCOUNT_YEAR), len(PENSION_AGE)))


def _read_scheme(path: Path, *, with_newcomers: bool = False) -> dict[str, Floats]:
    """The blocks are taken in the file's order."""
    file = BlockFile(path)
    file.seek(PREAMBLE_END)
    arrays = {
        "members": _block(file, ",AP,", 2)[1] - _block(file, ",AP65,", 6)[5],
        "pay": _by_sex(_block(file, ",A,", 5)[1:]),
        "leave_pay": _by_sex(_block(file, "AIKU", 5)[1:]),
    }
    if with_newcomers:
        arrays["newcomer_pay"], arrays["newcomer_leave_pay"] = _newcomers(file)
    return arrays | {"pensioners": _pensioners(file), "pensions": _pensions(file)}


def _block(file: BlockFile, title: str, width: int) -> Floats:
    """By column of the file and year."""
    file.seek(title)
    return file.yearly(ACCOUNT_YEAR.values - CENTURY, width).T


def _by_sex(by_group: Floats) -> Floats:
    return np.array([by_group[_MEN] + by_group[_MINERS], by_group[_WOMEN]])


def _newcomers(file: BlockFile) -> Floats:
    file.seek("PARTHOU")
    pay = np.zeros((2, len(SEX), len(ACCOUNT_YEAR)))
    for row in file.rows(9):
        if (year := CENTURY + row[0]) not in ACCOUNT_YEAR.labels:
            raise InputError(f"{file.path}: newcomers are listed for {year:g}, outside the accounts' years.")
        pay[..., ACCOUNT_YEAR.at(int(year))] = _by_sex(row[1:5]), _by_sex(row[5:9])
    return pay


def _pensioners(file: BlockFile) -> Floats:
    titles = [f"D3X(k;s;i;0),{age},{group}" for age in PENSION_AGE.labels for group in GROUPS]
    counts = np.sum([_block(file, title, 8) for title in titles], axis=0)
    return np.array([counts[2] + counts[3], counts[4] + counts[5], counts[6], counts[7]])


def _pensions(file: BlockFile) -> Floats:
    amounts = np.stack([_block(file, f"D3X,{age},0,0", 8) for age in PENSION_AGE.labels], axis=-1)
    subsidy = np.stack([_block(file, f"KFPRX,{age},0", 3) for age in PENSION_AGE.labels], axis=-1)
    top_up_subsidy, earnings, supplement = amounts[[1, 2, 5]]
    flat = amounts[[3, 4, 6, 7]].sum(axis=0)
    return np.array([earnings, flat, supplement, subsidy[1], subsidy[2] + top_up_subsidy])
