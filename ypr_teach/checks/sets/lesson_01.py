"""Following a cohort."""

import numpy as np

from ypr_teach.checks.kinds import Curve, Function, Number
from ypr_teach.models import cohort
from ypr_teach.stocks import north_sea_haddock as haddock

HADDOCK = {name: getattr(haddock, name) for name in ("Winf", "K", "t0", "M", "tr")}
SURVIVORS = {
    "the survival to first capture": "reach = exp(-M * (tc - tr))",
    "the total mortality": "Z = F + M",
    "the survival after first capture": "live = exp(-Z * (t - tc))",
}
WEIGHT = {"the weight of one fish": "W = Winf * (1 - exp(-K * (t - t0))) ** 3"}
FISHED_EARLY = {
    "This is the result if you let the fleet fish from recruitment. Before tc, only M acts.": "reach = exp(-(F + M) * (tc - tr))"
}
# One slice stands for ten, so that hundreds of mistakes can be tried in a moment.
EVERY_TENTH = {
    "slices": lambda start: np.arange(min(abs(start), 59) + 0.0045, 60, 0.01),
    "sum": lambda values: 10 * np.sum(values),
}
ages = np.linspace(2, 15, 1301)
fished = np.asarray(cohort.biomass(haddock, t=ages, F=0.6, tc=2))
halved = ages[fished < fished[0] / 2][0]

