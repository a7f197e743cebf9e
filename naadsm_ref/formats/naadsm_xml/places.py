"""From a place in a scenario document back to the element that it was read from."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from naadsm_ref.errors import Problem
from naadsm_ref.formats.naadsm_xml import vocabulary
from naadsm_ref.formats.naadsm_xml.draft import Draft
from naadsm_ref.formats.naadsm_xml.nodes import Node

STEP = re.compile(r"""\['(.*?)'\]|\["(.*?)"\]|([\w-]+)""")

# Each tag with our name for it, where that is more than a change of hyphens to underscores.
NAMES = (
    *vocabulary.PERIODS.items(),
    *vocabulary.PREVALENCES.items(),
    *vocabulary.INVERSE_DISTANCE.items(),
    *vocabulary.COSTS.items(),
    *(pair for names in vocabulary.DISTRIBUTIONS.values() for pair in names.items()),
    *((tag, key) for key, tags in vocabulary.DETECTION_CHARTS.items() for tag in tags),
    ("detection-multiplier", "exam_multiplier"),
    ("fixed-movement-rate", "rate"),
    ("immunity-period", "immunity"),
    ("max-spread", "max_distance"),
    ("min-time-between-vaccinations", "min_interval"),
    ("movement-proportion", "proportion_shipped"),
    ("movement-rate", "rate"),
    ("prob-infect", "probability"),
    ("prob-spread-1km", "probability"),
    ("proportion-of-units-vaccinated", "proportion"),
    ("radius", "ring"),
    ("time-between-vaccinations", "interval"),
    ("trace-delay", "delay"),
    ("trace-period", "period"),
    ("trace-success", "success"),
)


def relocated(problems: Iterable[Problem], draft: Draft) -> list[Problem]:
    """A module that covers many types has its fault reported once."""
    moved = (replace(problem, place=_element_of(problem.place, draft)) for problem in problems)
    return list(dict.fromkeys(moved))


def _element_of(place: str, draft: Draft) -> str:
    steps = tuple("".join(groups) for groups in STEP.findall(place))
    known = [steps[:length] for length in range(len(steps), 0, -1)]
    origin = next((key for key in known if key in draft.origins), None)
    if origin is None:
        return place
    node = draft.origins[origin]
    for step in steps:
        tags = {step.replace("_", "-"), *(tag for tag, key in NAMES if key == step)}
        node = next((part for part in _parts(node) if part.tag in tags), node)
    return node.place


def _parts(node: Node) -> Iterator[Node]:
    """A module's children, or a distribution's parameters however they are wrapped."""
    yield from node.children
    if not node.tag.endswith("-model"):
        for child in node.children:
            yield from _parts(child)
