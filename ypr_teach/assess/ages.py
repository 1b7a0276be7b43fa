"""From an age table to advice."""

import numpy as np

from ypr_teach.assess.result import SHARED_ASSUMPTIONS, Assessment
from ypr_teach.models import per_age
from ypr_teach.models._inputs import number
from ypr_teach.models.age_table import AgeTable
from ypr_teach.plots.spans import highest_F


def from_ages(table: AgeTable, *, F: float) -> Assessment:
    """The reference points of ``table``, and how today's multiplier ``F`` stands against them.

    Examples
    --------
    >>> from ypr_teach.stocks import icelandic_cod
    >>> from_ages(icelandic_cod, F=1).advice[1]
    'It is above F_0.1 = 0.27. There, 73% less effort would land 96% of the yield of today.'
    """
    F, found = number("F", F), per_age.reference_points(table)
    points = {
        "F": F,
        "F_50": float(found.F_50),
        "F_01": float(found.F_01),
        "F_max": float(found.F_max),
    }
    x = np.linspace(0, highest_F(table, F), 151)
    curve = {
        "F": x,
        "yield_g": np.asarray(per_age.yield_per_recruit(table, F=x)),
        "exploitable_biomass_g": np.asarray(per_age.biomass_per_recruit(table, F=x)),
    }
    today, F_01 = per_age.yield_per_recruit(table, F=F), points["F_01"]
    advice = [
        f"Today's F is {F:.2f}, which yields {today:.0f} g per recruit of age {table.age[0]:.3g}."
    ]
    if F > F_01:
        share = per_age.yield_per_recruit(table, F=F_01) / today
        advice.append(
            f"It is above F_0.1 = {F_01:.2f}. There, {1 - F_01 / F:.0%} less effort would land "
            f"{share:.0%} of the yield of today."
        )
    else:
        advice.append("It is not above F_0.1. That alone does not make more fishing safe.")
    cautions = [found.note] * bool(found.note)
    if np.isnan(found.F_max):
        cautions.append("The yield curve has no peak. That is no licence to fish without limit.")
    if table.maturity is None:
        cautions.append("The table has no maturity, so nothing is known here about spawners.")
    else:
        points["F_40%"] = float(per_age.F_at_SPR(table, SPR=0.4))
        curve["SPR"] = np.asarray(per_age.spawning_potential_ratio(table, F=x))
        SPR = per_age.spawning_potential_ratio(table, F=F)
        advice.append(
            f"Today's F leaves {SPR:.0%} of the unfished spawning biomass per recruit, which is "
            f"{'below' if SPR < 0.4 else 'not below'} the usual target of 40%."
        )
    M = " to ".join(dict.fromkeys(f"{end:.3g}" for end in (table.M.min(), table.M.max())))
    return Assessment(
        name=table.name,
        points=points,
        curve=curve,
        inputs=[
            f"Ages {table.age[0]:.3g} to {table.age[-1]:.3g} years, in {table.age.size} rows, "
            f"{'with a' if table.plus_group else 'with no'} plus group. M = {M} per year.",
            f"Weights from {table.weight.min():.0f} to {table.weight.max():.0f} g. F, per year, "
            f"multiplies a selection whose highest value is {table.selection.max():.3g}.",
            *[f"Source: {table.source}"] * bool(table.source),
        ],
        advice=advice,
        cautions=cautions,
        assumptions=[
            *SHARED_ASSUMPTIONS,
            "Weight, selection, maturity and M at age do not change when fishing does.",
            "M and today's F are taken as known. No uncertainty is shown.",
        ],
    )
