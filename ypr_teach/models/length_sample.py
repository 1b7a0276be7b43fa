"""A length-frequency sample."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ypr_teach.models._display import ShownAsTable, Table, credit
from ypr_teach.models._inputs import Array, number, numbers, require


@dataclass(frozen=True, init=False, repr=False, eq=False)
class LengthSample(ShownAsTable):
    """How many fish were measured in each length class. The columns are read-only arrays.

    Parameters
    ----------
    length : array
        The classes' midpoints in cm, rising.
    count : array
        The number of fish in each.
    lower : array, optional
        The classes' lower limits in cm. By default they lie midway between the midpoints.
    name, source : str
        Shown in tables and figures.

    Examples
    --------
    >>> sample = LengthSample(length=[11, 13, 15], count=[5, 30, 10])
    >>> sample.above(12).mean
    13.5
    """

    length: Array
    count: Array
    lower: Array
    name: str
    source: str

    def __init__(
        self,
        *,
        length: ArrayLike,
        count: ArrayLike,
        lower: ArrayLike | None = None,
        name: str = "",
        source: str = "",
    ) -> None:
        length, count = numbers("length", length), numbers("count", count)
        if length.ndim != 1 or count.shape != length.shape:
            raise ValueError("length and count must be flat lists, with one value for each class.")
        require(
            np.diff(length) > 0, "length must rise, but {} follows {}.", length[1:], length[:-1]
        )
        require(count.any(), "count is 0 in every class, so there are no fish.")
        lower = class_edges(length)[:-1] if lower is None else numbers("length", lower)
        if lower.shape != length.shape or (lower > length).any():
            raise ValueError("lower must have one value for each class, at or below its midpoint.")
        length.flags.writeable = count.flags.writeable = lower.flags.writeable = False
        vars(self).update(length=length, count=count, lower=lower, name=name, source=source)

    @property
    def mean(self) -> float:
        """The mean length, in cm."""
        return float(np.average(self.length, weights=self.count))

    def above(self, L_prime: float) -> "LengthSample":
        """The classes whose midpoints are ``L_prime`` cm or more.

        A class cannot be split, so the L' to go on with is the result's ``lower[0]``.
        """
        keep = self.length >= number("L_prime", L_prime)
        require(
            self.count[keep].any(),
            "L_prime is {}, but the longest fish is {} cm. Choose a length near the sample's peak.",
            L_prime,
            self.length[self.count > 0][-1],
        )
        return LengthSample(
            length=self.length[keep], count=self.count[keep], lower=self.lower[keep], name=self.name
        )

    def _table(self) -> Table:
        rows = [(f"{x:g}", f"{n:.10g}") for x, n in zip(self.length, self.count, strict=True)]
        if len(rows) > 40:
            rows[15:-15] = [("…", f"({len(rows) - 30} more rows)")]
        notes = [
            f"{self.count.sum():.10g} fish, of mean length {self.mean:.1f} cm.",
            credit(self.source),
        ]
        return Table(
            str(self.name) or "Length sample", [("length (cm)", "count"), *rows], notes, "right"
        )


def class_edges(midpoints: Array) -> Array:
    """The limits of classes, taken to lie midway between their rising midpoints."""
    half_gaps = np.diff(midpoints) / 2 if midpoints.size > 1 else np.zeros(1)
    lower = midpoints - np.append(half_gaps[0], half_gaps)[: midpoints.size]
    return np.append(np.maximum(lower, 0), midpoints[-1] + half_gaps[-1])
