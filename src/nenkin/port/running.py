"""`nenkin port run` starts one process for each call, so that a program cannot harm its caller."""

import os
import re
import signal
import subprocess
import sys
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from nenkin.errors import InputError, StageError, unknown_name
from nenkin.port.data_files import has_big_endian_records
from nenkin.port.encoding import Encoding, encode, readable
from nenkin.port.findings import PortWarning
from nenkin.port.record import BuiltProgram, read_record

_LAUNCHER = Path(__file__).with_name("runtime") / "launch.py"
_WARNING = re.compile("Warning from nenkin: (.*)")
_LAST_LINES = 20
_CHUNK = 1 << 16

Place = str | os.PathLike[str]
Sink = Callable[[bytes, Encoding], object]


@dataclass(frozen=True)
class Output:
    """What a program printed."""

    stdout: str
    stderr: str


def programs(build: Place) -> list[str]:
    """The names of the programs in a build."""
    return list(read_record(Path(build)))


def run(
    build: Place,
    arguments: Iterable[object] = (),
    *,
    program: str | None = None,
    workdir: Place = ".",
    stdin: str | bytes = "",
    paths: Mapping[str, Place] | None = None,
    timeout: float | None = None,
) -> Output:
    """Run a built program to its end. A failure raises StageError, with the program's last output.

    `paths` gives places for roots in this call, over those of the manifest. `timeout` is in seconds.
    """
    if isinstance(arguments, str):
        raise InputError(f"the arguments must be a list, such as {arguments.split()!r}.")
    stdout: list[str] = []
    stderr: list[str] = []
    sinks: tuple[Sink, Sink] = (
        lambda line, encoding: stdout.append(readable(line, encoding)),
        lambda line, encoding: stderr.append(readable(line, encoding)),
    )
    execute(Path(build), program, arguments, Path(workdir), stdin, sinks, paths or {}, timeout)
    output = Output(*("".join(lines).replace("\r\n", "\n") for lines in (stdout, stderr)))
    for message in warnings_in(output.stderr):
        warnings.warn(message, PortWarning, stacklevel=2)
    return output


def warnings_in(printed: str) -> list[str]:
    """Those that the run-time library put among a program's output."""
    return _WARNING.findall(printed)


def execute(
    build: Path,
    name: str | None,
    arguments: Iterable[object],
    workdir: Path,
    stdin: str | bytes | None,
    sinks: tuple[Sink, Sink],
    paths: Mapping[str, Place],
    timeout: float | None,
) -> None:
    """Pass a program's output to the sinks as it comes. With no `stdin`, it reads the caller's."""
    name, program = _choose(build, name)
    words = [str(argument) for argument in arguments]
    try:
        content = encode(stdin, program.encoding) if isinstance(stdin, str) else stdin
        workdir.mkdir(parents=True, exist_ok=True)
    except UnicodeEncodeError as error:
        raise InputError(
            f"'{error.object[error.start]}' cannot be passed to {name} in {program.encoding}."
        ) from None
    except OSError as error:
        raise InputError(f"{workdir}: cannot be the work folder: {error.strerror}.") from None
    module = (build / program.module).resolve()
    command = [sys.executable, "-P", str(_LAUNCHER), str(module), str(program.stack_megabytes), name, *words]
    environment = _environment(program, workdir.resolve(), words, paths)
    with TemporaryDirectory(prefix="nenkin-", ignore_cleanup_errors=True) as scratch:
        absent = Path(scratch, "absent")
        process = subprocess.Popen(
            command,
            cwd=workdir.resolve(),
            env=environment | {"NENKIN_PORT_ABSENT": str(absent)},
            stdin=None if content is None else subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            bufsize=0,
        )
        failure, last = _attend(process, content, sinks, program.encoding, timeout)
        if failure:
            printed = f"Its last output:\n{last}" if last else "It printed nothing."
            raise StageError(f"{name} {failure}. {_unopened(absent)}{printed}")


def _attend(
    process: "subprocess.Popen[bytes]",
    content: bytes | None,
    sinks: tuple[Sink, Sink],
    encoding: Encoding,
    timeout: float | None,
) -> tuple[str, str]:
    """Serve a process to its end. Return how it failed, if it did, and its last output."""
    with process, ThreadPoolExecutor(3) as threads:
        pipes = zip((process.stdout, process.stderr), sinks, strict=True)
        readers = [threads.submit(_pass_on, pipe, sink, encoding) for pipe, sink in pipes if pipe]
        if process.stdin and content is not None:
            threads.submit(_feed, process.stdin, content)
        try:
            failure = _failure(process.wait(timeout))
        except subprocess.TimeoutExpired:
            failure = f"was stopped after {timeout} seconds"
        finally:
            process.kill()
        return failure, "\n".join(line for reader in readers for line in reader.result())


