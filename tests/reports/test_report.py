import json
import math
from html.parser import HTMLParser

import numpy as np
import pytest
import shapely

import naadsm_ref
from naadsm_ref.reports.curves import EPIDEMIC, QUEUES, Courses
from naadsm_ref.reports.figures import Difference, Spread, number
from naadsm_ref.reports.outbreak_map import Outbreak
from naadsm_ref.scenario.document import from_document
from tests.helpers import cli
from tests.runs.helpers import chain, chain_document, outbreak


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.words = set(), [], []
        self.feed(path.read_text(encoding="utf-8"))
        self.text = " ".join(self.words)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.words += data.split()


def test_the_page_stands_alone_and_escapes_what_users_wrote(tmp_path):
    odd = "<script>$\\frac{$ & 牛</script>"
    document = chain_document() | {"description": odd, "zones": [{"name": odd, "radius": 2}]}
    document["production_types"]["Dealer"]["zone_focus"] = True
    document = json.loads(json.dumps(document).replace("Swine", "<i>Swine"))
    folder = naadsm_ref.run(from_document(document), tmp_path / "a&b", iterations=2).folder
    assert cli("report", folder) == 0
    page = Page(folder / "report.html")
    assert not page.tags & {"script", "i", "link"}
    assert odd in page.text
    assert len(page.links) == 3 + 4 + 2 + 1
    assert all(link.startswith("data:image/svg+xml;base64,") for link in page.links)
    assert "Total cost costsTotal 140 140 140 140 140 140 140 2" in page.text
    assert "2 of the iterations were stopped before" in page.text
    assert "Days simulated, median 12" in page.text


@pytest.mark.parametrize(("seed", "said"), [(1, "are paired"), (2, "independent samples")])
def test_strategies_are_paired_if_they_share_a_seed(tmp_path, seed, said):
    without_ring = chain_document()
    del without_ring["production_types"]["Cattle"]["destruction"]["ring"]
    naadsm_ref.run(chain(), tmp_path / "a", iterations=3, seed=1)
    naadsm_ref.run(from_document(without_ring), tmp_path / "b", iterations=2, seed=seed)
    assert cli("report", tmp_path / "a", tmp_path / "b", "--out", tmp_path / "both.html") == 0
    text = Page(tmp_path / "both.html").text
    assert said in text
    assert "Units destroyed descUAll -2 -2 to -2" in text


def test_a_run_in_which_nothing_happens_has_a_report(tmp_path):
    document = chain_document()
    document["population"] = document["population"][1:2]
    naadsm_ref.run(from_document(document), tmp_path, fixed_draw=0.5)
    assert cli("report", tmp_path) == 0
    assert "every draw fixed at 0.5" in Page(tmp_path / "report.html").text


def test_a_report_does_not_replace_results(tmp_path):
    naadsm_ref.run(chain(), tmp_path)
    assert cli("report", tmp_path, "--out", tmp_path / "summary.csv") == 2
    assert len(naadsm_ref.open_results(tmp_path)) == 1


def courses(scenario, folder, write=()):
    results = naadsm_ref.run(scenario, folder, iterations=3, seed=1, write=write)
    return Courses(results, 100, lambda *_: None)


def test_curves_count_the_chain_and_carry_on_past_its_end(tmp_path):
    course = courses(chain(), tmp_path)
    _, detections, _, infected = (list(course.table(curve, 14)[0]) for curve in EPIDEMIC)
    assert detections == [0, 0, 0, 1, 0, 0, 1] + [0] * 7
    assert infected == [0] + [1] * 13
    assert list(course.table(QUEUES[0], 11)[0]) == [0] * 6 + [3, 2, 1, 0, 0]


def test_curves_are_the_same_read_or_replayed(tmp_path):
    read, replayed = courses(outbreak(), tmp_path / "a", ["daily"]), courses(outbreak(), tmp_path)
    assert (read.are_replayed, replayed.are_replayed) == (False, True)
    assert [run.tolist() for run in read.runs] == [run.tolist() for run in replayed.runs]


def test_the_map_has_the_contacts_and_traces():
    drawn = Outbreak(naadsm_ref.simulate(chain(), seed=1))
    assert {label: list(links) for label, links in drawn.links.items() if links} == {
        "Infection by contact": [("A", "B")],
        "Trace that found a unit": [("A", "B")],
    }
    assert sorted(drawn.marks["Destroyed"]) == ["B", "C", "D"]


def test_a_ring_of_circles_is_drawn_without_its_hole():
    corners = {"A": (0, 0), "B": (10, 0), "C": (10, 10), "D": (0, 10)}
    document = chain_document() | {"zones": [{"name": "Z", "radius": 6}]}
    document["start"] = {"zone_foci": list(corners)}
    for unit in document["population"][:4]:
        unit["x"], unit["y"] = corners[unit["id"]]
    (outline,) = Outbreak(naadsm_ref.simulate(from_document(document), seed=1)).outlines["Z"]
    assert shapely.Polygon(outline).contains(shapely.Point(5, 5))


def test_percentiles_leave_out_iterations_without_a_value():
    spread = Spread.of(np.array([*range(101), math.nan]))
    assert spread == Spread(101, 50, {5: 5, 25: 25, 50: 50, 75: 75, 95: 95}, 100)


def test_intervals_follow_the_t_table():
    a, b = np.array([10.0, 20, 30]), np.array([10.0, 21, 32])
    paired = Difference.paired(a, b)
    assert (paired.mean, paired.lower, paired.equal, paired.higher) == (1, 0, 1, 2)
    assert paired.margin == pytest.approx(4.303 / math.sqrt(3), rel=1e-3)
    unpaired = Difference.unpaired(a, a + 5)
    assert unpaired.mean == 5
    assert unpaired.margin == pytest.approx(2.776 * math.sqrt(200 / 3), rel=1e-3)
    assert not Difference.paired(a[:1], b[1:]).is_clear


def test_numbers_are_rounded_for_reading():
    values = (0, 0.123, 12.34, 7.0, 1234567.8, math.nan)
    assert list(map(number, values)) == ["0", "0.12", "12.3", "7", "1,234,568", "-"]
