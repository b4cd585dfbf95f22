"""`zilzal batch`."""


def batch() -> None:
    """Screen many buildings into one table."""
    raise NotImplementedError
