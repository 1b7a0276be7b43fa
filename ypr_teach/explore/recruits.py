"""Explorers of the change from one equilibrium to another, and of recruitment (lesson 10)."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from ypr_teach import plots, stocks
from ypr_teach.explore.captions import point
from ypr_teach.explore.controls import Control, slider
from ypr_teach.explore.engine import Explorer
from ypr_teach.explore.signatures import shows_stock_by_name
from ypr_teach.models import per_age, recruitment, transition
from ypr_teach.models._inputs import Array, number, require
from ypr_teach.models.age_table import AgeTable
from ypr_teach.plots.marks import dot, draw_line, frame, key
from ypr_teach.plots.recruits import SPAWNERS_AXIS
from ypr_teach.plots.spans import highest_F

SIMULATED_COD = replace(stocks.simulated_cod, plus_group=True)
MESH = "Larger mesh: delay in capture (years)"


@shows_stock_by_name
def lean_years(
    table: AgeTable = stocks.icelandic_cod, *, F_before: float = 1.0, h: float = 1.0
) -> Explorer:
    """Three ways to fish less: an immediate cut, the same cut in steps, and a larger mesh alone.

    The projection has no random variation. With ``h`` = 1, recruitment is constant.
    """
    project = partial(transition.project, table, F_before=F_before, years=100, h=h)
    require(
        project(F_after=0).landings[0] > 0,
        "F_before is {}, which is 0 or beyond F_crash, so there are no landings to compare with.",
        F_before,
    )
    controls = {
        "cut": slider("Cut in effort (%)", 50, 0, 90, 5),
        "steps": slider("Years for the cut in steps", 5, 2, 10, 1),
        "delay": slider(MESH, 1, 0, 3, 0.25),
    }

    def backdrop(left: Axes, right: Axes) -> None:
        plans = ("solid: immediate cut", "dashed: cut in steps", "dotted: larger mesh")
        key(left, *((plan, plots.NUMBERS) for plan in plans), corner="se")
        for ax in (left, right):
            ax.axhline(100, color=plots.MUTED, linewidth=0.8)

    def draw(left: Axes, right: Axes, cut: float, steps: float, delay: float) -> str:
        F = F_before * (1 - cut / 100)
        stepped = np.interp(np.arange(1, 101), [0, steps], [F_before, F])
        mesh = transition.wider_mesh(table, delay=delay)
        words = []
        for name, dashes, path in [
            ("Immediate cut", "-", project(F_after=F)),
            ("Cut in steps", "--", project(F_after=stepped)),
            ("Larger mesh", ":", project(F_after=F_before, selection_after=mesh)),
        ]:
            landings, each = path.landings / path.landings[0], path.biomass / path.biomass[0]
            left.plot(100 * landings[:21], dashes, color=plots.YIELD)
            right.plot(100 * each[:21], dashes, color=plots.BIOMASS)
            words.append(f"{name}: {_recovery(landings)}.")
        frame(
            left,
            "Year",
            "Landings (% of year 0)",
            (0, 20),
            title="Model: constant recruitment" if h == 1 else f"Model: steepness $h$ = {h:g}",
        )
        frame(right, "Year", "CPUE (% of year 0)", (0, 20))
        return " ".join(words)

    return Explorer(draw, controls, name=table.name, backdrop=backdrop)


def _recovery(landings: Array) -> str:
    """In words, for landings as shares of year 0: the largest fall, and the years of recovery."""
    gain = (landings - 1).round(9)
    if gain.min() == 0:
        return "no loss"
    worst, last = f"landings down {-gain.min():.0%}", gain.size - 1
    back, repaid = (np.flatnonzero(x < 0)[-1] + 1 for x in (gain, np.cumsum(gain)))
    if back > last:
        return f"{worst}, not recovered in {last} years"
    when = f"not repaid in {last} years" if repaid > last else f"repaid in year {repaid}"
    return f"{worst}, recovered in year {back}, loss {when}"


def _F_and_h(table: AgeTable, F: float, h: float) -> dict[str, Control]:
    recruitment.steady_recruits(table, F=F, h=0.5)  # the model's own error, if it has no maturity
    return {
        "F": slider(
            "Fishing mortality F (per year)", number("F", F), 0, 0.35 * highest_F(table), 0.005
        ),
        "h": slider("Steepness h", number("h", h), 0.3, 1, 0.01),
    }


@shows_stock_by_name
def replacement(table: AgeTable = SIMULATED_COD, *, F: float = 0.1, h: float = 0.7) -> Explorer:
    """F sets SPR, and SPR sets the replacement line. Equilibrium is where that meets the curve."""
    controls = _F_and_h(table, F, h)

    def draw(left: Axes, right: Axes, F: float, h: float) -> str:
        SPR = float(per_age.spawning_potential_ratio(table, F=F))
        R = recruitment.relative_recruits(SPR=SPR, h=h)
        plots.spawning_curve(left, table, F=F, F_end=controls["F"].max)
        plots.stock_recruit(right, h=h, SPR=SPR)
        start = f"F = {F:.3f} gives an SPR of {SPR:.1%}."
        if R == 0:
            return f"{start} The line lies above the whole curve, so the stock collapses."
        return (
            f"{start} At equilibrium, recruitment is {R:.0%} of its unfished value, "
            f"and spawning biomass is {R * SPR:.0%}."
        )

    return Explorer(draw, controls, name=table.name)


@shows_stock_by_name
def steady_yield(table: AgeTable = SIMULATED_COD, *, F: float = 0.1, h: float = 0.7) -> Explorer:
    """Equilibrium yield beside Y/R, and spawning biomass in the first 50 years of a fishery."""
    controls = _F_and_h(table, F, h)
    transition.project(table, F_before=0, F_after=F, years=1, h=0.5)  # refuse now, not on a move
    unfished, found = per_age.spawning_biomass_per_recruit(table, F=0), {}

    def curves(left: Axes, right: Axes, h: float) -> None:
        found[h] = plots.steady_yield_curve(left, table, h=h, F_end=controls["F"].max)
        key(left, (r"◆ $F_\mathrm{MSY}$", plots.NUMBERS), (r"✖ $F_\mathrm{crash}$", plots.NUMBERS))

    def draw(left: Axes, right: Axes, F: float, h: float) -> str:
        per_recruit = per_age.yield_per_recruit(table, F=F)
        steady = recruitment.steady_yield(table, F=F, h=h)
        dot(left, F, steady)
        path = transition.project(table, F_before=0, F_after=F, years=50, h=h)
        draw_line(
            right,
            np.arange(51),
            100 * path.spawners / unfished,
            plots.SPAWNING,
            "Years since fishing began",
            SPAWNERS_AXIS,
            top=105,
        )
        end = "0, because the stock collapses" if path.note else f"{steady:.0f} g"
        return (
            f"At F = {F:.3f}, Y/R is {per_recruit:.0f} g and equilibrium yield is {end}. "
            f"After 50 years, the model's spawning biomass is {path.spawners[-1] / unfished:.0%} "
            "of unfished. "
            f"{point('F_MSY', found[h].F_MSY, 3)} and {point('F_crash', found[h].F_crash, 3)}."
        )

    return Explorer(draw, controls, name=table.name, backdrop=curves, backdrop_uses=("h",))
