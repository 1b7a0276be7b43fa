"""E and selection from every class of a length sample, by maximum likelihood: lesson 09.

This is the length-based SPR method of Hordyk et al. (2016), on the model in `growth_groups`.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc, xlogy

from ypr_teach.models._display import ShownAsTable, Table
from ypr_teach.models._inputs import Array, number, require, require_kind
from ypr_teach.models.growth_groups import (
    HIGHEST_E,
    biomass_per_recruit,
    held,
    spawning_potential_ratio,
    time_to_cross,
    yield_per_recruit,
)
from ypr_teach.models.length_sample import LengthSample

__all__ = [
    "biomass_per_recruit",
    "deviance",
    "expected_counts",
    "fit",
    "residuals",
    "spawning_potential_ratio",
    "yield_per_recruit",
]

_SDS = np.linspace(-3, 3, 31)  # the growth groups: enough that none shows as a step in the catch
_SHARES = np.exp(-(_SDS**2) / 2)
_STRAY = 1e-9  # the chance of a fish that the model cannot explain, so that one cannot ruin a fit

POOR = "The fit is poor: it puts {:.0%} of the fish in the wrong length class."

# The search is over ln(Z/M), SL50/L∞ and ln((SL95 - SL50)/L∞), between these limits.
LOWEST, HIGHEST = np.array([0, 0, np.log(0.002)]), np.array([np.log(200), 1.2, 0])
_NUDGES = np.vstack([np.zeros(3), 1e-6 * np.eye(3)])


class Catch:
    """The share of the catch in each class of a sample, and then in all lengths outside them."""

    def __init__(self, sample: LengthSample, *, Linf: float, MK: float, CV: float) -> None:
        require_kind("sample", sample, LengthSample)
        Linf, MK, CV = number("Linf", Linf), number("MK", MK), number("CV", CV)
        self.classes, self.CV = sample.grouped(), CV
        limits = np.concatenate([[0], self.classes.lower, self.classes.upper[-1:], [np.inf]])
        limits = limits.clip(max=1.6 * Linf * (1 + 3 * CV))  # room for any L∞ that is drawn
        pieces = np.ceil(np.diff(limits) / (Linf / 60)).astype(int)
        pieces[np.diff(limits) < 1e-9] = 0  # a gap that is only rounding would give 0/0
        starts = np.append(0, pieces.cumsum())
        self.all_edges = np.interp(np.arange(starts[-1] + 1), starts, limits)
        # The class that each slice belongs to. Those outside all classes come last.
        n, home = self.classes.count.size, np.repeat(np.arange(pieces.size) - 1, pieces)
        if sample.is_lumped:
            home = home.clip(max=np.flatnonzero(self.classes.count)[-1])
        self.all_homes = np.eye(n + 1)[home]  # a row for each slice, with a 1 under its class
        self.observed = np.append(self.classes.count, 0) / self.classes.count.sum()
        self.assume(Linf=Linf, MK=MK)

    def assume(self, *, Linf: float, MK: float) -> None:
        """Take another L∞ and M/K, for the same classes."""
        self.Linf, self.MK, Linfs = Linf, MK, Linf * (1 + self.CV * _SDS)
        n = np.searchsorted(self.all_edges[:-1], Linfs[-1])
        self.edges, self.homes = self.all_edges[: n + 1], self.all_homes[:n]
        self.dx = time_to_cross(self.edges, Linfs[:, None])

    def shares(self, x: Array) -> Array:
        """The share of the catch in each class, for each row of the search's three numbers."""
        log_ZM, SL50, width = x[:, :1], x[:, 1:2] * self.Linf, np.exp(x[:, 2:]) * self.Linf
        P = held(self.edges, SL50, SL50 + width)
        ZK = self.MK * (1 + P * np.expm1(log_ZM))  # expm1(ln(Z/M)) is F/M
        alive = np.empty((len(x), self.edges.size))
        alive[:, 0] = _SHARES.sum()
        alive[:, 1:] = _SHARES @ np.exp(np.maximum((-ZK[:, None] * self.dx).cumsum(axis=2), -200))
        caught = P * (alive[:, :-1] - alive[:, 1:]) / ZK + 1e-300  # P · time spent
        return np.asarray((caught / caught.sum(axis=1, keepdims=True)) @ self.homes + _STRAY)

    def starts(self) -> Array:
        """Some first guesses, from the lengths at which the sample begins."""
        early = np.interp([0.05, 0.2, 0.5], self.observed[:-1].cumsum(), self.classes.upper)
        low, middle, high = early / self.Linf
        width = np.log(max(middle - low, 0.01) * 2)
        guesses = [[0.4, middle, width], [1, middle, width], [1.8, high, width]]
        return np.clip(guesses, LOWEST, HIGHEST)

    def best(self, observed: Array, starts: Array, close: float = 1e-8) -> tuple[Array, bool]:
        """The likeliest numbers for the shares ``observed``, and whether the search settled."""
        start = starts[(np.log(self.shares(starts)) @ observed).argmax()]
        return _climb(self.shares, observed, start, close)

    def fishery(self, x: Array) -> dict[str, float]:
        """The search's numbers as E, SL50 and SL95."""
        SL50, width = float(x[1] * self.Linf), float(np.exp(x[2]) * self.Linf)
        return {"E": float(-np.expm1(-x[0])), "SL50": SL50, "SL95": SL50 + width}


