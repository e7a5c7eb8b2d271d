"""The chain calls each stage through a dispatcher, so that another engine can take its place."""

from collections.abc import Callable
from typing import Any, Self, TypeVar

from nenkin.model.stages import STAGES

COMPILED = "compiled"

Output = TypeVar("Output")


class Dispatch:
    """Runs the compiled stages. `nenkin.pipeline.engines` has the subclass that runs others."""

    @property
    def names(self) -> dict[str, str]:
        """Return the name of each stage's engine."""
        return dict.fromkeys(STAGES, COMPILED)

    def knowing(self, **known: Any) -> Self:
        """Return a dispatcher that also holds these values, for the tasks of later stages."""
        return self

    def run(self, stage: str, compiled: Callable[[], Output], /, **given: Any) -> Output:
        """Run one stage, and return its output."""
        return compiled()


ALL_COMPILED = Dispatch()
