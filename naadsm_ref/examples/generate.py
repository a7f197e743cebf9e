"""Makes the units of the regional example, which describe no real farms.

python -m naadsm_ref.examples.generate > naadsm_ref/examples/regional-generated.csv
"""

import math
from collections.abc import Iterator
from random import Random
from statistics import NormalDist

UNITS = 3000
SIDE_KM = 220
VILLAGES = 45
VILLAGE_SPREAD_KM = 7
SHARE_IN_VILLAGES = 0.65
SHARE_OF_SWINE = 0.2
MEDIAN_SIZE = {"Cattle": 85, "Swine": 650}
FIRST_CASES = 3
CENTRE = (42.0, -94.0)
KM_PER_DEGREE = 111.2


def lines(seed: int = 1) -> Iterator[str]:
    """The CSV file. Only `random()` is used: it alone is the same in every Python."""
    uniform = Random(seed).random

    def anywhere() -> tuple[float, float]:
        return (uniform() - 0.5) * SIDE_KM, (uniform() - 0.5) * SIDE_KM

    def normal(spread: float) -> float:
        return NormalDist(0, spread).inv_cdf(uniform())

    def near(x: float, y: float) -> tuple[float, float]:
        return x + normal(VILLAGE_SPREAD_KM), y + normal(VILLAGE_SPREAD_KM)

    villages = [anywhere() for _ in range(VILLAGES)]
    places = [
        near(*villages[n % VILLAGES]) if uniform() < SHARE_IN_VILLAGES else anywhere()
        for n in range(UNITS)
    ]
    central = sorted(places, key=lambda place: math.hypot(*place))[:FIRST_CASES]
    yield "UnitID,ProductionType,UnitSize,Lat,Lon,Status"
    for number, (x, y) in enumerate(places, 1):
        kind = "Swine" if uniform() < SHARE_OF_SWINE else "Cattle"
        size = math.ceil(MEDIAN_SIZE[kind] * math.exp(normal(0.8)))
        latitude = CENTRE[0] + y / KM_PER_DEGREE
        longitude = CENTRE[1] + x / (KM_PER_DEGREE * math.cos(math.radians(latitude)))
        state = "L" if (x, y) in central else "S"
        yield f"{number},{kind},{size},{latitude:.4f},{longitude:.4f},{state}"


if __name__ == "__main__":
    print(*lines(), sep="\n")
