"""From an age table to advice."""

from __future__ import annotations

from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np
from scipy.special import ndtri

from ypr_teach.assess.advice import Capture, build
from ypr_teach.assess.result import Assessment, rate, share
from ypr_teach.assess.samples import with_progress
from ypr_teach.assess.verdict import SPAWN_FIRST, Doubts, Goal
from ypr_teach.models import per_age
from ypr_teach.models._display import span
from ypr_teach.models._inputs import Index, Values, number, numbers, require, require_kind
from ypr_teach.models._solve import F_SCAN, first_zero
from ypr_teach.models.age_table import F_AT_AGE, AgeTable, spawning_time
from ypr_teach.plots.fits import at_age
from ypr_teach.plots.spans import highest_F

# With one uncertain input, evenly spread quantiles serve as the draws, and need no seed.
_SDS = np.append(0, ndtri(np.linspace(0, 1, 41).clip(0.01, 0.99)))


def from_ages(
    table: AgeTable,
    *,
    F: float,
    Fbar: tuple[float, float] | None = None,
    target: float | None = None,
    limit: float | None = None,
    M_sd: float = 0.3,
) -> Assessment:
    """What today's fishing leaves of the spawning potential or, without maturity, the biomass.

    Parameters
    ----------
    table : AgeTable
    F : float
        Today's multiplier of the table's selection. If the selection is F at age, it is 1.
    Fbar : (first age, last age), optional
        With it, every F in the result is the mean F of these ages, and not a multiplier.
    target, limit : float, optional
        Shares of the unfished value. The defaults are 0.4 and 0.2 or, without maturity, 0.5
        and 0.2.
    M_sd : float
        For the ranges, M at every age is multiplied by one factor, with this standard deviation
        in its logarithm. The data measure Z, so F falls by as much as M rises: over the ages of
        ``Fbar``, or else at the most-fished age.

    Examples
    --------
    >>> from ypr_teach.stocks import north_sea_herring
    >>> round(from_ages(north_sea_herring, F=1, Fbar=(2, 6)).points["F_40%"], 2)
    0.39
    """
    require_kind("table", table, AgeTable)
    F, M_sd, doubts = number("F", F), number("M_sd", M_sd), Doubts()
    goal = Goal(spawners=table.maturity is not None, target=target, limit=limit)
    rows, aim = _rows_of_Z(table, Fbar), goal.point("F")
    selection, M = table.selection[rows].mean(), table.M[rows].mean()
    unit = 1 if Fbar is None else selection  # turns a multiplier into the F that is shown
    # No real fishery catches over 99% of an age in one step.
    reach = max(5 / (table.selection.max() * table.step), F)
    capture = _capture(table, F)

    @cache  # with M_sd=0, all the cases are the same
    def case(factor: float) -> dict[str, Any]:
        """With M times ``factor``, and the same Z. A stock that nobody fishes stays unfished."""
        drawn = replace(table, M=factor * table.M)
        same_Z = max(F + (1 - factor) * M / selection, 0) if F else 0
        best = _best_age(drawn, same_Z, max(capture.today, capture.mature or 0))
        return _points(drawn, same_Z, goal) | {"best": best, "M": drawn.M.mean()}

    found = [case(factor) for factor in with_progress(np.exp(M_sd * _SDS))]
    cases = {name: np.array([one[name] for one in found]) for name in found[0]}
    points = ["F", "F_50", "F_01", "F_max", aim]
    for name in points[1:]:
        cases[name][1:][cases[name][1:] > reach] = np.nan
    cases |= {name: unit * cases[name] for name in points}

    x = np.linspace(0, highest_F(table, F), 151)
    curve = {
        "F": unit * x,
        "yield_g": np.asarray(per_age.yield_per_recruit(table, F=x)),
        "exploitable_biomass_g": np.asarray(per_age.biomass_per_recruit(table, F=x)),
    }
    _check_table(table, found, goal, reach, doubts)
    _check_last_age(table, found[0], goal, reach, unit, doubts)
    ages = "" if Fbar is None else f"ages {span(table.age[rows], '.3g')}"
    return build(
        goal,
        doubts,
        name=table.name,
        cases=cases,
        points=[*points, "SPR"] if goal.spawners else points,
        drawn=["M"],
        curve=curve,
        left_curve=np.asarray(_left(table, x)),
        yield_=lambda F: per_age.yield_per_recruit(table, F=F / unit),
        capture=capture,
        record={
            "any": "This method was not tested on simulated stocks. Its ranges include only the "
            "error in M."
        },
        sources={"Source": table.source},
        inputs=_about(table, F, ages, M_sd),
        assumptions=[
            "Weight, selection, maturity and M at age do not change when fishing does. All catch "
            "counts as yield, with any discards, unless the table's weights leave those out."
        ],
        Fbar=ages,
        reach=unit * reach,
        draw_data=partial(at_age, table=table),
    )


