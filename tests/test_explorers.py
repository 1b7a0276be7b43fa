"""Every explorer, with every control at both ends and in seeded random combinations."""

import base64
import io
import random
import re
import zlib
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

from ypr_teach import AgeTable, explore, stocks
from ypr_teach.explore import canvas
from ypr_teach.explore.controls import choice, slider

NAMES = [name for name in explore.__all__ if name != "Explorer"]


def stops(control):
    if hasattr(control, "options"):
        return [value for _, value in control.options]
    if hasattr(control, "min"):
        return np.linspace(control.min, control.max, 21).tolist()
    return [False, True]


def pixels(explorer):
    return np.asarray(Image.open(io.BytesIO(explorer.picture.value)).convert("RGB"))


def assert_reads_well(explorer):
    assert explorer.sentence.endswith(".")
    assert not re.search(r"\b(nan|inf)\b|-0\.0+\b", explorer.sentence), explorer.sentence


@pytest.mark.parametrize("packer", [canvas.compress, zlib.compress])
def test_the_picture_that_is_sent_is_the_one_that_was_drawn(monkeypatch, packer):
    monkeypatch.setattr(canvas, "compress", packer)
    explorer = explore.relative_isopleth()
    explorer.controls["c"].value = 0.3
    drawn = np.asarray(canvas._RENDERER.buffer_rgba())[..., :3]
    assert np.array_equal(pixels(explorer), drawn)
    assert np.array_equal(explorer.canvas.image(), drawn)


def test_explorers_that_are_moved_in_turn_do_not_show_in_each_others_pictures():
    alone, first = explore.relative_isopleth(), explore.relative_isopleth()
    alone.controls["E"].value = 0.7
    second = explore.slices()
    image = second.canvas.image()
    first.controls["E"].value = 0.7
    assert first.picture.value == alone.picture.value
    assert second.canvas.image() == image


def move_everything(explorer, shuffles):
    for control in explorer.controls.values():
        for end in (0, -1):
            control.value = stops(control)[end]
            assert_reads_well(explorer)
    rng = random.Random(1)
    for _ in range(shuffles):
        for control in explorer.controls.values():
            places = stops(control)
            control.value = rng.choice([places[0], places[-1], rng.choice(places)])
            assert_reads_well(explorer)


@pytest.mark.parametrize("name", NAMES)
def test_each_control_changes_the_picture_and_reset_restores_it(name):
    explorer = getattr(explore, name)()
    start, sentence = pixels(explorer), explorer.sentence
    for control in explorer.controls.values():
        seen = []
        for end in (0, -1):
            control.value = stops(control)[end]
            assert_reads_well(explorer)
            seen.append(pixels(explorer))
        assert not np.array_equal(*seen)
        explorer.widget.children[0].children[-1].click()
        assert explorer.sentence == sentence
        assert np.array_equal(pixels(explorer), start)


@pytest.mark.parametrize("name", NAMES)
def test_no_position_is_an_error(name):
    move_everything(getattr(explore, name)(), shuffles=6)


OF_A_STOCK = ["fishing_pressure", "survival", "cohort", "slices", "yield_curve", "lifespan"]
OF_A_STOCK += ["isopleth", "beta_area", "allometry"]
MONTHLY = AgeTable(
    age=np.arange(1, 13) / 12,
    selection=np.linspace(0, 1, 12),
    weight=np.linspace(2, 40, 12),
    M=np.linspace(4, 2, 12),
    maturity=np.linspace(0, 1, 12),
)


@pytest.mark.parametrize(
    ("name", "stock"),
    [(name, replace(stocks.north_sea_haddock, tmax=4)) for name in OF_A_STOCK]
    + [(name, replace(stocks.ponyfish, tr=-0.2)) for name in OF_A_STOCK]
    + [("relative_yield", stocks.ponyfish), ("age_table", MONTHLY), ("spawning", MONTHLY)],
)
def test_other_stocks(name, stock):
    move_everything(getattr(explore, name)(stock), shuffles=0)


