"""Find outlook workbooks: loose, in folders at any depth, or in zips."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path, PurePosixPath

from nenkin.comparison.outlook.workbook_figures import Book, read_books
from nenkin.errors import InputError
from nenkin.files.archive import Archive, is_zip
from nenkin.files.limits import ARCHIVE_BYTES
from nenkin.files.text import read_bytes

_WORKBOOKS = (".xlsx", ".xlsm")
# Excel's lock files and macOS's attribute files take the name of their workbook.
_SHADOWS = ("~$", "._")
_ARCHIVE_FOLDER, _OUTLOOK_FOLDER = "詳細結果", "財政見通し"


def _files_on(shelf: Path) -> list[Path]:
    """The files that may be, or hold, outlook workbooks."""
    paths = sorted(shelf.rglob("*")) if shelf.is_dir() else [shelf]
    return [path for path in paths if _has_suffix(path.name, (*_WORKBOOKS, ".zip")) and path.is_file()]


def books_on(*shelves: Path) -> list[Book]:
    books = [book for shelf in shelves for path in _files_on(shelf) for book in _books_in(path)]
    # Elsewhere in the ministry's archives, the books of insured persons bear the same names.
    if any(_OUTLOOK_FOLDER in book.place for book in books):
        return [book for book in books if _OUTLOOK_FOLDER in book.place or _ARCHIVE_FOLDER not in book.place]
    return books


def _books_in(path: Path) -> Iterator[Book]:
    content = read_bytes(path, ARCHIVE_BYTES)
    if path.suffix.lower() in _WORKBOOKS:
        if not is_zip(content):
            raise InputError(f"{path}: not an .xlsx workbook, or one with a password.")
        yield from read_books(str(path), content, str(path.absolute().parent))
        return
    archive = Archive(str(path), content)
    for each in chain([archive], archive.inner_archives()):
        for member in sorted(each.names):
            if _has_suffix(PurePosixPath(member).name, _WORKBOOKS):
                folders = f"{Path(each.name).absolute()}/{PurePosixPath(member).parent}"
                yield from read_books(each.place(member), each.read(member), folders)


def _has_suffix(name: str, suffixes: tuple[str, ...]) -> bool:
    return name.lower().endswith(suffixes) and not name.startswith(_SHADOWS)
