"""The page docs/reference/rules.md."""

from itertools import groupby

from nenkin.assumptions.rules.in_force import Rule, Rules
from nenkin.assumptions.rules.reform import OPTIONS, option_reform
from nenkin.reports.rule_listing import allowed_words, in_order, section_of, value_words

_PAGE_HEAD = """\
# Rules

<!-- Written by `nenkin rules --markdown`. Edit src/nenkin/assumptions/rules/law/, not this page. -->

This page has every statutory value and every constant of the valuation. `nenkin rules WORDS` finds a rule by
its name, its meaning, its Japanese name or its article: for example, `nenkin rules 国庫負担`. A value that is
given from a year, a birth year or an age holds until the next one. The first value also holds before it.

| Source | Meaning |
| --- | --- |
| National Pension Act | 国民年金法. Its Enforcement Order is 国民年金法施行令. |
| Employees' Pension Insurance Act | 厚生年金保険法 |
| art. 27-4(1)(ii); supplementary art. 9-2 | 第27条の4第1項第2号; 附則第9条の2 |
| 1985, 1994 and 2000 amendments | 昭和60年法律第34号, 平成6年法律第95号, 平成12年法律第18号 |
| 2004 and 2025 amendments | 平成16年法律第104号, 令和7年法律第74号 |
| 2024 valuation | The value is taken from the ministry's projection (令和6年財政検証), not from a statute. |
| nenkin | The ministry's projection does not have this rule. |

A language model compared the articles of the 2024 valuation's law with e-Gov's text. It used the two acts as
in force on 1 December 2025, and stored copies of the Enforcement Order and of National Pension Act art. 88-3.
It checked the subject and the value of each article, but not the date on which the article came into force.
A source says so where a part of it was not checked. Most Japanese names are the terms of the statutes or the
ministry. The names of the slips, and of rules that only nenkin has, are our own descriptions.
"""


def as_markdown(rules: Rules) -> str:
    ordered = in_order(rules)
    parts = [
        _PAGE_HEAD,
        "## Rules that a reform can change\n",
        "See [reforms](reforms.md) for how to write one.\n",
        _table([rule for rule in ordered if rule.limits], "Can be"),
        "## Options\n",
        _options_table(),
        "## The method's constants\n",
    ]
    for section, fixed in groupby((rule for rule in ordered if not rule.limits), section_of):
        parts += [f"### `{section}`\n", _table(list(fixed))]
    return "\n".join(parts)


def _table(rules: list[Rule], *more: str) -> str:
    rows = []
    for rule in rules:
        allowed = [allowed_words(rule).en] if more else []
        rows.append(
            [
                f"`{rule.name}`",
                rule.japanese,
                value_words(rule).en,
                rule.unit,
                rule.meaning,
                rule.source,
                *allowed,
            ]
        )
    return _markdown_table(["Rule", "Japanese", "Value", "Unit", "Meaning", "Source", *more], rows)


def _options_table() -> str:
    reforms = {name: option_reform(name) for name in OPTIONS}
    rows = [[f"`{name}`", reform.japanese, reform.why or ""] for name, reform in reforms.items()]
    return _markdown_table(["Option", "Japanese", "Purpose"], rows)


def _markdown_table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))
