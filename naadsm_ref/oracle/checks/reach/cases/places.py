"""Long distances, narrow margins on the map, and awkward places for a spatial index."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from naadsm_ref.oracle.checks.reach.cases import parts as p
from naadsm_ref.oracle.checks.reach.cases.parts import TEN_METRES, herds, ill, ships, sick, unit
from naadsm_ref.oracle.checks.reach.extremes import Extremes, Probe
from naadsm_ref.scenario.document import Document
from naadsm_ref.scenario.population import Population, UnitRecord
from naadsm_ref.scenario.terms import State

EXTREMES = Extremes()
certain = EXTREMES.certain
ALARMED = ill() | p.SEEN_AT_ONCE
FURTHEST = 45_000
MILLIMETRE = 10**6
# Single precision is coarse far from the origin, and cells are miscounted west and south of it.
CENTRES = ((0.0, 0.0), (-4321.123, 3456.789))
DIRECTIONS = 14


@certain("a recipient {} km from the distance drawn", "CON-7", 9, FURTHEST)
def distant_best_match(n: int) -> Iterator[Probe]:
    """There is no limit to the gap, outwards or inwards, however dense the nearer units are."""
    crowd = herds("Sheep", p.grid(400, 0.1))
    for distance, x in ((1, -n), (n, 3)):
        worse = unit("worse", "Swine", 0, n + 1 if x < 0 else 2)
        units = [p.SOURCE, *crowd, unit("best", "Swine", x), worse]
        yield Probe(2, p.spreading(ships("direct", distance=distance), Sheep={}), units)


@certain("a shipment over {} km", "CON-7 MAP-2", 9, FURTHEST)
def long_shipment(n: int) -> Iterator[Probe]:
    swine = herds("Swine", p.grid(400, 0.01))
    for k, (x, y) in enumerate(p.circle(5, n)):
        others = [unit(f"off{km}", "Swine", -x * (1 + km / n), -y * (1 + km / n)) for km in (-1, 1)]
        units = [p.SOURCE, *swine, *others, unit("target", "Swine", x, y)]
        yield Probe(2, p.spreading(ships(("direct", "indirect")[k % 2], distance=n)), units)


@certain("{} better matches that cannot receive", "CON-7 CON-6", 3, p.PAST_12_BITS)
def many_barred_recipients(n: int) -> Iterator[Probe]:
    gone = herds("Swine", p.grid(n, 0.02, 4), state=State.DESTROYED)
    yield Probe(2, p.spreading(ships("direct")), [p.SOURCE, *gone, unit("target", "Swine", 30)])
    quarantined = herds("Swine", p.grid(n, 0.02, 4), state=State.CLINICAL)
    types = {"Cattle": ill() | ships("direct", from_latent=False), "Swine": ALARMED}
    yield Probe(3, types, [p.latent("source", "Cattle"), *quarantined, unit("target", "Swine", 30)])


@certain("{} units at one place", "CON-7 CON-9 CON-6", 3, p.PAST_12_BITS)
def many_at_one_place(n: int) -> Iterator[Probe]:
    """The only one that can receive stands first, in the middle or last."""
    gone = herds("Swine", p.grid(n, 0, 5), state=State.DESTROYED)
    for row in (0, n // 2, n):
        units = [*gone[:row], p.RECIPIENT, *gone[row:], p.SOURCE, unit("worse", "Swine", 6)]
        yield Probe(2, p.spreading(ships("direct")), units)


def _best_by_a_hair(
    source: UnitRecord, one: UnitRecord, other: UnitRecord, n: int, rest: Sequence[UnitRecord] = ()
) -> Iterator[Probe]:
    """The better match is far smaller, so that a tie by mistake goes to the other."""
    x, y = Population.of([source, one, other, *rest]).xy
    near, far = (math.hypot(x[row] - x[0], y[row] - y[0]) for row in (1, 2))
    for side, sizes in ((-1, (1, 9000)), (1, (9000, 1))):
        distance = (near + far) / 2 + side * math.copysign(TEN_METRES / 2 + 1 / n, far - near)
        units = [source, replace(one, size=sizes[0]), replace(other, size=sizes[1])]
        types = p.spreading(ships("direct", distance=distance), **{x.type: {} for x in rest[:1]})
        yield Probe(2, types, [*units, *rest])


@certain("a best match by 1/{} km", "MAP-2 CON-7 CON-9", 200, MILLIMETRE)
def narrow_best_match(n: int) -> Iterator[Probe]:
    for x, y in CENTRES:
        for east, north in p.circle(3, 70.7):
            one, other = (
                unit("a", "Swine", x + east, y + north),
                unit("b", "Swine", x + 80.1, y + 9),
            )
            yield from _best_by_a_hair(sick("source", "Cattle", x, y), one, other, n)


@certain("a map of {} degrees", "MAP-1", 1, 40)
def wide_map(n: int) -> Iterator[Probe]:
    """Each is checked to 10 cm, in the north, the south, near a pole and across the equator."""

    def at(record: UnitRecord, latitude: float, longitude: float) -> UnitRecord:
        return replace(record, x=None, y=None, latitude=latitude, longitude=longitude)

    for south, west in ((31.3, -121.7), (-52.9, 112.1), (84.1 - n, 10.3), (-n / 3, -70.9)):
        source = at(p.SOURCE, south + n / 3, west)
        one = at(unit("a", "Swine"), south, west + n / 2)
        yield from _best_by_a_hair(source, one, at(unit("b", "Swine"), south + n, west + n), 10**4)


@certain("the bounds of a map of {} units", "MAP-1", 3, p.PAST_12_BITS)
def bounds_of_a_large_map(n: int) -> Iterator[Probe]:
    """One distant unit, late in the file, sets the projection for all."""

    def at(name: str, kind: str, latitude: float, longitude: float) -> UnitRecord:
        return UnitRecord(name, kind, 100, latitude=latitude, longitude=longitude)

    others = [at(f"u{k}", "Sheep", 41 + y, -99 + x) for k, (x, y) in enumerate(p.grid(n, 0.01))]
    others.insert(n - 1, at("distant", "Sheep", 52, -90))
    source = replace(at("source", "Cattle", 41.2, -99), state=State.CLINICAL)
    one, other = at("a", "Swine", 41.7, -99), at("b", "Swine", 41.2, -98.3)
    yield from _best_by_a_hair(source, one, other, 10**4, others)


def _on_the_edge(
    radius: float, margin: float, x: float, y: float, count: int, **more: object
) -> list[UnitRecord]:
    edge = radius + TEN_METRES
    inside = herds("Swine", p.circle(count, edge - margin, x, y), "in", **more)
    outside = herds("Swine", p.circle(count, edge + margin, x, y), "out", **more)
    return [sick("centre", "Cattle", x, y), *inside, *outside]


def _ring(
    program: str, radius: float, margin: float, x: float = 0, y: float = 0, count: int = DIRECTIONS
) -> Probe:
    swine = p.VACCINE if program == "vaccination" else {}
    types: dict[str, Document] = {"Cattle": ALARMED | {program: {"ring": {"Swine": radius}}}}
    units, settings = _on_the_edge(radius, margin, x, y, count), {program: {"capacity": 3 * count}}
    return Probe(3, types | {"Swine": swine}, units, settings, optional=())


def _zone(
    radius: float, margin: float, x: float = 0, y: float = 0, count: int = DIRECTIONS
) -> Probe:
    units = _on_the_edge(radius, margin, x, y, count, state=State.CLINICAL)
    types = {"Cattle": p.FOCUS, "Swine": p.SHOWS_ITS_ZONE}
    return Probe(4, types, units, p.zones_of(radius) | {"destruction": {"capacity": 3 * count}})


@certain("a destruction ring of {} km", "DES-3 MAP-2", 3, FURTHEST)
def wide_destruction_ring(n: int) -> Iterator[Probe]:
    yield _ring("destruction", n, 0.1)


@certain("a vaccination ring of {} km", "VAC-2 MAP-2", 3, FURTHEST)
def wide_vaccination_ring(n: int) -> Iterator[Probe]:
    yield _ring("vaccination", n, 0.1)


@certain("a zone of {} km", "ZON-1 MAP-2", 3, FURTHEST)
def wide_zone(n: int) -> Iterator[Probe]:
    yield _zone(n, 0.1)


@certain("units within 1/{} km of a ring's edge", "MAP-3 MAP-2 DES-3 VAC-2", 5, MILLIMETRE)
def narrow_ring(n: int) -> Iterator[Probe]:
    for program in ("destruction", "vaccination"):
        yield from (_ring(program, 77.7, 1 / n, x, y) for x, y in CENTRES)


@certain("units within 1/{} km of a zone's edge", "ZON-1 MAP-3 MAP-2", 5, MILLIMETRE)
def narrow_zone(n: int) -> Iterator[Probe]:
    return (_zone(77.7, 1 / n, x, y) for x, y in CENTRES)


@certain("{} directions along a ring's edge", "DES-3 VAC-2 MAP-3", 3, p.PAST_8_BITS)
def all_round_a_ring(n: int) -> Iterator[Probe]:
    """The edge cuts the corners of cells, whatever their size, and no cell may be taken whole."""
    for program in ("destruction", "vaccination"):
        yield from (_ring(program, radius, 0.002, 0.37, 0.81, n) for radius in (3.3, 23.7))


@certain("{} directions along a zone's edge", "ZON-1 MAP-3", 3, p.PAST_8_BITS)
def all_round_a_zone(n: int) -> Iterator[Probe]:
    return (_zone(radius, 0.002, 0.37, 0.81, n) for radius in (3.3, 23.7))


@certain("units within 1/{} degrees of the wind's edge", "AIR-2 MAP-2", 2, 10**6)
def narrow_wind(n: int) -> Iterator[Probe]:
    for wind in ((17.3, 121.9), (203.7, 289.1), (341.3, 63.7), (100.1, 100.1 + 3 / n)):
        angles = [math.radians(edge + side / n) for edge in wind for side in (-1, 1)]
        swine = herds("Swine", ((9 * math.sin(a), 9 * math.cos(a)) for a in angles))
        for form in ("exponential", "inverse-distance"):
            types = p.spreading(p.blowing(form, probability=1, wind=wind))
            yield Probe(2, types, [p.SOURCE, *swine])


@certain("{} units nearer than the best match", "CON-7", 3, 2 * p.PAST_12_BITS)
def many_nearer_units(n: int) -> Iterator[Probe]:
    units = [p.SOURCE, *herds("Swine", p.grid(n, 0.1)), unit("target", "Swine", -15)]
    yield Probe(2, p.spreading(ships("direct", distance=15)), units)
