"""Output variables and costs that outgrow narrow numbers."""

from collections.abc import Iterator
from dataclasses import replace

from naadsm_ref.oracle.checks.reach.cases import parts as p
from naadsm_ref.oracle.checks.reach.cases.parts import grid, herds, ill, ships, sick, unit
from naadsm_ref.oracle.checks.reach.extremes import Extremes, Probe
from naadsm_ref.scenario.document import Document
from naadsm_ref.scenario.population import UnitRecord
from naadsm_ref.scenario.terms import State

EXTREMES = Extremes()
certain = EXTREMES.certain
OPTIONAL = ("costs", "destruction", "tracing", "vaccination", "zones")
COUNTS = (
    "tsd", "tsc", "expn", "expc", "adqn", "adqc", "infn", "infc", "detn", "detc", "trn", "trc",
    "desn", "desc", "desw", "vacn", "vacc", "vacw",
)  # fmt: skip
ANIMALS, UNITS = (tuple(start + letter for start in COUNTS) for letter in "AU")


def _outbreak(units: list[UnitRecord], price: float = 0) -> Probe:
    """Cattle infect Swine, which are traced, vaccinated, and in the end detected and destroyed."""
    prices = "appraisal cleaning euthanasia indemnification disposal vaccination_setup vaccination"
    costs = {"costs": dict.fromkeys(prices.split(), price)} if price else {}
    cattle = p.FOCUS | ships("indirect", distance=0) | p.tracing(kind="indirect")
    cattle |= p.ONE_DAY_ILL | {"vaccination": {"ring": {"Swine": 1}}}
    swine = ill(latent=2) | p.SEEN_AT_ONCE | p.CULLED | p.VACCINE | costs
    swine["in_zone"] = {"Zone1": {"surveillance_cost": price}}
    crews = {name: {"capacity": len(units)} for name in ("destruction", "vaccination")}
    types = {"Cattle": cattle, "Swine": swine}
    return Probe(7, types, units, crews | p.zones_of(2), optional=OPTIONAL)


def _pairs(n: int, size: int = 100) -> list[UnitRecord]:
    cattle = herds("Cattle", grid(n, 9), state=State.CLINICAL, size=size)
    return [*cattle, *herds("Swine", grid(n, 9, 0.5), size=size)]


@certain("counts of animals in units of {}", "OUT-1", 90, p.MOST_ANIMALS + 1, "animals")
def many_animals(n: int) -> Iterator[Probe]:
    yield replace(_outbreak(_pairs(9, n)), variables=(*ANIMALS, "animalDays"))


@certain("counts of {} units", "OUT-1", 3, p.PAST_8_BITS)
def many_counted_units(n: int) -> Iterator[Probe]:
    yield replace(_outbreak(_pairs(n)), variables=(*UNITS, "unitsInZone", "num-separate"))


def _costly(starts: tuple[str, ...], n: int) -> Iterator[Probe]:
    """Large units, high prices, prices below a cent, and small sums after a large one."""
    for units, price in ((_pairs(9, n), 3), (_pairs(2), n + 0.25), (_pairs(2, 9000), 0.3 / n**0.5)):
        yield replace(_outbreak(units, price), variables=starts, optional=OPTIONAL[1:])
    units = _pairs(120, 1)
    units[120] = replace(units[120], size=min(n, 2**25))
    yield replace(_outbreak(units, 1), variables=starts, optional=OPTIONAL[1:])


@certain("destruction costs for {} animals, or at that price", "CST-1", 90, p.MOST_ANIMALS)
def large_destruction_costs(n: int) -> Iterator[Probe]:
    return _costly(("destrS",), n)


@certain("vaccination costs for {} animals, or at that price", "CST-3", 90, p.MOST_ANIMALS)
def large_vaccination_costs(n: int) -> Iterator[Probe]:
    yield from _costly(("vaccSu",), n)
    probe = _outbreak(_pairs(9, n), 1)
    costs: Document = {"vaccination_threshold": 8 * n + n // 2, "vaccination_additional": 9}
    types = {**probe.types, "Swine": probe.types["Swine"] | {"costs": costs}}
    yield replace(probe, types=types, variables=("vaccSu",), optional=OPTIONAL[1:])


@certain("surveillance costs for {} animals, or at that price", "CST-4", 90, p.MOST_ANIMALS)
def large_surveillance_costs(n: int) -> Iterator[Probe]:
    return _costly(("costSurveillance",), n)


@certain("surveillance costs added up over {} days", "CST-4", 4, p.LONGEST_WAIT)
def long_surveillance(n: int) -> Iterator[Probe]:
    """A narrow sum is rounded the same way day after day."""
    swine = {"in_zone": {"Zone1": {"surveillance_cost": 0.137}}}
    types = {"Cattle": p.FOCUS | ill(clinical=n), "Swine": swine}
    units = [p.SOURCE, unit("watched", "Swine", 1, size=731)]
    yield Probe(n, types, units, p.zones_of(2), variables=("costSurveillance",), optional=())


@certain("first days, waits and a ratio over {} days", "OUT-1", 4, p.PAST_8_BITS)
def late_outputs(n: int) -> Iterator[Probe]:
    cattle = ill(clinical=3 * n) | ships("indirect") | p.seen_after(n) | p.CULLED
    types = {"Cattle": cattle, "Swine": ill(clinical=1, immune=1)}
    settings = {"ratio_period": n, "destruction": {"capacity": 1, "delay": n}}
    starts = ("first", "last", "desw", "ratio", "diseaseDuration", "outbreakDuration")
    units = [sick("source", "Cattle"), unit("target", "Swine", 5)]
    yield Probe(3 * n, types, units, settings, variables=starts)
