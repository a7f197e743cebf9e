"""The enumerated probabilities, against arithmetic and SciPy."""

import math
import re
from functools import cache
from itertools import permutations, product

import pytest
from scipy import stats

from naadsm_ref.bundle import bundled
from naadsm_ref.oracle.checks.statistics.branches import Branch, Interest, branches
from naadsm_ref.oracle.checks.statistics.designs import experiments
from naadsm_ref.oracle.checks.statistics.designs.disease import DISTRIBUTIONS
from naadsm_ref.oracle.checks.statistics.readings import exact_courses, exact_totals
from naadsm_ref.scenario.distributions import distributions_by_name
from tests.oracle.checks.statistics.helpers import NAMED, Recording, engine, observe

courses = cache(lambda name, arm, edition="rfc": exact_courses(NAMED[name], arm, edition))

# The size-factor experiment has 49 replicas of four recipients, four sources and the clock.
SIZES = 49 * [10, 900, 300, 300] + [900, 300, 100, 10, 100]


def factor(size):
    return (2 * sum(each < size for each in SIZES) + SIZES.count(size)) / len(SIZES)


@pytest.mark.parametrize(
    ("name", "arm", "course", "chance"),
    [
        ("mortality", 1, "LCXX", 0.2),
        ("mortality", 3, "LCCX", 0.5 * 0.15),
        ("mortality", 4, "LCXX LCNN", 0.2 * 0.8),
        ("mortality-after-infection", 2, "SLCX", 0.85),
        ("periods", 2, "LCCC", 0.3 / 1.5),
        ("periods-after-infection", 1, "SLBBCNNSS", 0.5**4),
        ("rounding", 1, "LCN", 0.2),
        # Of the triangle, (2.5)^2 / 18 lies beyond 0.5 on either side.
        ("negative-durations", 1, "LNNN", (18 - 2 * 6.25) / (18 - 6.25)),
        ("initial-states", 1, "CNN", 3 / 5),
        ("infection-by-direct-contact", 1, "SL SS", 0.2 * 0.15),
        ("independent-shipments", 1, "SSL", 0.85**2 * (1 - 0.85**2)),
        ("contact-rates", 1, "SS SS", math.exp(-0.2 - 1.5)),
        ("movement-controls", 1, "SSS", math.exp(-2 * 0.1)),
        ("movement-controls-by-zone", 2, "SSS", math.exp(-2 * 0.15)),
        ("prevalence", 1, "SL", 0.2),
        ("prevalence", 3, "SL", 0.85),
        ("shipment-size", 2, "SS", math.comb(8, 5) / math.comb(10, 5)),
        ("shipment-size", 3, "SL", 0.2 + 0.8 * 2 / 50),
        ("rounded-shipment-size", 1, "SS", 0.8 / 2 + (28 / 45) / 3 + (56 / 120) / 6),
        ("prevalence-over-time", 1, "SSL", (1 - 0.8 / 4) * 0.8 * 3 / 4),
        ("shipping-delay", 2, "SSL", 0.5),
        ("distances", 1, "SS SL SS", (6 - 2) / 10),
        ("negative-distances", 1, "SL SS", 1 / 4),
        ("ties-of-three-recipients", 3, "SS SL SS", 0.7),
        ("ties-of-some-recipients", 2, "SL DD SS", 100 / 500),
        ("ties-with-one-forbidden", 1, "SSS SSL SSS", 100 / 500),
        ("ties-with-one-forbidden", 4, "SSS SSL", 1),
        ("ties-with-two-forbidden", 1, "SSS SSS SSS SSL SSS", 0.2),
        ("linear-dropoff", 3, "SL", 0.6 * (5 - 3.5) / (5 - 1)),
        ("exponential-dropoff", 3, "SL", 0.6**3.5),
        ("size-factors", 1, "SL", 0.5 * factor(900) * factor(10)),
        ("size-factors", 3, "SL", 0.4 * factor(100) * factor(300)),
        ("inverse-distance-spread", 3, "SS", 0.4 ** (2 / 6)),
        ("local-area-spread", 4, "SS", 0.6 ** (6 / 2)),
        ("local-area-spread-with-prevalence", 1, "SS", 0.3**0.2),
        ("airborne-with-local-area", 1, "SS", 0.5 * 0.4),
        ("reporting", 3, "CCD", 0.5 * 0.4),
        ("observing-over-time", 1, "LCCCCD", 0.8 * 0.5 * 0.8),
        ("reporting-over-time", 1, "LLCCD", 2 / 8),
        ("detection-then-quarantine", 1, "SSS", 0.15),
        ("detection-of-death", 3, "CXXD", 0.25),
        ("detection-in-zones", 3, "LCCD", 0.4 * 2),
        ("detection-in-zones", 5, "LCCD", 0.4 * 0.5),
        ("trace-success-by-type", 1, "CCCD", 0.8),
        ("tracing-two-contacts", 1, "CCCC", 0.85**2),
        ("trace-delay", 1, "CCCCD", 1 / 1.5),
        ("second-attempts", 1, "CCCC CCCD", 0.5 * 0.4 + 0.5 * 0.6 * 0.4),
        ("exams", 2, "CCCD", 0.4 * 2),
        ("sensitivity", 4, "NNND", 0.15),
        ("specificity", 1, "SSSD", 1 - 0.8),
        ("vaccine-immunity", 1, "SSVSS", 0.3 / 1.5),
        ("infection-against-vaccination", 1, "SSL", 0.5),
        ("ties-in-the-destruction-list", 1, "SSD SSS SSD SSS", 1 / math.comb(4, 2)),
        ("day-of-prophylaxis", 1, "VVSS", 1 / 4),
        ("units-picked-for-prophylaxis", 2, "V S", 0.5 / 0.8 / 2),
    ],
)
def test_a_course_has_the_chance_that_arithmetic_gives(name, arm, course, chance):
    assert courses(name, arm)[course] == pytest.approx(chance, abs=1e-9)
    assert sum(courses(name, arm).values()) == pytest.approx(1, abs=1e-9)


