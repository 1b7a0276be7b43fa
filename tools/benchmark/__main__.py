"""python -m tools.benchmark [explorers] [browser] [models] [memory]"""

import argparse
import os
import platform
from importlib.metadata import version

from tools.benchmark import browser, explorers, memory, models

PARTS = {"explorers": explorers, "browser": browser, "models": models, "memory": memory}

parser = argparse.ArgumentParser(description="Measure the course's speed and memory.")
parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default, all")
names = parser.parse_args().parts or list(PARTS)
if unknown := set(names) - set(PARTS):
    parser.error(f"there is no part called {min(unknown)}")

packages = ", ".join(
    f"{name} {version(name)}" for name in ("numpy", "scipy", "matplotlib", "jupyterlab")
)
print(
    f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, {packages}"
)
for name in names:
    print(f"\n## {name}\n")
    for row in PARTS[name].measure():
        print("| " + " | ".join(row) + " |", flush=True)
