"""Read a student's own data. Every row and column is used, named as left out, or stops the read.

1. ``cells`` and ``workbooks`` turn a file into a grid.
2. ``layout`` finds the header in it, and makes a ``table`` with one row for each observation.
3. ``lengths``, ``selection``, ``ages`` and ``matrices`` give the table its meaning.

``headers`` knows the words, ``column`` turns cells into numbers, and ``stops`` gives advice.
"""

from ypr_teach.reading.ages import read_age_table
from ypr_teach.reading.lengths import read_lengths
from ypr_teach.reading.matrices import read_age_matrices
from ypr_teach.reading.selection import read_selection

__all__ = ["read_age_matrices", "read_age_table", "read_lengths", "read_selection"]
