"""Supplies the modules and routines of DEC's, Microsoft's, Compaq's and Intel's Fortran, and their PAUSE."""

import re
from collections.abc import Iterator

from nenkin.port.c.compiled_code import codes_of
from nenkin.port.findings import MEDIUM, STRONG, Clue, Finding, Mend, Risk, Subject, place_of
from nenkin.port.fortran.declarations import Scope, scopes_of
from nenkin.port.fortran.statements import Statement
from nenkin.port.fortran.units import NAME, procedures
from nenkin.port.platforms import DEC_FORTRAN, MICROSOFT, OLD, Platforms
from nenkin.port.source import Source

_MODULE = "NENKIN_VENDOR"
_REASON = "the run-time library stands in for the old compiler's"
_VENDOR_MODULES: dict[str, Platforms] = {
    **dict.fromkeys(("DFPORT", "DFLIB", "MSFLIB", "PORTLIB"), ("windows",)),
    **dict.fromkeys(("IFPORT", "IFCORE", "IFLPORT", "IFPOSIX"), DEC_FORTRAN),
}
_LACKING = re.compile(
    r"USE((?:[DI]|MS)FQ?WIN|[DI]FLOGM|KERNEL32|USER32)\b|(?:CALL|=)((?:LIB|SYS|STR|SMG|MTH)\$\w+)"
)
# For a name and a number of arguments, the platforms that had it. runtime/nenkin_vendor.f90 defines each.
_SUBROUTINES: dict[tuple[str, int], Platforms] = {
    **dict.fromkeys((("GETDAT", 3), ("GETTIM", 4), ("GETARG", 3), ("RANDOM", 1), ("SEED", 1)), MICROSOFT),
    **dict.fromkeys((("SLEEPQQ", 1), ("BEEPQQ", 2)), MICROSOFT),
    **dict.fromkeys((("IDATE", 3), ("DATE", 1), ("TIME", 1)), DEC_FORTRAN),
}
_FUNCTIONS: dict[tuple[str, int], Platforms] = {
    **dict.fromkeys(
        (("NARGS", 0), ("EOF", 1), ("SYSTEMQQ", 1), ("CHANGEDIRQQ", 1), ("GETCHARQQ", 0)), MICROSOFT
    ),
    **dict.fromkeys((("RAN", 1), ("DRAND", 1), ("TIMEF", 0)), DEC_FORTRAN),
}
# These are standard or GNU functions under other names.
_SYNONYMS = {
    "NINT": "JNINT ININT JIDNNT IIDNNT",
    "INT": "JINT IINT JIFIX IIFIX JFIX HFIX JIDINT IIDINT INT4",
    "DBLE": "DFLOTI DFLOTJ DBLEQ",
    "MAX": "JMAX0 IMAX0",
    "MIN": "JMIN0 IMIN0",
    "SIGN": "JISIGN IISIGN",
    "ISHFT": "ISHL",
    "ICHAR": "JCHAR",
    "RAND": "RANDOM RANF",
    "NENKIN_TIMEF": "DCLOCK",
}
_STANDARD_NAMES = {old: new for new, names in _SYNONYMS.items() for old in names.split()}
_RANDOM = ("RAN", "RANDOM", "RANF", "DRAND")
_SAME_NUMBERS = "If the very same numbers matter, put the old generator into the program."


def inspect_routines(subject: Subject) -> Iterator[Finding]:
    scopes = scopes_of(subject)
    own = {name for scope in scopes for name in procedures(scope.unit)}
    own |= {
        each.name.text.upper().removesuffix("_")
        for code in codes_of(subject)
        for each in code.outline.functions
    }
    for scope in scopes:
        for source, statement, _ in scope.unit.body:
            used = re.match(rf"USE(?:::)?({NAME})", statement.text)
            if used and used[1] in _VENDOR_MODULES and used[1] not in own:
                yield Clue(_VENDOR_MODULES[used[1]], f"USE {used[1]}", place_of(source, statement.offsets[0]))
                yield Mend(source, statement.replace(0, len(statement.text), "", _REASON))
            elif (lacking := _LACKING.search(statement.text)) and (
                name := lacking[1] or lacking[2]
            ) not in own:
                place = place_of(source, statement.offsets[0])
                yield Clue(("windows",) if lacking[1] else ("dec",), name, place)
                yield Risk(
                    place,
                    f"{name} belongs to a library of the old platform that does not exist here. Remove what "
                    "uses it, with [[replace]] in port.toml.",
                )
        taken = own | {*scope.dummies} | _statement_functions(scope)
        for source, statement, _ in scope.actions:
            yield from _pause(scope, source, statement)
            for call in re.finditer(rf"(?<![\w$%])(CALL)?({NAME})\(", statement.text):
                if call[2] not in taken and not scope.bounds_of(call[2]):
                    yield from _call(scope, source, statement, call, subject)


