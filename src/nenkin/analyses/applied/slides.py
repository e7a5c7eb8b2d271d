"""A result's own slide solved again, and Sweden's balancing beside it."""

from typing import Any, get_args

import numpy as np
import pandas as pd

from nenkin.analyses import slide, swedish
from nenkin.analyses.applied.analysed_result import Subject
from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.applied.request import Request
from nenkin.analyses.frames import labelled
from nenkin.analyses.ono_scenarios import five_scenarios, toy_model
from nenkin.analyses.swedish_balancing import Mechanism
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.rules.slides import (
    PARTS,
    applied_rate,
    earliest_end_year,
    enacted_factors,
    has_one_level,
)
from nenkin.assumptions.scenario import rules_of
from nenkin.axes import ACCOUNT_YEAR, RESULT_YEAR, Floats
from nenkin.errors import InputError
from nenkin.model.finance.payments import payments
from nenkin.model.stages.employee_accounts.projection import fixed_end_year, unbalanced_end_year
from nenkin.text.words import Words, phrase

# The amounts that each account's own slide moves, the one whose revision sets the floor first.
_SLIDING = {
    "national": ("pooled", "special", "widows"),
    "employees": ("earnings",),
    "unified": ("earnings", "flat", "pooled", "special", "widows"),
}
_PART = {"national": "basic", "employees": "earnings", "unified": "earnings"}
_AGREES = 1e-9
_TWO_LEVELS = phrase(
    "These are the levels of the earnings-related pension. The basic pension's slide ends in the same year, "
    "but takes other steps, so it leaves another level."
)


def slide_of(subject: Subject, request: Request) -> Findings:
    """The basic pension's level comes first, as the employees' account takes it as given."""
    accounts, rules = dict(list(subject.table("accounts").groupby("scheme"))), rules_of(subject.scenario)
    solved: dict[str, pd.DataFrame] = {}
    for scheme in (name for name in _SLIDING if name in accounts):
        benefits, yearly = _benefits(subject, accounts[scheme]), _yearly(subject, accounts[scheme], rules)
        if scheme == "employees":
            outgo, subsidy = sum(_paid(benefits[name], solved["national"]) for name in ("flat", "pooled"))  # type: ignore[misc]
            yearly["other_outgo"] += outgo
            yearly["state_subsidy"] += subsidy
        rates = {
            part: applied_rate(rules, part, subject.table("basis")["slide_rate"].to_numpy()) for part in PARTS
        }
        sliding = pd.concat([labelled(benefits[name], benefit=name) for name in _SLIDING[scheme]])
        row = sliding["year"] - ACCOUNT_YEAR.first
        sliding["slide_rate"] = np.where(
            sliding["benefit"] == "earnings", rates["earnings"][row], rates["basic"][row]
        )
        yearly = yearly.drop(columns=[name for name in request.settings if name in yearly])
        settings = _conventions(scheme, rules) | dict(request.settings)
        levels = slide(sliding, yearly, **settings)
        if scheme != "national" and levels["end_year"].isna().all():
            # With no balance, the run keeps this slide going beyond the horizon.
            settings["end_year"] = unbalanced_end_year(rules)
            endless = slide(sliding, yearly, **settings)
            levels = endless.assign(end_year=levels["end_year"], last_step=np.nan)
        solved[scheme] = levels
    table = pd.concat([labelled(levels, scheme=scheme) for scheme, levels in solved.items()])
    table = table[table["year"].isin(RESULT_YEAR.values)].reset_index(drop=True)
    notes = [_agreement(table, subject.table("replacement"))]
    if "unified" in solved and not has_one_level(rules):
        notes.append(_TWO_LEVELS)
    return Findings(request.name, {request.name: table}, notes)


def net_outgo_before_slide(subject: Subject) -> pd.DataFrame:
    """By scheme and year, what contributions and the reserve would have to pay with no slide at all."""
    parts = []
    for scheme, account in subject.table("accounts").groupby("scheme"):
        if scheme == "employees":
            lines, whole = subject.table("employees"), subject.table("employees_unadjusted")
            net = whole["benefits"] + whole["basic_contribution"] - whole["state_subsidy"]
            net += lines["other_outgo"] - lines["other_income"]
        else:
            benefits, lines = _benefits(subject, account), account.iloc[1:]
            no_slide = benefits["pooled"].query("year > year.min()").assign(level=1.0)
            outgo, subsidy = np.sum(
                [_paid(benefits[name], no_slide) for name in _SLIDING[str(scheme)]], axis=0
            )
            net = outgo - subsidy + lines["fixed_outgo"] - lines["fixed_subsidy"] - lines["other_income"]
        parts.append(lines[["scheme", "year"]].assign(net_outgo_before_slide=net))
    return pd.concat(parts)


