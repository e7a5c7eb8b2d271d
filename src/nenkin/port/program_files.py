"""Finds the files of each program: its main, and the nearest files that define what it needs."""

import re
import sys
from pathlib import PurePosixPath

from nenkin.port.source import Source
from nenkin.port.source_folder import nearness
from nenkin.port.symbols import Symbols, symbols_of

_WINDOWS = "win|win32|win64|windows|msvc|mingw|dos"
_OTHERS = "bsd|freebsd|solaris|sunos|aix|hpux|vms|android|os2"
_MAC, _UNIX = "mac|macos|osx|darwin|apple", "posix|unix|pthreads?"
_SYSTEMS_ELSEWHERE = {"win32": f"{_UNIX}|linux|{_MAC}", "darwin": f"{_WINDOWS}|linux"}.get(
    sys.platform, f"{_WINDOWS}|{_MAC}"
)
_FOREIGN = re.compile(rf"(?i)(?<![a-z])({_SYSTEMS_ELSEWHERE}|{_OTHERS})(?![a-z])")
_ANY_SYSTEM = re.compile(rf"(?i)[-_.]?(?<![a-z])({_WINDOWS}|{_MAC}|{_UNIX}|linux|{_OTHERS})(?![a-z\d])[-_/]?")


def _without_foreign_versions(symbols: dict[Source, Symbols]) -> dict[Source, Symbols]:
    """Leave out the files for other systems, if any of them has a version for this one.

    Such a version has the same name with this system in it, or defines most of the same functions.
    """
    foreign = {
        source for source, found in symbols.items() if found.is_foreign or _FOREIGN.search(source.name)
    }
    native = [source for source in symbols if source not in foreign and not symbols[source].is_main]
    names = {_ANY_SYSTEM.sub("", source.name) for source in native if _ANY_SYSTEM.search(source.name)}
    functions = set().union(*(symbols[source].functions for source in native))
    has_versions = any(
        _ANY_SYSTEM.sub("", source.name) in names
        or 2 * len(symbols[source].functions & functions) > len(symbols[source].functions)
        for source in foreign
    )
    # A program that is itself written for the other system keeps the files that lie with it.
    homes = {PurePosixPath(source.name).parent for source in foreign if symbols[source].is_main}
    homes -= {PurePosixPath(source.name).parent for source in native}
    left_out = {
        source for source in foreign if has_versions and PurePosixPath(source.name).parent not in homes
    }
    return {source: found for source, found in symbols.items() if found.is_main or source not in left_out}


def find_programs(sources: list[Source]) -> list[list[Source]]:
    """The files of each program, its main first."""
    included = {other for source in sources for other in source.includes.values()}
    symbols = {source: symbols_of(source) for source in sources if source not in included}
    symbols = _without_foreign_versions(symbols)
    mains = [source for source in symbols if symbols[source].is_main]
    searches = [_Search(main, symbols) for main in mains]
    programs = [search.complete() for search in searches]
    claimed = {source for program in programs for source in program}
    for search, program in zip(searches, programs, strict=True):
        # Macros can hide what a C file defines, so one that no program claims joins those around it.
        home = PurePosixPath(program[0].name).parent
        for source in symbols:
            is_near = len(mains) == 1 or PurePosixPath(source.name).is_relative_to(home)
            is_unclear = not symbols[source].exclusive or len(mains) == 1
            is_spare = not (
                source in claimed or source in program or source.is_fortran or program[0].is_fortran
            )
            if is_near and is_unclear and is_spare and search.fits(source):
                search.complete(source)
    return [[program[0], *sorted(program[1:], key=lambda source: source.name)] for program in programs]


class _Search:
    """Collects the files of one program, by adding the nearest file that defines what is still lacking."""

    def __init__(self, main: Source, symbols: dict[Source, Symbols]) -> None:
        self._symbols = symbols
        self._program: list[Source] = []
        self._all = Symbols()
        self._tried: set[Source] = set()
        self._add(main)
        path = PurePosixPath(main.name)

        def preference(source: Source) -> tuple[object, ...]:
            stem = PurePosixPath(source.name).stem
            return nearness(main.name, source.name), stem.startswith(path.stem), -len(stem)

        self._candidates = sorted(
            (each for each in symbols if not symbols[each].is_main), key=preference, reverse=True
        )
        homes = {PurePosixPath(each.name).parent for each in symbols if symbols[each].is_main} - {
            *path.parents
        }
        self._of_others = {each for each in symbols if homes.intersection(PurePosixPath(each.name).parents)}

    def fits(self, source: Source) -> bool:
        found = self._symbols[source]
        return not found.is_main and found.exclusive.isdisjoint(self._all.exclusive)

    def complete(self, *more: Source) -> list[Source]:
        for source in more:
            self._add(source)
        while True:
            lacking = self._all.uses - self._all.defines
            helpful = (
                each for each in self._candidates if each not in self._tried and self._helps(each, lacking)
            )
            unfit = []
            for source in helpful:
                if self.fits(source):
                    self._add(source)
                    break
                unfit.append(source)
            else:
                if not any(self._replaces_its_parts(source) for source in unfit):
                    return self._program

    def _helps(self, source: Source, lacking: set[str]) -> bool:
        """A file in another program's folder must define what this one surely lacks."""
        supplied = self._symbols[source].defines & lacking
        if supplied and source in self._of_others:
            supplied &= self._all.sure_uses - {name.rpartition(":")[2] for name in self._all.functions}
        return bool(supplied or self._symbols[source].serves & self._all.uses)

    def _add(self, source: Source) -> None:
        found = self._symbols[source]
        self._program.append(source)
        self._tried.add(source)
        self._all.uses |= found.uses
        self._all.sure_uses |= found.sure_uses
        self._all.functions |= found.functions
        self._all.defines |= found.defines
        self._all.exclusive |= found.exclusive

    def _replaces_its_parts(self, source: Source) -> bool:
        """Failing a file that fits, one may take the place of those that define only a part of it."""
        whole = self._symbols[source].exclusive
        main, *others = self._program
        kept = [main, *(each for each in others if not set() < self._symbols[each].exclusive < whole)]
        if any(whole & self._symbols[each].exclusive for each in kept):
            return False
        self._program.clear()
        self._all = Symbols()
        for each in (*kept, source):
            self._add(each)
        return True
