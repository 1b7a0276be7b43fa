"""Open the course, or test it. The first run installs what it needs into .venv.

python start.py [JupyterLab arguments]    open lesson 00
python start.py test [pytest arguments]   run the tests
python start.py wheels                    fill wheels/, for installing with no network
"""

# This file uses the standard library only, in syntax that Python 3.6 can read. Python 2 stops at
# the line that sets TOO_OLD and shows it, so its user gets the advice too.

import hashlib
import os
import shutil
import signal
import subprocess
import sys

TOO_OLD: str = "This course needs Python 3.11 or newer. Install it, then run: python3 start.py"
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"This is Python {sys.version.split()[0]}. {TOO_OLD}")

from pathlib import Path  # noqa: E402

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
WHEELS = ROOT / "wheels"
FIRST_LESSON = "notebooks/00_start_here.ipynb"

# Holds INSTALLING while files are being written, and the fingerprint once all is well.
STATE = VENV / "ypr_teach_state.txt"
INSTALLING = "installing"


def fingerprint() -> str:
    """Changes when the requirements do, or when the course's folder moves."""
    return hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()


def works(*arguments: str) -> bool:
    """Whether the Python in .venv runs ``arguments`` with success."""
    try:
        return subprocess.run([PYTHON, *arguments], capture_output=True).returncode == 0
    except OSError:
        return False


def make_venv() -> None:
    """Make .venv, with pip in it."""
    try:
        import ensurepip  # noqa: F401
        import venv
    except ImportError:
        sys.exit(
            "This Python lacks its venv module. On Debian or Ubuntu, run\n"
            f"    sudo apt install python3.{sys.version_info.minor}-venv\n"
            "Elsewhere, install Python from python.org. Then run this command again."
        )
    for link in VENV.glob("bin/python*"):  # they may point to a Python that has gone
        link.unlink()
    venv.create(VENV, with_pip=True, symlinks=os.name != "nt")


def install(use_wheels: bool = True) -> None:
    """Install the course, unless that is done."""
    state = STATE.read_text(encoding="utf-8") if STATE.exists() else ""
    if state == fingerprint() and works("-c", ""):
        return
    if state == INSTALLING:
        # A package cut off half-way can look installed to pip, so begin again.
        print("The last install did not finish. Starting it again.", flush=True)
        for folder in (path for path in VENV.iterdir() if path.is_dir() and not path.is_symlink()):
            shutil.rmtree(folder)
    VENV.mkdir(exist_ok=True)
    STATE.write_text(INSTALLING, encoding="utf-8")

    print("Step 1 of 2: making a private Python in .venv", flush=True)
    if not works("-m", "pip", "--version"):
        make_venv()
    print("Step 2 of 2: installing the course. This takes a few minutes, once.", flush=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "-e", ".[test]"]
    mend = "The first start needs the internet. Check the connection, and run this command again."
    if use_wheels and any(WHEELS.glob("*.whl")):
        print("Using the folder wheels, and not the internet.", flush=True)
        pip += ["--no-index", "--find-links", WHEELS.name]
        mend = (
            "The folder wheels may have been made for another system, or another version of "
            "Python.\nUse that version, or rename the folder to install from the internet."
        )
    ended = subprocess.run(pip, cwd=ROOT).returncode
    if ended != 0:
        if ended > 0:  # pip gave up in good order, so what is there can stay
            STATE.write_text("failed", encoding="utf-8")
        sys.exit(f"\nThe install failed: see above.\n{mend}\nIf it still fails, delete .venv.")
    STATE.write_text(fingerprint(), encoding="utf-8")


def command(arguments: list[str]) -> list[str]:
    """What to run in .venv for the given command line."""
    if arguments[:1] == ["test"]:
        return [str(PYTHON), "-m", "pytest", *arguments[1:]]
    if arguments[:1] == ["wheels"]:
        builders = ["hatchling", "editables"]  # pip needs these to install the course itself
        return [
            str(PYTHON),
            "-m",
            "pip",
            "wheel",
            "-w",
            WHEELS.name,
            ".[test]",
            *builders,
            *arguments[1:],
        ]
    page = f"--LabApp.default_url=/lab/tree/{FIRST_LESSON}"
    return [str(PYTHON), "-m", "jupyterlab", page, *arguments]


def main(arguments: list[str]) -> int:
    """Install if need be, then hand over to JupyterLab, pytest or pip."""
    if arguments in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    try:
        install(use_wheels=arguments[:1] != ["wheels"])
    except KeyboardInterrupt:
        sys.exit("\nStopped. Run the same command again to finish the install.")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Could not set up {VENV}: {error}\nPut the course in a folder you can write to.")

    os.chdir(ROOT)
    os.environ["PATH"] = f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    # Prefer this environment's kernel to any other of the same name.
    os.environ.update(JUPYTER_PREFER_ENV_PATH="1", PYTHONUTF8="1")
    if os.name != "nt":
        os.execv(PYTHON, command(arguments))
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the child to answer
    return subprocess.call(command(arguments))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
