"""The two files that the program reads, in the forms of those that it is known to accept."""

from collections.abc import Mapping
from dataclasses import replace
from xml.etree.ElementTree import Element, tostring

from naadsm_ref.formats.naadsm_xml import write_parameters
from naadsm_ref.formats.naadsm_xml.monitors import Outputs
from naadsm_ref.formats.naadsm_xml.tags import leaf, tag
from naadsm_ref.scenario.model import Scenario
from naadsm_ref.scenario.parameters import ProductionType
from naadsm_ref.scenario.population import Population, UnitRecord
from naadsm_ref.scenario.terms import State

PURPOSE = "Written by naadsm-ref verify"
PROJECTION = "+ellps=WGS84 +units=km +lon_0=0.00 +proj=cea"
STATUS = {
    State.SUSCEPTIBLE: "Susceptible",
    State.LATENT: "Latent",
    State.SUBCLINICAL: "InfectiousSubclinical",
    State.CLINICAL: "InfectiousClinical",
    State.NATURAL_IMMUNE: "NaturallyImmune",
    State.VACCINE_IMMUNE: "VaccineImmune",
    State.DESTROYED: "Destroyed",
}


def parameter_file(scenario: Scenario, iterations: int, outputs: Outputs) -> str:
    types = _with_recorders(scenario.production_types)
    plain = replace(scenario, production_types=types, iterations=iterations, description=PURPOSE)
    return write_parameters(plain, outputs)


def _with_recorders(types: Mapping[str, ProductionType]) -> dict[str, ProductionType]:
    """A type that starts no traces gets a contact recorder all the same, which means nothing.

    In every official test the recipient of a traced contact has one, so it may be needed.
    """
    every = [(kind, rule) for rules in types.values() for kind, rule in rules.tracing.items()]
    every.sort(key=lambda each: max(each[1].period, each[1].trace_in_period))
    idle = {kind: replace(rule, trace_out=False, trace_in=False) for kind, rule in every}
    return {
        name: replace(rules, tracing=idle | dict(rules.tracing)) for name, rules in types.items()
    }


def herd_file(population: Population) -> str:
    """Units are numbered, since the state table goes by their order and not by their ids."""
    reference = tag("spatial_reference", leaf("PROJ4", PROJECTION))
    herds = (_herd(number, unit) for number, unit in enumerate(population, 1))
    root = tag("herds", None if population.in_degrees else reference, *herds)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _herd(number: int, unit: UnitRecord) -> Element:
    place = {"latitude": unit.latitude, "longitude": unit.longitude, "x": unit.x, "y": unit.y}
    days = {"days-in-status": unit.days_in_state, "days-left-in-status": unit.days_left}
    return tag(
        "herd",
        leaf("id", number),
        leaf("production-type", unit.type),
        leaf("size", unit.size),
        tag("location", *(leaf(axis, at) for axis, at in place.items() if at is not None)),
        leaf("status", STATUS[unit.state]),
        *(leaf(name, count) for name, count in days.items() if count is not None),
    )
