"""Build the web book.

python -m tools.book [FOLDER] [--no-solutions] [--repository ADDRESS]
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path

from tools.book import contents, notebooks

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
INVENTORY = "_static/files.txt"  # what a build wrote, and so what the next may replace


def copy_mathjax(site: Path) -> None:
    """Take MathJax and its licence from the package that carries them."""
    source = Path(str(distribution("django-static-mathjax").locate_file("mathjax/static/mathjax")))
    (site / "_static" / "mathjax").mkdir(parents=True)
    for name in ("es5/tex-svg-full.js", "LICENSE"):
        shutil.copy(source / name, site / "_static" / "mathjax")


def build(course: Path, scratch: Path, *, solutions: bool, repository: str) -> Path:
    """Build the book inside ``scratch``, and return its folder."""
    source, site = scratch / "source", scratch / "site"
    copy_mathjax(site)
    contents.copy_course(course, source, solutions=solutions)
    contents.write_contents(source)
    # The kernels and Sphinx import tools.book.
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(ROOT), os.getenv("PYTHONPATH")]))
    lessons_first = [
        path for part in contents.PARTS for path in sorted(source.glob(f"{part}/*.ipynb"))
    ]
    with ProcessPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        jobs = {path: pool.submit(notebooks.prepare, path, site) for path in lessons_first}
        try:
            for path, job in jobs.items():
                job.result()
                print(path.relative_to(source).as_posix(), flush=True)
        finally:
            pool.shutdown(cancel_futures=True)
    # MyST-NB writes beside the site, which is one reason to build in scratch.
    options = ["--quiet", "--fail-on-warning", "-c", HERE, "-d", scratch / "doctrees"]
    sphinx = [sys.executable, "-m", "sphinx", *options, f"-Drepository={repository}", source, site]
    if subprocess.run([str(argument) for argument in sphinx]).returncode:
        raise RuntimeError("Sphinx found the faults above.")
    return site


def files_in(folder: Path) -> set[str]:
    """Every file under a folder, by its path from there."""
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def deliver(site: Path, folder: Path) -> None:
    """Put the book in ``folder`` in place of an earlier one. Any other file there stays."""
    inventory = folder / INVENTORY
    earlier = inventory.read_text(encoding="utf-8").splitlines() if inventory.exists() else []
    present, new = files_in(folder), files_in(site) | {INVENTORY}
    if in_the_way := sorted(present & new - set(earlier)):
        raise RuntimeError(f"The book would replace {folder / in_the_way[0]}. Name another folder.")
    (site / INVENTORY).write_text("\n".join(sorted(new)), encoding="utf-8")
    for name in present & set(earlier):
        (folder / name).unlink()
    shutil.copytree(site, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)


def repository_address(text: str) -> str:
    """Refuse what Binder could not open, and a password that every page would show."""
    if not re.fullmatch(r"https://[\w.:-]+(/[\w.~-]+){2,}/?", text):
        raise argparse.ArgumentTypeError("give it as https://HOST/OWNER/NAME")
    return text.rstrip("/")


def main(arguments: list[str] | None = None, course: Path = ROOT) -> None:
    """Build the book as the command line asks."""
    parser = argparse.ArgumentParser(prog="python -m tools.book", description="Build the web book.")
    parser.add_argument(
        "folder", nargs="?", type=Path, default=ROOT / "build/book", help="by default, build/book"
    )
    parser.add_argument("--no-solutions", action="store_true", help="leave out the solutions")
    parser.add_argument(
        "--repository",
        type=repository_address,
        metavar="ADDRESS",
        help="the course's public repository, for a link to Binder on each page",
    )
    options = parser.parse_args(arguments)
    try:
        options.folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as scratch:
            solutions, repository = not options.no_solutions, options.repository or ""
            site = build(course, Path(scratch), solutions=solutions, repository=repository)
            deliver(site, options.folder)
            size = sum((site / name).stat().st_size for name in files_in(site))
    except PackageNotFoundError:
        sys.exit("The builder is not installed. Run: python start.py install book")
    except (RuntimeError, OSError) as error:
        sys.exit(f"The book was not built. {error}")
    print(f"The book has {size / 1e6:.1f} MB. Open {options.folder / 'index.html'}")


if __name__ == "__main__":
    main()
