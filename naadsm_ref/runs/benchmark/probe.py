"""Load, simulate, and print the CPU seconds of the simulating alone.

Arguments: the scenario, the population, the number of iterations and the seed.
"""

import gc
import sys
import time

from naadsm_ref.formats.loading import load
from naadsm_ref.runs.iteration import prepare, simulate


def main(scenario_file: str, population_file: str, iterations: str, seed: str) -> None:
    scenario = load(scenario_file, population_file)
    prepare(scenario).build()
    gc.freeze()
    began = time.process_time()
    for number in range(1, int(iterations) + 1):
        _ = simulate(scenario, seed=int(seed), iteration=number).summary
    print(time.process_time() - began)


if __name__ == "__main__":
    main(*sys.argv[1:])
