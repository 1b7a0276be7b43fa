"""The catch curve and the length fit, on fish simulated one by one and on untidy samples."""

from contextlib import nullcontext
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize
from scipy.special import xlogy
from scipy.stats import chi2, chisquare, power_divergence

from tools.fish import Sea
from ypr_teach import LengthSample, stocks
from ypr_teach.models import catch_curve, length_fit, ogive

GOATFISH = stocks.goatfish_lengths
FISH = Sea(0.6).catch(np.random.default_rng(1), 5000)


def in_classes(fish, edges):
    edges = np.asarray(edges, float)
    return LengthSample(length=(edges[:-1] + edges[1:]) / 2, count=np.histogram(fish, edges)[0])


def one_by_one(fish):
    length, count = np.unique(fish, return_counts=True)
    return LengthSample(length=length, count=count)


def E_of(sample, **changes):
    return length_fit.fit(sample, **{"Linf": 40, "MK": 1.6} | changes).E


EVEN = in_classes(FISH, np.arange(0, 61))
UNEVEN = [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 25, 30, 40, 60]
SHAPES = {
    "single fish": one_by_one(FISH),
    "to the mm": one_by_one(FISH.round(1)),
    "to the cm, with gaps": one_by_one(FISH.round()),
    "to the cm, but for a few": one_by_one(np.append(FISH[20:].round(), FISH[:20].round(1))),
    "to the cm, some to the half": one_by_one(
        np.append(FISH[1000:].round(), (2 * FISH[:1000]).round() / 2)
    ),
    "inches, converted and rounded": one_by_one((2.54 * (FISH / 2.54).round()).round(1)),
    "uneven, by midpoints": in_classes(FISH, UNEVEN),
    "uneven, with limits": LengthSample(
        length=in_classes(FISH, UNEVEN).length,
        count=in_classes(FISH, UNEVEN).count,
        lower=UNEVEN[:-1],
    ),
    "written 10-11, 12-13": LengthSample(
        length=np.arange(0.5, 60, 2),
        count=np.histogram(FISH.round(), np.arange(0, 61, 2))[0],
        lower=np.arange(0, 60, 2),
    ),
    "raised": LengthSample(length=EVEN.length, count=EVEN.count * 1234.5),
    "shares": LengthSample(length=EVEN.length, count=EVEN.count / 5000),
    "lumped": in_classes(FISH.clip(max=26.5), np.arange(0, 28)),
    "one giant": one_by_one(np.append(FISH.round(), 95)),
    "one slip of the pen": one_by_one(np.append(FISH.round(), 950)),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_how_the_fish_were_written_down_does_not_matter(shape):
    sample = SHAPES[shape]
    found = length_fit.fit(sample, Linf=40, MK=1.6)
    assert found.E == approx(E_of(EVEN), abs=0.012)
    assert (found.SL50, found.SL95) == approx((14, 18), abs=0.4)
    assert found.classes.count.sum() == approx(sample.count.sum())
    assert found.expected.shape == sample.count.shape
    assert found.expected.sum() == approx(sample.count.sum(), rel=0.01)
    assert sample.is_lumped == (shape == "lumped")
    assert sample.is_raised == (shape in ("raised", "shares"))


def test_empty_classes_may_be_left_out():
    thin = in_classes(FISH[:60], np.arange(0, 61))
    gappy = LengthSample(length=thin.length[thin.count > 0], count=thin.count[thin.count > 0])
    assert np.diff(gappy.length).max() > 1
    assert E_of(gappy) == approx(E_of(thin), abs=0.002)
    lines = [catch_curve.fit(s, Linf=40, first=17, last=35) for s in (thin, gappy)]
    assert lines[0].ZK == approx(lines[1].ZK)


@pytest.mark.parametrize(
    "sea", [Sea(0.65), Sea(0.7, 1.8, 20, 30.7), Sea(0.2, 1, 26, 30), Sea(0.01)]
)
def test_the_fit_is_the_peak_that_another_search_finds(sea):
    sample = in_classes(sea.catch(np.random.default_rng(2), 300), np.arange(0, 61, 2))

    def deviance(x):
        fishery = {"E": x[0], "SL50": x[1], "SL95": x[1] + x[2]}
        fitted = length_fit.expected_counts(sample, Linf=40, MK=sea.MK, **fishery)
        return 2 * xlogy(sample.count, sample.count / fitted).sum()

    limits = [(0, 0.99), (1, 40), (0.1, 30)]
    other = minimize(deviance, [0.4, sea.SL50, 5], method="Powell", bounds=limits, tol=1e-7)
    found = length_fit.fit(sample, Linf=40, MK=sea.MK)
    assert (found.E, found.deviance) == approx((other.x[0], other.fun), abs=0.005)


@pytest.mark.parametrize("sea", [Sea(0.3, 0.7, CV=0.2), Sea(0.6, 2.5, 20, 30)])
def test_yield_and_SPR_are_those_of_simulated_fish(sea):
    Linf, age, caught = sea.lives(np.random.default_rng(3), 400_000)
    given = {name: getattr(sea, name) for name in ("E", "Linf", "MK", "SL50", "SL95", "CV")}
    weight = (Linf / 40 * (1 - np.exp(-age))) ** 3
    assert length_fit.yield_per_recruit(**given) == approx(np.mean(weight * caught), rel=0.01)
    SPR = length_fit.spawning_potential_ratio(**given, Lm50=24, Lm95=27)
    assert SPR == approx(sea.SPR(400_000), rel=0.025)


def test_with_one_growth_group_it_is_the_ogive_model():
    gear = ogive.Logistic(c50=0.4, c75=0.4 + 0.1 * np.log(3) / np.log(19))
    E, given = [0, 0.3, 0.9], {"Linf": 40, "SL50": 16, "SL95": 20, "CV": 0}
    for name in ("yield_per_recruit", "biomass_per_recruit"):
        expected = getattr(ogive, name)(gear, E=E, MK=1.5)
        assert getattr(length_fit, name)(E=E, MK=1.5, **given) == approx(expected, rel=0.003)


def test_a_stretched_gear_is_the_gear_with_other_edges():
    gear = ogive.Classes(edges=[0.3, 0.4, 0.9, 0.95], P=[0.3, 1, 0.5])
    longer = ogive.Classes(edges=[0.36, 0.48, 1], P=[0.3, 1])
    found = ogive.reference_points(gear, MK=1.2, stretch=[1, 1.2])
    for i, same in enumerate([gear, longer]):
        for name, value in vars(ogive.reference_points(same, MK=1.2)).items():
            assert getattr(found, name)[i] == approx(value, rel=1e-6)


def test_the_catch_curve_finds_Z_and_a_rough_selection():
    fish = Sea(0.6, CV=0).catch(np.random.default_rng(4), 30_000)
    line = catch_curve.fit(in_classes(fish, np.arange(41)), Linf=40, first=20.5, last=32.5)
    assert line.ZK == approx(1.6 / 0.4, rel=0.04)
    assert line.L50 == approx(14, abs=0.7)
    assert line.selection.probability([0.01, 0.6]) == approx([0, 1])


def test_only_a_poor_fit_is_called_poor():
    assert "poor" in repr(length_fit.fit(GOATFISH, Linf=23.1, MK=1.5))
    for sample in (EVEN, SHAPES["raised"], SHAPES["single fish"]):
        assert "poor" not in repr(length_fit.fit(sample, Linf=40, MK=1.6))


@pytest.mark.parametrize("raising", [1, 1000.5])
def test_deviance_and_residuals_are_in_fish_measured(raising):
    count, fitted = np.array([1, 30, 50, 19]), np.array([4, 25, 50, 21])
    classes = LengthSample(length=[10, 12, 14, 16], count=raising * count)
    G = power_divergence(count, fitted, lambda_="log-likelihood").statistic
    assert length_fit.deviance(classes, raising * fitted) == approx(G)
    assert length_fit.residuals(classes, raising * fitted) == approx([-1.5, 1, 0, -0.436], abs=1e-3)


@pytest.mark.parametrize("estimated", [1, 3])
def test_misfit_is_Pearsons_test_at_one_percent(estimated):
    fitted, wobble, free = np.full(8, 50.0), np.tile([1, -1], 4), 7 - estimated
    critical = np.sqrt(chi2.isf(0.01, free) * 50 / 8)
    assert length_fit.misfit(fitted + 0.99 * critical * wobble, fitted, 400, estimated) == (1, 0)
    count = fitted + 1.01 * critical * wobble
    expected = chisquare(count, fitted).statistic / free, 1.01 * critical / 100
    assert length_fit.misfit(count, fitted, 400, estimated) == approx(expected)
    assert length_fit.misfit(70 * count, 70 * fitted, 400, estimated) == approx(expected)


def test_misfit_joins_thin_classes_and_forgives_a_small_share():
    fitted, count = np.array([1, 4, 45, 45, 4, 1]), np.array([5, 0, 65, 25, 0, 5])
    joined = chisquare([5, 65, 25, 5], [5, 45, 45, 5]).statistic
    assert length_fit.misfit(count, fitted, 100, 2) == approx((joined, 0.2))
    assert length_fit.misfit(count, fitted, 100, 3) == (1, 0)  # no freedom is left to test
    even, wobble = np.full(4, 25_000), np.array([1, -1, 1, -1])
    assert length_fit.misfit(even + 1990 * wobble, even, 1e5, 1)[1] == 0
    assert length_fit.misfit(even + 2010 * wobble, even, 1e5, 1)[1] == approx(0.0402)


SPR = {"E": 0.5, "Linf": 40, "MK": 1.5, "SL50": 14, "SL95": 18, "Lm50": 24, "Lm95": 27}


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: E_of(LengthSample(length=[20], count=[50])), "at least 4 length classes"),
        (
            lambda: E_of(LengthSample(length=[10, 11, 12, 13], count=[5, 50, 200, 3])),
            "not converge",
        ),
        (lambda: E_of(EVEN, Linf=400), "in mm and the other in cm"),
        (lambda: E_of(EVEN, CV=10), "For 10%, write 0.1"),
        (lambda: E_of(FISH), "must be of type LengthSample"),
        (lambda: length_fit.spawning_potential_ratio(**SPR | {"Lm95": 24}), "Lm95 must be above"),
        (lambda: length_fit.spawning_potential_ratio(**SPR | {"SL95": 14}), "SL95 must be above"),
        (lambda: length_fit.spawning_potential_ratio(**SPR | {"Linf": 24}), "Lm50 must be below"),
        (lambda: catch_curve.fit(GOATFISH, Linf=23.1, first=13.5, last=14.5), "needs 3 classes"),
        (lambda: catch_curve.fit(GOATFISH, Linf=23.1, first=13.5, last=23.5), "have no age"),
        (lambda: catch_curve.fit(GOATFISH, Linf=23.1, first=6.5, last=10.5), "do not fall"),
    ],
)
def test_what_cannot_be_fitted_gets_an_error(mistake, message):
    with pytest.raises(ValueError, match=message):
        mistake()


