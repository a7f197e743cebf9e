"""The second check: with the named draws, an engine must match the kernel event for event."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from naadsm_ref.engines.engine import Capabilities, DrawPlan, Engine
from naadsm_ref.oracle.checks.replay.trial import Trial, compare
from naadsm_ref.oracle.checks.tasks import Check, Options, Outcome, Task
from naadsm_ref.oracle.scenarios import seeded_scenario
from naadsm_ref.oracle.scenarios.outbreaks import outbreak, rough_outbreak, sparse_outbreak
from naadsm_ref.specification import clauses

SPARSE = 150
SMALL = 32
ROUGH = 24
MID_SIZED = 3
CROWDED = 1
ITERATIONS = 2
# Every so many small scenarios, the output variables are compared as well.
WITH_VARIABLES = 4
THOROUGH = 10


def plan(capabilities: Capabilities, options: Options) -> list[Task]:
    if "named" not in capabilities.draws:
        return []
    times = THOROUGH if options.thorough else 1
    kinds = (
        ("small", _small, SMALL),
        ("sparse", _sparse, SPARSE),
        ("rough", _rough, ROUGH),
        ("mid-sized", _mid_sized, MID_SIZED),
        ("crowded", _crowded, CROWDED),
    )
    return [
        Replay(f"{name}-{number}", partial(make, capabilities, options, number))
        for name, make, count in kinds
        for number in range(1, count * times + 1)
    ]


@dataclass(frozen=True)
class Replay:
    """The trial is made only when the task runs, and so in the process that runs it."""

    name: str
    trial: Callable[[], Trial]
    check: Check = "replay"

    @property
    def clauses(self) -> Sequence[str]:
        return tuple(clauses())

    def run(self, engine: Engine) -> Outcome:
        return compare(self.trial(), engine).outcome()


def _small(can: Capabilities, options: Options, number: int) -> Trial:
    """Most begin past iteration 1, which must not depend on those before it (DAY-5)."""
    scenario = seeded_scenario(options.seed, number, can.features, *options.rules)
    draws = DrawPlan("named", options.seed)
    if number % WITH_VARIABLES == 0:
        return Trial(scenario, draws, first_iteration=number)
    return Trial(scenario, draws, number, ITERATIONS, brief=True)


def _sparse(can: Capabilities, options: Options, number: int) -> Trial:
    scenario = sparse_outbreak(options.seed, number, can.features, *options.rules)
    return Trial(scenario, DrawPlan("named", options.seed), iterations=ITERATIONS, brief=True)


def _rough(can: Capabilities, options: Options, number: int) -> Trial:
    scenario = rough_outbreak(options.seed, number, can.features, *options.rules)
    return Trial(scenario, DrawPlan("named", options.seed), brief=number % WITH_VARIABLES > 0)


def _mid_sized(can: Capabilities, options: Options, number: int) -> Trial:
    scenario = outbreak(options.seed, 2 * number, can.features, *options.rules)
    return Trial(scenario, DrawPlan("named", options.seed))


def _crowded(can: Capabilities, options: Options, number: int) -> Trial:
    scenario = outbreak(options.seed, 2 * number + 1, can.features, *options.rules, crowded=True)
    return Trial(scenario, DrawPlan("named", options.seed), brief=True)
