"""Each distribution against SciPy's definition of it, or against arithmetic."""

import math

import pytest
from scipy import stats

from naadsm_ref.scenario import distributions as d
from naadsm_ref.scenario.sampling import GREATEST_U, LEAST_U, round_half_away

AGAINST_SCIPY = [
    (d.Uniform(2, 7), stats.uniform(2, 5)),
    (d.Triangular(1, 2, 5), stats.triang(0.25, 1, 4)),
    (d.Triangular(1, 1, 5), stats.triang(0, 1, 4)),
    (d.Triangular(1, 5, 5), stats.triang(1, 1, 4)),
    (d.Gaussian(10, 3), stats.norm(10, 3)),
    (d.InverseGaussian(3, 7), stats.invgauss(3 / 7, scale=7)),
    (d.Beta(2, 5, 1, 9), stats.beta(2, 5, 1, 8)),
    # The mean is (0 + 4 * 2 + 10) / 6 = 3, so alpha = 6 * 3 / 10 and beta = 6 * 7 / 10.
    (d.BetaPert(0, 2, 10), stats.beta(1.8, 4.2, 0, 10)),
    (d.BetaPert(5, 7, 15), stats.beta(1.8, 4.2, 5, 10)),
    (d.Gamma(2, 7), stats.gamma(2, scale=7)),
    (d.Weibull(2.5, 14), stats.weibull_min(2.5, scale=14)),
    (d.Pearson5(3, 8), stats.invgamma(3, scale=8)),
    (d.Exponential(4), stats.expon(scale=4)),
    (d.Logistic(9, 2), stats.logistic(9, 2)),
    (d.Loglogistic(1, 4, 3), stats.fisk(3, 1, 4)),
    (d.Lognormal(1.5, 0.4), stats.lognorm(0.4, scale=math.exp(1.5))),
    (d.Pareto(3, 2), stats.pareto(3, scale=2)),
    (d.Bernoulli(0.35), stats.bernoulli(0.35)),
    (d.Binomial(12, 0.3), stats.binom(12, 0.3)),
    (d.NegativeBinomial(3, 0.4), stats.nbinom(3, 0.4)),
    (d.Poisson(6.5), stats.poisson(6.5)),
    (d.DiscreteUniform(2, 8), stats.randint(2, 9)),
    (d.Hypergeometric(7, 12, 30), stats.hypergeom(30, 12, 7)),
    (d.Piecewise(((1, 0), (2, 7), (5, 0))), stats.triang(0.25, 1, 4)),
    (d.Piecewise(((0, 0), (1, 2), (3, 2), (4, 0))), stats.trapezoid(0.25, 0.75, 0, 4)),
    (
        d.Histogram(((0, 1, 1), (1, 2, 0), (2, 6, 3))),
        stats.rv_histogram(([1, 0, 3], [0, 1, 2, 6]), density=False),
    ),
]


@pytest.mark.parametrize(("ours", "theirs"), AGAINST_SCIPY, ids=[str(a) for a, _ in AGAINST_SCIPY])
class TestAgainstScipy:
    def test_quantiles(self, ours, theirs):
        for u in (0.001, 0.1, 0.3, 0.5, 0.77, 0.999):
            assert ours.quantile(u) == pytest.approx(theirs.ppf(u), rel=1e-9)

    def test_cdf(self, ours, theirs):
        for x in (-1, 0, 1, 3, 7, 1e9):
            assert ours.cdf(x) == pytest.approx(theirs.cdf(x), abs=1e-9)

    def test_the_most_extreme_draws_give_finite_samples(self, ours, theirs):
        assert 0 <= ours.amount(LEAST_U) < math.inf
        assert theirs.median() <= ours.amount(GREATEST_U) < math.inf


def test_all_23_distributions_are_checked():
    checked = {ours.name for ours, _ in AGAINST_SCIPY} | {"point"}
    assert checked == set(d.distributions_by_name())
    assert len(checked) == 23


@pytest.mark.parametrize("only_4", [d.Point(4), d.BetaPert(4, 4, 4), d.Triangular(4, 4, 4)])
def test_a_distribution_without_width_has_one_value(only_4):
    assert [only_4.quantile(u) for u in (0.01, 0.99)] == [4, 4]


@pytest.mark.parametrize(
    ("x", "rounded"), [(0.49, 0), (0.5, 1), (2.5, 3), (-0.49, 0), (-0.5, -1), (-2.5, -3)]
)
def test_halves_round_away_from_zero(x, rounded):
    assert round_half_away(x) == rounded


def test_negative_durations_are_drawn_again():
    # Uniform on (-2.5, 1.5) rounds to -2, -1, 0 and 1 alike; only the last two are kept.
    draws = [(i + 0.5) / 1000 for i in range(1000)]
    days = [d.Uniform(-2.5, 1.5).days(u) for u in draws]
    assert (days.count(0), days.count(1)) == (500, 500)


def test_negative_durations_may_count_as_zero():
    draws = [(i + 0.5) / 1000 for i in range(1000)]
    days = [d.Uniform(-2.5, 1.5).days(u, negative_is_zero=True) for u in draws]
    assert (days.count(0), days.count(1)) == (750, 250)


def test_a_negative_amount_is_taken_from_the_rest_of_the_distribution():
    # q = 0.25, so u = 0.125 becomes 0.25 + 0.5 * 0.75 = 0.625, which is -1 + 0.625 * 4.
    assert d.Uniform(-1, 3).amount(0.125) == pytest.approx(1.5)
    assert d.Uniform(-1, 3).amount(0.5) == 1
