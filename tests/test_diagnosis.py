"""A mistake is named where the numbers show it, and none is named where they do not."""

import re
from dataclasses import replace

import matplotlib.figure
import numpy as np
import pytest
from numpy import exp

from ypr_teach import check, stocks
from ypr_teach.checks import exercises_of
from ypr_teach.checks.kinds import Function, Number
from ypr_teach.models import beverton_holt, relative

TOLD = {"why": "", "reread": "the lesson", "hints": []}
a, b, Linf, K, t, t0, n = 0.012, 2.9, 71.0, 0.17, np.array([3.0, 4, 7]), -0.4, np.array([90, 41, 8])
MEAN_WEIGHT = Number(
    given={"a": a, "b": b, "Linf": Linf, "K": K, "t": t, "t0": t0, "n": n},
    formula={
        "the length": "L = Linf * (1 - exp(-K * (t - t0)))",
        "the weight": "W = a * L**b",
        "the mean": "mean_W = sum(n * W) / sum(n)",
    },
    **TOLD,
)
L = Linf * (1 - exp(-K * (t - t0)))


def mean_weight(L=L, W=None):
    return np.average(a * L**b if W is None else W, weights=n)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (mean_weight(Linf * 1 - exp(-K * (t - t0))), "pair of brackets, in the length"),
        (mean_weight(Linf * (1 - exp(-K * t - t0))), "pair of brackets, in the length"),
        (mean_weight(Linf * (1 - exp(-K * t))), "leave out t0, in the length"),
        (mean_weight(Linf * (1 - exp(-K * (t + t0)))), "wrong sign, in the length"),
        (mean_weight(1 - exp(-K * (t - t0))), "leave out Linf, in the length"),
        (mean_weight(W=a * L * b), "* in place of **, in the weight"),
        (mean_weight(W=(a * L) ** b), "bracket in the wrong place, in the weight"),
        (mean_weight(W=a + L**b), "add where you should multiply, in the weight"),
        (mean_weight(W=a * t**b), "use t in place of the length, in the weight"),
        (mean_weight(W=a * (10 * L) ** b), "the result for Linf = 710."),
        (n * a * L**b / n.sum(), "add them with .sum()"),
        (1 / mean_weight(), "1 divided by"),
        (mean_weight() / 1000, "1000 times too small"),
        (mean_weight() * 100, "100 times too large"),
        (mean_weight() * 10, "10 times too large"),
        (1 - mean_weight(), "one minus"),
    ],
)
def test_a_mistake_is_named_and_placed_without_the_answer(answer, words):
    verdict, message = MEAN_WEIGHT.judge(answer)
    assert verdict == "mistake" and words in message
    assert f"{mean_weight():.0f}" not in message and "not the cause" not in message


@pytest.mark.parametrize(
    ("answer", "fewest", "words"),
    [
        (mean_weight() / 1000, 2, "1000 times"),
        (mean_weight(Linf * (1 - exp(-K * (t + t0)))), 3, "wrong sign"),
        (mean_weight(W=(a * L) ** b), 6, "wrong place"),
    ],
)
def test_the_rarer_a_mistake_the_more_digits_it_must_account_for(answer, fewest, words):
    enough, too_few = (float(f"{answer:.{digits}g}") for digits in (fewest, fewest - 1))
    assert len(f"{enough:e}".split("e")[0].rstrip("0")) == fewest + 1
    assert words in MEAN_WEIGHT.judge(enough)[1]
    assert words not in MEAN_WEIGHT.judge(too_few)[1]


def test_numbers_that_no_mistake_made_get_no_cause():
    for factor in np.exp(np.random.default_rng(1).uniform(0.1, 2, 20)):
        assert MEAN_WEIGHT.judge(factor * mean_weight())[0] == "wrong"


