"""How a value is shown. It stands apart from the charts, which a plain run does not load."""

from dataclasses import dataclass

from nenkin.text.words import Language, Text


@dataclass(frozen=True)
class Unit:
    """A value is shown times `factor`, with `decimals` digits where it is printed in full."""

    label: Text = ""
    factor: float = 1.0
    decimals: int = 2
    # Whether thousands are set apart, as they are not in a year.
    grouped: bool = True
    # The factor and the decimals in Japanese, where it counts in 万 and English in millions.
    japanese: tuple[float, int] | None = None

    def spoken(self, language: Language) -> "Unit":
        if language != "ja" or self.japanese is None:
            return self
        return Unit(self.label, *self.japanese, self.grouped)
