"""The right answers, known mistakes and hints: one module for each lesson's exercises."""
