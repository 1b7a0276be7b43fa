"""Lesson 08's two routes from a student's data to advice, and the page to take home."""

from ypr_teach.assess.ages import from_ages
from ypr_teach.assess.lengths import from_lengths
from ypr_teach.assess.result import Assessment
from ypr_teach.assess.summary import draw_curve, page, save

__all__ = ["Assessment", "draw_curve", "from_ages", "from_lengths", "page", "save"]
