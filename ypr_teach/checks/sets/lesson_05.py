"""Age tables."""

from dataclasses import replace

import numpy as np

from ypr_teach.checks.kinds import Choice, Curve, Function, Number
from ypr_teach.models import per_age
from ypr_teach.models.age_table import AgeTable

table = AgeTable(
    age=[1, 2, 3, 4, 5, 6],
    selection=[0.1, 0.6, 1, 1, 1, 1],
    weight=[150, 480, 900, 1350, 1750, 2100],
    maturity=[0, 0.2, 0.7, 1, 1, 1],
    M=0.3,
)
wider = replace(table, selection=np.array([0, 0.1, 0.6, 1, 1, 1]))
TABLE = {"s": table.selection, "w": table.weight, "M": table.M, "maturity": table.maturity}
RATES = {"the fishing mortality at age": "Fa = F * s", "the total mortality": "Z = Fa + M"}
NUMBERS = {"the numbers at age": "N = exp(-append(0, cumsum(Z)[:-1]))"}
CATCH = {"the catch equation": "C = Fa / Z * (1 - exp(-Z)) * N"}
SPR = (
    RATES
    | NUMBERS
    | {
        "the unfished numbers at age": "N0 = exp(-append(0, cumsum(M)[:-1]))",
        "the spawning biomass with fishing": "fished = sum(N * maturity * w)",
        "the spawning biomass without fishing": "unfished = sum(N0 * maturity * w)",
        "the ratio of the two": "SPR = fished / unfished",
    }
)
UNSHIFTED = "This is the result if each age's own Z is in its running total. Each age must count only the younger ages' Z."
CATCH_MISTAKES = {
    "This is the result if you take F·N as the catch. That is true only for a thin slice. Use the catch equation.": "C = Fa * N",
    "This is the result if you leave out the selection. Each age's fishing mortality is F times its selection.": "Fa = F",
    "This is the result if you count all the fish that die. The fleet gets only the share F/Z of them.": "C = (1 - exp(-Z)) * N",
}
SPR_MISTAKES = {
    "This is the result if you count immature fish too. Multiply by maturity.": "maturity = 1",
    "This is the result if you count the spawners, and not their weight.": "w = 1",
    UNSHIFTED: "N = exp(-cumsum(Z)); N0 = exp(-cumsum(M))",
}
SPR_at = per_age.spawning_potential_ratio
meets = np.asarray(SPR_at(table, F=[0.1, 0.3, 0.5, 0.7])) >= 0.4

