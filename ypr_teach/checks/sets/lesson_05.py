"""Age tables."""

from dataclasses import replace

import numpy as np

from ypr_teach.checks.kinds import Choice, Function, Number
from ypr_teach.models import per_age
from ypr_teach.models._inputs import Array
from ypr_teach.models.age_table import AgeTable

table = AgeTable(
    age=[1, 2, 3, 4, 5, 6],
    selection=[0.1, 0.6, 1, 1, 1, 1],
    weight=[150, 480, 900, 1350, 1750, 2100],
    maturity=[0, 0.2, 0.7, 1, 1, 1],
    M=0.3,
)
C, N = per_age.catch_at_age(table, F=0.7), per_age.numbers_at_age(table, F=0.7)
kg = table.weight / 1000
SPR = per_age.spawning_potential_ratio(table, F=0.7)
safe = np.asarray(per_age.spawning_potential_ratio(table, F=[0.1, 0.3, 0.5, 0.7])) >= 0.4


def caught(F: float, M: float) -> float:
    one_year = AgeTable(age=[1], selection=[1], weight=[1], M=M)
    return 5000 * float(per_age.yield_per_recruit(one_year, F=F))


def survivors(Z: Array) -> Array:
    ones = np.ones(len(Z))
    return per_age.numbers_at_age(
        AgeTable(age=ones.cumsum(), selection=ones, weight=ones, M=Z), F=0
    )


EXERCISES = {
    "5.1": Number(
        right=caught(0.8 * 0.6, 0.3),
        mistakes={
            "That is F·N, which holds only for a thin slice. Over a year, use the catch equation.": 0.8
            * 0.6
            * 5000,
            "You left out the selection. This age feels F times its selection.": caught(0.8, 0.3),
            "That is all the fish that die. The fleet gets only the share F/Z of them.": caught(
                0.8 * 0.6 + 0.3, 0
            ),
            "You left out M. Fish that die naturally cannot be caught later in the year.": caught(
                0.8 * 0.6, 0
            ),
        },
        why="The catch equation is the step at the heart of nearly every age-based assessment.",
        reread="section 2 of lesson 05",
        hints=[
            "First find the F and the Z of this age.",
            "How many of the fish die in the year, from all causes?",
            "The deaths are N * (1 - np.exp(-Z)), and the fleet's share of them is F/Z.",
        ],
    ),
    "5.2": Function(
        right=survivors,
        cases=[(np.array([0.3, 0.7, 1.1, 0.9]),), (np.array([0.5, 0.2, 0.4]),)],
        mistakes={
            "Your running total is not shifted. Each age must count only the younger ages' Z.": lambda Z: (
                survivors(Z) * np.exp(-Z)
            ),
            "That is each year's own survival. A fish must get through all the earlier years.": lambda Z: (
                np.exp(-Z)
            ),
            "You shifted, but did not add up. Use the running total of Z.": lambda Z: np.exp(
                -np.append(0, Z[:-1])
            ),
            "You put a 0 first in the survival. The 0 belongs in the total of Z, since e^0 is 1.": lambda Z: (
                np.append(0, survivors(Z)[1:])
            ),
        },
        why="Without the shift, every fish suffers one year's deaths too many.",
        reread="section 3 of lesson 05",
        hints=[
            "What must the first value be, whatever Z is?",
            "np.cumsum(Z) is the running total, but it includes each age's own Z.",
            "Drop its last value with [:-1], put 0 first with np.append, and take np.exp of minus that.",
        ],
    ),
    "5.3": Number(
        right=C @ kg,
        mistakes={
            "That is in grams. The question asks for kilograms.": C @ table.weight,
            "You followed the misprint. Each age's catch takes that same age's weight.": C
            @ np.append(kg[0], kg[:-1]),
            "You mended the later years, but the second still has the first year's weight.": C
            @ np.r_[kg[0], kg[0], kg[2:]],
            "Your running total of Z is not shifted.": C
            * np.exp(-0.7 * table.selection - table.M)
            @ kg,
            "You took F·N as the catch. Use the catch equation.": 0.7 * table.selection * N @ kg,
        },
        why="An index that is out by one gives a believable number, so check one row by hand.",
        reread="section 3 of lesson 05",
        hints=[
            "Which fish make up C₂, and what do they weigh?",
            "Find Z, then N/R, then the catch, each as an array over the ages.",
            "Multiply each age's catch by its own weight, add up, and divide by 1000.",
        ],
    ),
    "5.4": Number(
        right=SPR,
        mistakes={
            "That is a percentage. The question asks for a share, between 0 and 1.": 100 * SPR,
            "You counted immature fish too. Multiply by maturity.": per_age.spawning_potential_ratio(
                replace(table, maturity=np.ones(6)), F=0.7
            ),
            "You counted spawners, and not their weight.": per_age.spawning_potential_ratio(
                replace(table, weight=np.ones(6)), F=0.7
            ),
            "That is the spawning biomass per recruit. Divide it by its unfished value.": per_age.spawning_biomass_per_recruit(
                table, F=0.7
            ),
        },
        why="SPR shows what the yield curve hides: how much spawning the fishery costs.",
        reread="section 7 of lesson 05",
        hints=[
            "You need the same sum twice: with fishing, and without.",
            "The sum is N/R times maturity times weight, over the ages.",
            "Divide the sum at F = 0.7 by the sum at F = 0.",
        ],
    ),
    "5.5": Choice(
        right="abcd"[np.flatnonzero(safe)[-1]],
        mistakes={
            "That keeps the rule, but a higher F keeps it too, and lands more.": "a",
            "That lands more per recruit, but leaves less than 40% of the spawning biomass.": "c",
            "That is today's F, and it breaks the rule.": "d",
        },
        why="Here the rule for spawners, and not the yield curve, sets the limit.",
        reread="section 7 of lesson 05",
        hints=[
            "Work out both yield and SPR for each option.",
            "per_age.spawning_potential_ratio takes a list of values for F.",
            "Strike out the options that break the rule, and take the best of the rest.",
        ],
    ),
}
