"""Each caution and figure of the page, from both sides of the limit that docs/accuracy.md gives."""

import re
from dataclasses import replace

import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx
from scipy.optimize import brentq
from scipy.stats import norm
from test_advice import BEST, MATURITY, by_fit, by_mean, said, sample_from

from tools.fish import Sea
from ypr_teach import AgeTable, LengthSample, assess, stocks
from ypr_teach.assess import samples
from ypr_teach.assess.verdict import Doubts
from ypr_teach.models import length_fit, ogive, per_age, relative

SAMPLE = sample_from(Sea(0.5, CV=0), 1000, 1)
COD = replace(stocks.simulated_cod, plus_group=True)
SURE = {"MK_sd": 0, "Linf_sd": 0, "draws": 2}
BOTH_SIDES = pytest.mark.parametrize("beyond", [False, True])


def by_age(table, F=0.3, **more):
    return assess.from_ages(table, F=F, **{"M_sd": 0} | more)


def cautions(result):
    return " ".join(result.cautions)


def near(limit, beyond, by=0.02):
    return limit * (1 + by if beyond else 1 - by)


def declining(ZK, fish=1000):
    """What the mean-length model expects above 18 cm, for L∞ = 40 cm."""
    alive = (1 - np.arange(23) / 22) ** ZK
    return LengthSample(length=np.arange(18.5, 40), count=np.round(-fish * np.diff(alive)))


def expected(fish=2000, **fishery):
    """What the fit's model expects, for L∞ = 40 cm and M/K = 1.6."""
    classes = LengthSample(length=np.arange(0.5, 44), count=np.full(44, fish / 44))
    count = length_fit.expected_counts(classes, Linf=40, MK=1.6, **fishery)
    return replace(classes, count=count.round())


def test_the_draws_of_M_are_41_even_quantiles():
    result = assess.from_ages(COD, F=0.3)
    assert "Only M was varied" in result.advice[-1]
    drawn = norm.cdf(np.log(result.draws["M"] / 0.2) / 0.3)
    assert drawn == approx([0.01, *np.arange(1, 40) / 40, 0.99])


@pytest.mark.parametrize(("unfished", "cautioned"), [(2, False), (3, True)])
def test_five_percent_of_the_draws_of_M_may_leave_no_fishing(unfished, cautioned):
    table = AgeTable(age=[1, 2], selection=[1, 1], weight=[1, 9], M=0.2, plus_group=True)
    M = 0.2 * np.exp(0.3 * norm.isf((unfished - 0.5) / 40))
    result = by_age(table, F=M - 0.2, M_sd=0.3)
    assert (result.draws["F"] == 0).sum() == unfished
    assert ("M alone explains" in cautions(result)) == cautioned


def test_an_unfished_table_gets_no_caution_and_no_new_age_at_first_capture():
    result = by_age(replace(COD, selection=COD.selection / 2), F=0)
    assert (result.status, result.cautions) == ("above target", [])
    assert "raising it would not add" in result.advice[2]
    assert result.advice[1].endswith("no cut is needed to reach the target.")


def test_a_draw_of_a_point_beyond_reach_counts_as_none_and_todays_F_never_does():
    table = replace(stocks.icelandic_cod, M=0.3)
    result = by_age(table, F=6, M_sd=0.1)
    peaks = np.array(
        [per_age.reference_points(replace(table, M=M)).F_max for M in result.draws["M"]]
    )
    assert (peaks > 6).any()
    assert result.draws["F_max"] == approx(np.where(peaks > 6, np.nan, peaks), nan_ok=True)
    assert result.draws["F"].max() > 6
    assert "no peak at any realistic F" in cautions(result)
    assert "no peak" not in cautions(by_age(table, F=8))


def test_a_table_of_months_gives_the_page_of_the_same_table_in_years():
    short = replace(stocks.simulated_cod, M=np.linspace(0.3, 0.1, 14))
    years = by_age(short, F=0.5, Fbar=(4, 8))
    months = by_age(replace(short, age=short.age / 12, M=12 * short.M), F=6, Fbar=(0.33, 0.67))
    assert (months.left, months.reach) == (approx(years.left), approx(12 * years.reach))
    assert months.points["F_40%"] == approx(12 * years.points["F_40%"])
    assert said(months, BEST) == approx(said(years, BEST) / np.array([12, 1, 1]), abs=0.001)
    words = r"(\d+)% of the recruits live beyond"
    assert said(months, words) == said(years, words) == [round(100 * np.exp(-2.8))]
    assert years.reach == approx(5 * short.selection[3:8].mean() / short.selection.max())


