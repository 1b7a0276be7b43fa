"""From numbers to sentences. Every route ends here, in `build`.

An array of cases holds the value at the inputs as given, and then one value for each draw.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ypr_teach.assess.result import Assessment, middle, percent, rate, share
from ypr_teach.assess.verdict import Doubts, Goal, side_of
from ypr_teach.models._display import between
from ypr_teach.models._inputs import Array, Values
from ypr_teach.models.age_table import F_AT_AGE
from ypr_teach.models.relative import F_over_M

# By the side of the target, and then the side of the limit. No other pair can occur.
STANDING = {
    ("below", "below"): "that is probably below both {target} and {limit}, so fishing is probably "
    "too heavy.",
    ("below", "unclear"): "that is probably below {target}, and it may also be below {limit}.",
    ("below", "above"): "that is probably below {target}, but probably above {limit}.",
    ("unclear", "unclear"): "it is not clear whether the true share reaches {target}, or even "
    "{limit}.",
    ("unclear", "above"): "it is not clear whether the true share reaches {target}, but it is "
    "probably above {limit}.",
    ("above", "above"): "that is probably above both {target} and {limit}.",
}
ACTIONS = {
    "below target": "With today's gear, reaching the target needs a cut in effort of {cut}.",
    "above target": "A cut in effort is probably not needed for this target. That does not show "
    "that more fishing is safe.",
    "unclear": "While the share is uncertain, effort should not increase.",
    "no verdict": "No conclusion about the target is possible, and effort should not increase. "
    "Measure fish from a gear that retains the large ones.",
}
NEXT_TO_MEASURE = {
    "Linf": "L∞, the asymptotic length. Its uncertainty widens the range most.",
    "MK": "M/K, the ratio of natural mortality to growth. Its uncertainty widens the range most.",
    "M": "M, natural mortality. Only M was varied, so check the errors in F at age too.",
    "fish": "more fish, from more trips. Sampling error widens the range most.",
    "gear": "how well the gear retains large fish. Without that, lengths give only a minimum.",
    "none": "the draws are almost equal, so they do not show which input matters most.",
}
FIRST_CAPTURE = {
    "E": "Length at first capture: today it is {:.3g} cm.",
    "F": "Age at first capture: today it is {:.3g}, the youngest age that is common in the catch.",
}
SPARED = {
    "E": "This assumes that escaping fish survive.",
    "F": "This assumes that no younger fish is caught or killed, which no gear fully achieves.",
}
LATER = (
    "If recruitment stays unchanged, long-term landings would be {:.0%} of those under today's "
    "fishing"
)


class Capture(NamedTuple):
    """The length or age at first capture.

    For a later one, ``after`` gives the share of today's landings that is lost at first, the new
    yield per recruit over today's, and the share that fishing then leaves.
    """

    today: float
    step: float  # a later one that a manager could adopt at once
    mature: float | None
    after: Callable[[float], tuple[float, float, float]]


def build(
    goal: Goal,
    doubts: Doubts,
    *,
    cases: dict[str, Array],
    curve: dict[str, Array],
    left_curve: Array,
    points: list[str],
    drawn: list[str],
    yield_: Callable[[Values], Values],
    capture: Capture,
    record: dict[str, str],
    sources: dict[str, str],
    inputs: list[str],
    assumptions: list[str],
    domed: bool | None = False,
    immature: float | None = None,
    **rest: Any,
) -> Assessment:
    """Judge a route's model of a stock, and write the page.

    Parameters
    ----------
    cases : dict
        Of the ``points``, of which the first is today's E or F, and of the ``drawn`` inputs. Also
        of "left", the share that fishing leaves, and "best", the best size at first capture.
    curve, left_curve
        As in `Assessment`. With maturity, what is left joins the cases and the curve as "SPR".
    yield_ : function
        Yield per recruit at any E or F.
    record : dict
        How the route did on simulated stocks: for each claim that it can make, and for "any".
    sources, inputs, assumptions
        The route's own text. The ``rest`` are other fields of `Assessment`.
    domed : bool or None
        Whether the gear may miss large fish, or None if that is not known.
    immature : float, optional
        The share of a length sample.
    """
    letter, left, (credits, notes) = points[0], cases["left"], _read(sources, doubts)
    side, limit_side = (side_of(x, left[1:], doubts, domed) for x in (goal.target, goal.limit))
    if goal.spawners:
        cases["SPR"], curve["SPR"] = left, left_curve
    unclear = "no verdict" if domed else "unclear"
    result = Assessment(
        points={name: float(cases[name][0]) for name in points},
        draws={name: cases[name][1:] for name in points + drawn},
        inputs=[
            f"The target is {percent(goal.target)}, and the limit is {percent(goal.limit)}. The "
            "share should not fall below the limit. Any official values take priority.",
            *inputs,
            *credits,
        ],
        advice=[],
        cautions=doubts.cautions,
        assumptions=[
            "Figures per recruit assume equilibrium, and fishing mortality in proportion to "
            "effort. The peak of yield per recruit is not the maximum sustainable yield. Long-term "
            "figures may be reached only after many years.",
            *assumptions,
        ],
        target=goal.point(letter),
        upper_bound=bool(domed),
        status=unclear if side == "unclear" else f"{side} target",
        chance_below_target=float(np.mean(left[1:] < goal.target)),
        chance_below_limit=float(np.mean(left[1:] < goal.limit)),
        goal=goal,
        curve=curve,
        left=left,
        left_curve=left_curve,
        notes=notes,
        **rest,
    )
    today, aim = np.maximum(cases[letter], 1e-9), cases[result.target]
    # Effort is proportional to F, and not to E. A target that does not exist needs no cut.
    needed = F_over_M(aim) / F_over_M(today) if letter == "E" else aim / today
    cut = np.nan_to_num(1 - needed).clip(0)
    levels = np.array([goal.target, goal.limit])
    dissent = " ".join(  # the second readings that are not on the best estimate's side of both
        words
        for words, x in doubts.rivals.items()
        if not all((x - levels) * (left[0] - levels) > 0)
    )
    advice = [
        _finding(result, goal, doubts.serious, dissent, cut, domed, (side, limit_side)),
        _effort(result, goal, letter, cut, yield_)
        + (" This may be far from the truth: the first paragraph says why." if dissent else ""),
        _capture(result, goal, letter, capture, cases["best"]),
        _spawners(goal, immature),
        "Reliability: “probably” means that at least 85% of the repeated calculations (draws) "
        "agree. "
        + record.get("too heavy" if limit_side == "below" else result.status, record["any"]),
        f"What to measure next: {NEXT_TO_MEASURE[_source(result, drawn)]}",
    ]
    return replace(result, advice=list(filter(None, advice)))


def _read(sources: dict[str, str], doubts: Doubts) -> tuple[list[str], list[str]]:
    """Take the cautions of each source. Return the first lines, and the notes on the reading."""
    credits, notes = [], []
    for title, source in sources.items():
        lines = [x.strip() for x in str(source).replace(F_AT_AGE, "").splitlines() if x.strip()]
        others = [line for line in lines if not line.startswith("Caution:")]
        for line in lines:
            doubts.add_if(
                line not in others,
                line.removeprefix("Caution:").strip(),
                "the file may have been misread",
            )
        credits += [f"{title}: {line}" for line in others[:1]]
        notes += others[1:]
    return credits, notes


def _finding(
    result: Assessment,
    goal: Goal,
    serious: list[str],
    dissent: str,
    cut: Array,
    domed: bool | None,
    sides: tuple[str, str],
) -> str:
    """The number, where it stands, and what to do. Then whatever qualifies them."""
    number = between(middle(result.left)[0], 1, share) if domed else _ranged(result.left, share)
    kind = "general target" if "target" in goal.general else "target"
    standing = STANDING[sides].format(
        target=f"the {kind} of {percent(goal.target)}",
        limit=f"the limit reference point of {percent(goal.limit)}",
    )
    reasons = list(dict.fromkeys(serious))[:2]
    sentences = [  # each with the condition under which it is said
        (True, f"Fishing leaves {number} of the unfished {goal.of} per recruit."),
        (domed, "This gear may miss large fish, so lengths give only a minimum share."),
        (domed is None, f"Unless the gear misses large fish, {standing}"),
        (domed is not None, standing.capitalize()),
        (dissent, dissent),
        (sides != ("below", "below"), "A higher share is better for the stock."),
        (True, ACTIONS[result.status].format(cut=_ranged(cut, share))),
        (
            result.status == "unclear" and cut[0] > 0 and not dissent,
            f"By the best estimate, reaching the target needs a cut of {_ranged(cut, share)}.",
        ),
        (
            "E" in result.points,
            "Lengths show the fishing of past years, and may not yet show a recent change.",
        ),
        (goal.general, f"The general {' and '.join(goal.general)} may not suit this stock."),
        (reasons, f"Treat all this with caution, because {', and '.join(reasons)}."),
    ]
    return " ".join(sentence for said, sentence in sentences if said)


def _effort(
    result: Assessment, goal: Goal, letter: str, cut: Array, yield_: Callable[[Values], Values]
) -> str:
    """What reaching the target would cost and gain."""
    today, aim, most = result.points[letter], result.points[result.target], middle(cut)[1]
    if result.upper_bound:
        return (
            "Effort: today's exploitation rate E is probably at most "
            f"{max(result.range('E')[1], 0.01):.2f}. Reaching the target needs a cut of "
            f"{between(0, most, share)}."
        )
    if cut[0] == 0:
        but = f" At the worst end of the range, the cut would be {share(most)}." if most else ""
        return f"Effort: by the best estimate, no cut is needed to reach the target.{but}"
    text = (
        f"Effort: by the best estimate, a cut of {share(cut[0])} would reach the target. "
        f"{'Fbar' if result.Fbar else letter} would fall from {rate(today)} to {rate(aim)}"
        f"{' (E is not proportional to effort)' if letter == 'E' else ''}. At first, landings "
        f"would fall by up to {max(cut[0], 0.01):.0%}. {LATER.format(yield_(aim) / yield_(today))}."
    )
    if result.left[0] < goal.limit:
        text += (
            " The best estimate is below the limit, so recruitment may already be low. Less "
            "fishing may restore it, and then long-term landings may be larger than stated here."
        )
    return text


def _capture(result: Assessment, goal: Goal, letter: str, capture: Capture, best: Array) -> str:
    """What a later first capture costs and gains. If the best costs much, a small step leads."""
    if result.upper_bound:
        return "Length at first capture: none is proposed, since the best depends on the true E."
    text, best = FIRST_CAPTURE[letter].format(capture.today), np.maximum(best, capture.today)
    if result.points[letter] == 0 or best[0] <= 1.001 * capture.today:
        return f"{text} By the best estimate, raising it would not add to the yield per recruit."

    def raising(size: float, words: str) -> str:
        loss, gain, left = capture.after(size)
        SPR = f", with an SPR of {share(left)}" if goal.spawners else ""
        return (
            f" {words} would at first reduce landings by {share(loss)}. {LATER.format(gain)}{SPR}."
        )

    unit, why = (
        " cm" if letter == "E" else " years",
        "which gives the highest yield at today's effort",
    )
    if capture.after(best[0])[0] > 0.5 and capture.today < capture.step < best[0]:
        text += raising(capture.step, f"A first step, to {capture.step:.3g}{unit},")
    if best[0] <= 1.001 * (capture.mature or 0):
        why = "at which the fish become mature"
    words = f"Raising it to {_ranged(best, '{:.3g}'.format, unit)}, {why},"
    return f"{text}{raising(best[0], words)} {SPARED[letter]}"


def _spawners(goal: Goal, immature: float | None) -> str:
    if immature is not None:
        return f"Maturity: {share(immature)} of the fish in the sample are immature."
    unknown = "Spawners: maturity is not known, so check that fish spawn before they are caught."
    return "" if goal.spawners else unknown


def _source(result: Assessment, drawn: list[str]) -> str:
    """The input that moves what is left most, by a regression on the draws' logarithms.

    What the inputs do not explain is sampling error. Draws with no fishing all leave 100%,
    whatever their inputs, and are left out.
    """
    left = np.log(result.left[1:].clip(1e-12))
    fished, x = left < -1e-9, np.log([result.draws[name].clip(1e-12) for name in drawn]).T
    if result.upper_bound or fished.sum() < 2 or np.ptp(middle(result.left)) < 1e-6:
        return "gear" if result.upper_bound else "none"
    terms, y = x[fished] - x[fished].mean(axis=0), left[fished] - left[fished].mean()
    slopes = np.linalg.lstsq(terms, y, rcond=1e-6)[0]
    spreads = [*np.abs(slopes) * x.std(axis=0), np.std(y - terms @ slopes) if len(drawn) > 1 else 0]
    return [*drawn, "fish"][np.argmax(spreads)]


def _ranged(cases: Array, text: Callable[[float], str], unit: str = "") -> str:
    ends = between(*middle(cases), text)
    return text(cases[0]) + unit + (f" (range {ends})" if " to " in ends else "")
