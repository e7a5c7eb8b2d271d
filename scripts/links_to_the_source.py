"""A hook for MkDocs. A link from the manual to a file of the project is checked, and becomes plain text."""

import logging
import re
from pathlib import Path
from typing import Any

_LINK = re.compile(r"(?<!!)\[([^\]]*)\]\((\.\./[^)#]*)(?:#[^)]*)?\)")
_log = logging.getLogger("mkdocs.links_to_the_source")


def on_page_markdown(markdown: str, page: Any, config: Any, **_: Any) -> str:
    def checked(link: re.Match[str]) -> str:
        target = (Path(page.file.abs_src_path).parent / link[2]).resolve()
        if target.is_relative_to(Path(config.docs_dir).resolve()):
            return link[0]
        if not target.exists():
            _log.warning("%s links to %s, which does not exist.", page.file.src_uri, link[2])
        return link[1]

    return _LINK.sub(checked, markdown)
