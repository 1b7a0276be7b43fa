"""The page of advice says one thing, and the true thing, on samples that were not made for it."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tools import fish, simulate
from tools.fish import Sea
from ypr_teach import AgeTable, LengthSample, assess, read_age_matrices, read_lengths, stocks
from ypr_teach.assess import samples
from ypr_teach.models import length_fit, ogive, per_age

BEST = r"Raising it to ([\d.]+).*?landings by (\d+)%.*?landings would be (\d+)%"
MATURITY = {"Lm50": 24, "Lm95": 27}


def sample_from(sea, n=300, width=2, seed=1):
    return fish.sample_from(sea, n, width, np.random.default_rng(seed))


def by_fit(sample, **changes):
    given = {"Linf": 40, "MK": 1.6, "gear_type": "trawl", "draws": 60}
    return assess.from_length_fit(sample, **given | changes)


def by_mean(sample, **changes):
    given = {"Linf": 40, "MK": 1.6, "L_prime": 18, "Lc": 14, "gear_type": "trawl", "draws": 200}
    return assess.from_lengths(sample, **given | changes)


def said(result, pattern):
    found = re.search(pattern, " ".join(result.advice + result.cautions))
    return found and [float(x) for x in found.groups()]


def assert_consistent(result, mature=None):
    finding, text = result.finding, " ".join(result.advice + result.cautions)
    letter, goal = next(iter(result.points)), result.goal
    beyond = result.points[letter] > result.points[result.target]
    assert re.match(r"Fishing leaves (under |over )?\d+%", finding)
    assert not re.search(r"\b(nan|inf|None)\b|-\d|very likely|overfished|[{}]", text + repr(result))
    for value, low, high in re.findall(
        r"([\d.]+)(?:%| cm| years)? \(range ([\d.]+)%? to ([\d.]+)", text
    ):
        assert float(low) <= float(value) <= float(high), text
    assert text.count("landings would be") == text.count("If recruitment stays unchanged")
    assert ("past years" in finding) == (letter == "E")
    assert ("maturity is not known" in text) == (mature is None)
    assert ("are immature" in text) == (mature is not None and letter == "E")
    assert ("That is probably below" in finding) == (result.status == "below target")
    assert ("That is probably above" in finding) == (result.status == "above target")
    assert "too heavy" not in text or result.chance_below_limit >= 0.85
    if result.status == "below target":
        assert result.chance_below_target >= 0.85
    if result.status == "above target":
        assert result.chance_below_target <= 0.15
    if result.upper_bound:
        assert result.status in ("above target", "no verdict")
        assert not re.search("too heavy|needs a cut in effort|landings would be", text)
        assert result.range("E")[0] == 0
        return
    assert beyond == (result.left[0] < goal.target) == ("best estimate, a cut of" in text)
    assert ("recruitment may already be low" in text) == (result.left[0] < goal.limit)
    if sizes := said(result, r"today it is ([\d.]*\d).*?Raising it to ([\d.]+)"):
        lowest = said(result, r"Raising it to [\d.]+ \w+ \(range ([\d.]+)") or sizes[1:]
        assert lowest[0] >= max(sizes[0], 0.995 * (mature or 0))
        assert (said(result, r"the highest yield.*?landings would be (\d+)%") or [100])[0] >= 99


def random_lengths(seed):
    """A sea, a sample of it, and inputs that are wrong."""
    rng = np.random.default_rng(seed)
    SL50 = rng.uniform(6, 28)
    sea = Sea(
        E=rng.uniform(0.05, 0.85),
        MK=rng.uniform(0.6, 2.5),
        SL50=SL50,
        SL95=SL50 + rng.uniform(0.3, 8),
        dome=rng.choice([np.inf, np.inf, 10]),
        recruits_sd=rng.choice([0, 0.6]),
    )
    sample = fish.sample_from(sea, rng.choice([60, 300, 1500]), rng.choice([0.1, 1, 2, 4]), rng)
    given = {
        "Linf": 40 * rng.lognormal(0, 0.1),
        "MK": sea.MK * rng.lognormal(0, 0.4),
        "gear_type": rng.choice(["trawl", "seine", "trawl", "gillnet"]),
        "MK_sd": rng.choice([0, 0.1, 0.3, 0.9]),
        "Linf_sd": rng.choice([0, 0.05, 0.2]),
    }
    return sea, sample, given, rng.choice([None, 12, 24])


@pytest.mark.parametrize("seed", range(12))
def test_no_sentence_about_lengths_contradicts_another(seed):
    sea, sample, given, Lm50 = random_lengths(seed)
    maturity = {"Lm50": Lm50, "Lm95": 1.1 * Lm50} if Lm50 else {}
    assert_consistent(by_fit(sample, **given, **maturity, draws=30), Lm50)
    L_prime = min(sea.SL95, sample.mean)
    assert_consistent(by_mean(sample, **given, L_prime=L_prime, Lc=min(sea.SL50, L_prime - 2)))


@pytest.mark.parametrize("seed", range(6))
def test_no_sentence_about_ages_contradicts_another(seed):
    rng = np.random.default_rng(seed)
    step = rng.choice([1, 1, 1 / 12])
    years = np.arange(rng.integers(2), rng.integers(4, 25))
    a50, mature = rng.uniform(0.5, 6), rng.choice([None, 1, 3])
    table = AgeTable(
        age=step * years,
        selection=np.exp(-rng.choice([0, 0.3]) * years) / (1 + np.exp(2 * (a50 - years))),
        weight=1000 * (1 - np.exp(-0.3 * years)) ** 3,
        M=rng.uniform(0.05, 0.8) / step,
        maturity=None if mature is None else 1.0 * (years >= mature),
        plus_group=bool(rng.integers(2)),
    )
    result = assess.from_ages(table, F=rng.choice([0, 0.1, 0.3, 1, 3]) / step)
    assert_consistent(result, mature and mature * step)


def test_the_cut_and_the_best_size_do_what_the_page_says_to_simulated_fish():
    sea = Sea(0.65, Lm50=18, Lm95=21)
    result = by_fit(sample_from(sea, 20_000, 1), Lm50=18, Lm95=21)
    cut, kept = said(result, r"a cut of (\d+)% would reach.*?landings would be (\d+)%")
    best, loss, gain = said(result, BEST)

    def landed(sea):
        Linf, age, caught = sea.lives(np.random.default_rng(0), 300_000)
        return (Linf * (1 - np.exp(-age)))[caught]

    FM, today = 0.65 / 0.35 * (1 - cut / 100), landed(sea)
    less, later = replace(sea, E=FM / (1 + FM)), replace(sea, SL50=best, SL95=best + 4)
    assert less.SPR(300_000) == approx(0.4, abs=0.02)
    for other, percent in ((less, kept), (later, gain)):
        assert (landed(other) ** 3).sum() / (today**3).sum() == approx(percent / 100, abs=0.02)
    still_held = np.average(later.held(today) / sea.held(today), weights=today**3)
    assert 1 - still_held == approx(loss / 100, abs=0.02)


@pytest.mark.parametrize("route", [by_fit, by_mean])
@pytest.mark.parametrize(
    ("fish", "spreads", "named"),
    [
        (3000, (0.3, 0.01), "M/K"),
        (3000, (0.02, 0.1), "L∞"),
        (100, (0.02, 0.005), "more fish"),
    ],
)
def test_the_page_names_what_the_range_owes_most_to(route, fish, spreads, named):
    result = route(sample_from(Sea(0.55), fish), MK_sd=spreads[0], Linf_sd=spreads[1], draws=30)
    assert result.advice[-1].startswith(f"What to measure next: {named},")


@pytest.mark.parametrize("route", [by_fit, by_mean])
@pytest.mark.parametrize("gear_type", ["gillnet", "hook", "trap", "mixed"])
def test_a_dome_gets_an_upper_bound_and_no_verdict(route, gear_type):
    result = route(sample_from(Sea(0.2, dome=7)), gear_type=gear_type, draws=10)
    assert result.points["E"] > 0.5
    assert result.status == "no verdict"
    assert_consistent(result)


def test_the_gear_type_is_asked_for():
    result = by_mean(sample_from(Sea(0.65)), gear_type=None)
    assert "gear_type was not given" in result.cautions[0]
    assert "Unless the gear misses large fish" in result.finding
    with pytest.raises(ValueError, match='gear_type must be one of "trawl"'):
        by_mean(sample_from(Sea(0.65)), gear_type="net")


def test_a_sample_like_an_unfished_one_is_above_the_target_even_from_a_gillnet():
    sample = sample_from(Sea(0.05, 1, 26, 30))
    for result in (by_fit(sample, MK=1), by_mean(sample, MK=1, L_prime=30, Lc=26)):
        assert result.status == "above target"
        assert "does not show that more fishing is safe" in result.finding
    assert by_fit(sample, MK=1, gear_type="gillnet").status == "above target"
    assert "too large for the L∞ and M/K" in by_mean(sample_from(Sea(0.5)), MK=9).finding
    assert "too large for the L∞ and M/K" in by_fit(sample, Linf=35, MK=3, draws=20).finding


@pytest.mark.parametrize("route", [by_fit, by_mean])
def test_ranges_include_sampling_error_even_for_raised_counts(route):
    def spread(sample, **more):
        return route(sample, MK_sd=0, Linf_sd=0, draws=80, **more).draws["E"].std()

    sea = Sea(0.6, CV=0.1 if route is by_fit else 0)
    if route is by_fit:
        found = [length_fit.fit(sample_from(sea, seed=i), Linf=40, MK=1.6).E for i in range(60)]
    else:
        means = np.array([sample_from(sea, seed=i).above(18).mean for i in range(60)])
        found = 1 - 1.6 * (means - 18) / (40 - means)
    sample = sample_from(sea)
    usual = spread(sample)
    assert usual == approx(np.std(found), rel=0.3)
    raised = replace(sample, count=sample.count * 8765.4)
    assert spread(raised, measured=300) == approx(usual, rel=0.15)
    assert spread(raised) == approx(usual, rel=0.5)
    assert "look raised" in route(raised, draws=2).cautions[0]


def test_cautions_name_each_fault_and_only_then():
    def cautions(route, sample, **more):
        return " ".join(route(sample, MK_sd=0.1, draws=5, **more).cautions[:-1])

    good = sample_from(Sea(0.65, CV=0), 2000, 1)
    lumped = LengthSample(length=good.length[:25], count=[*good.count[:24], good.count[24:].sum()])
    assert cautions(by_mean, good) == cautions(by_fit, good, CV=0) == ""
    for route in (by_fit, by_mean):
        assert "include all longer fish" in cautions(route, lumped)
        assert "few fish" in cautions(route, sample_from(Sea(0.65), 80))
    assert "classes are wide" in cautions(by_mean, sample_from(Sea(0.65), 500, 5))
    assert "fit is poor" in cautions(by_fit, stocks.goatfish_lengths, Linf=23.1)
    wide_ogive = sample_from(Sea(0.7, 1.8, 20, 30.7), 2000)
    assert "whole sample (lesson 09) gives" in cautions(by_mean, wide_ogive, MK=1.8)


@pytest.mark.parametrize("route", [by_fit, by_mean])
@pytest.mark.parametrize("sea", [Sea(0.1, 0.7), Sea(0.65)])
def test_a_file_with_no_unit_in_inches_or_mm_gets_no_plain_verdict(route, sea):
    cm = sample_from(sea, 1000, 1)

    def advice(factor, Linf=40):
        sample = read_lengths(pd.DataFrame({"length": factor * cm.length, "count": cm.count}))
        assert "Caution" not in sample.source
        lengths = {"L_prime": 18 * factor, "Lc": 14 * factor} if route is by_mean else {}
        return route(sample, Linf=Linf, draws=5, **lengths)

    assert "unit" not in advice(1).finding
    inches = advice(1 / 2.54)  # the first sea's classes then begin a rounding error above 0
    assert re.search("a unit may be wrong", inches.finding)
    assert 'units={"length": "inches"}' in inches.cautions[0]
    with pytest.raises(ValueError, match="one in mm"):
        advice(2, Linf=8)  # a fish of a fifth the size, measured in mm


def test_an_Lc_that_the_data_belie_is_not_believed():
    sea, edges = Sea(0.65, CV=0), np.linspace(0, 40, 41)
    sample = sample_from(sea, 2000, 1)
    gear = ogive.Classes(edges=edges / 40, P=sea.held(edges[1:] - 0.5))
    right, wrong = (by_mean(sample, Lc=Lc, gear=gear, draws=5) for Lc in (14, 8))
    assert len(right.cautions) == 1
    assert "Lc and the selection table disagree" in wrong.finding
    assert wrong.advice[1:] == right.advice[1:]
    assert "almost no fish in the sample is near" in by_mean(sample, Lc=5.5, draws=5).cautions[0]


@pytest.mark.parametrize(("Lm50", "Lm95"), [(2.4, 2.7), (24 / 2.54, 27 / 2.54), (24, 270)])
def test_a_slip_in_the_lengths_at_maturity_qualifies_the_finding(Lm50, Lm95):
    sample = sample_from(Sea(0.65), 1000, 1)
    assert "maturity" not in by_fit(sample, Lm50=24, Lm95=27, draws=5).finding
    assert "maturity look wrong" in by_fit(sample, Lm50=Lm50, Lm95=Lm95, draws=5).finding


def test_F_at_age_multiplied_by_a_mean_F_gets_a_caution():
    F, weight = pd.DataFrame({"1": [0.3], "2+": [1.0]}), pd.DataFrame({"1": [300], "2+": [900]})
    read = read_age_matrices(F=F, weight=weight, M=0.2)
    typed = AgeTable(age=[1, 2], selection=[0.1, 0.4], weight=[300, 900], M=0.2, plus_group=True)
    assert "F may be counted twice" in assess.from_ages(read, F=0.4).finding
    assert "looks like F at age" in assess.from_ages(typed, F=0.4).cautions[0]
    assert "twice" not in assess.from_ages(read, F=1).finding


def test_a_table_cut_short_gets_the_plus_group_beside_it():
    cod = stocks.simulated_cod
    columns = {name: getattr(cod, name)[:10] for name in ("age", "selection", "weight", "maturity")}
    short, plus = AgeTable(M=0.2, **columns), AgeTable(M=0.2, plus_group=True, **columns)
    result = assess.from_ages(short, F=0.3)
    assert result.status == "unclear"
    SPR = [round(100 * per_age.spawning_potential_ratio(table, F=0.3)) for table in (plus, short)]
    assert said(result, r"leaves (\d+)% in place of (\d+)%") == SPR
    assert f"beyond the table's last age, the share is {SPR[0]}%" in result.finding
    assert f"the target is F = {per_age.F_at_SPR(plus, SPR=0.4):.2f}" in result.cautions[0]
    assert not assess.from_ages(plus, F=0.3).cautions


def test_the_best_age_is_the_best_of_all_that_could_be_tried():
    cod = replace(stocks.simulated_cod, plus_group=True)
    tried = [replace(cod, selection=cod.selection * (cod.age >= age)) for age in cod.age]
    yields = np.array([per_age.yield_per_recruit(table, F=0.6) for table in tried])
    found = said(assess.from_ages(cod, F=0.6), r"Raising it to (\d+) .*?landings would be (\d+)%")
    assert found == [cod.age[yields.argmax()], round(100 * yields.max() / yields[0])]


@pytest.mark.parametrize(
    ("change", "message"),
    [({"Lm50": 24, "Lm95": 24}, "Lm95 must be above"), ({"Lm50": 24}, "both Lm50 and Lm95")],
)
def test_maturity_that_makes_no_sense_is_refused(change, message):
    with pytest.raises(ValueError, match=message):
        by_fit(sample_from(Sea(0.5)), **change)


def test_a_bar_appears_only_after_a_second(monkeypatch, capsys):
    now = [0.0]
    monkeypatch.setattr("tqdm.std.time", lambda: now[0])
    for seconds, shown in ((0.2, False), (0.6, True)):
        for _ in samples.with_progress(range(4)):
            now[0] += seconds
        assert ("Working out the ranges" in "".join(capsys.readouterr())) == shown


def test_the_simulation_gives_a_row_of_its_table():
    row, _ = simulate.measure("trawl", samples=4, draws=10)
    cells = row.strip("| ").split(" | ")
    assert len(cells) == simulate.HEADER.count("|") - 1
    assert [float(x) for x in cells[1:3]] == approx([0.65, 0.059], abs=0.001)
    assert abs(float(cells[3])) < 0.1


def test_the_simulation_tests_the_ranges_that_the_page_gives():
    sample = sample_from(Sea(0.5))
    E, SPR = simulate.fitted_cases(sample, Sea(0.5), 40, 1.6, 80, 3)
    result = by_fit(sample, **MATURITY, draws=80, seed=3)
    assert (E[1:], SPR[1:]) == (approx(result.draws["E"]), approx(result.draws["SPR"]))


def test_a_wider_mesh_stretches_a_selection_table_as_it_does_for_simulated_fish():
    sea, edges = Sea(0.7, 1.2, 12, 20, CV=0), np.linspace(0, 40, 81)
    gear = ogive.Classes(edges=edges / 40, P=sea.held(edges[1:] - 0.25))
    result = by_mean(sample_from(sea, 20_000, 1), MK=1.2, L_prime=22, Lc=12, gear=gear, draws=2)
    best, loss, gain = said(result, BEST)
    later, landed = replace(sea, SL50=best, SL95=20 * best / 12), []
    for each in (sea, later):
        _, age, caught = each.lives(np.random.default_rng(0), 200_000)
        landed.append(40 * (1 - np.exp(-age[caught])))
    today, then = landed
    assert (then**3).sum() / (today**3).sum() == approx(gain / 100, rel=0.04)
    held = np.average(later.held(today) / sea.held(today), weights=today**3)
    assert 1 - held == approx(loss / 100, abs=0.03)


def test_awkward_but_ordinary_inputs():
    few = sample_from(Sea(0.6), 60)
    for factor in (7.3, 37.3):
        assert replace(few, count=(few.count * factor).round()).measured == approx(60, rel=0.06)
    assert by_mean(few, L_prime=19, Lc=19).points["E"] > 0
    cod = replace(stocks.simulated_cod, plus_group=True)
    late = assess.from_ages(replace(cod, maturity=1.0 * (cod.age > 1), M=1.5), F=0.3)
    assert not any(float(x) > 6 for x in re.findall(r"\d+\.\d+", repr(late)))
    young = assess.from_ages(replace(cod, selection=0.6 * (cod.age < 3)), F=1)
    assert said(young, BEST)[1:] == [100, 0]
    assert "fishing mortality of 0.60 a year" in " ".join(young.inputs)


def test_the_first_loss_under_a_gradual_ogive_is_what_the_new_gear_lets_go():
    sea = Sea(0.75, 1.2, 14, 26)
    sample = sample_from(sea, 5000, 1)
    result = by_fit(sample, MK=1.2, draws=2)
    best, loss, _ = said(result, BEST)
    SL50, SL95 = result.points["SL50"], result.points["SL95"]
    today, later = (replace(sea, SL50=x, SL95=x + SL95 - SL50) for x in (SL50, best))
    kept = later.held(sample.length) / today.held(sample.length)
    expected = 1 - np.average(kept, weights=sample.count * sample.length**3)
    assert loss == approx(100 * expected, abs=0.8)
