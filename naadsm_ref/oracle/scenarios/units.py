"""Generated populations: scattered, on a grid where distances tie, or in a ring round a hole."""

import math
from collections.abc import Mapping
from dataclasses import replace

from naadsm_ref.oracle.scenarios.recipe import Recipe, Rng
from naadsm_ref.scenario.parameters import ProductionType
from naadsm_ref.scenario.population import UnitRecord
from naadsm_ref.scenario.terms import INFECTED, State

ON_THE_RING = 6
KM_PER_DEGREE = 111.0


def layout_of(recipe: Recipe) -> str:
    return recipe.rng("layout").pick("scattered", "grid", "ring")


def units_of(recipe: Recipe, types: Mapping[str, ProductionType]) -> list[UnitRecord]:
    rng = recipe.rng("map")
    layout = layout_of(recipe)
    origin = rng.pick((41.5, -93.5), (-33.5, 147.0), (0.0, 30.0), (58.0, 9.0))
    in_degrees = rng.chance(0.15) and recipe.uses("degrees")
    units = [_unit(recipe, types, layout, number) for number in recipe.units]
    if recipe.rough:
        scale = rng.pick(0.12, 0.4, 1.0, 1.0, 2.5)
        units = [_roughened(unit, scale, recipe.rng("size", unit.id)) for unit in units]
    return [_in_degrees(unit, *origin) for unit in units] if in_degrees else units


def _roughened(unit: UnitRecord, scale: float, rng: Rng) -> UnitRecord:
    """From farms that touch to farms far apart, and from one animal to tens of thousands."""
    x, y = (round(scale * (each or 0) - 77.7, 4) for each in (unit.x, unit.y))
    return replace(unit, x=x, y=y, size=math.ceil(min(rng.lognormvariate(4, 2), 30_000)))


def _unit(
    recipe: Recipe, types: Mapping[str, ProductionType], layout: str, number: int
) -> UnitRecord:
    rng = recipe.rng("unit", number)
    x, y = _place(rng, layout, number)
    size = rng.pick(1, 5, 20, 20, 50, 50, 120, 300)
    type_name = recipe.type_names[rng.randrange(6) % recipe.types if number else 0]
    is_seed = number < (ON_THE_RING if layout == "ring" else 2)
    state = _state(recipe, rng, is_seed)
    if types[type_name].disease is None and state in {*INFECTED, State.NATURAL_IMMUNE}:
        state = State.SUSCEPTIBLE
    past, left = rng.pick(None, None, None, 0, 1, 3), rng.pick(None, None, None, 1, 2, 5)
    return UnitRecord(
        id=str(number + 1),
        type=type_name,
        size=size,
        x=x,
        y=y,
        state=state,
        days_in_state=None if state in (State.SUSCEPTIBLE, State.DESTROYED) else past,
        days_left=None if state in (State.SUSCEPTIBLE, State.DESTROYED, State.DEAD) else left,
    )


def _state(recipe: Recipe, rng: Rng, is_seed: bool) -> State:
    if is_seed:
        return rng.pick(State.LATENT, State.SUBCLINICAL, State.CLINICAL)
    state = rng.pick(*State) if rng.chance(0.2) else State.SUSCEPTIBLE
    needs = {State.DEAD: "mortality", State.VACCINE_IMMUNE: "vaccination"}
    return State.SUSCEPTIBLE if state in needs and not recipe.uses(needs[state]) else state


def _place(rng: Rng, layout: str, number: int) -> tuple[float, float]:
    # Room grows with the population, so that large ones are no more crowded than small ones.
    reach = max(4, math.isqrt(number))
    if layout == "grid":
        # A few metres off the grid still ties, by MAP-3, and a few more do not.
        nudge = rng.pick(0.0, 0.0, 0.0, 0.0, 0.004, 0.023)
        return 2.0 * rng.randint(0, reach) + nudge, 2.0 * rng.randint(0, reach)
    if layout == "ring" and number < ON_THE_RING:
        angle = 2 * math.pi * number / ON_THE_RING
        return round(6 * math.sin(angle), 3), round(6 * math.cos(angle), 3)
    half = 1.5 if layout == "ring" and number < ON_THE_RING + 3 else 2 * reach
    return round(rng.uniform(-half, half), 3), round(rng.uniform(-half, half), 3)


def _in_degrees(unit: UnitRecord, latitude: float, longitude: float) -> UnitRecord:
    east, north = unit.x or 0, unit.y or 0
    return replace(
        unit,
        x=None,
        y=None,
        latitude=round(latitude + north / KM_PER_DEGREE, 6),
        longitude=round(longitude + east / KM_PER_DEGREE / math.cos(math.radians(latitude)), 6),
    )
