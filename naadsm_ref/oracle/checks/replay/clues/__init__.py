"""What a disputed event, its fields and its circumstances say about the clause at fault.

Each function lists clauses, each with the condition on which it is a suspect. Proof comes first,
then circumstances from the rarest to the commonest, and last what could always be to blame.
"""

from collections.abc import Callable
from typing import Any

from naadsm_ref.kernel.machinery import events as e
from naadsm_ref.oracle.checks.replay.circumstances import Circumstances, Clues
from naadsm_ref.oracle.checks.replay.clues import (
    airborne,
    contact,
    controls,
    disease,
    finding,
    tracing,
)
from naadsm_ref.oracle.checks.replay.divergence import InEvents
from naadsm_ref.scenario.terms import Cause


def clues(dispute: InEvents, context: Circumstances) -> list[str]:
    listed = _BY_KIND[type(dispute.event)](dispute.event, dispute, context)
    found = [clause for some, applies in listed if applies for clause in some.split()]
    return [*found, dispute.event.clause]


def _of_exposure(exposure: e.Exposure, dispute: InEvents, context: Circumstances) -> Clues:
    way = contact if exposure.cause in (Cause.DIRECT, Cause.INDIRECT) else airborne
    found: Clues = way.of_exposure(exposure, dispute, context)
    return found


_BY_KIND: dict[type[e.Event], Callable[[Any, InEvents, Circumstances], Clues]] = {
    e.StateChange: disease.of_state,
    e.Infection: disease.of_infection,
    e.End: disease.of_end,
    e.Exposure: _of_exposure,
    e.Movement: contact.of_movement,
    e.BulkExposure: airborne.of_bulk,
    e.Detection: finding.of_detection,
    e.Trace: tracing.of_trace,
    e.Exam: finding.of_exam,
    e.Sample: finding.of_sample,
    e.Result: finding.of_result,
    e.Quarantine: controls.of_quarantine,
    e.Queued: controls.of_queued,
    e.Cancelled: controls.of_cancelled,
    e.Destruction: controls.of_destruction,
    e.Vaccination: controls.of_vaccination,
    e.CampaignChange: controls.of_campaign,
    e.Focus: controls.of_focus,
    e.ZoneGrowth: controls.of_zone,
}