def test_editions_have_chances_of_their_own():
    assert courses("negative-durations", 1, "naadsm-3")["LNNN"] == pytest.approx(1 - 6.25 / 18)
    assert courses("prevalence", 1, "naadsm-4")["SL"] == pytest.approx(0.8)


def test_totals_have_the_chances_that_arithmetic_gives():
    counts = exact_totals(NAMED["numbers-of-shipments"], 2, "rfc")
    assert [counts[n] for n in range(12)] == pytest.approx(stats.poisson.pmf(range(12), 3.5))
    assert exact_totals(NAMED["cause-of-infection"], 2, "rfc") == pytest.approx({0: 0.25, 1: 0.75})
    assert exact_totals(NAMED["means-of-detection"], 1, "rfc") == pytest.approx({0: 0.5, 1: 0.5})


AT_MOST = {
    "point": lambda x: float(x >= 2),
    "uniform": stats.uniform(0.8, 3.3).cdf,
    "triangular": stats.triang(0.2, 0, 5).cdf,
    "beta": stats.beta(2, 4, 1, 5).cdf,
    "beta-pert": stats.beta(1 + 4 / 6, 5 - 4 / 6, 0, 6).cdf,
    "piecewise": {0.5: 0.05, 1.5: 0.3875, 2.5: 0.6875, 3.5: 0.8875, 4.5: 0.9875}.get,
    "histogram": stats.rv_histogram(([0.2, 0.7, 0.1], [0, 2, 4, 6])).cdf,
    "gaussian": stats.norm(3, 0.8).cdf,
    "logistic": stats.logistic(3, 0.6).cdf,
    "exponential": stats.expon(scale=2).cdf,
    "gamma": stats.gamma(3, scale=0.7).cdf,
    "weibull": stats.weibull_min(1.5, scale=3).cdf,
    "lognormal": stats.lognorm(0.5, scale=math.exp(0.8)).cdf,
    "inverse-gaussian": stats.invgauss(2 / 5, scale=5).cdf,
    "pearson5": stats.invgamma(3, scale=5).cdf,
    "loglogistic": stats.fisk(3, 1, 1.5).cdf,
    "pareto": stats.pareto(2, scale=1.2).cdf,
    "bernoulli": stats.bernoulli(0.2).cdf,
    "binomial": stats.binom(5, 0.3).cdf,
    "negative-binomial": stats.nbinom(3, 0.7).cdf,
    "poisson": stats.poisson(1.6).cdf,
    "discrete-uniform": stats.randint(1, 5).cdf,
    "hypergeometric": lambda x: stats.hypergeom(8, 3, 4).cdf(math.floor(x)),
}
ARMS = {
    each["distribution"]: (f"{group}-distributions", arm)
    for group, members in DISTRIBUTIONS.items()
    for arm, each in enumerate(members, 1)
}