@dataclass(frozen=True, repr=False, eq=False)
class LengthFit(ShownAsTable):
    """The fishery under which the sample is likeliest.

    Attributes
    ----------
    E, SL50, SL95
        The exploitation rate, and the lengths in cm at which the gear retains 50% and 95% of fish.
    expected
        The model's count for each length of the sample.
    classes, fitted
        The sample as `LengthSample.grouped` gives it, and the model's count for each of those.
    deviance
        2·Σ count·ln(count/fitted). For a good fit it is about the number of classes.
    """

    E: float
    SL50: float
    SL95: float
    expected: Array
    classes: LengthSample
    fitted: Array
    deviance: float

    def _table(self) -> Table:
        rows = [
            ("quantity", "value"),
            ("E", f"{self.E:.2f}"),
            ("SL50 (cm)", f"{self.SL50:.1f}"),
            ("SL95 (cm)", f"{self.SL95:.1f}"),
            ("deviance", f"{self.deviance:.0f}"),
        ]
        misplaced = misfit(self.classes.count, self.fitted, self.classes.measured, 3)[1]
        note = POOR.format(misplaced) if misplaced else ""
        return Table(str(self.classes.name) or "Length fit", rows, [note])


def fit(sample: LengthSample, *, Linf: float, MK: float, CV: float = 0.1) -> LengthFit:
    """The E, SL50 and SL95 under which the sample is likeliest.

    Parameters
    ----------
    sample : LengthSample
        Lengths from the catch. No fish is taken to have been caught outside its classes, unless
        the last is lumped: that one then stands for all longer fish.
    Linf, MK : float
        The mean L∞ in cm, and M/K.
    CV : float
        The standard deviation of L∞ among fish, over its mean.

    Examples
    --------
    >>> from ypr_teach.stocks import goatfish_lengths
    >>> round(fit(goatfish_lengths, Linf=23.1, MK=1.5).E, 2)
    0.8
    """
    catch = Catch(sample, Linf=Linf, MK=MK, CV=CV)
    require_one_unit(sample, Linf, CV)
    classes, total = catch.classes, sample.count.sum()
    require(
        np.count_nonzero(classes.count) >= 4,
        "A fit needs fish in at least 4 length classes, but the sample has them in {}. Measure "
        "more fish, or use narrower classes.",
        np.count_nonzero(classes.count),
    )
    require(
        classes.count[classes.lower >= Linf * (1 + 3 * CV)].sum() < 0.1 * total,
        "Over a tenth of the fish are longer than any can grow with L∞ = {} cm and CV = {}. Is L∞ "
        "too low, or are they of another species?",
        Linf,
        CV,
    )
    x, settled = catch.best(catch.observed, catch.starts())
    require(
        settled and ((x < HIGHEST).all() or x[0] == 0),  # with no fishing, E at least is settled
        "The fit does not converge: no equilibrium with L∞ = {} cm and S-shaped selection gives "
        "these lengths. Plot them. Is there one peak with a long right side? A gillnet's catch, a "
        "single year-class, a few fish or a wrong L∞ can each cause this. So can many old "
        "adults near L∞, as in a long-lived and lightly fished stock.",
        Linf,
    )
    fitted = total * catch.shares(x[None])[0, :-1]
    below = np.interp(
        sample.lower[1:], np.append(classes.lower, classes.upper[-1]), [0, *fitted.cumsum()]
    )
    return LengthFit(
        **catch.fishery(x),
        expected=np.diff(below, prepend=0, append=fitted.sum()),
        classes=classes,
        fitted=fitted,
        deviance=deviance(classes, fitted),
    )


