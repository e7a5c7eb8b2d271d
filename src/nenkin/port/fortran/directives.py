"""Carries out the directives of DEC's, Intel's and Microsoft's Fortran, which gfortran takes for comments."""

import re
from collections.abc import Callable, Iterator, Mapping

from nenkin.port.arithmetic import evaluate
from nenkin.port.findings import Clue, Finding, Mend, Risk, place_of
from nenkin.port.fortran.statements import lines_of
from nenkin.port.platforms import DEC_FORTRAN, Platform
from nenkin.port.source import Edit, Source

_DIRECTIVE = re.compile(r"(?i)(?:(?:[C*]|\s*!)(?P<vendor>DEC|DIR|MS)\$|\$(?=[A-Z]{2}))(?P<text>.*)")
_OPTIONS_STATEMENT = re.compile(r"(?i)\s+(?P<vendor>)(?P<text>OPTIONS\s*/[\w/=(), ]*)")
_MICROSOFT_INCLUDE = re.compile(r"(?i)\s+INCLUDE\s*['\"](FLIB|FGRAPH)\.F[ID]['\"]\s*")
# These change no result.
_IDLE = re.compile(
    r"(NO|NOT)?(DEBUG|DECLARE|FLOATCALLS|LARGE(:.*)?|LIST|STRICT|LOOPOPT|PAGE)|NOTRUNCATE|(STORAGE|INTEGER|REAL):4"
    r"|(PAGESIZE|LINESIZE|TITLE|SUBTITLE|MESSAGE|OBJCOMMENT|IDENT|PSECT|ENDOPTIONS).*|ATTRIBUTES(DLL..PORT,?)+::.*"
    r"|OPTIONS(/(NO)?(CHECK|EXTEND_SOURCE|WARN)[\w=(),]*|/I4|/F77)+"
)
# Intel's hints to the optimiser are also found in programs that never left Linux.
_HINT = re.compile(
    r"(NO)?(IVDEP|VECTOR|SIMD|UNROLL|LOOP_?COUNT|PARALLEL|PREFETCH|FORCEINLINE|INLINE|FUSION|BLOCK_LOOP|OPTIMIZE"
    r"|DISTRIBUTE|ASSUME|FMA|ATTRIBUTES(ALIGN|(NO|FORCE)?INLINE|VECTOR)).*"
)
_RISKS = {
    "(STORAGE|INTEGER):2|OPTIONS.*/NOI4.*": (
        "this directive gave INTEGER and LOGICAL 2 bytes, but here they have 4. That changes binary "
        "records, COMMON, EQUIVALENCE and overflow. Declare such variables as INTEGER*2."
    ),
    "INTEGER:8": (
        "this directive gave INTEGER 8 bytes, but here it has 4, and large values overflow. Add "
        '"-fdefault-integer-8" to flags in port.toml.'
    ),
    "REAL:(8|16)": (
        'this directive gave REAL more precision than it has here. Add "-fdefault-real-8" and '
        '"-fdefault-double-8" to flags in port.toml.'
    ),
    "DO66|OPTIONS.*/NOF77.*": (
        "under this directive every DO loop ran at least once, but here a loop may not run at all. Check "
        "the loops whose end may lie below their start."
    ),
    "PACK.*|OPTIONS.*/ALIGN.*": (
        "this directive set the gaps in structures and COMMON blocks, and has no effect here. If binary "
        'records depend on it, add "-fpack-derived" or "-fno-align-commons" to flags in port.toml.'
    ),
    "OPTIONS.*_FLOAT.*": (
        "the VAX had floating-point formats of its own, so its binary files are read wrongly here. Write "
        "their numbers out as text on the old machine."
    ),
    "DEBUG:.*": (
        "this directive compiled the lines that have one of its letters in column 1, but here they are not "
        "compiled. Remove the letter from those that must run."
    ),
    ".*": (
        "this directive has no effect here, so names, arguments or calls may not be treated as they were. "
        "Rewrite what depends on it in standard Fortran, and then remove it."
    ),
}
_OPERATORS = {".EQ.": "==", ".NE.": "!=", "/=": "!=", ".LT.": "<", ".LE.": "<=", ".GT.": ">", ".GE.": ">="}
_OPERATORS |= {".AND.": " and ", ".OR.": " or ", ".NOT.": " not ", ".TRUE.": "1", ".FALSE.": "0"}
_PREDEFINED: dict[Platform, tuple[str, ...]] = {"windows": ("_WIN32",), "dos": ("_MSFORTRAN_",)}


def clues_in_directives(source: Source) -> Iterator[Clue]:
    for offset, line in lines_of(source.text):
        match, text = _directive(line)
        if match and match["vendor"] is None:
            yield Clue(("dos",), "Microsoft's metacommands", place_of(source, offset))
        elif match and not _HINT.fullmatch(text):
            yield Clue(DEC_FORTRAN, "DEC's directives", place_of(source, offset))


