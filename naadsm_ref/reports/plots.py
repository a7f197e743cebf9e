"""The charts of a report, each as an image that can be embedded in the page."""

import base64
import io
import math
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from naadsm_ref.arrays import Floats
from naadsm_ref.reports.curves import Courses, Curve
from naadsm_ref.reports.figures import MEASURES, PERCENTILES, known

# Blue and orange stay apart under every common form of colour blindness.
STRATEGY_COLOURS = ("#1f66ad", "#d9700f")
INK, FAINT = "#444c56", "#e4e7eb"
PANEL = (3.5, 2.7)
WIDE_PANEL = (5.3, 2.7)
BINS = 24
MOST_VECTOR_POINTS = 2000

STYLE = {
    "axes.axisbelow": True,
    "axes.edgecolor": "#aab1ba",
    "axes.grid": True,
    "axes.labelcolor": INK,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "axes.titleweight": "bold",
    "figure.constrained_layout.use": True,
    "font.size": 9,
    "grid.color": FAINT,
    "legend.frameon": False,
    "svg.hashsalt": "naadsm-ref",
    "text.parse_math": False,
    "xtick.color": INK,
    "ytick.color": INK,
}


@contextmanager
def house_style() -> Iterator[None]:
    with matplotlib.style.context(STYLE, after_reset=True), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def embedded(figure: Figure) -> str:
    """The figure as a data URI. A browser runs nothing that it finds in an image."""
    image = io.BytesIO()
    figure.savefig(image, format="svg", dpi=200, metadata={"Date": None})
    return "data:image/svg+xml;base64," + base64.b64encode(image.getvalue()).decode()


def _short(value: float, _: object = None) -> str:
    for size, suffix in ((1e9, "bn"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= size:
            return f"{value / size:g}{suffix}"
    return f"{value:g}"


def _panel(title: str, size: tuple[float, float]) -> tuple[Figure, Axes]:
    figure = Figure(figsize=size)
    axes = figure.add_subplot(title=title)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(FuncFormatter(_short))
    return figure, axes


def histogram(name: str, strategies: Sequence[Mapping[str, Floats]]) -> str:
    figure, axes = _panel(MEASURES[name], PANEL)
    samples = [known(measures[name]) for measures in strategies]
    # Whole-numbered bins, so that counts do not fall into some more often than into others.
    highest = max(float(sample.max(initial=0)) for sample in samples)
    edges = np.arange(BINS + 1) * math.ceil((highest + 1) / BINS) - 0.5
    for sample, colour in zip(samples, STRATEGY_COLOURS, strict=False):
        shares = np.histogram(sample, edges)[0] * 100 / max(1, len(sample))
        axes.stairs(shares, edges, fill=True, color=colour, alpha=0.3)
        axes.stairs(shares, edges, color=colour, linewidth=1.3)
    axes.set_ylabel("% of iterations")
    return embedded(figure)


def pairs(name: str, a: Floats, b: Floats) -> str:
    figure, axes = _panel(MEASURES[name], PANEL)
    shared = min(len(a), len(b))
    limit = 1.05 * float(known(np.concatenate([a, b])).max(initial=1))
    axes.plot([0, limit], [0, limit], color=INK, linewidth=0.8)
    is_dense = shared > MOST_VECTOR_POINTS
    axes.scatter(a[:shared], b[:shared], 14, "#5b4a9e", alpha=0.55, lw=0, rasterized=is_dense)
    axes.set(xlabel="A", ylabel="B")
    return embedded(figure)


def bands(curve: Curve, strategies: Sequence[Courses]) -> str:
    figure, axes = _panel(curve.title, WIDE_PANEL)
    # The outer band is flat once 95% of the runs have ended.
    lengths = ([len(run) for run in courses.runs] for courses in strategies)
    last = max(2, *(int(np.percentile(each, 95, method="higher")) for each in lengths))
    days = np.arange(1, last + 1)
    highest = 1.0
    for courses, colour in zip(strategies, STRATEGY_COLOURS, strict=False):
        low, lower, median, upper, high = np.percentile(courses.table(curve, last), PERCENTILES, 0)
        axes.fill_between(days, low, high, color=colour, alpha=0.13, linewidth=0)
        axes.fill_between(days, lower, upper, color=colour, alpha=0.25, linewidth=0)
        axes.plot(days, median, color=colour, linewidth=1.7)
        highest = max(highest, high.max())
    axes.set(xlabel="Day", xlim=(1, last), ylim=(-0.01 * highest, 1.05 * highest))
    return embedded(figure)
