"""An engine file: all that is particular to running the user's program as a stage.

See docs/reference/engines.md.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path, PureWindowsPath
from typing import Any, NamedTuple

from nenkin.assumptions.economy import ECONOMY_FILES
from nenkin.assumptions.rules import Rules
from nenkin.errors import InputError, unknown_name
from nenkin.files.spelling import choose_name, narrowed, path_named_in
from nenkin.files.toml import read_toml
from nenkin.pipeline.engines.program.conditions import CONDITIONS, departures_of
from nenkin.port.record import read_record

FORMAT = 1
_KEYS = ("format", "build", "root", "keep", "ignores", "numbers", "files", "codes", "step")
_DIGITS = {"run": 4, "insured_run": 4, "unextended_run": 4, "economy": 4, "pass_number": 3}
_OTHERWISE = "otherwise"
_PLACEHOLDER = re.compile(r"\{(\w+)\}")

Words = list[str]
# All of them must hold.
When = frozenset[str]


class Step(NamedTuple):
    program: str | None
    arguments: Words
    stdin: Words
    when: When


@dataclass(frozen=True)
class EngineFile:
    path: Path
    build: Path
    # As the program spells it.
    root: str
    keep: Path | None
    ignores: Words
    numbers: Mapping[str, str]
    # From a place under the root to the user's own file or folder.
    files: Mapping[Path, Path]
    codes: Mapping[str, Mapping[When, Words]]
    steps: list[Step]

    @property
    def folder(self) -> Path:
        """The root, within a work folder."""
        return _inside(self.root)

    @property
    def root_is_absolute(self) -> bool:
        return bool(PureWindowsPath(self.root).anchor) and self.folder != Path()

    @property
    def conditions(self) -> set[str]:
        """Those that the file takes notice of."""
        tests = [
            *(when for code in self.codes.values() for when in code),
            *(step.when for step in self.steps),
        ]
        return set().union(*tests)

    def numbers_for(self, economy: str) -> dict[str, Any]:
        run = self.numbers.get("run", "1000")
        insured_run = self.numbers.get("insured_run", run)
        usual = {"run": run, "insured_run": insured_run, "unextended_run": f"{int(insured_run) + 1:04}"}
        return usual | {"economy": str(ECONOMY_FILES[economy]), "pass_number": "000"} | dict(self.numbers)

    def calls(
        self, conditions: set[str], numbers: Mapping[str, str]
    ) -> Iterator[tuple[str | None, Words, str]]:
        """Each step's program, arguments and standard input."""
        words = {name: [number] for name, number in numbers.items()}
        words |= {name: _filled(self._code(name, conditions), words) for name in self.codes}
        for step in self.steps:
            if step.when <= conditions:
                stdin = "".join(f"{line}\n" for line in _filled(step.stdin, words))
                yield step.program, _filled(step.arguments, words), stdin

    def _code(self, name: str, conditions: set[str]) -> Words:
        """The entry with the most conditions that all hold."""
        holding = [when for when in self.codes[name] if when <= conditions]
        if not holding:
            held = ", ".join(sorted(conditions)) or "current law"
            raise InputError(f"{self.path}: code {name} has no entry for {held}, and no `{_OTHERWISE}`.")
        return self.codes[name][max(holding, key=len)]


def read_engine_file(path: Path) -> EngineFile:
    """A build folder stands for a file that names it and nothing else."""
    table = {"build": path.resolve().name} if path.is_dir() else read_toml(path)
    try:
        return _engine_file(path.resolve() if path.is_dir() else path, _keyed(table, "key", _KEYS))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _engine_file(path: Path, table: dict[str, Any]) -> EngineFile:
    if str(table.get("format", FORMAT)) != str(FORMAT):
        raise InputError(f"format is {table['format']!r}, but this release reads format {FORMAT}.")
    if "build" not in table:
        raise InputError("build is missing: name the folder that `nenkin port build` made.")
    build = path_named_in(path, _word("build", table["build"]))
    codes = {
        narrowed(name): _code(name, code) for name, code in _table("codes", table.get("codes", {})).items()
    }
    listed = table.get("step", [{}])
    steps = [
        _step(step, list(read_record(build))) for step in (listed if isinstance(listed, list) else [listed])
    ]
    _check_placeholders((words for code in codes.values() for words in code.values()), _DIGITS)
    _check_placeholders((step.arguments + step.stdin for step in steps), [*_DIGITS, *codes])
    root = _word("root", table.get("root", "."))
    _inside(root)
    return EngineFile(
        path=path,
        build=build,
        root=root,
        keep=path_named_in(path, _word("keep", table["keep"])) if "keep" in table else None,
        ignores=_words("ignores", table.get("ignores", [])),
        numbers=_numbers(table.get("numbers", {})),
        files=_files(path, table.get("files", {})),
        codes=codes,
        steps=steps,
    )


