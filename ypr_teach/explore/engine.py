"""The engine that every explorer runs on."""

from __future__ import annotations

import base64
import html
import io
from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets
from traitlets import Unicode

from ypr_teach.explore.canvas import Canvas
from ypr_teach.explore.captions import with_caption
from ypr_teach.explore.controls import Control, value_of
from ypr_teach.models._display import with_subscripts
from ypr_teach.plots.style import WIDTH


class _Picture(widgets.Image):  # type: ignore[misc]
    """A PNG that is sent as a data address, which a browser shows sooner than it shows a file."""

    format = Unicode("png").tag(sync=True, to_json=lambda *_: "url")
    value = type(widgets.Image.value)().tag(  # a kind that differs between ipywidgets 7 and 8
        sync=True, to_json=lambda png, _: b"data:image/png;base64," + base64.b64encode(png)
    )


class Explorer:
    """Controls, a picture that follows them, and a sentence that describes the picture.

    Parameters
    ----------
    draw : function
        ``draw(*axes, **values)`` draws on the empty axes and returns the sentence.
    controls : dict
        The sliders, by the names under which ``draw`` takes their values. One whose limits
        follow another's value comes after it.
    panels : int
        How many axes, side by side.
    name : str
        The stock's name, shown before the sentence.
    backdrop : function, optional
        ``backdrop(*axes, **values)`` draws something slow, such as a contour map. It gets only
        the values named in ``backdrop_uses``, and runs again only when one of them changes.
    faint_start : bool
        Whether the first picture's solid curves and round dots stay, faint, to compare with.

    Examples
    --------
    >>> from ypr_teach import explore
    >>> explorer = explore.relative_yield(c=0.5, MK=2)
    >>> explorer.controls["c"].value = 0.7
    >>> "no peak" in explorer.sentence
    True
    """

    def __init__(
        self,
        draw: Callable[..., str],
        controls: dict[str, Control],
        *,
        panels: int = 2,
        name: str = "",
        backdrop: Callable[..., object] | None = None,
        backdrop_uses: tuple[str, ...] = (),
        faint_start: bool = True,
    ) -> None:
        self.controls = controls
        self.canvas = Canvas(panels, faint_start)
        self._draw, self._backdrop, self._backdrop_uses = draw, backdrop, backdrop_uses
        self._name = f"{name}. " if name else ""
        self._start = {name: control.value for name, control in controls.items()}
        self._resetting = False

        self.picture = _Picture(layout={"width": "100%", "margin": "0"})
        self._words = widgets.HTML()
        reset = widgets.Button(description="Reset", layout={"width": "5.5em", "flex": "none"})
        reset.on_click(lambda _: self.reset())
        rows = widgets.VBox(list(controls.values()), layout={"flex": "1", "margin": "0 3em 0 0"})
        self.widget = widgets.VBox(
            [widgets.HBox([rows, reset]), self.picture, self._words],
            layout={"max_width": f"{WIDTH}px"},
        )
        self.widget.add_class("ypr-explorer")  # by which a slide enlarges it
        self.redraw()
        for control in controls.values():
            control.observe(self._update, "value")

    @property
    def values(self) -> dict[str, Any]:
        """The current value of each control."""
        return {name: value_of(self.controls[name], start) for name, start in self._start.items()}

    def reset(self) -> None:
        """Put the controls and the axes back as they began."""
        self._resetting = True
        for name, value in self._start.items():
            self.controls[name].value = value
        self._resetting = False
        self.redraw()

    def redraw(self) -> None:
        """Paint again, on axes that fit the picture, though no control has moved."""
        self._shown: dict[str, Any] = {}
        self.canvas.held_limits.clear()
        self._update()

    def _update(self, _change: object = None) -> None:
        # Drawing here, while the kernel still counts as busy, is what skips stale events: the
        # browser holds back a slider's moves until the last is answered, then sends the newest.
        values = self.values
        if self._resetting or values == self._shown:
            return
        slow = {name: values[name] for name in self._backdrop_uses}
        is_current = self._shown and slow.items() <= self._shown.items()
        backdrop = partial(self._backdrop, **slow) if self._backdrop and not is_current else None
        self.sentence = self._name + self.canvas.paint(partial(self._draw, **values), backdrop)
        self._shown = values
        self.picture.value = self.canvas.png
        words = with_subscripts(html.escape(self.sentence))
        if self.canvas.shows_faint_curves():
            words += ' <span style="opacity:0.65">Faint lines show the first settings.</span>'
        style = "font-size:1.2em; line-height:1.4; min-height:2.8em"
        self._words.value = f'<div class="mathjax_ignore" style="{style}">{words}</div>'

    def __repr__(self) -> str:
        return self.sentence

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live widget, and a still picture for where widgets cannot run."""
        settings = "; ".join(
            f"{control.description}: {_setting(control)}" for control in self.controls.values()
        )
        still = io.BytesIO()
        with_caption(self.canvas.image(), self._name, self.sentence, settings).save(still, "png")
        view = {"version_major": 2, "version_minor": 0, "model_id": self.widget.model_id}
        data = {
            "application/vnd.jupyter.widget-view+json": view,  # as ipywidgets 7 and 8 both want it
            "text/plain": self.sentence,
            "image/png": base64.b64encode(still.getvalue()).decode(),
        }
        return data, {"image/png": {"alt": self.sentence, "width": WIDTH}}


def _setting(control: Control) -> str:
    if isinstance(control, widgets.Checkbox):
        return "on" if control.value else "off"
    return str(getattr(control, "label", None) or f"{control.value:.3g}")
