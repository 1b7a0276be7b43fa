"""What the two length routes share: the work on each draw, and the cautions about a sample."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Any, TypeVar

import numpy as np
from IPython.core.getipython import get_ipython
from scipy.special import expit
from tqdm import tqdm

from ypr_teach.assess.advice import Capture, build
from ypr_teach.assess.result import Assessment, share
from ypr_teach.assess.verdict import SPAWN_FIRST, Doubts, Goal
from ypr_teach.models._inputs import Array, Values, number, require
from ypr_teach.models._solve import first_zero
from ypr_teach.models.growth_groups import require_maturity
from ypr_teach.models.length_fit import POOR
from ypr_teach.models.length_sample import LengthSample
from ypr_teach.plots.fits import fitted_lengths

T = TypeVar("T")

Curve = Callable[..., Values]  # of E and a stock, by keyword
MAY_BE_DOMED = {
    "trawl": False,
    "seine": False,
    "gillnet": True,
    "hook": True,
    "trap": True,
    "mixed": True,
}


def assessment(
    sample: LengthSample,
    goal: Goal,
    doubts: Doubts,
    *,
    each_case: Iterator[dict[str, float]],
    at_once: int,
    stock: list[str],
    solve: Callable[..., dict[str, Array]],
    left: Curve,
    yield_: Curve,
    spared: Callable[[float], Array],
    E: Array,
    fitted: Array,
    poor: float,
    used: float,
    Lm50: float | None,
    **rest: Any,
) -> Assessment:
    """Work a length model through its cases, check the sample, and hand both to `build`.

    Parameters
    ----------
    each_case, at_once
        Today's E and the ``stock`` for each case, and how many to work on at a time.
    stock : list of str
        The arguments of ``left`` and ``yield_`` besides E. One is "size", at first capture.
    solve : function
        The route's own reference points, by name, for such a ``stock``.
    spared : function
        The share of each of the grouped classes that a greater size would no longer catch.
    E, fitted : array
        Where to work out the curve, and the model's count in each of the grouped classes.
    poor, used : float
        The share of the fish that the model misplaces, and the number that it uses.
    """
    aim, classes, parts = goal.point("E"), sample.grouped(), []
    while rows := list(islice(each_case, at_once)):
        block = {name: np.array([row[name] for row in rows]) for name in rows[0]}
        given = {name: block[name] for name in stock}
        block |= solve(**given)
        # A few values of E at a time, since all at once would take tens of megabytes.
        yields = [np.transpose(yield_(E=few[:, None], **given)) for few in np.array_split(E, 6)]
        parts.append(
            block
            | {
                aim: block[aim] if aim in block else E_leaving(left, goal.target, given),
                "left": np.asarray(left(E=block["E"], **given)),
                "yields": np.hstack(yields),
                "best": _best_size(yield_, block["E"], given, np.maximum(block["size"], Lm50 or 0)),
            }
        )
    cases = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    today, first = cases["E"][0], {name: cases[name][0] for name in stock}
    doubts.add_if(goal.spawners and not cases[aim][0] < max(0.8, cases["E_50"][0]), SPAWN_FIRST)

    def after(size: float) -> tuple[float, float, float]:
        weight = classes.count * classes.length.clip(max=1.3 * first["Linf"]) ** 3
        moved = first | {"size": size}
        gain = yield_(E=today, **moved) / yield_(E=today, **first)
        return np.average(spared(size), weights=weight), float(gain), float(left(E=today, **moved))

    _check_sample(cases["E"], poor, used, doubts)
    return build(
        goal,
        doubts,
        name=sample.name,
        cases=cases,
        drawn=["MK", "Linf"],
        curve=_yield_columns(E, cases["yields"]),
        left_curve=np.asarray(left(E=E, **first)),
        yield_=lambda E: yield_(E=E, **first),
        capture=Capture(first["size"], 1.1 * first["size"], Lm50, after),
        draw_data=partial(fitted_lengths, sample=sample, fitted=fitted, Linf=first["Linf"]),
        **rest,
    )


def with_progress(steps: Iterable[T]) -> Iterator[T]:
    """The same steps, with a bar that appears if they take over a second, and then goes."""
    # A bar of text leaves no dead widget in a saved notebook. There, stderr looks like an error.
    file = sys.stdout if get_ipython() else sys.stderr
    form = "Working out the ranges: {percentage:3.0f}% |{bar:30}| {remaining} left"
    yield from tqdm(steps, delay=1, leave=False, bar_format=form, file=file)


def cases_of(rng: np.random.Generator, name: str, value: float, sd: float, draws: int) -> Array:
    """``value``, and then draws of it with a standard deviation of ``sd`` in its logarithm."""
    x = rng.normal(0, number(f"{name}_sd", sd), int(number("draws", draws)))
    return np.asarray(value * np.exp(np.append(0, x)))


def E_leaving(left: Curve, level: float, stock: dict[str, Array]) -> Array:
    """For each case of ``stock``, the E at which ``left`` falls to ``level``, or else nan."""

    def gap(E: Array, *values: Array) -> Values:
        return left(E=E, **dict(zip(stock, values, strict=True))) - level

    return np.asarray(first_zero(gap, np.array([0, 0.4, 0.8, 0.999]), *stock.values()))


def _best_size(yield_: Curve, E: Array, stock: dict[str, Array], least: Array) -> Array:
    """For each case, the size at first capture, from ``least`` up, that yields most."""
    low, high = least, np.maximum(least, 0.95 * stock["Linf"])
    for _ in range(4):  # try nine sizes, and then look closer at the best of them
        sizes, step = np.linspace(low, high, 9, retstep=True)
        best: Array = low + step * np.argmax(yield_(E=E.clip(1e-6), **stock | {"size": sizes}), 0)
        low, high = np.maximum(best - step, low), np.minimum(best + step, high)
    return best


def _yield_columns(E: Array, yields: Array) -> dict[str, Array]:
    """The curve of the first case, and a band from the others, each scaled to its own top."""
    # The height of Y'/R swings with M/K for reasons that do not touch the advice. Its shape does.
    percent = 100 * yields / yields.max(axis=1, keepdims=True).clip(1e-300)
    low, high = np.percentile(percent[1:], [5, 95], axis=0)
    return {
        "E": E,
        "percent_of_highest": percent[0],
        "percent_5th": low,
        "percent_95th": high,
        "relative_yield": yields[0],
    }


def is_domed(gear_type: str | None) -> bool | None:
    """Whether this gear may miss large fish, or None if it is not known."""
    domed = MAY_BE_DOMED.get(str(gear_type).strip().lower())
    if gear_type is not None and domed is None:
        kinds = ", ".join(f'"{one}"' for one in MAY_BE_DOMED)
        raise ValueError(
            f'gear_type must be one of {kinds}, but is {gear_type!r}. If unsure, give "mixed".'
        )
    return domed


def check_inputs(
    sample: LengthSample, Linf: float, gear_type: str | None, measured: float | None, doubts: Doubts
) -> float:
    """Add the cautions about what was given, and return the number of fish that were measured."""
    doubts.add_if(
        is_domed(gear_type) is None,
        "The gear_type was not given. If the catch is from gillnets, hooks or traps, which can "
        "miss large fish, then E is only an upper bound and this page cannot show overfishing.",
    )
    doubts.add_if(  # inches that are read as cm look like heavy fishing
        sample.count[sample.length > Linf / 2].sum() < 0.01 * sample.count.sum(),
        f"Almost no fish reaches half of L∞ = {Linf:g} cm. If the lengths are in inches, every "
        'figure here is wrong, and the analyst should read them with units={"length": "inches"}. '
        "If they are in cm, check L∞, and that the sample is not from a nursery ground.",
        "the fish are so small for this L∞ that a unit may be wrong",
    )
    doubts.add_if(
        measured is None and sample.is_raised,
        f"The counts add up to {sample.count.sum():,.0f}, and look raised or scaled. The ranges "
        f"assume that {sample.measured:.0f} fish were measured. The analyst should give the true "
        "number as measured=.",
    )
    return sample.measured if measured is None else number("measured", measured)


def immature_share(
    sample: LengthSample, Linf: float, Lm50: float | None, Lm95: float | None, doubts: Doubts
) -> float | None:
    """The share of the sample that is immature, by number, or None without maturity."""
    if Lm50 is None and Lm95 is None:
        return None
    require(
        Lm50 is not None and Lm95 is not None,
        "Give both Lm50 and Lm95, or neither. Without Lm95, try 1.1 times Lm50.",
    )
    Lm50, Lm95 = number("Lm50", Lm50), number("Lm95", Lm95)
    require_maturity(Linf, Lm50, Lm95)
    doubts.add_if(
        Lm50 < 0.3 * Linf or Lm95 > 2 * Lm50,
        f"Maturity from {Lm50:g} to {Lm95:g} cm is unusual where L∞ is {Linf:g} cm. Check that "
        "Lm50 and Lm95 are in cm, and typed correctly.",
        "the lengths at maturity look wrong",
    )
    immature = expit(np.log(19) * (Lm50 - sample.length) / (Lm95 - Lm50))
    return float(np.average(immature, weights=sample.count))


def _check_sample(E: Array, poor: float, used: float, doubts: Doubts) -> None:
    """Add the cautions that hold for either method."""
    unfished = float(np.mean(E[1:] < 1e-9))
    doubts.add_if(
        unfished >= 0.05,
        f"In {share(unfished)} of the draws the fish are as large as an unfished stock's, and E "
        "is set to 0. If the stock is known to be heavily fished, L∞ may be too low, M/K too high, "
        "or large fish too common in the sample.",
        "the fish are too large for the L∞ and M/K that were given" if unfished > 0.75 else "",
    )
    doubts.add_if(
        poor,
        f"{POOR.format(poor)} The ranges include part of this error. Look for mixed gears, a gear "
        "that misses large fish, a strong year-class, one season's sample, or raised counts.",
        "the model fits the sample poorly",
    )
    if poor > 0.2:
        doubts.rivals["The model fits the sample so badly that this share is not reliable."] = (
            np.nan
        )
    doubts.add_if(
        used < 200,
        f"The estimate uses few fish: {used:.0f}. Measure several hundred, from many trips.",
        "few fish were measured" if used < 100 else "",
    )
    doubts.cautions.append(
        "The number of large fish depends on the fishing of past years. If effort was cut "
        "recently, any cut stated here may be too large. If effort has grown, or recruitment has "
        "fallen, the stock may be in a worse state than it appears."
    )


def about_draws(
    draws: int, MK_sd: float, Linf_sd: float, Lm50: float | None, Lm95: float | None
) -> str:
    """How the ranges were made, and the maturity that was given."""
    maturity = (
        f" Maturity is taken as known: 50% at {Lm50:g} cm, 95% at {Lm95:g} cm." if Lm50 else ""
    )
    return (
        "A draw repeats the calculation with other likely inputs. Ranges cover the middle 90% of "
        f"{draws:.0f} draws, with sampling error and standard deviations of {MK_sd:g} in ln(M/K) "
        f"and {Linf_sd:g} in ln(L∞).{maturity}"
    )


def record(target: str, *wrong: tuple[int, int]) -> dict[str, str]:
    """A route's row of docs/accuracy.md: for each claim, the percentage wrong, and of how many."""
    claims = ["any", "below target", "above target", "too heavy"]
    return {
        claim: f"In simulated trawl fisheries with {target}, "
        f"{'a finding' if claim == 'any' else f'“{claim}”'} was wrong in {percent}% of {cases} "
        "cases. Expect more errors on real stocks."
        for claim, (percent, cases) in zip(claims, wrong, strict=True)
    }


ASSUMPTION = (
    "All catch counts as yield. The sample represents a year's catch, with discards, in the same "
    "kind of length as L∞. The ranges leave out variation among hauls and year-classes."
)
