import os
import re
import subprocess
import sys

import pytest
from test_project import prose

from ypr_teach import cli
from ypr_teach.checks import LESSONS


def test_copy_keeps_a_students_work_and_says_so(tmp_path, capsys):
    folder = tmp_path / "my course"
    assert cli.main(["copy", str(folder)]) == 0
    mine, lost = folder / cli.FIRST_LESSON, folder / "notebooks/data/simulated_ages.csv"
    mine.write_text("my work")
    lost.unlink()
    cli.main(["copy", str(folder)])
    assert mine.read_text() == "my work"
    assert lost.exists()
    assert len(list(folder.glob("solutions/*.ipynb"))) == len(LESSONS)
    told = capsys.readouterr().out.splitlines()
    assert told[1].startswith("Copied 1 files")
    assert told[2:] == [f"Kept your {cli.FIRST_LESSON}, which differs from the course's."]


def test_without_solutions_every_link_still_works(tmp_path):
    cli.main(["copy", str(tmp_path), "--no-solutions"])
    assert not (tmp_path / "solutions").exists()
    links = [
        page.parent / target
        for page in [*tmp_path.rglob("*.ipynb"), *tmp_path.rglob("*.md")]
        for target in re.findall(r"\]\((?!https?:)([^)#\s]+\.\w+|[^)#\s]+/)[^)]*\)", prose(page))
    ]
    assert len(links) > 30
    assert [link for link in links if not link.exists()] == []


@pytest.mark.parametrize(
    ("arguments", "folder", "passed_on"),
    [
        ([], "ypr_course", []),
        (["--port", "9000"], "ypr_course", ["--port", "9000"]),
        (["mine", "--no-browser", "--no-solutions"], "mine", ["--no-browser"]),
    ],
)
def test_start_copies_and_then_opens(tmp_path, monkeypatch, arguments, folder, passed_on):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(cli, "open_course", lambda *given: given)
    opened, got = cli.main(["start", *arguments])
    assert (str(opened), got) == (folder, passed_on)
    assert (tmp_path / folder / cli.FIRST_LESSON).exists()
    assert (tmp_path / folder / "solutions").exists() == ("--no-solutions" not in arguments)


def test_a_file_in_place_of_the_folder_gets_a_message(tmp_path):
    (tmp_path / "taken").write_text("mine")
    with pytest.raises(SystemExit, match="Choose a folder"):
        cli.main(["copy", str(tmp_path / "taken")])


@pytest.mark.parametrize(("option", "shown"), [("--version", r"ypr-teach \d"), ("--help", "copy")])
def test_version_and_help(capsys, option, shown):
    with pytest.raises(SystemExit, match="0"):
        cli.main([option])
    assert re.search(shown, capsys.readouterr().out)


def test_a_name_that_the_output_cannot_encode(tmp_path):
    folder, code = tmp_path / "മത്സ്യം", "from ypr_teach.cli import main; main()"
    for command, words in (("copy", b"Copied"), ("progress", b"progress.csv")):
        done = subprocess.run(
            [sys.executable, "-c", code, command, str(folder)],
            env={**os.environ, "PYTHONIOENCODING": "cp1252"},
            capture_output=True,
        )
        assert (done.returncode, done.stderr) == (0, b"")
        assert words in done.stdout and rb"\u0d2e" in done.stdout


def test_the_file_of_exercise_8_6_is_there_without_the_solutions(tmp_path):
    cli.copy_course(tmp_path, solutions=False)
    (notebook,) = tmp_path.glob("exercises/08_*.ipynb")
    (path,) = set(re.findall(r'path = \\"(.+?)\\"', notebook.read_text(encoding="utf-8")))
    assert "Simulated" in (notebook.parent / path).read_text(encoding="utf-8")