def _directive(line: str) -> tuple[re.Match[str] | None, str]:
    """The directive on a line, and its text in capitals and without blanks."""
    match = _DIRECTIVE.match(line) or _OPTIONS_STATEMENT.fullmatch(line)
    return match, "".join(match["text"].partition("!")[0].upper().split()) if match else ""


class Directives:
    """Holds the symbols of one compiled file, which it shares with the files that it includes."""

    def __init__(self, platform: Platform, given: Mapping[str, int | None]) -> None:
        self._symbols: dict[str, int | None] = dict.fromkeys(_PREDEFINED.get(platform, ()), 1)
        self._symbols |= {name.upper(): value for name, value in given.items()}
        self._known = set(self._symbols)

    def carry_out(self, source: Source, include: Callable[[str], object]) -> Iterator[Finding]:
        """`include` reads another file at its place. A directive on the form of the source acts at once."""
        branches: list[tuple[bool, bool]] = []  # Whether the present branch is kept, and whether any was.
        for offset, line in lines_of(source.text):
            match, text = _directive(line)
            is_kept, place = all(kept for kept, _ in branches), (source, offset)
            new, reason = "", "the directive has been carried out"
            if branch := re.fullmatch(r"(IF|ELSEIF|ELSE|ENDIF)(.*?)(THEN)?", text):
                yield from self._follow(branch[1], branch[2], branches, source, offset)
            elif not is_kept:
                reason = "a directive's condition leaves this line out"
            elif named := re.fullmatch(r"(?i)(\s*|\$)INCLUDE\s*:?\s*['\"](.+?)['\"].*", line):
                if _MICROSOFT_INCLUDE.fullmatch(line):
                    reason = "the run-time library stands in for Microsoft's"
                    yield Clue(("dos",), named[2], place_of(*place))
                else:
                    include(named[2])
                    new, reason = f"      INCLUDE '{named[2]}'" if match else line, "this is spelt INCLUDE"
            elif not match or _HINT.fullmatch(text):
                continue
            elif risk := self._obey(text, source):
                yield Risk(place_of(*place), risk)
            if new != line:
                yield Mend(source, Edit(offset, offset + len(line), new, reason))

    def _follow(
        self, keyword: str, condition: str, branches: list[tuple[bool, bool]], source: Source, offset: int
    ) -> Iterator[Finding]:
        was_taken = keyword != "IF" and bool(branches) and branches.pop()[1]
        if keyword == "ENDIF":
            return
        holds: int | None = keyword == "ELSE"
        if keyword != "ELSE" and not was_taken and all(kept for kept, _ in branches):
            holds = self._value(condition)
            names = set(re.findall(r"(?<![\w.])[A-Z_][\w$]*", self._in_python(condition, with_answers=False)))
            for name in sorted(names - self._known - {"DEFINED"}):
                yield Risk(
                    place_of(source, offset),
                    f"no directive defines {name}, so it is taken as undefined. If the old compiler or its "
                    f'command line defined it, add "-D{name}" to flags in port.toml.',
                )
            if holds is None:
                yield Risk(
                    place_of(source, offset),
                    "this condition cannot be worked out, and is taken as false. Replace it with 1 or 0, "
                    "with [[replace]] in port.toml.",
                )
        branches.append((bool(holds) and not was_taken, bool(holds) or was_taken))

    def _in_python(self, expression: str, with_answers: bool = True) -> str:
        if with_answers:
            expression = re.sub(
                r"DEFINED\((\w+)\)", lambda test: str(int(test[1] in self._symbols)), expression
            )
        return re.sub(r"\.[A-Z]+\.|/=", lambda sign: _OPERATORS.get(sign[0], sign[0]), expression)

    def _value(self, expression: str) -> int | None:
        return evaluate(self._in_python(expression), lambda name: self._symbols.get(name, 0))

    def _obey(self, text: str, source: Source) -> str | None:
        """Carry out a directive that is no branch, or else give the risk of ignoring it."""
        if definition := re.fullmatch(r"(UN)?DEFINE(\w+)(?:=(.*))?", text):
            self._known.add(definition[2])
            if definition[1]:
                self._symbols.pop(definition[2], None)
            else:
                self._symbols[definition[2]] = self._value(definition[3] or "1")
        elif text in ("FREEFORM", "NOFREEFORM"):
            source.language = "fortran-free" if text == "FREEFORM" else "fortran-fixed"
        elif width := re.fullmatch(r"FIXEDFORMLINESIZE:(\d+)", text):
            source.language = "fortran-72" if width[1] == "72" else "fortran-wide"
        elif not _IDLE.fullmatch(text):
            return next(risk for pattern, risk in _RISKS.items() if re.fullmatch(pattern, text))
        return None
