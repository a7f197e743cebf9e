"""One scenario with given draws, put to both the engine and the kernel."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from naadsm_ref.engines.engine import (
    Capabilities,
    DrawPlan,
    Engine,
    Observation,
    Request,
    UnsupportedError,
)
from naadsm_ref.engines.features import features_of
from naadsm_ref.engines.kernel import KernelEngine, draws_for
from naadsm_ref.oracle.checks.replay.divergence import Divergence, first_divergence
from naadsm_ref.oracle.checks.replay.suspects import suspects
from naadsm_ref.oracle.checks.replay.ties import nudges
from naadsm_ref.oracle.checks.replay.wording import draws_behind, in_words
from naadsm_ref.oracle.checks.tasks import Evidence, Finding, Outcome
from naadsm_ref.outputs.variables import Variables
from naadsm_ref.scenario.model import Scenario
from naadsm_ref.scenario.rewriting import with_plain_distributions

# The specification does not say how finely a zone's outline is drawn.
APPROXIMATE = ("zonearea", "zoneperimeter")
# With more, a long run's states would outgrow a line of the protocol, and the log has them too.
MOST_UNITS_WITH_STATES = 20_000


@dataclass(frozen=True)
class Trial:
    """`brief` leaves out the output variables, which cost far more than the run itself."""

    scenario: Scenario
    draws: DrawPlan
    first_iteration: int = 1
    iterations: int = 1
    brief: bool = False

    def request(self, can: Capabilities) -> Request:
        reports = can.reports
        if self.brief and len(reports) > 1:
            reports -= {"variables"}
        is_logged = "events" in reports and (can.events is None or "state" in can.events)
        if is_logged and len(self.scenario.population) > MOST_UNITS_WITH_STATES:
            reports -= {"states"}
        names = tuple(comparable_variables(self.scenario, can)) if "variables" in reports else ()
        first, count = self.first_iteration, self.iterations
        return Request(self.scenario, self.draws, reports, names, first, count)


@dataclass(frozen=True)
class TrialEvidence(Evidence):
    """Evidence that can be run again by itself."""

    trial: Trial | None = None


def comparable_variables(scenario: Scenario, can: Capabilities) -> Iterator[str]:
    variables, features = Variables(scenario), features_of(scenario) & can.features
    for name in variables.names:
        family = variables.family_of(name)
        is_declared = can.variables is None or family.name in can.variables
        is_exact = not any(word in family.name.lower() for word in APPROXIMATE)
        is_exact &= can.reports_in_full(family.name)
        if is_declared and is_exact and family.feature in features:
            yield name


def logged_in(observed: Observation, can: Capabilities) -> Collection[str] | None:
    """The names of the events that an observation shows. None is all."""
    if observed.events is not None and can.events is None:
        return None
    logged = () if observed.events is None else can.events or ()
    return {*logged, *(["state"] if observed.states else [])}


class Dispute(NamedTuple):
    """The trial ends with the iteration in which the two part."""

    trial: Trial
    divergence: Divergence
    expected: Observation
    observed: Observation

    @property
    def iteration(self) -> int:
        return self.trial.first_iteration + self.trial.iterations - 1


class Comparison:
    """What came of a trial. The first divergence that is no near-tie is the `dispute`."""

    def __init__(self, trial: Trial, engine: Engine) -> None:
        self.trial = trial
        self._engine = engine
        self._can = engine.capabilities
        self._request = request = trial.request(self._can)
        self.checked: set[str] = set()
        self.notes: list[str] = []
        self.dispute: Dispute | None = None
        kernel = KernelEngine()
        # The kernel's own log gives the circumstances, whatever the engine reports.
        in_full = replace(request, reports=request.reports | {"events", "states"})
        for count, observed in enumerate(engine.run(request), 1):
            log = kernel.events(request, trial.first_iteration + count - 1)
            expected = kernel.observe(in_full, log)
            divergence = first_divergence(trial.scenario, expected, observed, self._can.events)
            if divergence is None:
                self.checked |= self._clauses_shown(expected, observed)
                continue
            dispute = Dispute(replace(trial, iterations=count), divergence, expected, observed)
            if not (tie := self._near_tie(dispute)):
                self.dispute = dispute
                return
            self.notes.append(f"Parted from the kernel on day {divergence.day}, no fault: {tie}")

    def outcome(self) -> Outcome:
        findings = [finding] if (finding := self.finding()) else []
        checked = frozenset({*self.checked, *(finding.clause for finding in findings)})
        return Outcome(checked, findings, notes=self.notes)

    def _clauses_shown(self, expected: Observation, observed: Observation) -> set[str]:
        """Only the clauses of events that the engine's reports would show are credited."""
        visible = logged_in(observed, self._can)
        shown = {x.clause for x in expected.events or () if visible is None or x.name in visible}
        if observed.variables:
            shown.add("OUT-1")
        if shown and self._request.draws.mode == "named":
            shown |= {"DRW-1", "DAY-5"} if self._request.iterations > 1 else {"DRW-1"}
        return shown

    def _near_tie(self, dispute: Dispute) -> str | None:
        once = replace(self._request, first_iteration=dispute.iteration, iterations=1)
        days = max(1, dispute.divergence.day) + 1
        for reason, scenario, draws in nudges(once.scenario):
            short = replace(scenario, max_days=min(scenario.max_days, days))
            nudged = KernelEngine(draws=draws).run(replace(once, scenario=short))[0]
            own = first_divergence(scenario, dispute.expected, nudged, self._can.events)
            if own and own.position <= dispute.divergence.position:
                return reason
        return None

    def _entanglement(self, dispute: Dispute) -> str | None:
        """What shows that the fault lies between iterations, and not within this one."""

        def agree(expected: Observation, observed: Observation) -> bool:
            return not first_divergence(self.trial.scenario, expected, observed, self._can.events)

        # A new scenario object, lest an engine in this process keep what it had for the old one.
        alone = replace(self._request, scenario=replace(self.trial.scenario), iterations=1)

        def run(engine: Engine, iteration: int) -> Observation:
            (observation,) = engine.run(replace(alone, first_iteration=iteration))
            return observation

        kernel, engine, number = KernelEngine(), self._engine, dispute.iteration
        if dispute.trial.iterations > 1 and agree(dispute.expected, run(engine, number)):
            return "An iteration is right by itself, but wrong after another"
        if number == 1 or not agree(run(kernel, 1), dispute.observed):
            return None
        has_wrapped_round = number > 2 and agree(run(kernel, 2), run(engine, 2))
        # A narrow iteration number is a fault of the draws (DRW-1), and no leak.
        return None if has_wrapped_round else "A later iteration is a copy of the first"

    def finding(self, aimed_at: Sequence[str] = ()) -> Finding | None:
        """A clause that the trial is `aimed_at` is named, unless the log rules it out."""
        if (dispute := self.dispute) is None:
            return None
        trial, divergence, expected, observed = dispute
        scenario, plan = trial.scenario, trial.draws
        evidence = TrialEvidence(scenario, observed, expected, plan, dispute.iteration, trial)
        logged = logged_in(observed, self._can)
        possible = suspects(evidence, divergence, logged)
        fitting = [each for each in aimed_at if each in possible or logged is not None]
        clause = [*fitting, *possible][0]
        headline, *details = in_words(divergence, expected, observed)
        if entanglement := self._entanglement(dispute):
            clause, headline, details = "DAY-5", entanglement, [headline, *details]
        if plan.mode != "own":
            details += draws_behind(scenario, draws_for(plan, dispute.iteration), divergence)
        chance = f"seed {plan.seed}" if plan.mode in ("named", "own") else f"at {plan.value}"
        size = f"population of {len(scenario.population)}"
        details.append(f"{plan.mode} draws, {chance}, iteration {dispute.iteration}, {size}")
        return Finding(clause, headline, details, evidence)


def compare(trial: Trial, engine: Engine) -> Comparison:
    """An engine that declines is asked once more, with no distribution but the two plainest."""
    try:
        return Comparison(trial, engine)
    except UnsupportedError:
        return Comparison(replace(trial, scenario=with_plain_distributions(trial.scenario)), engine)
