"""The web book: the course as a static site, built with Sphinx. See docs/book.md."""
