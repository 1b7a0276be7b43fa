"""The ``ypr-teach`` command: lay the course out in a folder, open it, and see a class's work."""

from __future__ import annotations

import argparse
import io
import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from ypr_teach._saving import save_numbered
from ypr_teach.checks import classroom

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the course inside the package. In a checkout, it lies beside it.
COURSE = _PACKAGE / "course" if (_PACKAGE / "course").is_dir() else _PACKAGE.parent
FIRST_LESSON = "notebooks/00_start_here.ipynb"


def copy_course(folder: Path, *, solutions: bool = True) -> tuple[list[Path], list[Path]]:
    """Copy whatever ``folder`` lacks. Returns the files that were copied, and those kept."""
    copied, kept = [], []
    parts = ["notebooks", "exercises", "docs"] + (["solutions"] if solutions else [])
    for part in parts:
        for source in sorted((COURSE / part).rglob("*")):
            name = source.relative_to(COURSE)
            if source.is_dir() or {".ipynb_checkpoints", "results"} & set(name.parts):
                continue
            target, content = folder / name, source.read_bytes()
            target.parent.mkdir(parents=True, exist_ok=True)
            if os.path.lexists(target):
                kept.append(name)
            else:
                with target.open("xb") as file:
                    file.write(content)
                copied.append(name)
    return copied, kept


def open_course(folder: Path, arguments: Sequence[str]) -> int:
    """Hand over to JupyterLab, in ``folder`` and on the first lesson."""
    os.chdir(folder)
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"  # this Python's kernel, over another of its name
    page = f"--LabApp.default_url=/lab/tree/{FIRST_LESSON}"
    command = [sys.executable, "-m", "jupyterlab", page, *arguments]
    if os.name != "nt":
        os.execv(sys.executable, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for JupyterLab to answer
    return subprocess.call(command)


def report_progress(folder: Path, csv: Path | None) -> int:
    """Print a class's progress, and write it as a CSV file that replaces no other."""
    titles = [path.stem for path in COURSE.glob("exercises/*.ipynb")]
    try:
        students, skipped = classroom.class_work(folder, titles)
    except ValueError as error:
        sys.exit(str(error))
    for note in skipped:
        print(note)
    if not students:
        sys.exit(f"Found no notebooks of exercises in {folder}. If they are zipped, unpack them.")
    print(classroom.class_report(students))
    content, wanted = classroom.class_csv(students), csv or folder / "progress.csv"
    try:
        (target,) = save_numbered({wanted: content})
    except (OSError, ValueError) as error:
        sys.exit(f"Could not write {wanted}: {error}. Name another file with --csv.")
    print(f"\nEvery student's exercises are in {target}")
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="ypr-teach", description="A course on yield per recruit.")
    parser.add_argument("--version", action="version", version=f"ypr-teach {version('ypr_teach')}")
    commands = parser.add_subparsers(dest="command", required=True)
    copy = commands.add_parser("copy", help="lay the course out in a folder, replacing no file")
    copy.add_argument("folder", metavar="FOLDER", type=Path)
    start = commands.add_parser(
        "start",
        help="do the same, and open lesson 00",
        epilog="Any other option, and all that follows it, goes to JupyterLab.",
    )
    start.add_argument(
        "folder",
        metavar="FOLDER",
        type=Path,
        nargs="?",
        default=Path("ypr_course"),
        help="by default, ypr_course",
    )
    for command in (copy, start):
        command.add_argument("--no-solutions", action="store_true", help="leave out the solutions")
    progress = commands.add_parser("progress", help="sum up the notebooks that a class handed in")
    progress.add_argument("folder", metavar="FOLDER", type=Path)
    progress.add_argument("--csv", type=Path, help="by default, progress.csv in FOLDER")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # its encoding may lack the letters of a name
        sys.stdout.reconfigure(errors="backslashreplace")
    ours, for_jupyter = list(sys.argv[1:] if arguments is None else arguments), []
    if ours[:1] == ["start"]:
        own = ("-h", "--help", "--no-solutions")
        cut = next((i for i, x in enumerate(ours) if x.startswith("-") and x not in own), len(ours))
        for_jupyter = [x for x in ours[cut:] if x != "--no-solutions"]
        ours = ours[:cut] + [x for x in ours[cut:] if x == "--no-solutions"]
    options = _parser().parse_args(ours)
    folder = options.folder.expanduser()
    if options.command == "progress":
        return report_progress(folder, options.csv and options.csv.expanduser())
    try:
        copied, kept = copy_course(folder, solutions=not options.no_solutions)
    except OSError as error:
        sys.exit(
            f"Could not write the course to {folder}: {error}. Choose a folder you can write to."
        )
    print(f"Copied {len(copied)} files to {folder}. Kept {len(kept)} that were already there.")
    for name in kept:
        if (
            not (folder / name).is_file()
            or (folder / name).read_bytes() != (COURSE / name).read_bytes()
        ):
            print(f"Kept your {name.as_posix()}, which differs from the course's.")
    sys.stdout.flush()
    return open_course(folder, for_jupyter) if options.command == "start" else 0
