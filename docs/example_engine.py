"""A small NAADSM engine: disease, contact and detection, behind the engine protocol.

It is written from ``spec/`` and uses the standard library alone. To judge it:

    naadsm-ref verify --engine "python example_engine.py"
"""

import json
import math
import sys
from functools import cache
from itertools import accumulate, pairwise

CAPABILITIES = {
    "type": "capabilities",
    "protocol": 1,
    "name": "example",
    "editions": ["rfc"],
    "features": ["disease", "contact", "detection"],
    "draws": ["named", "fixed", "scripted"],
    "reports": ["states", "events"],
}
STAGES = ["latent", "subclinical", "clinical", "natural-immune"]
PERIODS = ["latent", "subclinical", "clinical", "immune"]
INFECTED = STAGES[:3]
LETTERS = dict(zip(["susceptible", *STAGES, "destroyed"], "SLBCND", strict=True))
G, MASK = 0x9E3779B97F4A7C15, 2**64 - 1


class UnsupportedError(Exception):
    """The request needs something that this engine lacks."""


def mix(z):
    z &= MASK
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 & MASK
    z = (z ^ z >> 27) * 0x94D049BB133111EB & MASK
    return z ^ z >> 31


@cache
def key(text):
    z = 0xCBF29CE484222325
    for byte in text.encode():
        z = (z ^ byte) * 0x100000001B3 & MASK
    return mix(z)


def draw(plan, iteration, day, purpose, unit, other, ordinal):
    """DRW-1 and DRW-2."""
    if plan["mode"] == "named":
        today = mix(mix(mix(plan["seed"] + G) + iteration * G) + day * G)
        z = mix(today + key(purpose) + 3 * key(unit) + 5 * key(other) + ordinal * G)
        return ((z >> 12) + 0.5) / 2**52
    name = {"day": day, "purpose": purpose, "unit": unit, "other": other, "ordinal": ordinal}
    for line in plan.get("script", []):
        if all(line.get(part, value) == value for part, value in name.items()):
            return line["value"]
    return plan["value"]


def read_chart(points, x):
    """NUM-1."""
    if x < points[0][0]:
        return points[0][1]
    for (x0, y0), (x1, y1) in pairwise(points):
        if x < x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return points[-1][1]


def sample(distribution, u, lowest):
    """NUM-2 and NUM-4, for two distributions. A sample below `lowest` is drawn again."""
    if distribution["distribution"] == "point":
        return max(0, distribution["value"])
    if distribution["distribution"] != "uniform":
        raise UnsupportedError("only point and uniform distributions are implemented")
    low, width = distribution["min"], distribution["max"] - distribution["min"]
    u = u or 2**-53
    if width and low + u * width < lowest:
        q = (lowest - low) / width
        u = q + u / q * (1 - q)
    return max(0, low + u * width)


def sample_days(distribution, u):
    """NUM-3."""
    return math.floor(sample(distribution, u, lowest=-0.5) + 0.5)


def poisson(mean, u):
    """CON-2."""
    if mean > 700:
        raise UnsupportedError("contact rates above 700 a day are not implemented")
    count, term = 0, math.exp(-mean)
    total = term
    while total < u and term:
        count += 1
        term *= mean / count
        total += term
    return count


def choose(options, weights, u):
    """NUM-6."""
    totals = zip(options, accumulate(weights), strict=True)
    return next(option for option, total in totals if total > u * sum(weights))


class Unit:
    def __init__(self, record, rules):
        self.id, self.type, self.size = record["id"], record["type"], record["size"]
        self.place = (record["x"], record["y"])
        self.state = record["state"]
        self.rules = rules
        self.first_days = []  # Of the four stages, and of being Susceptible again.
        self.detected = self.quarantined = False

    def state_on(self, day):
        """DIS-2, DIS-3 and DIS-5."""
        if not self.first_days:
            return self.state
        begun = sum(first <= day for first in self.first_days)
        return [*STAGES, "susceptible"][begun - 1]


