from dataclasses import replace

import pytest

from ypr_teach import stocks
from ypr_teach.models import beverton_holt, relative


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
