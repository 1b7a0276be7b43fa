"""Yield and biomass against fishing pressure, with their reference points."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import cycle
from types import ModuleType
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ypr_teach.models import beverton_holt, jones, per_age, relative
from ypr_teach.models._inputs import Array, Values
from ypr_teach.models.age_table import AgeTable
from ypr_teach.models.reference import EPoints, FPoints
from ypr_teach.models.stock import Stock
from ypr_teach.plots.marks import ON_WHITE, dot, draw_line, key, label
from ypr_teach.plots.spans import highest_F
from ypr_teach.plots.style import (
    BIOMASS,
    E_AXIS,
    F_AXIS,
    MUTED,
    NUMBERS,
    RELATIVE_YIELD_AXIS,
    SPAWNING,
    YIELD,
    YIELD_AXIS,
)

Curve = Callable[[Values], Values]

# For each kind of reference point: its subscript, its marker, and the sides for its label.
_MARKS = {
    "max": (r"\mathrm{max}", "^", "n|ne|nw|s|se"),
    "01": ("0.1", "s", "se|s|nw|n|sw"),
    "E_01": ("0.1", "s", "s|nw|se|n"),  # on its lower right, the label would be under Emax
    "50": ("50", "D", "ne|sw|se"),
    "40": (r"40\%", "D", "ne|sw|se"),
    "opt": (r"\mathrm{opt}", "^", "n|ne|nw"),
    # These have no label, and are named in a key or a title.
    "peak": ("", "^", ""),
    "MSY": ("", "D", ""),
    "crash": ("", "X", ""),
}


def yield_curve(
    ax: Axes,
    stock: Stock | AgeTable,
    *,
    tc: float | None = None,
    F: float | None = None,
    F_end: float | None = None,
    tangents: bool = False,
    compare_with: Stock | None = None,
    title: str = "",
) -> FPoints:
    """Y/R against F up to ``F_end``, with F0.1, Fmax and a dot at ``F``. Returns the points.

    A Stock needs ``tc``. With ``tangents``, the two slopes that define F0.1 are drawn. The
    curve of the stock ``compare_with``, under the same gear, is dashed.
    """
    model, gear = model_for(stock, tc)
    points: FPoints = model.reference_points(stock, **gear)
    curve = against("F", model.yield_per_recruit, stock, **gear)
    x, marks = pressures(F_end or highest_F(stock, F)), {"F_01": points.F_01, "F_max": points.F_max}
    dashed = jones.yield_per_recruit(compare_with, F=x, **gear) if compare_with else None
    draw_curve(
        ax, curve, x, YIELD, F_AXIS, YIELD_AXIS, now=F, marks=marks, dashed=dashed, title=title
    )
    if tangents:
        _tangents(ax, curve, model.biomass_per_recruit(stock, F=0, **gear), points.F_01)
    return points


def biomass_curve(
    ax: Axes,
    stock: Stock | AgeTable,
    *,
    tc: float | None = None,
    F: float | None = None,
    F_end: float | None = None,
    F_50: Values = np.nan,
) -> None:
    """Exploitable B/R against F, with a dot at ``F`` and a mark at ``F_50`` if they are given."""
    model, gear = model_for(stock, tc)
    draw_curve(
        ax,
        against("F", model.biomass_per_recruit, stock, **gear),
        pressures(F_end or highest_F(stock, F)),
        BIOMASS,
        F_AXIS,
        "Exploitable $B/R$ (g)",
        now=F,
        marks={"F_50": F_50},
    )


def spawning_curve(
    ax: Axes, table: AgeTable, *, F: float | None = None, F_end: float | None = None
) -> Values:
    """The spawning potential ratio against F, with a dot at ``F``. Marks and returns F40%."""
    F_40 = per_age.F_at_SPR(table, SPR=0.4)
    draw_curve(
        ax,
        lambda F: 100 * per_age.spawning_potential_ratio(table, F=F),
        pressures(F_end or highest_F(table, F)),
        SPAWNING,
        F_AXIS,
        "SPR (% of unfished)",
        now=F,
        top=105,
        marks={"F_40": F_40},
    )
    return F_40


def relative_yield_curve(
    ax: Axes,
    *,
    c: float,
    MK: float,
    E: float | None = None,
    tangents: bool = False,
    title: str = "",
) -> EPoints:
    """Y'/R against E, with Emax and a dot at ``E``. Returns the reference points.

    With ``tangents``, E0.1 is marked too, and the two slopes that define it are drawn.
    """
    points = relative.reference_points(c=c, MK=MK)
    curve = against("E", relative.yield_per_recruit, c=c, MK=MK)
    marks = {"E_01": points.E_01 if tangents else np.nan, "E_max": points.E_max}
    draw_curve(
        ax, curve, pressures(1), YIELD, E_AXIS, RELATIVE_YIELD_AXIS, now=E, marks=marks, title=title
    )
    if tangents:
        _tangents(ax, curve, relative.slope(E=0, c=c, MK=MK), points.E_01)
    return points


def relative_yield_curves(ax: Axes, *, c: Sequence[float], MK: float) -> None:
    """Y'/R against E for several lengths at first capture, each with its peak if it has one."""
    for size, dashes in zip(c, cycle(["-", "--", ":", "-."])):
        curve = against("E", relative.yield_per_recruit, c=size, MK=MK)
        draw_curve(
            ax,
            curve,
            pressures(1),
            YIELD,
            E_AXIS,
            RELATIVE_YIELD_AXIS,
            marks={"E_peak": relative.reference_points(c=size, MK=MK).E_max},
            linestyle=dashes,
        )
        label(ax, 1, curve(1), f"$c$ = {size:g}", YIELD, "e|ne|se")
    key(ax, (r"triangle: $E_\mathrm{max}$", NUMBERS), corner="nw")


