"""The three kinds of exercise, and how each judges an answer."""

import copy
import inspect
import reprlib
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ypr_teach.checks.feedback import Verdict
from ypr_teach.models._inputs import Array

_PUT_IT_IN = "Put your answer in place of the three dots."


class _Stop(Exception):
    """An answer that cannot be compared. Its arguments are the verdict and the message."""


@dataclass(frozen=True, kw_only=True)
class Exercise:
    """What every exercise has.

    ``mistakes`` maps a message to the wrong answer that earns it. ``why`` is told to a student
    who is right, and ``reread`` names a lesson's section for one who is wrong in an unknown way.
    """

    right: Any
    mistakes: Mapping[str, Any]
    why: str
    reread: str
    hints: Sequence[str]

    def judge(self, answer: object) -> tuple[Verdict, str]:
        """The verdict on ``answer``, and the message."""
        if answer is ... or answer is None:
            return "blank", _PUT_IT_IN
        try:
            given = self._read(answer)
        except _Stop as stop:
            return stop.args[0], stop.args[1]
        if self._matches(given, self.right):
            return "right", self.why
        for message, mistake in self.mistakes.items():
            if self._matches(given, mistake):
                return "mistake", message
        return "wrong", f"{self._clue(given)}Read {self.reread} again, or open a hint."

    def _read(self, answer: object) -> Any:
        raise NotImplementedError

    def _matches(self, given: Any, wanted: Any) -> bool:
        raise NotImplementedError

    def _clue(self, given: Any) -> str:
        return ""


@dataclass(frozen=True, kw_only=True)
class Number(Exercise):
    """A number or an array. ``within`` is the leeway for a value read off a plot."""

    within: float = 0

    def _read(self, answer: object) -> Array:
        return _as_numbers(answer, np.shape(self.right), "Your answer")

    def _matches(self, given: Array, wanted: ArrayLike) -> bool:
        return bool(_agree(given, wanted, self.within).all())

    def _clue(self, given: Array) -> str:
        right = _agree(given, self.right, self.within)
        if np.allclose(given, self.right, rtol=0.05, atol=0):
            return "You are close. If you rounded along the way, keep more digits. "
        return f"Value number {right.argmin() + 1} is the first that is wrong. " * (right.size > 1)


@dataclass(frozen=True, kw_only=True)
class Choice(Exercise):
    """One letter. Every wrong letter is among the mistakes."""

    def _read(self, answer: object) -> str:
        letters = sorted([self.right, *self.mistakes.values()])
        letter = answer.strip(" ().").lower() if isinstance(answer, str) else None
        if letter not in letters:
            options = ", ".join(f'"{letter}"' for letter in letters)
            raise _Stop("problem", f"Answer with one letter, in quotes: {options}.")
        return str(letter)

    def _matches(self, given: str, wanted: str) -> bool:
        return given == wanted


@dataclass(frozen=True, kw_only=True)
class Function(Exercise):
    """A function, which is tried on each of ``cases``: tuples of the arguments of ``right``."""

    cases: Sequence[tuple[Any, ...]]

    def _read(self, answer: object) -> list[Array]:
        if not callable(answer):
            raise _Stop("problem", "Give the function itself: its name, with no brackets after it.")
        return [self._try(answer, case) for case in self.cases]

    def _try(self, function: Callable[..., object], case: tuple[Any, ...]) -> Array:
        arguments = self._named(copy.deepcopy(case))  # in case the function changes them
        try:
            with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
                by_name = set(inspect.signature(function).parameters) == set(arguments)
                result = function(**arguments) if by_name else function(*arguments.values())
        except (Exception, SystemExit) as error:
            what = f"{type(error).__name__}: {str(error)[:200]}"
            if "ellipsis" in what:
                raise _Stop("blank", _PUT_IT_IN) from None
            if "bitwise_xor" in what or "for ^" in what:
                what = "a power is written ** in Python, and not ^."
            raise _Stop(
                "problem", f"With {self._show(case)}, your function stopped: {what}"
            ) from None
        if result is None:
            raise _Stop("problem", "Your function gives nothing back. Does it end with return?")
        whose = f"With {self._show(case)}, your function's result"
        return _as_numbers(result, np.shape(self.right(*case)), whose)

    def _matches(self, given: list[Array], wanted: Callable[..., ArrayLike]) -> bool:
        return all(
            _agree(got, wanted(*case)).all() for got, case in zip(given, self.cases, strict=True)
        )

    def _clue(self, given: list[Array]) -> str:
        pairs = zip(given, self.cases, strict=True)
        got, case = next(
            (got, case) for got, case in pairs if not _agree(got, self.right(*case)).all()
        )
        return f"With {self._show(case)}, your function gives {np.array2string(got, precision=4)}. "

    def _named(self, case: tuple[Any, ...]) -> dict[str, Any]:
        return dict(zip(inspect.signature(self.right).parameters, case, strict=True))

    def _show(self, case: tuple[Any, ...]) -> str:
        return ", ".join(f"{name} = {value}" for name, value in self._named(case).items())


def _as_numbers(answer: object, shape: tuple[int, ...], whose: str) -> Array:
    if answer is ... or (isinstance(answer, list | tuple) and any(x is ... for x in answer)):
        raise _Stop("blank", _PUT_IT_IN)
    wanted = f"a list or array of {shape[0]} numbers" if shape else "one number"
    try:
        given = np.asarray(answer)
    except (ValueError, TypeError):
        given = np.asarray(None)
    if given.dtype.kind not in "iuf":
        mend = " Leave out the quotes and any unit." * isinstance(answer, str)
        raise _Stop("problem", f"{whose} should be {wanted}, but is {reprlib.repr(answer)}.{mend}")
    if given.squeeze().shape != shape:
        mend = " A decimal mark is a point, not a comma." * (
            isinstance(answer, tuple) and not shape
        )
        raise _Stop("problem", f"{whose} should be {wanted}, but has {given.size}.{mend}")
    if not np.isfinite(given).all():
        raise _Stop(
            "problem",
            f"{whose} holds nan or inf, which is not a number. Look for a division by zero, the "
            "logarithm of a negative number, or arguments in the wrong order.",
        )
    return given.squeeze().astype(float)


def _agree(given: Array, wanted: ArrayLike, within: float = 0) -> np.ndarray:
    """Whether each value is within half a per cent, or is the right one rounded to two digits."""
    wanted = np.asarray(wanted, dtype=float)
    rounded = np.reshape([float(f"{x:.2g}") for x in wanted.flat], wanted.shape)
    near = abs(given - wanted) <= max(within, 1e-12) + 0.005 * abs(wanted)
    return np.asarray(near | np.isclose(given, rounded, rtol=1e-9, atol=0))
