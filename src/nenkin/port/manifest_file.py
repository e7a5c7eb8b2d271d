"""Reads port.toml as people type it, and names the place and the cause of any fault."""

import re
from collections.abc import Callable
from dataclasses import MISSING, fields
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Any, get_args

from nenkin.errors import InputError, unknown_name
from nenkin.files.spelling import match_name, parse_number
from nenkin.files.toml import read_toml
from nenkin.port.encoding import Encoding
from nenkin.port.manifest import (
    FILE_NAME,
    FORMAT,
    Fix,
    Language,
    Manifest,
    Program,
    ProgramLanguage,
    Replacement,
)
from nenkin.port.platforms import Platform

# Takes a value and the words for its place, such as "program 2 files". A fault is a ValueError.
Reader = Callable[[Any, str], Any]

_LARGEST_STACK_MEGABYTES = 1 << 20
_ALIASES = {
    **dict.fromkeys(("shift-jis", "sjis", "ms932", "windows-31j", "シフトJIS"), "cp932"),
    **dict.fromkeys(("euc", "eucjp-ms", "euc-jis-2004"), "euc-jp"),
    **dict.fromkeys(("utf-8-sig", "utf-16", "ascii"), "utf-8"),
    "iso-8859-1": "latin-1",
    **dict.fromkeys(("cpp", "cxx"), "c++"),
    **dict.fromkeys(("intel", "vax", "vms"), "dec"),
    **dict.fromkeys(("sun", "sparc", "hp-ux", "aix", "irix", "big-endian-unix"), "big-endian"),
    "ms-dos": "dos",
}


def read_manifest(folder: Path) -> Manifest:
    path = folder / FILE_NAME
    if not folder.is_dir():
        raise InputError(f"{folder}: not a folder.")
    if not path.exists():
        raise InputError(f"{path}: not found. Write it with: nenkin port init {folder}")
    table = read_toml(path)
    for key, value in table.items():
        # Before all else, as a later format may have keys that this release does not know.
        if match_name(key, ["format"]) and str(value) != str(FORMAT):
            raise InputError(f"{path}: format is {value!r}, but this release reads format {FORMAT}.")
    try:
        manifest: Manifest = _read_manifest(table, "")
    except ValueError as fault:
        raise InputError(f"{path}: {str(fault).lstrip(': ')}") from None
    names = [program.name.casefold() for program in manifest.program]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{path}: two programs are named '{repeated[0]}'.")
    listed = [name for program in manifest.program for name in program.files]
    for name in [*listed, *manifest.encodings, *manifest.languages]:
        if not (folder / name).is_file():
            present = (other.relative_to(folder).as_posix() for other in (folder / name).parent.glob("*"))
            raise InputError(f"{path}: {unknown_name('file', name, sorted(present))}")
    return manifest


def _text(value: Any, place: str) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{place}: must be text in quotes, not {value!r}.")
    return value


def _matching(pattern: str, rule: str) -> Reader:
    def read(value: Any, place: str) -> str:
        if not re.fullmatch(pattern, _text(value, place), re.DOTALL):
            raise ValueError(f"{place}: '{value}' {rule}.")
        return value

    return read


def _file_name(value: Any, place: str) -> str:
    path = PurePosixPath(re.sub(r"[\\¥￥]", "/", _text(value, place).strip()))
    if PureWindowsPath(path).anchor or ".." in path.parts or not path.parts:
        raise ValueError(
            f"{place}: '{value}' must be a file inside the folder, named relative to {FILE_NAME}."
        )
    return path.as_posix()


def _megabytes(value: Any, place: str) -> int:
    number = parse_number(str(value))
    if number is None or not number.is_integer() or not 1 <= number <= _LARGEST_STACK_MEGABYTES:
        raise ValueError(f"{place}: must be an integer from 1 to {_LARGEST_STACK_MEGABYTES}, not {value!r}.")
    return int(number)


def _one_of(choices: object) -> Reader:
    def read(value: Any, place: str) -> str:
        if (name := match_name(str(value), get_args(choices), _ALIASES)) not in get_args(choices):
            raise ValueError(f"{place}: {unknown_name('value', str(value), get_args(choices))}")
        return str(name)

    return read


def _list_of(read_item: Reader, may_be_empty: bool = True) -> Reader:
    """One item may stand without its brackets."""

    def read(value: Any, place: str) -> list[Any]:
        items = value if isinstance(value, list) else [value]
        if not (items or may_be_empty):
            raise ValueError(f"{place}: must have at least one item.")
        return [read_item(item, f"{place} {number}") for number, item in enumerate(items, start=1)]

    return read


def _pairs(value: Any, place: str) -> list[tuple[str, Any]]:
    if not isinstance(value, dict):
        raise ValueError(f"{place}: must be a table, not {value!r}.")
    return list(value.items())


def _mapping(read_key: Reader, read_value: Reader) -> Reader:
    return lambda table, place: {
        read_key(key, place): read_value(value, f"{place} {key}") for key, value in _pairs(table, place)
    }


def _table(kind: type, **readers: Reader) -> Reader:
    def read(table: Any, place: str) -> Any:
        known = {}
        for given, value in _pairs(table, place):
            if (key := match_name(given, readers)) is None:
                raise ValueError(f"{place}: {unknown_name('key', given, readers)}")
            if key in known:
                raise ValueError(f"{place}: '{key}' is given twice.")
            known[key] = readers[key](value, f"{place} {key}")
        for each in fields(kind):
            if each.name not in known and each.default is MISSING and each.default_factory is MISSING:
                raise ValueError(f"{place} {each.name}: is missing.")
        return kind(**known)

    return read


_read_program = _table(
    Program,
    name=_matching(r"\w[\w.-]*", "must consist of letters, digits, '_', '.' and '-'"),
    language=_one_of(ProgramLanguage),
    files=_list_of(_file_name, may_be_empty=False),
    platform=_one_of(Platform),
    flags=_list_of(_text),
    libraries=_list_of(_text),
)
_read_replacement = _table(
    Replacement, old=_matching(".+", "must not be empty"), new=_text, file=_file_name, reason=_text
)
_read_manifest = _table(
    Manifest,
    format=lambda value, place: FORMAT,
    encoding=_one_of(Encoding),
    fixes=_list_of(_one_of(Fix)),
    stack_megabytes=_megabytes,
    paths=_mapping(
        _matching(r"([A-Za-z]:)?[/\\].*", "must be an absolute path, as the program spells it"), _text
    ),
    encodings=_mapping(_file_name, _one_of(Encoding)),
    languages=_mapping(_file_name, _one_of(Language)),
    program=_list_of(_read_program, may_be_empty=False),
    replace=_list_of(_read_replacement),
)
