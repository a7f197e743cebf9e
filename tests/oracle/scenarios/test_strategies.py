"""Generated scenarios are valid, reach every part of the model, and shrink."""

import json
from collections import Counter

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from naadsm_ref.engines.features import FEATURES, features_of
from naadsm_ref.formats.scenario_file.checking import scenario_from
from naadsm_ref.kernel.machinery import events as e
from naadsm_ref.oracle.checks.audit.geography import Geography, ZoneMap
from naadsm_ref.oracle.scenarios import scenarios, seeded_scenario
from naadsm_ref.oracle.scenarios.outbreaks import rough_outbreak, sparse_outbreak
from naadsm_ref.scenario.distributions import distributions_by_name
from naadsm_ref.scenario.document import to_document
from tests.oracle.checks.audit.helpers import events_of


@given(scenarios())
def test_a_scenario_is_valid_and_survives_being_written_down(scenario):
    assert scenario_from(json.loads(json.dumps(to_document(scenario))), "generated") == scenario


@given(st.frozensets(st.sampled_from(sorted(FEATURES))), st.booleans(), st.data())
def test_a_scenario_is_valid_within_the_features_asked_for(some, all_but, data):
    features = set(FEATURES) - some if all_but else some
    scenario = data.draw(scenarios(features, "naadsm-3"))
    assert features_of(scenario_from(to_document(scenario), "generated")) <= features | {"disease"}
    assert scenario.edition == "naadsm-3"


def test_a_seed_gives_one_series_with_every_feature_and_distribution():
    series = [seeded_scenario(1, number) for number in range(100)]
    assert series[2] == seeded_scenario(1, 2) != seeded_scenario(2, 2)
    assert set().union(*map(features_of, series)) == set(FEATURES)
    text = json.dumps([to_document(scenario) for scenario in series])
    assert {name for name in distributions_by_name() if f'"{name}"' not in text} == {"point"}


def what_happens(scenario, events):
    happened = {event.name for event in events}
    happened |= {f"{x.program} list" for x in events if isinstance(x, e.Queued)}
    happened |= {f"{x.route} found" for x in events if isinstance(x, e.Trace) and x.found}
    happened |= {f"by {x.means}" for x in events if isinstance(x, e.Detection)}
    happened |= {x.state.value for x in events if isinstance(x, e.StateChange)}
    zones, foci = ZoneMap(Geography(scenario)), [x.unit for x in events if isinstance(x, e.Focus)]
    for focus in (*scenario.start.zone_foci, *foci):
        zones.add({scenario.population.row_of[focus]})
        if any(circles.in_holes().any() for circles in zones.circles):
            happened.add("hole")
    return happened


def test_the_scenarios_reach_tracing_tests_zones_holes_both_lists_and_deaths():
    reached = Counter()

    @settings(settings.get_profile("quick"), max_examples=150)
    @given(scenarios(max_days=16))
    def explore(scenario):
        reached.update(what_happens(scenario, events_of(scenario)))

    explore()
    often = {"trace", "exam", "result", "zone", "destruction list", "vaccination list", "dead"}
    often |= {"destruction", "vaccination", "cancelled"}
    sometimes = {kind.name for kind in e.EVENT_TYPES} | {f"by {means}" for means in e.Means}
    sometimes |= {"hole", "direct-in found", "indirect-out found"}
    assert {what for what in often if reached[what] < 15} == set()
    assert {what for what in sometimes if not reached[what]} == set()


def test_a_scenario_shrinks_to_a_few_units_and_days():
    def is_traced(scenario):
        return any(isinstance(event, e.Trace) for event in events_of(scenario))

    small = find(
        scenarios({"contact", "detection", "tracing", "zones"}),
        is_traced,
        settings=settings.get_profile("quick"),
    )
    assert len(small.population) <= 4
    assert small.max_days <= 8
    assert "zones" not in features_of(small)


@pytest.mark.parametrize("features", [FEATURES, ("disease", "contact", "detection", "zones")])
def test_a_rough_outbreak_is_valid_and_has_numbers_that_are_not_round(features):
    outbreaks = [rough_outbreak(1, number, features, "rfc", 2) for number in range(4)]
    for scenario in outbreaks:
        assert scenario_from(to_document(scenario), "rough") == scenario
        assert features_of(scenario) <= set(features)
    rates = {
        contact.rate
        for scenario in outbreaks
        for rules in scenario.production_types.values()
        for by_type in rules.contacts.values()
        for contact in by_type.values()
    }
    assert any(rate != round(rate, 4) for rate in rates)


@pytest.mark.parametrize("features", [FEATURES, ("disease", "contact", "local-area", "zones")])
def test_sparse_outbreaks_are_valid_and_have_each_feature_both_on_and_off(features):
    outbreaks = [sparse_outbreak(1, number, features, "rfc", 2) for number in range(150)]
    assert all(scenario_from(to_document(each), "sparse") == each for each in outbreaks[:30])
    used = [features_of(scenario) for scenario in outbreaks]
    assert frozenset.union(*used) == set(features)
    assert frozenset.intersection(*used) == {"disease"}
