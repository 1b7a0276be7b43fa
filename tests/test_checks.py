import functools
import re
from pathlib import Path

import nbformat
import numpy as np
import pytest

from tools.exercises import blank, checked_name, exercises_from
from ypr_teach import check, hint
from ypr_teach.checks import exercises_of
from ypr_teach.checks.kinds import Choice, Function, Number

ROOT = Path(__file__).parents[1]
EXERCISES = {number: x for lesson in range(1, 9) for number, x in exercises_of(lesson).items()}


def notebook(folder, lesson):
    (path,) = (ROOT / folder).glob(f"0{lesson}_*[a-z].ipynb")
    return nbformat.read(path, as_version=4)


def rounded(value, digits):
    return np.reshape([float(f"{x:.{digits}g}") for x in np.ravel(value)], np.shape(value)).tolist()


@pytest.mark.parametrize("number", EXERCISES)
def test_each_known_mistake_gets_its_own_message(number):
    exercise = EXERCISES[number]
    assert len(exercise.mistakes) >= 2
    for message, mistake in exercise.mistakes.items():
        feedback = check(number, mistake)
        assert (feedback.verdict, feedback.message) == ("mistake", message)
        assert not feedback
        if isinstance(exercise, Number):
            assert check(number, rounded(mistake, 3)).message == message
            assert not check(number, rounded(mistake, 2))


@pytest.mark.parametrize("number", [n for n, x in EXERCISES.items() if isinstance(x, Number)])
def test_rounding_passes_and_a_wrong_number_does_not_learn_the_right_one(number):
    exercise = EXERCISES[number]
    assert check(number, rounded(exercise.right, 2))
    assert check(number, rounded(exercise.right, 3))
    feedback = check(number, np.multiply(exercise.right, 7.77))
    assert feedback.verdict == "wrong"
    assert exercise.reread in feedback.message
    told = " ".join([feedback.message, *exercise.hints, *exercise.mistakes])
    assert not re.search(rf"(?<![\d.]){np.ravel(exercise.right)[-1]:.3g}(?![\d.])", told)


@pytest.mark.parametrize("number", EXERCISES)
def test_the_section_to_reread_exists(number):
    section, lesson = re.fullmatch(
        r"section (\d) of lesson 0(\d)", EXERCISES[number].reread
    ).groups()
    assert any(f"## {section}. " in cell.source for cell in notebook("notebooks", lesson).cells)
    assert hint(number)._repr_html_().count("<details>") == 3


@pytest.mark.parametrize("lesson", range(1, 9))
def test_each_solution_is_right_and_each_blank_untried_with_only_the_set_up_run(lesson):
    cells = [cell for cell in notebook("solutions", lesson).cells if cell.cell_type == "code"]
    answers = [cell.source for cell in cells if "answer" in cell.metadata.get("tags", [])]
    assert [checked_name(source)[0] for source in answers] == list(exercises_of(lesson))
    for source in answers:
        for code, verdict in ((source, "right"), (blank(source), "blank")):
            names = {}
            exec(cells[0].source.replace("plots.use_style()", "") + "\n" + code, names)
            number, name = checked_name(code)
            assert check(number, names[name]).verdict == verdict


@pytest.mark.parametrize("lesson", range(1, 9))
def test_exercises_are_made_from_the_solutions_and_hold_no_answer(lesson):
    solutions, exercises = notebook("solutions", lesson), notebook("exercises", lesson)
    assert exercises == exercises_from(solutions), "run python -m tools.refresh"
    assert not any(cell.get("outputs") for cell in exercises.cells)
    text = "\n".join(cell.source for cell in exercises.cells)
    assert not re.search("Solution|model answer", text)
    for cell in solutions.cells:
        if {"answer", "solution"} & set(cell.metadata.get("tags", [])):
            working = [x for x in cell.source.splitlines() if x and not re.match("def |check", x)]
            assert [line for line in working if line in text] == []
    for part in ("**Warm-up.**", "**Core.**", "**Stretch.**", "A question of judgement"):
        assert part in text
    assert len(exercises_of(lesson)) >= 4


def raises(t, Winf, K, t0):
    raise ValueError("<img src=x onerror=alert(1)>")


@pytest.mark.parametrize(
    ("number", "answer", "words"),
    [
        ("9.9", 1, "no exercise '9.9'"),
        ("<b>", 1, "no exercise"),
        ("1.1", "<b>301</b>", "Leave out the quotes"),
        ("1.1", [1, 2], "one number, but has 2"),
        ("1.1", (0, 5), "a point, not a comma"),
        ("1.1", float("nan"), "nan"),
        ("1.1", True, "should be one number"),
        ("1.1", [[1], [1, 2]], "should be one number"),
        ("1.1", print, "should be one number"),
        ("3.1", 0.35, "3 numbers, but has 1"),
        ("2.5", 3, "one letter"),
        ("2.5", np.array([1, 2]), "one letter"),
        ("1.2", 40.0, "the function itself"),
        ("1.2", raises, "With t = 2, Winf = 1209.*stopped: ValueError"),
        ("1.2", lambda t, Winf, K, t0: np.exp(K) ^ 3, "not \\^"),
        ("1.2", lambda t: t, "stopped: TypeError"),
        ("1.2", lambda t, Winf, K, t0: None, "return"),
        ("1.2", lambda t, Winf, K, t0: np.log(-t), "nan"),
        ("5.2", lambda Z: np.append(1, Z), "4 numbers, but has 5"),
    ],
)
def test_an_answer_that_cannot_be_checked_gets_a_plain_message(number, answer, words):
    feedback = check(number, answer)
    assert feedback.verdict == "problem"
    assert re.search(words, feedback.message)
    assert not re.search("<b>|<img", feedback._repr_html_())


def test_forgiving_forms_of_an_answer():
    assert isinstance(EXERCISES["2.5"], Choice)
    assert check(2.5, " (C) ")
    assert check("1.1", np.array([165]))
    assert check("7.2", lambda E, P: P * E / (1 - E + P * E))
    assert check("7.2", functools.partial(lambda one, x, y: x * y / (one - y + x * y), 1))


def test_a_near_miss_is_told_to_keep_more_digits():
    assert "more digits" in check("8.4", 0.54).message


def test_a_function_cannot_spoil_the_next_try():
    def spoils(Z):
        Z[:] = 0
        return np.exp(Z)

    assert isinstance(EXERCISES["5.2"], Function)
    assert check("5.2", spoils).verdict == "wrong"
    assert check("5.2", spoils).message.startswith("With Z = [0.3")
