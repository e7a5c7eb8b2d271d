"""What a career earns (裁定), as multiples of one full basic pension and of the model husband's pension."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from nenkin.analyses.household.people import YEAR_COUNTS, Person, average_pay
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.rules.pension_age import claim_delay, pension_age, standard_age
from nenkin.axes import Floats, Integers
from nenkin.model.stages.balancing.terms import MONTHS

# An exempt year has earned the higher credit since this fiscal year.
_HIGHER_CREDIT_YEAR = 2009


@dataclass(frozen=True, eq=False)
class Career:
    """One person's career for each of some years of birth. Arrays broadcast against those years."""

    person: Person
    birth_year: Integers
    rules: Rules

    @cached_property
    def pension_age(self) -> Integers:
        return pension_age(self.rules, self.birth_year)

    @cached_property
    def claim_age(self) -> Integers:
        """A higher pension age moves every claim later, unless the rules let people claim as today."""
        today = int(self.person.claim_age or standard_age(self.rules))
        return today + claim_delay(self.rules, self.birth_year)

    @property
    def paid_share_of_record(self) -> float:
        """Employee years outside the contribution period fill its gaps, as the transitional addition does."""
        person = self.person
        paid = person.employee_years + person.category1_years + person.category3_years
        return min(paid / self._full_record, 1)

    def basic_pensions(self, added_years: Any) -> Floats:
        """The years that a longer contribution period adds are credited in the same share as the others."""
        rules, full = self.rules, self._full_record
        working_life = self.birth_year + rules.integer("insured.first_age")
        early = np.clip((_HIGHER_CREDIT_YEAR - working_life) / full, 0, 1)
        credit = early * rules.number("national.exempt_credit_before") + (1 - early) * rules.number(
            "national.exempt_credit_since"
        )
        share = np.minimum(self.paid_share_of_record + credit * self.person.exempt_years / full, 1)
        before_claim = np.minimum(
            added_years, self._adjusted_until - rules.integer("insured.ordinary_end_age")
        )
        years = full + added_years + self._adjustment(1.0) * (full + before_claim)
        return np.asarray(self._qualifies * share * years / full)

    def earnings_pensions(self, age: Any, model_pension: Any, year: Any) -> Floats:
        """What has been earned by an age, before the earnings test of that age.

        `model_pension` is the model husband's in the `year` of the award, in yen at the wages of 2024. It
        decides how much of a deferred pension the test would have suspended: that part is not increased.
        """
        deferred = self._in_model_careers(self.pension_age) * model_pension
        working = self._worked_by(self.claim_age) - self._worked_by(self.pension_age)
        suspended = self.suspended_share(deferred, year) * np.maximum(working, 0)
        increased = 1 - suspended / np.maximum(self.claim_age - self.pension_age, 1)
        adjustment = self._adjustment(increased) * self._in_model_careers(self._adjusted_until)
        return np.asarray(self._qualifies * (self._in_model_careers(age) + adjustment))

    def suspended_share(self, pension: Any, year: Any) -> Floats:
        """What the earnings test (在職老齢年金) takes in a year of a monthly pension at 2024 wages."""
        rules = self.rules
        excess = self.person.pay / MONTHS + pension - rules.series("earnings_test.threshold", year)
        suspended = np.clip(rules.number("claiming.earnings_test_taper") * excess, 0, pension)
        in_force = 1 - rules.series("earnings_test.lifted_share", year)
        return np.asarray(in_force * suspended / np.maximum(pension, 1))

    def employed_share(self, age: Any) -> Floats:
        """The part of the year from this birthday to the next that is spent as an employee."""
        return self._worked_by(age + 1) - self._worked_by(age)

    @property
    def _full_record(self) -> int:
        return self.rules.integer("national.full_record_years")

    @property
    def _qualifies(self) -> bool:
        years: float = sum(getattr(self.person, name) for name in YEAR_COUNTS)
        return years >= self.rules.number("households.qualifying_years")

    @property
    def _adjusted_until(self) -> Integers:
        """Only the years before both the claim and the pension age take the reduction or the increase."""
        return np.minimum(self.claim_age, self.pension_age)

    def _adjustment(self, increased_share: Any) -> Floats:
        """The reduction for an early claim (繰上げ), or the increase for a late one (繰下げ)."""
        rules = self.rules
        before, since = rules.labelled(
            "employee_benefits.early_reduction_per_month", ("before_2022", "from_2022")
        )
        reduction = np.where(
            self.birth_year < rules.integer("employee_benefits.reduction_rule_birth_year"), before, since
        )
        increase = rules.number("employee_benefits.late_claim_monthly_increase") * increased_share
        months = MONTHS * (self.claim_age - self.pension_age)
        return np.asarray(months * np.where(months < 0, reduction, increase))

    def _worked_by(self, age: Any) -> Floats:
        return np.asarray(np.minimum(np.maximum(age - self.person.work_from, 0), self.person.employee_years))

    def _in_model_careers(self, age: Any) -> Floats:
        model_years = self.rules.integer("employee_accounts.model_years")
        insured = self._worked_by(np.minimum(age, self.rules.integer("insured.employees_end_age")))
        return self.person.pay / average_pay() * insured / model_years
