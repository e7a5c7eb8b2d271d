"""Check that a file's own headings say what its name and its layout say.

The headings are those of the ministry's files for the mutual-aid schemes. The private scheme's may be worded
otherwise, so a heading that is not recognised is no fault.
"""

import re
from collections.abc import Sequence
from itertools import product

from nenkin.axes import Integers
from nenkin.files.delimited import Line
from nenkin.files.spelling import fold, parse_year
from nenkin.files.unfamiliar_file import UnfamiliarFile

_STOCK_YEAR = 2021
_TITLE_LINES = 5
# These patterns read folded text.
_SCHEMES = {
    "private": re.compile("厚生年金|厚年"),
    "national_civil": re.compile("国共済|国家公務員"),
    "local_civil": re.compile("地共済|地方公務員"),
    "private_school": re.compile("私学|私立学校"),
}
_GROUP = re.compile("第?([123])種")
_ITEM_NUMBER = re.compile(r"(\d+):")

_STATUSES = ("現存", "待期")
_PAST_PERIODS = ("32.10-36.3", "36.4-61.3", "61.4-H9.3", "H9.4-H15.3")
_SERVICE = (
    "全期間",
    *_PAST_PERIODS,
    "H15.4-(実期間)",
    "40歳以上分",
    "36.4-(20-59歳分)",
    "61.4-H3.3(3種期間分)",
)
_REVALUED = ("再評価後", "再評価前")
_EARNINGS = (
    *product(["全期間"], ("従前額保障用(-H15.3)", "8割保障用(-H15.3)", *_REVALUED)),
    *product(_PAST_PERIODS, _REVALUED),
    *product(["H15.4-(みなし額)"], ("従前額保障用", "8割保障用", *_REVALUED)),
    *product(["H15.4-(実額)"], _REVALUED),
)
_MEMBER_BLOCKS = (
    *product(["被保険者数"], (*_STATUSES, "パート現存")),
    *product(["最終報酬年額総計"], ("現存", "パート現存")),
    *product(["期間年数総計"], _STATUSES, ("合計", "3種被保険者期間分"), _SERVICE),
    *(("標準報酬総額累計", status, *part) for status, part in product(_STATUSES, _EARNINGS)),
)
_OLD_AGE_KINDS = ("老齢退職", "老齢在職", "通老退職", "通老在職")
# The first columns are those of all claim ages together.
_CLAIM_AGES = ("", *map(str, range(60, 71)))
_CLAIM_AGE_COLUMNS = tuple(age for age in _CLAIM_AGES for _ in _OLD_AGE_KINDS)
_KIND_COLUMNS = (
    *[f"新法{kind}" for kind in _OLD_AGE_KINDS] * len(_CLAIM_AGES),
    *(f"旧法{kind}" for kind in _OLD_AGE_KINDS),
    *("新法障害", "旧法障害", "新法遺族", "旧法遺族", "旧法通遺"),
)


def check_scheme(file: UnfamiliarFile, scheme: str) -> None:
    """The title must not name another scheme in place of this one."""
    for number, cells in file.headings[:_TITLE_LINES]:
        for column, cell in enumerate(cells[:2]):
            named = {name for name, words in _SCHEMES.items() if words.search(fold(cell))}
            if named and scheme not in named:
                file.misnamed(
                    number, column, f"the title says '{cell[:40]}', but the file is named for {scheme}."
                )
            if named:
                return


def check_group_and_year(file: UnfamiliarFile, group_number: int) -> None:
    for number, cells in file.headings[:_TITLE_LINES]:
        for column, cell in enumerate(cells[:2]):
            if (group := _GROUP.fullmatch(fold(cell))) and int(group[1]) != group_number:
                cause = f"the title says '{cell}', but the file is named for group {group_number}."
                file.refuse(number, column, cause)
            elif cell.endswith("年度末") and parse_year(cell[:-1]) not in (None, _STOCK_YEAR):
                file.warn(
                    number, column, f"the title says '{cell}', but the stock is taken for {_STOCK_YEAR}."
                )


def check_member_blocks(file: UnfamiliarFile, first_lines: Integers) -> None:
    """`first_lines` are those of the first row of each block."""
    found = []
    for lines in _by_block(file, first_lines):
        naming = [line for line in lines if line.cells[0].startswith(("集計項目", "表別"))]
        found.append(
            (naming[0].number if naming else 0, fold("".join("".join(line.cells[1:2]) for line in naming)))
        )
    _check_order(file, found, [fold("".join(words)) for words in _MEMBER_BLOCKS])


def check_pensioner_blocks(file: UnfamiliarFile, first_lines: Integers) -> None:
    """Each block but the first numbers its item from 1."""
    found = []
    for lines in _by_block(file, first_lines):
        item = next((line for line in lines if line.cells[0].startswith("集計項目")), Line(0, []))
        words = fold("".join(item.cells[1:2]))
        found.append((item.number, numbered[1] if (numbered := _ITEM_NUMBER.match(words)) else words))
    for cells, number in {tuple(cells): number for number, cells in reversed(file.headings)}.items():
        _check_pensioner_columns(file, number, cells[1:])
    _check_order(file, found, ["受給権者数", *map(str, range(1, len(first_lines)))])


def _by_block(file: UnfamiliarFile, first_lines: Integers) -> list[list[Line]]:
    blocks: list[list[Line]] = [[] for _ in range(len(first_lines) + 1)]
    numbers = [line.number for line in file.headings]
    for block, line in zip(first_lines.searchsorted(numbers).tolist(), file.headings, strict=True):
        blocks[block].append(line)
    return blocks[:-1]


def _check_order(file: UnfamiliarFile, found: Sequence[tuple[int, str]], expected: Sequence[str]) -> None:
    """Two blocks that bear each other's headings are surely swapped. One alone may be only mislabelled."""
    places = {words: block for block, words in enumerate(expected)}
    moved = {
        block: places[words] for block, (_, words) in enumerate(found) if places.get(words, block) != block
    }
    for block, own in list(moved.items())[:1]:
        cause = f"block {block + 1} has the heading of block {own + 1}; are the blocks out of order?"
        (file.refuse if moved.keys() == set(moved.values()) else file.warn)(found[block][0], 1, cause)


def _check_pensioner_columns(file: UnfamiliarFile, line: int, headings: Sequence[str]) -> None:
    """A line with just the usual claim ages, or the usual kinds, must have them in the usual order."""
    for expected in (_CLAIM_AGE_COLUMNS, _KIND_COLUMNS):
        labels = tuple(cell if cell in expected else "" for cell in headings[: len(expected)])
        if labels != expected and sorted(labels) == sorted(expected):
            at = next(at for at, label in enumerate(labels) if label != expected[at])
            file.refuse(line, at + 1, f"the heading '{headings[at]}' is out of place; are columns swapped?")
