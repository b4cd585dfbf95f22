"""The text format of ETABS, read and written."""
