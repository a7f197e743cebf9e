"""The two files that the program reads, in the forms of those that it is known to accept."""

from dataclasses import replace
from xml.etree.ElementTree import Element, tostring

from naadsm_ref.formats.naadsm_xml import write_parameters
from naadsm_ref.formats.naadsm_xml.monitors import Outputs
from naadsm_ref.formats.naadsm_xml.tags import leaf, tag
from naadsm_ref.oracle.replay.ties import rewritten
from naadsm_ref.scenario.charts import Chart
from naadsm_ref.scenario.model import Scenario
from naadsm_ref.scenario.population import Population, UnitRecord
from naadsm_ref.scenario.terms import State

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
    plain = replace(scenario, iterations=iterations, description="Written by naadsm-ref verify")
    return write_parameters(rewritten(plain, _two_points), outputs)


def _two_points(value: object) -> Chart | None:
    """No known file has a chart of one point in the newer form, so a constant gets a second."""
    if isinstance(value, Chart) and len(value.points) == 1:
        ((_, y),) = value.points
        return Chart(((0, y), (1, y)))
    return None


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
