import re
import warnings
from dataclasses import replace
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx
from scipy.stats import norm

from tools import make_samples
from ypr_teach import (
    LengthSample,
    assess,
    plots,
    read_age_table,
    read_lengths,
    read_selection,
    stocks,
)
from ypr_teach.assess import fonts
from ypr_teach.models import ogive

DATA = Path(__file__).parents[1] / "notebooks" / "data"
SAMPLE = read_lengths(DATA / "simulated_lengths.csv")
GIVEN = {"Linf": 40, "MK": 1.6, "L_prime": 16, "Lc": 14}


def from_lengths(sample=SAMPLE, **changes):
    return assess.from_lengths(sample, **GIVEN | changes)


@pytest.mark.parametrize("make", make_samples.FILES)
def test_the_sample_files_are_what_the_simulation_writes(make):
    assert (DATA / f"simulated_{make.__name__}.csv").read_text(encoding="utf-8") == make()


def test_the_simulated_E_is_recovered():
    assert from_lengths().points["E"] == approx(make_samples.E, abs=0.02)


def test_L_prime_moves_to_the_edge_of_its_class():
    assert from_lengths(L_prime=16.5).points == from_lengths(L_prime=16).points


def test_draws_follow_the_distribution_that_theory_gives():
    result = from_lengths(Linf_sd=0, MK_sd=0.8, draws=20_000)
    E, drawn = result.points["E"], result.draws["E"]
    # E reaches 0 just when ln(M/K) rises by more than -ln(1 - E).
    assert (drawn == 0).mean() == approx(norm.sf(-np.log(1 - E) / 0.8), abs=0.01)
    # There is no peak once M/K passes 3/c - 3.
    no_peak = np.isnan(result.draws["E_max"])
    assert no_peak.mean() == approx(norm.sf(np.log((3 / 0.35 - 3) / 1.6) / 0.8), abs=0.01)
    assert f"or none ({no_peak.mean():.0%})" in repr(result)
    assert f"In {(drawn == 0).mean():.0%} of the draws" in " ".join(result.cautions)


def test_draws_with_too_small_an_Linf_count_as_unfished():
    result = from_lengths(Linf_sd=0.5)
    too_small = result.draws["Linf"] <= SAMPLE.above(16).mean
    assert set(result.draws["E"][too_small]) == {0}


def test_with_no_doubt_the_band_closes_and_the_verdict_is_sure():
    result = from_lengths(Linf_sd=0, MK_sd=0, draws=5)
    assert result.curve["percent_5th"] == approx(result.curve["percent_of_highest"])
    assert result.chance_below_target == 1


def test_a_tabled_knife_edge_gives_the_same_draws():
    tabled = from_lengths(gear=ogive.Classes(edges=[0.35, 1], P=[1]), draws=20)
    assert tabled.draws["E_01"] == approx(from_lengths(draws=20).draws["E_01"], rel=1e-5)


def test_the_sample_selection_lowers_the_peak():
    gear = read_selection(DATA / "simulated_selection.csv", Linf=40)
    assert from_lengths(gear=gear, draws=3).points["E_max"] < from_lengths().points["E_max"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"Linf": 400}, "in mm and the other in cm"),
        ({"Linf": 18}, "cannot go with L∞"),
        ({"Lc": 20}, "Lc must be at most L'"),
        ({"L_prime": 160}, "longest fish is 36.5"),
        ({"L_prime": 36}, "Only one length class"),
        ({"MK_sd": 30}, "For 30%, write 0.3"),
        ({"gear": ogive.Classes(edges=[0.3, 0.6, 1], P=[1, 0.2])}, "gillnet"),
    ],
)
def test_inputs_that_cannot_go_together_are_explained(change, message):
    with pytest.raises(ValueError, match=message):
        from_lengths(**change)


def test_a_plot_groups_single_fish_and_loses_none():
    fish = LengthSample(length=np.linspace(10.01, 39.99, 500), count=np.ones(500))
    ax = Figure().add_subplot()
    plots.length_sample(ax, fish, L_prime=20)
    heights = [bar.vertices[:, 1].max() for bar in ax.collections[0].get_paths()]
    assert len(heights) <= 41
    assert sum(heights) == 500


def test_the_age_route():
    cod = assess.from_ages(stocks.icelandic_cod, F=1)
    assert cod.points["F_01"] == approx(0.2693651, rel=1e-5)
    assert "no maturity" in cod.cautions[0]
    assert "F_40%" in assess.from_ages(read_age_table(DATA / "simulated_ages.csv"), F=0).points


def test_saving_gives_one_page_and_the_curve(tmp_path):
    pdf, csv = assess.save(assess.from_ages(stocks.icelandic_cod, F=1), tmp_path / "new" / "cod")
    assert len(re.findall(rb"/Type /Page\b", pdf.read_bytes())) == 1
    curve = np.genfromtxt(csv, delimiter=",", names=True)
    assert np.interp(0.5, curve["F"], curve["yield_g"]) == approx(1563.71)