def test_Fbar_may_be_one_age_but_not_an_unfished_one():
    assert by_age(COD, Fbar=(5, 5)).points["F"] == approx(0.3 * 0.5)
    with pytest.raises(ValueError, match="No age of Fbar is fished"):
        by_age(replace(COD, selection=1.0 * (COD.age > 3)), Fbar=(1, 3))
    with pytest.raises(ValueError, match="Fbar must be"):
        by_age(COD, Fbar=(2.013, 5))
    with pytest.raises(ValueError, match="must be of type AgeTable"):
        by_age(stocks.ponyfish)


def test_without_maturity_a_single_plus_group_keeps_M_over_Z_of_its_biomass():
    result = by_age(AgeTable(age=[1], selection=[1], weight=[50], M=0.2, plus_group=True), F=0.6)
    assert (result.left[0], result.points["F_50"]) == approx((0.25, 0.2))


def test_the_curve_of_a_table_starts_unfished_and_its_yield_is_F_times_its_biomass():
    curve = by_age(COD).curve
    assert (curve["F"][0], curve["SPR"][0], curve["F"].size) == (0, 1, 151)
    assert curve["yield_g"] == approx(curve["F"] * curve["exploitable_biomass_g"])


@BOTH_SIDES
def test_the_age_at_first_capture_is_where_a_tenth_of_the_catch_is_reached(beyond):
    first = near(0.1, beyond) * (1 - np.exp(-2))  # the rest are caught at age 2, with F = 2
    table = AgeTable(age=[1, 2], selection=[-np.log(1 - first), 2], weight=[1, 9], M=0)
    caught = per_age.catch_at_age(table, F=1)
    assert (caught[0] > caught.sum() / 10) == beyond
    assert said(by_age(table, F=1), r"today it is (\d)") == [1 if beyond else 2]


@pytest.mark.parametrize(("mature", "age"), [(0.39, 3), (0.4, 2)])
def test_the_best_age_is_not_below_half_of_the_highest_maturity(mature, age):
    columns = {"selection": [1, 1, 1], "weight": [9, 9, 9], "maturity": [0, mature, 0.8]}
    result = by_age(AgeTable(age=[1, 2, 3], M=0.2, plus_group=True, **columns))
    assert f"Raising it to {age} years, at which the fish become mature" in result.advice[2]
    later = replace(COD, selection=COD.selection * (COD.age >= 8))
    SPR = per_age.spawning_potential_ratio(later, F=0.5)
    assert said(by_age(COD, F=0.5), r"Raising it to 8 .*?SPR of (\d+)%") == [round(100 * SPR)]


@BOTH_SIDES
def test_an_SPR_target_may_be_three_times_F_50(beyond):
    F = near(3 * per_age.reference_points(COD).F_50, beyond)
    result = by_age(COD, target=per_age.spawning_potential_ratio(COD, F=F), limit=0.01)
    assert ("may allow too much" in cautions(result)) == beyond


@BOTH_SIDES
def test_an_SPR_target_may_be_an_E_of_80_percent(beyond):
    fit = length_fit.fit(SAMPLE, Linf=40, MK=1.6)
    fishery = {"E": near(0.8, beyond), "SL50": fit.SL50, "SL95": fit.SL95}
    SPR = length_fit.spawning_potential_ratio(Linf=40, MK=1.6, **fishery, **MATURITY)
    levels = {"target": SPR, "limit": 0.001, "draws": 1}
    assert ("may allow too much" in cautions(by_fit(SAMPLE, **MATURITY, **levels))) == beyond
    assert "may allow too much" not in cautions(by_fit(SAMPLE, **levels | {"target": 0.01}))


@BOTH_SIDES
def test_an_SPR_target_that_leaves_half_of_the_biomass_gets_no_caution_at_any_E(beyond):
    stock = {"Linf": 40, "MK": 3, "SL50": 44, "SL95": 52}  # only the largest fish are retained
    classes = LengthSample(length=np.arange(1, 53, 2), count=np.full(26, 80))
    sample = replace(classes, count=length_fit.expected_counts(classes, E=0.8, **stock))
    given = {"MK": 3, "draws": 1, **MATURITY}
    points = by_fit(sample, **given).points
    assert points["E_50"] > 0.82
    fitted = stock | {"SL50": points["SL50"], "SL95": points["SL95"]}
    E = near(points["E_50"], beyond, 0.005)
    SPR = length_fit.spawning_potential_ratio(E=E, **fitted, **MATURITY)
    assert ("may allow too much" in cautions(by_fit(sample, **given, target=SPR))) == beyond