def relative_biomass_curve(
    ax: Axes, *, c: float, MK: float, E: float | None = None, E_50: Values = np.nan
) -> None:
    """B'/R against E, with a dot at ``E`` and a mark at ``E_50`` if they are given."""
    draw_curve(
        ax,
        lambda E: 100 * relative.biomass_per_recruit(E=E, c=c, MK=MK),
        pressures(1),
        BIOMASS,
        E_AXIS,
        "$B'/R$ (% of unfished)",
        now=E,
        top=105,
        marks={"E_50": E_50},
    )


def model_for(stock: Stock | AgeTable, tc: float | None) -> tuple[ModuleType, dict[str, float]]:
    """The model that suits ``stock``, and the keyword that it needs for the gear."""
    if isinstance(stock, AgeTable):
        if tc is not None:
            raise ValueError(f"tc is {tc}, but an AgeTable has its own selection. Leave tc out.")
        return per_age, {}
    if tc is None:
        raise ValueError("tc is missing. Give the age at first capture, in years.")
    return beverton_holt if getattr(stock, "b", 3) == 3 else jones, {"tc": tc}


def pressures(end: float) -> Array:
    """Values of F or E for a smooth curve: closer together near 0, where it bends most."""
    return end * np.linspace(0, 1, 120) ** 1.5


def against(name: str, function: Callable[..., Values], *args: object, **fixed: object) -> Curve:
    """A model's ``function`` as a curve against its argument ``name``, with the others fixed."""
    return lambda x: function(*args, **fixed, **{name: x})


def draw_curve(
    ax: Axes,
    curve: Curve,
    x: Array,
    color: str,
    x_axis: str,
    y_axis: str,
    *,
    now: float | None = None,
    marks: dict[str, Values] | None = None,
    **options: Any,
) -> None:
    """``draw_line`` for a function, with a dot at ``now`` and the reference points ``marks``."""
    draw_line(ax, x, curve(x), color, x_axis, y_axis, **options)
    if now is not None:
        dot(ax, now, curve(now))
    for name, value in (marks or {}).items():
        mark(ax, name, value, curve)


def mark(ax: Axes, name: str, x: Values, curve: Curve, color: str = NUMBERS) -> None:
    """Mark the reference point ``name``, such as "F_max", if it exists and is in the frame."""
    letter, kind = name.split("_")
    subscript, marker, sides = _MARKS.get(name) or _MARKS[kind]
    if x <= ax.get_xlim()[1]:
        y = curve(x)
        dot(ax, x, y, color, marker)
        if subscript:
            label(ax, x, y, f"${letter}_{{{subscript}}}$", color, sides, **ON_WHITE)


def tangent(ax: Axes, x: Values, curve: Curve, slope: Values) -> None:
    """A thin line that touches the curve at ``x``, if that exists and is in the frame."""
    if x <= ax.get_xlim()[1]:
        ax.axline((float(x), float(curve(x))), slope=float(slope), color=MUTED, linewidth=1.2)


def _tangents(ax: Axes, curve: Curve, initial_slope: Values, x: Values) -> None:
    tangent(ax, 0, curve, initial_slope)
    tangent(ax, x, curve, initial_slope / 10)
    ax.set_title(ax.get_title("left") or "Straight lines: tangents")
