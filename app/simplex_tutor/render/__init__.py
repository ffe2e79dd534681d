"""Blocks → HTML, SVG, LaTeX, Markdown and plain text. Nothing here knows a method."""