@pytest.mark.parametrize(
    ("number", "answer", "cause", "source"),
    [
        ("2.2", 2.2, "F_max", "your result should come from the F axis"),
        ("6.6", [0.33, 0.45], "1 − E", "value number 2 should come from the biomass curve's"),
        ("6.1", 0.38, "M/Z", "your result should come from these steps: M/K, then Z/K"),
    ],
)
def test_a_cause_that_chance_could_give_never_stands_alone(number, answer, cause, source):
    named, otherwise = check(number, answer).message.split("If that is not the cause")
    assert cause in named and source in otherwise


def test_a_mistake_that_falls_within_the_tolerance_is_not_accepted():
    small = Number(given={"x": 777.123456, "y": 1.5}, formula={"it": "z = x + y"}, **TOLD)
    assert small.judge(777.123456) == ("mistake", "This is the result if you leave out y, in it.")
    assert small.judge(778.6)[0] == small.judge(778.4321)[0] == "right"


def pauly(Linf):
    return -0.0066 - 0.279 * np.log10(Linf) + 0.6543 * np.log10(0.7) + 0.4634 * np.log10(27)


def test_two_listed_mistakes_together_are_named_if_the_number_is_calculated():
    told = check("7.3", exp(pauly(240))).message
    assert re.search("In the first, you put L∞ in as mm.* In the second, you undo .* np.exp", told)
    assert check("7.3", round(exp(pauly(240)), 4)).verdict == "wrong"
    assert "Two" not in check("7.3", exp(pauly(24))).message


def test_a_function_is_diagnosed_too():
    rate = Function(
        arguments="F, M",
        cases=[(1, 2), (0.3, 0.5), (4, 1)],
        formula={"E": "E = F / (F + M)"},
        **TOLD,
    )
    assert "brackets" in rate.judge(lambda F, M: F / F + M)[1]


@pytest.mark.parametrize(
    ("number", "answer", "verdict"),
    [
        ("6.4", "Report B", "right"),
        ("6.4", "report a", "mistake"),
        ("6.4", "b or c", "problem"),
        ("6.4", "not b", "problem"),
        ("2.5", "c. Keep the effort, and start at age 5.", "right"),
        ("2.5", "a wider mesh", "problem"),
        ("7.5", relative.quadrant(E=0.6, c=0.4), "right"),
        ("7.5", relative.quadrant(E=0.4, c=0.4), "mistake"),
        ("7.5", "D: overfished", "right"),
        ("7.5", "D: underfished", "problem"),
        ("1.1", "165", "right"),
        ("3.1", {"c": 0.35, "MK": 1.6, "E": 0.636}, "right"),
        ("3.1", [0.636, 1.6, 0.35], "mistake"),
    ],
)
def test_reasonable_forms_of_an_answer(number, answer, verdict):
    assert check(number, answer).verdict == verdict


def mesh_plot(tc, F=0.5, swap=False):
    ax = matplotlib.figure.Figure().subplots()
    Y = beverton_holt.yield_per_recruit(stocks.north_sea_haddock, F=F, tc=tc)
    ax.axvline(1.5)
    ax.plot(*((Y, tc) if swap else (tc, Y)))
    return ax


@pytest.mark.parametrize(
    ("ax", "verdict", "words"),
    [
        (mesh_plot(np.arange(1, 11)), "right", "label both axes"),
        (mesh_plot(np.arange(1, 10)), "right", ""),
        (mesh_plot(np.linspace(1, 20, 5000)), "right", ""),
        (mesh_plot(np.linspace(1, 4, 50)), "mistake", "from 1 to 10"),
        (mesh_plot(np.linspace(1, 10, 50), swap=True), "mistake", "exchanged"),
        (mesh_plot(np.linspace(1, 10, 50), F=0.77), "mistake", "F = 0.77"),
        (mesh_plot(np.linspace(1, 10, 50), F=np.linspace(0.1, 1, 50)), "wrong", "With tc = 10"),
        ((np.linspace(1, 10, 50), np.full(50, 150)), "wrong", "150.0, which is too high"),
        (mesh_plot(np.array([1, 5, 10])), "problem", "more values"),
    ],
)
def test_the_arrays_behind_a_plot_are_checked(ax, verdict, words):
    feedback = check("2.6", ax)
    assert feedback.verdict == verdict
    assert words in feedback.message


