"""Make one group's pensions in force in the first year, from what its cohorts' careers would have earned."""

import numpy as np

from nenkin.axes import SEX, YEAR, Floats
from nenkin.model.sample import amounts, families
from nenkin.model.sample.careers import Cohorts
from nenkin.model.sample.curves import AGE, AGES, aged, built_up, ramp, ratio
from nenkin.model.sample.population import People
from nenkin.model.stages.employee_benefits.inputs.axes import COMPONENT, DURATION, KIND, KIND_AND_CLASS
from nenkin.model.stages.employee_benefits.inputs.groups import Group
from nenkin.model.stages.employee_benefits.inputs.records import (
    DEPENDANT,
    PENSION_SERVICE_PERIOD,
    PensionerStock,
    Rates,
)

# By AGE: "persons", their years of "service", and yen a year under the labels of COMPONENT.
Pension = dict[str, Floats]

SERVICE = DURATION.values + 0.5
# The former formula and the cohort guarantee, against the current formula: neither binds at first.
GUARANTEES = np.array([0.95, 0.8])
_BORN = YEAR.first - AGES
_LONG_RECORD_YEARS = 20
_LEAST_YEARS = 25
_SURVIVORS_SHARE = 0.75
_WIDOWS_SHARE_OF_FULL = 0.75
# The oldest cohorts earned a third more for each year.
_COHORT_ACCRUAL = amounts.ACCRUAL_RATE * (1 + ramp(_BORN, 1946, 1926) / 3)


def pensioner_stock(
    group: Group, cohorts: Cohorts, rates: Rates, people: People, entitled: Floats
) -> PensionerStock:
    """Return a group's pensions of every kind.

    `entitled` marks the ages that have reached the pension age.
    """
    is_long = SERVICE > _LONG_RECORD_YEARS
    pensions = {
        f"{record}_{state}": _old_age(persons * lengths * entitled[:, np.newaxis], cohorts, rates)
        for record, lengths in (("long", is_long), ("short", ~is_long))
        for state, persons in (("retired", cohorts.former_members), ("working", cohorts.members))
    }
    pensions["disability"] = _disability(group, cohorts, rates, people)
    pensions["survivor"] = _survivors(group, cohorts, rates, people)
    if group.is_private:
        _as_awarded(pensions, rates)
    return _stock(_split_by_law(pensions))


def _old_age(cells: Floats, cohorts: Cohorts, rates: Rates) -> Pension:
    """Return the old-age pensions of the persons in `cells`, which is by age and duration."""
    persons, service = cells.sum(axis=1), cells @ SERVICE
    flat = amounts.FULL_BASIC * (cells @ np.minimum(SERVICE / amounts.FULL_YEARS, 1))
    basic = amounts.FULL_BASIC * service * cohorts.basic_share / amounts.FULL_YEARS
    return {
        "persons": persons,
        "service": service,
        "earnings_related": _COHORT_ACCRUAL * cohorts.career_pay * service,
        "basic": basic,
        "transitional_addition": np.maximum(flat - basic, 0),
        "spouse_supplement": amounts.SUPPLEMENT * persons,
        "special_supplement": amounts.SPECIAL_SUPPLEMENT * persons,
        "child_supplement": amounts.SUPPLEMENT * persons,
        "transfer_addition": amounts.SUPPLEMENT * persons * ramp(YEAR.first - rates.spouse_age, 1966, 1926),
    }


def _disability(group: Group, cohorts: Cohorts, rates: Rates, people: People) -> Pension:
    """Return the disability pensions that today's rates of award and lapse would have built up."""
    population = people.starting[SEX.at(group.sex)]
    awards = ratio(cohorts.members.sum(axis=1), population) * rates.disability * aged(15, 64)
    excess_lapse = 1 - (1 - rates.disability_lapse) / (1 - rates.old_age_lapse)
    persons = population * built_up(awards, excess_lapse)
    earnings = amounts.ACCRUAL_RATE * cohorts.career_pay * _LEAST_YEARS * persons
    minor = rates.grade_share[-1]
    return {
        "persons": persons,
        "service": persons * np.clip((AGES - 20) / 2, 0, _LEAST_YEARS),
        "earnings_related": (1 - minor) * earnings,
        "earnings_related_minor": minor * earnings,
        "minimum_guarantee": minor * _WIDOWS_SHARE_OF_FULL * amounts.FULL_BASIC * persons,
        "basic": (1 - minor) * amounts.FULL_BASIC * persons,
        "spouse_supplement": (1 - minor) * amounts.SUPPLEMENT * persons,
        "basic_child_addition": (1 - minor) * amounts.SUPPLEMENT * persons,
    }


