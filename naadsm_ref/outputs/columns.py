"""The columns that a scenario's production types and zones give rise to, and their names."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from naadsm_ref.citations import implements
from naadsm_ref.outputs.breakdowns import Part
from naadsm_ref.outputs.families import FAMILIES, Family
from naadsm_ref.outputs.tallies import Cell


class Column(NamedTuple):
    """`given` holds the zone and the type in the name, as the scenario spells them."""

    name: str
    family: Family
    given: tuple[str, ...]
    cells: list[Cell]


class Layout:
    """`places` says, for each family, which columns each of its cells goes into."""

    def __init__(self, types: tuple[str, ...], zones: tuple[str, ...]) -> None:
        columns = [column for family in FAMILIES for column in _columns(family, types, zones)]
        self.names = _distinct_names(columns)
        self.position = {name: position for position, name in enumerate(self.names)}
        self.families = [column.family for column in columns]
        self.empty_row = [column.family.empty for column in columns]
        self.places: dict[Family, defaultdict[Cell, list[int]]] = {}
        for position, column in enumerate(columns):
            places = self.places.setdefault(column.family, defaultdict(list))
            for cell in column.cells:
                places[cell].append(position)


layout_of = lru_cache(maxsize=64)(Layout)


@implements("OUT-1")
def camel_case(name: str) -> str:
    """As NAADSM does it: spaces go, and a word's first letter is raised if it is from a to z."""
    words = re.split(r"\s+", name, flags=re.ASCII)
    return "".join(
        word.capitalize()[:1] + word[1:] if word[:1].isascii() else word for word in words
    )


def _columns(family: Family, types: tuple[str, ...], zones: tuple[str, ...]) -> Iterator[Column]:
    breakdown = family.breakdown
    parts: list[tuple[Part, tuple[str, ...]]] = [(part, ()) for part in breakdown.parts]
    if breakdown.by_zone:
        listed = zones if breakdown.with_background else zones[:-1]
        parts = [(part._replace(causes=listed), ()) for part in breakdown.parts]
        parts += [(Part(camel_case(zone), (zone,)), (zone,)) for zone in listed]
    for (word, causes, ending), given in parts:
        cells: list[Cell] = [(cause, name) for cause in causes for name in (None, *types)]
        yield Column(family.name + (word or breakdown.whole) + ending, family, given, cells)
        for name in types if breakdown.by_type else ():
            cells = [(cause, name) for cause in causes]
            label = family.name + word + camel_case(name) + ending
            yield Column(label, family, (*given, name), cells)


def _distinct_names(columns: list[Column]) -> tuple[str, ...]:
    """Where names would clash, each spells out its zone and type: ``detnUDeadD ('D')``."""
    uses = Counter(column.name for column in columns)
    return tuple(
        f"{name} ({', '.join(map(repr, given))})" if uses[name] > 1 and given else name
        for name, _, given, _ in columns
    )
