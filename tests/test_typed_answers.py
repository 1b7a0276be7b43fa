"""A right answer passes however it is typed, and a unit is never dropped."""

from fractions import Fraction

import matplotlib.figure
import numpy as np
import pandas as pd
import pytest

from ypr_teach import check
from ypr_teach.checks.kinds import Number
from ypr_teach.models import relative

RIGHT = {
    "1.1": ["165 fish", "about 165.", "165 of 1000", "N(5) = 165.3", "1.65e2", "1.65 × 10^2"],
    "1.3": ["6 years", "age 6", "at age 6", "six years", "5½", "70 months", "t = 5,9 yr", "6y"],
    "1.6": ["4.2 years, 17.5 g", "4,2; 17,5", "4.2 yr and 17.5 g at age 6", ["4.2 y", 17.5]],
    "2.1": ["164,3 g", (164, 3), "0.164 kg", "Y/R = 164 g per recruit", "Y (kg) = 0.164"],
    "2.2": [
        "F0.1 = 1.2",
        "F_0.1: 1.2/yr",
        "F₀.₁ ≈ 1.2 yr⁻¹",
        "1.2 1/year",
        "0.1 per month",
        "$F_{0.1}$ = 1·2",
    ],
    "2.4": [
        "3.4 times",
        "3.4x",
        "x3.36",
        "336%",
        "3.4-fold",
        "3.4:1",
        Fraction(10, 3) + Fraction(1, 40),
    ],
    "2.7": ["4.4 180 134", "4,4 180 134", "4.4,180,134"],
    "3.1": [
        "c = 0.35, M/K = 1.6, E = 64%",
        "E = 0.64, c = 0.35, MK = 1.6",
        {"E": 0.64, "M/K": 1.6, "c": 0.35},
        "0,35, 1,6, 0,64",
        [0, 35, 1, 6, 0, 64],
        "[21/60, 1.6, 7/11]",
    ],
    "3.4": [
        "3,700 tonnes",
        "3 702 t",
        "3\u202f702",
        "3.702",
        "3'702",
        "3.702,4",
        "3.7 kt",
        (3, 700),
    ],
    "4.2": [
        "38, 100, 285 g",
        "38 100 285",
        "0.038, 0.1 and 0.285 kg",
        "age 1: 38 g, age 2: 100 g, age 4: 285 g",
        pd.DataFrame({"age": [1, 2, 4], "weight": [37.8, 99.6, 285.5]}),
        pd.Series([37.8, 99.6, 285.5], index=[1, 2, 4]),
    ],
    "5.3": ["367 g", "0,367", "0.367 kg.", ".37"],
    "6.1": ["62 %", "E = 0.62.", "62 per cent", "62,3%"],
    "7.1": ["10%, 63%, 90%", "10, 63, 90 %", ["10%", 0.63, "0,9"]],
    "8.1": ["L' = 24 cm", "240 mm", "0.24 m"],
    "8.9": ["E_max = 0.567, E_0.1 = 0.514, E_50 = 0.322", "E50: 0.32; E0.1: 0.51; Emax: 0.57"],
    "9.1": ["0.22/K", "0.223 (1/K)", "Δx = 0.223"],
    "9.7": ["SPR = 7.6%, SL50 = 43 cm", ["8%", "430 mm"]],
    "11.2": ["52.3 ± 1.6 cm", "52.3 +- 1.6", {"SE": 1.6, "Linf": 52.3}],
    "2.5": ["C.", "I choose c", "Plan C - keep the effort", "c, because d is too late", ["c"]],
    "3.5": ["b) The curve has no peak", "b. With c = 0.7 there is not a peak", "The answer is b"],
    "5.5": ["b. 0.3", "F = 0.3", 0.3, "0,3", "b (0.3)"],
    "10.5": ["c. 40%", "40%", 0.4],
}


@pytest.mark.parametrize(("number", "answer"), [(n, x) for n, all_ in RIGHT.items() for x in all_])
def test_a_right_answer_passes(number, answer):
    assert check(number, answer), check(number, answer)


