"""Long runs, periods and delays, and charts that are read far out."""

from collections.abc import Iterator

from naadsm_ref.oracle.checks.reach.cases import parts as p
from naadsm_ref.oracle.checks.reach.cases.parts import ill, latent, ships, sick, step, unit
from naadsm_ref.oracle.checks.reach.extremes import Extremes, Probe
from naadsm_ref.scenario.document import Document
from naadsm_ref.scenario.population import UnitRecord

EXTREMES = Extremes()
certain = EXTREMES.certain
PAIR = [p.SOURCE, p.RECIPIENT]
CLOCK = latent("clock", "Clock", -50)
ALARM, ALARMED = sick("alarm", "Goats", 0, 1), ill(clinical=1) | p.SEEN_AT_ONCE
# Charts are tabulated by the day, for a year or some power of two.
FAR_OUT = p.LONGEST_WAIT


def waits(days: int) -> Iterator[tuple[int, int]]:
    """Each wait with the length of its run. One is seen through; a longer one is only begun."""
    yield min(days, p.LONGEST_WAIT), min(days, p.LONGEST_WAIT) + 6
    if days > p.LONGEST_WAIT:
        yield days, 8


@certain("a period of disease of {} days", "DIS-2 DIS-5 NUM-3", 6, p.MOST_DAYS)
def long_periods(n: int) -> Iterator[Probe]:
    stages = ("latent", "subclinical", "clinical", "immune")
    for wait, days in waits(n):
        types = {x: ill(**dict.fromkeys(stages, 1) | {x: wait}) for x in stages}
        types["Clock"] = ill(latent=wait, clinical=9)
        yield Probe(days, types, [*(latent(x, x) for x in stages), CLOCK])


@certain("{} days past or left in a first state", "DIS-8", 6, p.MOST_DAYS)
def long_first_states(n: int) -> Iterator[Probe]:
    for wait, days in waits(n):
        units = [
            latent("left", "Cattle", days_left=wait),
            sick("past", "Swine", days_in_state=wait),
        ]
        yield Probe(days, {"Cattle": ill(clinical=2), "Swine": ill(clinical=wait + 4)}, units)


@certain("`max_days` at {}", "DAY-3", 6, p.MOST_DAYS, "days")
def distant_last_day(n: int) -> Iterator[Probe]:
    yield Probe(n, {"Cattle": ill(clinical=9)}, [p.SOURCE])
    days = min(n, p.LONGEST_WAIT)
    yield Probe(days, {"Cattle": ill(clinical=2)}, [p.SOURCE], {"stop": "max-days"})


@certain("an outbreak on day {}", "DAY-1 DIS-2 TRC-4 DES-7 NUM-7 VAC-8", 6, 2**16 - 3, "days")
def late_outbreak(n: int) -> Iterator[Probe]:
    """It runs across the day on which a count in 16 bits starts again."""
    cattle = ill(latent=n - 1, clinical=9) | ships("indirect", delay=1) | p.seen_after(4)
    cattle |= p.tracing(2, "indirect", delay=1) | p.CULLED | {"vaccination": {"ring": {"Sheep": 9}}}
    types = {
        "Cattle": cattle,
        "Swine": ill(latent=2) | p.CULLED_IF_TRACED,
        "Sheep": {"vaccine": {"immunity": 3, "delay": 1}},
    }
    units = [latent("source", "Cattle"), p.RECIPIENT, unit("neighbour", "Sheep", 0, 2)]
    settings = {"destruction": {"capacity": step(2), "delay": 1}, **p.DOSES}
    optional = ("delays", "destruction", "detection", "tracing", "vaccination")
    yield Probe(n + 14, types, units, settings, optional=optional)


@certain("a shipping delay of {} days", "CON-13 DAY-2", 3, p.MOST_DAYS)
def long_shipping_delay(n: int) -> Iterator[Probe]:
    for wait, days in waits(n):
        rules = {"direct": {"Swine": p.shipment(delay=wait)}}
        rules["indirect"] = {"Sheep": p.shipment(delay=wait - 1)}
        types = p.spreading({"contacts": rules}, Sheep=p.STAYS_LATENT)
        yield Probe(days, types, [*PAIR, unit("other", "Sheep", 5)])


