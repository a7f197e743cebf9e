"""Long waiting lists, large crews, and units that wait many times."""

from collections.abc import Iterator
from dataclasses import replace

from naadsm_ref.oracle.checks.reach.cases import parts as p
from naadsm_ref.oracle.checks.reach.cases.parts import grid, herds, ill, latent, sick, unit
from naadsm_ref.oracle.checks.reach.extremes import Extremes, Probe, Tally
from naadsm_ref.oracle.checks.reach.luck import Luck
from naadsm_ref.scenario.document import Document
from naadsm_ref.scenario.population import UnitRecord
from naadsm_ref.scenario.terms import State

EXTREMES = Extremes()
certain, steered = EXTREMES.certain, EXTREMES.steered
ALARMED = ill() | p.SEEN_AT_ONCE
DESTRUCTION, VACCINATION = "destruction", "vaccination"
# Crews take longer to choose among many that tie, so a long list is made of several types.
KINDS = ("Alpaca", "Bison", "Deer", "Elk", "Fowl", "Llama")
OLDEST_FIRST = {"order": ["days-waiting", "production-type", "reason"]}


def ringed(
    days: int, program: str, units: list[UnitRecord], radius: float = 50, **settings: object
) -> Probe:
    """Each detection of Cattle has a ring that takes in all other types."""
    kinds = {each.type: p.VACCINE if program == VACCINATION else {} for each in units}
    kinds.pop("Cattle", None)
    cattle = ALARMED | {program: {"ring": dict.fromkeys(kinds, radius)}}
    return Probe(days, {"Cattle": cattle, **kinds}, units, {program: settings}, optional=())


def mixed(n: int, spacing: float) -> list[UnitRecord]:
    places = enumerate(grid(n, spacing))
    return [unit(f"u{k:05}", KINDS[k % len(KINDS)], x, y) for k, (x, y) in places]


def _served_whole(program: str, n: int) -> Probe:
    return ringed(3, program, [*mixed(n, 0.1), p.SOURCE], capacity=n)


@certain("{} units destroyed from one ring", "DES-3 DES-5 DES-6 DES-12", 6, p.PAST_12_BITS)
def large_destruction_ring(n: int) -> Iterator[Probe]:
    yield _served_whole(DESTRUCTION, n)


@certain("{} units vaccinated from one ring", "VAC-2 VAC-4 VAC-8", 6, p.PAST_12_BITS)
def large_vaccination_ring(n: int) -> Iterator[Probe]:
    yield _served_whole(VACCINATION, n)


def _last_to_join(program: str, n: int) -> Probe:
    """A second ring adds one unit to the long list, and it has the first claim on the one crew."""
    units = [*herds("Swine", grid(n, 0.1)), p.SOURCE, latent("second", "Cattle", -90)]
    units.append(unit("urgent", "Sheep", -90))
    capacity = [[0, 0], [1, 0], [2, 1], [3, 0]]
    probe = ringed(5, program, units, capacity=capacity, priorities={"production_types": ["Sheep"]})
    return replace(probe, variables=(f"{program[:3]}wUAll",), logged=n <= p.PAST_12_BITS)


@certain("{} units waiting for destruction", "DES-6 DES-3 DES-7", 6, p.PAST_16_BITS)
def long_destruction_list(n: int) -> Iterator[Probe]:
    yield _last_to_join(DESTRUCTION, n)


@certain("{} units waiting for vaccination", "VAC-2 VAC-5", 6, p.PAST_16_BITS)
def long_vaccination_list(n: int) -> Iterator[Probe]:
    yield _last_to_join(VACCINATION, n)


@certain("a capacity of {} destructions a day", "DES-5", 9, 10**9)
def large_destruction_capacity(n: int) -> Iterator[Probe]:
    for capacity in (n, min(n, p.MOST_ANIMALS)):
        units = [*mixed(6, 1), latent("source", "Cattle"), sick("first", "Cattle", -90)]
        yield ringed(9, DESTRUCTION, units, capacity=capacity)


@certain("a capacity of {} vaccinations a day", "VAC-4", 9, 10**9)
def large_vaccination_capacity(n: int) -> Iterator[Probe]:
    for capacity in (n, min(n, p.MOST_ANIMALS)):
        units = [*mixed(6, 1), latent("source", "Cattle"), sick("first", "Cattle", -90)]
        yield ringed(9, VACCINATION, units, capacity=capacity)


