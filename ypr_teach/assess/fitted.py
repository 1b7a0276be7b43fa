"""From a fit to the whole length sample to advice."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy.special import log_expit

from ypr_teach.assess import samples
from ypr_teach.assess.result import Assessment, share
from ypr_teach.assess.verdict import Doubts, Goal
from ypr_teach.models import length_fit
from ypr_teach.models._inputs import Array, Values
from ypr_teach.models.length_sample import LengthSample


def from_length_fit(
    sample: LengthSample,
    *,
    Linf: float,
    MK: float,
    gear_type: str,
    Lm50: float | None = None,
    Lm95: float | None = None,
    CV: float = 0.1,
    target: float | None = None,
    limit: float | None = None,
    measured: float | None = None,
    MK_sd: float = 0.3,
    Linf_sd: float = 0.05,
    draws: int = 500,
    seed: int = 1,
) -> Assessment:
    """E and selection from every class, and what that fishing leaves of the spawning potential.

    Each draw takes another L∞ and M/K, resamples the fish, and fits them again. The arguments
    not listed here are those of `from_lengths`.

    Parameters
    ----------
    Lm50, Lm95 : float, optional
        The lengths in cm at which 50% and 95% of fish are mature. Without them, the finding is
        about the exploitable biomass.
    target, limit : float, optional
        Shares of the unfished value. The defaults are 0.4 and 0.2 or, without maturity, 0.5
        and 0.2.
    CV : float
        The standard deviation of L∞ among fish, over its mean.

    Examples
    --------
    >>> from ypr_teach.stocks import goatfish_lengths
    >>> result = from_length_fit(goatfish_lengths, Linf=23.1, MK=1.5, gear_type="trawl", draws=50)
    >>> result.status
    'below target'
    """
    fit, doubts = length_fit.fit(sample, Linf=Linf, MK=MK, CV=CV), Doubts()
    Linf, MK = float(Linf), float(MK)
    used = samples.check_inputs(sample, Linf, gear_type, measured, doubts)
    immature = samples.immature_share(sample, Linf, Lm50, Lm95, doubts)
    goal = Goal(spawners=immature is not None, target=target, limit=limit)
    _check_fit(sample, fit, Linf * (1 + 3 * CV), doubts)
    refits = Refits(sample, fit, Linf=Linf, MK=MK, CV=CV, Lm50=Lm50 or 0, measured=used)

    def at(model: samples.Curve, *, size: Values, width: Values, **rest: Any) -> Values:
        """``model`` under an ogive that keeps its width when it moves."""
        return model(SL50=size, SL95=size + width, CV=CV, **rest)

    biomass = partial(at, length_fit.biomass_per_recruit)
    SPR = partial(at, length_fit.spawning_potential_ratio, Lm50=Lm50, Lm95=Lm95)

    def spared(size: float) -> Array:
        length, steepness = fit.classes.length, np.log(19) / (fit.SL95 - fit.SL50)
        old, new = (log_expit(steepness * (length - L50)) for L50 in (fit.SL50, size))
        return np.asarray(1 - np.exp(new - old))

    return samples.assessment(
        sample,
        goal,
        doubts,
        each_case=(
            case | {"size": case["SL50"], "width": case["SL95"] - case["SL50"]}
            for case in refits.cases(MK_sd, Linf_sd, draws, seed)
        ),
        at_once=35,  # more would be a little quicker, but takes more memory
        stock=["Linf", "MK", "size", "width"],
        solve=lambda **stock: {"E_50": samples.E_leaving(biomass, 0.5, stock)},
        left=SPR if goal.spawners else biomass,
        yield_=partial(at, length_fit.yield_per_recruit),
        spared=spared,
        E=np.linspace(0, 1, 51),
        fitted=fit.fitted,
        poor=refits.misplaced,
        used=used,
        Lm50=Lm50,
        points=["E", *(["SPR"] if goal.spawners else []), goal.point("E"), "E_50", "SL50", "SL95"],
        record=samples.record("an SPR target of 40%", (8, 200), (9, 101), (8, 99), (18, 38)),
        domed=samples.is_domed(gear_type),
        immature=immature,
        sources={"Source": sample.source},
        inputs=[
            f"Length fit to counts that total {sample.count.sum():,.0f}. "
            f"L∞ = {Linf:g} cm with CV = {CV:g}, and M/K = {MK:g}. Gear: {gear_type}.",
            samples.about_draws(draws, MK_sd, Linf_sd, Lm50, Lm95),
        ],
        assumptions=[
            "Growth is von Bertalanffy's, M is the same at all lengths, and selection is S-shaped. "
            f"Weight and eggs are proportional to length cubed. {samples.ASSUMPTION}"
        ],
    )


class Refits:
    """The sample fitted again, at other inputs and with other fish."""

    def __init__(
        self,
        sample: LengthSample,
        fit: length_fit.LengthFit,
        *,
        Linf: float,
        MK: float,
        CV: float,
        Lm50: float,
        measured: float,
    ) -> None:
        self.first = {"E": fit.E, "SL50": fit.SL50, "SL95": fit.SL95, "Linf": Linf, "MK": MK}
        self.catch = catch = length_fit.Catch(sample, Linf=Linf, MK=MK, CV=CV)
        self.starts = np.vstack([catch.best(catch.observed, catch.starts())[0], catch.starts()])
        # No stock has an L∞ below its mean length or its maturity.
        self.possible = min(1.001 * max(sample.mean, Lm50), Linf), min(1.6 * Linf, 2500)
        # Counts that scatter ten times as much as chance allows are worth a tenth as many fish.
        scatter, self.misplaced = length_fit.misfit(fit.classes.count, fit.fitted, measured, 3)
        self.worth = max(round(measured / scatter), 10)

    def cases(
        self, MK_sd: float, Linf_sd: float, draws: int, seed: int
    ) -> Iterator[dict[str, float]]:
        """The first fit, and then one for each draw, with the fish drawn anew from the sample."""
        rng, catch = np.random.default_rng(seed), self.catch
        MKs = samples.cases_of(rng, "MK", self.first["MK"], MK_sd, draws)
        Linfs = samples.cases_of(rng, "Linf", self.first["Linf"], Linf_sd, draws)
        yield self.first
        for Linf, MK in samples.with_progress(np.transpose([Linfs.clip(*self.possible), MKs])[1:]):
            observed = rng.multinomial(self.worth, catch.observed) / self.worth
            catch.assume(Linf=Linf, MK=MK)
            x, _ = catch.best(observed, self.starts * [1, Linfs[0] / Linf, 1], 0.002 / self.worth)
            yield {**catch.fishery(x), "Linf": Linf, "MK": MK}


def _check_fit(sample: LengthSample, fit: length_fit.LengthFit, top: float, doubts: Doubts) -> None:
    """Add the cautions about what misleads a fit. No fish of the model grows beyond ``top``."""
    doubts.add_if(
        sample.is_lumped,
        f"The last class, at {sample.length[sample.count > 0][-1]:.4g} cm, looks like a plus "
        "group, so it is taken to include all longer fish. If those were left out, E is too high.",
    )
    strays = fit.classes.count[fit.classes.lower >= top].sum() / sample.count.sum()
    doubts.add_if(
        strays,
        f"Of the fish, {share(strays)} are over {top:.3g} cm, which this L∞ does not allow, so the "
        "fit ignores them. If their lengths are correct, L∞ and E are both too low.",
        "fish are longer than L∞ allows" if strays > 0.01 else "",
    )
    full = sample.count[sample.length >= fit.SL95].sum() / sample.count.sum()
    doubts.add_if(
        full < 0.05,
        f"E applies to fish over {fit.SL95:.3g} cm, the fully retained ones, and they are "
        f"{share(full)} of the sample. So E is hard to separate from selection, and both may be "
        "wrong.",
        "few of the fish are large enough to be fully retained",
    )
