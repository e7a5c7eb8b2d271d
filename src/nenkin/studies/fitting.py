"""Fit the process to a history of prices and wages."""

from itertools import combinations
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from nenkin.assumptions.economy_file import means_of
from nenkin.assumptions.economy_headings import LIMITS, PRICES, WAGES
from nenkin.assumptions.rate_table import RATE_COLUMNS, read_rate_table, read_rates
from nenkin.axes import Floats
from nenkin.errors import InputError, collected_warnings
from nenkin.files.headed_table import HeadedTable, Row
from nenkin.studies.process import Process

if TYPE_CHECKING:
    from pandas import DataFrame

_YEARS = range(1800, 2801)
_FEWEST_YEARS = 10
_ROUNDING = 1e-9


def fit_process(
    history: "str | PathLike[str] | DataFrame",
    *,
    smoothing: float = 100.0,
    trend: tuple[float, float] | None = None,
) -> Process:
    """The parameters that fit a table of `year`, `inflation_pct` and `real_wage_growth_pct`.

    The trend of prices is their Hodrick-Prescott filter with this `smoothing`, and real wages have a constant
    trend growth. `trend` gives known growth rates for the two instead, as fractions. With a column
    `real_return_pct`, the return's deviation and correlations are fitted too.
    """
    if not 0 < smoothing <= 1e8:
        raise InputError(f"smoothing must be above 0 and at most 1e8, not {smoothing!r}.")
    if trend is not None and not (np.shape(trend) == (2,) and all(abs(rate) < 0.5 for rate in trend)):
        raise InputError(f"trend must be two fractions, such as (0.02, 0.016), not {trend!r}.")
    table = _table_of(history)
    (given,) = read_rates([table.rows], _YEARS)
    real = zip(LIMITS, given.real_percent().T / 100, strict=True)
    by_column = {column: series for column, series in real if not np.isnan(series).any()}
    if absent := [column for column in (PRICES, WAGES) if column not in by_column]:
        raise InputError(f"{table.file}: a fit takes prices and wages, and the header lacks {absent[0]}.")
    rates = list(by_column.values())
    if len(table.rows) < _FEWEST_YEARS:
        raise InputError(f"{table.file}: a fit takes {_FEWEST_YEARS} years or more, not {len(table.rows)}.")
    for column, series in by_column.items():
        if np.ptp(series) < _ROUNDING:
            raise InputError(f"{table.file}: {column} never varies, so nothing can be fitted to it.")
    prices, wages = (np.concatenate(([0], np.log1p(series).cumsum())) for series in rates[:2])
    if trend is None:
        price_trend, wage_trend = filtered_trend(prices, smoothing), np.linspace(0, wages[-1], len(wages))
    else:
        price_trend, wage_trend = np.outer(np.log1p(trend), np.arange(len(prices), dtype=np.float64))
    price_reversion, price_shocks = regress(prices, price_trend)
    wage_reversion, wage_shocks = regress(wages, wage_trend)
    shocks = np.array([price_shocks, wage_shocks, *(series - series.mean() for series in rates[2:])])
    try:
        return Process(price_reversion=price_reversion, wage_reversion=wage_reversion, **_spread(shocks))
    except InputError as error:
        raise InputError(f"{table.file}: the fit cannot be used: {error}") from None


def history_means(history: Path) -> dict[str, float]:
    """The years of a history and its mean rates, in per cent. A fit does not carry them into the paths."""
    with collected_warnings():
        (given,) = read_rates([read_rate_table(history).rows], _YEARS)
        return means_of(given.first_year, given.real_percent())


def _spread(shocks: Floats) -> dict[str, Any]:
    """The deviations and correlations. Each series has given a degree of freedom to its reversion or mean."""
    covariance = shocks @ shocks.T / (shocks.shape[1] - 1)
    sd = np.sqrt(covariance.diagonal())
    correlation = np.clip(covariance / np.outer(sd, sd), -1, 1)
    names = list(enumerate(("price", "wage", "return")[: len(shocks)]))
    return {f"{name}_sd": sd[at] for at, name in names} | {
        f"{one}_{other}_correlation": correlation[row, column]
        for (row, one), (column, other) in combinations(names, 2)
    }


def regress(log_index: Floats, log_trend: Floats) -> tuple[float, Floats]:
    """ν and the shocks ε in X'/X − 1 − g = ν·(X*'/X − 1 − g) + ε, by least squares with no intercept."""
    trend_growth = np.expm1(np.diff(log_trend))
    excess = np.expm1(np.diff(log_index)) - trend_growth
    pull = np.expm1(log_trend[1:] - log_index[:-1]) - trend_growth
    reversion = float(pull @ excess / (pull @ pull))
    return reversion, excess - reversion * pull


def filtered_trend(series: Floats, smoothing: float) -> Floats:
    """The Hodrick-Prescott trend."""
    identity = np.eye(len(series))
    bend = np.diff(identity, 2, axis=0)
    return np.linalg.solve(identity + smoothing * bend.T @ bend, series).astype(np.float64)


def _table_of(history: "str | PathLike[str] | DataFrame") -> HeadedTable:
    if isinstance(history, str | PathLike):
        return read_rate_table(Path(history))
    names = [name for name in ("year", *RATE_COLUMNS) if name in getattr(history, "columns", ())]
    if "year" not in names or len(names) < 3:
        raise InputError(
            f"the history must be a file or a DataFrame, with the columns year, {PRICES}, {WAGES}."
        )
    positions = {name: at for at, name in enumerate(names)}
    cells = history[list(positions)].to_numpy(dtype=str).tolist()
    if not cells:
        raise InputError("the history has no rows.")
    rows = [Row("the history", positions, line, row) for line, row in enumerate(cells, start=1)]
    return HeadedTable("the history", tuple(positions), rows)
