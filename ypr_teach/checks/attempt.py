"""A student's numbers, and how closely they match an answer."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ypr_teach.checks.answers import agree
from ypr_teach.models._inputs import Array

Case = Mapping[str, Any]
Answer = Callable[[Case], Any]  # what an answer gives for one case
Mistake = tuple[str, Answer]  # what to tell the student, and the wrong answer that earns it
CALCULATED = 8  # significant digits: more than anyone types


@dataclass(frozen=True)
class Attempt:
    """The student's numbers for each case. A plain number has one case, which is empty."""

    cases: Sequence[Case]
    values: Sequence[Array]

    def near(self, answer: Answer, within: ArrayLike = 0, share: float = 0.005) -> bool:
        """Whether the numbers would pass for ``answer``."""
        return self._all(answer, lambda given, wanted: agree(given, wanted, within, share))

    def exactly(self, answer: Answer) -> bool:
        """Whether they are ``answer`` to the last digits, which chance does not bring about."""
        return self.rounds(answer, CALCULATED)

    def rounds(self, answer: Answer, digits: int = 2) -> bool:
        """Whether each number is that of ``answer``, in full or rounded to ``digits`` or more."""
        return self._all(answer, partial(is_rounded, digits=digits))

    def wrong_digits(self, right: Answer) -> list[int]:
        """How many digits each wrong number has, which is the evidence for a cause.

        A typed number has two at least. Beside a calculated number, a short one is exact too.
        """
        given, wanted = np.hstack(self.values), np.hstack([right(case) for case in self.cases])
        wrong = given[~is_rounded(given, wanted, 1)] if given.size == wanted.size else given
        fewest = CALCULATED if CALCULATED in digits_of(given) else 2
        return list(np.maximum(fewest, digits_of(wrong)))

    def _all(self, answer: Answer, same: Callable[[Array, Array], Any]) -> bool:
        pairs = zip(self.values, map(partial(value_of, answer), self.cases), strict=True)
        return all(
            given.shape == wanted.shape
            and np.isfinite(wanted).all()
            and np.all(same(given, wanted))
            for given, wanted in pairs
        )


def digits_of(values: ArrayLike) -> Array:
    """How many significant digits each value has, up to `CALCULATED`."""
    counts = [len(f"{abs(x):.11e}"[:13].replace(".", "").rstrip("0")) for x in np.ravel(values)]
    return np.asarray(np.minimum(counts, CALCULATED).reshape(np.shape(values)))


def is_rounded(given: Array, wanted: Array, digits: ArrayLike) -> np.ndarray:
    """Whether each value is ``wanted`` in all of its own digits, and in ``digits`` at least."""
    first = np.floor(np.log10(abs(given) + 1e-30))
    half_of_the_last = 5.0001 * 10 ** (first - np.maximum(digits_of(given), digits))
    return np.asarray(abs(given - wanted) <= half_of_the_last + 1e-12)


def value_of(answer: Answer, case: Case) -> Array:
    """What ``answer`` gives for one case. Many mistakes give no number at all, and that is nan."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return np.asarray(answer(case), dtype=float).squeeze()
    except Exception:
        return np.asarray(np.nan)


def shown(case: Case) -> str:
    """A case's inputs, as in "F = 0.3, tc = 2"."""
    return ", ".join(f"{name} = {np.round(value, 4)}" for name, value in case.items())
