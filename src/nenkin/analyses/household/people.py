"""The households whose pensions are shown: the built-in ones, and those that a user describes."""

import math
from dataclasses import dataclass

from nenkin.assumptions.rules import current_law
from nenkin.axes import ages
from nenkin.errors import InputError
from nenkin.model.stages.balancing.terms import MONTHS

MODEL_COUPLE = "model_couple"
KINDS = ("one_earner_couple", "single_employee", "two_earners", "self_employed")
# In per cent of men's average pay.
PAY_LEVELS = (50, 100, 150, 200)
YEAR_COUNTS = ("employee_years", "category1_years", "category3_years", "exempt_years")
_WORK_AGE = ages(15, 80)


@dataclass(frozen=True)
class Person:
    """One career. Years that are in none of the four counts are unpaid, and earn nothing."""

    # Yen a year with bonuses, at the wages of 2024. It follows average wages throughout.
    pay: float = 0.0
    # Those from age 70 earn no pension, and count only for the earnings test.
    employee_years: float = 0.0
    # The years in which the national premium is paid in full.
    category1_years: float = 0.0
    category3_years: float = 0.0
    # The years of full exemption from the premium (全額免除).
    exempt_years: float = 0.0
    # The age at which the employee years end. By default they begin at 20.
    work_until: float | None = None
    # Under today's pension age. By default it is 65.
    claim_age: int | None = None

    def __post_init__(self) -> None:
        law = current_law()
        for name in ("pay", *YEAR_COUNTS):
            if not (math.isfinite(value := getattr(self, name)) and value >= 0):
                raise InputError(f"{name} must be a number that is not negative, not {value}.")
        highest = law.number("households.highest_pay")
        if self.employee_years and not 0 < self.pay <= highest:
            raise InputError(
                f"an employee's pay must be above 0 and at most {highest:,.0f} yen a year, which is the "
                f"highest pensionable pay, not {self.pay:,.0f}."
            )
        if self.employee_years and not _WORK_AGE.first <= self.work_from < self.work_end <= _WORK_AGE.last:
            raise InputError(
                f"the employee years must lie between the ages of {_WORK_AGE.first} and {_WORK_AGE.last}, "
                f"and these run from {self.work_from:g} to {self.work_end:g}."
            )
        first, end = law.integer("insured.first_age"), law.integer("insured.ordinary_end_age")
        others = self.category1_years + self.category3_years + self.exempt_years
        if (years := others + max(min(self.work_end, end) - max(self.work_from, first), 0)) > end - first:
            raise InputError(
                f"there are {end - first} years from age {first} to {end}, not {years:g}. If the employee "
                "years begin later, give work_until."
            )
        earliest, latest = law.labelled("claiming.ages", ("first", "last"))
        if self.claim_age is not None and self.claim_age not in range(int(earliest), int(latest) + 1):
            raise InputError(
                f"claim_age must be a whole age from {earliest:g} to {latest:g}, not {self.claim_age:g}."
            )

    @property
    def work_end(self) -> float:
        usual = current_law().integer("insured.first_age") + self.employee_years
        return usual if self.work_until is None else self.work_until

    @property
    def work_from(self) -> float:
        return self.work_end - self.employee_years


@dataclass(frozen=True)
class Household:
    """Its members are born in the same year."""

    name: str
    persons: tuple[Person, ...]
    # Whether they go on paying in the years that a longer contribution period adds.
    pays_added_years: bool = True

    def __post_init__(self) -> None:
        if not self.persons:
            raise InputError(f"the household {self.name} has no persons.")

    @property
    def pay(self) -> float:
        return sum(person.pay for person in self.persons)


def average_pay() -> float:
    """Men's, in yen a year at the wages of 2024."""
    return MONTHS * current_law().number("employee_accounts.model_wage")


def household_of(kind: str, pay: float, claim_age: int | None = None, name: str | None = None) -> Household:
    """One of KINDS with a full record, in which each earner has this pay."""
    years = current_law().integer("employee_accounts.model_years")
    if kind not in KINDS:
        raise InputError(f"the kind of household must be one of {', '.join(KINDS)}, not {kind!r}.")
    category = "category1_years" if kind == "self_employed" else "employee_years"
    persons = [Person(pay, claim_age=claim_age, **{category: years})] * (2 if kind == "two_earners" else 1)
    if kind == "one_earner_couple":
        persons.append(Person(category3_years=years, claim_age=claim_age))
    return Household(name or kind, tuple(persons))


def model_couple() -> Household:
    """The statute's household (モデル世帯). It keeps its 40 years, as the replacement rate does."""
    couple = household_of("one_earner_couple", average_pay())
    return Household(MODEL_COUPLE, couple.persons, pays_added_years=False)


def built_in_households() -> list[Household]:
    at_levels = (
        household_of(kind, average_pay() * level / 100, name=f"{kind}_{level}")
        for kind in KINDS
        for level in PAY_LEVELS
    )
    return [model_couple(), *at_levels]
