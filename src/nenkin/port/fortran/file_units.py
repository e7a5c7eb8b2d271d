"""Opens Fortran's files with their old byte order and names, and warns of units that are never opened."""

import re
from collections.abc import Iterator

from nenkin.port.findings import Clue, Finding, Mend, Need, Risk, Subject, place_of
from nenkin.port.fortran.declarations import scopes_of
from nenkin.port.fortran.file_operations import Operation, operations_in, transfers_after
from nenkin.port.fortran.record_lengths import record_length
from nenkin.port.fortran.units import NAME
from nenkin.port.platforms import MICROSOFT, OLD


def swaps_bytes(subject: Subject) -> bool:
    """Whether the program deals with the byte order by itself."""
    texts = (each.statement.text for scope in scopes_of(subject) for each in scope.actions)
    has_flag = any(flag.startswith("-fconvert") for flag in subject.flags)
    return has_flag or any(
        re.search(r"CONVERT=|CALL\w*(BYTE_?SWAP|SWAP_?(BYTE|\d)|ENDIAN)", text) for text in texts
    )


def inspect_files(subject: Subject) -> Iterator[Finding]:
    operations = [each for scope in scopes_of(subject) for each in operations_in(scope)]
    if swaps_bytes(subject):
        yield Need("guess-order", is_wanted=False)
    if subject.platform == "dec" and subject.has_clue(("dec",)):  # It came from VMS, not from Unix.
        yield Need("any-case")
    for opening in (each for each in operations if each.verb == "OPEN"):
        transfers = transfers_after(opening, operations)
        if re.fullmatch("(CON|PRN|NUL|LPT1|USER):?", opening.word("FILE")) and "'" in opening.spelt("FILE"):
            yield Clue(MICROSOFT, "a device of DOS", place_of(*opening.place))
            same_unit = [each for each in operations if each.unit == opening.unit]
            is_only_use = sum(each.verb == "OPEN" for each in same_unit) == 1 and opening.unit.isdecimal()
            if (
                is_only_use
                and subject.platform in MICROSOFT
                and opening.word("FILE").startswith(("CON", "USER"))
            ):
                yield from _to_console(same_unit)
                continue
        if opening.word("FORM") == "BINARY":
            yield Clue(("windows", "dos", "dec"), "FORM='BINARY'", place_of(*opening.place))
        is_direct = opening.word("ACCESS") in ("DIRECT", "STREAM") or opening.word("FORM") == "BINARY"
        is_binary = opening.word("FORM") in ("UNFORMATTED", "BINARY") or (
            is_direct and not opening.word("FORM")
        )
        if "FILE" in opening.settings:
            yield from _file_name(opening, transfers, operations, is_binary)
        if is_binary and not any(flag.startswith("-fconvert") for flag in subject.flags):
            yield from _byte_order(opening, is_direct)
        if opening.word("ACCESS") == "DIRECT" and is_binary and "RECL" in opening.settings:
            yield from record_length(opening, transfers, subject)
    yield from _unopened_units(operations, subject)


def _to_console(operations: list[Operation]) -> Iterator[Finding]:
    """Unit * both reads and writes, and follows redirection on every system. A device's file does neither."""
    for each in operations:
        key, new = ("FILE", "'NUL'") if each.verb == "OPEN" else ("UNIT", "*")
        yield Mend(each.source, each.statement.replace(*each.settings[key], new, "the unit is the console"))


def _file_name(
    opening: Operation, transfers: list[Operation], operations: list[Operation], is_binary: bool
) -> Iterator[Finding]:
    verbs, status = {each.verb for each in transfers}, opening.word("STATUS")
    is_protected = opening.word("ACTION") == "READ" or "READONLY" in opening.settings
    if status in ("NEW", "REPLACE", "SCRATCH") or not (verbs == {"READ"} or status == "OLD" or is_protected):
        return
    reason = "the file is read as it was on the old platform"
    if is_binary or opening.word("ACCESS") in ("DIRECT", "STREAM"):
        yield from opening.around("FILE", "NENKIN_DATA(", ")", reason)
        return
    may_write = any(
        each.verb == "WRITE" and (each.unit == opening.unit or _is_any_unit(each)) for each in operations
    )
    is_never_written = "TRUE" if is_protected or not may_write else "FALSE"
    yield from opening.around("FILE", "NENKIN_TEXT(", f",.{is_never_written}._4)", reason)


def _is_any_unit(operation: Operation) -> bool:
    variable = re.match(NAME, operation.unit)
    return variable is not None and operation.scope.type_of(variable[0]).base != "CHARACTER"


def _byte_order(opening: Operation, is_direct: bool) -> Iterator[Finding]:
    if "CONVERT" not in opening.settings and opening.word("STATUS") not in ("NEW", "REPLACE", "SCRATCH"):
        name = opening.spelt("FILE") or f"'fort.'//NENKIN_DIGITS(INT({opening.spelt('UNIT')},4))"
        setting = f",CONVERT=NENKIN_BYTE_ORDER({name},.{'FALSE' if is_direct else 'TRUE'}._4))"
        edit = opening.statement.replace(opening.end, opening.end + 1, setting, "the file may be big-endian")
        yield Mend(opening.source, edit)


def _unopened_units(operations: list[Operation], subject: Subject) -> Iterator[Finding]:
    opened = {each.unit for each in operations if each.verb == "OPEN"}
    accounted_for = {"5", *opened, *(each.unit for each in operations if each.verb == "WRITE")}
    is_clear = subject.platform in OLD and all(unit.isdecimal() for unit in opened)
    for each in operations:
        was_console = subject.platform in (MICROSOFT if each.verb == "READ" else ("dos",))
        if each.unit == "0" and "0" not in opened and was_console:
            edit = each.statement.replace(
                *each.settings["UNIT"], "*", "unit 0 was the keyboard and the screen"
            )
            yield Mend(each.source, edit)
        elif is_clear and each.unit.isdecimal() and each.unit not in accounted_for:
            yield Risk(
                place_of(*each.place),
                f"unit {each.unit} is never opened, so it reads fort.{each.unit}, which is made empty if it "
                "is missing. The old system may have joined it to another file. Give the data that name.",
            )