@certain("an airborne delay of {} days", "AIR-8 DAY-2", 3, p.MOST_DAYS)
def long_airborne_delay(n: int) -> Iterator[Probe]:
    for wait, days in waits(n):
        for form in ("exponential", "inverse-distance"):
            yield Probe(days, p.spreading(p.blowing(form, probability=1, delay=wait)), PAIR)


def traced(source: Document, recipient: Document) -> dict[str, Document]:
    return {"Cattle": ALARMED | ships("direct", probability=0) | source, "Swine": recipient}


@certain("a trace delay of {} days", "TRC-6 DAY-2", 3, p.MOST_DAYS)
def long_trace_delay(n: int) -> Iterator[Probe]:
    for wait, days in waits(n):
        yield Probe(days, traced(p.tracing(delay=wait), p.CULLED_IF_TRACED), PAIR, p.CREWS)


@certain("a test delay of {} days", "EXM-5 DAY-2", 3, p.MOST_DAYS)
def long_test_delay(n: int) -> Iterator[Probe]:
    for wait, days in waits(n):
        swine = ill() | p.CULLED | {"when_traced": {"direct-out": {"examine": True, "test": True}}}
        swine["test"] = {"sensitivity": 1, "specificity": 0, "delay": wait}
        yield Probe(days, traced(p.tracing(), swine), PAIR, p.CREWS)


@certain("a period of interest of {} days", "TRC-4", 4, p.MOST_DAYS)
def long_period_of_interest(n: int) -> Iterator[Probe]:
    """Contacts of day 1 are just within the period of one type, and just outside the other's."""
    for period, days in waits(n):
        age = period if period < days else 4
        types: dict[str, Document] = {}
        units: list[UnitRecord] = []
        for name, length in (("Within", period), ("Outside", age - 1)):
            types[name] = ill(latent=age) | p.SEEN_AT_ONCE
            types[name] |= p.tracing(length, trace_in=True)
            types[name] |= ships("direct", probability=0, movement_control=[[0, 1], [1, 0]])
            types[f"To{name}"] = p.ONE_DAY_ILL | ships("direct", name) | p.CULLED_IF_TRACED
            x = 100 * len(units)
            units += [latent(name, name, x), sick(f"to-{name}", f"To{name}", x, 5)]
            units.append(unit(f"from-{name}", "Swine", x + 5))
        types |= {"Swine": p.CULLED_IF_TRACED, "Goats": ALARMED}
        yield Probe(days, types, [*units, ALARM], p.CREWS)


@certain("a period of interest of {} days, set by the recipient", "TRC-10 TRC-4", 4, FAR_OUT)
def long_period_of_the_recipient(n: int) -> Iterator[Probe]:
    cattle = ships("direct", probability=0, movement_control=[[0, 1], [1, 0]]) | p.SEEN_AT_ONCE
    swine = p.CULLED_IF_TRACED | {"traced_as_recipient": {"direct": {"period": n}}}
    types = {"Cattle": ill(latent=n) | cattle, "Swine": swine, "Goats": ALARMED}
    yield Probe(n + 4, types, [latent("source", "Cattle"), p.RECIPIENT, ALARM], p.CREWS)


@certain("a destruction program that starts after {} days", "DES-4 DAY-2", 3, p.MOST_DAYS)
def long_destruction_delay(n: int) -> Iterator[Probe]:
    for wait, days in waits(n):
        settings = {"destruction": {"capacity": 1, "delay": wait}}
        yield Probe(days, {"Goats": ALARMED | p.CULLED}, [ALARM], settings, optional=())


def vaccinating(days: int, **swine: Document) -> Probe:
    goats = ALARMED | {"vaccination": {"ring": dict.fromkeys(swine, 9)}}
    units = [ALARM, CLOCK, *(unit(name, name) for name in swine)]
    return Probe(days, {"Goats": goats, "Clock": ill(latent=days), **swine}, units, p.DOSES)


@certain("a vaccine that takes or lasts {} days", "VAC-8", 3, p.MOST_DAYS)
def long_vaccine_periods(n: int) -> Iterator[Probe]:
    for wait, days in waits(n):
        slow, lasting = {"immunity": 2, "delay": wait}, {"immunity": wait}
        yield vaccinating(days, Slow={"vaccine": slow}, Lasting={"vaccine": lasting})


