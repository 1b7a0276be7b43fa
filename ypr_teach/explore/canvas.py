"""A figure that is quick to draw again and again.

Most of the time in a Matplotlib figure goes on its axes, ticks and their labels. So one figure
lives as long as the explorer, its empty axes are kept as pixels, and each new picture paints only
the curves on a copy of them.

All explorers paint on the same pixels, in turn. To save memory, the empty axes are kept
compressed, and only the explorer that was moved last has its backdrop ready as pixels.
"""

from __future__ import annotations

import io
import struct
from collections.abc import Callable, Hashable, Iterable
from copy import copy
from functools import lru_cache

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist, setp
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import NDArray
from PIL import Image
from PIL.PngImagePlugin import putchunk

from ypr_teach.plots.marks import KEEP_FAINT
from ypr_teach.plots.pixels import shared_renderer
from ypr_teach.plots.style import SHARP_DPI, STYLE

try:
    from isal.isal_zlib import compress, decompress
except ImportError:  # it is not built for every processor, and zlib is only slower
    from zlib import compress, decompress

FIXED_STYLE = {
    **STYLE,
    "figure.constrained_layout.use": False,  # margins stay still too
    "axes.titley": 1.0,  # and so do titles
    "axes.formatter.limits": (-4, 6),  # numbers such as 0.00025 are too long for the margin
}
_MARGINS = {"left": 0.1, "right": 0.975, "bottom": 0.16, "top": 0.91, "wspace": 0.3}
_WIDTH, _HEIGHT = (round(SHARP_DPI * inches) for inches in STYLE["figure.figsize"])
_RENDERER = shared_renderer(_WIDTH, _HEIGHT, SHARP_DPI)
_PIXELS = np.asarray(_RENDERER.buffer_rgba()).reshape(_HEIGHT, -1)  # the renderer's own, not a copy
_PNG_ROWS = np.zeros((_HEIGHT, 1 + 4 * _WIDTH), np.uint8)  # each is a 0, and then its pixels
_BACKGROUND = np.empty_like(_PIXELS)  # filled anew, since a fresh copy fragments the memory
_decompress = lru_cache(maxsize=1)(decompress)  # for the explorer that is being moved


class Canvas:
    """Panels side by side, painted in three layers: empty axes, a backdrop, and what moves.

    With ``faint_start``, the first picture's solid curves and round dots join the backdrop, faint.
    """

    @mpl.rc_context(FIXED_STYLE)
    def __init__(self, panels: int, faint_start: bool = False) -> None:
        self.figure = Figure(dpi=SHARP_DPI)
        self.axes: list[Axes] = list(
            self.figure.subplots(1, panels, squeeze=False, gridspec_kw=_MARGINS)[0]
        )
        # This keeps an axis's factor, such as 1e-5, clear of the title.
        setp([ax.yaxis.get_offset_text() for ax in self.axes], x=-0.02, ha="right")  # type: ignore[arg-type]
        self._backdrop: list[Artist] = []
        self._faint: list[Line2D] | None = None if faint_start else []
        self.held_limits: dict[Axes, tuple[float, float]] = {}  # of y, in the last picture

    @mpl.rc_context(FIXED_STYLE)
    def paint(self, draw: Callable[..., str], backdrop: Callable[..., object] | None) -> str:
        """Replace what moves with ``draw(*axes)``, update ``png``, and pass on the sentence.

        With ``backdrop``, the layer that stays from picture to picture is replaced first.
        """
        if backdrop:
            self._backdrop = []
        for artist in self._moving():
            artist.remove()
        for ax in self.axes:
            ax.relim()
        if backdrop:
            backdrop(*self.axes)
            self._backdrop = self._moving()
        sentence = draw(*self.axes)
        if self._faint is None:
            self._faint = [_faint_copy(line) for line in self._curves()]
        frames = tuple(self._held_frame(ax) for ax in self.axes)
        moving = self._moving()
        for artist in self._backdrop + moving:
            artist.set_animated(True)  # which leaves it out of the empty axes
        _paint(_background(self.figure, frames, (*self._backdrop, *self._faint)), moving)
        self.png = _as_png()
        return sentence

    def shows_faint_curves(self) -> bool:
        """Whether a curve has moved off its faint copy."""
        now = {np.asarray(line.get_xydata()).tobytes() for line in self._curves()}
        return any(
            np.asarray(faint.get_xydata()).tobytes() not in now for faint in self._faint or []
        )

    def image(self) -> Image.Image:
        """The picture as last painted."""
        return Image.open(io.BytesIO(self.png)).convert("RGB")

    def _moving(self) -> list[Artist]:
        drawn = (
            a for ax in self.axes for a in (*ax.collections, *ax.patches, *ax.lines, *ax.texts)
        )
        return [artist for artist in drawn if artist not in self._backdrop]

    def _curves(self) -> list[Line2D]:
        return [
            line
            for ax in self.axes
            for line in ax.lines
            if line.get_gid() == KEEP_FAINT
            or (line.get_linestyle() == "-" and np.size(line.get_xdata()) > 2)
        ]

    def _held_frame(self, ax: Axes) -> Hashable:
        """Keep the old y limits while the curves fit them: change shows against a fixed frame."""
        bottom, top = ax.get_ylim()
        old_bottom, old_top = self.held_limits.get(ax, (bottom, top))
        has_curve = ax.dataLim.y1 > 0
        if bottom == old_bottom and (old_top / 6 < top < old_top * 1.18 or not has_curve):
            ax.set_ylim(bottom, old_top)
        self.held_limits[ax] = ax.get_ylim()
        return ax.get_xlim(), ax.get_ylim(), ax.get_xlabel(), ax.get_ylabel(), ax.get_title("left")


def _faint_copy(line: Line2D) -> Line2D:
    faint = copy(line)  # which no axes list, so that it has no say in their limits
    faint.set(alpha=0.3, clip_on=True, zorder=1.9)
    return faint


@lru_cache(maxsize=16)  # enough for all the explorers of a lesson
def _empty_axes(figure: Figure, _frames: Hashable) -> bytes:
    """The first layer, compressed. It is painted again only when a limit or a label changes."""
    figure.draw(_RENDERER)
    return compress(_PIXELS.data, 1)


@lru_cache(maxsize=1)
def _background(
    figure: Figure, frames: Hashable, backdrop: tuple[Artist, ...]
) -> NDArray[np.uint8]:
    """The first two layers."""
    # With room to spare, the buffer never has to grow, which is three times as quick.
    empty = _decompress(_empty_axes(figure, frames), bufsize=_PIXELS.nbytes + 1)
    _paint(np.frombuffer(empty, np.uint8), backdrop)
    _BACKGROUND[:] = _PIXELS
    return _BACKGROUND


def _paint(background: NDArray[np.uint8], artists: Iterable[Artist]) -> None:
    _PIXELS[:] = background.reshape(_PIXELS.shape)
    for artist in sorted(artists, key=Artist.get_zorder):
        artist.draw(_RENDERER)


def _as_png() -> bytes:
    """The pixels as a PNG file. Pillow's own writer takes longer than all the drawing."""
    _PNG_ROWS[:, 1:] = _PIXELS
    file = io.BytesIO()
    file.write(b"\x89PNG\r\n\x1a\n")
    putchunk(file, b"IHDR", struct.pack(">IIBBBBB", _WIDTH, _HEIGHT, 8, 6, 0, 0, 0))  # 8-bit RGBA
    putchunk(file, b"IDAT", compress(_PNG_ROWS.data, 1))
    putchunk(file, b"IEND")
    return file.getvalue()
