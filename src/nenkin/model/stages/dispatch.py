"""How the chain calls a stage, so that another engine can step in."""

from collections.abc import Callable
from typing import Any, Self, TypeVar

from nenkin.model.stages import STAGES

COMPILED = "compiled"

Output = TypeVar("Output")


class Dispatch:
    """Runs the compiled stages. `nenkin.pipeline.engines` has the subclass that runs others."""

    @property
    def names(self) -> dict[str, str]:
        """Of each stage's engine."""
        return dict.fromkeys(STAGES, COMPILED)

    def knowing(self, **known: Any) -> Self:
        """With more of what later stages' tasks hold."""
        return self

    def run(self, stage: str, compiled: Callable[[], Output], /, **given: Any) -> Output:
        return compiled()


ALL_COMPILED = Dispatch()
