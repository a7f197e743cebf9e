import pytest

from naadsm_ref.scenario.charts import Chart

RISE_AND_FALL = Chart(((2, 1), (4, 3), (8, 0)))


@pytest.mark.parametrize(("x", "y"), [(0, 1), (2, 1), (3, 2), (4, 3), (6, 1.5), (8, 0), (99, 0)])
def test_lines_join_the_points_and_the_ends_hold(x, y):
    assert RISE_AND_FALL.at(x) == y


@pytest.mark.parametrize(("fraction", "y"), [(0, 1), (0.5, 2.25), (1, 0)])
def test_a_stretched_chart_spans_its_own_range(fraction, y):
    assert RISE_AND_FALL.at_fraction(fraction) == y


def test_a_chart_is_positive_while_any_later_value_is():
    late_start = Chart(((0, 0), (5, 0), (6, 1), (7, 0)))
    assert [late_start.is_positive_from(x) for x in (0, 6, 6.5, 7)] == [True, True, True, False]
