"""Run a notebook, and leave in it what a reader with no kernel can use."""

import base64
import re
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from tools.book import pictures

ON_PAPER = """\
Work these on paper or in a spreadsheet, and open one hint at a time if you are stuck. To have an \
answer checked, put it in place of the three dots in the notebook."""


def named_numbers(cells: list[NotebookNode], place: int) -> list[float]:
    """The numbers in the text just before and after a cell, which a reader may be told to try."""
    text = ""
    for side in (cells[:place][::-1], cells[place + 1 :]):
        for cell in side[:2]:
            if cell.cell_type == "code":
                break
            text += f" {cell.source}"
    return sorted({float(number) for number in re.findall(r"(?<![\w.{])\d+(?:\.\d+)?", text)})


def _failure(path: Path, kind: str, message: str) -> RuntimeError:
    return RuntimeError(f"{path.parent.name}/{path.name} failed. {kind}: {message}")


def run(notebook: NotebookNode, path: Path, site: Path) -> None:
    """Give the cells new outputs, with frames for each explorer."""
    cells = []
    for place, cell in enumerate(notebook.cells):
        if cell.cell_type == "code":
            tags = cell.metadata.get("tags", [])
            sliders = [tag.removeprefix("slider-") for tag in tags if tag.startswith("slider-")]
            arguments = f"{sliders}, {named_numbers(notebook.cells, place)}, {str(site)!a}"
            frames = '__import__("importlib").import_module("tools.book.frames")'
            cells.append(new_code_cell(f"{frames}.film_explorers(get_ipython(), {arguments})"))
        cells.append(cell)
    script = NotebookNode({**notebook, "cells": cells})  # it shares the notebook's own cells
    client = NotebookClient(script, kernel_name="python3", coalesce_streams=True, timeout=900)
    try:
        client.execute(cwd=str(path.parent))
    except CellExecutionError as error:
        raise _failure(path, error.ename, error.evalue) from None
    notebook.metadata.pop("widgets", None)  # for which MyST-NB would load scripts from the web


def without_the_blanks(cells: list[NotebookNode]) -> list[NotebookNode]:
    """The cells of a set of exercises, less what is there to be typed in or run."""
    kept = []
    for cell in cells:
        if cell.id == "how-to":
            cell = new_markdown_cell(ON_PAPER, id=cell.id)
        elif cell.id in ("how-far", "progress") or cell.id.endswith("-yours"):
            continue
        elif cell.id.endswith("-hint"):
            cell.metadata.tags = ["remove-input"]
        elif cell.cell_type == "code" and re.search(r"^check\(", cell.source, re.MULTILINE):
            cell.outputs = []
        kept.append(cell)
    return kept


def prepare(path: Path, site: Path) -> None:
    """Rewrite the notebook at ``path`` as a page of the book, and put its pictures in ``site``."""
    notebook = nbformat.read(path, as_version=4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    if any("explore" in cell.source.lower() or not cell.execution_count for cell in code):
        run(notebook, path, site)
    for cell in code:
        cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
        for output in cell.outputs:
            # An error while an explorer is being shown does not stop the kernel, so look here.
            if "ename" in output and "raises-exception" not in cell.metadata.get("tags", []):
                raise _failure(path, output.ename, output.evalue)
            if "image/png" in output.get("data", {}):
                picture = pictures.open_picture(base64.b64decode(output.data["image/png"]))
                words = output.metadata.get("image/png", {}).get("alt", "A plot made by the code")
                address, inked = pictures.store(picture, site), pictures.inked_columns(picture)
                output.data = {"text/html": pictures.as_html(address, words, picture.height, inked)}
    if path.parent.name == "exercises":
        notebook.cells = without_the_blanks(notebook.cells)
    nbformat.write(notebook, path)
