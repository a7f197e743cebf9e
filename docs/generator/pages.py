"""Every file of the staged site, by its name there."""

import json
import posixpath
import re
import textwrap
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup, escape
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from naadsm_ref import specification as spec

from . import links, reference
from .features import features
from .passages import Passages, as_html
from .pictures import PICTURES
from .traceability import as_document, matrix

DOCS = Path(__file__).parents[1]
ROOT = DOCS.parent
Pages = Iterator[tuple[str, str]]

_GENERATED = re.compile(r"^```\{generated\} ([\w-]+)\n```$", re.MULTILINE)
_RELATIVE_PATH = re.compile(r"(?:(?<=\]\()|(?<=\{literalinclude\} ))\.\./[^)#\s]+")


def site(passages: Passages) -> dict[str, bytes]:
    # The matrix comes first, so that a gap stops the build before anything is drawn.
    files = {"traceability.json": json.dumps(as_document(), indent=1).encode()}
    for path in sorted(DOCS.rglob("*.md")):
        if DOCS / "generator" not in path.parents:
            files |= _written(path)
    pages = (*_specification(), *_rfcs(passages), *_code(), *_walkthroughs())
    drawings = ((f"pictures/{picture.name}.svg", picture.svg()) for picture in PICTURES)
    return files | {name: text.encode() for name, text in (*pages, *drawings)}


def _written(path: Path) -> dict[str, bytes]:
    """A page of ``docs/``, and the files to which it refers.

    Its relative paths are right in a checkout, and are made right for the site.
    """
    name, files = path.relative_to(DOCS).as_posix(), {}

    def relocate(found: re.Match[str]) -> str:
        target = (path.parent / found[0]).resolve()
        if not target.is_file():
            return found[0]
        staged = target.relative_to(DOCS if DOCS in target.parents else ROOT).as_posix()
        if target.suffix != ".md":
            files[staged] = target.read_bytes()
        return posixpath.relpath(staged, posixpath.dirname(name) or ".")

    text = _RELATIVE_PATH.sub(relocate, path.read_text(encoding="utf-8"))
    text = _GENERATED.sub(lambda found: _render(f"parts/{found[1]}"), text)
    return files | {name: text.encode()}


def _specification() -> Pages:
    def annotated(entry: re.Match[str]) -> str:
        if entry[1] in spec.rulings():
            scenarios = [s for each in features() for s in each.scenarios if entry[1] in s.tags]
            return _render("ruling", ruling=spec.rulings()[entry[1]], scenarios=scenarios)
        return _render("clause", row=matrix()[entry[1]])

    for path in sorted((ROOT / "spec").glob("*.md")):
        text = spec.ENTRY.sub(annotated, path.read_text(encoding="utf-8"))
        if path.name == "index.md":
            text += _render(
                "contents", pages=re.findall(r"\]\((\w+)\.md\)", text.split("\n## ")[-1])
            )
        yield f"spec/{path.name}", text


def _rfcs(passages: Passages) -> Pages:
    concordance = (ROOT / "spec/concordance.md").read_text(encoding="utf-8")
    rfcs = re.findall(r"^## (RFC\w+): (.+)\n\n((?:.+\n)+)", concordance, re.MULTILINE)
    yield "rfcs/index.md", _render("rfcs", rfcs=rfcs, passages=passages)
    for rfc, title, summary in rfcs:
        yield (
            f"rfcs/{rfc}.md",
            _render(
                "rfc",
                rfc=rfc,
                title=title,
                summary=summary,
                changes=[change for change in spec.concordance() if change.rfc == rfc],
                passages=passages,
                walkthroughs=[f for f in features() if all(rfc in s.tags for s in f.scenarios)],
            ),
        )


def _code() -> Pages:
    kernel = (ROOT / "naadsm_ref/kernel").glob("[a-z]*.py")
    modules = {f"naadsm_ref.kernel.{path.stem}": path for path in kernel}
    modules |= {code.module: code.path for code in spec.citations()}
    cited = {name: [c for c in spec.citations() if c.module == name] for name in sorted(modules)}
    yield "code/index.md", _render("modules", modules=cited)
    for module, citations in cited.items():
        lines = modules[module].read_text(encoding="utf-8").splitlines()
        starts = [1, *(code.first_line for code in citations), len(lines) + 1]
        parts = [
            (code, "\n".join(lines[first - 1 : end - 1]))
            for code, first, end in zip([None, *citations], starts, starts[1:], strict=False)
        ]
        yield f"{links.code_page(module)}.md", _render("module", module=module, parts=parts)


def _walkthroughs() -> Pages:
    yield "walkthroughs/index.md", _render("features", features=features())
    for feature in features():
        yield f"{links.feature_page(feature.file)}.md", _render("feature", feature=feature)


def _source(code: spec.Citation) -> str:
    lines = code.path.read_text(encoding="utf-8").splitlines()
    return textwrap.dedent("\n".join(lines[code.first_line - 1 : code.last_line]))


def _one_line(html: str) -> Markup:
    """In Markdown, a blank line would end a block of HTML."""
    return Markup(str(escape(html)).replace("\n", "&#10;"))


@cache
def _python(source: str) -> Markup:
    return _one_line(Markup(highlight(source, PythonLexer(), HtmlFormatter())))


@cache
def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(DOCS / "generator/templates"),
        undefined=jinja2.StrictUndefined,
        keep_trailing_newline=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {"source": _source, "python": _python, "one_line": _one_line}
    templates.filters["passage"] = as_html
    templates.globals |= {
        "links": links,
        "matrix": matrix(),
        "pictures": PICTURES,
        "reference": reference,
    }
    return templates


def _render(template: str, **context: Any) -> str:
    return _templates().get_template(f"{template}.jinja").render(context)
