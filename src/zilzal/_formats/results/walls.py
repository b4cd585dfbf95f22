"""The former name, until its importer has moved."""

from zilzal._formats.results.design import design

__all__ = ["design"]