class Run:
    """One iteration. Nothing is shared with any other (DAY-5)."""

    def __init__(self, scenario, plan, iteration):
        self.scenario, self.plan, self.iteration = scenario, plan, iteration
        self.day, self.first_detection = 0, None
        self.states, self.events = [], []
        self.units = []
        for record in scenario["population"]:
            unit = Unit(record, scenario["production_types"][record["type"]])
            self.units.append(unit)
            if unit.state in STAGES and "disease" in unit.rules:
                self.start_infected(unit, record.get("days_in_state"), record.get("days_left"))

    def draw(self, purpose, unit, other="", ordinal=0):
        return draw(self.plan, self.iteration, self.day, purpose, unit.id, other, ordinal)

    def log(self, event, **fields):
        self.events.append({"day": self.day, "event": event, **fields})

    def days_since_first_detection(self):
        """NUM-7."""
        return 0 if self.first_detection is None else self.day - self.first_detection

    def to_the_end(self):
        """DAY-2 and DAY-3."""
        while True:
            self.live_a_day()
            is_over = self.day > 1 and not any(unit.state in INFECTED for unit in self.units)
            if is_over or self.day == self.scenario["max_days"]:
                self.log("end", why="outbreak-end" if is_over else "max-days")
                return {"last_day": self.day, "states": self.states, "events": self.events}

    def live_a_day(self):
        """DAY-1."""
        self.day += 1
        for unit in self.units:
            self.wake(unit)
        self.states.append("".join(LETTERS[unit.state] for unit in self.units))
        reached = {}
        for source in self.units:
            for kind, recipient in self.adequate_contacts(source):
                reached.setdefault(recipient, []).append((kind, source.id))
        for unit in self.units:
            self.look_for_signs(unit)
        for unit, exposures in reached.items():
            if unit.state == "susceptible" and "disease" in unit.rules:  # DIS-6, DIS-9
                blamed = choose(sorted(exposures), [1] * len(exposures), self.draw("cause", unit))
                self.infect(unit, *blamed, self.draw_periods(unit), elapsed=0)

    def wake(self, unit):
        if (state := unit.state_on(self.day)) != unit.state:
            self.log("state", unit=unit.id, was=unit.state, state=state)
            unit.state = state
        if unit.detected and not unit.quarantined and self.scenario["quarantine"]:  # QUA-1
            self.log("quarantine", unit=unit.id, grounds="detected")
            unit.quarantined = True

    def draw_periods(self, unit):
        disease = unit.rules["disease"]
        return [sample_days(disease[name], self.draw(f"{name}-period", unit)) for name in PERIODS]

    def start_infected(self, unit, past, left):
        """DIS-8."""
        periods, stage = self.draw_periods(unit), STAGES.index(unit.state)
        if left:
            past = max(periods[stage] - left, 0) if past is None else past
            periods[stage] = past + left
        elif past:
            periods[stage] = max(periods[stage], past + 1)
        self.infect(unit, "initial", None, periods, elapsed=sum(periods[:stage]) + (past or 0))

    def infect(self, unit, cause, source, periods, elapsed):
        unit.first_days = list(accumulate(periods, initial=self.day + 1 - elapsed))
        course = dict(zip(PERIODS, periods, strict=True), fatal=False, elapsed=elapsed)
        if unit.state != "natural-immune":  # It starts past its infection, which is not logged.
            self.log("infection", unit=unit.id, cause=cause, source=source, **course)

    def adequate_contacts(self, source):
        for kind, by_type in source.rules["contacts"].items():
            for to_type, rule in by_type.items():
                for n in range(self.shipments(source, kind, to_type, rule)):
                    if recipient := self.recipient(source, kind, to_type, rule, n):
                        u = self.draw(f"{kind}.infects", source, to_type, n)
                        adequate = u < rule["probability"]  # CON-10, CON-11
                        ends = {"source": source.id, "recipient": recipient.id}
                        self.log("exposure", **ends, cause=kind, adequate=adequate)
                        if adequate:
                            yield kind, recipient

    def shipments(self, source, kind, to_type, rule):
        """CON-1 to CON-4, and QUA-4."""
        is_source = {
            "latent": rule["from_latent"] and kind == "direct",
            "subclinical": rule["from_subclinical"],
            "clinical": True,
        }
        if not is_source.get(source.state) or (source.quarantined and kind == "direct"):
            return 0
        k = rule["rate"] * read_chart(rule["movement_control"], self.days_since_first_detection())
        if rule["fixed_rate"]:
            return math.floor((self.day + 1) * k) - math.floor(self.day * k)
        return poisson(k, self.draw(f"{kind}.count", source, to_type))

    def recipient(self, source, kind, to_type, rule, n):
        """CON-6, CON-7 and CON-9."""
        u = self.draw(f"{kind}.distance", source, to_type, n)
        distance = sample(rule["distance"], u, lowest=0)
        gaps = {
            unit: abs(math.dist(unit.place, source.place) - distance)
            for unit in self.units
            if unit.type == to_type and unit is not source and unit.state != "destroyed"
            if not (unit.quarantined and kind == "direct")
        }
        if not gaps:
            return None
        widest = min(gaps.values()) + 0.01
        tied = sorted((unit for unit in gaps if gaps[unit] <= widest), key=lambda unit: unit.id)
        u = self.draw(f"{kind}.recipient", source, to_type, n)
        return choose(tied, [unit.size for unit in tied], u)

    def look_for_signs(self, unit):
        """DET-1 to DET-3, and DET-6."""
        rules = unit.rules.get("detection")
        if not rules or unit.state != "clinical" or unit.detected:
            return
        days_clinical = self.day - unit.first_days[2]
        observed = read_chart(rules["observing_signs"], days_clinical)
        reported = read_chart(rules["reporting_signs"], self.days_since_first_detection())
        if self.draw("detection", unit) < observed * reported:
            self.log("detection", unit=unit.id, means="signs", dead=False)
            unit.detected = True
            self.first_detection = self.first_detection or self.day


def answer(message):
    if message["type"] == "hello":
        yield CAPABILITIES
        return
    first = message["first_iteration"]
    try:
        for number in range(first, first + message["iterations"]):
            result = Run(message["scenario"], message["draws"], number).to_the_end()
            asked = {name: result[name] for name in ["last_day", *message["reports"]]}
            yield {"type": "iteration", "iteration": number, **asked}
        yield {"type": "done"}
    except UnsupportedError as refusal:
        yield {"type": "unsupported", "reason": str(refusal)}


if __name__ == "__main__":
    for line in sys.stdin:
        for reply in answer(json.loads(line)):
            print(json.dumps(reply), flush=True)
