"""A label that keeps clear of lines, of other labels, and of the edges of its frame."""

from __future__ import annotations

from functools import cache
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Bbox, offset_copy


class Label(Text):
    """Text beside a point. It chooses its side when it is painted, since all else is then known."""

    def __init__(self, ax: Axes, x: float, y: float, text: str, where: str, **style: Any) -> None:
        super().__init__(x, y, text, **style)
        self._ax, self._sides, self._point = ax, where.split("|"), self.get_transform()
        self._move_to(self._sides[0])

    def draw(self, renderer: RendererBase) -> None:
        """Paint the text on its first free side or, if none is free, on the least crowded one."""
        if len(self._sides) > 1:
            lines = [
                line.get_transform().transform_path(line.get_path()) for line in self._ax.lines
            ]
            texts = [
                text.get_window_extent(renderer) for text in self._ax.texts if text is not self
            ]
            crowding = cache(lambda side: self._crowding(side, lines, texts, renderer))
            free = (side for side in self._sides if crowding(side) == 0)
            self._move_to(next(free, None) or min(self._sides, key=crowding))
        super().draw(renderer)

    def _move_to(self, side: str) -> None:
        right, up = ("e" in side) - ("w" in side), ("n" in side) - ("s" in side)
        gap = 4 if right and up else 7
        self.set(
            transform=offset_copy(self._point, self._ax.figure, gap * right, gap * up, "points"),  # type: ignore[arg-type]
            horizontalalignment={1: "left", 0: "center", -1: "right"}[right],
            verticalalignment={1: "bottom", 0: "center", -1: "top"}[up],
        )

    def _crowding(
        self, side: str, lines: list[Path], texts: list[Bbox], renderer: RendererBase
    ) -> float:
        """1 for each line that the text would touch, and more for other text or the frame."""
        self._move_to(side)
        ax, box = self._ax, self.get_window_extent(renderer)
        near = box.padded(box.height / 7)
        covered = filter(
            None, (Bbox.intersection(box, text) for text in texts if box.overlaps(text))
        )
        return float(
            sum(line.intersects_bbox(near, filled=False) for line in lines)
            + sum(
                20 * part.width * part.height / max(box.width * box.height, 1) for part in covered
            )
            + (0 if ax.bbox.x0 <= box.x0 and box.x1 <= ax.bbox.x1 else 10)
        )