def _step(value: Any, programs: list[str]) -> Step:
    step = _keyed(_table("step", value), "key of a step", Step._fields)
    program = _word("program", step["program"]) if "program" in step else None
    if program is None and len(programs) > 1:
        raise InputError(f"the build holds several programs. Name one in each step: {', '.join(programs)}.")
    if program is not None and program not in programs:
        raise InputError(unknown_name("program", program, programs))
    arguments = step.get("arguments", [])
    return Step(
        program,
        _words("arguments", arguments.split() if isinstance(arguments, str) else arguments),
        _words("stdin", step.get("stdin", [])),
        _when(" ".join(_words("when", step.get("when", [])))),
    )


def _code(name: str, value: Any) -> dict[When, Words]:
    return {_when(key): _words(f"code {name}", words) for key, words in _table(f"code {name}", value).items()}


def _when(spelt: str) -> When:
    names = (choose_name("condition", name, (*CONDITIONS, _OTHERWISE)) for name in spelt.split())
    return frozenset(names) - {_OTHERWISE}


def _numbers(value: Any) -> dict[str, str]:
    numbers = {
        name: _word(name, n) for name, n in _keyed(_table("numbers", value), "number", _DIGITS).items()
    }
    for name, number in numbers.items():
        if not re.fullmatch(r"[0-9]{1,9}", number):
            raise InputError(f"{name} must be a whole number, not '{number}'.")
    return {name: number.zfill(_DIGITS[name]) for name, number in numbers.items()}


def _files(path: Path, value: Any) -> dict[Path, Path]:
    files = {
        _inside(key): path_named_in(path, _word(key, own)) for key, own in _table("files", value).items()
    }
    for own in files.values():
        if not own.exists():
            raise InputError(f"{own}: there is no such file or folder.")
    return files


def _inside(spelt: str) -> Path:
    path = PureWindowsPath(spelt.replace("¥", "/"))
    if ".." in path.parts:
        raise InputError(f"'{spelt}' must not hold '..'.")
    return Path(*path.parts[bool(path.anchor) :])


def _check_placeholders(lists: Iterable[Words], known: Iterable[str]) -> None:
    for name in (name for words in lists for word in words for name in _PLACEHOLDER.findall(word)):
        if name not in known:
            raise InputError(unknown_name("placeholder", name, known))


def _filled(words: Words, values: Mapping[str, Words]) -> Words:
    """A word that is only a placeholder becomes as many words as its value has, even none."""
    filled = []
    for word in words:
        whole = _PLACEHOLDER.fullmatch(word)
        filled += values[whole[1]] if whole else [_PLACEHOLDER.sub(lambda at: " ".join(values[at[1]]), word)]
    return filled


def _keyed(table: Mapping[str, Any], kind: str, known: Iterable[str]) -> dict[str, Any]:
    return {choose_name(kind, key, known): value for key, value in table.items()}


def _table(name: str, value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"{name} must be a table, not {value!r}.")
    return value


def _words(name: str, value: Any) -> Words:
    return [_word(name, item) for item in (value if isinstance(value, list) else [value])]


def _word(name: str, value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float) or "\0" in str(value):
        raise InputError(f"{name} takes text or a number, not {value!r}.")
    return str(value)


def refuse_unheeded(file: EngineFile, stage: str, conditions: set[str], rules: Rules) -> None:
    """Or the result would name a reform that the program never applied."""
    unheeded = [
        name
        for name in sorted(departures_of(conditions, rules) - file.conditions)
        if not any(fnmatchcase(name, pattern) for pattern in file.ignores)
    ]
    if unheeded:
        raise InputError(
            f"{file.path}: nothing tells the program of {', '.join(unheeded)}. Add a code for each "
            f"condition; or, if it does not concern stage {stage} or is built into the program, list it in "
            "`ignores`."
        )
