"""Charts that fall to zero and rise again, by when a work list may have dropped the unit."""

from collections.abc import Iterator

from naadsm_ref.oracle.checks.reach.cases import parts as p
from naadsm_ref.oracle.checks.reach.cases.parts import ill, latent, ships, sick, step, unit
from naadsm_ref.oracle.checks.reach.extremes import Extremes, Probe
from naadsm_ref.scenario.document import Document

EXTREMES = Extremes()
certain = EXTREMES.certain
ALARM, ALARMED = sick("alarm", "Goats", 0, 1), p.ONE_DAY_ILL | p.SEEN_AT_ONCE
# Each infection of it is over in a day, so that its states show every exposure.
RECOVERS: Document = {"disease": {"latent": 1, "subclinical": 0, "clinical": 0, "immune": 0}}
LONGEST = p.PAST_8_BITS


def pause(days: int) -> list[list[float]]:
    """1 at 0 and 1, then 0 for so many days, then 1 for two more, and 0 for good."""
    return [[1, 1], [2, 0], [days + 1, 0], [days + 2, 1], [days + 3, 1], [days + 4, 0]]


def _watched(n: int, disease: Document, **charts: object) -> Probe:
    """The other chart is 0 until the pause has begun."""
    cattle = disease | {"detection": charts}
    cattle["destruction"] = {"when_detected": True, "when_dead": True}
    types = {"Cattle": cattle, "Goats": ALARMED, "Clock": ill(latent=n + 9)}
    return Probe(n + 8, types, [p.SOURCE, ALARM, latent("clock", "Clock")], p.CREWS)


@certain("a pause of {} days in observing signs", "DET-2 NUM-1", 3, LONGEST)
def pause_in_observing(n: int) -> Iterator[Probe]:
    yield _watched(n, ill(clinical=n + 9), observing_signs=pause(n), reporting_signs=step(3))


@certain("a pause of {} days in reporting", "DET-3 NUM-7 NUM-1", 3, LONGEST)
def pause_in_reporting(n: int) -> Iterator[Probe]:
    yield _watched(n, ill(clinical=n + 9), observing_signs=step(4), reporting_signs=pause(n))


@certain("a pause of {} days in finding the dead", "DET-5 NUM-1", 3, LONGEST)
def pause_in_finding_the_dead(n: int) -> Iterator[Probe]:
    dies = ill(clinical=1, mortality=1)
    yield _watched(n, dies, observing_death=pause(n), reporting_death=step(4))
    yield _watched(n, dies, observing_death=step(4), reporting_death=pause(n))


@certain("a standstill of {} days", "CON-4 NUM-7 NUM-1", 3, LONGEST)
def standstill(n: int) -> Iterator[Probe]:
    cattle = ill(clinical=n + 9) | ships("direct", movement_control=pause(n))
    types = {"Cattle": cattle, "Swine": RECOVERS, "Goats": ALARMED}
    yield Probe(n + 8, types, [p.SOURCE, p.RECIPIENT, ALARM])


@certain("a standstill of {} days in a zone", "CON-5 NUM-7 NUM-1", 3, LONGEST)
def standstill_in_a_zone(n: int) -> Iterator[Probe]:
    cattle = ill(clinical=n + 9) | ships("indirect")
    cattle["in_zone"] = {"Zone1": {"movement_control": {"indirect": pause(n)}}}
    types = {"Cattle": cattle, "Swine": RECOVERS, "Goats": p.FOCUS}
    yield Probe(n + 8, types, [p.SOURCE, p.RECIPIENT, ALARM], p.zones_of(9))


def _crews_away(n: int, program: str, swine: Document) -> Probe:
    """The disease is over at once, so only the spell to come keeps the run going."""
    types = {"Goats": ALARMED | {program: {"ring": {"Swine": 9}}}, "Swine": swine}
    units = [ALARM, unit("a", "Swine"), latent("second", "Goats", 50), unit("b", "Swine", 50)]
    capacity = [[0, 1], [1, 0], *pause(n)[2:]]
    return Probe(n + 20, types, units, {program: {"capacity": capacity}}, optional=())


@certain("a pause of {} days in destruction", "DAY-2 DES-5 NUM-1", 3, LONGEST)
def pause_in_destruction(n: int) -> Iterator[Probe]:
    yield _crews_away(n, "destruction", {})


@certain("a pause of {} days in vaccination", "DAY-2 VAC-4 NUM-1", 3, LONGEST)
def pause_in_vaccination(n: int) -> Iterator[Probe]:
    yield _crews_away(n, "vaccination", p.VACCINE)


@certain("a pause of {} days in shedding", "DIS-7 AIR-1 CON-12 NUM-1", 3, LONGEST)
def pause_in_shedding(n: int) -> Iterator[Probe]:
    chart = [[0, 1], [1.9, 1], [2.1, 0], [n + 1.9, 0], [n + 2.1, 1], [n + 4, 1]]
    disease = ill(latent=0, clinical=n + 4, prevalence=chart, shedding_prevalence=chart)
    for rules in (
        ships("direct", proportion_shipped=1),
        p.blowing("exponential", probability=1),
        {"local_area": {"Swine": {"probability": 1}}},
    ):
        types = {"Cattle": disease | rules, "Swine": RECOVERS}
        yield Probe(n + 6, types, [p.SOURCE, unit("recipient", "Swine", 0.02)])


@certain("{} days with disease only on its way", "DAY-3 CON-13 AIR-8", 3, LONGEST)
def pause_in_disease(n: int) -> Iterator[Probe]:
    """By each way of spread that has a delay, in a run that stops when the disease ends."""
    ways = (
        ships("direct", delay=n),
        ships("indirect", delay=n),
        p.blowing("exponential", probability=1, delay=n),
        p.blowing("inverse-distance", probability=1, delay=n),
    )
    for way in ways:
        yield Probe(n + 9, p.spreading(way), [p.SOURCE, p.RECIPIENT], {"stop": "disease-end"})
