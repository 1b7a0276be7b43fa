"""The right formula with other inputs: rounded ones, or wrong ones that are solved for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from itertools import combinations, product
from typing import Any

import numpy as np
from scipy.optimize import least_squares

from ypr_teach.checks.answers import agree, rounded
from ypr_teach.checks.attempt import Answer, Attempt, Mistake, digits_of, value_of
from ypr_teach.checks.formula import Formula, is_number
from ypr_teach.models._inputs import Array


def early_roundings(formula: Formula) -> Iterator[Answer]:
    """The right formula with one value rounded to two or three digits, or all as far as a step."""
    names = [*formula.inputs, *list(formula.steps)[:-1]]
    up_to_a_step = [names[:n] for n in range(len(formula.inputs), len(names) + 1)]
    for chosen, digits in product([*up_to_a_step, *combinations(names, 1)], (2, 3)):
        changes: dict[str, Any] = {x: f"short({formula.steps.get(x, x)})" for x in chosen}
        yield partial(formula.value, changes={"short": partial(_short, digits)} | changes)


def _short(digits: int, value: Any) -> Any:
    return rounded(value, digits)[()] if is_number(value) and np.size(value) < 50 else value


def solved_inputs(
    attempt: Attempt, formula: Formula, groups: Iterable[Sequence[str]], digits: int
) -> Iterator[Mistake]:
    """The groups of inputs that give the student's numbers when they take other values.

    Some value of an input gives almost any one number. So with fewer than three wrong numbers, it
    counts only if it has two digits, as a value from a question has, and no other input gives the
    number with five. With more, it may have ``digits`` digits. A mistake in a formula can act like
    a long input, so allow many only where the student passes a calculated value to the package.
    """
    step = 1 + len(attempt.cases) // 5
    cases, mine = attempt.cases[::step], np.hstack(attempt.values[::step])

    def results(changes: Mapping[str, float]) -> Array:
        return np.hstack([value_of(partial(formula.value, changes=changes), x) for x in cases])

    def gaps(logs: Array, names: Sequence[str], given: Array) -> Array:
        changes = dict(zip(names, np.exp(logs) * given, strict=True))
        return np.asarray((results(changes) - mine) / (abs(mine).max() or 1))

    # A constant factor is one wrong number, however many values it changes.
    right, found = np.resize(results({}), mine.shape), {}
    wrong = ~np.isclose(mine, right, rtol=1e-9) & (right != 0)
    many = np.unique(rounded(mine[wrong] / right[wrong], 6)).size > 2
    for names, start in product(groups, (0, 0.7, -0.7)):
        given = np.array([formula.given[name] for name in names])
        with suppress(ValueError):  # the formula gives no number here
            fit = least_squares(
                gaps, [start] * len(names), args=[names, given], gtol=1e-15, max_nfev=30
            )
            values = rounded(np.exp(fit.x) * given, digits if many else 5)
            answer = partial(formula.value, changes=dict(zip(names, values, strict=True)))
            only_rounded = agree(values, given, share=0.012)
            if not only_rounded.any() and attempt.exactly(answer):
                words = " and ".join(map("{} = {:g}".format, names, rounded(values, 3)))
                found[words] = answer, digits_of(values).max() <= 2
    for words, (answer, is_short) in found.items():
        if many or (is_short and len(found) == 1):
            yield f"This is the result for {words}. Compare your inputs with the question.", answer
