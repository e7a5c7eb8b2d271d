"""The codes by which the programs are told of the variants and the options."""

from collections.abc import Iterable
from dataclasses import dataclass

from nenkin.assumptions.variants import Variants

# For each option that the programs know: the field of `Codes` that it sets, and its code there.
OPTION_CODES = {
    **{f"coverage-{extent}": ("coverage", extent) for extent in range(1, 6)},
    "contribution-45-years": ("extended", 1),
    "no-earnings-test": ("no_earnings_test", 1),
    "pay-cap-750": ("pay_cap", 1),
    "pay-cap-830": ("pay_cap", 2),
    "pay-cap-980": ("pay_cap", 3),
    "aligned-adjustment": ("aligned", 1),
    "no-carry-over": ("no_carry_over", 1),
    "no-nominal-floor": ("no_nominal_floor", 1),
}
_POPULATION_ORDER = ("medium", "high", "low")
_MIGRATION_ORDER = ("medium", "low", "high")
LABOUR_ORDER = ("progress", "gradual", "current")


@dataclass(frozen=True)
class Codes:
    """Every code counts from 0, which is the medium variant or current law. Some programs add to it."""

    fertility: int
    mortality: int
    migration: int
    labour: int
    coverage: int = 0
    extended: int = 0
    no_earnings_test: int = 0
    pay_cap: int = 0
    aligned: int = 0
    no_carry_over: int = 0
    no_nominal_floor: int = 0

    @property
    def life_table(self) -> str:
        return "MHL"[self.mortality]


def codes_of(variants: Variants, options: Iterable[str]) -> Codes:
    return Codes(
        fertility=_POPULATION_ORDER.index(variants.fertility),
        mortality=_POPULATION_ORDER.index(variants.mortality),
        migration=_MIGRATION_ORDER.index(variants.migration),
        labour=LABOUR_ORDER.index(variants.labour),
        **dict(OPTION_CODES[option] for option in options),
    )
