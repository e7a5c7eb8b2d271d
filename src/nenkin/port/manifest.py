"""Defines the manifest, port.toml, which holds all that is particular to the user's programs."""

from dataclasses import dataclass, field
from typing import Literal, get_args

from nenkin.port.encoding import Encoding
from nenkin.port.platforms import Platform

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


@dataclass(frozen=True)
class Program:
    name: str
    language: ProgramLanguage
    files: list[str]
    platform: Platform | None = None  # Without one, the program gets only the manifest's fixes.
    flags: list[str] = field(default_factory=list)
    libraries: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Replacement:
    old: str
    new: str
    file: str = "*"
    reason: str = f"listed in {FILE_NAME}"


@dataclass(frozen=True)
class Manifest:
    program: list[Program]
    format: int = FORMAT
    encoding: Encoding = "utf-8"
    fixes: list[Fix] = field(default_factory=lambda: list(get_args(Fix)))
    stack_megabytes: int = 1024
    paths: dict[str, str] = field(default_factory=dict)
    encodings: dict[str, Encoding] = field(default_factory=dict)
    languages: dict[str, Language] = field(default_factory=dict)
    replace: list[Replacement] = field(default_factory=list)
