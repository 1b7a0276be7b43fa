"""Fish that live and die one by one, to test the length methods with none of their code."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def _logistic(length: Array, L50: float, L95: float) -> Array:
    return np.asarray((1 + np.tanh(np.log(19) / 2 * (length - L50) / (L95 - L50))) / 2)


@dataclass(frozen=True)
class Sea:
    """The truth. Lengths are in cm, and times in units of 1/K."""

    E: float
    MK: float = 1.6
    SL50: float = 14
    SL95: float = 18
    Linf: float = 40
    CV: float = 0.1
    Lm50: float = 24
    Lm95: float = 27
    dome: float = np.inf  # above SL95, selection falls as a bell with this standard deviation
    recruits_sd: float = 0  # of the logarithm of a year-class's strength
    K: float = 0.4  # per year. It only says how long a year-class is

    def held(self, length: Array) -> Array:
        """The chance that the gear holds a fish that meets it."""
        beyond = np.maximum(length - self.SL95, 0) / self.dome
        return _logistic(length, self.SL50, self.SL95) * np.exp(-(beyond**2) / 2)

    def lives(self, rng: np.random.Generator, n: int) -> tuple[Array, Array, NDArray[np.bool_]]:
        """For each of ``n`` recruits: its L∞, its age at death, and whether it was caught."""
        Linf = self.Linf * (1 + self.CV * rng.standard_normal(n))
        end, caught = rng.exponential(1 / self.MK, n), np.zeros(n, bool)
        age, free = np.zeros(n), np.arange(n if self.E else 0)
        while free.size:  # on to each fish's next meeting with the gear
            age[free] += rng.exponential((1 - self.E) / (self.E * self.MK), free.size)
            free = free[age[free] < end[free]]
            kept = rng.random(free.size) < self.held(Linf[free] * (1 - np.exp(-age[free])))
            end[free[kept]], caught[free[kept]] = age[free[kept]], True
            free = free[~kept]
        return Linf, end, caught

    def catch(self, rng: np.random.Generator, n: int) -> Array:
        """The lengths of ``n`` fish from one year's catch."""
        if self.E == 0:
            raise ValueError("With E = 0 nothing is caught. Give a small E, such as 0.01.")
        lengths, ages = np.empty(0), np.empty(0)
        while lengths.size < n * (10 if self.recruits_sd else 1):
            Linf, age, caught = self.lives(rng, 20 * n)
            lengths = np.append(lengths, (Linf * (1 - np.exp(-age)))[caught])
            ages = np.append(ages, age[caught])
        year_class = (ages / self.K).astype(int)
        strength = rng.lognormal(0, self.recruits_sd, year_class.max() + 1)[year_class]
        return rng.choice(lengths, n, replace=False, p=strength / strength.sum())

    def SPR(self, n: int = 1_000_000) -> float:
        """Eggs laid by ``n`` recruits, over the eggs of the same recruits with no fishing."""
        age = np.linspace(0, 40, 40_001)
        size = 1 - np.exp(-age)
        so_far = np.cumsum(size**3 * _logistic(size * self.Linf, self.Lm50, self.Lm95))
        eggs = []
        for sea in (self, Sea(0, self.MK, Linf=self.Linf, CV=self.CV)):
            Linf, end, _ = sea.lives(np.random.default_rng(0), n)
            eggs.append(Linf**3 @ np.interp(end, age, so_far))
        return float(eggs[0] / eggs[1])
