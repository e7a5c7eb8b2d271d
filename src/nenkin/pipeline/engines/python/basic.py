"""Compute stage `basic`, as in docs/method/basic.md.

Series are by year, and those by scheme begin with `national`.
"""

from functools import cached_property

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.axes import ACCOUNT_YEAR, Floats
from nenkin.model.finance.payments import ageless_payments
from nenkin.model.indexation.output import REVISION_YEAR
from nenkin.model.stages.balancing.terms import MONTHS, in_account_years
from nenkin.model.stages.basic.amounts import year_end_amounts
from nenkin.model.stages.basic.output import PAYER
from nenkin.model.stages.basic.premium import indexed_premium, stated_premium
from nenkin.model.stages.basic.prepared import prepare
from nenkin.model.stages.national.output import LUMP_SUM, WIDOW_PENSION
from nenkin.pipeline.engines.python import account as accounting
from nenkin.pipeline.engines.python.account import NO_SLIDE, Account, Paying, flows, last_year, named
from nenkin.pipeline.engines.task import Task, needed

NATIONAL = PAYER.at("national")


def project(task: Task) -> dict[str, Floats]:
    """Run the stage for one task, and return its arrays by name."""
    return BasicStage(task).answer()


class BasicStage:
    """Each method computes one quantity of the basic pension or of the National Pension's account."""

    def __init__(self, task: Task) -> None:
        self.task, self.rules, self.national = task, task.rules, needed(task.national)
        self.indexation = needed(task.indexation)
        self.revision = in_account_years(self.indexation.basic.revision, REVISION_YEAR)
        self.head_counts = prepare(task.inputs, needed(task.insured), task.rules)
        # At each year's end, before the slide: by scheme and kind, and what the state pays directly.
        self.pensions, self.special_subsidy = year_end_amounts(
            self.national, needed(task.employee_benefits), task.inputs.correction, task.rules
        )

    # Sharing the cost

    @cached_property
    def pooled(self) -> Floats:
        """Return the pensions whose cost the schemes share, by part, year and age."""
        pooled: Floats = self.pensions.sum(axis=(0, 1)) - self.special_subsidy
        return pooled

    @cached_property
    def contributors(self) -> Floats:
        """Return the number of persons for whom each scheme contributes."""
        return self.head_counts.contributors(self.national)

    @cached_property
    def share(self) -> Floats:
        """Return each scheme's share of the pooled cost, which is its share of the contributors."""
        return shares_of(self.contributors)

    @cached_property
    def state_share(self) -> Floats:
        """Return the share of each scheme's contribution that the state pays."""
        return self.rules.series("basic.state_share", ACCOUNT_YEAR)

    @cached_property
    def spouse_fund(self) -> Floats:
        """Return each scheme's part of the payout from the spouses' reserve (妻積み).

        Half goes to all schemes by head count, and half to the employee schemes alone.
        """
        among_employees = np.insert(shares_of(self.head_counts.employee_contributors), NATIONAL, 0, axis=0)
        release = self.rules.series("basic.spouse_fund_release", ACCOUNT_YEAR)
        return release / 2 * (self.share + among_employees)

    def contribution(self, paying: Paying) -> Floats:
        """Return each scheme's contribution to the basic pension."""
        return self.share * paying.basic(self.pooled)

    def subsidy(self, paying: Paying) -> Floats:
        """Return the state subsidy on each scheme's contribution."""
        return self.share * paying.basic(self.state_share[:, np.newaxis] * self.pooled)

    def contribution_per_head(self, paying: Paying) -> Floats:
        """Return the pooled cost a month for each contributor."""
        monthly: Floats = paying.basic(self.pooled) / self.contributors.sum(axis=0) / MONTHS
        return monthly

    # The National Pension's lines that no slide touches

    @cached_property
    def premium(self) -> Floats:
        """Return the monthly premium in the yen of each year."""
        return indexed_premium(stated_premium(self.task.inputs, self.rules), self.indexation, self.rules)

    @cached_property
    def premiums(self) -> Floats:
        """Return the ordinary and additional premiums that are collected in each year."""
        paying = self.head_counts.premium_payers(self.national)
        additional = self.task.inputs.additional_premium * self.national.additional_payers
        return collected(self.premium * paying + additional)

    @cached_property
    def childcare_transfer(self) -> Floats:
        """Return the transfer that makes up for the premiums lost to the childcare exemption."""
        return collected(self.premium * self.national.childcare_exempt)

    @cached_property
    def additional_benefits(self) -> Floats:
        """Return the additional pensions and the death lump sums that additional premiums have earned."""
        lump_sum = self.national.death_lump_sum[LUMP_SUM.at("additional")]
        return ageless_payments(self.national.additional_pension + lump_sum)

    @cached_property
    def own_benefits(self) -> Floats:
        """Return the benefits that the slide does not reduce: death lump sums and additional pensions."""
        lump_sum = self.national.death_lump_sum[LUMP_SUM.at("ordinary")]
        return ageless_payments(lump_sum) + self.additional_benefits

    @cached_property
    def own_subsidy(self) -> Floats:
        """Return the state subsidy on the benefits for additional premiums."""
        return self.rules.number("basic.additional_state_share") * self.additional_benefits

    @cached_property
    def own_income(self) -> Floats:
        """Return the loan repayments, and the National Pension's part of the spouses' reserve."""
        return flows(self.task.inputs.loan_repayments + self.spouse_fund[NATIONAL])

    @cached_property
    def administration(self) -> Floats:
        """Return the administration cost, which follows prices and the size of category 1."""
        inflation = in_account_years(self.indexation.nominal.inflation, ECONOMY_YEAR)
        insured = self.head_counts.category1_insured
        return accounting.administration(self.rules, "basic.administration", insured, inflation)

    # The account and its slide

    def account(self, level: Floats) -> Account:
        """Return the National Pension's account at a level of the slide.

        The special subsidy is on both sides, so it counts in the outgo that the reserve must cover.
        """
        paying = Paying(self.revision, level)
        special, widows = paying.basic(self.special_subsidy), paying.widows(self.national.widow_pension)
        exempt_widows = widows[WIDOW_PENSION.at("old_law_exempt")]
        return Account(
            opening_reserve=self.rules.number("basic.starting_reserve"),
            nominal_yield=in_account_years(self.indexation.nominal.national_yield, ECONOMY_YEAR),
            contributions=self.premiums,
            state_subsidy=self.subsidy(paying)[NATIONAL] + special + self.own_subsidy + exempt_widows,
            other_income=self.own_income + self.childcare_transfer,
            benefits=self.own_benefits + widows.sum(axis=0),
            basic_contribution=self.contribution(paying)[NATIONAL] + special,
            other_outgo=self.administration,
        )

    @cached_property
    def level(self) -> Floats:
        """Return the slide's level: the given one, that of a fixed end year, or that which balances."""
        if self.task.given:
            return self.task.given.level
        slide = accounting.slide_rule(self.rules, "basic", self.head_counts.slide_rate, self.revision)
        if fixed := self.rules.integer("balance.end_year_basic"):
            return slide.level(accounting.ending_in(fixed))
        ending = accounting.solved_ending([slide], self.account, self.rules)
        return slide.level(ending or accounting.ending_in(self.rules.integer("balance.horizon_year")))

    # The answer

    def payments(self, level: Floats) -> dict[str, Floats]:
        """Return the basic pension's benefits, contributions and subsidies at a level of the slide."""
        paying = Paying(self.revision, level)
        return {
            "benefits": paying.basic(self.pensions),
            "contribution": self.contribution(paying),
            "state_subsidy": self.subsidy(paying),
            "contribution_per_head": self.contribution_per_head(paying),
            "special_subsidy": paying.basic(self.special_subsidy),
        }

    def national_lines(self) -> dict[str, Floats]:
        """Return the lines that the National Pension brings into a joint account."""
        widows = self.national.widow_pension.copy()
        if self.rules.keeps_slip("aligned_omits_old_widows"):
            widows[WIDOW_PENSION.span("old_law_paid", "old_law_exempt")] = 0
        return {
            "contributions": self.premiums + self.childcare_transfer,
            "own_subsidy": self.own_subsidy,
            "other_income": self.own_income,
            "other_outgo": flows(self.own_benefits + self.administration),
            "special_subsidy": self.special_subsidy,
            "widow_pension": widows.sum(axis=0),
            "widow_subsidy": widows[WIDOW_PENSION.at("old_law_exempt")],
        }

    def answer(self) -> dict[str, Floats]:
        """Return all of the stage's arrays, under the names of its output record."""
        by_age = Paying(self.revision, self.level).basic_by_age(self.pensions.sum(axis=0))
        shared = {name: getattr(self, name) for name in ("pooled", "share", "state_share", "spouse_fund")}
        return {
            "slide.level": self.level,
            "contributors": self.contributors,
            "account.monthly_premium": stated_premium(self.task.inputs, self.rules),
            "by_age.benefits": accounting.from_age_64(by_age),
            **named("account", self.account(self.level).lines()),
            **named("adjusted", self.payments(self.level)),
            **named("unadjusted", self.payments(NO_SLIDE)),
            **named("shared_cost", shared),
            **named("national_lines", self.national_lines()),
        }


def shares_of(counts: Floats) -> Floats:
    """Return each row's share of the total of all rows."""
    shares: Floats = counts / counts.sum(axis=0)
    return shares


def collected(monthly: Floats) -> Floats:
    """Return a year's receipts from a monthly amount of premiums, which arrive a month late."""
    return flows(last_year(monthly) + (MONTHS - 1) * monthly)
