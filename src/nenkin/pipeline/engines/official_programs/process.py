"""One run of one program: where it finds its files, what it prints, and how it is watched."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import takewhile
from pathlib import Path, PureWindowsPath
from threading import Event, Thread

from nenkin.errors import InputError, warn
from nenkin.pipeline.engines.official_programs.matching import Programs
from nenkin.pipeline.engines.program.files import TOP_FOLDERS
from nenkin.pipeline.official.interface import ROOT
from nenkin.pipeline.official.interface.calls import Call
from nenkin.port.encoding import Encoding, readable
from nenkin.port.record import read_record
from nenkin.port.running import execute, warnings_in

_SECONDS_BETWEEN_REPORTS = 20.0
_ROOT_NAME = ROOT.rpartition("/")[2]


def run_program(programs: Programs, stage: str, name: str, call: Call, root: Path) -> None:
    """What the program is told, and all that it prints, is added to the stage's log."""
    arguments = [*call.lists, *map(str, call.arguments)]
    answers = [str(answer) for answer in call.answers]
    places = places_of(roots_of(programs, name), root)
    printed: list[str] = []
    (root / "logs").mkdir(exist_ok=True)
    with (root / "logs" / f"{stage}.log").open("ab", buffering=0) as log:

        def record(line: bytes, encoding: Encoding) -> None:
            text = readable(line, encoding)
            log.write(text.encode("utf-8", "replace"))
            if text.strip():
                printed.append(text.strip())

        log.write(f"> {name}\n> arguments: {' '.join(arguments)}\n> answers: {' '.join(answers)}\n".encode())
        with _watched(programs, stage, printed):
            stdin = "".join(f"{answer}\n" for answer in answers)
            execute(programs.folder, name, arguments, root, stdin, (record, record), places, None)
    for message in warnings_in("\n".join(printed)):
        warn(f"{name}: {message}")


def roots_of(programs: Programs, name: str) -> dict[str, str]:
    """The folders that the program's sources name, with the places that its manifest gives them."""
    roots = read_record(programs.folder)[name].roots
    if roots is None:
        raise InputError(
            f"{programs.folder}: {name} was built without the fix 'paths', so it would not stay in its work "
            "folder. Add that fix to port.toml, and build again."
        )
    return roots


def places_of(roots: dict[str, str], work: Path) -> dict[str, Path]:
    """Lead the official root to the work folder, and likewise a root that the user has put in its place.

    Only a root of another name, for which the manifest gives an absolute place, stays where it is.
    """
    places = {ROOT: work}
    for root, place in roots.items():
        parts = PureWindowsPath(root).parts
        if _ROOT_NAME in parts:
            places[root] = work.joinpath(*parts[parts.index(_ROOT_NAME) + 1 :])
        elif not PureWindowsPath(place).anchor:
            above = list(takewhile(lambda part: part not in TOP_FOLDERS, parts))
            places[root] = work.joinpath(*parts[len(above) :])
    return places


@contextmanager
def _watched(programs: Programs, stage: str, printed: list[str]) -> Iterator[None]:
    """A program may print nothing for minutes, so the reports follow the clock."""
    if (watch := programs.watch) is None:
        yield
        return
    began, ended = time.perf_counter(), Event()

    def report() -> None:
        while not ended.wait(_SECONDS_BETWEEN_REPORTS):
            watch(stage, time.perf_counter() - began, printed[-1] if printed else "")

    watch(stage, 0.0, "")
    (thread := Thread(target=report, daemon=True)).start()
    try:
        yield
    finally:
        ended.set()
        thread.join()
