"""The manager's game (lesson 10)."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import ipywidgets as widgets
import numpy as np
from matplotlib.axes import Axes

from ypr_teach import plots
from ypr_teach.explore.controls import slider
from ypr_teach.explore.engine import Explorer
from ypr_teach.explore.recruits import MESH, SIMULATED_COD
from ypr_teach.models import per_age, transition
from ypr_teach.models._inputs import Array, Index, number
from ypr_teach.plots.marks import draw_line, frame, key, level
from ypr_teach.plots.recruits import SPAWNERS_AXIS

Turn = tuple[float, float]  # F, and the delay that the mesh gives

YEARS = 5  # in a turn
TURNS = 8
PAST: list[Turn] = [(0.5, 0)] * 3  # what was done to the unfished stock before the player came
THOUSAND_TONNES = 0.01  # for each gram per recruit, with ten million recruits when unfished
LIMIT = 20  # per cent of the unfished spawners: below this, the score falls in proportion
DRAWN = {
    "you": ("-", "solid: you", plots.FISHING),
    "F_40%": ("--", r"dashed: $F_{40\%}$", plots.YIELD),
    "F_max": (":", r"dotted: $F_\mathrm{max}$", plots.NUMBERS),
}


class Outcome(NamedTuple):
    """Each year's landings, CPUE (% of year 0) and spawning biomass (% of unfished).

    ``total`` is the landings after year 0, and ``score`` is that, reduced below the limit.
    """

    year: Index
    landings: Array
    per_effort: Array
    spawners: Array
    total: float
    score: float


class Game(Explorer):
    """Eight turns of five years, on a made-up cod whose steepness and year-classes are hidden."""

    def __init__(self, seed: int) -> None:
        # Unlike default_rng, RandomState gives the same numbers in every version of NumPy.
        random = np.random.RandomState(int(number("seed", seed)))
        self._h = round(random.uniform(0.45, 0.9), 2)
        self._luck = random.lognormal(-(0.5**2) / 2, 0.5, (len(PAST) + TURNS + 1) * YEARS)  # mean 1
        self.turns: list[Turn] = []
        self.button = widgets.Button(
            description=f"Fish {YEARS} years",
            button_style="primary",
            layout={"width": "auto", "flex": "none", "margin": "2px 2em 0 0"},
        )
        self.button.on_click(lambda _: self.fish())
        controls = {
            "F": slider("Fishing mortality F (per year)", 0.5, 0, 1, 0.01),
            "delay": slider(MESH, 0, 0, 2, 0.25),
        }
        super().__init__(
            self._show_plan,
            controls,
            name=f"Stock {seed:.0f}",
            backdrop=self._show_past,
            faint_start=False,
        )
        row = self.widget.children[0]
        row.children = (*row.children[:-1], self.button, row.children[-1])

    def fish(self) -> None:
        """Play one turn with the sliders at their current values."""
        if len(self.turns) < TURNS:
            self.turns.append((self.values["F"], self.values["delay"]))
            self.redraw()

    def reset(self) -> None:
        """Begin again, with the same stock and the same year-classes."""
        self.turns = []
        super().reset()

    def _outcome(self, turns: list[Turn]) -> Outcome:
        # An idle turn is added, since the spawners that a year leaves are counted in the next.
        F, delay = np.repeat([*PAST, *turns, (0, 0)], YEARS, axis=0).T
        gear = {d: transition.wider_mesh(SIMULATED_COD, delay=d) for d in set(delay)}
        path = transition.project(
            SIMULATED_COD,
            F_before=0,
            F_after=F,
            years=F.size,
            h=self._h,
            selection_after=[gear[d] for d in delay],
            year_classes=self._luck[: F.size],
        )
        played = np.arange(1, F.size - YEARS + 1)
        landings = THOUSAND_TONNES * path.landings[played]
        per_effort = 100 * path.biomass[played] / path.biomass[len(PAST) * YEARS]
        per_effort[landings == 0] = np.nan  # a closed fishery shows nothing
        spawners = 100 * path.spawners[played + 1] / path.spawners[0]
        total = landings[len(PAST) * YEARS :].sum()
        score = total * min(1, spawners[-1] / LIMIT)
        return Outcome(played - len(PAST) * YEARS, landings, per_effort, spawners, total, score)

    def _show_plan(self, left: Axes, _: Axes, F: float, delay: float) -> str:
        if len(self.turns) < TURNS:
            key(left, (f"next: F = {F:.2f}, delay = {delay:.2f} years", plots.FISHING))
        return self._report

    def _show_past(self, left: Axes, right: Axes) -> None:
        """The years that have been played, which the sliders do not change."""
        for control in (self.button, *self.controls.values()):
            control.disabled = len(self.turns) == TURNS
        if self.button.disabled:
            self._report = self._show_truth(left, right)
            return
        year, landings, per_effort, _, total, _ = self._outcome(self.turns)
        for ax, y, color, axis in [
            (left, landings, plots.YIELD, "Landings (thousand t)"),
            (right, per_effort, plots.BIOMASS, "CPUE (% of year 0)"),
        ]:
            draw_line(
                ax,
                year[YEARS:],
                y[YEARS:],
                color,
                "Year",
                axis,
                xlim=(year[YEARS] - 1, TURNS * YEARS),
                marker=".",
            )
            ax.axvspan(year[-1], year[-1] + YEARS, ymax=0.9, fc=(plots.FISHING, 0.15))
        self._report = (
            f"Turn {len(self.turns) + 1} of {TURNS}. Last year the fleet landed "
            f"{landings[-1]:.1f} thousand tonnes. Your total so far is "
            f"{total:.0f}. Set the sliders, then press the button."
        )

    def _show_truth(self, left: Axes, right: Axes) -> str:
        points = per_age.reference_points(SIMULATED_COD)
        wide = replace(SIMULATED_COD, selection=transition.wider_mesh(SIMULATED_COD, delay=2))
        F_40, F_40_wide = (float(per_age.F_at_SPR(t, SPR=0.4)) for t in (SIMULATED_COD, wide))
        outcomes = {
            "you": self._outcome(self.turns),
            "no change": self._outcome([PAST[-1]] * TURNS),
            "F_max": self._outcome([(float(points.F_max), 0)] * TURNS),
            "F_0.1": self._outcome([(float(points.F_01), 0)] * TURNS),
            "F_40%": self._outcome([(F_40, 0)] * TURNS),
            "F_40% with the largest mesh": self._outcome([(F_40_wide, 2)] * TURNS),
        }
        for name, (dashes, _text, color) in DRAWN.items():
            year, landings, _, spawners, *_ = outcomes[name]
            left.plot(year[year >= 0], landings[year >= 0], dashes, color=color)
            right.plot(year[year >= 0], spawners[year >= 0], dashes, color=color)
        frame(left, "Year", "Landings (thousand t)", (0, TURNS * YEARS), 1.6 * left.dataLim.y1)
        frame(right, "Year", SPAWNERS_AXIS, (0, TURNS * YEARS))
        level(right, LIMIT, "limit", "ne", linewidth=1.2)
        key(left, *[(text, color) for _, text, color in DRAWN.values()], corner="nw")
        you = outcomes["you"]
        scores = ", ".join(f"{name} ({outcome.score:.0f})" for name, outcome in outcomes.items())
        return (
            f"The steepness was {self._h:.2f}. You landed {you.total:.0f} thousand tonnes and left "
            f"{you.spawners[-1]:.1f}% of the unfished spawning biomass. "
            f"Scores: {scores}."
        )


def manager(*, seed: int = 1) -> Game:
    """Set F and the mesh every five years. The same ``seed`` gives the same year-classes."""
    return Game(seed)
