"""The page before any answer: the controls at the valuation's values, and the places for the answers."""

from pathlib import Path
from urllib.parse import urlencode

from htmltools import HTMLDependency, Tag, TagChild, tags
from shiny import ui

from nenkin.assumptions.long_run import USUAL_RANGES
from nenkin.assumptions.rules.laws import LAWS
from nenkin.explorer.address import FILE, Start, Texts, file_label
from nenkin.explorer.control import ON, Control, Scale
from nenkin.explorer.panel import groups, household_controls
from nenkin.explorer.replies import BASE, VIEW
from nenkin.explorer.views import VIEWS
from nenkin.reports import page
from nenkin.reports.drawing.lettering import FONTS
from nenkin.reports.identifiers import identified
from nenkin.reports.opening import SAMPLE_WARNING
from nenkin.reports.outline import CREDIT
from nenkin.studies.sweep_settings import FROM_YEAR
from nenkin.text.words import Language, Text, joined, phrase, say

ASSETS = Path(__file__).with_name("assets")
DOWNLOADS = {
    "scenario_file": phrase("Scenario file"),
    "workbook": phrase("Workbook"),
    "report": phrase("Report"),
}
_TITLE = phrase("Explore Japan's public pensions")
_TODAY = {"law": str(LAWS[-1]), "actuals": ON}
# Each with its settings, and those of its baseline.
_STARTING_POINTS: list[tuple[Text, Texts, Texts]] = [
    (phrase("The 2024 valuation"), {}, {}),
    (phrase("Today"), _TODAY, {}),
    (phrase("2029: slides end together"), _TODAY | {"aligned_adjustment": ON}, _TODAY),
    (phrase("2029: 45 years"), _TODAY | {"contribution_45_years": ON}, _TODAY),
    (phrase("2029: cover all employees"), _TODAY | {"coverage": "coverage-4"}, _TODAY),
]
_OPEN_GROUPS = 2
# It takes the place of Shiny's own, whose inline script the page's policy forbids.
_NO_SPINNERS = HTMLDependency("shiny-busy-indicators", "9999")
_OTHER_LANGUAGE = {"en": ("ja", "日本語"), "ja": ("en", "English")}


def page_in(language: Language, start: Start, *, is_sample: bool) -> Tag:
    def said(text: Text) -> str:
        return say(text, language)

    other, other_name = _OTHER_LANGUAGE[language]
    style = Path(page.__file__).with_name("page.css").read_text(encoding="utf-8")
    head = ui.head_content(
        tags.meta(name="viewport", content="width=device-width, initial-scale=1"),
        tags.title(f"{said(_TITLE)} | nenkin"),
        tags.link(rel="icon", href="data:,"),
        tags.style(ui.HTML(f"{style}body {{ font-family: {FONTS}; }}")),
        tags.link(rel="stylesheet", href="explorer.css"),
    )
    top = tags.header(
        tags.a(said(phrase("Go to the results")), href="#results", class_="skip"),
        tags.h1(said(_TITLE)),
        tags.div(
            tags.span(said(phrase("Download:"))),
            *(ui.download_button(key, said(label)) for key, label in DOWNLOADS.items()),
            id="downloads",
        ),
        tags.a(other_name, id="language", href=f"?lang={other}", lang=other, hreflang=other),
    )
    status = tags.a(
        id="status",
        href="#results",
        aria_live="polite",
        data_working=said(phrase("Calculating…")),
        data_stopped=said(phrase("The explorer has stopped. Start it again, and reload this page.")),
    )
    form = tags.form(
        tags.input(type="hidden", name=BASE),
        tags.input(type="hidden", name="lang"),
        _panel(language, start),
        _results(language),
        id="explorer",
        novalidate="",
        autocomplete="off",
        data_start=urlencode(start.texts),
    )
    sample = tags.p(said(SAMPLE_WARNING), id="sample", class_="warning") if is_sample else None
    return tags.html(
        head,
        _NO_SPINNERS,
        tags.body(sample, top, form, status, tags.script(src="explorer.js")),
        lang=language,
    )


