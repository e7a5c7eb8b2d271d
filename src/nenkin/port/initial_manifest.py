"""`nenkin port init` scans a folder, and writes the manifest that it seems to need."""

import json
import os
import re
import textwrap
from collections import Counter
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from nenkin.errors import InputError
from nenkin.files.renaming import patiently
from nenkin.port.c.cpp_detection import declares_c_linkage, is_cpp
from nenkin.port.encoding import Encoding
from nenkin.port.evidence import best_clues, likeliest_platform
from nenkin.port.findings import Clue
from nenkin.port.inspections import adapt, gather_clues, warn
from nenkin.port.manifest import FILE_NAME, FORMAT, Fix, Language, Manifest, Program
from nenkin.port.path_roots import find_roots
from nenkin.port.platforms import Platform
from nenkin.port.program_files import find_programs
from nenkin.port.source import Source
from nenkin.port.source_folder import SUFFIXES, SourceFolder, list_files, suffix

_CLUES_SHOWN = 3
_PURPOSES: dict[Fix, str] = {
    "encoding": "protect Japanese text, and show output as Unicode",
    "paths": "move absolute paths under the work folder, and make output folders",
    "fixed-form": "Fortran: sequence numbers, tabs and long lines",
    "name-clashes": "own functions named like the compiler's or the library's",
    "vendor-extensions": "Fortran: vendors' edit descriptors and statements",
    "loose-types": "accept arguments of the wrong type or size",
    "static-locals": "locals start at zero, and in Fortran keep their values",
    "large-stack": "run on a stack of stack_megabytes",
    "closing": "C, C++: a closed file may be closed again, or written to",
    "declarations": "C, C++: missing includes and prototypes",
    "returns": "C, C++: void main, and missing return values",
}
_REPLACEMENT_EXAMPLE = """
# Your own changes, as literal text. One that matches nothing is an error.
# [[replace]]
# file = "main.c"  # a name or a pattern; without it, every source
# old = "YEARS = 95"
# new = "YEARS = 100"
# reason = "project five more years"
"""


def init(folder: str | os.PathLike[str], *, force: bool = False) -> Path:
    """Write a commented port.toml in a folder of sources, and return its path."""
    folder = Path(folder).resolve()
    path = folder / FILE_NAME
    if not folder.is_dir():
        raise InputError(f"{folder}: not a folder.")
    if path.exists() and not force:
        raise InputError(f"{path}: exists already. Edit it, or write it anew with --force.")
    names = list_files(folder)
    copies = SourceFolder(folder, names)
    sources = [copies.load(name) for name in names if suffix(name) in SUFFIXES]
    if not sources:
        raise InputError(f"{folder}: holds no C, C++ or Fortran source ({', '.join(SUFFIXES)}).")
    if not (programs := find_programs(sources)):
        raise InputError(f"{folder}: none of its {len(sources)} sources has a main function or program.")
    members = [
        list(dict.fromkeys(each for file in files for each in file.with_includes())) for files in programs
    ]
    clues = [gather_clues(copies, sources_of_one) for sources_of_one in members]
    manifest = _propose(copies, programs, [likeliest_platform(each) for each in clues])
    used = {source for each in members for source in each}
    unused = [source.name for source in sources if source not in used]
    text = "\n".join(_lines(manifest, clues, unused))
    draft = path.with_name(f".{FILE_NAME}.{os.getpid()}")
    try:
        draft.write_text(text, encoding="utf-8")
        patiently(draft.replace, path)
    except UnicodeEncodeError:
        raise InputError(f"{folder}: the name of a source is not valid Unicode. Rename the file.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}.") from None
    finally:
        if draft.exists():
            draft.unlink()
    outcomes = (
        adapt(copies, *each, mends=False) for each in zip(members, manifest.program, clues, strict=True)
    )
    warn(folder, (risk for outcome in outcomes for risk in outcome.risks))
    return path


