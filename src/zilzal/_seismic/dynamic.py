"""From a spectrum's peaks to design cases: scaling to the static shear, and accidental torsion."""

from typing import NamedTuple

import numpy as np

from zilzal._building.options import AXIS, Direction
from zilzal._codes.loads.base import SeismicCode
from zilzal._codes.loads.records import Irregularity, StaticForces
from zilzal._core.arrays import Floats
from zilzal._core.provisions import Calculation
from zilzal._core.trace import Traced
from zilzal._mechanics.modes import Modes
from zilzal._seismic.modal import SpectrumResponse
from zilzal._seismic.response import Response, ResponseRecovery
from zilzal._seismic.static import Forces, lateral_loads


class Scaled(NamedTuple):
    peaks: SpectrumResponse
    static: Forces
    force_scale: Traced
    drift_scale: Traced
    forces: Forces  # differences of the combined storey shears, scaled


def _as_forces(
    calculation: Calculation, base_shear: Traced, peaks: SpectrumResponse, direction: Direction
) -> StaticForces:
    shears = peaks.response.storey_shears[:, AXIS[direction]]
    forces = -np.diff(shears, append=0) * base_shear.value / shears[0]
    return StaticForces(calculation, calculation["T"], base_shear, None, forces, None)


def modal_forces(
    code: SeismicCode, direction: Direction, weight: float, peaks: SpectrumResponse, modes: Modes
) -> Forces:
    """What stands for the static forces under a code that has only modal ones."""
    axis = AXIS[direction]
    main = int(modes.mass_ratio[:, axis].argmax())
    period = code.calculation.record("T_computed", modes.periods[main], governs=f"mode {main + 1}")
    calculation = code.along(direction, weight, period).where(V_dynamic=peaks.response.storey_shears[0, axis])
    forces = _as_forces(calculation, calculation["V"], peaks, direction)
    return Forces(None, period, forces, forces)


def scale(
    code: SeismicCode, found: tuple[Irregularity, ...], direction: Direction, static: Forces, peaks: SpectrumResponse
) -> Scaled:
    calculation = static.design.calculation.where(
        V_dynamic=peaks.response.storey_shears[0, AXIS[direction]],
        V_for_drift=static.drift.base_shear,
        modal_mass=peaks.mass_share,
        irregular=any(each.present for each in found),
    )
    design = _as_forces(calculation, calculation["V_scaled"], peaks, direction)
    drift = _as_forces(static.drift.calculation, calculation["V_drift_scaled"], peaks, direction)
    return Scaled(
        peaks,
        static,
        calculation["force_scale"],
        calculation["drift_scale"],
        static._replace(design=design, drift=drift),
    )


def with_torsion(
    recovery: ResponseRecovery,
    peak: Response,
    factor: float,
    forces: Floats,
    direction: Direction,
    arm: Floats,
    members: bool,
) -> Response:
    """Both senses of the eccentricity, as magnitudes.

    The torque is static. A peak has no sign, so it borrows that of the same storey forces acting statically;
    the worse of the two cases is then always the peak plus the torque's effect.
    """
    central = lateral_loads(forces, direction)[0]
    statics = recovery.under(np.array([central, lateral_loads(forces, direction, arm)[0] - central]), members=members)
    along, twisted = statics.case(0), statics.case(1)
    if not members:
        peak = peak._replace(forces=along.forces, frame_shears=along.frame_shears)
    signed = [np.where(sign < 0, -factor, factor) * field for field, sign in zip(peak, along, strict=True)]
    return Response(*(np.abs([field + torque, field - torque]) for field, torque in zip(signed, twisted, strict=True)))