def _survivors(group: Group, cohorts: Cohorts, rates: Rates, people: People) -> Pension:
    """Return the survivors' pensions of all who were widowed at their age or before, at today's rates."""
    cells, spouses = cohorts.members + cohorts.former_members, people.starting[SEX.at(group.other_sex)]
    deceased = np.clip(2 * AGES - families.spouse_age(group.sex), 0, AGE.last).astype(np.int64)
    widowing = (rates.old_age_lapse * families.survivor_share(group.sex))[deceased] * aged(20, 100)
    persons = spouses * np.cumsum(ratio(widowing * cells.sum(axis=1)[deceased], spouses))
    mean_service = ratio(cells @ SERVICE, cells.sum(axis=1))[deceased]
    # Those who die young are credited with the least years.
    credited = np.where(AGES < 60, np.maximum(mean_service, _LEAST_YEARS), mean_service)
    widows = persons * (group.sex == "men") * _WIDOWS_SHARE_OF_FULL * amounts.FULL_BASIC
    yearly = _SURVIVORS_SHARE * (_COHORT_ACCRUAL * cohorts.career_pay)[deceased]
    return {
        "persons": persons,
        "service": persons * mean_service,
        "earnings_related": persons * credited * yearly,
        "basic": amounts.FULL_BASIC * persons,
        "basic_child_addition": amounts.SUPPLEMENT * persons,
        "middle_aged_widow": widows,
        "transitional_widow": widows * ramp(_BORN, 1956, 1926),
    }


def _as_awarded(pensions: dict[str, Pension], rates: Rates) -> None:
    """Keep supplements only for those who have such a dependant, as the private scheme's stock does."""
    disability, survivor = pensions["disability"], pensions["survivor"]
    disability["spouse_supplement"] *= rates.dependants[DEPENDANT.at("disability_spouse")]
    disability["basic_child_addition"] *= rates.dependants[DEPENDANT.at("disability_child")]
    survivor["basic_child_addition"] *= rates.dependants[DEPENDANT.at("survivor_child")]
    survivor["basic"] *= rates.with_child_share


def _split_by_law(pensions: dict[str, Pension]) -> dict[str, Pension]:
    """Split each kind of pension between the new law and the old, by birth year.

    Under the old law, the flat rate takes the place of the basic pension, and is counted as one.
    """
    split = {}
    for kind, pension in pensions.items():
        split[kind] = {item: values * (1 - amounts.OLD_LAW) for item, values in pension.items()}
        old = {item: pension[item] * amounts.OLD_LAW for item in ("persons", "service", "earnings_related")}
        if kind.endswith("retired"):
            old["flat_rate"] = old["deemed_old_age"] = pension["basic"] * amounts.OLD_LAW
        split[f"old_{kind}"] = old
    return split


def _stock(pensions: dict[str, Pension]) -> PensionerStock:
    """Arrange the pensions as the stage's record. Everyone is taken to have claimed at the normal age."""

    def table(item: str) -> Floats:
        values = np.zeros((len(KIND_AND_CLASS), len(AGE)))
        for kind in KIND.labels:
            values[KIND_AND_CLASS.at(f"{kind}/0")] = pensions.get(str(kind), {}).get(item, 0.0)
        return values

    service = np.zeros((len(PENSION_SERVICE_PERIOD), len(KIND_AND_CLASS), len(AGE)))
    service[PENSION_SERVICE_PERIOD.at("to_1997")] = table("service")
    return PensionerStock(
        pensioners=table("persons"),
        amounts=np.array([table(str(component)) for component in COMPONENT.labels]),
        guaranteed_earnings_related=np.multiply.outer(GUARANTEES, table("earnings_related")),
        service=service,
    )
