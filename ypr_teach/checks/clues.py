"""What is true of an answer that no mistake gives as a whole."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ypr_teach.checks.answers import agree
from ypr_teach.checks.attempt import CALCULATED, Answer, Attempt, digits_of, is_rounded, shown
from ypr_teach.checks.diagnosis import OF_ANY_ANSWER, together
from ypr_teach.checks.formula import is_number
from ypr_teach.models._inputs import Array


def about_several_cases(attempt: Attempt, right: Answer) -> str:
    """What a function's or a curve's results show: one factor, or a wrong value."""
    given, wanted = np.hstack(attempt.values), np.hstack([right(case) for case in attempt.cases])
    ratios = given[wanted != 0] / wanted[wanted != 0]
    if ratios[0] and np.allclose(given, ratios[0] * wanted, rtol=1e-3, atol=1e-12):
        return f"The shape is right, but every value is {ratios[0]:.3g} times the right one."
    pairs = zip(attempt.cases, attempt.values, strict=True)
    case, got = next((x, got) for x, got in pairs if not Attempt([x], [got]).near(right))
    way = "wrong" if got.ndim else "too high" if got > right(case) else "too low"
    return f"With {shown(case)}, your result is {np.round(got, 4)}, which is {way}."


def in_some_values(
    given: Array, wanted: Array, within: Any, listed: Mapping[str, Any], by_eye: bool
) -> str:
    """The listed mistakes that give the first wrong value, and account for most of the others.

    A mistake counts if it is matched to more decimals than the eye can read, even inside the
    tolerance. For a reading ``by_eye``, it is enough to be close to every wrong value, or to a
    calculated one. Close is half of the tolerance, or an eighth for a calculated value.
    """
    decimals = np.ceil(-np.log10(np.maximum(within, 1e-9) / 4))
    digits = decimals + np.floor(np.log10(abs(wanted))) + 1
    calculated, passes = digits_of(given) == CALCULATED, agree(given, wanted, within)
    is_right, unexplained = is_rounded(given, wanted, digits), {}
    for words, wrong in ((x, y) for x, y in listed.items() if np.shape(y) == wanted.shape):
        changed = wrong != wanted
        near = agree(given, np.array(wrong), within / np.where(calculated, 8, 2), share=0.002)
        copied = is_rounded(given, wrong, digits)[changed].all() and not is_right[changed].all()
        close = by_eye and ((near | passes).all() or (near & calculated)[changed].all())
        gives_the_first = (near & ~passes).flat[passes.argmin()]
        if (copied and passes.all()) or ((copied or close) and gives_the_first):
            unexplained[words] = np.sum(~np.where(changed, near, passes))
    return together([words for words, n in unexplained.items() if n == min(unexplained.values())])


def about_its_form(
    given: Array, wanted: Array, within: Any, i: int, notebook: Mapping[str, Any]
) -> str:
    """The end of a sentence on how value ``i`` differs: by its place, a factor, a sign or so on."""
    order, value = np.argsort(wanted, axis=None), given.flat[i]
    within = np.broadcast_to(within, wanted.shape)
    if agree(np.sort(given, axis=None), wanted.flat[order], within.flat[order]).all():
        return "belongs in another place. Your values are right, but in the wrong order."
    for name, curve in notebook.items():
        if (
            name[:1] != "_"
            and is_number(curve)
            and np.size(curve)
            and value == np.argmax(curve) > 9
        ):
            return f"equals np.argmax({name}). That is a position in the array, and not a value."
    for words, change in OF_ANY_ANSWER.items():
        ends = change(wanted.flat[i] + within.flat[i] * np.array([-0.5, 0.5]))  # of the tolerance
        if ends.min() <= value <= ends.max() or is_rounded(given, change(wanted), 2).flat[i]:
            return words
    return ""
