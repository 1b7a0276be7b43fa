"""Small tropical fish and real gear."""

import numpy as np

from ypr_teach.checks.kinds import Choice, Function, Number
from ypr_teach.models import mortality, ogive, relative

trawl = ogive.Logistic(c50=10 / 24, c75=12 / 24)
lengths = np.array([6, 11, 14])
P = trawl.probability(lengths / 24)
M = mortality.M_pauly(Linf=24, K=0.7, T=27)


def felt(P: float, E: float) -> float:
    return P * E / (P * E + 1 - E)


EXERCISES = {
    "7.1": Number(
        right=P,
        mistakes={
            "You used e where the formula has 3. Then P would not be 3/4 at L75.": 1
            / (1 + np.exp(-(lengths - 10) / 2)),
            "That is the chance of escape. Check the sign in the power.": 1 - P,
            "Those are percentages. Give shares, between 0 and 1.": 100 * P,
        },
        why="Even a fish far below L50 runs some risk, at every meeting with the trawl.",
        reread="section 1 of lesson 07",
        hints=[
            "L∞ cancels, so you can work in cm.",
            "Find x = (L - L50) / (L75 - L50) for each length.",
            "Then P = 1 / (1 + 3.0 ** -x).",
        ],
    ),
    "7.2": Function(
        right=felt,
        cases=[(0.5, 0.8), (0.1, 0.6), (0.9, 0.3)],
        mistakes={
            "You scaled E by P. P scales F, in the bottom of the fraction as well as the top.": lambda P, E: (
                P * E
            ),
            "That is the class's F/M. Turn it into an exploitation rate.": lambda P, E: (
                P * E / (1 - E)
            ),
            "You used E as if it were F/M. F/M is E/(1 − E).": lambda P, E: P * E / (P * E + 1),
        },
        why="Halving P does not halve the exploitation rate, and that is where sum B goes astray.",
        reread="section 1 of lesson 07",
        hints=[
            "The class's rate is P·F/(P·F + M). You know neither F nor M, but you need only F/M.",
            "F/M = E / (1 - E).",
            "The class has P times that. Call it x, and its exploitation rate is x / (x + 1).",
        ],
    ),
    "7.3": Number(
        right=M,
        mistakes={
            "You put L∞ in as mm. The formula is for cm.": mortality.M_pauly(Linf=240, K=0.7, T=27),
            "That is the logarithm of M. Undo it, with 10 to that power.": np.log10(M),
            "You undid a base-10 logarithm with np.exp. Use 10 to the power.": np.exp(np.log10(M)),
            "You used np.log, which is the natural logarithm. The formula needs np.log10.": 10
            ** (-0.0066 + np.log(M * 10**0.0066)),
        },
        why="A regression carries its units with it, and gives a believable answer in the wrong ones.",
        reread="section 2 of lesson 07",
        hints=[
            "Check the unit that the formula wants for L∞.",
            "The logarithms are to base 10: np.log10.",
            "The right-hand side is the logarithm of M, so M is 10 ** that.",
        ],
    ),
    "7.4": Number(
        right=ogive.yield_per_recruit(trawl, E=0.7, MK=2.4),
        mistakes={
            "That is sum B, which is too low. Each class needs its own exploitation rate.": ogive.yield_per_recruit(
                trawl, E=0.7, MK=2.4, method="pauly_soriano"
            ),
            "That is a knife edge at L50. This ogive is too wide for that.": relative.yield_per_recruit(
                E=0.7, c=trawl.c50, MK=2.4
            ),
        },
        why="Your two colleagues were wrong in opposite directions, and you can show why.",
        reread="section 1 of lesson 07",
        hints=[
            "Neither colleague need be right.",
            "Build the gear with ogive.Logistic, whose lengths are fractions of L∞.",
            "Use ogive.yield_per_recruit with its default method, or simulate the fish.",
        ],
    ),
    "7.5": Choice(
        right=relative.quadrant(E=1 - 1.2 / 3, c=10 / 24)[0].lower(),
        mistakes={
            "Check both ratios. Is Lc above half of L∞, and is F below M?": "a",
            "You may have used M/Z for E. E is the fleet's share, 1 − M/Z.": "b",
            "You may have used U for c. Are these fish caught above or below half of L∞?": "c",
        },
        why="The quadrant is a first reading. The contours say which way out pays.",
        reread="section 3 of lesson 07",
        hints=[
            "You need two ratios: c and E.",
            "F is Z minus M.",
            "Compare each ratio with one half.",
        ],
    ),
}
