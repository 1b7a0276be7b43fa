"""Whether some lengths, and their unit, can be believed."""

from __future__ import annotations

import re

import numpy as np
import pandas as pd

from ypr_teach.models._inputs import Array
from ypr_teach.reading.headers import FIELDS, means, unit_in
from ypr_teach.reading.numbers import Numbers
from ypr_teach.reading.stops import stop_if


def check(length: Numbers, classes: pd.DataFrame, count: Array) -> None:
    """Stop at fish measured in two units, and caution against a sample that looks wrong."""
    listed = classes.length.to_numpy()
    with_fish = np.flatnonzero((listed > 0) & (classes["count"] > 0))
    x, fish = listed[with_fish], classes["count"].to_numpy()[with_fish]
    stop_if(not x.size, f"{length.table.file} has no fish: every count, or every length, is 0.")
    for i in np.flatnonzero((x[1:] > 2.5 * x[:-1]) & (np.diff(with_fish) == 1)):
        odd = with_fish[i + 1 if (length.low > x[i]).mean() <= 0.5 else i]
        stop_if(
            x[i + 1] / 10 >= 0.7 * x[0] and x[-1] / 10 <= 3 * x[i],
            f"{length.at(classes.place[odd])}: the lengths jump from {x[i]:g} to {x[i + 1]:g}. "
            "Are some in mm and some in cm? Give them all in one unit.",
        )
    length.table.tell(
        {
            f"Caution: the longest fish is {x[-1]:g} cm, the next {x[:-1].max(initial=0):g} cm.": (
                x.size > 3 and x[-1] > 2.5 * x[-2]
            ),
            "Caution: the counts only rise with length. Are they weights, or cumulative?": (
                np.unique(fish).size > 7 and (np.diff(fish) >= 0).all()
            ),
        }
    )
    for unit, why in _doubts(length, x[-1], _condition(length, count))[:1]:
        length.table.notes.append(
            f"Caution: are the lengths in {unit}? {why}. If so, give units={{'length': {unit!r}}}."
            + ("" if length.unit else " If not, give 'cm'.")
        )


def _doubts(length: Numbers, longest: float, condition: float) -> list[tuple[str, str]]:
    """The units that the lengths may really be in, and why, with the strongest reason first."""
    # A title's "80 mm mesh" and "Linf = 40 cm" say nothing about the unit of the table.
    title = re.sub(
        r"\d ?cm|\d ?mm\W+(\w+ )?(mesh|codend)|mesh[a-z :=]*[\d.]+ ?mm",
        " ",
        length.table.title.casefold(),
    )
    in_title = set(re.findall(r"(?<![a-z])(cm|mm|inches)\b", title))
    is_given, least = length.unit or in_title == {"cm"}, 0 if length.unit == "cm" else 1.5
    if not least <= longest <= (500 if is_given or 0.3 < condition < 7 else 130):
        return [("mm" if longest > 2 else "m", f"As read, they reach {longest:g} cm")]
    doubts = {
        (max(in_title, default=""), "The title names that unit"): bool(in_title),
        ("mm", "A carapace or a shell is usually measured in mm"): means(
            f"{length.columns[0].header} {title}", "shell"
        ),
        ("mm", "In ICES' survey data, a length code of . or 0 means mm"): any(
            x.means("lngt ?code") and x.cells[0] in (".", "0", 0) for x in length.table.columns
        ),
        ("mm", "As read, they are too long for weights in g"): condition < 0.02,
        ("inches", "As read, they are too short for weights in g"): condition > 7,
    }
    return [doubt for doubt, holds in doubts.items() if holds and not is_given]


def _condition(length: Numbers, count: Array) -> float:
    """Fulton's 100·W/L³ in g and cm, which is near 1 for most fish, or nan with no weights."""
    x, weights = length.low[:500], length.table.spare("weight")
    is_one_fish = len(length.columns) == 1 and np.median(count[:5000]) == 1
    for column in weights if is_one_fish else []:
        unit, weight = unit_in(column.header, "weight"), column.first_numbers
        if (both := (weight > 0) & (x > 0) & (count[:500] == 1)).any():
            grams = FIELDS["weight"].units.get(unit, 1) * weight[both]
            condition = float(np.median(100 * grams / x[both] ** 3))
            # Few fish are measured to a tenth of a mm, so such lengths are cm beside kg.
            is_kg = not unit and condition < 0.007 and np.mean(x % 0.5 != 0) > 0.5
            return 1000 * condition if is_kg else condition
    return np.nan
