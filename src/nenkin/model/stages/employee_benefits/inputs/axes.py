"""The axes of the stage's inputs, tables and stocks."""

import numpy as np

from nenkin.axes import Axis, ages, years

AGE = ages(0, 115)
MEMBER_AGE = ages(15, 89)
BIRTH_YEAR = Axis("birth_year", range(1900, 2126))
DURATION = Axis("duration", range(51))
# Of the life tables and of the shares who leave a survivor. Later years repeat the last.
LIFE_YEAR = years(2015, 2070)

KIND = Axis(
    "kind",
    (
        *("long_retired", "long_working", "short_retired", "short_working"),
        *("old_long_retired", "old_long_working", "old_short_retired", "old_short_working"),
        *("disability", "old_disability", "survivor", "old_survivor", "old_short_survivor"),
    ),
)
OLD_AGE_KIND = Axis("kind", KIND.labels[:4])
# In the order of the stock files, so a component's number is its position plus one.
COMPONENT = Axis(
    "component",
    (
        *("earnings_related", "flat_rate", "transitional_addition", "spouse_supplement", "child_supplement"),
        *("transfer_addition", "middle_aged_widow", "transitional_widow", "old_widow_addition"),
        *("earnings_related_minor", "flat_rate_minor", "minimum_guarantee", "unused_13", "basic"),
        *("deemed_old_age", "deemed_top_up", "deemed_other", "deemed_transfer", "deemed_spouse"),
        *("deemed_child", "basic_child_addition", "unused_22", "special_supplement"),
    ),
)
EARNINGS_COMPONENT = Axis("component", ("earnings_related", "earnings_related_minor"))
# The current formula, the formula from before 2000, and the cohort guarantee (80% of a new pension).
BASIS = Axis("basis", ("current", "former", "floor"))
GUARANTEE = Axis("basis", BASIS.labels[1:])
PERIOD = Axis("period", ("early", "late"))
SERVICE_RECORD = Axis("record", ("total", "early", "basic", "mature", "miner", "miner_mature"))

# The pairs of kind and claim class that a starting stock can hold: only the first four kinds have classes.
STARTING_CLASS = Axis("claim_class", range(11))
_PAIRS = [(kind, claim) for kind in KIND.labels for claim in STARTING_CLASS.labels]
_HELD = [(kind, claim) for kind, claim in _PAIRS if kind in OLD_AGE_KIND.labels or claim == 0]
KIND_AND_CLASS = Axis("kind_and_class", tuple(f"{kind}/{claim}" for kind, claim in _HELD))
KIND_OF = np.array([KIND.at(kind) for kind, _ in _HELD], dtype=np.int64)
CLASS_OF = np.array([claim for _, claim in _HELD], dtype=np.int64)

GRADE = Axis("grade", ("grade_1", "grade_2", "grade_3"))
ROUTE = Axis("route", ("spouse", "child"))
# Which pension age applies to a record.
PENSION_SCHEDULE = Axis("schedule", ("ordinary", "miners"))
EARLY_CLAIM_AGE = ages(60, 64)
CLAIM_AGE = Axis("claim_age", range(60, 66))
# The normal claim, claims 1 to 5 years early, and claims 1 to 10 years late.
CLAIM_CLASS = Axis("claim_class", range(16))
STATUTORY_AGE = Axis("pension_age", range(60, 66))
REDUCTION_RULE = Axis("reduction_rule", ("before_2022", "from_2022"))
BASIC_COLUMN = Axis("column", ("long", "short", "disability", "survivor", "old_disability"))
RETENTION_MEASURE = Axis("measure", ("count", "earnings", "basic"))
