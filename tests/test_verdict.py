"""The one rule of the three routes, at its boundaries, and what the sheet shows of it."""

import re
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text
from pytest import approx
from test_advice import BEST, MATURITY, by_fit, by_mean, said, sample_from

from tools import mix
from tools.fish import Sea
from ypr_teach import AgeTable, LengthSample, assess, stocks
from ypr_teach.assess.fitted import Refits
from ypr_teach.assess.result import middle, rate, share
from ypr_teach.models import length_fit, ogive, per_age, relative

SAMPLE = sample_from(Sea(0.5, CV=0), 1000, 1)
COD = replace(stocks.simulated_cod, plus_group=True)


def twenty_draws(**more):
    return by_mean(SAMPLE, draws=20, MK_sd=0.1, Linf_sd=0.02, **more)


def level_with(below):
    """The share that just so many of the twenty draws are below."""
    return np.sort(twenty_draws().left[1:])[below - 1 : below + 1].mean()


@pytest.mark.parametrize(
    ("below", "status", "if_domed"),
    [
        (3, "above target", "above target"),
        (4, "unclear", "no verdict"),
        (16, "unclear", "no verdict"),
        (17, "below target", "no verdict"),
    ],
)
def test_a_finding_needs_85_percent_of_the_draws(below, status, if_domed):
    levels = {"target": level_with(below), "limit": 0.01}
    result = twenty_draws(**levels)
    assert (result.status, result.chance_below_target) == (status, below / 20)
    assert twenty_draws(**levels, gear_type="hook").status == if_domed
    assert ("cut" in result.finding) == (below != 4)
    assert ("effort should not increase" in result.finding) == (status == "unclear")


@pytest.mark.parametrize(
    ("below", "words"),
    [
        (3, "probably above the limit reference point"),
        (4, "may also be"),
        (16, "may also be"),
        (17, "too heavy"),
    ],
)
def test_too_heavy_is_kept_for_a_stock_below_the_limit(below, words):
    result = twenty_draws(target=0.9, limit=level_with(below))
    assert (result.status, result.chance_below_limit) == ("below target", below / 20)
    assert words in result.finding
    assert ("A higher share is better" in result.finding) == (below < 17)
    assert ("recruitment may already be low" in result.advice[1]) == (below > 10)
    assert "too heavy" not in twenty_draws(target=0.9, limit=0.8, gear_type="trap").finding


def test_a_second_method_withholds_only_the_finding_that_it_contradicts():
    sample = sample_from(Sea(0.7, 1.8, 20, 30.7), 2000)
    given = {"MK": 1.8, "MK_sd": 0, "Linf_sd": 0, "draws": 20}
    other = relative.biomass_per_recruit(
        E=length_fit.fit(sample, Linf=40, MK=1.8).E, c=0.35, MK=1.8
    )
    result = by_mean(sample, **given, target=other + 0.02, limit=0.01)
    assert (result.status, result.chance_below_target) == ("unclear", 0)
    assert f"By a fit to the whole sample, the share is {other:.0%}" in result.finding
    assert "may be far from the truth" in result.advice[1]
    result = by_mean(sample, **given, target=other - 0.02, limit=0.01)
    assert result.status == "above target"
    assert "the share is" not in result.finding
    assert "far from the truth" not in result.advice[1]
    result = by_mean(sample, **given, target=0.95, limit=0.01)
    assert result.status == "below target"
    assert "the share is" not in result.finding


def test_a_model_that_fits_very_badly_gives_no_finding():
    count = SAMPLE.count * np.resize([2, 0, 1], SAMPLE.count.size)
    result = by_fit(replace(SAMPLE, count=count), MK_sd=0, draws=10, target=0.95)
    assert (result.status, result.chance_below_target) == ("unclear", 1)
    assert "this share is not reliable" in result.finding
    assert "cut" not in result.finding


def test_counts_that_scatter_widely_are_worth_fewer_fish():
    def worth(sample, measured):
        fit = length_fit.fit(sample, Linf=40, MK=1.6, CV=0)
        scatter = length_fit.misfit(fit.classes.count, fit.fitted, measured, 3)[0]
        return Refits(sample, fit, Linf=40, MK=1.6, CV=0, Lm50=0, measured=measured).worth, scatter

    assert (worth(SAMPLE, 1000), worth(SAMPLE, 4)) == ((1000, 1), (10, 1))
    rough = replace(SAMPLE, count=SAMPLE.count * np.resize([2, 1], SAMPLE.count.size))
    fish, scatter = worth(rough, 1500)
    assert scatter > 3
    assert fish == approx(1500 / scatter, abs=0.5)


