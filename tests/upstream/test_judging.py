"""The judge of NAADSM's official cases must be able to fail."""

import pytest

import naadsm_ref
from tests.outputs.helpers import DISEASE, district
from tests.upstream.cases import Outcome
from tests.upstream.judging import agrees, differences, misfits


@pytest.mark.parametrize(
    ("names", "rows", "faults"),
    [
        (None, [["Latent"], ["S5B5"]], 0),
        (None, [["L"]], 1),
        (None, [["L"], ["C"]], 1),
        (None, [["L"], ["S4B6"]], 1),
        (["tsdALat", "firstDetection"], [["5", ""], ["0", ""]], 0),
        (["tsdALat", "firstDetection"], [["5", "0"], ["", ""]], 2),
        (["nonsense"], [["0"], ["0"]], 2),
    ],
)
def test_differences(names, rows, faults):
    rules = {"disease": DISEASE | {"prevalence": 0.5}}
    scenario = district({"a": "latent"}, rules, {"a": ("Pigs", 10)}, max_days=2)
    iteration = naadsm_ref.simulate(scenario, fixed_draw=0.5)
    assert len(list(differences(iteration, Outcome(1, names, rows)))) == faults


def test_tolerances():
    assert agrees("costsTotal", 1000.9, 1000)
    assert not agrees("costsTotal", 1001.1, 1000)
    assert agrees("zoneAreaHigh", 101.9, 100)
    assert not agrees("maxZoneAreaDayHigh", 101, 100)
    assert agrees("vacwUTimeAvg", None, 0)
    assert not agrees("vacwUTimeMax", None, 0)


def test_goodness_of_fit():
    # A fair coin's count in 2,000 throws has a standard deviation of 22.
    assert not list(misfits([1040, 960], [0.5, 0.5], 1e-4))
    assert list(misfits([1120, 880], [0.5, 0.5], 1e-4))
