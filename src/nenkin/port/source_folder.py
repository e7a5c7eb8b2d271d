"""Reads the sources in the user's folder, with the files that each includes. Nothing here writes to it."""

import os
import posixpath
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from pathlib import Path, PurePosixPath

from nenkin.errors import InputError
from nenkin.files.text import read_bytes
from nenkin.port.c.conditions import macros_in
from nenkin.port.c.library_names import HEADERS
from nenkin.port.c.tokens import tokenize
from nenkin.port.encoding import Encoding, detect, hold
from nenkin.port.findings import Finding, Mend, make_mends
from nenkin.port.fortran.directives import Directives, clues_in_directives
from nenkin.port.fortran.fixed_form import is_free_form, straighten
from nenkin.port.fortran.units import included_names
from nenkin.port.manifest import FILE_NAME, Language, Manifest, Program
from nenkin.port.record import RECORD_NAME
from nenkin.port.replacements import replace
from nenkin.port.source import Edit, Source, plain_lines

SUFFIXES: dict[str, Language] = {
    ".c": "c",
    **dict.fromkeys((".cc", ".cp", ".cpp", ".cxx", ".c++"), "c++"),
    **dict.fromkeys((".f", ".for", ".ftn", ".f77", ".fpp"), "fortran-fixed"),
    **dict.fromkeys((".f90", ".f95", ".f03", ".f08"), "fortran-free"),
}