def test_a_target_of_ones_own_gets_its_point_on_every_route():
    result = assess.from_ages(COD, F=0.5, target=0.3, limit=0.1, M_sd=0)
    assert per_age.spawning_potential_ratio(COD, F=result.points["F_30%"]) == approx(0.3)
    assert (
        "the target of 30%, but probably above the limit reference point of 10%" in result.finding
    )
    assert "The target is 30%, and the limit is 10%." in result.inputs[0]
    assert "general" not in result.finding
    assert "The general limit may not suit" in twenty_draws(target=0.3).finding
    assert "The general target may not suit" in twenty_draws(limit=0.3).finding
    assert re.search("F_30% .* target: leaves 30%", repr(result))
    points = twenty_draws(target=0.375).points
    assert relative.biomass_per_recruit(E=points["E_37.5"], c=0.35, MK=1.6) == approx(0.375)
    assert points["E_50"] == twenty_draws().points["E_50"]
    points = by_fit(SAMPLE, **MATURITY, target=0.3, draws=2).points
    fishery = {"E": points["E_30%"], "SL50": points["SL50"], "SL95": points["SL95"]}
    assert length_fit.spawning_potential_ratio(**fishery, Linf=40, MK=1.6, **MATURITY) == approx(
        0.3
    )


def test_the_defaults_are_named_as_such():
    for result, name, target in [
        (by_fit(SAMPLE, **MATURITY, draws=2), "E_40%", 0.4),
        (by_fit(SAMPLE, draws=2), "E_50", 0.5),
    ]:
        assert (result.target, result.goal.target, result.goal.limit) == (name, target, 0.2)
        assert f"general target of {target:.0%}" in result.finding
        assert "The general target and limit may not suit this stock" in result.finding


@pytest.mark.parametrize(
    ("levels", "message"),
    [
        ({"target": 40}, "For 40%, write 0.4"),
        ({"target": 1}, "target must lie"),
        ({"limit": 0}, "limit must lie"),
        ({"target": 0.2}, "limit must be below the target"),
    ],
)
def test_levels_that_make_no_sense_are_refused(levels, message):
    with pytest.raises(ValueError, match=message):
        twenty_draws(**levels)


@pytest.mark.parametrize("route", [by_fit, by_mean])
@pytest.mark.parametrize("gear_type", ["trawl", "gillnet"])
def test_the_immature_share_is_that_of_the_fish(route, gear_type):
    result = route(SAMPLE, Lm50=20, Lm95=20.01, gear_type=gear_type, draws=2)
    immature = SAMPLE.count[SAMPLE.length < 20].sum() / 1000
    assert f"Maturity: {immature:.0%} of the fish in the sample are immature." in result.advice


def test_draws_of_M_hold_Z():
    result = assess.from_ages(COD, F=0.35)
    assert result.range("SPR") == approx((0.10, 0.44), abs=0.005)  # 0.13 to 0.32 if F were held
    herring = stocks.north_sea_herring
    draws = assess.from_ages(herring, F=1, Fbar=(2, 6)).draws
    M = 0.3852 * draws["M"] / herring.M.mean()  # the mean of ages 2 to 6
    assert draws["F"] == approx(np.maximum(0.211 + 0.3852 - M, 0))
    draws = assess.from_ages(herring, F=1).draws  # at age 7, the first of the most fished
    M = 0.351 * draws["M"] / herring.M.mean()
    assert 0.624 * draws["F"] + M == approx(0.624 + 0.351)
    assert assess.from_ages(COD, F=0).range("SPR") == approx((1, 1))


