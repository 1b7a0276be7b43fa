"""The four kinds of exercise, and how each judges an answer. See docs/exercises.md."""

from __future__ import annotations

import copy
import inspect
import re
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ypr_teach.checks.answers import (
    LONGEST_TEXT,
    PUT_IT_IN,
    Unreadable,
    agree,
    as_numbers,
    axes_in,
    curves_in,
    readings,
)
from ypr_teach.checks.attempt import CALCULATED, Answer, Attempt, Case, digits_of, shown, value_of
from ypr_teach.checks.clues import about_its_form, about_several_cases, in_some_values
from ypr_teach.checks.diagnosis import diagnose
from ypr_teach.checks.errors import plain_words
from ypr_teach.checks.feedback import OTHERWISE, Verdict
from ypr_teach.checks.formula import Formula, assignments
from ypr_teach.checks.inputs import early_roundings
from ypr_teach.checks.rules import in_pairs
from ypr_teach.checks.text import letters_in
from ypr_teach.models._inputs import Array

Judgement = tuple[Verdict, str]
_FEWEST = 6  # points in a curve


@dataclass(frozen=True, kw_only=True)
class Exercise(ABC):
    """What every exercise has.

    The answer is the last line of ``formula``, worked out from ``given`` and any ``arguments``; or
    else it is ``right``. ``mistakes`` maps a message to the wrong answer that earns it, or to the
    lines of the formula that it changes. ``why`` is told to a student who is right, and ``reread``
    names a lesson's section for one who is wrong in an unknown way. If the package may be called in
    place of the formula, ``passed`` names the inputs that such a call takes.
    """

    formula: Mapping[str, str] = field(default_factory=dict)
    given: Mapping[str, Any] = field(default_factory=dict)
    right: Any = None
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    arguments: str = ""
    passed: Sequence[str] = ()
    why: str
    reread: str
    hints: Sequence[str]

    def __post_init__(self) -> None:
        if self.formula:
            object.__setattr__(self, "right", self._from_formula(""))

    @cached_property
    def wrong_answers(self) -> dict[str, Any]:
        """What each of the ``mistakes`` gives, in the form of ``right``."""
        return {message: self._wrong_answer(x) for message, x in self.mistakes.items()}

    @np.errstate(all="ignore")
    def judge(self, answer: object, notebook: Mapping[str, Any] | None = None) -> Judgement:
        """The verdict on ``answer``, and the message. ``notebook`` holds the student's names."""
        if answer is ... or answer is None:
            return "blank", PUT_IT_IN
        try:
            verdict, message = self._judge(answer, notebook or {})
        except Unreadable as stop:
            return stop.args[0], stop.args[1]
        except OverflowError:
            return "problem", "That is too large to be a number here. Check each power."
        reread = f" Read {self.reread} again, or open a hint." if verdict == "wrong" else ""
        return verdict, message + reread

    def _wrong_answer(self, mistake: Any) -> Any:
        if isinstance(mistake, dict):
            return [mistake.get(i, value) for i, value in enumerate(self.right)]
        return self._from_formula(mistake) if self.formula and isinstance(mistake, str) else mistake

    def _from_formula(self, changes: str) -> Any:
        if not self._arguments:
            return self._formula.value({}, assignments(changes))
        return lambda *case: self._formula.value(self._named(case), assignments(changes))

    def _named(self, case: Sequence[Any]) -> Case:
        return dict(zip(self._arguments, case, strict=True))

    @property
    def _arguments(self) -> list[str]:
        return re.findall(r"\w+", self.arguments)

    @cached_property
    def _formula(self) -> Formula:
        return Formula(self.formula, self.given)

    @abstractmethod
    def _judge(self, answer: Any, notebook: Mapping[str, Any]) -> Judgement:
        """Read an answer of this kind, and judge it. It may raise `Unreadable`."""

    def _compare(self, attempt: Attempt, notebook: Mapping[str, Any], passes: bool) -> Judgement:
        right = _by_case(self.right)
        if passes and attempt.rounds(right, 1):
            return "right", self.why
        listed = {message: _by_case(x) for message, x in self.wrong_answers.items()}
        if self._only_rounded(attempt, listed):
            return "right", f"{self.why} Your result matches an early rounding. Keep more digits."
        pairs = in_pairs(self._formula, self.mistakes)
        # A mistake can fall within the tolerance by chance. Its last digits then show it.
        if found := diagnose(attempt, right, listed, self._formula, pairs, self.passed, passes):
            return "mistake", found
        if passes:
            return "right", self.why
        for case, given in zip(attempt.cases, attempt.values, strict=True):
            if given.shape != (wanted := value_of(right, case)).shape:
                return _wrong_size(given, wanted, case)
        return self._clue(attempt, notebook)

    def _only_rounded(self, attempt: Attempt, listed: Mapping[str, Answer]) -> bool:
        """Whether a rounded step gives the numbers, and no listed mistake gives them too."""
        return (
            bool(self.formula)
            and attempt.near(_by_case(self.right), share=0.05)
            and any(attempt.rounds(answer, 3) for answer in early_roundings(self._formula))
            and not any(attempt.rounds(mistake) for mistake in listed.values())
        )

    def _clue(self, attempt: Attempt, notebook: Mapping[str, Any]) -> Judgement:
        return "wrong", about_several_cases(attempt, _by_case(self.right))


