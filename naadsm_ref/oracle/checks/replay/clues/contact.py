"""Clues from a source's shipments of one kind, to one type, on the day in question."""

import math
from functools import cached_property
from itertools import product

import numpy as np

from naadsm_ref.kernel import contact as rules
from naadsm_ref.kernel.machinery import events as e
from naadsm_ref.kernel.machinery.geometry import TOLERANCE
from naadsm_ref.oracle.checks.replay.circumstances import SAMPLING, Circumstances, Clues
from naadsm_ref.oracle.checks.replay.divergence import InEvents
from naadsm_ref.scenario.terms import LIFELESS, ContactKind, State

PAIRS_TRIED = 4
TAIL = 0.002
# A shipment that is missing from further than this points to a search that gave up.
FAR_KM = 40
Shipment = e.Exposure | e.Movement


class Shipments:
    """`sent` are the kernel's recipients in order. The engine lacks some, and has others."""

    def __init__(self, disputed: Shipment, dispute: InEvents, context: Circumstances) -> None:
        self.context, self.source = context, disputed.source
        self.kind, self.to_type = ContactKind(_way(disputed)), context.type_of(disputed.recipient)
        self.rule = context.rules(self.source).contacts.get(self.kind, {}).get(self.to_type)
        self.sent, self.missing, self.extra = (
            [x.recipient for x in side if isinstance(x, Shipment) and self._is_one(x)]
            for side in (context.today(e.Event), dispute.missing, dispute.extra)
        )

    def _is_one(self, shipment: Shipment) -> bool:
        name = shipment.source, _way(shipment), self.context.type_of(shipment.recipient)
        return name == (self.source, self.kind, self.to_type)

    @cached_property
    def distances(self) -> list[float]:
        """One for each shipment that is due, even if it is then dropped."""
        context, source = self.context, self.source
        situation = context.type_of(source), context.state(source), context.is_quarantined(source)
        zone = context.zone_of.get(source, context.scenario.background_zone)
        flows = rules.flows(context.scenario, *situation, zone, context.days_since_first_detection)
        flow = next((x for x in flows if (x.kind, x.to_type) == (self.kind, self.to_type)), None)
        if not (flow and (draws := context.draws)):
            return []
        if flow.rule.fixed_rate:
            due = math.floor((context.day + 1) * flow.rate) - math.floor(context.day * flow.rate)
        else:
            due = draws.poisson(flow.rate, f"{self.kind}.count", source, self.to_type)
        name = (f"{self.kind}.distance", source, self.to_type)
        return [draws.amount(flow.rule.distance, *name, n) for n in range(due)]

    @property
    def made_none(self) -> bool:
        return len(self.missing) - len(self.extra) == len(self.sent)

    @property
    def number_may_be_wrong(self) -> bool:
        """Too low a number loses the last shipments, and too high a one keeps them all."""
        if self.extra:
            return len(self.extra) > len(self.missing)
        return sorted(self.sent[-len(self.missing) :]) == sorted(self.missing)

    def are_tied(self, one: str, other: str) -> bool:
        a, b = (self.context.distance(self.source, unit) for unit in (one, other))
        gaps = (abs(abs(a - x) - abs(b - x)) for x in self.distances)
        return one != other and any(gap <= TOLERANCE for gap in gaps)

    def has_a_rival(self, recipient: str) -> bool:
        """Whether another unit of its type is just as far from the source."""
        units = self.context.scenario.population
        (x, y), source = units.xy, units.row_of[self.source]
        away = np.hypot(x - x[source], y - y[source])
        row = units.row_of[recipient]
        is_tied = (abs(away - away[row]) <= TOLERANCE) & (units.types == units.types[row])
        return int(is_tied.sum()) > 1

    @property
    def zones_were_crossed_before(self) -> bool:
        """Whether the engine has let an earlier shipment pass between the zones of these."""
        zone = self.context.zone_of.get
        contacts = (x for x in self.context.earlier(e.Exposure) if x.clause == "CON-10")
        since = max((growth.day for growth in self.context.so_far(e.ZoneGrowth)), default=0)
        crossed = {(zone(x.source), zone(x.recipient)) for x in contacts if x.day >= since - 1}
        return {(zone(self.source), zone(unit)) for unit in self.missing} <= crossed

    def is_reached_from_a_tail(self, recipient: str) -> bool:
        """Whether the distance drawn that best fits this recipient is a very unlikely one."""
        if not (self.rule and self.distances):
            return False
        away, quantile = self.context.distance(self.source, recipient), self.rule.distance.quantile
        fitting = min(self.distances, key=lambda x: abs(x - away))
        return not quantile(TAIL) <= fitting <= quantile(1 - TAIL)


def _way(shipment: Shipment) -> str:
    return shipment.cause if isinstance(shipment, e.Exposure) else shipment.kind


def of_exposure(exposure: e.Exposure, dispute: InEvents, context: Circumstances) -> Clues:
    shipments = Shipments(exposure, dispute, context)
    if "adequate" in dispute.fields:
        disease = context.rules(exposure.source).disease
        is_direct = shipments.kind is ContactKind.DIRECT
        is_by_prevalence = disease and disease.prevalence and is_direct
        yield "DIS-7", is_by_prevalence and len(context.earlier(e.Infection, exposure.source)) > 1
        yield "CON-12 DIS-7", is_by_prevalence
        yield "CON-11 CON-12 NUM-5 NUM-1", True
    yield f"CON-13 {SAMPLING}", "delay" in dispute.fields
    # Even if only a field differs, another shipment may have gone to this recipient.
    yield from _of_shipments(shipments, context)


