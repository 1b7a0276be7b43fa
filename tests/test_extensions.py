"""Pauly and Soriano's extensions, other than gradual selection."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import log_uniform
from pytest import approx
from scipy.integrate import quad

from ypr_teach.models import mortality, relative

SIZES, MKS = st.floats(0, 0.95), log_uniform(0.2, 8)


@given(SIZES, MKS)
def test_biomass_falls_from_1_to_0_and_the_points_are_in_order(c, MK):
    biomass = relative.biomass_per_recruit(E=np.linspace(0, 1, 201), c=c, MK=MK)
    assert (biomass[0], biomass[-1]) == (1, 0)
    assert (np.diff(biomass) < 0).all()
    points = relative.reference_points(c=c, MK=MK)
    assert 0 < points.E_50 < 0.5
    assert math.isnan(points.E_max) or points.E_01 < points.E_max


@given(st.floats(0, 0.99), SIZES, MKS)
def test_mean_length_is_the_integral_and_leads_back_to_E(E, c, MK):
    KZ = (1 - E) / MK
    mean = quad(lambda lives: math.exp(-lives) * (1 - (1 - c) * math.exp(-KZ * lives)), 0, 60)[0]
    assert relative.mean_length(E=E, c=c, MK=MK) == approx(mean)
    back = relative.E_from_mean_length(mean=relative.mean_length(E=E, c=c, MK=MK), c=c, MK=MK)
    assert back == approx(E, abs=1e-9)


@pytest.mark.parametrize(("mean", "message"), [(0.4, "above L'"), (0.7, "E would be below 0")])
def test_an_impossible_mean_is_explained(mean, message):
    with pytest.raises(ValueError, match=message):
        relative.E_from_mean_length(mean=mean, c=0.5, MK=2)


def test_quadrants():
    corners = [(0.49, 0.5), (0.49, 0.49), (0.5, 0.5), (0.5, 0.49)]
    assert [relative.quadrant(E=E, c=c)[0] for E, c in corners] == list("ABCD")


def test_paulys_M_agrees_with_its_form_in_natural_logarithms():
    # The same regression is also printed with the intercept -0.0152, for ln in place of log10.
    ln_M = -0.0152 - 0.279 * math.log(80) + 0.6543 * math.log(0.5) + 0.4634 * math.log(25)
    assert mortality.M_pauly(Linf=80, K=0.5, T=25) == approx(math.exp(ln_M), rel=1e-4)


def test_hamel_and_copes_M_leaves_the_same_share_at_any_longevity():
    ages = np.array([2, 20, 100])
    assert np.exp(-mortality.M_hamel_cope(longevity=ages) * ages) == approx(0.004517, rel=1e-3)


@pytest.mark.parametrize("T", [0, -1.5])
def test_freezing_water_is_refused_with_the_reason(T):
    with pytest.raises(ValueError, match="logarithm"):
        mortality.MK_from_temperature(T)
    with pytest.raises(ValueError, match="logarithm"):
        mortality.M_pauly(Linf=30, K=0.3, T=T)


def test_wrong_units_are_refused_where_they_show():
    with pytest.raises(ValueError, match="°C"):
        mortality.MK_from_temperature(82)
    with pytest.raises(ValueError, match="not mm"):
        mortality.M_then_growth(Linf=3090, K=0.0949)
