"""The contribution period of each cohort, as an extension is phased in."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from nenkin.assumptions.rules.contribution_period import added_years, cohort_added_years, extension_years
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, Axis, Floats, Integers
from nenkin.model.indexation import AMOUNT_YEAR
from nenkin.model.stages.national.axes import AGE, MEMBER_AGE


@dataclass(frozen=True, eq=False)
class Period:
    """The contribution period (拠出期間) by year and age."""

    # The age at which contributions end before any extension.
    end_age: int
    is_ever_extended: bool
    # The years added so far, by ACCOUNT_YEAR (e).
    steps: Integers
    # The years that earn a full pension, by AMOUNT_YEAR and AGE (K).
    full_record: Floats
    # By ACCOUNT_YEAR and MEMBER_AGE: in the added years, and in the year in which those end.
    extended: NDArray[np.bool_]
    closing: NDArray[np.bool_]
    # The ages whose mean serves the added years.
    model_ages: slice

    def full_record_at(self, age: Axis) -> Floats:
        """Return the years that earn a full pension, by ACCOUNT_YEAR and the given ages."""
        return self.full_record[AMOUNT_YEAR.part(ACCOUNT_YEAR), AGE.part(age)]

    def within_period(self) -> NDArray[np.bool_]:
        """Mark the ages up to each year's end age, by ACCOUNT_YEAR and MEMBER_AGE."""
        return MEMBER_AGE.values <= self.end_age + self.steps[:, np.newaxis]

    def stretched(self, table: Floats, model_ages: slice | None = None) -> Floats:
        """Extend a table by year and age over the ages that a longer period adds.

        Those ages take the mean over the model ages, and the new end age takes the value of the old one.
        """
        before_end = table[..., model_ages or self.model_ages].mean(axis=-1, keepdims=True)
        at_end = table[..., MEMBER_AGE.span(self.end_age, self.end_age)]
        return np.where(self.extended, before_end, np.where(self.closing, at_end, table))


def contribution_period(rules: Rules) -> Period:
    """Work out from the rules which years and ages a longer contribution period adds."""
    ordinary = rules.integer("national.full_record_years")
    end_age = MEMBER_AGE.first + ordinary
    year = AMOUNT_YEAR.values[:, np.newaxis]
    steps, cohort_years = added_years(rules, year), cohort_added_years(rules, year - AGE.values)
    projected = AMOUNT_YEAR.part(ACCOUNT_YEAR)
    members_years = cohort_years[projected, AGE.part(MEMBER_AGE)]
    beyond_end = MEMBER_AGE.values - end_age
    return Period(
        end_age=end_age,
        is_ever_extended=extension_years(rules) > 0,
        steps=steps[projected, 0],
        full_record=ordinary + np.minimum(cohort_years, steps).astype(float),
        extended=(beyond_end >= 0) & (beyond_end < members_years),
        closing=(members_years > 0) & (beyond_end == members_years),
        model_ages=MEMBER_AGE.span(end_age - rules.integer("national.extension_model_years"), end_age - 1),
    )
