"""NAADSM's official tests, through the public API.

NAADSM_SUITE_3 and NAADSM_SUITE_4 each name a checkout of ``lib/sim/models/test``.
"""

import os
from itertools import islice

import pytest

import naadsm_ref
from tests.upstream.cases import cases_in
from tests.upstream.judging import differences, misfits

SUITES = {"NAADSM_SUITE_3": "naadsm-3", "NAADSM_SUITE_4": "naadsm-4"}
CASES = {
    variable: cases_in(os.environ[variable], edition)
    for variable, edition in SUITES.items()
    if os.environ.get(variable)
}
FIXED = [case for cases in CASES.values() for case in cases if not case.is_stochastic]
STOCHASTIC = [case for cases in CASES.values() for case in cases if case.is_stochastic]

# The chance that a correct kernel fails any of the stochastic cases, whatever the seed.
FALSE_ALARM_RATE = 0.001
ITERATIONS = 2000
SEED = 1


def load(case):
    return naadsm_ref.load(case.parameters, case.herds, edition=case.edition)


@pytest.mark.parametrize("variable", SUITES)
def test_the_folder_holds_cases(variable):
    if variable not in CASES:
        pytest.skip(f"{variable} is not set")
    assert CASES[variable], f"{variable}={os.environ[variable]} holds no case in a model.*/all.xml"


@pytest.mark.parametrize("case", FIXED, ids=[case.id for case in FIXED])
def test_with_fixed_draws(case):
    (outcome,) = case.outcomes
    iteration = naadsm_ref.simulate(load(case), fixed_draw=0.5)
    found = list(islice(differences(iteration, outcome), 10))
    assert not found, "\n".join(found)


@pytest.mark.parametrize("case", STOCHASTIC, ids=[case.id for case in STOCHASTIC])
def test_with_random_draws(case):
    scenario = load(case)
    counts = [0] * len(case.outcomes)
    for number in range(1, ITERATIONS + 1):
        iteration = naadsm_ref.simulate(scenario, seed=SEED, iteration=number)
        objections = [next(differences(iteration, outcome), None) for outcome in case.outcomes]
        assert None in objections, f"iteration {number} is no listed outcome: {objections}"
        counts[objections.index(None)] += 1
    probabilities = [outcome.probability for outcome in case.outcomes]
    found = list(misfits(counts, probabilities, FALSE_ALARM_RATE / len(STOCHASTIC)))
    assert not found, "\n".join(found)
