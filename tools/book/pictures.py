"""Pictures for the book: stored small, and cut into panels that a phone shows one above another."""

import hashlib
import io
from html import escape
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Columns = NDArray[np.bool_]
FOLDER = "pictures"  # in the book, beside the folders of pages


def open_picture(content: bytes) -> Image.Image:
    """A picture on white paper, from the bytes of its file."""
    picture = Image.open(io.BytesIO(content)).convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")


def store(picture: Image.Image, site: Path) -> str:
    """Write a picture, and return its address from a page."""
    # Sixteen levels of each colour save two fifths of the bytes, and lines stay crisp.
    picture = picture.point(lambda level: 17 * round(level / 17))
    file = io.BytesIO()
    picture.save(file, "webp", lossless=True, method=1, quality=20)
    name = f"{FOLDER}/{hashlib.sha256(file.getvalue()).hexdigest()[:12]}.webp"
    (site / FOLDER).mkdir(exist_ok=True)
    (site / name).write_bytes(file.getvalue())
    return f"../{name}"


def inked_columns(picture: Image.Image) -> Columns:
    """For each column of pixels, whether anything is drawn in it."""
    return np.array(np.asarray(picture.convert("L")).min(axis=0) < 247)


def panel_edges(inked: Columns) -> list[int]:
    """The columns at which to cut between panels, with the picture's two edges.

    A panel's bottom axis is a long stretch of ink. The cut comes just after it, so that the labels
    to its right stay with the next panel.
    """
    blur = np.ones(len(inked) // 150)  # wide enough to join the digits of the axis' last label
    joined = np.convolve(inked, blur, mode="same") > 0
    changes = np.flatnonzero(np.diff([False, *joined, False]))
    stretches = zip(changes[::2], changes[1::2], strict=True)
    ends = [int(end) for start, end in stretches if end - start > len(inked) / 6]
    return [0, *ends[:-1], len(inked)]


def as_html(address: str, words: str, height: int, inked: Columns) -> str:
    """The picture as a row of windows, each of which shows one panel. book.css lays them out."""
    panels = list(pairwise(panel_edges(inked)))
    widest = max(right - left for left, right in panels)
    windows = "".join(
        f'<span style="--left:{left}; --width:{right - left}">'
        f'<img src="{address}" alt="{escape(words) if left == 0 else ""}" loading="lazy"></span>'
        for left, right in panels
    )
    sizes = f"--whole:{len(inked)}; --height:{height}; --widest:{widest}"
    return f'<div class="picture" style="{sizes}">{windows}</div>'