def _conventions(scheme: str, rules: Rules) -> dict[str, Any]:
    parts = {name: "earnings" if name == "earnings" else "basic" for name in _SLIDING[scheme]}
    fixed = rules.integer("balance.end_year_basic") if scheme == "national" else fixed_end_year(rules)
    return {
        "payment_timing": True,
        "last_step": "level",
        "enacted": {name: enacted_factors(rules, part) for name, part in parts.items()},
        "earliest_end_year": earliest_end_year(rules, _PART[scheme]),
        "end_year": fixed or None,
        "horizon": rules.integer("balance.horizon_year"),
        "target_ratio": rules.number("balance.target_reserve_ratio"),
    }


def _yearly(subject: Subject, account: pd.DataFrame, rules: Rules) -> pd.DataFrame:
    """Only the lines that no slide moves."""
    kept = account[["year", "opening_reserve", "return_rate", "contributions", "other_income"]]
    return kept.assign(
        state_subsidy=account["fixed_subsidy"],
        other_outgo=account["fixed_outgo"],
        slide_rate=subject.table("basis")["slide_rate"].to_numpy(),
        nominal_floor=rules.series("slide.nominal_floor", ACCOUNT_YEAR),
        carry_over=rules.series("slide.carry_over", ACCOUNT_YEAR),
    ).iloc[1:]


def _benefits(subject: Subject, account: pd.DataFrame) -> dict[str, pd.DataFrame]:
    amounts = subject.table("entitlements")
    state_share = amounts["year"].map(subject.table("basis").set_index("year")["state_share"])
    basic_share = amounts["year"].map(account.set_index("year")["basic_share"])

    def benefit(amount: str, subsidy: Any, revision: str = "basic", share: Any = 1.0) -> pd.DataFrame:
        columns = {"subsidy": subsidy, "revision": amounts[f"revision_{revision}"], "share": share}
        return amounts[["year", "age"]].assign(benefits=amounts[amount], **columns)

    return {
        "earnings": benefit("earnings", amounts["earnings_subsidy"], "earnings"),
        "flat": benefit("flat", amounts["flat_subsidy"]),
        "pooled": benefit("basic_pooled", state_share * amounts["basic_pooled"], share=basic_share),
        "special": benefit("basic_special", amounts["basic_special"]),
        "widows": benefit("widows", amounts["widows_subsidy"]),
    }


def _paid(benefit: pd.DataFrame, levels: pd.DataFrame) -> Floats:
    """The outgo and the subsidy of each year with flows, at a level that is given."""
    columns = benefit[["benefits", "subsidy", "revision", "share"]].to_numpy().T
    amount, subsidy, revision, share = columns.reshape(len(columns), len(ACCOUNT_YEAR), -1)
    level = np.pad(
        levels["level"].to_numpy().reshape(len(ACCOUNT_YEAR) - 1, -1), ((1, 0), (0, 0)), constant_values=1
    )
    return (share[:, 0] * payments(np.stack([amount, subsidy]), 1 + revision, level))[:, 1:]


def _agreement(table: pd.DataFrame, replacement: pd.DataFrame) -> Words:
    new = table[table["age"] == table["age"].min()]
    apart = max(
        np.abs(levels["level"].to_numpy() - replacement[f"level_{_PART[str(scheme)]}"].to_numpy()).max()
        for scheme, levels in new.groupby("scheme")
    )
    if apart < _AGREES:
        return phrase("This agrees with the run: the levels at age 67 are the same to nine decimals.")
    return phrase(
        "The levels at age 67 differ from the run's by up to {apart:.2g}: a setting differs, or the run "
        "stopped its slide at the floor, or it pays as it goes.",
        apart=apart,
    )


def swedish_of(subject: Subject, request: Request) -> Findings:
    if "balancing" in request.settings:
        raise InputError("on a result, swedish shows every kind of balancing, so that cannot be set.")
    population, basis = subject.table("population"), subject.table("basis").set_index("year")
    account = subject.accounts().query("scheme != 'national'").set_index("year")
    yearly = basis[["wage_growth", "inflation", "slide_rate"]].join(account["return_rate"], how="inner")
    wages = (1 + yearly["wage_growth"]).cumprod() / (1 + yearly["wage_growth"].iloc[0])
    people = population.merge(subject.table("flows_by_age")[["year", "age", "earnings"]])
    people["earnings"] /= people["population"].clip(lower=1) * people["year"].map(wages)
    settings = {
        "opening_fund_years": account["opening_reserve"].iloc[0] / account["outgo"].iloc[0],
        **request.settings,
    }
    sheets = [
        labelled(
            swedish(people, yearly.reset_index(), balancing=balancing, **settings),
            scenario=f"run-{balancing}",
        )
        for balancing in get_args(Mechanism)
    ]
    toys = [
        labelled(toy_model(balancing=balancing), scenario=f"toy-{balancing}") for balancing in ("off", "on")
    ]
    table = pd.concat([*sheets, five_scenarios(population), *toys], ignore_index=True)
    levels = subject.table("replacement")[["year", "level_basic", "level_earnings"]]
    return Findings(request.name, {request.name: table.merge(levels, "left", "year")})
