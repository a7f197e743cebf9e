"""The modules for the disease and its spread."""

from naadsm_ref.formats.naadsm_xml.curves import chart, distribution
from naadsm_ref.formats.naadsm_xml.draft import Draft, given
from naadsm_ref.formats.naadsm_xml.nodes import Node
from naadsm_ref.formats.naadsm_xml.vocabulary import INVERSE_DISTANCE, PERIODS, PREVALENCES
from naadsm_ref.scenario.document import Document
from naadsm_ref.scenario.terms import ContactKind


def kinds(module: Node) -> list[str]:
    return module.chosen("contact-type", [kind.value for kind in ContactKind])


def disease(module: Node, draft: Draft) -> None:
    rule = {key: distribution(module.required(tag)) for tag, key in PERIODS.items()}
    rule |= given(module, chart, PREVALENCES)
    rule |= given(module, Node.number, {"mortality": "mortality"})
    for name in draft.types(module):
        draft.put_for(module, name, ("disease",), rule)


def contact_spread(module: Node, draft: Draft) -> None:
    if module.attribute("zone"):
        _movement_in_zone(module, draft)
        return
    rule = _contact(module, draft)
    pairs = list(draft.pairs(module))
    for kind in kinds(module):
        if kind == ContactKind.INDIRECT and rule.pop("from_latent", False):
            module.note("latent units never infect by indirect contact, whatever this says")
        if not all(_has_chance(draft, source, kind, rule) for source, _ in pairs):
            module.required("prob-infect")
        for source, recipient in pairs:
            draft.put_for(module, source, ("contacts", kind, recipient), rule)


def _contact(module: Node, draft: Draft) -> Document:
    rate = module.required("movement-rate", "fixed-movement-rate")
    states = {
        "latent-units-can-infect": "from_latent",
        "subclinical-units-can-infect": "from_subclinical",
    }
    return {
        "rate": rate.number(),
        "fixed_rate": rate.tag == "fixed-movement-rate",
        "distance": distribution(module.required("distance")),
        **_delay(module, is_ignored=draft.edition == "naadsm-4"),
        **given(module, Node.number, {"prob-infect": "probability"}),
        **given(module, distribution, {"movement-proportion": "proportion_shipped"}),
        **given(module, chart, {"movement-control": "movement_control"}),
        **given(module, Node.flag, states),
    }


def _has_chance(draft: Draft, source: str, kind: str, rule: Document) -> bool:
    """Without `prob-infect`, the chance of infection must follow from the source's prevalence."""
    if "probability" in rule:
        return True
    has_prevalence = draft.of_type(source, "disease", "prevalence") is not None
    uses_prevalence = "proportion_shipped" in rule or draft.dialect != "naadsm-4"
    return kind == ContactKind.DIRECT and has_prevalence and uses_prevalence


def _movement_in_zone(module: Node, draft: Draft) -> None:
    control = chart(module.required("movement-control"))
    zones, sources = draft.zones(module), draft.types(module, "from-production-type")
    for kind in kinds(module):
        for source in sources:
            for zone in zones:
                draft.put_for(module, source, ("in_zone", zone, "movement_control", kind), control)


def _delay(module: Node, is_ignored: bool) -> Document:
    delay = given(module, distribution, {"delay": "delay"})
    if not delay.get("delay"):
        return {}
    if is_ignored:
        module.note("<delay> is ignored, as NAADSM 4 ignores it")
        return {}
    return delay


def airborne_spread(module: Node, draft: Draft) -> None:
    """One name for two models: NAADSM 3's linear drop-off and NAADSM 4's inverse distance."""
    if not module.every("prob-spread-1km"):
        if reach := module.optional("max-spread"):
            reach.number()
            module.note("<max-spread> is ignored, as NAADSM 4 ignores it")
        dropoff = {"form": "inverse-distance", **_inverse_distance(module)}
        _put_airborne(module, draft, _airborne(module, draft, dropoff))
        return
    probability = module.required("prob-spread-1km").number()
    reach_km = module.required("max-spread").number()
    dropoff = {"form": "linear", "probability": probability, "max_distance": reach_km}
    rule = _airborne(module, draft, dropoff)
    if 0 <= reach_km <= 1:
        draft.pairs(module)
        module.note("a <max-spread> of 1 km or less turns the module off, as in NAADSM 3")
    else:
        _put_airborne(module, draft, rule)


def exponential_airborne_spread(module: Node, draft: Draft) -> None:
    dropoff = {"form": "exponential", "probability": module.required("prob-spread-1km").number()}
    if reach := module.optional("max-spread"):
        reach.number()
        module.note("<max-spread> is ignored, since exponential drop-off has no limit")
    _put_airborne(module, draft, _airborne(module, draft, dropoff))


def _airborne(module: Node, draft: Draft, dropoff: Document) -> Document:
    wind = [module.required(f"wind-direction-{end}").number() for end in ("start", "end")]
    is_ignored = draft.edition == "naadsm-4" and dropoff["form"] == "inverse-distance"
    return {"dropoff": dropoff, "wind": wind, **_delay(module, is_ignored)}


def _put_airborne(module: Node, draft: Draft, rule: Document) -> None:
    for source, recipient in draft.pairs(module):
        draft.put_for(module, source, ("airborne", recipient), rule)


def local_area_spread(module: Node, draft: Draft) -> None:
    rule = _inverse_distance(module)
    for source, recipient in draft.pairs(module):
        draft.put_for(module, source, ("local_area", recipient), rule)


def _inverse_distance(module: Node) -> Document:
    return {key: module.required(tag).number() for tag, key in INVERSE_DISTANCE.items()}
