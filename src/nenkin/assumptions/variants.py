"""The population and labour assumptions of a run: all that chooses input files, besides the economy."""

from dataclasses import dataclass
from typing import Literal

Level = Literal["low", "medium", "high"]
Labour = Literal["progress", "gradual", "current"]


@dataclass(frozen=True)
class Variants:
    fertility: Level = "medium"
    mortality: Level = "medium"
    migration: Level = "medium"
    labour: Labour = "gradual"
