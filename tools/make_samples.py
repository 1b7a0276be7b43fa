"""Write lesson 08's sample files. All three are simulated, and say so in their first line.

python -m tools.make_samples
"""

from pathlib import Path

import numpy as np

from ypr_teach.models import ogive

FOLDER = Path(__file__).resolve().parents[1] / "notebooks" / "data"
LINF, MK, E = 40, 1.6, 0.65
TRAWL = ogive.Logistic(c50=14 / LINF, c75=14.7 / LINF)


def lengths() -> str:
    """3000 fish from a trawl fishery, each followed from one meeting with the gear to the next."""
    rng = np.random.default_rng(8)
    age = np.zeros(40_000)  # in units of 1/K
    caught: list[float] = []
    while age.size:
        age = age + rng.exponential((1 - E) / MK, age.size)
        length, meets = -np.expm1(-age), rng.random(age.size) < E
        held = meets & (rng.random(age.size) < TRAWL.probability(length))
        caught.extend(LINF * length[held])
        age = age[meets & ~held]
    count, edges = np.histogram(rng.choice(caught, 3000, replace=False), np.arange(LINF + 1))
    used = np.flatnonzero(count)
    rows = [f"{edges[i] + 0.5},{count[i]}" for i in range(used[0], used[-1] + 1)]
    title = f"Simulated sample: Linf = {LINF} cm and M/K = {MK} and E = {E} and L50 = 14 cm"
    return "\n".join([title, "length (cm),count", *rows, ""])


def selection() -> str:
    """The same trawl's selection, by centimetre."""
    rows = [f"{x}-{x + 1},{TRAWL.probability((x + 0.5) / LINF):.3f}" for x in range(9, 20)]
    return "\n".join(["Simulated selection of the same trawl", "length (cm),selection", *rows, ""])


def ages() -> str:
    """A made-up fish of ten age groups, with M falling as it grows."""
    age = np.arange(1, 11)
    length = 70 * -np.expm1(-0.22 * (age + 0.5))
    selection, maturity = (1 / (1 + np.exp(k * (a50 - age))) for a50, k in ((2.5, 2), (3.5, 1.8)))
    rows = [
        f"{a}{'+' * (a == 10)},{s:.3f},{0.009 * L**3 / 1000:.3f},"
        f"{0.2 * (60 / L) ** 0.8:.2f},{m:.2f}"
        for a, s, L, m in zip(age.tolist(), selection, length, maturity, strict=True)
    ]
    return "\n".join(
        ["Simulated stock: made up for teaching", "age,selection,weight (kg),M,maturity", *rows, ""]
    )


if __name__ == "__main__":
    for make in (lengths, selection, ages):
        (FOLDER / f"simulated_{make.__name__}.csv").write_text(
            make(), encoding="utf-8", newline="\n"
        )
