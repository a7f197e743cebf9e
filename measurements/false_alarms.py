"""How often the statistical checks accuse a correct engine that has other random numbers.

One run is every task of the checks `statistics` and `audit` under one seed, each with the
false-alarm rate that `verify` gives it. A run raises an alarm if any task has a finding.

Unless --full is given, the tasks take fewer samples than in `verify`, at the same thresholds:
the experiments look for an error of 0.15, whole outbreaks have 15 runs a side, and each of the
audit's topics has one iteration of one scenario.
"""

import argparse
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial

import numpy as np

from naadsm_ref.arrays import Floats
from naadsm_ref.engines.kernel import EVERYTHING
from naadsm_ref.kernel.machinery.draws import Draws, Names
from naadsm_ref.oracle import DrawPlan, KernelEngine
from naadsm_ref.oracle.checks import audit, statistics
from naadsm_ref.oracle.checks.statistics.outbreaks import TwoSamples
from naadsm_ref.oracle.checks.statistics.trials import Trials
from naadsm_ref.oracle.checks.tasks import Options, Task
from naadsm_ref.oracle.planning import FALSE_ALARM_RATES
from naadsm_ref.scenario.editions import NEWEST

MOST_ALARMS, IN_RUNS = 5, 200
EFFECT, OUTBREAK_RUNS, AUDITED_SCENARIOS = 0.15, 15, 1
OWN_DRAWS = replace(EVERYTHING, name="PCG64", draws=frozenset({"own"}))


class StreamDraws(Draws):
    """One stream of NumPy's generator for each iteration, whatever the names of the draws."""

    def __init__(self, plan: DrawPlan, iteration: int) -> None:
        self._random = np.random.default_rng([plan.seed, iteration]).random

    def uniform(self, purpose: str, unit: str = "", other: str = "", n: int = 0) -> float:
        return self._random()

    def uniforms(self, purpose: str, unit: str, others: Names) -> Floats:
        return self._random(len(others.ids))


def tasks(edition: str) -> Iterator[Task]:
    for name, check in (("statistics", statistics), ("audit", audit)):
        options = Options(edition, false_alarm_rate=FALSE_ALARM_RATES[name], revision=NEWEST)
        planned = check.plan(OWN_DRAWS, options)
        yield from (task for task in planned if not isinstance(task, statistics.Skipped))


def smaller(task: Task) -> Task:
    if isinstance(task, Trials):
        return replace(task, effect=EFFECT)
    return replace(task, runs=OUTBREAK_RUNS) if isinstance(task, TwoSamples) else task


def shorten_the_audit() -> None:
    """A topic's place in this table seeds its scenarios, so the table itself must change."""
    audit.TOPICS = tuple(replace(topic, scenarios=AUDITED_SCENARIOS) for topic in audit.TOPICS)
    audit.ITERATIONS = 1


def alarms(seeds: range, task: Task) -> list[tuple[int, str]]:
    """One task under every seed, so that its exact probabilities are worked out only once."""
    engine = KernelEngine(OWN_DRAWS, draws=StreamDraws)
    return [
        (seed, f"{task.check}/{task.name}: {finding.clause} {'; '.join(finding.details)}")
        for seed in seeds
        for finding in replace(task, options=replace(task.options, seed=seed)).run(engine).findings
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=IN_RUNS)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--edition", default="rfc")
    parser.add_argument("--full", action="store_true", help="take as many samples as verify does")
    arguments = parser.parse_args()
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.runs)
    prepare = None if arguments.full else shorten_the_audit
    if prepare:
        prepare()
    planned = [task if arguments.full else smaller(task) for task in tasks(arguments.edition)]
    alarmed = set()
    with ProcessPoolExecutor(arguments.jobs, initializer=prepare) as pool:
        for done, raised in enumerate(pool.map(partial(alarms, seeds), planned), 1):
            for seed, text in raised:
                alarmed.add(seed)
                print(f"seed {seed}: {text}", flush=True)
            if done % 10 == 0:
                print(f"{done} of {len(planned)} tasks", file=sys.stderr)
    allowed = MOST_ALARMS * len(seeds) // IN_RUNS
    print(
        f"{len(alarmed)} of {len(seeds)} runs of {len(planned)} tasks raised an alarm; "
        f"at most {allowed} may."
    )
    return int(len(alarmed) > allowed)


if __name__ == "__main__":
    sys.exit(main())
