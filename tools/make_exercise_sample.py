"""Simulate the untidy file of exercise 8.6, fish by fish, and print the counts for its checker.

python -m tools.make_exercise_sample
"""

from pathlib import Path

import numpy as np
from scipy.special import expit

FILE = Path(__file__).resolve().parents[1] / "notebooks/data/exercise_08_simulated.csv"
MONTHS = ["Jan", "Apr", "Jul", "Oct"]
# L∞ (cm), M/K, E, L50 (cm), and the number of fish measured
SPECIES = {"bream": (36, 1.5, 0.65, 13, 1500), "goatfish": (22, 2.0, 0.5, 10, 500)}


def main() -> None:
    """Write the file: months across the top, lower limits in mm, NA for none, and a total."""
    rng = np.random.default_rng(8)
    lines = ["# Simulated for exercise 8.6. It describes no real stock."]
    lines += [",".join(["Species", "Length", *MONTHS, "Total"])]
    for name, (Linf, MK, E, L50, fish) in SPECIES.items():
        time = np.arange(0, 4, 0.001)  # in units of 1/K
        length = Linf * -np.expm1(-time)
        FK = MK * E / (1 - E) * expit(2.5 * (length - L50))
        caught = FK * np.exp(-np.cumsum(FK + MK) * 0.001)
        cm = rng.choice(length, fish, p=caught / caught.sum()).astype(int)
        month = rng.choice(MONTHS, fish)
        for lower in range(cm.min(), cm.max() + 1):
            counts = [str(np.sum((cm == lower) & (month == m)) or "NA") for m in MONTHS]
            lines.append(",".join([name, str(10 * lower), *counts, str(np.sum(cm == lower))]))
        print(name, "from", cm.min(), "cm:", np.bincount(cm - cm.min()).tolist())
    FILE.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