def of_movement(movement: e.Movement, dispute: InEvents, context: Circumstances) -> Clues:
    shipments = Shipments(movement, dispute, context)
    yield "CON-14", not shipments.sent or (shipments.made_none and not shipments.extra)
    yield from _of_shipments(shipments, context)
    yield "CON-14", True


def _of_shipments(shipments: Shipments, context: Circumstances) -> Clues:
    yield from _proof(shipments, context)
    if len(shipments.missing) == len(shipments.extra):
        yield from _redirected(shipments, context)
    elif len(shipments.missing) > len(shipments.extra):
        yield from _too_few(shipments, context)
    else:
        yield from _too_many(shipments, context)


def _proof(shipments: Shipments, context: Circumstances) -> Clues:
    """The engine made a contact that the source cannot send, or the recipient cannot receive."""
    source, kind, rule, extra = shipments.source, shipments.kind, shipments.rule, shipments.extra
    is_direct, state = kind is ContactKind.DIRECT, context.state(source)
    is_a_source = rule and rules.can_infect(state, kind, rule)
    yield "QUA-4", extra and is_direct and context.is_quarantined(source)
    yield "CON-1", extra and not (is_a_source or context.scenario.contacts_from_uninfected)
    yield "CON-6", source in extra or any(map(context.is_gone, extra))
    yield "QUA-4 CON-6", is_direct and any(map(context.is_quarantined, extra))


def _redirected(shipments: Shipments, context: Circumstances) -> Clues:
    missing, extra = shipments.missing[:PAIRS_TRIED], shipments.extra[:PAIRS_TRIED]
    yield "CON-9 NUM-6", any(shipments.are_tied(*pair) for pair in product(missing, extra))
    yield "NUM-2", missing and all(map(shipments.is_reached_from_a_tail, missing))
    yield from _taken_for_barred(shipments, context)
    yield f"CON-7 {SAMPLING} MAP-1 MAP-2 MAP-3 CON-6 CON-9", True
    yield from _zone_rules(shipments, [*missing, *extra], context)


def _too_few(shipments: Shipments, context: Circumstances) -> Clues:
    source, missing, made_none = shipments.source, shipments.missing, shipments.made_none
    yield "QUA-4", made_none and context.is_quarantined(source)
    yield "CON-10", any(shipments.sent.count(x) > missing.count(x) for x in missing[:PAIRS_TRIED])
    yield from _taken_for_barred(shipments, context)
    yield "CON-7", all(context.distance(source, x) > FAR_KM for x in missing)
    yield "DAY-1", made_none and context.changes_tomorrow(source)
    yield "CON-9", context.zone_of and all(map(shipments.has_a_rival, missing[:PAIRS_TRIED]))
    if not shipments.zones_were_crossed_before:
        yield from _zone_rules(shipments, missing, context)
    yield "CON-1", made_none and context.state(source) is not State.CLINICAL
    if shipments.number_may_be_wrong:
        yield from _number(shipments, context)
    yield from _zone_rules(shipments, missing, context)
    yield "CON-1", made_none
    yield "CON-10 CON-6 CON-7 CON-13", True


def _too_many(shipments: Shipments, context: Circumstances) -> Clues:
    if len(shipments.distances) > len(shipments.sent):
        # The kernel dropped a shipment, which the engine let through or sent elsewhere.
        yield from _zone_rules(shipments, shipments.extra, context)
        yield "CON-8 CON-9 CON-6 CON-7", True
    yield from _number(shipments, context)
    yield "CON-13 CON-10 CON-1", True


def _taken_for_barred(shipments: Shipments, context: Circumstances) -> Clues:
    missing = shipments.missing
    yield "CON-6", missing and all(context.state(x) in LIFELESS for x in missing)
    yield "CON-6", missing and not any(context.distance(shipments.source, x) for x in missing)
    yield "DAY-1", missing and all(context.today(e.Destruction, x) for x in missing)
    yield "QUA-4 CON-6", missing and all(map(context.is_quarantined, missing))
    yield "DAY-1", missing and all(map(context.changes_tomorrow, missing))


def _zone_rules(shipments: Shipments, recipients: list[str], context: Circumstances) -> Clues:
    own, theirs = context.zone_of.get(shipments.source), set(map(context.zone_of.get, recipients))
    yield "ZON-7", theirs - {own}
    yield "ZON-6", own and own in theirs
    yield "CON-8", own or any(theirs)


def _number(shipments: Shipments, context: Circumstances) -> Clues:
    """A chart that is given for any zone may have been taken for the source's."""
    rule, in_zones = shipments.rule, context.rules(shipments.source).in_zone
    charted = {name for name, zone in in_zones.items() if shipments.kind in zone.movement_control}
    yield "CON-5", context.zone_of.get(shipments.source) in charted
    yield "CON-3", rule and rule.fixed_rate
    yield "CON-4", rule and any(y != 1 for _, y in rule.movement_control.points)
    yield "CON-2 NUM-2", rule and not rule.fixed_rate
    yield "CON-5", charted
    yield "NUM-7 NUM-1", charted or (rule and len(rule.movement_control.points) > 1)
