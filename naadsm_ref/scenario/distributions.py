"""NAADSM's 23 distributions.

SciPy takes long to import, so only the distributions that need it load it.
"""

import math
from abc import abstractmethod
from bisect import bisect_left
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from itertools import accumulate, pairwise
from statistics import NormalDist
from typing import Any

from naadsm_ref.citations import implements
from naadsm_ref.scenario.sampling import Distribution, bisect

_normal_quantile = NormalDist().inv_cdf

# Rounding can leave a computed CDF just short of 1 for ever.
NEARLY_ONE = 1 - 1e-14


@cache
def _scipy(module: str) -> Any:
    return import_module(f"scipy.{module}")


@dataclass(frozen=True)
class Point(Distribution):
    name = "point"
    value: float

    def quantile(self, u: float) -> float:
        return self.value


@dataclass(frozen=True)
class Uniform(Distribution):
    name = "uniform"
    min: float
    max: float

    def quantile(self, u: float) -> float:
        return self.min + u * (self.max - self.min)


@dataclass(frozen=True)
class Triangular(Distribution):
    name = "triangular"
    min: float
    mode: float
    max: float

    def quantile(self, u: float) -> float:
        width = self.max - self.min
        if u * width <= self.mode - self.min:
            return self.min + math.sqrt(u * width * (self.mode - self.min))
        return self.max - math.sqrt((1 - u) * width * (self.max - self.mode))


@dataclass(frozen=True)
class Gaussian(Distribution):
    name = "gaussian"
    mean: float
    stddev: float

    def quantile(self, u: float) -> float:
        return self.mean + self.stddev * _normal_quantile(u)


@dataclass(frozen=True)
class InverseGaussian(Distribution):
    name = "inverse-gaussian"
    mean: float
    shape: float

    def cdf(self, x: float) -> float:
        if x <= 0:
            return 0.0
        special, root = _scipy("special"), math.sqrt(self.shape / x)
        reflected = 2 * self.shape / self.mean + special.log_ndtr(-root * (x / self.mean + 1))
        return float(special.ndtr(root * (x / self.mean - 1))) + math.exp(reflected)

    def quantile(self, u: float) -> float:
        # SciPy's own quantile function gives wrong answers in the tails of this distribution.
        u = min(u, NEARLY_ONE)
        enough = self.mean
        while self.cdf(enough) < u:
            enough *= 2
        return bisect(lambda x: self.cdf(x) < u, 0, enough)


@dataclass(frozen=True)
class Beta(Distribution):
    name = "beta"
    alpha: float
    beta: float
    min: float
    max: float

    def quantile(self, u: float) -> float:
        fraction = float(_scipy("special").betaincinv(self.alpha, self.beta, u))
        return self.min + fraction * (self.max - self.min)


@dataclass(frozen=True)
class BetaPert(Distribution):
    name = "beta-pert"
    min: float
    mode: float
    max: float

    def quantile(self, u: float) -> float:
        if self.min == self.max:
            return self.mode
        peak = (self.mode - self.min) / (self.max - self.min)
        return Beta(1 + 4 * peak, 5 - 4 * peak, self.min, self.max).quantile(u)


@dataclass(frozen=True)
class Gamma(Distribution):
    name = "gamma"
    shape: float
    scale: float

    def quantile(self, u: float) -> float:
        return self.scale * float(_scipy("special").gammaincinv(self.shape, u))


@dataclass(frozen=True)
class Weibull(Distribution):
    name = "weibull"
    shape: float
    scale: float

    def quantile(self, u: float) -> float:
        return self.scale * math.pow(-math.log1p(-u), 1 / self.shape)


@dataclass(frozen=True)
class Pearson5(Distribution):
    name = "pearson5"
    shape: float
    scale: float

    def quantile(self, u: float) -> float:
        return self.scale / float(_scipy("special").gammainccinv(self.shape, u))


@dataclass(frozen=True)
class Exponential(Distribution):
    name = "exponential"
    mean: float

    def quantile(self, u: float) -> float:
        return -self.mean * math.log1p(-u)


@dataclass(frozen=True)
class Logistic(Distribution):
    name = "logistic"
    location: float
    scale: float

    def quantile(self, u: float) -> float:
        return self.location + self.scale * math.log(u / (1 - u))


@dataclass(frozen=True)
class Loglogistic(Distribution):
    name = "loglogistic"
    location: float
    scale: float
    shape: float

    def quantile(self, u: float) -> float:
        return self.location + self.scale * math.pow(u / (1 - u), 1 / self.shape)


