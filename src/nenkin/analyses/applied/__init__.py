"""The analyses applied to what a user names: a result, or a table of their own."""

from dataclasses import replace
from pathlib import Path

from nenkin.analyses.applied import of_results
from nenkin.analyses.applied.analysed_result import Subject
from nenkin.analyses.applied.findings import Findings
from nenkin.analyses.applied.of_tables import analyse_table
from nenkin.analyses.applied.reconcile_results import reconcile_results
from nenkin.analyses.applied.request import Request
from nenkin.analyses.applied.slides import slide_of, swedish_of

OF_RESULTS = {
    "indicators": of_results.indicators_of,
    "gap": of_results.gap_of,
    "reconcile": reconcile_results,
    "steady-state": of_results.steady_state_of,
    "balance-sheet": of_results.balance_sheet_of,
    "cohorts": of_results.cohorts_of,
    "swedish": swedish_of,
    "slide": slide_of,
}


def analyse(source: Path, request: Request) -> Findings:
    if source.is_file():
        return analyse_table(source, request)
    return analyse_result(Subject.open(source, request.data), request)


def analyse_result(subject: Subject, request: Request) -> Findings:
    return replace(OF_RESULTS[request.name](subject, request), inputs=subject.kind)
