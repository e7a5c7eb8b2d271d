"""A shadow run in words."""

from collections.abc import Iterator
from typing import Any

from nenkin.axes import RESULT_YEAR
from nenkin.comparison.differences import Agreement
from nenkin.comparison.shadow import Shadow, StageVerdict
from nenkin.model.stages import STAGES
from nenkin.text.columns import columns
from nenkin.text.terminal_language import local, local_message, local_text
from nenkin.text.words import joined, phrase

_SHOWN_ARRAYS = 12
_TRILLION = 1e12
_INPUTS = {
    "sample": phrase("the built-in sample"),
    "official": phrase("official inputs"),
    "estimated": phrase("estimated inputs"),
    "other": phrase("other inputs"),
}
_ACCOUNTS = {"employees": phrase("employees"), "national": phrase("national"), "unified": phrase("unified")}
_PARTS = {"total": phrase("total"), "basic": phrase("basic"), "earnings": phrase("earnings")}


def shadow_report(outcome: Shadow) -> str:
    """For two engines of one stage."""
    (verdict,) = outcome.verdicts
    title = local("{title}, on {inputs}.", title=_title(verdict), inputs=_inputs(outcome))
    findings = _differences(verdict, outcome.rtol) or local(
        "They agree within {rtol:g} {extent}.", rtol=outcome.rtol, extent=_extent(verdict)
    )
    return "\n\n".join([title, findings, *_not_compared([verdict]), _effects(outcome, verdict.names)])


def programs_report(outcome: Shadow) -> str:
    """One verdict for each stage, and then the first cells of those that differ."""
    verdicts = {verdict.stage: verdict for verdict in outcome.verdicts}
    rows = [(stage, *_verdict_words(verdicts.get(stage))) for stage in STAGES]
    title = local(
        "Each stage against ours on the same input, within {rtol:g}, on {inputs}.",
        rtol=outcome.rtol,
        inputs=_inputs(outcome),
    )
    details = [
        local(
            "{title}.\n{differences}", title=_title(verdict), differences=_differences(verdict, outcome.rtol)
        )
        for verdict in outcome.verdicts
        if verdict.differs
    ]
    effects = _effects(outcome, (local("without the programs"), local("with the programs")))
    return "\n\n".join([title, columns(rows, "<<<"), *details, *_not_compared(outcome.verdicts), effects])


def _inputs(outcome: Shadow) -> str:
    return local_text(_INPUTS[outcome.inputs_kind])


def _title(verdict: StageVerdict) -> str:
    return local("Stage {stage}: {candidate} against {reference}", stage=verdict.stage, **_names(verdict))


def _names(verdict: StageVerdict) -> dict[str, str]:
    return dict(zip(("reference", "candidate"), map(local_message, verdict.names), strict=True))


def _extent(verdict: StageVerdict) -> str:
    cells, worst = sum(call.cells for call in verdict.calls), max(call.worst for call in verdict.calls)
    return local("in all {cells:,} cells; the worst is {worst:.1e}", cells=cells, worst=worst)


def _verdict_words(verdict: StageVerdict | None) -> tuple[str, str]:
    if verdict is None:
        return local("not compared"), local("no program ran")
    differs, names = local("DIFFERS"), _names(verdict)
    if verdict.failure:
        return differs, local("{reference} cannot use the input that {candidate} was given", **names)
    for call in verdict.calls:
        for first in call.differing:
            return differs, local(
                "{candidate} differs from {reference} first at {cell.array}, {cell.place}",
                cell=first,
                **names,
            )
    return local("agrees"), local(
        "{candidate} agrees with {reference} {extent}", extent=_extent(verdict), **names
    )


def _differences(verdict: StageVerdict, rtol: float) -> str:
    """Those of the first call that has any. Empty if the engines agree."""
    for number, call in enumerate(verdict.calls, start=1):
        if call.differing:
            count = len(verdict.calls)
            when = local(" in call {number} of {count}", number=number, count=count) if count > 1 else ""
            return f"{_first_cell(verdict, call, when)}\n\n{_differing_arrays(call, rtol)}"
    return local_message(verdict.failure)


def _first_cell(verdict: StageVerdict, call: Agreement, when: str) -> str:
    first = call.differing[0]
    values = zip(verdict.names, (first.reference, first.candidate), strict=True)
    return local("They first differ{when} at {cell.array}, {cell.place}:\n", when=when, cell=first) + columns(
        [(f"  {name}", f"{value:.15g}") for name, value in values], "<>"
    )


def _differing_arrays(call: Agreement, rtol: float) -> str:
    rows = [(each.array, each.place, f"{each.cells:,}", f"{each.worst:.1e}") for each in call.differing]
    header = local("Array"), local("First beyond {rtol:g}", rtol=rtol), local("Cells"), local("Worst")
    more = [local("and {count} more", count=len(rows) - _SHOWN_ARRAYS)] if len(rows) > _SHOWN_ARRAYS else []
    return "\n".join([columns([header, *rows[:_SHOWN_ARRAYS]], "<<>>"), *more])


def _not_compared(verdicts: list[StageVerdict]) -> Iterator[str]:
    calls = [call for verdict in verdicts for call in verdict.calls]
    if unmatched := sorted({name.partition(".")[0] for call in calls for name in call.unmatched}):
        yield local("Not compared, since only one engine gives them: {names}.", names=joined(unmatched))


def _effects(outcome: Shadow, names: tuple[str, str]) -> str:
    reference, candidate = outcome.headlines
    if reference is None or candidate is None:
        which = names[0] if reference is None else local("with {engine}", engine=names[1])
        failure = local_message(outcome.failure)
        return local("A whole projection {which} does not finish. {failure}", which=which, failure=failure)
    sides = reference, candidate
    rows: list[tuple[str, ...]] = [(local("Headline result"), *names, local("Change"))]
    for part in ("total", "basic", "earnings"):
        one, other = (100 * side[f"replacement_{part}"] for side in sides)
        change = local("{change:+z.4f} points", change=other - one)
        rows.append(
            (local("Replacement rate, {part}", part=_PARTS[part]), f"{one:.4f}%", f"{other:.4f}%", change)
        )
    for part in ("basic", "earnings"):
        ends = [_end(side, part) for side in sides]
        years = candidate[f"end_year_{part}"] - reference[f"end_year_{part}"]
        change = local("{years:+} years", years=years) if all(map(str.isdigit, ends)) else ""
        rows.append((local("End of the slide, {part}", part=_PARTS[part]), *ends, change))
    for name in (name for name in reference if name.startswith("reserve_")):
        one, other = (side[name] / _TRILLION for side in sides)
        account = _ACCOUNTS[name.removeprefix("reserve_")]
        title = local("Reserve in {year}, {account}, trillion yen", year=RESULT_YEAR.last, account=account)
        rows.append((title, f"{one:,.4f}", f"{other:,.4f}", f"{other - one:+z,.4f}"))
    return columns(rows, "<>>>")


def _end(headline: dict[str, Any], part: str) -> str:
    return (
        local("no balance")
        if headline[f"ending_{part}"] == "no_balance"
        else str(headline[f"end_year_{part}"])
    )
