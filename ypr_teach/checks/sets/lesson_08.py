"""Your own stock."""

from dataclasses import astuple
from functools import lru_cache

import numpy as np

from ypr_teach.checks.kinds import Choice, Curve, Function, Number
from ypr_teach.checks.sets.lesson_03 import OTHER_CURVES, YIELD
from ypr_teach.checks.sets.lesson_06 import E_FROM_MEAN, E_MISTAKES
from ypr_teach.models import relative
from ypr_teach.models.length_sample import LengthSample

sample = LengthSample(
    length=np.arange(15, 46, 2),
    count=[4, 21, 78, 170, 205, 178, 121, 85, 52, 35, 20, 12, 6, 3, 1, 1],
)
nan = np.nan
# The totals of notebooks/data/exercise_08_simulated.csv, in classes of 1 cm from 8 cm.
lower = np.arange(8, 33)
bream = np.array(
    [0, 0, 1, 5, 63, 188, 207, 221, 192, 131, 111, 99, 79, 56, 45, 27, 26, 11, 18, 6, 6, 3, 3, 1, 1]
)
goatfish = np.append([6, 38, 113, 110, 68, 69, 41, 29, 12, 7, 4, 2, 1], np.zeros(12))


@lru_cache(maxsize=4096)
def points_at(c: float, MK: float) -> tuple[float, ...]:
    """The bream's E_max, E_01 and E_50."""
    return astuple(relative.reference_points(c=c, MK=MK))


def E_above(L_prime: float, lower: np.ndarray = lower, edge: float = 0, Linf: float = 36) -> float:
    """The bream's E from the classes above ``L_prime``. The formula takes ``edge`` cm more for L'."""
    mean = np.average(lower + 0.5, weights=bream * (lower >= L_prime))
    return float(1 - 1.5 * (mean - L_prime - edge) / (Linf - mean))


def summary(count: np.ndarray = bream, L: np.ndarray = lower + 0.5) -> list[float]:
    """The number of fish, and the length ``L`` of the fullest class."""
    return [count.sum(), L[count.argmax()]]


LEVEL = range(14, 23)  # the values of L' for which E has stopped rising

