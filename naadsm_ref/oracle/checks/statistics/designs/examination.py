"""Exams and tests of a unit that a trace finds on day 2, and that its keepers never report."""

from collections.abc import Iterator
from dataclasses import replace

from naadsm_ref.oracle.checks.statistics.designs.parts import CREWS, between, ill, shipment
from naadsm_ref.oracle.checks.statistics.designs.tracing import traced, traces
from naadsm_ref.oracle.checks.statistics.experiment import Arm, Experiment
from naadsm_ref.scenario.document import Document
from naadsm_ref.scenario.terms import Route, State

DEAD_ON_DAY_2 = ill(clinical=1, mortality=1)
LINGERING = ill(latent=99, subclinical=99)
TESTED = {"examine": True, "test": True}


def visited(
    label: str, route: Route, response: Document, observing: float, rules: Document, state: State
) -> Arm:
    charts = {"observing_signs": observing, "observing_death": observing}
    fatal = rules.get("disease") == DEAD_ON_DAY_2["disease"]
    found = {
        "detection": charts | {"reporting_signs": 0, "reporting_death": 0},
        "when_traced": {route: response},
        "destruction": {"when_dead" if fatal else "when_detected": True},
    }
    return replace(traced(label, route, traces(route), found | rules, state), counted="detcUSwine")


def examined(route: Route, observing: float, multiplier: float, **rules: Document) -> Arm:
    response = {"examine": True, "exam_multiplier": multiplier}
    label = f"observing {observing} times {multiplier}"
    return visited(label, route, response, observing, rules, State.CLINICAL)


def tested(
    route: Route, state: State, sensitivity: float, specificity: float, **rules: Document
) -> Arm:
    label = f"{state} at first, sensitivity {sensitivity}, specificity {specificity}"
    test = {"sensitivity": sensitivity, "specificity": specificity} | rules.pop("test", {})
    return visited(label, route, TESTED, 0, LINGERING | rules | {"test": test}, state)


def experiments() -> Iterator[Experiment]:
    def experiment(name: str, clause: str, arms: list[Arm], days: int = 4) -> Experiment:
        return Experiment(name, [clause], days, arms, settings=CREWS)

    direct_out, direct_in, indirect_out, indirect_in = Route
    arms = [examined(route, 1, p) for route, p in zip(Route, (0.2, 0.85, 0.8, 0.15), strict=True)]
    yield experiment("exam-multipliers", "EXM-2", arms)
    arms = [examined(direct_out, 0.2, 1), examined(indirect_in, 0.4, 2)]
    yield experiment("exams", "EXM-2", arms)
    yield experiment(
        "exams-of-dead-units", "EXM-2", [examined(direct_out, 0.2, 1, **DEAD_ON_DAY_2)]
    )
    arms = [
        tested(direct_out, State.LATENT, 0.8, 0.6),
        tested(direct_in, State.SUBCLINICAL, 0.2, 0.6),
        tested(indirect_in, State.CLINICAL, 0.85, 0.6),
        tested(indirect_out, State.NATURAL_IMMUNE, 0.15, 0.6),
    ]
    yield experiment("sensitivity", "EXM-4", arms)
    arms = [
        tested(direct_out, State.SUSCEPTIBLE, 0.6, 0.8),
        tested(indirect_out, State.SUSCEPTIBLE, 0.6, 0.15),
    ]
    yield experiment("specificity", "EXM-4", arms)
    dead = tested(direct_out, State.CLINICAL, 0.8, 0.6, **DEAD_ON_DAY_2)
    yield experiment("tests-of-dead-units", "EXM-4", [dead])
    immune = tested(direct_out, State.VACCINE_IMMUNE, 0.6, 0.8, vaccine={"immunity": 99})
    yield experiment("tests-of-vaccinated-units", "EXM-4", [immune])
    arms = [
        replace(tested(route, State.SUBCLINICAL, 1, 1, test={"delay": delay}), counted="")
        for route, delay in ((direct_out, between(0.3, 1.8)), (indirect_in, between(0.3, 1.3)))
    ]
    yield experiment("test-delay", "EXM-5", arms, 5)
    yield from _choices()


def _choices() -> Iterator[Experiment]:
    route = Route.DIRECT_OUT
    test = {"test": {"sensitivity": 1, "specificity": 1, "delay": 1}}
    found = ill(latent=2) | test | {"detection": {"observing_signs": 1}}
    found |= {"when_traced": {route: TESTED}}
    arm = traced("a result on the first day of signs", route, traces(route), found, State.LATENT)
    arms = [replace(arm, counted="detcUTestSwine")]
    yield Experiment("means-of-detection", ["DET-7"], 3, arms, by_variables=True)
    arms = [_found_twice("out", "tstcUDirFwdSwine"), _found_twice("in", "tstcUDirBackSwine")]
    yield Experiment("route-of-a-test", ["EXM-3"], 3, arms, by_variables=True, documented=False)


def _found_twice(direction: str, counted: str) -> Arm:
    kinds = ("direct", "indirect")
    found: Document = {"test": {"sensitivity": 1, "specificity": 1, "delay": 1}, "detection": {}}
    found |= {"when_traced": {f"{kind}-{direction}": TESTED for kind in kinds}}
    rule = {"period": 5, "trace_out": direction == "out", "trace_in": direction == "in"}
    tracing = {"tracing": dict.fromkeys(kinds, rule)}
    arm = traced("found by indirect contact too", Route(f"direct-{direction}"), tracing, found)
    source, recipient = ("Cattle", "Swine") if direction == "out" else ("Swine", "Cattle")
    contacts = {kind: {recipient: shipment(rate=0.5, probability=0)} for kind in kinds}
    types = {**arm.types, source: arm.types[source] | {"contacts": contacts}}
    return replace(arm, types=types, counted=counted)
