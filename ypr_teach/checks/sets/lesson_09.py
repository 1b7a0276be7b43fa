"""Spawners from lengths."""

from functools import partial

import numpy as np

from ypr_teach.checks.kinds import Choice, Curve, Number
from ypr_teach.models import length_fit
from ypr_teach.models.length_sample import LengthSample

SNAPPER = {"Linf": 60, "MK": 1.2}
AGE = {"the step from length to age": "age = lambda L: -log(1 - L / Linf)"}
sample = LengthSample(
    length=np.arange(14, 58, 4), count=[4, 35, 152, 198, 160, 113, 71, 40, 18, 7, 2]
)
fit = length_fit.fit(sample, Linf=60, MK=1.2)
width, meshes = fit.SL95 - fit.SL50, np.linspace(15, 55, 161)
SPR_of = partial(length_fit.spawning_potential_ratio, Linf=60, MK=1.2, Lm50=32, Lm95=36)
SPRs = np.asarray(SPR_of(E=fit.E, SL50=meshes, SL95=meshes + width))
today = np.interp(fit.SL50, meshes, SPRs)

EXERCISES = {
    "9.1": Number(
        given={"Linf": 60, "lower_limit": 40, "upper_limit": 44},
        formula=AGE
        | {"the time between the two limits": "dx = age(upper_limit) - age(lower_limit)"},
        mistakes={
            "Your result matches the age at the midpoint. The question asks for the time between the limits.": "dx = age(42)",
            "Your result matches the class's width over L∞. Growth slows, so turn each limit into an age first.": "dx = 4 / Linf",
            "This is the result if you take the logarithm of L/L∞. The age needs 1 − L/L∞.": "dx = log(upper_limit / lower_limit)",
            "This is the result if you take base-10 logarithms, as a spreadsheet's LOG does. Use the natural logarithm.": "age = lambda L: -log10(1 - L / Linf)",
            "Your result matches the age at the upper limit. Subtract the age at the lower limit.": "dx = age(upper_limit)",
            "Your result matches the age at the lower limit. The question asks for the time between the limits.": "dx = age(lower_limit)",
        },
        why="The larger the fish, the more time it spends in a length class, and the more often it is caught there.",
        reread="section 1 of lesson 09",
        hints=[
            "Find the age at each limit of the class.",
            "In units of 1/K, the age at 40 cm is `-np.log(1 - 40 / 60)`.",
            "Subtract the age at 40 cm from the age at 44 cm.",
        ],
    ),
    "9.2": Number(
        given=SNAPPER,
        formula=AGE
        | {
            "the point of the shorter class": "young = log(160 / (age(32) - age(28)))",
            "the point of the longer class": "old = log(18 / (age(48) - age(44)))",
            "the slope": "ZK = (young - old) / (age(46) - age(30))",
            "the step from Z/K to E": "E = 1 - MK / ZK",
        },
        mistakes={
            "This is the result if you use the counts as they are. Divide each by its Δx first.": "young = log(160); old = log(18)",
            "Your result matches Z/K. One more step gives E.": "E = ZK",
            "This is the result if you take the ages at the lower limits of the classes. Each point lies at the age of its midpoint.": "ZK = (young - old) / (age(44) - age(28))",
            "This is the result if you take the ages at the upper limits of the classes. Each point lies at the age of its midpoint.": "ZK = (young - old) / (age(48) - age(32))",
            "This is the result if you use np.log10 for the two points. They need the natural logarithm, np.log.": "ZK = (young - old) / log(10) / (age(46) - age(30))",
            "This is the result if you divide by the difference in length. The slope is against age.": "ZK = (young - old) / (46 - 30)",
        },
        why="Two points are a poor line, but the fit of 9.6 will be close to it.",
        reread="section 1 of lesson 09",
        hints=[
            "Each point needs an age, at the class's midpoint, and ln(count/Δx).",
            "Z/K is the fall in ln(count/Δx), divided by the rise in age.",
            "Then E = 1 − (M/K)/(Z/K), as in lesson 06.",
        ],
    ),
    "9.3": Number(
        given={"count": np.array([40, 120, 430]), "expected": np.array([25, 100, 400])},
        formula={
            "the difference": "miss = count - expected",
            "the division by the chance variation": "residual = miss / sqrt(expected)",
        },
        mistakes={
            "Your result matches the differences, in fish. Divide each by the square root of the expected count.": "residual = miss",
            "This is the result if you divide by the expected count. Chance variation is proportional to its square root.": "residual = miss / expected",
        },
        why="The class with the smallest difference fits worst: chance seldom gives a residual of 3.",
        reread="section 3 of lesson 09",
        hints=[
            "A residual is the difference, divided by the variation that chance would give.",
            "Chance gives about the square root of the expected count.",
            "Divide `count - expected` by `np.sqrt(expected)`.",
        ],
    ),
    "9.4": Choice(
        right="c",
        mistakes={
            "A gear that misses large fish fits just as well as heavy fishing does. A good fit cannot choose between them.": "a",
            "E is what the fleet does now. Fish that escape are alive, yet the model counts them as dead.": "b",
            "The error can go only one way, so the number still tells you something.": "d",
        },
        why="A low upper bound shows that fishing is light. A high one does not show that it is heavy.",
        reread="section 5 of lesson 09",
        hints=[
            "How does the model explain a lack of large fish?",
            "It counts every missing large fish as dead.",
            "If some are alive, is the true death rate higher or lower than the fitted one?",
        ],
    ),
    "9.5": Number(
        given={
            "L": np.array([25, 35, 50]),
            "mature": np.array([0.1, 0.8, 1]),
            "unfished": np.array([0.15, 0.14, 0.22]),
            "fished": np.array([0.12, 0.05, 0.02]),
        },
        formula={
            "the eggs of one fish": "eggs = mature * L ** 3",
            "the share of the unfished eggs": "SPR = sum(fished * eggs) / sum(unfished * eggs)",
        },
        mistakes={
            "This is the result if you count mature fish, and not their eggs. Eggs are proportional to weight, and so to length cubed.": "eggs = mature",
            "This is the result if you do not cube the length. Eggs are proportional to weight.": "eggs = mature * L",
            "This is the result if you average the three classes' ratios. Add up the eggs first, and then divide.": "SPR = mean(fished / unfished)",
        },
        why="SPR falls much further than the number of fish does, because the largest fish are lost first.",
        reread="section 4 of lesson 09",
        hints=[
            "Find the eggs of a recruit twice: fished, and unfished.",
            "For each class, multiply time, share mature and `L**3`.",
            "Add up the classes with .sum(), and divide fished by unfished.",
        ],
    ),
    "9.6": Curve(
        x="SL50",
        span=(20, 45),
        given={
            "E": fit.E,
            "SL95_minus_SL50": width,
            "Lm50": 32,
            "Lm95": 36,
            **SNAPPER,
            "SPR_of": SPR_of,
        },
        formula={
            "the length at which the gear retains 95%": "SL95 = SL50 + SL95_minus_SL50",
            "the SPR": "SPR = SPR_of(E=E, SL50=SL50, SL95=SL95, Lm50=Lm50, Lm95=Lm95, Linf=Linf, MK=MK)",
        },
        mistakes={
            "This is the result if your gear is a knife edge. Keep the difference between SL95 and SL50 that the fit found.": "SL95_minus_SL50 = 0.01",
            "This is the result if you add the fitted SL95 itself to each SL50. Add only the difference between the two.": f"SL95_minus_SL50 = {fit.SL95}",
            "This is the result if you take F/M as 1, or E as 0.5. Use the E that the fit found.": "E = 0.5",
            "Your result matches today's SPR at every length. SL50 and SL95 must both vary.": f"SL50 = {fit.SL50}",
            "This is the result if you keep the ratio of SL95 to SL50. Keep their difference, in cm.": f"SL95 = SL50 * {fit.SL95 / fit.SL50}",
        },
        passed=["Lm50", "Lm95"],
        why="Each centimetre of SL50 adds more to the SPR than the one before.",
        reread="section 4 of lesson 09",
        hints=[
            "Start with `fit = length_fit.fit(snapper, Linf=60, MK=1.2)`.",
            "Make `SL50 = np.linspace(20, 45, 100)`, and add `fit.SL95 - fit.SL50` for SL95.",
            "Give both arrays to `length_fit.spawning_potential_ratio`, with `fit.E` and the maturity.",
        ],
    ),
    "9.7": Number(
        right=[today, np.interp(0.4, SPRs, meshes)],
        within=[0.02, 1],
        mistakes={
            "Your second value is close to the size at maturity. Read where the curve reaches 0.4.": {
                1: 32
            },
            "Your first value is close to the reading at the size at maturity. Today's mesh is the fitted SL50.": {
                0: np.interp(32, meshes, SPRs)
            },
            "Your first value is close to the fitted E. Read the SPR from your curve.": {0: fit.E},
            "Your first value is close to the start of the curve, at 20 cm. Today's mesh is the fitted SL50.": {
                0: SPR_of(E=fit.E, SL50=20, SL95=20 + width)
            },
            "Your first value is close to the reading at the fitted SL95. Today's mesh is the fitted SL50.": {
                0: np.interp(fit.SL95, meshes, SPRs)
            },
            "Your second value is close to SL95. The question asks for SL50.": {
                1: np.interp(0.4, SPRs, meshes) + width
            },
            "Your second value is close to today's SL50. Read where the curve reaches 0.4.": {
                1: fit.SL50
            },
            "Your second value is close to the end of the axis. Read where the curve reaches 0.4.": {
                1: 45
            },
        },
        sources="the curve's height at the SL50 that the fit found; the SL50 axis, where the curve is 0.4 high",
        unit="; cm",
        fields=["SPR", "SL50"],
        why="Letting each fish reach maturity is not enough when the effort is this high.",
        reread="section 4 of lesson 09",
        hints=[
            "Today's mesh is at `fit.SL50`.",
            "Guide lines make it easier to read: `ax.axvline(fit.SL50)` and `ax.axhline(0.4)`.",
            "Or let NumPy read them: `np.interp(fit.SL50, SL50, SPR)` and `np.interp(0.4, SPR, SL50)`.",
        ],
    ),
}
