"""Derive the factors on pensions that are claimed early (繰上げ)."""

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import SEX
from nenkin.model.stages.employee_benefits.inputs.axes import CLAIM_AGE, REDUCTION_RULE, STATUTORY_AGE
from nenkin.model.stages.employee_benefits.inputs.records import EmployeeInputs
from nenkin.model.stages.employee_benefits.tables.grid import quotient
from nenkin.model.stages.employee_benefits.tables.records import EarlyClaims

_MONTHS = 12


def early_claims(inputs: EmployeeInputs, sex: str, rules: Rules) -> EarlyClaims:
    """Return the rate of early claims of one sex, and the factors on each part of such a pension."""
    timing_sex = "men" if rules.keeps_slip("early_claims_use_mens_timing") else sex
    remainder = np.pad(inputs.early_claim_remainder[SEX.at(timing_sex)], ((0, 0), (0, 1)), constant_values=1)
    remainder = remainder[:, :, np.newaxis]
    reduction = rules.labelled("employee_benefits.early_reduction_per_month", REDUCTION_RULE).reshape(
        -1, 1, 1
    )
    claim_age, pension_age, standard_age = (
        CLAIM_AGE.values[:, np.newaxis],
        STATUTORY_AGE.values,
        STATUTORY_AGE.last,
    )

    months_early = (1 - remainder) / reduction
    months_of_flat_rate = _MONTHS * (standard_age - pension_age)
    early = claim_age < pension_age
    flat_rate_share = quotient(months_of_flat_rate, months_early)
    in_time = (claim_age == standard_age) & (pension_age < standard_age)
    return EarlyClaims(
        early_claim_rate=inputs.early_claim_rate[SEX.at(sex)].copy(),
        early_earnings_factor=np.where(
            early, 1 - reduction * (months_early - months_of_flat_rate), claim_age == pension_age
        ),
        early_flat_factor=np.where(early, flat_rate_share, in_time),
        early_basic_factor=np.where(
            early | (pension_age == standard_age), (1 - flat_rate_share) * remainder, 0.0
        ),
    )
