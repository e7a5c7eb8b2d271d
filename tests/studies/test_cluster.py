"""On a real scheduler with two worker processes, all on loopback."""

import json
import subprocess
import sys

import pytest

import nenkin
from nenkin.errors import InputWarning
from nenkin.studies.runner import run_study
from toy_study import ToyPlan, files_in, noted

dask = pytest.importorskip("dask")
distributed = pytest.importorskip("distributed")

QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


@pytest.fixture(scope="module")
def cluster(python, wait_for, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    file = folder / "scheduler.json"
    scheduler = python(
        "-m", "distributed.cli.dask_scheduler", *LOOPBACK, "--port", 0, "--scheduler-file", file, **QUIET
    )
    wait_for(lambda: file.exists() and file.read_text(encoding="utf-8").endswith("}"))
    address = json.loads(file.read_text(encoding="utf-8"))["address"]
    options = ("--nthreads", 1, "--no-nanny", "--memory-limit", 0, "--local-directory", folder)
    workers = [
        python("-m", "distributed.cli.dask_worker", address, *LOOPBACK, *options, **QUIET) for _ in range(2)
    ]
    with distributed.Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)
    yield address, scheduler, workers
    for process in (*workers, scheduler):
        process.kill()


def test_a_worker_of_another_release_is_left_out_and_the_scheduler_keeps_nothing(tmp_path, cluster):
    def set_release(release):
        import nenkin.studies.job

        nenkin.studies.job.__version__ = release

    def plugins(dask_scheduler):
        return list(dask_scheduler.worker_plugins)

    with distributed.Client(cluster[0], set_as_default=False) as client:
        first, second = client.nthreads()
        before, during = client.run_on_scheduler(plugins), []
        client.run(set_release, "0.0.1", workers=[first])
        with pytest.warns(InputWarning, match="left out.*has nenkin 0.0.1"):
            study = run_study(
                ToyPlan(tmp_path),
                tmp_path / "one",
                None,
                cluster[0],
                lambda *_: during.append(client.run_on_scheduler(plugins)),
            )
        assert study.summary["failed"] == 0
        assert during[-1] == before
        client.run(set_release, "0.0.1", workers=[second])
        with pytest.warns(InputWarning), pytest.raises(nenkin.StageError, match="no worker can run"):
            run_study(ToyPlan(tmp_path), tmp_path / "none", None, cluster[0], None)
        client.run(set_release, nenkin.__version__)


def test_a_cluster_gives_the_same_files_though_a_worker_is_killed(tmp_path, cluster, no_processes):
    address, scheduler, workers = cluster

    (tmp_path / "fail-7").touch()
    study = run_study(ToyPlan(tmp_path, 40, batch=2), tmp_path / "toy", None, address, None)
    assert (study.summary["failed"], study.runs.square.count()) == (1, 39)
    delivered = noted(tmp_path, "delivered")
    assert len(delivered) == len(set(delivered)) == 2
    assert len(list(tmp_path.glob("ran-*.log"))) == 2

    def kill_a_worker(ended, count):
        if ended >= 2:
            workers[0].kill()

    settings = {"scenario": nenkin.Scenario(), "paths": 8, "seed": 5}
    there = nenkin.stochastic(**settings, out=tmp_path / "there", scheduler=address, progress=kill_a_worker)
    assert workers[0].poll() is not None
    assert there.summary["failed"] == 0
    assert files_in(there.folder) == files_in(nenkin.stochastic(**settings, out=tmp_path / "here").folder)

    (tmp_path / "sweep.toml").write_text('[vary]\nfertility = ["low"]', encoding="utf-8")
    there = nenkin.sweep(tmp_path / "sweep.toml", out=tmp_path / "swept", scheduler=address)
    assert there.runs.replacement_total.is_monotonic_decreasing and there.summary["failed"] == 0
    with distributed.Client(address, set_as_default=False) as client:
        (held,) = client.run(lambda: list(sys.modules["nenkin.studies.cluster"]._JOBS)).values()
    assert held == []

    (tmp_path / "hang-2").touch()
    with (
        dask.config.set({"distributed.comm.timeouts.connect": "1s"}),
        pytest.raises(nenkin.StageError, match="scheduler is lost"),
    ):
        run_study(
            ToyPlan(tmp_path), tmp_path / "lost", None, address, lambda ended, _: ended and scheduler.kill()
        )


@pytest.mark.parametrize(
    ("options", "message"),
    [({"scheduler": " "}, "must be an address"), ({"scheduler": "x", "workers": 2}, "either workers or")],
)
def test_a_scheduler_that_makes_no_sense_is_refused(tmp_path, options, message):
    with pytest.raises(nenkin.InputError, match=message):
        run_study(ToyPlan(tmp_path), tmp_path / "out", options.get("workers"), options["scheduler"], None)
    assert not (tmp_path / "out").exists()
