"""From the mean length of a sample to advice."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ypr_teach.assess import samples
from ypr_teach.assess.result import Assessment, share
from ypr_teach.assess.verdict import Doubts, Goal
from ypr_teach.models import length_fit, ogive, relative
from ypr_teach.models._inputs import Array, Values, number, require, require_kind
from ypr_teach.models.length_sample import LengthSample


def from_lengths(
    sample: LengthSample,
    *,
    Linf: float,
    MK: float,
    L_prime: float,
    Lc: float,
    gear: ogive.Classes | None = None,
    gear_type: str | None = None,
    Lm50: float | None = None,
    Lm95: float | None = None,
    target: float | None = None,
    limit: float | None = None,
    measured: float | None = None,
    MK_sd: float = 0.3,
    Linf_sd: float = 0.05,
    draws: int = 1000,
    seed: int = 1,
) -> Assessment:
    """Today's E from the mean length, and what it leaves of the exploitable biomass.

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
    gear_type : {"trawl", "seine", "gillnet", "hook", "trap", "mixed"}, optional
        The last four may miss large fish, and then E is only an upper bound.
    Lm50, Lm95 : float, optional
        The lengths in cm at which 50% and 95% of fish are mature. They give the share of the
        sample that is immature, and the least size to propose. For SPR, use `from_length_fit`.
    target, limit : float, optional
        Shares of the unfished exploitable biomass per recruit. The defaults are 0.5 and 0.2.
    measured : float, optional
        How many fish were measured, if the counts are raised to the catch or are percentages.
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
    Linf, MK, Lc, doubts = number("Linf", Linf), number("MK", MK), number("Lc", Lc), Doubts()
    caught = sample.above(L_prime)
    require(
        Lc <= max(L_prime, caught.lower[0]),
        "Lc must be at most L' = {} cm, where all are caught, but is {}.",
        L_prime,
        Lc,
    )
    L_prime, mean = float(caught.lower[0]), caught.mean  # L' moves to the edge of a class
    _require_sense(caught, Linf, gear)
    used = samples.check_inputs(sample, Linf, gear_type, measured, doubts)
    used *= caught.count.sum() / sample.count.sum()
    Lc = _first_capture(sample, min(Lc, L_prime), Linf, gear, doubts)
    _check_method(sample, caught, Linf, doubts)
    model, given_Linf = relative if gear is None else ogive, Linf

    def E_at(mean: Values, Linf: Values, MK: Values) -> Array:
        return np.clip(relative.unchecked_E(mean=mean, L_prime=L_prime, Linf=Linf, MK=MK), 0, None)

    def at(function: Any, *, Linf: Values, size: Values, **rest: Values) -> Any:
        """``function`` under the gear, which is fixed in cm. A greater size stretches a table."""
        possible = np.maximum(Linf, mean)  # a lower L∞ gives E = 0, whatever the gear
        if gear is None:
            return function(c=np.minimum(size / possible, 0.999), **rest)
        wider = np.maximum(size, 1e-9) / max(Lc, 1e-9)
        return function(gear, stretch=wider * given_Linf / possible, **rest)

    E, left = float(E_at(mean, Linf, MK)), partial(at, model.biomass_per_recruit)
    fitted, scatter, poor = _decline(sample.grouped(), L_prime, Linf, MK / (1 - E), used)
    error = np.sqrt(np.average((caught.length - mean) ** 2, weights=caught.count) * scatter / used)
    rng = np.random.default_rng(seed)
    MKs = samples.cases_of(rng, "MK", MK, MK_sd, draws)
    Linfs = samples.cases_of(rng, "Linf", Linf, Linf_sd, draws)
    errors = np.append(0, rng.normal(0, error / (mean - L_prime), MKs.size - 1))
    Es = E_at(L_prime + (mean - L_prime) * np.exp(errors), Linfs, MKs)

    other = _E_of_fit(sample, Linf, MK)
    if abs(other - E) > max(0.05, 1.5 * (E - float(E_at(mean + error, Linf, MK)))):
        doubts.add_if(
            True,
            f"A fit to the whole sample (lesson 09) gives E = {other:.2f}. The mean length gives "
            "too low an E if fish of length L' are not fully retained, or if fish differ in L∞.",
            "a second method disagrees",
        )
        second = left(E=other, Linf=Linf, MK=MK, size=Lc)
        doubts.rivals[f"By a fit to the whole sample, the share is {share(second)}."] = second

    selection = f"a knife edge at Lc = {Lc:g} cm" if gear is None else f"a table (Lc = {Lc:g} cm)"
    goal = Goal(spawners=False, target=target, limit=limit)
    return samples.assessment(
        sample,
        goal,
        doubts,
        immature=samples.immature_share(sample, Linf, Lm50, Lm95, doubts),
        each_case=(
            {"E": Es[i], "Linf": Linfs[i], "MK": MKs[i], "size": Lc}
            for i in samples.with_progress(range(Es.size))
        ),
        at_once=250,
        stock=["Linf", "MK", "size"],
        solve=lambda **stock: vars(at(model.reference_points, **stock)),
        left=left,
        yield_=partial(at, model.yield_per_recruit),
        spared=partial(_spared, sample.grouped(), Lc, Linf, gear),
        E=np.linspace(0, 1, 101),
        fitted=fitted,
        poor=poor,
        used=used,
        Lm50=Lm50,
        points=["E", goal.point("E"), "E_50", "E_01", "E_max"],
        record=samples.record("a target of 50%", (18, 172), (7, 73), (26, 99), (40, 10)),
        domed=samples.is_domed(gear_type),
        sources={"Source": sample.source, "Selection": gear.source if gear else ""},
        inputs=[
            f"Mean-length method: above L' = {L_prime:.4g} cm, the counts total "
            f"{caught.count.sum():,.0f} and the mean length is {mean:.2f} cm, "
            f"so Z/K = {(Linf - mean) / (mean - L_prime):.2f}. "
            f"L∞ = {Linf:g} cm and M/K = {MK:g}. Gear: {gear_type or 'not given'}. "
            f"Selection is {selection}."
            + ("" if gear else " With gradual selection, the gain from raising Lc may differ."),
            samples.about_draws(draws, MK_sd, Linf_sd, Lm50, Lm95),
        ],
        assumptions=[
            "All fish follow one von Bertalanffy curve, with b = 3. M and F are constant above L'. "
            + samples.ASSUMPTION
        ],
    )


