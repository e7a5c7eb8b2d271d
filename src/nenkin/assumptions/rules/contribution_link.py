"""By law, a higher contribution rate holds back the revision of pensions (可処分所得割合変化率)."""

from nenkin.assumptions.rules.change import FIRST_OPEN_YEAR
from nenkin.assumptions.rules.in_force import Rules

LINK = "indexation.follows_contribution_rate"
CONTRIBUTION_RATE = "employee_accounts.contribution_rate_private"
DISPOSABLE_RATE = "indexation.disposable_contribution_rate"


def linked(rules: Rules) -> Rules:
    """These rules, with the contribution rate's future steps in the revision too, unless the link is off."""
    if not rules.switch(LINK):
        return rules
    for year, rate in rules.entries(CONTRIBUTION_RATE).items():
        if year >= FIRST_OPEN_YEAR and rate != rules.series(DISPOSABLE_RATE, year):
            rules = rules.changed_from(DISPOSABLE_RATE, year, rate)
    return rules
