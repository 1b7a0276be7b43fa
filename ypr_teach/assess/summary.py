"""An assessment as a figure, a page, and files."""

from __future__ import annotations

import io
from functools import partial
from os import PathLike
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from ypr_teach._saving import save_numbered
from ypr_teach.assess.result import Assessment, middle
from ypr_teach.assess.sheets import Document, paper
from ypr_teach.plots.curves import mark
from ypr_teach.plots.marks import dot, frame, label
from ypr_teach.plots.style import BIOMASS, E_AXIS, FISHING, NUMBERS, SPAWNING, YIELD, YIELD_AXIS

# What the finding's words mean, with and without maturity.
_TERMS = {
    True: "Its spawning potential is the eggs that it produces in its life. The share that fishing "
    "leaves is the spawning potential ratio, SPR.",
    False: "The exploitable biomass is the weight of the fish that the gear can catch.",
}


def draw_finding(ax: Axes, result: Assessment) -> None:
    """What fishing leaves, against fishing, with the target, the limit and today's range."""
    if (goal := result.goal) is None:
        raise ValueError("This assessment has no finding to draw. Use draw_curve.")
    (letter, x), *_ = result.curve.items()
    today, left = result.points[letter], 100 * result.left
    ax.plot(x, 100 * result.left_curve, color=SPAWNING if goal.spawners else BIOMASS)
    ax.axhspan(middle(left)[0], 100 if result.upper_bound else middle(left)[1], fc=(FISHING, 0.15))
    _frame(
        ax,
        result,
        "% of unfished, per recruit",
        104,
        f"{goal.of.capitalize()}\nShaded: today's range",
    )
    levels = [("target", goal.target, "--", "ne"), ("limit", goal.limit, "-", "se")]
    for name, level, style, apart in levels:
        ax.axhline(100 * level, color=NUMBERS, linewidth=0.9, linestyle=style)
        # Outside the frame, where no curve can cross it, and level with its line if there is room.
        side = "e" if goal.target - goal.limit > 0.08 else apart
        label(ax, 1, 100 * level, name, NUMBERS, side, transform=ax.get_yaxis_transform())
    if not result.upper_bound:
        dot(ax, today, left[0])
        label(ax, today, left[0], " today ", FISHING, "ne|e|sw|w|n")


def draw_curve(ax: Axes, result: Assessment) -> None:
    """The yield curve, with today's fishing, the target and the reference points."""
    (letter, x), (_, y), *_ = result.curve.items()
    curve = partial(np.interp, xp=x, fp=y)
    # At E = 1 itself F is infinite, and under a logistic ogive the yield drops to 0.
    drawn = x < (1 if letter == "E" else np.inf)
    ax.plot(x[drawn], y[drawn], color=YIELD)
    _frame(ax, result, YIELD_AXIS, 1.55 * y.max(), "Yield per recruit\nBar: today's range")
    if "percent_5th" in result.curve:
        low, high = result.curve["percent_5th"], result.curve["percent_95th"]
        ax.fill_between(x[drawn], low[drawn], high[drawn], fc=(YIELD, 0.2))
        ax.set(ylabel="Yield (% of highest)", yticks=[0, 25, 50, 75, 100])
    ax.axvspan(*result.range(letter), ymax=0.05, fc=(FISHING, 0.5))
    today = np.nan if result.upper_bound else result.points[letter]
    # Each of the two names has a row of its own, above the curve and its labels.
    target = result.points.get(result.target, np.nan)
    for at, text, color, height in [
        (today, "today", FISHING, 1.03),
        (target, "target", NUMBERS, 0.93),
    ]:
        if at <= ax.get_xlim()[1]:
            ax.axvline(at, ymax=height - 0.03, color=color, linewidth=1.2, linestyle=":")
            label(ax, at, height, text, color, "se|sw", transform=ax.get_xaxis_transform())
    for name in (f"{letter}_01", f"{letter}_max"):
        mark(ax, name, result.points.get(name, np.nan), curve)
    dot(ax, today, curve(today))


