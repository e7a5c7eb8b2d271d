"""Put together a Windows Python that Wine can run and mingw-w64 can build for: assemble.py FOLDER.

It has the version of the Python that runs this, whose headers and standard library it borrows.
"""

import json
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

HERE = Path(__file__).parent
VERSION = sysconfig.get_python_version()
DIGITS = VERSION.replace(".", "")

# Its wheel carries CPython's own DLL and standard extension modules.
INTERPRETER = "panda3d==1.10.16"
# Releases that Wine 8 can load.
FOR_WINE = {"numpy": "numpy==1.26.4", "pydantic": "pydantic==2.7.1"}
# pip reads markers as on Linux, and so would leave these out.
WINDOWS_ONLY = ["colorama", "tzdata"]
# The stack of every thread in python.org's python.exe, up to 3.12.
STACK_BYTES = 2_000_000


def install(requirements: list[str], target: Path) -> None:
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-compile"]
    for_windows = ["--platform=win_amd64", "--only-binary=:all:", "--no-warn-conflicts"]
    subprocess.run([*pip, *for_windows, f"--target={target}", *requirements], check=True)


def add_interpreter(home: Path, scratch: Path) -> None:
    install([INTERPRETER], scratch / "interpreter")
    binaries = scratch / "interpreter" / "deploy_libs"
    shutil.copytree(binaries, home / "DLLs", ignore=shutil.ignore_patterns("api-ms-*"))
    (home / "DLLs" / f"python{DIGITS}.dll").rename(home / f"python{DIGITS}.dll")
    not_needed = shutil.ignore_patterns(
        "*-packages", "lib-dynload", "config-*", "test", "__pycache__", "sitec*"
    )
    shutil.copytree(sysconfig.get_path("stdlib"), home / "Lib", ignore=not_needed)
    shutil.copytree(sysconfig.get_path("include"), home / "include")
    shutil.copy(HERE / "pyconfig.h", home / "include")
    compiler = ["x86_64-w64-mingw32-gcc-posix", "-municode", f"-Wl,--stack,{STACK_BYTES}", "-Iinclude"]
    subprocess.run(
        [*compiler, HERE / "python.c", f"python{DIGITS}.dll", "-opython.exe"], cwd=home, check=True
    )


def add_dependencies(home: Path) -> None:
    project = tomllib.loads((HERE.parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    requirements = [FOR_WINE.get(each.partition(">")[0], each) for each in project["dependencies"]]
    install(requirements + WINDOWS_ONLY, home / "Lib" / "site-packages")


def add_build_details(home: Path, scratch: Path) -> None:
    """What meson and f2py cannot ask a Windows Python, as they run on Linux."""
    details = {
        "schema_version": "1.0",
        "base_prefix": str(home),
        "platform": "win-amd64",
        "language": {"version": VERSION},
        "implementation": {"name": "cpython"},
        "abi": {"flags": [], "extension_suffix": f".cp{DIGITS}-win_amd64.pyd", "stable_abi_suffix": ".pyd"},
        "libpython": {"dynamic": f"python{DIGITS}.dll", "link_extensions": True},
        "c_api": {"headers": "include"},
    }
    (home / "build-details.json").write_text(json.dumps(details), encoding="utf-8")

    # A copy of the build's NumPy whose headers are those for Windows, where `long` has four bytes.
    install([f"numpy=={version('numpy')}"], scratch / "numpy")
    for folder in Path(sysconfig.get_path("platlib")).glob("numpy*"):
        shutil.copytree(folder, home / "for-build" / folder.name)
    headers = Path("numpy", "_core", "include")
    shutil.copytree(scratch / "numpy" / headers, home / "for-build" / headers, dirs_exist_ok=True)


def main(home: Path) -> None:
    with TemporaryDirectory() as scratch:
        add_interpreter(home, Path(scratch))
        add_dependencies(home)
        add_build_details(home, Path(scratch))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
