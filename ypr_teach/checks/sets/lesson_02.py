"""Beverton and Holt."""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from ypr_teach.checks.kinds import Choice, Function, Number
from ypr_teach.models.beverton_holt import biomass_per_recruit, reference_points, yield_per_recruit
from ypr_teach.models.stock import Stock
from ypr_teach.stocks import north_sea_haddock as haddock
from ypr_teach.stocks import ponyfish


def bracket(Z: float, K: float, S: float) -> float:
    tc = -np.log(S) / K
    return float(biomass_per_recruit(Stock(Winf=1, K=K, M=Z, t0=0, tr=tc), F=0, tc=tc))


landed = yield_per_recruit(haddock, F=0.3, tc=3)
Z, K, S = 0.3 + haddock.M, haddock.K, 1 - float(haddock.relative_length(3))
points = reference_points(ponyfish, tc=0.2)
tenth = biomass_per_recruit(ponyfish, F=0, tc=0.2) / 10
before, after = np.asarray(biomass_per_recruit(haddock, F=[0.9, 0.3], tc=2))
plans = yield_per_recruit(haddock, F=[1.8, 0.3, 0.9, 0.9], tc=[2, 2, 5, 10])

EXERCISES = {
    "2.1": Number(
        right=landed,
        mistakes={
            "You have lost the survival to first capture, e^(−M(tc − tr)).": yield_per_recruit(
                replace(haddock, tr=3), F=0.3, tc=3
            ),
            "Your last term has 3S³. The factors are 1, 3, 3, 1.": landed
            * (1 - 2 * S**3 / (Z + 3 * K) / bracket(Z, K, S)),
            "You used the length reached, 1 − S, for S. S is the growth still to come.": landed
            * bracket(Z, K, 1 - S)
            / bracket(Z, K, S),
            "That is B/R. The yield is F times it.": landed / 0.3,
        },
        why="Four terms gave you the whole life of a cohort.",
        reread="section 2 of lesson 02",
        hints=[
            "Work out Z and S first.",
            "S = np.exp(-K * (tc - t0)). Mind the sign: t0 is negative.",
            "Work out the bracket, then multiply by F, by Winf, and by the survival from tr to tc.",
        ],
    ),
    "2.2": Number(
        right=points.F_01,
        within=0.25,
        mistakes={
            "That is the peak, F_max, where the slope is zero.": points.F_max,
            "That is where the dashed line crosses the curve. Look for where they are parallel.": brentq(
                lambda F: biomass_per_recruit(ponyfish, F=F, tc=0.2) - tenth, 0, 20
            ),
            "That is a tenth of F_max. The tenth applies to the slope.": points.F_max / 10,
        },
        why="Beyond this point, each new boat adds less than a tenth of what the first one did.",
        reread="section 4 of lesson 02",
        hints=[
            "The dashed line has a tenth of the curve's first slope.",
            "Imagine sliding the dashed line upward, without turning it.",
            "Read off the F at which it would just touch the curve.",
        ],
    ),
    "2.3": Function(
        right=bracket,
        cases=[(0.5, 0.2, 0.6), (3, 1, 0.8), (1.2, 0.4, 0.3)],
        mistakes={
            "That is the bracket as printed. Can 1, which has no unit, be added to 1/Z, in years?": lambda Z, K, S: (
                1 - 2 / Z + bracket(Z, K, S) - 6 * S**2 / (Z + 2 * K) - 2 * S**3 / (Z + 3 * K)
            ),
            "You have mended the start. Now check the sign of each term against (1 − y)³.": lambda Z, K, S: (
                bracket(Z, K, S) - 6 * S**2 / (Z + 2 * K)
            ),
            "Nearly: your last term still has 3S³.": lambda Z, K, S: (
                bracket(Z, K, S) - 2 * S**3 / (Z + 3 * K)
            ),
            "You have mended the start, but one sign and one factor are still wrong.": lambda Z, K, S: (
                bracket(Z, K, S) - 6 * S**2 / (Z + 2 * K) - 2 * S**3 / (Z + 3 * K)
            ),
        },
        why="You can now test any printed formula against the slices, and need not trust it.",
        reread="section 2 of lesson 02",
        hints=[
            "There are three faults: at the start, in a sign, and in a factor.",
            "Multiply out (1 − y)³, and compare the signs and factors.",
            "Each term of the cube becomes its factor, times a power of S, over a rate.",
        ],
    ),
    "2.4": Number(
        right=after / before,
        mistakes={
            "That is the change in the whole fleet's yield. One boat's catch follows B/R.": after
            * 0.3
            / (before * 0.9),
            "That assumes that the fleet's yield stays the same. Work out B/R at each F.": 0.9
            / 0.3,
            "That is upside down. Divide the new value by the old.": before / after,
        },
        why="The gain for each boat is far larger than the gain in yield, and is the better argument.",
        reread="section 5 of lesson 02",
        hints=[
            "Catch per effort is proportional to one of the model's outputs.",
            "It is the exploitable biomass, Y/R divided by F.",
            "Call beverton_holt.biomass_per_recruit at each F, and divide.",
        ],
    ),
    "2.5": Choice(
        right="abcd"[np.argmax(plans)],
        mistakes={
            "This fleet is already past F_max, so more effort lands less.": "a",
            "That helps, but the other lever can do more. Look at the isopleth.": "b",
            "That is far past the age at which the cohort weighs most. Too many die first.": "d",
        },
        why="With heavy fishing, the best age at first capture is a little below t_opt.",
        reread="section 7 of lesson 02",
        hints=[
            "You can compute all four plans.",
            "Use beverton_holt.yield_per_recruit, with each plan's F and tc.",
            "Or run explore.isopleth(haddock), and move the dot.",
        ],
    ),
}
