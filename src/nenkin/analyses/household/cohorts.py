"""A run's figures along the lives of some cohorts, and a household's pension and contributions on them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nenkin.analyses.household.awards import Career
from nenkin.analyses.household.contributions import Dues, dues_of, own_contributions
from nenkin.analyses.household.people import Household, Person, average_pay
from nenkin.analyses.run_series import RunSeries, is_result_year, result_row
from nenkin.assumptions.rules.contribution_period import cohort_added_years
from nenkin.assumptions.rules.pension_age import new_pensioners_age
from nenkin.assumptions.rules.slides import PARTS
from nenkin.axes import RESULT_YEAR, Floats, Integers, ages
from nenkin.errors import InputError
from nenkin.model.indexation.cohorts import predecessors
from nenkin.model.indexation.output import REVISION_AGE
from nenkin.model.stages.employee_accounts.later_award import lag_at_age
from nenkin.model.stages.insured.output import INSURED_AGE

MODEL_AGE = 65
LIFE_AGE = ages(60, 100)
# Those who reach 65 in a result's years.
BIRTH_YEARS = range(RESULT_YEAR.first - MODEL_AGE, RESULT_YEAR.last - MODEL_AGE + 1)
# With today's pensioners, as far as they have the same accrual rate.
ALL_BIRTH_YEARS = range(1946, BIRTH_YEARS.stop)


class Pension(NamedTuple):
    """Nominal yen a month by year of birth and LIFE_AGE, which is zero before the claim."""

    basic: Floats
    earnings: Floats
    total: Floats
    # By year of birth: the age of the household's first claim, and that of its last.
    first_claim: Integers
    last_claim: Integers


class _Member(NamedTuple):
    basic: Floats
    earnings: Floats
    claim_age: Integers
    contributions: Floats


@dataclass(frozen=True, eq=False)
class Cohorts:
    run: RunSeries
    birth_years: Sequence[int] = BIRTH_YEARS
    _members: dict[tuple[Person, bool], _Member] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        allowed = ALL_BIRTH_YEARS
        if wrong := [year for year in self.birth_years if year not in allowed]:
            raise InputError(
                f"a year of birth must lie between {allowed[0]} and {allowed[-1]}, not {wrong[0]}."
            )

    @cached_property
    def birth(self) -> Integers:
        """As a column, against which ages broadcast."""
        return np.array(self.birth_years, dtype=np.int64)[:, np.newaxis]

    @cached_property
    def year(self) -> Integers:
        return self.birth + LIFE_AGE.values

    @cached_property
    def is_projected(self) -> NDArray[np.bool_]:
        return is_result_year(self.year)

    @cached_property
    def prices(self) -> Floats:
        return self.run.prices[self._rows]

    @cached_property
    def net_share(self) -> Floats:
        """A month's nominal net pay in each year, for each yen of yearly pay at the wages of 2024."""
        return self.run.by_year("replacement", "net_wage")[self._rows] / average_pay()

    @cached_property
    def years_lived(self) -> Floats:
        """The expected part of each year of age that is lived, by one who is alive at 65 and in 2024.

        The last age takes all later years too.
        """
        rates = self.run.by_year_and_age("population", "death_rate", INSURED_AGE)
        dying = rates[self._rows, LIFE_AGE.values - INSURED_AGE.first]
        dying = dying * ((LIFE_AGE.values >= MODEL_AGE) & (self.year >= RESULT_YEAR.first))
        alive = np.cumprod(np.insert(1 - dying[:, :-1], 0, 1, axis=1), axis=1)
        lived = alive * (1 - dying / 2)
        lived[:, -1] = alive[:, -1] * (1 / dying[:, -1] - 1 / 2)
        return np.asarray(lived * (self.year >= RESULT_YEAR.first))

    def pension(self, household: Household) -> Pension:
        members = [self._member(person, household.pays_added_years) for person in household.persons]
        claims = np.hstack([member.claim_age for member in members])
        basic, earnings = (np.asarray(sum(getattr(each, part) for each in members)) for part in PARTS)
        return Pension(basic, earnings, basic + earnings, claims.min(axis=1), claims.max(axis=1))

    def contributions(self, household: Household) -> Floats:
        """By year of birth: what its members themselves pay from 2024 on, in yen at 2024 prices."""
        members = [self._member(person, household.pays_added_years) for person in household.persons]
        return np.asarray(sum(member.contributions for member in members))

    def _member(self, person: Person, pays_added_years: bool) -> _Member:
        """Households share many of their members, so each is worked out once."""
        key = person, pays_added_years
        if key not in self._members:
            career, rules = Career(person, self.birth, self.run.rules), self.run.rules
            # An early claim ends the years that a longer contribution period adds.
            before_claim = career.claim_age - rules.integer("insured.ordinary_end_age")
            added = np.minimum(cohort_added_years(rules, self.birth) * pays_added_years, before_claim)
            paid = own_contributions(career, added, self._dues)
            self._members[key] = _Member(*self._own_pension(career, added), career.claim_age, paid)
        return self._members[key]

    def _own_pension(self, career: Career, added_years: Integers) -> tuple[Floats, Floats]:
        """An award is at the model pension's level in its year, or in 2024 if it is earlier."""
        awarded = np.clip(self.birth + career.claim_age, RESULT_YEAR.first, RESULT_YEAR.last)
        row, age, wages = result_row(awarded), LIFE_AGE.values, self.run.wages
        model = dict(zip(PARTS, award_level(self.run, awarded, career.claim_age), strict=True))

        def model_pension(part: str) -> Floats:
            growth = self._growth[part]
            at_claim = np.take_along_axis(growth, career.claim_age - LIFE_AGE.first, axis=1)
            return np.asarray(model[part] / at_claim * growth * (age >= career.claim_age))

        basic = model_pension("basic") * career.basic_pensions(added_years)
        if not career.person.employee_years:
            return basic, np.zeros_like(basic)
        at_2024_wages = model["earnings"] / wages[row]
        earnings = model_pension("earnings") * career.earnings_pensions(age, at_2024_wages, awarded)
        if career.person.work_end > career.claim_age.min():
            suspended = career.suspended_share(earnings / wages[self._rows], self.year)
            earnings *= 1 - suspended * career.employed_share(age)
        return basic, earnings

    @cached_property
    def _rows(self) -> Integers:
        return result_row(self.year)

    @cached_property
    def _dues(self) -> Dues:
        return dues_of(self.run, self.birth)

    @cached_property
    def _growth(self) -> dict[str, Floats]:
        """By year of birth and age: the product of the revisions and slides since 2024."""
        full_amount = self.run.rules.series("pension.full_basic_amount", RESULT_YEAR)[:, np.newaxis]
        growth = {}
        levels = full_amount * self.run.levels[0], self.run.levels[1]
        for part, level, revision in zip(PARTS, levels, self.run.revisions, strict=True):
            step = revision * level / predecessors(level, 1.0)
            step[0] = 1
            column = np.maximum(LIFE_AGE.values - REVISION_AGE.first, 0)
            growth[part] = np.cumprod(step[self._rows, column], axis=1)
        return growth


def award_level(run: RunSeries, year: Integers, claim_age: Integers) -> Floats:
    """For each claim: one of the model couple's basic pensions, and the husband's earnings-related one."""
    shares = np.array([1 / 2, 1])[:, np.newaxis]
    return np.asarray((shares * run.model_pension)[:, result_row(year)] * lag_removed(run, year, claim_age))


def lag_removed(run: RunSeries, year: Integers, claim_age: Integers) -> Floats:
    """A model pension at an age over 67 has had that age's revisions and slides. An earlier claim has not."""
    model_age, row = new_pensioners_age(run.rules, year), result_row(year)
    if model_age.max() <= REVISION_AGE.first:
        return np.ones((len(PARTS), *year.shape))
    own, model = (
        lag_at_age(run.revisions, row, age) * run.levels[:, row, np.maximum(age - REVISION_AGE.first, 0)]
        for age in (np.minimum(claim_age, model_age), model_age)
    )
    return np.asarray(own / model)
