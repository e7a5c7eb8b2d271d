"""Write the C glue that makes a C or C++ program a Python module: cffi_glue.py OUTPUT."""

import sys

from cffi import FFI

ENTRY = "void nenkin_start(char *arguments, int size, int stack_megabytes);"

if __name__ == "__main__":
    builder = FFI()
    builder.cdef(ENTRY)
    builder.set_source("_program", ENTRY, compiler_verbose=False)
    builder.emit_c_code(sys.argv[1])
