"""The workers of a dask.distributed scheduler.

The command itself gives each worker the job, and leaves nothing with the scheduler. So a command that is
killed cannot hinder the cluster's other users.
"""

import asyncio
import threading
import time
from collections import Counter
from collections.abc import Generator, Iterable
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import dataclass, field
from queue import Empty, SimpleQueue
from typing import Any

from distributed import Client, KilledWorker

from nenkin._version import __version__
from nenkin.errors import InputError, StageError, warn
from nenkin.studies.job import Answers, Batch, Job, answer, packed, unpacked
from nenkin.studies.waiting_batches import Backlog

_POLL_SECONDS = 0.2
_RECOUNT_SECONDS = 1.0
_FETCH_SECONDS = 30.0
_BATCHES_PER_THREAD = 2
# A worker drops a job that has been idle this long when another arrives. Its command was killed.
_IDLE_SECONDS = 600.0


@dataclass
class _Delivered:
    job: Job
    last_used: float = field(default_factory=time.monotonic)
    threads: threading.local = field(default_factory=threading.local)


# On a worker, the jobs that it holds, by the name of their study.
_JOBS: dict[str, _Delivered] = {}


def _receive_job(name: str, version: str, content: bytes) -> None:
    for idle in [key for key, held in _JOBS.items() if time.monotonic() - held.last_used > _IDLE_SECONDS]:
        _drop_job(idle)
    _JOBS[name] = _Delivered(unpacked(version, content))


def _drop_job(name: str) -> None:
    _JOBS.pop(name, None)


def _answer_batch(name: str, batch: Batch) -> Answers | None:
    """None if this worker does not hold the job, as after a restart."""
    if (held := _JOBS.get(name)) is None:
        return None
    held.last_used = time.monotonic()
    if not hasattr(held.threads, "work"):
        held.threads.work = held.job.begin()
    return answer(held.threads.work, batch)


def connect(address: str) -> Client:
    try:
        return Client(address, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"no dask scheduler answers at '{address}': {error}") from None


def run_on_cluster(job: Job, batches: Iterable[Batch], client: Any, name: str) -> Generator[Answers]:
    """As `run_locally`. A resumed study has the same `name`, and so replaces what a killed one left."""
    crew = _Crew(client, name, packed(job))
    try:
        yield from _answers(crew, Backlog(batches))
    except StageError:
        raise
    except (CancelledError, asyncio.CancelledError, OSError):
        raise StageError("the scheduler is lost. The same command resumes the runs.") from None
    except Exception as error:
        raise StageError(
            f"the cluster cannot run nenkin: {type(error).__name__}: {error} "
            "The scheduler and every worker need this release of nenkin."
        ) from None
    finally:
        if client.status == "running" and crew.threads:
            with suppress(Exception):
                client.run(_drop_job, name, workers=list(crew.threads), on_error="ignore")


class _Crew:
    """The workers that hold the job. One that cannot take it is left out, with a warning."""

    def __init__(self, client: Any, name: str, job: tuple[str, bytes]) -> None:
        self.client, self._name, self._job = client, name, job
        self.threads: dict[str, int] = {}
        self._unfit: dict[str, str] = {}
        self._counted = -_RECOUNT_SECONDS

    def recount(self) -> None:
        if self.client.status != "running":
            raise ConnectionError
        if time.monotonic() - self._counted < _RECOUNT_SECONDS:
            return
        present = self.client.nthreads()
        if new := sorted(present.keys() - self.threads.keys() - self._unfit.keys()):
            self._deliver(new, present)
        self.threads = {address: present[address] for address in self.threads.keys() & present.keys()}
        if present and present.keys() <= self._unfit.keys():
            raise StageError(f"no worker can run nenkin {__version__}. {self._unfit[min(present)]}")
        self._counted = time.monotonic()

    def submit(self, batch: Batch, address: str) -> Any:
        return self.client.submit(_answer_batch, self._name, _Opaque(batch), workers=[address], pure=False)

    def _deliver(self, addresses: list[str], threads: dict[str, int]) -> None:
        replies = self.client.run(_receive_job, self._name, *self._job, workers=addresses, on_error="return")
        for address, error in replies.items():
            if error is None:
                self.threads[address] = threads[address]
            # A broken connection means only that the worker has gone.
            elif not isinstance(error, OSError):
                self._unfit[address] = f"The worker {address} says: {error}"
                warn(f"a worker is left out, as it cannot run nenkin {__version__}. {self._unfit[address]}")


def _answers(crew: _Crew, backlog: Backlog) -> Generator[Answers]:
    pending: dict[Any, tuple[str, Batch]] = {}
    ended: SimpleQueue[Any] = SimpleQueue()
    while pending or not backlog.is_empty():
        crew.recount()
        for future in [future for future, (address, _) in pending.items() if address not in crew.threads]:
            future.cancel()
            yield backlog.lost(pending.pop(future)[1])
        load = Counter(address for address, _ in pending.values())
        for depth in range(1, _BATCHES_PER_THREAD + 1):
            for address, threads in crew.threads.items():
                while load[address] < depth * threads and (batch := backlog.take()):
                    future = crew.submit(batch, address)
                    pending[future] = address, batch
                    load[address] += 1
                    future.add_done_callback(ended.put)
        try:
            future = ended.get(timeout=_POLL_SECONDS)
        except Empty:
            future = None
        yield _collected(future, *pending.pop(future), crew, backlog) if future in pending else []


def _collected(future: Any, address: str, batch: Batch, crew: _Crew, backlog: Backlog) -> Answers:
    answers = None
    # The wait is limited, since a worker that dies takes its answers with it.
    with suppress(KilledWorker, TimeoutError):
        answers = future.result(timeout=_FETCH_SECONDS)
    future.release()
    if answers is None:
        crew.threads.pop(address, None)
        return backlog.lost(batch)
    return answers


class _Opaque(tuple[Any, ...]):
    """Dask looks into plain lists and tuples for tasks of its own, and builds them anew."""

    __slots__ = ()
