"""Each engine runs the kernel on a scenario that it has misread, in a way that one clause rules."""

from dataclasses import replace

import pytest

from naadsm_ref.engines.kernel import EVERYTHING
from naadsm_ref.oracle import DrawPlan, KernelEngine
from naadsm_ref.oracle.checks.replay.trial import Comparison, Trial
from tests.oracle.helpers import scenario, unit

SOURCE = unit("A", state="clinical")
DAILY = {"rate": 1, "fixed_rate": True, "distance": 5}
ZONES = {"zones": [{"name": "Inner", "radius": 3}]}


class Misreads:
    capabilities = replace(EVERYTHING, reports=frozenset({"events"}))

    def __init__(self, misread):
        self._misread = misread

    def run(self, request):
        return KernelEngine().run(replace(request, scenario=self._misread))


def blamed(right, misread):
    trial = Trial(right, DrawPlan("fixed", value=0.6))
    return Comparison(trial, Misreads(misread)).finding().clause


def shipping(source=SOURCE, top=None, kind="indirect", **changes):
    units = [source, unit("B", 5), unit("C", 30)]
    return scenario(units, top, contacts={kind: {"Cattle": DAILY | changes}})


@pytest.mark.parametrize(
    ("right", "misread", "clause"),
    [
        (shipping(rate=2), shipping(rate=3), "CON-3"),
        (shipping(fixed_rate=False), shipping(fixed_rate=False, rate=3), "CON-2"),
        (shipping(), shipping(distance=30), "CON-7"),
        (shipping(), shipping(probability=0.5), "CON-11"),
        (
            shipping(unit("A", state="latent"), kind="direct", from_latent=False),
            shipping(unit("A", state="latent"), kind="direct"),
            "CON-1",
        ),
    ],
)
def test_a_shipment_points_to_the_step_that_went_wrong(right, misread, clause):
    assert blamed(right, misread) == clause


def test_a_shipment_out_of_a_zone_points_to_the_rule_between_levels():
    right = shipping(top=ZONES | {"start": {"zone_foci": ["A"]}})
    kernel = KernelEngine()

    class KeepsTheZoneButNotItsRules(Misreads):
        def run(self, request):
            (lawless,), (lawful,) = super().run(request), kernel.run(request)
            zones = [event for event in lawful.events if event.name == "zone"]
            return [replace(lawless, events=[*zones, *lawless.events])]

    trial = Trial(right, DrawPlan("fixed", value=0.6))
    assert Comparison(trial, KeepsTheZoneButNotItsRules(shipping())).finding().clause == "ZON-7"


def blowing(wind=(10, 170), probability=1):
    plume = {"dropoff": {"form": "exponential", "probability": probability}, "wind": list(wind)}
    return scenario([SOURCE, unit("B", 2)], airborne={"Cattle": plume})


def test_a_unit_that_is_not_exposed_at_all_points_to_the_wind_and_otherwise_to_the_dropoff():
    assert blamed(blowing(), blowing(wind=(190, 350))) == "AIR-2"
    assert blamed(blowing(), blowing(probability=0.1)) == "AIR-4"


def tracing(period):
    """A ships on days 1 to 3, and is detected on day 3."""
    return scenario(
        [SOURCE, unit("B", 5, state="natural-immune")],
        contacts={"indirect": {"Cattle": DAILY}},
        detection={"observing_signs": [[1, 0], [2, 1]]},
        tracing={"indirect": {"period": period}},
    )


@pytest.mark.parametrize(("period", "misread"), [(2, 1), (1, 2)])
def test_the_oldest_trace_points_to_the_period_of_interest(period, misread):
    assert blamed(tracing(period), tracing(misread)) == "TRC-4"


def culling(delay):
    """A is detected on day 1, and is dead from day 2."""
    return scenario(
        [SOURCE],
        {"revision": 2, "destruction": {"capacity": 1, "delay": delay}},
        disease={"latent": 0, "subclinical": 0, "clinical": 1, "immune": 9, "mortality": 1},
        detection={"observing_signs": 1},
        destruction={"when_detected": True},
    )


def test_a_crew_that_finds_a_dead_unit_too_early_points_to_the_start_of_the_program():
    assert blamed(culling(2), culling(1)) == "DES-4"
