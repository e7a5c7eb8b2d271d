"""Tells whether RECL counts bytes or words, from the platform and from what is read and written."""

import math
import re
from collections.abc import Iterator

from nenkin.port.findings import Clue, Finding, Risk, Subject, place_of
from nenkin.port.fortran.declarations import Scope, scopes_of
from nenkin.port.fortran.file_operations import Operation
from nenkin.port.fortran.statements import Span, Statement
from nenkin.port.fortran.units import NAME
from nenkin.port.platforms import DEC_FORTRAN

_WORD_BYTES = 4
# Stands for every variable in a length, so that RECL=N can be compared with a list of N numbers.
_ANY_COUNT = 10**9


def record_length(opening: Operation, transfers: list[Operation], subject: Subject) -> Iterator[Finding]:
    """DEC's, Compaq's and Intel's compilers count RECL in words of four bytes. The others count bytes."""
    spelt, place = opening.word("RECL"), place_of(*opening.place)
    if "SIZE" in spelt or set(re.findall(NAME, spelt)) & _measured_lengths(subject):
        return
    length, largest = opening.scope.value(spelt, _ANY_COUNT) or 0, _largest_record(transfers)
    needs_words = 0 < length < largest <= _WORD_BYTES * length and _are_comparable(opening, transfers)
    fits_bytes = 0 < largest == length or bool(re.search(r"(?<!\w)[48]\*|\*[48](?!\w)", spelt))
    counts_words = subject.platform in DEC_FORTRAN and opening.word("FORM") != "BINARY"
    if needs_words:
        yield Clue(DEC_FORTRAN, "RECL in words", place)
    if needs_words or (counts_words and not fits_bytes):
        yield from opening.around("RECL", f"{_WORD_BYTES}*(", ")", "the old compiler counted RECL in words")
        if not needs_words:
            yield Risk(
                place,
                "RECL is taken in words of 4 bytes, as DEC's, Compaq's and Intel's compilers count it. If "
                "the old one counted bytes, an old file is read at the wrong places. Set RECL by "
                "INQUIRE(IOLENGTH=).",
            )
    elif counts_words or (subject.platform == "unknown" and not fits_bytes and not subject.is_modern):
        yield Risk(
            place,
            "RECL is taken in bytes. If the old compiler counted words of 4 bytes, as DEC's, Compaq's and "
            "Intel's do, an old file is read at the wrong places. Set RECL by INQUIRE(IOLENGTH=).",
        )


def _measured_lengths(subject: Subject) -> set[str]:
    """The variables that INQUIRE sets to a length, which is in the right unit on any compiler."""
    texts = (each.statement.text for scope in scopes_of(subject) for each in scope.actions)
    return {name for text in texts for name in re.findall(r"IOLENGTH=(\w+)", text)}


def _largest_record(transfers: list[Operation]) -> int:
    sizes = (
        _list_bytes(each.scope, each.statement, each.end + 1, len(each.statement.text)) for each in transfers
    )
    return max(filter(None, sizes), default=0)


def _are_comparable(opening: Operation, transfers: list[Operation]) -> bool:
    """Whether the variables in RECL also count the items, in a loop or in an array's bounds."""
    variables = {name for name in re.findall(NAME, opening.word("RECL")) if not opening.scope.constant(name)}
    lists = [(each.scope, re.findall(NAME, each.statement.text[each.end :])) for each in transfers]
    bounds = " ".join(bound for scope, names in lists for name in names for bound in scope.bounds_of(name))
    return not variables.difference(re.findall(NAME, bounds), *(names for _, names in lists))


def _list_bytes(scope: Scope, statement: Statement, start: int, end: int) -> int | None:
    sizes = [
        _item_bytes(scope, statement, span) for span in statement.items(start, end) if span.start < span.end
    ]
    return None if None in sizes else sum(filter(None, sizes))


def _item_bytes(scope: Scope, statement: Statement, span: Span) -> int | None:
    text = statement.text[span.start : span.end]
    parts = statement.arguments(span.start) if text.startswith("(") else []
    control = next((each for each in parts if re.match(rf"{NAME}=", statement.text[slice(*each)])), None)
    if control:  # An implied DO.
        first, last, step, *_ = [
            *statement.text[control.start : span.end - 1].partition("=")[2].split(","),
            "1",
            "1",
        ]
        turns = scope.value(f"(({last})-({first}))/({step})+1", _ANY_COUNT)
        each_turn = _list_bytes(scope, statement, span.start + 1, control.start - 1)
        return turns and each_turn and turns * each_turn
    if not (variable := re.fullmatch(rf"({NAME})(\([^()]*\))?", text)):
        operands = re.findall(rf"(?<![\w.]){NAME}", text)
        if (
            "'" in text
            or "%" in text
            or any(scope.bounds_of(name) and f"{name}(" not in text for name in operands)
        ):
            return None
        return max((scope.type_of(name).size or 0 for name in operands), default=8 if "D" in text else 4)
    bounds = scope.bounds_of(variable[1])
    if variable[2]:
        subscripts = zip(variable[2][1:-1].split(","), bounds, strict=False)
        bounds = [whole if each == ":" else each for each, whole in subscripts if ":" in each]
    ranges = (each.split(":") if ":" in each else ["1", each] for each in bounds)
    counts = [scope.value(f"({each[1]})-({each[0]})+1", _ANY_COUNT) or 0 for each in ranges]
    return (scope.type_of(variable[1]).size or 0) * math.prod(counts) or None
