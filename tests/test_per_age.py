import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import fisheries, integrated_biomass, looped_table
from pytest import approx

from ypr_teach import AgeTable, stocks
from ypr_teach.models import beverton_holt, per_age

COD = stocks.icelandic_cod


@st.composite
def tables(draw):
    n = draw(st.integers(1, 15))

    def column(low, high):
        return draw(st.lists(st.floats(low, high), min_size=n, max_size=n))

    return AgeTable(
        age=1 + np.arange(n) * draw(st.sampled_from([1 / 12, 0.25, 1, 2])),
        selection=column(0.01, 1.3),
        weight=column(1, 1e4),
        M=column(0.1, 2),
        maturity=column(0, 1),
        stock_weight=column(1, 1e4) if draw(st.booleans()) else None,
        plus_group=draw(st.booleans()),
    )


@given(tables(), st.floats(0, 5))
def test_the_sum_is_the_loop(table, F):
    total, spawners = looped_table(table, F)
    assert per_age.yield_per_recruit(table, F=F) == approx(total, rel=1e-9)
    assert F * per_age.biomass_per_recruit(table, F=F) == approx(total, rel=1e-9)
    assert per_age.spawning_biomass_per_recruit(table, F=F) == approx(spawners, rel=1e-9)


def fine_table(stock, tc, step):
    age = np.arange(tc, tc + 25 / stock.M, step)
    weight = stock.weight(age + step / 2)
    return AgeTable(age=age - tc, selection=np.ones(age.size), weight=weight, M=stock.M)


@given(fisheries(endless=True), st.floats(0, 3))
def test_very_fine_steps_give_the_integral(fishery, F_over_M):
    stock, tc = fishery
    table = fine_table(stock, tc, step=0.0005 / max(stock.M, stock.K))
    F, reach_tc = F_over_M * stock.M, math.exp(-stock.M * (tc - stock.tr))
    got = reach_tc * per_age.biomass_per_recruit(table, F=F)
    assert got == approx(integrated_biomass(stock, F, tc), rel=1e-6)


def test_very_fine_steps_give_beverton_and_holts_points():
    bream = stocks.threadfin_bream
    got = per_age.reference_points(fine_table(bream, 1, step=0.002))
    want = beverton_holt.reference_points(bream, tc=1)
    assert (got.F_max, got.F_01, got.F_50) == approx((want.F_max, want.F_01, want.F_50), rel=1e-4)


@pytest.mark.parametrize("digits", [2, 3, 15])
def test_a_year_split_into_months_yields_the_same(digits):
    monthly = AgeTable(
        age=np.round(3 + np.arange(9 * 12) / 12, digits),
        selection=np.repeat(COD.selection, 12),
        weight=np.repeat(COD.weight, 12),
        M=0.2,
    )
    assert per_age.yield_per_recruit(monthly, F=0.5) == approx(1563.714, rel=1e-6)


def test_F_broadcasts():
    F = np.array([[0, 0.5], [1, 2]])
    assert per_age.catch_at_age(COD, F=F).shape == (2, 2, 9)
    assert per_age.yield_per_recruit(COD, F=F)[1, 0] == approx(1512.555)
    assert type(per_age.yield_per_recruit(COD, F=1)) is float


def test_with_no_deaths_at_all_every_row_is_lived_in_full():
    table = AgeTable(age=[1, 2], selection=[1, 1], weight=[10, 30], M=0)
    assert per_age.biomass_per_recruit(table, F=0) == 40


def test_a_curve_that_flattens_has_no_peak():
    table = AgeTable(age=[1, 2], selection=[1, 1], weight=[10, 10], M=0)
    assert math.isnan(per_age.reference_points(table).F_max)


def test_a_peak_that_is_later_passed_says_so():
    table = AgeTable(
        age=[1, 2, 3], selection=[0.001, 1, 1], weight=[100, 100, 500], M=[2, 0.2, 0.2]
    )
    points = per_age.reference_points(table)
    before, at, after, far = per_age.yield_per_recruit(
        table, F=points.F_max * np.array([0.99, 1, 1.01, 1e4])
    )
    assert before < at > after
    assert far > at
    assert "first peak" in str(points)


def test_F_at_SPR():
    table = stocks.simulated_cod
    unfished = looped_table(table, 0)[1]
    for share, F in zip([0.2, 0.4], per_age.F_at_SPR(table, SPR=[0.2, 0.4]), strict=True):
        assert looped_table(table, F)[1] == approx(share * unfished)
    spared = replace(table, selection=np.where(table.age < 12, 0, 1))
    assert math.isnan(per_age.F_at_SPR(spared, SPR=0.4))


def test_a_table_keeps_its_own_copy():
    weight = np.array([1.0, 2.0])
    table = AgeTable(age=[1, 2], selection=[1, 1], weight=weight, M=0.2)
    weight[0] = 99
    assert table.weight[0] == 1
    with pytest.raises(ValueError, match="read-only"):
        table.weight[0] = 99
