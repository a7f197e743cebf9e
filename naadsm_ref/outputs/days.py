"""A run's events, sorted into days."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeVar

from naadsm_ref.kernel.events import Event

Kind = TypeVar("Kind", bound=Event)


class Day:
    """One day's events by kind, so that the order in which they were logged cannot matter."""

    __slots__ = ("by_kind", "is_last", "number")

    def __init__(self, number: int) -> None:
        self.number = number
        self.is_last = False
        self.by_kind: defaultdict[type[Event], list[Any]] = defaultdict(list)

    def of(self, kind: type[Kind]) -> Sequence[Kind]:
        return self.by_kind.get(kind, ())


def days_of(events: Iterable[Event]) -> Iterator[Day]:
    """Every day from the first to the last, quiet ones too. Day 1 takes in what went before."""
    day = Day(1)
    for event in events:
        while event.day > day.number:
            yield day
            day = Day(day.number + 1)
        day.by_kind[type(event)].append(event)
    day.is_last = True
    yield day
