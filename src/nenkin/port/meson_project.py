"""Writes the meson project that holds the fixed copies, and the diff that explains them."""

import re
import shutil
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from nenkin.port.c.outline import outline
from nenkin.port.fixes import FLAGS, FixedProgram, family
from nenkin.port.inspections import describe
from nenkin.port.manifest import Manifest, Program
from nenkin.port.source import Source

DIFF_NAME = "changes.diff"
_MESON_LANGUAGES = {"c": "c", "c++": "cpp", "fortran": "fortran"}
# A fused multiply-add would make results depend on the processor. -g1 lets the linker name lines.
_ALWAYS = ["-w", "-g1", "-ffp-contract=off"]
_PLATFORM_FLAGS = {
    "c": dict.fromkeys(("dec", "windows", "dos"), "-fsigned-char"),
    "c++": dict.fromkeys(("dec", "windows", "dos"), "-fsigned-char"),
    "fortran": {"big-endian": "-fconvert=big-endian"},
}
_ALSO_FOR_LINKER = re.compile(
    r"-f(openmp|openacc|lto|sanitize=.*|profile-.*)|-pthread|-pg|--coverage|-(L|Wl,).+"
)
_OPTIONAL_MODULES = ("nenkin_loose", "nenkin_vendor")
_CPP17_HEADERS = {"<filesystem>", "<optional>", "<string_view>", "<variant>", "<any>"}


def write_project(target: Path, manifest: Manifest, programs: list[FixedProgram]) -> None:
    ignored = shutil.ignore_patterns("__pycache__", "launch.py")
    shutil.copytree(
        Path(__file__).with_name("runtime"), target / "runtime", ignore=ignored, copy_function=shutil.copyfile
    )
    _write(target / "meson.build", _top_level(programs))
    _write(target / DIFF_NAME, _diff(manifest, programs))
    for fixed in programs:
        folder = target / "programs" / fixed.program.name
        included = {other for source in fixed.folder.sources.values() for other in source.includes.values()}
        copies = {source.name: source for source in included} | {
            _copy_name(each): each for each in fixed.compiled
        }
        for name, source in copies.items():
            (folder / "sources" / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / "sources" / name).write_bytes(source.for_compiler())
        _write(folder / "meson.build", _program_level(manifest, fixed))


def _write(path: Path, lines: Iterable[str]) -> None:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8", newline="\n")


def _copy_name(source: Source) -> str:
    """Meson and the compilers tell the language, the form and the need to preprocess by the suffix."""
    if source.is_fortran:
        ending = ".f90" if source.language == "fortran-free" else ".f"
        if re.search(r"^#\s*(if|define|include)", source.text, re.MULTILINE) or source.name.endswith(
            (".F90", ".fpp")
        ):
            ending = ending.upper()
    else:
        ending = f".{_MESON_LANGUAGES[source.language]}"
    return source.name if source.name.endswith(ending) else source.name + ending


def _quoted(text: object) -> str:
    return "'" + str(text).replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'"


def _list(items: Iterable[object]) -> str:
    return f"[{', '.join(map(_quoted, items))}]"


def _binding(fixed: FixedProgram) -> str:
    return "f2py" if fixed.program.language == "fortran" else "cffi"


def _flags(manifest: Manifest, program: Program, language: str) -> list[str]:
    flags = [flag for fix, flags in FLAGS[language].items() if fix in manifest.fixes for flag in flags]
    if "-fopenmp" in program.flags:  # Threads must not share a routine's variables.
        flags = [flag for flag in flags if flag != "-fno-automatic"]
    return flags + [
        flag for platform, flag in _PLATFORM_FLAGS[language].items() if platform == program.platform
    ]


def _fortran_modules(programs: list[FixedProgram]) -> list[str]:
    texts = [source.text for fixed in programs for source in fixed.folder.sources.values()]
    used = [name for name in _OPTIONAL_MODULES if any(f"USE {name.upper()}" in text for text in texts)]
    return [f"{name}.f90" for name in ("nenkin_port", *used)]


