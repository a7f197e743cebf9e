"""Clues from airborne and local-area exposures."""

from collections.abc import Sequence

from naadsm_ref.kernel.machinery import events as e
from naadsm_ref.oracle.checks.replay.circumstances import SAMPLING, Circumstances, Clues
from naadsm_ref.oracle.checks.replay.divergence import InEvents
from naadsm_ref.scenario.parameters import Airborne, Exponential, InverseDistance, Linear
from naadsm_ref.scenario.terms import INFECTIOUS, LIFELESS, Cause


def of_exposure(exposure: e.Exposure, dispute: InEvents, context: Circumstances) -> Clues:
    cause, to_type = exposure.cause, context.type_of(exposure.recipient)
    plumes = _plumes(cause, [exposure.source], to_type, context)
    yield f"AIR-8 {SAMPLING}", dispute.fields
    yield "AIR-1", context.state(exposure.source) not in INFECTIOUS
    yield "AIR-1", context.state(exposure.recipient) in LIFELESS
    ends = exposure.source, exposure.recipient
    yield "DAY-1", dispute.expected and any(context.today(e.Destruction, unit) for unit in ends)
    yield "AIR-9", _only_repeats_are_missing(dispute, context)
    ours, theirs = (_exposed(log, cause, to_type, context) for log in context.todays_logs)
    if ours != theirs:
        yield from _who_is_exposed(cause, plumes, context)
    yield from _dropoffs(cause, plumes)
    disease = context.rules(exposure.source).disease
    yield "DIS-7", disease and (disease.prevalence or disease.shedding_prevalence)
    yield "AIR-5", any(not isinstance(each.dropoff, InverseDistance) for each in plumes)
    yield "AIR-2", any(each.wind != (0, 360) for each in plumes)
    yield "AIR-1 NUM-5 MAP-1 MAP-2 NUM-1 AIR-8 AIR-9", True


def of_bulk(bulk: e.BulkExposure, dispute: InEvents, context: Circumstances) -> Clues:
    """The adequate exposures are right, so either others were exposed or the count is wrong."""
    sources = context.units_in(INFECTIOUS)
    lifeless = map(context.type_of, context.units_in(LIFELESS))
    ours, theirs = (getattr(side, "units", 0) for side in (dispute.expected, dispute.observed))
    yield "AIR-9", ours == theirs
    yield "DAY-1", theirs < ours and context.today(e.Destruction)
    yield "AIR-1", theirs > ours and bulk.production_type in lifeless
    yield (
        "AIR-9",
        theirs == _exposed(context.today(e.Event), bulk.cause, bulk.production_type, context),
    )
    plumes = _plumes(bulk.cause, sources, bulk.production_type, context)
    yield from _who_is_exposed(bulk.cause, plumes, context)


def _only_repeats_are_missing(dispute: InEvents, context: Circumstances) -> bool:
    """Whether each unit that lacks an exposure has another adequate one in the engine's log."""
    reached = {
        x.recipient for x in context.todays_logs[1] if isinstance(x, e.Exposure) and x.adequate
    }
    return not dispute.extra and {getattr(x, "recipient", "") for x in dispute.missing} <= reached


def _plumes(cause: Cause, sources: list[str], to: str, context: Circumstances) -> list[Airborne]:
    types = (context.scenario.production_types[x] for x in set(map(context.type_of, sources)))
    if cause is Cause.LOCAL_AREA:
        return [Airborne(each.local_area[to]) for each in types if to in each.local_area]
    return [each.airborne[to] for each in types if to in each.airborne]


def _exposed(log: Sequence[e.Event], cause: Cause, to_type: str, context: Circumstances) -> int:
    """A wrong chance leaves this as it is, and a wrong range or wind does not."""
    adequate = (x for x in log if isinstance(x, e.Exposure) and x.cause is cause)
    counts = (x for x in log if isinstance(x, e.BulkExposure) and x.cause is cause)
    return sum(context.type_of(x.recipient) == to_type for x in adequate) + sum(
        x.units for x in counts if x.production_type == to_type
    )


def _who_is_exposed(cause: Cause, plumes: list[Airborne], context: Circumstances) -> Clues:
    yield "AIR-2", any(each.wind != (0, 360) for each in plumes)
    yield from _dropoffs(cause, plumes)
    yield "AIR-1 AIR-9", True
    yield "QUA-4", context.so_far(e.Quarantine)
    yield "DIS-7 MAP-1 MAP-2", True


def _dropoffs(cause: Cause, plumes: list[Airborne]) -> Clues:
    forms = {type(each.dropoff) for each in plumes}
    yield "AIR-7", cause is Cause.LOCAL_AREA
    yield "AIR-3", Linear in forms
    yield "AIR-4", Exponential in forms
    yield "AIR-6", InverseDistance in forms
