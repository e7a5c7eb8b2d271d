"""What a study hands to its workers, and what they hand back."""

import pickle
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Protocol

from nenkin._version import __version__
from nenkin.errors import NenkinError, StageError, collected_warnings

DIED = "its worker process died each time that it was tried. Is the machine out of memory?"


@dataclass(frozen=True)
class Outcome:
    """Of one run. A failed one has only its error."""

    figures: Mapping[str, Any] = field(default_factory=dict)
    # Yearly figures, as little-endian 64-bit floats.
    series: bytes = b""
    # A result folder to keep, by file name.
    files: Mapping[str, bytes] = field(default_factory=dict)
    error: str | None = None
    # About doubtful input. A worker has no terminal of its own.
    warnings: Sequence[str] = ()


class Task(NamedTuple):
    number: int
    # All that sets this run apart from the job's others.
    given: Any


# Runs that go to one worker together.
Batch = Sequence[Task]
Answers = list[tuple[int, Outcome]]
Work = Callable[[Any], Outcome]


@dataclass(frozen=True)
class WorkTogether:
    """Work that is quicker for the runs of a batch together than for each alone."""

    outcomes: Callable[[Sequence[Any]], list[Outcome]]

    def __call__(self, given: Any) -> Outcome:
        return self.outcomes([given])[0]


class Job(Protocol):
    """What all runs of a study share. Each worker is sent it once."""

    def begin(self) -> Work:
        """The function with which one thread does its runs. It may remember what they have in common."""


def packed(job: Job) -> tuple[str, bytes]:
    return __version__, pickle.dumps(job, pickle.HIGHEST_PROTOCOL)


def unpacked(version: str, content: bytes) -> Job:
    if version != __version__:
        raise StageError(f"a worker has nenkin {__version__}, and this is nenkin {version}.")
    return pickle.loads(content)


def answer(work: Work, batch: Batch) -> Answers:
    if isinstance(work, WorkTogether) and len(batch) > 1:
        # After a failure or a warning the runs are done again one by one, to find whose it is.
        with suppress(Exception), collected_warnings() as warnings:
            outcomes = work.outcomes([task.given for task in batch])
            if not warnings:
                return [(task.number, outcome) for task, outcome in zip(batch, outcomes, strict=True)]
    answers = []
    for task in batch:
        with collected_warnings() as warnings:
            answers.append((task.number, replace(_attempt(work, task), warnings=warnings)))
    return answers


def _attempt(work: Work, task: Task) -> Outcome:
    try:
        return work(task.given)
    except Exception as error:
        cause = str(error) if isinstance(error, NenkinError) else f"{type(error).__name__}: {error}"
        return Outcome(error=" ".join(cause.split()))