EXERCISES = {
    "5.1": Number(
        given={"F": 0.8, "s": 0.6, "M": 0.3, "N": 5000},
        formula=RATES | CATCH,
        mistakes=CATCH_MISTAKES
        | {
            "This is the result if you take s[2] for age 2. Python counts from 0, so that is age 3.": "s = 1",
            "You have six equal values, as when M is the table's array. Use the M of age 2 alone.": "M = array([M] * 6)",
            "This is the result if you count all the fish that die, and with a selection of 1. The fleet gets only the share F/Z, and age 2 has its own selection.": "s = 1; C = (1 - exp(-Z)) * N",
        },
        why="The catch equation is the central step of nearly every age-based assessment.",
        reread="section 2 of lesson 05",
        hints=[
            "First find the F and the Z of this age.",
            "How many of the fish die in the year, from all causes?",
            "The deaths are `N * (1 - np.exp(-Z))`, and the fleet's share of them is F/Z.",
        ],
    ),
    "5.2": Function(
        arguments="Z",
        cases=[(np.array([0.3, 0.7, 1.1, 0.9]),), (np.array([0.5, 0.2, 0.4]),)],
        formula={
            "the running total of Z": "total = cumsum(Z)",
            "the shifted total": "younger = append(0, total[:-1])",
            "the step from a total of Z to a share": "N = exp(-younger)",
        },
        mistakes={
            UNSHIFTED: "younger = total",
            "Your result matches each year's own survival. A fish must survive all the earlier years.": "younger = Z",
            "This is the result if each step uses the new age's Z. A fish gets there by surviving the age before.": "younger = total - Z[0]",
            "This is the result if you put a 0 first in the survival. The 0 belongs in the total of Z, since e^0 is 1.": "N = append(0, exp(-total[:-1]))",
            "This is the result if you multiply each age's own Z by the age. Z differs from age to age, so add them up.": "younger = Z * array(range(len(Z)))",
            "This is the result if you use np.sum for np.cumsum. Each age needs its own total.": "younger = append(0, total[-2])",
            "Your result matches each year's own survival, with no running total. A fish must survive all the earlier years.": "total = Z",
            "This is the result if the function stops after one year, as it does when return is inside the loop.": "younger = append(0, Z[0])",
            "You have one value too many. Drop the last total, with [:-1].": "younger = append(0, total)",
        },
        why="Without the shift, every fish suffers one year's deaths too many.",
        reread="section 3 of lesson 05",
        hints=[
            "What must the first value be, whatever Z is?",
            "`np.cumsum(Z)` is the running total, but it includes each age's own Z.",
            "Drop its last value with [:-1], put 0 first with `np.append`, and take `np.exp` of minus that.",
        ],
    ),
    "5.3": Number(
        given=TABLE | {"F": 0.7},
        formula=RATES
        | NUMBERS
        | CATCH
        | {
            "the sum over the ages": "grams = sum(w * C)",
            "the step to kilograms": "kg = grams / 1000",
        },
        mistakes=CATCH_MISTAKES
        | {
            "Your result matches the yield in grams. The question asks for kilograms.": "kg = grams",
            "This is the result if you follow the misprint. Each age's catch takes that same age's weight.": "w = append(w[0], w[:-1])",
            "This is the result if the second year still has the first year's weight.": "w = append(w[[0, 0]], w[2:])",
            "This is the result if you give every age the first year's weight. Each takes its own.": "w = w[0]",
            UNSHIFTED: "N = exp(-cumsum(Z))",
        },
        unit="kg",
        why="An index that is wrong by one gives a believable number, so check one row by hand.",
        reread="section 3 of lesson 05",
        hints=[
            "Which fish make up C₂, and what do they weigh?",
            "Find Z, then N/R, then the catch, each as an array over the ages.",
            "Multiply each age's catch by its own weight, add up, and divide by 1000.",
        ],
    ),
    "5.4": Number(
        given=TABLE | {"F": 0.7},
        formula=SPR,
        mistakes=SPR_MISTAKES,
        why="SPR shows what the yield curve hides: how much spawning potential the fishery removes.",
        reread="section 7 of lesson 05",
        hints=[
            "You need the same sum twice: with fishing, and without.",
            "The sum is N/R times maturity times weight, over the ages.",
            "Divide the sum at F = 0.7 by the sum at F = 0.",
        ],
    ),
    "5.5": Choice(
        right="abcd"[np.flatnonzero(meets)[-1]],
        names={"a": 0.1, "b": 0.3, "c": 0.5, "d": 0.7},
        mistakes={
            "That meets the rule, but a higher F meets it too, and gives more yield.": "a",
            "That gives more yield per recruit, but an SPR below 40%.": "c",
            "That is today's F, and it breaks the rule.": "d",
        },
        why="Here the rule for SPR, and not the yield curve, sets the limit.",
        reread="section 7 of lesson 05",
        hints=[
            "Calculate both yield and SPR for each option.",
            "`per_age.spawning_potential_ratio` takes a list of values for F.",
            "Remove the options that break the rule, and take the best of the rest.",
        ],
    ),
    "5.6": Curve(
        x="F",
        span=(0, 1.5),
        given=TABLE | {"s": wider.selection},
        formula=SPR,
        mistakes={
            "Your result matches the curve for the old mesh. Use the table named wider.": "s = array([0.1, 0.6, 1, 1, 1, 1])",
            "Your result matches the spawning biomass per recruit. Divide it by its unfished value.": "SPR = fished",
            "Your result matches the yield per recruit. The question asks for the SPR.": "SPR = sum(w * Fa / Z * (1 - exp(-Z)) * N)",
            "This is the result if you divide by the spawning biomass at today's F. Divide by that at F = 0.": "N0 = exp(-append(0, cumsum(0.7 * s + M)[:-1]))",
        },
        passed=["M"],
        why="With this curve, any rule for SPR can be turned into a limit on F.",
        reread="section 7 of lesson 05",
        hints=[
            "The table named wider has the new selection.",
            "Make the multipliers with `np.linspace(0, 1.5, 151)`.",
            "`per_age.spawning_potential_ratio(wider, F=F)` takes the whole array.",
        ],
    ),
    "5.7": Number(
        right=[SPR_at(wider, F=0.7), per_age.F_at_SPR(wider, SPR=0.4)],
        within=[0.02, 0.06],
        mistakes={
            "Your second value is close to the SPR at F = 0.4. The 0.4 is a height: read the F below it.": {
                1: SPR_at(wider, F=0.4)
            },
            "You have a value that is close to the one for the old mesh. Read the larger mesh's curve.": [
                SPR_at(table, F=0.7),
                per_age.F_at_SPR(table, SPR=0.4),
            ],
            "Your second value is close to the end of the axis. Read the F at which the curve is 0.4 high. Note that np.interp needs a rising curve.": {
                1: 1.5
            },
        },
        sources="the larger mesh's curve: its height at F = 0.7; the F axis, where the larger mesh's curve is 0.4 high",
        unit="; per year",
        fields=["SPR", "F"],
        why="A manager can control effort or mesh size, and by this table either one can meet the law.",
        reread="section 7 of lesson 05",
        hints=[
            "The first reading is a height. The second is on the bottom axis.",
            "Guide lines make it easier to read: `ax.axvline(0.7)` and `ax.axhline(0.4)`.",
            "`np.interp(0.7, F, SPR)` is the first, and `F[SPR >= 0.4].max()` the second.",
        ],
    ),
}
