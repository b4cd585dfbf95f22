"""The codes and standards, by the ids that building files use."""

from zilzal._codes.concrete.aci318_19 import Aci318
from zilzal._codes.concrete.base import ConcreteStandard
from zilzal._codes.concrete.syria2012 import Syria2012
from zilzal._codes.loads.asce7_10 import Asce7x10
from zilzal._codes.loads.asce7_16 import Asce7x16
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.loads.ec8 import Eurocode8
from zilzal._codes.loads.japan_bsl import JapanBsl
from zilzal._codes.loads.snip_ii_7_81 import SnipII781
from zilzal._codes.loads.syria1995 import Syria1995
from zilzal._codes.loads.syria2012_ibc import Syria2012Ibc
from zilzal._codes.loads.syria2012_ubc import Syria2012Ubc
from zilzal._codes.loads.ubc94 import Ubc94
from zilzal._codes.loads.ubc97 import Ubc97

CODES: dict[str, type[SeismicCode]] = {
    code.id: code
    for code in (
        Syria2012Ubc,
        Syria2012Ibc,
        Syria1995,
        Ubc97,
        Ubc94,
        Asce7x10,
        Asce7x16,
        Eurocode8,
        SnipII781,
        JapanBsl,
    )
}
STANDARDS: dict[str, type[ConcreteStandard]] = {standard.id: standard for standard in (Syria2012, Aci318)}