def test_saving_never_replaces_a_file(tmp_path):
    mine = tmp_path / "cod.csv"
    mine.write_text("my data")
    first, second = (assess.from_ages(stocks.icelandic_cod, F=F) for F in (1, 0.5))
    names = [assess.save(result, tmp_path / "cod")[0].name for result in (first, second, first)]
    assert names == ["cod-2.pdf", "cod-3.pdf", "cod-2.pdf"]
    assert mine.read_text() == "my data"


def test_the_saved_columns_stay_as_released(tmp_path):
    headers = {
        "E,percent_of_highest,percent_5th,percent_95th,relative_yield": from_lengths(draws=5),
        "F,yield_g,exploitable_biomass_g": assess.from_ages(stocks.icelandic_cod, F=1),
        "F,yield_g,exploitable_biomass_g,SPR": assess.from_ages(stocks.simulated_cod, F=1),
    }
    for header, result in headers.items():
        assert assess.save(result, tmp_path / "a")[1].read_text().splitlines()[0] == header


def words_on(figure):
    """The page's text, once it is seen to lie within the margins and to have all its letters."""
    with warnings.catch_warnings(action="error"):
        warnings.simplefilter("ignore", DeprecationWarning)  # an old Matplotlib gives some
        figure.draw_without_rendering()
    for text in figure.texts:
        assert text.get_window_extent().x1 < 0.96 * figure.bbox.width
        assert text.get_window_extent().y0 > 0.4 * figure.dpi
    return " ".join(text.get_text() for text in figure.texts if text.get_text() != "•")


def test_cautions_reach_the_page_whole_and_notes_stay_in_the_notebook(tmp_path):
    notes = [f"Note {i}: " + "some $\\bad{$ WORDS " * 18 + "end." for i in range(12)]
    source = "\n".join(["fish.csv", "Left out a line.", *(f"Caution: {x}" for x in notes)])
    sample = replace(SAMPLE, name="$\\nonsense{$ <b>" * 8, source=source)
    gear = ogive.Classes(edges=[0.35, 1], P=[1], source="net.csv\nCaution: few fish escaped.")
    results = [
        from_lengths(sample, gear=gear, draws=20),
        assess.from_length_fit(sample, Linf=40, MK=1.6, gear_type="trawl", draws=5),
        assess.from_ages(replace(stocks.simulated_cod, source=source), F=1),
    ]
    assert sample.above(16).source == source
    assert "few fish escaped." in results[0].cautions
    for result in results:
        assert set(notes) < set(result.cautions)
        assert "may have been misread" in result.finding
        assert "Left out a line." in repr(result)
        assert "<b>" not in result._repr_html_()
    words = words_on(assess.page(results[0]))
    assert all(line in words for line in [*notes, "fish.csv", "net.csv"])
    assert "Left out" not in words
    pdf, _ = assess.save(results[0], tmp_path / "long")
    assert len(re.findall(rb"/Type /Page\b", pdf.read_bytes())) == 2


@pytest.mark.parametrize("name", ["കിളിമീൻ", "ปลาทรายแดง", "金线鱼", "Ставрида"])
def test_a_name_in_any_script_is_drawn_or_left_out(name):
    result = from_lengths(replace(SAMPLE, name=name, source=f"{name}.csv"), draws=2)
    words = words_on(assess.page(result))
    assert words.count(name) == 2 or ("[…].csv" in words and 'name="My stock"' in words)
    assert "Advice on fishing: Bream" in words_on(assess.page(result, name="Bream"))


def test_a_point_out_of_reach_keeps_its_value_but_is_not_put_on_the_page():
    result = assess.from_ages(replace(stocks.icelandic_cod, M=0.3), F=1)
    assert result.points["F_max"] == approx(7.776, abs=0.001)
    assert re.search("F_max +unrealistic", repr(result))
    assert "7.78" not in repr(result)


@pytest.mark.parametrize(("lines", "size", "sheets"), [(0, 9, 1), (80, 8, 2)])
def test_the_text_shrinks_before_it_runs_on_and_stays_inside_A4(tmp_path, lines, size, sheets):
    result = replace(from_lengths(draws=2), inputs=[], cautions=["A short line."] * lines)
    page = assess.page(result)
    assert {x.get_fontsize() for x in page.texts if x.get_text() == "•"} == {size}
    assert all(0.02 < x < 0.98 for text in page.texts for x in text.get_position())
    assert {"Point", "E0.1", "Emax"} < {text.get_text() for text in page.texts}
    pdf = assess.save(result, tmp_path / "a")[0].read_bytes()
    boxes = re.findall(rb"/MediaBox \[ 0 0 ([\d.]+) ([\d.]+) \]", pdf)
    assert np.array(boxes, float) * 25.4 / 72 == approx(np.array([[210, 297]] * sheets), abs=0.2)


def test_a_letter_that_the_usual_font_lacks_is_drawn_in_one_that_has_it(monkeypatch):
    stix = Path(matplotlib.get_data_path(), "fonts", "ttf", "STIXGeneral.ttf")
    monkeypatch.setattr(fonts, "_installed", lambda: [str(stix)])
    name = "Area \N{CIRCLED LATIN CAPITAL LETTER A}"
    assert len(fonts.drawable(name)[1]) == 2
    assert name in words_on(assess.page(from_lengths(draws=2), name=name))
