"""The Shiny application. Each tab sends its address, and gets the answer to its latest one."""

import asyncio
import gc
import logging
import socket
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from threading import Event

import uvicorn
from htmltools import HTML, Tag
from shiny import App, Inputs, Outputs, Session, reactive, render, req
from starlette.requests import Request

from nenkin.assumptions.scenario import Scenario
from nenkin.errors import NenkinError
from nenkin.explorer import downloads
from nenkin.explorer.address import GENERAL
from nenkin.explorer.kept_runs import under_other_labour
from nenkin.explorer.layout import ASSETS, page_in
from nenkin.explorer.loopback import own_page_only
from nenkin.explorer.replies import Explorer, OvertakenError, Reply, refusal
from nenkin.text.words import Language, phrase

_FILES = {
    "scenario_file": ("scenario.toml", downloads.scenario_file),
    "workbook": ("nenkin.xlsx", downloads.workbook),
    "report": ("nenkin.html", downloads.report),
}
# After so long without a change, the preparations of the other economies are made.
_IDLE_SECONDS = 1.0
_LARGEST_MESSAGE_BYTES = 100_000
_PYTHONS_OWN_THRESHOLD = 700
_FAILED = phrase("nenkin failed unexpectedly. The terminal shows where.")


def serve(explorer: Explorer, listener: socket.socket) -> None:
    """Serve until Ctrl-C."""
    # A command collects garbage rarely, which suits only a process that ends soon.
    gc.freeze()
    gc.set_threshold(_PYTHONS_OWN_THRESHOLD)
    config = uvicorn.Config(
        own_page_only(app_of(explorer), listener.getsockname()[1]),
        log_level="warning",
        ws_max_size=_LARGEST_MESSAGE_BYTES,
        ws_per_message_deflate=False,
        proxy_headers=False,
        timeout_graceful_shutdown=2,
    )
    uvicorn.Server(config).run([listener])


def language_of(request: Request) -> Language:
    """That of the address, or else whichever of the two the browser names first."""
    wanted = [request.query_params.get("lang", ""), *request.headers.get("accept-language", "").split(",")]
    known = [code for name in wanted if (code := name.strip().lower()[:2]) in ("en", "ja")]
    return "ja" if known[:1] == ["ja"] else "en"


def app_of(explorer: Explorer) -> App:
    # One thread answers all tabs in turn, so the server itself never waits for the model.
    answering, preparing = ThreadPoolExecutor(1, "answering"), ThreadPoolExecutor(1, "preparing")

    def page(request: Request) -> Tag:
        return page_in(language_of(request), explorer.start, is_sample=explorer.runs.is_sample)

    def server(inputs: Inputs, outputs: Outputs, session: Session) -> None:
        def question() -> tuple[str, Language]:
            return str(inputs.address()), "ja" if inputs.page_language() == "ja" else "en"

        @reactive.extended_task
        async def answer(address: str, language: Language) -> Reply:
            overtaken = Event()
            try:
                return await asyncio.wrap_future(
                    answering.submit(_reply, explorer, address, language, overtaken)
                )
            finally:
                overtaken.set()

        @reactive.extended_task
        async def prepare_others(scenario: Scenario) -> None:
            await asyncio.sleep(_IDLE_SECONDS)
            for other in under_other_labour(scenario):
                # Any fault is reported if that economy is chosen.
                with suppress(NenkinError):
                    await asyncio.wrap_future(preparing.submit(explorer.runs.prepare, other))

        def drop_work() -> None:
            answer.cancel()
            prepare_others.cancel()

        @reactive.effect
        def ask() -> None:
            drop_work()
            answer.invoke(*question())

        def reply() -> Reply:
            # The last answer stays, marked as old by the script, until the next is there.
            req(answer.status() == "success", cancel_output=True)
            return answer.result()

        @reactive.effect
        def prepare_when_idle() -> None:
            if answer.status() == "success" and (scenario := answer.result().scenario):
                prepare_others.invoke(scenario)

        @render.ui
        def headline() -> HTML:
            return HTML(reply().headline)

        @render.ui
        def detail() -> HTML:
            return HTML(reply().detail)

        def offer(key: str, name: str, write: Callable[[Explorer, str, Language], bytes]) -> None:
            async def content() -> AsyncIterator[bytes]:
                yield await asyncio.wrap_future(answering.submit(write, explorer, *question()))

            outputs(id=key, suspend_when_hidden=False)(render.download_button(filename=name)(content))

        for key, (name, write) in _FILES.items():
            offer(key, name, write)
        session.on_ended(drop_work)

    return App(page, server, static_assets=ASSETS)


def _reply(explorer: Explorer, address: str, language: Language, overtaken: Event) -> Reply:
    """The page goes on working after any failure."""
    try:
        return explorer.reply(address, language, overtaken.is_set)
    except OvertakenError:
        raise
    except Exception:
        logging.getLogger(__name__).exception("No answer for ?%s", address)
        return refusal(address, {GENERAL: _FAILED}, language)
