"""Step an explorer through a slider's range, and keep what it shows. This runs in the kernel."""

import json
import math
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import numpy as np
from PIL import Image

from tools.book import pictures
from ypr_teach.explore import Explorer
from ypr_teach.plots.style import WIDTH

MOST_STEPS = 25  # evenly spaced ones, to which come the values that the lesson names


def stops(control: Any, named: Sequence[float]) -> list[Any]:
    """The values at which to draw: round ones, both ends, the start, and those in ``named``."""
    if isinstance(control.value, bool):
        return [False, True]
    if hasattr(control, "options"):
        return [option[1] if isinstance(option, tuple) else option for option in control.options]
    low, high, kind = control.min, control.max, type(control.value)
    power = 10.0 ** math.floor(math.log10(control.step))
    strides = (digit * power * 10**n for n in range(9) for digit in (1, 2, 5))
    stride = next(s for s in strides if s > 0.99 * control.step and high - low <= s * MOST_STEPS)
    even = stride * np.arange(math.ceil(low / stride), math.floor(high / stride) + 1)
    # A lesson's numbers are not all meant for this slider, so take only those that it can reach.
    reached = [x for x in named if abs(math.remainder(x - low, control.step)) < 1e-9]
    values = [kind(round(x, 9)) for x in [*even, *reached] if low < x < high]
    others = [x for x in [*values, low, high] if abs(x - control.value) > 0.501 * control.step]
    # Of two that read the same, the later stays.
    return sorted({reading(control, x): x for x in [*others, control.value]}.values())


def reading(control: Any, value: Any) -> str:
    """What the notebook shows beside a control that stands at ``value``."""
    if isinstance(value, bool) and not hasattr(control, "options"):
        return "on" if value else "off"
    if hasattr(control, "options"):
        labels = [option[0] if isinstance(option, tuple) else option for option in control.options]
        return str(labels[stops(control, []).index(value)])
    return format(value, control.readout_format)


def _parts(widget: Any, kind: Any) -> list[Any]:
    """The widgets of one kind that are inside ``widget``."""
    if isinstance(widget, kind):
        return [widget]
    return [part for child in getattr(widget, "children", ()) for part in _parts(child, kind)]


class Film:
    """The frames of one explorer. Each slider moves alone, with the others at their start."""

    def __init__(self, explorer: Explorer, site: Path) -> None:
        self.explorer, self.site = explorer, site
        self.inked: Any = False
        explorer.reset()
        self.start = self._frame()

    def _frame(self) -> dict[str, Any]:
        picture = self.explorer.canvas.image()  # which is sharper than a page needs
        self.height = round(picture.height * WIDTH / picture.width)
        picture = picture.resize((WIDTH, self.height), Image.Resampling.HAMMING)
        self.inked = np.logical_or(self.inked, pictures.inked_columns(picture))
        return {
            "picture": pictures.store(picture, self.site),
            "words": "".join(part.value for part in _parts(self.explorer.widget, widgets.HTML)),
            "readings": [reading(c, c.value) for c in self.explorer.controls.values()],
        }

    def first_picture(self) -> str:
        """The start in HTML, cut into panels where no frame so far has any ink."""
        words = self.explorer.sentence
        return pictures.as_html(self.start["picture"], words, self.height, self.inked)

    def track(self, control: Any, named: Sequence[float]) -> tuple[list[dict[str, Any]], int]:
        """One control's frames, and the place of the start among them."""
        values = stops(control, named)
        place = values.index(control.value)
        frames = {place: self.start}
        # Outward from the start, as a student drags it, since the axes hold still when they can.
        for way in (range(place + 1, len(values)), range(place - 1, -1, -1)):
            for i in way:
                control.value = values[i]
                frames[i] = self._frame()
            self.explorer.reset()
        return [frames[i] for i in range(len(values))], place


def as_html(explorer: Explorer, sliders: Sequence[str], named: Sequence[float], site: Path) -> str:
    """The explorer for a page, where book.js moves ``sliders``, or else its first control."""
    for name in sliders:
        if name not in explorer.controls:
            known = ", ".join(explorer.controls)
            raise ValueError(f"The tag slider-{name} names no control. This explorer has {known}.")
    moving = sliders or list(explorer.controls)[:1]
    film, rows = Film(explorer, site), []
    if len(_parts(explorer.widget, widgets.Button)) > 1:  # more than Reset: it is played in turns
        note = "This is the opening position. To play, open the notebook."
        return f'<div class="still">{film.first_picture()}<p>{note}</p></div>'
    for (name, control), shown in zip(
        explorer.controls.items(), film.start["readings"], strict=True
    ):
        label, slider = escape(control.description), ""
        if name in moving:
            frames, place = film.track(control, named)
            slider = (
                f'<span class="track"><button aria-label="Less: {label}">−</button>'
                f'<input type="range" aria-label="{label}" autocomplete="off" value="{place}" '
                f'max="{len(frames) - 1}" data-frames="{escape(json.dumps(frames))}">'
                f'<button aria-label="More: {label}">+</button></span>'
            )
        rows.append(
            f'<div class="control"><span>{label}: <b>{escape(shown)}</b></span>{slider}</div>'
        )
    notes = []
    if len(moving) > 1:
        notes.append("Here one slider moves at a time.")
    if len(moving) < len(rows):
        notes.append("The other settings can be changed in the notebook.")
    return (
        f'<div class="explorer mathjax_ignore">{"".join(rows)}{film.first_picture()}'
        f'<div class="words" aria-live="polite">{film.start["words"]}</div>'
        f'<p class="foot"><button class="reset">Reset</button> {" ".join(notes)}</p></div>'
    )


def film_explorers(shell: Any, sliders: list[str], named: list[float], site: str) -> None:
    """From now on, have IPython show an explorer as the book does."""

    def show(explorer: Explorer) -> None:
        html = as_html(explorer, sliders, named, Path(site))
        shell.display_pub.publish({"text/html": html, "text/plain": explorer.sentence})

    shell.display_formatter.ipython_display_formatter.for_type(Explorer, show)
