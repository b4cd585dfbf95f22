"""`zilzal size`."""

from zilzal._cli.arguments import File


def size(file: File) -> None:
    """Search for the cheapest walls that pass."""
    raise NotImplementedError
