"""Run the kernel in legacy/basic for one economy."""

from typing import Any

from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import ACCOUNT_YEAR, Floats
from nenkin.model.indexation.output import REVISION_YEAR, Indexation
from nenkin.model.kernels import call
from nenkin.model.stages.balancing.output import Slide, outlook_of, slide_of
from nenkin.model.stages.balancing.terms import (
    administration_terms,
    at_youngest_age,
    in_account_years,
    slide_terms,
)
from nenkin.model.stages.basic.amounts import year_end_amounts
from nenkin.model.stages.basic.output import (
    Basic,
    BasicByAge,
    BasicPayments,
    NationalAccount,
    NationalLines,
    SharedCost,
)
from nenkin.model.stages.basic.premium import indexed_premium, stated_premium
from nenkin.model.stages.basic.prepared import PreparedBasic
from nenkin.model.stages.employee_benefits.output import EmployeeBenefits
from nenkin.model.stages.national.output import LUMP_SUM, WIDOW_PENSION, National


def project(
    prepared: PreparedBasic,
    national: National,
    employees: EmployeeBenefits,
    indexation: Indexation,
    rules: Rules,
    *,
    given: Slide | None = None,
) -> Basic:
    """Project the basic pension and the National Pension's account, with the slide that balances it.

    A `given` slide is applied instead of solving for one. It is the joint slide of aligned adjustment, or the
    slide with which past service is valued.
    """
    amounts = year_end_amounts(national, employees, prepared.inputs.correction, rules)
    contributors = prepared.contributors(national)
    state_share = rules.series("basic.state_share", ACCOUNT_YEAR)
    premium = stated_premium(prepared.inputs, rules)
    arguments = {
        **amounts._asdict(),
        "revision": in_account_years(indexation.basic.revision, REVISION_YEAR),
        "contributors": contributors,
        "state_share": state_share,
        "spouse_fund_release": rules.series("basic.spouse_fund_release", ACCOUNT_YEAR),
        "national": _national_terms(prepared, national, premium, indexation, rules),
        "slide": slide_terms(
            rules,
            "basic",
            prepared.slide_rate,
            end_year=rules.integer("balance.end_year_basic"),
            unbalanced_end_year=rules.integer("balance.horizon_year"),
            given=given,
        ),
    }
    answer = call("basic", "project_basic", arguments)
    account = NationalAccount(**answer["account"], monthly_premium=premium)
    return Basic(
        slide=slide_of(answer["level"], answer["ending"]),
        adjusted=BasicPayments(**answer["adjusted"]),
        unadjusted=BasicPayments(**answer["unadjusted"]),
        contributors=contributors,
        account=account,
        outlook=outlook_of(account.reserve, account.outgo, rules),
        shared_cost=SharedCost(**answer["shared_cost"], state_share=state_share),
        national_lines=_national_lines(answer["own"], amounts.special_subsidy, national, rules),
        by_age=BasicByAge(answer["benefits_by_age"]),
    )


def _national_terms(
    prepared: PreparedBasic, national: National, premium: Floats, indexation: Indexation, rules: Rules
) -> dict[str, Any]:
    """Gather the National Pension's own income and outgo, in the form that the kernel takes."""
    return {
        "opening_reserve": rules.number("basic.starting_reserve"),
        "yield": in_account_years(indexation.nominal.national_yield, ECONOMY_YEAR),
        "inflation": in_account_years(indexation.nominal.inflation, ECONOMY_YEAR),
        "premium": indexed_premium(premium, indexation, rules),
        "additional_premium": prepared.inputs.additional_premium,
        "premium_payers": prepared.premium_payers(national),
        "childcare_exempt": national.childcare_exempt,
        "additional_payers": national.additional_payers,
        "loan_repayments": prepared.inputs.loan_repayments,
        "ordinary_lump_sum": national.death_lump_sum[LUMP_SUM.at("ordinary")],
        "additional_benefits": national.additional_pension
        + national.death_lump_sum[LUMP_SUM.at("additional")],
        "additional_state_share": rules.number("basic.additional_state_share"),
        "widow_pension": at_youngest_age(national.widow_pension.sum(axis=0)),
        "widow_subsidy": at_youngest_age(national.widow_pension[WIDOW_PENSION.at("old_law_exempt")]),
        "category1_insured": prepared.category1_insured,
        **administration_terms(rules, "basic.administration"),
    }


def _national_lines(
    own: dict[str, Floats], special_subsidy: Floats, national: National, rules: Rules
) -> NationalLines:
    """Gather the lines that the National Pension brings into a joint account."""
    widows = national.widow_pension.copy()
    if rules.keeps_slip("aligned_omits_old_widows"):
        widows[WIDOW_PENSION.span("old_law_paid", "old_law_exempt")] = 0
    return NationalLines(
        contributions=own["premiums"] + own["childcare_transfer"],
        own_subsidy=own["subsidy"],
        other_income=own["other_income"],
        other_outgo=own["benefits"] + own["administration"],
        special_subsidy=special_subsidy,
        widow_pension=widows.sum(axis=0),
        widow_subsidy=widows[WIDOW_PENSION.at("old_law_exempt")],
    )
