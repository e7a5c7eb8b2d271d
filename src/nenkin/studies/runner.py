"""Do the runs of a study that its folder still lacks, and then write its tables."""

import hashlib
from collections.abc import Callable, Container, Generator, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Protocol

from nenkin._version import __version__
from nenkin.errors import InputError, warn
from nenkin.pipeline.workers import usable_cores
from nenkin.studies.folder import StudyFolder
from nenkin.studies.job import Answers, Batch, Job
from nenkin.studies.journal import Journal
from nenkin.studies.local_workers import run_locally
from nenkin.studies.stored import SUMMARY_FILE, Study, json_lines

# Called with the number of runs that have ended and the number of all, at the start and then often.
Progress = Callable[[int, int], None]

_WORKERS_PER_CORE, _ALWAYS_ALLOWED = 2, 4


class Plan(Protocol):
    """One kind of study. Its runs count from 1; a run 0 is one for comparison, and is not counted."""

    @property
    def job(self) -> Job: ...

    @property
    def count(self) -> int: ...

    @property
    def settings(self) -> Mapping[str, Any]:
        """All that decides the output. A folder is resumed only if they are equal."""

    def batches(self, done: Container[int], threads: int) -> Iterable[Batch]: ...

    def tables(self, journal: Journal) -> Mapping[str, Iterable[str]]:
        """The lines of each file, by its name."""

    def summary(self, journal: Journal) -> Mapping[str, Any]: ...


@dataclass(frozen=True)
class _Pool:
    threads: int
    run: Callable[[Job, Iterable[Batch]], Generator[Answers]]


def run_study(
    plan: Plan, out: Path, workers: int | None, scheduler: str | None, progress: Progress | None
) -> Study:
    _check_workers(workers, scheduler)
    folder = StudyFolder(out, {"nenkin_version": __version__, **plan.settings})
    if not folder.is_complete():
        with _pool(workers, scheduler, out) as pool, folder.journal() as journal:
            _do_the_rest(plan, pool, folder, journal, progress or (lambda ended, count: None))
            _finish(plan, folder, journal)
    if folder.is_complete():
        folder.tidy()
    return Study(out.absolute())


def result_name(number: int, count: int) -> str:
    """Where a run's own result is kept."""
    return f"runs/{number:0{len(str(count))}}"


def _do_the_rest(plan: Plan, pool: _Pool, folder: StudyFolder, journal: Journal, progress: Progress) -> None:
    done = journal.done()
    ended = len(done - {0})
    progress(ended, plan.count)
    with closing(pool.run(plan.job, plan.batches(done, pool.threads))) as coming:
        for answers in coming:
            for number, outcome in answers:
                if outcome.files:
                    folder.write_result(result_name(number, plan.count), outcome.files)
                journal.record(number, outcome)
                for message in outcome.warnings:
                    warn(message)
                ended += number > 0
            progress(ended, plan.count)


def _finish(plan: Plan, folder: StudyFolder, journal: Journal) -> None:
    """The summary comes last: it marks the tables as whole."""
    tables = plan.tables(journal)
    for name, lines in tables.items():
        folder.write(name, lines)
    failures = [(number, error) for number, _, error in journal.outcomes(first=0) if error]
    summary = {
        "kind": plan.settings["kind"],
        "count": plan.count,
        "failed": len(failures),
        "first_failure": dict(zip(("number", "error"), failures[0], strict=True)) if failures else None,
        **plan.summary(journal),
        "inputs": plan.settings["inputs"],
        "files": list(tables),
    }
    folder.write(SUMMARY_FILE, json_lines(summary))
    if failures:
        journal.close_in_order()


def _check_workers(workers: int | None, scheduler: str | None) -> None:
    if workers is not None and not (isinstance(workers, int) and workers >= 1):
        raise InputError(f"workers must be a whole number, 1 or more, not {workers!r}.")
    if scheduler is None:
        return
    if not isinstance(scheduler, str) or not scheduler.strip():
        raise InputError(f"the scheduler must be an address, such as tcp://host:8786, not {scheduler!r}.")
    if workers is not None:
        raise InputError("give either workers or a scheduler: a scheduler has workers of its own.")
    if not find_spec("distributed"):
        raise InputError("a scheduler needs dask.distributed: pip install 'nenkin[cluster]'")


def _local_count(workers: int | None) -> int:
    """More workers than the cores can serve would only fill the memory."""
    most = max(_WORKERS_PER_CORE * usable_cores(), _ALWAYS_ALLOWED)
    if workers and workers > most:
        warn(f"{workers:,} workers are too many for this machine's cores, so {most} are used.")
    return min(workers or usable_cores(), most)


@contextmanager
def _pool(workers: int | None, scheduler: str | None, out: Path) -> Iterator[_Pool]:
    if scheduler is None:
        count = _local_count(workers)
        yield _Pool(count, partial(run_locally, workers=count))
        return
    from platform import node

    from nenkin.studies.cluster import connect, run_on_cluster

    client: Any = connect(scheduler.strip())
    name = "nenkin-" + hashlib.sha256(ascii((node(), out.resolve())).encode()).hexdigest()[:16]
    with closing(client):
        threads = max(sum(client.nthreads().values()), 1)
        yield _Pool(threads, partial(run_on_cluster, client=client, name=name))
