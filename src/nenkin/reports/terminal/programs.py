"""The user's programs in words: which was found for which stage, and how far a run has come."""

from nenkin import port
from nenkin.model.stages import STAGES
from nenkin.pipeline.engines.official_programs import Programs, programs_by_stage

_SHOWN_CHARACTERS = 50


def matching_words(programs: Programs) -> str:
    names = programs_by_stage(programs)
    found = ", ".join(f"{name} for {stage}" for stage, name in names.items())
    lines = [f"Programs in {programs.folder}: {found}."]
    if missing := [stage for stage in STAGES if stage not in names]:
        lines.append(f"The build has no program for {', '.join(missing)}.")
    if others := [name for name in port.programs(programs.folder) if name not in names.values()]:
        lines.append(f"Not used: {', '.join(others)}. To use one, give --program STAGE=NAME.")
    return "\n".join(lines)


def progress_words(stage: str, seconds: float, last_line: str) -> str:
    if not seconds:
        return f"      {stage}: its program has started"
    printed = f": {last_line[:_SHOWN_CHARACTERS]}" if last_line else ""
    return f"      {stage}: running for {seconds:.0f} s{printed}"
