"""Which of many findings points at the fault, and which merely follow from it.

One fault fails many tests, most of them tests of other clauses. But wherever a run first parts
from the kernel's, the clause at fault is among the suspects. So the clause to name first is the
one that accounts for the most failures, and whose own tests fail, the simplest included. The
failures that are not shown to follow from it are then ranked afresh, as further faults.

The earliest check that has failures decides, since its cases are the smallest, and the next adds
its evidence. Only a finding that is isolated goes before them: one whose test passes at an
ordinary size or in a fresh engine.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from statistics import fmean
from typing import get_args

from naadsm_ref.engines.engine import Capabilities
from naadsm_ref.engines.features import FEATURES, features_of
from naadsm_ref.oracle.checks.replay.divergence import first_divergence
from naadsm_ref.oracle.checks.replay.suspects import suspects
from naadsm_ref.oracle.checks.replay.trial import logged_in
from naadsm_ref.oracle.checks.running import Result
from naadsm_ref.oracle.checks.tasks import Check, Finding, Task
from naadsm_ref.specification import clauses

# These checks aim each task at a few clauses. The others try everything at once.
AIMED = ("walkthroughs", "statistics", "reach")
WITNESSES = ("replay", "reach")
# Nearly every test rests on these, so they are blamed only if they account for more than others.
GROUNDWORK = ("NUM", "MAP", "DRW", "OUT", "DAY-1", "DAY-4", "DAY-5")
# The weights of the signs that `_score` adds up, each of which lies between 0 and 1.
# They were fitted to the catalogue of faults by logistic regression, and rounded.
ACCOUNTS, SUSPECTED, CONFIRMED = 4.0, 3.0, 4.0
FAILS_AT_ALL, FAILS_OFTEN, SIMPLE, ISOLATED, SPECIFIC = 2.0, 2.0, 2.0, 1.0, 0.3


@dataclass(frozen=True, eq=False)
class Failure:
    task: Task
    finding: Finding
    capabilities: Capabilities

    @cached_property
    def suspects(self) -> Sequence[str]:
        """Those of the first divergence; none if there is no run of the kernel's to go by."""
        evidence = self.finding.evidence
        if not (evidence and evidence.expected) or self.task.check in ("audit", "statistics"):
            return ()
        scenario, observed, expected = evidence.scenario, evidence.observed, evidence.expected
        divergence = first_divergence(scenario, expected, observed, self.capabilities.events)
        logged = logged_in(observed, self.capabilities)
        return suspects(evidence, divergence, logged) if divergence else ()

    @cached_property
    def complexity(self) -> tuple[int, int]:
        """Features, and then units."""
        if not (evidence := self.finding.evidence):
            return len(FEATURES) // 2, 0
        return len(features_of(evidence.scenario)), len(evidence.scenario.population)

    @property
    def has_log(self) -> bool:
        evidence = self.finding.evidence
        return evidence is not None and evidence.observed.events is not None

    @property
    def points_at(self) -> str | None:
        """Only a log singles a clause out. States and totals merely show that something is off."""
        if self.task.check == "audit" or (self.has_log and self.task.check != "walkthroughs"):
            return self.finding.clause
        return self.suspects[0] if self.has_log and self.suspects else None

    def suspicion_of(self, clause: str) -> float:
        """1 for the clause that is pointed at, and less for each later suspect."""
        if clause == self.points_at:
            return 1
        is_suspect = self.has_log and clause in self.suspects
        return 1 / (1 + self.suspects.index(clause)) if is_suspect else 0

    def confirms(self, clause: str) -> float:
        return (self.may_be_due_to(clause) + self.suspicion_of(clause)) / 2

    def may_be_due_to(self, clause: str) -> bool:
        aimed_at = self.task.clauses if self.task.check in AIMED else ()
        return clause in (self.finding.clause, *self.suspects, *aimed_at)

    def follows_from(self, clause: str, its_own: Sequence["Failure"]) -> bool:
        """Only a log is evidence: it parts from the kernel's as those of the clause's tests do."""
        if self.finding.clause == clause:
            return True
        alike = self.points_at in {clause, *(each.points_at for each in its_own)}
        is_its_test = self.task.check in AIMED and clause in self.task.clauses
        return bool(self.points_at) and self.may_be_due_to(clause) and (alike or is_its_test)


