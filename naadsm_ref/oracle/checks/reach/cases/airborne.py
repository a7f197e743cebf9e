"""Airborne and local-area spread: far, faint, and between very unequal units."""

import math
from collections.abc import Iterator, Sequence

from naadsm_ref.oracle.checks.reach.cases import parts as p
from naadsm_ref.oracle.checks.reach.cases.parts import blowing, grid, herds, sick, unit
from naadsm_ref.oracle.checks.reach.extremes import Extremes, Probe, Tally
from naadsm_ref.oracle.checks.reach.luck import Luck
from naadsm_ref.scenario.document import Document
from naadsm_ref.scenario.population import UnitRecord
from naadsm_ref.scenario.terms import State

EXTREMES = Extremes()
certain, steered, tallied = EXTREMES.certain, EXTREMES.steered, EXTREMES.tallied
FURTHEST, FINEST = 45_000, 100_000_000


def local(**dropoff: float) -> Document:
    return {"local_area": {"Swine": dropoff}}


def either_side(
    rules: Document, units: Sequence[UnitRecord], chance: float, margin: float, luck: Luck
) -> Iterator[Probe]:
    """The draw for the last unit lies just below its chance, and then just above."""
    purpose = "local-area.infects" if "local_area" in rules else "airborne.infects"
    for side in (-1, 1):
        draws = luck.steer(chance + side * margin, purpose, "source", units[-1].id)
        yield Probe(2, p.spreading(rules), units, draws=draws)


def at(x: float, **more: int) -> list[UnitRecord]:
    return [p.SOURCE, unit("target", "Swine", 0.6 * x, -0.8 * x, **more)]


@certain("exponential dropoff over {} km", "AIR-4 AIR-1", 5, FURTHEST)
def far_exponential(n: int) -> Iterator[Probe]:
    yield Probe(2, p.spreading(blowing("exponential", probability=1)), at(n))


@certain("linear dropoff over {} km", "AIR-3 AIR-1", 5, FURTHEST)
def far_linear(n: int) -> Iterator[Probe]:
    """Smaller units raise the size factors, which makes the chance a certainty."""
    units = [*herds("Sheep", grid(9, 1), size=1), *at(n)]
    types = p.spreading(blowing("linear", probability=1, max_distance=2 * n), Sheep={})
    yield Probe(2, types, units)


@steered("inverse-distance dropoff over {} km", "AIR-6 AIR-7 AIR-1", 5, FURTHEST)
def far_inverse_distance(n: int, luck: Luck) -> Iterator[Probe]:
    chance = 1 - 0.1 ** (1 / n)
    for rules in (blowing("inverse-distance", probability=0.9), local(probability=0.9)):
        yield from either_side(rules, at(n), chance, chance / 10, luck)


@steered("a chance of 1/{} by exponential dropoff", "AIR-4 AIR-1 NUM-5", 8, FINEST)
def faint_exponential(n: int, luck: Luck) -> Iterator[Probe]:
    rules = blowing("exponential", probability=0.5)
    return either_side(rules, at(math.log2(n)), 1 / n, 0.4 / n, luck)


@steered("a chance of 1/{} by linear dropoff", "AIR-3 AIR-1 NUM-5", 8, FINEST)
def faint_linear(n: int, luck: Luck) -> Iterator[Probe]:
    rules = blowing("linear", probability=0.5, max_distance=21)
    return either_side(rules, at(21 - 40 / n), 1 / n, 0.4 / n, luck)


@steered("a chance of 1/{} by inverse distance", "AIR-6 AIR-7 AIR-1 NUM-5", 100, FINEST)
def faint_inverse_distance(n: int, luck: Luck) -> Iterator[Probe]:
    """The population's largest unit sets the range, and so brings a small one within it."""
    units = [unit("largest", "Sheep", 900, size=20_000), *at(50, size=100)]
    dropoff = {"probability": 1 - (1 - 1 / n) ** 50, "recipient_size": 100}
    for rules in (blowing("inverse-distance", **dropoff), local(**dropoff)):
        for probe in either_side(rules, units, 1 / n, 0.4 / n, luck):
            yield Probe(2, {**probe.types, "Sheep": {}}, units, draws=probe.draws)


@steered("a unit within 1/{} of the end of the range", "AIR-6 AIR-7", 5, 10**6)
def narrow_range(n: int, luck: Luck) -> Iterator[Probe]:
    end = math.log1p(-1e-4) / math.log1p(-1e-6)
    for rules in (blowing("inverse-distance", probability=1e-4), local(probability=1e-4)):
        for side in (-1, 1):
            yield next(either_side(rules, at(end * (1 + side / n)), 2e-7, 1e-7, luck))


