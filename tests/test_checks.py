import functools
import re
import sys

import numpy as np
import pytest

from ypr_teach import check, hint
from ypr_teach.checks import exercises_of
from ypr_teach.checks.errors import plain_words


def raises(t, Winf, K, t0):
    raise ValueError("<img src=x onerror=alert(1)>")


@pytest.mark.parametrize(
    ("number", "answer", "words"),
    [
        ("99.9", 1, "no exercise '99.9'"),
        ("<b>", 1, "no exercise"),
        ("1.1", "<b>many</b>", "no number"),
        ("1.1", [1, 2], "one number, but has 2"),
        ("4.1", (0.0062 * 48**3, 15), "a point, not a comma.$"),
        ("1.1", float("nan"), "nan"),
        ("4.1", 48**315, "too large"),
        ("1.1", True, "should be one number"),
        ("1.1", [[1], [1, 2]], "should be one number"),
        ("1.1", print, "should be one number"),
        ("3.1", 0.35, "3 numbers, but has 1"),
        ("2.5", 3, "one letter"),
        ("2.5", np.array([1, 2]), "one letter"),
        ("1.2", 40.0, "the function itself"),
        ("1.2", raises, "With t = 2, Winf = 1209.*stopped: ValueError"),
        ("1.2", lambda t, Winf, K, t0: np.exp(K) ^ 3, "TypeError.*not \\^"),
        ("1.2", lambda t: t, "stopped: TypeError"),
        ("1.2", lambda t, Winf, K, t0: None, "With t = 2.*return"),
        ("1.2", lambda t, Winf, K, t0: np.log(-t), "nan"),
        ("5.2", lambda Z: np.append(1, Z), "4 numbers, but has 5"),
    ],
)
def test_an_answer_that_cannot_be_checked_gets_a_plain_message(number, answer, words):
    feedback = check(number, answer)
    assert feedback.verdict == "problem"
    assert re.search(words, feedback.message)
    assert not re.search("<b>|<img", feedback._repr_html_())


def test_a_name_that_a_function_lacks_is_taken_for_numpy_s_only_if_it_is_a_word():
    assert "`np.exp`" in check("7.2", eval("lambda P, E: exp(P)", {})).message
    assert "its own arguments" in check("7.2", eval("lambda P, E: c * P", {})).message


def test_forgiving_forms_of_an_answer():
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

    assert not check("5.2", spoils)
    assert exercises_of(5)["5.2"].cases[0][0][0] == 0.3


RELEASED = """
1.1=165.3 1.3=5.865 2.1=164.3 2.2=1.195 2.4=3.36 2.5=c 3.1=0.35,1.6,0.6364 3.3=4.799 3.4=3702
3.5=b 4.1=1225 4.2=37.75,99.62,285.5 4.4=124.4 5.1=1666 5.3=0.3666 5.4=0.2855 5.5=b 6.1=0.6231
6.3=0.3176 6.4=b 7.1=0.1,0.634,0.9 7.3=1.48 7.4=0.01946 7.5=d 8.1=26 8.2=0.729 8.4=0.5247 8.5=c
"""


@pytest.mark.parametrize("pair", RELEASED.split())
def test_the_first_release_s_exercises_keep_their_right_answers(pair):
    number, answer = pair.split("=")
    assert check(number, answer.split(","))


def test_hints_are_numbered_from_one_and_their_code_is_marked():
    steps = hint("1.1")
    assert repr(steps).startswith("Hint 1: Divide") and "Hint 3 of 3" in steps._repr_html_()
    assert "<code>np.exp</code>" in steps._repr_html_()
    assert "no exercise '1.99'" in hint("1.99").message


def test_only_an_unknown_mistake_is_sent_to_the_lesson():
    told = {answer: check("1.1", answer).message for answer in (165, 0.165, 777.7, "x")}
    assert [answer for answer in told if "section 2 of lesson 01" in told[answer]] == [777.7]


def test_a_function_with_three_dots_is_untried_and_one_that_exits_is_reported():
    assert check("7.2", lambda P, E: P * ...).verdict == "blank"
    assert "SystemExit" in check("7.2", lambda P, E: sys.exit()).message


@pytest.mark.parametrize(
    ("name", "source", "words"),
    [
        ("e", "e ** 2", "np.exp(x)"),
        ("math", "math.exp(1)", "in place of `math`"),
        ("c", "c(1, 2)", "`np.array`"),
        ("c", "2 * c", "Check its spelling"),
        ("x", "plan = x", "Check its spelling"),
        ("mean", "2 * mean", "Check its spelling"),
        ("Q", "Q(2)", "Check its spelling"),
        ("ponyfish", "ponyfish.M", "`stocks.ponyfish`"),
        ("U", "def f(): return U\nf()", "its own arguments"),
    ],
)
def test_an_unknown_name_is_explained_by_its_use(name, source, words):
    assert words in plain_words(NameError(f"name '{name}' is not defined"), source)
