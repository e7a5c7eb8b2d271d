"""The stage's one input file: docs/reference/formats/employee-accounts.md."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.variants import Variants
from nenkin.axes import ACCOUNT_YEAR, Floats, Record, years
from nenkin.files.folder import InputFolder

_LOAN_YEAR = years(2022, 2055)


class AccountInputs(Record):
    # Of the private scheme, in yen.
    loan_receipts: Annotated[Floats, ACCOUNT_YEAR]


def read_inputs(folder: InputFolder, variants: Variants, rules: Rules) -> AccountInputs:
    """No variant or rule chooses among this stage's files."""
    sheet = folder.sheet("emp/data/ez-arev/nof2024.csv")
    receipts = np.zeros(len(ACCOUNT_YEAR))
    receipts[ACCOUNT_YEAR.part(_LOAN_YEAR)] = sheet.take(
        len(_LOAN_YEAR), (1, 2), keys={0: _LOAN_YEAR.values % 100}
    )[:, 0]
    sheet.finish()
    return AccountInputs(loan_receipts=receipts)
