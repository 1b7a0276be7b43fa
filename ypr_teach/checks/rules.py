"""The mistakes that beginners make in any formula, as changes to its text."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import accumulate, combinations, product

from ypr_teach.checks.attempt import Mistake
from ypr_teach.checks.formula import NUMPY, Formula, assignments

Variants = Iterator[tuple[str, str]]  # what is done wrong, and the text of a step that does it
# For each operation on a and b, or function of a: what is done wrong, and the text in its place.
Rules = Mapping[object, Sequence[tuple[str, str]]]

RESULT_IF, _SIGN = "This is the result if ", "use a wrong sign"
_LEFT_OUT = [("leave out {b}", "{a}"), ("leave out {a}", "{b}")]
_MIXED_UP = {
    "log10": "log",
    "log": "log10",
    "sum": "mean",
    "mean": "sum",
    "cumsum": "sum",
    "max": "min argmax",
    "min": "max argmin",
    "argmax": "argmin",
    "argmin": "argmax",
}
_COMMON: Rules = {
    ast.USub: [(_SIGN, "{a}")],
    ast.Add: [*_LEFT_OUT, (_SIGN, "{a} - {b}")],
    ast.Sub: [*_LEFT_OUT, ("leave out {a}", "-{b}"), (_SIGN, "{a} + {b}"), (_SIGN, "{b} - {a}")],
    ast.Mult: [*_LEFT_OUT, ("divide where you should multiply", "{a} / {b}")],
    ast.Div: [
        ("do not divide by {b}", "{a}"),
        ("exchange the two sides of a division", "{b} / {a}"),
        ("multiply where you should divide", "{a} * {b}"),
    ],
    ast.Pow: [
        ("write * in place of **", "{a} * {b}"),
        ("leave out a power", "{a}"),
        ("write ^ in place of **", "{a} ^ {b}"),
    ],
    **{
        test: [
            ("reverse a comparison", f"{{a}} {opposite} {{b}}"),
            (f"write {other} in a comparison", f"{{a}} {other} {{b}}"),
        ]
        for test, opposite, other in [
            (ast.Gt, "<", ">="),
            (ast.GtE, "<=", ">"),
            (ast.Lt, ">", "<="),
            (ast.LtE, ">=", "<"),
        ]
    },
    **{
        name: [(f"leave out {'.sum()' if name == 'sum' else f'np.{name}'}", "{a}")]
        + [
            (f"use np.{other} in place of np.{name}", f"{other}({{a}})")
            for other in _MIXED_UP.get(name, "").split()
        ]
        for name in NUMPY
    },
}
_RARE: Rules = {
    ast.Slice: [("drop the wrong end of an array", end) for end in ("{a}[1:]", "{a}[:-1]")],
    ast.Constant: [("have a number that is wrong by one", new) for new in ("{a} - 1", "{a} + 1")],
    **{
        operation: [
            (f"{do} where you should {right}", f"{{a}} {sign} {{b}}")
            for sign, do in {"+": "add", "-": "subtract", "*": "multiply"}.items()
        ]
        for operation, right in [
            (ast.Add, "add"),
            (ast.Sub, "subtract"),
            (ast.Mult, "multiply"),
            (ast.Div, "divide"),
            (ast.Pow, "take a power"),
        ]
    },
}
_HABITS = {
    "write * for each power, in place of **": (r"\*\*", "*"),
    "leave out the brackets around the bottom of each fraction": (r"/ \(([^()]*)\)", r"/ \1"),
    "use np.log10 in place of np.log, the natural logarithm": (r"\blog\(", "log10("),
    "close the bracket of each np.exp too early": (
        r"exp\((-\w+) \* ([^()]*|\([^()]*\))\)",
        r"exp(\1) * \2",
    ),
    "leave out the minus sign of each np.exp": (r"exp\(-", "exp("),
}


@cache
def mistakes_in(formula: Formula, *arguments: str) -> tuple[list[Mistake], list[Mistake]]:
    """The common mistakes and the rare ones. The rare are many, so they need a precise answer."""
    *earlier, last = formula.steps
    inputs = [*formula.inputs, *arguments]
    words = {name: formula.words.get(name, name) for name in [*inputs, *earlier]}
    common = [_if_you(f"stop too early, at {words[x]}", formula, {last: x}) for x in earlier]
    rare = []
    for name, text in formula.steps.items():
        likely = [*_lost_brackets(text, formula.steps), *_by_rule(text, words, _COMMON)]
        others = [*_moved_brackets(text), *_by_rule(text, words, _RARE), *_symbols(text, words)]
        common += [
            _if_you(f"{do}, in {formula.words[name]}", formula, {name: x}) for do, x in likely
        ]
        rare += [_if_you(f"{do}, in {formula.words[name]}", formula, {name: x}) for do, x in others]
    return [*common, *_habits(formula, inputs)], rare


def in_pairs(formula: Formula, listed: Mapping[str, object]) -> Iterator[Mistake]:
    """Each two of an exercise's listed mistakes that change different lines, made together."""
    changes = {
        words.removeprefix(RESULT_IF): assignments(lines)
        for words, lines in listed.items()
        if words.startswith(RESULT_IF) and isinstance(lines, str)
    }
    for (first, one), (second, other) in combinations(changes.items(), 2):
        if one.keys().isdisjoint(other):
            yield (
                f"Two mistakes together give this. In the first, {first} In the second, {second}",
                partial(formula.value, changes=one | other),
            )


