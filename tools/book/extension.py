"""Teach Sphinx the course's habits: its links, its folded answers, and Binder."""

import html
import posixpath
import re
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from tools.book.contents import PARTS, folder_page


def binder_link(repository: str, notebook: str) -> str:
    """The address that opens one of a repository's notebooks on mybinder.org."""
    address = urlsplit(repository)
    if address.netloc.lower().removeprefix("www.") == "github.com":
        owner, name = address.path.strip("/").split("/")[:2]
        source = f"gh/{quote(owner)}/{quote(name.removesuffix('.git'))}"
    else:
        source = f"git/{quote(repository, safe='')}"
    return f"https://mybinder.org/v2/{source}/HEAD?urlpath={quote(f'lab/tree/{notebook}')}"


def announce_binder(app: Sphinx, page: str, _: str, context: dict[str, Any], __: object) -> None:
    """Put a link to Binder at the top of a page: to its own notebook, or to the first lesson."""
    if not app.config.repository:
        return
    notebook, text = f"{page}.ipynb", "Run this notebook on Binder"
    if not Path(app.srcdir, notebook).exists():
        first = min(Path(app.srcdir).glob("notebooks/*.ipynb"))
        notebook, text = f"notebooks/{first.name}", "Run the course on Binder"
    link = html.escape(binder_link(app.config.repository, notebook))
    context["theme_announcement"] = f'<a href="{link}">{text}</a>'


def mend_links(app: Sphinx, tree: nodes.document) -> None:
    """Send a link to a folder to the page that lists it. Unlink what the book leaves out."""
    here = posixpath.dirname(app.env.docname)
    for link in list(tree.findall(addnodes.pending_xref)):
        if link["reftype"] != "myst" or link.get("refdomain") == "doc":
            continue
        target = posixpath.normpath(posixpath.join(here, unquote(link["reftarget"])))
        part = target.split("/")[0]
        if part in PARTS and not Path(app.srcdir, part).exists():
            link.replace_self(link.children)
        elif part in PARTS and Path(app.srcdir, target).is_dir():
            link.attributes.update(refdomain="doc", reftarget=folder_page(target), reftargetid=None)


def read_folds(app: Sphinx, tree: nodes.document) -> None:
    """Set the equations and mend the links inside HTML that was typed into the text."""
    for raw in list(tree.findall(nodes.raw)):
        if raw.get("format") != "html" or "text_html" in raw["classes"]:  # a cell's output
            continue
        text = re.sub(r'(href="[^":#]+)\.(?:ipynb|md)(?=["#])', r"\1.html", raw.astext())
        pieces = re.split(r"\$([^$\s][^$]*)\$", text)  # HTML and TeX, by turns
        raw.replace_self(
            [
                nodes.math("", html.unescape(piece))
                if i % 2
                else nodes.raw("", piece, format="html")
                for i, piece in enumerate(pieces)
            ]
        )


def pieces_of(tex: str) -> list[str]:
    """A displayed equation, cut where a line may break: at a wide gap, or before an equals sign."""
    pieces, depth = [""], 0
    for token in re.findall(r"\\[A-Za-z]+|\\.|.", tex, re.DOTALL):
        depth += token in ("{", r"\left", r"\begin")
        depth -= token in ("}", r"\right", r"\end")
        if depth == 0 and token in ("&", r"\\", r"\tag"):  # it has a layout of its own
            return [tex]
        if depth == 0 and token == "=" and ("=" in pieces[-1] or len(pieces[-1]) > 40):
            pieces.append("{}")
        pieces[-1] += token
        if depth == 0 and token in (r"\quad", r"\qquad"):
            pieces.append("")
    return [piece for piece in pieces if piece.strip()]


def let_equations_wrap(app: Sphinx, tree: nodes.document) -> None:
    """Set a long equation in pieces, so that a phone can show all of it."""
    for block in list(tree.findall(nodes.math_block)):
        pieces = pieces_of(block.astext())
        if len(pieces) > 1:
            row = [nodes.math("", rf"\displaystyle {piece}") for piece in pieces]
            block.replace_self(nodes.container("", *row, classes=["equation"]))


def setup(app: Sphinx) -> dict[str, bool]:
    """Sphinx calls this."""
    app.add_config_value("repository", "", "html")
    app.connect("doctree-read", mend_links, priority=100)
    app.connect("doctree-read", read_folds, priority=100)
    app.connect("doctree-read", let_equations_wrap, priority=100)
    app.connect("html-page-context", announce_binder)
    return {"parallel_read_safe": True}
