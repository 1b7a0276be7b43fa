"""Sphinx's settings for the book."""

project = html_title = "Yield per recruit"
extensions = ["myst_nb", "sphinx.ext.githubpages", "tools.book.extension"]
exclude_patterns = ["*/*/*.ipynb"]
# A notebook's headings may skip a level, and its code may be IPython's or have a blank in it.
suppress_warnings = ["myst.header", "misc.highlighting_failure"]

myst_enable_extensions = ["dollarmath", "html_image"]
myst_dmath_double_inline = True
myst_heading_anchors = 4
nb_execution_mode = "off"  # notebooks.py has run them
nb_code_prompt_show = "Show the code"
nb_code_prompt_hide = "Hide the code"

html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["book.css"]
html_js_files = [("book.js", {"defer": "defer"})]
html_copy_source = html_show_copyright = html_show_sphinx = html_use_index = False
html_show_search_summary = False  # it would fetch pages, which a browser refuses from a disk

# This one file holds all of MathJax, with its letters as drawings, so it fetches nothing more.
mathjax_path = "mathjax/tex-svg-full.js"
mathjax3_config = {"options": {"enableMenu": False}}
