"""start.py, on a copy in a folder with spaces. Only pip's long install is played by a stand-in."""

import ast
import importlib.util
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


@pytest.fixture
def start(tmp_path, monkeypatch):
    folder = tmp_path / "my course"
    folder.mkdir()
    for name in ("start.py", "pyproject.toml"):
        shutil.copy(ROOT / name, folder)
    spec = importlib.util.spec_from_file_location("start_copy", folder / "start.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.installs, module.pip_ends = [], lambda: 0
    run = subprocess.run

    def run_all_but_the_install(arguments, **options):
        if "install" not in arguments:
            return run(arguments, **options)
        module.installs.append(arguments)
        return subprocess.CompletedProcess(arguments, module.pip_ends())

    monkeypatch.setattr(subprocess, "run", run_all_but_the_install)
    return module


def test_it_installs_once_and_again_when_the_requirements_change(start):
    start.install()
    start.install()
    assert start.works("-m", "pip", "--version")
    assert len(start.installs) == 1
    own_package = start.VENV / "lib" / "added_by_the_student"
    own_package.mkdir(parents=True)
    with (start.ROOT / "pyproject.toml").open("a", encoding="utf-8") as file:
        file.write("\n")
    start.install()
    assert len(start.installs) == 2
    assert own_package.exists()


def test_an_interrupted_install_begins_again(start):
    def interrupt():
        (start.VENV / "lib" / "half_written").mkdir(parents=True)
        raise KeyboardInterrupt

    start.pip_ends = interrupt
    with pytest.raises(SystemExit, match="again to finish"):
        start.main([])
    start.pip_ends = lambda: 0
    start.install()
    assert len(start.installs) == 2
    assert not (start.VENV / "lib" / "half_written").exists()
    assert start.works("-m", "pip", "--version")


def test_a_failed_install_says_what_to_do_and_destroys_nothing(start):
    start.pip_ends = lambda: 1
    with pytest.raises(SystemExit, match="needs the internet"):
        start.install()
    (start.VENV / "lib" / "added_by_the_student").mkdir(parents=True)
    start.pip_ends = lambda: 0
    start.install()
    assert len(start.installs) == 2
    assert (start.VENV / "lib" / "added_by_the_student").exists()


def test_a_folder_of_wheels_turns_the_index_off(start):
    start.WHEELS.mkdir()
    (start.WHEELS / "a.whl").touch()
    start.pip_ends = lambda: 1
    with pytest.raises(SystemExit, match="another version of Python"):
        start.install()
    assert start.installs[0][-3:] == ["--no-index", "--find-links", "wheels"]


def test_no_venv_module_says_what_to_do(start, monkeypatch):
    monkeypatch.setitem(sys.modules, "ensurepip", None)
    with pytest.raises(SystemExit, match="apt install python3"):
        start.install()


def test_an_old_python_can_read_the_file_and_is_told_what_to_do(monkeypatch):
    source = (ROOT / "start.py").read_text(encoding="ascii")
    tree = ast.parse(source, feature_version=(3, 6))
    monkeypatch.setattr(sys, "version_info", (3, 10, 0))
    with pytest.raises(SystemExit, match="needs Python 3.11 or newer"):
        exec(compile(tree, "start.py", "exec"), {})


def test_further_arguments_are_passed_on(start):
    assert start.command(["test", "-x"])[1:] == ["-m", "pytest", "-x"]
    *_, program, page, port = start.command(["--port=9000"])
    assert (program, port) == ("jupyterlab", "--port=9000")
    assert (ROOT / page.split("/lab/tree/")[1]).exists()
