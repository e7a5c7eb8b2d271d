"""What the page shows of a run and its baseline. The words and charts are those of the reports."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import cycle
from typing import Literal

from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.applied.gains_and_costs import cost_findings, household_findings
from nenkin.analyses.household.people import Household
from nenkin.analyses.run_series import RunSeries
from nenkin.reports.accounts import accounts_section
from nenkin.reports.analyses.households import own_pension_section
from nenkin.reports.analyses.sections import section_of
from nenkin.reports.charts import Block, Grid, Lines, Note, Section
from nenkin.reports.four_answers import Answer, TwoRuns
from nenkin.reports.opening import opening
from nenkin.reports.rates import overlay, rates_section
from nenkin.reports.runs import Run
from nenkin.reports.terms import TERMS
from nenkin.text.words import phrase

SCENARIO, BASELINE = phrase("This scenario"), phrase("Baseline")
VIEWS = {
    "overview": phrase("Overview"),
    "rates": TERMS["replacement"],
    "reserves": phrase("Reserves"),
    "cost": phrase("The cost"),
    "households": phrase("Who gains and who loses"),
    "mine": phrase("My pension"),
}
_STYLES: tuple[Literal["solid", "dashed", "dotted"], ...] = ("solid", "dashed", "dotted")
_NO_DIFFERENCE = phrase(
    "This scenario is the baseline. Change a setting to see what it costs, and who gains and who loses."
)


@dataclass(frozen=True, eq=False)
class Shown:
    """Each analysis is done only if the chosen view needs it."""

    run: RunSeries
    # None while the scenario is the baseline.
    baseline: RunSeries | None

    @cached_property
    def runs(self) -> list[Run]:
        own = Run(SCENARIO, self.run.result)
        return [Run(BASELINE, self.baseline.result), own] if self.baseline else [own]

    @property
    def table(self) -> Block:
        """The final rates and the end years."""
        table = self._opening.blocks[0]
        if self.baseline and isinstance(table, Grid):
            return replace(table, header=["", table.header[1], phrase("Change"), *table.header[3:]])
        return table

    @property
    def caveats(self) -> Sequence[Block]:
        return self._opening.blocks[1:]

    @cached_property
    def pair(self) -> TwoRuns | None:
        return TwoRuns(self.runs[0], self.runs[1], self._households, self._cost) if self.baseline else None

    def answers(self, view: str) -> list[Answer]:
        return self.pair.answers if view == "overview" and self.pair else []

    def blocks(self, view: str, household: Household, birth_year: int) -> list[Block]:
        return [*map(_told_apart_without_colour, self._blocks(view, household, birth_year))]

    def _blocks(self, view: str, household: Household, birth_year: int) -> list[Block]:
        section: Section | None
        match view:
            case "overview":
                if self.pair:
                    return [overlay(self.runs), *map(Note, self.pair.notes)]
                return [*rates_section(self.runs, None).blocks, _NO_DIFFERENCE]
            case "rates":
                section = rates_section(self.runs, None)
            case "reserves":
                section = accounts_section(self.runs)
                if section and self.baseline:
                    section = replace(section, blocks=_reserves_first(section.blocks))
            case "cost":
                section = section_of(self._cost, with_caveats=False)
            case "households":
                section = section_of(self._households, with_caveats=False)
            case _:
                section = own_pension_section(self.run, self.baseline, household, birth_year)
        return [section.lead, *section.blocks] if section else []

    @cached_property
    def _opening(self) -> Section:
        return opening(self.runs)

    @cached_property
    def _households(self) -> Findings:
        return household_findings(self.run, self.baseline, by_age=False)

    @cached_property
    def _cost(self) -> Findings:
        return cost_findings(self.run, self.baseline)


def _told_apart_without_colour(block: Block) -> Block:
    """The baseline's line is dashed. In other charts the lines take the styles in turn."""
    if not isinstance(block, Lines):
        return block
    has_baseline = block.lines and block.lines[0].label == BASELINE
    styles = cycle(reversed(_STYLES[:2]) if has_baseline else _STYLES)
    return replace(block, lines=[replace(line, style=next(styles)) for line in block.lines])


def _reserves_first(charts: Sequence[Block]) -> list[Block]:
    """A report has four charts for each account: income, outgo, the reserve and its ratio."""
    return [chart for _, chart in sorted(enumerate(charts), key=lambda each: each[0] % 4 < 2)]