def _one_a_day(program: str, n: int) -> Probe:
    """A unit joins on each of `n` days, and only then do crews take them, the oldest first."""
    cattle = [
        latent(f"c{k}", "Cattle", x, y, days_left=k + 1) for k, (x, y) in enumerate(grid(n, 9))
    ]
    swine = [unit(f"s{n - k}", "Swine", x, y + 1) for k, (x, y) in enumerate(grid(n, 9))]
    settings = {"capacity": p.step(n, 0, 1), "priorities": OLDEST_FIRST}
    return ringed(2 * n + 4, program, [*cattle, *swine], 2, **settings)


@certain("{} days of waiting for destruction", "DES-7", 4, p.PAST_8_BITS)
def long_wait_for_destruction(n: int) -> Iterator[Probe]:
    yield _one_a_day(DESTRUCTION, n)


@certain("{} days of waiting for vaccination", "VAC-5", 4, p.PAST_8_BITS)
def long_wait_for_vaccination(n: int) -> Iterator[Probe]:
    yield _one_a_day(VACCINATION, n)


@certain("a wait of {} days against a priority", "DES-7 VAC-5", 4, p.LONGEST_WAIT)
def old_entry_against_a_new_one(n: int) -> Iterator[Probe]:
    """In a packed sort key, a long wait spills into the next criterion."""
    units = [p.SOURCE, unit("old", "Swine", 1), latent("second", "Cattle", 90, days_left=n)]
    units.append(unit("new", "Sheep", 91))
    for program in (DESTRUCTION, VACCINATION):
        for order in ({}, OLDEST_FIRST):
            priorities = {"production_types": ["Sheep", "Swine"], **order}
            yield ringed(n + 6, program, units, capacity=p.step(n), priorities=priorities)


@certain("ranks from minus to plus {}", "DES-7", 3, 10**9)
def large_ranks(n: int) -> Iterator[Probe]:
    """A day's work is one type, so a lot among ranks that tie by mistake can hardly come right."""
    ranks = {kind: {"ring": r} for kind, r in zip(KINDS, (n, n - 1, 1, 0, 1 - n, -n), strict=True)}
    yield ringed(9, DESTRUCTION, [*mixed(54, 1), p.SOURCE], capacity=9, priorities={"ranks": ranks})


