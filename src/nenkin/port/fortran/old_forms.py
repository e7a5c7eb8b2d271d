"""Mends the loose logicals of old Fortran, and warns of statements whose meaning depends on the compiler."""

import re
from collections.abc import Iterator

from nenkin.port.findings import WEAK, Clue, Finding, Mend, Risk, Subject, place_of
from nenkin.port.fortran.declarations import Scope, scopes_of
from nenkin.port.fortran.statements import Span, Statement
from nenkin.port.fortran.units import NAME
from nenkin.port.platforms import DEC_FORTRAN, MICROSOFT, OLD, ON_WINDOWS
from nenkin.port.source import Source

_OPERAND = rf"(\.TRUE\.|\.FALSE\.|(?<![\w$%]){NAME})(?:\([^()]*\))?"
_EQUALS = r"(?:\.EQ\.|\.NE\.|==|/=)"
_COMPARED = re.compile(rf"{_OPERAND}(?={_EQUALS})|{_EQUALS}{_OPERAND}")
_ASSIGNMENT = re.compile(rf"({NAME})(?:\([^()]*\))?=(.*)")
_LOGICAL_VALUE = re.compile(r"\.(TRUE|FALSE|EQ|NE|LT|LE|GT|GE)\.")
_LONG_SINGLE = re.compile(r"[-+]?(?=0*\.?0*[1-9](\.?\d){6,}[1-9])[\d.]+(E[-+]?\d+)?")
# A format whose first character told the printer to start a page, skip a line or print over one.
_FORMAT_START = r"""(?i)(FORMAT\(|WRITE\([^,]*,(FMT=)?['"]\()/*,?"""
_CARRIAGE_CONTROL = re.compile(_FORMAT_START + r"""(1H[10+]|['"]+[10+]['"]+)[,/)]""")
_PERHAPS_CARRIAGE_CONTROL = re.compile(_FORMAT_START + r"""(\d+H|['"]+)[10+][A-Z ]""")


def inspect_logicals(subject: Subject) -> Iterator[Finding]:
    for scope in scopes_of(subject):
        for source, statement, _ in scope.actions:
            text, place = statement.text, (source, statement.offsets[0])
            operands = (match[1] or match[2] for match in _COMPARED.finditer(text))
            if any(name[0] == "." or scope.type_of(name).base == "LOGICAL" for name in operands):
                yield scope.use("NENKIN_LOOSE", "logicals are compared with .EQ. or .NE.")
            tested = re.match(
                rf"(?:ELSE)?IF\(((?:\.NOT\.)?)(({NAME})(?:\([^()]*\))?)\)(?!\d+,\d+,\d+$|=)", text
            )
            if tested and scope.is_integer_variable(tested[3], is_subscripted=tested[2] != tested[3]):
                yield Clue(DEC_FORTRAN, "an integer as a condition", place_of(*place), WEAK)
                before, after = ("BTEST(", ",0)") if subject.platform in DEC_FORTRAN else ("(", ".NE.0)")
                for edit in statement.insert_around(
                    Span(*tested.span(2)), before, after, "an integer is the condition"
                ):
                    yield Mend(source, edit)


def inspect_meanings(subject: Subject) -> Iterator[Finding]:
    for scope in scopes_of(subject):
        for source, statement, _ in scope.actions:
            for risk in _risks(scope, source, statement, subject):
                yield Risk(place_of(source, statement.offsets[0]), risk)


def _risks(scope: Scope, source: Source, statement: Statement, subject: Subject) -> Iterator[str]:
    text, platform = statement.text, subject.platform
    if assignment := _ASSIGNMENT.fullmatch(text, statement.action):
        target, value = scope.type_of(assignment[1]), assignment[2]
        is_logical = _LOGICAL_VALUE.search(re.sub(rf"{NAME}\(.*\)", "", value)) or (
            re.fullmatch(NAME, value) and scope.type_of(value).base == "LOGICAL"
        )
        if (
            target.base == "INTEGER"
            and is_logical
            and not assignment[1].startswith("DO")
            and platform != "linux"
        ):
            yield (
                "a logical is used as a number. .TRUE. is 1 here, but was -1 for DEC's, Compaq's and "
                "Intel's compilers. Set the number with an IF."
            )
        if platform in OLD and target == ("REAL", 8) and _LONG_SINGLE.fullmatch(value):
            yield (
                "this constant is cut to single precision here, but the old compiler may have kept all its "
                "digits. Write it with a D exponent, as in 0.123456789D0."
            )
    spelt = statement.spelt(source, 0, len(text)) if "~" in text else text
    is_old_text = source.language != "fortran-free" and platform == "unknown" and not subject.is_modern
    had_printer = platform in (*MICROSOFT, "dec")
    if (_CARRIAGE_CONTROL.match(spelt) and (is_old_text or had_printer)) or (
        had_printer and _PERHAPS_CARRIAGE_CONTROL.match(spelt)
    ):
        yield (
            "the first character of this format controlled the screen or the printer, but here it is "
            "printed. If that disturbs, replace it with a blank."
        )
    if platform not in OLD:
        return
    if platform == "big-endian" and re.search(r"\\[ntb0\\]", spelt):
        yield (
            "a backslash began an escape such as \\n for the compilers of Unix, but here it is printed. Add "
            '"-fbackslash" to flags in port.toml.'
        )
    if platform == "big-endian" and text.startswith("EQUIVALENCE") and _mixes_sizes(scope, statement):
        yield (
            "variables of different sizes share their bytes, which lie in the opposite order here. Check "
            "which part of the larger one the program expects."
        )
    if re.search(r"=%?LOC\(", text) and not scope.bounds_of("LOC"):
        yield "an address has 8 bytes here, and does not fit into 4. Declare its variable as INTEGER*8."
    command = re.search(r"(?i)(?:CALL|=)SYSTEM(?:QQ)?\((?!['\"](cls|pause)\b)", spelt)
    if command and platform in MICROSOFT and not ON_WINDOWS:
        yield (
            "this command was written for DOS or Windows, and may fail unnoticed in this machine's shell. "
            "Rewrite it, with [[replace]] in port.toml."
        )


def _mixes_sizes(scope: Scope, statement: Statement) -> bool:
    for group in statement.items(len("EQUIVALENCE"), len(statement.text)):
        names = (re.match(NAME, statement.text[start:end]) for start, end in statement.arguments(group.start))
        types = [scope.type_of(name[0]) for name in names if name]
        if len({1 if each.base == "CHARACTER" else each.size for each in types}) > 1:
            return True
    return False
