"""Recruits, and the years between."""

from functools import lru_cache

import numpy as np

from ypr_teach.checks.kinds import Choice, Curve, Function, Number
from ypr_teach.models import per_age, recruitment
from ypr_teach.models.age_table import AgeTable

table = AgeTable(
    age=[1, 2, 3, 4, 5, 6],
    selection=[0.1, 0.6, 1, 1, 1, 1],
    weight=[120, 420, 850, 1350, 1800, 2400],
    maturity=[0, 0.1, 0.5, 0.9, 1, 1],
    M=0.3,
    plus_group=True,
)
RECRUITS = {
    "the top of the fraction": "top = 4 * h * SPR - (1 - h)",
    "the bottom of the fraction": "bottom = (5 * h - 1) * SPR",
    "the equilibrium recruitment": "r = max([0, top / bottom])",
}
ON_THE_CURVE = {
    "This is the result if you put SPR into the stock-recruitment curve. That is only the next generation. The spawners are SPR times the recruits, so use the equilibrium formula.": "r = 4 * h * SPR / (1 - h + (5 * h - 1) * SPR)",
    "Your result goes below 0 where the stock collapses. Keep it at 0 there, with np.maximum.": "r = top / bottom",
}
points, F_max = recruitment.reference_points(table, h=0.6), per_age.reference_points(table).F_max
steepness, targets = np.array([0.5, 0.7, 0.9]), np.array([[0.2], [0.3], [0.4], [0.6]])
shares = (
    recruitment.steady_yield(table, F=per_age.F_at_SPR(table, SPR=targets), h=steepness)
    / recruitment.reference_points(table, h=steepness).MSY
)

