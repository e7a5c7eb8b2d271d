"""A shadow run in words."""

from collections.abc import Iterator
from typing import Any

from nenkin.axes import RESULT_YEAR
from nenkin.comparison.differences import Agreement
from nenkin.comparison.shadow import Shadow
from nenkin.text.columns import columns

_SHOWN_ARRAYS = 12
_TRILLION = 1e12


def shadow_report(outcome: Shadow) -> str:
    reference, candidate = outcome.names
    inputs = "the built-in sample" if outcome.inputs_kind == "sample" else f"{outcome.inputs_kind} inputs"
    title = f"Stage {outcome.stage}: {candidate} against {reference}, on {inputs}."
    return "\n\n".join([title, *_findings(outcome), _effects(outcome)])


def _findings(outcome: Shadow) -> Iterator[str]:
    calls = outcome.calls
    for number, call in enumerate(calls, start=1):
        if call.partings:
            yield from _parting(outcome, call, f" in call {number} of {len(calls)}" if len(calls) > 1 else "")
            break
    else:
        cells, worst = sum(call.cells for call in calls), max(call.worst for call in calls)
        yield f"They agree within {outcome.rtol:g} in all {cells:,} cells; the worst is {worst:.1e}."
    if unmatched := sorted({name.partition(".")[0] for call in calls for name in call.unmatched}):
        yield f"Not compared, since only one engine gives them: {', '.join(unmatched)}."


def _parting(outcome: Shadow, call: Agreement, when: str) -> Iterator[str]:
    first = call.partings[0]
    values = zip(outcome.names, (first.reference, first.candidate), strict=True)
    yield f"They part{when} at {first.array}, {first.place}:\n" + columns(
        [(f"  {name}", f"{value:.15g}") for name, value in values], "<>"
    )
    rows = [(each.array, each.place, f"{each.cells:,}", f"{each.worst:.1e}") for each in call.partings]
    table = columns(
        [("Array", f"First beyond {outcome.rtol:g}", "Cells", "Worst"), *rows[:_SHOWN_ARRAYS]], "<<>>"
    )
    yield table + (f"\nand {len(rows) - _SHOWN_ARRAYS} more" if len(rows) > _SHOWN_ARRAYS else "")


def _effects(outcome: Shadow) -> str:
    if outcome.failure:
        return f"A whole projection with {outcome.names[1]} does not finish. {outcome.failure}"
    reference, candidate = outcome.headlines
    rows: list[tuple[str, ...]] = [("Headline result", *outcome.names, "Change")]
    for part in ("total", "basic", "earnings"):
        one, other = (100 * side[f"replacement_{part}"] for side in outcome.headlines)
        rows.append(
            (f"Replacement rate, {part}", f"{one:.4f}%", f"{other:.4f}%", f"{other - one:+z.4f} points")
        )
    for part in ("basic", "earnings"):
        ends = [_end(side, part) for side in outcome.headlines]
        years = candidate[f"end_year_{part}"] - reference[f"end_year_{part}"]
        rows.append(
            (f"End of the slide, {part}", *ends, f"{years:+} years" if all(map(str.isdigit, ends)) else "")
        )
    for name in (name for name in reference if name.startswith("reserve_")):
        one, other = (side[name] / _TRILLION for side in outcome.headlines)
        title = f"Reserve in {RESULT_YEAR.last}, {name.removeprefix('reserve_')}, trillion yen"
        rows.append((title, f"{one:,.4f}", f"{other:,.4f}", f"{other - one:+z,.4f}"))
    return columns(rows, "<>>>")


def _end(headline: dict[str, Any], part: str) -> str:
    return "no balance" if headline[f"ending_{part}"] == "no_balance" else str(headline[f"end_year_{part}"])
