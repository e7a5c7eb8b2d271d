"""Independent work on threads. Answers are taken in a fixed order, so their number changes nothing."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextvars import copy_context
from functools import partial
from typing import Self, TypeVar

from nenkin.errors import InputError

Item = TypeVar("Item")
Answer = TypeVar("Answer")

# On Windows, Ctrl-C cannot break a wait that has no time limit.
_POLL_SECONDS = 0.1
_LARGE_BLOCK_BYTES = 30 << 20


def _keep_freed_memory() -> None:
    """Once glibc has freed so large a block, it reuses smaller ones instead of mapping fresh pages for each.

    The block is never touched, so it costs nothing anywhere.
    """
    bytes(_LARGE_BLOCK_BYTES)


class Workers:
    """A context for one caller's tasks. A task must not wait for another."""

    def __init__(self, threads: int | None = None) -> None:
        if threads is not None and not (isinstance(threads, int) and threads >= 1):
            raise InputError(f"threads must be a whole number, 1 or more, not {threads!r}.")
        _keep_freed_memory()
        self.threads = threads or usable_cores()
        self._pool = ThreadPoolExecutor(self.threads, "nenkin") if self.threads > 1 else None

    def start(self, task: Callable[[], Answer]) -> Callable[[], Answer]:
        """Begin a task beside the caller's work. Call what is returned, once, for its answer."""
        if self._pool is None:
            return task
        # The context carries NumPy's error settings.
        return partial(_answer, self._pool.submit(copy_context().run, task))

    def map(self, function: Callable[[Item], Answer], items: Iterable[Item]) -> list[Answer]:
        pending = [self.start(partial(function, item)) for item in items]
        return [answer() for answer in pending]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """After a failure or Ctrl-C, waiting tasks are dropped and running ones are not waited for."""
        if self._pool is not None:
            self._pool.shutdown(wait=False, cancel_futures=True)


ONE_THREAD = Workers(threads=1)


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def _answer(future: Future[Answer]) -> Answer:
    while not future.done():
        wait([future], _POLL_SECONDS)
    return future.result()
