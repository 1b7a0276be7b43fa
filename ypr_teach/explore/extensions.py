"""Explorers of Pauly and Soriano's six extensions (lessons 06 and 07)."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ypr_teach import plots
from ypr_teach.explore.captions import change, point
from ypr_teach.explore.controls import MK_slider, c_slider, slider, switch
from ypr_teach.explore.engine import Explorer
from ypr_teach.explore.lengths import of_three_numbers
from ypr_teach.models import mortality, ogive, relative
from ypr_teach.models._inputs import number
from ypr_teach.models.stock import LengthStock, Stock
from ypr_teach.plots.isopleths import percent_of_highest
from ypr_teach.plots.marks import KEEP_FAINT, dot, frame, guide, label, level
from ypr_teach.plots.style import E_AXIS, MUTED, NUMBERS


def relative_biomass(
    stock: Stock | LengthStock | None = None,
    *,
    E: float = 0.5,
    c: float | None = None,
    MK: float | None = None,
) -> Explorer:
    """Extension I: relative yield beside relative biomass, with the levels of Schaefer and Fox."""

    def backdrop(_: Axes, right: Axes) -> None:
        level(right, 50, "Schaefer: 50%", "nw")
        level(right, 37, "Fox: 37%", "nw")

    def draw(left: Axes, right: Axes, E: float, c: float, MK: float) -> str:
        points = plots.relative_yield_curve(left, c=c, MK=MK, E=E)
        plots.relative_biomass_curve(right, c=c, MK=MK, E=E, E_50=points.E_50)
        share = relative.biomass_per_recruit(E=E, c=c, MK=MK)
        return (
            f"At E = {E:.2f}, Y'/R = {relative.yield_per_recruit(E=E, c=c, MK=MK):.4f}, and "
            f"exploitable biomass and CPUE are {share:.0%} of their unfished values. "
            f"Here {point('E_50', points.E_50)} and {point('E_max', points.E_max)}."
        )

    return of_three_numbers(draw, stock, E, c, MK, backdrop=backdrop)


def marginal_yield(
    stock: Stock | LengthStock | None = None,
    *,
    E: float = 0.5,
    c: float | None = None,
    MK: float | None = None,
) -> Explorer:
    """Extension II: the yield curve and its slope, with E0.1, Emax and Gulland's E = 0.5."""

    def draw(left: Axes, right: Axes, E: float, c: float, MK: float) -> str:
        points = plots.relative_yield_curve(left, c=c, MK=MK, E=E, tangents=True)
        guide(left, 0.5, "Gulland's rule", MUTED)
        plots.slope_curve(right, c=c, MK=MK, E=E)
        share = relative.slope(E=E, c=c, MK=MK) / relative.slope(E=0, c=c, MK=MK)
        return (
            f"At E = {E:.2f} the slope is {share:z.0%} of the slope at E = 0. "
            f"Here {point('E_0.1', points.E_01)} and {point('E_max', points.E_max)}."
        )

    return of_three_numbers(draw, stock, E, c, MK)


def mean_length(
    stock: Stock | LengthStock | None = None,
    *,
    E: float = 0.5,
    c: float | None = None,
    MK: float | None = None,
) -> Explorer:
    """Extension III: the lengths in the catch, and their mean against E."""

    def draw(left: Axes, right: Axes, E: float, c: float, MK: float) -> str:
        plots.catch_lengths(left, E=E, c=c, MK=MK)
        plots.mean_length_curve(right, c=c, MK=MK, E=E)
        fished, unfished = np.asarray(relative.mean_length(E=[E, 0], c=c, MK=MK))
        return (
            f"At E = {E:.2f}, Z/K = {MK / (1 - E):.2f}, and the mean length above L' is "
            f"{fished:.3f} of L∞. With no fishing, it would be {unfished:.3f}."
        )

    # At E = 1, every fish in the catch has the same length.
    return of_three_numbers(draw, stock, E, c, MK, highest_E=0.99)


def selection(*, c50: float = 0.5, c75: float = 0.55, MK: float = 2.0) -> Explorer:
    """Extension IV: a logistic ogive against a knife edge, and the published sum."""
    start = ogive.Logistic(c50=c50, c75=c75)
    controls = {
        "c50": slider("50% retention at c50 = L50/L∞", start.c50, 0.1, 0.75, 0.01),
        "width": slider("Width of the ogive, c75 − c50", start.c75 - start.c50, 0.01, 0.2, 0.01),
        "MK": MK_slider(MK),
        "published": switch("Add sum B, as in TropFishR", False),
    }

    def draw(left: Axes, right: Axes, c50: float, width: float, MK: float, published: bool) -> str:
        curve = ogive.Logistic(c50=c50, c75=min(c50 + width, (1 + max(c50, 0.98)) / 2))
        gear = curve.classes(np.linspace(0, 1, 201))  # fine enough for a picture, and quick
        plots.knife_edge(left, right, c=c50, MK=MK)
        plots.selection(left, curve)
        exact = plots.ogive_yield_curve(right, gear, MK=MK)
        knife = relative.reference_points(c=c50, MK=MK)
        at_high_E = change(
            ogive.yield_per_recruit(gear, E=0.8, MK=MK),
            relative.yield_per_recruit(E=0.8, c=c50, MK=MK),
        )
        sentence = (
            f"For the ogive, {point('E_max', exact.E_max)}. "
            f"For the knife edge, {point('E_max', knife.E_max)}. "
            f"At E = 0.8 the ogive yields {at_high_E} the knife edge."
        )
        if published:
            points = plots.ogive_yield_curve(right, gear, MK=MK, method="pauly_soriano")
            sentence += f" For sum B (dotted), {point('E_max', points.E_max)}."
        return sentence

    return Explorer(draw, controls)