def _about(table: AgeTable, F: float, ages: str, M_sd: float) -> list[str]:
    """The table, what F means, and how the ranges were made."""
    multiplier = (
        "Every F here multiplies the selection. Today, the most-fished age has a fishing mortality "
        f"of {rate(F * table.selection.max())} a year."
    )
    return [
        f"Ages {table.age[0]:.3g} to {table.age[-1]:.3g} years, in {table.age.size} rows, "
        f"{'with a' if table.plus_group else 'with no'} plus group. Natural mortality M is "
        f"{span(table.M, '.3g')} per year. Weights range from {_grams(table.weight.min())} to "
        f"{_grams(table.weight.max())}, and today's yield is "
        f"{_grams(per_age.yield_per_recruit(table, F=F))} per recruit. "
        f"{'' if table.maturity is None else spawning_time(table)}".strip(),
        f"Every F here is Fbar, the mean F of {ages}, per year." if ages else multiplier,
        "A draw repeats the calculation with another likely M. Ranges cover the middle 90% of the "
        f"draws, with a standard deviation of {M_sd:g} in ln(M). Total mortality Z is kept at "
        f"today's value at {ages or 'the most-fished age'}, so a higher M means a lower F.",
    ]


def _grams(weight: Values) -> str:
    return f"{weight:,.0f} g" if weight >= 10 else f"{weight:.2g} g"


def _rows_of_Z(table: AgeTable, Fbar: tuple[float, float] | None) -> Index:
    """The rows over which the draws hold Z: the ages of Fbar, or else the most-fished age."""
    if Fbar is None:
        return np.array([table.selection.argmax()])
    ends = numbers("Fbar", Fbar)
    require(
        ends.shape == (2,)
        and ends[0] <= ends[1]
        and np.isclose(ends[:, None], table.age, atol=0.01).any(axis=1).all(),
        "Fbar must be a first and a last age of the table, such as Fbar=(2, 6), but is "
        f"{ends.tolist()}. The table's ages are {span(table.age, '.3g')}.",
    )
    rows = np.flatnonzero((table.age >= ends[0] - 0.01) & (table.age <= ends[1] + 0.01))
    require(table.selection[rows].any(), "No age of Fbar is fished. Give other ages as Fbar=.")
    return rows


def _points(table: AgeTable, F: float, goal: Goal) -> dict[str, Any]:
    """What F leaves, and the reference points as multipliers, with their note."""
    return {
        "F": F,
        "left": _left(table, F),
        goal.point("F"): first_zero(lambda F: _left(table, F) - goal.target, F_SCAN),
        **vars(per_age.reference_points(table)),
    }


def _capture(table: AgeTable, F: float) -> Capture:
    """Today's age at first capture is the greatest below which under 10% of the catch is taken."""
    caught, mature = per_age.catch_at_age(table, F=max(F, 1e-6)), table.maturity
    first = table.age[np.argmax(caught.cumsum() >= caught.sum() / 10)]  # by number

    def after(age: float) -> tuple[float, float, float]:
        """No fish below ``age`` is caught. A trace is left, since a table must catch some."""
        moved = replace(table, selection=table.selection * np.where(table.age < age, 1e-12, 1))
        landed = caught * table.weight
        gain = per_age.yield_per_recruit(moved, F=F) / landed.sum()
        return landed[table.age < age].sum() / landed.sum(), gain, float(_left(moved, F))

    return Capture(
        today=first,
        step=table.age[table.age > first].min(initial=np.inf),
        mature=None if mature is None else table.age[np.argmax(mature >= mature.max() / 2)],
        after=after,
    )


