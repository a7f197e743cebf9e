"""Checks of the morning's work of both programs: who is served, and how many."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import floor, inf
from typing import NamedTuple

from naadsm_ref.kernel.machinery import events as e
from naadsm_ref.oracle.checks.audit.case import Case, check
from naadsm_ref.oracle.checks.audit.geography import Geography
from naadsm_ref.oracle.checks.audit.history import Entry
from naadsm_ref.oracle.checks.audit.trials import Frequency
from naadsm_ref.scenario.terms import Criterion, Reason, State

DESTRUCTION, VACCINATION = e.Program.DESTRUCTION, e.Program.VACCINATION
NOT_BY_CREWS = (e.Means.DEATH, e.Means.TEST)
NEEDS = "state detection queued cancelled destruction vaccination"


class Clauses(NamedTuple):
    listed: str
    start: str
    capacity: str
    priority: str
    dead: str
    crew: e.Means
    ties: Frequency


_FIRST_BY_ID = "The chance that the first by id of tied entries is"
CLAUSES = {
    DESTRUCTION: Clauses(
        *("DES-6", "DES-4", "DES-5", "DES-7", "DES-10"),
        e.Means.DESTRUCTION_CREW,
        Frequency("DES-8", f"{_FIRST_BY_ID} destroyed"),
    ),
    VACCINATION: Clauses(
        *("VAC-2", "VAC-4", "VAC-4", "VAC-5", "VAC-10"),
        e.Means.VACCINATION_CREW,
        Frequency("VAC-5", f"{_FIRST_BY_ID} vaccinated"),
    ),
}


def priority(case: Case, program: e.Program, entry: Entry) -> tuple[float, ...]:
    """DES-7. The least is served first."""
    before, after = _standing(
        case.geography, program, case.geography.type_of[entry.unit], entry.reason
    )
    return *before, entry.queued, *after


@lru_cache(maxsize=1024)
def _standing(
    geography: Geography, program: e.Program, name: str, reason: Reason
) -> tuple[Sequence[float], Sequence[float]]:
    """What counts for a type and reason before the days waiting, and what after them."""
    scenario = geography.scenario
    given = (scenario.destruction if program is DESTRUCTION else scenario.vaccination).priorities
    waiting = given.order.index(Criterion.DAYS_WAITING)
    if not given.ranks:
        place = {
            Criterion.PRODUCTION_TYPE: [*given.production_types, *sorted(geography.of_type)].index(
                name
            ),
            Criterion.REASON: [*given.reasons, *Reason].index(reason),
        }
        places = [place[criterion] for criterion in given.order if criterion in place]
        return places[:waiting], places[waiting:]
    own = given.ranks.get(name, {}).get(reason, inf)
    peers = [row.get(reason, inf) for row in given.ranks.values()]
    if given.order[0] is Criterion.PRODUCTION_TYPE:
        peers = [*given.ranks.get(name, {}).values()]
    return ([], [min(peers, default=inf)], [own])[waiting], [own]


def is_too_soon(case: Case, unit: str, vaccinated: Mapping[str, int], day: int) -> bool:
    interval = case.geography.rules[unit].vaccination.min_interval
    return unit in vaccinated and day - vaccinated[unit] < interval


def may_repeat(case: Case, unit: str) -> bool:
    """Whether a unit may have several doses on one day."""
    interval = case.geography.rules[unit].vaccination.min_interval
    return case.edition.interval_of_zero_is_no_limit and interval == 0


def _capacity(case: Case, program: e.Program) -> int | None:
    """DES-5, or None before crews start work."""
    days, scenario = case.days_since_first_detection, case.scenario
    if program is DESTRUCTION:
        has_begun, chart = days > scenario.destruction.delay, scenario.destruction.capacity
    else:
        has_begun, chart = case.vaccination_has_begun, scenario.vaccination.capacity
    if not has_begun:
        return None
    if case.edition.capacity_is_rounded:
        return floor(chart.at(days - 1) + 0.5)
    total = case.books.carried_over[program] + chart.at(days - 1)
    case.books.carried_over[program] = total - floor(total + 1e-9)
    return floor(total + 1e-9)


class _Morning:
    """Serves a list as the specification says, breaking ties as the log did."""

    def __init__(self, case: Case, program: e.Program, entries: list[Entry]) -> None:
        self.case, self.program, self.entries = case, program, entries
        self.clauses = CLAUSES[program]
        self.logged = Counter(case.served_today(program))
        self.found = {u for u, event in case.detections.items() if event.means is self.clauses.crew}
        self.too_soon = Counter(
            (event.unit, event.queued)
            for event in case.today(e.Cancelled)
            if event.program is program and event.why is e.Cancellation.TOO_SOON
        )
        self.capacity = _capacity(case, program)

    def _preference(self, entry: Entry) -> tuple[tuple[float, ...], bool, bool, bool, str]:
        key = entry.unit, entry.queued
        is_taken = key in self.logged or entry.unit in self.found
        # A crew's finding may be logged under other means that found the unit too (DET-7).
        may_be_found = self._only_finds(entry) and entry.unit in self.case.detections
        may_be_found &= not self._is_dropped(entry)
        place = priority(self.case, self.program, entry)
        return place, key not in self.too_soon, not is_taken, not may_be_found, entry.unit

    def _only_finds(self, entry: Entry) -> bool:
        disposes = self.program is DESTRUCTION and self.case.edition.crew_disposes_of_dead
        return self.case.is_dead_unbeknown(entry.unit) and not disposes

    def _is_dropped(self, entry: Entry) -> bool:
        case = self.case
        return self.program is VACCINATION and is_too_soon(
            case, entry.unit, case.vaccinated, case.day
        )

    def keeps_within_bounds(self) -> bool:
        case, clauses = self.case, self.clauses
        listed = Counter((entry.unit, entry.queued) for entry in self.entries)
        for key, count in self.logged.items():
            told = f"unit {key[0]}, request of day {key[1]}"
            case.require(
                clauses.start, self.capacity is not None, "Crews work before their start", told
            )
            case.require(clauses.listed, count <= listed[key], "Crews serve no waiting entry", told)
        doses = [unit for unit, _ in self.logged.elements()]
        repeats = sum(
            may_repeat(case, unit) for unit in (Counter(doses) - Counter({*doses})).elements()
        )
        if visited := {*doses} | self.found:
            told = f"units {sorted(visited)}, with a capacity of {self.capacity}"
            message = "Crews take more units than they have capacity for"
            case.require(
                clauses.capacity, len(visited) + repeats <= (self.capacity or 0), message, told
            )
        return not case.violations

    def _serve(self) -> tuple[list[Entry], list[Entry]]:
        """The entries that use capacity, and those that come to the head too soon."""
        taken: list[Entry] = []
        dropped, units = [], set()
        for entry in sorted(self.entries, key=self._preference) if self.capacity else ():
            if len(taken) == self.capacity:
                break
            if entry.unit in units and self._only_finds(entry):
                continue
            is_second = entry.unit in units and not may_repeat(self.case, entry.unit)
            if is_second or self._is_dropped(entry):
                dropped.append(entry)
            else:
                taken.append(entry)
                units.add(entry.unit)
        return taken, dropped

    def keeps_the_order(self) -> None:
        case, clauses = self.case, self.clauses
        taken, dropped = self._serve()
        finds = {entry.unit for entry in taken if self._only_finds(entry)}
        owed = Counter((entry.unit, entry.queued) for entry in taken if entry.unit not in finds)
        passed_over, ahead = list(owed - self.logged), list(self.logged - owed)
        told = f"(unit, day of request) served: {ahead}", f"passed over: {passed_over}"
        if len(self.entries) > len(taken) > 0:
            message = "Crews serve an entry ahead of one with a higher priority"
            case.require(clauses.priority, not (passed_over and ahead), message, *told)
        if taken:
            case.require(
                clauses.capacity, not passed_over, "Crews are idle while units wait", *told
            )
        for unit in sorted({entry.unit for entry in taken if case.is_dead_unbeknown(entry.unit)}):
            message = "A crew comes to a dead unit and does not detect it"
            case.require(clauses.dead, unit in case.detections, message, f"unit {unit}")
            case.require(clauses.dead, not ahead, "A visit to a dead unit uses no capacity", *told)
        if strays := self.found - {entry.unit for entry in taken}:
            case.require(
                clauses.dead, False, "A crew detects a unit that is not next", sorted(strays)
            )
        expected = Counter((entry.unit, entry.queued) for entry in dropped)
        if expected or self.too_soon:
            told = f"dropped: {list(self.too_soon)}", f"at the head too soon: {list(expected)}"
            case.require(
                "VAC-6", expected == self.too_soon, "The wrong entries are too soon", *told
            )
        if taken:
            self._tie(taken)

    def _tie(self, taken: list[Entry]) -> None:
        """Where capacity runs out among tied entries, each has the same chance."""
        case, program = self.case, self.program
        last = priority(case, program, taken[-1])
        tied = sorted(entry for entry in self.entries if priority(case, program, entry) == last)
        chosen = [entry for entry in taken if priority(case, program, entry) == last]
        earlier = {entry.unit for entry in taken} - {entry.unit for entry in chosen}
        units = {entry.unit for entry in tied}
        is_plain = len(chosen) < len(tied) == len(units) and earlier.isdisjoint(units)
        if is_plain and not any(self._only_finds(each) or self._is_dropped(each) for each in tied):
            case.chance(self.clauses.ties, len(chosen) / len(tied), tied[0] in chosen, "all types")


@check("DES-4 DES-5 DES-6 DES-7 DES-10", NEEDS, CLAUSES[DESTRUCTION].ties)
def destruction_crews(case: Case) -> None:
    """Crews destroy as many waiting units as they can and no more, in the order of priority."""
    entries = case.waiting[DESTRUCTION]
    reasons = {(entry.unit, entry.queued): entry.reason for entry in entries}
    for event in case.today(e.Destruction):
        if case.is_dead_unbeknown(event.unit):
            fits = case.edition.crew_disposes_of_dead and event.reason is Reason.DEAD
            case.require("DES-10", fits, "A crew destroys a unit that it finds dead", event)
        elif reason := reasons.get((event.unit, event.queued)):
            message = "A unit is destroyed for another reason than it waited for"
            case.require("DES-6", event.reason is reason, message, event, f"it waited for {reason}")
    morning = _Morning(case, DESTRUCTION, entries)
    if morning.keeps_within_bounds():
        morning.keeps_the_order()


@check("VAC-2 VAC-4 VAC-5 VAC-6 VAC-7 VAC-10 VAC-11", NEEDS, CLAUSES[VACCINATION].ties)
def vaccination_crews(case: Case) -> None:
    """Crews vaccinate as many waiting units as they can, in order, and none too soon."""
    counts = Counter(event.unit for event in case.today(e.Vaccination))
    for event in case.today(e.Vaccination):
        unit = event.unit
        case.require(
            "VAC-10", case.state[unit] is not State.DEAD, "A dead unit is vaccinated", event
        )
        case.require("VAC-7", case.is_standing(unit), "A destroyed unit is vaccinated", event)
        case.require("VAC-11", event.queued is not None, "Prophylaxis is given after day 0", event)
        is_single = counts[unit] == 1 or may_repeat(case, unit)
        is_due = is_single and not is_too_soon(case, unit, case.vaccinated, case.day)
        case.require("VAC-6", is_due, "A unit is vaccinated again too soon", event)
    if case.scenario.vaccination.campaign:
        return
    means = {unit: detection.means for unit, detection in case.detections.items()}
    gone = case.destroyed_today | {u for u in means if means[u] is e.Means.DESTRUCTION_CREW}
    entries = [entry for entry in case.waiting[VACCINATION] if entry.unit not in gone]
    morning = _Morning(case, VACCINATION, entries)
    # If other means took the credit for a dead unit on both lists, either crew may have come.
    in_doubt = {
        each.unit for each in case.waiting[DESTRUCTION] if case.is_dead_unbeknown(each.unit)
    }
    in_doubt &= {entry.unit for entry in entries if means.get(entry.unit) in NOT_BY_CREWS}
    if morning.keeps_within_bounds() and not in_doubt:
        morning.keeps_the_order()
