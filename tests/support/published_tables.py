"""The tables in fixtures/published."""

from pathlib import Path

import pandas as pd

FOLDER = Path(__file__).parents[2] / "fixtures" / "published"


def published(prefix, **options):
    (path,) = FOLDER.glob(f"{prefix}*.csv")
    return pd.read_csv(path, encoding="utf-8", **options)
