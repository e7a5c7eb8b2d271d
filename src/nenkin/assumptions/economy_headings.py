"""The columns of a table of economic rates, and the headings that the valuation and its readers give them."""

from collections.abc import Iterable, Iterator
from itertools import product

from nenkin.files.spelling import UNUSED

PRICES, WAGES, RETURN = "inflation_pct", "real_wage_growth_pct", "real_return_pct"
NOMINAL_WAGES, NOMINAL_RETURN = "nominal_wage_growth_pct", "nominal_return_pct"
# The real return less real wage growth (スプレッド, or 実質的な運用利回り).
SPREAD = "spread_pct"

# In per cent a year. Beyond these a value is taken for a mistake.
LIMITS = {PRICES: (-50.0, 100.0), WAGES: (-50.0, 100.0), RETURN: (-90.0, 100.0)}
COLUMNS = ("year", *LIMITS)
# The columns that may stand in for a real rate, and the rate that each gives.
STAND_INS = {NOMINAL_WAGES: WAGES, NOMINAL_RETURN: RETURN, SPREAD: RETURN}

_PRICE_WORDS = (
    "物価上昇率",
    "消費者物価上昇率",
    "消費者物価指数上昇率",
    "CPI上昇率",
    "物価変動率",
    "インフレ率",
)
_WAGE_WORDS = ("賃金上昇率", "賃金変動率", "賃金伸び率", "賃金")
_RETURN_WORDS = ("運用利回り", "運用利回", "運用収益率", "利回り")
_ENDINGS = ("", "対前年比", "対前年度比", "前年比", "前年度比", "年率")


def _qualified(words: Iterable[str], qualifier: str, *bases: str) -> Iterator[str]:
    """Such as 実質賃金上昇率（対物価）, 賃金上昇率（実質＜対物価＞） and 賃金上昇率（対物価）."""
    for word, base in product(words, ("", *bases)):
        yield from (qualifier + word + base, word + qualifier + base)
        if base:
            yield word + base


def _named(headings: dict[str, Iterable[str]]) -> dict[str, str]:
    return {
        heading + ending + unit: column
        for column, spellings in headings.items()
        for heading, ending, unit in product(spellings, _ENDINGS, ("", "%"))
    }


# Of the real rates, which a sweep can set too.
ALIASES = _named(
    {
        PRICES: (*_PRICE_WORDS, "物価上昇率CPI", "物価上昇率暦年", "物価"),
        WAGES: _qualified(_WAGE_WORDS, "実質", "対物価"),
        RETURN: _qualified(_RETURN_WORDS, "実質", "対物価"),
    }
)
HEADINGS = ALIASES | _named(
    {
        NOMINAL_WAGES: _qualified(_WAGE_WORDS, "名目"),
        NOMINAL_RETURN: _qualified(_RETURN_WORDS, "名目"),
        SPREAD: (
            *(f"{name}{base}" for name in ("スプレッド", "実質的な運用利回り") for base in ("", "対賃金")),
            *("実質的な運用利回りスプレッド", "実質的な運用利回りスプレッド対賃金", "運用利回り実質対賃金"),
            *_qualified(_RETURN_WORDS[:1], "スプレッド", "対賃金"),
        ),
        # The valuation shows these beside its assumptions.
        UNUSED: (
            *(
                "経済成長率",
                "経済成長率実質",
                "実質経済成長率",
                "名目経済成長率",
                "実質GDP成長率",
                "名目GDP成長率",
            ),
            *("全要素生産性上昇率", "全要素生産性TFP上昇率", "TFP上昇率", "長期金利", "名目長期金利"),
        ),
    }
)
