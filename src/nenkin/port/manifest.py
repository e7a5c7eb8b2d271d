"""port.toml: all that is particular to the user's programs."""

import re
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)

from nenkin.errors import InputError, unknown_name
from nenkin.files.spelling import match_name
from nenkin.files.toml import read_toml
from nenkin.port.encoding import Encoding

FILE_NAME = "port.toml"
FORMAT = 1

Language = Literal["c", "c++", "fortran-fixed", "fortran-72", "fortran-wide", "fortran-free"]
Fix = Literal[
    "encoding",
    "paths",
    "fixed-form",
    "name-clashes",
    "vendor-extensions",
    "loose-types",
    "static-locals",
    "large-stack",
    "closing",
    "declarations",
    "returns",
]
ProgramLanguage = Literal["c", "c++", "fortran"]

_ALIASES = {
    **dict.fromkeys(("shift-jis", "sjis", "ms932", "windows-31j", "シフトJIS"), "cp932"),
    **dict.fromkeys(("euc", "eucjp-ms", "euc-jis-2004"), "euc-jp"),
    **dict.fromkeys(("utf-8-sig", "utf-16", "ascii"), "utf-8"),
    "iso-8859-1": "latin-1",
    **dict.fromkeys(("cpp", "cxx"), "c++"),
}


def _any_spelling(choices: object) -> BeforeValidator:
    return BeforeValidator(lambda given: match_name(str(given), get_args(choices), _ALIASES) or given)


def _inside_the_folder(name: str) -> str:
    path = PurePosixPath(re.sub(r"[\\¥￥]", "/", name.strip()))
    if PureWindowsPath(path).anchor or ".." in path.parts or not path.parts:
        raise ValueError(f"'{name}' must be a file inside the folder, named relative to {FILE_NAME}")
    return path.as_posix()


def _absolute(path: str) -> str:
    if not re.match(r"([A-Za-z]:)?[/\\]", path):
        raise ValueError(f"'{path}' must be an absolute path, as the program spells it")
    return path


def _plain_name(name: str) -> str:
    if not re.fullmatch(r"\w[\w.-]*", name):
        raise ValueError(f"'{name}' must consist of letters, digits, '_', '.' and '-'")
    return name


FileName = Annotated[str, AfterValidator(_inside_the_folder)]
EncodingName = Annotated[Encoding, _any_spelling(Encoding)]


class _Table(BaseModel):
    model_config = ConfigDict(frozen=True, strict=True)

    @model_validator(mode="before")
    @classmethod
    def _with_known_keys(cls, table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        known = {}
        for given, value in table.items():
            if (key := match_name(given, cls.model_fields)) is None:
                raise ValueError(unknown_name("key", given, cls.model_fields))
            if key in known:
                raise ValueError(f"'{key}' is given twice")
            lacks_brackets = get_origin(cls.model_fields[key].annotation) is list and not isinstance(
                value, list
            )
            known[key] = [value] if lacks_brackets else value
        return known


class Program(_Table):
    name: Annotated[str, AfterValidator(_plain_name)]
    language: Annotated[ProgramLanguage, _any_spelling(ProgramLanguage)]
    files: list[FileName] = Field(min_length=1)
    flags: list[str] = []
    libraries: list[str] = []


class Replacement(_Table):
    old: str = Field(min_length=1)
    new: str
    file: FileName = "*"
    reason: str = f"listed in {FILE_NAME}"


class Manifest(_Table):
    format: int = Field(default=1, strict=False)
    encoding: EncodingName = "utf-8"
    fixes: list[Annotated[Fix, _any_spelling(Fix)]] = list(get_args(Fix))
    stack_megabytes: int = Field(default=1024, ge=1, le=1 << 20, strict=False)
    paths: dict[Annotated[str, AfterValidator(_absolute)], str] = {}
    encodings: dict[FileName, EncodingName] = {}
    languages: dict[FileName, Annotated[Language, _any_spelling(Language)]] = {}
    program: list[Program] = Field(min_length=1)
    replace: list[Replacement] = []

    @model_validator(mode="after")
    def _refuse_repeated_names(self) -> "Manifest":
        names = [program.name.casefold() for program in self.program]
        for name in names:
            if names.count(name) > 1:
                raise ValueError(f"two programs are named '{name}'")
        return self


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
        manifest = Manifest.model_validate(table)
    except ValidationError as error:
        raise InputError("\n".join(f"{path}: {_fault(fault)}" for fault in error.errors())) from None
    listed = [name for program in manifest.program for name in program.files]
    for name in [*listed, *manifest.encodings, *manifest.languages]:
        if not (folder / name).is_file():
            present = (other.relative_to(folder).as_posix() for other in (folder / name).parent.glob("*"))
            raise InputError(f"{path}: {unknown_name('file', name, sorted(present))}")
    return manifest


def _fault(fault: Any) -> str:
    place = " ".join(str(part + 1) if isinstance(part, int) else part for part in fault["loc"])
    if fault["type"] == "literal_error":
        cause = unknown_name("value", str(fault["input"]), re.findall("'(.*?)'", fault["ctx"]["expected"]))
    elif fault["type"] == "missing":
        cause = "is missing"
    elif fault["type"] == "value_error":
        cause = str(fault["ctx"]["error"])
    else:
        cause = f"{fault['msg'].lower()}, not {fault['input']!r}"
    return f"{place}: {cause.rstrip('.')}.".removeprefix(": ")
