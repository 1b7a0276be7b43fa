"""The helper package of a course on yield-per-recruit analysis.

``models`` holds the mathematics, ``plots`` draws it, and ``explore`` adds sliders.
"""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from ypr_teach import stocks
from ypr_teach.models.age_table import AgeTable
from ypr_teach.models.stock import LengthStock, Stock

if TYPE_CHECKING:
    from ypr_teach import explore, plots

__all__ = ["AgeTable", "LengthStock", "Stock", "explore", "plots", "stocks"]


def __getattr__(name: str) -> ModuleType:
    """Load Matplotlib and ipywidgets only when a picture is asked for."""
    if name in ("explore", "plots"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