EXERCISES = {
    "10.1": Number(
        given={
            "N": np.array([1000, 712, 415, 206, 102, 101]),
            "s": table.selection,
            "w": table.weight,
            "M": 0.3,
            "F": 0.2,
        },
        formula={
            "the fishing mortality at age": "Fa = F * s",
            "the total mortality": "Z = Fa + M",
            "the catch equation": "C = Fa / Z * (1 - exp(-Z)) * N",
            "the landings in kilograms": "Y = sum(w * C) / 1000",
        },
        mistakes={
            "This is the result if you use the old F. The fish are the old stock's, but the new F acts on them.": "Fa = 0.4 * s",
            "This is the result if you halve the old landings. The catch equation is not quite in proportion to F.": "C = Fa / (Z + Fa) * (1 - exp(-Z - Fa)) * N",
            "This is the result if you take F·N as the catch. Over a year, use the catch equation.": "C = Fa * N",
            "Your result matches the number of fish caught. Multiply each age's catch by its weight.": "Y = sum(C)",
            "This is the result if you leave the landings in grams. The question asks for kilograms.": "Y = sum(w * C)",
            "This is the result if you drop 1 − e^(−Z) in the plus group. That gives a whole life's catch, and we want one year's.": "C = Fa / Z * append(1 - exp(-Z[:-1]), 1) * N",
            "This is the result if the old F is still in Z. The new F acts there too.": "Z = 0.4 * s + M",
        },
        unit="kg",
        why="The new F changes the catch immediately, but the stock is still the one that the old F left.",
        reread="section 1 of lesson 10",
        hints=[
            "The numbers at age are given, so you need no running total of Z.",
            "Find each age's F and Z, with the new multiplier: `Z = 0.2 * s + M`.",
            "Use the catch equation at every age, multiply by `w`, add up, and turn grams into kilograms.",
        ],
    ),
    "10.2": Function(
        arguments="N, Z, R",
        cases=[
            (np.array([900.0, 500, 300, 250]), np.array([0.3, 0.5, 0.8, 0.7]), 1200),
            (np.array([40.0, 70, 20]), np.array([0.4, 0.2, 0.9]), 55),
        ],
        formula={
            "the survivors": "alive = N * exp(-Z)",
            "the plus group": "oldest = alive[-2] + alive[-1]",
            "the move down one row": "later = append(append(R, alive[:-2]), oldest)",
        },
        mistakes={
            "This is the result if you have lost the survivors of the plus group. They stay in the last row.": "oldest = alive[-2]",
            "This is the result if you have lost the fish that enter the plus group from the row above.": "oldest = alive[-1]",
            "Your table has gained a row. The last two sets of survivors share the plus group.": "later = append(R, alive)",
            "This is the result if you join R to the rest with +. That adds it to every age. Use np.append.": "later = R + append(alive[:-2], oldest)",
            "This is the result if all of last year's plus group stay. Only its survivors do.": "oldest = alive[-2] + N[-1]",
            "This is the result if you use the plus group's equilibrium formula. The stock is not at equilibrium here: add last year's survivors.": "oldest = alive[-2] / (1 - exp(-Z[-1]))",
            "This is the result if you move the fish before they died. They meet the Z of the age that they had last year.": "later = append(append(R, N[:-2]), N[-2] + N[-1]) * exp(-Z)",
        },
        why="Every age-based forecast is this step, repeated.",
        reread="section 1 of lesson 10",
        hints=[
            "First let the fish die, and then let them grow a year older.",
            "With `alive = N * np.exp(-Z)`, the lesson's step is `later = np.append(R, alive[:-1])`.",
            "That drops `alive[-1]`. Add those fish to the last value of `later`.",
        ],
    ),
    "10.3": Function(
        arguments="SPR, h",
        cases=[(0.35, 0.6), (0.7, 0.45), (0.15, 0.85), (0.1, 0.5)],
        formula=RECRUITS,
        mistakes=ON_THE_CURVE,
        why="Multiply any yield per recruit by this, and you have equilibrium yield.",
        reread="section 2 of lesson 10",
        hints=[
            "You want the point where the replacement line meets the curve.",
            "The top of the fraction is `4 * h * SPR - (1 - h)`. Keep its brackets when you divide.",
            "Divide by `(5 * h - 1) * SPR`, in brackets. If you call that r, end with `np.maximum(r, 0)`.",
        ],
    ),
    "10.4": Number(
        given={"SPR": 0.12},
        formula={"the steepness at which the stock just persists": "h = 1 / (1 + 4 * SPR)"},
        mistakes={
            "This is the result if you put 0.12 in the place of h. It is the SPR, and h is the unknown.": "h = (1 - SPR) / (4 * SPR)",
            "This is the result if you put 12 for the SPR. The formula needs it as a share.": "SPR = 12",
            "That is the lowest steepness that any stock can have. This stock collapses at a higher one, which depends on its SPR.": 0.2,
        },
        sources="the top of the fraction for the equilibrium recruitment, which is 0 where the stock collapses",
        why="To keep such an SPR is to assume that the steepness is higher than that.",
        reread="section 2 of lesson 10",
        hints=[
            "The equilibrium recruitment reaches 0 when the top of its fraction does.",
            "So 4h·SPR = 1 − h. Bring both terms in h to the left.",
            "That gives h·(4·SPR + 1) = 1.",
        ],
    ),
    "10.5": Choice(
        right="abcd"[np.min(shares, axis=1).argmax()],
        mistakes={
            "That does well if h is 0.9. What is left of the stock if h is 0.5?": "a",
            "That is the best of the four if h is 0.9, but the council asks about the worst case.": "b",
            "That is the best of the four if h is 0.5. But how much yield does it lose if h is 0.9?": "d",
        },
        names={"a": 0.2, "b": 0.3, "c": 0.4, "d": 0.6},
        why="A rule that is never far from the best can be worth more than one that is sometimes the best.",
        reread="section 4 of lesson 10",
        hints=[
            "For each target, find three shares of MSY, and keep the smallest.",
            "`F = per_age.F_at_SPR(table, SPR=0.2)` turns a target into an F.",
            "With `h = [0.5, 0.7, 0.9]`, divide `recruitment.steady_yield(table, F=F, h=h)` by `recruitment.reference_points(table, h=h).MSY`.",
        ],
    ),
    "10.6": Curve(
        x="F",
        span=(0, 0.8),
        given={
            "h": 0.6,
            "SPR_at": lru_cache(4096)(lambda F: per_age.spawning_potential_ratio(table, F=F)),
            "YR_at": lru_cache(4096)(lambda F: per_age.yield_per_recruit(table, F=F)),
        },
        formula={"the SPR": "SPR = SPR_at(F)"}
        | RECRUITS
        | {"the equilibrium yield": "Y = r * YR_at(F)"},
        mistakes=ON_THE_CURVE
        | {
            "Your result matches the equilibrium recruitment alone. Multiply it by the yield per recruit.": "Y = r",
            "Your result matches the SPR. It gives the recruitment, which then multiplies the yield per recruit.": "Y = SPR",
            "This is the result if you multiply by the recruitment twice. The equilibrium yield includes it already.": "Y = r * r * YR_at(F)",
            "Your result matches yield per recruit alone. Multiply it by the equilibrium recruitment.": "r = 1",
            "This is the result if you multiply Y/R by SPR. Recruits do not fall in proportion to SPR: use the equilibrium formula.": "r = SPR",
        },
        passed=["h"],
        why="Yield per recruit is nearly flat where this curve falls to zero.",
        reread="section 3 of lesson 10",
        hints=[
            "Start with `F = np.linspace(0, 0.8, 161)`. Equilibrium yield is recruits times Y/R.",
            "`SPR = per_age.spawning_potential_ratio(table, F=F)` gives the SPR at every F.",
            "Multiply `recruitment.relative_recruits(SPR=SPR, h=0.6)` by `per_age.yield_per_recruit(table, F=F)`.",
        ],
    ),
    "10.7": Number(
        right=[points.F_MSY, points.F_crash],
        within=[0.03, 0.02],
        mistakes={
            "Your first value is close to F_max, the peak of yield per recruit. F_MSY is the peak of equilibrium yield.": {
                0: F_max
            },
            "Your first value is close to the height of the peak. That is MSY. Read the F below it.": {
                0: points.MSY
            },
            "Your second value is close to the end of the axis. Read where the curve first reaches 0.": {
                1: 0.8
            },
            **{
                f"You have a value that is close to the one for h = {h}. Your curve should have h = 0.6.": [
                    (other := recruitment.reference_points(table, h=h)).F_MSY,
                    other.F_crash,
                ]
                for h in (0.5, 0.7, 0.8)
            },
        },
        sources="the F axis, under the top of the equilibrium yield; the F axis, where the equilibrium yield falls back to 0",
        fields=["F_MSY", "F_crash"],
        unit="per year",
        why="Today's F is twice F_MSY, although it is still below F_max.",
        reread="section 3 of lesson 10",
        hints=[
            "One is under the top of your curve, and the other where it falls to 0.",
            "A grid makes it easier to read: `ax.grid(True)`.",
            "Or let NumPy read them: `F[Y.argmax()]` and `F[Y > 0][-1]`.",
        ],
    ),
}
