"""Find the slips that would give a student's numbers, and word them."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from ypr_teach.checks.answers import agree, rounded
from ypr_teach.checks.formula import Formula
from ypr_teach.checks.slips import Slip, common_slips, rare_slips
from ypr_teach.models._inputs import Array

Case = Mapping[str, Any]
Answer = Callable[[Case], Any]  # what an answer gives for one case

_PER_CENT, _KILO = "a share and a percentage", "two units, such as grams and kilograms"
_OF_ANY_ANSWER: dict[str, Callable[[Array], Array]] = {
    f"That is 100 times too large. Have you mixed up {_PER_CENT}?": lambda x: x * 100,
    f"That is 100 times too small. Have you mixed up {_PER_CENT}?": lambda x: x / 100,
    f"That is 1000 times too large. Is a factor missing, or are there {_KILO}?": lambda x: x * 1000,
    f"That is 1000 times too small. Is a factor missing, or are there {_KILO}?": lambda x: x / 1000,
    "Have you given one minus what is asked for?": lambda x: 1 - x,
    "Is your answer upside down?": lambda x: 1 / x,
    "Has your answer the wrong sign?": lambda x: -x,
}


@dataclass(frozen=True)
class Attempt:
    """The student's numbers for each case. A plain number has one case, which is empty."""

    cases: Sequence[Case]
    values: Sequence[Array]
    within: float | Sequence[float] = 0

    def near(self, answer: Answer) -> bool:
        """Whether the numbers would pass for ``answer``."""
        return self._all(answer, lambda given, wanted: agree(given, wanted, self.within).all())

    def exactly(self, answer: Answer) -> bool:
        """Whether they are ``answer`` to the last digits, which chance does not bring about."""
        return self._all(answer, lambda a, b: (abs(a - b) <= 1e-12 + 1e-8 * abs(b)).all())

    def closely(self, answer: Answer, digits: int) -> bool:
        """Whether several numbers are near ``answer``, or one is it to ``digits`` or more."""
        if sum(values.size for values in self.values) > 2:
            return self.near(answer)
        return self._all(
            answer, lambda a, b: any((a == rounded(b, n)).all() for n in range(digits, 9))
        )

    def _all(self, answer: Answer, same: Callable[[Array, Array], Any]) -> bool:
        for case, given in zip(self.cases, self.values, strict=True):
            try:
                with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
                    wanted = np.asarray(answer(case), dtype=float).squeeze()
            except Exception:  # many slips give no number at all, and so cannot be this answer
                return False
            if wanted.shape != given.shape or not np.isfinite(wanted).all():
                return False
            if not same(given, wanted):
                return False
        return True


def diagnose(
    attempt: Attempt,
    right: Answer,
    listed: Mapping[str, Answer],
    formula: Formula,
    notebook: Mapping[str, Any],
    *,
    exact_only: bool = False,
) -> str:
    """Say what would give these numbers, or nothing. An exact match goes before a near one."""
    inputs = [name for name, x in {**formula.given, **attempt.cases[0]}.items() if _is_number(x)]
    common = list(common_slips(formula, inputs)) if formula.steps else []
    rare = list(rare_slips(formula, inputs)) if formula.steps else []

    def by_rule(slips: Iterable[Slip], fits: Callable[[Answer], bool]) -> list[str]:
        return _worded(s for s in slips if fits(lambda case, s=s: formula.value(case, s.changes)))  # type: ignore[misc]

    def general(fits: Callable[[Answer], bool]) -> list[str]:
        return [
            question
            for question, slip in _OF_ANY_ANSWER.items()
            if fits(lambda case, slip=slip: slip(np.asarray(right(case), dtype=float)))  # type: ignore[misc]
        ]

    exactly, near = attempt.exactly, attempt.near
    known = [message for message, mistake in listed.items() if exactly(mistake)]
    if len(known) == 1 and "?" in known[0]:
        return known[0]
    if found := known + (general(exactly) or by_rule(common, exactly)):
        return _either(found)
    if found := by_rule(rare, exactly) + by_rule(_own_values(formula, notebook, False), exactly):
        return _either(found)
    if exact_only:
        return ""
    if found := by_rule(_own_values(formula, notebook, True), exactly)[:1]:
        return _either(found)
    found = [message for message, mistake in listed.items() if near(mistake)] + general(near)
    found = found or by_rule(common, lambda answer: attempt.closely(answer, 3))
    found = found or by_rule(rare, lambda answer: attempt.closely(answer, 5))
    if len(found) == 1 and "?" not in found[0]:
        return f"Could it be this? {found[0]}"
    return _either(found)


def _own_values(formula: Formula, notebook: Mapping[str, Any], parts: bool) -> Iterator[Slip]:
    """The right formula with one of the student's own values in it: an input, or a part."""
    for name, value in notebook.items():
        if name.startswith("_") or not _is_number(value):
            continue
        if parts:
            for step in list(formula.steps)[:-1]:
                question = f"Is your {name} right? What you did with it afterwards is."
                yield Slip(question, formula.words[step], {step: value})
        elif _is_number(formula.given.get(name)):
            question = f"Your {name} is not this exercise's. Did you change it, here or elsewhere?"
            yield Slip(question, "", {name: value})


def _is_number(value: object) -> bool:
    return isinstance(value, Real) or (isinstance(value, np.ndarray) and value.dtype.kind in "iuf")


def _worded(slips: Iterable[Slip]) -> list[str]:
    """One message for each question, which names every part in which it could lie."""
    parts: dict[str, dict[str, None]] = {}
    for slip in slips:
        parts.setdefault(slip.question, {}).update({slip.part: None} if slip.part else {})
    return [
        f"Look at {', and at '.join(where)}. {question}" if where else question
        for question, where in parts.items()
    ]


def _either(messages: list[str]) -> str:
    if len(messages) < 2:
        return "".join(messages)
    numbered = " ".join(f"({n}) {message}" for n, message in enumerate(messages[:3], 1))
    return f"More than one slip gives this. Is it one of these? {numbered}"
