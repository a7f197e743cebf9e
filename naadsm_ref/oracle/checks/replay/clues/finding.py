"""Clues from detections, exams and tests."""

from naadsm_ref.kernel.machinery import events as e
from naadsm_ref.oracle.checks.replay.circumstances import SAMPLING, Circumstances, Clues
from naadsm_ref.oracle.checks.replay.clues.controls import of_crew
from naadsm_ref.oracle.checks.replay.divergence import InEvents
from naadsm_ref.scenario.charts import Chart
from naadsm_ref.scenario.terms import State


def of_detection(detection: e.Detection, dispute: InEvents, context: Circumstances) -> Clues:
    unit, state = detection.unit, context.state(detection.unit)
    is_by_crew = getattr(dispute.observed, "means", None) is e.Means.DESTRUCTION_CREW
    yield "DES-4", is_by_crew and context.days_until_crews_start > 0
    yield "DET-7 NUM-6", "means" in dispute.fields
    yield "DET-7", context.today(e.Detection, unit) and not dispute.expected
    yield "DET-5", "dead" in dispute.fields
    if detection.means is e.Means.TEST:
        yield "EXM-6 DET-6", True
        return
    if detection.means not in (e.Means.SIGNS, e.Means.DEATH):
        yield detection.clause, True
        yield from of_crew(detection.means is e.Means.DESTRUCTION_CREW, unit, dispute, context)
        return
    yield "DET-1", state not in (State.CLINICAL, State.DEAD)
    yield "DET-6", context.was_detected(unit)
    yield "EXM-2", any(exam.found for exam in context.today(e.Exam, unit))
    yield "DET-4", unit in context.zone_of
    yield "DET-5", state is State.DEAD
    charts = context.rules(unit).detection
    yield (
        "DET-2",
        charts and _varies(charts.observing_signs) and not _varies(charts.reporting_signs),
    )
    yield "DET-3 DET-2 DET-1 DET-4 NUM-7 NUM-1 NUM-5", True


def _varies(chart: Chart) -> bool:
    return len({y for _, y in chart.points}) > 1


def of_exam(exam: e.Exam, dispute: InEvents, context: Circumstances) -> Clues:
    yield "TRC-8", not dispute.fields and context.is_found_by_several_routes(exam.unit)
    yield "EXM-2 DET-2 DET-5 NUM-1 NUM-5" if dispute.fields else "EXM-1 TRC-8 TRC-9", True


def of_sample(*_: object) -> Clues:
    yield "EXM-3 EXM-1 TRC-8 NUM-6", True


def of_result(result: e.Result, dispute: InEvents, context: Circumstances) -> Clues:
    due = (each.sampled for each in context.today(e.Result, result.unit))
    yield "EXM-3", not dispute.expected and result.sampled in due
    yield "EXM-4 NUM-5", {"positive", "correct"} & set(dispute.fields)
    yield f"EXM-5 EXM-6 {SAMPLING}", True
