"""Asks the compiler for the names in this machine's C library."""

from dataclasses import dataclass
from functools import cache

from nenkin.port.c.outline import Signature, signature
from nenkin.port.c.tokens import arguments, significant, text_at
from nenkin.port.toolchain import ask_compiler

# A name belongs to the first header that brings it in.
HEADERS = (
    *("stddef.h", "stdarg.h", "assert.h", "ctype.h", "errno.h", "float.h", "limits.h", "stdio.h"),
    *("string.h", "math.h", "time.h", "stdlib.h", "locale.h", "setjmp.h", "unistd.h", "signal.h"),
    *("sys/stat.h", "sys/time.h", "fcntl.h", "dirent.h", "complex.h"),
)
_SIGNPOST = "nenkin_next_header"


@dataclass(frozen=True)
class LibraryFunction:
    header: str
    signature: Signature | None  # None for a macro.


@cache
def library_functions() -> dict[str, LibraryFunction]:
    probe = "".join(
        f"{_SIGNPOST}\n#if __has_include(<{name}>)\n#include <{name}>\n#endif\n" for name in HEADERS
    )
    answer = ask_compiler("c", ["-E", "-dD", "-P", "-D_GNU_SOURCE", "-x", "c"], probe).stdout
    functions: dict[str, LibraryFunction] = {}
    for header, text in zip(HEADERS, answer.split(_SIGNPOST)[1:], strict=False):
        tokens = significant(text)
        depth = 0
        for index, token in enumerate(tokens):
            if token.directive < 0:
                depth += (token.text in ("(", "{")) - (token.text in (")", "}"))
            if token.kind != "name" or token.text.startswith("_") or text_at(tokens, index + 1) != "(":
                continue
            if token.directive >= 0:
                if tokens[index - 1].text == "define" and tokens[index + 1].start == token.end:
                    functions.setdefault(token.text, LibraryFunction(header, None))
            elif depth == 0 and text_at(tokens, index + 2) != "*":
                functions.setdefault(
                    token.text, LibraryFunction(header, signature(arguments(tokens, index + 1)))
                )
    return functions
