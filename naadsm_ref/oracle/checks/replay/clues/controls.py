"""Clues from quarantines, waiting lists, crews and zones."""

from naadsm_ref.kernel.machinery import events as e
from naadsm_ref.oracle.checks.replay.circumstances import SAMPLING, Circumstances, Clues
from naadsm_ref.oracle.checks.replay.divergence import InEvents
from naadsm_ref.scenario.terms import LIFELESS, Reason, State


def of_quarantine(order: e.Quarantine, dispute: InEvents, context: Circumstances) -> Clues:
    yield "QUA-4", context.earlier(e.Quarantine, order.unit)
    yield order.clause, True
    yield dispute.observed.clause if dispute.observed else "", True
    yield "TRC-8", order.grounds is e.Grounds.TRACED


def of_queued(entry: e.Queued, dispute: InEvents, context: Circumstances) -> Clues:
    unit = entry.unit
    before = [x for x in context.earlier(e.Queued, unit) if x.program is entry.program]
    if entry.program is e.Program.DESTRUCTION:
        yield "DES-6", before or dispute.fields
        yield entry.clause, True
        yield dispute.observed.clause if dispute.observed else "", True
        yield "MAP-3 MAP-2 MAP-1", entry.reason is Reason.RING
        yield "DES-6 DES-7 DES-9 TRC-8", True
        return
    units = {getattr(each, "unit", unit) for each in (*dispute.missing, *dispute.extra)}
    known = context.units_with(e.Detection) | {x.unit for x in context.scenario.start.detected}
    are_detected = units <= known
    if context.scenario.vaccination.campaign:
        yield "VAC-3", are_detected
        yield "CAM-2", before or (dispute.extra and context.today(e.Queued, unit))
        yield "CAM-1 CAM-2 MAP-3 MAP-2 MAP-1", True
        return
    first = not [x for x in context.earlier(e.Queued) if x.program is entry.program]
    today = [x for x in context.today(e.Queued) if x.program is entry.program]
    yield "VAC-3", are_detected
    yield "VAC-1", first and len(dispute.missing) == len(today)
    served = {x.unit for x in context.earlier(e.Queued)} | context.units_with(e.Vaccination)
    yield "VAC-6", (before or context.so_far(e.Vaccination, unit)) and units <= served
    yield "VAC-2 VAC-1 VAC-3 VAC-6 MAP-3 MAP-2 MAP-1", True


def of_cancelled(entry: e.Cancelled, dispute: InEvents, context: Circumstances) -> Clues:
    yield entry.clause, True
    yield "VAC-3 VAC-7", entry.program is e.Program.VACCINATION
    yield from of_crew(entry.program is e.Program.DESTRUCTION, entry.unit, dispute, context)


def of_destruction(event: e.Destruction, dispute: InEvents, context: Circumstances) -> Clues:
    yield "DES-6", dispute.fields and context.state(event.unit) is not State.DEAD
    yield from of_crew(True, event.unit, dispute, context)


def of_vaccination(event: e.Vaccination, dispute: InEvents, context: Circumstances) -> Clues:
    yield f"VAC-11 VAC-8 {SAMPLING} NUM-6", event.queued is None
    if "immune_days" in dispute.fields:
        yield "VAC-9", context.earlier(e.Vaccination, event.unit)
        yield f"VAC-8 {SAMPLING}", True
    yield from of_crew(False, event.unit, dispute, context)


def of_crew(destroys: bool, unit: str, dispute: InEvents, context: Circumstances) -> Clues:
    """Crews took other units than they should have, or another number of them."""
    standings = {
        (
            getattr(x, "queued", None),
            getattr(x, "reason", ""),
            context.type_of(getattr(x, "unit", unit)),
        )
        for x in (*dispute.missing, *dispute.extra)
    }
    yield "DAY-4", all(queued is not None and queued < 1 for queued, _, _ in standings)
    swapped = len(dispute.missing) == len(dispute.extra)
    if destroys:
        yield "DES-10 DES-9 DES-11", context.state(unit) is State.DEAD
        yield "DES-8 NUM-6", swapped and len(standings) == 1
        yield "DES-7 DES-8 DES-6 NUM-6", swapped
        yield "DES-4", context.days_until_crews_start >= 0
        yield "DES-5 DES-4 DES-7 DES-9 DES-10 NUM-7 NUM-1", True
    elif context.scenario.vaccination.campaign:
        yield "VAC-10 VAC-7", context.state(unit) in LIFELESS or context.today(e.Destruction, unit)
        yield "CAM-9", len(dispute.missing) > len(dispute.extra) and context.today(e.Cancelled)
        yield "CAM-8 CAM-9 CAM-7 CAM-10", swapped
        yield "CAM-6 CAM-9 CAM-7 CAM-10 CAM-8 VAC-6 NUM-1", True
    else:
        yield "VAC-10 VAC-7", context.state(unit) in LIFELESS or context.today(e.Destruction, unit)
        yield "VAC-6", context.earlier(e.Vaccination, unit) and not swapped
        yield "VAC-5 DES-7 DES-8 NUM-6", swapped
        yield "VAC-4 VAC-5 VAC-6 VAC-10 VAC-1 VAC-3 DES-5 NUM-7 NUM-1", True


def of_campaign(change: e.CampaignChange, *_: object) -> Clues:
    yield f"{change.clause} CAM-4 CAM-5", True


def of_focus(focus: e.Focus, *_: object) -> Clues:
    yield f"{focus.clause} ZON-2 ZON-3 ZON-1 TRC-8", True


def of_zone(growth: e.ZoneGrowth, dispute: InEvents, context: Circumstances) -> Clues:
    yield "ZON-4", dispute.fields == ["areas"]
    ours, theirs = (set(getattr(x, "units", ())) for x in (dispute.expected, dispute.observed))
    yield "ZON-1", any(_is_in_a_circle(x, growth.zone, context) for x in sorted(ours - theirs))
    yield "ZON-5", dispute.fields and len(context.so_far(e.Focus)) > 2
    yield "ZON-1 ZON-4 ZON-5 MAP-3 MAP-2 MAP-1", True


def _is_in_a_circle(unit: str, zone: str, context: Circumstances) -> bool:
    """Such a unit owes its place in the zone to no hole."""
    radius = next(each.radius for each in context.scenario.zones if each.name == zone)
    foci = {*context.scenario.start.zone_foci, *(x.unit for x in context.earlier(e.Focus))}
    return any(context.distance(focus, unit) <= radius for focus in foci)