def test_four_classes_are_enough_for_a_fit():
    sample = in_classes(FISH.clip(8, 39), [8, 16, 24, 32, 40])
    assert np.count_nonzero(sample.grouped().count) == 4
    assert E_of(sample) == approx(0.6, abs=0.1)
    with pytest.raises(ValueError, match="has them in 3"):
        E_of(LengthSample(length=sample.length[:3], count=sample.count[:3]))


def test_a_fit_is_shown_under_the_name_of_its_sample():
    assert repr(length_fit.fit(GOATFISH, Linf=23.1, MK=1.5)).startswith(GOATFISH.name)
    assert repr(length_fit.fit(EVEN, Linf=40, MK=1.6)).startswith("Length fit")


@pytest.mark.parametrize(
    ("Linf", "CV", "refused"),
    [(119, 0.1, False), (121, 0.1, True), (14.1, 0.1, False), (13.9, 0.1, True), (15.3, 0, True)],
)
def test_Linf_must_lie_between_the_mean_length_and_six_times_the_longest(Linf, CV, refused):
    sample = LengthSample(length=[10, 15, 20, 25], count=[20, 52, 28, 0])  # of mean 15.4
    with pytest.raises(ValueError, match="one in mm") if refused else nullcontext():
        length_fit.require_one_unit(sample, Linf, CV)