@steered("an exponential dropoff within 1/{} of its draw", "AIR-4 NUM-5 DRW-1", 50, FINEST)
def narrow_exponential(n: int, luck: Luck) -> Iterator[Probe]:
    for x in (0.37, 1.93, 7.77):
        yield from either_side(blowing("exponential", probability=0.9), at(x), 0.9**x, 1 / n, luck)


@steered("a linear dropoff within 1/{} of its draw", "AIR-3 NUM-5 DRW-1", 50, FINEST)
def narrow_linear(n: int, luck: Luck) -> Iterator[Probe]:
    rules = blowing("linear", probability=0.9, max_distance=21)
    for x in (0.37, 1.93, 7.77):
        yield from either_side(rules, at(x), 0.9 * (21 - x) / 20, 1 / n, luck)


@steered("an inverse distance within 1/{} of its draw", "AIR-6 AIR-7 NUM-5 DRW-1", 500, FINEST)
def narrow_inverse_distance(n: int, luck: Luck) -> Iterator[Probe]:
    for rules in (blowing("inverse-distance", probability=0.3), local(probability=0.3)):
        for x in (0.07, 0.37, 7.77, 51.3):
            yield from either_side(rules, at(x), 1 - 0.7 ** (1 / x), 1 / n, luck)


@steered("size factors among {} different sizes", "AIR-5", 4, p.PAST_12_BITS)
def many_sizes(n: int, luck: Luck) -> Iterator[Probe]:
    others = [unit(f"u{k}", "Cattle", 9, k / 10, size=k + 3) for k in range(n - 2)]
    units = [*others, sick("source", "Cattle", size=n + 1), unit("target", "Swine", 1, size=2)]
    chance = 0.9 * (2 * n - 1) / n / n
    return either_side(blowing("exponential", probability=0.9), units, chance, chance / n / 9, luck)


@certain("size factors of units of {} animals", "AIR-5", 90, p.MOST_ANIMALS, "animals")
def size_factors_of_large_units(n: int) -> Iterator[Probe]:
    """They are the largest by one animal, which makes each chance a certainty."""
    small = [*herds("Sheep", grid(30, 1), size=50), *herds("Sheep", grid(150, 1), "a", size=n - 1)]
    units = [
        *small,
        sick("source", "Cattle", size=n),
        *herds("Swine", p.circle(20, 1), "t", size=n),
    ]
    yield Probe(2, p.spreading(blowing("exponential", probability=0.35), Sheep={}), units)


@tallied(
    "inverse distance between units of {} animals", "AIR-6 AIR-7", 90, p.MOST_ANIMALS, "animals"
)
def large_units_in_the_air(n: int) -> Iterator[Probe]:
    swine = herds("Swine", p.circle(200, 1), size=n)
    dropoff = {"probability": 0.5, "source_size": n, "recipient_size": n}
    units = [sick("source", "Cattle", size=n), *swine]
    for rules in (blowing("inverse-distance", **dropoff), local(**dropoff)):
        yield Probe(2, p.spreading(rules), units, tallies=[Tally(p.ids(swine), 0.5)])


@steered("shedding by a unit of {} animals", "AIR-6 AIR-7", 90, p.MOST_ANIMALS, "animals")
def large_source_and_recipient(n: int, luck: Luck) -> Iterator[Probe]:
    dropoff = {"probability": 0.5, "source_size": n, "recipient_size": n}
    units = [sick("source", "Cattle", size=n), unit("target", "Swine", 1, size=n)]
    for rules in (blowing("inverse-distance", **dropoff), local(**dropoff)):
        yield from either_side(rules, units, 0.5, 0.01, luck)


@certain("{} units infected by one source in a day", "AIR-1 DIS-6 AIR-7", 4, p.PAST_12_BITS)
def many_downwind(n: int) -> Iterator[Probe]:
    swine = herds("Swine", grid(n, 0.1, -3, -3))
    for rules in (blowing("exponential", probability=1), local(probability=1)):
        yield Probe(2, p.spreading(rules), [*swine, p.SOURCE])


def _sure_by_size(swine: list[UnitRecord], **dropoff: object) -> Probe:
    """Many small units raise the size factors to nearly 2, and so a chance of 0.4 to certainty."""
    units = [*herds("Sheep", grid(3 * len(swine), 1), size=1), *swine, p.SOURCE]
    return Probe(2, p.spreading(blowing("linear", probability=1, **dropoff), Sheep={}), units)


@certain("{} units within the range of linear dropoff", "AIR-3 AIR-1", 4, p.PAST_12_BITS)
def many_in_range(n: int) -> Iterator[Probe]:
    yield _sure_by_size(herds("Swine", grid(n, 0.1, -3, -3)), max_distance=50)


