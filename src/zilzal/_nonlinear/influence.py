"""How the elastic structure moves when one plane flows. Solving for many at once costs a quarter as much each."""

import numpy as np

from zilzal._core.arrays import Floats
from zilzal._nonlinear.elastic import Elastic
from zilzal._nonlinear.padded import Padded

_AT_ONCE = 12
_KEPT = 500


class Influences:
    def __init__(self, elastic: Elastic, locking: Padded) -> None:
        self._elastic, self._locking = elastic, locking
        self._known: dict[int, Floats] = {}

    def of(self, plane: int, urgency: Floats) -> Floats:
        """`urgency` says which planes may be asked for next."""
        if plane not in self._known:
            for oldest in list(self._known)[:-_KEPT]:
                del self._known[oldest]
            urgency = urgency.copy()
            urgency[[plane, *self._known]] = 0.0
            closing = np.flatnonzero(urgency > 0.02 * urgency.max())
            planes = [plane, *closing[np.argsort(-urgency[closing])[: _AT_ONCE - 1]].tolist()]
            locked = np.array([self._locking.row(each) for each in planes])
            self._known.update(zip(planes, self._elastic.moved(None, locked.T).T, strict=True))
        return self._known[plane]
