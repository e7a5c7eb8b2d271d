"""Supplies standard headers that are missing or obsolete, and sets home-made declarations aside."""

from collections.abc import Iterator

from nenkin.port.c.cpp_detection import OLD_CPP_HEADERS
from nenkin.port.c.library_names import library_functions
from nenkin.port.c.outline import outline
from nenkin.port.c.tokens import text_at
from nenkin.port.platforms import ON_WINDOWS
from nenkin.port.source import Edit, Source


def _by_name(headers: dict[str, str]) -> dict[str, str]:
    return {name: header for header, names in headers.items() for name in names.split()}


_C_NAMES = _by_name({
    "stdio.h": "FILE EOF stdin stdout stderr BUFSIZ",
    "stddef.h": "NULL size_t",
    "stdlib.h": "EXIT_SUCCESS EXIT_FAILURE RAND_MAX",
    "stdint.h": "int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t",
    "math.h": "M_PI M_E HUGE_VAL",
    "limits.h": "INT_MAX INT_MIN UINT_MAX LONG_MAX LONG_MIN CHAR_BIT PATH_MAX",
    "float.h": "DBL_MAX DBL_MIN DBL_EPSILON FLT_MAX FLT_MIN FLT_EPSILON",
    "errno.h": "errno",
    "time.h": "time_t clock_t CLOCKS_PER_SEC",
})  # fmt: skip
_CPP_NAMES = _by_name({
    "iostream": "cin cout cerr endl",
    "fstream": "ifstream ofstream fstream",
    "sstream": "stringstream istringstream ostringstream",
    "iomanip": "setw setfill setprecision setiosflags",
    "algorithm": "sort stable_sort min_element max_element reverse",
    "numeric": "accumulate",
    "limits": "numeric_limits",
    "memory": "auto_ptr",
    "stdexcept": "runtime_error",
    "string": "string",
    "vector": "vector",
    "map": "map",
})  # fmt: skip
_SOLARIS_HEADERS = {"sunmath.h": "math.h", "ieeefp.h": "math.h", "floatingpoint.h": "stdlib.h"}
_DOS_HEADERS = {"conio.h": "stdio.h", "io.h": "unistd.h", "direct.h": "unistd.h", "process.h": "stdlib.h"}
_SUCCESSORS = _SOLARIS_HEADERS | {"alloc.h": "stdlib.h"} | ({} if ON_WINDOWS else _DOS_HEADERS)


def own_names(sources: list[Source]) -> set[str]:
    """The functions, globals and macros that the program defines for itself."""
    names: set[str] = set()
    for source in sources:
        found = outline(source.text)
        names |= (
            {function.name.text for function in found.functions if function.result[-1:] != ["::"]}
            | set(found.variables)
            | found.macros
        )
    return names


def complete_headers(sources: list[Source]) -> int:
    own = own_names(sources)
    included = {other for source in sources for other in source.includes.values()}
    count = sum(source.apply(_obsolete(source)) for source in sources)
    count += sum(source.apply(_missing(source, own)) for source in sources if source not in included)
    return count + sum(source.apply(_home_made(source, own)) for source in sources if source.language == "c")


def _obsolete(source: Source) -> Iterator[Edit]:
    for header in outline(source.text).headers:
        name = header.text[1:-1]
        reason = f"<{name}> no longer exists"
        if name in OLD_CPP_HEADERS and name not in source.includes:
            modern = f"<{OLD_CPP_HEADERS[name]}>\n#include <iostream>\nusing namespace std;"
            yield Edit(header.start, header.end, modern, reason)
        elif name in _SUCCESSORS and name not in source.includes:
            yield Edit(header.start, header.end, f"<{_SUCCESSORS[name]}>", reason)


def _missing(unit: Source, own: set[str]) -> Iterator[Edit]:
    outlines = [outline(source.text) for source in unit.with_includes()]
    present = {header.text[1:-1] for found in outlines for header in found.headers}
    present |= {f"{name[1:]}.h" for name in present if name.startswith("c")}
    uses_std = unit.language == "c++" and any("std" in found.names for found in outlines)
    if unit.language == "c++":
        own = own | {name for found in outlines for name in found.members if name in library_functions()}
    if present & {"stdio.h", "stdlib.h", "string.h", "iostream"}:
        present.add("stddef.h")
    for found in outlines:
        for index, token in enumerate(found.tokens):
            if token.kind != "name" or token.text in own or text_at(found.tokens, index - 1) in (".", "->"):
                continue
            after = text_at(found.tokens, index + 1)
            header = (uses_std and _CPP_NAMES.get(token.text)) or _C_NAMES.get(token.text)
            if header == "stdint.h" and after == ";":
                present.add(header)  # The program has its own typedef.
            if not header and after == "(" and token.text in library_functions():
                header = library_functions()[token.text].header
            if header and header not in present and header != "complex.h":
                present.add(header)
                yield Edit(0, 0, f"#include <{header}>\n", f"'{token.text}' needs <{header}>")


def _home_made(source: Source, own: set[str]) -> Iterator[Edit]:
    """A declaration such as `char *malloc();` contradicts the header. Under another name it is harmless."""
    found = outline(source.text)
    for name in (found.code[index] for index in found.declarators):
        function = library_functions().get(name.text)
        if function and name.text not in own and function.header not in ("complex.h", "assert.h"):
            yield Edit(name.start, name.start, "unused_", f"<{function.header}> declares '{name.text}'")
