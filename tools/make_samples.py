"""Write lesson 08's sample files. All are simulated, and say so in their first line.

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


def by_month() -> str:
    """The same fish as a field office keeps them: in mm, by month, with gaps and a total."""
    rng = np.random.default_rng(9)
    rows = []
    for line in lengths().splitlines()[2:]:
        length, count = line.split(",")
        months = [
            str(n or "NA") for n in rng.multinomial(int(count), [0.15, 0.2, 0.1, 0.2, 0.2, 0.15])
        ]
        rows.append(",".join([f"{10 * float(length):.0f}", *months, count]))
    return "\n".join(["Simulated trawl landings", "TL,Jan,Mar,May,Jul,Sep,Nov,Total", *rows, ""])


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
        f"{a}{'+' if a == 10 else ''},{s:.3f},{0.009 * L**3 / 1000:.3f},"
        f"{0.2 * (60 / L) ** 0.8:.2f},{m:.2f}"
        for a, s, L, m in zip(age.tolist(), selection, length, maturity, strict=True)
    ]
    return "\n".join(
        ["Simulated stock: made up for teaching", "age,selection,weight (kg),M,maturity", *rows, ""]
    )


def _by_year(title: str, column: int, scales: list[float]) -> str:
    """One column of `ages`, scaled for each year and laid out as an assessment does."""
    rows = [line.split(",") for line in ages().splitlines()[2:]]
    years = [
        ",".join([str(year), *(f"{scale * float(row[column]):.3f}" for row in rows)])
        for year, scale in enumerate(scales, 2021)
    ]
    return "\n".join([title, ",".join(["year", *(row[0] for row in rows)]), *years, ""])


def F_by_year() -> str:
    """The same stock's F at age, in four years."""
    return _by_year("Simulated F at age", 1, [0.8, 0.66, 0.6, 0.54])


def weight_by_year() -> str:
    """Its weight at age, in kg."""
    return _by_year("Simulated weight at age in kg", 2, [0.95, 1.03, 0.98, 0.99])


FILES = (lengths, by_month, selection, ages, F_by_year, weight_by_year)

if __name__ == "__main__":
    for make in FILES:
        (FOLDER / f"simulated_{make.__name__}.csv").write_text(
            make(), encoding="utf-8", newline="\n"
        )
