"""Whose a set of inputs is, and all that is wrong with it."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import get_args

from nenkin.assumptions.economy import ECONOMY_FILES, read_economy
from nenkin.assumptions.rules import OPTIONS, Rules, rules_for
from nenkin.assumptions.variants import Labour, Level, Variants
from nenkin.errors import InputError
from nenkin.files.folder import InputFolder
from nenkin.files.provenance import Kind, Provenance, kind_of, known_files
from nenkin.model.stages import basic, employee_accounts, employee_benefits, insured, national


@dataclass(frozen=True)
class Inventory:
    """Of every input file of the valuation, whichever scenario reads it."""

    provenance: Provenance
    by_kind: dict[Kind, list[str]]
    # Why each file that is missing or unreadable is so.
    absent: list[str]


def take_inventory(folder: InputFolder) -> Inventory:
    absent: list[str] = []
    for name in known_files():
        problems: list[str] = []
        folder.report = problems.append
        folder.sheet(name)
        absent += [] if name in folder.files_read else problems
    # The six files with no known fingerprint are the ministry's only if they are sound.
    if folder.unfamiliar:
        folder.report = lambda _: None
        with suppress(InputError):
            employee_benefits.read_inputs(folder, Variants(), rules_for([]))
    by_kind = defaultdict(list)
    for name, file in folder.files_read.items():
        by_kind[kind_of(name, file)].append(name)
    return Inventory(folder.provenance(), dict(by_kind), absent)


def find_problems(folder: InputFolder) -> list[str]:
    """Reads as the runs of every scenario would, but goes on after a problem. Each is given once."""
    problems: list[str] = []
    folder.report = problems.append
    for economy in ECONOMY_FILES:
        read_economy(folder, economy)
    law = rules_for([])
    readings = [(insured, variants, rules) for variants, rules in _insured_cases(law)]
    for level in get_args(Level):
        readings.append((employee_benefits, Variants(mortality=level), law))
        readings.append((national, Variants(fertility=level, mortality=level), law))
    for stage, variants, rules in [*readings, (basic, Variants(), law), (employee_accounts, Variants(), law)]:
        try:
            stage.read_inputs(folder, variants, rules)
        except InputError as error:
            problems.append(str(error))
    return list(dict.fromkeys(problems))


def _insured_cases(law: Rules) -> Iterator[tuple[Variants, Rules]]:
    for level in get_args(Level):
        yield Variants(fertility=level), law
        yield Variants(mortality=level), law
    for level, labour in product(get_args(Level), get_args(Labour)):
        yield Variants(migration=level, labour=labour), law
    for option in OPTIONS:
        yield Variants(), rules_for([option])
