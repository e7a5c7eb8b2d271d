"""What stage `national` hands to `basic`."""

from nenkin.axes import years
from nenkin.model.stages.national.output import National
from nenkin.pipeline.official.basic_amounts import OLD, OLD_AGE
from nenkin.pipeline.official.national import ITEM_COLUMNS
from nenkin.pipeline.official.writing.basic_amounts import WIDTHS, basic_amount_lines
from nenkin.pipeline.official.writing.case import Case
from nenkin.pipeline.official.writing.text import PREAMBLE, columns_by_year, write_lines

_YEARS = years(2020, 2125)


def write_national(case: Case, national: National) -> None:
    """An item that is a sum of several columns goes in the first of them."""
    places = [(*key, columns[0]) for key, items in ITEM_COLUMNS.items() for columns in items]
    payers = {1: national.category1_payers, 3: national.maternity_exempt, 4: national.childcare_exempt}
    write_lines(
        case.root / case.national_basic_pensions,
        basic_amount_lines(
            _YEARS,
            offset=0,
            amounts=dict(zip(places, national.basic_pension, strict=True)),
            widths=WIDTHS | {(OLD, OLD_AGE): 12},
            count_rows=columns_by_year(_YEARS, 5, payers, offset=0),
        ),
    )
    own = {1: national.additional_payers, 2: national.additional_pension}
    own |= enumerate([*national.widow_pension, *national.death_lump_sum], start=5)
    write_lines(
        case.root / case.national_own_benefits,
        [*PREAMBLE, *columns_by_year(_YEARS, 11, own, offset=0)],
    )