def test_the_sentence_follows_the_sliders():
    explorer = explore.yield_curve(stocks.threadfin_bream, F=2, tc=1)
    assert "7.91 g" in explorer.sentence
    explorer.controls["F"].value = 0.5
    assert "5.79 g" in explorer.sentence


def test_a_moved_picture_is_the_one_that_a_fresh_start_gives_but_for_the_faint_line():
    moved, fresh = explore.cohort(F=2, tc=1), explore.cohort(F=1, tc=1.5)
    moved.controls["F"].value, moved.controls["tc"].value = 1, 1.5
    difference = np.abs(pixels(moved).astype(int) - pixels(fresh))
    assert 0 < difference.max() < 0.35 * 255


@pytest.mark.parametrize("faint_start", [True, False])
def test_the_starting_curve_stays_as_a_faint_line_unless_that_is_turned_off(faint_start):
    def draw(ax, height):
        ax.plot([0, 0.5, 1], [height] * 3, color="black")
        ax.set(xlim=(0, 1), ylim=(0, 1))
        return "A line."

    controls = {"height": slider("Height", 0.3, 0, 1)}
    explorer = explore.Explorer(draw, controls, panels=1, faint_start=faint_start)
    x, y = explorer.canvas.axes[0].transData.transform((0.5, 0.3)).astype(int)
    assert pixels(explorer)[-y, x, 0] == 0
    assert "Faint" not in explorer.widget.children[-1].value
    controls["height"].value = 0.8
    assert pixels(explorer)[-y, x, 0] == pytest.approx(178 if faint_start else 255, abs=2)
    assert ("Faint" in explorer.widget.children[-1].value) == faint_start


def test_axes_hold_while_the_curve_fits_and_give_way_when_it_does_not():
    explorer = explore.relative_yield(c=0.5, MK=2)
    (ax,) = explorer.canvas.axes
    start = ax.get_ylim()
    explorer.controls["MK"].value = 2.5
    assert ax.get_ylim() == start
    explorer.controls["MK"].value = 0.5
    assert start[1] < ax.lines[0].get_ydata().max() < ax.get_ylim()[1]


def test_a_very_low_curve_still_fills_its_frame():
    explorer = explore.relative_yield()
    explorer.controls["c"].value, explorer.controls["MK"].value = 0.9, 4
    (ax,) = explorer.canvas.axes
    assert ax.lines[0].get_ydata().max() > ax.get_ylim()[1] / 8


def test_a_tiny_axis_keeps_its_factor_its_title_and_its_name_in_the_picture():
    explorer = explore.marginal_yield(c=0.9, MK=4)
    ax, renderer = explorer.canvas.axes[0], canvas._RENDERER
    factor = ax.yaxis.get_offset_text()
    assert factor.get_text()
    assert factor.get_window_extent(renderer).x1 < ax.bbox.x0  # where the title begins
    box, picture = ax.get_tightbbox(renderer), explorer.canvas.figure.bbox
    assert box.x0 >= 0 and box.y1 <= picture.y1


def test_an_explorer_goes_on_after_an_error_in_its_backdrop():
    def backdrop(ax, x):
        ax.plot([0, 1], [0, 1 / x])

    controls = {"x": slider("x", 0.5, 0, 1)}
    explorer = explore.Explorer(
        lambda _, x: f"x is {x}.", controls, panels=1, backdrop=backdrop, backdrop_uses=("x",)
    )
    with pytest.raises(ZeroDivisionError):
        controls["x"].value = 0
    controls["x"].value = 0.25
    assert [line.get_ydata()[1] for line in explorer.canvas.axes[0].lines] == [4]


def test_coming_back_to_an_explorer_does_not_draw_its_axes_again():
    first, drawn = explore.relative_yield(), []
    explore.slices()
    first.canvas.figure.canvas.mpl_connect("draw_event", drawn.append)
    first.controls["E"].value = 0.7
    assert drawn == []
    first.controls["MK"].value = 0.5  # which needs a taller frame
    assert len(drawn) == 1


