import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin.assumptions.rules import current_law
from nenkin.assumptions.rules.units import read_value
from nenkin.errors import InputError
from nenkin.files.spelling import shifted
from nenkin.files.units import PERCENT, Unit, parse_figure, parse_unit, split_unit, units_stated_in


@pytest.mark.parametrize(
    ("unit", "spellings"),
    [
        (PERCENT, "%|（％）|単位：％|年率%|%/年|対前年比％|per cent|in percent"),
        (Unit("yen", 12), "兆円|（単位：兆円）|trillion yen|trillions of yen"),
        (Unit("yen", 9), "十億円|10億円|bn JPY"),
        (Unit("persons", 6), "百万人|100万人|million persons"),
        (Unit("index", 0), "指数|2020年=100"),
        (None, "|s|1|10|円安|inflation|参考"),
    ],
)
def test_units(unit, spellings):
    assert {parse_unit(spelt) for spelt in spellings.split("|")} == {unit}


@pytest.mark.parametrize(
    ("value", "spellings"),
    [
        (17_000, r"17,000円 １万７千円 1.7万円 ¥17,000 \17,000 1万7000 17千円 17000※1 17000（注）"),
        (-1.2e12, "△1兆2,000億円 ▲1.2兆円 -12,000億"),
        (None, "1億2兆円 万円 1,7万 2030年 1.2.3円 円 - 5個"),
    ],
)
def test_figures_with_their_units(value, spellings):
    figures = map(parse_figure, spellings.split())
    assert {figure and shifted(figure[0], figure[1].power if figure[1] else 0) for figure in figures} == {
        value
    }


@given(st.text("10,.万兆円%△¥※注() e", max_size=12))
def test_any_cell_is_a_finite_figure_or_none(cell):
    figure = parse_figure(cell)
    assert figure is None or abs(figure[0]) < float("inf")


def test_units_in_headings_and_titles():
    assert split_unit("積立金（兆円）※1") == ("積立金", Unit("yen", 12))
    assert split_unit("return_rate_pct") == ("return_rate", PERCENT)
    assert split_unit("賃金上昇率（実質）") == ("賃金上昇率(実質)", None)
    assert units_stated_in("表1 収支（単位：億円、％）") == {Unit("yen", 8), PERCENT}
    assert units_stated_in("（注）積立金（兆円）は時価。") == set()


def test_a_rules_value_may_be_typed_with_its_unit():
    premium, rate = (
        current_law().by_name[name] for name in ("basic.monthly_premium", "balance.held_replacement_rate")
    )
    assert {read_value(premium, given) for given in ("1.8万円", "月額18,000円", "18,000円/月")} == {18_000}
    assert read_value(rate, "55パーセント") == 0.55
    with pytest.raises(InputError, match="an amount in yen"):
        read_value(premium, "18000%")
