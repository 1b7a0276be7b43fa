"""Pictures for Pauly and Soriano's extensions of the relative model."""

from __future__ import annotations

from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ypr_teach.models import beverton_holt, ogive, relative
from ypr_teach.models._inputs import Values
from ypr_teach.models.length_sample import LengthSample
from ypr_teach.models.reference import EPoints
from ypr_teach.models.stock import Stock
from ypr_teach.plots.curves import Curve, against, draw_curve, pressures, tangent
from ypr_teach.plots.marks import COMPARISON, ON_WHITE, bars, draw_line, frame, guide, label, level
from ypr_teach.plots.style import (
    BIOMASS,
    E_AXIS,
    FISHING,
    GROWTH,
    LENGTH_AXIS,
    NUMBERS,
    RELATIVE_YIELD_AXIS,
    YIELD,
)


def slope_curve(ax: Axes, *, c: float, MK: float, E: float) -> None:
    """The slope of Y'/R against E, in per cent of its slope at E = 0, with a dot at ``E``."""
    slope = against("E", relative.slope, c=c, MK=MK)
    initial, axis = slope(0), "Slope (% of slope at $E = 0$)"
    draw_curve(ax, lambda E: 100 * slope(E) / initial, pressures(1), YIELD, E_AXIS, axis, now=E)
    ax.set_ylim(-50 * max(1, np.ceil(-ax.dataLim.y0 / 50)), 105)
    level(ax, 10, "10%", "ne")
    level(ax, 0, "0: the peak", "se")


def two_tenths(left: Axes, right: Axes, *, c: float, MK: float) -> None:
    """One yield curve against F/M and against E, with both F0.1 and E0.1 marked on each."""
    fish = Stock(Winf=1, K=1, M=MK, t0=0, tr=0)
    F_01 = beverton_holt.reference_points(fish, tc=fish.age_at(c)).F_01
    in_E = {"F_01": F_01 / (F_01 + MK), "E_01": relative.reference_points(c=c, MK=MK).E_01}
    in_FM = {name: E / (1 - E) for name, E in in_E.items()}
    over_E = against("E", relative.yield_per_recruit, c=c, MK=MK)
    panels: list[tuple[Axes, str, Curve, float, str, dict[str, Values]]] = [
        (left, "F", lambda FM: over_E(FM / (1 + FM)), 4, "Relative fishing mortality $F/M$", in_FM),
        (right, "E", over_E, 1, E_AXIS, in_E),
    ]
    for ax, letter, curve, end, axis, marks in panels:
        draw_curve(
            ax,
            curve,
            pressures(end),
            YIELD,
            axis,
            RELATIVE_YIELD_AXIS,
            marks=marks,
            title=f"A tenth of the initial slope in ${letter}$",
        )
        tangent(ax, marks[f"{letter}_01"], curve, relative.slope(E=0, c=c, MK=MK) / 10)


def catch_lengths(ax: Axes, *, E: float, c: float, MK: float) -> None:
    """The lengths in the catch above ``c``, and their mean."""
    x, ZK = np.linspace(c, 0.995, 200), MK / (1 - E)
    height = ((1 - x) / (1 - c)) ** (ZK - 1)
    draw_line(
        ax,
        np.append(c, x),
        np.append(0, height / height.max()),
        NUMBERS,
        LENGTH_AXIS,
        "Fish caught (highest = 1)",
        xlim=(0, 1),
        top=1.2,
        shaded=True,
        linewidth=1.5,
    )
    guide(ax, float(relative.mean_length(E=E, c=c, MK=MK)), "mean", GROWTH)


def mean_length_curve(ax: Axes, *, c: float, MK: float, E: float) -> None:
    """The mean length of the catch against E, with a dot at ``E``."""
    draw_curve(
        ax,
        against("E", relative.mean_length, c=c, MK=MK),
        pressures(1),
        GROWTH,
        E_AXIS,
        r"Mean length, $\bar{L}/L_\infty$",
        now=E,
        top=1,
    )
    level(ax, c, "$L'$", "se" if c > 0.15 else "ne")


