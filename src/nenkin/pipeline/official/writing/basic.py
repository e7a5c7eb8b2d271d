"""What stage `basic` hands to `employee_accounts`."""

from collections.abc import Iterator

import numpy as np

from nenkin.axes import Floats, years
from nenkin.model.stages.basic.output import PAYER, Basic, NationalLines, SharedCost
from nenkin.model.stages.employee_benefits.output import BASIC_PART
from nenkin.pipeline.official.basic import PAYER_CODES, SPECIAL
from nenkin.pipeline.official.writing.case import Case
from nenkin.pipeline.official.writing.factors import write_basic_level
from nenkin.pipeline.official.writing.text import (
    PREAMBLE,
    columns_by_year,
    reaching_back,
    write_lines,
    yearly_rows,
)

_COST_YEARS = years(2010, 2125)
_FUND_YEARS = years(2014, 2125)
_LINE_YEARS = years(2020, 2125)


def write_basic(case: Case, basic: Basic, *, aligned: bool) -> None:
    cost, lines = basic.shared_cost, basic.national_lines if aligned else None
    write_basic_level(case, basic.slide)
    write_lines(case.root / case.contributions, _contributions(cost, lines))
    write_lines(
        case.root / case.spouse_fund,
        columns_by_year(_FUND_YEARS, 2 + len(PAYER), dict(enumerate(cost.spouse_fund, start=1))),
    )
    if lines:
        write_lines(case.root / case.ordinary.national_lines, _national_lines(lines, cost))


def _contributions(cost: SharedCost, lines: NationalLines | None) -> Iterator[str]:
    shares = {code: cost.share[PAYER.at(name), :, np.newaxis] for name, code in PAYER_CODES.items()}
    yield from PREAMBLE
    for part in range(len(BASIC_PART)):
        yield f"shikyu_keitai:{part + 1}"
        pooled = cost.pooled[part]
        for payer in range(SPECIAL + 1 if lines else PAYER_CODES["national"]):
            if lines and payer == SPECIAL:
                yield from _payer(payer, 1.0, lines.special_subsidy[part], lines.special_subsidy[part])
            else:
                yield from _payer(
                    payer, shares.get(payer, 0.0), pooled, cost.state_share[:, np.newaxis] * pooled
                )


def _payer(payer: int, share: Floats | float, cost: Floats, subsidy: Floats) -> Iterator[str]:
    """The payment year's share applies to both year-ends."""
    for line, amount in enumerate([_last_year(cost), cost, _last_year(subsidy), subsidy], start=1):
        by_age = reaching_back(_COST_YEARS, share * amount)
        yield from yearly_rows(_COST_YEARS, np.column_stack([by_age.sum(axis=1), by_age]), payer, line)


def _last_year(amount: Floats) -> Floats:
    return np.pad(amount[:-1], ((1, 0), (0, 0)))


def _national_lines(lines: NationalLines, cost: SharedCost) -> Iterator[str]:
    fund = cost.spouse_fund[PAYER.at("national")]
    income = {1: lines.contributions, 3: lines.own_subsidy, 4: lines.other_income - fund, 5: fund}
    yield "income"
    yield from columns_by_year(_LINE_YEARS, 6, income)
    yield "\noutgo\nK"
    yield from columns_by_year(_LINE_YEARS, 5, {4: lines.other_outgo})
    yield "\nwidows\nK"
    yield from columns_by_year(_LINE_YEARS, 2, {1: lines.widow_pension})
