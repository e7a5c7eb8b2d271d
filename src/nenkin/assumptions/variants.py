"""The population and labour assumptions of a run."""

from dataclasses import asdict, dataclass
from typing import Literal

Level = Literal["low", "medium", "high"]
Labour = Literal["progress", "gradual", "current"]
# Pairs of a year and its value, in the order of the years. Straight lines join them.
ByYear = tuple[tuple[int, float], ...]
Assumed = float | ByYear

# The three parts of a population, each with the setting that gives it as a number.
NUMBER_SETTINGS = {
    "fertility": "total_fertility",
    "mortality": "extra_life_years",
    "migration": "net_migration",
}
# Each official variant's net inflow of foreigners (外国人の入国超過数), in persons a year up to 2040.
NET_MIGRATION: dict[Level, float] = {"low": 69_000, "medium": 164_000, "high": 250_000}


@dataclass(frozen=True, repr=False)
class Variants:
    """A number replaces its part's variant from its first year on. See docs/method/population.md."""

    fertility: Level = "medium"
    mortality: Level = "medium"
    migration: Level = "medium"
    labour: Labour = "gradual"
    total_fertility: Assumed | None = None
    # By year, each year takes the life table of the outlook that adds so many years by 2070.
    extra_life_years: Assumed | None = None
    net_migration: Assumed | None = None

    @property
    def official_base(self) -> "Variants":
        """Return the official population from which this one is projected.

        Of several variants it keeps the one whose effect is the hardest to predict.
        """
        if self.migration != "medium":
            return Variants(migration=self.migration, labour=self.labour)
        if self.fertility != "medium":
            return Variants(fertility=self.fertility, labour=self.labour)
        return Variants(mortality=self.mortality, labour=self.labour)

    @property
    def is_official(self) -> bool:
        """Say whether it is one of the seven populations that have files of their own."""
        return self == self.official_base

    def __repr__(self) -> str:
        """Numbers that are not given are left out, which keeps the digests of the sample's stored results."""
        given = (f"{name}={value!r}" for name, value in asdict(self).items() if value is not None)
        return f"Variants({', '.join(given)})"
