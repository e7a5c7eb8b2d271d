"""What a report says, whatever it is written as."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from nenkin._version import __version__
from nenkin.errors import InputError
from nenkin.pipeline.results import load
from nenkin.pipeline.results.stored import SUMMARY_FILE
from nenkin.reports.accounts import accounts_section
from nenkin.reports.analyses import sections as analysis_sections
from nenkin.reports.assumptions import assumptions_section
from nenkin.reports.beside_published import counterparts, published_section
from nenkin.reports.charts import Note, Section
from nenkin.reports.four_answers import Answer, TwoRuns
from nenkin.reports.opening import SAMPLE_WARNING, TITLE, opening
from nenkin.reports.people import people_section
from nenkin.reports.population import population_section
from nenkin.reports.rates import differences_section, rates_section
from nenkin.reports.runs import Run
from nenkin.reports.studies import sections as study_sections
from nenkin.text.words import Text, phrase

CREDIT = phrase(
    "Computed by nenkin {version}, an independent implementation of the 2024 actuarial valuation. "
    "These are not official figures. Source of the method, the inputs and the published figures: Ministry "
    "of Health, Labour and Welfare, 令和6(2024)年財政検証, under the Public Data License 1.0.",
    version=__version__,
)


@dataclass(frozen=True)
class Report:
    runs: Sequence[Run]
    opening: Section
    warning: Text
    # Charts of the runs' own tables, which a workbook holds as outlook sheets instead.
    outlook: Sequence[Section]
    further: Sequence[Section]
    credit: Text = CREDIT
    # Of two runs: what each is, the four answers, and the sections on households and cost behind them.
    cases: Sequence[Text] = ()
    answers: Sequence[Answer] = ()
    effects: Sequence[Section] = ()

    @property
    def sections(self) -> list[Section]:
        return [*self.outlook[:1], *self.effects, *self.outlook[1:], *self.further]


def report_on(folders: Sequence[Path]) -> Report:
    runs, named = [], []
    for name, folder in zip(_names(folders), folders, strict=True):
        sections = _sections_of(folder)
        named += [(name, section) for section in sections]
        # Analyses may have been written into a result's own folder.
        if not sections or all((folder / file).is_file() for file in (SUMMARY_FILE, "replacement.csv")):
            runs.append(Run(name, load(folder)))
    return report_on_runs(runs, _told_apart(named)) if runs else _report_on_sections(*_told_apart(named))


def report_on_runs(runs: Sequence[Run], given: Sequence[Section] = ()) -> Report:
    published = counterparts(runs)
    several = len(runs) > 1
    outlook = [
        rates_section(runs, published.get(runs[0])),
        differences_section(runs) if several else None,
        accounts_section(runs),
        people_section(runs),
    ]
    # With several results, each one's own analyses would bury the comparison.
    analyses = [] if several else _analyses_of(runs[0], given)
    further = [
        published_section(published),
        population_section(runs),
        assumptions_section(runs),
        *given,
        *analyses,
    ]
    warning = SAMPLE_WARNING if any(run.input_kind == "sample" for run in runs) else ""
    report = Report(runs, opening(runs), warning, [*filter(None, outlook)], [*filter(None, further)])
    return _with_four_answers(report, given) if len(runs) == 2 else report


def _with_four_answers(report: Report, given: Sequence[Section]) -> Report:
    """The first run is the baseline. Results that lack the tables for them keep the plain opening."""
    base, run = report.runs
    if (base.input_kind == "sample") != (run.input_kind == "sample"):
        return report
    try:
        pair = TwoRuns.of(base, run)
    except InputError:
        return report
    titles = {section.title for section in given}
    effects = [section for section in pair.sections if section.title not in titles]
    blocks = [*report.opening.blocks, *map(Note, pair.notes)]
    first = replace(report.opening, lead=pair.lead, blocks=blocks)
    return replace(report, opening=first, cases=pair.cases, answers=pair.answers, effects=effects)


def _report_on_sections(first: Section, *rest: Section) -> Report:
    if rest:
        return Report([], Section(TITLE, first.lead), "", [], [first, *rest])
    return Report([], first, "", [], [])


def _sections_of(folder: Path) -> list[Section]:
    return (
        [*study_sections.of_folder(folder), *analysis_sections.of_folder(folder)] if folder.is_dir() else []
    )


def _analyses_of(run: Run, given: Sequence[Section]) -> list[Section]:
    """The quick ones, but for those whose folders were given."""
    titles = {section.title for section in given}
    return [section for section in analysis_sections.of_result(run.result) if section.title not in titles]


def _told_apart(named: Sequence[tuple[Text, Section]]) -> list[Section]:
    counts = Counter(section.title for _, section in named)
    return [
        replace(section, title=phrase("{title}: {name}", title=section.title, name=name))
        if counts[section.title] > 1
        else section
        for name, section in named
    ]


def _names(folders: Sequence[Path]) -> list[str]:
    """Each folder's name, with only as much of its path as tells it from the others."""
    paths = [folder.resolve().parts for folder in folders]

    def name(parts: tuple[str, ...]) -> str:
        depth = 1
        while any(other != parts and other[-depth:] == parts[-depth:] for other in paths):
            depth += 1
        return "/".join(parts[-depth:])

    return [name(parts) for parts in paths]
