"""HTML and SVG are built as trees of elements, so that no text can ever become markup."""

import re
from xml.etree.ElementTree import Element, SubElement, tostring

# What XML forbids, and the lone surrogates that stand for a file name's undecodable bytes.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    return _UNWRITABLE.sub("\ufffd", text)


def add(parent: Element, tag: str, text: str = "", **attributes: str | float) -> Element:
    """A new last child. `class_` and `stroke_width` are written class and stroke-width."""
    spelt = {name.rstrip("_").replace("_", "-"): _spelt(value) for name, value in attributes.items()}
    element = SubElement(parent, tag, spelt)
    element.text = text
    return element


def as_html(element: Element) -> str:
    html = tostring(element, encoding="unicode", method="html")
    # A `<` within an attribute is left as it is. A browser takes it for text, but a mail filter may not.
    return printable(re.sub("<([^>]*)>", lambda tag: f"<{tag[1].replace('<', '&lt;')}>", html))


def as_svg_file(svg: Element) -> str:
    svg.set("xmlns", "http://www.w3.org/2000/svg")
    return printable(tostring(svg, encoding="unicode")) + "\n"


def _spelt(value: str | float) -> str:
    return value if isinstance(value, str) else f"{round(value, 2):g}"
