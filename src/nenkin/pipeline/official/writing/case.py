"""Where the files of one run go. Each file is named by its place under the root."""

from dataclasses import dataclass, replace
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
    def ordinary(self) -> "Case":
        """The run that a past-service run belongs to."""
        return replace(self, past_service=False)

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
    def results(self) -> str:
        """The numbers in the names of the balancing stages' results. 1120 stands for a balance in 2120."""
        return f"{self._both}-1120-{self.pass_number}"

    @property
    def economy_file(self) -> str:
        return f"emp/data/u-rev/econ/econ-{self.economy}.csv"

    @staticmethod
    def insured_file(run: str, part: str) -> str:
        return f"wakuc/rslt/ver_4_1/rslt{run}/waku{run}-{part}.csv"

    def employee_basic_pensions(self, scheme: str) -> str:
        return f"emp/rslt/u-rev/kiso/kiso.{self.employees}_{scheme}"

    @property
    def national_basic_pensions(self) -> str:
        return f"nat/data/KISONENKIN{self.national}"

    @property
    def national_own_benefits(self) -> str:
        return f"nat/data/DOKUZI{self.national}.csv"

    @property
    def basic_revisions(self) -> str:
        return f"nat/data/KOKUKAITE-{self.national_run}-{self.economy}E.csv"

    @property
    def contributions(self) -> str:
        return f"bas/data/KYOSHUTUKIN{self._both}-{self.pass_number}"

    @property
    def spouse_fund(self) -> str:
        return f"bas/rslt/TUMATUMI-{self.national}-{self.pass_number}-00.csv"

    @property
    def national_lines(self) -> str:
        return f"bas/data/provide{self._both}-{self.pass_number}.csv"

    @property
    def basic_level(self) -> str:
        """Past service has no level of its own."""
        return f"bas/rslt/cuta-{self.ordinary.results}.csv"

    def accounts_level(self, name: str) -> str:
        """`cuta` is the basic pension's level, and `cutb` the earnings-related one."""
        return f"emp/rslt/ez_arev/cutr/{name}-{self.ordinary.results}.csv"

    @property
    def _both(self) -> str:
        return f"{self._mark}{self.run}-{self.national}"

    @property
    def _mark(self) -> str:
        return PAST_SERVICE_MARK if self.past_service else ""