@pytest.mark.parametrize("name", distributions_by_name())
def test_each_distribution_gives_the_days_that_scipy_gives(name):
    negative = AT_MOST[name](-0.5) or 0
    for days in range(5):
        found = sum(p for course, p in courses(*ARMS[name]).items() if course.count("C") <= days)
        expected = (AT_MOST[name](days + 0.5) - negative) / (1 - negative)
        assert found == pytest.approx(expected, abs=1e-8)


def test_what_is_of_no_interest_makes_no_branches_and_loses_no_chance():
    experiment = NAMED["cause-of-infection"]
    scenario = experiment.scenario(experiment.alone(2), "rfc")
    assert [p for p, _ in branches(scenario, Interest())] == [0.25] * 4
    assert [p for p, _ in branches(scenario, Interest(causes=False))] == [1]


def test_every_purpose_of_the_specification_changes_what_some_experiment_shows():
    table = (bundled("spec") / "draws.md").read_text("utf-8").partition("## The purposes")[2]
    named = re.findall(r"`(.*?)`", " ".join(re.findall(r"^\| (`.*?) \|", table, re.MULTILINE)))
    kinds = ("direct", "indirect")
    routes = [f"{kind}-{way}" for kind in kinds for way in ("out", "in")]
    unmoved = {
        re.sub(r"^route\.", f"{route}.", purpose).replace("kind.", f"{kind}.")
        for purpose in named
        for kind in kinds
        for route in routes
    }
    assert len(unmoved) > 35
    # The rfc edition draws no turns of exams. In the adsm edition they decide the route of a test.
    for rules, experiment in product([("rfc", 1), ("adsm", 2)], experiments()):
        drawn = set()
        usual = observe(experiment, engine(lambda *_, drawn=drawn: Recording(drawn)), rules)
        for purpose in drawn & unmoved:
            for value in (0.01, 0.99):
                changed = engine(lambda *_, p=purpose, v=value: Recording(set(), p, v))
                if observe(experiment, changed, rules) != usual:
                    unmoved.discard(purpose)
    assert not unmoved


@pytest.mark.parametrize(
    "names",
    [
        [("direct-in.turn", "A"), ("direct-out.turn", "A"), ("indirect-in.turn", "A")],
        [("campaign.order", "A"), ("campaign.order", "B"), ("campaign.order", "C")],
    ],
)
def test_each_order_of_ranked_draws_is_one_equally_likely_branch(names):
    chances = {}
    for path in product(range(2), range(3)):
        draws = Branch(path, Interest(), max_days=9)
        draws.begin(1)
        drawn = {name: draws.uniform(*name) for name in names}
        assert draws.uniform(*names[0]) == drawn[names[0]]
        chances[tuple(sorted(drawn, key=drawn.get))] = draws.probability
    assert chances == pytest.approx(dict.fromkeys(permutations(names), 1 / 6))
