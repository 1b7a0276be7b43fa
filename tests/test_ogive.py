import math

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from oracles import integrated_ogive, log_uniform
from pytest import approx

from ypr_teach import stocks
from ypr_teach.models import ogive, relative

METHODS = ["exact", "pauly_soriano"]
GILLNET = ogive.Classes(edges=[0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8], P=[0.1, 0.6, 1, 0.6, 0.1, 0])
MKS = log_uniform(0.5, 5)
TRAWLS = st.builds(
    lambda c50, width: ogive.Logistic(c50=c50, c75=c50 + width),
    st.floats(0.1, 0.75),
    log_uniform(0.001, 0.2),
)


@st.composite
def tabled(draw):
    edges = sorted(draw(st.sets(st.integers(0, 100), min_size=2, max_size=12)))
    P = [draw(st.just(0) | st.floats(0.01, 1)) for _ in edges[1:]]
    P[draw(st.integers(0, len(P) - 1))] = 1
    return ogive.Classes(edges=np.array(edges) / 100, P=P)


@pytest.mark.parametrize(
    ("c75", "yields", "biomass", "points", "published"),
    [
        (
            0.525,
            (0.02835833, 0.03240527),
            0.3508384,
            (0.7669028, 0.697752),
            (0.02599939, 0.02401748),
        ),
        (0.55, (0.02780916, 0.0308947), 0.3491691, (0.7299166, 0.6721379), (0.0235475, 0.01827779)),
        (
            0.6,
            (0.02624029, 0.02668329),
            0.3457961,
            (0.6683081, 0.6228912),
            (0.01940784, 0.01159546),
        ),
    ],
)
def test_known_values(c75, yields, biomass, points, published):
    gear = ogive.Logistic(c50=0.5, c75=c75)
    assert ogive.yield_per_recruit(gear, E=[0.5, 0.8], MK=2) == approx(yields, rel=1e-4)
    assert ogive.biomass_per_recruit(gear, E=0.5, MK=2) == approx(biomass, rel=1e-4)
    found = ogive.reference_points(gear, MK=2)
    assert (found.E_max, found.E_01) == approx(points, rel=1e-4)
    twenty = gear.classes(np.linspace(0, 1, 21))
    got = ogive.yield_per_recruit(twenty, E=[0.5, 0.8], MK=2, method="pauly_soriano")
    assert got == approx(published, rel=1e-6)


def test_swordfish_as_printed_by_tropfishr_1_6_5():
    fish, F = stocks.swordfish, np.array([0.18, 1])
    midpoints = np.arange(1, 302, 6)
    P = ogive.Logistic(c50=120 / 309, c75=132 / 309).probability(midpoints / 309)
    # TropFishR stops at its last class, and starts its first at -2 cm, where we must start at 0.
    gear = ogive.Classes(edges=np.r_[0, midpoints + 3, 309] / 309, P=[*P, 0])
    got = ogive.yield_per_recruit(gear, E=F / (F + fish.M), MK=fish.MK, method="pauly_soriano")
    assert got == approx([0.02699472, 0.01613715], rel=2e-6)


@given(TRAWLS, st.floats(0.01, 0.99), MKS)
@example(ogive.Logistic(c50=0.1, c75=0.3), 0.99, 5)
def test_a_logistic_gear_gives_the_integral(gear, E, MK):
    def P(length):
        return 1 / (1 + 3 ** min((gear.c50 - length) / (gear.c75 - gear.c50), 300))

    breaks = [gear.c50 + n * (gear.c75 - gear.c50) for n in (-20, -5, 0, 5, 20)]
    biomass, unfished = (integrated_ogive(P, breaks, e, MK) for e in (E, 0))
    F = MK * E / (1 - E)
    assert ogive.yield_per_recruit(gear, E=E, MK=MK) == approx(F * biomass, rel=1e-4, abs=0)
    got = ogive.biomass_per_recruit(gear, E=E, MK=MK)
    assert got == approx(biomass / unfished, rel=1e-4, abs=0)


