"""The text of ``spec/`` as records, and the places in the code that cite it."""

import ast
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from naadsm_ref.bundle import bundled

CLAUSE_ID = re.compile(r"\b[A-Z]{3}-\d+\b")
RFC_ID = re.compile(r"\bRFC\d{8}[A-Za-z]+\b")

ENTRY = re.compile(
    r"^## (?P<id>[A-Z]+-\d+)\n\n\*\*(?P<title>[^*]+?)\.?\*\*(?P<text>.*?)"
    r"^(?:Source|Clauses): (?P<cited>.*?)\.\n(?=\n|\Z)",
    re.DOTALL | re.MULTILINE,
)


@dataclass(frozen=True)
class Clause:
    id: str
    title: str
    text: str
    sources: tuple[str, ...]
    file: str

    @property
    def link(self) -> str:
        return f"spec/{self.file}#{self.id.lower()}"

    @property
    def rfcs(self) -> tuple[str, ...]:
        return tuple(RFC_ID.findall(" ".join(self.sources)))

    @property
    def changes(self) -> tuple[tuple[str, int], ...]:
        """Each RFC change that the clause comes from, as the RFC's id and a number."""
        by_rfc = (source.split(" ", 1) for source in self.sources if RFC_ID.match(source))
        return tuple((rfc, int(n)) for rfc, rest in by_rfc for n in re.findall(r"\d+", rest))


@dataclass(frozen=True)
class Ruling:
    id: str
    title: str
    text: str
    clauses: tuple[str, ...]


@dataclass(frozen=True)
class Change:
    """One passage marked "Change" in an RFC, numbered from 1 in the order of the text."""

    rfc: str
    number: int
    subject: str
    clauses: tuple[str, ...]
    later: str


@dataclass(frozen=True)
class Citation:
    """A function or class that carries ``@implements``, with the lines that it spans."""

    clauses: tuple[str, ...]
    module: str
    name: str
    path: Path
    first_line: int
    last_line: int


def _text(file: str) -> str:
    return (bundled("spec") / file).read_text(encoding="utf-8")


@cache
def clauses() -> Mapping[str, Clause]:
    """All clauses by id, in the order in which the index lists their sections."""
    files = re.findall(r"^\| \[[^]]+\]\(([\w.]+)\) \| [A-Z]", _text("index.md"), re.MULTILINE)
    return {
        entry["id"]: Clause(
            entry["id"],
            entry["title"],
            entry["text"].strip(),
            tuple(" ".join(entry["cited"].split()).split("; ")),
            file,
        )
        for file in files
        for entry in ENTRY.finditer(_text(file))
    }


@cache
def rulings() -> Mapping[str, Ruling]:
    return {
        entry["id"]: Ruling(
            entry["id"],
            entry["title"],
            entry["text"].strip(),
            tuple(CLAUSE_ID.findall(entry["cited"])),
        )
        for entry in ENTRY.finditer(_text("rulings.md"))
    }


@cache
def concordance() -> tuple[Change, ...]:
    changes = []
    for section in _text("concordance.md").split("\n## ")[1:]:
        rfc = RFC_ID.findall(section)[0]
        for row in re.findall(r"^\| (\d+ \|.*)\|$", section, re.MULTILINE):
            number, subject, cited, later = (cell.strip() for cell in row.split("|"))
            changes.append(
                Change(rfc, int(number), subject, tuple(CLAUSE_ID.findall(cited)), later)
            )
    return tuple(changes)


@cache
def citations() -> tuple[Citation, ...]:
    """Every use of ``@implements`` in the package."""
    return tuple(
        citation
        for path in sorted(Path(__file__).parent.rglob("*.py"))
        for citation in _citations_in(ast.parse(path.read_text(encoding="utf-8")).body, path)
    )


def _citations_in(body: list[ast.stmt], path: Path, scope: str = "") -> Iterator[Citation]:
    module = ".".join(path.relative_to(Path(__file__).parent.parent).with_suffix("").parts)
    for node in body:
        if not isinstance(node, ast.FunctionDef | ast.ClassDef):
            continue
        for mark in node.decorator_list:
            if isinstance(mark, ast.Call) and ast.unparse(mark.func) == "implements":
                cited = tuple(map(ast.literal_eval, mark.args))
                lines = (node.decorator_list[0].lineno, node.end_lineno or node.lineno)
                yield Citation(cited, module, scope + node.name, path, *lines)
        yield from _citations_in(node.body, path, f"{scope}{node.name}.")