def _best_age(table: AgeTable, F: float, least: float) -> float:
    """The age at first capture, from ``least`` up, that yields most."""
    # Sparing the ages below a row multiplies the yield from there on by the fishing they escape.
    landed = per_age.catch_at_age(table, F=max(F, 1e-6)) * table.weight
    escaped = np.cumsum(np.append(0, F * table.selection[:-1] * table.step))
    with np.errstate(divide="ignore"):
        log_yield = np.log(np.cumsum(landed[::-1])[::-1]) + escaped
    allowed = table.age >= least
    return float(table.age[allowed][log_yield[allowed].argmax()])


def _left(table: AgeTable, F: Values) -> Values:
    if table.maturity is not None:
        return per_age.spawning_potential_ratio(table, F=F)
    return per_age.biomass_per_recruit(table, F=F) / per_age.biomass_per_recruit(table, F=0)


def _check_table(
    table: AgeTable, found: list[dict[str, Any]], goal: Goal, reach: float, doubts: Doubts
) -> None:
    """Add the cautions about the scale of F, the reference points and the draws."""
    first, top, is_F_at_age = found[0], table.selection.max(), F_AT_AGE in str(table.source)
    doubts.add_if(
        first["F"] not in (0, 1) and (is_F_at_age or top < 0.9),
        f"The selection looks like F at age, up to {rate(top)} a year. If so, today's fishing is "
        f"the argument F=1, and F={first['F']:g} describes {first['F']:g} times that.",
        "F may be counted twice" if is_F_at_age else "",
    )
    doubts.add_if(
        not goal.spawners, "The table has no maturity, so nothing is known here about spawners."
    )
    doubts.add_if(goal.spawners and not first[goal.point("F")] < 3 * first["F_50"], SPAWN_FIRST)
    doubts.add_if(
        not first["F_max"] <= reach,
        "The yield curve has no peak at any realistic F. That does not make heavy fishing safe.",
    )
    doubts.add_if(
        first["note"] and first["F_max"] <= reach,
        "F_max is the first peak. The curve then falls, and is higher again at a greater F.",
    )
    unfished = float(np.mean([one["F"] == 0 for one in found[1:]]))
    doubts.add_if(
        first["F"] and unfished >= 0.05,
        f"In {share(unfished)} of the draws, M alone explains all deaths, and F is set to 0. Fish "
        "are caught, so that end of the ranges is too optimistic.",
    )


def _check_last_age(
    table: AgeTable, short: dict[str, Any], goal: Goal, reach: float, unit: float, doubts: Doubts
) -> None:
    """Caution about a table that stops while the fish live on, with the plus group's result."""
    outliving = 0 if table.plus_group else float(np.exp(-table.M.sum() * table.step))
    text = (
        f"With no fishing, {share(outliving)} of the recruits live beyond the table's last age, "
        "and are then not counted."
    )
    if outliving < 0.001 or table.M[-1] == 0:  # at M = 0 there can be no plus group
        doubts.add_if(
            outliving >= 0.001, f"{text} Add older ages.", "the table lacks the older ages"
        )
        return
    plus, name = _points(replace(table, plus_group=True), short["F"], goal), goal.point("F")
    F_short, F_plus = (x[name] if x[name] <= reach else np.nan for x in (short, plus))
    aim = f", and the target is F = {rate(unit * F_plus)}" if F_plus > 0 else ""
    doubts.add_if(
        outliving >= 0.05 or plus["left"] <= 0.95 * short["left"] or F_plus < 0.95 * F_short,
        f"{text} With the last age as a plus group, today's F leaves {share(plus['left'])} "
        f"in place of {share(short['left'])}{aim}. Unless the fish do die at that age, the "
        "analyst should give plus_group=True.",
        "the table lacks the older ages" if F_plus < 0.8 * F_short else "",
    )
    words = f"If fish live beyond the table's last age, the share is {share(plus['left'])}."
    doubts.rivals[words] = plus["left"]
