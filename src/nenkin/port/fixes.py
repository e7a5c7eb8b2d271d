"""Makes the fixes in their order, and lists the compiler flags that belong to each."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from nenkin.port.c import file_calls, headers, japanese_text, prototypes, return_values
from nenkin.port.c.name_clashes import rename_clashes
from nenkin.port.fortran import file_names, formats, precision, vendor_statements
from nenkin.port.fortran.name_clashes import declare_externals
from nenkin.port.fortran.runtime_modules import use_runtime
from nenkin.port.inspections import Outcome, adapt, gather_clues
from nenkin.port.manifest import Fix, Manifest, Program
from nenkin.port.source import Source
from nenkin.port.source_folder import SourceFolder, suffix

Step = tuple[Fix, Callable[[list[Source]], object]]

_C_STEPS: list[Step] = [
    ("name-clashes", rename_clashes),
    ("returns", return_values.complete_returns),
    ("declarations", headers.complete_headers),
    ("declarations", prototypes.add_prototypes),
    ("paths", file_calls.move_paths),
    ("closing", file_calls.guard_closing),
    ("encoding", japanese_text.protect_characters),
]
_FORTRAN_STEPS: list[Step] = [
    ("vendor-extensions", vendor_statements.standardise),
    ("vendor-extensions", formats.translate_formats),
    ("name-clashes", declare_externals),
    ("loose-types", precision.match_arguments),
    ("paths", file_names.move_paths),
]

_TRUSTING = [
    *("-fpermissive", "-fno-strict-aliasing", "-fwrapv", "-fno-aggressive-loop-optimizations"),
    *("-fno-delete-null-pointer-checks", "-U_FORTIFY_SOURCE"),
]
FLAGS: dict[str, dict[Fix, list[str]]] = {
    "c": {
        "loose-types": _TRUSTING,
        "declarations": ["-fcommon", "-fgnu89-inline"],
        "static-locals": ["-ftrivial-auto-var-init=zero"],
    },
    "c++": {
        "loose-types": [*_TRUSTING, "-Wno-narrowing"],
        "static-locals": ["-ftrivial-auto-var-init=zero"],
    },
    "fortran": {
        "fixed-form": ["-ffixed-line-length-none"],
        "vendor-extensions": ["-fdec", "-fd-lines-as-comments"],
        # An optimiser takes DIMENSION A(1) at its word, and assumes that arguments never overlap.
        "loose-types": ["-O0", "-std=legacy", "-fallow-invalid-boz", "-fno-range-check"],
        "static-locals": ["-fno-automatic", "-finit-local-zero"],
    },
}


def family(source: Source) -> str:
    """The language of the compiler that a file needs."""
    return "fortran" if source.is_fortran else source.language


@dataclass(frozen=True)
class FixedProgram:
    program: Program
    folder: SourceFolder
    compiled: list[Source]
    outcome: Outcome

    @property
    def languages(self) -> set[str]:
        return {family(source) for source in self.compiled}


def fix_program(path: Path, names: list[str], manifest: Manifest, program: Program) -> FixedProgram:
    folder = SourceFolder(path, names, manifest, program)
    compiled = [
        folder.load(name, "c++" if program.language == "c++" and suffix(name) == ".c" else None)
        for name in dict.fromkeys(program.files)
    ]
    sources = list(folder.sources.values())
    outcome = adapt(folder, sources, program, gather_clues(folder, sources, program.flags), mends=True)
    fortran = [source for source in sources if source.is_fortran]
    others = [source for source in sources if not source.is_fortran]
    for steps, group in ((_C_STEPS, others), (_FORTRAN_STEPS, fortran)):
        for fix, step in steps:
            if group and fix in manifest.fixes:
                step(group)
    use_runtime(fortran)
    return FixedProgram(program, folder, compiled, outcome)
