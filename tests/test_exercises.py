"""What every set of exercises must satisfy. A new set is found, and held to it, by itself."""

import re
from itertools import product
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest

from tools.exercises import blank, checked_name, exercises_from
from ypr_teach import check, hint
from ypr_teach.checks import LESSONS, exercises_of
from ypr_teach.checks.answers import agree, rounded
from ypr_teach.checks.formula import Formula
from ypr_teach.checks.kinds import Curve, Function, Number

ROOT = Path(__file__).parents[1]
EXERCISES = {number: x for lesson in (0, *LESSONS) for number, x in exercises_of(lesson).items()}


def notebook(folder, lesson):
    (path,) = (ROOT / folder).glob(f"{int(lesson):02}_*[a-z].ipynb")
    return nbformat.read(path, as_version=4)


def tagged(lesson, tag):
    cells = notebook("solutions", lesson).cells
    return [cell.source for cell in cells if tag in cell.metadata.get("tags", [])]


def run(code, names):
    exec(code.replace("plots.use_style()", "").replace("plt.show()", ""), names)
    return names


def set_up(lesson):
    cells = notebook("exercises", lesson).cells
    return run(next(cell.source for cell in cells if cell.cell_type == "code"), {})


def verdict(code, names):
    number, name = checked_name(code)
    return check(number, run(code, names)[name]).verdict


def as_given(exercise, answer):
    if not isinstance(exercise, Curve):
        return answer
    x = np.linspace(*exercise.span, 23)
    return x, [answer(at) for at in x]


@pytest.fixture(autouse=True)
def beside_the_exercises(monkeypatch):
    monkeypatch.chdir(ROOT / "exercises")
    plt.switch_backend("agg")
    yield
    plt.close("all")


@pytest.mark.parametrize("number", EXERCISES)
def test_each_listed_mistake_is_refused_with_its_own_message(number):
    exercise = EXERCISES[number]
    assert check(number, as_given(exercise, exercise.right))
    assert exercise.formula or exercise.mistakes
    for message, mistake in exercise.wrong_answers.items():
        feedback = check(number, as_given(exercise, mistake))
        assert feedback.verdict == "mistake"
        assert message in feedback.message
        if isinstance(exercise, Curve):  # as another method of calculation would give it
            x, y = as_given(exercise, mistake)
            assert not check(number, (x, 1.0001 * np.array(y)))
        if isinstance(exercise, Number):
            assert message in check(number, rounded(mistake, 6)).message
            outside = not agree(np.array(mistake), np.array(exercise.right), exercise.within).all()
            if outside and not exercise.also:
                assert message in check(number, rounded(mistake, 3)).message
                assert not check(number, rounded(mistake, 2))


@pytest.mark.parametrize("number", [n for n, x in EXERCISES.items() if isinstance(x, Number)])
def test_rounding_passes_and_a_wrong_number_does_not_learn_the_right_one(number):
    exercise = EXERCISES[number]
    assert all(check(number, rounded(exercise.right, digits)) for digits in range(2, 12))
    feedback = check(number, np.multiply(exercise.right, 7.3713579))
    assert feedback.verdict == "wrong"
    assert exercise.reread in feedback.message
    assert exercise.formula or exercise.sources
    told = " ".join([feedback.message, *exercise.hints, *exercise.mistakes, *exercise.formula])
    assert not re.search(rf"(?<![\d.]){np.ravel(exercise.right)[-1]:.3g}(?![\d.])", told)


@pytest.mark.parametrize("number", [n for n, x in EXERCISES.items() if isinstance(x, Number)])
def test_the_right_answer_passes_as_text_with_its_units(number):
    exercise = EXERCISES[number]
    units = np.broadcast_to(exercise.unit.split(";"), np.size(exercise.right))
    values = [f"{x:.4f} {unit}" for x, unit in zip(np.ravel(exercise.right), units, strict=True)]
    assert check(number, " and ".join(values))
    assert check(number, [value.replace(".", ",") for value in values])


@pytest.mark.slow
def test_random_wrong_numbers_seldom_get_a_cause_and_never_a_cause_alone():
    rng, named = np.random.default_rng(0), {2: [], 15: []}
    numbers = [x for x in EXERCISES.values() if isinstance(x, Number)]
    for exercise, digits, _ in product(numbers, named, range(3)):
        answer = np.array(exercise.right, dtype=float)
        answer.flat[rng.integers(answer.size)] *= 3 ** rng.uniform(-1, 1)
        verdict, message = exercise.judge(rounded(answer, digits))
        named[digits].append(verdict == "mistake")
        assert verdict == "right" or "should come from" in message
    assert np.mean(named[2]) < 0.15 and np.mean(named[15]) < 0.03


