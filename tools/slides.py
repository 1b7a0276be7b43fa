"""How a lesson looks in the slide show. The fonts extension, which comes with it, reads this."""

from typing import Any

from nbformat import NotebookNode

_LARGE = ".jp-Cell[data-jpf-cell-tags*='large']"
_RUN_IN = ".jp-Cell[data-jpf-cell-tags*='run-in'] .jp-RenderedMarkdown"
_TITLE_ONLY = ".jp-Cell[data-jpf-cell-tags*='title-only'] .jp-RenderedMarkdown"
_PRESENTING = ":is(body[data-jp-deck-mode='presenting'] *)"


def _size(pixels: float) -> str:
    """A length in pixels at 1280 × 720, which grows with the screen."""
    return f"min({pixels / 7.2:.2f}vh, {pixels / 12.8:.2f}vw)"


# Keep commas out of the selectors: the extension splits at them.
_RULES: dict[str, dict[str, str]] = {
    ".jp-Notebook": {"height": "100vh !important", "padding": f"{_size(14)} {_size(16)} 0"},
    ".jp-Cell": {
        "--jp-content-font-size1": _size(25),
        "--jp-code-font-size": _size(18),
        "--jp-widgets-font-size": _size(17),
        "--jp-widgets-inline-height": _size(26),
    },
    ".jp-Cell.jp-deck-mod-layer": {"position": "static"},
    ".jp-Cell[data-jpf-cell-tags*='hide-input'] .jp-Cell-inputWrapper": {"display": "none"},
    **{
        part: {"display": "none"}
        for part in (".jp-Collapser", ".jp-collapseHeadingButton", ".ypr-words")
    },
    ".jp-RenderedHTMLCommon": {"font-size": _size(25), "line-height": "1.4", "padding-right": "0"},
    **{
        title: {
            "display": "block",
            "font-size": _size(size),
            "line-height": "1",
            "font-weight": "600",
            "color": "var(--jp-brand-color1)",
            "margin": f"{above} 0 0.5em !important",
        }
        for title, size, above in (
            (".jp-RenderedHTMLCommon h1", 54, "1em"),
            (".jp-RenderedHTMLCommon h2", 33, "0.2em"),
            (f"{_RUN_IN} > p:first-child > strong:first-child", 33, "0.2em"),
        )
    },
    # The prose shares a paragraph with its title, so it can only be shrunk to nothing.
    f"{_TITLE_ONLY} > p:first-child": {"font-size": "0"},
    f"{_TITLE_ONLY} > p:first-child > :not(:first-child)": {"display": "none"},
    f"{_TITLE_ONLY} > :not(:first-child)": {"display": "none"},
    ".jp-RenderedHTMLCommon p": {"margin-bottom": "0.6em"},
    ".jp-RenderedHTMLCommon li": {"margin-bottom": "0.5em"},
    ".jp-RenderedHTMLCommon > :first-child + ul:last-child": {"font-size": _size(30)},
    ".jp-RenderedHTMLCommon table": {"font-size": _size(23), "margin-bottom": "0.6em"},
    ".jp-RenderedHTMLCommon tr > *": {"padding": "0.25em 0.8em", "max-width": "none"},
    ".jp-Cell[data-jpf-cell-tags*='hide-input'] table": {"font-size": _size(27)},
    _LARGE: {"--jp-code-font-size": _size(23)},  # at which a line of 78 characters fits
    f"{_LARGE} .jp-RenderedHTMLCommon": {"font-size": _size(30)},
    f"{_LARGE} .jp-RenderedHTMLCommon table": {"font-size": _size(30)},
    f"{_LARGE} .jp-RenderedMarkdown details": {"font-size": _size(25)},
    f"{_LARGE} .jp-RenderedMarkdown summary": {"font-size": _size(32)},
    f"{_LARGE} .jp-RenderedText pre": {"font-size": _size(23)},
    ".jp-RenderedMarkdown details": {
        "margin": "0.5em 0",
        "padding": "0.4em 0.8em",
        "font-size": _size(21),
        "background": "var(--jp-layout-color2)",
    },
    ".jp-RenderedMarkdown summary": {"font-size": _size(28)},
    "mjx-container[display]": {"font-size": "118% !important", "margin": "0.7em 0 !important"},
    ".jp-OutputArea-child": {"margin-top": _size(4)},
    ".jp-RenderedImage img": {"width": _size(1160), "max-width": "100%"},
    ".ypr-explorer": {"max-width": f"{_size(1090)} !important"},
    ".ypr-explorer .noUi-handle": {
        "background": "var(--jp-brand-color1) !important",  # a white one is lost on a projector
        "scale": "1.4",
    },
    ".ypr-explorer .widget-readout": {"min-width": "5.5em"},
}
_ON_SLIDES = {selector + _PRESENTING: rule for selector, rule in _RULES.items()}
_ALWAYS = {
    "mjx-break": {"white-space": "nowrap !important"},  # keeps "b = 2.8" on one line
    ".jp-RenderedText pre": {"word-break": "normal"},  # wraps printed text between words
}
STYLES = {"@deathbeds/jupyterlab-fonts": {"styles": _ON_SLIDES | _ALWAYS}}


def cell_metadata(cell: NotebookNode) -> dict[str, Any]:
    """A cell's slide type and tags, and all that follows from them."""
    metadata: dict[str, Any] = {}
    kind = cell.metadata.get("slideshow", {}).get("slide_type")
    tags = [tag for tag in cell.metadata.get("tags", []) if tag != "run-in"]
    if kind == "slide" and cell.source.startswith("**"):
        tags.append("run-in")  # its first, bold sentence is the slide's title
    if tags:
        metadata["tags"] = tags
    if kind:
        metadata["slideshow"] = {"slide_type": kind}
    if kind == "-":  # the slide show hides such a cell unless it is a layer
        metadata["jupyterlab-slideshow"] = {"layer": "slide"}
    if "hide-input" in tags:
        metadata["jupyter"] = {"source_hidden": True}
    return metadata
