import pandas as pd
import pytest

import nenkin
from nenkin.cli.analyse import command

SCENARIOS = {
    "base": {"past_service": True},
    "reformed": {
        "economy": "zero-growth-cycle",
        "fertility": "low",
        "options": ["contribution-45-years", "coverage-4", "no-carry-over", "pay-cap-980"],
        "changes": [
            {"rule": "employee_accounts.contribution_rate", "value": 0.19, "from_year": 2027},
            {"rule": "basic.state_share", "value": 0.52, "from_year": 2030},
        ],
    },
    "aligned": {"options": ["aligned-adjustment"], "past_service": True},
}


@pytest.fixture(scope="session")
def analysed_runs(tmp_path_factory):
    """The folders of three runs on the sample."""
    root = tmp_path_factory.mktemp("analysed")
    for name, settings in SCENARIOS.items():
        nenkin.run(nenkin.Scenario(**settings)).save(root / name)
    return {name: root / name for name in SCENARIOS}


@pytest.fixture
def analyse(tmp_path):
    """Runs the command, and reads its table."""

    def run(name, source, out=tmp_path / "out", **flags):
        command(name, source, out, **flags)
        return pd.read_csv(out / f"{name}.csv")

    return run
