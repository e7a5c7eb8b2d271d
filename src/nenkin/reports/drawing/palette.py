"""Colours. The series follow Okabe and Ito's set for colour-blind readers, darkened for a white page."""

INK, MUTED, RULE, PAPER = "#1c2733", "#566270", "#e2e6eb", "#ffffff"
_SERIES = ("#0b62a4", "#d55e00", "#00876c", "#a8508f", "#3f9fd6", "#8a6d00", "#5b45b8", "#66707a")
RISE, FALL, TOTAL = _SERIES[0], _SERIES[1], _SERIES[-1]
COLOURS = len(_SERIES)


def series_colour(number: int) -> str:
    return _SERIES[number % COLOURS]


def tint(colour: str, strength: float) -> str:
    """White at strength 0, and the colour itself at 1."""
    return "#" + bytes(round(255 - (255 - part) * strength) for part in bytes.fromhex(colour[1:])).hex()