def cut_short(last_weight, outliving, last_selection):
    M = -np.log(outliving) / 3
    weight, selection = [1, 1, last_weight], [1, 1, last_selection]
    return AgeTable(age=[1, 2, 3], selection=selection, weight=weight, M=M, maturity=[0, 1, 1])


@BOTH_SIDES
def test_five_percent_of_the_recruits_may_live_beyond_a_table(beyond):
    result = by_age(cut_short(0.001, near(0.05, beyond), 1))
    assert ("plus_group=True" in cautions(result)) == beyond
    assert "older ages" not in result.finding


@BOTH_SIDES
@pytest.mark.parametrize(
    ("F", "weight", "ratio", "words"),
    [
        (2, 0.3, 0.95, "plus_group=True"),
        (0, 1, 0.95, "plus_group=True"),
        (0, 100, 0.8, "lacks the older ages"),
    ],
)
def test_how_far_a_plus_group_may_lower_what_is_left_or_the_target(F, weight, ratio, words, beyond):
    def table(x):  # the higher x, the more the older fish matter
        return cut_short(weight, 0.04 * x, 3)

    def measure(table):
        if F:
            return per_age.spawning_potential_ratio(table, F=F)
        return per_age.F_at_SPR(table, SPR=0.4)

    def gap(x):
        return measure(replace(table(x), plus_group=True)) / measure(table(x)) - ratio

    x = brentq(gap, 0.025, 1.2)
    # A low target moves less than today's share does, so it cannot be what brings the caution.
    levels = {"target": 0.2, "limit": 0.1} if F else {}
    assert (words in repr(by_age(table(near(x, beyond)), F=F, **levels))) == beyond


@pytest.mark.parametrize("route", [by_fit, by_mean])
def test_the_draws_have_the_stated_spreads_and_follow_the_seed(route):
    draws = route(SAMPLE, MK_sd=0.1, Linf_sd=0.02, draws=80).draws
    for name, given, sd in [("MK", 1.6, 0.1), ("Linf", 40, 0.02)]:
        logs = np.log(draws[name] / given)
        assert (logs.size, logs.mean(), logs.std()) == approx((80, 0, sd), abs=0.3 * sd)
    first, same, other = (route(SAMPLE, draws=2, **x).left for x in ({}, {"seed": 1}, {"seed": 2}))
    assert first.tolist() == same.tolist() != other.tolist()


def test_a_fit_draws_no_Linf_that_the_stock_cannot_have():
    wild = {"Linf_sd": 1, "draws": 15}
    for least, more in [(SAMPLE.mean, {}), (24, MATURITY)]:
        Linf = by_fit(SAMPLE, **wild, **more).draws["Linf"]
        assert (Linf.min(), Linf.max()) == approx((least, 64), rel=0.002)


def test_the_points_and_the_curve_of_a_fit_are_those_of_its_model():
    result = by_fit(SAMPLE, **MATURITY, CV=0.05, draws=2)
    points, curve = result.points, result.curve
    fit = length_fit.fit(SAMPLE, Linf=40, MK=1.6, CV=0.05)
    stock = {"Linf": 40, "MK": 1.6, "CV": 0.05, "SL50": fit.SL50, "SL95": fit.SL95}
    assert list(points) == ["E", "SPR", "E_40%", "E_50", "SL50", "SL95"]
    assert length_fit.biomass_per_recruit(E=points["E_50"], **stock) == approx(0.5)
    assert curve["E"] == approx(np.arange(51) / 50)
    assert curve["relative_yield"] == approx(length_fit.yield_per_recruit(E=curve["E"], **stock))
    SPR = length_fit.spawning_potential_ratio(E=[fit.E, *curve["E"]], **stock, **MATURITY)
    assert [points["SPR"], *curve["SPR"]] == approx(SPR)
    assert "SPR" not in by_fit(SAMPLE, draws=1).curve


