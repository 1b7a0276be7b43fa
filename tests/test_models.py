"""The continuous models against integration, one another, and their own definitions."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from oracles import fisheries, integrated_biomass, log_uniform
from pytest import approx
from scipy.optimize import minimize_scalar

from ypr_teach import Stock, stocks
from ypr_teach.models import beverton_holt, cohort, jones, relative

BREAM = stocks.threadfin_bream
FROM_ZERO = replace(BREAM, tr=BREAM.t0)
F_OVER_K = st.just(0) | log_uniform(0.01, 20) | log_uniform(1000, 20_000)


def close(expected, rel=1e-6):
    return approx(expected, rel=rel, abs=0)


@given(fisheries(b=3), F_OVER_K)
@example((FROM_ZERO, BREAM.t0), 20_000)  # the printed bracket loses its digits here
def test_beverton_holt_is_the_integral(fishery, F_over_K):
    stock, tc = fishery
    F = F_over_K * stock.K
    biomass = integrated_biomass(stock, F, tc)
    assert beverton_holt.biomass_per_recruit(stock, F=F, tc=tc) == close(biomass)
    assert beverton_holt.yield_per_recruit(stock, F=F, tc=tc) == close(F * biomass)
    assert jones.yield_per_recruit(stock, F=F, tc=tc) == close(F * biomass)


@given(fisheries(), F_OVER_K)
@example((replace(BREAM, b=2.8), 3), 500 / BREAM.K)  # as printed, infinity times 0
@example((replace(FROM_ZERO, b=2.8), BREAM.age_at(0.01)), 1500)  # SciPy's hyp2f1 gives nan
@example((replace(FROM_ZERO, b=3.3), BREAM.t0), 20_000)
def test_jones_is_the_integral(fishery, F_over_K):
    stock, tc = fishery
    F = F_over_K * stock.K
    biomass = integrated_biomass(stock, F, tc)
    assert jones.biomass_per_recruit(stock, F=F, tc=tc) == close(biomass)
    assert jones.yield_per_recruit(stock, F=F, tc=tc) == close(F * biomass)


@given(fisheries(b=3, endless=True), F_OVER_K)
@example((FROM_ZERO, BREAM.t0), 20_000)
def test_relative_is_the_integral(fishery, F_over_K):
    stock, tc = fishery
    F = F_over_K * stock.K
    E, c = F / (F + stock.M), stock.relative_length(tc)
    biomass = integrated_biomass(stock, F, tc)
    assert relative.yield_in_grams(stock, E=E, c=c) == close(F * biomass)
    share = biomass / integrated_biomass(stock, 0, tc)
    assert relative.biomass_per_recruit(E=E, c=c, MK=stock.MK) == close(share)


@given(fisheries())
def test_reference_points_meet_their_definitions(fishery):
    stock, tc = fishery
    points = jones.reference_points(stock, tc=tc)

    def slope(F):  # as a share of the slope at F = 0
        up, down = (f * integrated_biomass(stock, f, tc) for f in (1.001 * F, 0.999 * F))
        return (up - down) / (0.002 * F) / unfished

    unfished = integrated_biomass(stock, 0, tc)
    assert integrated_biomass(stock, points.F_50, tc) == close(unfished / 2)
    assert slope(points.F_01) == approx(0.1, abs=1e-5)
    # There is a peak just when the cohort is still gaining weight at first capture.
    gaining = stock.b / (stock.b + stock.MK) - stock.relative_length(tc)
    if gaining > 1e-3:
        assert points.F_max > points.F_01
        assert slope(points.F_max) == approx(0, abs=1e-5)
    elif gaining < 0:
        assert math.isnan(points.F_max)


@given(fisheries(b=3, endless=True))
def test_F_max_and_F_50_turn_into_E_max_and_E_50(fishery):
    stock, tc = fishery
    in_E = relative.reference_points(c=stock.relative_length(tc), MK=stock.MK)
    for model in (beverton_holt, jones):
        in_F = model.reference_points(stock, tc=tc)
        F = np.array([in_F.F_max, in_F.F_50])
        assert F / (F + stock.M) == approx([in_E.E_max, in_E.E_50], rel=1e-5, nan_ok=True)


@given(st.floats(0.001, 0.999), st.floats(0, 0.95), log_uniform(0.2, 8))
def test_slope_is_the_finite_difference(E, c, MK):
    down, up = relative.yield_per_recruit(E=[E - 1e-6, E + 1e-6], c=c, MK=MK)
    scale = relative.slope(E=0, c=c, MK=MK)
    assert relative.slope(E=E, c=c, MK=MK) == approx((up - down) / 2e-6, abs=1e-6 * scale)


def test_no_peak_begins_exactly_at_c_opt():
    E_max = relative.reference_points(c=[0.599, 0.6, 0.601], MK=2).E_max
    assert 0.99 < E_max[0] < 1
    assert np.isnan(E_max[1:]).all()


@given(fisheries(b=3), log_uniform(0.05, 30))
def test_best_tc_beats_every_other(fishery, F_over_M):
    stock, _ = fishery
    F = F_over_M * stock.M
    others = np.linspace(stock.tr, min(stock.tr + 5 / stock.K, stock.tmax - 1e-6), 400)
    best = beverton_holt.yield_per_recruit(stock, F=F, tc=beverton_holt.best_tc(stock, F=F))
    assert best >= beverton_holt.yield_per_recruit(stock, F=F, tc=others).max() * (1 - 1e-9)


@given(st.floats(0.01, 1), log_uniform(0.2, 8))
def test_best_c_beats_every_other(E, MK):
    best = relative.yield_per_recruit(E=E, c=relative.best_c(E=E, MK=MK), MK=MK)
    others = relative.yield_per_recruit(E=E, c=np.linspace(0, 0.99, 400), MK=MK)
    assert best >= others.max() * (1 - 1e-8)


def test_eumetric_line_runs_from_recruitment_to_the_biomass_peak():
    peak = minimize_scalar(
        lambda t: -cohort.biomass(BREAM, t=t, F=0, tc=1), bounds=(0.4, 5), method="bounded"
    ).x
    assert BREAM.t_opt == approx(peak, abs=1e-4)
    assert beverton_holt.best_tc(BREAM, F=[0, 1e5]) == approx([BREAM.tr, peak], abs=1e-3)
    assert relative.best_c(E=0, MK=2) == 0


def test_cohort_slices_add_up_to_the_yield():
    stock, dt = replace(BREAM, tmax=4), 1e-4
    t = np.arange(1 + dt / 2, 6, dt)
    assert (2 * cohort.biomass(stock, t=t, F=2, tc=1) * dt).sum() == close(7.90989)
    assert cohort.survivors(stock, t=[0.4, 0.9], F=2, tc=1) == approx([1, math.exp(-0.55)])


@pytest.mark.parametrize("model", [beverton_holt, jones])
def test_numbers_broadcast_and_single_numbers_give_floats(model):
    F, tc = np.array([0, 1, 2]), np.array([[0.5], [1], [3]])
    grid, points = model.yield_per_recruit(BREAM, F=F, tc=tc), model.reference_points(BREAM, tc=tc)
    for i, age in enumerate(tc[:, 0]):
        one = model.reference_points(BREAM, tc=age)
        assert type(one.F_max) is float
        assert (points.F_max[i, 0], points.F_01[i, 0]) == approx((one.F_max, one.F_01), nan_ok=True)
        for j, rate in enumerate(F):
            single = model.yield_per_recruit(BREAM, F=rate, tc=age)
            assert type(single) is float
            assert grid[i, j] == approx(single)


def test_relative_points_broadcast():
    c, MK = np.array([0.1, 0.5, 0.8]), np.array([[1.0], [2.5]])
    grid = relative.reference_points(c=c, MK=MK)
    for i, j in np.ndindex(2, 3):
        one = relative.reference_points(c=c[j], MK=MK[i, 0])
        assert type(one.E_50) is float
        assert (grid.E_max[i, j], grid.E_50[i, j]) == approx((one.E_max, one.E_50), nan_ok=True)


def test_ends_of_E():
    # At E = 1 every fish is caught as it reaches Lc: a quarter get there, at an eighth of W∞.
    assert relative.yield_per_recruit(E=[0, 1], c=0.5, MK=2) == approx([0, 1 / 32])
    assert relative.biomass_per_recruit(E=[0, 1], c=0.5, MK=2) == approx([1, 0])


def test_numbers_are_keyword_only():
    with pytest.raises(TypeError):
        beverton_holt.yield_per_recruit(BREAM, 1, 1)
    with pytest.raises(TypeError):
        Stock(286, 0.37, 1.1, -0.2, 0.4)


@pytest.mark.parametrize("c", [0, 1e-6, 1e-3, 0.04, 0.05, 0.5])
@pytest.mark.parametrize("E", [0.5, 0.99, 0.999999])
def test_the_printed_formula_gives_way_before_it_loses_digits(E, c):
    U, m = 1 - Fraction(c), (1 - Fraction(E)) / 2
    exact = float(
        Fraction(E) * U**2 * sum(w * U**n / (1 + n * m) for n, w in enumerate([1, -3, 3, -1]))
    )
    assert relative.yield_per_recruit(E=E, c=c, MK=2) == pytest.approx(exact, rel=1e-10, abs=0)
    fish = Stock(Winf=1, K=1, M=2, t0=0, tr=0)
    grams = beverton_holt.yield_per_recruit(fish, F=2 * E / (1 - E), tc=-np.log1p(-c))
    assert grams == pytest.approx(exact, rel=1e-9, abs=0)
