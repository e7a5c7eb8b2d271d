"""Finds the compilers and build tools, and says what to install where one is missing."""

import os
import shlex
import shutil
import subprocess
import sysconfig
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from nenkin.errors import InputError

_COMPILERS = {"c": ("CC", "gcc"), "c++": ("CXX", "g++"), "fortran": ("FC", "gfortran")}


def compiler(language: str) -> list[str]:
    variable, default = _COMPILERS[language]
    setting = os.environ.get(variable) or default
    command = [setting] if shutil.which(setting) else shlex.split(setting, posix=os.name != "nt")
    if not command or not shutil.which(command[0]):
        raise InputError(
            f"the {language.capitalize()} compiler '{setting}' was not found. Install it (Debian: apt-get "
            f"install {default}; Windows: MinGW-w64, with its bin folder on PATH), or name it in {variable}."
        )
    return command


def ask_compiler(language: str, arguments: list[str], text: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [*compiler(language), *arguments, "-"],
        input=text,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env=os.environ | {"LC_ALL": "C"},
    )


def build_environment(languages: set[str]) -> dict[str, str]:
    """The environment in which meson finds ninja and the compilers that the fixes were chosen for."""
    absent = [name for name in ("mesonbuild", "ninja", "setuptools") if find_spec(name) is None]
    if absent:
        raise InputError(
            f"building needs the 'porting' extra, of which {', '.join(absent)} cannot be imported. "
            'Install it with: pip install "nenkin[porting]"'
        )
    if not (Path(sysconfig.get_path("include")) / "Python.h").exists():
        raise InputError("Python's C headers were not found. Install them (Debian: python3-dev).")
    environment = os.environ | {"PYTHONUTF8": "1"}
    environment["PATH"] = os.pathsep.join([import_module("ninja").BIN_DIR, environment.get("PATH", "")])
    for language in sorted(languages | {"c"}):
        compiler(language)
        variable, default = _COMPILERS[language]
        environment[variable] = environment.get(variable) or default
    return environment
