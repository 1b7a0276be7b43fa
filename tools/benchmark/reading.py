"""`read_lengths` on large made-up files, against pandas and against the first release."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from tools import released

# In a process of its own: the best time of some runs, and then the most memory that one asks for.
_TIMED = """
import sys, timeit, tracemalloc, pandas, ypr_teach
path, runs = sys.argv[1], int(sys.argv[2])
read = {reader}
seconds = min(timeit.repeat(lambda: read(path), number=1, repeat=runs))
if runs > 1:
    tracemalloc.start()
    read(path)
print(seconds, tracemalloc.get_traced_memory()[1] / 1e6)
"""


def _timed(reader: str, path: Path, package: Path, runs: int = 3) -> tuple[float, float]:
    command = [sys.executable, "-c", _TIMED.format(reader=reader), str(path), str(runs)]
    environment = {**os.environ, "PYTHONPATH": str(package)}
    seconds, MB = subprocess.check_output(command, cwd=package, env=environment).split()
    return float(seconds), float(MB)


def _fish(n: int) -> pd.DataFrame:
    rng = np.random.default_rng(1)
    lengths = rng.gamma(30, 1, n).round(1)
    return pd.DataFrame({"id": np.arange(n), "sex": rng.choice(["f", "m"], n), "length": lengths})


def measure() -> Iterator[list[str]]:
    """Rows of a table."""
    yield ["File", "Time (s)", "Memory (MB)", "pandas (s)", "First release (s)"]
    yield ["---"] * 5
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        has_release = released.unpack(folder)

        def row(title: str, path: Path, by_pandas: str, against_release: bool) -> list[str]:
            seconds, MB = _timed("ypr_teach.read_lengths", path, released.ROOT)
            cells = [
                title,
                f"{seconds:.2f}",
                f"{MB:.0f}",
                f"{_timed(by_pandas, path, folder)[0]:.3f}",
            ]
            if has_release and against_release:
                return [*cells, f"{_timed('ypr_teach.read_lengths', path, folder, 1)[0]:.2f}"]
            return [*cells, ""]

        for columns in (["length"], ["id", "sex", "length"]):
            for n in (50_000, 500_000):
                _fish(n)[columns].to_csv(path := folder / "fish.csv", index=False)
                yield row(f"{n:,} fish: {', '.join(columns)}", path, "pandas.read_csv", True)
        survey = _fish(50_000).assign(**{f"weight {k}": np.arange(50_000) % 97 for k in range(7)})
        survey.to_excel(path := folder / "fish.xlsx", index=False)
        by_pandas = "lambda path: pandas.read_excel(path, engine='calamine')"
        yield row("Workbook of 50,000 × 10", path, by_pandas, False)
