"""Runs one program in this process: launch.py MODULE STACK_MEGABYTES NAME [ARGUMENT]..."""

import locale
import os
import signal
import stat
import sys
import threading
from importlib.util import module_from_spec, spec_from_file_location

CHUNK = 1 << 16
END_OF_DOS_TEXT = b"\x1a"
WARNING = (
    "Warning from nenkin: the input is text of Windows, so the program reads it without its CR. To confirm "
    'that, set platform = "windows" in port.toml. To keep the CR, set platform = "linux".'
)


def is_dos_text(sample: bytes) -> bool:
    return b"\r\n" in sample and b"\0" not in sample


def pass_on_as_text(source: int, target: int, is_sure: bool) -> None:
    """Copy the input without the CR of each line's end, and up to any Ctrl-Z."""
    chunk = os.read(source, CHUNK)
    translates = is_sure or is_dos_text(chunk)
    if translates and not is_sure:
        os.write(2, f"{WARNING}\n".encode())  # In one piece, as the program may be writing too.
    with os.fdopen(target, "wb") as pipe:
        while chunk:
            if translates and chunk.endswith(b"\r"):
                chunk += os.read(source, 1)
            text, end, _ = (
                chunk.replace(b"\r\n", b"\n").partition(END_OF_DOS_TEXT) if translates else (chunk, b"", b"")
            )
            pipe.write(text)
            pipe.flush()
            chunk = b"" if end else os.read(source, CHUNK)


def give_input_text_mode() -> None:
    behaviours = set(os.environ.get("NENKIN_PORT_BEHAVIOURS", "").split())
    if "text-input" not in behaviours or not behaviours & {"text-mode", "guess-text"} or sys.stdin is None:
        return
    if sys.platform == "win32":
        import msvcrt

        msvcrt.setmode(0, os.O_TEXT)  # Python has made it binary.
        return
    if os.isatty(0):
        return  # A terminal sends no CR.
    if stat.S_ISREG(os.fstat(0).st_mode) and not is_dos_text(os.pread(0, CHUNK, 0)):
        return  # The program may want to rewind the file.
    source, (reading, writing) = os.dup(0), os.pipe()
    os.dup2(reading, 0)
    threading.Thread(
        target=pass_on_as_text, args=(source, writing, "text-mode" in behaviours), daemon=True
    ).start()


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
    give_input_text_mode()
    if hasattr(module, "lib"):
        module.lib.nenkin_start(module.ffi.from_buffer(packed), len(packed), stack_megabytes)
    else:
        module.nenkin_start(memoryview(packed).cast("b"), stack_megabytes)
    sys.exit(f"No stack of {stack_megabytes} MB could be reserved. Lower stack_megabytes in port.toml.")


if __name__ == "__main__":
    launch(sys.argv[1], int(sys.argv[2]), sys.argv[3:])
