"""The analyses applied to what a user names: a result, or a table of their own."""

from dataclasses import replace
from pathlib import Path

from nenkin.analyses.applied import of_results
from nenkin.analyses.applied.analysed_result import Subject
from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.applied.funding_rates import steady_state_of
from nenkin.analyses.applied.gains_and_costs import cost_of, households_of
from nenkin.analyses.applied.gaps import gap_of
from nenkin.analyses.applied.of_tables import analyse_table
from nenkin.analyses.applied.reconcile_results import reconcile_results
from nenkin.analyses.applied.request import Request
from nenkin.analyses.applied.slides import slide_of, swedish_of
from nenkin.errors import InputError
from nenkin.pipeline import headline_of
from nenkin.pipeline.results.facts import FIRST_RELEASE, facts_of
from nenkin.text.words import Words, phrase

OF_RESULTS = {
    "households": households_of,
    "cost": cost_of,
    "indicators": of_results.indicators_of,
    "gap": gap_of,
    "reconcile": reconcile_results,
    "steady-state": steady_state_of,
    "balance-sheet": of_results.balance_sheet_of,
    "cohorts": of_results.cohorts_of,
    "swedish": swedish_of,
    "slide": slide_of,
}


def analyse(source: Path, request: Request) -> Findings:
    if source.is_file() and request.name in ("households", "cost"):
        flag = "--households FILE" if request.name == "households" else "--gdp FILE"
        raise InputError(
            f"{request.name} needs a result folder, and {source} is a file. Give a table with {flag}."
        )
    if source.is_file():
        return analyse_table(source, request)
    return analyse_result(Subject.open(source, request.data), request)


def analyse_result(subject: Subject, request: Request) -> Findings:
    if request.against:
        subject = replace(subject, base=Subject.open(request.against, request.data))
    findings = OF_RESULTS[request.name](subject, request)
    if outdated := [each for each in subject.with_base if each.was_corrected]:
        # The stored tables must not be mixed with those of the corrected run.
        subject = subject.corrected()
        findings = OF_RESULTS[request.name](subject, request)
        findings = replace(findings, notes=[*map(_correction, outdated), *findings.notes])
    results = {each.name: facts_of(each.result) for each in subject.with_base}
    return replace(findings, inputs=subject.kind, results=results)


def _correction(stored: Subject) -> Words:
    return phrase(
        "The replacement rate of {name} has been corrected since release {release} wrote it: it is {new}, "
        "and was stored as {old}. This analysis uses the corrected run.",
        name=stored.name,
        release=FIRST_RELEASE,
        new=f"{headline_of(stored.projection)['replacement_total']:.2%}",
        old=f"{stored.summary['replacement_total']:.2%}",
    )
