"""From latitude and longitude to a flat map in kilometres."""

import numpy as np

from naadsm_ref.arrays import Floats
from naadsm_ref.citations import implements


@implements("MAP-1")
def projection_for(latitude: Floats, longitude: Floats) -> str:
    """The PROJ string of the equal-area map that suits these places."""
    south, north = float(latitude.min()), float(latitude.max())
    middle = (float(longitude.min()) + float(longitude.max())) / 2
    common = f"+ellps=WGS84 +units=km +lon_0={middle!r}"
    # A cone flattens into a cylinder as its standard parallels close on the equator.
    if south < 0 < north or max(-south, north) <= 1:
        return f"+proj=cea {common}"
    sixth = (north - south) / 6
    return f"+proj=aea {common} +lat_1={south + sixth!r} +lat_2={north - sixth!r}"


def project(latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
    from pyproj import Proj

    x, y = Proj(projection_for(latitude, longitude))(longitude, latitude)
    return np.asarray(x, dtype=np.float64), np.asarray(y, dtype=np.float64)
