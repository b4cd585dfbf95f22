"""The standards by which a pushover is modelled and judged."""

from zilzal._codes.assessment import demand, members
from zilzal._core.provisions import table

PROVISIONS = table(members.PROVISIONS, demand.PROVISIONS)