def test_a_small_step_leads_only_if_the_best_size_costs_over_half_of_the_landings():
    step = (
        r"today it is ([\d.]*\d).*A first step, to ([\d.]+) .*?by (\d+)%.*?landings would be (\d+)%"
    )
    result = assess.from_ages(COD, F=0.5, M_sd=0)
    landed = per_age.catch_at_age(COD, F=0.5) * COD.weight
    later = per_age.yield_per_recruit(replace(COD, selection=COD.selection * (COD.age > 3)), F=0.5)
    expected = [3, 4, 100 * landed[:3].sum() / landed.sum(), 100 * later / landed.sum()]
    assert said(result, step) == approx(expected, abs=0.5)
    assert said(result, BEST)[:2] == [8, 65]
    assert "to 8 years, which gives the highest yield" in result.advice[2]
    assert said(by_mean(sample_from(Sea(0.7), 1000), draws=2), step)[:2] == [14, 15.4]
    light = twenty_draws()
    assert said(light, BEST)[1] < 50
    assert not said(light, step)


def test_the_best_length_is_on_the_eumetric_line():
    result = twenty_draws()
    best = 40 * relative.best_c(E=result.points["E"], MK=1.6)
    assert said(result, BEST)[0] == approx(best, abs=0.1)
    late = twenty_draws(Lm50=25, Lm95=27).advice[2]
    assert re.search("to 25 cm.*, at which the fish become mature", late)


@pytest.mark.parametrize(("Fbar", "axis"), [(None, "Multiplier"), ((2, 6), "(per year)")])
def test_the_graph_shows_what_the_finding_rests_on(Fbar, axis):
    result = assess.from_ages(stocks.north_sea_plaice, F=1, Fbar=Fbar, limit=0.25)
    ax = Figure().add_subplot()
    assess.draw_finding(ax, result)
    curve, target, limit, today = (line.get_xydata() for line in ax.lines)
    assert (target[0, 1], limit[0, 1]) == (40, 25)
    assert today[0] == approx([result.points["F"], 29.0], abs=0.05)
    assert np.interp(today[0, 0], *curve.T) == approx(29.0, abs=0.1)
    assert ax.patches[0].get_bbox().intervaly == approx(100 * np.array(result.range("SPR")))
    assert axis in ax.get_xlabel()
    assert ("per year" in ax.get_xlabel() + repr(result)) == bool(Fbar)


RAISED = LengthSample(length=SAMPLE.length, count=SAMPLE.count * 45678.9)
CROWDED = {
    "target at F_max": lambda: assess.from_ages(stocks.north_sea_plaice, F=1, target=0.27),
    "heavy fish": lambda: assess.from_ages(COD, F=0.31, target=0.25),
    "raised counts": lambda: by_mean(RAISED, draws=5),
}


@pytest.mark.slow
@pytest.mark.parametrize("case", CROWDED)
def test_no_labels_collide_on_the_sheet(case):
    sheet = assess.page(CROWDED[case]())
    sheet.draw_without_rendering()
    texts = list(sheet.texts)
    for ax in sheet.axes:
        titles = [x for x in ax.get_children() if isinstance(x, Text)]
        texts += [*titles, ax.xaxis.label, ax.yaxis.label, ax.yaxis.offsetText]
    boxes = [(x.get_text(), x.get_window_extent().padded(-1)) for x in texts if x.get_text()]
    assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)] == []


@pytest.mark.parametrize(
    ("route", "name"), [(by_fit, "from_length_fit"), (by_mean, "from_lengths")]
)
@pytest.mark.parametrize(
    ("column", "claim", "given"),
    [
        (4, "a finding", {"target": 0.95, "gear_type": "trap"}),
        (5, "“below target”", {"target": 0.95, "limit": 0.01}),
        (6, "“above target”", {"target": 0.02, "limit": 0.01}),
        (7, "“too heavy”", {"target": 0.95, "limit": 0.9}),
    ],
)
def test_the_page_states_the_documented_error_rate_of_its_claim(route, name, column, claim, given):
    manual = (Path(__file__).parents[1] / "docs" / "accuracy.md").read_text(encoding="utf-8")
    cells = re.search(rf"\| `{name}` \| all .*", manual)[0].split(" | ")
    text = " ".join(route(SAMPLE, draws=2, **given).advice)
    assert f"{claim} was wrong in {cells[column - 1]} cases" in text


