"""From a length sample to advice, with its uncertainty."""

import numpy as np
from numpy.typing import NDArray

from ypr_teach.assess.result import SHARED_ASSUMPTIONS, Assessment
from ypr_teach.models import ogive, relative
from ypr_teach.models._inputs import Array, number, require, require_kind
from ypr_teach.models.length_sample import LengthSample

_E = np.linspace(0, 1, 101)


def from_lengths(
    sample: LengthSample,
    *,
    Linf: float,
    MK: float,
    L_prime: float,
    Lc: float,
    gear: ogive.Classes | None = None,
    MK_sd: float = 0.3,
    Linf_sd: float = 0.05,
    draws: int = 1000,
    seed: int = 1,
) -> Assessment:
    """Today's E from the mean length, the reference points, and how sure they are.

    Parameters
    ----------
    sample : LengthSample
        Lengths from the catch.
    Linf, L_prime, Lc : float
        In cm: L∞, the smallest length that is fully caught, and the length at first capture.
    MK : float
        M/K.
    gear : ogive.Classes, optional
        Selection at length, for the curve and reference points, in place of a knife edge at Lc.
    MK_sd, Linf_sd : float
        Standard deviations of ln(M/K) and ln(L∞), which are drawn independently.
    draws, seed : int
        How many random draws to make, and which.

    Examples
    --------
    >>> sample = LengthSample(length=[15, 17, 19, 21, 23], count=[50, 30, 15, 4, 1])
    >>> round(from_lengths(sample, Linf=30, MK=1.5, L_prime=14, Lc=13).points["E"], 2)
    0.72
    """
    require_kind("sample", sample, LengthSample)
    Linf, MK, Lc = number("Linf", Linf), number("MK", MK), number("Lc", Lc)
    caught = sample.above(L_prime)
    L_prime, mean = float(caught.lower[0]), caught.mean
    cautions = _check_lengths(caught, Linf, MK, Lc, gear)
    E = float(relative.E_from_mean_length(mean=mean / Linf, c=L_prime / Linf, MK=MK))
    (yields,), (points,) = _curves(np.array([Linf]), np.array([MK]), Lc, gear, Linf)

    rng = np.random.default_rng(seed)
    n = int(number("draws", draws))
    MKs = MK * np.exp(rng.normal(0, number("MK_sd", MK_sd), n))
    Linfs = Linf * np.exp(rng.normal(0, number("Linf_sd", Linf_sd), n))
    fits = Linfs > mean  # otherwise the sample could not exist
    require(fits.any(), "No draw has L∞ above the mean length. Use more draws.")
    found = np.full((n, 4), np.nan)
    found[fits, 0] = 1 - MKs[fits] * (mean - L_prime) / (Linfs[fits] - mean)
    curves, found[fits, 1:] = _curves(Linfs[fits], MKs[fits], Lc, gear, Linf)
    found[found < 0] = np.nan
    names = ["E", "E_50", "E_01", "E_max"]
    drawn, central = (
        dict(zip(names, found.T, strict=True)),
        dict(zip(names, [E, *points.tolist()], strict=True)),
    )

    # The height of Y'/R swings with M/K for reasons that do not touch the advice. Its shape does.
    low, high = np.percentile(100 * curves / curves.max(axis=1, keepdims=True), [5, 95], axis=0)
    curve = {
        "E": _E,
        "percent_of_highest": 100 * yields / yields.max(),
        "percent_5th": low,
        "percent_95th": high,
    }
    selection = f"a knife edge at Lc = {Lc:g} cm" if gear is None else f"a table (Lc = {Lc:g} cm)"
    return Assessment(
        name=sample.name,
        points=central,
        draws={**drawn, "MK": MKs, "Linf": Linfs},
        curve={**curve, "relative_yield": yields},
        inputs=[
            f"{caught.count.sum():.10g} fish above L' = {L_prime:g} cm, "
            f"of mean length {mean:.2f} cm, so Z/K = {(Linf - mean) / (mean - L_prime):.2f}.",
            f"L∞ = {Linf:g} cm and M/K = {MK:g}. Selection is {selection}.",
            f"{n} draws, with standard deviations of {MK_sd:g} in ln(M/K) "
            f"and {Linf_sd:g} in ln(L∞).",
        ],
        advice=_advice(central, drawn, Lc / Linf, MK, Linf, gear),
        cautions=[_count_odd_draws(drawn, fits), *cautions],
        assumptions=[
            *SHARED_ASSUMPTIONS,
            "Growth is von Bertalanffy's, with b = 3. "
            "M and F are the same at all lengths above L'.",
            "The sample stands for a whole year's catch. The draws leave out its sampling error.",
        ],
    )


