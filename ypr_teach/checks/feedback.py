"""What the student sees. Each verdict is told in words; its colour only repeats them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Literal

Verdict = Literal["right", "blank", "mistake", "wrong", "problem"]

# `progress` finds saved feedback by these words, so notebooks already saved depend on them.
HEADINGS: dict[Verdict, str] = {
    "right": "Right.",
    "blank": "Not tried yet.",
    "mistake": "Not yet: this looks like a common mistake.",
    "wrong": "Not yet.",
    "problem": "This cannot be checked.",
}
OTHERWISE = " If that is not the cause, start again"  # what follows is no part of the mistake
_COLORS = {
    "right": "#008561",
    "blank": "#6E6E6E",
    "mistake": "#D55E00",
    "wrong": "#D55E00",
    "problem": "#AD5088",
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """The result of `check`. It counts as true when the answer is right."""

    exercise: str
    verdict: Verdict
    message: str

    def __bool__(self) -> bool:
        return self.verdict == "right"

    def __repr__(self) -> str:
        return f"{self.exercise} {HEADINGS[self.verdict]} {self.message}".strip()

    def _repr_html_(self) -> str:
        return _box(f"{self.exercise} {HEADINGS[self.verdict]}", self.message, self.verdict)


def in_plain_words(words: str) -> dict[str, str]:
    """What one of Python's errors means, as text and as a box."""
    return {
        "text/plain": f"In plain words: {words}",
        "text/html": _box("In plain words:", words, "problem"),
    }


@dataclass(frozen=True, repr=False)
class Hints:
    """The result of `hint`. In a notebook, each step is folded until it is clicked."""

    steps: Sequence[str]

    def __repr__(self) -> str:
        return "\n".join(f"Hint {n}: {step}" for n, step in enumerate(self.steps, 1))

    def _repr_html_(self) -> str:
        return "".join(
            f"<details><summary>Hint {n} of {len(self.steps)}</summary>"
            f"<p>{_with_code(step)}</p></details>"
            for n, step in enumerate(self.steps, 1)
        )


def _box(heading: str, text: str, verdict: Verdict) -> str:
    return (
        '<div class="mathjax_ignore" '
        f'style="border-left:5px solid {_COLORS[verdict]}; padding:0.5em">'
        f"<strong>{escape(heading)}</strong> {_with_code(text)}</div>"
    )


def _with_code(text: str) -> str:
    return re.sub("`(.+?)`", r"<code>\1</code>", escape(text))
