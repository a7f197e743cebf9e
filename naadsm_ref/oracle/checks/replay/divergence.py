"""The first point, in causal order, at which two reports of one iteration part."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, fields
from itertools import groupby
from operator import attrgetter

from naadsm_ref.engines.engine import Observation
from naadsm_ref.kernel.machinery import events as e
from naadsm_ref.outputs.variables import Variables
from naadsm_ref.scenario.model import Scenario

# The steps of DAY-1. An event can only be caused by one that stands before it, or by a chain
# of traces, which `_stage` unrolls.
STAGES = (
    "state", "quarantine", "zone", "destruction", "vaccination", "exposure", "movement",
    "bulk-exposure", "detection", "trace", "exam", "sample", "result", "chain", "focus",
    "cancelled", "queued", "campaign", "infection", "end", "totals",
)  # fmt: skip
# The events that a variable counts, by the clause that its family cites.
STAGE_OF_VARIABLES = {
    "DIS-2": "state", "DIS-6": "state", "ZON-1": "zone", "ZON-4": "zone", "DES-7": "destruction",
    "VAC-5": "vaccination", "CON-10": "exposure", "DET-3": "detection", "TRC-2": "trace",
    "EXM-1": "exam", "EXM-3": "sample", "DES-6": "queued", "VAC-2": "queued",
    "CAM-4": "campaign",
}  # fmt: skip
# Two events that agree in these fields tell of the same thing.
IDENTITY = ("unit", "origin", "recipient", "route", "program", "zone", "production_type")
RELATIVE_TOLERANCE = 1e-6
ABSOLUTE_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Divergence:
    """By itself, a disagreement on the last day of the run."""

    day: int
    stage: str

    @property
    def position(self) -> tuple[int, int]:
        return self.day, STAGES.index(self.stage)


@dataclass(frozen=True)
class InEvents(Divergence):
    """`missing` and `extra` are all the disputed events of one kind, the first pair in front."""

    expected: e.Event | None
    observed: e.Event | None
    missing: Sequence[e.Event]
    extra: Sequence[e.Event]

    @property
    def event(self) -> e.Event:
        return self.expected or self.extra[0]

    @property
    def fields(self) -> list[str]:
        """Those that differ, if both sides have the event."""
        pair = self.expected, self.observed
        names = [field.name for field in fields(self.event)] if all(pair) else []
        return [name for name in names if getattr(pair[0], name) != getattr(pair[1], name)]


@dataclass(frozen=True)
class InStates(Divergence):
    unit: str
    expected: str
    observed: str


@dataclass(frozen=True)
class InVariables(Divergence):
    name: str
    clause: str
    expected: float | None
    observed: float | None


def first_divergence(
    scenario: Scenario,
    expected: Observation,
    observed: Observation,
    logged: Collection[str] | None = None,
) -> Divergence | None:
    """Whatever both report is compared. `logged` names the events that the engine logs."""
    in_events = next(_in_events(expected.events, observed.events, logged), None)
    others = [
        *_in_states(scenario, expected, observed),
        *_in_variables(scenario, expected, observed),
    ]
    if expected.last_day != observed.last_day:
        others.append(Divergence(min(expected.last_day, observed.last_day), "end"))
    if in_events and logged is None and all(other.day >= in_events.day for other in others):
        return in_events
    candidates = [in_events, *others] if in_events else others
    return min(candidates, key=attrgetter("position"), default=None)


def _by_day(events: Sequence[e.Event], logged: Collection[str] | None) -> dict[int, list[e.Event]]:
    kept = (event for event in events if logged is None or event.name in logged)
    days = groupby(sorted(kept, key=attrgetter("day")), attrgetter("day"))
    return {day: list(group) for day, group in days}


def _in_events(
    expected: Sequence[e.Event] | None,
    observed: Sequence[e.Event] | None,
    logged: Collection[str] | None,
) -> Iterator[InEvents]:
    if expected is None or observed is None or expected == observed:
        return
    ours, theirs = _by_day(expected, logged), _by_day(observed, logged)
    for day in sorted({*ours, *theirs}):
        wanted, got = Counter(ours.get(day, ())), Counter(theirs.get(day, ()))
        if wanted != got:
            yield _first_of_a_day(day, wanted, got)


def _first_of_a_day(day: int, wanted: Counter[e.Event], got: Counter[e.Event]) -> InEvents:
    # Sorted, so that the order of the engine's log has no effect on the finding.
    missing = sorted((wanted - got).elements(), key=repr)
    extra = sorted((got - wanted).elements(), key=repr)
    disputed = [*missing, *extra]
    consequences = _consequences(disputed)

    def stage(event: e.Event) -> str:
        return "chain" if event in consequences else _stage(event)

    first = min(disputed, key=lambda event: (STAGES.index(stage(event)), STAGES.index(event.name)))
    missing, extra = (
        [event for event in side if (event.name, stage(event)) == (first.name, stage(first))]
        for side in (missing, extra)
    )
    others = {_identity(event): event for event in reversed(extra)}
    for event in missing:
        if partner := others.get(_identity(event)):
            return InEvents(day, stage(first), event, partner, missing, extra)
    if missing:
        return InEvents(day, stage(first), missing[0], None, missing, extra)
    return InEvents(day, stage(first), None, extra[0], missing, extra)


def _identity(event: e.Event) -> tuple[object, ...]:
    spread = isinstance(event, e.Exposure | e.Movement | e.BulkExposure)
    names = (*IDENTITY, "source", "cause", "kind") if spread else IDENTITY
    return tuple(getattr(event, name, None) for name in names)


def _stage(event: e.Event) -> str:
    match event:
        case e.Detection(means=e.Means.DESTRUCTION_CREW):
            return "destruction"
        case e.Cancelled(why=e.Cancellation.DESTROYED):
            return "destruction"
        case e.Detection(means=e.Means.VACCINATION_CREW) | e.Cancelled(why=e.Cancellation.TOO_SOON):
            return "vaccination"
        case e.Cancelled(why=e.Cancellation.EXPIRED | e.Cancellation.HOLE):
            return "vaccination"
        case e.Detection(means=e.Means.TEST):
            return "result"
    return event.name


def _consequences(disputed: Sequence[e.Event]) -> set[e.Event]:
    """What a disputed exam or result leads to that day: a detection, its traces, and so on."""
    positive = {
        event.unit
        for event in disputed
        if (isinstance(event, e.Exam) and event.found)
        or (isinstance(event, e.Result) and event.positive)
    }
    detections = [x for x in disputed if isinstance(x, e.Detection) and x.unit in positive]
    origins = {detection.unit for detection in detections}
    traces = [x for x in disputed if isinstance(x, e.Trace) and x.origin in origins]
    reached = {trace.unit for trace in traces} - origins
    visits = [x for x in disputed if isinstance(x, e.Exam | e.Sample | e.Result)]
    return {*detections, *traces, *(visit for visit in visits if visit.unit in reached)}


def _in_states(scenario: Scenario, expected: Observation, observed: Observation) -> list[InStates]:
    days = zip(expected.states or (), observed.states or (), strict=False)
    for day, (wanted, got) in enumerate(days, 1):
        if wanted != got:
            units = zip(scenario.population.ids, wanted, got, strict=True)
            return [InStates(day, "state", *unit) for unit in units if unit[1] != unit[2]][:1]
    return []


def _in_variables(
    scenario: Scenario, expected: Observation, observed: Observation
) -> Iterator[InVariables]:
    ours, theirs = expected.variables or {}, observed.variables or {}
    differing = [name for name in theirs if name in ours and ours[name] != theirs[name]]
    if not differing:
        return
    variables = Variables(scenario)
    for name in differing:
        family = variables.family_of(name)
        is_derived = family.name.startswith(("firstDetUInf", "firstDetAInf", "ratio", "disease"))
        stage = "totals" if is_derived else STAGE_OF_VARIABLES.get(family.clause, "totals")
        for day, (wanted, got) in enumerate(zip(ours[name], theirs[name], strict=False), 1):
            if not _agree(wanted, got):
                yield InVariables(day, stage, name, family.clause, wanted, got)
                break


def _agree(wanted: float | None, got: float | None) -> bool:
    if wanted is None or got is None:
        return wanted is got
    if isinstance(wanted, int):
        return abs(wanted - got) <= ABSOLUTE_TOLERANCE
    return math.isclose(wanted, got, rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE)
