"""A stock whose fish differ in L∞, under logistic selection, after Hordyk et al. (2016).

Lengths are in cm. The gear retains 50% of fish at ``SL50`` and 95% at ``SL95``, and ``E`` is the
exploitation rate of those fully selected. L∞ is normal, with a standard deviation of ``CV``·L∞.
Each group of fish with one L∞ crosses thin slices of length, in times measured in units of 1/K.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ypr_teach.models._inputs import Array, Values, checked, number, plain, require
from ypr_teach.models.relative import F_over_M

# A sum over a whole life is smooth in L∞, so five well-chosen groups give it to four digits.
_SDS, _SHARES = np.polynomial.hermite_e.hermegauss(5)
_EDGES = 1 - np.linspace(1, 0, 61) ** 1.3  # over a group's own L∞: thinnest where growth is slow
_MIDDLES = (_EDGES[:-1] + _EDGES[1:]) / 2
HIGHEST_E = 1 - 1e-9  # stands for E = 1, where F is infinite and the biomass 0


def held(edges: Array, SL50: Values, SL95: Values) -> Array:
    """P = 1/(1 + 19^(-(L - SL50)/(SL95 - SL50))), averaged over each slice between ``edges``."""
    steps = np.log(19) * (edges - SL50) / (SL95 - SL50)
    area = np.maximum(steps, 0) + np.log1p(np.exp(-np.abs(steps)))  # under the logistic
    return np.asarray((area[..., 1:] - area[..., :-1]) / (steps[..., 1:] - steps[..., :-1]))


def time_to_cross(edges: Array, Linf: Values) -> Array:
    """Δx for each slice. The one that holds L∞ takes so long that no fish gets through."""
    return np.diff(-np.log(np.maximum(1 - edges / Linf, 1e-100)))


def yield_per_recruit(
    *,
    E: ArrayLike,
    Linf: ArrayLike,
    MK: ArrayLike,
    SL50: ArrayLike,
    SL95: ArrayLike,
    CV: float = 0.1,
) -> Values:
    """Y'/R: yield for each recruit of length 0, as a fraction of the weight at the mean L∞.

    Examples
    --------
    >>> round(yield_per_recruit(E=0.5, Linf=40, MK=2, SL50=20, SL95=20.01, CV=0), 4)
    0.0286
    """
    E, Linf, MK, SL50, SL95 = checked(E=E, Linf=Linf, MK=MK, SL50=SL50, SL95=SL95)
    P, biomass = _life(E, Linf, MK, SL50, SL95, CV, 3)
    return plain(MK * F_over_M(np.minimum(E, HIGHEST_E)) * _total(P * biomass))


def biomass_per_recruit(
    *,
    E: ArrayLike,
    Linf: ArrayLike,
    MK: ArrayLike,
    SL50: ArrayLike,
    SL95: ArrayLike,
    CV: float = 0.1,
) -> Values:
    """B'/R: the biomass, each length weighted by its P, as a share of its unfished value.

    Examples
    --------
    >>> round(biomass_per_recruit(E=0.5, Linf=40, MK=2, SL50=20, SL95=20.01, CV=0), 3)
    0.352
    """
    E, Linf, MK, SL50, SL95 = checked(E=E, Linf=Linf, MK=MK, SL50=SL50, SL95=SL95)
    P, fished = _life(E, Linf, MK, SL50, SL95, CV, 3)
    _, unfished = _life(np.zeros(()), Linf, MK, SL50, SL95, CV, 3)
    return plain(_total(P * fished) / _total(P * unfished))


def spawning_potential_ratio(
    *,
    E: ArrayLike,
    Linf: ArrayLike,
    MK: ArrayLike,
    SL50: ArrayLike,
    SL95: ArrayLike,
    Lm50: ArrayLike,
    Lm95: ArrayLike,
    CV: float = 0.1,
    b: float = 3,
) -> Values:
    """SPR: a recruit's eggs, Σ time spent · maturity · L^b, as a share of their unfished value.

    Half of the fish are mature at ``Lm50`` cm, and 95% at ``Lm95``. A group with a larger L∞
    matures at a length that is larger in proportion.

    Examples
    --------
    >>> gear, maturity = {"SL50": 14, "SL95": 18}, {"Lm50": 24, "Lm95": 27}
    >>> round(spawning_potential_ratio(E=0.5, Linf=40, MK=1.6, **gear, **maturity), 3)
    0.178
    """
    E, Linf, MK, SL50, SL95, Lm50, Lm95 = checked(
        E=E, Linf=Linf, MK=MK, SL50=SL50, SL95=SL95, Lm50=Lm50, Lm95=Lm95
    )
    require_maturity(Linf, Lm50, Lm95)
    mature = held(_EDGES, (Lm50 / Linf)[..., None, None], (Lm95 / Linf)[..., None, None])
    _, fished = _life(E, Linf, MK, SL50, SL95, CV, b)
    _, unfished = _life(np.zeros(()), Linf, MK, SL50, SL95, CV, b)
    return plain(_total(mature * fished) / _total(mature * unfished))


def require_maturity(Linf: Values, Lm50: Values, Lm95: Values) -> None:
    """Refuse lengths at maturity that are out of order, or that no fish reaches."""
    require(
        Lm95 > Lm50,
        "Lm95 must be above Lm50 = {} cm, but is {}. It is where 95% of fish are mature.",
        Lm50,
        Lm95,
    )
    require(Lm50 < Linf, "Lm50 must be below L∞ = {} cm, but is {}. Give both in cm.", Linf, Lm50)


def _total(x: Array) -> Array:
    """The sum over the growth groups and their slices."""
    return np.asarray(x.sum(axis=(-2, -1)))


def _life(
    E: Array, Linf: Array, MK: Array, SL50: Array, SL95: Array, CV: float, b: float
) -> tuple[Array, Array]:
    """P, and time spent · weight, with two more axes: the growth group and the slice."""
    require(
        SL95 > SL50,
        "SL95 must be above SL50 = {} cm, but is {}. It is where 95% of fish are retained.",
        SL50,
        SL95,
    )
    E, Linf, MK, SL50, SL95 = (x[..., None, None] for x in (E, Linf, MK, SL50, SL95))
    # Each group's L∞ over the mean. At CV = 0 there is one group, which saves time and memory.
    size = np.unique(1 + number("CV", CV) * _SDS)[:, None]
    P = held(_EDGES * size * Linf, SL50, SL95)
    ZK = MK * (1 + P * F_over_M(np.minimum(E, HIGHEST_E)))
    loss = ZK * time_to_cross(_EDGES, 1)
    leaving = np.exp(-np.minimum(np.cumsum(loss, axis=-1), 200))
    time_spent = -np.diff(leaving, prepend=1) / ZK  # those that die in the slice, over Z/K
    share = _SHARES[: size.size, None] / _SHARES[: size.size].sum()
    return P, time_spent * (share * (size * _MIDDLES) ** number("b", b))
