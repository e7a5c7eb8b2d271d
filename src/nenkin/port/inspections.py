"""Inspects a program for differences between platforms: first for evidence, then to mend or to warn."""

import warnings
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from nenkin.port.c import binary_records, formats, input_output, random_numbers, scopes, vendor_names
from nenkin.port.c import old_forms as old_c
from nenkin.port.data_files import clues_in_data
from nenkin.port.evidence import best_clues, clues_in_files, constants_in, likeliest_platform
from nenkin.port.findings import Clue, Inspection, Need, PortWarning, Risk, Subject, make_mends
from nenkin.port.fortran import constant_arguments, file_units, vendor_routines
from nenkin.port.fortran import old_forms as old_fortran
from nenkin.port.manifest import Program
from nenkin.port.platforms import BEHAVIOURS, OLD, Behaviour
from nenkin.port.source import Source
from nenkin.port.source_folder import SourceFolder

# Those that only warn come first, so that they see the same text in `init` as in `build`.
_INSPECTIONS: tuple[Inspection, ...] = (
    old_c.inspect_sizes,
    old_fortran.inspect_meanings,
    vendor_names.inspect_keywords,
    binary_records.inspect_records,
    scopes.inspect_loop_variables,
    old_c.inspect_old_forms,
    random_numbers.inspect_random_numbers,
    formats.inspect_formats,
    input_output.inspect_text_files,
    vendor_names.inspect_names,
    vendor_names.inspect_headers,
    input_output.inspect_console,
    formats.inspect_argument_sizes,
    file_units.inspect_files,
    constant_arguments.inspect_constants,
    old_fortran.inspect_logicals,
    vendor_routines.inspect_routines,
)
_MORE_LINES_SHOWN = 8


@dataclass(frozen=True)
class Outcome:
    risks: list[Risk]
    behaviours: list[Behaviour]


def gather_clues(folder: SourceFolder, sources: Sequence[Source], flags: Sequence[str] = ()) -> list[Clue]:
    """`sources` are a program's files and all that they include, with its main first."""
    subject = Subject(sources, flags=flags)
    constants = constants_in(subject)
    swaps_itself = binary_records.swaps_bytes(subject) or file_units.swaps_bytes(subject)
    findings = [
        *folder.findings_in(sources),
        *(finding for inspect in _INSPECTIONS for finding in inspect(subject)),
        *clues_in_files(subject, folder.names, constants),
        *clues_in_data(folder.path, folder.names, constants, swaps_itself),
    ]
    return [finding for finding in findings if isinstance(finding, Clue)]


def adapt(
    folder: SourceFolder, sources: Sequence[Source], program: Program, clues: list[Clue], *, mends: bool
) -> Outcome:
    """Give the sources their platform's behaviour, or without `mends` only find what cannot be given."""
    if program.platform is None:
        return Outcome(_platform_is_missing(program, clues), [])
    subject = Subject(sources, program.platform, program.flags, clues)
    findings = folder.findings_in(sources)
    findings += [
        Risk(clue.place, clue.doubt) for clue in best_clues(clues, program.platform)[:1] if clue.doubt
    ]
    for inspect in _INSPECTIONS:
        findings += (found := list(inspect(subject)))
        if mends:
            make_mends(found)
    needs = [finding for finding in findings if isinstance(finding, Need)]
    behaviours = BEHAVIOURS[program.platform] | {need.behaviour for need in needs if need.is_wanted}
    behaviours -= {need.behaviour for need in needs if not need.is_wanted}
    return Outcome([finding for finding in findings if isinstance(finding, Risk)], sorted(behaviours))


def _platform_is_missing(program: Program, clues: list[Clue]) -> list[Risk]:
    if (platform := likeliest_platform(clues)) not in OLD:
        return []
    clue = best_clues(clues, platform)[0]
    text = (
        f"this shows that the program came from another platform ({clue.what}), whose behaviour it does not "
        f'get. Add platform = "{platform}" to the program {program.name} in port.toml.'
    )
    return [Risk(clue.place, text)]


def describe(folder: Path, risks: Iterable[Risk]) -> list[str]:
    """One message for each risk in each file, with the lines on which it recurs."""
    lines: dict[tuple[str, str], list[int]] = defaultdict(list)
    for (file, line), text in sorted(set(risks)):
        lines[file, text].append(line)
    messages = []
    for (file, text), (first, *others) in lines.items():
        more = ", ".join(map(str, others[:_MORE_LINES_SHOWN])) + " and more" * (
            len(others) > _MORE_LINES_SHOWN
        )
        also = f" The same holds on line{'s' * (len(others) > 1)} {more}." if others else ""
        messages.append(f"{(folder / file).as_posix()}:{first}: {text}{also}")
    return messages


def warn(folder: Path, risks: Iterable[Risk]) -> None:
    for message in describe(folder, risks):
        warnings.warn(message, PortWarning, stacklevel=3)
