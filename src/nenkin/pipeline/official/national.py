"""The official hand-over files of stage `national`."""

from pathlib import Path

import numpy as np

from nenkin.axes import ACCOUNT_YEAR, Floats
from nenkin.model.stages.national.output import National
from nenkin.pipeline.official.basic_amounts import DISABILITY, NEW, OLD, OLD_AGE, SURVIVOR, BasicAmounts
from nenkin.pipeline.official.blocks import PREAMBLE_END, BlockFile
from nenkin.pipeline.official.files import find_file

# For each law and kind, the columns that add up to each of its items, in the order of BASIC_ITEM.
ITEM_COLUMNS = {
    (NEW, OLD_AGE): [[6, 9], [7, 8]],
    (NEW, DISABILITY): [[6, 8], [7], [9], [10]],
    (NEW, SURVIVOR): [[6], [7]],
    (OLD, OLD_AGE): [[6], [7, 9, 10], [8], [11]],
    (OLD, DISABILITY): [[6], [7], [8], [9]],
    (OLD, SURVIVOR): [[6], [7], [8], [9]],
}


def read_national(folder: Path, *, past_service: bool = False) -> National:
    path = find_file(folder, "nat/data/KISONENKIN*", past_service=past_service)
    file = BasicAmounts(path, year_offset=0, count_rows=1)
    _, men, women, maternity, childcare = file.counts(5)
    own = _read_own_benefits(find_file(folder, "nat/data/DOKUZI*.csv", past_service=past_service))
    return National(
        basic_pension=_basic_pension(file),
        category1_payers=men + women,
        maternity_exempt=maternity,
        childcare_exempt=childcare,
        additional_payers=own[1],
        additional_pension=own[2:5].sum(axis=0),
        widow_pension=own[5:8],
        death_lump_sum=own[8:10],
    )


def _basic_pension(file: BasicAmounts) -> Floats:
    items = []
    for (law, kind), item_columns in ITEM_COLUMNS.items():
        amounts = file.amounts(law, kind, width=1 + max(map(max, item_columns)))
        items += [amounts[columns].sum(axis=0) for columns in item_columns]
    return np.array(items)


def _read_own_benefits(path: Path) -> Floats:
    file = BlockFile(path)
    file.seek(PREAMBLE_END)
    return file.yearly(ACCOUNT_YEAR.values, 10).T
