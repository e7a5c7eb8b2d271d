"""Where the files of one run go, and the numbers in their names."""

from dataclasses import dataclass
from pathlib import Path

from nenkin.pipeline.official.files import PAST_SERVICE_MARK


@dataclass(frozen=True)
class Case:
    root: Path
    economy: str
    run: str = "1000"
    insured_run: str = "1000"
    # Of `insured` with no extension of the contribution period, where there is one.
    unextended_run: str = "1001"
    pass_number: str = "000"
    past_service: bool = False

    @property
    def employees(self) -> str:
        return f"{self._mark}{self.run}-{self.economy}-{self.insured_run}"

    @property
    def national_run(self) -> str:
        return f"{self.run}{self._mark}"

    @property
    def national(self) -> str:
        return f"{self.national_run}-{self.economy}-{self.insured_run}"

    @property
    def both(self) -> str:
        return f"{self._mark}{self.run}-{self.national}-{self.pass_number}"

    @property
    def levels(self) -> str:
        return f"{self.run}-{self.run}-{self.economy}-{self.insured_run}-1120-{self.pass_number}"

    @property
    def _mark(self) -> str:
        return PAST_SERVICE_MARK if self.past_service else ""
