"""Write the C glue that makes a kernel's header a Python module: cffi_glue.py HEADER OUTPUT."""

import sys
from pathlib import Path

from cffi import FFI


def declarations(header: Path) -> str:
    """The header and those it quotes, without what cffi cannot read: directives, and C++'s brackets."""
    kept = []
    only_for_cpp = False
    for line in header.read_text(encoding="utf-8").splitlines():
        if line.startswith('#include "'):
            kept.append(declarations(header.parent / line.split('"')[1]))
        elif line.startswith("#"):
            only_for_cpp = line.startswith("#ifdef __cplusplus")
        elif not only_for_cpp:
            kept.append(line)
    return "\n".join(kept)


def main(header: Path, output: Path) -> None:
    builder = FFI()
    builder.cdef(declarations(header))
    package = "nenkin.files" if header.stem in ("scanner", "speller") else "nenkin.model.kernels"
    builder.set_source(f"{package}._{header.stem}", f'#include "{header.name}"', compiler_verbose=False)
    builder.emit_c_code(str(output))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
