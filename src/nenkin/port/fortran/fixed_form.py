"""Deals with the tabs, sequence numbers and long lines of fixed form.

The copy is compiled with no limit on a line's length, so lines may grow when they are fixed. What the limit
of 72 columns did is therefore done here: cards lose their numbers, and continued constants are padded.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from nenkin.port.encoding import NON_ASCII
from nenkin.port.fortran.statements import LAST_COLUMN, is_comment, lines_of, open_constants
from nenkin.port.source import Edit, Source

_CARD_WIDTH = 80
_TAB_FORM = re.compile(r"([ \d]{0,5})\t([1-9]?)")
_LABEL = re.compile(r"[\w$./ -]+", re.ASCII)
_UNFINISHED = re.compile(r"([-+*/=(,]|\.[A-Z]+\.|TO|CALL|STOP)$", re.IGNORECASE)
_KEYWORDS = ("THEN", "RETURN", "STOP", "GOTO", "CYCLE", "EXIT", "CONTINUE")
# Statements that no further word can continue.
_COMPLETE = re.compile(r"(\w+(\([^=]*\))?=[^!'\"]*[\w)]|CALL\w+\([^!]*\)|CONTINUE|.*\)THEN)", re.IGNORECASE)
_REMARK_GAP = " " * 4
_FREE_FORM_START = re.compile(r" {0,4}(?![CcDd*!#])[A-Za-z]| {1,4}[CcDd]")


def is_free_form(text: str, by_default: bool) -> bool:
    lines = [line for _, line in lines_of(text) if line.strip() and line.lstrip()[0] not in "!#"]
    code = [line for line in lines if not is_comment(line)]
    if by_default:
        has_comment_cards = any(re.match(r"\*|[Cc]( +[^=( ]|\s*$|[-*]{3})", line) for line in lines)
        return not has_comment_cards or any(_FREE_FORM_START.match(line) for line in code)
    continued = any(
        line.rstrip().endswith("&")
        and len(line.rstrip()) < LAST_COLUMN
        and "!" not in line
        and len(line.strip()) > 1
        for line in code
    )
    return continued or 10 * sum(bool(_FREE_FORM_START.match(line)) for line in code) > len(code)


def straighten(source: Source) -> int:
    if source.language == "fortran-free":
        return 0
    count = source.apply(_tabs(source)) + source.apply(_sequence_numbers(source))
    return count + source.apply(
        Edit(end, end, " " * (LAST_COLUMN - end + start), "a continued constant runs to column 72")
        for start, end in open_constants(source)
        if end - start < LAST_COLUMN
    )


def _tabs(source: Source) -> Iterator[Edit]:
    for offset, line in lines_of(source.text):
        if (tab := _TAB_FORM.match(line)) and line.strip():
            yield Edit(
                offset, offset + tab.end(), f"{tab[1]:5}{tab[2]:1}", "a tab stands for the label field"
            )
        elif line.startswith("&"):
            yield Edit(offset, offset + 1, "     &", "a continuation mark belongs in column 6")


def _sequence_numbers(source: Source) -> Iterator[Edit]:
    if source.language == "fortran-wide":
        return
    reason = "columns 73 to 80 hold a sequence number"
    decks = defaultdict(list)  # Cards by the letters of their numbers.
    for offset, line in lines_of(source.text):
        line = line.rstrip()
        edge = LAST_COLUMN
        if NON_ASCII.search(line) or "\t" in line:
            # Converting the encoding, or blanks to tabs, has moved the number out of its columns.
            moved = re.search(r"(?<=\s\s)[A-Z\d]{5}\d{3}$", line)
            edge = moved.start() if moved else edge
        if len(line) <= edge or is_comment(line):
            continue
        if line[edge:].strip() == "&":
            yield Edit(offset + edge, offset + len(line), "", "this continuation mark is meant for free form")
        elif source.language == "fortran-72":
            yield Edit(offset + edge, offset + len(line), "", reason)
        elif len(line) - edge <= _CARD_WIDTH - LAST_COLUMN and _LABEL.fullmatch(line, edge):
            decks[re.sub(r"[\d ]", "", line[edge:]).upper()].append((offset, line[:edge], line[edge:]))
        elif _is_remark(line[:edge], line[edge:]):
            yield Edit(offset + edge, offset + len(line), "", "a remark stands beyond column 72")
    for letters, cards in decks.items():
        # A number that stands apart from finished code vouches for those that touch their code.
        widths = {len(number) for _, code, number in cards if _stands_apart(code, number, len(cards))}
        is_full_deck = (
            len(cards) > 1
            and letters.isalpha()
            and all(len(card[2]) == 8 and card[2][-2:].isdigit() for card in cards)
        )
        for offset, code, number in cards if letters not in _KEYWORDS else ():
            if len(number) in widths or (widths and is_full_deck):
                yield Edit(offset + len(code), offset + len(code + number), "", reason)


def _is_remark(code: str, rest: str) -> bool:
    """Whether what follows column 72 cannot be the rest of a long line."""
    words = rest.lstrip()
    has_gap = (code + rest).removesuffix(words).endswith(_REMARK_GAP)
    is_text = words[0].isalnum() or NON_ASCII.match(words)
    statement = "".join(code[6:].split())
    is_whole = code[5] in " 0" and statement.count("(") == statement.count(")")
    return bool(has_gap and is_text and is_whole and _COMPLETE.fullmatch(statement))


def _stands_apart(code: str, number: str, deck_size: int) -> bool:
    has_gap = (code + number)[: len(code) + len(number) - len(number.lstrip())].endswith(("  ", "\t"))
    if not has_gap or number.lstrip()[0] in "-./":
        return False
    if re.fullmatch(r"[A-Za-z\d ]{5}\d{3}", number) and code.endswith("    "):
        return True
    return not _UNFINISHED.search(code.rstrip()) and (number[-1].isdigit() or deck_size >= 3)
