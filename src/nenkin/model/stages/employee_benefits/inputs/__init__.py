"""Read the stage's input files."""

from functools import partial

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.variants import Level, Variants
from nenkin.axes import SCHEME, SEX, Floats
from nenkin.files.folder import InputFolder
from nenkin.files.unfamiliar_file import UnfamiliarFile
from nenkin.model.stages.employee_benefits.inputs import rate_files, stock_checks, stock_files, stock_headings
from nenkin.model.stages.employee_benefits.inputs.groups import GROUPS, Group, groups_of
from nenkin.model.stages.employee_benefits.inputs.records import (
    EmployeeInputs,
    GroupInputs,
    MemberStock,
    PensionerStock,
)
from nenkin.model.stages.tasks import MapTasks

__all__ = ["GROUPS", "EmployeeInputs", "Group", "read_inputs", "read_life_table"]

_RATES = "emp/data/u-rev/kisor"
_STOCKS = "emp/data/u-rev/kisos"
_SCHEME_CODES = {"private": "kou", "national_civil": "kok", "local_civil": "ren", "private_school": "sig"}
_MORTALITY_CODES = {"low": "L", "medium": "M", "high": "H"}


def read_inputs(
    folder: InputFolder, variants: Variants, rules: Rules, *, map_tasks: MapTasks = map
) -> EmployeeInputs:
    """Read the rates and starting stocks of all nine groups. Mortality chooses the life table."""
    rate, remainder = rate_files.read_early_claims(folder.sheet(f"{_RATES}/kragsg_2024.csv"))
    groups: dict[Group, GroupInputs] = {}
    for of_scheme in map_tasks(partial(_read_scheme, folder), SCHEME.labels):
        groups |= of_scheme
    return EmployeeInputs(
        groups=groups,
        labour=variants.labour,
        life_table=read_life_table(folder, variants.mortality),
        early_claim_rate=rate,
        early_claim_remainder=remainder,
    )


def read_life_table(folder: InputFolder, mortality: Level) -> Floats:
    """Read one mortality variant's death rates, by SEX, LIFE_YEAR and AGE."""
    name = f"emp/data/u-sinj/QX-{_MORTALITY_CODES[mortality]}2023.csv"
    return rate_files.read_life_table(folder.sheet(name))


def _read_scheme(folder: InputFolder, scheme: str) -> dict[Group, GroupInputs]:
    """Read the rate files and stock files of one scheme's groups."""
    code, groups = _SCHEME_CODES[scheme], groups_of(scheme)
    rates, pay_rates, survivors, paid = (
        folder.sheet(f"{_RATES}/{name}_{code}2024.csv") for name in ("kisor", "hou", "yuizor", "sikur")
    )
    pay = rate_files.read_pay(pay_rates, groups)
    paid_shares = list(rate_files.read_paid_shares(paid, with_retention=groups[0].is_private))
    inputs = {
        group: GroupInputs(
            rates=rate_files.read_rates(rates, group),
            pay=pay[at],
            survivors=rate_files.read_survivor_shares(survivors, group),
            paid_shares=paid_shares[SEX.at(group.sex)],
            member_stock=_read_members(folder, f"{_STOCKS}/{code}/hk2021-{at + 1}.csv", group),
            pensioner_stock=_read_pensioners(folder, f"{_STOCKS}/{code}/jk2021-{at + 1}.csv", group),
        )
        for at, group in enumerate(groups)
    }
    rates.finish()
    survivors.finish()
    if file := _sound_but_unfamiliar(folder, f"{_RATES}/kisor_{code}2024.csv"):
        stock_headings.check_scheme(file, scheme)
    return inputs


def _read_members(folder: InputFolder, name: str, group: Group) -> MemberStock:
    stock = stock_files.read_member_stock(folder.sheet(name))
    if file := _sound_but_unfamiliar(folder, name):
        stock_checks.check_members(file, group, stock)
    return stock


def _read_pensioners(folder: InputFolder, name: str, group: Group) -> PensionerStock:
    stock = stock_files.read_pensioner_stock(folder.sheet(name))
    if file := _sound_but_unfamiliar(folder, name):
        stock_checks.check_pensioners(file, group, stock)
    return stock


def _sound_but_unfamiliar(folder: InputFolder, name: str) -> UnfamiliarFile | None:
    """Return a file that was read without a fault, unless its numbers are known and need no check."""
    file = folder.unfamiliar.get(name)
    return None if file is None or file.is_faulty else file
