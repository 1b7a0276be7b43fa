"""Take an answer in whatever reasonable form it comes, and compare numbers."""

from __future__ import annotations

import reprlib
from collections.abc import Mapping, Sequence
from dataclasses import is_dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ypr_teach.checks.text import converted, plain_name, readings_of
from ypr_teach.models._inputs import Array

PUT_IT_IN = "Put your answer in place of the three dots."
LONGEST_TEXT = 1000  # characters


class Unreadable(Exception):
    """An answer that cannot be compared. Its arguments are the verdict and the message."""


def as_numbers(answer: Any, whose: str) -> Array:
    """A number, a list or an array, as an array of finite numbers."""
    items = _items(answer)
    if any(x is ... for x in items):
        raise Unreadable("blank", PUT_IT_IN)
    if not all(isinstance(x, np.number) for x in items):
        is_not = f"should be one number or an array of them, but is {reprlib.repr(answer)}."
        results = "is a whole set of results. Choose from it: type a dot, and press Tab."
        raise Unreadable("problem", f"{whose} {results if is_dataclass(answer) else is_not}")
    if np.iscomplexobj(items) or not np.isfinite(items).all():
        raise Unreadable(
            "problem",
            f"{whose} contains nan, inf or an imaginary number. Has a sign or bracket made a value "
            "negative, before a fractional power, root or logarithm? Or is there a division by "
            "zero, or an argument out of order? Print each part, to find the first that fails.",
        )
    return np.array(items, dtype=float).squeeze()


def _items(answer: Any) -> list[Any]:
    """Every value in a list, an array or a table, in order."""
    if isinstance(answer, list | tuple):
        return [x for part in answer for x in _items(part)]
    return [
        np.float64(x) if type(x) in (int, float, Fraction, Decimal) else x for x in np.ravel(answer)
    ]


def readings(answer: Any, units: Sequence[str], names: Sequence[str]) -> list[tuple[Array, str]]:
    """Each way to read an answer as numbers in ``units``, with a sentence that says how.

    Values that carry all of ``names`` are put in that order.
    """
    answer = _values(answer, len(units), names)
    items = _items(answer)
    if any(isinstance(x, str) for x in items) and not any(x is ... for x in items):
        return _from_text(items, units, names)
    plain = [(as_numbers(answer, "Your answer"), "")]
    # Python splits 164,3 into 164 and 3. Joined again, they have the readings of that text too.
    is_split = isinstance(answer, tuple) or (isinstance(answer, list) and len(units) > 1)
    if is_split and len(items) > len(units) and all(type(x) is int for x in answer):
        return plain + _from_text([",".join(map(str, answer))], units, names)
    return plain


def _values(answer: Any, size: int, names: Sequence[str]) -> Any:
    """The values of an object or a dictionary, or a table's last column. Or the answer itself."""
    if names and all(hasattr(answer, name) for name in names):
        return [getattr(answer, name) for name in names]
    if isinstance(answer, Mapping):
        return _in_order(list(answer.values()), [plain_name(str(x)) for x in answer], names)
    is_table = getattr(answer, "shape", None) == (size, 2) and size > 1
    return np.asarray(answer)[:, 1] if is_table else answer


def _in_order(values: list[Any], labels: list[str], names: Sequence[str]) -> list[Any]:
    wanted = [plain_name(name) for name in names]
    return [values[labels.index(x)] for x in wanted] if sorted(wanted) == sorted(labels) else values


def _from_text(
    items: list[Any], units: Sequence[str], names: Sequence[str]
) -> list[tuple[Array, str]]:
    # Written in full, a number that is not text has only one reading.
    text = "; ".join(f"{x:.15e}" if isinstance(x, Real) else str(x) for x in items)[:LONGEST_TEXT]
    found = [_in_order(one, [x.name for x in one], names) for one in readings_of(text)]
    fitting = [one for one in found if len(one) == len(units)]
    if not fitting:
        raise Unreadable(
            "problem",
            f"Your answer should be {f'{len(units)} numbers' if units[1:] else 'one number'}, "
            f"but has {len(found[0]) if found else 'no number'}: {reprlib.repr(text)}.",
        )
    numbers = [list(map(converted, reading, units)) for reading in fitting]
    if all(None in values for values in numbers):
        (_, number, unit), wanted = fitting[0][i := numbers[0].index(None)], units[i]
        asked = f'the unit "{wanted}"' if wanted else "a number without a unit"
        raise Unreadable("mistake", f'Your {number:g} has the unit "{unit}". Give {asked} there.')
    return [(as_numbers(x, "Your answer"), _read_as(x, units)) for x in numbers if None not in x]


def _read_as(values: Sequence[Any], units: Sequence[str]) -> str:
    shown = (f"{x:g} {unit}".strip() for x, unit in zip(values, units, strict=True))
    return f"Your answer was read as {'; '.join(shown)}."


def axes_in(answer: Any) -> list[Any]:
    """The Matplotlib Axes in an answer: an Axes, a figure, a line, pyplot, or a list of those."""
    drawn = _items(answer.gcf() if hasattr(answer, "gcf") else answer)
    return [ax for x in drawn for ax in _items(getattr(x, "axes", [])) if hasattr(ax, "get_lines")]


def curves_in(answer: Any) -> list[tuple[Array, Array]]:
    """The arrays behind each line of a plot, or a pair of arrays given directly.

    Points that were drawn one at a time, as in a loop, together make one more curve.
    """
    axes = axes_in(answer)
    pairs = [line.get_data() for ax in axes for line in ax.get_lines()]
    pairs += [dots.get_offsets().T for ax in axes for dots in ax.collections]
    if not axes and not (isinstance(answer, list | tuple) and len(answer) == 2):
        raise Unreadable("problem", "Give the axes that you drew on, ax, or two arrays: (x, y).")
    if axes and not pairs:
        raise Unreadable("blank", "These axes have no line yet. Draw your curve with `ax.plot`.")
    curves = [_drawn(_items(x), _items(y)) for x, y in pairs or [answer]]
    points = np.array([[x.item(), y.item()] for x, y in curves if x.size == y.size == 1])
    return [*curves, (points[:, 0], points[:, 1])] if points.size else curves


def _drawn(x: list[Any], y: list[Any]) -> tuple[Array, Array]:
    """A curve without a first or last point that is nan, as 0/0 gives at the end of an axis."""
    gaps = {i % len(y) for i in (0, -1) if len(y) > 2 and y[i] != y[i]}
    x, y = ([value for i, value in enumerate(values) if i not in gaps] for values in (x, y))
    return as_numbers(x, "Your x array"), as_numbers(y, "Your y array")


def rounded(values: ArrayLike, digits: int) -> Array:
    """Each value to so many significant digits."""
    return np.reshape([float(f"{x:.{digits}g}") for x in np.ravel(values)], np.shape(values))


def agree(given: Array, wanted: Array, within: ArrayLike = 0, share: float = 0.005) -> np.ndarray:
    """Whether each value is within half a per cent, or is the right one rounded to two digits."""
    near = abs(given - wanted) <= np.maximum(within, 1e-12) + share * abs(wanted)
    if given.size < 50:  # nobody rounds a long array by hand, and it would be slow
        near |= np.isclose(given, rounded(wanted, 2), rtol=1e-9, atol=0)
    return np.asarray(near)
