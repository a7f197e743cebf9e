"""Measure the oracle on faulty engines. A measurement that falls short exits with status 1.

python -m measurements.faults caught          every fault is caught
python -m measurements.faults full            and 90% are named first, which takes far longer
python -m measurements.faults plain           90% are caught in states and variables alone
python -m measurements.faults probabilities   each is caught when off by 0.05 either way
python -m measurements.faults probabilities --thorough             and when off by 0.01
python -m measurements.faults shortcuts --sample 10        `full` agrees with a whole `verify`
python -m measurements.faults list
naadsm-ref verify --engine "python -m measurements.faults serve FAULT [--plain]"
"""

import argparse
import sys
from collections.abc import Sequence
from random import Random

from measurements.faults import measuring
from measurements.faults.catalogue import SOUND, Fault, catalogue, names_in
from measurements.faults.engines import FULL, PLAIN, FaultyEngine
from measurements.faults.probabilities import off_by
from naadsm_ref.oracle import serve
from naadsm_ref.oracle.checks.statistics import EFFECT, THOROUGH_EFFECT


def either_way(error: float) -> list[Fault]:
    return [*off_by(error), *off_by(-error)]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "python -m measurements.faults",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    commands = ("caught", "full", "plain", "probabilities", "shortcuts", "list", "serve")
    parser.add_argument("command", choices=commands)
    parser.add_argument(
        "faults", nargs="*", help="names, clauses or files of slips/, in place of all faults"
    )
    parser.add_argument("--plain", action="store_true", help="serve a plain engine")
    parser.add_argument("--thorough", action="store_true", help="as for verify")
    parser.add_argument("--seed", type=int, default=1, help="as for verify")
    parser.add_argument("--sample", type=int, help="measure so many faults, picked by the seed")
    return parser


def main(words: Sequence[str] | None = None) -> int:
    parser = _parser()
    given = parser.parse_intermixed_args(words)
    slips = list(catalogue().values())
    everything = [SOUND, *slips, *either_way(EFFECT), *either_way(THOROUGH_EFFECT)]
    errors = either_way(THOROUGH_EFFECT if given.thorough else EFFECT)
    faults = {"probabilities": errors, "list": everything, "serve": everything}.get(
        given.command, slips
    )
    given.faults = [name for word in given.faults for name in names_in(word)]
    for word in given.faults:
        if not any(word in (fault.name, fault.clause) for fault in faults):
            parser.error(f"`{given.command}` has no fault {word!r}; `list` shows them all")
    faults = [x for x in faults if not given.faults or {x.name, x.clause} & set(given.faults)]
    match given.command:
        case "list":
            print(*(f"{x.clause:7}{x.name} ({x.edition}): {x.slip}" for x in faults), sep="\n")
            return 0
        case "serve":
            if len(faults) != 1:
                parser.error("`serve` needs the name of one fault; `list` shows them all")
            serve(FaultyEngine(faults[0], PLAIN if given.plain else FULL))
            return 0
    if given.sample is not None:
        if given.sample < 1:
            parser.error("--sample needs a number from 1 up")
        faults = Random(given.seed).sample(faults, min(given.sample, len(faults)))
    bench = measuring.Bench(given.seed, given.thorough)
    return int(not getattr(bench, given.command)(faults))


if __name__ == "__main__":
    sys.exit(main())