def natural_mortality(
    *,
    Linf: float = 14.0,
    K: float = 1.0,
    Z: float = 4.2,
    c: float = 0.4,
    T: float = 28.0,
    longevity: float = 2.5,
) -> Explorer:
    """Extension V: five empirical estimates of M, and the E that each gives when Z is known.

    ``Linf`` is in cm, ``K`` and ``Z`` are per year, ``T`` is in °C and ``longevity`` in years.
    The defaults are made up, to resemble a ponyfish.
    """
    Linf, K, Z = number("Linf", Linf), number("K", K), number("Z", Z)
    longevity = number("longevity", longevity)
    controls = {
        "T": slider("Water temperature T (°C)", number("T", T), 2, 32, 0.5),
        "longevity": slider("Longevity (years)", longevity, 0.6 * longevity, 2.4 * longevity),
        "c": c_slider(c),
    }
    names = [
        "M/K from T (unchecked)",
        "Pauly",
        "Then et al.: growth",
        "Then et al.: longevity",
        "Hamel & Cope",
    ]
    rows = np.arange(5.0)[::-1]

    def backdrop(left: Axes, right: Axes) -> None:
        frame(left, "Natural mortality $M$ (per year)", "", (0, 1.2 * Z), 4.9, -0.5, yticks=[])
        frame(
            right,
            E_AXIS,
            "",
            (0, 1),
            4.9,
            -0.5,
            "Circle: current $E$. Square: $E_{0.1}$",
            yticks=[],
        )
        guide(left, Z, "$Z$", MUTED)
        for row, name in zip(rows, names, strict=True):
            label(left, 0, row + 0.05, name, fontsize=12)
        right.hlines(rows, 0, 1, color=MUTED, linewidth=0.6)

    def draw(left: Axes, right: Axes, T: float, longevity: float, c: float) -> str:
        M = np.array(
            [
                K * mortality.MK_from_temperature(T),
                mortality.M_pauly(Linf=Linf, K=K, T=T),
                mortality.M_then_growth(Linf=Linf, K=K),
                mortality.M_then_longevity(longevity=longevity),
                mortality.M_hamel_cope(longevity=longevity),
            ]
        )
        E, E_01 = 1 - M / Z, relative.reference_points(c=c, MK=M / K).E_01
        left.hlines(rows, 0, M, color=NUMBERS, linewidth=7)
        right.plot(E_01, rows, "s", color=NUMBERS, markersize=9, clip_on=False, gid=KEEP_FAINT)
        dot(right, E[E >= 0], rows[E >= 0])
        sentence = (
            f"The estimates of M range from {M.min():.2f} to {M.max():.2f} per year. "
            f"With Z = {Z:g}, the current E is above E_0.1 for {np.sum(E > E_01)} of the 5."
        )
        if missing := np.isnan(E_01).sum():
            sentence += f" For {missing}, there is no E_0.1."
        if impossible := np.sum(E < 0):
            sentence += f" For {impossible}, M is above Z, which is impossible."
        return sentence

    return Explorer(draw, controls, backdrop=backdrop)


def quadrants(
    stock: Stock | LengthStock | None = None,
    *,
    E: float = 0.5,
    c: float | None = None,
    MK: float | None = None,
) -> Explorer:
    """Extension VI: the fishery's place among the four quadrants of the isopleth diagram."""

    def backdrop(ax: Axes, MK: float) -> None:
        plots.relative_isopleth(ax, MK=MK)
        plots.quadrants(ax)

    def draw(ax: Axes, E: float, c: float, MK: float) -> str:
        dot(ax, E, c)
        letter, reading = relative.quadrant(E=E, c=c)
        return (
            f"Quadrant {letter}, {reading}. The fishery gets "
            f"{percent_of_highest(E=E, c=c, MK=MK):.0f}% of the highest possible "
            f"yield per recruit, and leaves {relative.biomass_per_recruit(E=E, c=c, MK=MK):.0%} of "
            "the unfished exploitable biomass."
        )

    return of_three_numbers(
        draw, stock, E, c, MK, panels=1, backdrop=backdrop, backdrop_uses=("MK",)
    )
