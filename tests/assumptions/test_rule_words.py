"""Each rule can be found by its Japanese term, and says where it comes from."""

import re

import pytest
from typer.testing import CliRunner

from nenkin.assumptions.rules import OPTIONS, current_law
from nenkin.assumptions.rules.reform import option_reform
from nenkin.cli.app import app

RULES = current_law().by_name
JAPANESE = re.compile("[ぁ-んァ-ン一-龥]")


def found(words):
    return set(CliRunner().invoke(app, ["rules", words]).stdout.splitlines()) & RULES.keys()


def test_every_rule_that_can_be_changed_has_a_japanese_name_of_its_own():
    names = {name: rule.japanese for name, rule in RULES.items() if rule.limits}
    assert [name for name, japanese in names.items() if not JAPANESE.search(japanese)] == []
    assert len(set(names.values())) == len(names)


def test_every_option_has_a_japanese_name():
    assert [name for name in OPTIONS if not JAPANESE.search(option_reform(name).japanese)] == []


def test_every_source_is_a_provision_or_says_that_it_is_not_law():
    known = re.compile(r"\barts?\. \d|supplementary table \d|2024 valuation|nenkin")
    assert [name for name, rule in RULES.items() if not known.search(rule.source)] == []


@pytest.mark.parametrize(
    ("words", "rule"),
    [
        ("国庫負担", "basic.state_share"),
        ("遺族厚生年金の４分の３", "employee_benefits.survivor_fraction"),
        ("中高齢寡婦加算", "employee_benefits.amounts"),
        ("名目下限", "slide.nominal_floor"),
        ("ｷｬﾘｰｵｰﾊﾞｰ", "slide.carry_over"),
        ("保険料率　私学", "employee_accounts.contribution_rate_private_school"),
        ("widow's addition", "employee_benefits.middle_aged_widow_age"),
        ("art. 52-4(1)", "national.lump_sum"),
    ],
)
def test_a_term_finds_its_rule_among_few_others(words, rule):
    names = found(words)
    assert rule in names
    assert len(names) < 15


def test_the_listing_shows_the_japanese_name_and_the_article():
    listed = CliRunner().invoke(app, ["rules", "survivor_fraction"]).stdout
    assert "\n  遺族厚生年金の4分の3\n" in listed
    assert "Employees' Pension Insurance Act art. 60(1)(i)" in listed
