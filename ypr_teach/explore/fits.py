"""Explorers of a whole length sample (lesson 09). The default sample is the goatfish."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ypr_teach import plots, stocks
from ypr_teach.explore.controls import MK_slider, c_slider, slider
from ypr_teach.explore.engine import Explorer
from ypr_teach.models import catch_curve, length_fit, relative
from ypr_teach.models._inputs import number, require
from ypr_teach.models.length_sample import LengthSample
from ypr_teach.plots.curves import against, draw_curve
from ypr_teach.plots.fits import TOO_FEW_SPAWNERS
from ypr_teach.plots.isopleths import percent_of_highest
from ypr_teach.plots.lengths import sample_bars
from ypr_teach.plots.marks import dot, draw_line, frame, guide, level
from ypr_teach.plots.style import C_AXIS, E_AXIS


def _or_goatfish(sample: LengthSample | None, Linf: float | None) -> tuple[LengthSample, float]:
    if sample is None:
        return stocks.goatfish_lengths, number("Linf", Linf or 23.1)
    require(Linf is not None, "Linf is missing. Give your stock's L∞, in cm.")
    length_fit.require_one_unit(sample, number("Linf", Linf))
    return sample.grouped(), number("Linf", Linf)


def catch_curve_line(
    sample: LengthSample | None = None,
    *,
    Linf: float | None = None,
    first: float | None = None,
    last: float | None = None,
) -> Explorer:
    """Choose the classes that the catch curve's line goes through."""
    classes, limit = _or_goatfish(sample, Linf)
    length = catch_curve.points(classes, Linf=limit)[0]
    require(length.size >= 3, "A catch curve needs 3 classes with fish below L∞.")
    step = float(np.diff(length).min())

    def draw(left: Axes, right: Axes, first: float, last: float) -> str:
        used = (classes.length > first - step / 2) & (classes.length < last + step / 2)
        sample_bars(left, classes, dark=used, end=1.1 * limit)
        try:
            line = catch_curve.fit(
                classes,
                Linf=limit,
                first=max(first - step / 2, 0),
                last=min(last + step / 2, length[-1]),
            )
        except ValueError:
            plots.catch_curve_points(right, classes, Linf=limit)
            return "There is no line: it needs at least 3 points, and a negative slope."
        plots.catch_curve_points(right, classes, Linf=limit, line=line, up_to=last + step / 2)
        return (
            f"Through {line.first:.4g} to {line.last:.4g} cm, Z/K = {line.ZK:.2f}, with a standard "
            f"error of {line.ZK_se:.2f}."
        )

    first = classes.length[classes.count.argmax()] + step if first is None else first
    last = length[-1] if last is None else last
    controls = {
        "first": slider("First class (cm)", number("first", first), length[0], length[-1], step),
        "last": slider("Last class (cm)", number("last", last), length[0], length[-1], step),
    }
    return Explorer(draw, controls, name=classes.name)


def growth_spread(
    *, Linf: float = 23.1, MK: float = 1.5, L_prime: float = 14, E: float = 0.5, CV: float = 0
) -> Explorer:
    """What variation in L∞ does to the catch above L', and to the E that its mean length gives."""
    Linf, L_prime = number("Linf", Linf), number("L_prime", L_prime)
    require(L_prime < 0.9 * Linf, "L_prime must lie well below L∞ = {} cm.", Linf)
    width = (1.6 * Linf - L_prime) / 44
    length = L_prime + width * np.arange(0.5, 44)
    classes = LengthSample(length=length, count=np.arange(44, 0, -1))

    def backdrop(left: Axes, _: Axes, CV: float) -> None:
        age = np.linspace(0, 4, 60)
        for sds in (-2, -1, 1, 2, 0):
            grown = Linf * (1 + sds * CV) * (1 - np.exp(-age))
            left.plot(age, grown, "--" if sds else "-", color=plots.GROWTH, linewidth=1.5)
        frame(
            left,
            "Age $x$ (in units of $1/K$)",
            "Length (cm)",
            (0, 4),
            top=1.5 * Linf,
            title="Dashed: 1 and 2 standard deviations",
        )
        level(left, L_prime, "$L'$", "ne", plots.FISHING)

    def draw(_: Axes, right: Axes, CV: float, E: float) -> str:
        count = length_fit.expected_counts(
            classes, E=E, Linf=Linf, MK=MK, CV=CV, SL50=L_prime, SL95=L_prime + 0.001
        )
        mean = np.average(length, weights=count)
        draw_line(
            right,
            length,
            100 * count / count.sum() / width,
            plots.NUMBERS,
            "Length (cm)",
            "% of the catch, per cm",
            xlim=(L_prime, 1.4 * Linf),
        )
        guide(right, mean, "mean")
        guide(right, Linf, r"$L_\infty$", plots.GROWTH)
        found = relative.unchecked_E(mean=mean, L_prime=L_prime, Linf=Linf, MK=MK)
        gives = f"E = {found:z.2f}" if found > 0 else "no fishing"
        return f"The true E is {E:.2f}. The mean length, {mean:.1f} cm, indicates {gives}."

    controls = {
        "CV": slider("Variation of L∞ among fish, CV", number("CV", CV), 0, 0.2, 0.01),
        "E": slider("True exploitation rate E", number("E", E), 0.05, 0.8, 0.01),
    }
    return Explorer(draw, controls, backdrop=backdrop, backdrop_uses=("CV",))


