"""The sizes beyond which a file is refused unread. docs/reference/data.md lists them."""

from nenkin.errors import InputError

_MIB = 1 << 20

SETTINGS_BYTES = 1 * _MIB
INPUT_BYTES = 64 * _MIB
# Any other file, such as a table of paths or the output of an official program.
FILE_BYTES = 256 * _MIB
ARCHIVE_BYTES = 512 * _MIB
UNPACKED_BYTES = 4096 * _MIB
ARCHIVE_MEMBERS = 50_000
# Rows times the widest row, in one file or workbook.
CELLS = 20_000_000
LINES = 2_000_000
# In TOML and JSON: the levels of tables and lists within one another, and the length of one key.
NESTING = 32
KEY_CHARACTERS = 1000


def check_size(place: object, size: int, limit: int) -> None:
    if size > limit:
        raise InputError(f"{place}: too large: the limit is {limit // _MIB:,} MiB.")


def check_cells(place: object, cells: int) -> None:
    if cells > CELLS:
        raise InputError(f"{place}: too large: the limit is {CELLS:,} cells, empty ones included.")


def check_lines(place: object, lines: int) -> None:
    if lines > LINES:
        raise InputError(f"{place}: too large: the limit is {LINES:,} lines.")
