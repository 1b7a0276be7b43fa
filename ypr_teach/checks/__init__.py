"""Check a student's answer as a tutor would: by recognising the mistake."""

from __future__ import annotations

import sys

from ypr_teach.checks.errors import explain_errors
from ypr_teach.checks.feedback import Feedback, Hints
from ypr_teach.checks.kinds import Exercise
from ypr_teach.checks.record import progress
from ypr_teach.checks.sets import LESSONS, exercises_of

__all__ = ["LESSONS", "Feedback", "check", "exercises_of", "explain_errors", "hint", "progress"]


def check(exercise: str, answer: object = ...) -> Feedback:
    """Say whether ``answer`` is right and, if it can tell, what went wrong.

    Put it on a cell's last line, so that the feedback is shown.

    Parameters
    ----------
    exercise : str
        Its number, such as "3.2".
    answer : number, array, letter, function or Matplotlib Axes
        Whichever the exercise asks for. A function is tried on several inputs.

    Examples
    --------
    >>> check("1.1", ...)
    1.1 Not tried yet. Put your answer in place of the three dots.
    """
    if (found := _find(exercise)) is None:
        return _unknown(exercise)
    notebook = dict(sys._getframe(1).f_globals)  # the student's own values, to find a wrong one
    return Feedback(str(exercise).strip(), *found.judge(answer, notebook))


def hint(exercise: str) -> Hints | Feedback:
    """Folded hints, from a nudge to nearly the method.

    Examples
    --------
    >>> len(hint("1.1").steps)
    3
    """
    found = _find(exercise)
    return _unknown(exercise) if found is None else Hints(found.hints)


def _find(exercise: object) -> Exercise | None:
    number = str(exercise).strip()
    lessons = [lesson for lesson in (0, *LESSONS) if number.startswith(f"{lesson}.")]
    return exercises_of(lessons[0]).get(number) if lessons else None


def _unknown(exercise: object) -> Feedback:
    return Feedback(
        "",
        "problem",
        f"There is no exercise {str(exercise)[:40]!r}. "
        'Give the number from its heading first, in quotes: check("3.2", answer).',
    )