def test_one_habit_in_every_term_is_found():
    told = check("6.2", lambda E, c, MK: (1 - E) * Q((1 - E) / MK, 1 - c) / Q(1 / MK, 1 - c))
    assert "* for each power" in told.message


def Q(m, U):
    return 1 - 3 * U / (1 + m) + 3 * U * 2 / (1 + 2 * m) - U * 3 / (1 + 3 * m)


@pytest.mark.parametrize(
    ("readings", "words"),
    [
        ("[Y.argmax(), 0.79]", "position"),
        ("[Y.max(), 0.79]", "height of the peak"),
        ("[0.55, 1 / 0.79]", "1 divided by"),
    ],
)
def test_a_wrong_reading_is_traced_to_the_students_arrays(readings, words):
    E = np.linspace(0, 1, 101)
    names = {"check": check, "E": E, "Y": relative.yield_per_recruit(E=E, c=0.35, MK=1.2)}
    assert words in eval(f"check('3.7', {readings})", names).message


@pytest.mark.parametrize(
    ("readings", "words"),
    [
        ("[np.interp(0.5, E, B), 0.9]", "the biomass at E = 0.5"),
        ("[np.interp(0.5, B, E), 0.9]", "np.interp"),
        ("[0.5, 0.9]", "E_50 is close to 0.5"),
        ("[0.123, 0.9]", "should come from the E axis"),
    ],
)
def test_one_wrong_reading_is_explained_whatever_the_other_is(readings, words):
    E = np.linspace(0, 1, 101)
    B = relative.biomass_per_recruit(E=E, c=0.4, MK=1.4)
    assert words in check("6.6", eval(readings, {"np": np, "E": E, "B": B})).message


def test_another_value_of_an_input_is_named_if_it_is_short():
    def told(K):
        return MEAN_WEIGHT.judge(mean_weight(Linf * (1 - exp(-K * (t - t0)))))[1]

    assert "result for K = 0.31." in told(0.31)
    assert "these steps: the length, then the weight" in told(0.313)


def test_two_misunderstandings_with_one_result_are_both_named():
    exercise = exercises_of(10)["10.1"]
    told = check("10.1", next(x for words, x in exercise.wrong_answers.items() if "halve" in words))
    assert "halve" in told.message and "still in Z" in told.message


def test_reference_points_may_stand_for_their_list_but_not_for_one_number():
    assert check("8.9", relative.reference_points(c=13 / 36, MK=1.5))
    assert not check("8.9", relative.reference_points(c=0.5, MK=1.5))
    assert "Choose from it" in check("6.3", relative.reference_points(c=0.4, MK=1.4)).message


def test_no_cause_is_made_up_for_a_wrong_length_or_a_nan():
    assert "np.append" not in check("5.2", lambda Z: np.ones(9)).message
    for answer in (np.nan, (-0.5) ** 3.2):
        assert "fractional power" in check("4.2", answer).message


E = np.linspace(0, 1, 41)
FORMULA_WORDS = r"\bU\b|bracket|fraction|\bm\b|term|factor|Look at"


@pytest.mark.parametrize(
    ("number", "curve", "words"),
    [
        ("3.6", relative.yield_per_recruit(E=E, c=0.28, MK=1.2), "c = 0.28."),
        ("3.6", relative.yield_per_recruit(E=E, c=0.35, MK=1 / 1.2), "K/M"),
        ("3.6", relative.yield_per_recruit(E=E, c=0.25, MK=1.6), "c = 0.25 and MK = 1.6."),
        ("3.6", relative.yield_per_recruit(E=E, c=0.65, MK=1.2), "1 − Lc/L∞ for c"),
        ("6.5", relative.biomass_per_recruit(E=E, c=0.4, MK=0.42), "MK = 0.42."),
        ("6.5", relative.biomass_per_recruit(E=E, c=0.41, MK=1.4), "c = 0.41."),
        ("8.8", relative.yield_per_recruit(E=E, c=14 / 40, MK=1.5), "c = 0.35."),
    ],
)
def test_a_call_with_a_wrong_input_is_told_the_input_and_no_part_of_a_formula(number, curve, words):
    feedback = check(number, (E, curve))
    assert feedback.verdict == "mistake" and words in feedback.message
    assert not re.search(FORMULA_WORDS, feedback.message)


