"""A spatial index over the units of one production type.

The cost of a question depends on how many units lie near the answer, not on how many exist.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Container, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from naadsm_ref.kernel.geometry import TOLERANCE, Place, distances
from naadsm_ref.scenario.projection import Floats

Rows = NDArray[np.intp]

UNITS_IN_A_NEIGHBOURHOOD = 400
NEIGHBOURHOODS_KEPT = 1024


class Band(NamedTuple):
    """All units from `near` to `far` km away from some place, nearest first."""

    near: float
    far: float
    distances: Sequence[float]
    rows: Sequence[int]


class Neighbours:
    """Units are sorted into west-to-east strips, so that a ring cuts out a few runs of them."""

    def __init__(self, rows: Rows, x: Floats, y: Floats) -> None:
        self._west, self._south = float(x.min()), float(y.min())
        self._width, self._height = float(np.ptp(x)) + 1, float(np.ptp(y)) + 1
        self._spacing = math.sqrt(self._width * self._height / len(rows))
        self._strip_height = 4 * self._spacing
        along = (y - self._south) // self._strip_height * self._width + (x - self._west)
        order = np.argsort(along)
        self._along, self._rows, self._x, self._y = along[order], rows[order], x[order], y[order]
        self._nearby = self._spacing * math.sqrt(UNITS_IN_A_NEIGHBOURHOOD / math.pi)
        if len(rows) <= UNITS_IN_A_NEIGHBOURHOOD:
            self._nearby = math.inf
        self._neighbourhood = lru_cache(NEIGHBOURHOODS_KEPT)(
            lambda place: self._band(place, 0, self._nearby)
        )

    def within(self, place: Place, radius: float) -> Sequence[int]:
        """The rows of the units that are at most `radius` away."""
        near = radius <= self._nearby
        band = self._neighbourhood(place) if near else self._band(place, 0, radius)
        return band.rows[: bisect_right(band.distances, radius)]

    def closest_to(
        self, distance: float, place: Place, itself: int, barred: Container[int]
    ) -> list[int]:
        """The rows of the units whose distance from the place best matches `distance`."""
        if distance <= self._nearby:
            rows = _best_matches(self._neighbourhood(place), distance, itself, barred)
            if rows is not None:
                return rows
        # Past the edge of the map, a longer distance ranks the units just the same.
        distance = min(distance, self._farthest(place))
        margin = self._spacing / 2 + TOLERANCE
        while True:
            band = self._band(place, distance - margin, distance + margin)
            rows = _best_matches(band, distance, itself, barred)
            if rows is not None:
                return rows
            margin *= 4

    def _farthest(self, place: Place) -> float:
        x, y = place[0] - self._west, place[1] - self._south
        return math.hypot(max(x, self._width - x), max(y, self._height - y))

    def _band(self, place: Place, near: float, far: float) -> Band:
        near = near if near > 0 else -math.inf
        far = far if far < self._farthest(place) else math.inf
        picked = self._candidates(place, near, far) if far < math.inf else slice(None)
        away = distances(place, self._x[picked], self._y[picked])
        kept = np.flatnonzero((away >= near) & (away <= far))
        kept = kept[away[kept].argsort()]
        # Memory views hand out plain Python numbers much faster than arrays do.
        return Band(near, far, away[kept].data, self._rows[picked][kept].data)

    def _candidates(self, place: Place, near: float, far: float) -> Rows:
        """Where the runs of units lie that may be in the band: two runs in each strip."""
        x, y, height = place[0] - self._west, place[1] - self._south, self._strip_height
        near, far = max(0, near - TOLERANCE), far + TOLERANCE
        strips = np.arange(max(0, y - far) // height, min(self._height, y + far) // height + 1)
        offset = np.abs((strips + 0.5) * height - y)
        outer = np.sqrt(np.maximum(far**2 - np.maximum(offset - height / 2, 0) ** 2, 0))
        inner = np.sqrt(np.maximum(near**2 - (offset + height / 2) ** 2, 0))
        edges = (x + np.array([-outer, inner, -inner, outer])).clip(0, self._width - 0.5)
        starts, ends = self._along.searchsorted(edges + strips * self._width).reshape(2, -1)
        lengths = ends - starts
        totals = lengths.cumsum()
        picked: Rows = np.arange(lengths.sum()) + (ends - totals).repeat(lengths)
        return picked


def _best_matches(
    band: Band, distance: float, itself: int, barred: Container[int]
) -> list[int] | None:
    """Walk outwards from `distance`. None means that a match could lie outside the band."""
    near, far, away, rows = band
    above = bisect_left(away, distance)
    below = above - 1
    matches: list[int] = []
    widest_gap = math.inf
    while below >= 0 or above < len(rows):
        gap_below = distance - away[below] if below >= 0 else math.inf
        gap_above = away[above] - distance if above < len(rows) else math.inf
        if gap_below < gap_above:
            gap, row, below = gap_below, rows[below], below - 1
        else:
            gap, row, above = gap_above, rows[above], above + 1
        if gap > widest_gap:
            break
        if row != itself and row not in barred:
            widest_gap = widest_gap if matches else gap + TOLERANCE
            matches.append(row)
    return matches if near <= distance - widest_gap and distance + widest_gap <= far else None