@pytest.mark.parametrize(("length", "fish", "refused"), [(52, 550, 0), (52, 560, 1), (51, 560, 0)])
def test_under_a_tenth_of_the_fish_may_be_longer_than_any_can_grow(length, fish, refused):
    sample = in_classes(np.append(FISH, np.full(fish, length + 0.5)), np.arange(61))
    try:
        message = f"E is {E_of(sample)}"
    except ValueError as error:
        message = str(error)
    assert ("longer than any can grow" in message) == refused


@pytest.mark.parametrize("sea", [Sea(0.3, 0.7, CV=0.2), Sea(0.8, 2.5, 20, 30)])
def test_the_expected_counts_are_those_of_simulated_fish(sea):
    sample = in_classes(sea.catch(np.random.default_rng(5), 20_000), np.arange(0, 81, 4))
    given = {name: getattr(sea, name) for name in ("E", "Linf", "MK", "SL50", "SL95", "CV")}
    fitted = length_fit.expected_counts(sample, **given)
    assert np.abs(length_fit.residuals(sample, fitted)).max() < 3.5
    with pytest.raises(ValueError, match="SL95 must be above"):
        length_fit.expected_counts(sample, **given | {"SL95": sea.SL50})


@pytest.mark.parametrize("fishery", [(0, 14, 18), (0.97, 14, 16), (0.5, 36, 41), (0.5, 3, 4.5)])
def test_the_fit_recovers_an_extreme_fishery_from_its_own_expected_counts(fishery):
    classes = LengthSample(length=np.arange(0.625, 55, 1.25), count=np.ones(44))
    given = dict(zip(["E", "SL50", "SL95"], fishery, strict=True))
    count = length_fit.expected_counts(classes, Linf=40, MK=1.6, **given)
    found = length_fit.fit(replace(classes, count=count), Linf=40, MK=1.6)
    assert (found.E, found.SL50, found.SL95) == approx(fishery, abs=0.02)
    assert found.expected == approx(count, abs=0.02)


def test_a_residual_is_not_inflated_where_under_one_fish_is_expected():
    classes = LengthSample(length=[10, 12], count=[9, 1])
    assert length_fit.residuals(classes, np.array([9, 0.01])) == approx([0, 0.99])
