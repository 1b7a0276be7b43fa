"""Values from integration of the cohort (to 7 digits), and values printed by other software."""

from dataclasses import replace
from math import nan

import numpy as np
import pytest
from pytest import approx

from ypr_teach import AgeTable, LengthSample, stocks
from ypr_teach.models import (
    beverton_holt,
    catch_curve,
    jones,
    length_fit,
    mortality,
    per_age,
    relative,
)

BREAM, PONYFISH, HADDOCK = stocks.threadfin_bream, stocks.ponyfish, stocks.north_sea_haddock

# stock, tc, {F: Y/R}, unfished B/R, (F_max, F_01, F_50)
CUBIC = [
    (BREAM, 1, {0.5: 5.786154, 1: 7.319336, 2: 7.914552, 5: 7.660548}, 22.38457, (2.278667, 0.854408, 0.5313696)),
    (replace(BREAM, tmax=4), 1, {0.5: 5.56908, 2: 7.90989}, 19.40638, (2.300951, 0.9605145, 0.6470413)),
    (PONYFISH, 0.2, {1: 3.637977, 2: 4.137745}, 8.277767, (2.2108, 1.195498, 0.8129217)),
    (PONYFISH, 1, {1: 2.598179, 5: 4.499985}, 4.53043, (nan, 2.554114, 1.328476)),
    (HADDOCK, 2, {0.2: 145.1301, 1: 133.1222}, 2183.619, (0.3371901, 0.1684301, 0.1103023)),
]  # fmt: skip
NOT_CUBIC = [
    (replace(BREAM, b=2.8), 1, {0.5: 6.561323, 2: 9.282722, 500: 8.376649}, 24.82631, (2.710577, 0.9085289, 0.554469)),
    (replace(BREAM, b=3.2, tmax=4), 1, {0.5: 4.9032, 2: 6.750644}, 17.34726, (1.998995, 0.9139543, 0.6264444)),
]  # fmt: skip


@pytest.mark.parametrize(
    ("model", "case"),
    [(beverton_holt, case) for case in CUBIC] + [(jones, case) for case in CUBIC + NOT_CUBIC],
)
def test_stocks(model, case):
    stock, tc, yields, unfished, points = case
    got = model.yield_per_recruit(stock, F=list(yields), tc=tc)
    assert got == approx(list(yields.values()), rel=1e-6)
    assert model.biomass_per_recruit(stock, F=0, tc=tc) == approx(unfished, rel=1e-6)
    found = model.reference_points(stock, tc=tc)
    assert (found.F_max, found.F_01, found.F_50) == approx(points, rel=1e-5, nan_ok=True)


@pytest.mark.parametrize(
    ("c", "MK", "at_half", "points", "E_at_F_01"),
    [
        (0.5, 2, (0.02857143, 0.3516484), (0.7928239, 0.7121936, 0.3654465), 0.4943381),
        (0.3, 1.5, (0.0396786, 0.2649935), (0.5174162, 0.4671921, 0.305878), 0.3856904),
        (0.05, 1, (0.05263, 0.2105213), (0.4212633, 0.3819193, 0.2774934), 0.3328857),
        (0.7, 2, (0.02000571, 0.4240475), (nan, nan, 0.4271407), 0.5921153),
    ],
)
def test_relative(c, MK, at_half, points, E_at_F_01):
    assert relative.yield_per_recruit(E=0.5, c=c, MK=MK) == approx(at_half[0], rel=1e-6)
    assert relative.biomass_per_recruit(E=0.5, c=c, MK=MK) == approx(at_half[1], rel=1e-6)
    found = relative.reference_points(c=c, MK=MK)
    assert (found.E_max, found.E_01, found.E_50) == approx(points, rel=1e-5, nan_ok=True)
    stock = replace(PONYFISH, M=MK, K=1, tr=PONYFISH.t0)
    F_01 = beverton_holt.reference_points(stock, tc=stock.age_at(c)).F_01
    assert F_01 / (F_01 + MK) == approx(E_at_F_01, rel=1e-5)


@pytest.mark.parametrize(
    ("plus_group", "yields", "points"),
    [
        (False, (1563.714, 1512.555), (0.508202, 0.2693651)),
        (True, (1591.397, 1513.299), (0.3710448, 0.1726618)),
    ],
)
def test_icelandic_cod(plus_group, yields, points):
    cod = replace(stocks.icelandic_cod, plus_group=plus_group)
    assert per_age.yield_per_recruit(cod, F=[0.5, 1]) == approx(yields, rel=1e-6)
    found = per_age.reference_points(cod)
    assert (found.F_max, found.F_01) == approx(points, rel=1e-5)
    assert not found.note


