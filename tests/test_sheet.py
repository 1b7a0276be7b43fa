"""The printed page: where its text and graphs stand, and what the graphs show."""

import io
from dataclasses import replace
from functools import cache

import matplotlib
import numpy as np
import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image
from pytest import approx
from test_advice import by_mean
from test_cautions import COD, SAMPLE, by_age

from ypr_teach import assess, stocks
from ypr_teach.assess import fonts, sheets
from ypr_teach.plots.style import BIOMASS, SPAWNING

RESULT = by_age(COD, F=0.5)
MM = 720 / 25.4  # in pixels


@cache
def drawn_page():
    page = assess.page(RESULT)
    page.set_dpi(720)  # so that letters have their printed widths
    page.draw_without_rendering()
    return page


def drawn(draw, result):
    ax = Figure().add_subplot()
    draw(ax, result)
    return ax


def test_the_page_has_all_its_text_in_order_with_a_bullet_for_each_paragraph():
    texts = drawn_page().texts
    words = " ".join(x.get_text() for x in texts)
    paragraphs = [*RESULT.advice[1:], *RESULT.inputs, *RESULT.assumptions]
    parts = [RESULT.name, RESULT.finding, "ratio, SPR.", *(f"• {x}" for x in paragraphs), "F40%"]
    places = [words.index(part) for part in parts]
    assert places == sorted(places)
    assert words.count("•") == len(paragraphs)
    assert "[…]" not in words
    bold = [x.get_text() for x in texts[1:] if x.get_fontweight() == "bold"]
    assert bold == ["Advice", "Method and assumptions", "Point", "Value", "90% range", "Meaning"]
    sizes = {x.get_text(): x.get_fontsize() for x in texts}
    assert texts[0].get_fontweight() == "bold"
    assert texts[0].get_fontsize() > texts[1].get_fontsize() > sizes["Advice"] > sizes["•"] == 9


def test_the_lines_fill_the_page_from_the_top_and_nothing_overlaps():
    page = drawn_page()
    boxes = [x.get_window_extent().padded(-5) for x in page.texts]
    boxes += [ax.get_tightbbox().padded(-10) for ax in page.axes]
    assert [box.count_overlaps(boxes) for box in boxes] == [1] * len(boxes)
    left, right = min(box.x0 for box in boxes), page.bbox.x1 - max(box.x1 for box in boxes)
    assert (left / MM, right / MM) == approx((16, 16), abs=2)
    assert (page.bbox.y1 - boxes[0].y1) / MM == approx(13, abs=2)
    feet = np.unique([x.get_position()[1] * page.bbox.height for x in page.texts])
    *gaps, graphs = np.sort(np.diff(feet)) / 10  # in points
    assert 1.2 * 9 < gaps[0] < np.median(gaps) + 1e-6 < 1.5 * 9 < gaps[-1] < 22
    assert graphs * 10 / MM == approx(66, abs=3)


def test_the_three_graphs_stand_level_in_small_type_under_the_finding():
    page = drawn_page()
    boxes = np.array([ax.bbox.bounds for ax in page.axes]) / MM
    assert boxes[:, 2:] == approx(np.full((3, 2), 42), abs=3)
    assert np.ptp(boxes[:, 1]) == approx(0)
    above = [x.get_text() for x in page.texts if x.get_window_extent().y0 > page.axes[0].bbox.y1]
    assert " ".join(above[1:]) == RESULT.finding
    assert {x.get_fontsize() for ax in page.axes for x in ax.findobj(Text) if x.get_text()} == {7}
    legend, ax = page.axes[2].get_legend().get_window_extent(), page.axes[2].bbox
    assert -1 < (legend.y0 - ax.y1) / MM < 2
    full_size = drawn(assess.draw_finding, RESULT).lines[-1].get_markersize()
    assert page.axes[0].lines[-1].get_markersize() < 0.8 * full_size


@pytest.mark.parametrize("word", ["iii ", "WWW ", "m"])
def test_a_line_is_broken_only_when_it_is_full(word):
    document = sheets.Document(9, about="")
    document.write(word * 200, 9, bullet=True)
    (sheet,) = document.sheets(split=True)
    sheet.set_dpi(288)
    bullet, *lines = sheet.texts
    assert "".join(x.get_text() for x in lines).count(word[0]) == 200 * word.count(word[0])
    ends = np.array([x.get_window_extent().x1 / 4 for x in lines[:-1]])
    assert ends == approx(sheets.WIDTH - sheets.SIDE - 12, abs=22)
    assert lines[0].get_position()[1] == bullet.get_position()[1]


@pytest.mark.parametrize(("lines", "count"), [(58, 1), (59, 2), (116, 2), (117, 3)])
def test_a_new_sheet_begins_only_when_the_last_is_full(lines, count):
    document = sheets.Document(10, about="")
    for _ in range(lines):
        document.write("A line.", 10)
    pages, (long,) = document.sheets(split=True), document.sheets(split=False)
    assert (len(pages), document.fits_one_sheet) == (count, count == 1)
    assert pages[-1].texts[0].get_position() == pages[0].texts[0].get_position()
    assert long.get_figheight() * 72 == approx(max(297 / 25.4 * 72, 13.2 * lines + 64), abs=0.5)


