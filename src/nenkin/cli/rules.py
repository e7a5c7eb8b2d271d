"""`nenkin rules`."""

from pathlib import Path
from typing import Annotated

import typer


def command(
    words: Annotated[
        str | None,
        typer.Argument(metavar="[WORDS]", help="Only rules with these words, in English or Japanese."),
    ] = None,
    changeable: Annotated[
        bool, typer.Option("--changeable", help="Only rules that a reform can change.")
    ] = False,
    scenario: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Show the values under this scenario, not the law of 2024."),
    ] = None,
    markdown: Annotated[bool, typer.Option("--markdown", help="Print them as the reference page.")] = False,
) -> None:
    """List every rule with its value, unit, meaning and source."""
    from nenkin.assumptions.rules import Rules, current_law
    from nenkin.assumptions.scenario import Scenario, rules_of
    from nenkin.errors import InputError, unknown_name
    from nenkin.reports.rule_listing import as_text, in_order, matching
    from nenkin.reports.rules_page import as_markdown

    rules = rules_of(Scenario.from_file(scenario)) if scenario else current_law()
    listed = [rule for rule in in_order(rules) if rule.limits or not changeable]
    shown = matching(listed, words or "")
    if not shown:
        raise InputError(unknown_name("rule", str(words), (rule.name for rule in listed)))
    if markdown:
        print(as_markdown(Rules({rule.name: rule for rule in shown})), end="")
    else:
        print(as_text(shown))
