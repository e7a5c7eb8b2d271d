"""What each program is told: its arguments, the answers to its questions, and its lists of files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from nenkin.pipeline.official.interface.codes import LABOUR_ORDER, Codes
from nenkin.pipeline.official.interface.list_files import basic_lists, national_lists
from nenkin.pipeline.official.writing.case import Case

SOLVED_PASS, JOINT_PASS, STOPPED_PASS = "000", "001", "002"
# With given levels, `employee_accounts` still empties the files of the pass that it is told of.
_UNUSED_PASS = "999"

# Service from 2025, new disability and survivors' pensions, and supplements all count as future service.
_PAST_SERVICE_TERMS = (25, 2, 1)
_USUAL_MORTALITY_IMPROVEMENT = 1
_FOLLOWS_FALLING_WAGES = 1
_COVERAGE_YEAR = 2027
# The contribution period grows from this year, by one year in every three.
_EXTENSION_STEPS = (2031, 3)
_WRITES_SOLVED_LEVEL = 0
_ORDINARY_BENEFITS, _PAST_SERVICE_BENEFITS = 11, 12
_SOLVED_LEVELS, _GIVEN_LEVELS = 8, 9
_FIRST_LIFE_TABLE = 4


@dataclass(frozen=True)
class Call:
    """One run of one program."""

    # The text of each list file, by its place under the root. These places are the first arguments.
    lists: Mapping[str, str] = field(default_factory=dict)
    arguments: Sequence[object] = ()
    # The lines of standard input.
    answers: Sequence[object] = ()


def calls_of(stage: str, case: Case, codes: Codes, *, given: bool = False) -> list[Call]:
    """The runs that make one call of a stage. With `given`, it reads its levels and does not solve them."""
    match stage:
        case "insured":
            unextended = [_insured(case.unextended_run, codes, extended=0)] if codes.extended else []
            return [_insured(case.insured_run, codes, codes.extended), *unextended]
        case "employee_benefits":
            return [_employee_benefits(case, codes)]
        case "national":
            return [_national(case, codes)]
        case "basic":
            return [_basic(case, codes, given=given and not case.past_service)]
        case _:
            return [_employee_accounts(case, codes, given=given)]


def _insured(run: str, codes: Codes, extended: int) -> Call:
    population = (1 + codes.fertility, 1 + codes.mortality, codes.migration)
    labour = 1 + codes.labour + len(LABOUR_ORDER) * codes.migration
    return Call(answers=(run, codes.coverage, extended, *population, labour))


def _employee_benefits(case: Case, codes: Codes) -> Call:
    kind, terms = (
        (_PAST_SERVICE_BENEFITS, _PAST_SERVICE_TERMS) if case.past_service else (_ORDINARY_BENEFITS, ())
    )
    numbers = (case.run, case.economy, case.insured_run)
    options = (codes.coverage, codes.extended, codes.no_earnings_test, codes.pay_cap)
    return Call(answers=(kind, *numbers, *terms, _FIRST_LIFE_TABLE + codes.mortality, *options, codes.labour))


def _national(case: Case, codes: Codes) -> Call:
    arguments = (
        *(case.run, case.economy, case.insured_run),
        *(codes.fertility, codes.life_table),
        int(case.past_service),
        _FOLLOWS_FALLING_WAGES,
        *(codes.coverage, _COVERAGE_YEAR),
        *(codes.extended, *_EXTENSION_STEPS, case.unextended_run),
    )
    return Call(national_lists(case, codes), arguments)


def _basic(case: Case, codes: Codes, *, given: bool) -> Call:
    arguments = (
        *(case.run, case.run, case.economy, case.insured_run, case.unextended_run, case.pass_number),
        int(case.past_service),
        *(1 - codes.no_carry_over, codes.no_nominal_floor),
        *(codes.extended, *_EXTENSION_STEPS),
        codes.aligned,
        int(given),
        _WRITES_SOLVED_LEVEL,
    )
    return Call(basic_lists(case, codes, given=given), arguments)


def _employee_accounts(case: Case, codes: Codes, *, given: bool) -> Call:
    ordinary = (0, _GIVEN_LEVELS if given else _SOLVED_LEVELS)
    past_service = (1, *_PAST_SERVICE_TERMS, _USUAL_MORTALITY_IMPROVEMENT)
    answers = (
        *(past_service if case.past_service else ordinary),
        codes.coverage,
        *((1, case.unextended_run) if codes.extended else (0,)),
        codes.pay_cap,
        *((1, _UNUSED_PASS if given else JOINT_PASS) if codes.aligned else (0,)),
        *(codes.no_carry_over, codes.no_nominal_floor),
        *(case.run, case.economy, case.insured_run, case.pass_number),
    )
    return Call(answers=answers)
