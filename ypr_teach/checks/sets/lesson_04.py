"""Jones' method."""

from dataclasses import replace

import numpy as np
from scipy.special import beta, betainc

from ypr_teach.checks.kinds import Curve, Function, Number
from ypr_teach.checks.sets.lesson_01 import HADDOCK
from ypr_teach.models import jones
from ypr_teach.stocks import north_sea_haddock

BETA = {"beta": beta, "betainc": betainc}
PLUMP = HADDOCK | BETA | {"b": 3.2}
LIMIT = {"S": "S = exp(-K * (tc - t0))", "p": "p = (F + M) / K", "q": "q = b + 1"}
AREA = {"the area": "area = betainc(p, q, S) * beta(p, q)"}
YIELD = {
    "the survival to first capture": "reach = exp(-M * (tc - tr))",
    "the factors around the area": "Y = F / K * Winf * reach * area / S**p",
}
MISTAKES = {
    "This is the result if you use betainc alone. It gives a share of the whole area, so multiply it by beta(p, q).": "area = betainc(p, q, S)",
    "Your result matches the yield for b = 3. This fish has its own b.": "b = 3",
    "This is the result if you use b for q.": "q = b",
    "This is the result if you exchange p and q.": "area = betainc(q, p, S) * beta(p, q)",
}
plump = replace(north_sea_haddock, b=3.2)
F_max = float(jones.reference_points(plump, tc=1.5).F_max)
top, today = np.asarray(jones.yield_per_recruit(plump, F=[F_max, 1], tc=1.5))

