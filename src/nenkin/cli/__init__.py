"""The command line. A command imports the model inside its function, so that `--help` stays quick."""

import atexit
import gc
import os
import signal
import sys
import warnings
from typing import Any, NoReturn

from nenkin.cli.streams import guard_streams
from nenkin.errors import InputWarning, NenkinError
from nenkin.text.terminal_language import local, local_message

DIFFERS = 1
INTERRUPTED = 130
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def main() -> NoReturn:
    """Run a command. A failure is one message and an exit status; NENKIN_DEBUG=1 shows its traceback."""
    guard_streams()
    _collect_garbage_rarely()
    show_input_warnings_once()
    # The arrays are too small for BLAS's threads to repay their start, and they would defeat --threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        from nenkin.cli.commands import COMMANDS, app_with

        named = [name for name in sys.argv[1:2] if name in COMMANDS]
        app_with(named or COMMANDS)(prog_name="nenkin")
    except (KeyboardInterrupt, SystemExit) as ending:
        # Within a command, typer has already turned Ctrl-C into its exit status.
        if isinstance(ending, SystemExit) and ending.code != INTERRUPTED:
            raise
        _stop()
    except Exception as error:
        if os.environ.get("NENKIN_DEBUG"):
            raise
        _fail(error)
    sys.exit(0)


def show_input_warnings_once() -> None:
    """Each goes to standard error as one plain line, however often its file is read."""
    shown: set[str] = set()
    show_other = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **named: Any) -> None:
        if not issubclass(category, InputWarning):
            show_other(message, category, *place, **named)
        elif str(message) not in shown:
            shown.add(str(message))
            show_warning(message)

    warnings.showwarning = show


def show_warning(message: Warning | str) -> None:
    print(local("Warning: {message}", message=local_message(str(message))), file=sys.stderr)


def _collect_garbage_rarely() -> None:
    """Most objects come from imports and live to the end, so searching them for cycles only takes time."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)


def _stop() -> NoReturn:
    # A second Ctrl-C, while a thread finishes its task, ends the process without a traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    print(local("Stopped."), file=sys.stderr)
    sys.exit(INTERRUPTED)


def _fail(error: Exception) -> NoReturn:
    if isinstance(error, NenkinError):
        print(local("Error: {message}", message=local_message(str(error))), file=sys.stderr)
        sys.exit(error.exit_status)
    cause = f"{type(error).__name__}: {error}"
    print(local("Error: nenkin failed unexpectedly: {cause}", cause=cause), file=sys.stderr)
    print(local("Set NENKIN_DEBUG=1 to see where."), file=sys.stderr)
    sys.exit(NenkinError.exit_status)
