"""Small tropical fish and real gear."""

import numpy as np

from ypr_teach.checks.kinds import Choice, Curve, Function, Number
from ypr_teach.checks.sets.lesson_03 import HELPER
from ypr_teach.models import ogive, relative

TRAWL = HELPER | {
    "c50": 10 / 24,
    "c75": 12 / 24,
    "Logistic": ogive.Logistic,
    "exact": ogive.yield_per_recruit,
}
YIELD = {
    "the gear": "gear = Logistic(c50=c50, c75=c75)",
    "the call for the yield": "Y = exact(gear, E=E, MK=MK)",
}
SHORT_CUTS = {
    "Your result matches sum B. It is too low: each class needs its own exploitation rate.": "Y = exact(gear, E=E, MK=MK, method='pauly_soriano')",
    "This is the result for a knife edge at L50. This ogive is too wide for that.": "Y = relative_yield(E, c50, MK)",
    "This is the result for a knife edge at L75. No knife edge can represent so wide an ogive.": "Y = relative_yield(E, c75, MK)",
    "This is the result if you give 0.5 and 0.75 as c50 and c75. Those are the lengths L50 and L75, as fractions of L∞.": "gear = Logistic(c50=0.5, c75=0.75)",
    **{
        f"This is the result if your gear is the lesson's, with c50 = 0.5 and c75 = {c75}. This trawl has its own L50 and L75.": f"c50 = 0.5; c75 = {c75}"
        for c75 in (0.525, 0.6)
    },
}
trawl = ogive.Logistic(c50=10 / 24, c75=12 / 24)
peak = float(ogive.reference_points(trawl, MK=1.8).E_max)
top, today = np.asarray(ogive.yield_per_recruit(trawl, E=[peak, 0.8], MK=1.8))
edge_peak = float(relative.reference_points(c=10 / 24, MK=1.8).E_max)
edge_top, edge_today = np.asarray(relative.yield_per_recruit(E=[edge_peak, 0.8], c=10 / 24, MK=1.8))


def readings(MK: float) -> list[float]:
    """The trawl's E_max, and the yield at E = 0.8 as a share of the yield there."""
    E_max = float(ogive.reference_points(trawl, MK=MK).E_max)
    best, now = np.asarray(ogive.yield_per_recruit(trawl, E=[E_max, 0.8], MK=MK))
    return [E_max, now / best]


