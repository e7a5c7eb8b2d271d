"""Rate tables, statutory tables and starting stocks, derived from the inputs."""

from collections.abc import Callable

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.axes import SEX, Floats
from nenkin.model.stages.employee_benefits.inputs.groups import GROUPS, Group
from nenkin.model.stages.employee_benefits.inputs.records import EmployeeInputs, GroupInputs, MemberStock
from nenkin.model.stages.employee_benefits.tables.age_rise import age_rise, paid_until_claim
from nenkin.model.stages.employee_benefits.tables.early_claims import early_claims
from nenkin.model.stages.employee_benefits.tables.economy import (
    EconomyTables,
    History,
    economy_tables,
    history_of,
)
from nenkin.model.stages.employee_benefits.tables.exits import exits
from nenkin.model.stages.employee_benefits.tables.families import dependants_factor, families
from nenkin.model.stages.employee_benefits.tables.lapses import lapses, mortality_by_sex
from nenkin.model.stages.employee_benefits.tables.member_stocks import starting_earnings, starting_service
from nenkin.model.stages.employee_benefits.tables.newcomers import later_widenings, newcomers
from nenkin.model.stages.employee_benefits.tables.paid_shares import paid_shares
from nenkin.model.stages.employee_benefits.tables.pay import pay_tables
from nenkin.model.stages.employee_benefits.tables.pensioner_stocks import (
    starting_amounts,
    starting_pensioners,
)
from nenkin.model.stages.employee_benefits.tables.records import (
    GroupTables,
    StartingCounts,
    StartingMoney,
)
from nenkin.model.stages.employee_benefits.tables.statute import statutes
from nenkin.model.stages.employee_benefits.tables.targets import targets
from nenkin.model.stages.insured.output import Insured

__all__ = [
    "EconomyTables",
    "GroupTables",
    "History",
    "dependants_factor",
    "economy_tables",
    "history_of",
    "prepare_tables",
]


# An absurd input is reported by the records, which name the first cell that is not finite.
@np.errstate(all="ignore")
def prepare_tables(
    inputs: EmployeeInputs, insured: Insured, history: History, rules: Rules
) -> Callable[[Group], GroupTables]:
    """Return a function that makes a group's tables. Making them only when asked for saves memory."""
    statute = statutes(history, rules)
    mortality = mortality_by_sex(inputs.life_table, rules)
    claims = {sex: early_claims(inputs, str(sex), rules) for sex in SEX.labels}
    target = {group: targets(insured, group) for group in GROUPS}
    widenings = {group: later_widenings(inputs.groups[group].pay, insured, group, rules) for group in GROUPS}
    pay = pay_tables(inputs.groups, target, widenings, history, rules)

    @np.errstate(all="ignore")
    def of_group(group: Group) -> GroupTables:
        given, law = inputs.groups[group], statute[group]
        lapse = lapses(given.rates, mortality, group, rules)
        family = families(given, law, group, rules)
        amounts = starting_amounts(
            given.pensioner_stock, law, claims[group.sex], family, history, group, rules
        )
        leaving = exits(given.rates, mortality[group.sex], lapse, law, inputs.labour, group, rules)
        known = target[group], leaving, law
        return GroupTables(
            group=group,
            statute=law,
            targets=target[group],
            lapses=lapse,
            exits=leaving,
            pay=pay[group],
            newcomers=newcomers(widenings[group], insured, known, history.wage_index_2022, group, rules),
            families=family,
            early_claims=claims[group.sex],
            paid_shares=paid_until_claim(paid_shares(given.paid_shares, group, rules), rules),
            record_retention=given.paid_shares.record_retention * group.has_part_timers,
            counts=_starting_counts(given, rules),
            money=_starting_money(given.member_stock, *amounts, rules),
            age_rise=age_rise(claims[group.sex], rules),
        )

    return of_group


def _starting_counts(given: GroupInputs, rules: Rules) -> StartingCounts:
    """Gather one group's persons and years of service at the end of the base year."""
    stock = given.member_stock
    pensioners, before_1961, since_1961 = starting_pensioners(given.pensioner_stock, rules)
    return StartingCounts(
        members=stock.members.persons,
        part_time_members=stock.part_time_members,
        deferred=stock.deferred.persons,
        service=starting_service(stock.members, rules),
        deferred_service=starting_service(stock.deferred, rules),
        pensioners=pensioners,
        service_before_1961=before_1961,
        service_since_1961=since_1961,
    )


def _starting_money(stock: MemberStock, amounts: Floats, guaranteed: Floats, rules: Rules) -> StartingMoney:
    """Gather one group's pay, career pay and pensions at the end of the base year."""
    loses_late_pay = rules.keeps_slip("deferred_guarantee_loses_late_pay")
    return StartingMoney(
        pay=stock.pay,
        part_time_pay=stock.part_time_pay,
        earnings=starting_earnings(stock.members, rules),
        deferred_earnings=starting_earnings(stock.deferred, rules, subtract_late=loses_late_pay),
        amounts=amounts,
        guaranteed_amounts=guaranteed,
    )
