"""Relative yield from lengths."""

import numpy as np

from ypr_teach.checks.kinds import Choice, Function, Number
from ypr_teach.models import relative
from ypr_teach.models.stock import LengthStock
from ypr_teach.stocks import ponyfish


def landed(E: float, c: float, MK: float) -> float:
    return float(relative.yield_per_recruit(E=E, c=c, MK=MK))


def with_3U3(E: float, c: float, MK: float) -> float:
    return float(landed(E, c, MK) - 2 * E * (1 - c) ** (MK + 3) / (1 + 3 * (1 - E) / MK))


snapper = LengthStock(Linf=60, K=0.25, M=0.4, Lc=21)
c, MK, E = snapper.c, snapper.MK, 0.7 / (0.7 + snapper.M)
grams = relative.yield_in_grams(ponyfish, E=0.6, c=0.45)
to_recruits = np.exp(ponyfish.M * (ponyfish.tr - ponyfish.t0))
E_max = float(relative.reference_points(c=0.25, MK=1.6).E_max)
gain = landed(E_max, 0.25, 1.6) / landed(0.8, 0.25, 1.6)

EXERCISES = {
    "3.1": Number(
        right=[c, MK, E],
        mistakes={
            "Your third value is F. E is F divided by Z = F + M.": [c, MK, 0.7],
            "Your third value is F/M. E is F divided by Z = F + M.": [c, MK, 0.7 / snapper.M],
            "Your first value is U, the growth still to come. c is Lc/L∞.": [1 - c, MK, E],
            "Your second value is K/M. Turn it over.": [c, 1 / MK, E],
            "Your E is a percentage. Give it as a share, between 0 and 1.": [c, MK, 100 * E],
        },
        why="Any two fisheries that share these three ratios get the same advice.",
        reread="section 1 of lesson 03",
        hints=[
            "None of the three has a unit.",
            "c compares two lengths, and M/K two rates.",
            "E is the fleet's share of all deaths: F / (F + M).",
        ],
    ),
    "3.2": Function(
        right=landed,
        cases=[(0.4, 0.3, 1.5), (0.8, 0.6, 2.5), (0.6, 0.2, 0.8)],
        mistakes={
            "Your last term has 3U³, as printed. It is U³.": with_3U3,
            "You have used c where U belongs. U = 1 − c.": lambda E, c, MK: landed(E, 1 - c, MK),
            "You have lost U^(M/K), the share that lives to reach the gear.": lambda E, c, MK: (
                landed(E, c, MK) / (1 - c) ** MK
            ),
            "Your m is (1 − E) times M/K. It is (1 − E) divided by M/K.": lambda E, c, MK: (
                landed(E, c, 1 / MK) * (1 - c) ** (MK - 1 / MK)
            ),
        },
        why="With M in place of m, the formula would change if you measured time in months.",
        reread="section 1 of lesson 03",
        hints=[
            "Your function is not given M. What should stand in its place?",
            "The fractions need m = K/Z, written with E and M/K. Then check the factors 1, 3, 3, 1.",
            "Work out U, m and the bracket on a line each, and return E * U**MK * bracket.",
        ],
    ),
    "3.3": Number(
        right=grams,
        mistakes={
            "You used e^(−M(tr − t0)). The sign is plus: fewer recruits share the same yield.": grams
            / to_recruits**2,
            "That is per fish of length zero. Recruits are counted at tr, so one factor is missing.": grams
            / to_recruits,
            "That is still relative. Multiply by W∞, and change the age at which recruits are counted.": grams
            / to_recruits
            / ponyfish.Winf,
            "That is in kilograms. The question asks for grams.": grams / 1000,
        },
        why="A yield per recruit means nothing until you say at what age the recruits were counted.",
        reread="section 4 of lesson 03",
        hints=[
            "Start from relative.yield_per_recruit, with MK=ponyfish.MK.",
            "Two things were set aside to make it relative: a weight, and a survival.",
            "Multiply by Winf, and by np.exp(M * (tr - t0)).",
        ],
    ),
    "3.4": Number(
        right=2400 * gain,
        mistakes={
            "Your ratio is upside down. The yield at E_max cannot be below today's.": 2400 / gain,
            "You scaled the catch by E. Yield is not proportional to E: scale it by Y'/R.": 2400
            * E_max
            / 0.8,
            "That is the ratio of the two yields. Multiply it by today's catch.": gain,
        },
        why="W∞ and the number of recruits both cancel, as long as recruitment stays the same.",
        reread="section 5 of lesson 03",
        hints=[
            "You need neither W∞ nor the number of recruits.",
            "Find E_max with relative.reference_points.",
            "Multiply the catch by Y'/R at E_max, and divide by Y'/R at today's E.",
        ],
    ),
    "3.5": Choice(
        right="b" if np.isnan(relative.reference_points(c=0.7, MK=1.6).E_max) else "a",
        mistakes={
            "E = 1 needs endless effort, and leaves no fish above Lc. Does this curve have a peak?": "a",
            "The model has a perfectly good curve here. Compare c with 3/(3 + M/K).": "c",
            "The curve rises all the way, so halving the end of the search means nothing.": "d",
        },
        why="A curve with no peak sets no limit, so the limit must come from biomass or spawning.",
        reread="section 2 of lesson 03",
        hints=[
            "Draw the curve, with explore.relative_yield(c=0.7, MK=1.6).",
            "At what fraction of L∞ does this cohort weigh most?",
            "What does a search for the highest point report, on a curve that only rises?",
        ],
    ),
}