@dataclass(frozen=True, kw_only=True)
class Number(Exercise):
    """A number or an array. ``within`` is the tolerance for a value read off a plot.

    ``unit`` is that of each value, and ``sources`` says what each should come from, both with "; "
    between. A mistake in part of a list may be ``{position: value}``. Values may be named by
    ``fields``, in any order. ``also`` holds other right answers, where there is a choice of method.
    """

    within: float | Sequence[float] = 0
    unit: str = ""
    sources: str = ""
    fields: Sequence[str] = ()
    also: Sequence[Any] = ()

    def _judge(self, answer: Any, notebook: Mapping[str, Any]) -> Judgement:
        units = np.broadcast_to(re.split("; ?", self.unit), np.size(self.right)).tolist()
        found = readings(answer, units, self.fields)
        # A second reading counts if it is right. It is not searched for a mistake.
        given, how = next((one for one in found if self._passes(one[0])), found[0])
        verdict, message = self._judge_values(given, notebook)
        return verdict, f"{message} {how}".strip()

    def _passes(self, given: Array) -> bool:
        return Attempt([{}], [given]).near(_by_case(self.right), self.within)

    def _judge_values(self, given: Array, notebook: Mapping[str, Any]) -> Judgement:
        attempt, wanted, passes = Attempt([{}], [given]), np.array(self.right), self._passes(given)
        if any(attempt.rounds(x) for x in map(_by_case, self.also)):
            return "right", self.why
        same_size, by_eye = given.shape == wanted.shape, not self.formula
        found = same_size and in_some_values(given, wanted, self.within, self.wrong_answers, by_eye)
        told: Judgement = ("mistake", found) if found else self._compare(attempt, notebook, passes)
        # A reading from a plot, or a typed number, can be near a mistake by chance.
        may_be_chance = by_eye or CALCULATED not in digits_of(given)
        if told[0] == "mistake" and same_size and may_be_chance and not passes:
            _, which, source = self._first_wrong(given)
            return "mistake", f"{told[1]}{OTHERWISE}: {which} should come from {source}."
        return told

    def _first_wrong(self, given: Array) -> tuple[int, str, str]:
        """The first wrong value's position, what to call it, and what it should come from."""
        i = int(agree(given, np.array(self.right), self.within).argmin())
        sources = self.sources or f"these steps: {', then '.join(self.formula)}"
        which = f"value number {i + 1}" if given.ndim else "your result"
        return i, which, sources.split("; ")[: i + 1][-1]

    def _clue(self, attempt: Attempt, notebook: Mapping[str, Any]) -> Judgement:
        given, wanted = attempt.values[0], np.array(self.right, dtype=float)
        i, which, source = self._first_wrong(given)
        if found := about_its_form(given, wanted, self.within, i, notebook):
            return "mistake", f"{which.capitalize()} {found}"
        way = f"{which.capitalize()} is too {'high' if given.flat[i] > wanted.flat[i] else 'low'}."
        if self.formula and np.allclose(given, wanted, rtol=0.03, atol=0):
            way += " It is within 3%. If you rounded it, or an earlier step, keep more digits."
        return "wrong", f"{way} It should come from {source}."


@dataclass(frozen=True, kw_only=True)
class Choice(Exercise):
    """One letter. Every wrong letter is among the mistakes. ``names`` may stand for letters."""

    names: Mapping[str, object] = field(default_factory=dict)

    def _judge(self, answer: Any, notebook: Mapping[str, Any]) -> Judgement:
        replies = {letter: text for text, letter in self.mistakes.items()} | {self.right: self.why}
        chosen = letters_in(str(answer)[:LONGEST_TEXT], sorted(replies), self.names)
        if len(chosen) == 1:
            return "right" if self.right in chosen else "mistake", replies[chosen.pop()]
        return "problem", f"Answer with just one letter, in quotes: {str(sorted(replies))[1:-1]}."


