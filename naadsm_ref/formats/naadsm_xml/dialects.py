"""Telling which program a parameter file was written for."""

from xml.etree.ElementTree import Element

from naadsm_ref.formats.naadsm_xml.nodes import NUMBER, Node
from naadsm_ref.formats.naadsm_xml.vocabulary import (
    COSTS_WHEN_DEAD,
    DETECTION_CHARTS,
    INVERSE_DISTANCE,
)

ONLY_IN_4 = {
    *(spellings[0] for spellings in DETECTION_CHARTS.values()),
    *COSTS_WHEN_DEAD,
    *INVERSE_DISTANCE,
    "basic-dcd-model",
    "death-monitor",
    "mortality",
    "movement-proportion",
    "prevalence-infectious",
    "prob-report-vs-time-dead",
    "prophylactic-vaccination-model",
    "unit-state-monitor",
}
# The 4.0 GUI also wrote the two detection charts, but it states its version.
SIGNS_OF_3 = {
    "prob-report-vs-time-clinical",
    "prob-report-vs-time-since-outbreak",
    "prob-spread-1km",
    "trace-back-destruction-model",
    "trace-back-monitor",
    "trace-back-zone-focus-model",
}


def stated_dialect(root: Node) -> str | None:
    version = root.optional("naadsm-version")
    if version is None:
        return None
    version.skip("minor-version", "release", "build")
    return version.required("major-version").word({"4": "naadsm-4", "3": "naadsm-3"})


def apparent_dialect(root: Element) -> str:
    """NAADSM 4 prints nothing without a writer, so asking for outputs without one suggests 3."""
    tags = {element.tag for element in root.iter()}
    if tags & ONLY_IN_4 or any(tag.endswith("-writer") for tag in tags):
        return "naadsm-4"
    if tags & SIGNS_OF_3 or "output" in tags or _has_shipping_delay(root):
        return "naadsm-3"
    return "naadsm-4"


def _has_shipping_delay(root: Element) -> bool:
    texts = (
        (part.text or "").strip() for part in root.iterfind("models/contact-spread-model/delay//*")
    )
    return any(NUMBER.fullmatch(text) and float(text) for text in texts)