@pytest.mark.parametrize("number", EXERCISES)
def test_the_section_to_reread_exists(number):
    reread = EXERCISES[number].reread
    section, lesson = re.fullmatch(r"section (\d) of lesson (\d\d)", reread).groups()
    assert any(f"## {section}. " in cell.source for cell in notebook("notebooks", lesson).cells)
    assert hint(number)._repr_html_().count("<details>") == 3


@pytest.mark.parametrize("lesson", LESSONS)
def test_each_solution_is_right_and_each_blank_untried_with_only_the_set_up_run(lesson):
    answers = tagged(lesson, "answer")
    assert [checked_name(source)[0] for source in answers] == list(exercises_of(lesson))
    for source in answers:
        assert verdict(source, set_up(lesson)) == "right", source
        assert verdict(blank(source), set_up(lesson)) == "blank", source


@pytest.mark.parametrize("lesson", LESSONS)
def test_the_exercises_pass_in_any_order_whatever_numbers_a_student_has_overwritten(lesson):
    names, answers = set_up(lesson), tagged(lesson, "answer")
    for source in [*answers[::-1], *answers]:
        names |= {name: 7.7 for name, x in names.items() if isinstance(x, int | float | np.ndarray)}
        assert verdict(source, names) == "right", f"mark the lines that it needs # given:\n{source}"


@pytest.mark.parametrize("lesson", LESSONS)
def test_the_code_in_every_hint_runs(lesson):
    for source, exercise in zip(
        tagged(lesson, "answer"), exercises_of(lesson).values(), strict=True
    ):
        names, case = set_up(lesson), {}
        if isinstance(exercise, Function):
            case = exercise._named(exercise.cases[0])
        elif isinstance(exercise, Curve):
            case = {exercise.x: exercise.span[1]}
        names |= {name: x for name, x in exercise.given.items() if not callable(x)} | case
        for n, step in enumerate(exercise._formula.steps, 1):
            so_far = dict(list(exercise.formula.items())[:n])
            names[step] = Formula(so_far, exercise.given).value(case, {})
        for drawn in tagged(lesson, "answer"):  # a reading's hints speak of the curve before it
            if drawn == source:
                break
            if isinstance(EXERCISES[checked_name(drawn)[0]], Curve):
                run(drawn, names)
        run(source, names)
        for step in exercise.hints:
            for code in re.findall("`(.+?)`", step):
                run(code, names)
            unmarked = re.findall(r"\b[a-z_]{2,}\.[A-Za-z_]\w+", re.sub("`.+?`", "", step))
            assert unmarked == [], "put code between backticks, so that it is run"


@pytest.mark.parametrize("lesson", LESSONS)
def test_exercises_are_made_from_the_solutions_and_hold_no_answer(lesson):
    solutions, exercises = notebook("solutions", lesson), notebook("exercises", lesson)
    assert exercises == exercises_from(solutions), "run python -m tools.refresh"
    assert not any(cell.get("outputs") for cell in exercises.cells)
    text = "\n".join(cell.source for cell in exercises.cells)
    assert not re.search("Solution|model answer", text)
    for source in [*tagged(lesson, "answer"), *tagged(lesson, "solution")]:
        shared = r"def |check|\)$|ax\.grid|plt\.show|.*# given$"
        working = [x for x in source.splitlines() if x and not re.match(shared, x)]
        assert [line for line in working if line in text] == []
    for part in ("**Warm-up.**", "**Core.**", "**Harder.**", "A question of judgement"):
        assert part in text


@pytest.mark.parametrize("lesson", LESSONS)
def test_each_set_has_a_real_job_and_each_written_answer_a_marking_list(lesson):
    assert any(isinstance(exercise, Curve) for exercise in exercises_of(lesson).values())
    models = [source for source in tagged(lesson, "solution") if "A model answer" in source]
    lists = tagged(lesson, "marking")
    assert len(lists) == len(models) >= 2
    for source in lists:
        assert source.startswith("<details>")
        assert source.count("\n- ") in (3, 4, 5, 6)
