"""Measure speed and memory, each figure beside its baseline, and print them as Markdown."""
