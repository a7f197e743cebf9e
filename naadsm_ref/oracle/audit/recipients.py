"""Where a shipment can go, and how likely each recipient is (CON-6 to CON-9)."""

from functools import cached_property

import numpy as np

from naadsm_ref.oracle.audit.history import History
from naadsm_ref.oracle.audit.land import TEN_METRES, Rows
from naadsm_ref.oracle.audit.laws import Law
from naadsm_ref.scenario.projection import Floats
from naadsm_ref.scenario.terms import ContactKind, State

ROUNDING = 1e-9


class Recipients:
    """The possible recipients of one source today, from the nearest to the furthest."""

    def __init__(self, history: History, source: int, kind: ContactKind, to: str, law: Law) -> None:
        self._history, self._source, self._kind, self._to, self._law = (
            history,
            source,
            kind,
            to,
            law,
        )

    @cached_property
    def _distances(self) -> Floats:
        return self._history.land.distances(self._source)

    @cached_property
    def _rows(self) -> Rows:
        history = self._history
        possible = history.land.of_type[self._to] & ~history.rows_in[State.DESTROYED]
        possible &= ~history.known_dead
        if self._kind is ContactKind.DIRECT:
            possible &= ~history.in_quarantine
        possible[self._source] = False
        rows = np.flatnonzero(possible)
        return rows[self._distances[rows].argsort()]

    def can_match(self, recipient: int, zone_rules_first: bool = False) -> bool:
        """Whether any distance that can be drawn makes this unit the best match, or ties it."""
        rows = self._rows
        if zone_rules_first:
            rows = rows[self._history.zones.open_to(self._source)[rows]]
        low, high = _spans(
            self._distances[rows], self._distances[[recipient]], TEN_METRES + ROUNDING
        )
        below = self._law.amount_below([low[0], high[0]])
        return bool(below[1] > below[0])

    @cached_property
    def _odds(self) -> tuple[Floats, float] | None:
        """Each recipient's chance and that of a drop, or None if rounding could change them."""
        rows = self._rows
        if not len(rows):
            return np.zeros(0), 1
        distances = self._distances[rows]
        low, high = _spans(distances, distances, TEN_METRES)
        # Between two neighbouring edges, the same units tie.
        edges = np.unique(np.concatenate((low, high)))
        before, after = self._law.amount_below([edges - ROUNDING, edges + ROUNDING])
        if (after - before).max() > 1e-6 or (abs(np.diff(distances) - TEN_METRES) < ROUNDING).any():
            return None
        first, beyond = edges.searchsorted(low), edges.searchsorted(high)
        sizes = self._history.land.sizes[rows] * self._history.zones.open_to(self._source)[rows]
        changes = np.bincount(first, sizes, len(edges)) - np.bincount(beyond, sizes, len(edges))
        animals, chances = changes.cumsum()[:-1], np.maximum(np.diff(after), 0)
        per_animal = np.concatenate(
            ([0], np.cumsum(chances * (animals > 0) / np.maximum(animals, 1)))
        )
        dropped = float(chances[animals == 0].sum()) if per_animal[-1] else 1
        return sizes * (per_animal[beyond] - per_animal[first]), dropped

    @property
    def chance_of_delivery(self) -> float | None:
        return None if self._odds is None else 1 - self._odds[1]

    def ranking(self, recipient: int) -> tuple[tuple[Floats, int], tuple[Floats, int]] | None:
        """The chances and the recipient's place: among distances, then by size among its ties."""
        if self._odds is None or recipient not in self._rows:
            return None
        rows, chances = self._rows, self._odds[0]
        gaps = np.diff(self._distances[rows], prepend=-np.inf)
        distance = np.cumsum(gaps > TEN_METRES) - 1
        own = int(distance[rows == recipient][0])
        tied = np.flatnonzero(distance == own)
        tied = tied[self._history.land.sizes[rows[tied]].argsort(kind="stable")]
        if not chances[rows == recipient][0]:
            return None
        by_distance = np.asarray(np.bincount(distance, chances), float)
        return (by_distance, own), (chances[tied], rows[tied].tolist().index(recipient))


def _spans(rivals: Floats, distances: Floats, tolerance: float) -> tuple[Floats, Floats]:
    """The drawn distances for which a unit's gap is within `tolerance` of every rival's.

    Only the nearest rival on each side that is more than the tolerance away can beat it.
    """
    padded = np.concatenate(([-np.inf], rivals, [np.inf]))
    nearer = padded[rivals.searchsorted(distances - tolerance)]
    further = padded[rivals.searchsorted(distances + tolerance, "right") + 1]
    return (distances + nearer - tolerance) / 2, (distances + further + tolerance) / 2