def test_an_input_that_is_only_rounded_is_no_mistake():
    names = {
        "check": check,
        "c": 0.36,
        "E": E,
        "Y": relative.yield_per_recruit(E=E, c=0.36, MK=1.5),
    }
    assert eval("check('8.8', (E, Y))", names)


def test_a_right_method_with_a_rounded_step_passes_and_is_told_so():
    assert "rounding" in check("8.4", 1 - 1.2 / 2.6).message and check("8.4", 1 - 1.2 / 2.6)
    assert not check("4.1", 0.0062 * 48**3.1) and not check("4.1", 0.0062 * 48**3.2)


def test_no_input_is_named_for_one_number_that_several_inputs_would_give():
    decay = Number(given={"k": 0.5, "t": 2}, formula={"it": "z = exp(-k * t)"}, **TOLD)
    assert decay.judge(exp(-3.7))[0] == decay.judge(exp(-3.6))[0] == "wrong"


def test_a_constant_factor_is_not_blamed_on_an_input():
    tc = np.linspace(1, 10, 20)
    Y = beverton_holt.yield_per_recruit(stocks.north_sea_haddock, F=0.5, tc=tc)
    assert "1.37 times the right one" in check("2.6", (tc, 1.3713 * Y)).message


@pytest.mark.parametrize(
    ("number", "wrong", "words", "honest"),
    [
        ("8.7", 0.648, "Lc, 13 cm", [0.65, 0.652, 0.685, 0.68]),
        ("8.9", [0.562, 0.507, 0.32], "lesson's", [[0.57, 0.51, 0.32], [0.567, 0.514, 0.322]]),
        ("8.9", [0.56, 0.51, 0.32], "lesson's", []),
        ("9.7", [0.066, 43], "start of the curve", [[0.07, 43], [0.075, 43], [0.08, 44]]),
        ("2.2", 1.105, "half of F_max", [1.1, 1, 1.25]),
    ],
)
def test_a_known_mistake_goes_before_the_tolerance_but_an_honest_reading_passes(
    number, wrong, words, honest
):
    assert check(number, wrong).verdict == "mistake" and words in check(number, wrong).message
    assert all(check(number, answer) for answer in honest)


def test_a_mistake_is_not_named_for_a_value_that_is_only_near_it_when_others_are_wrong_too():
    assert "F_max" in check("10.7", [0.5, 0.6]).message
    assert check("10.7", [0.5, 0.33]).verdict == "wrong"


def test_a_rounded_step_excuses_neither_a_listed_mistake_nor_more_than_five_per_cent():
    def gap(y, **more):
        return Number(given={"x": 10.44, "y": y}, formula={"it": "z = x - y"}, **TOLD, **more)

    assert gap(9.5).judge(10.4 - 9.5)[0] == "right"  # 4.3% too low
    assert gap(9.7).judge(10.4 - 9.7)[0] != "right"  # 5.4% too low
    assert gap(9.5, mistakes={"Oh?": 0.9002}).judge(0.9)[0] != "right"
    assert "midpoint" in check("8.7", 0.719).message


def test_a_wrong_number_of_values_is_not_blamed_on_a_rule():
    first = Function(arguments="x", cases=[(t,)], formula={"it": "y = 2 * x[:-1]"}, **TOLD)
    verdict, message = first.judge(lambda x: 2 * x[:1])
    assert verdict == "problem" and "2 numbers, but has 1" in message


