"""Try a random sample of the kernel's mutants against the walkthroughs, the audit and its tests.

Exits with status 1 if more than 5% live, of those that equivalent.toml does not set aside.
Needs Linux or another system that can fork.
"""

import argparse
import sys
import tomllib
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from measurements.mutation.bench import Bench, ControlError
from measurements.mutation.mutants import Mutant, mutants_in, sample

SAMPLE = 320
MOST_ALIVE = 0.05


def equivalent_mutants() -> set[str]:
    groups = tomllib.loads(Path(__file__).with_name("equivalent.toml").read_text("utf-8"))
    return {name for group in groups["equivalent"] for name in group["mutants"]}


def fate_of(mutant: Mutant, bench: Bench, verbose: bool) -> str:
    killer = bench.killer_of(mutant)
    if not killer:
        print(f"Alive, at line {mutant.position[0]}: {mutant.name}")
        return "alive"
    if verbose:
        print(f"Killed by {killer}: {mutant.name}")
    return "out of time" if killer.endswith("out of time") else f"killed by {killer.split()[0]}"


def measure(bench: Bench, size: int, seed: int, verbose: bool) -> bool:
    print(f"The unmutated kernel passes all {bench.run_control()} checks.")
    mutants, equivalent = mutants_in(bench.kernel), equivalent_mutants()
    drawn = sample(mutants, size, seed)
    fates = Counter(
        "equivalent" if mutant.name in equivalent else fate_of(mutant, bench, verbose)
        for mutant in drawn
    )
    print(f"Seed {seed} drew {len(drawn)} of {len(mutants)} mutants.")
    for fate, count in fates.most_common():
        print(f"{count:6} {fate}")
    counted = len(drawn) - fates["equivalent"]
    share = fates["alive"] / max(1, counted)
    print(f"Alive: {fates['alive']} of {counted}, or {share:.1%}. The limit is {MOST_ALIVE:.0%}.")
    return share <= MOST_ALIVE


def main(words: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser("python -m measurements.mutation", description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="which sample to draw")
    parser.add_argument("--sample", type=int, default=SAMPLE, help="how many mutants to draw")
    parser.add_argument("--verbose", action="store_true", help="tell the fate of every mutant")
    given = parser.parse_args(words)
    if given.sample < 1:
        parser.error("--sample must be at least 1")
    with TemporaryDirectory() as folder:
        try:
            bench = Bench(Path(folder).resolve())
            return int(not measure(bench, given.sample, given.seed, given.verbose))
        except ControlError as fault:
            sys.exit(f"Nothing was measured, since the unmutated kernel fails: {fault}")


if __name__ == "__main__":
    sys.exit(main())