def ranked(failures: Sequence[Failure], results: Sequence[Result]) -> list[tuple[Failure, str]]:
    """Every failure, the most telling first, with the clause that is taken to be its cause."""
    left, leading, following = list(failures), [], []
    while left:
        standing = _standing(left, results)
        cause = _isolated_cause(left, results) or min(standing, key=standing.__getitem__)
        its_own = [failure for failure in left if failure.finding.clause == cause]
        due = [failure for failure in left if failure.follows_from(cause, its_own)]
        due.sort(key=lambda x: (standing[x.finding.clause], _turn(x), x.complexity))
        leading += [(failure, cause) for failure in due if failure.finding.clause == cause]
        following += [(failure, cause) for failure in due if failure.finding.clause != cause]
        left = [failure for failure in left if failure not in due]
    return leading + following


def _isolated_cause(failures: Sequence[Failure], results: Sequence[Result]) -> str | None:
    """The likeliest of the faults that need a large size, if it may explain the earliest failures.

    A fault of ordinary scenarios can pass a small case by luck, but hardly all of them.
    """
    if any(x.finding.is_isolated and x.finding.clause == "DAY-5" for x in failures):
        return "DAY-5"
    extreme = [failure for failure in failures if failure.task.check == "reach"]
    isolated = [failure for failure in extreme if failure.finding.is_isolated]
    if 2 * len(isolated) <= len(extreme):
        return None
    standing = _standing(extreme, results)
    cause, first = min(standing, key=standing.__getitem__), min(map(_turn, failures))
    return cause if all(x.may_be_due_to(cause) for x in failures if _turn(x) == first) else None


def _standing(
    failures: Sequence[Failure], results: Sequence[Result]
) -> dict[str, tuple[int, float, int]]:
    """For each clause that failed, a key that is lower for a likelier cause."""
    standing: dict[str, tuple[int, float, int]] = {}
    for turn, group in groupby(sorted(failures, key=_turn), _turn):
        peers = list(group)
        tried = [result for result in results if result.task.check == peers[0].task.check]
        later = _second_opinion([failure for failure in failures if _turn(failure) > turn])
        for clause in dict.fromkeys(failure.finding.clause for failure in (*peers, *later)):
            if any(failure.may_be_due_to(clause) for failure in peers):
                score = _score(clause, peers, later, tried)
                standing.setdefault(clause, (turn, -score, _place(clause)))
    return standing


def _second_opinion(failures: Sequence[Failure]) -> list[Failure]:
    """The failures of the next check that compares whole logs."""
    by_check = ([x for x in failures if x.task.check == check and x.has_log] for check in WITNESSES)
    return next(filter(None, by_check), [])


def _turn(failure: Failure) -> int:
    return get_args(Check).index(failure.task.check)


def _place(clause: str) -> int:
    """Later sections build on earlier ones."""
    order = list(clauses())
    return order.index(clause) if clause in order else len(order)


def _score(
    clause: str, failures: Sequence[Failure], later: Sequence[Failure], results: Sequence[Result]
) -> float:
    own = [failure for failure in failures if failure.finding.clause == clause]
    aimed = [failure for failure in own if failure.task.check in AIMED]
    tests = sum(
        result.task.check in AIMED and result.task.clauses[0] == clause
        for result in results
        if result.outcome.checked and result.task.clauses
    )
    fewest = min(failure.complexity[0] for failure in failures)
    return (
        ACCOUNTS * fmean(failure.may_be_due_to(clause) for failure in failures)
        + SUSPECTED * fmean(failure.suspicion_of(clause) for failure in failures)
        + CONFIRMED * fmean([failure.confirms(clause) for failure in later] or [0])
        + FAILS_AT_ALL * bool(aimed)
        + FAILS_OFTEN * min(1, len(aimed) / max(1, tests))
        + SIMPLE * max((fewest / failure.complexity[0] for failure in aimed), default=0)
        + ISOLATED * any(failure.finding.is_isolated for failure in own)
        + SPECIFIC * (not clause.startswith(GROUNDWORK))
    )
