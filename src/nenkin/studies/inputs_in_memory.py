"""The input files, held in memory, so that a worker on another machine can read what each run needs."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from nenkin._version import __version__
from nenkin.assumptions.economy import Economy, read_economy
from nenkin.assumptions.rules import Rules
from nenkin.assumptions.variants import Variants
from nenkin.errors import InputError
from nenkin.files.cache import user_cache
from nenkin.files.folder import InputFolder
from nenkin.files.locate import Data, find_data, open_inputs
from nenkin.files.provenance import known_files
from nenkin.model.population import PopulationModel
from nenkin.model.sample import sample_economy, sample_inputs, sample_population_model
from nenkin.model.stages.all_inputs import Inputs
from nenkin.pipeline.input_sources import read_inputs, read_population_model


@dataclass(frozen=True, eq=False)
class CarriedInputs:
    # By name. None stands for the sample.
    files: Mapping[str, bytes] | None

    @classmethod
    def of(cls, data: Data) -> Self:
        if (root := find_data(data)) is None:
            return cls(None)
        folder = open_inputs(root)
        return cls({name: folder.read(name) for name in known_files() if folder.has(name)})

    @property
    def digest(self) -> str:
        """Of the bytes of every file, whether a run reads it or not."""
        files = {"sample": __version__.encode()} if self.files is None else self.files
        return digest_of(files)

    def economy(self, name: str) -> Economy:
        return sample_economy(name) if self.files is None else read_economy(_HeldFolder(self.files), name)

    def read(self, economy: str, variants: Variants, rules: Rules) -> Inputs:
        if self.files is None:
            return sample_inputs(economy, variants, rules)
        return read_inputs(_HeldFolder(self.files), economy, variants, rules)

    def population_model(self, economy: str, variants: Variants, rules: Rules) -> PopulationModel:
        """Load once all that is needed for many populations near `variants`."""
        if self.files is None:
            return sample_population_model(economy, variants, rules)
        return read_population_model(_HeldFolder(self.files), economy, variants, rules)


def digest_of(files: Mapping[str, bytes]) -> str:
    listing = "".join(f"{name} {hashlib.sha256(files[name]).hexdigest()}\n" for name in sorted(files))
    return hashlib.sha256(listing.encode()).hexdigest()


class _HeldFolder(InputFolder):
    def __init__(self, files: Mapping[str, bytes]) -> None:
        super().__init__(Path(), user_cache())
        self._files = files

    def place(self, name: str) -> str:
        return f"the inputs' {name}"

    def has(self, name: str) -> bool:
        return name in self._files

    def names(self, under: str) -> list[str]:
        return sorted(name for name in self._files if name.startswith(f"{under.rstrip('/')}/"))

    def read(self, name: str) -> bytes:
        if name not in self._files:
            raise InputError(f"{self.place(name)}: cannot be read: there is no such file.")
        return self._files[name]
