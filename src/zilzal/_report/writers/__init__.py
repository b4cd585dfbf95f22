"""A report as blocks, and its three forms: a web page, a PDF and a workbook."""