def test_the_mix_counts_each_kind_of_finding():
    outcomes = [
        mix.Outcome(False, 0.1, "below target", too_heavy=True),
        mix.Outcome(False, 0.45, "below target", too_heavy=True),
        mix.Outcome(False, 0.3, "below target"),
        mix.Outcome(False, 0.7, "above target"),
        mix.Outcome(False, 0.6, "unclear"),
        mix.Outcome(False, 0.6, "refused"),
    ]
    assert mix.counts(outcomes, 0.4) == [(4, 6), (1, 4), (1, 3), (0, 1), (1, 2), (1, 3)]


def test_the_mix_knows_the_truth_of_its_stocks():
    exact = relative.biomass_per_recruit(E=0.5, c=0.35, MK=1.6)
    assert Sea(0.5, SL95=14.01, CV=0).biomass_left(200_000) == approx(exact, rel=0.03)
    table, _ = mix.table([mix.trial(1, draws=5)])
    assert {line.count("|") for line in table.splitlines()} == {mix.HEADER.count("|")}


@pytest.mark.parametrize(("limit", "level"), [(0.2, True), (0.35, False)])
def test_the_two_lines_are_named_at_their_own_height_unless_they_are_close(limit, level):
    ax = Figure().add_subplot()
    assess.draw_finding(ax, twenty_draws(target=0.4, limit=limit))
    names = {x.get_text(): (x.get_position()[1], x.get_va() == "center") for x in ax.texts}
    assert (names["target"], names["limit"]) == ((40, level), (100 * limit, level))


def test_the_time_of_spawning_is_stated_only_if_it_matters():
    def inputs(**changes):
        return assess.from_ages(replace(COD, **changes), F=0.3, M_sd=0).inputs[1]

    assert "25% of F and 0% of M come before spawning" in inputs(F_before_spawning=0.25)
    assert "spawning" not in inputs()


@pytest.mark.parametrize(("outliving", "cautioned"), [(0.0009, False), (0.0011, True)])
def test_a_table_that_can_have_no_plus_group_may_lose_one_fish_in_1000(outliving, cautioned):
    table = AgeTable(age=[1, 2], selection=[1, 1], weight=[1, 9], M=[-np.log(outliving), 0])
    assert ("lacks the older ages" in assess.from_ages(table, F=0.3, M_sd=0).finding) == cautioned


def test_a_gillnets_table_says_what_its_figures_are_and_when_they_hold():
    rows = by_fit(SAMPLE, **MATURITY, gear_type="gillnet", draws=2).rows()
    assert [row[0] for row in rows if "if large fish are retained" in row[3]] == ["E", "SPR"]
    assert "share of deaths" in rows[1][3]
    assert "if large fish" not in repr(by_fit(SAMPLE, **MATURITY, draws=2))


@pytest.mark.parametrize(
    ("words", "name", "inside", "outside"),
    [
        ("few fish: ", "measured", 199, 200),
        ("few fish were measured", "measured", 99, 100),
        ("is unusual", "Lm50", 11.9, 12),
        ("is unusual", "Lm95", 26.1, 26),
    ],
)
def test_a_caution_begins_at_its_documented_limit(words, name, inside, outside):
    given = {"Lm50": 13, "Lm95": 15, "draws": 2}
    assert words in repr(by_fit(SAMPLE, **given | {name: inside}))
    assert words not in repr(by_fit(SAMPLE, **given | {name: outside}))


@pytest.mark.parametrize(
    ("extra", "cautioned", "serious"), [(0, False, False), (10, True, False), (11, True, True)]
)
def test_fish_too_long_for_the_fit_qualify_the_finding_above_one_percent(extra, cautioned, serious):
    count = np.zeros(60)
    count[: SAMPLE.count.size] = SAMPLE.count[:60]
    count[[52, 55]] = extra - extra // 5, extra // 5  # the model's longest fish is 52 cm
    result = by_fit(LengthSample(length=np.arange(0.5, 60), count=count), draws=2)
    assert ("does not allow" in " ".join(result.cautions)) == cautioned
    assert ("longer than L∞ allows" in result.finding) == serious


@pytest.mark.parametrize(("Lc", "believed"), [(12.7, False), (12.8, True)])
def test_Lc_may_be_a_tenth_away_from_a_selection_table(Lc, believed):
    result = by_mean(SAMPLE, Lc=Lc, gear=ogive.Classes(edges=[0.35, 1], P=[1]), draws=2)
    assert said(result, r"today it is ([\d.]+) cm") == [Lc if believed else 14]