def _unopened(note: Path) -> str:
    if not note.is_file():
        return ""
    place = note.read_bytes().decode("mbcs" if os.name == "nt" else "utf-8", "replace")
    return f"The last file that it could not open is {place}. "


def _choose(build: Path, name: str | None) -> tuple[str, BuiltProgram]:
    built = read_record(build)
    if name is None and len(built) != 1:
        raise InputError(f"{build}: holds several programs. Choose one with --program: {', '.join(built)}.")
    name = name or next(iter(built))
    if name not in built:
        raise InputError(f"{build}: {unknown_name('program', name, built)}")
    module = build / built[name].module
    if not module.is_file() or module.name.removeprefix("_program") not in EXTENSION_SUFFIXES:
        raise InputError(
            f"{module}: missing, or built for another Python or system. Build the program again."
        )
    return name, built[name]


def _environment(
    program: BuiltProgram, workdir: Path, arguments: list[str], paths: Mapping[str, Place]
) -> dict[str, str]:
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NENKIN_PORT_")}
    environment |= {"GFORTRAN_UNBUFFERED_PRECONNECTED": "y", "GFORTRAN_ERROR_BACKTRACE": "n"}
    environment.setdefault("OPENBLAS_NUM_THREADS", "1")  # An f2py module imports NumPy, but never uses it.
    environment["NENKIN_PORT_BEHAVIOURS"] = f" {' '.join(program.behaviours)} "
    if "guess-order" in program.behaviours and (units := _big_endian_units(workdir)):
        environment.setdefault("GFORTRAN_CONVERT_UNIT", f"big_endian:{','.join(units)}")
    if program.roots is None:
        return environment
    given = program.roots | {root: Path(place).resolve().as_posix() for root, place in paths.items()}
    roots = {_slashed(root): place.replace("\\", "/") or "." for root, place in given.items()}
    own = [argument for argument in arguments if _is_callers_own(argument, workdir, roots)]
    kept = ["/dev", "/proc", workdir.as_posix(), *map(_slashed, own)]
    roots = {path: path for path in kept if path != "/"} | roots
    roots.setdefault("/dev/null", os.devnull)
    lines = (f"{root}\n{roots[root]}\n" for root in sorted(roots, key=len, reverse=True))
    return environment | {
        "NENKIN_PORT_WORKDIR": str(workdir),
        "NENKIN_PORT_ROOTS": "".join(lines),
        "NENKIN_PORT_ENCODING": program.encoding,
    }


def _big_endian_units(workdir: Path) -> list[str]:
    """Fortran reads these files, such as fort.8, without any OPEN that could give their byte order."""
    paths = (path for path in workdir.glob("fort.*") if path.suffix[1:].isdecimal())
    return [path.suffix[1:] for path in paths if has_big_endian_records(path)]


def _slashed(path: str) -> str:
    return re.sub(r"\\+", "/", path).rstrip("/")


def _is_callers_own(argument: str, workdir: Path, roots: Mapping[str, str]) -> bool:
    """Whether an argument names a real place on this machine, rather than one of the program's old ones."""
    path = Path(argument)
    if not path.is_absolute() or "\n" in argument or len(path.parts) < 3:
        return False
    if any(path.is_relative_to(root) for root in roots if root.count("/") > 1):
        return False
    try:
        return path.parent.is_dir() and not workdir.joinpath(*path.parts[1:]).exists()
    except OSError:
        return False


def _feed(pipe: IO[bytes], content: bytes) -> None:
    with suppress(OSError), pipe:  # A program need not read all its input.
        unsent = memoryview(content)
        while unsent:
            unsent = unsent[pipe.write(unsent[:_CHUNK]) :]


def _pass_on(pipe: IO[bytes], sink: Sink, encoding: Encoding) -> list[str]:
    """Hand over whole lines, and at once a prompt that waits for an answer. Return the last lines."""
    last: deque[bytes] = deque([b""], maxlen=_LAST_LINES)
    held = b""
    with pipe, suppress(BrokenPipeError):
        while chunk := pipe.read(_CHUNK):
            first, *others = chunk.split(b"\n")
            last[-1] = (last[-1] + first)[-_CHUNK:]
            last.extend(others)
            *lines, held = (held + chunk).split(b"\n")
            for line in lines:
                sink(line + b"\n", encoding)
            if held and len(chunk) < _CHUNK and "\ufffd" not in readable(held[-_CHUNK:], encoding):
                sink(held, encoding)
                held = b""
        sink(held, encoding)
    return [readable(line, encoding).rstrip() for line in last if line.strip()]


def _failure(status: int) -> str:
    if status < 0:
        return f"crashed ({signal.strsignal(-status)})"
    if status >= 0xC0000000:  # How Windows reports a crash.
        return f"crashed (code {status:#X})"
    return f"failed with exit status {status}" if status else ""
