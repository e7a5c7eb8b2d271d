"""From one result to another, a change at a time: docs/reference/analyses/reconcile.md."""

import numpy as np
import pandas as pd

from nenkin.analyses.frames import Rows


def reconcile(outcomes: pd.DataFrame) -> pd.DataFrame:
    """Each step's effect on each measure.

    `outcomes` has a row for the start and one for each `step` after it, which keeps the changes before it.
    Every other column is a measure. An effect is counted from the last figure that is not blank.
    """
    rows = Rows(outcomes)
    if "step" not in rows:
        raise rows.error("the column step is missing or empty")
    rows.refuse(outcomes["step"].isna().to_numpy(), "step is blank")
    measures = [str(name) for name in outcomes.columns if name != "step"]
    if not measures:
        raise rows.error("there is no column of figures beside step")
    values = np.column_stack([rows.with_blanks(name) for name in measures])
    last_known = pd.DataFrame(values).ffill().to_numpy()
    return pd.DataFrame(
        {
            "order": np.repeat(np.arange(len(values)), len(measures)),
            "step": np.repeat(outcomes["step"].to_numpy(), len(measures)),
            "measure": np.tile(measures, len(values)),
            "value": values.ravel(),
            "effect": np.vstack([np.zeros(len(measures)), values[1:] - last_known[:-1]]).ravel(),
        }
    )
