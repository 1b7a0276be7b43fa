"""Relative yield per recruit under gradual selection, after Pauly and Soriano (1986): lesson 07.

``E`` is the exploitation rate of fully selected fish, and ``MK`` is M/K. Recruits are counted at
length 0, and fish of every length are taken to be on the fishing grounds. ``stretch`` multiplies
the gear's lengths: if L∞ is in fact 40 cm and the gear's table assumes 44 cm, it is 1.1.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ypr_teach.models._digits import Q
from ypr_teach.models._inputs import Array, Values, checked, plain, require_kind
from ypr_teach.models._solve import first_zero
from ypr_teach.models.gear import Classes, Logistic
from ypr_teach.models.reference import EPoints
from ypr_teach.models.relative import F_over_M

__all__ = ["Classes", "Logistic", "biomass_per_recruit", "reference_points", "yield_per_recruit"]

_FM_SCAN = np.geomspace(0.01, 1e6, 8 * 4 + 1)  # where to look for a reference point, as F/M


def yield_per_recruit(
    gear: Logistic | Classes,
    *,
    E: ArrayLike,
    MK: ArrayLike,
    method: str = "exact",
    stretch: ArrayLike = 1,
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
    E, MK, stretch = checked(E=E, MK=MK, stretch=stretch)
    caught, _ = _totals(_as_classes(gear), F_over_M(E), MK, stretch, method)
    return plain(caught)


def biomass_per_recruit(
    gear: Logistic | Classes, *, E: ArrayLike, MK: ArrayLike, stretch: ArrayLike = 1
) -> Values:
    """B'/R: exploitable biomass (each length weighted by its P) as a share of its unfished value.

    Examples
    --------
    >>> round(biomass_per_recruit(Logistic(c50=0.5, c75=0.55), E=0.5, MK=2), 3)
    0.349
    """
    classes, (E, MK, stretch) = _as_classes(gear), checked(E=E, MK=MK, stretch=stretch)
    _, fished = _totals(classes, F_over_M(E), MK, stretch)
    _, unfished = _totals(classes, 0.0, MK, stretch)
    return plain(fished / unfished)


def reference_points(
    gear: Logistic | Classes, *, MK: ArrayLike, method: str = "exact", stretch: ArrayLike = 1
) -> EPoints:
    """E_max, E_01 and E_50. ``method`` chooses the yield curve; E_50 is always the exact one.

    Examples
    --------
    >>> round(reference_points(Logistic(c50=0.5, c75=0.55), MK=2).E_max, 3)
    0.73
    """
    classes, (MK, stretch) = _as_classes(gear), checked(MK=MK, stretch=stretch)
    _, unfished = _totals(classes, 0.0, MK, stretch, method)

    def slope_above(FM: Array, share: Array, MK: Array, stretch: Array, unfished: Array) -> Array:
        h = 1e-4
        down, up = _totals(classes, np.stack([FM * (1 - h), FM * (1 + h)]), MK, stretch, method)[0]
        # The slope in E is (1 + F/M)² times that in F/M. At E = 0 it is the unfished biomass.
        slope = (up - down) / (2 * h * FM) * (1 + FM) ** 2 / unfished
        rise = (up - down) / np.maximum(h * (up + down), 1e-300)  # zero where the slope is
        return np.asarray(np.where(share == 0, rise, slope - share))

    def biomass_above_half(FM: Array, MK: Array, stretch: Array, unfished: Array) -> Array:
        return np.asarray(_totals(classes, FM, MK, stretch)[1] / unfished - 0.5)

    found = (
        first_zero(slope_above, _FM_SCAN, 0.0, MK, stretch, unfished),
        first_zero(slope_above, _FM_SCAN, 0.1, MK, stretch, unfished),
        first_zero(biomass_above_half, _FM_SCAN, MK, stretch, unfished),
    )
    return EPoints(*(plain(FM / (1 + FM)) for FM in found))


def _sum_over_classes(
    gear: Classes, FM: Array, MK: Array, stretch: Array, method: str
) -> tuple[Array, Array]:
    """Y'/R, and selected biomass times M, for columns of F/M, M/K and stretch."""
    P, c = gear.P, np.minimum(gear.edges * stretch, 1)
    c[:, -1] = 1  # the last class runs on to L∞
    U = 1 - c
    FM_i = np.where(P > 0, FM, 0) * P  # the F/M of each class
    G = np.cumprod((U[:, 1:] / np.maximum(U[:, :-1], 1e-300)) ** (MK * FM_i), axis=1)
    alive = U**MK * np.hstack([np.ones_like(FM), G])  # at each edge

    def deaths(FM: Array) -> Array:
        """Each class's square bracket, over E. With its own F/M, the weight that dies in it."""
        m = 1 / (MK * (1 + FM))
        return np.asarray(alive[:, :-1] * Q(m, c[:, :-1]) - alive[:, 1:] * Q(m, c[:, 1:]))

    dead, natural_share = deaths(FM_i), 1 / (1 + FM_i)
    caught = _E(FM_i) * dead if method == "exact" else P * _E(FM) * deaths(FM)
    return caught.sum(axis=1), (natural_share * dead) @ P


def _totals(gear: Classes, FM: Values, MK: Array, stretch: Array, method: str = "exact") -> Array:
    """`_sum_over_classes` for arrays of any shape, a block at a time to keep memory small."""
    if method not in ("exact", "pauly_soriano"):
        raise ValueError(f'method must be "exact" or "pauly_soriano", but is {method!r}.')
    cases = np.stack(np.broadcast_arrays(FM, MK, stretch), axis=-1)
    rows, size = cases.reshape(-1, 3), 1 + 10_000 // gear.P.size
    blocks = (rows[start : start + size] for start in range(0, len(rows), size))
    sums = [_sum_over_classes(gear, b[:, :1], b[:, 1:2], b[:, 2:], method) for b in blocks]
    return np.concatenate(sums, axis=1).reshape(2, *cases.shape[:-1])


def _E(FM: Array) -> Array:
    """E from F/M, in a form that gives 1 where F/M is infinite."""
    with np.errstate(divide="ignore", over="ignore"):
        return 1 / (1 + 1 / FM)


def _as_classes(gear: Logistic | Classes) -> Classes:
    require_kind("gear", gear, Logistic, Classes)
    return gear.classes() if isinstance(gear, Logistic) else gear
