"""The workers of a dask.distributed scheduler."""

import asyncio
import threading
import time
from collections.abc import Generator, Iterable
from concurrent.futures import CancelledError
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

from distributed import Client, KilledWorker, WorkerPlugin, get_worker

from nenkin.errors import InputError, StageError
from nenkin.studies.job import Answers, Batch, Job, answer, packed, unpacked
from nenkin.studies.waiting_batches import Backlog

_POLL_SECONDS = 0.2
_RECOUNT_SECONDS = 5.0
_BATCHES_PER_THREAD = 3


class _Delivery(WorkerPlugin):
    """The scheduler gives a plugin to each worker once, also to one that joins or restarts later."""

    def __init__(self, job: Job) -> None:
        self._packed = packed(job)

    def setup(self, worker: Any) -> None:
        self._job = unpacked(*self._packed)
        self._threads = threading.local()
        del self._packed

    def answer(self, batch: Batch) -> Answers:
        if not hasattr(self._threads, "work"):
            self._threads.work = self._job.begin()
        return answer(self._threads.work, batch)


def _answer(name: str, batch: Batch) -> Answers:
    delivery: Any = get_worker().plugins[name]
    return delivery.answer(batch)


def run_on_cluster(job: Job, batches: Iterable[Batch], client: Any, name: str) -> Generator[Answers]:
    """As `run_locally`. A resumed study has the same `name`, and so replaces what a killed one left."""
    try:
        client.register_plugin(_Delivery(job), name=name)
        yield from _answers(client, name, batches)
    except (CancelledError, asyncio.CancelledError, OSError):
        raise StageError("the scheduler is lost. The same command resumes the runs.") from None
    except Exception as error:
        raise StageError(
            f"the cluster cannot run nenkin: {type(error).__name__}: {error} "
            "The scheduler and every worker need this release of nenkin."
        ) from None
    finally:
        if client.status == "running":
            with suppress(Exception):
                client.unregister_worker_plugin(name)


def connect(address: str) -> Client:
    try:
        return Client(address, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"no dask scheduler answers at '{address}': {error}") from None


def _answers(client: Any, name: str, batches: Iterable[Batch]) -> Generator[Answers]:
    # The scheduler has tried several workers before it gives a batch up.
    backlog = Backlog(batches, attempts=1)
    pending: dict[Any, Batch] = {}
    ended: SimpleQueue[Any] = SimpleQueue()
    room, counted = 0, -_RECOUNT_SECONDS
    while True:
        if client.status != "running":
            raise ConnectionError
        if time.monotonic() - counted >= _RECOUNT_SECONDS or not room:
            threads = sum(client.nthreads().values())
            room, counted = _BATCHES_PER_THREAD * max(threads, 1), time.monotonic()
        while len(pending) < room and (batch := backlog.take()):
            future = client.submit(_answer, name, _Opaque(batch), pure=False)
            pending[future] = batch
            future.add_done_callback(ended.put)
        if not pending:
            return
        try:
            future = ended.get(timeout=_POLL_SECONDS)
        except Empty:
            yield []
            continue
        batch = pending.pop(future)
        try:
            answers = future.result()
        except KilledWorker:
            answers = backlog.lost(batch)
        future.release()
        yield answers


class _Opaque(tuple[Any, ...]):
    """Dask looks into plain lists and tuples for tasks of its own, and builds them anew."""

    __slots__ = ()
