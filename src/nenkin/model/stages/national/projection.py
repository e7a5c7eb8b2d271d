"""Pensions in payment under one economy."""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, PENSION_AGE, YEAR, Axis, Floats
from nenkin.model.indexation import (
    AMOUNT_AGE,
    AMOUNT_YEAR,
    REVISION_AGE,
    REVISION_YEAR,
    Indexation,
    indexed_amount,
)
from nenkin.model.indexation.output import BasicIndexation
from nenkin.model.kernels import call
from nenkin.model.stages.national.axes import AGE, RECIPIENT_GROUP
from nenkin.model.stages.national.output import BASIC_ITEM, National, NationalByAge
from nenkin.model.stages.national.preparation import Prepared

_NEW_PENSIONER = AMOUNT_AGE.at(REVISION_AGE.first)


def project(prepared: Prepared, indexation: Indexation, rules: Rules) -> National:
    """Project the pensions in payment under one economy, and gather the stage's output."""
    amounts = _amounts(prepared.full_record, indexation.basic, rules)
    pensions = _pensions(prepared, amounts, [True] * len(RECIPIENT_GROUP), PENSION_AGE)
    payers = prepared.payers
    paying = payers.category1 - payers.maternity - payers.childcare
    return National(
        basic_pension=_by_item(pensions, PENSION_AGE),
        category1_payers=payers.category1.sum(axis=1),
        maternity_exempt=payers.maternity.sum(axis=1),
        childcare_exempt=payers.childcare.sum(axis=1),
        additional_payers=payers.additional.sum(axis=1),
        # Copied, so that the kernel's whole output need not be kept.
        additional_pension=pensions["additional_pension"].copy(),
        widow_pension=pensions["widow_pension"].copy(),
        death_lump_sum=prepared.lump_sum,
        by_age=NationalByAge(paying, payers.additional, prepared.life_table),
    )


def basic_pensions_by_age(prepared: Prepared, indexation: Indexation, rules: Rules) -> Floats:
    """Return the same basic pensions by BASIC_ITEM, RECIPIENT_GROUP, year and every age."""
    amounts = _amounts(prepared.full_record, indexation.basic, rules)
    groups = np.identity(len(RECIPIENT_GROUP), dtype=bool)
    return np.stack([_by_item(_pensions(prepared, amounts, one, AGE), AGE) for one in groups], axis=1)


def _pensions(
    prepared: Prepared, amounts: dict[str, Floats], wanted: ArrayLike, age: Axis
) -> dict[str, Floats]:
    """Run the kernel for the wanted groups of recipients. The first age takes all younger ones."""
    arguments = {
        "amounts": amounts,
        "tables": prepared.tables,
        "is_wanted": wanted,
        "first_output_age": age.first,
    }
    return call("national", "national_project_pensions", arguments)


def _amounts(full_record: Floats, basic: BasicIndexation, rules: Rules) -> dict[str, Floats]:
    """Return the yearly revisions, the full pension and the additions for children, in nominal yen."""

    def in_yen(stated: Floats | float) -> Floats:
        return indexed_amount(stated, basic, rules)[AMOUNT_YEAR.part(ACCOUNT_YEAR)]

    def for_a_child(rule: str) -> Floats:
        """Return a child's addition by year. It is revised as a new pension is."""
        return in_yen(rules.series(rule, AMOUNT_YEAR)[:, np.newaxis])[:, _NEW_PENSIONER]

    stated = rules.series("pension.full_basic_amount", AMOUNT_YEAR)[:, np.newaxis]
    from_opening = stated[AMOUNT_YEAR.part(YEAR)]
    indexed = basic.revision_all_ages[REVISION_YEAR.part(ACCOUNT_YEAR)]
    # A reform of the full pension moves running pensions too, but not their supplements.
    revision = indexed * (from_opening[1:] / from_opening[:-1])
    return {
        "revision": revision,
        "supplement_revision": indexed,
        "widow_revision": revision[:, _NEW_PENSIONER],
        "full_pension": in_yen(stated * full_record / rules.number("national.full_record_years")),
        "child_supplement": for_a_child("supplements.child"),
        "later_child_supplement": for_a_child("supplements.third_child"),
    }


def _by_item(pensions: dict[str, Floats], age: Axis) -> Floats:
    """Arrange the kernel's basic pensions along BASIC_ITEM."""
    items = dict(pensions)
    items["disability"], items["disability_before_20"] = pensions["disability"]
    items["disability_supplement"], items["disability_before_20_supplement"] = pensions[
        "disability_supplement"
    ]
    # The old law's survivors' pensions have run out.
    none = np.zeros((len(ACCOUNT_YEAR), len(age)))
    names = map(str, BASIC_ITEM.labels)
    return np.array(
        [none if name.startswith("old_law_survivor") else items[name][:, AGE.part(age)] for name in names]
    )
