"""Runs one program in this process: launch.py MODULE STACK_MEGABYTES NAME [ARGUMENT]..."""

import locale
import os
import signal
import sys
from importlib.util import module_from_spec, spec_from_file_location


def launch(path: str, stack_megabytes: int, arguments: list[str]) -> None:
    # Undo what Python set up, so that the program starts as it would from a shell.
    locale.setlocale(locale.LC_CTYPE, "C")
    for name in ("SIGINT", "SIGPIPE"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_DFL)
    specification = spec_from_file_location("_program", path)
    assert specification and specification.loader
    module = module_from_spec(specification)
    specification.loader.exec_module(module)
    spelt = (each.encode("mbcs", "replace") if os.name == "nt" else os.fsencode(each) for each in arguments)
    packed = bytearray(b"".join(argument + b"\0" for argument in spelt))
    if hasattr(module, "lib"):
        module.lib.nenkin_start(module.ffi.from_buffer(packed), len(packed), stack_megabytes)
    else:
        module.nenkin_start(memoryview(packed).cast("b"), stack_megabytes)
    sys.exit(f"No stack of {stack_megabytes} MB could be reserved. Lower stack_megabytes in port.toml.")


if __name__ == "__main__":
    launch(sys.argv[1], int(sys.argv[2]), sys.argv[3:])
