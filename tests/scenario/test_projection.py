import math

import numpy as np
import pytest
from pyproj import Geod

from naadsm_ref.scenario.projection import project, projection_for


def described(latitudes, longitudes):
    text = projection_for(np.array(latitudes, float), np.array(longitudes, float))
    return dict(part[1:].split("=") for part in text.split())


def test_standard_parallels_lie_a_sixth_in_from_each_end():
    albers = described([30, 33, 42], [-100, -99, -90])
    assert [albers[key] for key in ("proj", "lat_1", "lat_2", "lon_0")] == [
        "aea",
        "32.0",
        "40.0",
        "-95.0",
    ]


@pytest.mark.parametrize(
    ("latitudes", "kind"),
    [([-5, 20], "cea"), ([0.2, 1], "cea"), ([-1, -0.2], "cea"), ([0, 2], "aea"), ([-2, 0], "aea")],
)
def test_the_map_is_cylindrical_about_the_equator(latitudes, kind):
    assert described(latitudes, [0, 1])["proj"] == kind


@pytest.mark.parametrize("latitude", [-45, 0, 41, 70])
def test_short_distances_are_those_on_the_ellipsoid(latitude):
    x, y = project(np.array([latitude, latitude + 0.1]), np.array([10, 10.2]))
    metres = Geod(ellps="WGS84").inv(10, latitude, 10.2, latitude + 0.1)[2]
    assert math.hypot(x[1] - x[0], y[1] - y[0]) == pytest.approx(metres / 1000, rel=1e-4)
