"""The figures of reports, as SVG with text kept as text."""
