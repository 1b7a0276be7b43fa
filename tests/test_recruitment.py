"""Steady states and projections, against a stock that is kept as a list of year-classes."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ypr_teach import AgeTable, stocks
from ypr_teach.models import per_age, recruitment, transition

COD = stocks.icelandic_cod
SIMULATED = replace(stocks.simulated_cod, plus_group=True)
SEEDS = range(24)


def random_table(seed):
    """First age 0 to 3, M by age, and by turns a dome, stock weights and a plus group."""
    rng = np.random.default_rng(seed)
    age = seed % 4 + np.arange(rng.integers(3, 13))
    x = np.linspace(0, 1, age.size)
    weight = rng.uniform(10, 5000) * (1 - np.exp(-rng.uniform(1, 4) * (x + 0.2))) ** 3
    selection = 1 / (1 + np.exp(-12 * (x - rng.uniform(0, 0.6))))
    return AgeTable(
        age=age,
        selection=selection * np.exp(-3 * x**2) if seed % 3 == 0 else selection,
        weight=weight,
        stock_weight=weight * rng.uniform(0.6, 1, age.size) if seed % 5 < 2 else None,
        M=rng.uniform(0.15, 0.5) + 0.5 * np.exp(-5 * x),
        maturity=(age > 0) / (1 + np.exp(-12 * (x - rng.uniform(0.1, 0.6)))),
        plus_group=seed % 7 < 4,
    )


def followed(table, h, fishing, luck=None):
    """Landings and spawners from an unfished start, for a list of each year's F at age.

    Each year-class is followed for 150 years, with R = S / (alpha + beta S) and no steepness form.
    """
    first, last = int(table.age[0]), table.age.size - 1
    rows = np.minimum(np.arange(150 if table.plus_group else last + 1), last)
    in_the_sea = table.weight if table.stock_weight is None else table.stock_weight
    eggs, M = (table.maturity * in_the_sea)[rows], table.M[rows]
    N = np.append(1, np.cumprod(np.exp(-M))[:-1])
    S0 = N @ eggs
    alpha, beta = np.linalg.solve([[1, S0], [h, 0.2 * h * S0]], [S0, 0.2 * S0])
    spawners, landings = {}, []
    for year, F in enumerate(fishing):
        S = spawners.get(year - first, S0) if first else N[1:] @ eggs[1:]
        N[0] = S / (alpha + beta * S) * (1 if luck is None else luck[year])
        spawners[year] = N @ eggs
        deaths = N * (1 - np.exp(-F[rows] - M))
        landings.append(deaths * F[rows] / (F[rows] + M) @ table.weight[rows])
        N = np.roll(N - deaths, 1)
    return np.array(landings), np.array(list(spawners.values()))


@pytest.mark.parametrize(
    ("h", "F_MSY", "MSY", "F_crash"),
    [
        (0.5, 0.10137, 1379.49, 0.28892),
        (0.7, 0.16321, 1881.54, 0.62705),
        (0.9, 0.24211, 2285.81, 1.65237),
    ],
)
def test_reference_points_found_by_a_yearly_loop(h, F_MSY, MSY, F_crash):
    points = recruitment.reference_points(SIMULATED, h=h)
    assert (points.F_MSY, points.MSY, points.F_crash) == approx((F_MSY, MSY, F_crash), rel=5e-5)


def test_halving_F_for_the_icelandic_cod():
    halved = transition.project(COD, F_before=1, F_after=0.5, years=40)
    first = [1512.55, 875.75, 1106.69, 1288.6, 1413.95, 1492.21, 1535.64, 1555.96, 1562.72]
    assert halved.landings[:11] == approx([*first, 1563.71, 1563.71], abs=0.005)
    assert halved.year[np.cumsum(halved.landings - halved.landings[0]) > 0][0] == 33
    assert np.isnan(halved.spawners).all()
    assert "no maturity" in repr(halved)


def test_rebuilding_the_simulated_cod():
    path = transition.project(SIMULATED, F_before=0.5, F_after=0.15, years=10, h=0.7)
    landings = [630.05, 214.33, 269.84, 325.61, 377.91, 424.87, 467.61, 510.5, 558.46, 613.28]
    spawners = [1468.09, 1468.09, 1897.68, 2338.75, 2754.16, 3121.86, 3436.92, 3726.05, 4056.94]
    assert path.landings == approx([*landings, 673.73], abs=0.005)
    assert path.spawners == approx([*spawners, 4456.57, 4911.18], abs=0.005)
    assert path.note == ""


@pytest.mark.parametrize("seed", SEEDS)
def test_changing_effort_gear_and_year_classes(seed):
    table, rng = random_table(seed), np.random.default_rng(seed)
    h, F, luck = rng.uniform(0.3, 1), rng.uniform(0, 1, 25), rng.lognormal(0, 0.5, 25)
    gear = rng.uniform(0, 1, (25, table.age.size))
    path = transition.project(
        table, F_before=0, F_after=F, years=25, h=h, selection_after=gear, year_classes=luck
    )
    landings, spawners = followed(table, h, F[:, None] * gear, luck)
    assert path.landings[1:] == approx(landings, rel=1e-7)
    assert path.spawners[1:] == approx(spawners, rel=1e-7)
    assert F * path.biomass[1:] == approx(landings, rel=1e-7)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_long_projection_ends_at_the_steady_state(seed):
    table, h = random_table(seed), np.random.default_rng(seed).uniform(0.5, 1)
    before, after = per_age.F_at_SPR(table, SPR=[0.5, 0.7])
    path = transition.project(table, F_before=before, F_after=after, years=400, h=h)
    R = recruitment.relative_recruits(SPR=0.7, h=h)
    assert path.landings[-1] == approx(R * per_age.yield_per_recruit(table, F=after), rel=1e-6)
    assert path.spawners[-1] == approx(R * per_age.spawning_biomass_per_recruit(table, F=after))
    still = transition.project(table, F_before=before, F_after=before, years=15, h=h)
    assert still.landings == approx(recruitment.steady_yield(table, F=before, h=h), rel=1e-12)


@pytest.mark.parametrize("table", [COD, replace(COD, M=0.4), *map(random_table, SEEDS)])
def test_h_of_1_gives_back_lesson_05(table):
    points, F_max = recruitment.reference_points(table, h=1), per_age.reference_points(table).F_max
    assert points.F_MSY == approx(F_max, rel=1e-6, nan_ok=True)
    assert math.isnan(points.MSY) == math.isnan(F_max)
    assert math.isnan(points.F_crash)
    path = transition.project(table, F_before=1, F_after=0.3, years=150)
    assert path.landings[[0, -1]] == approx(per_age.yield_per_recruit(table, F=[1, 0.3]))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_points_agree_with_a_fine_grid(seed):
    table, h = random_table(seed), np.array([0.2001, 0.4, 0.8, 0.999])
    points, F = recruitment.reference_points(table, h=h), np.geomspace(1e-6, 1e4, 8000)
    for i, curve in enumerate(recruitment.steady_yield(table, F=F, h=h[:, None])):
        peaks, empty = F[:-1][np.diff(curve) < -1e-11 * curve[1:]], F[curve == 0]
        assert points.F_MSY[i] == approx(min(peaks, default=np.nan), rel=0.005, nan_ok=True)
        assert points.F_crash[i] == approx(min(empty, default=np.nan), rel=0.005, nan_ok=True)
        assert points.note or not curve.max() > 1.0001 * points.MSY[i]


def test_a_peak_that_is_later_passed_gets_a_note():
    table = AgeTable(
        age=[1, 2, 3], selection=[0.01, 0, 1], weight=[900, 1, 1000], M=0.3, maturity=[1, 1, 1]
    )
    humped = replace(table, selection=[0.002, 0.2, 1])
    assert "first peak" in repr(recruitment.reference_points(humped, h=0.95))
    assert recruitment.reference_points(SIMULATED, h=0.95).note == ""


def test_beyond_F_crash_there_is_nothing_and_it_says_so():
    assert recruitment.steady_yield(SIMULATED, F=[0.29, 5, 1e6], h=0.5).tolist() == [0, 0, 0]
    gone = transition.project(SIMULATED, F_before=0.3, F_after=0, years=20, h=0.5)
    assert not gone.landings.any() and not gone.spawners.any()
    assert "F_before is beyond F_crash" in repr(gone)
    going = transition.project(SIMULATED, F_before=0.1, F_after=0.6, years=400, h=0.5)
    assert going.spawners[-1] < 1e-6 * going.spawners[0]
    assert "beyond F_crash" in repr(going)


@pytest.mark.parametrize("gear", [transition.wider_mesh(SIMULATED, delay=4), np.zeros(14)])
def test_the_note_on_F_crash_allows_for_the_new_gear(gear):
    path = transition.project(
        SIMULATED, F_before=0.1, F_after=0.3, years=5, h=0.5, selection_after=gear
    )
    assert path.note == ""


def test_fish_that_spawn_before_they_are_caught_cannot_be_crashed():
    spared = replace(SIMULATED, selection=1.0 * (SIMULATED.age >= 11))
    points = recruitment.reference_points(spared, h=0.9)
    assert math.isnan(points.F_crash) and math.isnan(points.F_MSY) and math.isnan(points.MSY)
    assert "spawn before the gear" in repr(points) and "no peak" in repr(points)


def test_the_ends_of_the_curve():
    assert recruitment.recruits_from(spawners=[0, 0.2, 1], h=0.6) == approx([0, 0.6, 1])
    assert recruitment.relative_recruits(SPR=[0, 1], h=[[0.6], [1]]).tolist() == [[0, 1], [1, 1]]
    assert recruitment.recruits_from(spawners=0, h=1) == 1


def test_a_table_of_one_row():
    table = AgeTable(age=[2], selection=[1], weight=[9], M=0.3, maturity=[1], plus_group=True)
    path = transition.project(table, F_before=0, F_after=0.2, years=30, h=0.6)
    assert path.landings[1:] == approx(followed(table, 0.6, np.full((30, 1), 0.2))[0])


def test_a_steady_state_does_not_depend_on_the_step():
    monthly = replace(SIMULATED, age=SIMULATED.age / 12, M=12 * SIMULATED.M)
    points = recruitment.reference_points(monthly, h=0.7)
    assert (points.F_MSY / 12, points.MSY) == approx((0.16321, 1881.54), rel=5e-5)


def test_a_wider_mesh_moves_the_selection():
    assert transition.wider_mesh(COD, delay=0) == approx(COD.selection)
    assert transition.wider_mesh(COD, delay=0.5)[:2] == approx([0.032, 0.195])
    assert transition.wider_mesh(COD, delay=-1) == approx([*COD.selection[1:], 1.124])


@pytest.mark.parametrize(
    ("table", "changes", "message"),
    [
        (SIMULATED, {"h": 0.2}, "h must be above 0.2 and at most 1"),
        (SIMULATED, {"h": 70}, "h must be above 0.2 and at most 1"),
        (COD, {"h": 0.7}, "needs maturity.*h=1"),
        (replace(SIMULATED, age=SIMULATED.age - 1), {"h": 0.7}, "own parents"),
        (replace(SIMULATED, age=SIMULATED.age + 0.5), {"h": 0.7}, "whole number, but is 1.5"),
        (replace(SIMULATED, age=SIMULATED.age / 12), {}, "whole years"),
        (replace(SIMULATED, age=SIMULATED.age * 2), {}, "whole years"),
        (replace(SIMULATED, maturity=np.zeros(14)), {"h": 0.7}, "SPR has no meaning"),
        (stocks.ponyfish, {}, "must be of type AgeTable"),
        (COD, {"years": 2.5}, "years must be a whole number"),
        (COD, {"F_after": -0.5}, "F_after must be 0 or more"),
        (COD, {"F_after": [0.5, 0.4]}, "each of the 5 years"),
        (COD, {"selection_after": [0, 1]}, "9 values, one for each age"),
    ],
)
def test_what_cannot_be_projected_is_refused(table, changes, message):
    with pytest.raises(ValueError, match=message):
        transition.project(table, **{"F_before": 0.2, "F_after": 0.1, "years": 5, **changes})
