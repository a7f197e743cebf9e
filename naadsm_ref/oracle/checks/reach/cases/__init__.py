"""The extremes, a module for each kind of quantity."""

from functools import cache

from naadsm_ref.oracle.checks.reach.cases import (
    airborne,
    campaigns,
    chances,
    contacts,
    crowds,
    days,
    pauses,
    places,
    population,
    programs,
    samples,
    totals,
    zones,
)
from naadsm_ref.oracle.checks.reach.extremes import Extreme


@cache
def extremes() -> tuple[Extreme, ...]:
    """Those that others build on come first."""
    modules = (
        days, pauses, population, chances, samples, places, contacts, airborne, programs, zones,
        totals, campaigns, crowds,
    )  # fmt: skip
    return tuple(extreme for module in modules for extreme in module.EXTREMES)
