"""The user's programs in words: which was found for which stage, and how far a run has come."""

from nenkin import port
from nenkin.model.stages import STAGES
from nenkin.pipeline.engines.official_programs import Programs, programs_by_stage
from nenkin.text.terminal_language import local
from nenkin.text.words import joined

_SHOWN_CHARACTERS = 50


def matching_words(programs: Programs) -> str:
    names = programs_by_stage(programs)
    found = joined(local("{name} for {stage}", name=name, stage=stage) for stage, name in names.items())
    lines = [local("Programs in {folder}: {found}.", folder=programs.folder, found=found)]
    if missing := [stage for stage in STAGES if stage not in names]:
        lines.append(local("The build has no program for {stages}.", stages=joined(missing)))
    if others := [name for name in port.programs(programs.folder) if name not in names.values()]:
        lines.append(local("Not used: {names}. To use one, give --program STAGE=NAME.", names=joined(others)))
    return "\n".join(lines)


def progress_words(stage: str, seconds: float, last_line: str) -> str:
    if not seconds:
        return "      " + local("{stage}: its program has started", stage=stage)
    printed = f": {last_line[:_SHOWN_CHARACTERS]}" if last_line else ""
    return "      " + local("{stage}: running for {seconds:.0f} s", stage=stage, seconds=seconds) + printed
