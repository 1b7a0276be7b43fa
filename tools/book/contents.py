"""Find the course's pages, and write those that list them."""

import re
import shutil
from pathlib import Path

PARTS = {
    "notebooks": "Lessons",
    "exercises": "Exercises",
    "solutions": "Solutions",
    "docs": "Manual",
}
HOW_TO_READ = """\
This is the course as a book. It needs no Python and no network. The code has been run for you, and
each explorer has the slider that its prediction is about. Choose your answer before you move it.
Tap a picture to enlarge it.

To change the code, have your answers checked or use your own data, you need the notebooks: see
[installing](docs/installing.md)."""


def copy_course(course: Path, source: Path, *, solutions: bool) -> None:
    """Copy the pages and their files, so that running the notebooks changes nothing of value."""
    leftovers = shutil.ignore_patterns(".*", "__pycache__", "results", "Untitled*", "*-Copy*")
    for part in PARTS:
        if solutions or part != "solutions":
            shutil.copytree(course / part, source / part, ignore=leftovers)
    shutil.copy(course / "README.md", source)


def folder_page(folder: str) -> str:
    """The name of the page that lists a folder."""
    return f"{folder}/index"


def pages_in(folder: Path) -> list[Path]:
    """The notebooks and the pages of text in a folder, in the order of their names."""
    return sorted([*folder.glob("*.ipynb"), *folder.glob("*.md")])


def _contents(pages: list[str], depth: int) -> str:
    return "\n".join(["```{toctree}", f":maxdepth: {depth}", *pages, "```"])


def write_contents(source: Path) -> None:
    """Write the front page, a page for each part, and one for each folder of data."""
    readme = (source / "README.md").read_text(encoding="utf-8")
    parts = [part for part in PARTS if (source / part).exists()]
    for part in parts:
        pages = [path.name for path in pages_in(source / part)]
        if part == "docs":  # in the order of the README's table
            order = re.findall(r"^\| \[.*?\]\(docs/(.*?)\)", readme, re.MULTILINE) + pages
            pages = ["About the course <../README.md>", *sorted(pages, key=order.index)]
        for folder in [path for path in (source / part).rglob("*") if path.is_dir()]:
            name = folder.relative_to(source).as_posix()
            files = sorted(path.name for path in folder.iterdir() if path.is_file())
            links = "".join(f"- {{download}}`{file}`\n" for file in files)
            _write(source, name, f"---\norphan: true\n---\n# Files in {name}\n\n{links}")
        _write(source, part, f"# {PARTS[part]}\n\n{_contents(pages, depth=1)}")
    opening = readme.split("\n\n")[1]
    contents = _contents([folder_page(part) for part in parts], depth=2)
    _write(source, ".", f"# Yield per recruit\n\n{opening}\n\n{HOW_TO_READ}\n\n{contents}")


def _write(source: Path, folder: str, text: str) -> None:
    (source / f"{folder_page(folder)}.md").write_text(f"{text}\n", encoding="utf-8")
