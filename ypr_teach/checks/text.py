"""Read an answer that was typed as text: its numbers with their units, or its letter."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

# How each unit is spelt, the unit of its kind that the exercises use, and its size in that unit.
_UNITS = {
    r"%|per ?cent\w*|pct": ("", 0.01),
    r"(per |/ ?)(years?|yr|y|a|annum)": ("per year", 1),
    r"(per |/ ?)(months?|mo)": ("per year", 12),
    r"(per |/ ?)(weeks?|wk)": ("per year", 365.25 / 7),
    r"(per |/ ?)(days?|d)": ("per year", 365.25),
    r"years?|yrs?|y": ("years", 1),
    r"months?|mo": ("years", 1 / 12),
    r"weeks?|wk": ("years", 7 / 365.25),
    r"days?|d": ("years", 1 / 365.25),
    r"mg|milligram\w*": ("g", 0.001),
    r"gr?|gms?|gram\w*": ("g", 1),
    r"kgs?|kilos?|kilogram\w*": ("g", 1000),
    r"m?t|(metric )?(tonnes?|tons?)": ("g", 1e6),
    r"kt|kiloton\w*|thousand (t|tonnes|tons)": ("g", 1e9),
    r"million (t|tonnes|tons)": ("g", 1e12),
    r"oz|ounces?": ("g", 28.3495),
    r"lbs?|pounds?": ("g", 453.592),
    r"mm|millimet\w+": ("cm", 0.1),
    r"cms?|centimet\w+": ("cm", 1),
    r"m|met(re|er)s?": ("cm", 100),
    r"in(?! \w)|inch\w*": ("cm", 2.54),
    r"ft|f(oo|ee)t": ("cm", 30.48),
}
_UNIT = rf"(?P<unit>{'|'.join(_UNITS)})(?![\w'])(?! ?(=|/k\b))"  # in "M/K = 1.6", M is no unit
_SPELLINGS = {
    r"[−–]": "-",
    r"[{}$]|(?<=\d) ?: ?1$": "",  # as in "F_{0.1}", and in the ratio "3.4:1"
    r"\+/?-": "±",
    r"\b(1 ?/ ?(years?|yr|y|k)\b)": r"/\2",
    r"\b(year|yr|y|a|month|day) ?(\^|\*\*)?\(?-1\b": r"per \1",
    r" ?[x×*·] ?10 ?(\^|\*\*|(?=-))\(?(-?\d+)": r"e\2",
    r"(?<=\d)·(?=\d)": ".",
    r"(?<![\w.])x(?=\d)": "",
    r"(?<=m)(\^|\*\*)2": "",
    r"\b([ef])[_ ]?\(?0[.,]1\b\)?(?= ?(=|:|≈|is) ?\w| \d)": r"\g<1>01",
    r"(?<=[a-z_])0[.,]1\b": "01",
    **{
        rf"^(about |age )?{word}\b": str(n)
        for n, word in enumerate(
            ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"], 1
        )
    },
    r"(?<=\d) and a half": ".5",
}
# A number may belong to a description, as the 6 does in "17.5 g at age 6" and "age 6: 17.5 g",
# or to a remark in brackets.
_DESCRIPTION = (
    r"\b(at|of|per|for|with|from|to) (an? )?(age |\w+ ?(=|of)? ?)?\d+(\.\d+)?%?"
    r"|(?<![\w.])\d+\)? ?(cm|years?)? ?[=:]|\([^()]*\)"
)
_PLAIN = r"\d*\.?\d+"
# The ways to write one number: its pattern, and that of a mark between thousands.
_CONVENTIONS = [
    (_PLAIN, ""),
    (rf"[1-9]\d{{0,2}}([, '’_]\d{{3}})+(?!\d)(\.\d+)?|{_PLAIN}", "[, '’_]"),
    (rf"\d+,\d+(?!\.?\d)|{_PLAIN}", ""),
    (
        rf"[1-9]\d{{0,2}}([. ]\d{{3}})+(?!\d)(,\d+)?|\d+,\d+|{_PLAIN}",
        r"(?<=\d)(?<!^0)[. ](?=\d{3}(?!\d))",
    ),
]


class Quantity(NamedTuple):
    """A number in a text, with the name before it and the unit after it, if it has them."""

    name: str
    number: float
    unit: str


def readings_of(text: str) -> Iterator[list[Quantity]]:
    """Each way to read the numbers in ``text``, the plainest first. "3,700" has several."""
    text = unicodedata.normalize("NFKC", text.replace("½", ".5")).lower().strip()
    for spelling, usual in _SPELLINGS.items():
        text = re.sub(spelling, usual, text)
    for words, convention in product([text, re.sub(_DESCRIPTION, ";", text)], _CONVENTIONS):
        if found := list(_quantities(words, *convention)):
            yield found
            if not any(one.unit for one in found[:-1]):  # as in "38, 100 and 285 g"
                yield [one._replace(unit=found[-1].unit) for one in found]


def _quantities(text: str, pattern: str, thousands: str) -> Iterator[Quantity]:
    number = (
        rf"(?<![\w.])(?P<sign>-?)(?P<digits>{pattern})(?P<power>e[-+]?\d+)?"
        rf"( ?/ ?(?P<divisor>[1-9]\d*))?( ?\(?(in )?{_UNIT})?"
    )
    end = 0
    for found in re.finditer(number, text):
        before, end, digits = text[end : found.start()], found.end(), found["digits"]
        digits = re.sub(thousands, "", digits).replace(",", ".")
        value = float(found["sign"] + digits + (found["power"] or "")) / int(found["divisor"] or 1)
        heading = re.search(rf"(\(|\[|\bin ){_UNIT}", before.replace("=", ":"))  # "W (kg) = 1.2"
        unit = found["unit"] or (heading["unit"] if heading else "")
        yield Quantity(plain_name(re.sub(r"\b(is|and)\b", "", before)), value, unit)


def plain_name(name: str) -> str:
    """A name without its capitals and marks, so that "M/K" and "MK" are the same."""
    return re.sub(r"[\W_]", "", name.lower())


def converted(quantity: Quantity, wanted: str) -> float | None:
    """The number in the unit ``wanted``, or None if its own unit measures something else.

    >>> converted(Quantity("", 1.2, "kg"), "g")
    1200.0
    """
    (kind, size), (wanted_kind, wanted_size) = _size(quantity.unit or wanted), _size(wanted)
    return float(f"{quantity.number * size / wanted_size:.14g}") if kind == wanted_kind else None


def _size(unit: str) -> tuple[str, float]:
    return next((size for name, size in _UNITS.items() if re.fullmatch(name, unit)), ("", 1))


def letters_in(answer: object, letters: Sequence[str], names: Mapping[str, object]) -> set[str]:
    """The options that an answer names: ``"b"``, ``"Report b"``, ``"b. 0.3"``, or by ``names``."""
    text = re.split(r"\b(because|since|as)\b", str(answer).lower())[0].strip()
    numbers = {converted(one, "") or one.number for found in readings_of(text) for one in found}
    named = {
        letter
        for letter, name in names.items()
        if name in numbers or re.search(rf"(?<![\w.]){re.escape(str(name))}(?!\w)", text)
    }
    option = f"([{''.join(letters)}])"
    if copied := re.match(rf"(\w\w+ )?\(?{option} ?[).:,-]+ (?!or |and |\(?{option}\W*$)", text):
        return {copied[2]} if copied[2] in named else {copied[2], *named}
    if re.search(r"\bnot\b", text):
        return set()
    article = r"(?!a (?!or\b|and\b|is\b)[a-z])"  # as in "a larger mesh"
    return named | set(re.findall(rf"(?<!\w)(?<!\w'){article}{option}(?!\w| ?[=<>])", text))
