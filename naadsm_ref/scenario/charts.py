"""Charts: one quantity given against another by a list of points."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property

from naadsm_ref.citations import implements


@dataclass(frozen=True)
class Chart:
    points: tuple[tuple[float, float], ...]

    @classmethod
    def constant(cls, y: float) -> "Chart":
        return cls(((0.0, y),))

    @cached_property
    def _xs(self) -> list[float]:
        return [x for x, _ in self.points]

    @implements("NUM-1")
    def at(self, x: float) -> float:
        """Straight lines join the points, and the end values hold beyond them."""
        after = bisect_right(self._xs, x)
        if after == len(self.points):
            return self.points[-1][1]
        if after == 0:
            return self.points[0][1]
        (x0, y0), (x1, y1) = self.points[after - 1], self.points[after]
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0)

    def at_fraction(self, fraction: float) -> float:
        """Read the chart as if it were stretched to run from 0 to 1."""
        first, last = self._xs[0], self._xs[-1]
        return self.at(first + fraction * (last - first))

    def is_positive_from(self, x: float) -> bool:
        """Whether the chart is above zero anywhere at or after `x`."""
        return self.at(x) > 0 or any(y > 0 for later, y in self.points if later > x)