def _curves(
    Linfs: Array, MKs: Array, Lc: float, gear: ogive.Classes | None, Linf: float
) -> tuple[Array, Array]:
    """For each draw, a row of Y'/R and a row of E_50, E_01 and E_max. The gear is fixed in cm."""
    if gear is None:
        found = relative.reference_points(c=Lc / Linfs, MK=MKs)
        yields = relative.yield_per_recruit(E=_E, c=Lc / Linfs[:, None], MK=MKs[:, None])
        return np.asarray(yields), np.column_stack([found.E_50, found.E_01, found.E_max])
    rows, points = [], []
    for drawn_Linf, MK in zip(Linfs, MKs, strict=True):
        lower = gear.edges[:-1] * Linf / drawn_Linf
        scaled = ogive.Classes(edges=[*lower[lower < 1], 1], P=gear.P[lower < 1])
        found = ogive.reference_points(scaled, MK=MK)
        rows.append(ogive.yield_per_recruit(scaled, E=_E, MK=MK))
        points.append([found.E_50, found.E_01, found.E_max])
    return np.array(rows), np.array(points)


def _check_lengths(
    caught: LengthSample, Linf: float, MK: float, Lc: float, gear: ogive.Classes | None
) -> list[str]:
    """Refuse inputs that cannot go together, and return cautions about those that hardly can."""
    L_prime, mean, longest = caught.lower[0], caught.mean, caught.length[caught.count > 0][-1]
    require(
        mean < Linf and Linf / 6 < longest,
        "The fish above L' average {} cm and reach {} cm, which cannot go with L∞ = {} cm. Is one "
        'in mm and the other in cm? Give Linf in cm, and head a column of mm "length (mm)".',
        round(mean, 1),
        longest,
        Linf,
    )
    require(
        np.count_nonzero(caught.count) > 1,
        "Only one length class lies above L' = {} cm, so its mean says nothing. Lower L_prime.",
        L_prime,
    )
    require(
        Lc <= L_prime,
        "Lc must be at most L' = {} cm, where all are caught, but is {}.",
        L_prime,
        Lc,
    )
    unfished = Linf * relative.mean_length(E=0, c=L_prime / Linf, MK=MK)
    require(
        mean <= unfished,
        "The fish above L' average {} cm, but even an unfished stock would average only {} cm, so "
        "E would be below 0. L' may be left of the peak, M/K too high, or L∞ too low.",
        round(mean, 1),
        np.round(unfished, 1),
    )
    if gear is not None:
        require_kind("gear", gear, ogive.Classes)
        P = np.asarray(gear.probability(np.minimum(caught.length / Linf, 1)))
        require(
            P >= 0.8,
            "The gear holds only {} of the fish of {} cm, but a mean length gives Z only if all "
            "fish above L' are fully caught. Raise L_prime. A gillnet's catch cannot be used.",
            P,
            caught.length,
        )
    if longest <= Linf:
        return []
    share = caught.count[caught.length > Linf].sum() / caught.count.sum()
    return [
        f"{share:.1%} of the fish above L' are longer than L∞. A few can be, since L∞ is an "
        "average. More than a few means that L∞ is too low, and that E is too low with it."
    ]


def _advice(
    central: dict[str, float],
    drawn: dict[str, Array],
    c: float,
    MK: float,
    Linf: float,
    gear: ogive.Classes | None,
) -> list[str]:
    E, E_01 = central["E"], central["E_01"]
    if gear is None:
        left = relative.biomass_per_recruit(E=E, c=c, MK=MK)
    else:
        left = ogive.biomass_per_recruit(gear, E=E, MK=MK)
    letter, reading = relative.quadrant(E=E, c=c)
    advice = [
        f"Today's E is {E:.2f}, which leaves {left:.0%} of the unfished exploitable biomass per "
        f"recruit. Quadrant {letter}, {reading}."
    ]
    if np.isnan(E_01):
        advice.append("With this gear there is no E_0.1, so judge the fishery by its biomass.")
    elif E > E_01:
        cut = 1 - E_01 / (1 - E_01) / (E / (1 - E))
        advice.append(f"It is above E_0.1 = {E_01:.2f}. Getting there takes {cut:.0%} less effort.")
    else:
        advice.append(
            f"It is below E_0.1 = {E_01:.2f}. That alone does not make more fishing safe."
        )
    bold, careful = (np.mean(drawn["E"] > drawn[name]) for name in ("E_01", "E_50"))
    advice.append(
        f"The chance that E exceeds E_0.1 is {bold:.0%}. E_0.1 is not a precautionary target: "
        f"the chance that E exceeds the more careful E_50 is {careful:.0%}."
    )
    if E > 0:
        best = relative.best_c(E=E, MK=MK)
        now, then = np.asarray(relative.yield_per_recruit(E=E, c=np.append(c, best), MK=MK))
        advice.append(
            f"At today's effort, the best knife edge is at {best * Linf:.1f} cm. It would yield "
            f"{then / now - 1:.0%} more than one at Lc."
        )
    return advice


def _count_odd_draws(drawn: dict[str, Array], fits: NDArray[np.bool_]) -> str:
    def without(name: str) -> int:
        return int(np.isnan(drawn[name][fits]).sum())

    odd = {
        "The curve has no peak": without("E_max"),
        "There is no E_0.1": without("E_01"),
        "E is impossible (below 0)": without("E"),
        "E is impossible (L∞ is below the mean length)": int((~fits).sum()),
    }
    told = [f"{what} in {n} of {fits.size} draws." for what, n in odd.items() if n]
    if not told:
        return "Every draw has a peak and a possible E."
    return " ".join([*told, "A draw with no E, or no E_0.1, counts as not exceeding it."])
