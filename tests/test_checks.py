import functools
import re

import numpy as np
import pytest

from ypr_teach import check
from ypr_teach.checks import exercises_of


def raises(t, Winf, K, t0):
    raise ValueError("<img src=x onerror=alert(1)>")


@pytest.mark.parametrize(
    ("number", "answer", "words"),
    [
        ("99.9", 1, "no exercise '99.9'"),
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
        ("1.2", lambda t, Winf, K, t0: np.exp(K) ^ 3, "TypeError.*not \\^"),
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