def expected_counts(
    sample: LengthSample,
    *,
    E: float,
    Linf: float,
    MK: float,
    SL50: float,
    SL95: float,
    CV: float = 0.1,
) -> Array:
    """How a fishery of your choice would share the sample's fish among ``sample.grouped()``.

    Examples
    --------
    >>> sample = LengthSample(length=[5, 15, 25, 35], count=[10, 60, 28, 2])
    >>> expected_counts(sample, E=0.65, Linf=40, MK=1.6, SL50=14, SL95=18).round()
    array([ 1., 69., 28.,  2.])
    """
    catch = Catch(sample, Linf=Linf, MK=MK, CV=CV)
    E, SL50, SL95 = min(number("E", E), HIGHEST_E), number("SL50", SL50), number("SL95", SL95)
    require(SL95 > SL50, "SL95 must be above SL50 = {} cm, but is {}.", SL50, SL95)
    x = np.array([[-np.log(1 - E), SL50 / Linf, np.log((SL95 - SL50) / Linf)]])
    return np.asarray(sample.count.sum() * catch.shares(x)[0, :-1])


def deviance(classes: LengthSample, fitted: Array) -> float:
    """2·Σ count·ln(count/fitted), in fish measured. The likeliest fishery has the least."""
    scale = classes.measured / classes.count.sum()
    return float(2 * scale * xlogy(classes.count, classes.count / fitted).sum())


def residuals(classes: LengthSample, fitted: Array) -> Array:
    """(count - fitted)/√fitted for each class, in fish measured. By chance, few lie beyond ±2."""
    scale = classes.measured / classes.count.sum()
    return np.asarray(scale * (classes.count - fitted) / np.sqrt(np.maximum(scale * fitted, 1)))


def misfit(count: Array, fitted: Array, measured: float, estimated: int) -> tuple[float, float]:
    """How many times more the counts scatter than chance allows, and the share of fish misplaced.

    It is Pearson's test at 1%, on runs of classes that expect at least 5 measured fish. With
    enough fish it fails every model, so a share below 4% is given as 0, which is not a poor fit.
    """
    count, fitted = measured * count / count.sum(), measured * fitted / count.sum()
    starts, so_far = [0], 0.0
    for i, (fish, left) in enumerate(zip(fitted, fitted.sum() - fitted.cumsum(), strict=True)):
        so_far += fish
        if so_far >= 5 and left >= 5:
            starts.append(i + 1)
            so_far = 0
    count, fitted = np.add.reduceat(count, starts), np.add.reduceat(fitted, starts)
    chi2, free = ((count - fitted) ** 2 / fitted).sum(), len(starts) - 1 - estimated
    if free < 1 or chdtrc(free, chi2) > 0.01:
        return 1, 0
    misplaced = np.abs(count - fitted).sum() / 2 / measured
    return chi2 / free, misplaced if misplaced > 0.04 else 0


def require_one_unit(sample: LengthSample, Linf: float, CV: float = 0) -> None:
    """Refuse a sample that no L∞ of this size could give."""
    longest = sample.length[sample.count > 0][-1]
    require(
        sample.mean < Linf * (1 + CV) and Linf / 6 < longest,
        "The fish average {} cm and reach {} cm, which cannot go with L∞ = {} cm. Is L∞ wrong, or "
        "is one in mm and the other in cm? Give Linf in cm, and read lengths in mm with "
        'units={{"length": "mm"}}.',
        round(sample.mean, 1),
        longest,
        Linf,
    )


def _climb(
    shares: Callable[[Array], Array], observed: Array, x: Array, close: float
) -> tuple[Array, bool]:
    """Maximise Σ observed·ln(share) by Fisher scoring, with shorter steps after one that fails.

    One call of ``shares`` gives the value and all three slopes, which is what makes it quick.
    It ends when the next step promises to gain less than ``close``.
    """
    height, damping, trial = -np.inf, 1e-3, x
    for _ in range(300):
        p = shares(trial + _NUDGES)
        reached = np.log(p[0]) @ observed
        if reached > height:
            x, height, damping = trial, reached, damping / 4
            slopes = (p[1:] - p[0]) / 1e-6
            uphill = slopes @ (observed / p[0])
            free = np.where(uphill > 0, x < HIGHEST, x > LOWEST)  # not pressed against a limit
            slopes[~free], uphill[~free] = 0, 0
            curvature = (slopes / p[0]) @ slopes.T
        else:
            damping = max(10 * damping, 0.01)
        step = np.linalg.solve(
            curvature + np.diag(damping * (curvature.diagonal() + 0.01) + 1e-9), uphill
        )
        if step @ uphill < close:
            return x, True
        trial = (x + step / max(1, np.abs(step).max())).clip(LOWEST, HIGHEST)
    return x, False
