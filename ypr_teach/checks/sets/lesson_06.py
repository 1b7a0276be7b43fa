"""Reference points from lengths."""

import numpy as np

from ypr_teach.checks.kinds import Choice, Curve, Function, Number
from ypr_teach.checks.sets.lesson_03 import Q
from ypr_teach.models import beverton_holt, relative
from ypr_teach.models.stock import Stock

E_FROM_MEAN = {
    "Z/K": "ZK = (Linf - mean_length) / (mean_length - L_prime)",
    "the step from Z/K to E": "E = 1 - MK / ZK",
}
E_MISTAKES = {
    "Your result matches M/Z, the natural share of the deaths. E is the rest.": "E = MK / ZK",
    "Your result matches F/K. E is F/Z.": "E = ZK - MK",
    "Your result matches F/M. E is F/Z.": "E = ZK / MK - 1",
}
BIOMASS = {
    "U, the remaining growth": "U = 1 - c",
    "the four terms of Q": f"Q = lambda m: {Q}",
    "the fished Q": "fished = Q((1 - E) / MK)",
    "the unfished Q": "unfished = Q(1 / MK)",
    "the fall in numbers": "fewer = 1 - E",
    "how you combine numbers and weights": "B = fewer * fished / unfished",
}
BIOMASS_MISTAKES = {
    "This is the result if you count the fall in numbers only. The fish that are left are also lighter.": "B = fewer",
    "This is the result if you have used c where U belongs. U = 1 − c.": "U = c",
    "This is the result if the unfished Q is taken at M/K. With no fishing, m is K/M.": "unfished = Q(MK)",
    "This is the result if the unfished Q is taken at the emperor's K/M. It must come from the argument MK.": "unfished = Q(0.3 / 0.42)",
    "This is the result if the unfished Q is taken at m = 0. It is E that is 0 without fishing.": "unfished = Q(0)",
    "This is the result if the last term of Q has 3U³. The factors are 1, 3, 3, 1.": f"Q = lambda m: {Q} * 3",
}
emperor = Stock(Winf=1, K=0.3, M=0.42, t0=0, tr=0)
in_F = beverton_holt.reference_points(emperor, tc=emperor.age_at(22 / 55))
in_E = relative.reference_points(c=22 / 55, MK=emperor.MK)
E_01 = in_E.E_01
recomputed = relative.reference_points(
    c=[12 / 40, 9 / 20, 35 / 70], MK=[0.6 / 0.5, 2.2 / 1.1, 0.3 / 0.2]
)
left = relative.biomass_per_recruit(E=0.55, c=22 / 55, MK=emperor.MK)

