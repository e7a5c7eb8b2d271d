"""The lists from which `national` and `basic` learn which files to open. A file is known by its slot."""

from collections.abc import Iterable

from nenkin.pipeline.official.blocks import SCHEME_SUFFIXES
from nenkin.pipeline.official.files import PAST_SERVICE_MARK
from nenkin.pipeline.official.insured import CLASSES, SCHEMES
from nenkin.pipeline.official.interface import ROOT
from nenkin.pipeline.official.interface.codes import Codes
from nenkin.pipeline.official.writing.case import Case

# The groups of `national` in the order of their slots: category 1 or 3, and men or women.
_GROUPS = ("1m", "3m", "1f", "3f")
_CATEGORY1 = ("1m", "1f")
# Each kind of file: its number, its name, and the groups that have one.
_STOCKS = (
    ("01", "Hihokensha", _GROUPS),
    ("02", "Taikisha", _GROUPS),
    ("03", "Rorei_Zenbu", _GROUPS),
    ("04", "Rorei_Ichibu", _GROUPS),
    ("05", "Rorei_Kyu", _CATEGORY1),
    ("06", "Tsuro_Kyu", _CATEGORY1),
    ("07", "Gonen", _CATEGORY1),
    ("08", "Shogai_Ippan", _CATEGORY1),
    ("09", "Shogai_20mae", _CATEGORY1),
    ("10", "Shogai_Kyu", _CATEGORY1),
    ("11", "Izoku_Oya", _CATEGORY1),
    ("12", "Izoku_Ko", ("1m",)),
    ("13", "Kafu", ("1m",)),
)
_RATES = (
    ("101", "dattairyoku", _GROUPS),
    ("103", "rorei_hasseiwariai", _CATEGORY1),
    ("104", "shogai_hasseiryoku", _CATEGORY1),
    ("105", "izoku_hasseiwariai", (*_CATEGORY1, "3f")),
    ("106", "ichijikin_hasseiwariai", _CATEGORY1),
    ("107", "tokyuwariai", _CATEGORY1),
    ("108", "kakyuwariai", _CATEGORY1),
    ("109", "nenreisokan", _CATEGORY1),
    ("110", "rorei_shikkenritsu", _CATEGORY1),
    ("111", "shogai_shikkenritsu", _CATEGORY1),
    ("112", "izoku_shikkenritsu", _CATEGORY1),
    ("113", "shikyuritsu", _GROUPS),
    ("114", "ichibu", _GROUPS),
)
_PAYMENT_RATES = ("noufu_menjo2022", "tuinouritu2022", "mokuhyou_noufuritu_saishu", "fuka_noufuritu2022")
_COMMON_RATES = ("waribiki_2024", "kyufu_2024_1", "kyufu_2024_2", "yu_haigu_2024")
_NATIONAL_PRINTOUTS = ("HIHO", "ROREI", "ROREI_SHINKI", "SHOGAI", "IZOKU")
_BASIC_INPUTS = ("hoken17000", "yuushi2024", "zisseki_hosei")
# `basic` appends to these two logs.
_APPENDED = ("bas/settei/", "bas/rslt/output.csv")


def national_lists(case: Case, codes: Codes) -> dict[str, str]:
    people = ("population", "category1", "category3")
    variants = (f"QX-{codes.life_table}2023", f"birth_ratio_{codes.fertility}")
    read = [
        case.economy_file,
        *_head_counts(case, case.insured_run, (*people, *SCHEMES)),
        *_head_counts(case, case.unextended_run, people),
        *_tables("nat/base_data/kisoritu", (*variants, *_PAYMENT_RATES)),
        *_tables("nat/base_data/kisosu", _by_group(_STOCKS)),
        *_tables("nat/base_data/kisoritu", (*_by_group(_RATES), *_COMMON_RATES)),
    ]
    written = [
        *_tables("nat/rslt", (f"{name}{case.national}" for name in _NATIONAL_PRINTOUTS)),
        case.national_basic_pensions,
        case.national_own_benefits,
        f"nat/data/KOKUKAITE-{PAST_SERVICE_MARK}{case.economy}E.csv",
        case.basic_revisions,
        f"nat/data/nat_wariai{case.national_run}-{case.insured_run}.csv",
        f"nat/data/PENSION_{case.national}.csv",
    ]
    return _lists("nat", read, written)


def basic_lists(case: Case, codes: Codes, *, given: bool) -> dict[str, str]:
    spouses = (f"category3_{scheme}" for scheme in SCHEMES)
    read = [
        case.national_own_benefits,
        case.national_basic_pensions,
        *map(case.employee_basic_pensions, SCHEME_SUFFIXES),
        case.economy_file,
        case.basic_revisions,
        case.insured_file(case.unextended_run, "m"),
        *_tables("bas/base_data", _BASIC_INPUTS),
        *_head_counts(case, case.insured_run, ("category1", *SCHEMES, *spouses)),
        case.accounts_level("cuta") if given else None,
        case.basic_level if case.past_service else None,
    ]
    written = [
        f"bas/settei/SETTEI_{case.results}",
        case.contributions,
        case.spouse_fund,
        *_tables("bas/rslt", (f"kekka{case.results}b", f"kekka{case.results}a", f"cuta-{case.results}")),
        "bas/rslt/output.csv",
        case.national_lines if codes.aligned else None,
    ]
    return _lists("bas", read, written)


def _head_counts(case: Case, run: str, classes: Iterable[str]) -> list[str]:
    return [case.insured_file(run, f"{CLASSES[name]:02}") for name in classes]


def _by_group(kinds: tuple[tuple[str, str, tuple[str, ...]], ...]) -> list[str]:
    return [f"{number}_{group}_{name}" for group in _GROUPS for number, name, held in kinds if group in held]


def _tables(folder: str, names: Iterable[str]) -> list[str]:
    return [f"{folder}/{name}.csv" for name in names]


def _lists(folder: str, read: Iterable[str | None], written: Iterable[str | None]) -> dict[str, str]:
    """None stands for a slot that this run does not use."""
    return {
        f"{folder}/io_file/infile.csv": _list(read, "r"),
        f"{folder}/io_file/outfile.csv": _list(written, "w"),
    }


def _list(files: Iterable[str | None], mode: str) -> str:
    lines = ["slot,used,folder,name,mode"]
    for slot, file in enumerate(files):
        if file:
            folder, _, name = file.rpartition("/")
            lines.append(f"{slot},1,{ROOT}/{folder},/{name},{'a' if file.startswith(_APPENDED) else mode}")
    return "".join(f"{line}\n" for line in lines)
