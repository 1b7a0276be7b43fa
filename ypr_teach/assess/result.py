"""What an assessment found."""

from dataclasses import dataclass, field

import numpy as np

from ypr_teach.models._display import ShownAsTable, Table
from ypr_teach.models._inputs import Array, Values

SHARED_ASSUMPTIONS = [
    "The stock is in a steady state. After a change in fishing, gains come only after some years.",
    "Recruitment does not depend on the number of spawners. This analysis cannot see recruitment "
    "overfishing, and its peak is not the maximum sustainable yield.",
]


@dataclass(frozen=True, repr=False, eq=False)
class Assessment(ShownAsTable):
    """The result of `from_lengths` or `from_ages`.

    Attributes
    ----------
    points : dict
        Today's fishing and the reference points, by name, at the inputs as given.
    draws : dict
        The same for every random draw, with nan where there is none. Empty for the age route.
    curve : dict
        Columns of the yield curve. The first is E or F, and the second is what the figure shows.
    inputs, advice, cautions, assumptions : list of str
        The summary's text.
    """

    name: str
    points: dict[str, float]
    curve: dict[str, Array]
    inputs: list[str]
    advice: list[str]
    cautions: list[str]
    assumptions: list[str]
    draws: dict[str, Array] = field(default_factory=dict)

    def _table(self) -> Table:
        rows = [["point", "value", *["middle 90% of draws"] * bool(self.draws)]]
        for name, value in self.points.items():
            rows.append(
                [name, _text(value), *([_interval(self.draws[name])] if self.draws else [])]
            )
        return Table(str(self.name) or "Assessment", rows, self.advice + self.cautions)


def _text(value: Values) -> str:
    return "does not exist" if np.isnan(value) else f"{value:.2f}"


def _interval(draws: Array) -> str:
    found = draws[~np.isnan(draws)]
    if found.size == 0:
        return "none in any draw"
    low, high = np.percentile(found, [5, 95])
    among = f" (from {found.size} draws)" * (found.size < draws.size)
    return f"{low:.2f} to {high:.2f}{among}"
