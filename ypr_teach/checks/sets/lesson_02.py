"""Beverton and Holt."""

import numpy as np
from scipy.optimize import brentq

from ypr_teach.checks.kinds import Choice, Curve, Function, Number
from ypr_teach.checks.sets.lesson_01 import HADDOCK
from ypr_teach.models.beverton_holt import (
    best_tc,
    biomass_per_recruit,
    reference_points,
    yield_per_recruit,
)
from ypr_teach.stocks import north_sea_haddock as haddock
from ypr_teach.stocks import ponyfish

BRACKET = {
    "the bracket's four terms": "terms = 1 / Z - 3 * S / (Z + K) + 3 * S**2 / (Z + 2 * K) - S**3 / (Z + 3 * K)"
}
YIELD = {
    "the total mortality": "Z = F + M",
    "S, the remaining growth": "S = exp(-K * (tc - t0))",
    **BRACKET,
    "the survival to first capture": "reach = exp(-M * (tc - tr))",
    "the factors in front of the bracket": "Y = F * Winf * reach * terms",
}
THREE = {
    "This is the result if the last term has 3S³. The factors are 1, 3, 3, 1.": BRACKET[
        "the bracket's four terms"
    ]
    + " * 3"
}
points = reference_points(ponyfish, tc=0.2)
PONYFISH = "; ".join(f"{name} = {getattr(ponyfish, name)}" for name in HADDOCK)
tenth = biomass_per_recruit(ponyfish, F=0, tc=0.2) / 10
plans = yield_per_recruit(haddock, F=[1.8, 0.3, 0.9, 0.9], tc=[2, 2, 5, 10])
best, best_at_09 = (float(best_tc(haddock, F=F)) for F in (0.5, 0.9))
top, today = np.asarray(yield_per_recruit(haddock, F=0.5, tc=[best, 1.5]))

