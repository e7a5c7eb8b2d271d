"""Which inputs a run read: a digest of their numbers, and whose they are."""

import hashlib
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

Kind = Literal["official", "estimated", "other", "sample"]

KNOWN_FILES = Path(__file__).with_name("fingerprints.toml")
KNOWN_DIGITS = 16


@dataclass(frozen=True)
class Provenance:
    kind: Kind
    digest: str


class FileRead(NamedTuple):
    fingerprint: str
    # Whether its header has the word 推計値.
    says_estimate: bool
    # Whether it has drawn a warning or has a fault.
    is_doubted: bool = False


def known_files() -> list[str]:
    """The input files of the valuation."""
    return sorted(name for names in _known().values() for name in names)


def names_of(fingerprint: str) -> list[str]:
    """The known files that have these numbers."""
    return _names_by_fingerprint().get(fingerprint[:KNOWN_DIGITS], [])


def kind_of(name: str, file: FileRead) -> Kind:
    """The six files have no known fingerprint, so a sound one that is no estimate passes for official."""
    known, short = _known(), file.fingerprint[:KNOWN_DIGITS]
    if file.is_doubted:
        return "other"
    if name in known["estimates"]:
        return "estimated" if file.says_estimate or short == known["estimates"][name] else "official"
    return "official" if short == known["official"].get(name) else "other"


def provenance_of(files: Mapping[str, FileRead]) -> Provenance:
    kinds = {kind_of(name, file) for name, file in files.items()}
    kind: Kind = "other" if "other" in kinds else "estimated" if "estimated" in kinds else "official"
    listing = "".join(f"{name} {files[name].fingerprint}\n" for name in sorted(files))
    return Provenance(kind, hashlib.sha256(listing.encode()).hexdigest())


@cache
def _names_by_fingerprint() -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for files in _known().values():
        for name, fingerprint in files.items():
            names.setdefault(fingerprint, []).append(name)
    return names


@cache
def _known() -> dict[str, dict[str, str]]:
    return tomllib.loads(KNOWN_FILES.read_text(encoding="utf-8"))
