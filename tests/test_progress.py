import csv
import re
import shutil
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from ypr_teach import check, cli, progress
from ypr_teach.checks import LESSONS, exercises_of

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
    hand_in(tmp_path / "class B/Ben.ipynb", RIGHT)
    hand_in(tmp_path / "class B/Cho.ipynb", BLANK)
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
        "class B/Ben": ("1", "0"),
        "class B/Cho": ("0", "0"),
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


def report(folder, capsys):
    assert cli.main(["progress", str(folder)]) == 0
    return capsys.readouterr().out, rows(folder / "progress.csv")


WRONG = "1.2 Not yet. With t = 2, your function gives 3."


@pytest.mark.parametrize(
    ("tries", "state", "named"),
    [
        ([RIGHT, "1.1 Not yet. That is too low."], "done", False),
        (["1.1 Not yet. That is too low.", RIGHT], "done", False),
        ([MISTAKE, WRONG], "tried", False),
        ([WRONG, MISTAKE], "tried", True),
        ([MISTAKE, BLANK.replace("1.3", "1.2")], "tried", True),
    ],
)
def test_a_right_answer_counts_wherever_it_is_and_otherwise_the_last_try(
    tmp_path, capsys, tries, state, named
):
    hand_in(tmp_path / "Ana.ipynb", *tries)
    told, students = report(tmp_path, capsys)
    assert students["Ana"][f"exercise {tries[0][:3]}"] == state
    assert ("You have left out t0." in told) == named


def test_named_mistakes_are_listed_apart_from_the_exercises_that_students_are_stuck_on(
    tmp_path, capsys
):
    for name in ("Ana", "Ben", "Cho"):
        hand_in(tmp_path / f"{name}.ipynb", WRONG, "1.4 NameError")
    hand_in(tmp_path / "Dia.ipynb", MISTAKE, repr(check("1.3", "15 years")))
    hand_in(tmp_path / "Eva.ipynb", "1.2 Right. Good.", repr(check("1.3", 15)))
    mistakes, stuck = report(tmp_path, capsys)[0].split("Commonest mistakes\n")[1].split("\n\n")[:2]
    assert [line[:13] for line in mistakes.splitlines()] == ["  2 of 5  1.3", "  1 of 5  1.2"]
    assert stuck.splitlines()[1:3] == ["  4 of the 5 who tried  1.2", "  3 of the 3 who tried  1.4"]


@pytest.mark.parametrize(
    ("first", "second", "students"),
    [
        ("Ana_01_following_a_cohort", "ana_03_relative_yield (1)", 1),
        ("Ana Silva - 01 cohort", "03_relative_yield_AnaSilva_final", 1),
        ("José_set1", "Jose\u0301 ex 3 v2", 1),
        ("Ana/01_following_a_cohort_old", "Ana/Copy of 03_relative_yield", 1),
        ("Ana/set 1/work", "Ana/set 3/work", 1),
        ("Ana/01_following_a_cohort", "Ana_03_relative_yield", 1),
        ("week1/Ana", "week3/Ana", 1),
        ("Ana_71_assignsubmission_file_/a", "Ana_95_assignsubmission_file_/b", 1),
        ("ana_412_900017_01_following_a_cohort", "ana_412_900355_03_relative_yield", 1),
        ("01_following_a_cohort", "03_relative_yield", 1),
        ("student_1_01_following_a_cohort", "student_3_03_relative_yield", 2),
        ("20231_01_following_a_cohort", "20232_03_relative_yield", 2),
        ("01/01_following_a_cohort", "03/03_relative_yield", 2),
        ("Ana_01", "Anna_03", 2),
        ("李_01", "王_03", 2),
    ],
)
def test_one_student_s_files_are_one_student(tmp_path, capsys, first, second, students):
    hand_in(tmp_path / f"{first}.ipynb", RIGHT)
    hand_in(tmp_path / f"{second}.ipynb", repr(check("3.5", "b")))
    assert len(report(tmp_path, capsys)[1]) == students


def test_a_mistake_counts_as_one_whether_it_was_typed_or_calculated(tmp_path, capsys):
    for name, answer in {"Ana": 1 - 0.55 / 0.72, "Ben": 0.24, "Cho": "24%"}.items():
        hand_in(tmp_path / f"{name}.ipynb", repr(check("8.4", answer)))
    assert "3 of 3  8.4  Your result matches the cut in E." in report(tmp_path, capsys)[0]


