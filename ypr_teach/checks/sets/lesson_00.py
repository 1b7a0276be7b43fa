"""The warm-ups. They stand in lesson 00 itself, and do not count as exercises."""

import numpy as np

from ypr_teach.checks.kinds import Choice, Number

EXERCISES = {
    "0.1": Number(
        given={"M": 0.25, "years": 3},
        formula={
            "the share that survives": "share = exp(-M * years)",
            "the number alive": "alive = 1000 * share",
        },
        mistakes={
            "This is the result if the minus sign is missing. Without it, the fish increase.": "share = exp(M * years)",
            "Your result matches the share that survives. Multiply it by the 1000 fish.": "alive = share",
            "Your result matches the number that died. The question asks for the number alive.": "alive = 1000 * (1 - share)",
            "Your result matches the number after one year. Multiply M by the years.": "years = 1",
            "This is the result if M is still the haddock's 0.2. This question has its own M.": "M = 0.2",
            "This is the result if you take M as the share that dies each year. Use `np.exp`.": "share = (1 - M) ** years",
        },
        why="Every exercise in the course is checked in this way.",
        reread="section 5 of lesson 00",
        hints=[
            "The function `still_alive` above does this calculation.",
            "The share that survives is e to the power of minus M times the years.",
            "That share is `np.exp(-0.25 * 3)`. Multiply it by the number of fish.",
        ],
    ),
    "0.2": Number(
        given={"a": 0.01, "length": np.array([12, 20, 35])},
        formula={"the cube": "cube = length ** 3", "the weight": "W = a * cube"},
        mistakes={
            "This is the result if you write `* 3`. That multiplies by 3. A power is `** 3`.": "cube = length * 3",
            "This is the result if you write `^`. In Python, a power is `**`.": "cube = length ^ 3",
            "This is the result if you cube the 0.01 too. Only the length is cubed.": "W = (a * length) ** 3",
            "Your result matches the cubes alone. Multiply them by 0.01.": "W = cube",
        },
        unit="g",
        why="One formula gave all three weights, and it would work for a thousand fish.",
        reread="section 4 of lesson 00",
        hints=[
            "Write the formula once. NumPy applies it to every length.",
            "The cube of every length is `length**3`.",
            "Multiply that by 0.01.",
        ],
    ),
    "0.3": Choice(
        right="b",
        names={"a": "weight[2]", "b": "weight[1]", "c": "weight(2)"},
        mistakes={
            "Python counts from 0, so `weight[2]` is the third value.": "a",
            "Round brackets call a function. Square brackets pick a value from an array.": "c",
        },
        why="Python counts from 0, so the second value is in place 1.",
        reread="section 4 of lesson 00",
        hints=[
            "Try each option in a new cell.",
            "Square brackets pick a value from an array.",
            "The first value is `weight[0]`.",
        ],
    ),
}
