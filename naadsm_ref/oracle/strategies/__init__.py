"""Generated scenarios: small, valid and lively, for property tests and for the oracle's checks.

A scenario is built from a `Recipe`. Hypothesis chooses and shrinks the recipe, which is short,
and the hundreds of parameters follow from the recipe's seed. So generation is quick, and taking
out a unit or a feature leaves all else as it was.
"""

from collections.abc import Collection
from random import Random
from typing import TYPE_CHECKING

from naadsm_ref.oracle.features import FEATURES
from naadsm_ref.oracle.strategies.dice import Recipe
from naadsm_ref.oracle.strategies.whole import build
from naadsm_ref.scenario.model import Scenario

if TYPE_CHECKING:
    from hypothesis.strategies import DrawFn, SearchStrategy

__all__ = ["scenarios", "seeded_scenario", "seeded_scenarios"]

MAX_UNITS = 24
MAX_DAYS = 30


def scenarios(
    features: Collection[str] = FEATURES,
    edition: str = "rfc",
    *,
    max_units: int = MAX_UNITS,
    max_days: int = MAX_DAYS,
) -> "SearchStrategy[Scenario]":
    """A Hypothesis strategy of scenarios that need no feature but these."""
    from hypothesis import strategies as st

    mostly = st.sampled_from([False] + [True] * 7)

    @st.composite
    def recipes(draw: "DrawFn") -> Recipe:
        # The seed comes last, so that Hypothesis shrinks what matters before it tries others.
        return Recipe(
            days=draw(st.sampled_from([*range(1, max_days), *[max_days] * max_days])),
            features=frozenset(name for name in sorted(features) if draw(mostly)),
            units=tuple(n for n in range(max_units) if draw(mostly)) or (0,),
            types=draw(st.sampled_from([1, 2, 2, 3])),
            edition=edition,
            seed=draw(st.binary(min_size=2, max_size=2)).hex(),
        )

    return recipes().map(build)


def seeded_scenario(
    seed: int,
    number: int = 0,
    features: Collection[str] = FEATURES,
    edition: str = "rfc",
    *,
    max_units: int = MAX_UNITS,
    max_days: int = MAX_DAYS,
) -> Scenario:
    """The scenario of that number in the endless series that `seed` stands for."""
    random = Random(f"{seed}/{number}")
    recipe = Recipe(
        days=max_days,
        features=frozenset(name for name in sorted(features) if random.random() < 0.9),
        units=tuple(range(random.randint((2 * max_units + 2) // 3, max_units))),
        types=random.choice([1, 2, 2, 2, 3]),
        edition=edition,
        seed=f"{seed}/{number}",
    )
    return build(recipe)


def seeded_scenarios(
    count: int, seed: int, features: Collection[str] = FEATURES, edition: str = "rfc"
) -> list[Scenario]:
    """The first `count` scenarios of a series. Hypothesis is not needed for them."""
    return [seeded_scenario(seed, number, features, edition) for number in range(count)]
