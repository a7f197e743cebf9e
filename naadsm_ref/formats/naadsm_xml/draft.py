"""The scenario document while it is being gathered from NAADSM's modules."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any
from unicodedata import normalize

from naadsm_ref.formats.naadsm_xml.nodes import Node
from naadsm_ref.scenario.document import Document

Key = tuple[str, ...]

TYPE_ATTRIBUTES = ("production-type", "from-production-type", "to-production-type")


class Draft:
    """`edition` is the one to run under, and `dialect` the one that the file was written for."""

    def __init__(self, edition: str, dialect: str, types: Sequence[str]) -> None:
        self.edition = edition
        self.dialect = dialect
        self.type_names = list(types)
        self.zone_names: list[str] = []
        self.document: Document = {"production_types": {name: {} for name in types}}
        self.origins: dict[Key, Node] = {}
        # For each program, type and reason: the priority by the type at the centre of a ring.
        self.requests: dict[tuple[str, str, str], dict[str, tuple[int, Node]]] = {}
        self.recorders: dict[tuple[str, str], Node] = {}
        self.recording: dict[tuple[str, str], Document] = {}

    def types(self, module: Node, attribute: str = "production-type") -> list[str]:
        module.attribute("production-type-id")
        return names_in(module.attribute(attribute), self.type_names) or self.type_names

    def pairs(self, module: Node) -> Iterator[tuple[str, str]]:
        """Older files name only the type on the receiving end, as plain `production-type`."""
        is_old = not module.attribute("to-production-type") and module.tag.startswith("ring-")
        sources = self.types(module, "from-production-type")
        recipients = self.types(module, "production-type" if is_old else "to-production-type")
        return ((source, recipient) for source in sources for recipient in recipients)

    def zones(self, module: Node) -> list[str]:
        module.attribute("zone-id")
        names = names_in(module.attribute("zone"), self.zone_names)
        for name in names:
            if name not in self.zone_names:
                known = ", ".join(self.zone_names) or "the file has none"
                module.fault(f"there is no zone {name!r}", f"Name a <zone-model> ({known})")
        return names

    def get(self, *key: str) -> Any:
        value: Any = self.document
        for part in key:
            value = value.get(part) if value else None
        return value

    def of_type(self, name: str, *key: str) -> Any:
        return self.get("production_types", name, *key)

    def put(self, node: Node, key: Key, value: Any) -> None:
        """Modules may overlap, as long as they agree."""
        parent = self.document
        for part in key[:-1]:
            parent = parent.setdefault(part, {})
        first = self.origins.setdefault(key, node)
        if parent.setdefault(key[-1], value) != value:
            disagree(node, first, ".".join(key))

    def put_for(self, node: Node, name: str, key: Key, value: Any) -> None:
        self.put(node, ("production_types", name, *key), value)

    def request(self, module: Node, program: str, name: str, reason: str, centre: str = "") -> None:
        """Of two modules that ask for the same thing, the better placed is served."""
        child = module.required("priority")
        priority = (child.whole(), module)
        if priority[0] < 0:
            child.fault(f"{priority[0]} is no priority", "Number the priorities from 1")
        by_centre = self.requests.setdefault((program, name, reason), {})
        by_centre[centre] = min(by_centre.get(centre, priority), priority, key=lambda p: p[0])


def disagree(node: Node, first: Node, what: str) -> None:
    if not node.is_faulty:
        remedy = "Give both the same value, or remove one: a scenario holds only one"
        node.fault(f"this sets {what} differently from {first.place}", remedy)


def names_in(attribute: str, known: Sequence[str]) -> list[str]:
    """The names in a list, as they are `known` if only the letter case differs.

    Commas separate them, unless the whole is a known name that has a comma in it.
    """
    spellings = {_folded(name): name for name in known}
    parts = [attribute] if _folded(attribute) in spellings else attribute.split(",")
    names = [part.strip() for part in parts if part.strip()]
    return [name if name in known else spellings.get(_folded(name), name) for name in names]


def _folded(name: str) -> str:
    return normalize("NFC", name).casefold()


def given(module: Node, read: Callable[[Node], Any], tags: dict[str, str]) -> Document:
    """Those of the optional children `tags` that the module has, read and under our names."""
    return {key: read(child) for tag, key in tags.items() if (child := module.optional(tag))}
