"""Why the reserves of two runs differ: docs/reference/analyses/gap.md.

Over a century, most of a gap comes from what earlier years did to the later cash flows. Two runs show
enough to divide that among the slide, lagged indexation, the rules and the population.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from nenkin.analyses.frames import Rows, labelled
from nenkin.analyses.reserve_gap import CASH_FLOWS, ECONOMIC_CAUSES, Cause, Factors, effects, factors_of
from nenkin.model.finance.reserve import compound_half_year


class Difference(NamedTuple):
    """In what two runs differ."""

    economy: bool
    # The population, or labour participation.
    people: bool
    # The rules, or anything else.
    rules: bool


def gap_between_runs(
    base: pd.DataFrame, other: pd.DataFrame, differs: Difference, reindexed: pd.DataFrame | None = None
) -> pd.DataFrame:
    """As `gap`, for tables with `return_rate`, `net_outgo_before_slide` and a `revision` before the slide.

    `reindexed` is the other run under the economy of the base, for runs that differ in more than that.
    """
    bases, between = _by_scheme(base), {} if reindexed is None else _by_scheme(reindexed)
    years, parts = sorted(set(other["year"].tolist())), []
    for scheme, actual in _by_scheme(other).items():
        target = bases[scheme]
        if not differs.economy:
            indexed = actual
        elif differs.people or differs.rules:
            indexed = between.get(scheme) or _at_the_wages_of(target, actual)
        else:
            indexed = target
        causes = [Cause(name, switched, target) for name, switched in ECONOMIC_CAUSES.items()]
        causes += [Cause("slide", ("slide",), target), Cause("lagged_indexation", CASH_FLOWS, indexed)]
        if not differs.people and (differs.rules or not differs.economy):
            causes.append(Cause("rules", CASH_FLOWS, target))
        causes.append(Cause("demographic", CASH_FLOWS, target))
        parts.append(labelled(effects(actual, causes, years, compound_half_year), scheme=scheme))
    return pd.concat(parts, ignore_index=True)


def _by_scheme(table: pd.DataFrame) -> dict[str, Factors]:
    return {scheme: factors_of(rows.by_year()) for scheme, rows in Rows(table).groups("scheme")}


def _at_the_wages_of(target: Factors, actual: Factors) -> Factors:
    """An estimate, in which both cash flows have followed the wages of all earlier years at once."""
    level = np.cumprod(np.append(1, (target.wage_factor / actual.wage_factor)[:-1]))
    return replace(actual, contributions=actual.contributions * level, net_outgo=actual.net_outgo * level)
