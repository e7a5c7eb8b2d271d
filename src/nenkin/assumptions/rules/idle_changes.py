"""Find out why a valid change has no effect, given the other rules in force."""

from nenkin.assumptions.rules.change import Change, members_of
from nenkin.assumptions.rules.in_force import Rules, current_law
from nenkin.assumptions.rules.slides import PARTS, earliest_end_year, last_enacted_year
from nenkin.axes import RESULT_YEAR

END_YEARS = ("balance.end_year_basic", "balance.end_year_earnings")
_NO_ACTUALS = "it acts only on actuals that hold such a figure"
_HELD = "balance.held_replacement_rate"


def why_without_effect(change: Change, rules: Rules) -> str | None:
    """Return the first reason why the change has no effect, or None if it has one."""
    checks = (
        _lacks_a_reform,
        _comes_too_late,
        _has_no_nominal_floor,
        _is_solved_for,
        _has_no_time,
        _has_two_ends,
        _ends_too_early,
    )
    return next(filter(None, (check(change, rules) for check in checks)), None)


def _lacks_a_reform(change: Change, rules: Rules) -> str | None:
    """Detect a change that only sets a detail of a reform which is not in force."""
    law = current_law().by_name
    for need in law[members_of(change.rule)[0]].needs:
        needed = [name for name in law if name.startswith(need) and name != change.rule]
        if all(rules.by_name[name].content == law[name].content for name in needed):
            movable = " or ".join(name for name in needed if law[name].limits)
            return f"it acts only once an option or a change has moved {movable}" if movable else _NO_ACTUALS
    return None


def _comes_too_late(change: Change, rules: Rules) -> str | None:
    """Detect a change that begins after the last projected year, or after the slide has ended."""
    year = change.from_year or 0
    last = max(RESULT_YEAR.last, rules.integer("balance.horizon_year"))
    if year > last:
        return f"no figure looks beyond {last}"
    ends = [rules.integer(name) for name in END_YEARS]
    fixed = any(ends) if rules.switch("balance.aligned") else all(ends)
    if change.rule.startswith("slide.") and fixed and year > max(ends):
        return f"the slide is set to end in {max(ends)}"
    return None


def _has_no_nominal_floor(change: Change, rules: Rules) -> str | None:
    """Detect a change to the carry-over in years that have no nominal floor."""
    if change.rule != "slide.carry_over":
        return None
    years = range(change.from_year or 0, RESULT_YEAR.last + 1)
    if years and not rules.series("slide.nominal_floor", years).any():
        return "with no nominal floor there is nothing to carry over"
    return None


def _is_solved_for(change: Change, rules: Rules) -> str | None:
    """Detect a change to a value that is solved for when the replacement rate is held."""
    if not rules.number(_HELD):
        return None
    if change.rule in (*END_YEARS, "balance.stop_at_floor", "balance.pay_as_you_go") and change.value:
        return "the replacement rate that is held decides where the slide ends"
    start = rules.integer("balance.contribution_start_year")
    solved = change.rule.startswith("employee_accounts.contribution_rate") or (
        change.rule == "basic.monthly_premium" and not rules.switch("balance.aligned")
    )
    if solved and (change.from_year or 0) >= start:
        return f"from {start} it is solved for, to hold the replacement rate"
    return None


def _has_no_time(change: Change, rules: Rules) -> str | None:
    """Detect solved contributions that start too late to change the horizon's opening reserve."""
    start, horizon = rules.integer("balance.contribution_start_year"), rules.integer("balance.horizon_year")
    if change.rule == "balance.contribution_start_year" and start >= horizon:
        return f"contributions must start before the horizon, {horizon}, to balance the accounts by then"
    return None


def _ends_too_early(change: Change, rules: Rules) -> str | None:
    """Detect a fixed end year or a horizon that comes before the slide's earliest end."""
    for part in PARTS:
        earliest = earliest_end_year(rules, part)
        ends = (f"balance.end_year_{part}", "balance.horizon_year")
        if change.rule in ends and 0 < change.value < earliest:
            if change.value < last_enacted_year(rules):
                return f"the slides up to {last_enacted_year(rules)} have been applied already"
            return f"the slide acts up to {earliest}, unless balance.earliest_end_year_{part} is changed"
    return None


def _has_two_ends(change: Change, rules: Rules) -> str | None:
    """Detect two different end years under aligned adjustment."""
    ends = {rules.integer(name) for name in END_YEARS} - {0}
    if change.rule in END_YEARS and rules.switch("balance.aligned") and len(ends) > 1:
        return f"aligned adjustment has one end year, and both {min(ends)} and {max(ends)} are given"
    return None
