"""The first release, out of git's history: what later versions are measured and tested against."""

import io
import subprocess
import zipfile
from pathlib import Path

COMMIT = "7b2253f"
ROOT = Path(__file__).resolve().parents[1]


def unpack(folder: Path) -> bool:
    """Write its files into ``folder``. False if this copy of the course has no git history."""
    command = ["git", "archive", "--format=zip", COMMIT]
    try:
        packed = subprocess.check_output(command, cwd=ROOT, stderr=subprocess.DEVNULL)
    except (OSError, subprocess.CalledProcessError):
        return False
    zipfile.ZipFile(io.BytesIO(packed)).extractall(folder)
    return True
