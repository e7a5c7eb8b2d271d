"""What a worker does for one path: every stage that depends on it, and its balance or its reviews."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, islice
from typing import Any, NamedTuple

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR, Economy
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.variants import Variants
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, Floats
from nenkin.model.stages.all_inputs import Inputs
from nenkin.model.stages.employee_accounts.output import MODEL_YEAR
from nenkin.pipeline import Prepared, Projection, prepare
from nenkin.pipeline.benefits import ECONOMIES_AT_ONCE, Benefits, project_benefits
from nenkin.pipeline.chain import balance_benefits
from nenkin.pipeline.results.tabulate import RATES
from nenkin.pipeline.workers import Workers
from nenkin.studies.figures import figures_of, reserve_ratio_names, reserve_ratios
from nenkin.studies.in_payment import pensions_in_payment
from nenkin.studies.job import Outcome, Work, WorkTogether
from nenkin.studies.journal import FLOAT
from nenkin.studies.path_sources import OnePath
from nenkin.studies.population_risk import Populations
from nenkin.studies.reviews.decision import Decision
from nenkin.studies.reviews.holding import hold_reviews, solved_slides
from nenkin.studies.reviews.schedule import economy_as_seen

_ECONOMY_SERIES = ("inflation", "real_wage_growth", "real_return", "price_index", "real_wage_index")
_Projected = Iterator[tuple[Prepared, Benefits]]


class _Case(NamedTuple):
    """The assumptions of one projection. A population of None is the scenario's own."""

    economy: Economy
    population: Variants | None


@dataclass(frozen=True, eq=False)
class PathJob:
    inputs: Inputs
    rules: Rules
    # The scenario's own.
    economy: Economy
    # With none, each path is balanced once, with knowledge of its whole future.
    review_years: range = range(0)
    # Only where a part of the population is drawn.
    populations: Populations | None = None

    def begin(self) -> Work:
        return WorkTogether(self._run)

    @cached_property
    def _prepared(self) -> Prepared:
        return prepare(self.inputs, self.rules, Workers(1))

    @cached_property
    def _plain_decision(self) -> Decision:
        (benefits,) = project_benefits(self._prepared, [self.economy])
        return Decision.of(solved_slides(self._prepared, benefits, self.rules))

    def _run(self, paths: Sequence[OnePath]) -> list[Outcome]:
        """The projections of all the paths form one queue, from which each path takes its own in turn."""
        runs = (run for path in paths for run in (path, *path.alone.values()))
        projected = self._projected(case for run in runs for case in self._cases(run))
        return [self._outcome(path, projected) for path in paths]

    def _cases(self, path: OnePath) -> Iterator[_Case]:
        """Return what each review assumes, and last the path itself."""
        economy = path.rates.applied_to(self.economy) if path.rates else self.economy

        def population(*known_until: int) -> Variants | None:
            if self.populations is None or path.departure is None:
                return None
            return self.populations.variants_of(path.departure, *known_until)

        for year in self.review_years:
            yield _Case(economy_as_seen(year, economy, self.economy), population(year - 1))
        yield _Case(economy, population())

    def _projected(self, cases: Iterable[_Case]) -> _Projected:
        """Successive cases with one population share its preparation."""
        for population, group in groupby(cases, key=lambda case: case.population):
            yield from _in_batches(self._prepared_for(population), (case.economy for case in group))

    def _prepared_for(self, population: Variants | None) -> Prepared:
        if population is None or self.populations is None:
            return self._prepared
        return prepare(self.populations.model.inputs_for(population), self.rules, Workers(1))

    def _outcome(self, path: OnePath, projected: _Projected) -> Outcome:
        figures, series = self._next_run(projected)
        figures |= path.departure._asdict() if path.departure else {}
        for risk in path.alone:
            figures[alone_column(risk)] = self._next_run(projected)[0]["replacement_total"]
        return Outcome(figures, series)

    def _next_run(self, projected: _Projected) -> tuple[dict[str, Any], bytes]:
        """Only the figures and the series are kept, since a projection holds on to its whole preparation."""
        if self.review_years:
            projection, figures = hold_reviews(self._plain_decision, self.review_years, projected)
        else:
            projection = balance_benefits(*next(projected))
            figures = figures_of(projection)
        yearly = *_model_series(projection), *_economy_series(projection.economy)
        series = np.concatenate([*yearly, pensions_in_payment(projection).ravel()], dtype=FLOAT)
        return figures, series.tobytes()


def _in_batches(prepared: Prepared, economies: Iterator[Economy]) -> _Projected:
    """Only one batch is in memory at a time."""
    while some := list(islice(economies, ECONOMIES_AT_ONCE)):
        yield from ((prepared, benefits) for benefits in project_benefits(prepared, some))


def alone_column(risk: str) -> str:
    """Return the name of a path's final rate under one risk alone."""
    return f"replacement_total_{risk}_alone"


def series_names(rules: Rules) -> tuple[str, ...]:
    """Of the yearly figures that an outcome holds, each for the years of a result.

    The pensions in payment follow them.
    """
    return (*RATES, *reserve_ratio_names(rules), *_ECONOMY_SERIES)


def _model_series(projection: Projection) -> list[Floats]:
    rates = projection.employee_accounts.replacement
    return [
        *(getattr(rates, name)[MODEL_YEAR.part(RESULT_YEAR)] for name in RATES),
        *(ratio[ACCOUNT_YEAR.part(RESULT_YEAR)] for ratio in reserve_ratios(projection).values()),
    ]


def _economy_series(economy: Economy) -> list[Floats]:
    """The indices are 1 in the year before a result's first."""
    rates = [
        series[ECONOMY_YEAR.part(RESULT_YEAR)]
        for series in (economy.inflation, economy.real_wage_growth, economy.real_return_employees)
    ]
    return [*rates, *np.cumprod(1 + np.array(rates[:2]), axis=1)]
