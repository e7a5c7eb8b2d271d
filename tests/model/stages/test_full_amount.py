"""The amounts that the law ties to the full basic pension."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from employee_cases import LAW, ordinary, projected, with_stocks
from nenkin.axes import ACCOUNT_YEAR
from nenkin.model.stages.employee_benefits.inputs.axes import AGE, COMPONENT, KIND_AND_CLASS
from nenkin.model.stages.employee_benefits.output import PENSION_PART

FULL, FLAT = "pension.full_basic_amount", PENSION_PART.at("flat")


def reformed(factor):
    return LAW.changed_from(FULL, 2030, factor * 780_900)


def test_a_reform_ends_as_if_the_statute_had_always_had_the_new_amounts():
    """A quarter more keeps the amounts' rounding to 100 yen small."""
    amounts, full = LAW.entries("employee_benefits.amounts"), LAW.entries("indexation.flat_amounts_2004")
    tied = {name: 1.25 * amounts[name] for name in ("widow", "disability_minimum")}
    always = LAW.changed(
        {
            "employee_benefits.amounts": amounts | tied,
            "indexation.flat_amounts_2004": full | {"special": 1.25 * full["special"]},
        }
    )
    new, expected, old = (
        benefits.pensions[:, FLAT, ACCOUNT_YEAR.at(2125)].sum(axis=0)
        for benefits in (projected(reformed(1.25)).benefits, projected(always).benefits, ordinary())
    )
    assert_allclose(new[:-5], expected[:-5], rtol=1e-3)
    assert new[0] > 1.24 * old[0]
    assert new[10] < old[10]


def test_an_amount_that_is_restored_leaves_no_trace():
    restored = projected(reformed(1.2).changed_from(FULL, 2040, 780_900)).benefits
    later = ACCOUNT_YEAR.span(2040)
    assert np.array_equal(restored.pensions[:, :, later], ordinary().pensions[:, :, later])


@pytest.mark.parametrize(
    ("kind", "age", "amounts", "ratio"),
    [
        ("survivor", 45, {"middle_aged_widow": 100}, 1.1),
        ("survivor", 70, {"transitional_widow": 100}, 1.1),
        ("disability", 40, {"minimum_guarantee": 100}, 1.1),
        ("old_disability", 70, {"minimum_guarantee": 100}, 1),
        ("long_retired", 72, {"transitional_addition": 100, "basic": 400}, 0.6),
        ("long_retired", 72, {"transitional_addition": 100, "basic": 2000}, 0),
    ],
)
def test_a_tenth_more_reaches_the_pensions_in_payment(kind, age, amounts, ratio):
    def one_cohort(members, pensioners):
        held = np.zeros_like(pensioners.amounts)
        for component, yen in amounts.items():
            held[COMPONENT.at(component), KIND_AND_CLASS.at(f"{kind}/0"), AGE.at(age)] = 1e13 * yen
        return members, replace(pensioners, amounts=held)

    # The cohort's amounts are so large that all other pensions are negligible beside them.
    flat = projected(reformed(1.1), inputs=with_stocks(one_cohort)).benefits.pensions[0, FLAT].sum(axis=-1)
    before, after = flat[ACCOUNT_YEAR.span(2029, 2030)]
    unreformed = projected(inputs=with_stocks(one_cohort)).benefits.pensions[0, FLAT].sum(axis=-1)
    assert before == unreformed[ACCOUNT_YEAR.at(2029)]
    assert after / unreformed[ACCOUNT_YEAR.at(2030)] == pytest.approx(ratio, abs=5e-3)
