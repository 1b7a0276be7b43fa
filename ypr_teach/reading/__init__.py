"""Read a student's own tables, from text files or Excel workbooks.

A file goes through four steps: ``files`` splits it into cells, ``layout`` finds the table among
them with the help of ``headers``, ``column`` turns cells into numbers, and ``readers`` checks
those and builds the result. A step that would have to guess raises an error instead.
"""

from ypr_teach.reading.readers import read_age_table, read_lengths, read_selection

__all__ = ["read_age_table", "read_lengths", "read_selection"]
