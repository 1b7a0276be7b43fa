"""The one rule by which every route judges a stock, and the doubts that qualify it."""

from __future__ import annotations

import numpy as np

from ypr_teach.models._inputs import Array, number, require

AGREEMENT = 0.85  # the share of the draws that a finding needs
SPAWN_FIRST = (
    "This SPR target may allow too much fishing, as happens when fish spawn long before they are "
    "caught. At the target, less than half of the unfished exploitable biomass is left."
)


class Goal:
    """The target and the limit, as shares of the unfished value of what the finding is about."""

    def __init__(self, *, spawners: bool, target: float | None, limit: float | None) -> None:
        usual, self.of = (0.4, "spawning potential") if spawners else (0.5, "exploitable biomass")
        self.target = usual if target is None else number("target", target)
        self.limit = 0.2 if limit is None else number("limit", limit)
        self.spawners = spawners
        is_general = {"target": self.target == usual, "limit": self.limit == 0.2}
        self.general = [name for name in is_general if is_general[name]]
        require(
            self.limit < self.target,
            "limit must be below the target of {}, but is {}. Give a smaller value as limit=.",
            self.target,
            self.limit,
        )

    def point(self, letter: str) -> str:
        """The name of the fishing that meets the target, such as F_40% or E_50."""
        return f"{letter}_{100 * self.target:g}{'%' if self.spawners else ''}"


class Doubts:
    """The cautions. A serious one also has a few words, which qualify the finding itself."""

    def __init__(self) -> None:
        self.cautions: list[str] = []
        self.serious: list[str] = []
        # Second readings, as a sentence and what fishing leaves. With nan, any finding is denied.
        self.rivals: dict[str, float] = {}

    def add_if(self, holds: object, caution: str, serious: str = "") -> None:
        if holds:
            self.cautions.append(caution)
            self.serious += [serious] if serious else []


def side_of(level: float, draws: Array, doubts: Doubts, domed: bool | None) -> str:
    """Whether what fishing leaves is "below" ``level``, "above" it, or "unclear".

    The draws must agree, and so must every rival reading. A gear that may miss large fish can
    only make a stock look worse than it is, so it cannot show "below".
    """
    rivals = np.array(list(doubts.rivals.values()))
    if np.mean(draws < level) >= AGREEMENT and np.all(rivals < level) and not domed:
        return "below"
    if np.mean(draws >= level) >= AGREEMENT and np.all(rivals >= level):
        return "above"
    return "unclear"
