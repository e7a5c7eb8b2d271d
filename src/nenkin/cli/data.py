"""`nenkin data`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from nenkin.cli.flags import Data
from nenkin.errors import InputError
from nenkin.text.columns import padded
from nenkin.text.terminal_language import local, local_message, local_text
from nenkin.text.words import phrase

if TYPE_CHECKING:
    from nenkin.files.catalogue import Download
    from nenkin.files.transfer import Server

command = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Get and check the ministry's files.")

_NO_INPUTS = phrase("Run `nenkin data download`, or give --data PATH.")
_MEANINGS = {
    "official": phrase(
        "official. The numbers are those of the ministry's 2024 files, as far as can be checked."
    ),
    "estimated": phrase(
        "estimated. The private scheme's starting stocks are estimates; the rest is the ministry's."
    ),
    "other": phrase(
        "altered. Some numbers differ from the ministry's; a run that reads them has the kind 'other'."
    ),
}
_MOST_LISTED = 20
_HEADING_WIDTH = 12


@command.command()
def download(
    address: Annotated[
        str | None,
        typer.Option(
            "--from", envvar="NENKIN_DOWNLOAD_FROM", metavar="URL", help="A mirror of the ministry's site."
        ),
    ] = None,
    proxy: Annotated[
        str | None, typer.Option(metavar="URL", help="In place of HTTPS_PROXY or the system's proxy.")
    ] = None,
    accept_changed: Annotated[
        bool, typer.Option("--accept-changed", help="Keep a file whose checksum has changed.")
    ] = False,
) -> None:
    """Fetch the inputs and the published results, about 80 MB."""
    from nenkin.files.catalogue import ADDRESS, DOWNLOADS, LANDING_PAGE, data_folder
    from nenkin.files.transfer import Server, UnreachableError

    server = Server(ADDRESS if address is None else address, proxy)
    problems, failed, reachable = [], [], True
    for file in DOWNLOADS:
        try:
            if not _is_kept(file, accept_changed):
                failed.append(file)
                if reachable:
                    _fetch(file, server, accept_changed)
                    failed.pop()
        except InputError as error:
            problems.append(str(error))
            reachable = not isinstance(error, UnreachableError)
    if failed:
        problems.append(f"To do without this command, save these files in {data_folder()}:")
        problems += [f"  {server.url(file.name)}  ({file.holds})" for file in failed]
        problems.append(f"They are linked from {LANDING_PAGE}")
        raise InputError("\n".join(problems + ([] if reachable else ["Behind a proxy, give --proxy URL."])))
    print(
        local(
            "All is in {folder}. `nenkin run` and `nenkin reproduce` now need no flag.", folder=data_folder()
        )
    )


def _is_kept(file: "Download", accept_changed: bool) -> bool:
    from nenkin.files.download import kept_checksum

    checksum = kept_checksum(file)
    kept = checksum == file.sha256 or (checksum is not None and accept_changed)
    if kept:
        print(
            local(
                "{file}: already here, {checksum}.",
                file=_described(file),
                checksum=_checksum_words(file, checksum),
            )
        )
    return kept


def _fetch(file: "Download", server: "Server", accept_changed: bool) -> None:
    from dataclasses import replace

    from nenkin.cli.progress import spinner
    from nenkin.files.download import fetch

    print(local("Fetching {url}", url=server.url(file.name)), file=sys.stderr)
    with spinner(file.name) as show:

        def progress(done: int, size: int) -> None:
            amount = f"{done / 1e6:.1f} MB"
            if size:
                amount = local(
                    "{done:.1f} of {size:.1f} MB, {share:.0%}",
                    done=done / 1e6,
                    size=size / 1e6,
                    share=done / size,
                )
            show(f"{file.name}  {amount}")

        def retrying(cause: str) -> None:
            print(
                local("{file}: {cause}; trying again.", file=file.name, cause=local_message(cause)),
                file=sys.stderr,
            )

        told = replace(server, progress=progress, retrying=retrying)
        checksum = fetch(file, told, accept_changed=accept_changed)
    size = file.path.stat().st_size / 1e6
    checked = _checksum_words(file, checksum)
    print(
        local("{file}: {size:.1f} MB saved, {checksum}.", file=_described(file), size=size, checksum=checked),
        flush=True,
    )


def _described(file: "Download") -> str:
    return f"{file.name} ({local_message(file.holds)})"


def _checksum_words(file: "Download", checksum: str | None) -> str:
    if checksum == file.sha256:
        return local("checksum as expected")
    return local("with the changed checksum {checksum}", checksum=checksum)


@command.command()
def check(data: Data = None) -> None:
    """Read the inputs of every scenario, and list every problem."""
    from nenkin.files.locate import find_data, open_inputs
    from nenkin.pipeline.inspection import find_problems

    if (path := find_data(data)) is None:
        print(
            local(
                "There are no input files to check, so runs use the built-in sample. {advice}",
                advice=_NO_INPUTS,
            )
        )
        return
    folder = open_inputs(path)
    if problems := find_problems(folder):
        heading = f"{len(problems)} problem{'s' * (len(problems) > 1)} in {folder.root}:"
        raise InputError("\n".join([heading, *problems]))
    print(local("{folder}: no problem in {count} files.", folder=folder.root, count=len(folder.files_read)))


@command.command()
def info(data: Data = None) -> None:
    """Say which inputs a run would use, and whose they are."""
    from nenkin.files.catalogue import data_folder, downloaded_results
    from nenkin.files.locate import find_data

    if (path := find_data(data)) is None:
        _list(local("Inputs:"), [local("none found")])
        _list(local("Kind:"), [local("sample. Runs use the built-in sample. {advice}", advice=_NO_INPUTS)])
    else:
        _describe(path)
    results = ", ".join(path.name for path in downloaded_results())
    _list(local("Downloads:"), [str(data_folder())])
    _list(local("Workbooks:"), [results or local("not downloaded")])


def _describe(path: Path) -> None:
    from nenkin.files.catalogue import PROGRAMS
    from nenkin.files.folder import ZippedFolder
    from nenkin.files.locate import open_inputs
    from nenkin.pipeline.inspection import take_inventory

    folder = open_inputs(path)
    inventory = take_inventory(folder)
    if not folder.files_read:
        raise InputError(f"{folder.root}: no input file can be read. {inventory.absent[0]}")
    _list(local("Inputs:"), [str(folder.root)])
    if isinstance(folder, ZippedFolder):
        _list(local("Archive:"), [_checksum_words(PROGRAMS, folder.sha256)])
    _list(local("Kind:"), [local_text(_MEANINGS[inventory.provenance.kind])])
    found = len(folder.files_read)
    _list(local("Files:"), [local("{found} of {count}", found=found, count=found + len(inventory.absent))])
    _list(local("Altered:"), inventory.by_kind.get("other", []))
    _list(local("Estimates:"), inventory.by_kind.get("estimated", []))
    _list(local("Missing:"), [local_message(problem) for problem in inventory.absent])


def _list(heading: str, items: list[str]) -> None:
    more = [local("and {count} more", count=len(items) - _MOST_LISTED)] if len(items) > _MOST_LISTED else []
    for at, item in enumerate(items[:_MOST_LISTED] + more):
        print(padded("" if at else heading, _HEADING_WIDTH) + item)