def test_a_mistake_that_acts_like_a_long_input_is_not_blamed_on_that_input():
    decay = Number(given={"k": 0.5, "t": t}, formula={"it": "z = exp(-k * t)"}, **TOLD)
    assert "k = 0.625" in decay.judge(exp(-0.625 * t))[1]
    assert decay.judge(2 ** (-0.5 * t))[0] == "wrong"


def test_a_half_power_without_brackets_is_found():
    count, expected = np.array([40, 120, 430]), np.array([25, 100, 400])
    assert "brackets" in check("9.3", (count - expected) / expected**1 / 2).message


def test_a_function_that_is_wrong_only_where_it_should_be_zero_has_no_factor():
    told = check("10.3", lambda SPR, h: abs((4 * h * SPR - (1 - h)) / ((5 * h - 1) * SPR)))
    assert told.message.startswith("With SPR")


READING = Number(
    right=[0.3, 2], within=0.04, sources="left; right", mistakes={"Oh?": {0: 0.5}}, **TOLD
)


def test_a_calculated_value_must_be_nearer_to_a_mistake_than_a_reading_must():
    assert all(READING.judge([x, 2])[1].startswith("Oh?") for x in (0.52, 0.504123456))
    assert all(READING.judge([x, 2])[0] == "wrong" for x in (0.53, 0.508123456))


def test_a_value_from_the_students_array_is_not_also_called_a_percentage():
    told = READING.judge([30, 2], {"Y": -abs(np.arange(50) - 30.0)})[1]
    assert "argmax" in told and "percentage" not in told


def test_a_clue_names_the_value_that_is_wrong_and_its_own_source():
    assert READING.judge([30, 2])[1].startswith("Value number 1 is about 100 times")
    assert READING.judge([0.3, 200])[1].startswith("Value number 2 is about 100 times")
    assert re.search("number 1 is too high.* from left", READING.judge([0.87, 2])[1])
    assert re.search("number 2 is too low.* from right", READING.judge([0.3, 1.3])[1])


@pytest.mark.parametrize(
    ("number", "answer", "told"),
    [
        ("4.7", [0.26, 131, 113], "a value that is close to the one for b = 3"),
        ("5.7", [0.49, 0.48], "a value that is close to the one for the old mesh"),
        ("10.7", [0.2, 0.85], "a value that is close to the one for h = 0.7"),
    ],
)
def test_one_reading_from_another_curve_is_not_said_of_all_the_readings(number, answer, told):
    feedback = check(number, answer)
    assert feedback.verdict == "mistake" and told in feedback.message


x = np.array([1.37, 2.91, 4.43])
RATIO = Number(
    given={"x": x, "k": 0.7, "d": 1.9},
    formula={
        "the gap": "gap = x - k",
        "the decay": "decay = exp(-k * x) + exp(-d * x)",
        "the ratio": "y = d * gap / (1 + decay)",
    },
    **TOLD,
)
DECAY = exp(-0.7 * x) + exp(-1.9 * x)


def ratio(gap=x - 0.7, decay=DECAY):
    return 1.9 * gap / (1 + decay)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (DECAY, "stop too early, at the decay"),
        (ratio(gap=x), "leave out k, in the gap"),
        (ratio(gap=-0.7), "leave out x, in the gap"),
        ((1 + DECAY) * 1.9 * (x - 0.7), "multiply where you should divide"),
        (1.9 * (x - 0.7) / DECAY, "leave out a term, in the ratio"),
        (1.9 * x - 0.7 / (1 + DECAY), "leave out a pair of brackets, in the ratio"),
        (ratio(decay=exp(0.7 * x) + exp(-1.9 * x)), "wrong sign, in the decay"),
        (ratio(decay=exp(0.7 * x) + exp(1.9 * x)), "minus sign of each np.exp"),
        (ratio(decay=exp(-0.7) * x + exp(-1.9) * x), "each np.exp too early"),
        (ratio(decay=exp(-0.7) * x + exp(-1.9 * x)), "wrong place, in the decay"),
        (ratio(decay=exp(-0.7 * x + exp(-1.9 * x))), "wrong place, in the decay"),
        ((1.9 * (x - 0.7) / 1 + DECAY), "leave out a pair of brackets, in the ratio"),
        (ratio(x + 0.7, exp(0.7 * x) + exp(-1.9 * x)), "give k the wrong sign"),
        (1.9 * (x - 0.7) / (2 + DECAY), "wrong by one, in the ratio"),
    ],
)
def test_each_kind_of_rule_gives_one_explanation(answer, words):
    message = RATIO.judge(answer)[1]
    assert words in message and "More than one" not in message


