"""What `nenkin sweep` and `nenkin stochastic` share: flags, the progress bar and the closing words."""

import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from nenkin.errors import StageError
from nenkin.text.terminal_language import local

Out = Annotated[
    Path, typer.Option("--out", metavar="DIR", help="A new folder, or one to resume.", show_default=False)
]
WorkerCount = Annotated[
    int | None,
    typer.Option("--workers", min=1, metavar="N", help="Local processes; the default is one for each core."),
]
Scheduler = Annotated[
    str | None,
    typer.Option(
        "--scheduler", metavar="ADDRESS", help="A dask.distributed scheduler; needs nenkin[cluster]."
    ),
]
Bom = Annotated[
    bool,
    typer.Option("--bom", help="Put a byte-order mark before each CSV file, so that Excel reads Japanese."),
]

_BAR_WIDTH = 30
# A log gets a line at each twentieth of the runs, and at least this often.
_LOG_SECONDS = 60.0
_LOG_STEPS = 20


class ProgressBar:
    """The time left follows from the pace since the first answer, which leaves out the workers' start."""

    def __init__(self, unit: str, clock: Callable[[], float] = time.monotonic) -> None:
        self._unit = unit
        self._clock = clock
        self._start: tuple[float, int] | None = None
        self._first_answer: tuple[float, int] | None = None

    def text(self, ended: int, count: int) -> str:
        now = self._clock()
        self._start = self._start or (now, ended)
        if ended > self._start[1]:
            self._first_answer = self._first_answer or (now, ended)
        since, before = self._start
        if self._first_answer and ended >= 2 * self._first_answer[1] - before + 2:
            since, before = self._first_answer
        left = _duration((count - ended) * (now - since) / (ended - before)) if ended > before else "-:--"
        bar = "#" * (_BAR_WIDTH * ended // count)
        times = local("{gone} gone, {left} left", gone=_duration(now - self._start[0]), left=left)
        return f"[{bar:-<{_BAR_WIDTH}}] {ended:,}/{count:,} {self._unit}  {times}"


@contextmanager
def progress_bar(unit: str) -> Iterator[Callable[[int, int], None]]:
    """On standard error. A terminal has one line that changes."""
    from nenkin.cli.progress import spinner

    bar = ProgressBar(unit)
    logged, began = (-1, 0.0), False
    with ExitStack() as stack:
        show = stack.enter_context(spinner(local("Reading the inputs")))

        def progress(ended: int, count: int) -> None:
            nonlocal logged, began
            if not began and ended:
                done = local(
                    "Resuming: {ended:,} of {count:,} {unit} are done.", ended=ended, count=count, unit=unit
                )
                print(done, file=sys.stderr)
            began, text, step = True, bar.text(ended, count), _LOG_STEPS * ended // count
            if sys.stderr.isatty():
                show(text)
            elif step > logged[0] or time.monotonic() - logged[1] >= _LOG_SECONDS:
                print(text, file=sys.stderr, flush=True)
                logged = step, time.monotonic()

        try:
            yield progress
        except KeyboardInterrupt:
            stack.close()
            print(local("The same command resumes."), file=sys.stderr)
            raise


def close(words: str, summary: Mapping[str, Any], out: Path, unit: str) -> None:
    """A failed run shows in the exit status."""
    from nenkin.reports.studies.premises import premises_of
    from nenkin.reports.terminal.notes import notes_text

    saved = local("Saved in {out}", out=out)
    print(f"\n{words}\n\n{notes_text(premises_of(out), summary)}\n\n{saved}", flush=True)
    if first := summary["first_failure"]:
        which = f"number {first['number']}" if first["number"] else "the scenario's own economy"
        raise StageError(
            f"{summary['failed']:,} of the {unit} failed. The column `error` of {out / summary['files'][0]} "
            f"says why, and the same command tries them again.\nThe first was {which}: {first['error']}"
        )


def _duration(seconds: float) -> str:
    minutes, second = divmod(round(seconds), 60)
    hours, minute = divmod(minutes, 60)
    return f"{hours}:{minute:02}:{second:02}" if hours else f"{minute}:{second:02}"
