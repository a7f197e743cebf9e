"""Clues from traces.

A day has many, so a circumstance counts only if every disputed trace has it. It counts for more
if none of the traces that the engine got right has it.
"""

from collections import Counter
from collections.abc import Callable, Iterator

from naadsm_ref.kernel.machinery import events as e
from naadsm_ref.oracle.checks.replay.circumstances import SAMPLING, Circumstances, Clues
from naadsm_ref.oracle.checks.replay.divergence import InEvents
from naadsm_ref.scenario.parameters import Tracing
from naadsm_ref.scenario.terms import ContactKind

TRACES_TRIED = 30
Circumstance = Callable[[e.Trace], object]


def of_trace(trace: e.Trace, dispute: InEvents, context: Circumstances) -> Clues:
    case = _Traces(context)
    yield "TRC-5 NUM-5", "found" in dispute.fields
    if not dispute.expected:
        yield (
            "TRC-1",
            all(x.day != trace.started for x in context.so_far(e.Detection, trace.origin)),
        )
        yield "TRC-4", case.days_to_spare(trace) < 0
        yield "TRC-7", any(each.found for each in case.of_the_same_contact(trace))
    disputed = [x for x in (*dispute.missing, *dispute.extra) if isinstance(x, e.Trace)]
    right = list(Counter(context.so_far(e.Trace)) - Counter(disputed))[-TRACES_TRIED:]
    shared = [each for each in case.circumstances() if all(map(each[1], disputed[:TRACES_TRIED]))]
    yield from ((clauses, not any(map(holds, right))) for clauses, holds in shared)
    yield from ((clauses, True) for clauses, _ in shared)
    yield f"{trace.clause} TRC-1 TRC-4 TRC-5 TRC-6 TRC-7 TRC-10 CON-10 CON-13 CON-14", True


class _Traces:
    def __init__(self, context: Circumstances) -> None:
        self._context, self._traces = context, context.so_far(e.Trace)
        self._inadequate = {
            (frozenset((x.source, x.recipient)), x.day)
            for x in context.so_far(e.Exposure)
            if not x.adequate
        }
        self._visits = {(exam.unit, exam.day) for exam in context.so_far(e.Exam)}
        self._visits |= {(result.unit, result.day) for result in context.so_far(e.Result)}

    def circumstances(self) -> Iterator[tuple[str, Circumstance]]:
        yield "TRC-10", lambda x: x.clause == "TRC-2" and not getattr(self._rule(x), "trace_out", 0)
        yield "DAY-4", lambda x: x.contact_day < 1
        yield "TRC-9", lambda x: (x.origin, x.started) in self._visits
        yield "TRC-7", self.of_the_same_contact
        yield "TRC-4", lambda x: self.days_to_spare(x) == 0
        yield "TRC-1", self._is_one_of_several_to_its_unit
        yield "TRC-5", lambda x: not x.found
        yield f"TRC-6 {SAMPLING}", self._may_be_delayed
        yield "TRC-3", lambda x: x.clause == "TRC-3"
        yield "TRC-4", lambda x: x.contact_day == x.started
        yield "CON-10", lambda x: (frozenset((x.origin, x.unit)), x.contact_day) in self._inadequate

    def days_to_spare(self, trace: e.Trace) -> float:
        """How much older its contact could be."""
        if not (rule := self._rule(trace)):
            return float("inf")
        period = rule.period if trace.clause == "TRC-2" else rule.trace_in_period
        return period - (trace.started - trace.contact_day)

    def of_the_same_contact(self, trace: e.Trace) -> list[e.Trace]:
        """Other attempts, from the other end or after another detection."""
        return [
            other
            for other in self._traces
            if other.contact_day == trace.contact_day
            and {other.origin, other.unit} == {trace.origin, trace.unit}
            and _kind(other) is _kind(trace)
            and (other.origin, other.started) != (trace.origin, trace.started)
        ]

    def _is_one_of_several_to_its_unit(self, trace: e.Trace) -> bool:
        name = trace.origin, trace.unit, trace.route, trace.started
        return sum((x.origin, x.unit, x.route, x.started) == name for x in self._traces) > 1

    def _may_be_delayed(self, trace: e.Trace) -> bool:
        rule = self._rule(trace)
        return bool(trace.found and rule and rule.delay.quantile(0.99))

    def _rule(self, trace: e.Trace) -> Tracing | None:
        return self._context.rules(trace.origin).tracing.get(_kind(trace))


def _kind(trace: e.Trace) -> ContactKind:
    return ContactKind(trace.route.partition("-")[0])