def _spared(
    classes: LengthSample, Lc: float, Linf: float, gear: ogive.Classes | None, size: float
) -> Array:
    """The share of each class that is no longer caught if Lc is raised to ``size``."""
    if gear is None:
        spared = np.minimum(classes.upper, size) - np.maximum(classes.lower, Lc)
        return np.asarray(spared.clip(0) / (classes.upper - classes.lower))
    wider = size / Lc if Lc else 1
    old, new = (gear.probability((classes.length / Linf / x).clip(max=1)) for x in (1, wider))
    return np.asarray(1 - np.minimum(new / np.maximum(old, 1e-9), 1))


def _first_capture(
    sample: LengthSample, Lc: float, Linf: float, gear: ogive.Classes | None, doubts: Doubts
) -> float:
    """Lc, with a caution if the data contradict it. A selection table that does so wins."""
    doubts.add_if(
        gear is None and sample.count[sample.lower < 1.3 * Lc].sum() < 0.01 * sample.count.sum(),
        f"Lc is {Lc:g} cm, but almost no fish in the sample is near that size. If Lc is too low, "
        "so is the target E, and the gain from a wider mesh is overstated.",
    )
    tabled = float(Linf * gear.edges[np.argmax(gear.P >= gear.P.max() / 2)]) if gear else Lc
    disagree = abs(tabled - Lc) > 0.1 * Lc
    doubts.add_if(
        disagree,
        f"Lc was given as {Lc:g} cm, but the selection table reaches half of its height at "
        f"{tabled:.3g} cm, which is used here. Check the table's unit, and its L∞.",
        "Lc and the selection table disagree",
    )
    return tabled if disagree else Lc


def _E_of_fit(sample: LengthSample, Linf: float, MK: float) -> float:
    """A second opinion, or nan for a sample that cannot be fitted."""
    try:
        return length_fit.fit(sample, Linf=Linf, MK=MK).E
    except ValueError:
        return np.nan


def _decline(
    classes: LengthSample, L_prime: float, Linf: float, ZK: float, used: float
) -> tuple[Array, float, float]:
    """The counts that this Z/K implies above L', with nan below it, and their `misfit`."""
    above, fitted = classes.lower > L_prime - 1e-6, np.full(classes.count.size, np.nan)
    edges = np.append(classes.lower[above], classes.upper[-1])
    alive = (np.maximum(Linf - edges, 0) / (Linf - L_prime)) ** ZK
    if not (classes.count[above].any() and alive[0] > 0):
        return fitted, 1, 0
    fitted[above] = -np.diff(alive) / alive[0] * classes.count[above].sum()
    return fitted, *length_fit.misfit(classes.count[above], fitted[above], used, 1)


def _require_sense(caught: LengthSample, Linf: float, gear: ogive.Classes | None) -> None:
    """Refuse inputs that cannot go together."""
    length_fit.require_one_unit(caught, Linf)
    require(
        np.count_nonzero(caught.count) > 1,
        "Only one length class lies above L' = {} cm, so its mean gives no Z. Lower L_prime.",
        caught.lower[0],
    )
    if gear is not None:
        require_kind("gear", gear, ogive.Classes)
        P = np.asarray(gear.probability(np.minimum(caught.length / Linf, 1)))
        require(
            P >= 0.8,
            "The gear retains only {} of the fish of {} cm, but a mean length gives Z only if all "
            "fish above L' are fully caught. Raise L_prime. For a gillnet's catch, leave gear out "
            'and give gear_type="gillnet", which finds an upper bound.',
            P,
            caught.length,
        )


def _check_method(sample: LengthSample, caught: LengthSample, Linf: float, doubts: Doubts) -> None:
    """Add the cautions about what misleads a mean length."""
    classes, rise = sample.grouped(), caught.mean - caught.lower[0]
    fish = np.where(classes.upper > caught.lower[0], classes.count, 0)
    width = np.average(classes.upper - classes.lower, weights=fish)
    doubts.add_if(
        width > 0.6 * rise or width > Linf / 10,
        f"The classes are wide for this method: {width:.3g} cm. Most fish in a class lie below its "
        "midpoint, so E is too low. The fit of lesson 09 avoids this error.",
        "the length classes are wide",
    )
    longest = caught.length[caught.count > 0][-1]
    doubts.add_if(
        sample.is_lumped,
        f"The last class, at {longest:.4g} cm, seems to include all longer fish. Then the mean "
        "length is too low, and E too high. The fit of lesson 09 avoids this error.",
        "the last length class looks like a plus group",
    )
    over = caught.count[caught.length > Linf].sum() / caught.count.sum()
    doubts.add_if(
        over,
        f"Of the fish above L', {share(over)} are longer than L∞, up to {longest:.4g} cm. A few "
        "can be a little longer. Otherwise L∞ or a length is wrong, and E is too low.",
        "fish are longer than L∞ allows" if over > 0.05 or longest > 1.5 * Linf else "",
    )
