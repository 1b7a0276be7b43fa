"""Print docs/notation.md to docs/notation.pdf, with JupyterLab to set the equations.

python -m tools.print_notation
"""

from tools.lab import ROOT, running_lab

OPEN = """async () => { await jupyterapp.commands.execute(
    'docmanager:open', {path: 'docs/notation.md', factory: 'Markdown Preview'}) }"""
# Leave only the text on the page, without its line that links to this PDF.
ISOLATE = """text => {
    text.querySelector('p').remove();
    document.title = 'Notation and formulas';
    const copy = text.cloneNode(true);
    for (const node of document.body.children) node.style.display = 'none';
    document.body.append(copy);
    for (const node of [document.body, copy])
        node.style.cssText = 'position: static; height: auto; overflow: visible; contain: none';
    for (const table of document.querySelectorAll('table')) table.style.breakInside = 'avoid';
    for (const heading of document.querySelectorAll('h2, p:has(> strong)'))
        heading.style.breakAfter = 'avoid';
}"""

if __name__ == "__main__":
    with running_lab() as lab, lab.open("notebooks/00_start_here.ipynb") as page:
        page.evaluate(OPEN)
        text = page.locator(".jp-MarkdownViewer .jp-RenderedMarkdown")
        text.locator("mjx-container").last.wait_for()
        page.evaluate("async () => { await document.fonts.ready }")
        text.evaluate(ISOLATE)
        edge = "12mm"
        page.pdf(
            path=ROOT / "docs" / "notation.pdf",
            format="A4",
            scale=0.8,
            margin={"top": edge, "bottom": edge, "left": edge, "right": edge},
        )
