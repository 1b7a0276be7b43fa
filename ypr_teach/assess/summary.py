"""An assessment as a figure, a page, and files."""

import io
import textwrap
from itertools import count
from os import PathLike
from pathlib import Path

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ypr_teach.assess.result import Assessment
from ypr_teach.models._inputs import Values
from ypr_teach.plots.curves import mark
from ypr_teach.plots.marks import dot, frame, guide, key
from ypr_teach.plots.style import E_AXIS, F_AXIS, FISHING, STYLE, YIELD, YIELD_AXIS


def draw_curve(ax: Axes, result: Assessment) -> None:
    """The yield curve with today's fishing and the reference points, and bands if it has draws."""
    (letter, x), (_, y), *_ = result.curve.items()

    def curve(at: Values) -> Values:
        return np.interp(at, x, y)

    ax.plot(x, y, color=YIELD)
    if result.draws:
        ax.fill_between(
            x, result.curve["percent_5th"], result.curve["percent_95th"], fc=(YIELD, 0.2)
        )
        frame(ax, E_AXIS, "$Y'/R$ (% of its highest)", (0, 1), top=130)
        if (E := result.draws["E"][~np.isnan(result.draws["E"])]).size:
            low, high = np.percentile(E, [5, 95])
            ax.axvspan(low, high, ymax=0.05, fc=(FISHING, 0.5))
        key(ax, ("shaded: middle 90% of draws", YIELD), corner="nw")
    else:
        frame(ax, F_AXIS, YIELD_AXIS, (0, x[-1]))
    guide(ax, result.points[letter], "today")
    dot(ax, result.points[letter], curve(result.points[letter]))
    for name in (f"{letter}_01", f"{letter}_max"):
        mark(ax, name, result.points[name], curve)


def page(result: Assessment) -> Figure:
    """One A4 page: inputs, figure, reference points, advice and assumptions."""
    with mpl.rc_context({**STYLE, "figure.constrained_layout.use": False, "font.size": 11}):
        figure = Figure(figsize=(8.27, 11.69))
        top = 0.955  # of the next line, as a share of the page's height

        def write(text: str, size: float = 10, **style: str) -> None:
            nonlocal top
            figure.text(0.08, top, text, size=size, va="top", parse_math=False, **style)  # type: ignore[arg-type]
            top -= 1.45 * size / 72 / 11.69

        def section(title: str, paragraphs: list[str]) -> None:
            write("", 5)
            write(title, 11, weight="bold")
            for paragraph in paragraphs:
                for line in textwrap.wrap(
                    paragraph, 90, initial_indent="• ", subsequent_indent="   ", max_lines=4
                ):
                    write(line)

        name = " ".join(str(result.name).split()) or "my stock"
        write(f"Yield per recruit: {name[:36]}{'…' * (len(name) > 36)}", 15, weight="bold")
        section("Inputs", result.inputs)
        draw_curve(figure.add_axes((0.16, top - 0.25, 0.74, 0.235)), result)
        top -= 0.3
        section("Reference points", [])
        for row in result._table().rows:
            write("".join(cell.ljust(16) for cell in row), family="monospace")
        section("Advice", result.advice)
        if result.cautions:
            section("Cautions", result.cautions)
        section("Assumptions", result.assumptions)
    return figure


def save(result: Assessment, path: str | PathLike[str]) -> tuple[Path, Path]:
    """Write the page to ``path``.pdf and the curve to ``path``.csv, and return the two paths.

    No file is ever replaced. If either name is taken by something different, both get a number.
    """
    pdf, csv = io.BytesIO(), io.BytesIO()
    page(result).savefig(pdf, format="pdf", metadata={"CreationDate": None})
    columns = np.column_stack(list(result.curve.values()))
    np.savetxt(csv, columns, fmt="%.6g", delimiter=",", header=",".join(result.curve), comments="")

    path = Path(path)
    stem = path.stem if path.suffix.lower() in (".pdf", ".csv") else path.name
    path.parent.mkdir(parents=True, exist_ok=True)
    for n in count(1):
        name = stem if n == 1 else f"{stem}-{n}"
        files = {
            path.parent / f"{name}.pdf": pdf.getvalue(),
            path.parent / f"{name}.csv": csv.getvalue(),
        }
        taken = {file for file in files if file.exists() or file.is_symlink()}
        if all(file.is_file() and file.read_bytes() == files[file] for file in taken):
            break
    for file in files.keys() - taken:
        with file.open("xb") as new:
            new.write(files[file])
    first, second = files
    return first, second
