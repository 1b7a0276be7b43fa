"""The length-converted catch curve, after Pauly (1983): lesson 09.

Ages are in units of 1/K, counted from length 0, so the slope gives Z/K and K is not needed.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ypr_teach.models._display import ShownAsTable, Table
from ypr_teach.models._inputs import Array, number, require, require_kind
from ypr_teach.models.gear import Classes
from ypr_teach.models.length_sample import LengthSample


@dataclass(frozen=True, repr=False, eq=False)
class CatchCurve(ShownAsTable):
    """The line ``intercept - ZK * x`` through the points from ``first`` to ``last`` cm.

    Attributes
    ----------
    ZK, ZK_se
        Z/K, and its standard error from the scatter of those points alone.
    selection
        Each earlier class's count divided by the line's, as a table for `ogive`. It is approximate:
        the line assumes the full Z for fish that are only partly selected.
    L50, L75
        In cm, from a logistic in age through that table. They are nan if it has no rising side.
    """

    ZK: float
    ZK_se: float
    intercept: float
    first: float
    last: float
    selection: Classes
    L50: float
    L75: float

    def _table(self) -> Table:
        rows = [
            ("quantity", "value"),
            ("Z/K", f"{self.ZK:.2f}"),
            ("its standard error", f"{self.ZK_se:.2f}"),
        ]
        if not np.isnan(self.L50):
            rows += [("L50 (cm)", f"{self.L50:.1f}"), ("L75 (cm)", f"{self.L75:.1f}")]
        return Table(f"Catch curve through {self.first:g} to {self.last:g} cm", rows)


def points(sample: LengthSample, *, Linf: float) -> tuple[Array, Array, Array]:
    """Midpoints in cm, their ages x, and ln(count/Δx), for the classes with fish below L∞."""
    require_kind("sample", sample, LengthSample)
    Linf, classes = number("Linf", Linf), sample.grouped()
    keep = (classes.count > 0) & (classes.upper < Linf) & (classes.upper > classes.lower)

    def age(length: Array) -> Array:
        return np.asarray(-np.log(1 - length[keep] / Linf))

    time_to_cross = age(classes.upper) - age(classes.lower)
    return classes.length[keep], age(classes.length), np.log(classes.count[keep] / time_to_cross)


def fit(sample: LengthSample, *, Linf: float, first: float, last: float) -> CatchCurve:
    """Z/K from a straight line through the classes with midpoints from ``first`` to ``last``.

    Parameters
    ----------
    sample : LengthSample
        Lengths from the catch. Single fish are grouped, and an empty class gives no point.
    Linf, first, last : float
        In cm.

    Examples
    --------
    >>> from ypr_teach.stocks import goatfish_lengths
    >>> round(fit(goatfish_lengths, Linf=23.1, first=13.5, last=19.5).ZK, 2)
    7.11
    """
    length, x, y = points(sample, Linf=Linf)
    first, last, classes = number("first", first), number("last", last), sample.grouped()
    too_long = (classes.upper >= Linf) & (classes.count > 0) & (classes.length <= last)
    require(
        ~too_long,
        "The class at {} cm reaches L∞ = {} cm, so its fish have no age. Make last smaller.",
        classes.length,
        Linf,
    )
    used = (length > first - 1e-6) & (length < last + 1e-6)
    require(
        used.sum() >= 3,
        "A line needs 3 classes with fish, but {} lie from first = {} to last = {} cm. "
        "Choose them further apart.",
        used.sum(),
        first,
        last,
    )

    (slope, intercept), variances = np.polyfit(x[used], y[used], 1, cov=True)
    require(
        slope < 0,
        "The points from {} to {} cm do not fall, so they give no Z. "
        "Start to the right of the highest point.",
        first,
        last,
    )

    first, last = length[used][[0, -1]].tolist()
    P = np.where(length < first, np.exp(y - (intercept + slope * x)), 1).clip(max=1)
    table = classes.length <= first
    P_table = np.where(classes.count > 0, np.interp(classes.length, length, P), 0)[table]
    edges = np.append(classes.lower[table], classes.upper[table][-1]) / Linf

    L50 = L75 = np.nan
    rising = P < 1
    if rising.sum() >= 2:
        steepness, start = np.polyfit(x[rising], np.log(P[rising] / (1 - P[rising])), 1)
        if steepness > 0 > start:
            L50, L75 = (Linf * (1 - np.exp((start - np.log([1, 3])) / steepness))).tolist()
    return CatchCurve(
        ZK=float(-slope),
        ZK_se=float(np.sqrt(variances[0, 0])),
        intercept=float(intercept),
        first=first,
        last=last,
        selection=Classes(edges=edges, P=P_table),
        L50=L50,
        L75=L75,
    )
