"""Read the stage's one input file, which docs/formats/employee-accounts.md describes."""

from typing import Annotated

import numpy as np

from nenkin.assumptions.rules.in_force import Rules
from nenkin.assumptions.variants import Variants
from nenkin.axes import ACCOUNT_YEAR, Floats, Record, years
from nenkin.files.folder import InputFolder

_LOAN_YEAR = years(2022, 2055)


class AccountInputs(Record):
    """This is what the stage reads from its file."""

    # The private scheme's receipts from loans, in yen.
    loan_receipts: Annotated[Floats, ACCOUNT_YEAR]


def read_inputs(folder: InputFolder, variants: Variants, rules: Rules) -> AccountInputs:
    """Read the receipts from loans, which are the same for all variants and rules."""
    sheet = folder.sheet("emp/data/ez-arev/nof2024.csv")
    receipts = np.zeros(len(ACCOUNT_YEAR))
    receipts[ACCOUNT_YEAR.part(_LOAN_YEAR)] = sheet.take(
        len(_LOAN_YEAR), (1, 2), keys={0: _LOAN_YEAR.values % 100}
    )[:, 0]
    sheet.finish()
    return AccountInputs(loan_receipts=receipts)