EXERCISES = {
    "6.1": Number(
        given={"Linf": 55, "K": 0.3, "M": 0.42, "L_prime": 22, "mean_length": 29},
        formula={"M/K": "MK = M / K"} | E_FROM_MEAN,
        mistakes=E_MISTAKES
        | {
            "Your result matches F, per year. E is F/Z.": "E = ZK * K - M",
            "Your result matches Z, per year. E is F/Z.": "E = ZK * K",
            "This is the result if you take Z/K for Z. Compare it with M/K, and not with M.": "E = 1 - M / ZK",
        },
        why="One mean length gave you today's fishing, with no ages and no record of effort.",
        reread="section 3 of lesson 06",
        hints=[
            "The mean length gives Z/K first.",
            "Z/K is the mean fish's remaining growth, divided by its growth since L'.",
            "Then E = 1 - (M/K) / (Z/K).",
        ],
    ),
    "6.2": Function(
        arguments="E, c, MK",
        cases=[(0.3, 0.4, 1.4), (0.7, 0.25, 2.5), (0.5, 0.6, 1)],
        formula=BIOMASS,
        mistakes=BIOMASS_MISTAKES,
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
        within=0.016,  # for a slope that is taken over steps of 0.01
        mistakes={
            "That is close to E_0.1. The rule asks for F_0.1, which is another point and has a unit.": E_01,
            "That is close to E_0.1 turned into F. F_0.1 is defined by the slope against F, and is lower.": emperor.M
            * E_01
            / (1 - E_01),
            "That is close to F_0.1 turned into E. Give it as F, per year.": in_F.F_01
            / (in_F.F_01 + emperor.M),
            "That is close to F_0.1 divided by M. Multiply by M.": in_F.F_01 / emperor.M,
            "That is close to F_max, where the slope is zero.": in_F.F_max,
            "That is close to a tenth of F_max. The tenth applies to the slope.": in_F.F_max / 10,
            "That is close to E_0.1 times M. F_0.1 is another point, and is defined by the slope against F.": E_01
            * emperor.M,
        },
        sources="the slope of Y'/R against F, where it is a tenth of the slope at F = 0",
        unit="per year",
        why="Converting E_0.1 would have allowed over 50% more effort.",
        reread="section 2 of lesson 06",
        hints=[
            "The slope must be taken against F, and not against E.",
            "Make an array of F in small, equal steps. Turn it into E, and find Y'/R.",
            "`np.diff` gives the rises. Find the first F whose rise is below a tenth of the first rise.",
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
            "Calculate c and M/K for each report.",
            "Give them to `relative.reference_points`, and compare.",
        ],
    ),
    "6.5": Curve(
        x="E",
        span=(0, 1),
        given={"c": 22 / 55, "MK": emperor.MK},
        formula=BIOMASS,
        mistakes={
            "Your result matches the yield. The question asks for the biomass, which starts at 1.": "B = E * U**MK * fished",
            "This is the result if you give 1 − Lc/L∞ for c. c is Lc/L∞.": "c = 1 - c",
            "This is the result if you give K/M for M/K.": "MK = 1 / MK",
            "Your result matches the straight line 1 − E. The fish that are left are also lighter.": "B = fewer",
            "This is the result if you use the mean length, 29 cm, for c. It needs the length at first capture.": "c = 29 / 55",
        },
        passed=["c", "MK"],
        why="The biomass falls as soon as fishing starts, long before the yield gives any warning.",
        reread="section 1 of lesson 06",
        hints=[
            "Find c and M/K first.",
            "E runs from 0 to 1: `np.linspace(0, 1, 101)`.",
            "Give that array as E to `relative.biomass_per_recruit`, or to your function from 6.2.",
        ],
    ),
    "6.6": Number(
        right=[in_E.E_50, left],
        within=0.02,
        mistakes={
            "Your values are close to those of the straight line 1 − E. The fish that are left are also lighter.": [
                0.5,
                0.45,
            ],
            "Your value for E_50 is close to 0.5. At E_50 it is the biomass that is one half, and not E.": {
                0: 0.5
            },
            "Your second value is close to 1 − E. The fish that are left are also lighter.": {
                1: 0.45
            },
            "Your first value is close to E_0.1. E_50 is where half of the biomass is left.": {
                0: E_01
            },
            "Your first value is close to half of E_max. E_50 is where half of the biomass is left.": {
                0: in_E.E_max / 2
            },
            "Your first value is close to the biomass at E = 0.5. The 0.5 is a height: read the E below it.": {
                0: relative.biomass_per_recruit(E=0.5, c=22 / 55, MK=emperor.MK)
            },
            **{
                f"Your first value is close to {E}, an end of the axis. If you used np.interp, its second list must rise.": {
                    0: E
                }
                for E in (0, 1)
            },
        },
        sources="the E axis, where the biomass curve is 0.5 high; the biomass curve's height at E = 0.55",
        why="Half of the biomass is gone well before E reaches one half.",
        reread="section 1 of lesson 06",
        hints=[
            "The first reading is on the bottom axis. The second is a height.",
            "Guide lines make it easier to read: `ax.axhline(0.5)` and `ax.axvline(0.55)`.",
            "`E[B >= 0.5].max()` is the first, and `np.interp(0.55, E, B)` the second.",
        ],
    ),
}
