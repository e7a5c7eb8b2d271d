"""The room that text takes, judged without the reader's fonts, and so a little generously."""

import re
from unicodedata import east_asian_width

FONT_SIZE = 13
LINE_HEIGHT = 16
FONTS = (
    "system-ui,-apple-system,'Segoe UI','Hiragino Sans','Yu Gothic UI',Meiryo,'Noto Sans CJK JP',sans-serif"
)
# A line may break after a Latin word or any other character, but not before a closing mark.
_PIECE = re.compile(r"[（「]?(?:[!-,.-~]{1,18}-?|.)[、。）」ー]* *", re.DOTALL)


def text_width(text: str) -> float:
    return FONT_SIZE * sum(map(_ems, text))


def wrapped(text: str, width: float, most_lines: int = 3) -> list[str]:
    lines = [""]
    for piece in _PIECE.findall(text):
        if lines[-1] and text_width(lines[-1] + piece.rstrip()) > width:
            lines.append("")
        lines[-1] += piece
    if len(lines) > most_lines:
        lines[most_lines - 1 :] = ["".join(lines[most_lines - 1 :])]
    return [_shortened(line.strip(), width) for line in lines]


def _shortened(text: str, width: float) -> str:
    if text_width(text) <= width:
        return text
    text = text[: int(width)]
    while text and text_width(text + "…") > width:
        text = text[:-1]
    return text + "…"


def _ems(character: str) -> float:
    if east_asian_width(character) in "WF" or character in "%mwMW…":
        return 1.0
    if character in " .,:;'()ijlft-r":
        return 0.38
    return 0.7 if character.isupper() else 0.62