def length_sample(ax: Axes, sample: LengthSample, *, L_prime: float | None = None) -> None:
    """A length-frequency sample. With ``L_prime``, the classes that count toward Z/K are dark."""
    classes = sample.grouped()
    sample_bars(ax, classes, dark=classes.length >= (L_prime or 0), end=1.1 * sample.length[-1])
    if L_prime is not None:
        guide(ax, sample.above(L_prime).lower[0], "$L'$")


def sample_bars(ax: Axes, classes: LengthSample, *, dark: ArrayLike, end: float) -> None:
    """A bar for each class, ``dark`` where that is true, in a frame from 0 to ``end`` cm."""
    shades = [(NUMBERS, alpha) for alpha in np.where(dark, 0.7, 0.25)]
    bars(ax, classes.lower, classes.count, classes.upper - classes.lower, fc=shades, ec="white")
    frame(ax, "Length (cm)", "Fish in the sample", (0, end))


def selection(ax: Axes, gear: ogive.Logistic | ogive.Classes, *, dashes: str = "-") -> None:
    """The probability that the gear retains a fish, against the fish's length."""
    draw_curve(
        ax,
        gear.probability,
        np.linspace(0, 1, 801),
        FISHING,
        LENGTH_AXIS,
        "Probability of retention $P$",
        top=1.05,
        linestyle=dashes,
    )


def ogive_yield_curve(
    ax: Axes, gear: ogive.Logistic | ogive.Classes, *, MK: float, method: str = "exact"
) -> EPoints:
    """Y'/R against E under an ogive, with Emax. The published sum is dotted. Returns the points."""
    points = ogive.reference_points(gear, MK=MK, method=method)
    # At E = 1 even a steep ogive catches every fish while it is small, so stop at 0.99.
    E = 0.99 * np.sin(np.linspace(0, np.pi / 2, 45))  # closer together where the curve plunges
    draw_curve(
        ax,
        against("E", ogive.yield_per_recruit, gear, MK=MK, method=method),
        E,
        YIELD,
        E_AXIS,
        RELATIVE_YIELD_AXIS,
        marks={"E_peak": points.E_max},
        xlim=(0, 1),
        linestyle="-" if method == "exact" else ":",
    )
    return points


def gear_curves(
    left: Axes, right: Axes, gears: dict[str, ogive.Logistic | ogive.Classes], *, MK: float
) -> None:
    """Y'/R on the left and B'/R on the right, against E, for up to three named gears."""
    E = np.linspace(0, 0.99, 100)
    for (name, gear), dashes in zip(gears.items(), cycle(["--", "-", ":"])):
        left.plot(E, ogive.yield_per_recruit(gear, E=E, MK=MK), dashes, color=YIELD, label=name)
        right.plot(
            E, 100 * ogive.biomass_per_recruit(gear, E=E, MK=MK), dashes, color=BIOMASS, label=name
        )
    frame(left, E_AXIS, RELATIVE_YIELD_AXIS, (0, 1))
    frame(right, E_AXIS, "$B'/R$ (% of unfished)", (0, 1), top=105)
    left.legend(loc="lower center", labelcolor=NUMBERS)
    right.legend(loc="upper right", labelcolor=NUMBERS)


def knife_edge(left: Axes, right: Axes, *, c: float, MK: float) -> None:
    """A knife edge at ``c`` and its yield curve, dashed, to compare with an ogive."""
    left.plot([0, c, c, 1], [0, 0, 1, 1], **COMPARISON)
    right.plot(pressures(1), relative.yield_per_recruit(E=pressures(1), c=c, MK=MK), **COMPARISON)
    right.set_title(r"Dashed: knife edge. Triangle: $E_\mathrm{max}$")


def quadrants(ax: Axes) -> None:
    """Cut an isopleth of c against E into its four lettered quadrants."""
    ax.axhline(0.5, color=NUMBERS, linewidth=1.2)
    ax.axvline(0.5, color=NUMBERS, linewidth=1.2)
    top = ax.get_ylim()[1]
    for E, c, inward in ((0, top, "se"), (0, 0, "ne"), (1, top, "sw"), (1, 0, "nw")):
        letter = relative.quadrant(E=E, c=c)[0]
        label(ax, E, c, letter, NUMBERS, inward, fontsize=18, weight="bold", **ON_WHITE)
