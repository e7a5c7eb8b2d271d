"""Workers on this machine. They are spawned on every system, as Windows has no other way.

A pool of the standard library would be broken by one worker's death, and would outlive a killed parent.
"""

import os
import signal
import sys
import threading
from collections.abc import Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing import get_context
from multiprocessing.connection import wait
from types import ModuleType
from typing import Any

from nenkin.errors import StageError
from nenkin.studies.job import Answers, Batch, Job, answer, packed, unpacked
from nenkin.studies.waiting_batches import ATTEMPTS, Backlog

# On Windows, Ctrl-C cannot break a wait that has no time limit.
_POLL_SECONDS = 0.2
# Windows can wait on 63 handles at once, and Python needs some of those.
_MOST_PIPES_AT_ONCE = 60
# On Linux, a worker keeps its freed memory for the next batch, and takes it in large pages.
_MEMORY_SETTINGS = "glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold=0x20000000:glibc.malloc.hugetlb=1"
_GONE = (EOFError, OSError)


def run_locally(job: Job, batches: Iterable[Batch], workers: int) -> Generator[Answers]:
    """Each batch's answers as they come. Closing the generator ends the workers at once."""
    backlog = Backlog(batches)
    crew = [_Worker() for _ in range(workers)]
    try:
        while True:
            for worker in crew:
                worker.batch = worker.batch or backlog.take()
            busy = [worker for worker in crew if worker.batch]
            if not busy:
                return
            _start([worker for worker in busy if worker.process is None], job)
            for worker in busy:
                worker.hand_over()
            ready = _ready([worker.pipe for worker in busy])
            yield [each for worker in busy if worker.pipe in ready for each in worker.collect(backlog)]
    finally:
        for worker in crew:
            worker.stop()


def _ready(pipes: list[Any]) -> list[Any]:
    """The pipes that have an answer, after a short wait."""
    groups = [pipes[at : at + _MOST_PIPES_AT_ONCE] for at in range(0, len(pipes), _MOST_PIPES_AT_ONCE)]
    seconds = _POLL_SECONDS if len(groups) == 1 else _POLL_SECONDS / len(pipes)
    return [pipe for group in groups for pipe in wait(group, seconds)]


class _Worker:
    """A place for one process, which is filled again if that dies."""

    def __init__(self) -> None:
        self.process: Any = None
        self.pipe: Any = None
        self.batch: Batch | None = None
        self._has_batch = False

    def spawn(self) -> None:
        context = get_context("spawn")
        self.pipe, far_end = context.Pipe()
        process = context.Process(target=_serve, args=(far_end,), name="nenkin", daemon=True)
        with far_end, _without_main_module(), _worker_environment(), _deaf_to_ctrl_c():
            process.start()
            self.process = process

    def send(self, job: tuple[str, bytes]) -> None:
        version, content = job
        # A death shows when the worker is asked whether it has begun.
        with suppress(*_GONE):
            self.pipe.send(version)
            self.pipe.send_bytes(content)

    def has_begun(self) -> bool:
        try:
            return bool(self.pipe.recv())
        except _GONE:
            self.stop()
            return False

    def hand_over(self) -> None:
        if not self._has_batch:
            self._has_batch = True
            # A death shows when the answer is read.
            with suppress(*_GONE):
                self.pipe.send(self.batch)

    def collect(self, backlog: Backlog) -> Answers:
        batch, self.batch, self._has_batch = self.batch or (), None, False
        try:
            return self.pipe.recv()
        except _GONE:
            self.stop()
            return backlog.lost(batch)

    def stop(self) -> None:
        if self.process is not None:
            self.process.kill()
            self.process.join()
            self.pipe.close()
            self.process = None


def _start(workers: list[_Worker], job: Job) -> None:
    for _ in range(ATTEMPTS):
        if not workers:
            return
        try:
            for worker in workers:
                worker.spawn()
        except OSError as error:
            raise StageError(f"a worker process cannot be started: {error.strerror}.") from None
        sent = packed(job)
        # A worker imports the model as it unpacks the job, so all get theirs before any is waited for.
        for worker in workers:
            worker.send(sent)
        workers = [worker for worker in workers if not worker.has_begun()]
    if workers:
        raise StageError("the worker processes die as they start. If memory is short, use fewer workers.")


def _serve(pipe: Any) -> None:
    """A worker's life. It ends with its pipe, and so with its parent, however that is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with suppress(*_GONE):
        work = unpacked(pipe.recv(), pipe.recv_bytes()).begin()
        pipe.send(True)
        while True:
            pipe.send(answer(work, pipe.recv()))


@contextmanager
def _without_main_module() -> Iterator[None]:
    """A spawned process would run the user's script again, and a worker needs nothing from it."""
    main = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


@contextmanager
def _worker_environment() -> Iterator[None]:
    """Set the variables that a process reads as it starts. The user's own come last, and so win."""
    wanted = {
        # Without this, a file such as signal.py in the working folder would be imported for Python's own.
        "PYTHONSAFEPATH": "1",
        "GLIBC_TUNABLES": f"{_MEMORY_SETTINGS}:{os.environ.get('GLIBC_TUNABLES', '')}".rstrip(":"),
    }
    before = {name: os.environ[name] for name in wanted if name in os.environ}
    os.environ.update(wanted)
    try:
        yield
    finally:
        for name in wanted:
            del os.environ[name]
        os.environ.update(before)


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """A process that begins so prints no traceback at a Ctrl-C during its start."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
