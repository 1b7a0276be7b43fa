"""What can still be said of a wrong answer that no known slip gives."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from numbers import Real
from typing import Any

import numpy as np
from scipy.optimize import brentq

from ypr_teach.checks.answers import agree
from ypr_teach.checks.diagnosis import OF_ANY_ANSWER, Attempt
from ypr_teach.checks.formula import Formula
from ypr_teach.models._inputs import Array


def about_numbers(given: Array, wanted: Array, within: Any, notebook: Mapping[str, Any]) -> str:
    """Which value is wrong, and where in the student's own arrays it may have come from."""
    if given.ndim and agree(np.sort(given), np.sort(wanted), np.min(within)).all():
        return "The values are right, but not in the order that the question asks for."
    if np.allclose(given, wanted, rtol=0.05, atol=0):
        return "You are close. If you rounded along the way, keep more digits."
    i = agree(given, wanted, within).argmin()
    value, right = np.asarray(given.flat[i]), np.asarray(wanted.flat[i])
    way = "high" if value > right else "low"
    if not given.ndim:
        return f"That is too {way}."
    first = f"Value number {i + 1} is the first that is wrong: it is too {way}."
    for name, array in notebook.items():
        if name[0] == "_" or not _is_a_curve(array):
            continue
        if value == np.argmax(array) > 9:
            return f"{first} Is it the position that argmax gives, and not the value there?"
        if value in (array[0], array[-1]):
            return (
                f"{first} It is an end of your {name}. Did you mean that? If it came from "
                "np.interp(at, x, y), check the order, and that x rises."
            )
        if value == array[1]:
            return f"{first} Is it {name}[1]? Square brackets count positions, from 0."
        if value == np.max(array):
            return f"{first} Is it the height of the peak, where its place is asked for?"
    with np.errstate(all="ignore"):
        for question, slip in OF_ANY_ANSWER.items():
            if agree(value, slip(right), np.broadcast_to(within, given.shape).flat[i] / 2):
                return f"{first} {question}"
    return first


def _is_a_curve(value: object) -> bool:
    if isinstance(value, list):
        return len(value) > 9 and all(isinstance(x, Real) for x in value)
    return (
        isinstance(value, np.ndarray)
        and value.dtype.kind in "if"
        and value.ndim == 1
        and value.size > 9
    )


def about_a_shape(attempt: Attempt, right: Array, formula: Formula) -> str:
    """What several results together show: no change, a constant factor, or another input."""
    given = np.concatenate([np.ravel(values) for values in attempt.values])
    if np.ptp(given) == 0:
        return "Your result is always the same. Does your working use the value that should vary?"
    ratios = given[right != 0] / right[right != 0]
    if np.allclose(ratios, ratios[0], rtol=1e-3, atol=0):
        return "The shape is right, but all is out by one factor. Is a constant wrong or missing?"
    names = [name for name in formula.given if _fits_with_another(name, attempt, formula)]
    if names:
        return f"That would be right for another {' or '.join(names)}. Is yours this question's?"
    return ""


def _fits_with_another(name: str, attempt: Attempt, formula: Formula) -> bool:
    """Solve for the input that gives the student's middle value, and try it on all the others."""
    if not isinstance(formula.given[name], Real) or len(attempt.cases) < 3:
        return False
    middle = len(attempt.cases) // 2

    def gap(value: float) -> float:
        mine = formula.value(attempt.cases[middle], {name: value})
        return float(np.sum(mine - attempt.values[middle]).real)

    trials = formula.given[name] * np.geomspace(0.05, 20, 41)
    for low, high in zip(trials, trials[1:], strict=False):
        # No root here, or a value that the model refuses.
        with suppress(ValueError, RuntimeError, ArithmeticError), np.errstate(all="ignore"):
            changes = {name: brentq(gap, low, high)}
            if attempt.near(partial(formula.value, changes=changes)):
                return True
    return False