def test_the_band_of_the_yield_curve_holds_the_middle_90_percent_of_the_draws():
    result = by_mean(SAMPLE, draws=300)  # more than are worked on at a time
    E, c, MK = np.arange(101) / 100, 14 / result.draws["Linf"], result.draws["MK"]
    yields = relative.yield_per_recruit(E=E[:, None], c=c, MK=MK)
    band = np.quantile(100 * yields / yields.max(axis=0), [0.05, 0.95], axis=1)
    assert np.array([result.curve["percent_5th"], result.curve["percent_95th"]]) == approx(band)
    assert result.left[1:] == approx(relative.biomass_per_recruit(E=result.draws["E"], c=c, MK=MK))


def test_the_mean_length_page_draws_its_model_and_counts_only_the_fish_above_L_prime():
    sample = declining(4)
    result, ax = by_mean(sample, Lc=18, **SURE), Figure().add_subplot()
    assert result.points["E"] == approx(1 - 1.6 / 4, abs=0.01)
    result.draw_data(ax)
    assert ax.lines[0].get_ydata() == approx(sample.count, abs=1.5)
    above = SAMPLE.count[SAMPLE.length > 18].sum() / 1000
    assert said(by_mean(SAMPLE, measured=200, **SURE), r"few fish: (\d+)") == [round(200 * above)]


def test_a_knife_edge_loses_at_first_the_weight_of_the_fish_that_it_spares():
    fish = Sea(0.7, SL95=14.01, CV=0).catch(np.random.default_rng(1), 5000)
    sample = LengthSample(
        length=np.arange(15, 41, 2), count=np.histogram(fish, range(14, 41, 2))[0]
    )
    best, loss, _ = said(by_mean(sample, **SURE), BEST)
    assert loss == approx(100 * (fish[fish < best] ** 3).sum() / (fish**3).sum(), abs=2)


@BOTH_SIDES
def test_the_best_estimate_alone_decides_whether_a_later_capture_is_proposed(beyond):
    sample = declining(2.4)
    E = by_mean(sample, **SURE).points["E"]
    Lc = near(40 * relative.best_c(E=E, MK=1.6), beyond)
    for seed in range(4):
        result = by_mean(sample, Lc=Lc, draws=3, seed=seed)
        assert ("raising it would not add" in result.advice[2]) == beyond


def test_a_gradual_maturity_counts_a_share_of_each_class_as_immature():
    sample = LengthSample(length=[19, 22, 25], count=[600, 300, 100])  # 5%, 50% and 95% mature
    result = by_mean(sample, Lm50=22, Lm95=25, **SURE)
    assert said(result, r"Maturity: (\d+)%") == approx([(570 + 150 + 5) / 10], abs=0.51)


def test_rough_counts_widen_the_range_of_a_mean_length():
    smooth = declining(4)
    rough = replace(smooth, count=np.round(smooth.count * np.resize([1.3, 0.7], 22)))
    usual, wide = (by_mean(x, Lc=18, **SURE | {"draws": 50}) for x in (smooth, rough))
    chi2 = ((rough.count - smooth.count) ** 2 / smooth.count.clip(1)).sum()
    assert wide.draws["E"].std() / usual.draws["E"].std() == approx(np.sqrt(chi2 / 14), rel=0.15)
    assert said(wide, r"puts (\d+)% of the fish") == approx([15], abs=1)
    assert "poor" not in repr(usual)


@BOTH_SIDES
@pytest.mark.parametrize("measured", [10_000, 50])
def test_a_second_method_must_differ_by_five_points_and_by_more_than_chance(
    monkeypatch, measured, beyond
):
    sample, given = declining(4), {"Lc": 18, "measured": measured, **SURE}
    sample = replace(sample, count=sample.count + 1e-3)
    sd = np.sqrt(np.cov(sample.length, aweights=sample.count, ddof=0) / measured)
    means = sample.mean + np.array([0, sd])
    E, lower = 1 - 1.6 * (means - 18) / (40 - means)
    other = E - near(max(0.05, 1.5 * (E - lower)), beyond)
    monkeypatch.setattr(assess.lengths, "_E_of_fit", lambda *_: other)
    assert ("second method disagrees" in by_mean(sample, **given).finding) == beyond


