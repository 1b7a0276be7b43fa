"""What was written against the first release, or stored with it, still works."""

import json
import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from pytest import approx
from test_reading import AGE_FILES

from tools import released

NOTEBOOKS = [f"{folder}/0{n}" for folder in ("notebooks", "solutions") for n in range(1, 9)]

# Prints each public function's parameters, and each public class's attributes.
INTERFACE = """
import inspect, json, ypr_teach
from ypr_teach import assess, explore, models, plots, reading, stocks
found = {}
every_model = [getattr(models, name) for name in models.__all__]
for module in [ypr_teach, assess, explore, plots, reading, stocks, *every_model]:
    own = [n for n, x in vars(module).items() if getattr(x, "__module__", "") == module.__name__]
    own += [n for n, x in vars(module).items() if hasattr(x, "source") and module is stocks]
    for name in getattr(module, "__all__", [n for n in own if n[0] != "_"]):
        x = getattr(module, name)
        parameters = inspect.signature(x).parameters.values() if callable(x) else []
        found[f"{module.__name__}.{name}"] = {
            "takes": [p.name for p in parameters],
            "in order": [p.name for p in parameters if p.kind <= p.POSITIONAL_OR_KEYWORD],
            "needs": [p.name for p in parameters if p.default is p.empty and p.kind in (1, 3)],
            "has": [n for n in dir(x) if n[0] != "_"] if inspect.isclass(x) else [],
        }
print(json.dumps(found))
"""

# Prints what the readers make of some files, and the columns of the summaries' CSV files.
STORED = """
import json, pathlib, sys, tempfile
from ypr_teach import assess, read_age_table, read_lengths, read_selection
sample = read_lengths("data/simulated_lengths.csv")
gear = read_selection("data/simulated_selection.csv", Linf=40)
tables = [read_age_table(path) for path in ["data/simulated_ages.csv", *sys.argv[1:]]]
arrays = [sample.length, sample.count, sample.lower, gear.edges, gear.P]
arrays += [x for table in tables for x in (table.age, table.selection, table.weight, table.M)]
results = [assess.from_lengths(sample, Linf=40, MK=1.6, L_prime=16, Lc=14, draws=20)]
results += [assess.from_ages(table, F=0.6) for table in tables[:2]]
with tempfile.TemporaryDirectory() as folder:
    files = [assess.save(x, pathlib.Path(folder, str(n)))[1] for n, x in enumerate(results)]
    columns = [file.read_text().splitlines()[0] for file in files]
print(json.dumps([[float(x) for array in arrays for x in array], columns]))
"""


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    if not released.unpack(folder):
        pytest.skip("this copy has no git history")
    return folder


def run(code, package, folder, *arguments):
    environment = {**os.environ, "PYTHONPATH": str(package), "MPLBACKEND": "agg", "PYTHONUTF8": "1"}
    command = [sys.executable, "-", *map(str, arguments)]
    output = subprocess.check_output(command, input=code.encode(), cwd=folder, env=environment)
    return output.decode()


def then_and_now(code, release, *arguments):
    packages = (release, released.ROOT)
    return [json.loads(run(code, x, release / "notebooks", *arguments)) for x in packages]


def test_every_public_call_can_still_be_made(release):
    then, now = then_and_now(INTERFACE, release)
    assert len(then) > 100
    for name, old in then.items():
        new = now[name]
        assert set(old["takes"]) <= set(new["takes"]), name
        assert old["in order"] == new["in order"][: len(old["in order"])], name
        assert set(new["needs"]) <= set(old["needs"]), name
        assert set(old["has"]) <= set(new["has"]), name


def test_data_files_read_the_same_and_the_summaries_keep_their_columns(release, saved):
    files = [saved(content, f"{n}.csv") for n, content in enumerate(AGE_FILES.values())]
    (old_numbers, old_columns), (numbers, columns) = then_and_now(STORED, release, *files)
    assert numbers == approx(old_numbers, rel=1e-12)
    assert columns == old_columns


@pytest.mark.parametrize("name", ["notebooks/00", *NOTEBOOKS])
def test_a_saved_notebook_runs_and_its_answers_are_still_right(release, name):
    (path,) = release.glob(f"{name}_*.ipynb")
    cells = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    code = "\n".join(cells).replace("\ncheck(", "\nassert check(")
    assert ("assert check(" in code) == name.startswith("solutions")
    assert run(code + "\nprint('the end')", released.ROOT, Path(path).parent).endswith("the end\n")
