"""Blocks, and the writers that show them: terminal, web page, PDF and workbook. They know no result."""