@dataclass(frozen=True)
class Lognormal(Distribution):
    """`zeta` and `sigma` describe the logarithm, not the quantity itself."""

    name = "lognormal"
    zeta: float
    sigma: float

    def quantile(self, u: float) -> float:
        return math.exp(self.zeta + self.sigma * _normal_quantile(u))


@dataclass(frozen=True)
class Pareto(Distribution):
    name = "pareto"
    shape: float
    min: float

    def quantile(self, u: float) -> float:
        return self.min * math.pow(1 - u, -1 / self.shape)


@dataclass(frozen=True)
class Bernoulli(Distribution):
    name = "bernoulli"
    p: float

    def quantile(self, u: float) -> float:
        return float(u > 1 - self.p)


@dataclass(frozen=True)
class DiscreteUniform(Distribution):
    name = "discrete-uniform"
    min: int
    max: int

    def quantile(self, u: float) -> float:
        return self.min + math.ceil(u * (self.max - self.min + 1)) - 1


class _Counted(Distribution):
    """A distribution over 0, 1, 2, ..., whose quantiles are found by bisection."""

    @abstractmethod
    def _at_most(self, count: int) -> float:
        """P(X <= count)."""

    def quantile(self, u: float) -> float:
        u = min(u, NEARLY_ONE)
        enough = 1
        while self._at_most(enough) < u:
            enough *= 2
        return bisect_left(range(enough), u, key=self._at_most)


@dataclass(frozen=True)
class Poisson(_Counted):
    name = "poisson"
    mean: float

    def _at_most(self, count: int) -> float:
        return float(_scipy("special").pdtr(count, self.mean))


@dataclass(frozen=True)
class Binomial(_Counted):
    name = "binomial"
    trials: int
    p: float

    def _at_most(self, count: int) -> float:
        return float(_scipy("special").bdtr(min(count, self.trials), self.trials, self.p))


@dataclass(frozen=True)
class NegativeBinomial(_Counted):
    """The number of failures before so many successes."""

    name = "negative-binomial"
    successes: float
    p: float

    def _at_most(self, count: int) -> float:
        return float(_scipy("special").betainc(self.successes, count + 1, self.p))


@dataclass(frozen=True)
class Hypergeometric(_Counted):
    name = "hypergeometric"
    drawn: int
    marked: int
    total: int

    def _at_most(self, count: int) -> float:
        return float(_scipy("stats").hypergeom.cdf(count, self.total, self.marked, self.drawn))


class _Pieced(Distribution):
    """A distribution made of pieces that lie side by side, each with its own weight."""

    @abstractmethod
    def _weights(self) -> list[float]: ...

    @cached_property
    def _weight_before(self) -> list[float]:
        return list(accumulate(self._weights(), initial=0.0))

    def _locate(self, u: float) -> tuple[int, float]:
        """The piece that holds the quantile, and the share of its weight that lies below."""
        before = self._weight_before
        weight = u * before[-1]
        piece = bisect_left(before, weight) - 1
        return piece, (weight - before[piece]) / (before[piece + 1] - before[piece])


@dataclass(frozen=True)
class Piecewise(_Pieced):
    """A density drawn with straight lines through (x, height) points."""

    name = "piecewise"
    points: tuple[tuple[float, float], ...]

    def _weights(self) -> list[float]:
        return [(x1 - x0) * (y0 + y1) / 2 for (x0, y0), (x1, y1) in pairwise(self.points)]

    def quantile(self, u: float) -> float:
        piece, share = self._locate(u)
        (x0, y0), (x1, y1) = self.points[piece], self.points[piece + 1]
        height = math.sqrt((1 - share) * y0**2 + share * y1**2)
        return x0 + (x1 - x0) * share * (y0 + y1) / (y0 + height)


@dataclass(frozen=True)
class Histogram(_Pieced):
    """Bins given as (from, to, weight), each uniform within itself."""

    name = "histogram"
    bins: tuple[tuple[float, float, float], ...]

    def _weights(self) -> list[float]:
        return [weight for _, _, weight in self.bins]

    def quantile(self, u: float) -> float:
        piece, share = self._locate(u)
        start, end, _ = self.bins[piece]
        return start + share * (end - start)


@implements("NUM-2")
def distributions_by_name() -> dict[str, type[Distribution]]:
    kinds: tuple[type[Distribution], ...] = (
        Bernoulli, Beta, BetaPert, Binomial, DiscreteUniform, Exponential, Gamma, Gaussian,
        Histogram, Hypergeometric, InverseGaussian, Logistic, Loglogistic, Lognormal,
        NegativeBinomial, Pareto, Pearson5, Piecewise, Point, Poisson, Triangular, Uniform,
        Weibull,
    )  # fmt: skip
    return {kind.name: kind for kind in kinds}
