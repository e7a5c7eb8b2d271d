"""Where the paths of a stochastic run come from: a process and a seed, or a user's file."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from nenkin.assumptions.economy_file import means_of
from nenkin.axes import Floats
from nenkin.studies.economies import Rates
from nenkin.studies.population_risk import Departure, draw_departure
from nenkin.studies.process import POPULATION_RISKS, RISKS, Process, draw_rates, risk_alone, risks_of


@dataclass(frozen=True, eq=False)
class OnePath:
    """All that sets one path apart. The default is the scenario itself."""

    rates: Rates | None = None
    departure: Departure | None = None
    # The same path under each risk alone, if the risks' shares are asked for.
    alone: Mapping[str, "OnePath"] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class DrawnPaths:
    process: Process
    seed: int
    assumed: Floats
    by_risk: bool = False

    @property
    def risks(self) -> list[str]:
        return risks_of(asdict(self.process))

    @property
    def settings(self) -> dict[str, Any]:
        """What is not asked for is left out."""
        unused = [RISKS[risk] for risk in POPULATION_RISKS if risk not in self.risks]
        process = {name: value for name, value in asdict(self.process).items() if name not in unused}
        return {"seed": self.seed, "process": process, **({"by_risk": True} if self.by_risk else {})}

    def name(self, number: int) -> str:
        return str(number)

    @np.errstate(all="ignore")
    def rates(self, number: int) -> Rates:
        return Rates.of(self.process.first_year, draw_rates(self.process, self.assumed, self.seed, number))

    def path(self, number: int) -> OnePath:
        alone = {
            risk: replace(self, process=risk_alone(self.process, risk), by_risk=False).path(number)
            for risk in (self.risks if self.by_risk else ())
        }
        return OnePath(self.rates(number), draw_departure(self.process, self.seed, number), alone)


@dataclass(frozen=True, eq=False)
class GivenPaths:
    paths: Sequence[tuple[str, Rates]]
    # Nothing is drawn.
    risks = None
    by_risk = False

    @property
    def settings(self) -> dict[str, Any]:
        digest = hashlib.sha256()
        for name, rates in self.paths:
            digest.update(f"{name!r} {rates.first_year}".encode() + rates.percent.tobytes())
        mean_path = np.mean([rates.percent for _, rates in self.paths], axis=0)
        means = means_of(self.rates(1).first_year, mean_path)
        return {"paths_file_digest": digest.hexdigest(), "paths_file_means": means}

    def name(self, number: int) -> str:
        return self.paths[number - 1][0]

    def rates(self, number: int) -> Rates:
        return self.paths[number - 1][1]

    def path(self, number: int) -> OnePath:
        return OnePath(self.rates(number))
