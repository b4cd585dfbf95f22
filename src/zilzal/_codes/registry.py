"""The codes and standards, by the ids that building files use."""

from zilzal._codes.concrete.aci318_19 import Aci318
from zilzal._codes.concrete.base import WallStandard
from zilzal._codes.concrete.syria2012 import Syria2012
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.loads.syria2012_ubc import Syria2012Ubc
from zilzal._codes.loads.ubc97 import Ubc97

CODES: dict[str, type[SeismicCode]] = {code.id: code for code in (Syria2012Ubc, Ubc97)}
STANDARDS: dict[str, type[WallStandard]] = {standard.id: standard for standard in (Syria2012, Aci318)}
