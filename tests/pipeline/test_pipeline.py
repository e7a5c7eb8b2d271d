import pickle
import threading
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nenkin
from identities import assert_identities
from nenkin import InputError, Scenario
from nenkin.assumptions.economy import ECONOMY_YEAR
from nenkin.assumptions.scenario import rules_of
from nenkin.pipeline import inputs_of, prepare, project, result_of
from nenkin.pipeline.results.result import tables_of
from nenkin.pipeline.workers import Workers


@pytest.fixture(scope="module")
def inputs(valuation):
    return inputs_of(Scenario(), valuation / "inputs")


@pytest.fixture(scope="module")
def prepared(inputs):
    with Workers() as workers:
        return prepare(inputs, rules_of(Scenario()), workers)


def result_under(economy, prepared, inputs, threads=None):
    with Workers(threads) as workers:
        return result_of(project(prepared, economy, workers), Scenario(), inputs.provenance, {})


@settings(max_examples=5)
@given(seed=st.integers(0, 2**32))
def test_identities_hold_in_any_economy(prepared, inputs, seed):
    random = np.random.default_rng(seed)
    future = ECONOMY_YEAR.values > 2024
    shocked = {
        name: rates + future * random.normal(random.normal(0, 0.005), 0.015, len(future))
        for name, _, rates in inputs.economy.arrays()
    }
    result = result_under(replace(inputs.economy, **shocked), prepared, inputs)
    assert_identities(tables_of(result), result.summary)


def test_a_kept_preparation_gives_the_bits_of_a_fresh_run_on_any_threads(prepared, inputs, valuation):
    result_under(replace(inputs.economy, inflation=inputs.economy.inflation + 0.01), prepared, inputs)
    kept = result_under(inputs.economy, pickle.loads(pickle.dumps(prepared)), inputs, threads=5)
    fresh = nenkin.run(Scenario(), data=str(valuation / "inputs"), threads=1)
    assert kept.summary == fresh.summary
    for name in fresh.tables:
        assert getattr(kept, name).equals(getattr(fresh, name))


def test_an_economy_that_differs_from_2024_on_is_not_prepared_afresh(prepared, inputs, monkeypatch):
    monkeypatch.delattr("nenkin.model.stages.employee_benefits.passes.prepare")
    shocked = {
        name: rates + 0.01 * (ECONOMY_YEAR.values >= 2024) for name, _, rates in inputs.economy.arrays()
    }
    result = result_under(replace(inputs.economy, **shocked), prepared, inputs)
    assert_identities(tables_of(result), result.summary)


def test_an_economy_that_overflows_is_bad_input(prepared, inputs):
    with pytest.raises(InputError, match="finite"):
        result_under(replace(inputs.economy, inflation=inputs.economy.inflation + 1e9), prepared, inputs)


def test_tasks_run_side_by_side_and_answer_in_order():
    second_has_run = threading.Event()

    def task(number):
        return number, second_has_run.wait(30) if number == 1 else second_has_run.set()

    with Workers(2) as workers:
        assert workers.map(task, [1, 2]) == [(1, True), (2, None)]


def test_an_interruption_drops_the_waiting_tasks():
    release, ran = threading.Event(), []
    with pytest.raises(KeyboardInterrupt), Workers(2) as workers:
        for _ in range(2):
            workers.start(lambda: release.wait(30))
        workers.start(lambda: ran.append(True))
        raise KeyboardInterrupt
    release.set()
    for thread in threading.enumerate():
        if thread.name.startswith("nenkin"):
            thread.join()
    assert not ran


@pytest.mark.parametrize("threads", [0, -1, 1.5])
def test_a_wrong_number_of_threads_is_refused(threads):
    with pytest.raises(InputError, match="threads"):
        nenkin.run(Scenario(), threads=threads)
