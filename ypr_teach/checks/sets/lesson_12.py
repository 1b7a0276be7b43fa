"""Real stocks."""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from ypr_teach.checks.kinds import Choice, Curve, Function, Number
from ypr_teach.models import per_age
from ypr_teach.stocks import north_sea_herring as herring

january = replace(herring, F_before_spawning=0, M_before_spawning=0)
published_Fbar = float(herring.selection[2:7].mean())


def grams(multiplier: float, in_autumn: bool = True) -> float:
    """The herring's SSB per recruit, when its published F at age is multiplied by this."""
    table = herring if in_autumn else january
    return float(per_age.spawning_biomass_per_recruit(table, F=multiplier))


def Fbar_at(SSB: float) -> float:
    """The Fbar at which 20 billion recruits a year give this SSB, in thousand tonnes."""
    return published_Fbar * float(brentq(lambda x: 20 * grams(x) - SSB, 0, 10))


EXERCISES = {
    "12.1": Number(
        given={"F": np.array([0.08, 0.21, 0.43, 0.72, 0.88, 1.1, 1.45]), "multiplier": 0.62},
        formula={
            "today's Fbar": "Fbar = mean(F[1:5])",
            "the target as an Fbar": "target = multiplier * Fbar",
        },
        mistakes={
            "This is the result if you take ages 3 to 6. The table starts at age 1, so age 2 is at position 1.": "Fbar = mean(F[2:6])",
            "This is the result if you take ages 3 to 5. The table starts at age 1, so age 2 is at position 1.": "Fbar = mean(F[2:5])",
            "This is the result if you leave out age 5. A range stops before its second number.": "Fbar = mean(F[1:4])",
            "This is the result if you include age 1. Fbar starts at age 2 here.": "Fbar = mean(F[:5])",
            "This is the result if you take ages 2 to 6, as in the lesson. This stock's Fbar ends at age 5.": "Fbar = mean(F[1:6])",
            "This is the result if you average all the ages. Fbar covers only ages 2 to 5.": "Fbar = mean(F)",
            "Your result matches today's Fbar. The target is a multiple of it.": "target = Fbar",
            "Your result matches the multiplier. It multiplies F at every age, and so it multiplies Fbar.": "target = multiplier",
            "This is the result if you divide the multiplier by Fbar. A multiplier of 1 must give today's Fbar.": "target = multiplier / Fbar",
            "This is the result if you divide Fbar by the multiplier. A multiplier below 1 must lower Fbar.": "target = Fbar / multiplier",
        },
        unit="per year",
        why="Only this value can be compared with an official Fbar, and only if the ages are the same.",
        reread="section 1 of lesson 12",
        hints=[
            "First find today's Fbar, the mean F of ages 2 to 5.",
            "Those ages are `F[(age >= 2) & (age <= 5)]`.",
            "The multiplier scales F at every age, so it scales their mean too.",
        ],
    ),
    "12.2": Number(
        given={
            "N": np.array([900, 500, 200]),
            "F": np.array([0.2, 0.5, 0.7]),
            "M": 0.3,
            "maturity": np.array([0.2, 0.8, 1.0]),
            "weight": np.array([0.15, 0.3, 0.45]),
            "p": 0.75,
        },
        formula={
            "the total mortality": "Z = F + M",
            "the fish alive at spawning": "alive = N * exp(-p * Z)",
            "the spawning biomass": "SSB = sum(alive * maturity * weight)",
        },
        mistakes={
            "This is the result if you count the spawners on 1 January. Some die before they spawn.": "alive = N",
            "This is the result if you apply a whole year of deaths. Only the share p comes before spawning.": "alive = N * exp(-Z)",
            "This is the result if you use the share of the year after spawning. Use the share before it.": "alive = N * exp(-(1 - p) * Z)",
            "This is the result if you multiply the survival by p. It multiplies Z, inside the exponential.": "alive = N * p * exp(-Z)",
            "This is the result if you count the fish that die before spawning. You need the survivors.": "alive = N * (1 - exp(-p * Z))",
            "This is the result if you apply p to F only. It applies to M too.": "alive = N * exp(-p * F - M)",
            "This is the result if you apply p to M only. It applies to F too.": "alive = N * exp(-F - p * M)",
            "This is the result if you take p times a year's deaths. Mortality is a rate, so p multiplies Z.": "alive = N * (1 - p * (1 - exp(-Z)))",
        },
        unit="kg",
        why="A count on 1 January would give 237 kg. Compare an SSB with B_lim only if both refer to the same date.",
        reread="section 1 of lesson 12",
        hints=[
            "First find how many fish of each age are alive at spawning.",
            "The share that survives until then is `np.exp(-p * (F + M))`.",
            "Multiply by the numbers, the maturity and the weight, and add up the ages.",
        ],
    ),
    "12.3": Number(
        given={
            "N": np.array([900, 500, 200]),
            "F": np.array([0.4, 0.6, 0.5]),
            "M": 0.2,
            "landed": np.array([0.1, 0.55, 0.9]),
            "landed_weight": np.array([0.25, 0.32, 0.45]),
            "catch_weight": np.array([0.12, 0.25, 0.42]),
        },
        formula={
            "the total mortality": "Z = F + M",
            "the catch in numbers": "C = F / Z * (1 - exp(-Z)) * N",
            "the landings": "landings = sum(C * landed * landed_weight)",
        },
        mistakes={
            "Your result matches the weight of the whole catch. The discards are not landed.": "landings = sum(C * catch_weight)",
            "This is the result if you have left out the landed share. The discards are not landed.": "landings = sum(C * landed_weight)",
            "This is the result if you use the mean weight of the whole catch. The fish that are landed are heavier.": "landings = sum(C * landed * catch_weight)",
            "This is the result if you take the discards out of F. They die too, so they belong in Z.": "Z = F * landed + M",
            "This is the result if you use the discarded share. The question asks for the landings.": "landings = sum(C * (1 - landed) * landed_weight)",
            "This is the result if you count all deaths as catch. Fishing causes only the share F/Z.": "C = (1 - exp(-Z)) * N",
            "This is the result if you take F × N as the catch. Use the catch equation.": "C = F * N",
        },
        unit="kg",
        why="Discards stay in Z, because they die. They are left out only when the yield is added up.",
        reread="section 1 of lesson 12",
        hints=[
            "Find the whole catch in numbers first, with all of F.",
            "The catch equation is `F / (F + M) * (1 - np.exp(-(F + M))) * N`.",
            "Multiply by the landed share and by the weight of a landed fish, and add up the ages.",
        ],
    ),
    "12.4": Function(
        arguments="SSB, F_MSY, trigger",
        cases=[(400, 0.21, 565), (900, 0.21, 565), (1000, 0.26, 1400), (1400, 0.26, 1400)],
        formula={
            "SSB as a share of the trigger": "ratio = SSB / trigger",
            "the share of F_MSY that is allowed": "share = min(array([1, ratio]))",
            "the advised F": "F = F_MSY * share",
        },
        mistakes={
            "Your F keeps rising above the trigger. It should stop at F_MSY.": "share = ratio",
            "This is the result if you take the larger of the two values. The rule takes the smaller.": "share = max(array([1, ratio]))",
            "Your rule stops all fishing below the trigger. It should lower F in proportion to SSB.": "share = 1.0 * (ratio >= 1)",
            "This is the result if you keep the herring's 0.26. Use the F_MSY that the function is given.": "F = 0.26 * share",
            "This is the result if you keep the herring's 1400. Use the trigger that the function is given.": "ratio = SSB / 1400",
            "Your F never changes. It should fall when SSB is below the trigger.": "share = 1",
            "This is the result if you put F_MSY inside the minimum. Limit the ratio to 1 first, and then multiply.": "F = min(array([1, F_MSY * ratio]))",
            "This is the result if you compare F_MSY with the ratio. Limit the ratio to 1, and then multiply by F_MSY.": "F = min(array([F_MSY, ratio]))",
        },
        why="Below the trigger, both F and the stock are smaller, so the catch falls faster than SSB.",
        reread="section 3 of lesson 12",
        hints=[
            "At or above the trigger, the rule gives F_MSY.",
            "Below it, F_MSY is multiplied by `SSB / trigger`.",
            "`min(1, SSB / trigger)` covers both cases.",
        ],
    ),
    "12.5": Choice(
        right="c",
        mistakes={
            "With less fishing, more fish would survive, and the survey would find more of them.": "a",
            "Many recruits would add small fish. That lowers the mean length, and raises the survey's catch.": "b",
            "A larger mesh would raise the mean length of the catch. But the survey's gear is unchanged, so it would still find the small fish.": "d",
        },
        why="With few recruits, the mean length rises while the stock falls. Lengths alone would have suggested a recovery.",
        reread="section 5 of lesson 12",
        hints=[
            "A mean length rises if large fish are added, or if small fish are missing.",
            "Three of the causes could raise the mean length of the catch.",
            "Which of those also explains what the survey found?",
        ],
    ),
    "12.6": Number(
        given={
            "L": np.arange(14, 47, 4),
            "count": np.array([40, 130, 260, 400, 270, 150, 70, 25, 5]),
            "Linf": 60,
            "MK": 1.0,
        },
        formula={
            "the length Lc": "Lc = L[count >= max(count) / 2][0]",
            "the mean length from Lc upward": "Lmean = sum((L * count)[L >= Lc]) / sum(count[L >= Lc])",
            "Z/K when F = M": "ZK = 2 * MK",
            "the mean length when F = M": "L_FM = Lc + (Linf - Lc) / (ZK + 1)",
            "the list": "lengths = array([Lmean, L_FM])",
        },
        mistakes={
            "This is the result if you use 0.75 Lc + 0.25 L∞. That is true only for M/K = 1.5.": "ZK = 3",
            "This is the result if you use M/K as Z/K. When F = M, Z is twice M.": "ZK = MK",
            "This is the result if you divide by Z/K alone. The mean at F = M needs Z/K + 1.": "L_FM = Lc + (Linf - Lc) / ZK",
            "This is the result if you average all the fish. Leave out the classes below Lc.": "Lmean = sum(L * count) / sum(count)",
            "This is the result if you leave out the class of Lc itself. The mean includes it.": "Lmean = sum((L * count)[L > Lc]) / sum(count[L > Lc])",
            "This is the result if you average the midpoints. Each class counts as often as it has fish.": "Lmean = mean(L[L >= Lc])",
            "This is the result if you take the last class below half of the highest count. Lc is the next one.": "Lc = 18",
            "This is the result if you use the lower limit of the class as Lc. The lesson uses its midpoint.": "Lc = 20",
            "This is the result if you take the highest class as Lc. Lc is the first class with at least half of that count.": "Lc = L[argmax(count)]",
        },
        unit="cm",
        why="The mean is well below the mean at F = M. At equilibrium, that suggests that F is above M, unless the gear misses large fish.",
        reread="section 4 of lesson 12",
        hints=[
            "Find Lc first: `L[count >= count.max() / 2][0]`.",
            "The mean is `np.average(L[L >= Lc], weights=count[L >= Lc])`.",
            "When F = M, Z/K is twice M/K. Put that into `Lc + (Linf - Lc) / (ZK + 1)`.",
        ],
    ),
    "12.7": Curve(
        x="Fbar",
        span=(0, 0.6),
        given={"grams": grams, "F": herring.selection, "R": 20},
        formula={
            "the table's own Fbar": "own = mean(F[2:7])",
            "the multiplier of the table": "multiplier = Fbar / own",
            "the SSB per recruit": "per_recruit = grams(multiplier)",
            "the SSB": "SSB = R * per_recruit",
        },
        mistakes={
            "This is the result if you give Fbar to the table as its multiplier. Its selection is F at age, so divide by the table's own Fbar first.": "multiplier = Fbar",
            "This is the result if you multiply by the table's own Fbar. Divide by it, so that this Fbar gives a multiplier of 1.": "multiplier = Fbar * own",
            "This is the result if you average F over all ages. The table's own Fbar covers ages 2 to 6.": "own = mean(F)",
            "This is the result if you leave age 6 out of the table's own Fbar. A range stops before its second number.": "own = mean(F[2:6])",
            "This is the result if you average F over ages 1 to 5. This table starts at age 0, so age 2 is at position 2.": "own = mean(F[1:6])",
            "Your result matches SSB per recruit. Multiply it by the recruits.": "SSB = per_recruit",
            "Your result matches the SPR. B_lim is a weight, so use SSB per recruit, times the recruits.": "SSB = per_recruit / grams(0)",
            "This is the result if you multiply the recruits by the SPR. Use SSB per recruit, in grams.": "SSB = R * per_recruit / grams(0)",
            "This is the result if you count the spawners on 1 January. These herring spawn in autumn.": "per_recruit = grams(multiplier, False)",
        },
        why="With so few recruits, the trigger of 1400 thousand tonnes is reached only with almost no fishing.",
        reread="section 2 of lesson 12",
        hints=[
            "The table's own Fbar is `herring.selection[2:7].mean()`. Divide each Fbar by it to get a multiplier.",
            "Then `per_age.spawning_biomass_per_recruit(herring, F=multiplier)` gives grams per recruit.",
            "Billions of recruits times grams give thousands of tonnes.",
        ],
    ),
    "12.8": Number(
        right=[20 * grams(0.39 / published_Fbar), Fbar_at(800)],
        within=[20, 0.01],
        mistakes={
            **{
                f"You have a value that is close to the one for {words}. Check your curve in 12.7 first.": [
                    20 * grams(0.39 / own),
                    Fbar_at(800) / published_Fbar * own,
                ]
                for words, own in [
                    ("Fbar taken as the multiplier", 1),
                    ("an Fbar over ages 1 to 5", herring.selection[1:6].mean()),
                ]
            },
            "Your second value is close to the multiplier of the table at B_lim. The question asks for an Fbar.": {
                1: Fbar_at(800) / published_Fbar
            },
            "Your second value is close to ICES's F_lim. That belongs to more recruits. Read your own curve.": {
                1: 0.34
            },
            "Your second value is close to the Fbar at the trigger. B_lim is 800 thousand tonnes.": {
                1: Fbar_at(1400)
            },
            "Your second value is close to the end of the curve. If you used np.interp, its second list must rise.": {
                1: 0.6
            },
            "Your first value is close to the SSB for 40 billion recruits. This question has 20 billion.": {
                0: 40 * grams(0.39 / published_Fbar)
            },
            "Your first value is close to the SSB per recruit, in grams. Multiply it by the recruits.": {
                0: grams(0.39 / published_Fbar)
            },
        },
        sources="the curve's height at an Fbar of 0.39; the Fbar axis, where the curve is 800 high",
        unit="kt; per year",
        fields=["SSB", "Fbar"],
        why="With these recruits, even the official F_MSY would take the stock just below B_lim. The rule lowers F before that happens.",
        reread="section 2 of lesson 12",
        hints=[
            "Read upward from an Fbar of 0.39, and then across from 800 thousand tonnes.",
            "Guide lines help: `ax.axvline(0.39)` and `ax.axhline(800)`.",
            "NumPy needs rising values, so reverse both lists: `np.interp(800, SSB[::-1], Fbar[::-1])`.",
        ],
    ),
}
