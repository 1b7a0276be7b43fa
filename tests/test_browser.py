"""The course in a real JupyterLab, in the system's Chromium."""

import os
import re
from pathlib import Path
from urllib.parse import unquote, urlparse

import nbformat
import pytest
from playwright.sync_api import expect

from tools.lab import SCREEN, command, find_chromium, running_lab
from ypr_teach.checks import exercises_of

ROOT = Path(__file__).parents[1]
LESSONS = [path.name for path in sorted(ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))]
possible = pytest.mark.skipif(
    not find_chromium() and not os.environ.get("YPR_TEACH_NEEDS_BROWSER"),
    reason="no Chromium was found, so the browser tests did not run",
)
pytestmark = [pytest.mark.slow, possible]
expect.set_options(timeout=30_000)

LOADED = "images => images.filter(image => image.naturalWidth > 0).length"
# TeX that is still on the page as text, outside code.
RAW_TEX = r"""cells => cells.flatMap(cell => {
    const copy = cell.cloneNode(true);
    copy.querySelectorAll('code, mjx-container').forEach(node => node.remove());
    return copy.textContent.match(/.*(\$|\\[a-z]|\*\*).*/g) ?? [];
})"""
# For the cells that are on the screen: their places in the notebook, and how far they reach.
SLIDE = """() => {
    const all = [...document.querySelectorAll('.jp-Notebook .jp-Cell')];
    const shown = all.filter(cell => cell.getBoundingClientRect().height > 0);
    const boxes = shown.map(cell => cell.getBoundingClientRect());
    const parts = shown.flatMap(cell => [...cell.querySelectorAll(
        '.jp-OutputArea-output, .jp-RenderedMarkdown, .cm-scroller, mjx-container[display]')]);
    return {
        cells: shown.filter(cell => getComputedStyle(cell).opacity > 0).map(c => all.indexOf(c)),
        top: Math.min(...boxes.map(box => box.top)),
        bottom: Math.max(...boxes.map(box => box.bottom)),
        too_wide: parts.some(part => part.scrollWidth > part.clientWidth + 2),
    };
}"""


@pytest.fixture(scope="module")
def lab():
    with running_lab() as lab:
        yield lab


def move_slider(page, explorer):
    picture = explorer.locator("img")
    before = picture.get_attribute("src")
    pixels = page.evaluate(
        "async src => [...new Uint8Array(await (await fetch(src)).arrayBuffer())].join()", before
    )
    handle = explorer.locator(".noUi-handle").first
    at_the_end = handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemax")
    handle.press("ArrowLeft" if at_the_end else "ArrowRight")
    expect(picture).not_to_have_attribute("src", before)
    page.wait_for_function(
        """async ([image, old]) => image.complete && image.naturalWidth > 0 &&
        [...new Uint8Array(await (await fetch(image.src)).arrayBuffer())].join() != old""",
        arg=[picture.element_handle(), pixels],
    )


def check_text(page, lab):
    page.wait_for_function(
        f"({RAW_TEX})([...document.querySelectorAll('.jp-RenderedMarkdown')]).length == 0"
    )
    assert page.locator("mjx-container").count() > 0
    assert page.locator("mjx-merror, [data-mjx-error]").count() == 0
    for href in page.locator(".jp-RenderedMarkdown a:not(.jp-InternalAnchorLink)").evaluate_all(
        "links => links.map(link => link.href)"
    ):
        assert (lab.folder / unquote(urlparse(href).path).removeprefix("/files/")).is_file(), href


