"""Following a cohort."""

from dataclasses import replace

import numpy as np

from ypr_teach.checks.kinds import Function, Number
from ypr_teach.models import beverton_holt, cohort
from ypr_teach.models.stock import Stock
from ypr_teach.stocks import north_sea_haddock as haddock

alive = 1000 * cohort.survivors(haddock, t=5, F=0.4, tc=2.5)


def weight(t: float, Winf: float, K: float, t0: float) -> float:
    return float(Stock(Winf=Winf, K=K, M=1, t0=t0, tr=t0).weight(t))


def landed(F: float, tc: float) -> float:
    return float(beverton_holt.yield_per_recruit(haddock, F=F, tc=tc))


EXERCISES = {
    "1.1": Number(
        right=alive,
        mistakes={
            "You have lost the natural deaths before first capture, e^(−M(tc − tr)).": 1000
            * cohort.survivors(replace(haddock, tr=2.5), t=5, F=0.4, tc=2.5),
            "You let the fleet fish from recruitment. Before tc, only M acts.": 1000
            * cohort.survivors(haddock, t=5, F=0.4, tc=1),
            "After tc you used F alone. Natural deaths go on, so the rate is Z = F + M.": alive
            * np.exp(haddock.M * 2.5),
            "That is the share that survives. The question asks for fish, out of 1000.": alive
            / 1000,
        },
        why="Survival comes in two stages, and every model in the course starts from them.",
        reread="section 2 of lesson 01",
        hints=[
            "Split the fish's life at the age of first capture.",
            "From age 1 to 2.5 the rate is M. From 2.5 to 5 it is F + M.",
            "Each stage gives np.exp(-rate * years). Multiply the two, and then by 1000.",
        ],
    ),
    "1.2": Function(
        right=weight,
        cases=[(2, 1209, 0.2, -1.066), (0.5, 64, 1, -0.2), (6, 5000, 0.15, 0.3)],
        mistakes={
            "That is the curve for length. Weight goes as length cubed.": lambda t, Winf, K, t0: (
                Winf * (weight(t, 1, K, t0)) ** (1 / 3)
            ),
            "You have t + t0. It is t − t0, even when t0 is negative.": lambda t, Winf, K, t0: (
                weight(t, Winf, K, -t0)
            ),
            "The cube has landed on the exponential alone. It belongs on the whole bracket.": lambda t, Winf, K, t0: (
                Winf * weight(t, 1, 3 * K, t0) ** (1 / 3)
            ),
            "You have left out t0.": lambda t, Winf, K, t0: weight(t, Winf, K, 0),
        },
        why="The cube is why a young fish gains weight so much faster than it gains length.",
        reread="section 3 of lesson 01",
        hints=[
            "First find the length, as a fraction of L∞.",
            "That fraction is 1 - np.exp(-K * (t - t0)).",
            "Put the fraction in brackets, raise it to a power with **, and multiply by Winf.",
        ],
    ),
    "1.3": Number(
        right=haddock.t_opt,
        within=0.5,
        mistakes={
            "That is where one fish gains the most grams a year. The cohort goes on gaining after that, for as long as growth outruns death.": haddock.age_at(
                2 / 3
            ),
            "That is the height of the biomass curve. The question asks for an age.": cohort.biomass(
                haddock, t=haddock.t_opt, F=0, tc=1
            ),
        },
        why="No fishery can land more than the cohort weighs at that age.",
        reread="section 4 of lesson 01",
        hints=[
            "Which curve shows numbers times weight?",
            "Find the top of that curve, and read the axis below it.",
            "To check your reading: the fish is then 3/(3 + M/K) of L∞ long.",
        ],
    ),
    "1.4": Function(
        right=landed,
        cases=[(0.3, 2.5), (0.9, 4), (0.1, 1.5)],
        mistakes={
            "You have lost the natural deaths before first capture, e^(−M(tc − tr)).": lambda F, tc: (
                landed(F, tc) * np.exp(haddock.M * (tc - haddock.tr))
            ),
            "You added up the heights of the slices. Multiply by their width, dt.": lambda F, tc: (
                1000 * landed(F, tc)
            ),
            "That is the biomass in the sea. The fleet takes F times it.": lambda F, tc: (
                landed(F, tc) / F
            ),
            "You used E = F/Z for F. E is the share of a whole life's deaths; a slice needs the rate.": lambda F, tc: (
                landed(F, tc) / (F + haddock.M)
            ),
        },
        why="A sum of slices works for any growth and any gear, so it can test every formula.",
        reread="section 6 of lesson 01",
        hints=[
            "Make an array of the ages at which the slices start, with np.arange.",
            "Work out N/R and the weight at all those ages. haddock.weight(t) gives the weight.",
            "Each slice is F * N * W * dt, with N in its two stages. Add them with .sum().",
        ],
    ),
}
