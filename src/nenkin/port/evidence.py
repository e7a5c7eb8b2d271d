"""Weighs the evidence of where a program came from, and finds what no inspection of its code looks for."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import PurePosixPath
from typing import get_args

from nenkin.port.c.compiled_code import codes_of
from nenkin.port.c.tokens import FILES_CACHED, tokenize
from nenkin.port.findings import MEDIUM, STRONG, WEAK, Clue, Place, Subject, place_of
from nenkin.port.fortran.statements import statements
from nenkin.port.platforms import DEC_FORTRAN, MICROSOFT, UNIX, Platform, Platforms

_TODAY: Platforms = ("unknown", "linux")
_IN_CONSTANTS: tuple[tuple[Platforms, str, str, int], ...] = (
    (
        MICROSOFT,
        "a path of DOS",
        r"[A-Za-z]:[\\/].*|[A-Ha-h]:\w+\.\w{1,3}|([\w.]+\\)+\w+\.[A-Za-z]\w{0,2}",
        STRONG,
    ),
    (
        ("dec",),
        "a path of VMS",
        r"([\w$]+:)?\[[A-Z.][\w.$]+\]\w+(\.\w+)?(;\d*)?|\w+\.\w+;\d+|SYS\$\w+:?",
        STRONG,
    ),
    (UNIX, "a path of Unix", r"/(?!dev/)[a-z]\w+/[\w./%-]*", MEDIUM),
)
_IN_COMMENTS: dict[Platforms, str] = {
    ("dos",): r"(?i:Turbo[ -]?C|Borland|MS-?DOS|Quick ?C\b|Microsoft Fortran)",
    ("windows",): r"(?i:Visual (C\+\+|Studio|Fortran)|\bMSVC|PowerStation)|\bVC(\+\+| ?6)",
    DEC_FORTRAN: r"(?i:Intel Fortran|\bifort\b|(DEC|Compaq|Digital) Fortran)|\bVAX\b|\b(Open)?VMS\b",
    ("big-endian",): r"(?i:\bSPARC|SunOS|Solaris|HP-UX|\bIRIX\b|Sun (f77|Fortran|workstation))|\bAIX\b",
    _TODAY: r"(?i:\bgcc\b|\bgfortran\b|\bLinux\b)",
}
_IN_C: tuple[tuple[Platforms, str, str, int], ...] = (
    (("big-endian",), "a header of Sun's", r"<(sunmath|ieeefp|floatingpoint)\.h>", STRONG),
    (UNIX, "a header of Unix", r"<(unistd|pthread|sys/(time|wait|resource|mman))\.h>", MEDIUM),
    (
        _TODAY,
        "today's C or C++",
        r"<(c?std(int|bool)(\.h)?|inttypes\.h|chrono|random|array|thread)>|nullptr|constexpr",
        MEDIUM,
    ),
)
_TODAYS_FORTRAN = re.compile(
    r"ISO_FORTRAN_ENV|ISO_C_BINDING|NEWUNIT=|ERRORSTOP|GET_COMMAND_ARGUMENT|^CLASS\("
)
_PROJECT_FILES = (".dsp", ".dsw", ".vcproj", ".vcxproj", ".vfproj", ".sln")


def likeliest_platform(clues: Iterable[Clue]) -> Platform:
    scores: Counter[Platform] = Counter()
    for platforms, _, weight in {(clue.platforms, clue.what, clue.weight) for clue in clues}:
        scores.update(dict.fromkeys(platforms, weight))
    return max(get_args(Platform), key=scores.__getitem__)


def best_clues(clues: Iterable[Clue], platform: Platform) -> list[Clue]:
    """The first place of each kind of evidence for a platform, the weightiest and most particular first."""
    first = {clue.what: clue for clue in sorted(clues, reverse=True) if platform in clue.platforms}
    return sorted(first.values(), key=lambda clue: (-clue.weight, len(clue.platforms), clue.place))


def constants_in(subject: Subject) -> dict[str, Place]:
    """The character constants that may name a file, as the program sees them."""
    found = [
        (code.source, start, text[1:-1].replace("\\\\", "\0"))
        for code in codes_of(subject)
        for start, text in code.outline.strings.items()
    ]
    # In C, a single backslash begins an escape and is no part of a path.
    found = [(source, start, text.replace("\0", "\\")) for source, start, text in found if "\\" not in text]
    for source in (source for source in subject.sources if source.is_fortran):
        for statement in statements(source):
            for constant in re.finditer("'(~+)'", statement.text):
                found.append(
                    (source, statement.offsets[constant.start()], statement.spelt(source, *constant.span(1)))
                )
    return {
        source.shown(text).strip(): place_of(source, start)
        for source, start, text in reversed(found)
        if re.search(r"[.:/$]", text) and not re.search(r"[,;(] |\s\s\S", text)
    }


def clues_in_files(subject: Subject, names: list[str], constants: dict[str, Place]) -> Iterator[Clue]:
    """`names` are those of all files in the folder."""
    for text, place in constants.items():
        for platforms, what, pattern, weight in _IN_CONSTANTS:
            if re.fullmatch(pattern, text):
                yield Clue(platforms, what, place, weight)
    for code in codes_of(subject):
        for platforms, what, pattern, weight in _IN_C:
            yield from (
                Clue(platforms, what, code.place(each.start()), weight) for each in code.find(pattern)[:1]
            )
    for source in subject.sources:
        if source.has_dos_line_ends:
            yield Clue(MICROSOFT, "CR LF line ends", Place(source.name, 1), WEAK)
        if source.encoding in ("cp932", "euc-jp") and not source.text.isascii():
            platforms = MICROSOFT if source.encoding == "cp932" else UNIX
            yield Clue(platforms, f"text in {source.encoding}", Place(source.name, 1), WEAK)
        for platforms, offset in _remarks(source.text, source.is_fortran):
            yield Clue(
                platforms, "a comment", place_of(source, offset), MEDIUM if platforms == _TODAY else 2 * WEAK
            )
        for statement in statements(source) if source.is_fortran else ():
            if _TODAYS_FORTRAN.search(statement.text):
                yield Clue(_TODAY, "today's Fortran", place_of(source, statement.start), MEDIUM)
    home = PurePosixPath(subject.sources[0].name).parent
    for name in names:
        if name.lower().endswith(_PROJECT_FILES) and PurePosixPath(name).parent == home:
            yield Clue(("windows",), "a project of Visual Studio", Place(name, 1), MEDIUM)


@lru_cache(maxsize=FILES_CACHED)
def _remarks(text: str, is_fortran: bool) -> list[tuple[Platforms, int]]:
    """Where a comment first names the compilers or the systems of some platforms."""
    if is_fortran:
        comments = [(match.start(), match[0]) for match in re.finditer(r"(?m)^[Cc*].*|!.*", text)]
    else:
        comments = [(token.start, token.text) for token in tokenize(text) if token.kind == "comment"]
    everything = "\n".join(comment for _, comment in comments)
    return [
        (platforms, next((start for start, comment in comments if named[0] in comment), 0))
        for platforms, pattern in _IN_COMMENTS.items()
        if (named := re.search(pattern, everything))
    ]