@pytest.mark.parametrize(
    ("length", "fish", "serious"), [(41, 50, False), (41, 55, True), (59, 1, False), (61, 1, True)]
)
def test_fish_longer_than_Linf_qualify_a_mean_length_if_many_or_very_long(length, fish, serious):
    usual = declining(4)
    sample = LengthSample(length=[*usual.length, length - 0.5], count=[*usual.count, fish])
    result = by_mean(sample, Lc=18, **SURE)
    assert said(result, r"up to ([\d.]+) cm") == [length - 0.5]
    assert ("longer than L∞ allows" in result.finding) == serious


def test_a_selection_table_must_retain_80_percent_above_L_prime():
    def with_gear(P):
        return by_mean(SAMPLE, gear=ogive.Classes(edges=[0.35, 0.5, 1], P=[P, 1]), **SURE)

    assert with_gear(0.8).points["E"] == by_mean(SAMPLE, **SURE).points["E"]
    with pytest.raises(ValueError, match="retains only 0.79 of the fish of 18.5 cm"):
        with_gear(0.79)
    with pytest.raises(ValueError, match="gear must be of type Classes"):
        by_mean(SAMPLE, gear=ogive.Logistic(c50=0.3, c75=0.4))
    with pytest.raises(ValueError, match="sample must be of type LengthSample"):
        by_mean(COD)


@pytest.mark.parametrize(("P", "Lc"), [(0.44, 14), (0.45, 8)])
def test_a_selection_table_begins_at_half_of_its_height(P, Lc):
    gear = ogive.Classes(edges=[0.2, 0.35, 1], P=[P, 0.9])
    assert said(by_mean(SAMPLE, gear=gear, Lc=11, **SURE), r"today it is (\d+)") == [Lc]


def test_single_fish_above_L_prime_may_all_share_a_class_with_shorter_ones():
    sample = LengthSample(length=[*np.arange(1000, 2000) / 100, 30], count=[*np.ones(1000), 0])
    classes = sample.grouped()
    result = by_mean(sample, L_prime=classes.lower[classes.count > 0][-1] + 0.02, Lc=10, **SURE)
    assert result.points["E"] > 0.95
    assert "fit is poor" not in cautions(result)


def test_two_classes_are_enough_for_a_mean_length_and_Lc_may_be_zero():
    sample = LengthSample(length=[19, 21], count=[60, 40])
    assert by_mean(sample, Lc=0, **SURE).points["E"] == approx(1 - 1.6 * 1.8 / 20.2)


@pytest.mark.parametrize(("SL95", "cautioned"), [(29, False), (32, True)])
def test_five_percent_of_the_fish_must_be_fully_retained(SL95, cautioned):
    sample = expected(E=0.6, SL50=21, SL95=SL95)
    full = sample.count[sample.length > SL95].sum() / 2000
    assert (full < 0.05) == cautioned
    assert ("hard to separate" in cautions(by_fit(sample, draws=1))) == cautioned


@pytest.mark.parametrize(
    ("unfished", "poor", "cautioned", "serious", "rivals"),
    [(4, 0, 0, 0, 0), (5, 0, 1, 0, 0), (75, 0, 1, 0, 0), (76, 0, 1, 1, 0)]
    + [(0, 0.2, 1, 1, 0), (0, 0.21, 1, 1, 1)],
)
def test_unfished_draws_and_a_poor_fit_weigh_more_as_they_grow(
    unfished, poor, cautioned, serious, rivals
):
    doubts, E = Doubts(), np.append(0.5, 0.01 * (np.arange(100) >= unfished))
    samples._check_sample(E, poor, 1000, doubts)
    found = len(doubts.cautions) - 1, len(doubts.serious), len(doubts.rivals)
    assert found == (cautioned, serious, rivals)


def test_the_finding_gives_each_reason_once_and_two_at_most():
    sample = replace(SAMPLE, source="a.csv\nCaution: one.\n\n Caution: two.\nA note.")
    result = by_fit(sample, Lm50=5, Lm95=6, measured=50, draws=1)
    assert result.finding.endswith("maturity look wrong, and few fish were measured.")
    result = by_fit(sample, CV=0, draws=1)
    assert result.finding.endswith("with caution, because the file may have been misread.")
    assert (result.inputs[-1], result.notes) == ("Source: a.csv", ["A note."])
    assert result.cautions[-2:] == ["one.", "two."]


def test_raised_counts_need_no_caution_if_the_number_measured_is_given():
    raised = replace(SAMPLE, count=SAMPLE.count * 77.7)
    assert "look raised" not in cautions(by_mean(raised, measured=1000, **SURE))


