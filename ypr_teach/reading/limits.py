"""How much a reader takes on. Each limit is checked before the memory is asked for."""

from __future__ import annotations

from ypr_teach.reading.stops import stop_if

MAX_BYTES = 100_000_000
MAX_UNPACKED = 300_000_000  # a workbook's cells take some 50 bytes each
MAX_LOWESTOFT = 5_000_000  # a century of 30 ages takes 60 kB at most
MAX_CELLS = 6_000_000


def require_small(file: str, size: int, limit: int = MAX_BYTES) -> None:
    """Refuse too many bytes."""
    stop_if(
        size > limit,
        f"{file} is {size / 1e6:.0f} MB, and the limit is {limit / 1e6:g} MB. "
        "Save the rows and columns that you need in a file by themselves.",
    )


def require_few_cells(file: str, *grids: tuple[int, int]) -> None:
    """Refuse too many cells in grids of so many rows and columns. Empty cells take memory too."""
    reach = ", then ".join(f"row {rows:,} and column {columns:,}" for rows, columns in grids[:9])
    stop_if(
        sum(rows * columns for rows, columns in grids) > MAX_CELLS,
        f"{file} is too large: it reaches {reach}, and the limit is {MAX_CELLS:,} cells in all. "
        "Delete any stray cell far from the table, or save the rows and columns that you need "
        "in a file by themselves.",
    )