EXERCISES = {
    "4.1": Number(
        given={"a": 0.0062, "b": 3.15, "mm": 480},
        formula={
            "the length in cm": "L = mm / 10",
            "the step from length to weight": "W = a * L**b",
        },
        mistakes={
            "This is the result if you raise a to the power too. Only the length takes it.": "W = (a * L) ** b",
            "This is the result if you cube the length. This a belongs with its own b.": "b = 3",
            "This is the result if you use the haddock's b. This fish has its own.": "b = 3.2",
            "This is the result if you use millimetres. This a is for centimetres.": "L = mm",
            "This is the result if you change the unit after taking the power. Turn the length into cm first.": "W = a * mm**b / 10",
        },
        unit="g",
        why="Every yield in grams is proportional to W∞, so an error here affects them all.",
        reread="section 1 of lesson 04",
        hints=[
            "Look at the unit of each number.",
            "W∞ is the weight of a fish of length L∞.",
            "Turn L∞ into cm, raise it to the power b, and then multiply by a.",
        ],
    ),
    "4.2": Number(
        given=HADDOCK | {"b": 3.2, "t": np.array([1, 2, 4])},
        formula={
            "the length, as a fraction of L∞": "length = 1 - exp(-K * (t - t0))",
            "the step from length to weight": "W = Winf * length**b",
        },
        mistakes={
            "That is the formula as printed, with b in the exponent. Where does b act in W = a·L^b?": "W = Winf * (1 - exp(-K * (t - t0) ** b))",
            "This is the result if the power acts on the exponential alone. It belongs on the whole bracket.": "W = Winf * (1 - (1 - length) ** b)",
            "This is the result if you use the power 3. This fish has its own b.": "b = 3",
            "This is the result for the ages 1, 2 and 3. The question asks for 1, 2 and 4.": "t = array([1, 2, 3])",
        },
        unit="g",
        why="The printed form makes a young fish almost full grown, which a plot shows immediately.",
        reread="section 1 of lesson 04",
        hints=[
            "Start again from W = a·L^b.",
            "The length is L∞ times a bracket. What happens to the bracket under the power b?",
            "Calculate `1 - np.exp(-K * (t - t0))` first, and then take the power.",
        ],
    ),
    "4.3": Function(
        arguments="x, p, q",
        cases=[(0.6, 2.5, 4.2), (0.3, 5, 3.8), (0.9, 1.5, 4)],
        given=BETA,
        formula={
            "the share that betainc gives": "share = betainc(p, q, x)",
            "the whole area": "whole = beta(p, q)",
            "the step from a share to an area": "area = share * whole",
        },
        mistakes={
            "Your result matches the regularised function. It is a share of the whole area, so multiply by beta(p, q).": "whole = 1",
            "This is the result if you exchange p and q.": "share = betainc(q, p, x)",
            "This is the result if the powers are p and q. They are p − 1 and q − 1.": "p = p + 1; q = q + 1",
            "This is the result if you subtract 1 from p and q. SciPy does that itself.": "p = p - 1; q = q - 1",
            "Your result matches the height of the curve at x. The question asks for the area under it.": "area = x ** (p - 1) * (1 - x) ** (q - 1)",
        },
        why="R and spreadsheets give the regularised function too, so the same care is needed there.",
        reread="section 4 of lesson 04",
        hints=[
            "SciPy has two functions that you need: betainc and beta.",
            "betainc takes its arguments in the order p, q, x.",
            "betainc gives a share of the whole area, and beta gives the whole area.",
        ],
    ),
    "4.4": Number(
        given=PLUMP | {"F": 0.8, "tc": 2},
        formula=LIMIT | AREA | YIELD,
        mistakes=MISTAKES
        | {
            "This is the result if the natural deaths before tc count from t0. The recruits are counted at age tr.": "tr = t0",
            "This is the result if S counts the time from tr. Growth counts from t0.": "t0 = tr",
        },
        unit="g",
        why="With b above 3 and the same W∞, young fish are lighter, and the cubic formula overestimates the yield.",
        reread="section 4 of lesson 04",
        hints=[
            "Calculate S, p and q first.",
            "p = Z/K and q = b + 1. The area is `betainc(p, q, S) * beta(p, q)`.",
            "Divide the area by S**p. Multiply by F/K, by Winf, and by the survival from tr to tc.",
        ],
    ),
    "4.5": Function(
        arguments="F, tmax",
        cases=[(0.1, 8), (0.5, 6), (0.2, 12)],
        given=PLUMP | {"tc": 3},
        formula=LIMIT
        | {
            "S1, the remaining growth at tmax": "S1 = exp(-K * (tmax - t0))",
            "the area": "area = (betainc(p, q, S) - betainc(p, q, S1)) * beta(p, q)",
        }
        | YIELD,
        mistakes={
            "This is the result if the function does not use tmax.": "S1 = 0",
            "Your result matches the part that is lost after tmax. Subtract it from the whole.": "area = betainc(p, q, S1) * beta(p, q)",
            "This is the result if the remaining growth at tmax counts time from tc. Like S, it counts from t0.": "S1 = exp(-K * (tmax - tc))",
            "This is the result if you subtract the two values of u. Subtract the two areas.": "area = betainc(p, q, S - S1) * beta(p, q)",
            "This is the result if you count tmax as the years after tc. It is an age.": "tmax = tmax + tc",
        },
        why="After Jones' change of variable, any range of ages is a difference of two areas.",
        reread="section 4 of lesson 04",
        hints=[
            "What is the remaining growth u at age tmax?",
            "Call that value S1. The fished ages run from u = S1 to u = S.",
            "In Jones' formula, replace the area up to S by that area minus the area up to S1.",
        ],
    ),
    "4.6": Curve(
        x="F",
        span=(0, 1.5),
        given=PLUMP | {"tc": 1.5},
        formula=LIMIT | AREA | YIELD,
        mistakes=MISTAKES
        | {
            "This is the result if p is 5 at every F, as in 4.4. It is Z/K, so it changes with F.": "p = 5",
        },
        why="Jones' formula takes an array of F just as Beverton and Holt's does.",
        reread="section 4 of lesson 04",
        hints=[
            "The working is that of 4.4, with an array for F.",
            "Make it with `np.linspace(0, 1.5, 151)`.",
            "Only p depends on F. `betainc(p, q, S) * beta(p, q)` gives an area for each value.",
        ],
    ),
    "4.7": Number(
        right=[F_max, top, today],
        within=[0.06, 3, 3],
        mistakes={
            "You have a value that is close to the one for b = 3. This fish has its own b.": [
                F_max,
                *np.asarray(jones.yield_per_recruit(north_sea_haddock, F=[F_max, 1], tc=1.5)),
            ],
            "Your first value is close to the peak for b = 3. This fish has its own b.": {
                0: jones.reference_points(north_sea_haddock, tc=1.5).F_max
            },
            "Your third value is close to the reading at the end of the curve. Today F is 1.": {
                2: jones.yield_per_recruit(plump, F=1.5, tc=1.5)
            },
            "Your first value is close to F_0.1. F_max is under the top of the curve.": {
                0: jones.reference_points(plump, tc=1.5).F_01
            },
        },
        sources="the bottom axis, under the top of your curve; the height of that top; the curve's height at F = 1",
        unit="per year; g; g",
        why="With b = 3 the peak lies in nearly the same place, so the advice does not depend on b.",
        reread="section 6 of lesson 04",
        hints=[
            "The first reading is on the bottom axis, and the other two are heights.",
            "`Y.max()` is the top of the curve, and `F[Y.argmax()]` is where it lies.",
            "`np.interp(1, F, Y)` reads the curve at today's F.",
        ],
    ),
}
