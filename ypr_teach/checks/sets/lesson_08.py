"""Your own stock."""

import numpy as np

from ypr_teach.checks.kinds import Choice, Function, Number
from ypr_teach.models import relative
from ypr_teach.models._inputs import Array
from ypr_teach.models.length_sample import LengthSample

sample = LengthSample(
    length=np.arange(15, 46, 2),
    count=[4, 21, 78, 170, 205, 178, 121, 85, 52, 35, 20, 12, 6, 3, 1, 1],
)
caught = sample.above(24)
nan = np.nan


def E_from(mean: float, L_prime: float) -> float:
    return float(relative.E_from_mean_length(mean=mean / 52, c=L_prime / 52, MK=1.5))


def chance(E: Array, E_01: Array) -> float:
    return float(np.mean(E > E_01))


def effort(E: float) -> float:
    return E / (1 - E)


cut = 1 - effort(0.55) / effort(0.72)

EXERCISES = {
    "8.1": Number(
        right=caught.lower[1],
        within=2,
        mistakes={
            "That is the smallest fish. The gear holds very few of that size.": sample.lower[0]
            + 0.1,
            "That is the highest bar, where the gear may still miss some fish. Go to its right.": sample.length[
                4
            ],
            "That is about L50, where the gear holds half. L' is where it holds them all.": sample.length[
                2
            ]
            + 0.5,
        },
        why="Only the falling side of the sample records deaths. The rising side records the mesh.",
        reread="section 2 of lesson 08",
        hints=[
            "Why do the bars rise on the left, although small fish are the commonest in the sea?",
            "L' is the smallest length that the gear catches fully.",
            "Take the edge of a class, just to the right of the highest bar.",
        ],
    ),
    "8.2": Number(
        right=E_from(caught.mean, 24),
        mistakes={
            "You averaged all the fish. Use only those above L'.": E_from(sample.mean, 24),
            "You averaged the classes, and not the fish. Weight each midpoint by its count.": E_from(
                caught.length.mean(), 24
            ),
            "You used the first class's midpoint for L'. L' is its lower edge.": E_from(
                caught.mean, 25
            ),
            "That is Z/K. One more step turns it into E.": 1.5 / (1 - E_from(caught.mean, 24)),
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
        right=chance,
        cases=[
            (np.array([0.7, 0.4, 0.6, nan, 0.56]), np.array([0.5, 0.6, nan, 0.7, 0.58])),
            (np.array([0.8, 0.75, 0.3, 0.52]), np.array([0.5, 0.55, nan, 0.5])),
        ],
        mistakes={
            "You dropped the draws that have a nan. They still count, as not exceeding.": lambda E, E_01: (
                np.sum(E > E_01) / np.isfinite(E + E_01).sum()
            ),
            "You counted the draws with a nan as exceeding. Any comparison with nan is False.": lambda E, E_01: (
                1 - np.mean(E <= E_01)
            ),
            "You compared with the mean of E_01. Compare each draw with its own.": lambda E, E_01: (
                np.mean(E > np.nanmean(E_01))
            ),
            "That is a count. Divide by the number of draws.": lambda E, E_01: np.sum(E > E_01),
            "That is a percentage. Give a share, between 0 and 1.": lambda E, E_01: (
                100 * chance(E, E_01)
            ),
        },
        why="Odd draws are mostly those with a high M/K, so dropping them would overstate the risk.",
        reread="section 4 of lesson 08",
        hints=[
            "Compare the two arrays, draw by draw.",
            "E > E_01 gives True or False for each, and False wherever there is a nan.",
            "The mean of an array of True and False is the share that is True.",
        ],
    ),
    "8.4": Number(
        right=cut,
        mistakes={
            "That is the cut in E. Effort is proportional to F, and not to E.": 1 - 0.55 / 0.72,
            "That is the difference between the two values of E. Turn each into F/M first.": 0.72
            - 0.55,
            "That is the share of the effort that stays. The question asks for the cut.": 1 - cut,
            "That is a percentage. Give a share, between 0 and 1.": 100 * cut,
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
            "The curve is per recruit. It cannot tell you that recruits will keep coming.": "a",
            "E_max is no safe target, and this fleet takes its fish before they spawn.": "b",
            "A smaller mesh would take even more fish before they spawn.": "d",
        },
        why="Recruitment overfishing leaves no mark on the yield curve.",
        reread="section 7 of lesson 08",
        hints=[
            "Compare the length at first capture with the length at maturity.",
            "What does the R in Y/R take for granted?",
            "Which of the facts could the yield curve never have shown you?",
        ],
    ),
}
