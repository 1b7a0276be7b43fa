"""Check a student's answer as a tutor would: by recognising the mistake."""

import re
from importlib import import_module

from ypr_teach.checks.feedback import Feedback, Hints
from ypr_teach.checks.kinds import Exercise

__all__ = ["Feedback", "check", "hint"]

_LESSONS = range(1, 9)


def check(exercise: str, answer: object = ...) -> Feedback:
    """Say whether ``answer`` is right and, if it can tell, what went wrong.

    Put it on a cell's last line, so that the feedback is shown.

    Parameters
    ----------
    exercise : str
        Its number, such as "3.2".
    answer : number, array, letter or function
        Whichever the exercise asks for. A function is tried on several inputs.

    Examples
    --------
    >>> check("1.1", ...)
    1.1 Not tried yet. Put your answer in place of the three dots.
    """
    found = _find(exercise)
    if found is None:
        return _unknown(exercise)
    return Feedback(str(exercise).strip(), *found.judge(answer))


def hint(exercise: str) -> Hints | Feedback:
    """Folded hints, from a nudge to nearly the method.

    Examples
    --------
    >>> len(hint("1.1").steps)
    3
    """
    found = _find(exercise)
    return _unknown(exercise) if found is None else Hints(found.hints)


def exercises_of(lesson: int) -> dict[str, Exercise]:
    """One lesson's exercises, by number."""
    found: dict[str, Exercise] = import_module(f"{__name__}.sets.lesson_{lesson:02}").EXERCISES
    return found


def _find(exercise: object) -> Exercise | None:
    number = str(exercise).strip()
    if re.fullmatch(r"[0-9]\.[0-9]", number) and int(number[0]) in _LESSONS:
        return exercises_of(int(number[0])).get(number)
    return None


def _unknown(exercise: object) -> Feedback:
    advice = 'Give the number from its heading first, in quotes: check("3.2", answer).'
    return Feedback("", "problem", f"There is no exercise {str(exercise)[:40]!r}. {advice}")
