"""The helper package of a course on yield-per-recruit analysis.

``models`` holds the mathematics, ``plots`` draws it, and ``explore`` adds sliders.
"""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from ypr_teach import stocks
from ypr_teach.checks import check, hint
from ypr_teach.models.age_table import AgeTable
from ypr_teach.models.length_sample import LengthSample
from ypr_teach.models.stock import LengthStock, Stock
from ypr_teach.reading import read_age_table, read_lengths, read_selection

if TYPE_CHECKING:
    from ypr_teach import assess, explore, plots

__all__ = [
    "AgeTable",
    "LengthSample",
    "LengthStock",
    "Stock",
    "assess",
    "check",
    "explore",
    "hint",
    "plots",
    "read_age_table",
    "read_lengths",
    "read_selection",
    "stocks",
]


def __getattr__(name: str) -> ModuleType:
    """Load Matplotlib and ipywidgets only when a picture is asked for."""
    if name in ("assess", "explore", "plots"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
