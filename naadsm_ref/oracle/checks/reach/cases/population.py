"""Many units, many production types, long names, and many iterations."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from naadsm_ref.engines.engine import DrawPlan
from naadsm_ref.oracle.checks.reach.cases import parts as p
from naadsm_ref.oracle.checks.reach.cases.parts import grid, herds, ill, latent, ships, sick, unit
from naadsm_ref.oracle.checks.reach.extremes import Extremes, Probe, Tally
from naadsm_ref.oracle.checks.reach.luck import Luck
from naadsm_ref.scenario.document import Document
from naadsm_ref.scenario.population import UnitRecord
from naadsm_ref.scenario.terms import State

EXTREMES = Extremes()
certain, steered = EXTREMES.certain, EXTREMES.steered
ALARMED = ill() | p.SEEN_AT_ONCE
MANY_TYPES = 260


@lru_cache(maxsize=1)
def bystanders(n: int) -> list[UnitRecord]:
    return herds("Swine", grid(n, 1, -400, -400), size=10)


def among(n: int, days: int, swine: Document, settings: Document | None = None) -> Probe:
    """A source and a neighbour, after `n` distant units of their type."""
    units = [*bystanders(n), sick("source", "Swine"), unit("target", "Swine", 5)]
    return Probe(days, {"Swine": swine}, units, settings or {})


@certain("a course of disease among {} units", "DIS-2 DIS-8 DAY-5", 9, p.PAST_16_BITS, "units")
def disease_among_many(n: int) -> Iterator[Probe]:
    yield among(n, 4, ill(clinical=2))


@certain("a contact among {} units", "CON-7 CON-6 DIS-6", 9, p.PAST_16_BITS, "units")
def contact_among_many(n: int) -> Iterator[Probe]:
    yield among(n, 3, ill(latent=9) | ships("indirect"))


@certain("airborne spread among {} units", "AIR-1 AIR-5 AIR-3", 9, p.PAST_16_BITS, "units")
def air_among_many(n: int) -> Iterator[Probe]:
    yield among(n, 2, ill() | p.blowing("linear", probability=1, max_distance=50))


@certain("local-area spread among {} units", "AIR-7 AIR-6 AIR-1", 9, p.PAST_16_BITS, "units")
def local_area_among_many(n: int) -> Iterator[Probe]:
    probe = among(n, 2, ill() | {"local_area": {"Swine": {"probability": 1e-5}}})
    yield replace(probe, units=[*probe.units[:-1], unit("target", "Swine")])


@certain("a trace among {} units", "TRC-2 TRC-3 DET-3 QUA-1", 9, p.PAST_16_BITS, "units")
def trace_among_many(n: int) -> Iterator[Probe]:
    swine = ALARMED | ships("direct", probability=0) | p.tracing() | p.CULLED_IF_TRACED
    yield replace(among(n, 3, swine, p.CREWS), optional=("destruction", "tracing"))


@certain("a destruction ring among {} units", "DES-3 DES-12 DES-7", 9, p.PAST_16_BITS, "units")
def destruction_among_many(n: int) -> Iterator[Probe]:
    swine = ALARMED | {"destruction": {"when_detected": True, "ring": {"Swine": 6}}}
    yield replace(among(n, 3, swine, p.CREWS), optional=())


@certain("a vaccination ring among {} units", "VAC-2 VAC-8 VAC-5", 9, p.PAST_16_BITS, "units")
def vaccination_among_many(n: int) -> Iterator[Probe]:
    yield among(n, 3, ALARMED | p.VACCINE | {"vaccination": {"ring": {"Swine": 6}}}, p.DOSES)


@certain("a zone among {} units", "ZON-1 ZON-2 DET-4", 9, p.PAST_16_BITS, "units")
def zone_among_many(n: int) -> Iterator[Probe]:
    units = [*bystanders(n), sick("source", "Tapir"), sick("target", "Swine", 5)]
    yield Probe(4, {"Tapir": p.FOCUS, "Swine": p.SHOWS_ITS_ZONE}, units, p.zones_of(6) | p.CREWS)


@certain("{} units infected at once", "DIS-2 DIS-8 CON-1", 9, p.PAST_16_BITS, "units")
def many_infected(n: int) -> Iterator[Probe]:
    """The first and the last of them spread the disease."""
    crowd = herds("Sheep", grid(n, 1), state=State.CLINICAL)
    units = [sick("A", "Cattle", -90), *crowd, p.SOURCE, p.RECIPIENT, unit("other", "Swine", -95)]
    types = p.spreading(ships("direct"), Sheep=p.ONE_DAY_ILL)
    yield Probe(2, types, units, variables=("tsdUClin",), optional=("contact",), logged=False)


@certain("{} detections on one day", "DET-3 DET-7 DES-1 QUA-1", 9, p.PAST_12_BITS)
def many_detections(n: int) -> Iterator[Probe]:
    """Each is then in quarantine, and so cannot ship when movements resume."""
    cattle = ALARMED | ships("direct", movement_control=[[0, 0], [1, 1]])
    units = [*herds("Cattle", grid(n, 0.1), state=State.CLINICAL), p.RECIPIENT]
    yield Probe(3, p.spreading(cattle), units)


@certain("{} deaths on one day", "DET-5 DIS-4 CON-6", 9, p.PAST_12_BITS)
def many_deaths(n: int) -> Iterator[Probe]:
    """Once all are known to be dead, a shipment passes them over."""
    swine = ill(latent=9, clinical=1, mortality=1) | {"detection": {"observing_death": p.step(2)}}
    units = herds("Swine", grid(n, 0.1), state=State.CLINICAL)
    units += [latent("source", "Cattle"), unit("target", "Swine", 50)]
    yield Probe(6, {"Cattle": ill(latent=4) | ships("indirect"), "Swine": swine}, units)


def type_names(n: int) -> list[str]:
    return [f"Type{number:03}x" for number in range(n)]


def one_of_each(names: list[str]) -> list[UnitRecord]:
    return [unit(name, name, 5) for name in names]


@certain("contact with {} production types", "CON-1 CON-6 DIS-2", 3, MANY_TYPES, "types")
def contact_with_many_types(n: int) -> Iterator[Probe]:
    names = type_names(n)
    contacts = {name: p.shipment() for k, name in enumerate(names) if k % 3 != 1}
    types = {name: ill(latent=1 + k % 5) for k, name in enumerate(names)}
    types["Zebu"] = p.ONE_DAY_ILL | {"contacts": {"direct": contacts}}
    yield Probe(7, types, [*one_of_each(names), sick("source", "Zebu")])


@certain("airborne spread to {} production types", "AIR-1 AIR-7", 3, MANY_TYPES, "types")
def air_to_many_types(n: int) -> Iterator[Probe]:
    names = type_names(n)
    reached = [name for k, name in enumerate(names) if k % 3 != 1]
    for rules in (
        {"airborne": {x: {"dropoff": {"form": "exponential", "probability": 1}} for x in reached}},
        {"local_area": {x: {"probability": 0.5} for x in reached}},
    ):
        types = dict.fromkeys(names, p.STAYS_LATENT) | {"Zebu": p.ONE_DAY_ILL | rules}
        yield Probe(2, types, [*one_of_each(names), sick("source", "Zebu", 5)])


def _ring_of_many_types(n: int, program: str, rules: Document) -> Probe:
    """Crews take one unit a day, from the last type to the first."""
    names = type_names(n)
    ring = {name: 4 if k % 7 == 1 else 6 for k, name in enumerate(names)}
    types = dict.fromkeys(names, rules) | {"Zebu": ALARMED | {program: {"ring": ring}}}
    settings = {program: {"capacity": 1, "priorities": {"production_types": names[::-1]}}}
    return Probe(n + 3, types, [*one_of_each(names), sick("source", "Zebu")], settings, optional=())


@certain("destruction priorities of {} production types", "DES-7 DES-3", 3, MANY_TYPES, "types")
def destruction_of_many_types(n: int) -> Iterator[Probe]:
    yield _ring_of_many_types(n, "destruction", {})


@certain("vaccination priorities of {} production types", "VAC-5 VAC-2", 3, MANY_TYPES, "types")
def vaccination_of_many_types(n: int) -> Iterator[Probe]:
    yield _ring_of_many_types(n, "vaccination", p.VACCINE)


@steered("ids and names of {} characters", "DRW-1 DAY-5", 5, 1000)
def long_names(n: int, _: Luck) -> Iterator[Probe]:
    """They differ only at the end."""
    kinds = [letter.rjust(n, "T") for letter in "ab"]
    types = dict.fromkeys(kinds, ill(latent=p.between(1, 9)))
    types["Cattle"] = ill() | {"contacts": {"direct": dict.fromkeys(kinds, p.shipment(rate=2))}}
    units = [unit(f"{k:02}".rjust(n, "u"), kinds[k % 2], 5 + k // 6 / 1000) for k in range(12)]
    yield Probe(12, types, [*units, sick("s" * n, "Cattle")])


def _in_order_of_id(names: list[str], luck: Luck) -> Iterator[Probe]:
    units = [unit(name, "Swine", 5) for name in names]
    for place in range(len(names)):
        draws = luck.steer((place + 0.5) / len(names), "direct.recipient", "source", "Swine")
        yield Probe(2, p.spreading(ships("direct")), [*units, p.SOURCE], draws=draws)


@steered("the order of ids that agree in {} characters", "CON-9 NUM-6", 1, 990)
def order_of_long_ids(n: int, luck: Luck) -> Iterator[Probe]:
    yield from _in_order_of_id(["7" * n + end for end in ("9", "10", "", "01", "1")], luck)


@steered("the order of ids with code points up to {}", "CON-9 NUM-6 DRW-1", 122, 0x1F404)
def order_of_foreign_ids(n: int, luck: Luck) -> Iterator[Probe]:
    """Signed bytes, UTF-16 and a locale each put these in another order."""
    letters = [chr(code) for code in (0x1F404, 0xFF21, 0x725B, 0x416, 0xF8, 0x7A, 0x61, 0x42)]
    yield from _in_order_of_id([letter for letter in letters if ord(letter) <= n], luck)


@steered("draws for names with code points up to {}", "DRW-1", 122, 0x1F404)
def foreign_names(n: int, _: Luck) -> Iterator[Probe]:
    names = [chr(code) for code in (0x1F404, 0x725B, 0x416, 0xF8, 0x7A, 0x61) if code <= n]
    kind = f"Type{chr(min(n, 0xF8))}"
    cattle = ill(clinical=9) | ships("indirect", kind, probability=0.2)
    cattle["local_area"] = {kind: {"probability": 0.5}}
    units = [unit(f"{name}{k}", kind, 5 + k) for name in names for k in range(3)]
    yield Probe(
        12,
        {"Cattle": cattle, kind: ill(latent=p.between(1, 9))},
        [*units, sick(names[0], "Cattle")],
        optional=("contact", "local-area"),
    )


def _random_start(n: int, **counts: int) -> Probe:
    start = {"random_start": {**counts, "production_types": ["Swine"]}}
    types = {"Swine": ill(latent=2), "Sheep": ill()}
    return Probe(2, types, [*bystanders(n), unit("no-candidate", "Sheep")], start)


@steered("a random start among {} units", "DIS-11", 9, p.PAST_16_BITS, "units")
def random_start_among_many(n: int, luck: Luck) -> Iterator[Probe]:
    """The first candidate's draw lies a hair below its chance."""
    picked = min(n // 3, p.PAST_8_BITS)
    draws = luck.steer((2 * picked - 0.001) / n, "start.pick", "", bystanders(n)[0].id, day=0)
    yield replace(_random_start(n, latent=picked, clinical=picked), draws=draws)


@EXTREMES.tallied(
    "a random start among {} units, by frequency", "DIS-11", 40, p.PAST_16_BITS, "units"
)
def frequent_random_start(n: int) -> Iterator[Probe]:
    """Picks without replacement scatter less than the binomial count allows."""
    picked, ids = min(n // 2, 3000), p.ids(bystanders(n))
    tallies = [Tally(part, picked / n) for part in (ids[: n // 4], ids[-(n // 150) - 1 :])]
    yield replace(_random_start(n, latent=picked), days=1, tallies=tallies)


def _chancy(**more: object) -> Probe:
    """Each run touches a few of many units, so that a mark left on one stays a long time."""
    swine = ill(latent=p.between(0, 2), clinical=2) | p.SEEN_AT_ONCE | p.CULLED
    swine |= ships("direct", distance=p.between(0, 150), from_latent=False)
    units = [sick("source", "Swine"), *herds("Swine", ((x + 1, 0) for x in range(150)))]
    probe = Probe(4, {"Swine": swine}, units, p.CREWS, optional=("destruction", "detection"))
    return replace(probe, **more)  # type: ignore[arg-type]


@steered("{} iterations in one request", "DAY-5", 2, 600)
def many_iterations(n: int, _: Luck) -> Iterator[Probe]:
    yield _chancy(iterations=n)


@steered("iteration number {}", "DRW-1 DAY-5", 2, 10**9)
def late_iteration(n: int, _: Luck) -> Iterator[Probe]:
    yield _chancy(first_iteration=n - 1, iterations=2)


@steered("a seed of {}", "DRW-1", 2, 2**53 - 1)
def large_seed(n: int, luck: Luck) -> Iterator[Probe]:
    yield _chancy(draws=DrawPlan(luck.mode, n), iterations=2)


@certain("a second iteration after {} units have changed", "DAY-5", 6, p.PAST_12_BITS)
def large_second_iteration(n: int) -> Iterator[Probe]:
    """An engine that undoes only what a run has touched needs room for all of it."""
    vaccinated = herds("Sheep", grid(n // 9 + 1, 0.02, 0, -2))
    swine = ill(clinical=1) | p.SEEN_AT_ONCE
    cattle = p.FOCUS | {"local_area": {"Swine": {"probability": 1}}}
    cattle |= {"destruction": {"ring": {"Goats": 9}}, "vaccination": {"ring": {"Sheep": 9}}}
    types = {"Cattle": cattle | p.ONE_DAY_ILL, "Swine": swine, "Sheep": p.VACCINE, "Goats": {}}
    units = [*herds("Swine", grid(n, 0.02)), *vaccinated, *herds("Goats", grid(n // 9 + 1, 0.1))]
    settings = {"destruction": {"capacity": n}, "vaccination": {"capacity": n}} | p.zones_of(9)
    optional = ("destruction", "local-area", "vaccination", "zones")
    yield Probe(
        4, types, [*units, p.SOURCE], settings, optional=optional, iterations=2, logged=False
    )
