import numpy as np
import pytest

import nenkin
from nenkin import Scenario
from nenkin.explorer.address import Start
from nenkin.explorer.kept_runs import KeptRuns, under_other_labour
from nenkin.explorer.replies import Explorer, OvertakenError
from nenkin.pipeline.results.result import tables_of
from nenkin.pipeline.workers import ONE_THREAD
from nenkin.studies import shared_work


@pytest.fixture
def calls(monkeypatch):
    """The slow steps that the kept runs take."""
    taken = []
    for name in ("prepare", "project"):
        step = getattr(shared_work, name)
        monkeypatch.setattr(shared_work, name, lambda *given, n=name, s=step: taken.append(n) or s(*given))
    return taken


def test_shared_work_is_done_once_and_gives_the_bits_of_a_plain_run(valuation, calls):
    runs, today = KeptRuns(valuation / "inputs", ONE_THREAD), {"law": 2025, "actuals": True}
    for other in under_other_labour(Scenario(**today))[:1]:
        runs.prepare(other)
    assert other.economy == "growth-transition"
    late = {"real_return_pct": 2.5, "options": ["aligned-adjustment"]}
    for settings in ({}, {"inflation_pct": 1}, {"inflation_pct": 1, **late}):
        kept = runs.run(scenario := Scenario(economy="high-growth", **today, **settings)).result
    assert calls == ["prepare", "project", "project"]

    plain = nenkin.run(scenario, valuation / "inputs")
    np.testing.assert_equal(tables_of(kept), tables_of(plain))
    assert kept.summary == plain.summary | {"inputs": plain.summary["inputs"] | {"digest": ""}}


def test_a_question_that_is_overtaken_is_not_finished(calls):
    with pytest.raises(OvertakenError):
        Explorer(KeptRuns(None, ONE_THREAD), Start()).reply("base=fertility%3Dlow", "en", lambda: True)
    assert calls == ["prepare", "project"]