EXERCISES = {
    "8.1": Number(
        right=sample.above(24).lower[1],
        within=2,
        mistakes={
            "That is near the smallest fish. The gear retains very few of that size.": 14.1,
            "That is about L50, where the gear retains half. L' is where it retains them all.": 20,
            "That is at or near the highest bar, where the gear may still miss some fish. Go to its right.": 23,
            "That discards most of the sample. Go back towards the peak.": 32.5,
            "That is far to the right, where few fish are left. A fish is fully caught long before it is so large.": 37,
            "That is among the largest fish. L' is the smallest length that is fully caught.": 43,
            "That is at the largest fish. L' is the smallest length that is fully caught.": 45.5,
            "That is close to L∞. L' is the smallest length that is fully caught.": 52,
            "That is the count of the highest bar. The question asks for a length.": sample.count.max(),
        },
        sources="the length axis, just past the highest bar",
        unit="cm",
        why="Only the falling side of the sample records deaths. The rising side records the mesh.",
        reread="section 2 of lesson 08",
        hints=[
            "Why do the bars rise on the left, although small fish are the commonest in the sea?",
            "L' is the smallest length that the gear catches fully.",
            "Take the edge of a class, where the bars have begun to fall steadily.",
        ],
    ),
    "8.2": Number(
        given={
            "Linf": 52,
            "MK": 1.5,
            "L_prime": 24,
            "length": sample.length,
            "count": sample.count,
        },
        formula={
            "the classes that you keep": "keep = length >= 25",
            "the mean length": "mean_length = sum(length[keep] * count[keep]) / sum(count[keep])",
        }
        | E_FROM_MEAN,
        mistakes=E_MISTAKES
        | {
            "This is the result if you average all the fish. Use only those above L'.": "keep = length > 0",
            "This is the result if you average the classes, and not the fish. Weight each midpoint by its count.": "mean_length = mean(length[keep])",
            "This is the result if you use the first class's midpoint for L'. L' is its lower edge.": "L_prime = 25",
        },
        why="The mean lies only a few cm above L', so half a class matters.",
        reread="section 2 of lesson 08",
        hints=[
            "Keep only the classes above L'.",
            "Their mean is the sum of length times count, over the sum of the counts.",
            "Z/K = (Linf - mean) / (mean - L'), and E = 1 - (M/K) / (Z/K).",
        ],
    ),
    "8.3": Function(
        arguments="E, E_01",
        cases=[
            (np.array([0.7, 0.4, 0.6, nan, 0.56]), np.array([0.5, 0.6, nan, 0.7, 0.58])),
            (np.array([0.8, 0.75, 0.3, 0.52]), np.array([0.5, 0.55, nan, 0.5])),
            (
                np.array([0.6, nan, 0.5, 0.9, 0.3, 0.45, 0.7]),
                np.array([0.4, 0.5, 0.6, 0.8, 0.4, 0.5, 0.75]),
            ),
        ],
        given={"np": np},
        formula={
            "the comparison": "above = E > E_01",
            "the step from True and False to a share": "share = mean(above)",
        },
        mistakes={
            "This is the result if you drop the draws that have a nan. They still count, as not exceeding.": "share = sum(above) / sum(np.isfinite(E + E_01))",
            "This is the result if you drop the draws with no E_0.1. They still count, as not exceeding.": "share = sum(above) / sum(np.isfinite(E_01))",
            "This is the result if you count the draws with a nan as exceeding. Any comparison with nan is False.": "share = 1 - mean(E <= E_01)",
            "This is the result if you compare with the mean of E_01. Compare each draw with its own.": "above = E > np.nanmean(E_01)",
            "Your result matches a count. Divide by the number of draws.": "share = sum(above)",
            "This is the result if you divide by the lesson's 1000. Count the draws that you are given.": "share = sum(above) / 1000",
            "This is the result if you put 0 for each nan. A draw with no E_0.1 then counts as exceeding.": "above = np.nan_to_num(E) > np.nan_to_num(E_01)",
        },
        why="Draws with a nan are mostly those with a high M/K, so dropping them would overstate the risk.",
        reread="section 4 of lesson 08",
        hints=[
            "Compare the two arrays, draw by draw.",
            "`E > E_01` gives True or False for each, and False wherever there is a nan.",
            "The mean of an array of True and False is the share that is True.",
        ],
    ),
    "8.4": Number(
        given={"E": 0.72, "target": 0.55},
        formula={
            "today's F/M": "now = E / (1 - E)",
            "the target's F/M": "then = target / (1 - target)",
            "the share of the effort that stays": "stays = then / now",
            "the cut": "cut = 1 - stays",
        },
        mistakes={
            "Your result matches the cut in E. Effort is proportional to F, and not to E.": "stays = target / E",
            "Your result matches the ratio of the two values of E. Turn each into F/M first.": "cut = target / E",
            "Your result matches the difference between the two values of E. Turn each into F/M first.": "cut = E - target",
            "This is the result if you divide the change by the new effort. A cut is a share of today's.": "cut = (now - then) / then",
            "Your result matches the share of the effort that stays. The question asks for the cut.": "cut = stays",
        },
        why="A modest step in E is a large step in effort, and effort is what the manager controls.",
        reread="section 2 of lesson 03",
        hints=[
            "Effort is proportional to F.",
            "F/M = E / (1 - E), and M is the same before and after.",
            "Divide the new F/M by the old, and take that from 1.",
        ],
    ),
    "8.5": Choice(
        right="c",
        mistakes={
            "The curve is per recruit. It cannot tell you that recruitment will continue.": "a",
            "E_max is not a precautionary target, and this fleet takes its fish before they spawn.": "b",
            "A smaller mesh would take even more fish before they spawn.": "d",
        },
        why="Recruitment overfishing cannot be seen in the yield curve.",
        reread="section 7 of lesson 08",
        hints=[
            "Compare the length at first capture with the length at maturity.",
            "What does the R in Y/R assume?",
            "Which of the facts could the yield curve never have shown you?",
        ],
    ),
    "8.6": Number(
        right=summary(),
        mistakes={
            "This is the result if you take the lower limits for midpoints. Read the technician's note again.": summary(
                L=lower
            ),
            "This is the result if you take the lower limits for upper limits. Read the technician's note again.": summary(
                L=lower - 0.5
            ),
            "This is the result if the lengths are still in mm.": summary(L=10 * lower + 5),
            "This is the result if the lengths are still in mm, and are lower limits too.": summary(
                L=10 * lower
            ),
            "This is the result if the goatfish are among your bream.": summary(bream + goatfish),
            "This is the result if the goatfish are among your bream, and you take the lower limits for midpoints.": summary(
                bream + goatfish, lower
            ),
            "This is the result if you add the column of totals to the months.": summary(2 * bream),
            "This is the result if you count the classes, and not the fish.": {
                0: np.count_nonzero(bream)
            },
        },
        sources="the bream's counts in all four months, each fish once; the midpoint, in cm, of the class with most bream",
        unit="; cm",
        why="Nothing in the file says that the lengths are lower limits. Always ask whoever measured the fish.",
        reread="section 2 of lesson 08",
        hints=[
            "Start with the path alone, and read what the reader says. Then read the technician's note again.",
            "Tell the reader the species with where=, the unit with units=, and what the lengths stand for with labels=.",
            "The sample has `bream.count.sum()` fish, and `bream.length[bream.count.argmax()]` is the midpoint of its fullest class.",
        ],
    ),
    "8.7": Number(
        given={"Linf": 36, "MK": 1.5, "L_prime": 17, "lower": lower, "count": bream},
        within=0.02,
        formula={
            "the mean length": "mean_length = sum((lower + 0.5) * count * (lower >= L_prime)) / sum(count * (lower >= L_prime))"
        }
        | E_FROM_MEAN,
        mistakes=E_MISTAKES
        | {
            "This is the result if your L' is the smallest length in the sample. The gear misses most fish there.": "L_prime = 10",
            "This is the result if your L' is on the rising side of the sample. The missing small fish make E look low.": "L_prime = 12",
            **{
                f"This is the result for L' = {L} cm with the first sample's L∞. The bream has its own L∞.": E_above(
                    L, Linf=52
                )
                for L in LEVEL[:5]
            },
            "This is the result if you average all the fish. Use only those above L'.": "L_prime = 15; mean_length = sum((lower + 0.5) * count) / sum(count)",
            "This is the result if you use Lc, 13 cm, for L'. The gear retains only half of the fish there. Take L' from where E has stopped rising.": "L_prime = 13",
            **{
                f"This is the result if you use the midpoint, {L + 0.5} cm, for L'. L' is the lower limit of the first class.": E_above(
                    L, edge=0.5
                )
                for L in range(13, 19)
            },
            **{
                f"This is the result if you take the lower limits for midpoints, with an L' near {L} cm. Read the technician's note again.": E_above(
                    L - 0.5, lower - 0.5
                )
                for L in range(13, 23)
            },
            **{
                f"This is the result if you take the lower limits for midpoints, and keep the classes above {L} cm. Read the technician's note again.": E_above(
                    L, lower - 0.5
                )
                for L in (14, 15)
            },
            **{
                f"This is the result if you take the mean above {L} cm, but put Lc in the formula. Use the same L' in both.": E_above(
                    L, edge=13 - L
                )
                for L in LEVEL[1:6]
            },
            **{
                f"This is the result for L' = {L} cm with the lesson's L∞ of 40 cm. The bream has its own L∞.": E_above(
                    L, Linf=40
                )
                for L in LEVEL[1:4]
            },
        },
        sources="the bream's L∞ and M/K, an L' past the peak, and the mean of only the fish above that L'",
        also=[E_above(L) for L in LEVEL],
        why="The file was simulated with E = 0.65. Any L' where E has stopped rising gives about that. Lc is too small for L'.",
        reread="section 2 of lesson 08",
        hints=[
            "Draw the sample with `plots.length_sample`. Which classes does the gear retain fully?",
            "Try several values of L', and take one from where E has stopped rising.",
            "`bream.above(17).mean` is the mean length above 17 cm. Then continue as in 8.2.",
        ],
    ),
    "8.8": Curve(
        x="E",
        span=(0, 1),
        given={"c": 13 / 36, "MK": 1.5},
        formula=YIELD,
        mistakes=OTHER_CURVES
        | {
            f"This is the result if you use an L' of {L} cm for c. The curve needs the length at first capture.": f"c = {L} / 36"
            for L in (15, 16, 17)
        },
        passed=["c", "MK"],
        why="L' served to find today's E. The curve starts from the length at first capture.",
        reread="section 3 of lesson 08",
        hints=[
            "The curve needs only c and M/K.",
            "c is the length at first capture over L∞.",
            "Give `np.linspace(0, 1, 101)` as E to `relative.yield_per_recruit`.",
        ],
    ),
    "8.9": Number(
        given={"c": 13 / 36, "MK": 1.5, "points_at": points_at},
        formula={"the reference points": "points = points_at(c, MK)"},
        passed=["c", "MK"],
        within=0.004,
        mistakes={
            "These are the lesson's reference points, or close to them. The bream has its own Lc and L∞.": "c = 14 / 40; MK = 1.6",
            "This is the result if you use the Lc and L∞ of the lesson. The bream has its own.": "c = 14 / 40",
            **{
                f"This is the result if you use an L' of {L} cm for c. It needs the length at first capture.": f"c = {L} / 36"
                for L in (15, 16, 17)
            },
            "This is the result if your L∞ is still the first sample's. The bream has its own.": "c = 13 / 52",
            "This is the result if you give 1 − Lc/L∞ for c. c is Lc/L∞.": "c = 1 - c",
            "Your third value is close to half of E_max. E_50 is where half of the biomass is left.": {
                2: points_at(13 / 36, 1.5)[0] / 2
            },
            "Your value for E_50 is close to 0.5. At E_50 it is the biomass that is one half, and not E.": {
                2: 0.5
            },
        },
        sources="`relative.reference_points`, with the bream's M/K, and its Lc over its L∞ for c",
        fields=["E_max", "E_01", "E_50"],
        why="Today's E is beyond all three, although the yield is hardly below its peak.",
        reread="section 3 of lesson 08",
        hints=[
            "One call gives all three.",
            "It is `relative.reference_points`, with the c and M/K of your curve.",
            "Its result has .E_max, .E_01 and .E_50. Check the first against your plot.",
        ],
    ),
}