def test_the_cuts_are_those_of_the_draws():
    def cuts(result):
        today, aim = (relative.F_over_M(result.draws[name]) for name in ("E", "E_50"))
        return np.round(100 * np.quantile((1 - aim / today).clip(0), [0.05, 0.95])).tolist()

    given = {"MK_sd": 0.1, "Linf_sd": 0.01, "draws": 40}
    heavy, light = by_mean(SAMPLE, **given), by_mean(SAMPLE, MK=2.2, **given)
    assert said(heavy, r"effort of \d+% \(range (\d+)% to (\d+)%") == cuts(heavy)
    assert said(light, r"the cut would be (\d+)%") == cuts(light)[1:]
    domed = by_mean(SAMPLE, gear_type=" Hook", **given)
    most = [round(np.quantile(domed.draws["E"], 0.95), 2), 0, cuts(domed)[1]]
    assert said(domed, r"at most ([\d.]+)\. .*? cut of (\d+)% to (\d+)%") == most
    least = round(100 * np.quantile(domed.left[1:], 0.05))
    assert domed.finding.startswith(f"Fishing leaves {least}% to 100% of")
    assert "retains large fish" in domed.advice[-1]


def test_an_upper_bound_opens_the_ranges_of_E_and_SPR_only():
    trawl, net = (by_fit(SAMPLE, **MATURITY, gear_type=x, draws=5) for x in ("seine", "gillnet"))
    assert net.range("E") == (0, trawl.range("E")[1])
    assert net.range("SPR") == (trawl.range("SPR")[0], 1)
    assert net.range("SL50") == trawl.range("SL50")


def test_draws_that_do_not_differ_name_no_input():
    assert "draws are almost equal" in by_age(COD).advice[-1]
    too_large = by_mean(SAMPLE, MK=4, MK_sd=0.1, Linf_sd=0, draws=400)
    assert 2 < np.count_nonzero(too_large.draws["E"]) < 20  # some fishing, but outside the range
    assert "draws are almost equal" in too_large.advice[-1]


@pytest.mark.parametrize(
    ("weight", "words"),
    [(0.4, "from 0.4 g to 0.8 g, and today's yield is 0.4 g"), (2e5, "to 400,000 g, and")],
)
def test_the_weights_of_a_shrimp_and_of_a_tuna_are_both_legible(weight, words):
    table = AgeTable(age=[1, 2], selection=[0, 1], weight=[weight, 2 * weight], M=0)
    assert words in by_age(table, F=np.log(2)).inputs[1]


def test_the_table_of_points_says_what_is_missing():
    text = dict.fromkeys(["inputs", "advice", "cautions", "assumptions"], [])
    points = {"F": 7.0, "F_50": 5.0, "F_01": 5.1, "F_max": np.nan, "SL50": 12.34}
    draws = {"F": np.r_[np.nan, np.full(100, 7)], "F_50": np.r_[np.nan, np.full(99, 5)]}
    result = assess.Assessment(name="", points=points, curve={}, draws=draws, reach=5, **text)
    assert [row[1:3] for row in result.rows()[1:]] == [
        ["7.00", "7.00 to 7.00"],
        ["5.00", "5.00 to 5.00, or none (1%)"],
        ["unrealistic", ""],
        ["does not exist", ""],
        ["12.3", ""],
    ]
    assert (result.finding, repr(result).split()[0]) == ("", "Assessment")
    with pytest.raises(AttributeError):
        result.status = "above target"


@pytest.mark.parametrize(
    ("route", "given", "words"),
    [
        (by_mean, {}, "Gear: trawl. Selection is a knife edge at Lc = 14 cm. With gradual"),
        (by_mean, {"gear": ogive.Classes(edges=[0.35, 1], P=[1])}, r"a table \(Lc = 14 cm\)\.$"),
        (by_fit, MATURITY, r"2 draws.* 0.3 in ln\(M/K\) and 0.05 .* 50% at 24 cm, 95% at 27 cm"),
        (by_fit, {}, r"CV = 0.1,.*in ln\(L∞\)\.$"),
    ],
)
def test_the_page_states_its_inputs(route, given, words):
    assert re.search(words, "\n".join(route(SAMPLE, draws=2, **given).inputs), re.S | re.M)
