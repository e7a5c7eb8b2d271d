"""Ono's stylised scheme on a population: what it pays, collects and owes, before any adjustment."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nenkin.axes import Axis, Floats


@dataclass(frozen=True, eq=False)
class Stationary:
    """The population that a year's survival and pay would keep up for ever. The last axis is the age."""

    age: Floats
    survival: Floats  # l
    earnings: Floats  # A W
    retired: Floats  # R
    pension_age: float  # r
    growth: float  # δ
    shortfall: float  # φ

    @cached_property
    def contributors(self) -> Floats:
        return self.survival * np.exp(-self.growth * self.age) * self.earnings

    @cached_property
    def pensioners(self) -> Floats:
        decay = self.growth * self.age + self.shortfall * (self.age - self.pension_age)
        return self.survival * np.exp(-decay) * self.retired

    def mean_age(self, weight: Floats) -> Floats:
        return (weight * self.age).sum(axis=-1) / weight.sum(axis=-1)

    def turnover_duration(self) -> Floats:
        return self.mean_age(self.pensioners) - self.mean_age(self.contributors)

    def contribution_rate(self, replacement: Floats | float) -> Floats:
        return replacement * self.pensioners.sum(axis=-1) / self.contributors.sum(axis=-1)


@dataclass(frozen=True, eq=False)
class Scheme:
    """Tables are by year and age. A pension follows wages until it is drawn, and then prices."""

    year: Axis
    age: Axis
    population: Floats
    death_rate: Floats
    # For each head of the population, at the first year's wages. None from the pension age.
    earnings: Floats
    wage_growth: Floats
    inflation: Floats
    accrual: float
    pension_age: int
    growth: float

    @cached_property
    def retired(self) -> Floats:
        return (self.age.values >= self.pension_age).astype(np.float64)

    @cached_property
    def pay(self) -> Floats:
        wage_index = np.cumprod(1 + self.wage_growth) / (1 + self.wage_growth[0])
        return self.earnings * wage_index[:, np.newaxis]

    @cached_property
    def shortfall(self) -> float:
        """The valuations take the mean of all years, so that a cycle does not move the basis."""
        return float(np.log((1 + self.wage_growth) / (1 + self.inflation)).mean())

    @cached_property
    def stationary(self) -> Stationary:
        survival = np.cumprod(np.insert(1 - self.death_rate[:, :-1], 0, 1, axis=1), axis=1, dtype=np.float64)
        age = self.age.values.astype(np.float64)
        return Stationary(
            age, survival, self.earnings, self.retired, self.pension_age, self.growth, self.shortfall
        )

    @cached_property
    def theoretical_rate(self) -> Floats:
        return self.stationary.contribution_rate(self.accrual * self.earnings.sum(axis=1))

    @cached_property
    def annuity(self) -> Floats:
        """The value of a pension of one, as it stands accrued or in payment."""
        return self.value_of(np.broadcast_to(self.retired, self.pay.shape), self.shortfall * self.retired)

    def value_of(self, flow: Floats, shortfall: Floats | float = 0.0) -> Floats:
        """To a person of each age, of this year's flow and later ones, discounted at wage growth plus δ."""
        kept = (1 - self.death_rate) * np.exp(-self.growth - shortfall)
        value = np.array(flow)
        for at in reversed(range(len(self.age) - 1)):
            value[:, at] += kept[:, at] * value[:, at + 1]
        return value

    def opening_pension(self) -> Floats:
        """As if the first year's pay by age, and the mean shortfall, had always held."""
        accrued = self.accrual * (np.cumsum(self.pay[0]) - self.pay[0])
        return accrued * np.exp(-self.shortfall * np.maximum(self.age.values - self.pension_age, 0))

    def next_pension(self, pension: Floats, row: int) -> Floats:
        """A head's pension by age in the year after that of `row`."""
        index = 1 + np.where(self.retired, self.inflation[row + 1], self.wage_growth[row + 1])
        return np.append(0.0, ((pension + self.accrual * self.pay[row]) * index)[:-1])
