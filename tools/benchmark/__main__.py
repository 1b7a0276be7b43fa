"""python -m tools.benchmark [explorers] [browser] [models] [memory] [reading]"""

import argparse
import os
import platform
from importlib.metadata import version

from tools.benchmark import browser, explorers, memory, models, reading

PARTS = {
    "explorers": explorers,
    "browser": browser,
    "models": models,
    "memory": memory,
    "reading": reading,
}

parser = argparse.ArgumentParser(description="Measure the course's speed and memory.")
parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default, all")
names = parser.parse_args().parts or list(PARTS)
if unknown := set(names) - set(PARTS):
    parser.error(f"there is no part called {min(unknown)}")

packages = ", ".join(
    f"{name} {version(name)}" for name in ("numpy", "scipy", "pandas", "matplotlib", "jupyterlab")
)
print(
    f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, {packages}"
)
for name in names:
    print(f"\n## {name}\n")
    for row in PARTS[name].measure():
        print("| " + " | ".join(row) + " |", flush=True)
