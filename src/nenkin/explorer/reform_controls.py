"""The controls of options and rules. A rule gives its own unit, limits, value, meaning and Japanese name."""

import re
from dataclasses import replace

from nenkin.assumptions.rules import OPTIONS
from nenkin.assumptions.rules.change import FIRST_OPEN_YEAR
from nenkin.assumptions.rules.units import WHOLE_UNITS
from nenkin.axes import RESULT_YEAR
from nenkin.explorer.control import PERCENT, Control, Scale, rule_named
from nenkin.files.spelling import shifted
from nenkin.reports import terms
from nenkin.reports.identifiers import identified
from nenkin.text.messages import message_words
from nenkin.text.words import Text, Words

YEAR, YEARS = Words("fiscal year", "年度"), Words("years", "年")
# Most options of the valuation begin in this year.
REFORM_YEAR = 2027
_UNITS = {"fraction": PERCENT, "yen": Words("yen", "円"), "year": YEAR, "factor": Words("times", "倍")}
_SENTENCE_END = re.compile(r"(?<=\.) |(?<=。)")


def official_options() -> list[Control]:
    return [
        _one_of(
            "coverage",
            Words("Wider coverage of employees", "被用者保険の適用拡大"),
            Words(
                "Steps 1 to 4 cover 0.9, 2.0, 2.7 and 8.6 million more. Step 5 is a higher minimum wage.",
                "1～4は新たに90万人、200万人、270万人、860万人が対象です。5は最低賃金の上昇による拡大です。",
            ),
        ),
        _option(
            "contribution-45-years",
            Words("45 years of contributions", "基礎年金の拠出期間を45年に"),
            Words(
                "People pay up to 65, for a larger basic pension.",
                "65歳まで保険料を納め、基礎年金がその分増えます。",
            ),
        ),
        _option(
            "aligned-adjustment",
            Words("End both slides together", "調整期間の一致"),
            Words(
                "The basic and the earnings-related slide end in the same year.",
                "基礎年金と報酬比例のマクロ経済スライドを同じ年度に終了します。",
            ),
        ),
        _option(
            "no-earnings-test",
            Words("No earnings test", "在職老齢年金の撤廃"),
            Words(
                "Working pensioners are paid in full from 65.",
                "65歳以上は、働いていても年金を全額支給します。",
            ),
        ),
        _one_of(
            "pay-cap",
            Words("A higher pay cap", "標準報酬月額の上限の引上げ"),
            Words(
                "High earners pay more, and earn a larger pension.",
                "高所得者の保険料と将来の年金が増えます。",
            ),
        ),
        _option(
            "no-nominal-floor",
            Words("No nominal floor", "名目下限の撤廃"),
            Words(
                "The slide acts in full, even if pensions fall in yen.",
                "名目額が下がる場合も、調整を全て行います。",
            ),
        ),
        _option(
            "no-carry-over",
            Words("No carry-over", "キャリーオーバーの廃止"),
            Words("The slide that the floor stops is dropped.", "名目下限による未調整分を繰り越しません。"),
        ),
    ]


def structural_options() -> list[Control]:
    return [
        _one_of(
            "pension-age",
            Words("A higher pension age", "支給開始年齢の引上げ"),
            Words(
                "It rises by one year for every two years of birth, from 1966.",
                "1966年度生まれから、2年ごとに1歳ずつ引き上げます。",
            ),
        ),
        _one_of(
            "category3",
            Words("Dependent spouses (category 3)", "第3号被保険者の見直し"),
            Words("They pay the national premium from 2027.", "2027年度から国民年金の保険料を納めます。"),
        ),
        Control(
            "pay_as_you_go",
            Words("Pay as you go", "完全な賦課方式への移行"),
            Words(
                "Once a reserve runs out, pensions are cut to each year's income.",
                "積立金の枯渇後は、各年度の収入の範囲で給付します。",
            ),
            name="pay_as_you_go",
        ),
    ]