def fit_by_eye(
    sample: LengthSample | None = None,
    *,
    Linf: float | None = None,
    MK: float = 1.5,
    E: float = 0.5,
    CV: float = 0.1,
) -> Explorer:
    """Move E and selection until the model's catch matches the sample."""
    classes, limit = _or_goatfish(sample, Linf)
    # The axes depend on the sample alone. A poor fit would make the band too thin to see, and
    # new axes take longer to draw than all the rest. Residuals grow as the root of the count.
    reach = max(10, 5 * np.ceil(np.sqrt(classes.measured) / 20))

    def draw(left: Axes, right: Axes, E: float, SL50: float, width: float) -> str:
        fitted = length_fit.expected_counts(
            classes, E=E, Linf=limit, MK=MK, CV=CV, SL50=SL50, SL95=SL50 + width
        )
        plots.fitted_lengths(left, classes, fitted, Linf=limit)
        plots.residuals(right, classes, fitted, top=reach)
        left.set_ylim(0, 1.4 * classes.count.max())
        right.set_xlim(left.get_xlim())
        return f"The deviance is {length_fit.deviance(classes, fitted):,.0f}. Lower is better."

    step = 10 ** np.floor(np.log10(limit / 100))
    SL50, width, most = (
        float(step * round(x / step)) for x in (0.7 * classes.mean, limit / 10, limit)
    )
    controls = {
        "E": slider("Exploitation rate E = F/Z", number("E", E), 0, 0.95, 0.01),
        "SL50": slider("50% retention at SL50 (cm)", SL50, 0, most, step),
        "width": slider("SL95 − SL50 (cm)", width, step, 4 * width, step),
    }
    return Explorer(draw, controls, name=classes.name)


def spawning_map(
    *, E: float = 0.8, c: float = 0.55, MK: float = 1.5, mature: float = 0.6
) -> Explorer:
    """Where yield is high and where SPR is below 40%, for a knife edge. ``mature`` is Lm50/L∞."""

    def backdrop(left: Axes, right: Axes, MK: float, mature: float) -> None:
        E, c = np.meshgrid(np.linspace(0, 1, 61), np.linspace(0, 0.95, 58))
        left.contourf(
            E,
            c,
            percent_of_highest(E=E, c=c, MK=MK),
            [80, 90, 101],
            colors=[(plots.YIELD, 0.2), (plots.YIELD, 0.45)],
        )
        plots.SPR_contours(left, MK=MK, Lm50=mature, Lm95=1.15 * mature)
        frame(left, E_AXIS, C_AXIS, (0, 1), 0.95, title="Blue: 80% and 90% of highest $Y'/R$")
        right.fill_between([0, 1], 0, 40, **TOO_FEW_SPAWNERS)

    def draw(left: Axes, right: Axes, E: float, c: float, MK: float, mature: float) -> str:
        SPR = against(
            "E",
            length_fit.spawning_potential_ratio,
            Linf=1,
            MK=MK,
            CV=0,
            SL50=c,
            SL95=c + 0.001,
            Lm50=mature,
            Lm95=1.15 * mature,
        )
        draw_curve(
            right,
            lambda E: 100 * SPR(E),
            np.linspace(0, 1, 60),
            plots.SPAWNING,
            E_AXIS,
            "SPR (% of unfished)",
            now=E,
            top=105,
            title="Hatched, in both: SPR below 40%",
        )
        dot(left, E, c)
        return (
            f"This fishery gets {percent_of_highest(E=E, c=c, MK=MK):.0f}% of the highest "
            f"possible yield per recruit, and an SPR of {SPR(E):.0%}."
        )

    controls = {
        "E": slider("Exploitation rate E = F/Z", number("E", E), 0, 0.99, 0.01),
        "c": c_slider(c),
        "mature": slider("Length at maturity Lm50/L∞", number("Lm50", mature), 0.3, 0.85, 0.01),
        "MK": MK_slider(MK),
    }
    return Explorer(draw, controls, backdrop=backdrop, backdrop_uses=("MK", "mature"))
