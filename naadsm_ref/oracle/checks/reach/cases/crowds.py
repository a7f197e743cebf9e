"""Large random outbreaks, for the shortcuts that no case foresees, and requests in a row."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from naadsm_ref.oracle.checks.reach.cases import parts as p
from naadsm_ref.oracle.checks.reach.cases.parts import between, ill, shipment, unit
from naadsm_ref.oracle.checks.reach.extremes import Extremes, Probe
from naadsm_ref.oracle.checks.reach.luck import Luck
from naadsm_ref.scenario.document import Document
from naadsm_ref.scenario.population import UnitRecord
from naadsm_ref.scenario.terms import Route, State

EXTREMES = Extremes()
steered = EXTREMES.steered
TYPES = ("Cattle", "Swine")
EVERY_CONTROL = (
    "delays",
    "destruction",
    "detection",
    "examination",
    "tracing",
    "vaccination",
    "zones",
)


def countryside(n: int, seed: int, sources: int) -> list[UnitRecord]:
    """Dense villages and empty land, with some places on a round grid, where ties are common."""
    random = Random(seed)
    villages = [(random.uniform(-150, 150), random.uniform(-90, 90)) for _ in range(7)]
    units = []
    for k, number in enumerate(random.sample(range(10 * n), n)):
        (x, y), spread = villages[k % 7], (0.3, 2, 4, 8, 15, 30, 60)[k % 7]
        x, y = (round(random.gauss(z, spread), 0 if k % 5 == 0 else 4) for z in (x, y))
        state = State.CLINICAL if k < sources else State.SUSCEPTIBLE
        kind, size = TYPES[random.random() < 0.7], int(random.lognormvariate(4, 1)) + 1
        units.append(unit(str(number), kind, x, y, size=size, state=state))
    return units


def to_all(value: object) -> Document:
    return dict.fromkeys(TYPES, value)


@steered("random contacts among {} units", "CON-7 CON-9 CON-6", 40, 2_500, "units")
def contacts_in_a_crowd(n: int, luck: Luck) -> Iterator[Probe]:
    """Quarantine and destruction thin the crowd out, so that an index has to keep up."""
    near, far = (shipment(rate=3, distance=between(0, km), probability=0.3) for km in (9, 400))
    rules = ill(latent=9) | {"contacts": {"direct": to_all(near), "indirect": to_all(far)}}
    rules |= {"detection": {"observing_signs": 0.1}, "destruction": {"ring": to_all(3)}}
    settings = {"destruction": {"capacity": 150}}
    units = countryside(n, luck.seed, 21)
    yield Probe(6, to_all(rules), units, settings, optional=("destruction", "detection"))


@steered("random airborne spread among {} units", "AIR-1 AIR-2 AIR-3 AIR-6", 40, 2_500, "units")
def air_in_a_crowd(n: int, luck: Luck) -> Iterator[Probe]:
    units = countryside(n, luck.seed, 14)
    for dropoff in (
        {"form": "linear", "probability": 0.02, "max_distance": 23.7},
        {"form": "inverse-distance", "probability": 0.004, "recipient_size": 80},
    ):
        rules = ill(latent=9) | {"airborne": to_all({"dropoff": dropoff, "wind": (301.7, 112.3)})}
        yield Probe(4, to_all(rules), units)


@steered("{} random foci over many days", "ZON-5 ZON-4 ZON-1 ZON-6 ZON-7", 9, 260)
def zones_in_a_crowd(n: int, luck: Luck) -> Iterator[Probe]:
    random, side = Random(luck.seed), 4.6 * n**0.5
    units = [
        unit(str(k), TYPES[k >= n], random.uniform(-side, 0), random.uniform(0, side))
        for k in range(4 * n)
    ]
    units[:n] = [replace(each, state=State.CLINICAL) for each in units[:n]]
    cattle = p.FOCUS | p.ships("indirect", rate=0.5, distance=between(0, 12), probability=0.5)
    types = {"Cattle": cattle | {"detection": {"observing_signs": 0.2}}, "Swine": p.STAYS_LATENT}
    yield Probe(12, types, units, p.zones_of(1.5, 2.7, 3.4))


def _every_control() -> Document:
    contact = shipment(rate=0.3, fixed_rate=False, distance=between(0, 60), delay=between(0, 2))
    response = {"examine": True, "test": True, "quarantine": False}
    return ill(latent=between(1, 9), clinical=between(2, 12), immune=between(5, 30)) | {
        "contacts": {"indirect": to_all(contact | {"probability": 0.7})},
        "detection": {"observing_signs": 0.01},
        **p.tracing(45, "indirect", success=0.6, trace_in=True, delay=between(0, 9)),
        "when_traced": dict.fromkeys(Route, response),
        "test": {"sensitivity": 0.05, "specificity": 0.999, "delay": between(0, 5)},
        "destruction": {"when_detected": True, "ring": to_all(0.5)},
        "vaccination": {"ring": to_all(2), "min_interval": 20},
        "vaccine": {"immunity": between(5, 40), "delay": 3},
    }


PROGRAMS = {"destruction": {"capacity": 0.3}, "vaccination": {"capacity": 1.7, "trigger": 3}}


@steered("a random outbreak of {} days", "DAY-1", 12, 400, "days")
def long_outbreak(n: int, luck: Luck) -> Iterator[Probe]:
    units = countryside(200, luck.seed, 14)
    yield Probe(n, to_all(_every_control()), units, PROGRAMS, optional=EVERY_CONTROL)


@steered("{} iterations with every control in one request", "DAY-5", 2, p.PAST_8_BITS)
def many_controlled_iterations(n: int, luck: Luck) -> Iterator[Probe]:
    """What befalls a unit is rare, so that a stale mark on it lasts until a stamp comes round."""
    rules = _every_control() | {"detection": {"observing_signs": 0.4}, "zone_focus": True}
    units, settings = countryside(90, luck.seed, 1), PROGRAMS | p.zones_of(1)
    settings["vaccination"] = {"capacity": 1}
    yield Probe(7, to_all(rules), units, settings, optional=EVERY_CONTROL, iterations=n)


@steered("{} requests in a row that are nearly alike", "DAY-5", 1, 29)
def requests_in_a_row(n: int, luck: Luck) -> Iterator[Probe]:
    """Whatever an engine keeps under a key that is too short is stale for the next."""
    units = countryside(60, luck.seed, 21)
    air = {"dropoff": {"form": "exponential", "probability": 0.3}}
    rules = _every_control() | {"airborne": to_all(air), "zone_focus": True}
    rules |= {"local_area": to_all({"probability": 0.01}), "detection": {"observing_signs": 0.3}}
    optional = (*EVERY_CONTROL, "airborne-1.2", "local-area")
    first = Probe(9, to_all(rules), units, PROGRAMS | p.zones_of(3), optional=optional)
    turned = list(zip(units, [*units[1:], units[0]], strict=True))
    changes: list[Document] = [
        {"airborne": to_all({"dropoff": {"form": "exponential", "probability": 0.8}})},
        {"detection": {"observing_signs": 0.7}, "local_area": to_all({"probability": 0.1})},
        ill(latent=between(1, 3), clinical=between(1, 4))
        | p.ships("indirect", distance=between(0, 9)),
        {"destruction": {"ring": to_all(9)}, "vaccination": {"ring": to_all(20)}},
        {"airborne": to_all(air | {"wind": (40, 130)})},
        p.tracing(3, "indirect") | {"test": {"sensitivity": 1, "specificity": 0.5}},
        {"vaccine": {"immunity": 2}, "in_zone": {"Zone1": {"detection_multiplier": 3}}},
        *({"prophylaxis": {"proportion": share, "interval": 3}} for share in (0.2, 0.6)),
    ]
    healthy = p.ids(units[21:])
    settings: list[Document] = [
        p.zones_of(30),
        {"destruction": {"capacity": 4, "priorities": {"production_types": ["Swine"]}}},
        {"quarantine": False, "vaccination": {"capacity": 9}},
        *({"random_start": {"latent": 5, "units": healthy[k::2][:15]}} for k in (0, 1)),
        *({"start": {"zone_foci": healthy[k::9][:3]}} for k in (0, 1)),
        {"contacts_from_uninfected": True},
    ]
    populations = (
        [replace(a, size=b.size) for a, b in turned],
        [replace(a, x=b.x, y=b.y) for a, b in turned],
        [replace(a, id=b.id) for a, b in turned],
        [replace(a, type=b.type) for a, b in turned],
        [replace(a, state=b.state) for a, b in turned],
    )
    variants = [
        *(each for other in populations for each in (replace(first, units=other), first)),
        replace(first, draws=replace(luck.plan, seed=luck.seed + 1)),
        *(replace(first, types=to_all(rules | change)) for change in changes),
        *(replace(first, settings=first.settings | change) for change in settings),
    ]
    yield from (first, *variants[: n - 1])
