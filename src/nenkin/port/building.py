"""`nenkin port build` fixes copies of the sources, compiles them, and puts the finished folder in place."""

import os
import re
import subprocess
import sys
import sysconfig
import tempfile
from collections import Counter
from pathlib import Path

from nenkin.errors import InputError
from nenkin.files.renaming import patiently
from nenkin.port.encoding import Encoding, readable
from nenkin.port.fixes import FixedProgram, fix_program
from nenkin.port.inspections import warn
from nenkin.port.manifest import FILE_NAME, Manifest
from nenkin.port.manifest_file import read_manifest
from nenkin.port.meson_project import DIFF_NAME, write_project
from nenkin.port.record import RECORD_NAME, BuiltProgram, write_record
from nenkin.port.source_folder import list_files
from nenkin.port.toolchain import build_environment

_OWN_ENTRIES = (RECORD_NAME, DIFF_NAME, "meson.build", "programs", "runtime")
_USUAL_STACK_MEGABYTES = 8
_LINES_SHOWN = 80
_NOISE = re.compile(r"ninja: |FAILED: |\[\d+/\d+\] |INFO: |collect2: |.* -o (programs|runtime)[/\\]")
# The linker passes over line markers when it names a file.
_COPY = re.compile(r"^.*?draft[/\\]programs[/\\][^/\\]+[/\\]sources[/\\]([^:]+)")


def build(folder: str | os.PathLike[str], out: str | os.PathLike[str]) -> list[str]:
    """Build the programs that a folder's port.toml lists, and return their names.

    The folder `out` appears whole or not at all. An earlier build there is replaced.
    """
    folder, out = Path(folder).resolve(), Path(out).resolve()
    manifest = read_manifest(folder)
    _check_destination(folder, out)
    names = list_files(folder)
    programs = [fix_program(folder, names, manifest, program) for program in manifest.program]
    _check_replacements(folder, manifest, programs)
    warn(folder, (risk for fixed in programs for risk in fixed.outcome.risks))
    environment = build_environment({language for fixed in programs for language in fixed.languages})
    try:
        nearest = next(parent for parent in out.parents if parent.is_dir())
        with tempfile.TemporaryDirectory(
            prefix=".nenkin-port-", dir=nearest, ignore_cleanup_errors=True
        ) as scratch:
            draft, objects = Path(scratch, "draft"), Path(scratch, "objects")
            draft.mkdir()
            write_project(draft, manifest, programs)
            _compile(["setup", str(objects), str(draft)], environment, folder, manifest.encoding)
            _compile(["compile", "-C", str(objects)], environment, folder, manifest.encoding)
            built = {fixed.program.name: describe_build(manifest, fixed) for fixed in programs}
            for program in built.values():
                patiently((objects / program.module).replace, draft / program.module)
            write_record(draft, built)
            _put_in_place(draft, out, Path(scratch, "earlier"))
    except OSError as error:
        raise InputError(f"{out}: cannot be written: {error.strerror}.") from None
    return list(built)


def _check_destination(folder: Path, out: Path) -> None:
    if folder.is_relative_to(out):
        raise InputError(f"{out}: holds the sources. Choose another folder for the build.")
    if out.exists() and not (out / RECORD_NAME).is_file() and (not out.is_dir() or any(out.iterdir())):
        raise InputError(f"{out}: exists, and is not an earlier build. Choose another folder.")


def _check_replacements(folder: Path, manifest: Manifest, programs: list[FixedProgram]) -> None:
    for index, replacement in enumerate(manifest.replace):
        if not any(fixed.folder.matches[index] for fixed in programs):
            where = "any source" if replacement.file == "*" else f"any source named {replacement.file}"
            raise InputError(
                f"{folder / FILE_NAME}: replace {index + 1}: '{replacement.old}' matches nothing in {where}."
            )


def _compile(arguments: list[str], environment: dict[str, str], folder: Path, encoding: Encoding) -> None:
    command = [sys.executable, "-P", "-m", "mesonbuild.mesonmain", *arguments]
    done = subprocess.run(
        command, env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    if done.returncode:
        lines = [readable(line, encoding) for line in done.stdout.splitlines()]
        lines = [line for line in lines if line.strip() and not _NOISE.match(line)]
        lines = [_COPY.sub(lambda copy: _original(folder, copy[1]), line) for line in lines]
        shown = lines[-10:] if arguments[0] == "setup" else lines[:_LINES_SHOWN]
        raise InputError("\n".join([f"{folder}: does not compile.", *shown]))


def _original(folder: Path, copy_name: str) -> str:
    path = folder / copy_name
    return (path if path.exists() else path.with_suffix("")).as_posix()


def describe_build(manifest: Manifest, fixed: FixedProgram) -> BuiltProgram:
    encodings = Counter(each.encoding for each in fixed.folder.sources.values() if not each.text.isascii())
    return BuiltProgram(
        module=f"programs/{fixed.program.name}/_program{sysconfig.get_config_var('EXT_SUFFIX')}",
        encoding=encodings.most_common(1)[0][0] if encodings else manifest.encoding,
        stack_megabytes=manifest.stack_megabytes
        if "large-stack" in manifest.fixes
        else _USUAL_STACK_MEGABYTES,
        roots=manifest.paths if "paths" in manifest.fixes else None,
        behaviours=fixed.outcome.behaviours,
    )


def _put_in_place(draft: Path, out: Path, earlier: Path) -> None:
    """Whatever else the user keeps in an earlier build, such as a work folder, stays where it is."""
    if not out.exists():
        out.parent.mkdir(parents=True, exist_ok=True)
        patiently(draft.rename, out)
        return
    earlier.mkdir()
    moves = [(out / name, earlier / name) for name in _OWN_ENTRIES if (out / name).exists()]
    moves += [(draft / name, out / name) for name in reversed(_OWN_ENTRIES)]
    made = []
    try:
        for origin, target in moves:
            made.append((patiently(origin.rename, target), origin))
    except BaseException:
        for target, origin in reversed(made):
            target.rename(origin)
        raise