def check_slides(page, cells):
    kinds = [cell.metadata.get("slideshow", {}).get("slide_type") for cell in cells]
    page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 0")
    command(page, "deck:start")
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    seen, overflowing = set(), []
    steps = [i for i, kind in enumerate(kinds) if kind in ("slide", "fragment")]
    for start, following in zip(steps, [*steps[1:], len(cells)], strict=True):
        page.wait_for_function(f"({SLIDE})().cells.includes({start})")
        page.wait_for_timeout(150)  # for an editor that has just come into view to take its size
        slide = page.evaluate(SLIDE)
        if slide["top"] < 0 or slide["bottom"] > SCREEN[1] or slide["too_wide"]:
            overflowing.append(slide)
        assert max(slide["cells"]) < following, "a later cell shows too early"
        hidden = [i for i in slide["cells"] if "hide-input" in cells[i].metadata.get("tags", [])]
        for i in hidden:
            expect(
                page.locator(".jp-Notebook .jp-Cell").nth(i).locator(".cm-content")
            ).to_be_hidden()
        seen.update(slide["cells"])
        live = page.locator(".jp-Cell:visible .widget-vbox:has(> img)")
        if live.count():
            move_slider(page, live)
            assert page.evaluate(SLIDE)["cells"] == slide["cells"], "the slider turned the page"
        command(page, "deck:forward")
    assert overflowing == []
    assert seen == {i for i, kind in enumerate(kinds) if kind != "skip"}


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson(lab, name):
    cells = nbformat.read(ROOT / "notebooks" / name, as_version=4).cells
    pictures = sum(
        "image/png" in out.get("data", {}) for cell in cells for out in cell.get("outputs", [])
    )
    explorers = sum(cell.source.startswith("explore.") for cell in cells)
    with lab.open(f"notebooks/{name}") as page:
        images = page.locator(".jp-OutputArea img")
        expect(images).to_have_count(pictures)  # before anything has run
        assert images.evaluate_all(LOADED) == pictures

        command(page, "notebook:run-all-cells")
        live = page.locator(".jp-OutputArea .widget-vbox:has(> img)")
        expect(live).to_have_count(explorers)
        expect(images).to_have_count(pictures)
        for explorer in live.all():
            move_slider(page, explorer)
        assert (
            page.locator(
                '[data-mime-type="application/vnd.jupyter.stderr"], .jupyter-widgets-error-widget'
            ).count()
            == 0
        )
        check_text(page, lab)
        check_slides(page, cells)


def test_a_slide_fills_a_large_screen_with_a_sharp_picture(lab):
    cells = nbformat.read(ROOT / "notebooks" / LESSONS[0], as_version=4).cells
    place = next(i for i, cell in enumerate(cells) if cell.source.startswith("explore."))
    with lab.open(f"notebooks/{LESSONS[0]}") as page:
        command(page, "notebook:run-all-cells")
        picture = page.locator(".ypr-explorer > img")
        expect(picture).to_have_count(1)
        page.set_viewport_size({"width": 1920, "height": 1080})
        page.evaluate(f"jupyterapp.shell.currentWidget.content.activeCellIndex = {place - 1}")
        command(page, "deck:start")
        page.wait_for_function("image => image.width > 1500", arg=picture.element_handle())
        assert picture.evaluate("image => image.naturalWidth >= image.width")
        assert page.evaluate(SLIDE)["bottom"] < 1080


def test_playing_the_managers_game(lab):
    with lab.open("notebooks/10_beyond_per_recruit.ipynb") as page:
        command(page, "notebook:run-all-cells")
        game = page.locator(".ypr-explorer", has_text="Fish 5 years")
        for turn in range(1, 9):
            expect(game).to_contain_text(f"Turn {turn} of 8")
            # By key, since the notebook still scrolls as its cells take their size.
            game.get_by_role("button", name="Fish 5 years").press("Space")
        expect(game).to_contain_text("The steepness was 0.64")
        game.get_by_role("button", name="Reset").press("Space")
        expect(game).to_contain_text("Turn 1 of 8")


def test_working_an_exercise(lab):
    with lab.open("exercises/03_relative_yield.ipynb") as page:
        command(page, "notebook:run-all-cells")
        expect(page.get_by_text("Not tried yet.")).to_have_count(len(exercises_of(3)))
        check_text(page, lab)
        first_hint = page.get_by_text("None of the three has a unit.")
        expect(first_hint).to_be_hidden()
        page.get_by_text("Hint 1 of 3").first.click()
        expect(first_hint).to_be_visible()

        cell = page.locator(".jp-CodeCell").nth(1)
        for answer, feedback in [
            ("[0.35, 1.6, 0.7]", "Your third value equals F."),
            ("'<b>bold</b>'", "<b>bold</b>"),
            ("[0.35, 1.6, 0.64]", re.compile("3.1 Right")),
        ]:
            cell.locator(".cm-content").fill(f'check("3.1", {answer})')
            cell.locator(".cm-content").press("Control+Enter")
            expect(cell.locator(".jp-OutputArea")).to_contain_text(feedback)
