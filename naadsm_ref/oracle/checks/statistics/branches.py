"""Exact probabilities for a tiny scenario, by running the kernel down every branch."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count, pairwise
from typing import TypeVar

import numpy as np

from naadsm_ref.arrays import Floats, Mask
from naadsm_ref.kernel.day import run
from naadsm_ref.kernel.machinery.draws import Draws, Names
from naadsm_ref.kernel.machinery.events import Event
from naadsm_ref.kernel.machinery.world import Setting
from naadsm_ref.scenario.model import Scenario
from naadsm_ref.scenario.sampling import Distribution

Value = TypeVar("Value")

# An option this unlikely is rounding error, or a Poisson tail that no engine will ever reach.
NEGLIGIBLE = 1e-14


@dataclass(frozen=True)
class Interest:
    """Which differences between runs the caller will look at. Others make no branches.

    Distances and proportions are continuous. `cuts` must list every value at which the effect
    of one changes; the samples between two cuts are then one branch. What is drawn on the
    `last_day` shows in no state, and the choice among `causes` of infection in few variables.
    """

    cuts: tuple[float, ...] = ()
    last_day: bool = True
    causes: bool = True


def branches(scenario: Scenario, interest: Interest) -> Iterator[tuple[float, list[Event]]]:
    """Each way that a run can go, with its probability."""
    setting = Setting(scenario)
    pending: list[tuple[int, ...]] = [()]
    while pending:
        draws = Branch(pending.pop(), interest, scenario.max_days)
        events = list(run(setting, draws))
        pending += draws.forks
        yield draws.probability, events


class Branch(Draws):
    """Follows a given path of options, then takes each first option and notes the others."""

    def __init__(self, path: Sequence[int], interest: Interest, max_days: int) -> None:
        self.probability = 1.0
        self.forks: list[tuple[int, ...]] = []
        self._path = list(path)
        self._depth = 0
        self._interest = interest
        self._max_days = max_days
        self._ranked: dict[tuple[int, str], dict[tuple[str, str], float]] = {}

    def _take(self, options: Sequence[tuple[Value, float]]) -> Value:
        options = [option for option in options if option[1] > NEGLIGIBLE]
        if len(options) == 1 or (self.day == self._max_days and not self._interest.last_day):
            return options[0][0]
        if self._depth == len(self._path):
            self.forks += [(*self._path, other) for other in range(1, len(options))]
            self._path.append(0)
        value, chance = options[self._path[self._depth]]
        self._depth += 1
        self.probability *= chance
        return value

    def happens(self, p: float, purpose: str, unit: str, other: str = "", n: int = 0) -> bool:
        return self._take([(True, p), (False, 1 - p)])

    def happen(self, p: Floats, purpose: str, unit: str, others: Names) -> Mask:
        return np.array([each > 0 and self.happens(each, purpose, unit) for each in p.tolist()])

    def choose(
        self, weights: Sequence[int], purpose: str, unit: str = "", other: str = "", n: int = 0
    ) -> int:
        if purpose == "cause" and not self._interest.causes:
            return 0
        return self._take([(index, weight / sum(weights)) for index, weight in enumerate(weights)])

    def uniform(self, purpose: str, unit: str = "", other: str = "", n: int = 0) -> float:
        """These are only ranked, so each order is a branch.

        A turn is ranked among its unit's (EXM-2), and a lot among those of other units (CAM-2).
        """
        rivals = unit if purpose.endswith(".turn") else purpose
        drawn = self._ranked.setdefault((self.day, rivals), {})
        if (purpose, unit) not in drawn:
            gaps = list(pairwise([0.0, *sorted(drawn.values()), 1.0]))
            drawn[purpose, unit] = sum(gaps[self.choose([1] * len(gaps), purpose)]) / 2
        return drawn[purpose, unit]

    def uniforms(self, purpose: str, unit: str, others: Names) -> Floats:
        """The kernel only ranks these, so each order is a branch."""
        total = len(others.ids)
        ranks = list(range(total))
        order = [ranks.pop(self.choose([1] * len(ranks), purpose)) for _ in range(total)]
        return np.array([(rank + 0.5) / total for rank in order])

    def amount(
        self, distribution: Distribution, purpose: str, unit: str, other: str = "", n: int = 0
    ) -> float:
        return self._take(_amounts(distribution, self._interest.cuts))

    def days(
        self,
        distribution: Distribution,
        negative_is_zero: bool,
        purpose: str,
        unit: str,
        other: str = "",
        n: int = 0,
    ) -> int:
        # Longer periods outlast the run alike, even if they began a whole run before day 1.
        return self._take(_durations(distribution, negative_is_zero, 2 * self._max_days))

    def poisson(self, mean: float, purpose: str, unit: str, other: str) -> int:
        options, term = [], math.exp(-mean)
        for number in count():
            if number > mean and term <= NEGLIGIBLE:
                break
            options.append((number, term))
            term *= mean / (number + 1)
        return self._take(options)


def _slices(
    distribution: Distribution, start: float, cuts: Sequence[float]
) -> Iterator[tuple[float, float]]:
    """The draws above `start`, split where the sample reaches a cut: each middle and share."""
    edges = [start, *(distribution.cdf(math.nextafter(cut, -math.inf)) for cut in cuts), 1]
    for low, high in pairwise(edges):
        if high - low > NEGLIGIBLE:
            yield (low + high) / 2, (high - low) / (1 - start)


@cache
def _amounts(distribution: Distribution, cuts: tuple[float, ...]) -> list[tuple[float, float]]:
    slices = _slices(distribution, distribution.chance_of_negative_amount, sorted(cuts))
    return [(distribution.amount(u), share) for u, share in slices]


@cache
def _durations(
    distribution: Distribution, negative_is_zero: bool, horizon: int
) -> list[tuple[int, float]]:
    start = 0 if negative_is_zero else distribution.chance_of_negative_days
    slices = _slices(distribution, start, [days + 0.5 for days in range(horizon)])
    return [(distribution.days(u, negative_is_zero), share) for u, share in slices]
