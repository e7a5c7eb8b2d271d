"""Translates vendors' edit descriptors that gfortran lacks: `\\`, `Q`, and expressions in angle brackets.

It has the others under -fdec: `$`, a missing width, a missing comma.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from nenkin.port.fortran.statements import Span, Statement, statements
from nenkin.port.fortran.units import Placed, Unit, all_units
from nenkin.port.source import Edit, Source

_BACKSLASH = "the edit descriptor \\ is spelt $"
_EXTENDED = "the edit descriptor Qw.d is spelt Ew.d"
_VARIABLE = "a format with <expressions> is put together at run time"
_COUNTED = "the edit descriptor Q counts the characters of a line"
_COUNTED_LINE = re.compile(r"\( *(Q *,) *A\d* *\)", re.IGNORECASE)
_EXPRESSION = re.compile("<([^<>]+)>")
# Within a format that is itself a constant: text to be printed, or what needs fixing.
_IN_CONSTANT = re.compile(
    r"""(''|"").*?\1|(['"]).*?\2|(?P<backslash>\\)|(?P<extended>[Qq](?=\d+\.))|<(?P<expression>[^<>]+)>"""
)


def translate_formats(sources: list[Source]) -> int:
    count = sum(
        source.apply(edit for each in statements(source) for edit in _in_place(source, each))
        for source in sources
    )
    edits: dict[Source, list[Edit]] = defaultdict(list)
    for outer in all_units(sources):
        for unit in (outer, *outer.inner):
            for source, edit in (*_variable_formats(unit), *_counted_lines(unit)):
                edits[source].append(edit)
    return count + sum(source.apply(found) for source, found in edits.items())


def _is_format(statement: Statement) -> bool:
    return statement.label is not None and statement.text.startswith("FORMAT(") and not statement.assigns


def _format_of(statement: Statement) -> Span | None:
    """Where a READ, WRITE or PRINT gives its format."""
    keyword = re.compile(r"(READ|WRITE)\(|READ|PRINT|TYPE(?=[\d'])").match(statement.text, statement.action)
    if not keyword or statement.assigns:
        return None
    if not keyword[1]:
        return next(iter(statement.items(keyword.end(), len(statement.text))), None)
    items = statement.arguments(keyword.end() - 1)
    named = (
        Span(start + len("FMT="), end) for start, end in items if statement.text.startswith("FMT=", start)
    )
    return next(named, items[1] if len(items) > 1 else None)


def _in_place(source: Source, statement: Statement) -> Iterator[Edit]:
    if _is_format(statement):
        for mark in re.finditer(r"\\", statement.text):
            yield statement.replace(*mark.span(), "$", _BACKSLASH)
        for mark in re.finditer(r"Q(?=\d+\.)", statement.text):
            yield statement.replace(*mark.span(), "E", _EXTENDED)
    elif (span := _format_of(statement)) and re.fullmatch("('~*')+", statement.text[span.start : span.end]):
        quote, inside = statement.spelt(source, span.start, span.start + 1), span.start + 1
        for match in _IN_CONSTANT.finditer(statement.spelt(source, inside, span.end - 1)):
            start, end = inside + match.start(), inside + match.end()
            if match["backslash"]:
                yield statement.replace(start, end, "$", _BACKSLASH)
            elif match["extended"]:
                yield statement.replace(start, end, "E", _EXTENDED)
            elif match["expression"]:
                yield statement.replace(start, end, _spliced(match["expression"], quote), _VARIABLE)


def _spliced(expression: str, quote: str) -> str:
    return f"{quote}//NENKIN_DIGITS(INT({expression},4))//{quote}"


def _variable_formats(unit: Unit) -> Iterator[tuple[Source, Edit]]:
    formats = {
        str(each.statement.label): each
        for each in unit.body
        if _is_format(each.statement) and "<" in each.statement.text
    }
    for source, statement, _ in formats.values():
        yield source, statement.replace(len("FORMAT"), len(statement.text), "(A)", _VARIABLE)
    for source, statement, _ in unit.body if formats else ():
        if (span := _format_of(statement)) and (
            used := formats.get(statement.text[span.start : span.end].lstrip("0"))
        ):
            yield source, statement.replace(*span, " " + _as_expression(used), _VARIABLE)


def _counted_lines(unit: Unit) -> Iterator[tuple[Source, Edit]]:
    """`READ (5, '(Q,A)') N, LINE` sets N by a loop of no turns, so that it stays one statement."""
    formats = {each.statement.label: each for each in unit.body if _is_format(each.statement)}
    for source, statement, _ in unit.body:
        text, action = statement.text, statement.action
        if not (span := _format_of(statement)) or not text.startswith("READ", action):
            continue
        home, holder, spelling = source, statement, Span(span.start + 1, span.end - 1)
        if (label := text[span.start : span.end]).isdecimal() and int(label) in formats:
            home, holder, _ = formats[int(label)]
            spelling = Span(len("FORMAT"), len(holder.text))
        start = statement.closing(action + len("READ")) if text.startswith("READ(", action) else span.end
        items = statement.items(start + 1, len(text))
        if len(items) == 2 and (counted := _COUNTED_LINE.fullmatch(holder.spelt(home, *spelling))):
            count, line = (statement.spelt(source, *item) for item in items)
            first, last = (spelling.start + index for index in counted.span(1))
            new = f"{line}, ({line}, {count} = LEN_TRIM({line}), -1)"
            yield home, holder.replace(first, last, "", _COUNTED)
            yield source, statement.replace(items[0].start, len(text), new, _COUNTED)


def _as_expression(placed: Placed) -> str:
    source, statement, _ = placed
    pieces, position = [], len("FORMAT")
    for match in _EXPRESSION.finditer(statement.text):
        pieces.append(statement.spelt(source, position, match.start()).replace("'", "''"))
        pieces.append(_spliced(statement.spelt(source, *match.span(1)), "'"))
        position = match.end()
    pieces.append(statement.spelt(source, position, len(statement.text)).replace("'", "''"))
    return f"'{''.join(pieces)}'"
