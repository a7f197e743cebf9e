"""The cost formulas (``spec/costs.md``).

Costs never steer a run, so these are applied to counts of events afterwards.
"""

from typing import NamedTuple

from naadsm_ref.citations import implements
from naadsm_ref.scenario.parameters import Costs, InZone
from naadsm_ref.scenario.terms import WhenDead


class DestructionCosts(NamedTuple):
    appraisal: float
    cleaning: float
    euthanasia: float
    indemnification: float
    disposal: float


class VaccinationCosts(NamedTuple):
    setup: float
    doses: float


@implements("CST-1")
def cost_of_destruction(costs: Costs, units: int, animals: int) -> DestructionCosts:
    return DestructionCosts(
        appraisal=units * costs.appraisal,
        cleaning=units * costs.cleaning,
        euthanasia=animals * costs.euthanasia,
        indemnification=animals * costs.indemnification,
        disposal=animals * costs.disposal,
    )


@implements("CST-2")
def cost_of_death(costs: Costs, units: int, animals: int, marked: bool) -> DestructionCosts:
    """For units that died of the disease, having been `marked` for destruction or not."""
    applies = (WhenDead.ALWAYS, WhenDead.IF_MARKED) if marked else (WhenDead.ALWAYS,)
    full = cost_of_destruction(costs, units, animals)
    return DestructionCosts(
        appraisal=full.appraisal if costs.appraisal_when_dead in applies else 0,
        cleaning=full.cleaning if costs.cleaning_when_dead in applies else 0,
        euthanasia=0,
        indemnification=full.indemnification if costs.indemnification_when_dead in applies else 0,
        disposal=full.disposal if costs.disposal_when_dead in applies else 0,
    )


@implements("CST-3")
def cost_of_vaccination(costs: Costs, units: int, animals: int) -> VaccinationCosts:
    beyond_threshold = max(0, animals - costs.vaccination_threshold)
    return VaccinationCosts(
        setup=units * costs.vaccination_setup,
        doses=animals * costs.vaccination + beyond_threshold * costs.vaccination_additional,
    )


@implements("CST-4")
def cost_of_surveillance(in_zone: InZone, animal_days: int) -> float:
    return animal_days * in_zone.surveillance_cost
