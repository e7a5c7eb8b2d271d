"""What a chart, a table or a section of a report shows. `nenkin.reports` decides how it looks.

Values are in the tables' own units (fractions, yen, persons), and a `Unit` says how to show them.
NaN is a value that is not known: it leaves a gap.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from numpy.typing import NDArray

from nenkin.reports.unit import Unit as Unit
from nenkin.text.words import Text, phrase

Numbers: TypeAlias = Sequence[float] | NDArray[Any]

PLAIN = Unit()
PERCENT = Unit("%", 100, 1)
POINTS = Unit(phrase("percentage points"), 100, 2)
TRILLION_YEN = Unit(phrase("trillion yen"), 1e-12, 1)
MILLION_PERSONS = Unit(phrase("million persons"), 1e-6, 1, japanese=(1e-4, 0))
COUNT = Unit(decimals=0)
FISCAL_YEAR = Unit(phrase("fiscal year"), decimals=0, grouped=False)
AGE = Unit(phrase("age"), decimals=0)
MEN, WOMEN = phrase("Men"), phrase("Women")


@dataclass(frozen=True)
class Line:
    label: Text
    x: Numbers
    y: Numbers
    # "dots" draws the points alone.
    style: Literal["solid", "dashed", "dotted", "dots"] = "solid"
    # Lines with the same number share a colour. By default each has the next one.
    colour: int | None = None


@dataclass(frozen=True)
class Level:
    """A labelled reference line at one value, such as the 50% floor."""

    value: float
    label: Text = ""


@dataclass(frozen=True)
class Marker:
    """A labelled point, such as the year in which the slide ends."""

    x: float
    y: float
    label: Text = ""
    colour: int = 0


@dataclass(frozen=True)
class Lines:
    title: Text
    unit: Unit
    lines: Sequence[Line]
    levels: Sequence[Level] = ()
    markers: Sequence[Marker] = ()
    x_unit: Unit = FISCAL_YEAR
    from_zero: bool = False


@dataclass(frozen=True)
class Part:
    """One value for each x of the chart, or for each of its categories."""

    label: Text
    values: Numbers


@dataclass(frozen=True)
class Areas:
    """Parts stacked from zero, the first at the foot, under lines. Negative values stack downwards."""

    title: Text
    unit: Unit
    x: Numbers
    parts: Sequence[Part]
    lines: Sequence[Line] = ()
    levels: Sequence[Level] = ()
    markers: Sequence[Marker] = ()
    x_unit: Unit = FISCAL_YEAR


@dataclass(frozen=True)
class Band:
    label: Text
    low: Numbers
    high: Numbers


@dataclass(frozen=True)
class Fan:
    """Bands of quantiles, the widest first, under lines such as the median."""

    title: Text
    unit: Unit
    x: Numbers
    bands: Sequence[Band]
    lines: Sequence[Line] = ()
    levels: Sequence[Level] = ()
    x_unit: Unit = FISCAL_YEAR


@dataclass(frozen=True)
class Histogram:
    """There is one edge more than there are heights. `unit` is that of the edges and of the levels."""

    title: Text
    unit: Unit
    edges: Numbers
    heights: Numbers
    height_unit: Unit = COUNT
    levels: Sequence[Level] = ()


@dataclass(frozen=True)
class Bars:
    """A row for each category, with a bar for each part: side by side, or end to end if `stacked`."""

    title: Text
    unit: Unit
    categories: Sequence[Text]
    parts: Sequence[Part]
    stacked: bool = False
    levels: Sequence[Level] = ()


@dataclass(frozen=True)
class Step:
    """A change from the step before, or with `total` a level of its own, such as the start or the end."""

    label: Text
    value: float
    total: bool = False


@dataclass(frozen=True)
class Waterfall:
    title: Text
    unit: Unit
    steps: Sequence[Step]


@dataclass(frozen=True)
class Swing:
    """The outcomes of one setting's two ends, each with the name of that end."""

    label: Text
    low: float
    high: float
    low_label: Text = ""
    high_label: Text = ""


@dataclass(frozen=True)
class Tornado:
    """Swings about a base, drawn with the widest first. A setting with one end has the base as its other."""

    title: Text
    unit: Unit
    base: float
    swings: Sequence[Swing]


@dataclass(frozen=True)
class HeatMap:
    """`values[row][column]`. With a `centre`, values below it and above it take different hues."""

    title: Text
    unit: Unit
    rows: Sequence[Text]
    columns: Sequence[Text]
    values: Sequence[Numbers] | NDArray[Any]
    row_title: Text = ""
    column_title: Text = ""
    centre: float | None = None


@dataclass(frozen=True)
class AgeStructure:
    """One population, with a value for each age of the chart."""

    label: Text
    men: Numbers
    women: Numbers


@dataclass(frozen=True)
class Pyramid:
    """Populations by sex and single age: one shaded, and the others as outlines over it."""

    title: Text
    unit: Unit
    ages: Numbers
    background: AgeStructure
    outlines: Sequence[AgeStructure]


Chart = Lines | Areas | Fan | Histogram | Bars | Waterfall | Tornado | HeatMap | Pyramid


@dataclass(frozen=True)
class Figure:
    """A number in a grid. Its unit's label is not printed: the row's or the column's heading gives it."""

    value: float
    unit: Unit = PLAIN
    signed: bool = False


Cell = Text | Figure


@dataclass(frozen=True)
class Grid:
    """A small table. The first cell of each row is its heading."""

    title: Text
    header: Sequence[Text]
    rows: Sequence[Sequence[Cell]]


@dataclass(frozen=True)
class Note:
    """Small print: a method or a limit."""

    text: Text


# Text alone is a paragraph.
Block = Text | Note | Grid | Chart


@dataclass(frozen=True)
class Section:
    """One part of a report. `lead` is its finding in a sentence, and opens a report that has no result."""

    title: Text
    lead: Text
    blocks: Sequence[Block] = ()