def test_swordfish_as_printed_by_tropfishr_1_6_5():
    fish, F = stocks.swordfish, np.array([0.18, 1])
    given = {"E": F / (F + fish.M), "c": fish.c, "MK": fish.MK}
    assert relative.yield_per_recruit(**given) == approx([0.03049783, 0.02805992], rel=1e-6)
    assert relative.biomass_per_recruit(**given) == approx([0.30247215, 0.05009282], rel=1e-6)


def test_cod_as_printed_by_fishmethods_1_13_on_a_grid_of_0_001():
    found = per_age.reference_points(stocks.icelandic_cod)
    assert (found.F_max, found.F_01) == approx((0.508, 0.26972), abs=0.001)
    assert per_age.yield_per_recruit(stocks.icelandic_cod, F=found.F_max) == approx(1563.7696)


def test_haddock_of_the_ices_course_tcsai_2024():
    age = np.arange(9)
    F_at_age = np.array([0.025, 0.076, 0.327, 0.238, 0.465, 0.255, 0.058, 0.04, 0.118])
    table = AgeTable(
        age=age,
        selection=F_at_age / 0.465,
        weight=0.0059 * (70 * (1 - np.exp(-0.2 * age))) ** 3.13,
        M=0.2,
        maturity=np.where(age < 3, 0, 1),
    )
    assert per_age.yield_per_recruit(table, F=[0.1, 1]) == approx([51.85808, 102.7112], rel=1e-6)
    spawners = per_age.spawning_biomass_per_recruit(table, F=[0, 0.1])
    assert spawners == approx([1764.324, 1371.21917], rel=1e-6)
    assert per_age.reference_points(table).F_max == approx(0.558, abs=0.001)


def test_M_as_printed_by_fsa():
    assert mortality.M_pauly(Linf=17.71, K=0.78, T=11) == approx(1.1405804, rel=1e-6)
    assert mortality.M_then_growth(Linf=17.71, K=0.78) == approx(1.3304645, rel=1e-6)
    assert mortality.M_then_longevity(longevity=20) == approx(0.3150387, rel=1e-6)


def test_the_goatfish_catch_curve_as_printed_by_tropfishr():
    line = catch_curve.fit(stocks.goatfish_lengths, Linf=23.1, first=13.5, last=19.5)
    assert (0.59 * line.ZK, 0.59 * line.ZK_se) == approx((4.194984, 0.3014664), rel=1e-6)
    assert (line.L50, line.L75) == approx((12.43936, 13.16293), rel=1e-6)


def test_the_goatfish_fit_is_near_that_of_lbspr_0_1_9():
    """LBSPR computes on the sample's own classes, and we on thin slices."""
    found = length_fit.fit(stocks.goatfish_lengths, Linf=23.1, MK=1.5)
    assert found.E == approx(0.7964, abs=0.01)
    assert (found.SL50, found.SL95) == approx((12.285, 16.636), abs=0.5)


TRAWLED = {"Linf": 40, "MK": 1.6, "SL50": 14, "SL95": 18}


@pytest.mark.parametrize(
    ("CV", "SPR"), [(0.1, [0.6024, 0.1779, 0.059, 0.0068]), (0, [0.6044, 0.1799, 0.0598, 0.0067])]
)
def test_SPR_from_lengths(CV, SPR):
    found = length_fit.spawning_potential_ratio(
        E=[0.2, 0.5, 0.65, 0.8], Lm50=24, Lm95=27, CV=CV, **TRAWLED
    )
    assert found == approx(SPR, abs=0.0005)


def test_the_lengths_of_a_catch():
    per_10_000 = [
        0,
        1,
        6,
        25,
        102,
        383,
        1096,
        1882,
        1959,
        1557,
        1111,
        750,
        484,
        297,
        172,
        93,
        47,
        21,
        9,
        3,
        1,
        0,
    ]
    sample = LengthSample(length=np.arange(1, 44, 2), count=per_10_000)
    assert length_fit.expected_counts(sample, E=0.65, **TRAWLED) == approx(per_10_000, abs=2)
    found = length_fit.fit(sample, Linf=40, MK=1.6)
    assert (found.E, found.SL50, found.SL95) == approx((0.65, 14, 18), rel=0.002)
