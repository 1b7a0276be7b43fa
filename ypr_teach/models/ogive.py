"""Relative yield per recruit under gradual selection, after Pauly and Soriano (1986): lesson 07.

``E`` is the exploitation rate of fully selected fish, and ``MK`` is M/K. Recruits are counted at
length 0, and fish of every length are taken to be on the fishing grounds.
"""

import numpy as np
from numpy.typing import ArrayLike

from ypr_teach.models._inputs import Array, Values, checked, plain
from ypr_teach.models._solve import elasticity, first_zero
from ypr_teach.models.gear import Classes, Logistic
from ypr_teach.models.reference import EPoints
from ypr_teach.models.relative import _Q

__all__ = ["Classes", "Logistic", "biomass_per_recruit", "reference_points", "yield_per_recruit"]

_FM_SCAN = np.geomspace(0.01, 1e6, 8 * 4 + 1)  # where to look for a reference point, as F/M


def yield_per_recruit(
    gear: Logistic | Classes, *, E: ArrayLike, MK: ArrayLike, method: str = "exact"
) -> Values:
    """Y'/R, summed over length classes. With y(E, c) for the knife-edge Y'/R,

        exact:          Σ       [y(E_i, c_i)·G_(i-1) - y(E_i, c_(i+1))·G_i]
        pauly_soriano:  Σ P_i · [y(E,   c_i)·G_(i-1) - y(E,   c_(i+1))·G_i]

    where E_i = P_i·F/(P_i·F + M), and G_i is the share that escapes fishing through class i.

    Parameters
    ----------
    gear : Logistic or Classes
    E, MK : float or array
    method : {"exact", "pauly_soriano"}
        The second is the published sum, as implemented in TropFishR. It is there for comparison
        with other software: it is biased low, and for a gillnet it can even be negative.

    Examples
    --------
    >>> trawl = Logistic(c50=0.5, c75=0.55)
    >>> round(yield_per_recruit(trawl, E=0.8, MK=2), 4)
    0.0309
    >>> round(yield_per_recruit(trawl, E=0.8, MK=2, method="pauly_soriano"), 4)
    0.0182
    """
    E, MK = checked(E=E, MK=MK)
    return plain(_totals(_as_classes(gear), _F_over_M(E), MK, method)[0])


def biomass_per_recruit(gear: Logistic | Classes, *, E: ArrayLike, MK: ArrayLike) -> Values:
    """B'/R: the biomass, each length weighted by its P, as a share of its unfished value.

    Examples
    --------
    >>> round(biomass_per_recruit(Logistic(c50=0.5, c75=0.55), E=0.5, MK=2), 3)
    0.349
    """
    E, MK = checked(E=E, MK=MK)
    fished, unfished = (_totals(_as_classes(gear), FM, MK)[1] for FM in (_F_over_M(E), 0.0))
    return plain(fished / unfished)


def reference_points(gear: Logistic | Classes, *, MK: ArrayLike, method: str = "exact") -> EPoints:
    """E_max, E_01 and E_50. ``method`` chooses the yield curve; E_50 is always the exact one.

    Examples
    --------
    >>> round(reference_points(Logistic(c50=0.5, c75=0.55), MK=2).E_max, 3)
    0.73
    """
    classes, (MK,) = _as_classes(gear), checked(MK=MK)

    def yield_(FM: Array, MK: Array) -> Array:
        return np.asarray(_totals(classes, FM, MK, method)[0])

    def gap(FM: Array, point: Array, MK: Array, unfished: Array) -> Array:
        rise, (Y, B) = elasticity(yield_, FM, MK), _totals(classes, FM, MK, method)
        # The slope in F/M is rise·Y/FM, and the slope in E is (1 + F/M)² times that.
        # At E = 0 both equal the unfished biomass, in the units of `_sum_over_classes`.
        slope = rise * Y / FM * (1 + FM) ** 2 / unfished
        return np.asarray(np.choose(point.astype(int), [rise, slope - 0.1, B / unfished - 0.5]))

    point = np.arange(3.0).reshape(3, *[1] * MK.ndim)
    FM = np.asarray(first_zero(gap, _FM_SCAN, point, MK, _totals(classes, 0.0, MK)[1]))
    return EPoints(*map(plain, FM / (1 + FM)))


def _sum_over_classes(gear: Classes, FM: Array, MK: Array, method: str) -> tuple[Array, Array]:
    """Y'/R, and selected biomass times M, for columns of F/M and M/K."""
    P, c = gear.P, np.append(gear.edges[:-1], 1)  # the last class runs on to L∞
    U = 1 - c
    FM_i = np.where(P > 0, FM, 0) * P  # the F/M that each class feels
    G = np.cumprod((U[1:] / U[:-1]) ** (MK * FM_i), axis=1)
    alive = U**MK * np.hstack([np.ones_like(FM), G])  # at each edge

    def deaths(FM: Array) -> Array:
        """Each class's square bracket, over E. With its own F/M, the weight that dies in it."""
        m = 1 / (MK * (1 + FM))
        return np.asarray(alive[:, :-1] * _Q(m, c[:-1]) - alive[:, 1:] * _Q(m, c[1:]))

    dead, natural_share = deaths(FM_i), 1 / (1 + FM_i)
    caught = _E(FM_i) * dead if method == "exact" else P * _E(FM) * deaths(FM)
    return caught.sum(axis=1), (natural_share * dead) @ P


def _totals(gear: Classes, FM: Values, MK: Array, method: str = "exact") -> Array:
    """`_sum_over_classes` for arrays of any shape, a block at a time to keep memory small."""
    if method not in ("exact", "pauly_soriano"):
        raise ValueError(f'method must be "exact" or "pauly_soriano", but is {method!r}.')
    pairs = np.stack(np.broadcast_arrays(FM, MK), axis=-1)
    rows, size = pairs.reshape(-1, 2), 1 + 10_000 // gear.P.size
    blocks = (rows[start : start + size] for start in range(0, len(rows), size))
    sums = [_sum_over_classes(gear, block[:, :1], block[:, 1:], method) for block in blocks]
    return np.concatenate(sums, axis=1).reshape(2, *pairs.shape[:-1])


def _F_over_M(E: Array) -> Array:
    with np.errstate(divide="ignore"):
        return E / (1 - E)


def _E(FM: Array) -> Array:
    with np.errstate(divide="ignore", over="ignore"):
        return 1 / (1 + 1 / FM)


def _as_classes(gear: Logistic | Classes) -> Classes:
    if not isinstance(gear, Logistic | Classes):
        raise ValueError(f"gear must be an ogive.Logistic or ogive.Classes, but is {gear!r}.")
    return gear.classes() if isinstance(gear, Logistic) else gear
