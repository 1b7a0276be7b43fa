"""Labels on figures tell the truth, and stay in their frame."""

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
    (name,) = ax.texts
    assert name.get_window_extent().x1 < ax.bbox.x1
