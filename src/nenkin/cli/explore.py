"""`nenkin explore`."""

from importlib.util import find_spec
from typing import Annotated

import typer

from nenkin.cli.flags import Data, ScenarioFile
from nenkin.errors import InputError
from nenkin.text.terminal_language import local

_PORT = "The port on this computer; by default 8765, or any that is free."


def command(
    scenario_file: ScenarioFile = None,
    data: Data = None,
    port: Annotated[int | None, typer.Option(min=0, max=65535, metavar="N", help=_PORT)] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Explore assumptions and reforms in your browser."""
    if find_spec("shiny") is None:
        raise InputError('the explorer needs the extra explore. In a checkout, run: pip install ".[explore]"')
    import webbrowser
    from threading import Thread

    from nenkin.explorer.address import Start, scenario_in
    from nenkin.explorer.app import serve
    from nenkin.explorer.kept_runs import KeptRuns
    from nenkin.explorer.loopback import HOST, listen
    from nenkin.explorer.replies import Explorer
    from nenkin.pipeline.workers import Workers

    start = Start.of(scenario_file)
    with listen(port) as listener, Workers() as workers:
        runs = KeptRuns(data, workers)
        # Faulty inputs end the command here, and not in the browser.
        runs.run(scenario_in(start.texts, start))
        address = f"http://{HOST}:{listener.getsockname()[1]}/"
        print(local("The explorer is at {address}", address=address))
        print(local("Press Ctrl-C to stop it."), flush=True)
        if not no_browser:
            # A browser that runs in the terminal returns only when it is closed.
            Thread(target=webbrowser.open, args=[address], daemon=True).start()
        serve(Explorer(runs, start), listener)