@pytest.mark.parametrize(
    ("x", "text"),
    [
        (0, "0%"),
        (0.004, "under 1%"),
        (0.006, "1%"),
        (0.994, "99%"),
        (0.996, "over 99%"),
        (1, "100%"),
    ],
)
def test_a_share_is_not_rounded_to_none_or_all(x, text):
    assert share(x) == text


def test_a_small_rate_gets_a_third_decimal():
    assert [rate(x) for x in (0.004, 0.006, 0.099, 0.1)] == ["0.00", "0.006", "0.099", "0.10"]


def test_a_range_is_the_middle_90_percent_and_holds_the_best_estimate():
    draws = np.append(np.arange(101.0), np.nan)
    assert [middle(np.append(x, draws)) for x in (50, 1, 99)] == [(5, 95), (1, 95), (5, 99)]


def test_a_point_is_out_of_reach_above_an_F_of_5_in_one_step():
    half = replace(COD, selection=COD.selection / COD.selection.max() / 2)
    assert assess.from_ages(half, F=1, M_sd=0).reach == approx(10)
    assert assess.from_ages(half, F=12, M_sd=0).reach == 12


def test_a_first_peak_that_is_later_passed_gets_a_caution():
    table = AgeTable(age=[1, 2, 3], selection=[0.01, 1, 1], weight=[30, 1, 60], M=0.1)
    assert "F_max is the first peak" in " ".join(assess.from_ages(table, F=1, M_sd=0).cautions)


@pytest.mark.parametrize(("top", "cautioned"), [(0.89, True), (0.9, False)])
def test_a_selection_that_stays_low_looks_like_F_at_age(top, cautioned):
    table = AgeTable(age=[1, 2], selection=[0.1, top], weight=[3, 9], M=0.2, plus_group=True)
    assert ("looks like F at age" in repr(assess.from_ages(table, F=0.4, M_sd=0))) == cautioned


@pytest.mark.parametrize(("near", "cautioned"), [(9, True), (11, False)])
def test_Lc_needs_one_percent_of_the_fish_near_it(near, cautioned):
    length = np.arange(10.5, 20)  # only the first three classes begin below 1.3 Lc
    sample = LengthSample(length=length, count=[0, 0, near, 400, 250, 150, 100, 50, 30, 10])
    result = by_mean(sample, Lc=9.9, L_prime=13, draws=2)
    assert ("near that size" in repr(result)) == cautioned


@pytest.mark.parametrize(("large", "cautioned"), [(9, True), (11, False)])
def test_one_percent_of_the_fish_must_pass_half_of_Linf(large, cautioned):
    sample = LengthSample(length=np.arange(13, 22, 2), count=[500, 300, 140, 50, large])
    result = by_mean(sample, Lc=12, L_prime=12, draws=2)
    assert ("a unit may be wrong" in result.finding) == cautioned


@pytest.mark.parametrize(
    ("width", "count", "cautioned"),
    [
        (3.9, [30, 30, 25, 10, 5], False),
        (4.1, [30, 30, 25, 10, 5], True),  # over a tenth of L∞
        (2, [35, 25, 20, 15, 5], False),
        (2, [42, 28, 15, 10, 5], True),  # over 0.6 of the mean's distance from L'
    ],
)
def test_when_classes_are_too_wide_for_a_mean_length(width, count, cautioned):
    sample = LengthSample(length=14 + width * np.arange(0.5, 5), count=count)
    assert ("classes are wide" in repr(by_mean(sample, L_prime=14, draws=2))) == cautioned


def test_the_yield_graph_shows_the_curve_today_and_the_target():
    result, ax = twenty_draws(), Figure().add_subplot()
    assess.draw_curve(ax, result)
    curve, today, target, *_, dot = (line.get_xydata() for line in ax.lines)
    E, aim = result.points["E"], result.points["E_50"]
    assert (today[0, 0], target[0, 0]) == (E, aim)
    yields = relative.yield_per_recruit(E=np.append(E, curve[:, 0]), c=0.35, MK=1.6)
    assert np.append(dot[0, 1], curve[:, 1]) == approx(100 * yields / yields[1:].max(), abs=0.05)
    assert ax.patches[0].get_bbox().intervalx == approx(result.range("E"))
