"""Each limit that docs/exercises.md gives for an answer, tried from both sides."""

import matplotlib.figure
import numpy as np
import pytest

from ypr_teach.checks.kinds import Curve, Function, Number

TOLD = {"why": "Good.", "reread": "the lesson", "hints": []}
RIGHT = ("right", "Good.")
PLAIN = Number(given={"z": 1234.5678}, formula={"it": "y = z"}, **TOLD)
HILL = Curve(x="x", span=(2, 10), formula={"it": "y = x * exp(-x / 4)"}, **TOLD)


def hill(x, factor=1.0):
    return x, factor * x * np.exp(-x / 4)


def axes(**labels):
    return matplotlib.figure.Figure().add_subplot(**labels)


def test_a_number_passes_within_half_a_per_cent_or_rounded_to_two_digits():
    assert all(PLAIN.judge(x)[0] == "right" for x in (1228.6, 1240.6, 1200))
    assert all(PLAIN.judge(x)[0] == "wrong" for x in (1228.2, 1241, 1210, 1000))


def test_only_a_number_within_three_per_cent_is_told_to_keep_more_digits():
    assert "within 3%" in PLAIN.judge(1271.123)[1] and "within 3%" not in PLAIN.judge(1272.123)[1]
    assert "3%" not in Number(right=1234.5678, sources="a", **TOLD).judge(1271.123)[1]


def test_each_reading_has_its_own_tolerance():
    reading = Number(right=[3, 50], within=[0.2, 4], sources="a; b", **TOLD)
    assert reading.judge([3.2, 46]) == reading.judge([2.8, 54]) == RIGHT
    assert reading.judge([3.25, 50])[0] == reading.judge([3, 54.5])[0] == "wrong"


def test_a_mistake_inside_the_tolerance_needs_more_decimals_than_a_plot_shows():
    reading = Number(right=34.2, within=0.5, mistakes={"Oh.": 34.4444}, sources="a", **TOLD)
    assert reading.judge(34.4) == reading.judge(34.44) == ("mistake", "Oh.")
    assert reading.judge(34) == reading.judge(34.45) == reading.judge(34.3) == RIGHT


def test_a_factor_is_named_for_a_reading_within_half_of_its_tolerance():
    reading = Number(right=[0.5, 7], within=0.04, sources="a; b", **TOLD)
    assert all("100 times" in reading.judge([x, 7])[1] for x in (48.1, 51.9))
    assert all(reading.judge([x, 7])[0] == "wrong" for x in (47.5, 52.5))


def test_another_method_passes_only_with_its_own_digits():
    either = Number(right=5.0, also=[5.432], sources="a", **TOLD)
    assert either.judge(5.43) == either.judge(5.4) == RIGHT
    assert either.judge(5.44)[0] == "wrong"


@pytest.mark.parametrize("rounded", [1 / 0.142, 1 / 0.14, 1 / (1.14 - 1)])
def test_an_input_or_a_step_may_be_rounded_to_two_or_three_digits(rounded):
    steps = {"the gap": "gap = x - 1", "it": "y = 1 / gap"}
    verdict, message = Number(given={"x": 1.1424}, formula=steps, **TOLD).judge(rounded)
    assert verdict == "right" and "more digits" in message


def test_a_function_passes_within_half_a_per_cent_in_every_case():
    double = Function(arguments="x", cases=[(1.11,), (3.33,)], formula={"it": "y = 2 * x"}, **TOLD)
    assert double.judge(lambda x: 2.009 * x) == RIGHT
    assert "1.01 times" in double.judge(lambda x: 2.0212 * x)[1]
    assert (
        "x = 3.33, your result is 5.5, which is too low"
        in double.judge(lambda x: min(2 * x, 5.5))[1]
    )
    assert "shape" not in double.judge(lambda x: 0)[1]


def test_a_curve_passes_within_two_and_a_half_per_cent():
    x = np.linspace(2, 10, 30)
    assert HILL.judge(hill(x, 1.024)) == HILL.judge(hill(x, 0.976)) == RIGHT
    assert HILL.judge(hill(x, 1.027))[0] == "wrong"


@pytest.mark.parametrize(
    ("x", "verdict"),
    [
        (np.linspace(3, 9, 6), "right"),
        (np.linspace(3.1, 10, 30), "mistake"),
        (np.linspace(2, 8.9, 30), "mistake"),
        (np.linspace(2, 10, 5), "problem"),
        (np.linspace(0, 20, 11), "mistake"),  # five of these are in the span
    ],
)
def test_a_curve_needs_six_points_and_all_but_an_eighth_of_the_span_at_each_end(x, verdict):
    assert HILL.judge(hill(x))[0] == verdict


def test_a_curve_is_judged_inside_its_span_only_and_all_through_it():
    x, y = hill(np.linspace(0, 12, 1201))
    assert HILL.judge((x, np.where((x < 2) | (x > 10), 0, y))) == RIGHT
    assert HILL.judge((x, np.where(abs(x - 5) < 0.06, 0, y)))[0] == "wrong"
    assert HILL.judge((x, y[:-1]))[0] == "problem"


def test_only_the_first_and_last_point_of_a_curve_may_be_nan():
    x, y = hill(np.linspace(2, 10, 30))
    verdicts = [HILL.judge((x, np.where(x == x[i], np.nan, y)))[0] for i in (0, 1, -2, -1)]
    assert verdicts == ["right", "problem", "problem", "right"]


def test_the_best_of_several_curves_is_judged_and_dots_count():
    x, ax = np.linspace(2, 10, 30), axes(xlabel="x", ylabel="y")
    for curve, verdict in [
        (hill(x[:2]), "problem"),
        (hill(x, 1.7), "wrong"),
        (hill(x, 10), "mistake"),
    ]:
        ax.plot(*curve)
        assert HILL.judge(ax)[0] == verdict
    ax.scatter(*hill(x))
    assert HILL.judge(ax) == RIGHT


@pytest.mark.parametrize("how", ["plot", "scatter"])
@pytest.mark.parametrize(("factor", "is_right"), [(1, True), (1.2, False)])
def test_points_drawn_one_at_a_time_are_a_curve(how, factor, is_right):
    ax = axes(xlabel="a", ylabel="b")
    for x, y in zip(*hill(np.linspace(2, 10, 12)), strict=True):
        getattr(ax, how)(x, factor * y)
    assert (HILL.judge(ax) == RIGHT) == is_right


@pytest.mark.parametrize("label", ["xlabel", "ylabel"])
def test_a_right_curve_with_a_label_missing_is_told_so_and_a_wrong_one_is_not(label):
    x, ax = np.linspace(2, 10, 30), axes(**{label: "a"})
    ax.plot(*hill(x, 1.7))
    assert "label" not in HILL.judge(ax)[1]
    ax.plot(*hill(x))
    assert "label both axes" in HILL.judge(ax)[1]


@pytest.mark.parametrize("answer", [3, [1, 2, 3], np.ones((2, 9))])
def test_what_is_no_plot_is_told_what_to_give(answer):
    assert "Give the axes" in HILL.judge(answer)[1]


def test_a_table_of_points_is_read_as_one_curve():
    assert HILL.judge(hill(np.linspace(2, 10, 30).reshape(5, 6))) == RIGHT
