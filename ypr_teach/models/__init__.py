"""The mathematics, one module for each model, on NumPy and SciPy alone.

Each yield model offers ``yield_per_recruit``, ``biomass_per_recruit`` and ``reference_points``.
Numbers are given by keyword and broadcast as NumPy's do. Single numbers give a plain float.
"""

from ypr_teach.models import (
    beverton_holt,
    catch_curve,
    cohort,
    jones,
    length_fit,
    mortality,
    ogive,
    per_age,
    recruitment,
    relative,
    transition,
)

__all__ = [
    "beverton_holt",
    "catch_curve",
    "cohort",
    "jones",
    "length_fit",
    "mortality",
    "ogive",
    "per_age",
    "recruitment",
    "relative",
    "transition",
]
