"""Jones' method."""

from dataclasses import replace

import numpy as np
from scipy.special import beta, betainc

from ypr_teach.checks.kinds import Function, Number
from ypr_teach.models import jones
from ypr_teach.stocks import north_sea_haddock

plump = replace(north_sea_haddock, b=3.2)
ages = np.array([1, 2, 4])
years = ages - plump.t0


def area(x: float, p: float, q: float) -> float:
    return float(betainc(p, q, x) * beta(p, q))


def landed(F: float, tmax: float) -> float:
    return float(jones.yield_per_recruit(replace(plump, tmax=tmax), F=F, tc=3))


endless = jones.yield_per_recruit(plump, F=0.8, tc=2)

EXERCISES = {
    "4.1": Number(
        right=0.0062 * 48**3.15,
        mistakes={
            "You raised a to the power too. Only the length takes it.": (0.0062 * 48) ** 3.15,
            "You cubed the length. This a belongs with its own b.": 0.0062 * 48**3,
            "You put in millimetres. This a is for centimetres.": 0.0062 * 480**3.15,
            "That is in kilograms. The question asks for grams.": 0.0062 * 48**3.15 / 1000,
        },
        why="Every yield in grams is proportional to W∞, so a slip here spoils them all.",
        reread="section 1 of lesson 04",
        hints=[
            "Look at the unit of each number.",
            "W∞ is the weight of a fish of length L∞.",
            "Turn L∞ into cm, raise it to the power b, and then multiply by a.",
        ],
    ),
    "4.2": Number(
        right=plump.weight(ages),
        mistakes={
            "That is the formula as printed, with b in the exponent. Where does b act in W = a·L^b?": plump.Winf
            * -np.expm1(-plump.K * years**plump.b),
            "Your power applies to the exponential alone. It belongs on the whole bracket.": plump.Winf
            * -np.expm1(-plump.K * years * plump.b),
            "You used the power 3. This fish has its own b.": north_sea_haddock.weight(ages),
        },
        why="The printed form makes a young fish almost full grown, which a plot shows at once.",
        reread="section 1 of lesson 04",
        hints=[
            "Start again from W = a·L^b.",
            "The length is L∞ times a bracket. What happens to the bracket under the power b?",
            "Work out 1 - np.exp(-K * (t - t0)) first, and then take the power.",
        ],
    ),
    "4.3": Function(
        right=area,
        cases=[(0.6, 2.5, 4.2), (0.3, 5, 3.8), (0.9, 1.5, 4)],
        mistakes={
            "That is the regularised function, a share of the whole area. Multiply by beta(p, q).": lambda x, p, q: (
                betainc(p, q, x)
            ),
            "You divided by beta(p, q). SciPy has already done that, so you must multiply.": lambda x, p, q: (
                betainc(p, q, x) / beta(p, q)
            ),
            "You have swapped p and q.": lambda x, p, q: area(x, q, p),
            "Your powers are p and q. They are p − 1 and q − 1.": lambda x, p, q: area(
                x, p + 1, q + 1
            ),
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
        right=endless,
        mistakes={
            "You used the regularised beta function. Multiply it by beta(p, q).": endless
            / beta((0.8 + plump.M) / plump.K, plump.b + 1),
            "You used q = b. It is b + 1.": jones.yield_per_recruit(
                replace(plump, b=2.2), F=0.8, tc=2
            ),
            "That is the yield for b = 3.": jones.yield_per_recruit(north_sea_haddock, F=0.8, tc=2),
            "You have lost the survival to first capture, e^(−M(tc − tr)).": jones.yield_per_recruit(
                replace(plump, tr=2), F=0.8, tc=2
            ),
        },
        why="With b above 3 and the same W∞, young fish are lighter, and the cubic promises too much.",
        reread="section 4 of lesson 04",
        hints=[
            "Work out S, p and q first.",
            "p = Z/K and q = b + 1. The area is betainc(p, q, S) * beta(p, q).",
            "Divide the area by S**p. Multiply by F/K, by Winf, and by the survival from tr to tc.",
        ],
    ),
    "4.5": Function(
        right=landed,
        cases=[(0.1, 8), (0.5, 6), (0.2, 12)],
        mistakes={
            "Your function takes no notice of tmax.": lambda F, tmax: landed(F, np.inf),
            "That is the part that is lost after tmax. Take it away from the whole.": lambda F, tmax: (
                landed(F, np.inf) - landed(F, tmax)
            ),
            "Your S1 counts time from tc. Like S, it counts from t0.": lambda F, tmax: (
                landed(F, np.inf)
                * (
                    1
                    - area(np.exp(-plump.K * (tmax - 3)), (F + plump.M) / plump.K, plump.b + 1)
                    / area(
                        1 - float(plump.relative_length(3)), (F + plump.M) / plump.K, plump.b + 1
                    )
                )
            ),
        },
        why="On Jones' clock, any range of ages is a difference of two areas.",
        reread="section 4 of lesson 04",
        hints=[
            "What does the clock u read at age tmax?",
            "Call that reading S1. The fished ages run from u = S1 to u = S.",
            "In Jones' formula, replace the area up to S by that area minus the area up to S1.",
        ],
    ),
}
