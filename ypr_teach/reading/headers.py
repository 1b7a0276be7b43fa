"""What people call each column, and the units that they give it in."""

import re
from functools import lru_cache
from typing import NamedTuple


class Field(NamedTuple):
    """One kind of column. ``units`` turns each unit that it may come in into the first."""

    names: list[str]
    last_resorts: list[str]  # names that count only if no column has one of the others
    units: dict[str, float]


def _field(names: str, last_resorts: str, *units: tuple[str, float]) -> Field:
    factors = {word: factor for words, factor in units for word in words.split()}
    return Field(names.split(), last_resorts.split(), factors)


_YEARS, _MONTHS = "years year yr yrs y", "months month mo"
_GRAMS = ("g gram grams gr gm", 1), ("kg kgs kilogram kilograms kilo kilos", 1000), ("mg", 0.001)
_WEIGHTS = *_GRAMS, ("t tonne tonnes", 1e6), ("lb lbs pounds", 453.59237), ("oz", 28.349523125)
_SHARES = ("proportion prop fraction share", 1), ("% percent percentage pct", 0.01)
_SELECTION = "selection selectivity sel sa partial partialf partialrecruitment selectionpattern"

# Names are written in small letters with no spaces, which is how headers are compared.
FIELDS = {
    "age": _field(
        "age ages agegroup ageclass",
        "a t",
        (_YEARS, 1),
        (_MONTHS, 1 / 12),
        ("quarters", 1 / 4),
        ("weeks", 1 / 52),
        ("days", 1 / 365),
    ),
    "selection": _field(
        f"{_SELECTION} s selpat exploitationpattern vulnerability", "f fa pr", *_SHARES
    ),
    "weight": _field(
        "weight weights w wa wt wgt meanweight meanwt averageweight catchweight "
        "catchwt cw cwt weca",
        "mass waa",
        *_WEIGHTS,
    ),
    "stock_weight": _field("stockweight stockwt sw swt west", "", *_WEIGHTS),
    "M": _field(
        "m ma naturalmortality natmort natmor natm",
        "",
        (_YEARS, 1),
        (_MONTHS, 12),
        ("quarter", 4),
        ("week", 52),
        ("day", 365),
    ),
    "maturity": _field(
        "maturity mat mature proportionmature propmature propmat maturityogive", "", *_SHARES
    ),
    "length": _field(
        "length lengths len lengthclass lengthgroup lengthinterval "
        "midlength midlengths midpoint totallength forklength standardlength",
        "l tl fl sl ml mid class size sizeclass",
        ("cm centimetres centimeters", 1),
        ("mm millimetres millimeters", 0.1),
        ("m metres meters", 100),
        ("in inch inches", 2.54),
    ),
    "count": _field(
        "count counts frequency frequencies freq n number numbers numberoffish nfish "
        "nooffish nocaught nos individuals abundance",
        "catch no f",
    ),
    "P": _field(
        f"{_SELECTION} p s probability prob probabilityofcapture retention retained", "", *_SHARES
    ),
}
_ALL_NAMES = {name for field in FIELDS.values() for name in field.names}
_FILLERS = {"in", "per", "at", "age", "length", "1"}  # as in "weight at age in kg"


def _words(text: str) -> list[str]:
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)  # meanWeight
    return re.findall(r"[^\W_]+|%", text.casefold())


@lru_cache(maxsize=4096)
def rank(header: str, name: str) -> int:
    """2 if ``header`` is a usual name for the column ``name``, 1 if a last resort, or else 0."""
    field = FIELDS[name]
    for words in (
        _words(re.split(r"[(\[]", header)[0]),
        re.split(r"[(\[]", header.casefold())[0].split(),
    ):
        words = words[:12]
        while words:
            bare = "".join(word for word in words if word != "%")
            if bare in field.names or bare in field.last_resorts:
                return 2 if bare in field.names else 1
            if words[-1] not in field.units and words[-1] not in _FILLERS:
                break
            words = words[:-1]
    return 0


def unit(header: str, name: str) -> tuple[float, str]:
    """What to multiply the column by, and a note for the student if there is one to make."""
    units = FIELDS[name].units
    title, *brackets = re.split(r"[(\[]", header)
    words = _words(" ".join(brackets)) + _words(title)[:0:-1] + ["%"] * ("%" in header)
    found = sorted((word for word in words if word in units), key=lambda word: word == "in")
    usual = next(iter(units), "")
    if found and units[found[0]] != 1:
        target = "per year" if name == "M" else usual
        return units[found[0]], f"{header!r} was converted to {target}."
    if not found and (name in ("weight", "stock_weight", "length") or (name == "age" and brackets)):
        return 1, f"{header or name!r} was taken to be in {usual}."
    if not found and name == "M":
        return 1, f"{header!r} was taken to be per year."
    return 1, ""


def names_a_limit(header: str) -> bool:
    """Whether a header says that its lengths are the limits of classes, and not their middles."""
    return bool({"lower", "upper", "from", "to", "min", "max"} & set(_words(header)))


def are_units(row: list[str | float]) -> bool:
    """Whether a row under the header holds units, and no numbers."""
    words = {word for cell in row for word in _words(str(cell))}
    known = {word for field in FIELDS.values() for word in field.units}
    return bool(words & known) and not any(re.match(r"[\d.,]+\+?$", str(cell)) for cell in row)


def join_header_words(words: list[str]) -> list[str]:
    """Mend headers such as "mean weight (g)" that a split at blanks has cut up."""
    joined: list[str] = []
    for word in words:
        is_unit = word[0] in "([" and word[-1] in ")]"
        before = joined[-1].casefold() if joined else ""
        # Two short names, such as s and w, are two columns even if together they spell a third.
        is_name = len(before + word) > 3 and before + word.casefold() in _ALL_NAMES
        if before[:1].isalpha() and (is_unit or is_name):
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    return joined