EXERCISES = {
    "7.1": Number(
        given={"L": np.array([6, 11, 14]), "L50": 10, "L75": 12, "Linf": 24},
        formula={
            "the distance from L50": "x = (L - L50) / (L75 - L50)",
            "the step from that distance to a share": "P = 1 / (1 + 3.0**-x)",
        },
        mistakes={
            "This is the result if you use e where the formula has 3. Then P would not be 3/4 at L75.": "P = 1 / (1 + exp(-x))",
            "This is the result if you use 19 where the formula has 3. 19 belongs with L95, and 3 with L75.": "P = 1 / (1 + 19.0**-x)",
            "This is the result if you draw a straight line through L50 and L75. The ogive is a curve.": "P = 0.5 + x / 4",
            "This is the result for a knife edge. This gear retains some small fish, and some large ones escape.": "P = 1.0 * (x > 0)",
        },
        why="Even a fish far below L50 may be retained, each time that it meets the trawl.",
        reread="section 1 of lesson 07",
        hints=[
            "L∞ cancels, so you can work in cm.",
            "Find x = (L - L50) / (L75 - L50) for each length.",
            "Then P = 1 / (1 + 3.0 ** -x).",
        ],
    ),
    "7.2": Function(
        arguments="P, E",
        cases=[(0.5, 0.8), (0.1, 0.6), (0.9, 0.3)],
        formula={
            "F/M of the fully selected fish": "FM = E / (1 - E)",
            "the class's F/M": "x = P * FM",
            "the step back to an exploitation rate": "rate = x / (x + 1)",
        },
        mistakes={
            "Your result matches P·E. P scales F, in the bottom of the fraction as well as the top.": "rate = P * E",
            "This is the result if the brackets are missing from the bottom of the fraction.": "rate = P * E / P * E + 1 - E",
            "Your result matches P·E/(P·E + 1), as if F/M were E. F/M is E/(1 − E).": "FM = E",
        },
        why="Halving P does not halve the exploitation rate, and that is where sum B goes wrong.",
        reread="section 1 of lesson 07",
        hints=[
            "The class's rate is P·F/(P·F + M). You know neither F nor M, but you need only F/M.",
            "F/M = E / (1 - E).",
            "The class has P times that. Call it x, and its exploitation rate is x / (x + 1).",
        ],
    ),
    "7.3": Number(
        given={"mm": 240, "K": 0.7, "T": 27},
        formula={
            "L∞ in cm": "Linf = mm / 10",
            "the logarithm of M": "log_M = -0.0066 - 0.279 * log10(Linf) + 0.6543 * log10(K) + 0.4634 * log10(T)",
            "the step from the logarithm to M": "M = 10**log_M",
        },
        mistakes={
            "This is the result if you put L∞ in as mm. The formula is for cm.": "Linf = mm",
            "This is the result if you undo a base-10 logarithm with np.exp. Use 10 to the power.": "M = exp(log_M)",
            "This is the result if you use np.log, the natural logarithm. The formula needs np.log10.": "log10 = log",
            "This is the result if you leave out the logarithms. Each of the three inputs goes in as its logarithm.": "log10 = float",
        },
        unit="per year",
        why="An empirical formula needs its own units. With other units, it gives a believable wrong answer.",
        reread="section 2 of lesson 07",
        hints=[
            "Check the unit that the formula wants for L∞.",
            "The logarithms are to base 10: `np.log10`.",
            "The right-hand side is the logarithm of M, so M is 10 ** that.",
        ],
    ),
    "7.4": Number(
        given=TRAWL | {"E": 0.7, "MK": 2.4},
        formula=YIELD,
        mistakes=SHORT_CUTS,
        passed=["c50", "c75"],
        within=0.0002,  # for a simulation, or a sum over length classes
        why="Your two colleagues were wrong in opposite directions, and you can show why.",
        reread="section 1 of lesson 07",
        hints=[
            "Neither colleague need be right.",
            "Build the gear with `ogive.Logistic`, whose lengths are fractions of L∞.",
            "Use `ogive.yield_per_recruit` with its default method, or simulate the fish.",
        ],
    ),
    "7.5": Choice(
        right=relative.quadrant(E=1 - 1.2 / 3, c=10 / 24)[0].lower(),
        names={"a": "underfished", "b": "developing", "c": "developed", "d": "overfished"},
        mistakes={
            "Quadrant A has Lc above half of L∞, and F below M. Check both for this fishery.": "a",
            "Quadrant B has an E below one half. E is the fleet's share of the deaths, 1 − M/Z.": "b",
            "Quadrant C has a c above one half. Are these fish caught above or below half of L∞?": "c",
        },
        why="The quadrant is a first diagnosis. The contours say which change gives more yield.",
        reread="section 3 of lesson 07",
        hints=[
            "You need two ratios: c and E.",
            "F is Z minus M.",
            "Compare each ratio with one half.",
        ],
    ),
    "7.6": Curve(
        x="E",
        span=(0, 0.95),
        given=TRAWL | {"MK": 1.8},
        formula=YIELD,
        mistakes=SHORT_CUTS,
        passed=["c50", "c75"],
        why="Under heavy fishing, even a low retention of small fish removes many of them.",
        reread="section 1 of lesson 07",
        hints=[
            "Build the gear with `ogive.Logistic`, whose lengths are fractions of L∞.",
            "Make the rates with `np.linspace(0, 0.95, 96)`.",
            "`ogive.yield_per_recruit` takes that array as E.",
        ],
    ),
    "7.7": Number(
        right=[peak, today / top],
        within=0.03,
        mistakes={
            "You have a value that is close to the one for M/K = 2.4. This study has its own M/K.": readings(
                2.4
            ),
            "Your second value is close to the height of the curve. Divide it by the height of the peak.": {
                1: today
            },
            "Your second value is close to the share that is lost. The question asks for the share that is landed.": {
                1: 1 - today / top
            },
            "Your second value is close to E_max over today's E. Divide the two heights.": {
                1: peak / 0.8
            },
            "You have a value that is close to the one for a knife edge. Read the curve for the ogive.": [
                edge_peak,
                edge_today / edge_top,
            ],
            "Your first value is close to the peak of sum B. Use the exact sum.": {
                0: ogive.reference_points(trawl, MK=1.8, method="pauly_soriano").E_max
            },
            "Your first value is close to E_0.1. The question asks for E_max, under the top of the curve.": {
                0: ogive.reference_points(trawl, MK=1.8).E_01
            },
            "Your first value is close to the height of the peak. E_max is on the bottom axis.": {
                0: top
            },
            "Your first value is close to today's E. E_max is under the top of the curve.": {
                0: 0.8
            },
        },
        sources="the bottom axis, under the top of your curve; the curve's height at E = 0.8, over the height of its top",
        why="A wide ogive moves the peak to a lower E, and more yield is lost beyond it.",
        reread="section 1 of lesson 07",
        hints=[
            "The first reading is on the bottom axis. The second is one height divided by another.",
            "`E[Y.argmax()]` is where the curve peaks.",
            "`np.interp(0.8, E, Y)` is today's height, and `Y.max()` the peak's.",
        ],
    ),
}
