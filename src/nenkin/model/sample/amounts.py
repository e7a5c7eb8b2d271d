"""The sample's starting pensions have these round sizes. New awards follow the rules instead."""

from nenkin.axes import YEAR
from nenkin.model.sample.curves import AGES

# Yen a year.
FULL_BASIC = 780_000
SUPPLEMENT = 225_000
SPECIAL_SUPPLEMENT = 165_000
ADDITIONAL_PER_YEAR = 2_400

FULL_YEARS = 40
ACCRUAL_RATE = 0.0055
# By AGE: 1 for the cohorts that were 60 when the basic pension began in 1986.
OLD_LAW = (YEAR.first - AGES < 1926) * 1.0
