import csv
import shutil
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from ypr_teach import check, cli, progress

ROOT = Path(__file__).parents[1]
# As the first release saved them.
RIGHT = "1.1 Right. Survival comes in two stages, and every model in the course starts from them."
MISTAKE = "1.2 Not yet: this looks like a common mistake. You have left out t0."
BLANK = "1.3 Not tried yet. Put your answer in place of the three dots."


def hand_in(path, *feedback):
    cells = [new_markdown_cell("# Exercises"), new_code_cell("open('ran', 'w')")]
    for text in feedback:
        shown = new_output("execute_result", {"text/plain": text})
        if text.endswith("Error"):
            shown = new_output("error", ename="NameError", evalue="", traceback=[])
        cells.append(new_code_cell(f'check("{text[:3]}", answer)', outputs=[shown]))
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=cells), path)


def test_a_new_course_is_untouched_although_its_solutions_are_right(tmp_path, monkeypatch):
    cli.copy_course(tmp_path)
    monkeypatch.chdir(tmp_path / "exercises")
    found = progress()
    assert (found.done, found.tried, found.skipped) == ([], [], [])
    assert "Next: exercise 1.1." in repr(found)


def test_a_download_that_is_dragged_back_anywhere_counts(tmp_path, monkeypatch):
    cli.copy_course(tmp_path)
    hand_in(tmp_path / "notebooks/01 (1).ipynb", RIGHT, MISTAKE, BLANK, "1.4 NameError")
    hand_in(tmp_path / "later.ipynb", repr(check("1.1", 3)), repr(check("3.5", "b")))
    (tmp_path / "exercises/cut.ipynb").write_text('{"cells": [')
    monkeypatch.chdir(tmp_path / "exercises")
    found = progress()
    assert (found.done, found.tried) == (["1.1", "3.5"], ["1.2", "1.4"])
    assert "1.3" in found.untouched
    assert "go back to 1.2" in repr(found) and "cut.ipynb" in repr(found)


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


def test_a_class(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    hand_in(tmp_path / "Ana/exercises/01_following_a_cohort.ipynb", RIGHT, MISTAKE)
    hand_in(tmp_path / "Ana/exercises/03_relative_yield-Copy1.ipynb", repr(check("3.5", "b")))
    hand_in(tmp_path / "José_01_following_a_cohort.ipynb", MISTAKE)
    hand_in(tmp_path / "José set 3.ipynb", repr(check("3.5", "a")))
    hand_in(tmp_path / "late/Ben.ipynb", RIGHT)
    hand_in(tmp_path / "late/Cho.ipynb", BLANK)
    hand_in(tmp_path / "=2+3.ipynb", MISTAKE + "\x1b[2J")
    hand_in(tmp_path / "007.ipynb", RIGHT)
    shutil.copy(ROOT / "solutions/01_following_a_cohort.ipynb", tmp_path / "copied.ipynb")
    bad = {"a.ipynb": "", "b.ipynb": "[1]", "c.ipynb": '{"cells": [3]}', "d.ipynb": "[" * 99999}
    for name, text in (bad | {"essay.pdf": "", "progress.csv": "my marks"}).items():
        (tmp_path / name).write_text(text)

    assert cli.main(["progress", "."]) == cli.main(["progress", "."]) == 0
    told, students = capsys.readouterr().out, rows(tmp_path / "progress-2.csv")
    assert {name: (row["done"], row["tried"]) for name, row in students.items()} == {
        "Ana": ("2", "1"),
        "José": ("0", "2"),
        "late/Ben": ("1", "0"),
        "late/Cho": ("0", "0"),
        "'=2+3": ("0", "1"),
        "'007": ("1", "0"),
    }
    assert students["Ana"]["exercise 1.2"] == "tried"
    assert "Commonest mistakes\n  2 of 6  1.2  You have left out t0.\n" in told
    assert all(f"Skipped {name}" in told for name in [*bad, "essay.pdf", "copied.ipynb"])
    assert "\x1b" not in told
    assert (tmp_path / "progress.csv").read_text() == "my marks"
    assert not (tmp_path / "progress-3.csv").exists() and not (tmp_path / "ran").exists()


@pytest.mark.parametrize(("name", "words"), [("absent", "no folder"), (".", "no notebooks")])
def test_nothing_to_read(tmp_path, name, words):
    with pytest.raises(SystemExit, match=words):
        cli.main(["progress", str(tmp_path / name)])
