"""Relative yield from lengths."""

import numpy as np

from ypr_teach.checks.kinds import Choice, Curve, Function, Number
from ypr_teach.models import relative
from ypr_teach.stocks import ponyfish, threadfin_bream

Q = "1 - 3 * U / (1 + m) + 3 * U**2 / (1 + 2 * m) - U**3 / (1 + 3 * m)"
YIELD = {
    "U, the remaining growth": "U = 1 - c",
    "m, which is K/Z": "m = (1 - E) / MK",
    "the bracket's four terms": f"Q = {Q}",
    "the factors in front of the bracket": "Y = E * U**MK * Q",
}
MISPRINTS = {
    "This is the result if the last term has 3U³. The factors are 1, 3, 3, 1.": f"Q = {Q} * 3",
    "This is the result if you have used c where U belongs. U = 1 − c.": "U = c",
}
OTHER_CURVES = {
    "Your result matches the relative biomass. The question asks for the yield.": f"Y = (1 - E) * Q / ({Q.replace('m', '(1 / MK)')})",
    "This is the result if you give 1 − Lc/L∞ for c. c is Lc/L∞.": "c = 1 - c",
    "This is the result if you give K/M for M/K.": "MK = 1 / MK",
    "This is the result if you exchange E and c. Here c is one number, and E is the array.": "one = c; c = E; E = one",
}
HELPER = {"relative_yield": lambda E, c, MK: relative.yield_per_recruit(E=E, c=c, MK=MK)}
points = relative.reference_points(c=0.25, MK=1.6)
peak = float(relative.reference_points(c=0.35, MK=1.2).E_max)
top, today = np.asarray(relative.yield_per_recruit(E=[peak, 0.8], c=0.35, MK=1.2))