@certain("{} days between vaccinations", "VAC-6", 6, p.MOST_DAYS)
def long_minimum_interval(n: int) -> Iterator[Probe]:
    """A second ring comes just late enough for one type, and a day too soon for the other."""
    for wait, days in waits(n):
        ring = {"vaccination": {"ring": {"Swine": 9, "Sheep": 9}}}
        types = {"Goats": ALARMED | ring}
        for name, interval in (("Swine", wait), ("Sheep", wait + 1)):
            types[name] = {"vaccine": {"immunity": 2}, "vaccination": {"min_interval": interval}}
        second = latent("second", "Goats", days_left=wait if wait < days else 4)
        units = [ALARM, second, p.RECIPIENT, unit("other", "Sheep")]
        yield Probe(days, types, units, p.DOSES)


@certain("a history of {} days", "DAY-4 NUM-7 TRC-4 DES-7", 6, p.MOST_DAYS)
def long_history(n: int) -> Iterator[Probe]:
    cattle = (
        ill() | p.CULLED | {"detection": {"observing_signs": 1, "reporting_signs": step(n + 1)}}
    )
    types = {"Cattle": cattle | p.tracing(n + 1), "Swine": p.CULLED_IF_TRACED}
    waiting = [{"unit": "older", "days_ago": n}, {"unit": "newer", "days_ago": 4}]
    start = {
        "days_since_first_detection": n,
        "contacts": [{"source": "source", "recipient": "recipient", "days_ago": n}],
        "awaiting_destruction": waiting,
    }
    units = [*PAIR, unit("newer", "Swine", 9), unit("older", "Swine", 8)]
    settings = {"start": start, "destruction": {"capacity": 1}}
    yield Probe(7, types, units, settings, optional=("tracing",))


@certain("signs that are first seen after {} days", "DET-2 NUM-1", 3, FAR_OUT)
def late_signs(n: int) -> Iterator[Probe]:
    cattle = ill(clinical=n + 9) | p.seen_after(n) | p.CULLED
    yield Probe(n + 4, {"Cattle": cattle}, [p.SOURCE], p.CREWS)


@certain("a death that is first seen after {} days", "DET-5 NUM-1", 3, FAR_OUT)
def late_death(n: int) -> Iterator[Probe]:
    cattle = ill(clinical=1, mortality=1) | {"detection": {"observing_death": step(n)}}
    types = {"Cattle": cattle | {"destruction": {"when_dead": True}}, "Clock": ill(latent=n + 9)}
    yield Probe(n + 5, types, [p.SOURCE, CLOCK], p.CREWS)


@certain("reporting that starts after {} days", "DET-3 NUM-7 NUM-1", 3, FAR_OUT)
def late_reporting(n: int) -> Iterator[Probe]:
    cattle = ill(clinical=n + 9) | p.CULLED
    cattle["detection"] = {"observing_signs": 1, "reporting_signs": step(n)}
    yield Probe(n + 4, {"Cattle": cattle, "Goats": ALARMED}, [p.SOURCE, ALARM], p.CREWS)


@certain("movement controls that end after {} days", "CON-4 NUM-7 NUM-1", 3, FAR_OUT)
def late_movement_control(n: int) -> Iterator[Probe]:
    cattle = ill(clinical=n + 2) | ships("direct", movement_control=step(n))
    yield Probe(n + 4, p.spreading(cattle, Goats=ALARMED), [*PAIR, ALARM])


@certain("a zone's movement controls that end after {} days", "CON-5 NUM-7 NUM-1", 3, FAR_OUT)
def late_movement_control_in_a_zone(n: int) -> Iterator[Probe]:
    cattle = ill(clinical=n + 2) | ships("indirect")
    cattle["in_zone"] = {"Zone1": {"movement_control": {"indirect": step(n)}}}
    units = [latent("source", "Cattle"), p.RECIPIENT, ALARM]
    yield Probe(n + 4, p.spreading(cattle, Goats=p.FOCUS), units, p.zones_of(9))


