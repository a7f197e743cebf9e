"""How things stood on the day of a divergence, going by the run that is known to be right."""

import math
from collections.abc import Collection, Iterable
from functools import cached_property
from typing import TypeVar

import numpy as np

from naadsm_ref.engines.kernel import draws_for
from naadsm_ref.kernel.machinery import events as e
from naadsm_ref.kernel.machinery.draws import Draws
from naadsm_ref.oracle.checks.tasks import Evidence
from naadsm_ref.scenario.parameters import ProductionType
from naadsm_ref.scenario.terms import State, Stop

Kind = TypeVar("Kind", bound=e.Event)
Clues = Iterable[tuple[str, object]]
SAMPLING = "NUM-2 NUM-3 NUM-4"


class Circumstances:
    def __init__(self, evidence: Evidence, day: int) -> None:
        self.scenario = evidence.scenario
        self.day = day
        self._evidence = evidence
        log = (evidence.expected.events if evidence.expected else None) or ()
        self._log = [event for event in log if event.day <= day]

    def so_far(self, kind: type[Kind], unit: str | None = None) -> list[Kind]:
        """Events up to and including today."""
        of_kind = (event for event in self._log if isinstance(event, kind))
        return [event for event in of_kind if unit in (None, getattr(event, "unit", None))]

    def today(self, kind: type[Kind], unit: str | None = None) -> list[Kind]:
        return [event for event in self.so_far(kind, unit) if event.day == self.day]

    def earlier(self, kind: type[Kind], unit: str | None = None) -> list[Kind]:
        return [event for event in self.so_far(kind, unit) if event.day < self.day]

    def type_of(self, unit: str) -> str:
        population = self.scenario.population
        return population[population.row_of[unit]].type

    def rules(self, unit: str) -> ProductionType:
        return self.scenario.production_types[self.type_of(unit)]

    def state(self, unit: str) -> State:
        population = self.scenario.population
        return self._changed.get(unit) or population[population.row_of[unit]].state

    def is_quarantined(self, unit: str) -> bool:
        return bool(self.so_far(e.Quarantine, unit))

    def was_detected(self, unit: str) -> bool:
        before_day_1 = any(past.unit == unit for past in self.scenario.start.detected)
        return before_day_1 or bool(self.earlier(e.Detection, unit))

    def distance(self, one: str, other: str) -> float:
        (x, y), rows = self.scenario.population.xy, self.scenario.population.row_of
        return math.hypot(x[rows[one]] - x[rows[other]], y[rows[one]] - y[rows[other]])

    def units_with(self, kind: type[e.Event]) -> set[str]:
        return {getattr(event, "unit", "") for event in self.so_far(kind)}

    def is_found_by_several_routes(self, unit: str) -> bool:
        return len({trace.route for trace in self.today(e.Trace, unit) if trace.found}) > 1

    def changes_tomorrow(self, unit: str) -> bool:
        """Whether something befalls it today that an engine may have let act at once (DAY-1)."""
        return bool(self.today(e.Destruction, unit) or self.today(e.Detection, unit))

    def is_gone(self, unit: str) -> bool:
        """Destroyed, or known to be dead since an earlier day."""
        past = [x for x in self.scenario.start.detected if x.unit == unit]
        is_known_dead = any(x.dead for x in past) or any(
            x.dead for x in self.earlier(e.Detection, unit)
        )
        return is_known_dead or self.state(unit) is State.DESTROYED

    def units_in(self, states: Collection[State]) -> list[str]:
        population = self.scenario.population
        at_first = (np.flatnonzero(population.starts_in(state)).tolist() for state in states)
        units = {population.ids[row] for rows in at_first for row in rows} | set(self._changed)
        return [unit for unit in sorted(units) if self.state(unit) in states]

    @cached_property
    def draws(self) -> Draws | None:
        """Today's, if the run had ours."""
        plan = self._evidence.draws
        if not plan:
            return None
        draws = draws_for(plan, self._evidence.iteration)
        draws.begin(self.day)
        return draws

    @property
    def todays_logs(self) -> tuple[list[e.Event], list[e.Event]]:
        """The kernel's and the engine's."""
        theirs = self._evidence.observed.events or ()
        return self.today(e.Event), [event for event in theirs if event.day == self.day]

    @property
    def engine_has_stopped_early(self) -> bool:
        """The run must go on to its last day, but the engine logs only its end from today on."""
        theirs = self._evidence.observed.events or ()
        is_silent = all(x.day < self.day or isinstance(x, e.End) for x in theirs)
        return is_silent and self.scenario.stop is Stop.MAX_DAYS

    @property
    def days_since_first_detection(self) -> int:
        first = self.scenario.start.first_detection
        if first is None:
            first = min((each.day for each in self.so_far(e.Detection)), default=self.day)
        return self.day - first

    @property
    def days_until_crews_start(self) -> int:
        """0 on the first day of the destruction program."""
        return self.scenario.destruction.delay + 1 - self.days_since_first_detection

    @cached_property
    def _changed(self) -> dict[str, State]:
        return {change.unit: change.state for change in self.so_far(e.StateChange)}

    @cached_property
    def zone_of(self) -> dict[str, str]:
        return {unit: zone.zone for zone in self.so_far(e.ZoneGrowth) for unit in zone.units}
