"""What `verify` makes of a fault, found with as few of its tasks as can settle the question.

Tasks are independent of one another, so what one of them finds alone it finds in `verify` too.
"""

import gc
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from measurements.faults.catalogue import SOUND, Fault
from measurements.faults.engines import FaultyEngine
from measurements.faults.reach import Line, departures, lines_run
from measurements.faults.recordings import Recording
from naadsm_ref.oracle import Capabilities, Verdict
from naadsm_ref.oracle.checks.reach import Reach
from naadsm_ref.oracle.checks.running import Result, label_of, results_of
from naadsm_ref.oracle.checks.tasks import Options, Task
from naadsm_ref.oracle.planning import CHECKS, plan
from naadsm_ref.oracle.verdict.judging import judge
from naadsm_ref.oracle.verdict.ranking import AIMED, Failure
from naadsm_ref.oracle.verdict.reruns import with_leaks_named
from naadsm_ref.specification import clauses

# Large scenarios take other ways through these than small ones do.
BY_SIZE = ("kernel.machinery.neighbours", "kernel.machinery.population_index")


def _failed(results: Iterable[Result]) -> bool:
    return any(result.outcome.findings for result in results)


def _passes_at_an_ordinary_size(task: Task, engine: FaultyEngine) -> bool:
    """Only then can its finding be isolated."""
    assert isinstance(task, Reach)
    return not (task.obstacle() or task.answer(task.extreme.ordinary, engine))


class Catch(NamedTuple):
    """The clause of the first finding, and the task that made it."""

    clause: str
    task: str


def first_finding(verdict: Verdict) -> Catch | None:
    first = verdict.findings[0] if verdict.findings else None
    return first and first.task and Catch(first.clause, f"{first.task.check}/{first.task.name}")


class Suite:
    """The tasks of `verify` for engines of one kind and edition."""

    def __init__(self, capabilities: Capabilities, options: Options) -> None:
        self.capabilities = replace(capabilities, editions=frozenset({options.edition}))
        self.options = options
        self.tasks = plan(CHECKS, self.capabilities, options)
        self._recordings: dict[str, Recording] = {}

    def of(self, check: str) -> list[Task]:
        return [task for task in self.tasks if task.check == check]

    def results(self, fault: Fault, tasks: Sequence[Task]) -> Iterator[Result]:
        return results_of(tasks, FaultyEngine(fault, self.capabilities), jobs=1)

    def catch(self, fault: Fault, tries_all: bool = False) -> Catch | None:
        """Any finding will do, so the likeliest tasks go first.

        Leaving out the long tasks of other sections can only count against the oracle.
        """
        section = fault.clause.partition("-")[0]

        def remoteness(task: Task) -> int:
            if task.check in AIMED and fault.clause in task.clauses:
                return 0
            is_near = any(clause.startswith(section) for clause in task.clauses)
            return 1 if task.check == "walkthroughs" else 2 if is_near else 3

        tasks = [task for task in self.tasks if tries_all or remoteness(task) < 3]
        return self.first_of(fault, sorted(tasks, key=remoteness))

    def first_of(self, fault: Fault, tasks: Sequence[Task]) -> Catch | None:
        for result in self.results(fault, tasks):
            if result.outcome.findings:
                return Catch(result.outcome.findings[0].clause, result.label)
        return None

    def name(self, fault: Fault) -> Catch | None:
        """The first finding of `verify`."""
        return first_finding(self.verdict(self.deciding_results(fault)))

    def deciding_results(self, fault: Fault) -> list[Result]:
        """Those that settle which finding comes first.

        The earliest check that has findings decides with the next, unless reach isolates a fault.
        The slow checks are left out if these have a finding, since they seldom go before it.
        """
        results = self.walkthrough_results(fault) + self._by_recordings(fault, self.of("replay"))
        results = with_leaks_named(results, FaultyEngine(fault, self.capabilities))
        extremes = self._extremes_that_come_to(fault)
        failed = {result.task.check for result in results if result.outcome.findings}
        if len(failed) < 2 or self._reach_may_overrule(fault, results, extremes):
            results += self._by_recordings(fault, extremes)
        for check in ("audit", "statistics", "search"):
            if not _failed(results):
                results += self.results(fault, self.of(check))
        return results

    def _extremes_that_come_to(self, fault: Fault) -> list[Task]:
        lines = departures(fault.edits)
        tasks = [task for task, run in self._sound_extremes if not run.isdisjoint(lines)]
        is_by_size = any(edit.module in BY_SIZE for edit in fault.edits)
        return self.of("reach") if is_by_size or not tasks else tasks

    def _reach_may_overrule(
        self, fault: Fault, earlier: Sequence[Result], extremes: Sequence[Task]
    ) -> bool:
        first = self.verdict(earlier).findings[0]
        engine = FaultyEngine(fault, self.capabilities)
        failures = [
            Failure(result.task, finding, self.capabilities)
            for result in earlier
            for finding in result.outcome.findings
            if result.task.check == "walkthroughs"
        ]
        rivals = [
            task
            for task in extremes
            if task.clauses[0] != first.clause
            and all(failure.may_be_due_to(task.clauses[0]) for failure in failures)
            and _passes_at_an_ordinary_size(task, engine)
        ]
        found = (y for x in self._by_recordings(fault, rivals) for y in x.outcome.findings)
        return any(finding.is_isolated for finding in found)

    def _by_recordings(self, fault: Fault, tasks: Sequence[Task]) -> list[Result]:
        engine, results = FaultyEngine(fault, self.capabilities), []
        for task in tasks:
            if (label := label_of(task)) not in self._recordings:
                self._recordings[label] = Recording(task, self._sound_engine)
                # The collector would otherwise go through all recordings again and again.
                gc.freeze()
            recording = self._recordings[label]
            is_alike = recording.holds_for(engine)
            results += [recording.result] if is_alike else results_of([task], engine, jobs=1)
        return results

    @cached_property
    def _sound_engine(self) -> FaultyEngine:
        return FaultyEngine(self._unedited, self.capabilities)

    @cached_property
    def _sound_extremes(self) -> list[tuple[Task, set[Line]]]:
        """Traced at their ordinary sizes, which takes a fraction of the time."""
        engine, traced = FaultyEngine(self._unedited, self.capabilities), []
        for task in self.of("reach"):
            assert isinstance(task, Reach)
            with lines_run(engine.copy) as lines:
                if not task.obstacle():
                    task.answer(task.extreme.ordinary, engine)
            traced.append((task, lines))
        return list(traced)

    @property
    def _unedited(self) -> Fault:
        return replace(SOUND, edition=self.options.edition, revision=self.options.revision)

    def verdict(self, results: Iterable[Result]) -> Verdict:
        return judge(list(results), self.capabilities, self.options, clauses(), (), is_whole=False)

    def walkthrough_results(self, fault: Fault) -> list[Result]:
        lines = departures(fault.edits)
        reached = [result.task for result, run in self._sound if not run.isdisjoint(lines)]
        anew = {result.label: result for result in self.results(fault, reached)}
        return [anew.get(result.label, result) for result, _ in self._sound]

    @cached_property
    def _sound(self) -> list[tuple[Result, set[Line]]]:
        engine = FaultyEngine(self._unedited, self.capabilities)
        traced = []
        for task in self.of("walkthroughs"):
            with lines_run(engine.copy) as lines:
                traced += [(result, lines) for result in results_of([task], engine, jobs=1)]
        if failed := [each.label for each, _ in traced if each.outcome.findings or each.breakdown]:
            raise RuntimeError(f"the copy without an edit does not pass {failed[0]}")
        return traced