@certain("{} winds of every width and direction", "AIR-2", 2, 60)
def many_winds(n: int) -> Iterator[Probe]:
    """A log shows the units at the end of the range too, whose exposures are not adequate."""
    near = herds("Swine", p.circle(53, 5))
    rim = herds("Goats", p.circle(53, 19.9))
    for k in range(n):
        start, width = 77.7 * k % 360, (11, 47, 88, 131, 199, 283, 349)[k % 7]
        probe = _sure_by_size(near, max_distance=20, wind=(start, (start + width) % 360))
        plume = probe.types["Cattle"]["airborne"]["Swine"]
        faint = plume | {"dropoff": plume["dropoff"] | {"probability": 0}}
        cattle = probe.types["Cattle"] | {"airborne": {"Swine": plume, "Goats": faint}}
        yield Probe(2, {**probe.types, "Cattle": cattle, "Goats": {}}, [*probe.units, *rim])


@steered("a source 1/{} km away", "AIR-3 AIR-4 AIR-6 AIR-7 AIR-5", 2, 50)
def close_neighbours(n: int, luck: Luck) -> Iterator[Probe]:
    """Linear dropoff is above 1 here, until the size factors of 1/2 bring it down."""
    units, d = [*herds("Sheep", grid(2, 1), size=900), *at(1 / n)], 1 / n
    for rules, chance in (
        (blowing("linear", probability=0.9, max_distance=2), 0.9 * (2 - d) / 4),
        (blowing("exponential", probability=0.2), 0.2**d / 4),
        (blowing("inverse-distance", probability=0.01), 1 - 0.99**n),
        (local(probability=0.01), 1 - 0.99**n),
    ):
        for probe in either_side(rules, units, chance, 1e-6, luck):
            yield Probe(2, {**probe.types, "Sheep": {}}, units, draws=probe.draws)


@certain("{} airborne exposures on their way", "AIR-8", 4, p.PAST_12_BITS)
def many_in_the_air(n: int) -> Iterator[Probe]:
    types = p.spreading(blowing("exponential", probability=1, delay=2))
    yield Probe(4, types, [*herds("Swine", grid(n, 0.1)), p.SOURCE])


@certain("{} sources of airborne spread", "AIR-1 AIR-7", 4, p.PAST_10_BITS)
def many_sources_in_the_air(n: int) -> Iterator[Probe]:
    units = [*herds("Cattle", grid(n, 20), state=State.CLINICAL), *herds("Swine", grid(n, 20))]
    for rules in (blowing("linear", probability=1, max_distance=2), local(probability=1e-5)):
        yield Probe(2, p.spreading(rules), units)


@certain("{} exposures that are not adequate", "AIR-9", 4, 3 * p.PAST_16_BITS)
def many_inadequate_exposures(n: int) -> Iterator[Probe]:
    side = math.isqrt(n - 1) + 1
    units = herds("Cattle", grid(side, 1), state=State.CLINICAL)
    units += herds("Swine", grid(side, 1), size=50_000)
    types = p.spreading(blowing("linear", probability=0, max_distance=90))
    yield Probe(2, types, units, variables=("expcUAll", "expcAAll"))


def _faint(rules: Document, x: float, n: int) -> Probe:
    """There are enough pairs for some thirty infections."""
    side = math.isqrt(30 * n)
    swine = herds("Swine", grid(side, 0, x))
    tally = Tally(p.ids(swine), 1 - (1 - 1 / n) ** side)
    units = [*herds("Cattle", grid(side, 0), state=State.CLINICAL), *swine]
    return Probe(2, p.spreading(rules), units, tallies=[tally])


@tallied("a chance of 1/{} by exponential dropoff, by frequency", "AIR-4 AIR-1", 30, 120_000)
def rare_exponential(n: int) -> Iterator[Probe]:
    yield _faint(blowing("exponential", probability=0.5), math.log2(n), n)


@tallied("a chance of 1/{} by inverse distance, by frequency", "AIR-6 AIR-7", 30, 120_000)
def rare_inverse_distance(n: int) -> Iterator[Probe]:
    probability = 1 - (1 - 1 / n) ** 150
    for rules in (
        blowing("inverse-distance", probability=probability),
        local(probability=probability),
    ):
        yield _faint(rules, 150, n)


@tallied("inverse-distance dropoff over {} km, by frequency", "AIR-6 AIR-7", 5, FURTHEST)
def frequent_far_inverse_distance(n: int) -> Iterator[Probe]:
    swine, dropoff = herds("Swine", p.circle(90, n)), {"probability": 0.5, "distance": n}
    for rules in (blowing("inverse-distance", **dropoff), local(**dropoff)):
        yield Probe(2, p.spreading(rules), [p.SOURCE, *swine], tallies=[Tally(p.ids(swine), 0.5)])
