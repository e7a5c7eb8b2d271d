"""Names the platforms that a program may have come from, and how each makes it behave at run time."""

import sys
from typing import Literal

ON_WINDOWS = sys.platform == "win32"  # The machine on which the program is ported and run.

# Where the evidence is equal, the earlier platform is proposed.
Platform = Literal["unknown", "linux", "dec", "windows", "dos", "big-endian"]
Platforms = tuple[Platform, ...]

MICROSOFT: Platforms = ("windows", "dos")
UNIX: Platforms = ("linux", "dec", "big-endian")
OLD: Platforms = ("dec", "windows", "dos", "big-endian")
# Compaq's and Intel's Fortran descend from DEC's, and ran on Windows too.
DEC_FORTRAN: Platforms = ("dec", "windows")

Behaviour = Literal[
    "text-mode",  # A text file's lines end in CR LF, and Ctrl-Z ends the file.
    "guess-text",  # The same, with a warning, for reading a file that has those marks.
    "no-text-mode",  # Even on Windows, no line end is translated.
    "text-input",  # The program reads lines or characters from standard input, so text mode matters there.
    "any-case",  # Letter case does not matter in a file's name.
    "guess-case",  # The same, with a warning, for reading a file that exists only in another case.
    "dos-names",  # CON, NUL, PRN and A:FILE are understood, and so are the commands PAUSE and CLS.
    "vms-names",  # DISK:[FOLDER]FILE.DAT;1 and SYS$OUTPUT are understood.
    "big-endian",  # Binary files are big-endian, unless their content shows otherwise.
    "guess-order",  # A binary file that seems to be big-endian gets a warning.
    "reads-records",  # The program reads binary records, perhaps from a file that it opens as text.
]
BEHAVIOURS: dict[Platform, set[Behaviour]] = {
    "unknown": {"guess-text", "guess-case", "guess-order"},
    "linux": {"no-text-mode", "guess-case", "guess-order"},
    "dec": {"guess-text", "guess-case", "vms-names", "guess-order"},
    "windows": {"text-mode", "any-case", "dos-names", "guess-order"},
    "dos": {"text-mode", "any-case", "dos-names", "guess-order"},
    "big-endian": {"no-text-mode", "guess-case", "big-endian"},
}
