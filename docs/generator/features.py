"""The feature files as they are written: an outline is one scenario, with its examples."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from gherkin.parser import Parser

from naadsm_ref.bundle import bundled
from naadsm_ref.specification import CLAUSE_ID

Node = Mapping[str, Any]


@dataclass(frozen=True)
class Scenario:
    """`steps` and `examples` are nodes of Gherkin's syntax tree."""

    file: str
    line: int
    name: str
    tags: Sequence[str]
    remarks: str
    steps: Sequence[Node]
    examples: Sequence[Node]

    @property
    def clauses(self) -> list[str]:
        return [tag for tag in self.tags if CLAUSE_ID.fullmatch(tag)]

    @property
    def anchor(self) -> str:
        return "scenario-" + re.sub(r"[^a-z0-9]+", "-", self.name.lower()).strip("-")


@dataclass(frozen=True)
class Feature:
    file: str
    name: str
    description: str
    background: Sequence[Node]
    scenarios: Sequence[Scenario]


@cache
def features() -> tuple[Feature, ...]:
    return tuple(map(_read, sorted(bundled("features").rglob("*.feature"))))


def _read(path: Path) -> Feature:
    file = path.relative_to(bundled("features")).as_posix()
    document: Any = Parser().parse(path.read_text(encoding="utf-8"))
    feature, children = document["feature"], document["feature"]["children"]
    backgrounds = [child["background"] for child in children if "background" in child]
    nodes = [child["scenario"] for child in children if "background" not in child]
    lines = [node["location"]["line"] for node in nodes]

    def scenario(node: Node, first: int, end: float) -> Scenario:
        tagged = (node, *node["examples"], feature)
        tags = {tag["name"].removeprefix("@"): None for each in tagged for tag in each["tags"]}
        comments = [c["text"] for c in document["comments"] if first < c["location"]["line"] < end]
        remarks = " ".join([node["description"], *(text.lstrip(" #") for text in comments)]).strip()
        return Scenario(
            file, first, node["name"], [*tags], remarks, node["steps"], node["examples"]
        )

    return Feature(
        file,
        feature["name"],
        " ".join(feature["description"].split()),
        [step for background in backgrounds for step in background["steps"]],
        list(map(scenario, nodes, lines, [*lines[1:], float("inf")])),
    )
