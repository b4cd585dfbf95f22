"""The analysis model's ties, as springs that OpenSees can build. Nodes count from 1."""

from collections import defaultdict
from typing import Any

import numpy as np

from zilzal._mechanics.model import AnalysisModel, Tie

Row = tuple[Any, ...]


def tie_tables(model: AnalysisModel) -> dict[str, list[Row]]:
    """OpenSees has no tie to a line of best fit, so a joint grips that stretch of a mesh's edge itself."""
    first_edge = 6 * len(model.nodes.level)
    ties, grips = [], []
    for tie in model.ties:
        on_edge = [(dof - first_edge, factor) for dof, factor in tie.follows if dof >= first_edge]
        on_nodes = [(dof // 6, factor) for dof, factor in tie.follows if dof < first_edge]
        is_lift = bool(tie.motion[0])
        if not on_edge or (on_nodes and not is_lift and np.hypot.reduce([factor for _, factor in on_nodes]) > 0.5):
            ties.append(_between_nodes(model, tie, on_nodes))
        elif not is_lift:
            grips.append((tie.node + 1, _gripped(model, on_edge)))
    return {"ties": ties, "grips": grips}


def _between_nodes(model: AnalysisModel, tie: Tie, terms: list[tuple[int, float]]) -> Row:
    """Of several walls that hold a joint together, the one with the largest share stands for all."""
    shares: dict[int, float] = defaultdict(float)
    for node, factor in terms:
        shares[node + 1] += factor**2
    other = max(shares, key=shares.__getitem__, default=None)
    on_uz, on_rx, on_ry = tie.motion
    x, y, _ = model.nodes.points[tie.node].tolist()
    return (
        ("lift", tie.node + 1, other, (x - on_ry, y + on_rx))
        if on_uz
        else ("turn", tie.node + 1, other, (on_rx, on_ry))
    )


def _gripped(model: AnalysisModel, terms: list[tuple[int, float]]) -> list[int]:
    """The grid lines from the first to the last that counts much in a slope."""
    weights = np.abs([factor for _, factor in terms])
    first, last = np.flatnonzero(weights > weights.max() / 4)[[0, -1]]
    return [int(model.substructures.edge_lines[edge]) for edge, _ in terms[first : last + 1]]