def _statement_functions(scope: Scope) -> set[str]:
    assigned = (
        re.match(rf"({NAME})\(", each.statement.text) for each in scope.actions if each.statement.assigns
    )
    named = (re.match(f"INTERFACE({NAME})", each.statement.text) for each in scope.actions)
    return {match[1] for match in (*assigned, *named) if match}


def _pause(scope: Scope, source: Source, statement: Statement) -> Iterator[Finding]:
    """gfortran's PAUSE ends the program, with success, unless the answer is "go"."""
    if pause := re.compile(r"PAUSE(\d*|('~*')+)").fullmatch(statement.text, statement.action):
        reason = "Enter continues after a PAUSE"
        if pause[2]:
            yield Mend(source, statement.replace(pause.start(), pause.start(1), "CALL NENKIN_PAUSE(", reason))
            yield Mend(source, statement.insert(len(statement.text), ")", reason))
        else:
            yield Mend(source, statement.replace(*pause.span(), f"CALL NENKIN_PAUSE('{pause[1]}')", reason))
        yield scope.use(_MODULE, reason)


def _call(
    scope: Scope, source: Source, statement: Statement, call: re.Match[str], subject: Subject
) -> Iterator[Finding]:
    name, place = call[2], (source, statement.offsets[call.start(2)])
    given = [statement.text[start:end] for start, end in statement.arguments(call.end() - 1)]
    variable = re.fullmatch(rf"({NAME})(\(.*\))?", given[0]) if given else None
    is_variable = variable is not None and not scope.constant(variable[1])
    platforms = (_SUBROUTINES if call[1] else _FUNCTIONS).get((name, len(given)))
    if any(":" in each for each in given) and scope.type_of(name).base == "CHARACTER":
        return
    if name in ("DATE", "TIME") and not (variable and scope.type_of(variable[1]).base == "CHARACTER"):
        return
    if name == "RAND" and is_variable and not subject.is_modern and subject.platform != "linux":
        yield Risk(
            place_of(*place),
            "RAND starts again from its argument whenever that is not 0, so it may give one number for "
            "ever. If the argument is a seed, call RAN in its place.",
        )
    elif name in ("RAND", "IRAND", "RANDOM_NUMBER") and subject.platform in OLD:
        yield Risk(
            place_of(*place),
            f"{name} gives gfortran's numbers, which are not the old compiler's, and may differ from run to "
            f"run unless the seed is set. {_SAME_NUMBERS}",
        )
    if platforms and (name != "RAN" or is_variable):
        yield Clue(platforms, name, place_of(*place), MEDIUM if name in _RANDOM else STRONG)
        new = f"NENKIN_{name}"
    elif name in _STANDARD_NAMES and not call[1]:
        yield Clue(DEC_FORTRAN, name, place_of(*place), MEDIUM)
        new = _STANDARD_NAMES[name]
    else:
        return
    yield Mend(source, statement.replace(*call.span(2), new, _REASON))
    if new.startswith("NENKIN_"):
        yield scope.use(_MODULE, _REASON)
    if given == ["RND$TIMESEED"]:
        yield Mend(source, statement.replace(call.end(), call.end() + len(given[0]), "-1", _REASON))
    if name in _RANDOM:
        whose = "the numbers of DEC's VAX" if name == "RAN" else "gfortran's numbers"
        yield Risk(
            place_of(*place), f"{name} gives {whose}. The old compiler may have given others. {_SAME_NUMBERS}"
        )