def _tied(program: str, n: int) -> Probe:
    return ringed(5, program, [*herds("Swine", grid(n, 0.1))[::-1], p.SOURCE], capacity=n // 4)


@steered("{} tied entries for destruction", "DES-8 NUM-6", 8, p.PAST_10_BITS)
def many_tied_for_destruction(n: int, _: Luck) -> Iterator[Probe]:
    yield _tied(DESTRUCTION, n)


@steered("{} tied entries for vaccination", "VAC-5 DES-8 NUM-6", 8, p.PAST_10_BITS)
def many_tied_for_vaccination(n: int, _: Luck) -> Iterator[Probe]:
    yield _tied(VACCINATION, n)


@EXTREMES.tallied("{} tied entries, by frequency", "DES-8 VAC-5", 16, p.PAST_10_BITS)
def frequent_tied_entries(n: int) -> Iterator[Probe]:
    for program in (DESTRUCTION, VACCINATION):
        probe = replace(_tied(program, n), days=3)
        ids, chance = p.ids(probe.units[:-1]), n // 4 / n
        yield replace(probe, tallies=[Tally(x, chance) for x in (ids[: n // 4], ids[-n // 4 :])])


@certain("a trigger of {} detections", "VAC-1", 3, p.MOST_ANIMALS)
def high_trigger(n: int) -> Iterator[Probe]:
    """One is reached by the very last detection, and a higher one never."""
    count = min(n, p.PAST_10_BITS)
    units = herds("Cattle", grid(count - 1, 0.1), state=State.CLINICAL)
    units += [latent("last", "Cattle", days_left=2), p.RECIPIENT]
    for trigger in {count, n}:
        yield ringed(6, VACCINATION, units, capacity=9, trigger=trigger)


def _daily_rings(n: int, swine: Document, capacity: object) -> Probe:
    cattle = [latent(f"c{k}", "Cattle", days_left=k + 1) for k in range(n)]
    probe = ringed(2 * n + 30, VACCINATION, [*cattle, p.RECIPIENT], capacity=capacity)
    cattle_rules = probe.types["Cattle"] | ill(clinical=n + 30)
    return replace(probe, types={"Cattle": cattle_rules, "Swine": swine})


@certain("{} vaccinations of one unit", "VAC-9 VAC-8", 3, p.PAST_8_BITS)
def many_vaccinations_of_a_unit(n: int) -> Iterator[Probe]:
    """The end of each period is outdated, also when a narrow stamp has come round to it again."""
    for immunity in (n // 8 + 1, min(n, 256)):
        yield _daily_rings(n, {"vaccine": {"immunity": immunity}}, 1)


@certain("{} entries of one unit on the list", "VAC-6 VAC-2", 3, p.PAST_8_BITS)
def many_entries_of_a_unit(n: int) -> Iterator[Probe]:
    yield _daily_rings(n, {"vaccine": {"immunity": 1}}, p.step(n + 1))


@certain("{} rings around one unit in a day", "DES-6 VAC-2 DES-3", 2, 2**10)
def many_rings_around_a_unit(n: int) -> Iterator[Probe]:
    units = [*herds("Cattle", grid(n, 0.1), state=State.CLINICAL), p.RECIPIENT]
    return (ringed(4, program, units, capacity=1) for program in (DESTRUCTION, VACCINATION))


@certain("{} entries that leave the list", "VAC-7 VAC-3 VAC-4", 4, p.PAST_10_BITS)
def many_cancelled_entries(n: int) -> Iterator[Probe]:
    """They were ahead of the one that is left, and must neither delay it nor use the crew."""
    units = [*herds("Sheep", grid(n, 0.1)), p.SOURCE, p.RECIPIENT]
    probe = ringed(6, VACCINATION, units, capacity=[[0, 0], [1, 1]])
    cattle = probe.types["Cattle"] | {"destruction": {"ring": {"Sheep": 50}}}
    settings = probe.settings | {"destruction": {"capacity": n}}
    yield replace(probe, types={**probe.types, "Cattle": cattle}, settings=settings)


@steered("prophylaxis among {} units", "VAC-11", 9, p.PAST_12_BITS)
def prophylaxis_among_many(n: int, _: Luck) -> Iterator[Probe]:
    swine = p.VACCINE | {"prophylaxis": {"proportion": 0.37, "interval": 9}}
    yield Probe(2, {"Swine": swine}, herds("Swine", grid(n, 1)))


@steered("prophylaxis up to {} days ago", "VAC-11 VAC-8", 9, 36_500)
def old_prophylaxis(n: int, _: Luck) -> Iterator[Probe]:
    swine = {"vaccine": {"immunity": 0.9 * n}, "prophylaxis": {"proportion": 1, "interval": n}}
    yield Probe(2, {"Swine": swine}, herds("Swine", grid(90, 1)))


@certain("{} entries in each list of a history", "DAY-4", 3, p.PAST_10_BITS)
def long_lists_of_a_history(n: int) -> Iterator[Probe]:
    waiting, traced = herds("Sheep", grid(n, 1)), herds("Swine", grid(n, 1))
    start = {
        "awaiting_destruction": [{"unit": each.id} for each in waiting],
        "contacts": [{"source": "source", "recipient": each.id} for each in traced],
        "quarantined": p.ids(traced),
    }
    types = {"Cattle": ALARMED | p.tracing(), "Swine": p.CULLED_IF_TRACED, "Sheep": {}}
    settings = {"start": start, DESTRUCTION: {"capacity": n}}
    yield Probe(3, types, [*waiting, *traced, p.SOURCE], settings, optional=("tracing",))


@certain("{} entries that are replaced", "DES-6 DES-5", 2, p.PAST_8_BITS)
def many_replaced_entries(n: int) -> Iterator[Probe]:
    """There are just enough crews for all, unless an outdated entry takes one."""
    units = [*herds("Alpaca", grid(n, 0.1), state=State.LATENT), p.SOURCE, p.RECIPIENT]
    probe = ringed(6, DESTRUCTION, units, capacity=[[0, 0], [1, 0], [2, n + 1], [3, 0]])
    yield replace(probe, types={**probe.types, "Alpaca": ALARMED | p.CULLED})
