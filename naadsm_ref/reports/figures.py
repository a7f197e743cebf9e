"""The figures by which an outbreak is judged, and their statistics over iterations."""

import math
from dataclasses import dataclass

import numpy as np

from naadsm_ref.arrays import Floats
from naadsm_ref.runs.results import Results

SIZE, DURATION, COST = "infcUAll", "outbreakDuration", "costsTotal"
LAST_DAY = "Day"
MEASURES = {
    SIZE: "Units infected",
    "infcAAll": "Animals infected",
    "detcUAll": "Detections",
    "descUAll": "Units destroyed",
    "descAAll": "Animals destroyed",
    "vaccUAll": "Units vaccinated",
    "vaccAAll": "Animals vaccinated",
    "firstDetection": "Day of first detection",
    DURATION: "Duration in days",
    LAST_DAY: "Days simulated",
    COST: "Total cost",
}
HOW_COUNTED = "Infections leave out those at the start. A unit may be detected more than once."
PERCENTILES = (5, 25, 50, 75, 95)
CONFIDENCE = 0.95


def measures_of(results: Results) -> dict[str, Floats]:
    """Each measure by iteration, with NaN where it has no value."""
    names = [name for name in MEASURES if name in results.names]
    return {name: np.array(column, float) for name, column in results.summary(names).items()}


def known(values: Floats) -> Floats:
    return values[~np.isnan(values)]


@dataclass(frozen=True)
class Spread:
    """Over the `count` iterations in which a measure has a value."""

    count: int
    mean: float
    percentiles: dict[int, float]
    highest: float

    @classmethod
    def of(cls, values: Floats) -> "Spread":
        values = known(values)
        if not len(values):
            return cls(0, math.nan, dict.fromkeys(PERCENTILES, math.nan), math.nan)
        marks = dict(zip(PERCENTILES, np.percentile(values, PERCENTILES).tolist(), strict=True))
        return cls(len(values), float(values.mean()), marks, float(values.max()))


@dataclass(frozen=True)
class Difference:
    """The mean of B less that of A, give or take `margin`. Paired, it counts how B fared."""

    mean: float
    margin: float
    lower: int = 0
    equal: int = 0
    higher: int = 0

    @property
    def is_clear(self) -> bool:
        return abs(self.mean) > self.margin

    @classmethod
    def paired(cls, a: Floats, b: Floats) -> "Difference":
        shared = min(len(a), len(b))
        changes = known(b[:shared] - a[:shared])
        count = len(changes)
        mean = float(changes.mean()) if count else math.nan
        margin = _margin(changes.var(ddof=1) / count, count - 1) if count > 1 else math.nan
        lower, higher = int((changes < 0).sum()), int((changes > 0).sum())
        return cls(mean, margin, lower, count - lower - higher, higher)

    @classmethod
    def unpaired(cls, a: Floats, b: Floats) -> "Difference":
        """Welch's interval."""
        a, b = known(a), known(b)
        mean = float(b.mean() - a.mean()) if len(a) and len(b) else math.nan
        if min(len(a), len(b)) < 2:
            return cls(mean, math.nan)
        of_a, of_b = a.var(ddof=1) / len(a), b.var(ddof=1) / len(b)
        if not of_a + of_b:
            return cls(mean, 0)
        freedom = (of_a + of_b) ** 2 / (of_a**2 / (len(a) - 1) + of_b**2 / (len(b) - 1))
        return cls(mean, _margin(of_a + of_b, freedom))


def _margin(variance: float, freedom: float) -> float:
    from scipy.special import stdtrit

    return float(stdtrit(freedom, (1 + CONFIDENCE) / 2)) * math.sqrt(variance)


def number(value: float, sign: str = "") -> str:
    """Rounded to what a reader can use."""
    if math.isnan(value):
        return "-"
    if value == 0:
        return "0"
    places = 0 if abs(value) >= 100 or value == int(value) else 1 if abs(value) >= 1 else 2
    return f"{value:{sign},.{places}f}"


def chance_of(results: Results) -> str:
    if results.seed is None:
        return f"every draw fixed at {results.fixed_draw}"
    return f"seed {results.seed}"


def summary_table(results: Results) -> str:
    """The measures as plain text."""
    rows = [["", "", "mean", "5%", "median", "95%", "highest"]]
    notes = [HOW_COUNTED]
    for name, values in measures_of(results).items():
        spread = Spread.of(values)
        marks = (spread.percentiles[mark] for mark in (5, 50, 95))
        rows.append([MEASURES[name], name, *map(number, (spread.mean, *marks, spread.highest))])
        if spread.count < len(values):
            notes.append(f"{name} has a value in {spread.count} of {len(values)} iterations.")
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    aligns = "<<>>>>>"
    lines = ["  ".join(map("{:{}{}}".format, row, aligns, widths)) for row in rows]
    return "\n".join([*lines, *notes])
