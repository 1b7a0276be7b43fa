"""The work that a class has handed in: a table by student, the commonest mistakes, and a CSV."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from ypr_teach.checks.feedback import OTHERWISE
from ypr_teach.checks.record import STATES, Work, best, numbers, printable, read_all, state
from ypr_teach.checks.sets import LESSONS, exercises_of
from ypr_teach.checks.text import plain_name

# What browsers, course websites and students add to the name of a file or a folder.
_ADDED = re.compile(
    r"\.ipynb.*|\(\d+\)|_\d+_assignsubmission.*|(?<=\d)_\d{5,}(?=_)|(?<![^\W_])("
    r"(copy( of)?|v|version|attempt|try|final|draft)[ _-]?\d*|(set|week|lesson|day|hw)[ _-]?\d+"
    r"|new|old|late|latest|corrected|fixed|revised|updated|resubmi\w+|backup|done|answers|homework"
    r"|exercises?|notebooks|ypr[ _-](course|teach))(?![^\W_])",
    re.IGNORECASE,
)


def class_work(folder: Path, titles: Sequence[str]) -> tuple[dict[str, Work], list[str]]:
    """Each student's work in a folder that was handed in, and notes on files skipped or joined.

    ``titles`` are the course's own names for the notebooks, which are no part of a student's.
    """
    files = [path for path in folder.rglob("*") if not path.match("progress*.csv")]
    read, notes = read_all(folder, files)
    lessons = {path: int(float(saved[0].exercise)) for path, saved in read.items()}
    owners = pd.Series(_students(lessons, titles), dtype=object).map(printable)
    students = {}
    for _, own in owners.groupby(owners.map(_identity)):
        students[own.iloc[0]] = best(one for path in own.index for one in read[path])
        if own.index.map(lessons).has_duplicates:  # the same set twice
            notes.append(printable(f"Counted as one student: {', '.join(map(str, own.index))}."))
    return students, notes


def _students(lessons: dict[Path, int], titles: Sequence[str]) -> dict[Path, str]:
    """Whose each file is. A folder is one student's, unless it holds a set under two names."""
    names, owners = {}, defaultdict(set)
    for path, lesson in lessons.items():
        place = "/".join(
            filter(None, (_name_in(x, lesson, titles, True) for x in path.parent.parts))
        )
        names[path] = place, _name_in(path.name, lesson, titles, False)
        if _identity(names[path][1]) not in _identity(place):
            owners[place, lesson].add(_identity(names[path][1]))
    shared = {"", *(place for (place, _), found in owners.items() if len(found) > 1)}
    return {
        path: f"{place}/{name or '(no name)'}".lstrip("/") if place in shared else place
        for path, (place, name) in names.items()
    }


def _name_in(text: str, lesson: int, titles: Sequence[str], is_folder: bool) -> str:
    """What is left of a file's or a folder's name, without the set's title and number."""
    title = next((x[3:] for x in titles if x.startswith(f"{lesson:02}_")), "set")
    words = f"[ _-]+({title.replace('_', '|')})"
    # A folder named by a number alone is a student's.
    number = rf"((set|ex|exercises?|lesson)[ _-]?)?0?{lesson}({words}){'+' if is_folder else '*'}"
    found = re.finditer(
        rf"(?<![^\W_])({number}|{title.replace('_', '[ _-]')})(?![^\W_])", text, re.I
    )
    start, end = max((x.span() for x in found), key=lambda x: (x[1] - x[0], x), default=(0, 0))
    return _ADDED.sub("", text[:start] + text[end:]).strip(" _-.")


def _identity(name: str) -> str:
    """The same for two spellings of a name that differ in capitals, accents or spaces."""
    return plain_name(re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name)))


def class_report(students: dict[str, Work]) -> str:
    """A table by student, the commonest named mistakes, and the exercises most often unsolved."""
    width = max(map(len, ["Student", *students]))
    sets = "".join(f"{lesson:02}".rjust(5) for lesson in LESSONS)
    lines = ["Exercises done in each set", f"{'Student':{width}}{sets}  done tried untouched"]
    for student, work in students.items():
        done, tried, untouched = (len(numbers(work, x)) for x in STATES)
        counts = [[bool(work.get(number)) for number in exercises_of(x)] for x in LESSONS]
        row = "".join(f"{sum(right)}/{len(right)}".rjust(5) for right in counts)
        lines.append(f"{student:{width}}{row}{done:6}{tried:6}{untouched:10}")
    return "\n".join([*lines, *_difficulties(students)])


def _difficulties(students: dict[str, Work]) -> list[str]:
    tries = [one for work in students.values() for one in work.values()]
    tried, stuck = Counter(x.exercise for x in tries), Counter(x.exercise for x in tries if not x)
    named = Counter(
        (
            one.exercise,
            printable(re.split(f"{OTHERWISE}| Your answer was read as", one.message)[0])[:300],
        )
        for one in tries
        if one.verdict == "mistake"
    )
    mistakes = [f"{n:3} of {len(students)}  {x:4} {text}" for (x, text), n in named.most_common(10)]
    exercises = [f"{n:3} of the {tried[x]} who tried  {x}" for x, n in stuck.most_common(10)]
    return [
        "\nCommonest mistakes",
        *(mistakes or ["No named mistake is uncorrected."]),
        "\nExercises that most students tried and did not solve",
        *(exercises or ["None."]),
    ]


def class_csv(students: dict[str, Work]) -> bytes:
    """A row for each student and a column for each exercise, in an encoding that Excel knows."""
    rows = [
        {"student": _as_text(student)}
        | {x: len(numbers(work, x)) for x in ("done", "tried")}
        | {f"exercise {number}": state(work, number) for number in numbers()}
        for student, work in students.items()
    ]
    text: str = pd.DataFrame(rows).to_csv(index=False, quoting=csv.QUOTE_ALL, lineterminator="\r\n")
    return text.encode("utf-8-sig")


def _as_text(name: str) -> str:
    """A spreadsheet would run =A1, and turn 007 or May 5 into a number. An apostrophe stops it."""
    plain = name[:1].isalpha() and not re.search(r"\d|^(true|false)$", name, re.I)
    return name if plain else f"'{name}"