@pytest.mark.parametrize(
    ("number", "answer", "words"),
    [
        ("3.3", "4.8 kg", "read as 4800 g"),
        ("3.3", "weight in kg: 4.8", "read as 4800 g"),
        ("5.3", "0.367 g", "1000 times too small"),
        ("1.3", "6 months", "read as 0.5 years"),
        ("1.3", "6 g", 'has the unit "g"'),
        ("6.3", "0.32 years", 'Give the unit "per year"'),
        ("6.1", "0.62 per year", "without a unit"),
        ("6.1", "0.62%", "100 times too small"),
        ("6.1", "-0.62", "sign"),
        ("6.1", "−0.62", "sign"),
        ("8.4", "52", "percentage"),
        ("8.1", "24 mm", "read as 2.4 cm"),
        ("4.1", 1.225, "1000 times too small"),
        ("8.6", [1.5, "15.5 cm"], "read as 1.5; 15.5 cm"),
        ("3.1", "E = 0.35, MK = 1.6, c = 0.64", "order"),
        ("1.3", "6 or 15", "one number, but has 2"),
        ("3.1", "0.35 and 1.6", "3 numbers, but has 2"),
        ("1.3", [6, 15], "one number, but has 2"),
        ("5.5", "b. 0.5", "just one letter"),
        ("5.5", "b, c", "just one letter"),
    ],
)
def test_a_wrong_answer_is_not_read_into_a_right_one(number, answer, words):
    feedback = check(number, answer)
    assert not feedback and words in feedback.message


def test_a_comma_is_not_blamed_in_a_text():
    assert "comma" not in check("1.3", "5.5 or 6").message


def test_text_with_two_readings_is_told_which_was_taken():
    assert "read as 3700 t" in check("3.4", "3,700").message
    assert "read as 4.799 g" in check("3.3", "4,799").message


def test_a_plot_may_come_as_its_figure_its_lines_or_its_axes():
    figure = matplotlib.figure.Figure()
    axes, E = figure.subplots(1, 2), np.linspace(0, 1, 6)
    assert check("3.6", figure).verdict == "blank"
    Y = np.append(relative.yield_per_recruit(E=E[:-1], c=0.35, MK=1.2), np.nan)
    lines = axes[1].plot(E, relative.yield_per_recruit(E=E, c=0.35, MK=1.2))
    assert all(check("3.6", answer) for answer in (figure, axes, axes[1], lines, lines[0]))
    assert not check("3.6", (E, Y))  # without its last point, too little of the curve is left
    E = np.linspace(0, 1, 30)
    Y = np.append(relative.yield_per_recruit(E=E[:-1], c=0.35, MK=1.2), np.nan)
    assert check("3.6", (E, Y))


def test_a_very_long_text_is_answered():
    assert not check("1.1", "1," * 100_000) and not check("2.5", "(" * 100_000)


@pytest.mark.parametrize(
    ("unit", "value", "texts"),
    [
        ("g", 907.18, ["907180 mg", "2 lb", "32 oz", "9.0718e-4 t", "9.0718e-7 kt"]),
        ("kt", 630, ["0.63 million tonnes", "630 thousand tonnes", "630000 t"]),
        ("cm", 91.44, ["3 ft", "36 inches", "0.9144 m", "914.4 mm"]),
        ("years", 2, ["24 months", "104.4 weeks", "730 days", "two", "4/2"]),
        ("per year", 3.65, ["0.01 per day", "0.07/week", "0.304 per month"]),
        ("", 10, ["ten", "1000%", "1 x 10^1"]),
    ],
)
def test_each_unit_has_its_size(unit, value, texts):
    exercise = Number(right=value, unit=unit, why="", reread="", hints=[])
    assert [text for text in texts if exercise.judge(text)[0] != "right"] == []


def test_a_table_is_taken_for_its_last_column_only_if_it_has_a_row_for_each_value():
    assert check("1.6", np.array([[1, 4.2], [2, 17.5]]))
    assert not check("1.1", np.array([[5, 165.3]]))


@pytest.mark.parametrize("answer", [..., None, [..., 17.5], ["4.2 years", ...]])
def test_three_dots_anywhere_are_not_an_answer(answer):
    assert check("1.6", answer).verdict == "blank"


def test_the_unit_that_is_wrong_is_the_one_named():
    assert check("1.6", "4.2 years, 17.5 cm").message.startswith('Your 17.5 has the unit "cm"')


def test_a_list_of_whole_numbers_is_not_joined_if_it_has_the_right_length():
    assert "read as" not in check("4.2", (38, 100, 285)).message
    assert check("1.3", (6,)).message == check("1.3", 6).message
