from naadsm_ref.kernel.atlas import Atlas
from naadsm_ref.scenario.population import Population, UnitRecord


def atlas_of(places):
    units = [UnitRecord(str(row), "cattle", 1, x, y) for row, (x, y) in enumerate(places)]
    return Atlas(Population.of(units))
