"""The members of each storey, and their elements."""

from zilzal._mechanics.connect.building import StoreyMember, first_rows

__all__ = ["StoreyMember", "first_rows"]
