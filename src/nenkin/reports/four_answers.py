"""The four answers with which a report on a baseline and one other run opens."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.applied.gains_and_costs import cost_findings, household_findings
from nenkin.analyses.run_series import RunSeries
from nenkin.reports.analyses import cost, gains
from nenkin.reports.analyses.common import amount, sentences, titled
from nenkin.reports.analyses.household_terms import (
    MILLION_YEN,
    TYPICAL_COUPLE,
    rows_of,
    signed_yen,
    spans,
    yen,
)
from nenkin.reports.analyses.sections import section_of
from nenkin.reports.answer import percent
from nenkin.reports.charts import Section, Unit
from nenkin.reports.runs import Run
from nenkin.reports.terms import TERMS, scenario_words
from nenkin.text.words import Text, Words, joined, phrase

_POINTS = Unit(phrase("points"), 100, 1)
# A smaller difference is printed as zero.
_LEAST_POINTS, _LEAST_LIFETIME_YEN = 5e-4, 5e3
# They reach 65 in 2060, when the slides of the valuation's main cases have ended.
_BIRTH_YEAR = 1995
_NOT_FINANCED = phrase(". Not financed")
_BASELINE_NOT_FINANCED = phrase(". The baseline is not financed")
_NO_CHANGE = phrase("No change")


class Answer(NamedTuple):
    question: Text
    figure: Text
    # What the figure measures.
    measure: Text
    finding: Text


@dataclass(frozen=True, eq=False)
class TwoRuns:
    """A baseline and one other run, with the findings that compare them."""

    base: Run
    run: Run
    households: Findings
    cost: Findings

    @classmethod
    def of(cls, base: Run, run: Run) -> "TwoRuns":
        """Raises InputError for results that lack the tables of `households` or `cost`."""
        pair = RunSeries(run.result), RunSeries(base.result, "the baseline")
        return cls(base, run, household_findings(*pair, by_age=False), cost_findings(*pair))

    @property
    def lead(self) -> Words:
        return phrase(
            "What changes with “{run}”, compared with “{base}”?", run=self.run.name, base=self.base.name
        )

    @property
    def cases(self) -> list[Words]:
        """What each name stands for."""
        return [
            titled(run.name, scenario_words(run.settings)) for run in (self.run, self.base) if run.settings
        ]

    @property
    def answers(self) -> list[Answer]:
        tables = self.households.tables
        by_household, break_even = tables["households_gains"], tables["households_break_even"]
        couple = rows_of(by_household, TYPICAL_COUPLE).set_index("birth_year")
        answers = [
            _rate(self.base, self.run),
            _pension(couple.loc[[_BIRTH_YEAR]].iloc[0]),
            _cost(self.cost.table),
            _gains(couple, by_household, break_even),
        ]
        if self.run.financed and self.base.financed:
            return answers
        warning = _BASELINE_NOT_FINANCED if self.run.financed else _NOT_FINANCED
        return [each._replace(measure=joined([each.measure, warning], "")) for each in answers]

    @property
    def notes(self) -> list[Words]:
        """Those that bear on both households and the cost, and so on all the answers."""
        return [note for note in self.households.notes if note in self.cost.notes]

    @property
    def sections(self) -> list[Section]:
        """The caveats are left to the opening."""
        return [section_of(findings, with_caveats=False) for findings in (self.households, self.cost)]


def _rate(base: Run, run: Run) -> Answer:
    said = [phrase("It ends at {new}, against {old}.", new=_final_rate(run), old=_final_rate(base))]
    change = run.series("replacement", "replacement_total") - base.series("replacement", "replacement_total")
    lower = change < -_LEAST_POINTS
    if lower.any() and not lower[-1]:
        said.append(
            phrase(
                "It is lower in {years}, by up to {most}.",
                years=spans(np.array(run.years)[lower].tolist()),
                most=amount(-change.min(), _POINTS),
            )
        )
    figure = amount(change[-1], _POINTS, signed=True) if abs(change[-1]) >= _LEAST_POINTS else _NO_CHANGE
    return Answer(TERMS["replacement"], figure, _rate_measure(base, run), sentences(said))


def _rate_measure(base: Run, run: Run) -> Words:
    """Rates at different pension ages are not alike, so the change for a claim at 65 stands beside them."""
    if run.summary.get("pension_age") != base.summary.get("pension_age"):
        new, old = (each.summary.get("replacement_at_65") or each.rate() for each in (run, base))
        change = amount(new - old, _POINTS, signed=True)
        return phrase("at each run's pension age, but {change} for a claim at 65", change=change)
    if run.extension != base.extension:
        return phrase("in the final rate, on the {years}-year basis", years=run.bases[0])
    return phrase("in the final rate")


def _final_rate(run: Run) -> Text:
    remarks: list[Text] = []
    if run.extension != 1:
        longer = percent(run.rate() * run.extension)
        remarks.append(phrase("{rate} on the {years}-year basis", rate=longer, years=run.bases[1]))
    if age := run.summary.get("pension_age"):
        at_65 = percent(run.summary["replacement_at_65"])
        remarks.append(phrase("at age {age}; {rate} if claimed at 65", age=age, rate=at_65))
    if not run.financed:
        remarks.append(phrase("not financed"))
    rate = percent(run.rate())
    return phrase("{rate} ({remarks})", rate=rate, remarks=joined(remarks)) if remarks else rate


def _pension(couple: "pd.Series[float]") -> Answer:
    change, age = couple["monthly_gain"], int(couple["age"])
    finding = phrase(
        "A one-earner couple on average pay, born in {born}, gets {new} a month at {age}, against {old}.",
        born=_BIRTH_YEAR,
        age=age,
        new=yen(couple["baseline_monthly"] + change),
        old=yen(couple["baseline_monthly"]),
    )
    later = gains.delay_sentence(couple["claim_delay"])
    measure = phrase("a month, in 2024 prices")
    if couple["claim_delay"] > 0:
        measure = phrase("a month, in 2024 prices, but from a later age")
    paid: Text = ""
    if abs(extra := couple["extra_contributions"]) >= _LEAST_LIFETIME_YEN:
        paid = phrase("Over its working life it pays {change}.", change=gains.more_or_less(extra))
    figure = signed_yen(change) if round(change) else _NO_CHANGE
    return Answer(phrase("The pension in yen"), figure, measure, sentences([finding, later, paid]))


def _cost(table: pd.DataFrame) -> Answer:
    changes = cost.extremes(table["extra_subsidy_2024_wages"] + table["extra_contributions_2024_wages"])
    figure = _range(changes.sort_values().tolist(), cost.trillions_unit(changes.abs().max()))
    measure = phrase("a year at most, all payers, at 2024 wages")
    return Answer(phrase("The cost"), figure, measure, cost.extra_sentences(table))


def _gains(couple: pd.DataFrame, by_household: pd.DataFrame, break_even: pd.DataFrame) -> Answer:
    net = couple["net_lifetime_gain"]
    figure = _range([net.min(), net.max()] if net.abs().max() >= _LEAST_LIFETIME_YEN else [], MILLION_YEN)
    measure = phrase("over a couple's lifetime, by year of birth")
    return Answer(gains.TITLE, figure, measure, gains.gains_sentences(by_household, break_even))


def _range(ends: Sequence[float], unit: Unit) -> Text:
    if not ends:
        return _NO_CHANGE
    lower = [amount(end, replace(unit, label=""), signed=True) for end in ends[:-1]]
    return joined([*lower, amount(ends[-1], unit, signed=True)], phrase(" to "))
