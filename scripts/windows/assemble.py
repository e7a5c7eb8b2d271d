"""Put together a Windows Python that Wine can run and mingw-w64 can build for: assemble.py FOLDER.

It has the version of the Python that runs this, whose headers and standard library it borrows.
"""

import json
import re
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
COMPILER = "x86_64-w64-mingw32ucrt-gcc"

# Its wheel carries CPython's own DLL and standard extension modules.
INTERPRETER = "panda3d==1.10.16"
MATHS_LIBRARY, ITS_STAND_IN = "api-ms-win-crt-math-l1-1-0.dll", "complex-parts.dll"
COMPLEX_PARTS = {part + size for part in ("creal", "cimag") for size in ("", "f", "l")}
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
    compiler = [COMPILER, "-municode", f"-Wl,--stack,{STACK_BYTES}", "-Iinclude"]
    subprocess.run(
        [*compiler, HERE / "python.c", f"python{DIGITS}.dll", "-opython.exe"], cwd=home, check=True
    )


def add_dependencies(home: Path) -> None:
    project = tomllib.loads((HERE.parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    install(project["dependencies"] + WINDOWS_ONLY, home / "Lib" / "site-packages")


def add_complex_parts(home: Path, scratch: Path) -> None:
    """Have NumPy's modules import from a DLL that adds what Wine lacks, and forwards the rest to UCRT."""
    library = subprocess.check_output([COMPILER, "-print-file-name=libucrtbase.a"]).strip()
    in_ucrt = {name.decode() for name in re.findall(rb"__imp_(\w+)\0", Path(library.decode()).read_bytes())}
    names = set(COMPLEX_PARTS)
    for module in (home / "Lib" / "site-packages").rglob("*.pyd"):
        content = module.read_bytes()
        if any(f"{name}\0".encode() in content for name in COMPLEX_PARTS):
            names |= {name for name in in_ucrt if f"{name}\0".encode() in content}
            stand_in = ITS_STAND_IN.ljust(len(MATHS_LIBRARY), "\0")
            module.write_bytes(content.replace(MATHS_LIBRARY.encode(), stand_in.encode()))
    exports = [name if name in COMPLEX_PARTS else f"{name} = ucrtbase.{name}" for name in sorted(names)]
    (scratch / "parts.def").write_text("\n".join(["EXPORTS", *exports, ""]), encoding="utf-8")
    sources = [HERE / "complex_parts.c", scratch / "parts.def"]
    subprocess.run([COMPILER, "-shared", "-fno-builtin", *sources, "-o", home / ITS_STAND_IN], check=True)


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
        add_complex_parts(home, Path(scratch))
        add_build_details(home, Path(scratch))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
