"""Checks on input, kept here so that the models read like their equations."""

from __future__ import annotations

import reprlib
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Index = NDArray[np.intp]
Values = float | Array


class Rule(NamedTuple):
    """What a quantity may be: the test, the test in words, and the likely correction."""

    holds: Callable[[Array], ArrayLike]
    must: str
    mend: str = ""
    is_share: bool = False


# Two kinds of rule, which lack only their correction.
_positive = partial(Rule, lambda x: x > 0, "be above 0")
_not_negative = partial(Rule, lambda x: x >= 0, "be 0 or more")

_AGE = Rule(np.isfinite, "be an age in years")
_SHARE = Rule(lambda x: (x >= 0) & (x <= 1), "lie between 0 and 1", is_share=True)
_OVER_LINF = "It is a length divided by L∞, in the same unit, and no fish reaches L∞."
_BELOW_LINF = Rule(lambda x: (x >= 0) & (x < 1), "be 0 or more and below 1", _OVER_LINF)
_UP_TO_LINF = Rule(_SHARE.holds, _SHARE.must, _OVER_LINF)
_LOG_SD = Rule(_SHARE.holds, _SHARE.must, "It is on a log scale: 0.1 is about 10%.", is_share=True)
_LEVEL = Rule(
    lambda x: (x > 0) & (x < 1),
    "lie above 0 and below 1",
    "It is a share of the unfished value, such as 0.4.",
    is_share=True,
)
_RATE = "It is a rate per year: write it without a minus sign."
_GRAMS = "Give it in grams."
_CM = "Give it in cm."

RULES = {
    "F": _not_negative(_RATE),
    "M": _positive(_RATE),
    "K": _positive(_RATE),
    "MK": _positive("It is M divided by K, often between 1 and 3."),
    "b": _positive("It is the power in W = a·L^b, usually near 3."),
    "Winf": _positive(_GRAMS),
    "Linf": Rule(
        lambda x: (x > 0) & (x <= 2500), "be above 0 and at most 2500", "Give it in cm, not mm."
    ),
    "Lr": _not_negative(_CM),
    "Lc": _not_negative(_CM),
    "L_prime": _not_negative(_CM),
    "length": _not_negative(_CM),
    "first": _not_negative(_CM),
    "last": _not_negative(_CM),
    "SL50": _not_negative(_CM),
    "SL95": _positive(_CM),
    "Lm50": _positive(_CM),
    "Lm95": _positive(_CM),
    "CV": Rule(
        lambda x: (x >= 0) & (x <= 0.25), "lie between 0 and 0.25", "0.1 is usual.", is_share=True
    ),
    "measured": Rule(lambda x: x >= 1, "be 1 or more", "It is a number of fish."),
    "count": _not_negative("It is a number of fish."),
    "MK_sd": _LOG_SD,
    "Linf_sd": _LOG_SD,
    "M_sd": _LOG_SD,
    "stretch": _positive("It multiplies the gear's lengths."),
    "draws": Rule(lambda x: (x >= 1) & (x <= 100_000), "lie between 1 and 100000"),
    "E": _SHARE,
    "c": _BELOW_LINF,
    "c50": _BELOW_LINF,
    "c75": _BELOW_LINF,
    "mean": _BELOW_LINF,
    "edges": _UP_TO_LINF,
    "length/Linf": _UP_TO_LINF,
    "P": _SHARE,
    "Z": _positive(_RATE),
    "longevity": _positive("It is the greatest age, in years."),
    "T": Rule(
        lambda x: (x > 0) & (x <= 45),
        "be above 0 and at most 45",
        "It is in °C. The formula takes its logarithm, which does not exist at 0 °C or less.",
    ),
    "SPR": _SHARE,
    "target": _LEVEL,
    "limit": _LEVEL,
    "Fbar": _not_negative("Give the first and the last age, such as Fbar=(2, 6)."),
    "t": _AGE,
    "t0": _AGE,
    "tr": _AGE,
    "tc": _AGE,
    "tmax": _AGE,
    "age": _not_negative("Give ages in years."),
    "M at age": _not_negative(_RATE),
    # Selection is often scaled to average 1 over some ages, so values a little over 1 are usual.
    "selection": Rule(
        lambda x: (x >= 0) & (x <= 20),
        "be about 0 to 1",
        "It is the share of F that acts on each age. Divide percentages by 100.",
    ),
    "weight": _not_negative(_GRAMS),
    "stock_weight": _not_negative(_GRAMS),
    "maturity": _SHARE,
    "F_before_spawning": _SHARE,
    "M_before_spawning": _SHARE,
    "a50": _AGE,
    "slope": _positive("It is the steepness of the curve, per year."),
    "dt": Rule(lambda x: x >= 1e-4, "be at least 0.0001", "It is a time in years."),
    "h": Rule(
        lambda x: (x.round(6) > 0.2) & (x <= 1),
        "be above 0.2 and at most 1",
        "It is the share of the recruits that a fifth of the spawners give: 0.7 for 70%.",
    ),
    "spawners": _not_negative("It is a share of the unfished spawning biomass."),
    "F_before": _not_negative(_RATE),
    "F_after": _not_negative(_RATE),
    "years": Rule(lambda x: (x >= 1) & (x <= 1e5) & (x % 1 == 0), "be a whole number, 1 to 100000"),
    "year_classes": _not_negative("It multiplies a year's recruits: 1 is an average year."),
    "delay": Rule(np.isfinite, "be a time in years"),
    "seed": Rule(lambda x: (x >= 0) & (x < 2**32) & (x % 1 == 0), "be a whole number, 0 or more"),
}
RULES["selection_after"] = RULES["selection"]


