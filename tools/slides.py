"""How a lesson looks in the slide show. The fonts extension, which comes with it, reads this."""

from typing import Any

from nbformat import NotebookNode

_LARGE = ".jp-Cell[data-jpf-cell-tags*='large']"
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
        f".jp-RenderedHTMLCommon {heading}": {
            "font-size": _size(size),
            "font-weight": "600",
            "color": "var(--jp-brand-color1)",
            "margin": f"{above} 0 0.5em !important",
        }
        for heading, size, above in (("h1", 54, "1em"), ("h2", 33, "0.2em"), ("h3", 33, "0.2em"))
    },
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
    ".jp-RenderedText pre": {"word-break": "normal"},
    ".jp-RenderedMarkdown details": {
        "margin": "0.5em 0",
        "padding": "0.4em 0.8em",
        "font-size": _size(21),
        "background": "var(--jp-layout-color2)",
    },
    ".jp-RenderedMarkdown summary": {"font-size": _size(28)},
    "mjx-break": {"white-space": "nowrap !important"},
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
STYLES = {
    "@deathbeds/jupyterlab-fonts": {
        "styles": {selector + _PRESENTING: rule for selector, rule in _RULES.items()}
    }
}


def shown_with_the_cell_above(cell: NotebookNode) -> dict[str, Any]:
    """Metadata for a cell of slide type "-", which the slide show hides unless it is a layer."""
    if cell.metadata.get("slideshow", {}).get("slide_type") == "-":
        return {"jupyterlab-slideshow": {"layer": "slide"}}
    return {}
