"""The audit breaks a tie between entries as the engine did, though the log may hide the choice."""

from naadsm_ref.kernel.machinery.events import Cancelled
from naadsm_ref.scenario.document import from_document
from naadsm_ref.scenario.population import Population, UnitRecord
from naadsm_ref.scenario.terms import State
from tests.oracle.checks.audit.helpers import audit, events_of, told


def two_dead_units_wait_for_one_crew():
    """Both wait from day 3 and die on day 4, when it is too soon for `a`, vaccinated on day 2."""
    disease = {"latent": 3, "subclinical": 0, "clinical": 9, "immune": 9}
    cattle = {
        "disease": disease,
        "detection": {"observing_signs": 1},
        "vaccination": {"ring": {"Swine": 2}},
    }
    swine = {
        "disease": disease | {"latent": 2, "clinical": 1, "mortality": 1},
        "detection": {"observing_death": 1, "observing_signs": 0},
        "vaccine": {"immunity": 9},
        "vaccination": {"min_interval": 9},
    }
    units = [
        UnitRecord("first", "Cattle", 9, -1, 0, state=State.CLINICAL),
        UnitRecord("second", "Cattle", 9, 1, 0, state=State.LATENT, days_left=2),
        UnitRecord("a", "Swine", 9, 0, 0, state=State.LATENT),
        UnitRecord("b", "Swine", 9, 2, 0, state=State.LATENT),
    ]
    document = {
        "revision": 2,
        "max_days": 5,
        "production_types": {"Cattle": cattle, "Swine": swine},
        "vaccination": {"capacity": 1},
    }
    return from_document(document, Population.of(units))


def test_a_dead_unit_that_is_too_soon_need_not_come_before_one_that_a_crew_finds():
    scenario = two_dead_units_wait_for_one_crew()
    logs = [events_of(scenario, iteration=number) for number in range(1, 31)]
    dropped_first = {
        any(isinstance(x, Cancelled) and x.why == "too-soon" for x in log) for log in logs
    }
    assert dropped_first == {True, False}
    assert not told(audit(scenario, *logs))