def test_two_files_of_one_set_are_joined_and_named(tmp_path, capsys):
    hand_in(tmp_path / "Ana/01_first_draft.ipynb", RIGHT)
    hand_in(tmp_path / "Ana/Ana 01 final.ipynb", MISTAKE)
    told, students = report(tmp_path, capsys)
    assert (students["Ana"]["done"], students["Ana"]["tried"]) == ("1", "1")
    assert "Counted as one student: Ana" in told


def test_the_warm_ups_are_checked_but_not_counted(tmp_path, capsys):
    hand_in(tmp_path / "Ana/00_start_here.ipynb", repr(check("0.3", "b")), repr(check("0.1", 2117)))
    hand_in(tmp_path / "Ana/01.ipynb", RIGHT)
    assert (progress(tmp_path).done, progress(tmp_path).tried) == (["1.1"], [])
    assert list(report(tmp_path, capsys)[1]["Ana"])[:4] == [
        "student",
        "done",
        "tried",
        "exercise 1.1",
    ]


@pytest.mark.parametrize(
    ("name", "cell"),
    [("=SUM(A)", "'=SUM(A)"), ("May 5", "'May 5"), ("TRUE", "'TRUE"), ("A", "A"), ("A-B", "A-B")],
)
def test_only_a_name_that_a_spreadsheet_would_change_gets_an_apostrophe(
    tmp_path, capsys, name, cell
):
    hand_in(tmp_path / f"{name}.ipynb", RIGHT)
    assert list(report(tmp_path, capsys)[1]) == [cell]
    assert (tmp_path / "progress.csv").read_bytes().startswith(b'\xef\xbb\xbf"student","done"')


def test_the_class_table_counts_each_set_in_straight_columns(tmp_path, capsys):
    hand_in(tmp_path / "Anastasia.ipynb", RIGHT, WRONG, repr(check("3.5", "b")))
    hand_in(tmp_path / "Bo.ipynb", RIGHT)
    told = report(tmp_path, capsys)[0]
    table = told.splitlines()[1:4]
    assert table[1].split()[:4] == ["Anastasia", "1/6", "0/7", "1/7"]
    assert table[1].split()[-3:] == ["2", "1", str(len(progress(tmp_path).untouched))]
    assert len({tuple(x.end() for x in re.finditer(r" \S+", row)) for row in table}) == 1
    assert "No named mistake" in told and "Counted as" not in told and "Skipped" not in told


def test_the_class_report_lists_ten_of_each(tmp_path, capsys):
    numbers = [f"{lesson}.{n}" for lesson in (1, 2) for n in range(1, 7)]
    hand_in(tmp_path / "Ana.ipynb", *(number + MISTAKE[3:] for number in numbers))
    told = report(tmp_path, capsys)[0]
    assert told.count("You have left out") == told.count("who tried") == 10


@pytest.mark.parametrize(
    ("done", "step"),
    [
        (["1.1"], "exercise 1.2."),
        (["1.1", "2.1", "3.1"], "exercise 3.2."),
        (["12.8"], "exercise 12.1."),
        ([f"12.{n}" for n in range(1, 9)], "exercise 1.1."),
        ([n for lesson in LESSONS for n in exercises_of(lesson)], "check your written answers"),
    ],
)
def test_the_next_step_is_in_the_latest_set_that_was_begun(tmp_path, done, step):
    hand_in(tmp_path / "mine.ipynb", *(f"{number} Right." for number in done))
    shown = repr(progress(tmp_path))
    assert f"Next: {step}" in shown and f"You have done {len(done)} of" in shown


def test_printed_feedback_counts_and_hidden_copies_do_not(tmp_path):
    hand_in(tmp_path / ".ipynb_checkpoints/mine.ipynb", RIGHT)
    printed = new_output("stream", name="stdout", text="2.1 Right. Good.\n2.2 Not yet. No.\n")
    stopped = new_output("error", ename="NameError", evalue="", traceback=[])
    cells = [new_code_cell("", outputs=[printed])]
    cells += [new_code_cell('check("2.3", x)', outputs=[printed, stopped])]
    cells += [new_code_cell('check("2.4", x)'), new_markdown_cell('check("2.5", x)')]
    nbformat.write(new_notebook(cells=cells), tmp_path / "mine.ipynb")
    found = progress(tmp_path)
    assert (found.done, found.tried) == (["2.1"], ["2.2", "2.3"])
