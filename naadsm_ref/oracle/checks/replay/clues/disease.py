"""Clues from changes of state, infections and the end of a run."""

from naadsm_ref.kernel.machinery import events as e
from naadsm_ref.oracle.checks.replay.circumstances import SAMPLING, Circumstances, Clues
from naadsm_ref.oracle.checks.replay.divergence import InEvents
from naadsm_ref.scenario.terms import LIFELESS, Cause, State

PERIODS = {"latent", "subclinical", "clinical", "immune"}


def of_state(change: e.StateChange, dispute: InEvents, context: Circumstances) -> Clues:
    sides = [x for x in (dispute.expected, dispute.observed) if isinstance(x, e.StateChange)]
    states = {state for side in sides for state in (side.was, side.state)}
    infections = context.so_far(e.Infection, change.unit)[-1:]
    vaccinations = context.so_far(e.Vaccination, change.unit)
    immunity = State.VACCINE_IMMUNE in states
    was_infected_in_the_run = any(each.cause is not Cause.INITIAL for each in infections)
    yield "DAY-3", context.engine_has_stopped_early
    yield "DES-12", State.DESTROYED in states
    yield "DIS-1", any(side.was in LIFELESS for side in sides)
    yield "DIS-4", State.DEAD in states
    yield "VAC-9", immunity and len(vaccinations) > 1
    yield "VAC-8 VAC-9", immunity
    yield "VAC-11", immunity and any(each.queued is None for each in vaccinations)
    yield "VAC-8", vaccinations and State.SUSCEPTIBLE in (side.state for side in sides)
    yield "DIS-3", any(not getattr(each, period) for each in infections for period in PERIODS)
    yield "DIS-8", not (context.earlier(e.StateChange, change.unit) or was_infected_in_the_run)
    yield change.clause, True
    yield "DIS-8", not was_infected_in_the_run
    yield "DIS-1 DIS-2 DIS-5 DIS-6", True


def of_infection(infection: e.Infection, dispute: InEvents, context: Circumstances) -> Clues:
    unit, fields = infection.unit, set(dispute.fields)
    yield "DIS-8", infection.cause is Cause.INITIAL and ("elapsed" in fields or not fields)
    yield f"DIS-2 {SAMPLING} DIS-3", fields & PERIODS
    yield "DIS-4 NUM-5", "fatal" in fields
    yield "DIS-5", fields - {"cause", "source"} and context.earlier(e.Infection, unit)
    yield "DIS-9 NUM-6", fields & {"cause", "source"}
    if not fields:
        yield "DIS-6", not dispute.expected and context.state(unit) is not State.SUSCEPTIBLE
        yield "DIS-10", context.today(e.Destruction, unit) or context.today(e.Vaccination, unit)
        yield "DIS-9", context.today(e.Infection, unit) and not dispute.expected
    if not fields or fields & {"cause", "source"}:
        exposures = [each for each in context.so_far(e.Exposure) if each.recipient == unit]
        delayed = {each.cause for each in exposures if each.delay and each.adequate}
        yield "CON-13", delayed - {Cause.AIRBORNE}
        yield "AIR-8", Cause.AIRBORNE in delayed
    if not fields:
        yield "VAC-8", context.so_far(e.Vaccination, unit)
        yield "DIS-5", context.earlier(e.Infection, unit)
        yield "DIS-6 DIS-3 DIS-1 DIS-5 CON-11", True


def of_end(end: e.End, *_: object) -> Clues:
    yield f"{end.clause} DAY-2 DAY-3", True
