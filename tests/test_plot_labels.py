"""Labels on figures tell the truth, and stay in their frame."""

from functools import partial
from itertools import combinations

import pytest
from matplotlib.figure import Figure

from ypr_teach import plots, stocks
from ypr_teach.models import beverton_holt


@pytest.mark.parametrize("stock", [stocks.threadfin_bream, stocks.north_sea_haddock])
def test_contours_are_labelled_with_their_yield_on_both_sides_of_the_ridge(stock):
    ax = Figure().subplots()
    plots.isopleth(ax, stock)
    above_ridge = set()
    for text in (text for text in ax.texts if text.get_text().isdigit()):
        F, tc = text.get_position()
        there = beverton_holt.yield_per_recruit(stock, F=F, tc=tc)
        assert float(text.get_text()) == pytest.approx(there, rel=0.005)
        above_ridge.add(bool(tc > beverton_holt.best_tc(stock, F=F)))
    assert above_ridge == {True, False}


def test_a_reference_point_at_the_right_edge_is_named_inside_the_frame():
    ax = Figure().subplots()
    plots.yield_curve(ax, stocks.threadfin_bream, tc=1, F_end=0.86)  # F0.1 is 0.854
    ax.figure.draw_without_rendering()
    (name,) = ax.texts
    assert name.get_window_extent().x1 < ax.bbox.x1


def test_the_dashed_yield_curve_is_that_of_the_other_stock():
    ax, other = Figure().subplots(), stocks.north_sea_haddock
    plots.yield_curve(ax, stocks.threadfin_bream, tc=2, compare_with=other)
    ((F, grams),) = (line.get_data() for line in ax.lines if line.get_linestyle() == "--")
    assert grams == pytest.approx(beverton_holt.yield_per_recruit(other, F=F, tc=2))
    assert grams.max() < ax.get_ylim()[1]


def painted(draw, panels=1):
    figure = Figure(figsize=(9.2, 3.8))
    draw(*figure.subplots(1, panels, squeeze=False)[0])
    figure.draw_without_rendering()
    return figure.axes


@pytest.mark.parametrize(
    ("draw", "panels"),
    [
        (partial(plots.two_tenths, c=0.3, MK=1.5), 2),
        (partial(plots.relative_yield_curves, c=[0.5, 0.7], MK=2), 1),
        (partial(plots.steady_yield_curve, table=stocks.simulated_cod, h=0.7, F_end=1), 1),
    ],
)
def test_the_labels_of_close_points_do_not_cover_each_other(draw, panels):
    for ax in painted(draw, panels):
        for one, other in combinations(ax.texts, 2):
            assert not one.get_window_extent().overlaps(other.get_window_extent())


@pytest.mark.parametrize(("line_at", "is_above"), [(0.9, True), (0.55, False)])
def test_a_label_leaves_its_first_side_only_if_a_line_crosses_it(line_at, is_above):
    def draw(ax):
        plots.label(ax, 0.5, 0.5, "name", where="n|s")
        ax.axhline(line_at)
        ax.set(xlim=(0, 1), ylim=(0, 1))

    (ax,) = painted(draw)
    assert (ax.texts[0].get_window_extent().y0 > ax.transData.transform((0.5, 0.5))[1]) == is_above