def _panel(language: Language, start: Start) -> Tag:
    points = [(say(label, language), own, base) for label, own, base in _STARTING_POINTS]
    points += [(start.name, start.texts, {})] if start.name else []
    buttons = (
        tags.button(label, type="button", data_texts=urlencode(own), data_base=urlencode(base))
        for label, own, base in points
    )
    file = None
    if start.rest:
        file = _control(
            Control(FILE, file_label(start), joined(map(identified, start.rest)), "page"), language
        )
        _field_of(file).attrs["value"] = start.texts[FILE]
    return tags.aside(
        tags.h2(say(phrase("Start from"), language)),
        tags.div(*buttons, class_="starts"),
        file,
        *(
            tags.details(
                tags.summary(
                    say(group.title, language), tags.span(say(phrase("changed"), language), class_="mark")
                ),
                *(_control(control, language) for control in group.controls),
                open="" if number < _OPEN_GROUPS else None,
            )
            for number, group in enumerate(groups())
        ),
        id="settings",
        aria_label=say(phrase("Settings"), language),
    )


def _results(language: Language) -> Tag:
    pin = phrase("Pin as the baseline")
    views = (
        tags.label(
            tags.input(type="radio", name=VIEW, value=view, checked=None if number else ""),
            say(label, language),
        )
        for number, (view, label) in enumerate(VIEWS.items())
    )
    return tags.main(
        tags.div(
            ui.output_ui("headline"), tags.button(say(pin, language), id="pin", type="button"), id="top"
        ),
        tags.div(*views, class_="views", role="radiogroup", aria_label=say(phrase("View"), language)),
        tags.div(*(_control(control, language) for control in household_controls()), id="own"),
        ui.output_ui("detail"),
        tags.footer(say(CREDIT, language)),
        id="results",
        tabindex="-1",
        aria_busy="true",
    )


def _control(control: Control, language: Language) -> Tag:
    key, label, scale = control.key, say(control.label, language), control.scale
    beside: list[TagChild] = []
    if control.choices:
        choices = {name: _capitalised(say(words, language)) for name, words in control.choices.items()}
        widget = ui.input_select(key, label, choices, selected=control.default)
    elif scale:
        widget = ui.input_numeric(key, label, scale.low, min=scale.low, max=scale.high, step=scale.step)
        # An empty box sets nothing.
        del _field_of(widget).attrs["value"]
        _field_of(widget).attrs["placeholder"] = control.default or (
            "" if scale.rest is None else f"{scale.rest:.10g}"
        )
        beside = [
            tags.span(say(scale.unit, language), id=f"{key}_unit", class_="unit"),
            _slider(control, scale, label),
        ]
    else:
        widget = ui.input_checkbox(key, label)
    described = [f"{key}_{part}" for part in ("unit", "help", "fault") if scale or part != "unit"]
    _field_of(widget).attrs.update(
        name=key, data_default=control.default, aria_describedby=" ".join(described)
    )
    return tags.div(
        widget,
        *beside,
        tags.p(
            say(control.help, language), " ", _valuation(control, language), id=f"{key}_help", class_="help"
        ),
        tags.p(id=f"{key}_fault", class_="fault"),
        class_="control number" if scale else "control",
    )


def _slider(control: Control, scale: Scale, label: str) -> Tag | None:
    """The browser's own slider, which a screen reader knows. A number with no usual value is only typed."""
    if scale.rest is None and control.key not in USUAL_RANGES:
        return None
    return tags.input(type="range", min=scale.low, max=scale.high, step=scale.step, aria_label=label)


def _valuation(control: Control, language: Language) -> Tag | None:
    """The script fills in a long-run rate, which differs with the economy."""
    if control.sets == "page" or control.key == FROM_YEAR:
        return None
    value: Text = control.valuation
    if control.choices:
        value = control.choices[control.default]
    elif control.scale is None:
        value = phrase("off")
    elif not value and control.scale.rest is not None:
        value = control.value_words(str(control.scale.rest))
    prefix = say(phrase("Valuation: "), language)
    return tags.span(prefix, tags.span(say(value, language)), class_="valuation")


def _field_of(tag: Tag) -> Tag:
    """The input or select element within one of Shiny's widgets."""
    waiting = [tag]
    while waiting[0].name not in ("input", "select"):
        waiting = [*(child for child in waiting[0].children if isinstance(child, Tag)), *waiting[1:]]
    return waiting[0]


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
