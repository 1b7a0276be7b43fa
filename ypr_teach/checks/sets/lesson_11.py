"""Growth and maturity."""

from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from ypr_teach.checks.kinds import Choice, Curve, Number
from ypr_teach.models import length_fit
from ypr_teach.models.length_sample import LengthSample

sample = LengthSample(
    length=np.arange(13.5, 54, 3), count=[1, 1, 12, 33, 139, 199, 208, 174, 79, 50, 33, 12, 4, 1]
)


def SPR_of(Linf: float, fit: length_fit.LengthFit) -> float:
    """The emperor's SPR at ``Linf``, for the fishery that ``fit`` found."""
    SPR = length_fit.spawning_potential_ratio(
        E=fit.E, SL50=fit.SL50, SL95=fit.SL95, Linf=Linf, MK=1.5, Lm50=27, Lm95=32
    )
    return float(SPR)


@lru_cache(maxsize=1024)
def fit_at(Linf: float) -> length_fit.LengthFit:
    """The fishery that the emperor's lengths give, if this L∞ is assumed."""
    return length_fit.fit(sample, Linf=Linf, MK=1.5)


EXERCISES = {
    "11.1": Number(
        given={
            "age": np.array([1, 3, 8]),
            "length": np.array([17.8, 32.3, 46.4]),
            "Linf": 50,
            "K": 0.3,
            "t0": -0.2,
        },
        formula={
            "the curve's lengths": "curve = Linf * (1 - exp(-K * (age - t0)))",
            "the residuals": "residual = length - curve",
            "the sum of squares": "squares = sum(residual ** 2)",
        },
        mistakes={
            "This is the result if you add the residuals first, and then square. Square each one first.": "squares = sum(residual) ** 2",
            "Your result matches the sum of the residuals. Square each one before you add.": "squares = sum(residual)",
            "Your result matches the mean of the squares. The question asks for their sum.": "squares = mean(residual ** 2)",
            "This is the result if you divide by the curve, as for counts in lesson 09. Here a residual is a plain difference in cm.": "squares = sum(residual ** 2 / curve)",
            "This is the result if you subtract the squares. Subtract first, and then square.": "squares = sum(length**2 - curve**2)",
        },
        unit="cm",
        why="A fit tries other values of L∞, K and t₀ until this sum stops falling.",
        reread="section 1 of lesson 11",
        hints=[
            "Find the curve's length at each of the three ages.",
            "The curve is `Linf * (1 - np.exp(-K * (age - t0)))`.",
            "Subtract it from the lengths, square each difference, and add the squares.",
        ],
    ),
    "11.2": Number(
        right=[52.2659, 1.61652],
        mistakes={
            "Your second value is close to the value in the covariance, which is the squared SE. Take its square root.": {
                1: 2.61313
            },
            "Your second value is close to K. The question asks for the standard error of L∞.": {
                1: 0.26048
            },
            "Your second value is close to the SE of K. L∞ comes first on the diagonal.": {
                1: 0.026273
            },
            "Your second value is close to two SE. The question asks for one.": {1: 3.23304},
            "Your second value is close to half of a 95% interval. The question asks for one SE.": {
                1: 3.16838
            },
            "This is the result if you divide the SE by the root of the number of ages. The covariance includes that already.": {
                1: 0.571526
            },
            "This is the result if you fix t₀ at 0. Let the fit find all three parameters.": [
                48.0486,
                1.44020,
            ],
            "Your values are close to K and its SE. L∞ comes first, and Python counts from 0.": [
                0.26048,
                0.026273,
            ],
            "Your first value is close to the greatest length in the table. L∞ comes from the fit.": {
                0: 46.4
            },
        },
        sources="the first parameter that curve_fit finds; the square root of the first value on the covariance's diagonal",
        fields=["Linf", "SE"],
        unit="cm",
        why="The SE is 3% of L∞. It covers chance, but no bias from missing old fish.",
        reread="section 1 of lesson 11",
        hints=[
            "Give `curve_fit` the function, the ages, the lengths and a first guess.",
            "Use `best, covariance = curve_fit(growth, age, length, p0=[50, 0.3, 0])`.",
            "L∞ is `best[0]`. The three standard errors are `np.sqrt(np.diag(covariance))`.",
        ],
    ),
    "11.3": Number(
        right=[26.8081, 31.8480],
        mistakes={
            "This is the result if you use least squares on the shares. That trusts a class of 4 fish as much as a class of 38. Minimise the NLL.": [
                26.8658,
                32.6667,
            ],
            "This is the result if you put shares into the NLL. It needs the numbers of mature and immature fish.": [
                26.9976,
                33.4128,
            ],
            "This is the result if you multiply ln(1 − P) by all the fish examined. It belongs to the immature fish only.": [
                30.8463,
                44.7271,
            ],
            "Your values are 1 cm too high, as when the midpoints are taken for lower limits.": [
                27.8081,
                32.8480,
            ],
        },
        sources="the first value at the NLL's minimum; the second value at the NLL's minimum",
        unit="cm",
        fields=["Lm50", "Lm95"],
        why="Each fish counts once, so the large classes decide the ogive.",
        reread="section 2 of lesson 11",
        hints=[
            "Write a function that gives the NLL of a guess, as in the lesson.",
            "The immature fish are `examined - mature`. Remember the minus sign before the sum.",
            'Then `minimize(NLL, [25, 30], method="Nelder-Mead").x` holds both lengths.',
        ],
    ),
    "11.4": Number(
        given={"M": np.array([0.5, 0.6, 1.1]), "K": 0.6, "K_se": 0.12},
        formula={
            "the spread of ln M": "spread = sqrt(sum((log(M) - mean(log(M))) ** 2) / 2)",
            "the relative error of K": "relative = K_se / K",
            "the sum of the three errors": "MK_sd = sqrt(0.31 ** 2 + spread ** 2 + relative ** 2)",
        },
        mistakes={
            "Your result matches the spread alone. The formulas can all be wrong together, and K is uncertain too.": "MK_sd = spread",
            "This is the result if you add the three errors as they are. Add their squares, and take the square root.": "MK_sd = 0.31 + spread + relative",
            "This is the result if you leave out ddof=1. Without it, np.std is too small for a few values.": "spread = sqrt(mean((log(M) - mean(log(M))) ** 2))",
            "This is the result if you take the spread of M itself. Take the logarithms first.": "spread = sqrt(sum((M - mean(M)) ** 2) / 2)",
            "This is the result if you use the SE of K as it is. Divide it by K first.": "relative = K_se",
            "This is the result if you have left out the error of K.": "relative = 0",
            "This is the result if you have left out Hamel and Cope's 0.31. The formulas can all be wrong together.": "MK_sd = sqrt(spread ** 2 + relative ** 2)",
            "Your result matches the sum of the squares. Take its square root.": "MK_sd = 0.31 ** 2 + spread ** 2 + relative ** 2",
        },
        why="These formulas disagree, so lesson 09's usual 0.3 would claim too much precision.",
        reread="section 3 of lesson 11",
        hints=[
            "There are three errors: Hamel and Cope's 0.31, the spread, and the error of K.",
            "The spread is `np.std(np.log(M), ddof=1)`, and the error of K is `K_se / K`.",
            "Square the three, add them, and take the square root.",
        ],
    ),
    "11.5": Choice(
        right="b",
        mistakes={
            "With too high an L∞, the fish seem to die long before full size. That lowers the estimate, so the truth would be higher.": "a",
            "With too low an M/K, natural deaths are counted as fishing. That lowers the estimate, so the truth would be higher.": "c",
            "Resting adults recorded as immature raise Lm50. More fish then seem to be caught before they spawn, which lowers the estimate.": "d",
        },
        why="The fit concludes that the small fish escape the gear, when in truth they die.",
        reread="section 5 of lesson 11",
        hints=[
            "You need the error that makes the estimate too high.",
            "For each error, ask whether fishing seems to remove more spawning, or less.",
            "Which one hides deaths that the fleet causes?",
        ],
    ),
    "11.6": Number(
        given={"between": 3, "within": 8, "hauls": 4, "fish": 20},
        formula={
            "the number of fish measured": "measured = hauls * fish",
            "the two squared errors": "squared = between ** 2 / hauls + within ** 2 / measured",
            "the standard error": "SE = sqrt(squared)",
        },
        mistakes={
            "This is the result if you treat all the fish as independent. The error between hauls is divided by the hauls only.": "squared = (between ** 2 + within ** 2) / measured",
            "This is the result if you divide by the fish of one haul. The second term needs all the fish measured.": "measured = fish",
            "This is the result if you add the two standard errors. Add their squares, and take the square root.": "SE = between / sqrt(hauls) + within / sqrt(measured)",
            "Your result matches the squared error. Take its square root.": "SE = squared",
        },
        unit="cm",
        why="Even with every fish of these four hauls measured, the SE could not fall below 1.5 cm.",
        reread="section 6 of lesson 11",
        hints=[
            "One error comes from the choice of hauls, and one from the choice of fish.",
            "Their squares are `between**2 / hauls` and `within**2 / (hauls * fish)`.",
            "Add the squares, and take the square root.",
        ],
    ),
    "11.7": Curve(
        x="Linf",
        span=(46, 58),
        given={"fit_at": fit_at, "SPR_of": SPR_of},
        formula={"the fit": "fit = fit_at(Linf)", "the SPR": "SPR = SPR_of(Linf, fit)"},
        mistakes={
            "This is the result if you fit only once, at 52 cm. Each L∞ gives another E, so fit again inside the loop.": "fit = fit_at(52)",
            "This is the result if you keep L∞ at 52 cm for the SPR. Give it the same L∞ as the fit.": "SPR = SPR_of(52, fit)",
            "Your result matches the fitted E. One more step gives the SPR.": "SPR = fit.E",
        },
        why="The same fish give very different SPRs, and the lowest L∞ makes the stock look healthiest.",
        reread="section 4 of lesson 11",
        hints=[
            "Loop over `Linfs = np.linspace(46, 58, 25)`, and collect one SPR for each in a list.",
            "Inside the loop, start with `fit = length_fit.fit(emperor, Linf=Linf, MK=1.5)`.",
            "Give `length_fit.spawning_potential_ratio` the same L∞, with `fit.E`, `fit.SL50` and `fit.SL95`.",
        ],
    ),
    "11.8": Number(
        right=[
            SPR_of(52, fit_at(52)),
            brentq(lambda x: SPR_of(x, fit_at(x)) - 0.4, 46, 58, xtol=0.01),
        ],
        within=[0.02, 0.5],
        mistakes={
            "Your first value is close to the fitted E. Read the SPR from your curve.": {
                0: fit_at(52).E
            },
            "Your second value is close to the end of the curve. Read where it crosses 0.4. If you used np.interp, its second list must rise.": {
                1: 58
            },
            "Your second value is close to the start of the curve. Read where it crosses 0.4. If you used np.interp, its second list must rise.": {
                1: 46
            },
        },
        sources="the curve's height at 52 cm; the L∞ axis, where the curve is 0.4 high",
        unit="; cm",
        fields=["SPR", "Linf"],
        why="That is more than two SE below the estimate of 11.2, but a bias could be as large.",
        reread="section 5 of lesson 11",
        hints=[
            "Read upward from 52 cm, and then across from an SPR of 0.4.",
            "Guide lines help: `ax.axvline(52)` and `ax.axhline(0.4)`.",
            "NumPy needs rising values, so reverse both lists: `np.interp(0.4, SPRs[::-1], Linfs[::-1])`.",
        ],
    ),
}