def test_a_notebook_gets_a_picture_of_the_page_with_the_finding_as_its_text():
    plain = replace(RESULT, name=" ", goal=None, draw_data=None, inputs=[], assumptions=[])
    page = assess.page(replace(plain, advice=["The finding."]))
    png, about = (part["image/png"] for part in DisplayFormatter().format(page))
    assert (about, len(page.axes)) == ({"alt": "The finding."}, 1)
    assert Image.open(io.BytesIO(png)).size == approx((909, 1286), abs=2)
    assert page.texts[0].get_text() == "Advice on fishing: my stock"
    with pytest.raises(ValueError, match="no finding to draw"):
        drawn(assess.draw_finding, plain)


@pytest.mark.parametrize("gear_type", ["trawl", "gillnet"])
def test_the_graphs_of_lengths_show_today_only_if_it_is_known(gear_type):
    result = by_mean(SAMPLE, gear_type=gear_type, MK_sd=0.1, draws=20)
    finding, curve = drawn(assess.draw_finding, result), drawn(assess.draw_curve, result)
    low, high = np.percentile(100 * result.left[1:], [5, 95])
    known = gear_type == "trawl"
    assert finding.patches[0].get_bbox().intervaly == approx([low, high if known else 100])
    for ax in (finding, curve):
        assert ax.get_xlim() == (0, 1)
        assert "Exploitation rate" in ax.get_xlabel()
        assert any("today" in x.get_text() for x in ax.texts) == known
    assert 100 < finding.get_ylim()[1] < 110
    assert finding.lines[0].get_color() == BIOMASS
    assert curve.get_yticks().tolist() == [0, 25, 50, 75, 100]
    assert curve.lines[0].get_xdata().tolist() == result.curve["E"][:-1].tolist()
    band = curve.collections[0].get_paths()[0].vertices
    ends = result.curve["percent_5th"][50], result.curve["percent_95th"][50]
    assert sorted(band[band[:, 0] == 0.5, 1]) == approx(ends)


def test_the_names_of_today_and_the_target_stand_above_the_curve_in_their_own_rows():
    ax = drawn(assess.draw_curve, RESULT)
    (curve, *lines), names = ax.lines, {x.get_text().strip(): x.get_position() for x in ax.texts}
    assert curve.get_xdata().tolist() == RESULT.curve["F"].tolist()
    top = curve.get_ydata().max() / ax.get_ylim()[1]
    assert 0.55 < top < names["target"][1] - 0.2 < names["today"][1] - 0.28 < 0.8
    for line, name, point in zip(lines, ["today", "target"], ["F", "F_40%"], strict=False):
        assert names[name][0] == RESULT.points[point]
        assert names[name][1] - 0.05 < line.get_ydata()[1] < names[name][1]
    marked = {line.get_xdata()[0] for line in lines[2:]}
    assert marked == {RESULT.points[name] for name in ("F_01", "F_max", "F")}
    assert ax.patches[0].get_height() < 0.1
    assert drawn(assess.draw_finding, RESULT).lines[0].get_color() == SPAWNING


def test_the_axis_of_F_ends_at_twice_what_matters_or_with_the_curve():
    plaice = by_age(stocks.north_sea_plaice, F=1)
    assert drawn(assess.draw_curve, plaice).get_xlim() == approx((0, 2 * plaice.points["F_max"]))
    wide = replace(plaice, draws={"F": np.array([1.1, 1.1])})
    assert drawn(assess.draw_curve, wide).get_xlim()[1] == approx(2.2)
    far = replace(plaice, points=plaice.points | {"F_40%": 99})
    ax = drawn(assess.draw_curve, far)
    assert ax.get_xlim()[1] == plaice.curve["F"][-1]
    assert "target" not in [x.get_text() for x in ax.texts]


@pytest.mark.parametrize(("given", "stem"), [("a.PDF", "a"), ("b/c/a.csv", "a"), ("a.7e", "a.7e")])
def test_only_the_pages_own_endings_are_dropped_from_a_name(tmp_path, monkeypatch, given, stem):
    monkeypatch.setattr(sheets.Document, "pictures", lambda *_: None)  # they are slow to draw
    short = replace(RESULT, advice=[], inputs=[], assumptions=[])
    folder = (tmp_path / given).parent
    assert assess.save(short, tmp_path / given) == (folder / f"{stem}.pdf", folder / f"{stem}.csv")


def test_a_word_that_no_font_has_is_left_out_whole(monkeypatch):
    monkeypatch.setattr(fonts, "_installed", list)
    assert fonts.drawable("a\n 金b 线 c.csv") == ("a […] c.csv", ["DejaVu Sans"])
    for text, explained in [("金", True), ("[…]", False)]:
        document = sheets.Document(9, about="")
        document.write(text, 9)
        document.write("More.", 9)
        assert document.left_out == explained


@pytest.mark.parametrize("shapes", [True, False])
def test_a_script_that_runs_from_the_right_is_drawn_only_if_it_can_be_shaped(monkeypatch, shapes):
    monkeypatch.setattr(fonts, "_SHAPES", shapes)
    assert fonts.drawable("سمك 1")[0] == ("سمك 1" if shapes else "[…] 1")


def test_plain_fonts_are_tried_first_and_pictures_never(monkeypatch):
    files = ["A-Bold.ttf", "Emoji.ttf", "Longer.ttf", "LastResort.ttf", "Zed.ttf"]
    monkeypatch.setattr(matplotlib.font_manager, "findSystemFonts", lambda: files)
    assert fonts._installed.__wrapped__() == ["Zed.ttf", "Longer.ttf", "A-Bold.ttf"]
