"""The section on households' pensions, and that on one household of the reader's choice."""

import pandas as pd

from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.household.cohorts import Cohorts
from nenkin.analyses.household.people import MODEL_COUPLE, Household
from nenkin.analyses.household.tables import gains_table, pensions_table
from nenkin.analyses.run_series import RunSeries
from nenkin.reports.analyses.common import sentences
from nenkin.reports.analyses.gains import gains_section, more_or_less
from nenkin.reports.analyses.household_terms import MONTHLY_YEN, by_birth_year, household_words, rows_of, yen
from nenkin.reports.charts import AGE, Areas, Block, Figure, Grid, Line, Lines, Note, Part, Section
from nenkin.reports.number_text import with_unit
from nenkin.reports.terms import TERMS
from nenkin.text.words import Text, Words, phrase

_METHOD = phrase(
    "Amounts are before tax, and leave out survivors' pensions and supplements. Each built-in earner works "
    "from 20 to 60. The pay beside a name is a year's, with bonuses, at 2024 wages, and follows wages. The "
    "method is nenkin's own extension of the model pension."
)
_FOLLOWED_BIRTH_YEARS = (1960, 1980, 2000)
_LISTED_BIRTH_YEARS = (1960, 1970, 1980, 1990, 2000, 2020)
_OLD_AGE = 90


def households_section(findings: Findings) -> Section:
    if "households_gains" in findings.tables:
        section = gains_section(findings.tables["households_gains"], findings.tables["households_break_even"])
    else:
        section = _pensions_section(findings.table)
    return Section(section.title, section.lead, [*section.blocks, Note(_METHOD)])


def own_pension_section(
    run: RunSeries, baseline: RunSeries | None, household: Household, birth_year: int
) -> Section:
    """One household's pension at each age, beside the baseline's if there is one."""
    cohort = Cohorts(run, [birth_year])
    rows = pensions_table(cohort, [household])
    title = phrase("Your pension")
    if rows.empty:
        return Section(title, phrase("It begins after the projection ends."))
    first, last = rows.iloc[0], rows.iloc[-1]
    said = [
        phrase(
            "In 2024 prices, the pension is {first} a month at {age} in {year}, and {last} at {oldest}.",
            first=yen(first["total_2024_prices"]),
            age=int(first["age"]),
            year=int(first["year"]),
            last=yen(last["total_2024_prices"]),
            oldest=int(last["age"]),
        )
    ]
    lines = []
    if baseline:
        before = Cohorts(baseline, [birth_year])
        old = pensions_table(before, [household])
        lines = [
            Line(
                phrase("Baseline"),
                old["age"].to_numpy(),
                old["total_2024_prices"].to_numpy(),
                "dashed",
            )
        ]
        said += [_own_gain(gain) for _, gain in gains_table(cohort, before, [household]).iterrows()]
    real = (rows["total_2024_prices"] / rows["total"]).fillna(0)
    parts = [
        Part(TERMS[term], (rows[column] * real).to_numpy())
        for term, column in (("basic_pension", "basic"), ("earnings_pension", "earnings_related"))
    ]
    chart = Areas(
        phrase("Pension by age"),
        MONTHLY_YEN,
        rows["age"].to_numpy(),
        parts,
        lines,
        x_unit=AGE,
    )
    return Section(title, sentences(said), [chart, Note(_METHOD)])


def _own_gain(gain: "pd.Series[float]") -> Words:
    lifetime: Text = ""
    if pd.notna(gain["net_lifetime_gain"]):
        lifetime = phrase(
            " Over a lifetime, after any change in contributions, it is {change}.",
            change=more_or_less(gain["net_lifetime_gain"]),
        )
    return phrase(
        "Against the baseline, a month at {age} is {change}.{lifetime}",
        age=int(gain["age"]),
        change=more_or_less(gain["monthly_gain"]),
        lifetime=lifetime,
    )


def _pensions_section(table: pd.DataFrame) -> Section:
    own = rows_of(table, MODEL_COUPLE)
    cohorts = {born: own[own["birth_year"] == born].set_index("age") for born in _FOLLOWED_BIRTH_YEARS}
    pensions = {born: rows["total_2024_prices"] for born, rows in cohorts.items()}
    old, young = min(pensions), max(pensions)
    lead = phrase(
        "{who}: in 2024 prices, the first pension is {old_first} a month if born in {old}, and "
        "{young_first} if born in {young}. By age {age} these are {old_later} and {young_later}.",
        who=household_words(MODEL_COUPLE),
        old=old,
        young=young,
        age=_OLD_AGE,
        old_first=yen(pensions[old].iloc[0]),
        young_first=yen(pensions[young].iloc[0]),
        old_later=yen(pensions[old][_OLD_AGE]),
        young_later=yen(pensions[young][_OLD_AGE]),
    )
    lines = [
        Line(
            phrase("Born in {born}", born=born),
            pension.index.to_numpy(),
            pension.to_numpy(),
        )
        for born, pension in pensions.items()
    ]
    by_age = phrase("{who}: the pension by age", who=household_words(MODEL_COUPLE))
    awards = by_birth_year(table, "total_2024_prices", _LISTED_BIRTH_YEARS)
    blocks: list[Block] = [
        Lines(by_age, MONTHLY_YEN, lines, x_unit=AGE, from_zero=True),
        Grid(
            with_unit(phrase("The first pension, by year of birth"), MONTHLY_YEN),
            ["", *map(str, _LISTED_BIRTH_YEARS)],
            [[name, *(Figure(value, MONTHLY_YEN) for value in row)] for name, row in awards.items()],
        ),
    ]
    return Section(phrase("Households' pensions"), lead, blocks)