def numbers(name: str, value: ArrayLike | None) -> Array:
    """A copy of ``value`` as finite floats that obey the rule for ``name``."""
    try:
        given = np.asarray(value)
    except ValueError:  # rows of unequal length
        given = np.asarray(None)
    if given.dtype.kind not in "iuf" or np.ma.is_masked(value):
        raise ValueError(
            f"{name} must be a number or an array of numbers, but is {reprlib.repr(value)}. "
            "Write numbers without quotes, with a decimal point, and with no gaps."
        )
    x = given.astype(float)
    require(x.size > 0, f"{name} is empty. Give at least one number.")
    require(np.isfinite(x), f"{name} must be a finite number, but is {{}}. Is a value missing?", x)
    rule = RULES[name]
    right = np.asarray(rule.holds(x))
    if not right.all():
        wrong = x[~right].flat[0]
        is_percent = rule.is_share and 1 < wrong <= 100
        mend = f"For {wrong:g}%, write {wrong / 100:g}." if is_percent else rule.mend
        raise ValueError(f"{name} must {rule.must}, but is {wrong:.10g}. {mend}".strip())
    return x


def number(name: str, value: ArrayLike | None) -> float:
    """As ``numbers``, where only one will do."""
    x = numbers(name, value)
    if x.ndim:
        raise ValueError(f"{name} must be one number, but is {reprlib.repr(value)}.")
    return float(x)


def checked(**named: ArrayLike) -> list[Array]:
    """The arguments as float arrays, each within its rule, in shapes that broadcast together."""
    arrays = [numbers(name, value) for name, value in named.items()]
    try:
        np.broadcast(*arrays)
    except ValueError:
        shapes = ", ".join(f"{n} has shape {x.shape}" for n, x in zip(named, arrays, strict=True))
        raise ValueError(
            f"These arrays do not fit together: {shapes}. Give them the same length or, "
            "for every combination, make one a column with [:, None]."
        ) from None
    return arrays


def require(holds: ArrayLike, message: str, *values: ArrayLike) -> None:
    """Raise ``message``, its ``{}`` filled with the first of ``values`` for which a test fails."""
    if not np.all(holds):
        right, *arrays = np.broadcast_arrays(holds, *values)
        raise ValueError(message.format(*(f"{x[~right].flat[0]:.10g}" for x in arrays)))


def require_kind(name: str, value: object, *kinds: type) -> None:
    """Refuse, say, an age table where a model needs growth parameters."""
    if not isinstance(value, kinds):
        wanted = " or ".join(kind.__name__ for kind in kinds)
        mend = (
            "A Stock goes with beverton_holt and jones, an AgeTable with per_age, "
            "and a LengthStock's c and MK with relative."
        )
        raise ValueError(
            f"{name} must be of type {wanted}, but is of type {type(value).__name__}. "
            + (mend if name in ("stock", "table") else "")
        )


def plain(x: ArrayLike) -> Values:
    """A plain float for a single number, or else an array."""
    result = np.asarray(x, dtype=float)
    return result if result.ndim else float(result)