EXERCISES = {
    "3.1": Number(
        given={"Linf": 60, "K": 0.25, "M": 0.4, "F": 0.7, "Lc": 21},
        formula={
            "c": "c = Lc / Linf",
            "M/K": "MK = M / K",
            "E": "E = F / (F + M)",
            "the list": "ratios = [c, MK, E]",
        },
        mistakes={
            "This is the result if your E is a percentage. Give it as a share, between 0 and 1.": "E = 100 * F / (F + M)",
            "Your third value equals F/M. E is F over all deaths, F + M.": "E = F / M",
            "Your third value equals F. E is the fleet's share of all deaths.": "E = F",
            "This is the result for E = F / F + M. The bottom of the fraction needs brackets.": "E = F / F + M",
            "Your second value equals K/M. The question asks for M/K.": "MK = K / M",
        },
        sources="Lc and L∞; M and K; F and M",
        fields=["c", "MK", "E"],
        why="Any two fisheries that share these three ratios get the same reference points.",
        reread="section 1 of lesson 03",
        hints=[
            "None of the three has a unit.",
            "c compares two lengths, and M/K two rates.",
            "E is the fleet's share of all deaths: F / (F + M).",
        ],
    ),
    "3.2": Function(
        arguments="E, c, MK",
        cases=[(0.4, 0.3, 1.5), (0.8, 0.6, 2.5), (0.6, 0.2, 0.8)],
        formula=YIELD,
        mistakes=MISPRINTS
        | {
            "This is the result if you have put M/K where M was printed. The fractions need K/Z.": "m = MK",
            "This is the result if you have put M/K where M was printed, and kept the last factor. Both are errors.": f"m = MK; Q = {Q} * 3",
            "This is the result if your m is equal to K/M. It is K/Z, so it depends on E too.": "m = 1 / MK",
        },
        why="With M in place of m, the formula would change if you measured time in months.",
        reread="section 1 of lesson 03",
        hints=[
            "Your function is not given M. What should stand in its place?",
            "The fractions need m = K/Z, written with E and M/K. Then check the factors 1, 3, 3, 1.",
            "Calculate U, m and the bracket on a line each, and return E * U**MK * bracket.",
        ],
    ),
    "3.3": Number(
        given=HELPER
        | {"E": 0.6, "c": 0.45}
        | {name: getattr(ponyfish, name) for name in ("MK", "Winf", "M", "K", "tr", "t0")},
        formula={
            "the relative yield": "Y = relative_yield(E, c, MK)",
            "the change to recruits of age tr": "recount = exp(M * (tr - t0))",
            "the step to grams": "grams = Y * Winf * recount",
        },
        mistakes={
            "This is the result if the exponent has the wrong sign. Fewer recruits share the same yield, so each gets more.": "recount = exp(-M * (tr - t0))",
            "This is the result if you have lost the minus sign of t0. Then tr − t0 is 0 for this fish.": "t0 = -t0",
            "Your result matches the relative yield times W∞. It still counts recruits at length zero, and not at age tr.": "recount = 1",
            "This is the result if you exchange E and c.": "Y = relative_yield(c, E, MK)",
            "This is the result if you keep the W∞, M and ages of the lesson's bream. Use the ponyfish's.": "; ".join(
                f"{name} = {getattr(threadfin_bream, name)}" for name in ("Winf", "M", "tr", "t0")
            ),
        },
        unit="g",
        why="A yield per recruit means nothing until you say at what age the recruits were counted.",
        reread="section 4 of lesson 03",
        hints=[
            "Start from `relative.yield_per_recruit`, with `ponyfish.MK`.",
            "Two factors were removed to make it relative: a weight, and a survival.",
            "Multiply by Winf, and by `np.exp(ponyfish.M * (ponyfish.tr - ponyfish.t0))`.",
        ],
    ),
    "3.4": Number(
        given=HELPER
        | {
            "catch": 2400,
            "E": 0.8,
            "c": 0.25,
            "MK": 1.6,
            "E_max": points.E_max,
            "E_01": points.E_01,
            "E_50": points.E_50,
        },
        formula={
            "today's Y'/R": "today = relative_yield(E, c, MK)",
            "Y'/R at the peak": "best = relative_yield(E_max, c, MK)",
            "the ratio of the two yields": "gain = best / today",
            "the step to tonnes": "tonnes = catch * gain",
        },
        mistakes={
            "This is the result if you scale the catch by E. Yield is not proportional to E: scale it by Y'/R.": "gain = E_max / E",
            "Your result matches the extra catch alone. The question asks for the whole.": "tonnes = catch * (gain - 1)",
        },
        unit="t",
        also=[
            2400
            * relative.yield_per_recruit(E=by_eye, c=0.25, MK=1.6)
            / relative.yield_per_recruit(E=0.8, c=0.25, MK=1.6)
            for by_eye in np.round(points.E_max, 2) + np.array([-0.01, 0, 0.01, 0.02])
        ],
        why="W∞ and the number of recruits both cancel, as long as recruitment stays the same.",
        reread="section 5 of lesson 03",
        hints=[
            "You need neither W∞ nor the number of recruits.",
            "Find E_max with `relative.reference_points`.",
            "Multiply the catch by Y'/R at E_max, and divide by Y'/R at today's E.",
        ],
    ),
    "3.5": Choice(
        right="b" if np.isnan(relative.reference_points(c=0.7, MK=1.6).E_max) else "a",
        mistakes={
            "E = 1 needs infinite effort, and leaves no fish above Lc. Does this curve have a peak?": "a",
            "The model has a valid curve here. Compare c with 3/(3 + M/K).": "c",
            "The curve rises all the way, so halving the end of the search means nothing.": "d",
        },
        names={"b": "no peak"},
        why="A curve with no peak sets no limit, so the limit must come from biomass or spawning.",
        reread="section 2 of lesson 03",
        hints=[
            "Draw the curve, with `explore.relative_yield(c=0.7, MK=1.6)`.",
            "At what fraction of L∞ does this cohort weigh most?",
            "What does a search for the highest point report, on a curve that only rises?",
        ],
    ),
    "3.6": Curve(
        x="E",
        span=(0, 1),
        given={"c": 0.35, "MK": 1.2},
        formula=YIELD,
        mistakes=OTHER_CURVES,
        passed=["c", "MK"],
        why="Two ratios gave you the whole curve, with no ages and no weights.",
        reread="section 2 of lesson 03",
        hints=[
            "Find c and M/K first.",
            "E runs from 0 to 1: `np.linspace(0, 1, 101)`.",
            "Give that array as E to `relative.yield_per_recruit`, or to your function from 3.2.",
        ],
    ),
    "3.7": Number(
        right=[peak, today / top],
        within=0.03,
        mistakes={
            "Your second value is close to the height of the curve. Divide it by the height of the peak.": {
                1: today
            },
            "Your second value is close to the share that is lost. The question asks for the share that is landed.": {
                1: 1 - today / top
            },
            "Your second value is close to E_max over today's E. Divide the two heights.": {
                1: peak / 0.8
            },
            "Your first value is close to E_0.1. The question asks for E_max, under the top of the curve.": {
                0: relative.reference_points(c=0.35, MK=1.2).E_01
            },
            "Your first value is close to the height of the peak. E_max is on the bottom axis.": {
                0: top
            },
            "Your first value is close to today's E. E_max is under the top of the curve.": {
                0: 0.8
            },
        },
        sources="the bottom axis, under the top of your curve; the curve's height at E = 0.8, over the height of its top",
        why="The heights have no unit that a manager knows, but their ratio applies to the landings too.",
        reread="section 2 of lesson 03",
        hints=[
            "The first reading is on the bottom axis. The second is one height divided by another.",
            "`E[Y.argmax()]` is where the curve peaks.",
            "`np.interp(0.8, E, Y)` is today's height, and `Y.max()` the peak's.",
        ],
    ),
}
