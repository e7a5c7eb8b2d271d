"""Read the stage's own input files, which docs/formats/basic.md describes."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.variants import Variants
from nenkin.axes import ACCOUNT_YEAR, YEAR, Axis, Floats, Record
from nenkin.files.folder import InputFolder
from nenkin.model.stages.employee_benefits.output import BASIC_KIND

CORRECTION = Axis("correction", (*BASIC_KIND.labels, "old_law_national", "old_law_private"))
_CORRECTED_YEARS = 6
_YEN_PER_LOAN_UNIT = 1e6


class BasicInputs(Record):
    """These are the premiums, loan repayments and corrections that the stage reads from files."""

    # Both premiums are in yen a month. The ordinary one is at the level of 2004.
    premium: Annotated[Floats, ACCOUNT_YEAR]
    additional_premium: Annotated[Floats, ACCOUNT_YEAR]
    # Repayments of housing loans, in yen.
    loan_repayments: Annotated[Floats, ACCOUNT_YEAR]
    # Factors that bring year-end amounts to recent actual spending. The first three are for the new law.
    correction: Annotated[Floats, CORRECTION, ACCOUNT_YEAR]


def read_inputs(folder: InputFolder, variants: Variants, rules: Rules) -> BasicInputs:
    """Read the stage's three files, which are the same for all variants and rules."""
    premium, additional_premium = _read_premiums(folder)
    return BasicInputs(
        premium=premium,
        additional_premium=additional_premium,
        loan_repayments=_read_loan_repayments(folder),
        correction=_read_correction(folder),
    )


def _read_premiums(folder: InputFolder) -> Floats:
    """Read the monthly premium and the additional premium (付加保険料) of each year."""
    sheet = folder.sheet("bas/base_data/hoken17000.csv")
    premiums = sheet.take(len(ECONOMY_YEAR), (1, 2), keys={0: ECONOMY_YEAR.values})
    sheet.finish()
    return premiums[ECONOMY_YEAR.part(ACCOUNT_YEAR)].T


def _read_loan_repayments(folder: InputFolder) -> Floats:
    """Read the repayments of housing loans in each year, and convert them to yen."""
    sheet = folder.sheet("bas/base_data/yuushi2024.csv")
    repayments = sheet.take(len(ACCOUNT_YEAR), 1, keys={0: ACCOUNT_YEAR.values})
    sheet.finish()
    return repayments * _YEN_PER_LOAN_UNIT


def _read_correction(folder: InputFolder) -> Floats:
    """Read the factors that bring amounts to actual spending (実績補正). They are one in later years."""
    sheet = folder.sheet("bas/base_data/zisseki_hosei.csv")
    correction = np.ones((len(YEAR), len(CORRECTION)))
    correction[:_CORRECTED_YEARS] = sheet.take(
        _CORRECTED_YEARS, range(1, 1 + len(CORRECTION)), keys={0: YEAR.values[:_CORRECTED_YEARS]}, maximum=10
    )
    sheet.finish()
    return correction[YEAR.part(ACCOUNT_YEAR)].T
