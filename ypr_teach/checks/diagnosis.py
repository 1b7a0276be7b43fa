"""Find the mistakes that would give a student's numbers.

The checker sees numbers, and not working. So a message says what gives this result, which is true
whatever the student did. And the more mistakes of a kind there are to try, the more digits one must
account for before it is named.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import chain, combinations

import numpy as np

from ypr_teach.checks.attempt import CALCULATED, Answer, Attempt, Case, Mistake, value_of
from ypr_teach.checks.formula import Formula
from ypr_teach.checks.inputs import solved_inputs
from ypr_teach.checks.rules import RESULT_IF, mistakes_in
from ypr_teach.models._inputs import Array

OF_ANY_ANSWER: dict[str, Callable[[Array], Array]] = {
    **{
        f"is about {n} times too {way}. Check {what}.": partial(np.multiply, n**power)
        for n, what in [
            (100, "the units, and whether a share or a percentage is needed"),
            (1000, "the units, and each change between them"),
            (10, "the units and the decimal points"),
            (1_000_000, "the units, and each change between them"),
        ]
        for way, power in [("large", 1), ("small", -1)]
    },
    "is about one minus what is asked for.": lambda x: 1 - x,
    "is about 1 divided by what is asked for.": lambda x: 1 / x,
    "has about the right size, but the wrong sign.": lambda x: -x,
}


def diagnose(
    attempt: Attempt,
    right: Answer,
    listed: Mapping[str, Answer],
    formula: Formula,
    pairs: Iterable[Mistake],
    passed: Sequence[str],
    passes: bool,
) -> str:
    """Every mistake of the likeliest kind that gives these numbers, or nothing.

    ``pairs`` are the ``listed`` mistakes, made two at a time. ``passed`` names the inputs that a
    student may have passed to the package, and so have written no formula. A part of the formula is
    then named only if no value of those gives the numbers. An answer that ``passes`` for the right
    one is a mistake only if it is calculated, and exact.
    """
    known: list[Mistake] = [
        *listed.items(),
        *((f"Your result {x}", partial(_after, f, right)) for x, f in OF_ANY_ANSWER.items()),
    ]
    # The first few right values, or too many, can come from a rule by chance.
    same_size = attempt.values[0].shape == value_of(right, case := attempt.cases[0]).shape
    common, rare = mistakes_in(formula, *case) if formula.steps and same_size else ([], [])
    solved = partial(solved_inputs, attempt, formula, digits=12 if passed else 4)
    one_input = solved([name] for name, x in formula.inputs.items() if np.ndim(x) == 0)
    opening = "If you wrote the formula yourself: " if passed else ""
    digits = attempt.wrong_digits(right)
    # Each kind of mistake, the digits that it must account for, and the words before it.
    kinds: list[tuple[Iterable[Mistake], int, str]] = [
        (known, 2, ""),
        (one_input if passed else [], CALCULATED, ""),
        (solved(combinations(passed, 2)), CALCULATED, ""),
        (chain(common, one_input if sum(digits) >= CALCULATED else []), 3, opening),
        (rare, 6, opening),
        (pairs, 6, ""),
    ]
    fits = attempt.exactly if passes or CALCULATED in digits else attempt.rounds
    tests = [(x, fits, first) for x, needed, first in kinds if sum(digits) >= needed]
    # A sum of slices, or a rounded input, moves every value a little. Three must then be close.
    if len(digits) > 2 and not passes:
        close = partial(attempt.near, share=0.003)
        tests += [(known, close, ""), (common, close, opening), (rare, close, opening)]
    for mistakes, test, first in tests:
        if found := [message for message, answer in mistakes if test(answer)]:
            return first + together(found + _rivals(found, pairs, test, sum(digits)))
    return ""


def _rivals(
    found: list[str], pairs: Iterable[Mistake], test: Callable[[Answer], bool], digits: int
) -> list[str]:
    """The pairs of other mistakes that fit too, where there are too few digits to rule them out."""
    return [
        message
        for message, answer in (pairs if digits < 6 else [])
        if not any(x.removeprefix(RESULT_IF) in message for x in found) and test(answer)
    ]


def _after(change: Callable[[Array], Array], right: Answer, case: Case) -> Array:
    return change(np.asarray(right(case), dtype=float))


def together(messages: Sequence[str]) -> str:
    """One message, or a numbered list of several, since the numbers cannot choose between them."""
    different = list(dict.fromkeys(messages))
    numbered = " ".join(f"({n}) {message}" for n, message in enumerate(different[:4], 1))
    return f"More than one explanation fits. {numbered}" if different[1:] else "".join(different)