def _top_level(programs: list[FixedProgram]) -> Iterator[str]:
    import numpy.f2py  # Slow, and not needed to run a program.

    languages = _list(
        sorted({"c"} | {_MESON_LANGUAGES[each] for fixed in programs for each in fixed.languages})
    )
    options = ["buildtype=plain", "optimization=2", "warning_level=0", "b_colorout=never"]
    yield f"project('ported', {languages}, default_options: {_list(options)})"
    yield f"languages = {languages}"
    yield f"bindings = {_list(sorted({_binding(fixed) for fixed in programs}))}"
    yield f"python = import('python').find_installation({_quoted(sys.executable)}, pure: false)"
    yield f"numpy_headers = {_quoted(numpy.get_include())}"
    yield f"f2py_folder = {_quoted(numpy.f2py.get_include())}"
    yield f"fortran_modules = {_list(_fortran_modules(programs))}"
    yield "subdir('runtime')"
    yield from (f"subdir({_quoted(f'programs/{fixed.program.name}')})" for fixed in programs)


def _standard(fixed: FixedProgram, language: str) -> list[str]:
    if language == "fortran":
        return ["-ffree-line-length-none", "-ffpe-summary=none"]
    if language == "c":
        return ["-std=gnu11"]
    # C++17 took away much that old programs use.
    headers = {
        each.text
        for source in fixed.folder.sources.values()
        if not source.is_fortran
        for each in outline(source.text).headers
    }
    return ["-std=gnu++17" if headers & _CPP17_HEADERS else "-std=gnu++14"]


def _program_level(manifest: Manifest, fixed: FixedProgram) -> Iterator[str]:
    program = fixed.program
    runtime = "[runtime, fortran_runtime]" if "fortran" in fixed.languages else "runtime"
    link_language = "fortran" if "fortran" in fixed.languages else "cpp" if "c++" in fixed.languages else "c"
    libraries = [name if name.startswith("-") else f"-l{name}" for name in program.libraries]
    libraries[:0] = filter(_ALSO_FOR_LINKER.fullmatch, program.flags)
    if {"c++", "fortran"} <= fixed.languages:
        libraries.append("-lstdc++")  # gfortran links, and brings only its own library.
    # For includes that lie outside the folder, or that a macro names.
    originals = sorted({source.path.parent for source in fixed.compiled})
    yield "code = static_library(\n  'code',"
    yield from (f"  {_quoted(f'sources/{_copy_name(source)}')}," for source in fixed.compiled)
    for language in sorted(fixed.languages):
        option = "-I" if language == "fortran" else "-iquote"
        name = _MESON_LANGUAGES[language]
        copies = f"[{_quoted(option)} + meson.current_source_dir() / 'sources']"
        usual = _list([*_ALWAYS, *_standard(fixed, language), *(f"{option}{path}" for path in originals)])
        fixing = _list(_flags(manifest, program, language))
        if language != "fortran":  # These differ between releases of GCC.
            fixing = f"meson.get_compiler('{name}').get_supported_arguments({fixing})"
        yield f"  {name}_args: {copies} + large_data + {usual} + {fixing} + {_list(program.flags)},"
    yield f"  include_directories: runtime_headers,\n  link_with: {runtime},\n  pic: true,\n)"
    yield "linking = {\n  'objects': code.extract_all_objects(recursive: false),"
    yield f"  'link_with': {runtime},\n  'link_language': '{link_language}',"
    yield "  'dependencies': libraries,\n}"
    yield "# A module may leave names undefined until it is loaded. An executable may not."
    yield f"executable('link_check', link_args: {_list(libraries)}, kwargs: linking)"
    yield f"python.extension_module(\n  '_program',\n  link_whole: [start, {_binding(fixed)}_binding],"
    yield f"  link_args: module_link_args + {_list(libraries)},\n  kwargs: linking,\n)"


def _diff(manifest: Manifest, programs: list[FixedProgram]) -> Iterator[str]:
    yield "# What was changed in the copies, shown in UTF-8. Each @@ line gives the reason."
    for language in sorted({family(source) for fixed in programs for source in fixed.compiled}):
        for fix, flags in FLAGS[language].items():
            if fix in manifest.fixes:
                yield f"# {language} is compiled with {' '.join(flags)} for the fix '{fix}'."
    for fixed in programs:
        yield from (f"# Warning: {message}" for message in describe(fixed.folder.path, fixed.outcome.risks))
    for fixed in programs:
        for name, source in sorted(fixed.folder.sources.items()):
            if hunks := "".join(source.hunks()):
                yield f"--- original/{name}\n+++ {fixed.program.name}/{name}"
                yield hunks.removesuffix("\n")