def _propose(copies: SourceFolder, programs: list[list[Source]], platforms: list[Platform]) -> Manifest:
    encodings = {
        name: source.encoding for name, source in copies.sources.items() if not source.text.isascii()
    }
    usual: Encoding = Counter(encodings.values()).most_common(1)[0][0] if encodings else "utf-8"
    languages: dict[str, Language] = {}
    entries: list[Program] = []
    for files, platform in zip(programs, platforms, strict=True):
        cpp = [each for each in files if each.language == "c++" or (each.language == "c" and is_cpp(each))]
        if files[0].is_fortran or any(declares_c_linkage(source) for source in cpp):
            languages |= {each.name: "c++" if each in cpp else "c" for each in files if each.language == "c"}
        entries.append(
            Program(
                name=_name(copies.path, files[0], {entry.name.casefold() for entry in entries}),
                language="fortran" if files[0].is_fortran else "c++" if cpp else "c",
                files=[source.name for source in files],
                platform=platform,
            )
        )
    roots = find_roots(copies.path, copies.names, list(copies.sources.values()))
    return Manifest(
        format=FORMAT,
        encoding=usual,
        encodings={name: encoding for name, encoding in encodings.items() if encoding != usual},
        languages=languages,
        paths={root: root.partition("/")[2] for root in roots},
        program=entries,
    )


def _name(folder: Path, main: Source, taken: set[str]) -> str:
    path = PurePosixPath(main.name)
    stem = (path.parent.name or folder.name) if path.stem.lower() == "main" else path.stem
    name = stem = re.sub(r"[^\w-]+", "_", stem).lstrip("-") or "program"
    number = 1
    while name.casefold() in taken:
        name = f"{stem}-{(number := number + 1)}"
    return name


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _platform_lines(platform: Platform, clues: list[Clue]) -> Iterator[str]:
    yield "# Where it came from: dos, windows, dec (or Intel), big-endian (such as Sun), linux or unknown."
    for clue in best_clues(clues, platform)[:_CLUES_SHOWN]:
        yield f"#   Evidence: {clue.what} ({clue.place.file}:{clue.place.line})"
    yield f"platform = {_quoted(platform)}"


def _lines(manifest: Manifest, clues: list[list[Clue]], unused: list[str]) -> Iterator[str]:
    yield "# How to port the programs in this folder. Next: nenkin port build THIS_FOLDER --out BUILD"
    yield f"format = {manifest.format}\n"
    yield "# Of the sources: utf-8, euc-jp, cp932 or latin-1. The programs go on reading and writing in it."
    yield f"encoding = {_quoted(manifest.encoding)}\n"
    yield "# Made in a copy. Remove a line to do without that fix."
    yield "fixes = ["
    yield from (f"    {_quoted(fix) + ',':21} # {purpose}" for fix, purpose in _PURPOSES.items())
    yield f"]\nstack_megabytes = {manifest.stack_megabytes}\n"
    yield "# Where each root lies, relative to the work folder. Any other /a/b/c is WORKDIR/a/b/c."
    yield "[paths]"
    yield from (f"{_quoted(root)} = {_quoted(place)}" for root, place in manifest.paths.items())
    for title, table in (("encodings", manifest.encodings), ("languages", manifest.languages)):
        if table:
            yield f"\n# Files that differ from the rest.\n[{title}]"
            yield from (f"{_quoted(name)} = {_quoted(value)}" for name, value in table.items())
    for program, its_clues in zip(manifest.program, clues, strict=True):
        yield f"\n[[program]]\nname = {_quoted(program.name)}"
        yield f"language = {_quoted(program.language)}  # c, c++ (its .c files too) or fortran"
        yield from _platform_lines(program.platform or "unknown", its_clues)
        yield "files = [  # included files are found by themselves"
        yield from (f"    {_quoted(name)}," for name in program.files)
        yield ']\n# flags = ["-DLARGE", "-O2"]  # Fortran is not optimised unless you ask'
        yield '# libraries = ["lapack"]'
    if unused:
        yield ""
        yield from textwrap.wrap(
            f"In no program: {', '.join(unused)}", 100, initial_indent="# ", subsequent_indent="# "
        )
    yield _REPLACEMENT_EXAMPLE