@dataclass(frozen=True, kw_only=True)
class Function(Exercise):
    """A function of ``arguments``, such as "F, tc", which is tried on each of ``cases``."""

    cases: Sequence[tuple[Any, ...]]

    def _judge(self, answer: Any, notebook: Mapping[str, Any]) -> Judgement:
        if not callable(answer):
            return "problem", "Give the function itself: its name, with no brackets after it."
        cases = [self._named(case) for case in self.cases]
        attempt = Attempt(cases, [self._try(answer, case) for case in cases])
        return self._compare(attempt, notebook, attempt.near(_by_case(self.right)))

    def _try(self, function: Callable[..., object], case: Case) -> Array:
        arguments = copy.deepcopy(case)  # in case the function changes them
        try:
            with warnings.catch_warnings(action="ignore"):
                by_name = set(inspect.signature(function).parameters) == set(arguments)
                result = function(**arguments) if by_name else function(*arguments.values())
        except (Exception, SystemExit) as error:
            if "ellipsis" in (what := f"{type(error).__name__}: {str(error)[:200]}"):
                raise Unreadable("blank", PUT_IT_IN) from None
            message = f"With {shown(case)}, your function stopped: {what}. {plain_words(error)}"
            raise Unreadable("problem", message.strip()) from None
        if result is None:
            raise Unreadable(
                "problem",
                f"With {shown(case)}, your function returns nothing. It must end with `return` and "
                "the result. `print` shows a value, but does not return it.",
            )
        return as_numbers(result, f"With {shown(case)}, your function's result")


@dataclass(frozen=True, kw_only=True)
class Curve(Exercise):
    """A plot of the answer against ``x``, over ``span``, at points that the student chooses."""

    x: str
    span: tuple[float, float]

    @property
    def _arguments(self) -> list[str]:
        return [self.x]

    def _judge(self, answer: Any, notebook: Mapping[str, Any]) -> Judgement:
        # Of several curves, one must be right. A mark or a guide line is too short to check.
        verdict, message = min(
            (self._judge_curve(x, y, notebook) for x, y in curves_in(answer)),
            key=lambda one: ["right", "mistake", "wrong", "problem"].index(one[0]),
        )
        labelled = [ax.get_xlabel() and ax.get_ylabel() for ax in axes_in(answer)]
        if verdict == "right" and labelled and not any(labelled):
            message += " Before anyone else sees it, label both axes, with their units."
        return verdict, message

    def _judge_curve(self, x: Array, y: Array, notebook: Mapping[str, Any]) -> Judgement:
        low, high = self.span
        if x.shape != y.shape or x.size < _FEWEST:
            return "problem", f"A curve needs more values of {self.x}, and one result for each."
        if self._covers(y) and self._attempt(y, x).near(_by_case(self.right)):
            return "mistake", f"Your axes are exchanged. {self.x} goes first, along the bottom."
        if not self._covers(x):
            return "mistake", (
                f"Your curve runs from {x.min():.3g} to {x.max():.3g} along the bottom. It should "
                f"have many values of {self.x} from {low:g} to {high:g} there. `ax.plot` takes "
                "those first, and then the results."
            )
        # An input rounded to two digits moves a curve by up to about 2%, which no plot shows.
        attempt = self._attempt(x, y)
        return self._compare(attempt, notebook, attempt.near(_by_case(self.right), share=0.025))

    def _covers(self, x: Array) -> bool:
        edge, enough = (self.span[1] - self.span[0]) / 8, len(self._attempt(x, x).cases) >= _FEWEST
        return bool(x.min() <= self.span[0] + edge and x.max() >= self.span[1] - edge and enough)

    def _attempt(self, x: Array, y: Array) -> Attempt:
        # From the right, since most mistakes agree with the answer where x is 0.
        kept = np.flatnonzero((self.span[0] <= x) & (x <= self.span[1]))[::-1]
        kept = kept[:: 1 + kept.size // 100]
        return Attempt([{self.x: at} for at in x[kept]], list(y[kept]))


def _wrong_size(given: Array, wanted: Array, case: Case) -> Judgement:
    whose = f"With {shown(case)}, your function's result" if case else "Your answer"
    form = f"a list or array of {wanted.size} numbers" if wanted.ndim else "one number"
    message = f"{whose} should be {form}, but has {given.size}."
    if not wanted.ndim and agree(np.asarray(given.sum()), wanted):
        return "mistake", f"{message} Their sum is right, so add them with .sum()."
    if not case and given.size == 2 * wanted.size and (given[1::2] % 1 == 0).any():
        message += " If a comma is your decimal mark, change it: Python needs a point, not a comma."
    return "problem", message


def _by_case(answer: Any) -> Answer:
    return lambda case: answer(*case.values()) if callable(answer) else answer
