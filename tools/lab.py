"""Drive a private JupyterLab in the system's Chromium, for the browser tests and the benchmark."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
SCREEN = (1280, 720)


def find_chromium() -> str | None:
    """The browser named by YPR_TEACH_CHROMIUM, or else one on the PATH."""
    names = (os.environ.get("YPR_TEACH_CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


@dataclass
class Lab:
    """A running JupyterLab. ``folder`` is its copy of the course, so the originals are safe."""

    folder: Path
    url: str
    token: str
    browser: Browser

    @contextmanager
    def open(self, notebook: str) -> Iterator[Page]:
        """A new window that shows ``notebook``, with a kernel ready and nothing run."""
        _write_settings(self.folder.parent / "settings")
        page = self.browser.new_page(viewport={"width": SCREEN[0], "height": SCREEN[1]})
        page.set_default_timeout(60_000)
        try:
            page.goto(f"{self.url}lab/tree/{notebook}?reset&token={self.token}")
            page.wait_for_selector(".jp-Notebook .jp-Cell")
            page.wait_for_function(
                "jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
            )
            yield page
            page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
        finally:
            page.close()


def command(page: Page, name: str) -> None:
    """Carry out one of JupyterLab's commands, and wait until it is done."""
    page.evaluate("async name => { await jupyterapp.commands.execute(name) }", name)


def _write_settings(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)  # they remember whether a slide show was running
    settings: dict[str, dict[str, Any]] = {
        "apputils-extension/notification": {"fetchNews": "false"},
        "docmanager-extension/plugin": {"autosave": False},
    }
    for plugin, values in settings.items():
        path = folder / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values), encoding="utf-8")


def wait_for_address(server: subprocess.Popen[bytes], runtime: Path, seconds: float = 120) -> str:
    """The address of a JupyterLab that is starting, and that logs to log.txt beside ``runtime``."""
    deadline = time.monotonic() + seconds
    while server.poll() is None and time.monotonic() < deadline:
        for note in runtime.glob("jpserver-*.json"):
            if (text := note.read_text(encoding="utf-8")).rstrip().endswith("}"):
                return str(json.loads(text)["url"])
        time.sleep(0.1)
    log = (runtime.parent / "log.txt").read_text(encoding="utf-8", errors="replace")
    raise RuntimeError(f"JupyterLab did not start:\n{log}")


@contextmanager
def running_lab() -> Iterator[Lab]:
    """Start JupyterLab on loopback, and a browser that can reach nothing else."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        scratch, token = Path(name), secrets.token_hex(16)
        for folder in ("notebooks", "exercises", "solutions", "docs"):
            shutil.copytree(ROOT / folder, scratch / "course" / folder)
        places = {
            "JUPYTER_CONFIG_DIR": "config",
            "JUPYTER_DATA_DIR": "data",
            "JUPYTER_RUNTIME_DIR": "runtime",
            "JUPYTERLAB_SETTINGS_DIR": "settings",
            "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        }
        environment = {key: str(scratch / place) for key, place in places.items()}
        arguments = ["--no-browser", "--ip=127.0.0.1", "--allow-root", "--expose-app-in-browser"]
        with (scratch / "log.txt").open("wb") as log:
            server = subprocess.Popen(
                [sys.executable, "-m", "jupyterlab", *arguments],
                cwd=scratch / "course",
                env={**os.environ, **environment, "JUPYTER_TOKEN": token},
                stdout=log,
                stderr=log,
            )
        try:
            url = wait_for_address(server, scratch / "runtime")
            with sync_playwright() as playwright:
                offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
                browser = playwright.chromium.launch(
                    executable_path=find_chromium(), args=[offline]
                )
                yield Lab(scratch / "course", url, token, browser)
        finally:
            server.terminate()
            server.wait(timeout=60)
