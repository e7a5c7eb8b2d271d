"""Why a change, sound in itself, can do nothing among the other rules in force."""

from nenkin.assumptions.rules.change import Change, members_of
from nenkin.assumptions.rules.in_force import Rules, current_law
from nenkin.axes import RESULT_YEAR

END_YEARS = ("balance.end_year_basic", "balance.end_year_earnings")
_HELD = "balance.held_replacement_rate"


def why_without_effect(change: Change, rules: Rules) -> str | None:
    checks = (_lacks_a_reform, _comes_too_late, _has_no_floor, _is_solved_for, _has_no_time, _has_two_ends)
    return next(filter(None, (check(change, rules) for check in checks)), None)


def _lacks_a_reform(change: Change, rules: Rules) -> str | None:
    law = current_law().by_name
    for need in law[members_of(change.rule)[0]].needs:
        needed = [name for name in law if name.startswith(need)]
        if all(rules.by_name[name].content == law[name].content for name in needed):
            return f"it acts only once an option or a change has moved {' or '.join(needed)}"
    return None


def _comes_too_late(change: Change, rules: Rules) -> str | None:
    year = change.from_year or 0
    last = max(RESULT_YEAR.last, rules.integer("balance.horizon_year"))
    if year > last:
        return f"no figure looks beyond {last}"
    ends = [rules.integer(name) for name in END_YEARS]
    fixed = any(ends) if rules.switch("balance.aligned") else all(ends)
    if change.rule.startswith("slide.") and fixed and year > max(ends):
        return f"the slide is set to end in {max(ends)}"
    return None


def _has_no_floor(change: Change, rules: Rules) -> str | None:
    if change.rule != "slide.carry_over":
        return None
    years = range(change.from_year or 0, RESULT_YEAR.last + 1)
    if years and not rules.series("slide.nominal_floor", years).any():
        return "with no nominal floor there is nothing to carry over"
    return None


def _is_solved_for(change: Change, rules: Rules) -> str | None:
    if not rules.number(_HELD):
        return None
    if change.rule in (*END_YEARS, "balance.stop_at_floor") and change.value:
        return "the replacement rate that is held decides where the slide ends"
    start = rules.integer("balance.contribution_start_year")
    solved = change.rule.startswith("employee_accounts.contribution_rate") or (
        change.rule == "basic.monthly_premium" and not rules.switch("balance.aligned")
    )
    if solved and (change.from_year or 0) >= start:
        return f"from {start} it is solved for, to hold the replacement rate"
    return None


def _has_no_time(change: Change, rules: Rules) -> str | None:
    """The target is for the opening reserve of the horizon's year."""
    start, horizon = rules.integer("balance.contribution_start_year"), rules.integer("balance.horizon_year")
    if change.rule == "balance.contribution_start_year" and start >= horizon:
        return f"contributions must start before the horizon, {horizon}, to balance the accounts by then"
    return None


def _has_two_ends(change: Change, rules: Rules) -> str | None:
    ends = {rules.integer(name) for name in END_YEARS} - {0}
    if change.rule in END_YEARS and rules.switch("balance.aligned") and len(ends) > 1:
        return f"aligned adjustment has one end year, and both {min(ends)} and {max(ends)} are given"
    return None
