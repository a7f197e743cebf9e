"""Generated scenarios: small, valid and lively, for property tests and for the oracle's checks.

A scenario is built from a `Recipe`. Hypothesis chooses and shrinks the recipe, which is short,
and the hundreds of parameters follow from the recipe's seed. So generation is quick, and taking
out a unit or a feature leaves all else as it was.
"""

from collections.abc import Collection
from itertools import compress
from typing import TYPE_CHECKING

from naadsm_ref.engines.features import FEATURES
from naadsm_ref.oracle.scenarios.recipe import Recipe, seeded_recipe
from naadsm_ref.oracle.scenarios.whole import build
from naadsm_ref.scenario.editions import first_revision
from naadsm_ref.scenario.model import Scenario

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = ["scenarios", "seeded_scenario"]

MAX_UNITS = 24
MAX_DAYS = 30
SEED_BYTES = 2
# A feature or unit whose byte is below this is left out: one in eight at first, all in the end.
LEFT_OUT = 32


def scenarios(
    features: Collection[str] = FEATURES,
    edition: str = "rfc",
    revision: int | None = None,
    *,
    max_units: int = MAX_UNITS,
    max_days: int = MAX_DAYS,
) -> "SearchStrategy[Scenario]":
    """A Hypothesis strategy of scenarios that need no feature but these."""
    from hypothesis import strategies as st

    names = sorted(features)

    def decoded(code: bytes) -> Scenario:
        days, types, *flags = code[:-SEED_BYTES]
        kept = [flag >= LEFT_OUT for flag in flags]
        recipe = Recipe(
            days=min(max_days, 1 + days * max_days // 128),
            types=(1, 2, 2, 3)[types // 64],
            features=frozenset(compress(names, kept)),
            units=tuple(compress(range(max_units), kept[len(names) :])) or (0,),
            edition=edition,
            revision=first_revision(edition) if revision is None else revision,
            seed=code[-SEED_BYTES:].hex(),
        )
        return build(recipe)

    # Given many small draws, Hypothesis would spend most examples on copying one to another, and
    # try one seed over and over. A string of bytes is a single draw, and shrinks byte by byte.
    size = 2 + len(names) + max_units + SEED_BYTES
    return st.binary(min_size=size, max_size=size).map(decoded)


def seeded_scenario(
    seed: int,
    number: int = 0,
    features: Collection[str] = FEATURES,
    edition: str = "rfc",
    revision: int | None = None,
    *,
    max_units: int = MAX_UNITS,
    max_days: int = MAX_DAYS,
) -> Scenario:
    """The scenario of that number in the endless series that `seed` stands for."""
    revision = first_revision(edition) if revision is None else revision
    return build(
        seeded_recipe(f"{seed}/{number}", features, edition, revision, max_units, max_days)
    )
