"""The helper package of a course on yield-per-recruit analysis.

``models`` holds the mathematics, ``plots`` draws it, and ``explore`` adds sliders.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ypr_teach import stocks
from ypr_teach.checks import check, explain_errors, hint, progress
from ypr_teach.models.age_table import AgeTable
from ypr_teach.models.length_sample import LengthSample
from ypr_teach.models.stock import LengthStock, Stock

if TYPE_CHECKING:
    from ypr_teach import assess, explore, plots
    from ypr_teach.reading import read_age_matrices, read_age_table, read_lengths, read_selection

__all__ = [
    "AgeTable",
    "LengthSample",
    "LengthStock",
    "Stock",
    "assess",
    "check",
    "explain_errors",
    "explore",
    "hint",
    "plots",
    "progress",
    "read_age_matrices",
    "read_age_table",
    "read_lengths",
    "read_selection",
    "stocks",
]


def __getattr__(name: str) -> Any:
    """Load Matplotlib, ipywidgets and pandas only when a picture or a file is asked for."""
    if name in ("assess", "explore", "plots", "reading"):
        return import_module(f"{__name__}.{name}")
    if name.startswith("read_") and name in __all__:
        return getattr(import_module(f"{__name__}.reading"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
