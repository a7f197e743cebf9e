"""The outbreaks that are replayed beside the small ones: larger, rougher and sparser."""

from collections.abc import Collection
from dataclasses import replace
from itertools import islice
from random import Random

from naadsm_ref.kernel import day
from naadsm_ref.kernel.machinery.draws import NamedDraws
from naadsm_ref.kernel.machinery.world import Setting
from naadsm_ref.oracle.scenarios import seeded_scenario
from naadsm_ref.oracle.scenarios.recipe import seeded_recipe
from naadsm_ref.oracle.scenarios.whole import build
from naadsm_ref.scenario.model import Scenario
from naadsm_ref.scenario.population import Population

CANDIDATES = 3
DAYS, ROUGH_DAYS = 25, 60
EVENTS_AT_MOST = 5000
# Engines, the kernel among them, often search a type's units in another way when they are many.
MANY = 450
SPREAD = ("contact", "contact", "contact", "airborne-1.2", "airborne-2.0", "local-area")
# The others are in half of the sparse outbreaks. These bring little with them, or much needs them.
USUALLY_KEPT = ("detection", "delays", "early-stop", "full-length")


def outbreak(
    seed: int,
    number: int,
    features: Collection[str],
    edition: str,
    revision: int = 1,
    *,
    crowded: bool = False,
) -> Scenario:
    """Hundreds of units, so that queues grow long and zones merge. `crowded` gives one type."""
    units = MANY * 3 // 2 if crowded else 240
    # With contacts from every unit there would be little time for anything else.
    features = set(features) - {"uninfected-contacts", "early-stop"}
    candidates = [
        seeded_scenario(seed, -1 - n, features, edition, revision, max_units=units, max_days=DAYS)
        for n in range(number * CANDIDATES, (number + 1) * CANDIDATES)
    ]
    previews = [_preview(_of_one_type(each) if crowded else each, seed) for each in candidates]
    return max(previews, key=lambda preview: preview[0])[1]


def rough_outbreak(
    seed: int, number: int, features: Collection[str], edition: str, revision: int
) -> Scenario:
    """A longer one among fewer units, where stale caches have time to show."""
    features = set(features) - {"early-stop"}
    recipes = (
        seeded_recipe(f"rough {seed}/{number}/{n}", features, edition, revision, 60, ROUGH_DAYS)
        for n in range(CANDIDATES - 1)
    )
    previews = [_preview(build(replace(each, rough=True)), seed) for each in recipes]
    return max(previews, key=lambda preview: preview[0])[1]


def sparse_outbreak(
    seed: int, number: int, features: Collection[str], edition: str, revision: int
) -> Scenario:
    """A few units and a few features, so that no other rule covers for a wrong one.

    Such an outbreak also dies out, which puts the rules for the last day to the test.
    """
    name = f"sparse {seed}/{number}"
    random = Random(f"features of {name}")
    ways = [way for way in SPREAD if way in features]
    kept = {"disease", *random.sample(ways, min(len(ways), random.choice((1, 1, 2))))}
    for feature in sorted(set(features) - set(SPREAD)):
        if random.random() < (0.85 if feature in USUALLY_KEPT else 0.5):
            kept.add(feature)
    recipe = seeded_recipe(name, (), edition, revision, random.choice((4, 8, 16)), ROUGH_DAYS)
    recipe = replace(recipe, features=frozenset(kept), rough=number % 3 == 0, sparse=True)
    return build(recipe)


def _of_one_type(scenario: Scenario) -> Scenario:
    first = scenario.population[0].type
    units = [replace(unit, type=first) for unit in scenario.population]
    return replace(scenario, population=Population.of(units))


def _preview(scenario: Scenario, seed: int) -> tuple[int, Scenario]:
    """How many clauses the events cite, and the scenario, cut short if it has too many events."""
    log = list(islice(day.run(Setting(scenario), NamedDraws(seed)), EVENTS_AT_MOST))
    days = scenario.max_days if len(log) < EVENTS_AT_MOST else max(1, log[-1].day)
    return len({event.clause for event in log}), replace(scenario, max_days=days)