@given(tabled(), st.floats(0.01, 0.95), MKS)
@example(GILLNET, 0.8, 2)
def test_a_tabled_gear_gives_the_integral(gear, E, MK):
    def P(length):
        return [0, *gear.P][sum(length >= edge for edge in gear.edges[:-1])]

    want = MK * E / (1 - E) * integrated_ogive(P, gear.edges, E, MK)
    assert ogive.yield_per_recruit(gear, E=E, MK=MK) == approx(want, rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
@given(st.floats(0, 0.8), MKS)
def test_both_methods_reduce_to_the_knife_edge(method, c, MK):
    gear, E = ogive.Classes(edges=[c, c + 0.05, c + 0.1], P=[1, 1]), np.linspace(0, 1, 6)
    got = ogive.yield_per_recruit(gear, E=E, MK=MK, method=method)
    assert got == approx(relative.yield_per_recruit(E=E, c=c, MK=MK))
    assert ogive.biomass_per_recruit(gear, E=E, MK=MK) == approx(
        relative.biomass_per_recruit(E=E, c=c, MK=MK)
    )
    found, want = (
        ogive.reference_points(gear, MK=MK, method=method),
        relative.reference_points(c=c, MK=MK),
    )
    assert vars(found) == approx(vars(want), rel=1e-5, nan_ok=True)


@pytest.mark.parametrize("method", METHODS)
def test_a_very_narrow_ogive_is_a_knife_edge(method):
    gear = ogive.Logistic(c50=0.5, c75=0.500001)
    assert ogive.yield_per_recruit(gear, E=0.5, MK=2, method=method) == approx(0.02857143, rel=1e-4)


@given(TRAWLS | tabled(), MKS)
def test_properties(gear, MK):
    E = np.linspace(0, 1, 21)
    biomass = ogive.biomass_per_recruit(gear, E=E, MK=MK)
    assert biomass[[0, -1]] == approx([1, 0])
    assert (np.diff(biomass) <= 0).all()
    assert (biomass >= 0).all()
    for method in METHODS:
        yields = ogive.yield_per_recruit(gear, E=E, MK=MK, method=method)
        assert yields[0] == 0
        assert np.isfinite(yields).all()
    points = ogive.reference_points(gear, MK=MK)
    assert ogive.biomass_per_recruit(gear, E=points.E_50, MK=MK) == approx(0.5)
    if not math.isnan(points.E_max):
        assert points.E_01 < points.E_max


def test_a_gillnets_peak_is_the_top_of_its_curve():
    E = np.linspace(0, 1, 2001)
    top = E[ogive.yield_per_recruit(GILLNET, E=E, MK=2).argmax()]
    assert ogive.reference_points(GILLNET, MK=2).E_max == approx(top, abs=0.001)


def test_numbers_broadcast():
    gear, MK = ogive.Logistic(c50=0.5, c75=0.55), np.array([[1.0], [2.0]])
    assert ogive.yield_per_recruit(gear, E=[0.5, 0.8], MK=MK)[1, 1] == approx(0.0308947, rel=1e-4)
    assert ogive.reference_points(gear, MK=MK).E_max[1, 0] == approx(0.7299166, rel=1e-4)
    assert type(ogive.yield_per_recruit(gear, E=0.5, MK=2)) is float
    assert type(ogive.reference_points(gear, MK=2).E_max) is float


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: ogive.Classes(edges=[0.2, 0.4], P=[50]), "For 50%, write 0.5"),
        (lambda: ogive.Classes(edges=[0.2, 0.4], P=[-0.1]), "between 0 and 1"),
        (lambda: ogive.Classes(edges=[0.2, 0.4], P=[0]), "nothing to catch"),
        (lambda: ogive.Classes(edges=[0.4, 0.2], P=[1]), "0.2 follows 0.4"),
        (lambda: ogive.Classes(edges=[0.4, 1.2], P=[1]), "divided by L∞"),
        (lambda: ogive.Classes(edges=[0.2, 0.4], P=[0.5, 1]), "one more edge"),
        (lambda: ogive.Logistic(c50=0.5, c75=0.5), "c75 must be above c50"),
        (lambda: ogive.Logistic(c50=120, c75=132), "divided by L∞"),
        (lambda: ogive.yield_per_recruit(0.5, E=0.5, MK=2), "gear must be"),
        (lambda: ogive.yield_per_recruit(GILLNET, E=0.5, MK=2, method="pauly"), "method must be"),
        (lambda: ogive.reference_points(GILLNET, MK=2, method="pauly"), "method must be"),
    ],
)
def test_bad_gear_is_refused(mistake, message):
    with pytest.raises(ValueError, match=message):
        mistake()