def _if_you(do: str, formula: Formula, changes: Mapping[str, str]) -> Mistake:
    return f"{RESULT_IF}you {do}.", partial(formula.value, changes=changes)


def _habits(formula: Formula, inputs: Sequence[str]) -> Iterator[Mistake]:
    """One mistake, made wherever it can be."""
    of_an_input = {
        do.format(name): (rf"\b{name}\b(?!=)", new.format(name))
        for name in inputs
        for do, new in [("leave out {}", "0"), ("give {} the wrong sign", "(-{})")]
    }
    for do, (pattern, new) in (_HABITS | of_an_input).items():
        if len(re.findall(pattern, " ".join(formula.steps.values()))) > 1:
            yield _if_you(
                do, formula, {x: re.sub(pattern, new, text) for x, text in formula.steps.items()}
            )


def _nodes(text: str) -> Iterator[tuple[ast.expr, str]]:
    """Each piece of ``text``, and the text with a gap, ``$``, in that piece's place."""
    for node in ast.walk(ast.parse(text, mode="eval")):
        if isinstance(node, ast.expr):
            yield node, f"{text[: node.col_offset]}($){text[node.end_col_offset :]}"


def _operation(node: ast.expr) -> tuple[object, ast.expr, ast.expr]:
    """What a piece does, as a key to the rules, and the one or two things that it acts on."""
    match node:
        case ast.BinOp(a, operator, b) | ast.Compare(a, [operator], [b]):
            return type(operator), a, b
        case ast.UnaryOp(kind, a) | ast.Subscript(a, kind) if not isinstance(kind, ast.Constant):
            return type(kind), a, a
        case ast.Call(ast.Name(name), [a]):
            return name, a, a
    return type(node), node, node


def _by_rule(text: str, words: Mapping[str, str], rules: Rules) -> Variants:
    for node, gap in _nodes(text):
        key, a, b = _operation(node)
        piece = "a term" if key in (ast.Add, ast.Sub) else "a factor"
        names = [words.get(x.id, x.id) if isinstance(x, ast.Name) else piece for x in (a, b)]
        for do, new in rules.get(key, []):
            variant = new.format(a=f"({ast.unparse(a)})", b=f"({ast.unparse(b)})")
            yield do.format(a=names[0], b=names[1]), gap.replace("$", variant)


def _pairs(text: str) -> list[tuple[int, int]]:
    """Where each bracket opens, and where it closes."""
    depth = list(accumulate({"(": 1, ")": -1}.get(character, 0) for character in text))
    return [(i, depth.index(depth[i] - 1, i)) for i, x in enumerate(text) if x == "("]


def _lost_brackets(text: str, steps: Mapping[str, str]) -> Variants:
    """Each pair left out, and each earlier part written out in its place without brackets."""
    variants = [f"{text[:i]} {text[i + 1 : j]} {text[j + 1 :]}" for i, j in _pairs(text)]
    variants += [re.sub(r"sqrt(\(\w+\))", r"\1 ** 1 / 2", text)]  # for the power (1 / 2)
    variants += [
        gap.replace("($)", steps[node.id])
        for node, gap in _nodes(text)
        if isinstance(node, ast.Name) and node.id in steps
    ]
    return (("leave out a pair of brackets", variant) for variant in variants)


def _moved_brackets(text: str) -> Variants:
    """A pair added, or one bracket moved. Many of these are not Python, and so give no number."""
    starts = [found.start() for found in re.finditer(r"(?<![\w.])[\w(]", text)]
    ends = [found.end() for found in re.finditer(r"[\w)\]](?![\w.(])", text)]
    variants = [f"{text[:i]}({text[i:j]}){text[j:]}" for i in starts for j in ends if i < j]
    for i, j in _pairs(text):
        unopened, unclosed = f"{text[:i]} {text[i + 1 :]}", f"{text[:j]} {text[j + 1 :]}"
        variants += [f"{unopened[:k]}({unopened[k:]}" for k in starts]
        variants += [f"{unclosed[:k]}){unclosed[k:]}" for k in ends]
    return (("put a bracket in the wrong place", variant) for variant in variants)


def _symbols(text: str, words: Mapping[str, str]) -> Variants:
    for (node, gap), other in product(_nodes(text), words):
        if isinstance(node, ast.Name) and node.id in words:
            do = f"use {words[other]} in place of {words[node.id]}"
            yield do, gap.replace("$", other)
            yield do, re.sub(rf"\b{node.id}\b(?!=)", other, text)