@pytest.mark.parametrize(
    ("start", "step", "shown"), [(5, 1, "5"), (5, 0.5, "5.00"), (4.5, 1, "4.50")]
)
def test_a_slider_of_whole_numbers_shows_no_decimals(start, step, shown):
    control = slider("Years", start, 0, 10, step)
    assert format(control.value, control.readout_format) == shown


def test_moves_leave_nothing_behind():
    explorer = explore.relative_isopleth()
    before = [len(ax.get_children()) for ax in explorer.canvas.axes]
    move_everything(explorer, shuffles=0)
    explorer.reset()
    assert [len(ax.get_children()) for ax in explorer.canvas.axes] == before


def test_the_last_age_stays_above_first_capture():
    explorer = explore.lifespan(tc=1, tmax=2)
    explorer.controls["tc"].value = 3
    assert explorer.controls["tmax"].value > 3
    explorer.reset()
    assert explorer.values == {"tc": 1, "tmax": 2}


def test_the_browsers_snap_to_a_step_does_not_move_the_start():
    explorer = explore.relative_yield(stocks.swordfish)
    explorer.controls["c"].value = 0.39000000000000007
    assert explorer.values["c"] == 120 / 309
    explorer.controls["c"].value = 0.38000000000000007
    assert explorer.values["c"] == 0.38


def test_a_start_outside_the_usual_range_is_kept():
    assert explore.relative_yield(c=0.97, MK=9).values == {"E": 0.5, "c": 0.97, "MK": 9}
    assert explore.yield_curve(F=40, tc=7).values == {"F": 40, "tc": 7}


@pytest.mark.parametrize(
    ("start", "message"),
    [
        (lambda: explore.relative_yield(E=50), "For 50%"),
        (lambda: explore.yield_curve(tc=0.1), "before it recruits"),
        (lambda: explore.yield_curve(stocks.swordfish), "must be of type Stock"),
        (lambda: explore.lifespan(tc=3, tmax=2), "below tmax"),
        (lambda: explore.spawning(stocks.icelandic_cod), "needs maturity"),
    ],
)
def test_an_impossible_start_is_refused(start, message):
    with pytest.raises(ValueError, match=message):
        start()


def test_a_still_picture_comes_with_the_widget():
    explorer = explore.relative_yield()
    data, _ = explorer._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in data
    still, live = (
        np.asarray(Image.open(io.BytesIO(base64.b64decode(data["image/png"])))),
        pixels(explorer),
    )
    assert np.array_equal(still[: len(live)], live)
    assert len(still) > len(live)  # its caption


@pytest.mark.parametrize(("start", "label"), [(0, "constant"), (1, "falls")])
def test_a_choice_has_its_label_from_the_start(start, label):
    assert choice("M", start, {"constant": 0, "falls": 1}).label == label


def test_a_name_stays_text():
    explorer = explore.cohort(replace(stocks.ponyfish, name="<img src=x> $^$"))
    assert "&lt;img src=x&gt; $^$" in explorer.widget.children[-1].value


def test_a_name_that_the_font_lacks_is_left_out_of_the_still_picture_only():
    thai, unnamed = (explore.cohort(replace(stocks.ponyfish, name=n)) for n in ("ปลาแป้น", ""))
    assert thai._repr_mimebundle_()[0]["image/png"] == unnamed._repr_mimebundle_()[0]["image/png"]
    assert thai.sentence.startswith("ปลาแป้น")


def test_a_traced_curve_shows_only_what_the_slider_has_passed():
    explorer = explore.fishing_pressure(F=1, tc=2, whole_curve=False)

    def curves():
        lines = explorer.canvas.axes[0].lines
        return [line.get_xdata() for line in lines if len(line.get_xdata()) > 2]

    assert curves() == []
    explorer.controls["F"].value = 0.5
    assert [(min(x), max(x)) for x in curves()] == [(0.5, 1)]
