"""Progress by stage, on standard error: a line as each step ends, and on a terminal a spinner."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout

from nenkin.cli.streams import guarded, unguarded
from nenkin.text.columns import padded, width_of
from nenkin.text.terminal_language import local, local_text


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
    from nenkin.reports.identifiers import identified

    began = time.perf_counter()
    names = [local_text(identified(step)) for step in steps]
    width = max(map(width_of, names))
    with spinner(names[0]) as show:

        def ended(step: str) -> None:
            number = steps.index(step) + 1
            done = local("done at {seconds:4.1f} s", seconds=time.perf_counter() - began)
            print(f"[{number}/{len(steps)}] {padded(names[number - 1], width)}  {done}", file=sys.stderr)
            show(names[min(number, len(steps) - 1)])

        yield ended
