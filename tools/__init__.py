"""Commands for maintainers. Run them from the top folder, as ``python -m tools.NAME``."""
