"""Slow, plain ways to the right answer that share no formula with the package."""

import math

from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp

from ypr_teach import Stock


def integrated_biomass(stock, F, tc):
    """The area under numbers times weight, by quadrature."""
    Z = F + stock.M

    def biomass(lives):  # time after tc, in mean lifetimes of 1/Z
        length = -math.expm1(-stock.K * (tc - stock.t0 + lives / Z))
        return math.exp(-lives) * length**stock.b

    end = min(Z * (stock.tmax - tc), 80)
    breaks = [end * 10.0**-n for n in range(1, 7)]
    area = quad(biomass, 0, end, epsabs=0, epsrel=1e-10, points=breaks, limit=200)[0]
    return stock.Winf * math.exp(-stock.M * (tc - stock.tr)) * area / Z


def integrated_ogive(P, breaks, E, MK):
    """Selected biomass per recruit, with K = 1, by following the cohort's numbers through time."""
    F = MK * E / (1 - E)
    ages = sorted({0, 60, *(-math.log1p(-c) for c in breaks if 0 < c < 1)})
    state = [0, 0]  # the logarithm of the numbers, and the biomass so far
    for start, end in zip(ages, ages[1:], strict=False):

        def rates(t, state, start=start, end=end):
            length = -math.expm1(-min(max(t, start + 1e-12), end - 1e-12))
            return [-MK - F * P(length), P(length) * math.exp(min(state[0], 0)) * length**3]

        state = solve_ivp(rates, (start, end), state, "DOP853", rtol=1e-9, atol=[1e-11, 1e-20]).y[
            :, -1
        ]
    return state[1]


def looped_table(table, F):
    """Yield and spawning biomass, a row at a time. A plus group repeats its row."""
    N, total, spawners = 1.0, 0.0, 0.0
    rows = list(range(len(table.age)))
    for i in rows + [rows[-1]] * (20_000 if table.plus_group else 0):
        if table.maturity is not None:
            in_the_sea = table.weight if table.stock_weight is None else table.stock_weight
            spawners += N * table.maturity[i] * in_the_sea[i]
        fishing = F * table.selection[i]
        deaths = -N * math.expm1(-(fishing + table.M[i]) * table.step)
        total += deaths * fishing / (fishing + table.M[i]) * table.weight[i]
        N -= deaths
        if N < 1e-18:
            break
    return total, spawners


def log_uniform(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


@st.composite
def fisheries(draw, b=None, endless=False):
    """A random stock and an age at first capture, which may be the age of zero length."""
    K, t0 = draw(log_uniform(0.05, 3)), draw(st.floats(-1.5, 0.5))
    tr = t0 + draw(st.floats(0, 0.7)) / K
    tc = tr + draw(st.floats(0, 2)) / K
    tmax = math.inf if endless else tc + draw(st.just(math.inf) | st.floats(0.05, 5)) / K
    stock = Stock(
        Winf=draw(log_uniform(1, 1e6)),
        K=K,
        M=K * draw(log_uniform(0.2, 8)),
        t0=t0,
        tr=tr,
        tmax=tmax,
        b=b or draw(st.floats(2, 4)),
    )
    return stock, tc