def main_rules() -> list[Control]:
    first_year = Scale(YEAR, FIRST_OPEN_YEAR, RESULT_YEAR.last, 1, is_whole=True, is_year=True)
    premium = rule_named("households.statutory_premium").latest
    return [
        Control(
            "from_year",
            Words("First year of the changes", "変更の実施年度"),
            Words("The changes below begin in this year.", "以下の変更を、この年度から実施します。"),
            name="from_year",
            scale=first_year,
            default=str(REFORM_YEAR),
        ),
        replace(
            _rule("employee_accounts.contribution_rate", "Employees' contribution rate", 0.1),
            help=Words("Employers and employees each pay half.", "労使で折半します。共済組合を含みます。"),
        ),
        _rule("basic.monthly_premium", "National premium", 100, sentences=1, rest=premium),
        _rule("basic.state_share", "The state's share of the basic pension", 1),
        _rule("pension.full_basic_amount", "Full basic pension", 100),
        _rule("pension.accrual_rate", "Accrual rate", 0.0001),
        _rule("slide.fixed_rate", "Fixed part of the slide", 0.1),
        _rule("pay_cap.monthly_amount", "Cap on monthly pay", 10_000),
        _rule("earnings_test.threshold", "Threshold of the earnings test", 10_000),
    ]


def balance_rules() -> list[Control]:
    solved = Words("found by balancing", "財政が均衡する年度")
    held = _rule("balance.held_replacement_rate", "Replacement rate to hold", 0.5, sentences=1)
    return [
        _rule("balance.horizon_year", "Last year of the balance", 1),
        _rule("balance.target_reserve_ratio", "Reserve in that year", 0.1),
        replace(_rule("balance.end_year_basic", "End of the basic slide", 1, sentences=1), valuation=solved),
        replace(
            _rule("balance.end_year_earnings", "End of the earnings-related slide", 1, sentences=1),
            valuation=solved,
        ),
        Control(
            "stop_at_floor",
            Words("Stop the slide at 50%", "所得代替率50%で調整を止める"),
            Words(
                "Both slides stop at the floor, even if the accounts do not balance.",
                "財政が均衡しなくても、給付水準の下限で調整を終了します。",
            ),
            name="stop_at_floor",
        ),
        replace(
            held,
            key="hold_replacement_rate",
            sets="setting",
            name="hold_replacement_rate",
            valuation=terms.NONE,
        ),
    ]


def _option(name: str, label: Text, help_: Text) -> Control:
    return Control(name.replace("-", "_"), label, help_, "option", name)


def _one_of(family: str, label: Text, help_: Text) -> Control:
    """The options whose names begin alike exclude each other."""
    choices = {name: terms.OPTIONS.get(name, name) for name in OPTIONS if name.startswith(f"{family}-")}
    return Control(family.replace("-", "_"), label, help_, "option", choices={"": terms.NONE, **choices})


def _rule(
    name: str, english: str, step: float, *, sentences: int | None = None, rest: float | None = None
) -> Control:
    """With `sentences`, the end of the meaning is left out, which says what a zero in a file stands for."""
    rule = rule_named(name)
    assert rule.limits
    low, high, value = (
        shifted(float(each), 2 * (rule.unit == "fraction")) for each in (*rule.limits, rule.latest)
    )
    is_whole, is_year = rule.unit in WHOLE_UNITS, rule.unit == "year"
    scale = Scale(_UNITS[rule.unit], low, high, step, rest or value or None, is_whole, is_year)
    meaning = message_words(rule.meaning)
    help_ = Words(
        " ".join(_SENTENCE_END.split(meaning.en)[:sentences]),
        lambda: "".join(_SENTENCE_END.split(meaning.ja)[:sentences]),
    )
    label = Words(english, lambda: identified(name).ja)
    return Control(name.partition(".")[2], label, help_, "rule", name, scale=scale)