EXERCISES = {
    "2.1": Number(
        given=HADDOCK | {"F": 0.3, "tc": 3},
        formula=YIELD,
        mistakes=THREE
        | {
            "Your result matches the ponyfish's yield. The question is about the haddock.": PONYFISH,
            "This is the result if the natural deaths before tc count from t0. The recruits are counted at age tr.": "tr = t0",
            "This is the result if S counts the time from tr. Growth counts from t0.": "t0 = tr",
        },
        unit="g",
        why="Four terms gave you the whole life of a cohort.",
        reread="section 2 of lesson 02",
        hints=[
            "Calculate Z and S first.",
            "S = `np.exp(-K * (tc - t0))`. Note that t0 is negative.",
            "Calculate the bracket, then multiply by F, by Winf, and by the survival from tr to tc.",
        ],
    ),
    "2.2": Number(
        right=points.F_01,
        within=0.25,
        mistakes={
            "That is close to the peak, F_max, where the slope is zero.": points.F_max,
            "That is close to where the dashed line crosses the curve. Look for where they are parallel.": brentq(
                lambda F: biomass_per_recruit(ponyfish, F=F, tc=0.2) - tenth, 0, 20
            ),
            "That is close to the height of the curve at F_0.1. The question asks for F, on the bottom axis.": yield_per_recruit(
                ponyfish, F=points.F_01, tc=0.2
            ),
            "That is close to a tenth of F_max. The tenth applies to the slope.": points.F_max / 10,
            "That is close to half of F_max. F_0.1 is defined by the slope of the curve.": points.F_max
            / 2,
            "That is close to F_50, where half of the biomass is left. F_0.1 is defined by the slope.": points.F_50,
            "That is close to F = 0.1. The 0.1 in F_0.1 applies to the slope.": 0.1,
            "That is close to the haddock's F_0.1. This curve is the ponyfish's.": reference_points(
                haddock, tc=2
            ).F_01,
        },
        sources="the F axis, where the curve runs parallel to the dashed line",
        unit="per year",
        why="Beyond this point, each additional boat adds less than a tenth of what the first one did.",
        reread="section 4 of lesson 02",
        hints=[
            "The dashed line has a tenth of the curve's first slope.",
            "Imagine sliding the dashed line upward, without turning it.",
            "Read the F at which it would just touch the curve.",
        ],
    ),
    "2.3": Function(
        arguments="Z, K, S",
        cases=[(0.5, 0.2, 0.6), (3, 1, 0.8), (1.2, 0.4, 0.3)],
        formula={
            "the start": "first = 1 / Z",
            "the term in S": "second = -3 * S / (Z + K)",
            "the term in S²": "third = 3 * S**2 / (Z + 2 * K)",
            "the term in S³": "last = -(S**3) / (Z + 3 * K)",
            "the sum of the terms": "terms = first + second + third + last",
        },
        mistakes={
            "That is the bracket as printed. Can 1, which has no unit, be added to 1/Z, in years?": "terms = 1 - first + second - third + 3 * last",
            "This is the result if your start is still as printed. The 1 has no unit, and 1/Z is in years.": "first = 1 - 1 / Z",
            "This is the result if your start is still as printed, and your last factor too.": "terms = 1 - first + second + third + 3 * last",
            "This is the result if your start is still as printed, and one of your signs too.": "terms = 1 - first + second - third + last",
            "This is the result if the sign of the term in S² is still as printed. Compare it with (1 − y)³.": "terms = first + second - third + last",
            "This is the result if the last term still has 3S³.": "terms = first + second + third + 3 * last",
            "You have corrected the start. This is the result if one sign and one factor are still as printed.": "terms = first + second - third + 3 * last",
        },
        why="You can now test any printed formula against the slices, and need not trust it.",
        reread="section 2 of lesson 02",
        hints=[
            "There are three errors: at the start, in a sign, and in a factor.",
            "Multiply out (1 − y)³, and compare the signs and factors.",
            "Each term of the cube becomes its factor, times a power of S, over a rate.",
        ],
    ),
    "2.4": Number(
        given={
            "old_F": 0.9,
            "new_F": 0.3,
            "tc": 2,
            "Y": lambda F, tc: yield_per_recruit(haddock, F=F, tc=tc),
            "of_ponyfish": lambda F, tc: yield_per_recruit(ponyfish, F=F, tc=tc),
        },
        formula={
            "one boat's catch before the cut": "before = Y(old_F, tc) / old_F",
            "one boat's catch after the cut": "after = Y(new_F, tc) / new_F",
            "how you compare the two": "times = after / before",
        },
        mistakes={
            "Your result matches the change in the whole fleet's yield. One boat's catch, the CPUE, is proportional to B/R.": "times = Y(new_F, tc) / Y(old_F, tc)",
            "This is the result if you take the fleet's yield to stay the same. Calculate B/R at each F.": "times = old_F / new_F",
            "Your result matches the increase alone. The question asks how many times the old catch the new one is.": "times = after / before - 1",
            "This is the result for the ponyfish. The question is about the haddock.": "Y = of_ponyfish",
            "This is the result for tc = 1, the age at recruitment. This fleet has its own tc.": "tc = 1",
        },
        sources="the exploitable biomass per recruit at the new F, divided by that at the old F, for the haddock and its tc",
        why="The gain for each boat is far larger than the gain in yield, and is the better argument.",
        reread="section 5 of lesson 02",
        hints=[
            "Catch per unit effort (CPUE) is proportional to one of the model's outputs.",
            "It is the exploitable biomass, Y/R divided by F.",
            "Call `beverton_holt.biomass_per_recruit` at each F, and divide.",
        ],
    ),
    "2.5": Choice(
        right="abcd"[np.argmax(plans)],
        mistakes={
            "This fleet is already past F_max, so more effort gives less yield.": "a",
            "That helps, but a later first capture gives more. Look at the isopleth.": "b",
            "That is far past the age at which the cohort weighs most. Too many die first.": "d",
        },
        names={"a": "double", "b": "a third", "c": "age 5", "d": "age 10"},
        why="With heavy fishing, the best age at first capture is a little below t_opt.",
        reread="section 7 of lesson 02",
        hints=[
            "You can compute all four plans.",
            "Use `beverton_holt.yield_per_recruit`, with each plan's F and tc.",
            "Or run `explore.isopleth(haddock)`, and move the dot.",
        ],
    ),
    "2.6": Curve(
        x="tc",
        span=(1, 10),
        given=HADDOCK | {"F": 0.5},
        formula=YIELD,
        mistakes={
            "Your result matches the ponyfish's curve. This fleet catches haddock.": PONYFISH,
            "This is the result if you give your array as F. Here F is one number, and tc is the array.": "F = tc; tc = 1.5",
            "This is the result if you give your array as F, and one number as tc. It is tc that varies.": "F = tc; tc = 2",
            "This is the result if F varies along the curve. F is 0.5, and tc is the array.": "F = tc; tc = 1",
            "Your result matches the biomass per recruit. The question asks for the yield.": "Y = Winf * reach * terms",
        },
        passed=["F"],
        why="This is one vertical section through the isopleth diagram.",
        reread="section 7 of lesson 02",
        hints=[
            "Here F is one number, and tc is the array.",
            "Make the ages with `np.linspace(1, 10, 200)`.",
            "The helper takes that array: `beverton_holt.yield_per_recruit(haddock, F=0.5, tc=tc)`.",
        ],
    ),
    "2.7": Number(
        right=[best, top, today],
        within=[0.5, 3, 4],
        mistakes={
            "Your first value is close to the age at which the unfished cohort weighs most. A fleet needs time to catch it, so it starts earlier.": {
                0: haddock.t_opt
            },
            "Your third value is close to the gain. Give today's yield itself.": {2: top - today},
            "Your third value is close to the reading at the start of the curve. Today the fleet starts at age 1.5.": {
                2: yield_per_recruit(haddock, F=0.5, tc=1)
            },
            "Your third value is close to the reading at age 2. Today this fleet starts at age 1.5.": {
                2: yield_per_recruit(haddock, F=0.5, tc=2)
            },
            "You have a value that is close to the one for F = 0.9. This fleet has F = 0.5.": [
                best_at_09,
                *np.asarray(yield_per_recruit(haddock, F=0.9, tc=[best_at_09, 1.5])),
            ],
        },
        sources="the bottom axis, under the top of your curve; the height of that top; the curve's height at age 1.5",
        unit="years; g; g",
        why="The peak is broad, so most of the gain comes with the first steps.",
        reread="section 7 of lesson 02",
        hints=[
            "The first reading is on the bottom axis, and the other two are heights.",
            "`Y.max()` is the top of the curve, and `tc[Y.argmax()]` is where it lies.",
            "`np.interp(1.5, tc, Y)` reads the curve at today's age.",
        ],
    ),
}
