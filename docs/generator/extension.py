"""The Sphinx extension: build from a staged copy of the pages, then link and check the HTML."""

import os
import sys
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.util import logging

from .links import broken_links, link_ids
from .pages import site
from .passages import read_passages
from .traceability import GapError


def stage(app: Sphinx, _: object) -> None:
    """Sphinx reads pages only from its source folder, so it gets one inside the build folder."""
    folder = os.environ.get("NAADSM_RFCS")
    try:
        files = site(read_passages(Path(folder)) if folder else {})
    except GapError as gap:
        # Sphinx would present an exception as a crash of its own.
        sys.exit(f"The site cannot be built.\n{gap}")
    app.srcdir = staged = Path(app.doctreedir) / "source"
    wanted = {staged / name: content for name, content in files.items()}
    for path in list(staged.rglob("*")):
        if path.is_file() and path not in wanted:
            path.unlink()
    for path, content in wanted.items():
        # An untouched file is not read again.
        if not path.exists() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def link(app: Sphinx, page: str, template: str, context: dict[str, Any], _: object) -> None:
    if "body" in context:
        context["body"] = link_ids(context["body"], root="../" * page.count("/"))


def finish(app: Sphinx, failure: Exception | None) -> None:
    if failure or app.builder.name != "html":
        return
    matrix = "traceability.json"
    (app.outdir / matrix).write_bytes((app.srcdir / matrix).read_bytes())
    for page, target in broken_links(app.outdir, [f"{name}.html" for name in app.env.found_docs]):
        logging.getLogger(__name__).warning("%s links to %s, which does not exist", page, target)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("config-inited", stage)
    app.connect("html-page-context", link)
    app.connect("build-finished", finish)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
