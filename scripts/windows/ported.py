"""Try ported programs on Windows: `ported.py build FOLDER PYTHON`, then in Wine `ported.py run FOLDER`.

Wine has no compiler. So the sources are fixed as on Windows, and the project that `nenkin port build` writes
is cross-compiled for the Windows Python in the folder PYTHON.
"""

import json
import os
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

import nenkin.port

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parents[1] / "tests" / "support"))
from platform_cases import CASES, DATA  # noqa: E402


def import_as_on_windows():
    for name in [name for name in sys.modules if name.startswith("nenkin.port")]:
        del sys.modules[name]
    with patch("sys.platform", "win32"):
        return import_module("nenkin.port")


def build(folder: Path, home: Path) -> None:
    port = import_as_on_windows()
    sources, out, objects = folder / "sources", folder / "build", folder / "objects"
    for name in CASES:
        shutil.copytree(HERE.parents[1] / "fixtures" / "legacy" / name, sources / name)
    with patch.dict(os.environ, CC="x86_64-w64-mingw32ucrt-gcc", FC="x86_64-w64-mingw32ucrt-gfortran"):
        port.init(sources)
        manifest, names = port.manifest_file.read_manifest(sources), port.source_folder.list_files(sources)
        programs = [port.fixes.fix_program(sources, names, manifest, each) for each in manifest.program]
    out.mkdir()
    port.meson_project.write_project(out, manifest, programs)
    details = home / "build-details.json"
    options = [f"--cross-file={HERE / 'mingw.ini'}", f"-Dpython.build_config={details}"]
    subprocess.run(["meson", "setup", objects, out, *options], check=True)
    subprocess.run(["meson", "compile", "-C", objects], check=True)
    with patch(
        "sysconfig.get_config_var", lambda _: json.loads(details.read_bytes())["abi"]["extension_suffix"]
    ):
        built = {each.program.name: port.building.describe_build(manifest, each) for each in programs}
    for program in built.values():
        shutil.copy(objects / program.module, out / program.module)
    port.record.write_record(out, built)


def run(folder: Path) -> None:
    failures = 0
    for name, (typed, printed, written) in CASES.items():
        work = folder / "work 年金" / name
        for file, content in DATA.items():
            (work / file).parent.mkdir(parents=True, exist_ok=True)
            (work / file).write_bytes(content)
        output = nenkin.port.run(folder / "build", program=name, workdir=work, stdin=typed, timeout=600)
        files = {file: (work / file).read_bytes() for file in written}
        is_right = output.stdout.split() == printed.split() and files == written
        print(f"ok: {name}" if is_right else f"FAILED: {name} gave {output!a} and {files!a}", flush=True)
        failures += not is_right
    sys.exit(failures)


if __name__ == "__main__":
    {"build": build, "run": run}[sys.argv[1]](*(Path(each).resolve() for each in sys.argv[2:]))