def suffix(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def shared_start(paths: Iterable[Sequence[str]]) -> list[str]:
    """The parts with which all the paths begin."""
    return [parts[0] for parts in takewhile(lambda parts: len(set(parts)) == 1, zip(*paths, strict=False))]


def nearness(one: str, other: str) -> tuple[int, int]:
    """Greater for a file that shares more of its folders with the first."""
    folders = [PurePosixPath(name).parent.parts for name in (one, other)]
    shared = len(shared_start(folders))
    return shared, shared - len(folders[1])


def list_files(folder: Path) -> list[str]:
    names = []
    for parent, folders, files in os.walk(folder):
        is_build = RECORD_NAME in files
        folders[:] = [] if is_build else [name for name in folders if not name.startswith(".")]
        paths = (Path(parent, name) for name in files if not is_build and not name.startswith("."))
        names += [path.relative_to(folder).as_posix() for path in paths if path.is_file()]
    return sorted(names)


class SourceFolder:
    """The working copies of one program's files, read on demand. Without a manifest, all is detected."""

    def __init__(
        self, path: Path, names: list[str], manifest: Manifest | None = None, program: Program | None = None
    ) -> None:
        self.path = path
        self.names = names
        self.sources: dict[str, Source] = {}
        self.matches: Counter[int] = Counter()  # For each replacement.
        self._manifest, self._program = manifest, program
        self._findings: dict[Source, list[Finding]] = {}
        self._by_last_part = defaultdict(list)
        for name in names:
            self._by_last_part[posixpath.basename(name).casefold()].append(name)

    def load(
        self, name: str, language: Language | None = None, directives: Directives | None = None
    ) -> Source:
        if name in self.sources:
            return self.sources[name]
        content = read_bytes(self.path / name)
        if content.startswith((b"\xff\xfe", b"\xfe\xff")):
            content = content.decode("utf-16", errors="replace").encode("utf-8")
        encoding = self._encoding(name, content)
        language = (self._manifest and self._manifest.languages.get(name)) or language
        language = language or self._language(name, hold(plain_lines(content), encoding))
        source = self.sources[name] = Source(name, self.path / name, content, encoding, language)
        self._replace(source)
        if source.is_fortran:
            self._findings[source] = list(clues_in_directives(source))
            if not self._program or self._program.platform:
                self._carry_out_directives(source, directives)
        if source.is_fortran and (not self._manifest or "fixed-form" in self._manifest.fixes):
            straighten(source)
        source.apply(list(self._link_includes(source)))
        return source

    def findings_in(self, sources: Iterable[Source]) -> list[Finding]:
        """What reading the directives of these files has found."""
        return [finding for source in sources for finding in self._findings.get(source, [])]

    def _carry_out_directives(self, source: Source, of_includer: Directives | None) -> None:
        platform, flags = (self._program.platform, self._program.flags) if self._program else (None, [])
        directives = of_includer or Directives(platform or "unknown", dict(macros_in(flags)))

        def include(spelt: str) -> None:
            if name := self._included(source, spelt, False):
                self.load(name, source.language, directives)

        findings = list(directives.carry_out(source, include))
        make_mends(findings)
        self._findings[source] += [finding for finding in findings if not isinstance(finding, Mend)]

    def _encoding(self, name: str, content: bytes) -> Encoding:
        if not self._manifest:
            return detect(content)
        if "encoding" not in self._manifest.fixes:
            return "utf-8"
        declared = self._manifest.encodings.get(name, self._manifest.encoding)
        return detect(content) if declared == "utf-8" else declared

    def _language(self, name: str, text: str) -> Language:
        language = SUFFIXES.get(suffix(name))
        if language is None:
            raise InputError(f"{self.path / name}: its language is unknown. Give it under [languages].")
        if language.startswith("fortran"):
            return "fortran-free" if is_free_form(text, language == "fortran-free") else "fortran-fixed"
        return language

    def _replace(self, source: Source) -> None:
        for index, replacement in enumerate(self._manifest.replace if self._manifest else ()):
            try:
                self.matches[index] += replace(source, replacement)
            except UnicodeEncodeError:
                raise InputError(
                    f"{self.path / FILE_NAME}: replace {index + 1}: '{replacement.new}' cannot be "
                    f"written in {source.encoding}, the encoding of {source.name}."
                ) from None

    def _link_includes(self, source: Source) -> Iterator[Edit]:
        """Load what a file includes. A name that the compiler would not find is spelt from the top folder."""
        if source.is_fortran:
            spans = [(start, end) for start, end in included_names(source)]
        else:
            spans = [
                (token.start + 1, token.end - 1) for token in tokenize(source.text) if token.kind == "header"
            ]
        for start, end in spans:
            spelt = source.text[start:end]
            is_bracketed = source.text[start - 1] == "<"
            if is_bracketed and (spelt in HEADERS or "." not in spelt):
                continue
            if (name := self._included(source, spelt, is_bracketed)) is None:
                continue
            beside = posixpath.normpath(posixpath.join(posixpath.dirname(source.name), spelt))
            if is_bracketed or beside != name or (source.is_fortran and spelt != name):
                spelt = hold(name.encode("utf-8", errors="surrogateescape"), "utf-8")
                yield Edit(start - 1, end + 1, f'"{spelt}"', "the included file lies here")
            source.includes[spelt] = self.load(name, source.language)

    def _included(self, source: Source, spelt: str, is_bracketed: bool) -> str | None:
        name = self._find(source.name, source.shown(spelt), is_bracketed)
        if name is None and source.is_fortran and "." not in spelt:  # VMS implied the suffix.
            return self._find(source.name, source.shown(spelt).partition("/")[0] + ".for", False)
        return name

    def _find(self, includer: str, spelt: str, is_bracketed: bool) -> str | None:
        """The nearest file whose path ends most like the name, whatever its case and slashes."""
        spelt = re.sub(r"[\\/\]:]+", "/", re.sub("(?i)/(no)?list$", "", spelt.strip()))
        beside = posixpath.normpath(posixpath.join(posixpath.dirname(includer), spelt))
        if beside in self._by_last_part[posixpath.basename(beside).casefold()]:
            return beside
        wanted = spelt.casefold().split("/")[::-1]
        likeness = {
            name: len(shared_start([wanted, name.casefold().split("/")[::-1]]))
            for name in self._by_last_part[wanted[0]]
            if name != includer
        }
        least = len(wanted) if is_bracketed or spelt.startswith("sys/") else 1
        candidates = [name for name, parts in likeness.items() if parts >= least]
        return max(candidates, key=lambda name: (likeness[name], nearness(includer, name)), default=None)
