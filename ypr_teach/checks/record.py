"""Progress, read from the feedback that is saved in notebooks. No notebook is ever run."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ypr_teach.checks.feedback import HEADINGS, Feedback
from ypr_teach.checks.sets import LESSONS, exercises_of
from ypr_teach.models._display import ShownAsTable, Table

Work = dict[str, Feedback]  # by exercise; one that is missing is untouched

STATES = ("done", "tried", "untouched")

_LARGEST = 100_000_000  # bytes
_SAVED = re.compile(rf"^(\d+\.\d+) ({'|'.join(map(re.escape, HEADINGS.values()))}) ?(.*)", re.M)
_VERDICTS = {heading: verdict for verdict, heading in HEADINGS.items()}


@dataclass(frozen=True, repr=False)
class Progress(ShownAsTable):
    """The result of `progress`: the numbers of the exercises, and notes on files not read."""

    done: list[str]
    tried: list[str]
    untouched: list[str]
    skipped: list[str]

    def _table(self) -> Table:
        rows = [["Set", "Done", "Tried", "Untouched"]]
        for lesson in LESSONS:
            groups = (self.done, self.tried, self.untouched)
            cells = [" ".join(n for n in exercises_of(lesson) if n in group) for group in groups]
            rows.append([f"{lesson:02}", *cells])
        title = f"You have done {len(self.done)} of {len(numbers())} exercises"
        saved = "This counts only what is saved: press Ctrl + S, and run it again."
        return Table(title, rows, [self._next_step(), saved, *self.skipped])

    def _next_step(self) -> str:
        if self.tried:
            return (
                f'Next: go back to {self.tried[0]}. If you need help, run hint("{self.tried[0]}").'
            )
        if not self.untouched:
            return "Next: check your written answers, and take your own stock through lesson 08."
        latest = int(float(self.done[-1])) if self.done else 0
        onward = [number for number in self.untouched if float(number) > latest]
        return f"Next: exercise {(onward or self.untouched)[0]}."


def progress(folder: str | Path | None = None) -> Progress:
    """Show which exercises are done, tried and untouched, and what to do next.

    It reads the saved notebooks, so save first. Of several copies, the best try counts.

    Parameters
    ----------
    folder : str or Path, optional
        Where the notebooks are. By default, the course's folder and the folders just inside it.
    """
    here = Path.cwd()
    course = here.parent if here.name in ("notebooks", "exercises", "solutions") else here
    top = course if folder is None else Path(folder).expanduser()
    read, skipped = read_all(top, [*top.glob("*.ipynb"), *top.glob("*/*.ipynb")])
    work = best(one for saved in read.values() for one in saved)
    done, tried, untouched = (numbers(work, x) for x in STATES)
    return Progress(done, tried, untouched, [note for note in skipped if "damaged" in note])


def read_all(top: Path, files: Iterable[Path]) -> tuple[dict[Path, list[Feedback]], list[str]]:
    """The feedback in each file that has any, and a note on each of the others."""
    if not top.is_dir():
        raise ValueError(f"There is no folder {top}. Give the one that holds the notebooks.")
    read, skipped = {}, {}
    for name in sorted(path.relative_to(top) for path in files if _is_shown(path, top)):
        try:
            read[name] = _saved_feedback(top / name) if ".ipynb" in name.name.lower() else []
        except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
            skipped[name] = "it is damaged, too large, or cannot be opened"
    skipped |= {x: "it is not a notebook of this course's exercises" for x in read if not read[x]}
    notes = [printable(f"Skipped {name.as_posix()}: {why}.") for name, why in skipped.items()]
    return {name: saved for name, saved in read.items() if saved}, notes


def _is_shown(path: Path, top: Path) -> bool:
    """Whether it is a file, and not one that Jupyter or an archive keeps for itself."""
    return not path.is_dir() and not re.search(
        r"(^|/)(\.|__MACOSX)", path.relative_to(top).as_posix()
    )


def _saved_feedback(path: Path) -> list[Feedback]:
    """All the feedback in a notebook of exercises, from top to bottom; none in any other."""
    if not path.is_file() or path.stat().st_size > _LARGEST:
        raise ValueError(path)
    cells, saved = json.loads(path.read_bytes())["cells"], []
    if cells and "".join(cells[0]["source"]).startswith("# Solutions"):
        return []
    for cell in (cell for cell in cells if cell["cell_type"] == "code"):
        outputs = cell.get("outputs", [])
        texts = ["".join(x.get("text") or x.get("data", {}).get("text/plain", "")) for x in outputs]
        stopped = any(output["output_type"] == "error" for output in outputs)
        checked = re.findall(r"""\bcheck\(\s*["']?(\d+\.\d+)""", "".join(cell["source"]))
        saved += [Feedback(number, "problem" if stopped else "blank", "") for number in checked]
        saved += [
            Feedback(n, _VERDICTS[x], text) for n, x, text in _SAVED.findall("\n".join(texts))
        ]
    known = numbers()
    return [one for one in saved if one.exercise in known]


def best(saved: Iterable[Feedback]) -> Work:
    """For each exercise that was tried, a right answer if there is one, or else the last try."""
    return {one.exercise: one for one in sorted(saved, key=bool) if one.verdict != "blank"}


def state(work: Work, number: str) -> str:
    """Which of the `STATES` an exercise is in."""
    if number not in work:
        return "untouched"
    return "done" if work[number] else "tried"


def numbers(work: Work | None = None, wanted: str = "untouched") -> list[str]:
    """The exercises that are in one state. With no arguments, all the exercises."""
    return [n for x in LESSONS for n in exercises_of(x) if state(work or {}, n) == wanted]


def printable(text: str) -> str:
    """Text from a student's file, with nothing in it that could steer a terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", "?", text)
