"""An SVG picture that is filled from the top down."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from nenkin.reports.drawing.lettering import FONT_SIZE, FONTS, LINE_HEIGHT, text_width, wrapped
from nenkin.reports.drawing.palette import INK, MUTED, PAPER, RULE
from nenkin.reports.markup import add
from nenkin.text.words import Language, Text, say

Point = tuple[float, float]
_DASHES = {"solid": "none", "dashed": "7 4", "dotted": "2 3"}
_SWATCH, _GAP, _FRAME = 22, 16, 18


class Key(NamedTuple):
    """An entry of a legend. Its style is that of a line, or "area"."""

    label: Text
    colour: str
    style: str = "area"


class Canvas:
    def __init__(self, width: int, language: Language) -> None:
        self.width = width
        self.language: Language = language
        # How far down the picture is filled.
        self.height = 0.0
        self._svg = Element("svg")

    def say(self, text: Text) -> str:
        return say(text, self.language)

    def text(self, x: float, y: float, text: Text, anchor: str = "start", **look: str | float) -> None:
        """One line, with its middle at the height `y`."""
        if words := self.say(text):
            anchored = {} if anchor == "start" else {"text_anchor": anchor}
            add(self._svg, "text", words, x=x, y=y + 0.35 * FONT_SIZE, **anchored, **look)

    def label(self, x: float, y: float, text: Text, anchor: str = "start", colour: str = INK) -> None:
        """Text that stays legible over lines."""
        halo = {"stroke": PAPER, "stroke_width": "3", "stroke_linejoin": "round", "paint_order": "stroke"}
        self.text(x, y, text, anchor, fill=colour, font_weight=600, **halo)

    def paragraph(self, x: float, y: float, lines: Sequence[str], anchor: str, **look: str | float) -> None:
        for index, line in enumerate(lines):
            self.text(x, y + (index - (len(lines) - 1) / 2) * LINE_HEIGHT, line, anchor, **look)

    def line(self, points: Sequence[Point], colour: str, style: str = "solid", width: float = 2) -> None:
        if style == "dots" or len(points) == 1:
            for point in points:
                self.dot(point, colour, hollow=True)
            return
        stroke = {"stroke": colour, "stroke_dasharray": _DASHES[style], "stroke_linejoin": "round"}
        add(self._svg, "polyline", points=_spelt(points), fill="none", stroke_width=width, **stroke)

    def rule(self, start: Point, end: Point, colour: str = RULE, style: str = "solid") -> None:
        self.line([start, end], colour, style, width=1)

    def area(self, outline: Sequence[Point], colour: str) -> None:
        add(self._svg, "polygon", points=_spelt(outline), fill=colour)

    def box(self, corner: Point, opposite: Point, colour: str) -> None:
        (left, right), (top, bottom) = (sorted(ends) for ends in zip(corner, opposite, strict=True))
        add(self._svg, "rect", x=left, y=top, width=right - left, height=bottom - top, fill=colour)

    def dot(self, point: Point, colour: str, *, hollow: bool = False) -> None:
        fill, stroke, radius = (PAPER, colour, 3) if hollow else (colour, PAPER, 5)
        add(
            self._svg,
            "circle",
            cx=point[0],
            cy=point[1],
            r=radius,
            fill=fill,
            stroke=stroke,
            stroke_width=1.5,
        )

    def heading(self, title: Text) -> None:
        for line in wrapped(self.say(title), self.width / 1.3):
            self.text(0, self.height + 10, line, fill=INK, font_size=16, font_weight=600)
            self.height += 22
        self.height += 6

    def caption(self, x: float, text: Text, anchor: str = "start") -> None:
        """A line of its own, such as an axis's unit."""
        if self.say(text):
            self.text(x, self.height + LINE_HEIGHT / 2, wrapped(self.say(text), self.width, 1)[0], anchor)
            self.height += LINE_HEIGHT + 2

    def legend(self, keys: Iterable[Key]) -> None:
        x = 0.0
        for key in dict.fromkeys(key for key in keys if self.say(key.label)):
            lines = wrapped(self.say(key.label), self.width - _SWATCH - 6)
            size = _SWATCH + 6 + max(map(text_width, lines))
            if not x or x + size > self.width or len(lines) > 1:
                x = 0.0
                self.height += LINE_HEIGHT * len(lines) + 4
            middle = self.height - 4 - LINE_HEIGHT * len(lines) / 2
            self._swatch(x, middle, key)
            self.paragraph(x + _SWATCH + 6, middle, lines, "start", fill=INK)
            x += size + _GAP if len(lines) == 1 else self.width
        self.height += 4

    def finished(self, title: str, *, framed: bool) -> Element:
        margin = _FRAME if framed else 0
        width, height = self.width + 2 * margin, round(self.height) + 2 * margin
        svg = add(
            Element("picture"),
            "svg",
            viewBox=f"{-margin} {-margin} {width} {height}",
            width=width,
            height=height,
            role="img",
            aria_label=title,
            lang=self.language,
            fill=MUTED,
            font_size=FONT_SIZE,
            font_family=FONTS,
        )
        if framed:
            add(svg, "rect", x=-margin, y=-margin, width=width, height=height, rx=8, fill=PAPER)
        svg.extend(self._svg)
        return svg

    def _swatch(self, x: float, y: float, key: Key) -> None:
        if key.style == "area":
            self.box((x + 6, y - 6), (x + _SWATCH, y + 6), key.colour)
        elif key.style == "dots":
            self.dot((x + _SWATCH - 6, y), key.colour, hollow=True)
        else:
            self.line([(x, y), (x + _SWATCH, y)], key.colour, key.style, width=2.5)


def _spelt(points: Iterable[Point]) -> str:
    return " ".join(f"{round(x, 1):g},{round(y, 1):g}" for x, y in points)
