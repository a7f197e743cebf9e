"""Recipes, and the numbers, charts and distributions that follow from their seeds."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from random import Random
from typing import TypeVar, cast

from naadsm_ref.scenario import distributions as of
from naadsm_ref.scenario.charts import Chart
from naadsm_ref.scenario.sampling import Distribution

Option = TypeVar("Option")
TYPE_NAMES = ("Cattle", "Swine", "Goats")
WINDS = ((0.0, 360.0), (0.0, 360.0), (20.0, 200.0), (300.0, 100.0), (90.0, 270.0), (70.0, 70.0))


@dataclass(frozen=True)
class Recipe:
    """`units` are numbers, each of which stands for the same unit whichever others there are.

    A `rough` one has the numbers of a real study, which are seldom round or small. A `sparse` one
    leaves out more of what is usual, and has more of what is rare.
    """

    seed: str
    features: frozenset[str]
    units: tuple[int, ...]
    types: int
    days: int
    edition: str
    revision: int = 1
    rough: bool = False
    sparse: bool = False

    @property
    def type_names(self) -> tuple[str, ...]:
        return TYPE_NAMES[: self.types]

    def uses(self, *features: str) -> bool:
        return self.features.issuperset(features)

    def rng(self, *topic: object) -> "Rng":
        """Each topic has its own generator, so that leaving one out changes no other."""
        rng = (RoughRng if self.rough else Rng)(f"{self.seed}/" + "/".join(map(str, topic)))
        rng.is_even = self.sparse
        return rng


def seeded_recipe(
    seed: str, features: Collection[str], edition: str, revision: int, max_units: int, days: int
) -> Recipe:
    random = Random(seed)
    return Recipe(
        days=days,
        features=frozenset(name for name in sorted(features) if random.random() < 0.9),
        units=tuple(range(random.randint((2 * max_units + 2) // 3, max_units))),
        types=random.choice([1, 2, 2, 2, 3]),
        edition=edition,
        revision=revision,
        seed=seed,
    )


class Rng(Random):
    is_even = False

    def chance(self, probability: float) -> bool:
        """One that `is_even` goes half of the way to even odds."""
        return self.random() < ((probability + 0.5) / 2 if self.is_even else probability)

    def pick(self, *options: Option) -> Option:
        return self.choice(options)

    def some(self, options: Sequence[Option], share: float) -> list[Option]:
        return [option for option in options if self.chance(share)]

    def shuffled(self, options: Sequence[Option]) -> tuple[Option, ...]:
        return tuple(self.sample(options, len(options)))

    def probability(self) -> float:
        return self.pick(0.0, 0.15, 0.3, 0.3, 0.5, 0.5, 0.7, 0.7, 0.85, 0.85, 1.0, 1.0)

    def chart(self, *heights: float) -> Chart:
        """A chart over a few days, through some of these heights."""
        if self.chance(0.35):
            return Chart.constant(self.choice(heights))
        days = sorted(self.sample((0, 1, 2, 3, 4, 6, 8), self.pick(2, 2, 3)))
        return Chart(tuple((float(day), self.choice(heights)) for day in days))

    def days(self, *typical: int) -> Distribution:
        """A duration near one of these."""
        days = self.choice(typical)
        return of.Point(float(days)) if days == 0 or self.chance(0.4) else self.around(days)

    def around(self, mean: int) -> Distribution:
        """A distribution with about this mean. Those that are slow to sample come up seldom."""
        return self.choice(_plain(mean) if self.chance(0.85) else _special(mean))

    def wind(self) -> tuple[float, float]:
        return self.choice(WINDS)

    def prevalence(self) -> Chart:
        return Chart(((0.0, self.pick(0.0, 0.13)), (3.0, self.pick(0.57, 1.0)), (7.0, 0.21)))


class RoughRng(Rng):
    """Its fractions miss the steps of any table, and its charts and periods run for weeks."""

    def pick(self, *options: Option) -> Option:
        option = self.choice(options)
        if isinstance(option, float) and option != 1:
            return cast(Option, round(option * self.uniform(0.8, 1), 9))
        return option

    def chart(self, *heights: float) -> Chart:
        days = sorted(round(self.uniform(0, 30), 2) for _ in range(self.randint(2, 9)))
        return Chart(tuple((day, self.pick(0.0, *heights, *heights)) for day in days))

    def days(self, *typical: int) -> Distribution:
        return super().days(*(days * self.randint(1, 4) for days in typical))

    def wind(self) -> tuple[float, float]:
        if self.chance(0.4):
            return WINDS[0]
        start = round(self.uniform(0, 360), 2)
        return start, round((start + 360 * self.random() ** 1.5) % 360, 2)

    def prevalence(self) -> Chart:
        days = sorted(self.sample(range(2, 99), self.pick(3, 9, 40)))
        return Chart(tuple((float(day), round(self.random(), 6)) for day in days))


def _plain(mean: int) -> tuple[Distribution, ...]:
    m = float(mean)
    return (
        of.Uniform(0.0, 2 * m),
        of.Uniform(-m, 2.25 * m),
        of.Triangular(0.0, 0.75 * m, 2.25 * m),
        of.Gaussian(m, 0.75 * m),
        of.Weibull(1.5, m),
        of.Exponential(m),
        of.Logistic(m, 0.375 * m),
        of.Loglogistic(0.25, m, 4.0),
        of.DiscreteUniform(mean // 2, mean + 2),
        of.Piecewise(((0.0, 0.0), (0.5 * m, 0.75 / m), (m, 0.5 / m), (3 * m, 0.0))),
        of.Histogram(((0.0, m, 3.0), (m, 2.25 * m, 2.0))),
    )


def _special(mean: int) -> tuple[Distribution, ...]:
    m = float(mean)
    return (
        of.InverseGaussian(m, 3 * m),
        of.Beta(2.0, 3.0, 0.0, 2.5 * m),
        of.BetaPert(0.0, 0.75 * m, 3 * m),
        of.Gamma(2.5, 0.375 * m),
        of.Pearson5(4.0, 3 * m),
        of.Lognormal(0.25 * min(m, 8), 0.5),
        of.Pareto(3.0, 0.75 * m),
        of.Bernoulli(0.7),
        of.Poisson(m),
        of.Binomial(2 * mean + 1, 0.45),
        of.NegativeBinomial(2 * m, 0.65),
        of.Hypergeometric(2 * mean, 3 * mean, 5 * mean + 1),
    )