EXERCISES = {
    "1.1": Number(
        given=HADDOCK | {"F": 0.4, "tc": 2.5, "t": 5},
        formula=SURVIVORS | {"the number alive": "alive = 1000 * reach * live"},
        mistakes=FISHED_EARLY
        | {
            "This is the result if you count natural deaths from age 0. The 1000 recruits are counted at age tr.": "tr = 0",
            "This is the result for tc = 2. This fleet has its own tc.": "tc = 2",
            "This is the result if you leave out the natural deaths between recruitment and first capture.": "reach = 1",
            "Your result matches the number that died. The question asks for the number alive.": "alive = 1000 * (1 - reach * live)",
            "This is the result if you take the rates as shares that die each year. They are instantaneous rates, so use np.exp.": "reach = (1 - M) ** (tc - tr); live = (1 - Z) ** (t - tc)",
            "This is the result if you apply Z from age 0. The count starts at age tr, and fishing starts at tc.": "reach = 1; live = exp(-Z * t)",
            "This is the result if the second stage starts at recruitment. It runs from tc to age 5.": "live = exp(-Z * (t - tr))",
            "This is the result if you leave out the fishing. After tc, the rate is F + M.": "F = 0",
            "This is the result if you leave out M after tc. Natural deaths continue, so the rate is F + M.": "Z = F",
            "This is the result if Z is F − M. The two rates add.": "Z = F - M",
            "This is the result if tc − tr has no brackets in the survival to first capture.": "reach = exp(-M * tc - tr)",
        },
        why="Survival has two stages, and every model in the course starts from them.",
        reread="section 2 of lesson 01",
        hints=[
            "Divide the fish's life at the age of first capture.",
            "From age 1 to 2.5 the rate is M. From 2.5 to 5 it is F + M.",
            "Each stage gives `np.exp` of minus its rate times its years. Multiply the two, and then by 1000.",
        ],
    ),
    "1.2": Function(
        arguments="t, Winf, K, t0",
        cases=[(2, 1209, 0.2, -1.066), (0.5, 64, 1, -0.2), (6, 5000, 0.15, 0.3)],
        formula={
            "the length, as a fraction of L∞": "length = 1 - exp(-K * (t - t0))",
            "the step from length to weight": "W = Winf * length ** 3",
        },
        mistakes={
            "This is the result if you cube the exponential alone. The whole bracket is cubed.": "W = Winf * (1 - (1 - length) ** 3)",
            "Your function gives the haddock's weight for every fish. It must use its own Winf, K and t0.": "; ".join(
                f"{name} = {HADDOCK[name]}" for name in ("Winf", "K", "t0")
            ),
        },
        why="The cube is why a young fish gains weight so much faster than it gains length.",
        reread="section 3 of lesson 01",
        hints=[
            "First find the length, as a fraction of L∞.",
            "That fraction is `1 - np.exp(-K * (t - t0))`.",
            "Put the fraction in brackets, raise it to a power with **, and multiply by Winf.",
        ],
    ),
    "1.3": Number(
        right=haddock.t_opt,
        within=0.5,
        mistakes={
            "That is near the age at which one fish gains the most grams a year. The cohort continues to gain after that, while growth is faster than death.": haddock.age_at(
                2 / 3
            ),
            "That is near the end of the axis, where one fish is heaviest, but by then few are left. Use the biomass curve.": 15,
            "That is close to the height of the biomass curve. The question asks for an age.": cohort.biomass(
                haddock, t=haddock.t_opt, F=0, tc=1
            ),
            "That is near the age at recruitment, where the fish are most numerous. Find the top of the biomass curve.": 1,
        },
        sources="the age axis, under the top of the biomass curve",
        unit="years",
        why="No fishery can land more than the cohort weighs at that age.",
        reread="section 4 of lesson 01",
        hints=[
            "Which curve shows numbers times weight?",
            "Find the top of that curve, and read the axis below it.",
            "To check your reading: the fish is then 3/(3 + M/K) of L∞ long.",
        ],
    ),
    "1.4": Function(
        arguments="F, tc",
        cases=[(0.3, 2.5), (0.9, 4), (0.1, 1.5)],
        given=HADDOCK | {"dt": 0.001} | EVERY_TENTH,
        formula={"the ages of the slices": "t = slices(tc)"}
        | SURVIVORS
        | WEIGHT
        | {"the sum of the slices": "Y = sum(F * reach * live * W * dt)"},
        mistakes=FISHED_EARLY
        | {
            "This is the result if you add the heights of the slices. Multiply by their width, dt.": "dt = 1",
            "This is the result if you use E = F/Z for F. E is the share of a whole life's deaths; a slice needs the rate.": "dt = dt / (F + M)",
            "This is the result if the slices start at recruitment. The fleet catches nothing before tc.": "t = slices(tr)",
            "This is the result if the slices stop at age 15. Haddock live longer, so continue to age 60.": "t = slices(tc)[slices(tc) < 15]",
            "This is the yield of 1000 recruits. The question asks for that of one.": "dt = 1000 * dt",
        },
        why="A sum of slices works for any growth and any gear, so it can test every formula.",
        reread="section 6 of lesson 01",
        hints=[
            "Make an array of the ages at which the slices start, with `np.arange`.",
            "Calculate N/R and the weight at all those ages. `haddock.weight(t)` gives the weight.",
            "Each slice is F·N·W·dt, with N in its two stages. Add them with .sum().",
        ],
    ),
    "1.5": Curve(
        x="t",
        span=(2, 15),
        given=HADDOCK | {"F": 0.6, "tc": 2},
        formula=SURVIVORS | WEIGHT | {"the biomass": "B = reach * live * W"},
        mistakes=FISHED_EARLY
        | {
            "This is the result if Z is 0.6, as with F = 0.4, or without M. Here F alone is 0.6, and Z is F + M.": "Z = F",
            "This is the biomass of 1000 recruits. The question asks for that of one.": "B = 1000 * reach * live * W",
            "This is the result if you start with 1000 fish at age 2. Start with one recruit, at age tr.": "B = 1000 * live * W",
        },
        why="Compare it with the unfished curve of 1.3: the difference is growth that fishing prevents.",
        reread="section 4 of lesson 01",
        hints=[
            "Start with an array of ages: `np.linspace(2, 15, 200)`.",
            "Biomass is the share alive, in its two stages, times `haddock.weight(t)`.",
            "Draw it with `ax.plot(t, B)`, and label it as in the example above.",
        ],
    ),
    "1.6": Number(
        right=[halved, np.interp(6, ages, fished)],
        within=[0.3, 3],
        mistakes={
            "Your first value is close to the age at which half of the fish are left. The survivors are heavier, so the biomass halves later.": {
                0: 2 + np.log(2) / 0.8
            },
            "Your first value is close to half of the biomass. Read the age at which the curve is that high.": {
                0: fished[0] / 2
            },
            "Your second value is close to the unfished biomass. Read your fished curve.": {
                1: cohort.biomass(haddock, t=6, F=0, tc=2)
            },
            "Your first value is close to the time since age 2. The question asks for the age.": {
                0: halved - 2
            },
            "Your second value is close to the weight of one fish. Read the biomass from your curve.": {
                1: haddock.weight(6)
            },
            **{
                f"Your first value is close to {age}, an end of the axis. If you used np.interp, its second list must rise.": {
                    0: age
                }
                for age in (2, 15)
            },
        },
        sources="the age axis, where the curve has half of its height at age 2; the curve's height at age 6",
        unit="years; g",
        fields=["age", "biomass"],
        why="At the age when it would have weighed most, the cohort has a tenth of that weight.",
        reread="section 4 of lesson 01",
        hints=[
            "Read the height of your curve at age 2, and halve it.",
            "Guide lines make it easier to read: `ax.axhline(B[0] / 2)` and `ax.axvline(6)`.",
            "Or let NumPy read them: `t[B < B[0] / 2][0]` and `np.interp(6, t, B)`.",
        ],
    ),
}
