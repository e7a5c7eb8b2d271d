"""The stage's own axes. Orders agree with legacy/national/national.h."""

from nenkin.axes import Axis, ages, years

AGE = ages(0, 115)
MEMBER_AGE = ages(20, 70)
ADULT_AGE = ages(20, 115)
OLD_AGE = ages(60, 115)
CLAIMING_AGE = Axis("claiming_age", range(60, 71))
EARLY_CLAIMING_AGE = Axis("claiming_age", range(60, 65))
LATE_CLAIMING_AGE = Axis("claiming_age", range(66, 71))
WIDOW_AGE = ages(26, 64)
WIDOW_PAYMENT_AGE = ages(60, 64)
LIFE_TABLE_YEAR = years(2019, 2070)
PHASE_IN_YEAR = years(2022, 2031)
PARTIAL_BIRTH_YEAR = Axis("birth_year", range(1957, 1962))
RECORD_LENGTH = Axis("record_length", range(51))

CATEGORY = Axis("category", (1, 3))
GRADE = Axis("grade", ("grade_1", "grade_2"))
DISABILITY_KIND = Axis("kind", ("general", "before_20"))
RECIPIENT = Axis("recipient", ("wife", "child", "husband"))
RECIPIENT_AGES = (ages(16, 115), ages(0, 19), ages(18, 115))
RECIPIENT_GROUP = Axis("group", ("men", "women", "children"))
GROUP_OF_RECIPIENT = ("women", "children", "men")
# Of the insured person whose death gives each recipient a pension.
DECEASED_SEX = ("men", "men", "women")

PARTIAL_EXEMPTION = Axis("exemption", ("three_quarter", "half", "quarter"))
PAYING_STATUS = Axis("status", ("liable", *PARTIAL_EXEMPTION.labels))
STATUS = Axis(
    "status",
    (*PAYING_STATUS.labels, "statutory", "on_application", "student", "low_earner", "maternity", "childcare"),
)
RECORD_PART = Axis(
    "part",
    (
        "premiums",
        "fully_exempt_before",
        "fully_exempt_since",
        "partly_exempt_before",
        "partly_exempt_since",
        "qualifying",
        "additional",
    ),
)
# The welfare floor raises a small pension to the old-age welfare pension (老齢福祉年金).
OLD_AGE_PART = Axis(
    "part",
    ("paid_category1", "paid_category3", "fully_exempt", "partly_exempt", "welfare_floor", "additional"),
)