def test_three_values_may_match_a_mistake_within_three_parts_in_a_thousand_but_two_may_not():
    assert "leave out k" in RATIO.judge(ratio(gap=x) * 1.0028)[1]
    assert RATIO.judge(ratio(gap=x) * 1.0032)[0] == "wrong"
    two = replace(RATIO, given=RATIO.given | {"x": x[:2]})
    assert two.judge(ratio(gap=x)[:2])[0] == "mistake"
    assert two.judge(ratio(gap=x)[:2] * 1.001)[0] == "wrong"


def test_a_long_input_needs_three_wrong_values():
    for size, verdict in [(2, "wrong"), (3, "mistake")]:
        decay = Number(given={"k": 0.5, "t": t[:size]}, formula={"it": "z = exp(-k * t)"}, **TOLD)
        assert decay.judge(exp(-0.6125 * t[:size]))[0] == verdict


def test_an_input_is_not_solved_for_a_typed_number():
    square = Number(given={"k": 3}, formula={"it": "z = k * k + 0.1"}, **TOLD)
    assert square.judge(49.1)[0] == "wrong"


def test_a_part_of_a_formula_that_the_package_could_replace_is_named_with_a_condition():
    U, m = 0.65, (1 - E) / 1.2
    told = check("3.6", (E, E * U * 1.2 * Q(m, U))).message
    assert told.startswith("If you wrote the formula yourself: This is the result if you write *")


def test_at_most_four_equal_explanations_are_numbered():
    same = Number(right=5, mistakes=dict.fromkeys(["A.", "B.", "C.", "D.", "E."], 8.25), **TOLD)
    assert "fits. (1) A. (2) B. (3) C. (4) D. If that" in same.judge(8.25)[1]


def test_the_mistake_that_accounts_for_most_readings_is_the_one_named():
    mistakes = {"First.": {0: 0.512345678}, "Both.": [0.512345678, 3], "Second.": {1: 3}}
    reading = replace(READING, mistakes=mistakes)
    for answer, words in [([0.512345678, 3], "Both."), ([0.512345678, 2], "First.")]:
        assert reading.judge(answer)[1].startswith(words)
    assert reading.judge([0.3, 3])[1].startswith("Second.")


def test_a_position_is_named_only_from_ten_upward_and_never_in_a_hidden_array():
    def told(name, peak):
        return READING.judge([peak, 2], {name: -abs(np.arange(50) - peak), "no": np.array([])})[1]

    assert "np.argmax(Y)" in told("Y", 10)
    assert "argmax" not in told("Y", 9) and "argmax" not in told("_5", 10)


def test_values_whose_sum_is_wrong_are_not_told_to_add_them():
    assert MEAN_WEIGHT.judge(n * a * L**b) == (
        "problem",
        "Your answer should be one number, but has 3.",
    )


def test_a_short_number_does_not_choose_between_one_mistake_and_two_others():
    exercise = Number(
        given={"a": 2, "b": 3},
        formula={"the first": "x = a", "the second": "y = b", "the product": "z = x * y"},
        mistakes={
            "This is the result if you double a.": "x = 2 * a",
            "This is the result if you treble b.": "y = 3 * b",
            "This is the result if you copy the lesson's result.": "z = 36.00012345",
        },
        why="",
        reread="",
        hints=[],
    )
    _, short = exercise.judge(36)
    assert [short.count(x) for x in ("copy the lesson", "double a", "treble b")] == [1, 1, 1]
    assert "double a" not in exercise.judge(36.00012345)[1]