def _frame(ax: Axes, result: Assessment, y_axis: str, top: float, title: str) -> None:
    """Axes for E or for F, which runs to twice the greatest value that matters."""
    x_axis, end = E_AXIS, 1.0
    if "F" in result.curve:
        x_axis = (
            f"Fbar, {result.Fbar} (per year)" if result.Fbar else "Multiplier $F$ of the selection"
        )
        marked = [x for name, x in result.points.items() if name.startswith("F")]
        end = min(2 * np.nanmax([*marked, result.range("F")[1], 0.01]), result.curve["F"][-1])
    frame(ax, x_axis, y_axis, (0, end), top=top, title=title)


def page(result: Assessment, *, name: str | None = None) -> Figure:
    """The finding, the data, the advice and its grounds, under the stock's ``name``.

    It is an A4 page, which grows longer if the notes need it.
    """
    with paper():
        return _document(result, name).sheets(split=False)[0]


def _document(result: Assessment, name: str | None) -> Document:
    pictures = [
        partial(draw_finding, result=result) if result.goal else None,
        partial(draw_curve, result=result),
        result.draw_data,
    ]
    for size in (9.0, 8.5, 8.0):  # the largest type that fits one sheet
        document = Document(size, about=result.finding)
        title = str(result.name if name is None else name).strip() or "my stock"
        document.write(f"Advice on fishing: {title}", 15, bold=True)
        document.write(result.finding, size + 2, gap=5)
        document.pictures([draw for draw in pictures if draw])
        if result.goal:
            document.write(
                f"A recruit is a young fish that enters the stock. {_TERMS[result.goal.spawners]} "
                "Figures per recruit do not measure the size of the stock.",
                size,
                gap=2,
            )
        document.section("Advice", result.advice[1:])
        document.section("Cautions", result.cautions)
        document.section("Method and assumptions", result.inputs + result.assumptions)
        document.table(_printed(result.rows()))
        if document.left_out:
            document.write(
                "[…] marks words in a script that cannot be drawn on this computer. To give "
                'another name, add name="My stock" to assess.page or assess.save. Or install a '
                "font for the script, and Matplotlib 3.11 or later, and restart the kernel.",
                size,
                gap=6,
            )
        if document.fits_one_sheet:
            break
    return document


def _printed(rows: list[list[str]]) -> list[list[str]]:
    """The table with its points as reports write them: F0.1 and F40% for F_01 and F_40%."""
    header = [word.capitalize() for word in rows[0]]
    return [header] + [[x.replace("_01", "0.1").replace("_", ""), *rest] for x, *rest in rows[1:]]


def save(
    result: Assessment, path: str | PathLike[str], *, name: str | None = None
) -> tuple[Path, Path]:
    """Write the page to ``path``.pdf and the curve to ``path``.csv, and return the two paths.

    Notes that do not fit one A4 sheet run on to a second. No file is ever replaced. If either
    file name is taken by something different, both get a number.
    """
    pdf, csv = io.BytesIO(), io.BytesIO()
    with paper(), PdfPages(pdf, metadata={"CreationDate": None}) as pages:
        for sheet in _document(result, name).sheets(split=True):
            pages.savefig(sheet)
    columns = np.column_stack(list(result.curve.values()))
    np.savetxt(csv, columns, fmt="%.6g", delimiter=",", header=",".join(result.curve), comments="")

    path = Path(path)
    stem = path.stem if path.suffix.lower() in (".pdf", ".csv") else path.name
    path.parent.mkdir(parents=True, exist_ok=True)
    files = {
        path.parent / f"{stem}.pdf": pdf.getvalue(),
        path.parent / f"{stem}.csv": csv.getvalue(),
    }
    first, second = save_numbered(files)
    return first, second
