"""What an assessment found."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from html import escape

import numpy as np
from matplotlib.axes import Axes

from ypr_teach.assess.verdict import Goal
from ypr_teach.models._display import ShownAsTable, Table
from ypr_teach.models._inputs import Array

_MEANINGS = {
    "E": "fishing's share of deaths, in fully retained fish",
    "F": "today's fishing, as a multiplier of the selection",
    "Fbar": "today's mean F of {}, per year",
    "SPR": "share of the unfished spawning potential",
    "50": "leaves half of the exploitable biomass",
    "01": "above this, more fishing adds little yield",
    "max": "yield per recruit has its peak here",
    "SL50": "the gear retains half of the fish (cm)",
    "SL95": "the gear retains 95% of the fish (cm)",
}
_IF_DOMED = {
    "E": "fishing's share of deaths, if large fish are retained",
    "SPR": "spawning potential left, if large fish are retained",
}


class Paragraph(str):
    """Text that a notebook shows as prose. Printed, its lines would break inside a number."""

    def _repr_html_(self) -> str:
        return f'<p class="mathjax_ignore">{escape(self)}</p>'


@dataclass(frozen=True, repr=False, eq=False)
class Assessment(ShownAsTable):
    """The result of `from_lengths`, `from_length_fit` or `from_ages`.

    Attributes
    ----------
    points : dict
        Today's fishing and the reference points, by name, at the inputs as given.
    draws : dict
        The same for every draw of the inputs, with nan where there is none.
    curve : dict
        Columns of the yield curve. The first is E or F, and the second is what the figure shows.
    inputs, advice, cautions, assumptions : list of str
        The page's text. The advice begins with the `finding`.
    target : str
        The name of the point that the advice aims at.
    upper_bound : bool
        Whether the gear may miss large fish, so that the true E may be far below the one found.
    reach : float
        The highest F that the page takes seriously. A draw beyond it counts as none.
    draw_data : function
        Draws the data, and what was fitted to them, on an Axes.
    status : str
        "below target", "above target", "unclear" or "no verdict".
    chance_below_target, chance_below_limit : float
        Shares of the draws. They leave out errors of the model, so they are not probabilities.
    goal : Goal
        Its ``target`` and ``limit`` are the shares of the unfished value that were used.
    left, left_curve : array
        What fishing leaves: SPR, or else the share of the exploitable biomass per recruit.
        ``left`` has the best estimate and then the draws. ``left_curve`` goes with ``curve``.
    Fbar : str
        If every F is a mean over some ages, these, such as "ages 2 to 6".
    notes : list of str
        How the files were read. A notebook shows them, and the page does not.
    """

    name: str
    points: dict[str, float]
    curve: dict[str, Array]
    inputs: list[str]
    advice: list[str]
    cautions: list[str]
    assumptions: list[str]
    draws: dict[str, Array] = field(default_factory=dict)
    target: str = ""
    upper_bound: bool = False
    reach: float = np.inf
    draw_data: Callable[[Axes], object] | None = None
    status: str = ""
    chance_below_target: float = np.nan
    chance_below_limit: float = np.nan
    goal: Goal | None = None
    left: Array = field(default_factory=lambda: np.empty(0))
    left_curve: Array = field(default_factory=lambda: np.empty(0))
    Fbar: str = ""
    notes: list[str] = field(default_factory=list)

    @property
    def finding(self) -> str:
        """What fishing leaves, where that stands to the target and the limit, and what to do."""
        return Paragraph(self.advice[0] if self.advice else "")

    def range(self, name: str) -> tuple[float, float]:
        """The middle 90% of a point's draws. Where E is an upper bound, it is open at one end."""
        low, high = middle(np.append(self.points[name], self.draws.get(name, [])))
        if self.upper_bound:
            return (0 if name == "E" else low), (1 if name == "SPR" else high)
        return low, high

    def rows(self) -> list[list[str]]:
        """The table of points as text, with its header."""
        rows = [["point", "value", "90% range", "meaning"]]
        meanings = _MEANINGS | (_IF_DOMED if self.upper_bound else {})
        for name, value in self.points.items():
            text = _FORMS.get(name, rate)
            shown = "Fbar" if self.Fbar and name == "F" else name
            meaning = meanings.get(shown.split("_")[-1], "").format(self.Fbar)
            if self.goal and name == self.target:
                meaning = f"target: leaves {percent(self.goal.target)} of the {self.goal.of}"
            if np.isnan(value) or (name.startswith("F_") and value > self.reach):
                rows.append([name, "unrealistic" if value > 0 else "does not exist", "", meaning])
                continue
            ends = " to ".join(map(text, self.range(name))) if name in self.draws else ""
            if (missing := np.isnan(self.draws.get(name, 0)).mean()) >= 0.01:
                ends += f", or none ({missing:.0%})"
            rows.append([shown, text(value), ends, meaning])
        return rows

    def _table(self) -> Table:
        lines = [*self.advice, *(f"Caution: {x}" for x in self.cautions), *self.notes]
        return Table(str(self.name) or "Assessment", self.rows(), lines)

    def _repr_html_(self) -> str:
        # These notes are whole paragraphs, so they need a gap between them.
        return super()._repr_html_().replace("<br>", '<div style="height:0.5em"></div>')


def rate(x: float) -> str:
    """An E or an F, with a third decimal if it is small."""
    return f"{x:.3f}" if 0.005 <= x < 0.1 else f"{x:.2f}"


def percent(x: float) -> str:
    """A target or a limit, with all of its digits."""
    return f"{100 * x:g}%"


def share(x: float) -> str:
    """A percentage that is 0% or 100% only when it is exactly so."""
    if 1e-9 < x < 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= x < 1 - 1e-9 else f"{x:z.0%}"


_FORMS: dict[str, Callable[[float], str]] = {
    "SPR": share,
    "SL50": "{:.1f}".format,
    "SL95": "{:.1f}".format,
}


def middle(cases: Array) -> tuple[float, float]:
    """The middle 90% of the draws ``cases[1:]``, widened if need be to hold ``cases[0]``."""
    found = cases[1:][~np.isnan(cases[1:])]
    low, high = np.percentile(found if found.size else cases[0], [5, 95])
    return float(np.fmin(low, cases[0])), float(np.fmax(high, cases[0]))
