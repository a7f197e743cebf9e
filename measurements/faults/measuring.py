"""The measurements. Each prints a line a fault and then its figures, and says if they suffice."""

from collections.abc import Callable, Sequence
from functools import cache

from measurements.faults.catalogue import SOUND, Fault
from measurements.faults.engines import FULL, PLAIN, FaultyEngine
from measurements.faults.judging import Catch, Suite, first_finding
from naadsm_ref.oracle import Capabilities, verify
from naadsm_ref.oracle.checks.tasks import Options
from naadsm_ref.scenario.editions import NEWEST

NAMED_FIRST = CAUGHT_WHEN_PLAIN = 90


class Bench:
    def __init__(self, seed: int = 1, thorough: bool = False) -> None:
        self._seed, self._thorough = seed, thorough
        self.suite = cache(self._suite)

    def _suite(self, capabilities: Capabilities, edition: str, revision: int = NEWEST) -> Suite:
        return Suite(capabilities, Options(edition, self._seed, self._thorough, revision=revision))

    def caught(self, faults: Sequence[Fault]) -> bool:
        catches = _each(faults, lambda fault: self._suite_of(fault).catch(fault, tries_all=True))
        return _enough("caught", len(catches), len(faults), 100)

    def full(self, faults: Sequence[Fault]) -> bool:
        catches = _each(faults, self._name)
        named = [catch for fault, catch in catches.items() if catch.clause == fault.clause]
        all_caught = _enough("caught", len(catches), len(faults), 100)
        return _enough("named first", len(named), len(faults), NAMED_FIRST) and all_caught

    def plain(self, faults: Sequence[Fault], percent: int = CAUGHT_WHEN_PLAIN) -> bool:
        catches = _each(faults, lambda fault: self._suite_of(fault, PLAIN).catch(fault))
        return _enough("caught on a plain engine", len(catches), len(faults), percent)

    def probabilities(self, faults: Sequence[Fault]) -> bool:
        return self.plain(faults, 100)

    def shortcuts(self, faults: Sequence[Fault]) -> bool:
        """The copy without an edit passes `verify`, which names what `full` says that it names."""
        options = {"seed": self._seed, "thorough": self._thorough}
        kinds = (FULL, PLAIN)
        passed = sum(verify(FaultyEngine(SOUND, kind), **options).passed for kind in kinds)
        is_sound = _enough("copies without an edit pass", passed, len(kinds), 100)
        whole = _each(faults, lambda fault: first_finding(verify(FaultyEngine(fault), **options)))
        agreed = sum(whole.get(fault) == self._name(fault) for fault in faults)
        return _enough("have the same first finding", agreed, len(faults), 100) and is_sound

    def _name(self, fault: Fault) -> Catch | None:
        return self._suite_of(fault).name(fault)

    def _suite_of(self, fault: Fault, capabilities: Capabilities = FULL) -> Suite:
        return self.suite(capabilities, fault.edition, fault.revision)


def _each(faults: Sequence[Fault], judge: Callable[[Fault], Catch | None]) -> dict[Fault, Catch]:
    catches = {}
    for fault in faults:
        if catch := judge(fault):
            catches[fault] = catch
        outcome = f"{catch.clause} in {catch.task}" if catch else "ESCAPED"
        print(f"{fault.clause:7}{fault.name}: {outcome}", flush=True)
    return catches


def _enough(what: str, count: int, total: int, percent: int) -> bool:
    print(f"{count} of {total} {what} ({count / total:.1%}); {percent}% must be.")
    return 100 * count >= percent * total
