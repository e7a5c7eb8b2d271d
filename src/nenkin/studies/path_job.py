"""What a worker does for one path: every stage that depends on the economy, and the path's own balance."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.rules import Rules
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, Floats
from nenkin.model.stages.all_inputs import Inputs
from nenkin.model.stages.employee_accounts.output import ACCOUNT_SCHEME, MODEL_YEAR
from nenkin.pipeline import Prepared, Projection, headline_of, prepare
from nenkin.pipeline.benefits import project_benefits
from nenkin.pipeline.chain import balance_benefits
from nenkin.pipeline.results.tabulate import RATES
from nenkin.pipeline.results.verdict import PARTS, is_balanced
from nenkin.pipeline.workers import Workers
from nenkin.studies.economies import Rates
from nenkin.studies.job import Outcome, Work, WorkTogether
from nenkin.studies.journal import FLOAT
from nenkin.studies.stored import FIGURES

_ECONOMY_SERIES = ("inflation", "real_wage_growth", "real_return", "price_index", "real_wage_index")


@dataclass(frozen=True, eq=False)
class PathJob:
    inputs: Inputs
    rules: Rules
    # The scenario's own.
    economy: Economy

    def begin(self) -> Work:
        return WorkTogether(self._run)

    @cached_property
    def _prepared(self) -> Prepared:
        return prepare(self.inputs, self.rules, Workers(1))

    def _run(self, paths: Sequence[Rates | None]) -> list[Outcome]:
        economies = [rates.applied_to(self.economy) if rates else self.economy for rates in paths]
        projected = project_benefits(self._prepared, economies)
        return [_outcome(balance_benefits(self._prepared, benefits)) for benefits in projected]


def _outcome(projection: Projection) -> Outcome:
    series = np.array([*_model_series(projection), *_economy_series(projection.economy)], FLOAT)
    return Outcome(figures_of(projection), series.tobytes())


def figures_of(projection: Projection) -> dict[str, Any]:
    headline = headline_of(projection)
    headline["balanced"] = all(is_balanced(headline, part) for part in PARTS)
    return {name: headline[name] for name in FIGURES}


def series_names(rules: Rules) -> tuple[str, ...]:
    """Of the yearly figures that an outcome holds, each for the years of a result."""
    accounts = ("unified",) if rules.switch("balance.aligned") else ("employees", "national")
    return (*RATES, *(f"reserve_ratio_{account}" for account in accounts), *_ECONOMY_SERIES)


def _model_series(projection: Projection) -> list[Floats]:
    accounts = projection.employee_accounts
    ratios = [accounts.accounts.reserve_ratio[ACCOUNT_SCHEME.at("all")]]
    if not projection.rules.switch("balance.aligned"):
        ratios.append(projection.basic.account.reserve_ratio)
    return [
        *(getattr(accounts.replacement, name)[MODEL_YEAR.part(RESULT_YEAR)] for name in RATES),
        *(ratio[ACCOUNT_YEAR.part(RESULT_YEAR)] for ratio in ratios),
    ]


def _economy_series(economy: Economy) -> list[Floats]:
    """The indices are 1 in the year before a result's first."""
    rates = [
        series[ECONOMY_YEAR.part(RESULT_YEAR)]
        for series in (economy.inflation, economy.real_wage_growth, economy.real_return_employees)
    ]
    return [*rates, *np.cumprod(1 + np.array(rates[:2]), axis=1)]
