"""Reference points from lengths."""

import numpy as np

from ypr_teach.checks.kinds import Choice, Function, Number
from ypr_teach.models import beverton_holt, relative
from ypr_teach.models.stock import Stock

emperor = Stock(Winf=1, K=0.3, M=0.42, t0=0, tr=0)
E = relative.E_from_mean_length(mean=29 / 55, c=22 / 55, MK=emperor.MK)
in_F = beverton_holt.reference_points(emperor, tc=emperor.age_at(22 / 55))
E_01 = relative.reference_points(c=22 / 55, MK=emperor.MK).E_01
recomputed = relative.reference_points(
    c=[12 / 40, 9 / 20, 35 / 70], MK=[0.6 / 0.5, 2.2 / 1.1, 0.3 / 0.2]
)


def left(E: float, c: float, MK: float) -> float:
    return float(relative.biomass_per_recruit(E=E, c=c, MK=MK))


EXERCISES = {
    "6.1": Number(
        right=E,
        mistakes={
            "That is Z/K. One more step turns it into E.": emperor.MK / (1 - E),
            "That is M/Z, nature's share of the deaths. E is the rest.": 1 - E,
            "That is F, per year. E is F/Z.": emperor.M * E / (1 - E),
            "Your Z/K is upside down. The gap to L∞ goes on top.": 1 - emperor.MK**2 / (1 - E),
            "That is a percentage. Give E as a share, between 0 and 1.": 100 * E,
        },
        why="One mean length gave you today's fishing, with no ages and no record of effort.",
        reread="section 3 of lesson 06",
        hints=[
            "The mean length gives Z/K first.",
            "Z/K is the growth still to come, over the growth made since L'.",
            "Then E = 1 - (M/K) / (Z/K).",
        ],
    ),
    "6.2": Function(
        right=left,
        cases=[(0.3, 0.4, 1.4), (0.7, 0.25, 2.5), (0.5, 0.6, 1)],
        mistakes={
            "That counts the fall in numbers only. The fish that are left are also lighter.": lambda E, c, MK: (
                1 - E
            ),
            "That counts the fall in mean weight only. There are also fewer fish.": lambda E, c, MK: (
                left(E, c, MK) / (1 - E)
            ),
            "You have used c where U belongs. U = 1 − c.": lambda E, c, MK: left(E, 1 - c, MK),
            "You have not divided by the unfished mean weight. At E = 0 the result must be 1.": lambda E, c, MK: (
                (1 - E) * relative.yield_per_recruit(E=E, c=c, MK=MK) / (E * (1 - c) ** MK)
            ),
        },
        why="Both factors are below 1, so biomass always falls faster than 1 − E.",
        reread="section 1 of lesson 06",
        hints=[
            "Fishing leaves fewer fish, and lighter ones.",
            "You need Q twice: at m = (1 - E) / MK, and at m = 1 / MK.",
            "Multiply 1 - E by the fished Q, and divide by the unfished Q.",
        ],
    ),
    "6.3": Number(
        right=in_F.F_01,
        mistakes={
            "That is E_0.1. The rule asks for F_0.1, which is another point and has a unit.": E_01,
            "That is E_0.1 turned into F. F_0.1 is defined by the slope against F, and is lower.": emperor.M
            * E_01
            / (1 - E_01),
            "That is F_0.1 turned into E. Give it as F, per year.": in_F.F_01
            / (in_F.F_01 + emperor.M),
            "That is F_0.1 divided by M. Multiply by M.": in_F.F_01 / emperor.M,
            "That is F_max.": in_F.F_max,
        },
        why="Converting E_0.1 would have allowed over half as much effort again.",
        reread="section 2 of lesson 06",
        hints=[
            "The slope must be taken against F, and not against E.",
            "Make an array of F in small, equal steps. Turn it into E, and find Y'/R.",
            "np.diff gives the rises. Find the first F whose rise is below a tenth of the first rise.",
        ],
    ),
    "6.4": Choice(
        right="abc"[np.argmax(abs(recomputed.E_max - np.array([0.52, 0.42, 0.72])))],
        mistakes={
            "Report a follows from its own c and M/K. Compute the other two.": "a",
            "Report c has the highest E_max, but its large c explains that. Compute it.": "c",
        },
        why="One line of code found an error that would have gone into advice.",
        reread="section 4 of lesson 06",
        hints=[
            "E_max depends on only two numbers.",
            "Work out c and M/K for each report.",
            "Give them to relative.reference_points, and compare.",
        ],
    ),
}
