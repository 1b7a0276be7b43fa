from dataclasses import replace

import matplotlib.style
import numpy as np
import pytest
from matplotlib.figure import Figure

from ypr_teach import explore, plots, stocks
from ypr_teach.models import beverton_holt, relative
from ypr_teach.plots import results


@pytest.mark.parametrize(
    "points",
    [relative.reference_points(c=0.7, MK=2), beverton_holt.reference_points(stocks.ponyfish, tc=1)],
)
def test_a_missing_point_is_explained(points):
    assert "no peak" in repr(points)
    assert "no peak" in points._repr_html_()


def test_many_points_are_summed_up():
    text = repr(relative.reference_points(c=[0.3, 0.5, 0.7], MK=2))
    assert "E_max does not exist (nan) in 1 of 3 cases" in text
    assert "to 0.793" in text


@pytest.mark.parametrize("stock", [stocks.ponyfish, stocks.swordfish, stocks.icelandic_cod])
def test_a_name_stays_text(stock):
    page = replace(stock, name="<b>mine</b>", source="<script>")._repr_html_()
    assert "&lt;b&gt;mine" in page
    assert "<script>" not in page


def test_a_plus_group_shows_its_plus():
    assert "11+" in repr(replace(stocks.icelandic_cod, plus_group=True))
    assert "11+" not in repr(stocks.icelandic_cod)


def test_a_table_rounds_each_column_and_keeps_text_as_text():
    table = plots.table({"<i>": ["<b>", "x"], "F_max": [-0.0004, np.nan]}, digits=[0, 3])
    assert repr(table).split() == ["<i>", "F_max", "<b>", "0.000", "x", "none"]
    assert "&lt;b&gt;" in table._repr_html_()
    assert "<i>" not in table._repr_html_()
    assert "F<sub>max</sub>" in table._repr_html_()


@pytest.mark.parametrize(
    ("columns", "digits", "message"),
    [({"a": [1, 2], "b": 3}, 2, "equally long"), ({"a": 1, "b": 2}, [1], "2 columns")],
)
def test_a_table_that_does_not_fit_together_is_refused(columns, digits, message):
    with pytest.raises(ValueError, match=message):
        plots.table(columns, digits)


def test_a_note_keeps_its_lines_and_a_caution_is_bold():
    page = replace(stocks.ponyfish, source="one\nCaution: <two>")._repr_html_()
    assert "one<br><strong>Caution: &lt;two&gt;</strong>" in page


def shown(monkeypatch):
    outputs = []
    monkeypatch.setattr(results, "display", lambda data, **rest: outputs.append(data | rest))
    with plots.figure("A <bream> grows.", panels=2) as (left, right):
        plots.growth(left, stocks.threadfin_bream)
        plots.mesh(right)
    return outputs


def test_a_figure_comes_with_its_words(monkeypatch):
    picture, words = shown(monkeypatch)
    assert picture["metadata"]["image/png"]["alt"] == "A <bream> grows."
    assert "A &lt;bream&gt; grows." in words["text/html"]


def test_a_dark_style_changes_neither_a_figure_nor_an_explorer(monkeypatch):
    figure, explorer = shown(monkeypatch), explore.isopleth().picture.value
    with matplotlib.style.context("dark_background"):
        assert shown(monkeypatch) == figure
        assert explore.isopleth().picture.value == explorer


def test_a_plot_on_a_students_own_dark_axes_is_on_white():
    with matplotlib.style.context("dark_background"):
        ax = Figure().subplots()
        plots.survival(ax, stocks.ponyfish, F=1, tc=1)
    assert ax.get_facecolor() == (1, 1, 1, 1)