@certain("destruction crews that come after {} days", "DES-5 DAY-2 NUM-1", 3, FAR_OUT)
def late_destruction_capacity(n: int) -> Iterator[Probe]:
    for capacity in (step(n), 1 / n):
        settings = {"destruction": {"capacity": capacity}}
        yield Probe(n + 6, {"Goats": ALARMED | p.CULLED}, [ALARM], settings, optional=())


@certain("vaccination crews that come after {} days", "VAC-4 DAY-2 NUM-1", 3, FAR_OUT)
def late_vaccination_capacity(n: int) -> Iterator[Probe]:
    types = {"Goats": ALARMED | {"vaccination": {"ring": {"Swine": 9}}}, "Swine": p.VACCINE}
    for capacity in (step(n), 1 / n):
        yield Probe(n + 6, types, [ALARM, p.RECIPIENT], {"vaccination": {"capacity": capacity}})


@certain("a fixed rate kept up for {} days", "CON-3", 12, FAR_OUT)
def long_fixed_rate(n: int) -> Iterator[Probe]:
    """A running sum drifts from the formula, and a product in single precision misses it."""
    brief = {"disease": {"latent": 1, "subclinical": 0, "clinical": 0, "immune": 0}}
    rates = {"Swine": 0.1, "Sheep": 0.29999999, "Deer": 0.7, "Goats": 1.5 / n}
    contacts = {name: p.shipment(rate=rate) for name, rate in rates.items()}
    types = {"Cattle": ill(clinical=n) | {"contacts": {"direct": contacts}}}
    units = [p.SOURCE, *(unit(name, name, 5) for name in rates)]
    yield Probe(n, types | dict.fromkeys(rates, brief), units)


@certain("{} infections of one unit", "DIS-5 DIS-2 DIS-6", 3, p.PAST_10_BITS)
def many_infections_of_a_unit(n: int) -> Iterator[Probe]:
    swine = {"disease": {"latent": 1, "subclinical": 0, "clinical": 0, "immune": 1}}
    types = {"Cattle": ill(clinical=3 * n) | ships("direct"), "Swine": swine}
    yield Probe(3 * n, types, PAIR)


@certain("a chart of {} points", "NUM-1 CON-4", 6, p.PAST_10_BITS, "chart_points")
def many_points_of_a_chart(n: int) -> Iterator[Probe]:
    """Then all of them lie within two days, where a table by whole x would lose them."""
    brief = {"disease": {"latent": 1, "subclinical": 0, "clinical": 0, "immune": 0}}
    by_day = [[x, int(x % 3 == 0)] for x in range(n)]
    crowded = [[2 * x / (n - n % 2), int(2 * x == n - n % 2)] for x in range(n)]
    for chart, days in ((by_day, n + 3), (crowded, 5)):
        cattle = ill(latent=1, clinical=days) | ships("indirect", movement_control=chart)
        types = {"Cattle": cattle, "Swine": brief, "Goats": ALARMED}
        yield Probe(days, types, [latent("source", "Cattle"), p.RECIPIENT, ALARM])


@certain("a prevalence chart of {} points", "DIS-7 NUM-1", 9, p.PAST_10_BITS, "chart_points")
def many_points_of_prevalence(n: int) -> Iterator[Probe]:
    """Each of five days passes many points, and only the fourth is read among those above 0."""
    chart = [[x, int(0.6 <= x / (n - 1) <= 0.8)] for x in range(n)]
    cattle = ill(latent=0, clinical=5, prevalence=chart) | ships("direct", proportion_shipped=1)
    yield Probe(6, p.spreading(cattle), PAIR)


@certain("prevalence over an infection of {} days", "DIS-7 CON-12 NUM-1", 6, FAR_OUT)
def long_prevalence(n: int) -> Iterator[Probe]:
    """The chart is above 0 for one day, near the end."""
    chart = [[0, 0], [n - 3.9, 0], [n - 3.8, 1], [n - 3.2, 1], [n - 3.1, 0], [n, 0]]
    disease = ill(latent=0, clinical=n, prevalence=chart, shedding_prevalence=chart)
    units = [p.SOURCE, unit("recipient", "Swine")]
    for rules in (
        ships("direct", proportion_shipped=1),
        p.blowing("exponential", probability=1),
        {"local_area": {"Swine": {"probability": 0.5}}},
    ):
        yield Probe(n, p.spreading(disease | rules), units)
