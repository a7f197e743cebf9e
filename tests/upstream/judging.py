"""Whether an iteration gives a case's table, and whether many give its probabilities."""

import math
import re

from scipy.stats import binomtest

from naadsm_ref.scenario.terms import LETTERS
from tests.outputs.helpers import daily_animals

STATE_WORDS = {
    "Susceptible": "S",
    "Latent": "L",
    "InfectiousSubclinical": "B",
    "InfectiousClinical": "C",
    "NaturallyImmune": "N",
    "VaccineImmune": "V",
    "Destroyed": "D",
    "DeadFromDisease": "X",
}
TOLERANCE = 0.001
# The cases round zone areas and perimeters. The days of their maxima are exact.
ROUNDED = re.compile(r"(zone|maxZone|finalZone)(Area|Perimeter)(?!Day)")
ROUNDED_TOLERANCE = 0.02


def differences(iteration, outcome):
    """Each way in which an iteration departs from an outcome."""
    if iteration.last_day != len(outcome.rows):
        yield f"the run lasts {iteration.last_day} days, not {len(outcome.rows)}"
    if outcome.names is None:
        yield from state_differences(iteration, outcome.rows)
    else:
        yield from variable_differences(iteration, outcome.names, outcome.rows)


def state_differences(iteration, rows):
    ids = iteration.scenario.population.ids
    animals_by_day = daily_animals(iteration.scenario, iteration.events)
    days = zip(rows, iteration.states, animals_by_day, strict=False)
    for day, (row, letters, animals) in enumerate(days, 1):
        for unit, expected, letter in zip(ids, row, letters, strict=True):
            found = letter
            if any(map(str.isdigit, expected)) and letter in expected:
                found = "".join(
                    f"{LETTERS[state]}{n}" for state, n in animals.get(unit, {}).items()
                )
            if found != STATE_WORDS.get(expected, expected):
                yield f"day {day}: unit {unit} is {found or letter}, not {expected}"


def variable_differences(iteration, names, rows):
    for day, (row, values) in enumerate(zip(rows, iteration.daily, strict=False), 1):
        for name, expected in zip(names, row, strict=True):
            if name not in values:
                yield f"there is no variable {name}"
            elif not agrees(name, values[name], float(expected) if expected else None):
                yield f"day {day}: {name} is {values[name]}, not {expected or 'empty'}"


def agrees(name, found, expected):
    if name.endswith("TimeAvg"):
        found, expected = found or 0, expected or 0
    if found is None or expected is None:
        return found is expected
    tolerance = ROUNDED_TOLERANCE if ROUNDED.match(name) else TOLERANCE
    return math.fabs(found - expected) <= tolerance * abs(expected)


def misfits(counts, probabilities, false_alarm_rate):
    """An exact binomial test of each outcome, sharing the false-alarm rate among them."""
    total, scale = sum(counts), sum(probabilities)
    for number, (count, probability) in enumerate(zip(counts, probabilities, strict=True), 1):
        if binomtest(count, total, probability / scale).pvalue < false_alarm_rate / len(counts):
            yield f"outcome {number} came {count} times in {total}, at probability {probability}"
