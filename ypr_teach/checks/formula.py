"""An exercise's right formula, in named parts, so that one part can be changed and tried."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from numbers import Real
from typing import Any

import numpy as np

NUMPY = {
    name: getattr(np, name)
    for name in ("exp", "log", "log10", "sqrt", "sum", "mean", "max", "min")
    + ("argmax", "argmin", "cumsum", "append", "diff", "array")
}
_compiled = lru_cache(maxsize=4096)(lambda text: compile(text.strip(), "<formula>", "eval"))


class Formula:
    """Lines such as ``"Z = F + M"``, each under the words that a student is told for it.

    The last line is the answer. Only the course's own text is ever run here, never a student's.
    """

    def __init__(self, parts: Mapping[str, str], given: Mapping[str, Any]) -> None:
        self.given = given
        self.inputs = {name: x for name, x in given.items() if is_number(x)}
        self.steps = assignments(";".join(parts.values()))
        self.words = dict(zip(self.steps, parts, strict=True))

    def value(self, case: Mapping[str, Any], changes: Mapping[str, Any]) -> Any:
        """The answer for the inputs in ``case``. ``changes`` gives names new text or values."""
        names = {**NUMPY, **self.given, **case}
        changed_inputs = {name: new for name, new in changes.items() if name not in self.steps}
        for name, step in {**changed_inputs, **self.steps, **changes}.items():
            names[name] = eval(_compiled(step), names) if isinstance(step, str) else step
        return names[list(self.steps)[-1]]


def is_number(value: object) -> bool:
    """Whether ``value`` is a number, or an array of numbers."""
    return isinstance(value, Real) or (isinstance(value, np.ndarray) and value.dtype.kind in "iuf")


def assignments(text: str) -> dict[str, str]:
    """The right side of each assignment, by name.

    >>> assignments("Z = F + M; t0 = 0")
    {'Z': 'F + M', 't0': '0'}
    """
    pairs = (line.split("=", 1) for line in text.split(";") if line)
    return {name.strip(): step.strip() for name, step in pairs}
