"""Progress by stage, on standard error: a line as each step ends, and on a terminal a spinner."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout

from nenkin.cli.streams import guarded, unguarded


@contextmanager
def spinner(words: str) -> Iterator[Callable[[str], None]]:
    """Gives a function that changes the words. Lines printed meanwhile appear above the spinner."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.live import Live
    from rich.spinner import Spinner
    from rich.text import Text

    # This spinner is ASCII, which every code page has.
    shown = Spinner("line", Text(words))
    console = Console(file=unguarded(sys.stderr))
    with (
        Live(shown, console=console, transient=True, redirect_stdout=sys.stdout.isatty()),
        redirect_stdout(guarded(sys.stdout)),
        redirect_stderr(guarded(sys.stderr)),
    ):
        yield lambda words: shown.update(text=Text(words))


@contextmanager
def progress_by_step(steps: Sequence[str]) -> Iterator[Callable[[str], None]]:
    """Gives the function to call as each step ends."""
    began = time.perf_counter()
    width = max(map(len, steps))
    with spinner(steps[0]) as show:

        def ended(step: str) -> None:
            number = steps.index(step) + 1
            seconds = time.perf_counter() - began
            print(f"[{number}/{len(steps)}] {step:<{width}}  done at {seconds:4.1f} s", file=sys.stderr)
            show(steps[min(number, len(steps) - 1)])

        yield ended
