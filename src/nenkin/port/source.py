"""Holds the working copy of one file, and remembers where each line came from and why it changed."""

import codecs
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from nenkin.port.encoding import Encoding, decode, hold, release
from nenkin.port.manifest import Language


@dataclass(frozen=True, order=True)
class Edit:
    start: int
    end: int
    text: str
    reason: str


def plain_lines(content: bytes) -> bytes:
    """Without a byte-order mark or DOS's end-of-file mark, and with every line ended the Unix way."""
    content = content.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    content = content.rstrip(b"\x1a\0\n")
    return content + b"\n"


class Source:
    def __init__(self, name: str, path: Path, content: bytes, encoding: Encoding, language: Language) -> None:
        self.name = name
        self.path = path
        self.encoding = encoding
        self.language = language
        self.text = hold(plain_lines(content), encoding)
        self.has_dos_line_ends = b"\r\n" in content
        self.includes: dict[str, Source] = {}
        self._original = self.text.split("\n")
        self._origins = list(range(1, len(self._original) + 1))
        self._reasons: dict[int, dict[str, None]] = defaultdict(dict)

    @property
    def is_fortran(self) -> bool:
        return self.language.startswith("fortran")

    def with_includes(self) -> list["Source"]:
        found, seen = [self], {self}
        for source in found:
            found += [other for other in dict.fromkeys(source.includes.values()) if other not in seen]
            seen.update(source.includes.values())
        return found

    def original_line(self, offset: int) -> int:
        return self._origins[self.text.count("\n", 0, offset)]

    def shown(self, held: str) -> str:
        return decode(release(held), self.encoding)

    def apply(self, edits: Iterable[Edit]) -> int:
        """Make edits that do not overlap, and count them."""
        if not (ordered := sorted(set(edits))):
            return 0
        starts = [0, *accumulate(len(line) + 1 for line in self.text.split("\n"))]
        pieces, kept_until = [], len(self.text)
        for edit in reversed(ordered):
            first, last = (bisect_right(starts, offset) - 1 for offset in (edit.start, edit.end))
            old = self._origins[first : last + 1]
            for origin in old:
                self._reasons[origin][edit.reason] = None
            breaks = edit.text.count("\n")
            new = [old[min(index, len(old) - 1)] for index in range(breaks)]
            only_deletes = edit.start == starts[first] and not edit.text
            self._origins[first : last + 1] = [*new, old[-1] if breaks or only_deletes else old[0]]
            pieces += [self.text[edit.end : kept_until], edit.text]
            kept_until = edit.start
        self.text = self.text[:kept_until] + "".join(reversed(pieces))
        return len(ordered)

    def for_compiler(self) -> bytes:
        """The text with line markers, by which every message names the original file and line."""
        keyword = b"#" if self.is_fortran else b"#line"
        path = self.path.as_posix().replace('"', '\\"').encode("utf-8", errors="surrogateescape")
        lines, expected, continued = [], 0, False
        for origin, line in zip(self._origins, self.text.split("\n"), strict=True):
            if origin != expected and not continued:
                lines.append(b'%s %d "%s"' % (keyword, origin, path))
                expected = origin
            lines.append(release(line))
            expected += 1
            continued = line.endswith("\\")
        return b"\n".join(lines) + b"\n"

    def hunks(self) -> Iterator[str]:
        """Unified-diff hunks, one for each changed line, with the reason in the heading."""
        current = defaultdict(list)
        for origin, line in zip(self._origins, self.text.split("\n"), strict=True):
            current[origin].append(line)
        shift = 0
        for origin, reasons in sorted(self._reasons.items()):
            old, new = self._original[origin - 1], current[origin]
            if new != [old]:
                heading = f"@@ -{origin},1 +{origin + shift - (not new)},{len(new)} @@ {'; '.join(reasons)}"
                body = "".join([f"-{old}\n", *(f"+{line}\n" for line in new)])
                yield f"{heading}\n{self.shown(body)}"
                shift += len(new) - 1
