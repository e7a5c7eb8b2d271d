"""Compute stage `employee_accounts`, as in docs/method/employee-accounts.md.

Series are by scheme and year.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.rules.slides import has_one_level
from nenkin.axes import ACCOUNT_YEAR, SCHEME, Floats
from nenkin.model.finance.slide import Ending, SlideRule
from nenkin.model.indexation.output import REVISION_YEAR
from nenkin.model.stages.balancing.output import Slide
from nenkin.model.stages.balancing.terms import MONTHS, in_account_years
from nenkin.model.stages.basic.output import PAYER
from nenkin.model.stages.employee_accounts.household import replacement
from nenkin.model.stages.employee_accounts.prepared import prepare
from nenkin.model.stages.employee_accounts.projection import (
    fixed_end_year,
    loses_joint_level,
    unbalanced_end_year,
    with_total,
)
from nenkin.model.stages.employee_accounts.schemes import cap_factor
from nenkin.pipeline.engines.python import account as accounting
from nenkin.pipeline.engines.python.account import NO_SLIDE, Account, Paying, flows, last_year, named
from nenkin.pipeline.engines.task import Task, needed

PRIVATE, NATIONAL, EMPLOYEES = SCHEME.at("private"), PAYER.at("national"), PAYER.part(SCHEME)
# Multiplies what belongs to the private scheme alone.
ONLY_PRIVATE = np.eye(len(SCHEME))[:, [PRIVATE]]


def project(task: Task) -> dict[str, Floats]:
    """Run the stage for one task, and return its arrays by name."""
    return AccountsStage(task).answer()


class AccountsStage:
    """Each method computes one quantity of the employee schemes' accounts."""

    def __init__(self, task: Task) -> None:
        self.task, self.rules, self.indexation = task, task.rules, needed(task.indexation)
        self.employees, self.basic = needed(task.employee_benefits), needed(task.basic)
        self.aligned = task.rules.switch("balance.aligned")
        self.slide_rate = prepare(task.inputs, needed(task.insured), task.rules).slide_rate
        self.earnings_revision = in_account_years(
            self.indexation.employees.paid_earnings_revision, REVISION_YEAR
        )
        self.basic_revision = in_account_years(self.indexation.basic.revision, REVISION_YEAR)

    def by_scheme(self, rule: str) -> Floats:
        """Return a rule's value for each scheme, as a column."""
        return self.rules.labelled(f"employee_accounts.{rule}", SCHEME)[:, np.newaxis]

    # Pay and contributions

    def counted_pay(self, pay: Floats) -> Floats:
        """Return the pensionable pay of both sexes. A higher cap has half its effect in its first year."""
        counted: Floats = (cap_factor(self.rules, share_in_first_year=0.5) * pay).sum(axis=-2)
        return counted

    def counted_newcomer_pay(self, pay: Floats) -> Floats:
        """Return the pensionable pay of those whom wider coverage brings in, in the year when they join."""
        times = len(SCHEME) if self.rules.keeps_slip("newcomer_pay_cap_compounded") else 1
        capped: Floats = (cap_factor(self.rules, share_in_first_year=1) ** times * pay).sum(axis=-2)
        return ONLY_PRIVATE * capped * self.rules.number("employee_accounts.newcomer_months") / MONTHS

    def mean_rate(self, months: float) -> Floats:
        """Return the mean contribution rate of the year's last `months`, some of which have the old rate."""
        rules = (f"employee_accounts.contribution_rate_{scheme}" for scheme in SCHEME.labels)
        rate = np.array([self.rules.series(rule, ACCOUNT_YEAR) for rule in rules])
        at_new_rate = self.by_scheme("months_at_new_rate")
        return ((months - at_new_rate) * last_year(rate) + at_new_rate * rate) / months

    @cached_property
    def contributions(self) -> Floats:
        """Return the contributions that are collected from members and from the newly covered."""
        members = self.counted_pay(self.employees.pay) * self.mean_rate(MONTHS)
        newcomer_rate = self.mean_rate(self.rules.number("employee_accounts.newcomer_months"))
        newcomers = self.counted_newcomer_pay(self.employees.newcomer_pay) * newcomer_rate
        return self.by_scheme("collection_rate") * (members + newcomers)

    @cached_property
    def total_remuneration(self) -> Floats:
        """Return total pay (総報酬), with that of members on childcare leave, who are exempt."""
        employees = self.employees
        newcomers = self.counted_newcomer_pay(employees.newcomer_pay + employees.newcomer_leave_pay)
        return flows(self.counted_pay(employees.pay + employees.leave_pay) + newcomers)

    # Other lines that no slide touches

    @cached_property
    def other_income(self) -> Floats:
        """Return the payout from the spouses' reserve, and the private scheme's receipts from loans."""
        loans: Floats = self.task.inputs.loan_receipts
        return self.basic.shared_cost.spouse_fund[EMPLOYEES] + ONLY_PRIVATE * loans

    @cached_property
    def administration(self) -> Floats:
        """Return each scheme's administration cost, which follows prices and its members."""
        inflation = in_account_years(self.indexation.nominal.inflation, ECONOMY_YEAR)
        return np.array(
            [
                accounting.administration(
                    self.rules, f"employee_accounts.administration_{scheme}", members, inflation
                )
                for scheme, members in zip(SCHEME.labels, self.employees.members, strict=True)
            ]
        )

    # Payments, with `earnings` for the earnings-related pension and `flat` for all else

    def benefits_by_age(self, earnings: Paying, flat: Paying) -> Floats:
        """Return the benefits that are paid, by scheme, part, year and age."""
        related, flat_rate, supplement, _, _ = self.employees.pensions.swapaxes(0, 1)
        parts = [earnings.by_cohort(related), flat.by_cohort(flat_rate), flat.as_new_pensioner(supplement)]
        return np.stack(parts, axis=1)

    def transitional_subsidy(self, earnings: Paying, flat: Paying) -> Floats:
        """Return the state subsidy on benefits that were earned before April 1961 (経過的国庫負担)."""
        _, _, _, on_related, on_flat_rate = self.employees.pensions.swapaxes(0, 1)
        subsidy: Floats = (earnings.by_cohort(on_related) + flat.by_cohort(on_flat_rate)).sum(axis=-1)
        return subsidy

    def basic_contribution(self, flat: Paying) -> Floats:
        """Return each scheme's contribution to the basic pension, with that of the National Pension."""
        return self.basic.shared_cost.share * flat.basic(self.basic.shared_cost.pooled)

    def basic_subsidy(self, flat: Paying) -> Floats:
        """Return the state subsidy on each of those contributions."""
        cost = self.basic.shared_cost
        return cost.share * flat.basic(cost.state_share[:, np.newaxis] * cost.pooled)

    # The accounts and their slide

    def accounts(self, earnings_level: Floats, basic_level: Floats) -> Account:
        """Return the four schemes' accounts at given levels of the two slides."""
        earnings, flat = (
            Paying(self.earnings_revision, earnings_level),
            Paying(self.basic_revision, basic_level),
        )
        schemes = Account(
            opening_reserve=self.by_scheme("opening_reserve")[:, 0],
            nominal_yield=in_account_years(self.indexation.nominal.employees_yield, ECONOMY_YEAR),
            contributions=self.contributions,
            state_subsidy=self.basic_subsidy(flat)[EMPLOYEES] + self.transitional_subsidy(earnings, flat),
            other_income=self.other_income,
            benefits=self.benefits_by_age(earnings, flat).sum(axis=(1, -1)),
            basic_contribution=self.basic_contribution(flat)[EMPLOYEES],
            other_outgo=self.administration,
        )
        return self.with_national_pension(schemes, flat) if self.aligned else schemes

    def with_national_pension(self, schemes: Account, flat: Paying) -> Account:
        """Add the National Pension to the private scheme's account, as aligned adjustment does."""
        lines = needed(self.basic.national_lines)
        special = flat.basic(lines.special_subsidy)
        own_subsidy = lines.own_subsidy + flat.widows(lines.widow_subsidy)
        added = {
            "contributions": lines.contributions,
            "state_subsidy": self.basic_subsidy(flat)[NATIONAL] + special + own_subsidy,
            "other_income": lines.other_income,
            "benefits": flat.widows(lines.widow_pension),
            "basic_contribution": self.basic_contribution(flat)[NATIONAL] + special,
            "other_outgo": lines.other_outgo,
        }
        return replace(
            schemes,
            opening_reserve=schemes.opening_reserve + ONLY_PRIVATE[:, 0] * self.basic.account.reserve[0],
            **{name: getattr(schemes, name) + ONLY_PRIVATE * line for name, line in added.items()},
        )

    def all_schemes(self, earnings_level: Floats, joint_basic_level: Floats | None = None) -> Account:
        """Return the schemes' combined account, which the slides must balance."""
        flat_level = self.basic.slide.level if joint_basic_level is None else joint_basic_level
        return self.accounts(earnings_level, flat_level).together()

    @cached_property
    def slides(self) -> list[SlideRule]:
        """Return the earnings-related slide and, if they are aligned, the basic one that ends with it."""
        parts = ("earnings", "basic") if self.aligned else ("earnings",)
        return [
            accounting.slide_rule(self.rules, part, self.slide_rate, self.earnings_revision) for part in parts
        ]

    @cached_property
    def ending(self) -> Ending | None:
        """Return the slide's fixed or solved ending, or None if no end year balances the account."""
        if fixed := fixed_end_year(self.rules):
            return accounting.ending_in(fixed)
        return accounting.solved_ending(self.slides, self.all_schemes, self.rules)

    @cached_property
    def levels(self) -> tuple[Floats, Floats]:
        """Return the level of earnings-related pensions, and that of all flat amounts."""
        own_basic = self.basic.slide.level
        if given := self.task.given:
            return given.level, given.level if has_one_level(self.rules) else own_basic
        ending = self.ending or accounting.ending_in(unbalanced_end_year(self.rules))
        return self.slides[0].level(ending), self.slides[1].level(ending) if self.aligned else own_basic

    @cached_property
    def reported_basic_level(self) -> Floats:
        """Return the basic pension's level as reported, with the official slip where there is no balance."""
        unbalanced = self.task.given is None and self.ending is None
        return self.basic.slide.level if unbalanced and loses_joint_level(self.rules) else self.levels[1]

    # The answer

    def answer(self) -> dict[str, Floats]:
        """Return all of the stage's arrays, under the names of its output record."""
        level, flat_level = self.levels
        schemes, unadjusted = self.accounts(level, flat_level), self.accounts(NO_SLIDE, NO_SLIDE).lines()
        together = schemes.together().lines()
        by_age = self.benefits_by_age(
            Paying(self.earnings_revision, level), Paying(self.basic_revision, flat_level)
        )
        household = replacement(
            Slide(self.reported_basic_level), Slide(level), self.slide_rate, self.indexation, self.rules
        )
        sliding = ("benefits", "basic_contribution", "state_subsidy")
        return {
            "earnings_slide.level": level,
            "basic_slide.level": self.reported_basic_level,
            "accounts.total_remuneration": with_total(self.total_remuneration),
            "beneficiaries.insured": with_total(self.employees.members),
            "beneficiaries.pensioners": with_total(self.employees.pensioners),
            "by_age.benefits": accounting.from_age_64(by_age),
            **named(
                "accounts", {name: np.vstack([together[name], x]) for name, x in schemes.lines().items()}
            ),
            **named("unadjusted", {name: with_total(unadjusted[name]) for name in sliding}),
            **named("replacement", {name: array for name, _, array in household.arrays()}),
        }
