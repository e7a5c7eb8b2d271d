"""The optional tables by sex, year and age: docs/reference/formats/by-sex-and-age.md.

The two benefit stages run once more for them, so that a run which does not ask pays nothing.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from nenkin.assumptions.rules import Rules
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, SCHEME, SEX, YEAR, Floats
from nenkin.errors import InputError
from nenkin.model.finance.payments import payments_by_age
from nenkin.model.indexation.output import REVISION_YEAR
from nenkin.model.stages.balancing.terms import in_account_years
from nenkin.model.stages.basic.amounts import corrected_amounts
from nenkin.model.stages.dispatch import COMPILED
from nenkin.model.stages.employee_benefits.inputs.axes import AGE
from nenkin.model.stages.employee_benefits.output import BASIC_KIND, PENSIONER_KIND, YearEndByAge
from nenkin.model.stages.employee_benefits.projection import project_by_age
from nenkin.model.stages.insured.output import INSURED_AGE, Insured
from nenkin.model.stages.national.axes import RECIPIENT_GROUP
from nenkin.model.stages.national.projection import basic_pensions_by_age
from nenkin.pipeline.balance import slides_in_force
from nenkin.pipeline.results.table import Table, tidy

if TYPE_CHECKING:
    from nenkin.pipeline.chain import Projection


def refuse_other_engines(engines: Mapping[str, str]) -> None:
    """Only nenkin's own benefit stages know the sex and every age of their pensioners."""
    for stage in ("employee_benefits", "national"):
        if engines.get(stage, COMPILED) != COMPILED:
            raise InputError(
                f"by_sex_and_age needs nenkin's own stage {stage}, and another engine replaces it. "
                "Leave out one of the two."
            )


def insured_by_age(insured: Insured, rules: Rules) -> Table:
    """Persons at the end of the year, in the classes of insured.csv."""
    members = dict(zip(map(str, SCHEME.labels), insured.members, strict=True))
    is_insurable = INSURED_AGE.values < rules.integer("insured.employees_end_age")
    columns = {
        "total": insured.category1 + insured.category3 + insured.members.sum(axis=0),
        "category1": insured.category1,
        "category3": insured.category3,
        **members,
        "private_part_time": insured.private_part_time * is_insurable,
    }
    by_sex = {name: persons[YEAR.part(RESULT_YEAR)].swapaxes(0, 1) for name, persons in columns.items()}
    return tidy((SEX, RESULT_YEAR, INSURED_AGE), by_sex)


def pensioners_by_age(projection: "Projection") -> Table:
    """The employee schemes' mean number of pensioners, and a year's payments of both tiers."""
    year_end = project_by_age(projection.prepared.employee_benefits, projection.indexation, projection.rules)
    children = AGE.span(last=projection.rules.integer("employee_benefits.adult_survivor_age") - 1)
    for survivors in (
        year_end.pensioners[PENSIONER_KIND.at("survivor")],
        year_end.pensions[:, PENSIONER_KIND.at("survivor")],
        year_end.basic_pension[:, :, BASIC_KIND.at("survivor")],
    ):
        # The sex of children is not projected.
        survivors[..., children] = survivors[..., children].mean(axis=-3, keepdims=True)

    persons = year_end.pensioners[..., 1:, :] / 2
    persons[..., 1:] += year_end.pensioners[..., :-1, :-1] / 2
    employees, basic = _employees_payments(projection, year_end), _basic_payments(projection, year_end)
    columns = {
        **dict(zip(map(str, PENSIONER_KIND.labels), persons, strict=True)),
        **{f"employees_{kind}": yen for kind, yen in zip(PENSIONER_KIND.labels, employees, strict=True)},
        **{f"basic_{kind}": yen for kind, yen in zip(BASIC_KIND.labels, basic, strict=True)},
    }
    shown = ACCOUNT_YEAR.part(RESULT_YEAR)
    return tidy((SEX, RESULT_YEAR, AGE), {name: values[:, shown] for name, values in columns.items()})


def _employees_payments(projection: "Projection", year_end: YearEndByAge) -> Floats:
    """By kind, sex, year and age."""
    earnings, flat, supplement = year_end.pensions
    basic_slide, earnings_slide = slides_in_force(projection.employee_accounts, projection.rules)
    revision = in_account_years(projection.indexation.employees.paid_earnings_revision, REVISION_YEAR)
    related = payments_by_age(earnings, revision, earnings_slide.level)
    return _whole_yen(related + _flat_payments(projection, flat, supplement, basic_slide.level))


def _basic_payments(projection: "Projection", year_end: YearEndByAge) -> Floats:
    """By kind, sex, year and age."""
    prepared, rules = projection.prepared, projection.rules
    national = basic_pensions_by_age(prepared.national, projection.indexation, rules)
    children = national[:, RECIPIENT_GROUP.at("children")] / len(SEX)
    by_sex = [
        corrected_amounts(
            national[:, RECIPIENT_GROUP.at(sex)] + children,
            year_end.basic_pension[..., at, :, :],
            year_end.transfer_addition[:, at],
            prepared.basic.inputs.correction,
            rules,
        ).pensions.sum(axis=0)
        for at, sex in enumerate(SEX.labels)
    ]
    main, supplement = np.stack(by_sex, axis=2).swapaxes(0, 1)
    return _whole_yen(_flat_payments(projection, main, supplement, projection.basic.slide.level))


def _flat_payments(projection: "Projection", main: Floats, supplement: Floats, level: Floats) -> Floats:
    """Supplements are revised as new pensions are, at every age."""
    revision = in_account_years(projection.indexation.basic.revision, REVISION_YEAR)
    return payments_by_age(main, revision, level) + payments_by_age(supplement, revision[:, :1], level[:, :1])


def _whole_yen(amounts: Floats) -> Floats:
    return np.rint(amounts) + 0.0
